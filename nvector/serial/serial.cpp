// The serial vector: its storage, and its table of operations.
#include "nvector/serial/serial.hpp"

#include "nvector/table.hpp"

using namespace gnomon::nvector;

namespace {

[[gnu::always_inline]] inline Ops full_table() {
  Ops ops = {};
  ops.nvgetvectorid = N_VGetVectorID_Serial;
  ops.nvcloneempty = N_VCloneEmpty_Serial;
  ops.nvclone = N_VClone_Serial;
  ops.nvdestroy = N_VDestroy_Serial;
  ops.nvprint = N_VPrint_Serial;
  ops.nvprintfile = N_VPrintFile_Serial;
  ops.nvgetlength = ops.nvgetlocallength = N_VGetLength_Serial;
  ops.nvspace = N_VSpace_Serial;
  ops.nvbufsize = N_VBufSize_Serial;
  ops.nvbufpack = N_VBufPack_Serial;
  ops.nvbufunpack = N_VBufUnpack_Serial;
  ops.nvgetarraypointer = N_VGetArrayPointer_Serial;
  ops.nvsetarraypointer = N_VSetArrayPointer_Serial;
  ops.nvlinearsum = N_VLinearSum_Serial;
  ops.nvconst = N_VConst_Serial;
  ops.nvprod = N_VProd_Serial;
  ops.nvdiv = N_VDiv_Serial;
  ops.nvscale = N_VScale_Serial;
  ops.nvabs = N_VAbs_Serial;
  ops.nvinv = N_VInv_Serial;
  ops.nvaddconst = N_VAddConst_Serial;
  ops.nvcompare = N_VCompare_Serial;
  ops.nvdotprod = ops.nvdotprodlocal = N_VDotProd_Serial;
  ops.nvmaxnorm = ops.nvmaxnormlocal = N_VMaxNorm_Serial;
  ops.nvmin = ops.nvminlocal = N_VMin_Serial;
  ops.nvl1norm = ops.nvl1normlocal = N_VL1Norm_Serial;
  ops.nvinvtest = ops.nvinvtestlocal = N_VInvTest_Serial;
  ops.nvconstrmask = ops.nvconstrmasklocal = N_VConstrMask_Serial;
  ops.nvminquotient = ops.nvminquotientlocal = N_VMinQuotient_Serial;
  ops.nvwrmsnorm = N_VWrmsNorm_Serial;
  ops.nvwrmsnormmask = N_VWrmsNormMask_Serial;
  ops.nvwl2norm = N_VWL2Norm_Serial;
  ops.nvwsqrsumlocal = N_VWSqrSumLocal_Serial;
  ops.nvwsqrsummasklocal = N_VWSqrSumMaskLocal_Serial;
  ops.nvlinearcombination = N_VLinearCombination_Serial;
  ops.nvscaleaddmulti = N_VScaleAddMulti_Serial;
  ops.nvdotprodmulti = ops.nvdotprodmultilocal = N_VDotProdMulti_Serial;
  ops.nvlinearsumvectorarray = N_VLinearSumVectorArray_Serial;
  ops.nvscalevectorarray = N_VScaleVectorArray_Serial;
  ops.nvconstvectorarray = N_VConstVectorArray_Serial;
  ops.nvwrmsnormvectorarray = N_VWrmsNormVectorArray_Serial;
  ops.nvwrmsnormmaskvectorarray = N_VWrmsNormMaskVectorArray_Serial;
  ops.nvscaleaddmultivectorarray = N_VScaleAddMultiVectorArray_Serial;
  ops.nvlinearcombinationvectorarray = N_VLinearCombinationVectorArray_Serial;
  return ops;
}

N_Vector new_empty(const char* function, sunindextype length, SUNContext context) {
  return Serial::new_empty(function, {length, SUNFALSE, nullptr}, context,
                           without_fused(full_table()));
}

constexpr gnomon::spread::Backend kBackend =
    array_backend<Serial>(gnomon::is_stock_serial, N_VLinearCombination_Serial);

}  // namespace

bool gnomon::is_stock_serial(N_Vector v) { return has_operations(v, full_table()); }

const gnomon::spread::Backend* gnomon::spread::serial_backend() { return &kBackend; }

N_Vector N_VNewEmpty_Serial(sunindextype vec_length, SUNContext sunctx) {
  return new_empty(__func__, vec_length, sunctx);
}

N_Vector N_VNew_Serial(sunindextype vec_length, SUNContext sunctx) {
  return Serial::with_storage(__func__, new_empty(__func__, vec_length, sunctx), N_VDestroy_Serial);
}

N_Vector N_VMake_Serial(sunindextype vec_length, sunrealtype* v_data, SUNContext sunctx) {
  return Serial::with_array(new_empty(__func__, vec_length, sunctx), v_data);
}

N_Vector N_VCloneEmpty_Serial(N_Vector w) { return Serial::clone_empty(__func__, w); }

N_Vector N_VClone_Serial(N_Vector w) {
  return Serial::with_storage(__func__, N_VCloneEmpty_Serial(w), N_VDestroy_Serial);
}

void N_VDestroy_Serial(N_Vector v) { Serial::destroy(v); }

N_Vector_ID N_VGetVectorID_Serial(N_Vector /*v*/) { return SUNDIALS_NVEC_SERIAL; }

void N_VPrint_Serial(N_Vector v) { N_VPrintFile_Serial(v, stdout); }

void N_VPrintFile_Serial(N_Vector v, FILE* outfile) { Serial::write(__func__, v, outfile, true); }

sunindextype N_VGetLength_Serial(N_Vector v) { return Serial::get_length(__func__, v); }

void N_VSpace_Serial(N_Vector v, sunindextype* lrw, sunindextype* liw) {
  Serial::space(__func__, v, lrw, liw);
}

int N_VBufSize_Serial(N_Vector x, sunindextype* size) {
  return Serial::buffer_size(__func__, x, size);
}

int N_VBufPack_Serial(N_Vector x, void* buf) { return Serial::pack(__func__, x, buf); }

int N_VBufUnpack_Serial(N_Vector x, void* buf) { return Serial::unpack(__func__, x, buf); }

sunrealtype* N_VGetArrayPointer_Serial(N_Vector v) { return Serial::get_array(__func__, v); }

void N_VSetArrayPointer_Serial(sunrealtype* v_data, N_Vector v) {
  Serial::set_array(__func__, v_data, v);
}

int N_VEnableFusedOps_Serial(N_Vector v, sunbooleantype tf) {
  return enable_fused(__func__, v, tf, full_table());
}

int N_VEnableLinearCombination_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombination>(__func__, v, tf, N_VLinearCombination_Serial);
}

int N_VEnableScaleAddMulti_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmulti>(__func__, v, tf, N_VScaleAddMulti_Serial);
}

int N_VEnableDotProdMulti_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmulti>(__func__, v, tf, N_VDotProdMulti_Serial);
}

int N_VEnableLinearSumVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearsumvectorarray>(__func__, v, tf, N_VLinearSumVectorArray_Serial);
}

int N_VEnableScaleVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscalevectorarray>(__func__, v, tf, N_VScaleVectorArray_Serial);
}

int N_VEnableConstVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvconstvectorarray>(__func__, v, tf, N_VConstVectorArray_Serial);
}

int N_VEnableWrmsNormVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormvectorarray>(__func__, v, tf, N_VWrmsNormVectorArray_Serial);
}

int N_VEnableWrmsNormMaskVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormmaskvectorarray>(__func__, v, tf,
                                                 N_VWrmsNormMaskVectorArray_Serial);
}

int N_VEnableScaleAddMultiVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmultivectorarray>(__func__, v, tf,
                                                  N_VScaleAddMultiVectorArray_Serial);
}

int N_VEnableLinearCombinationVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombinationvectorarray>(__func__, v, tf,
                                                      N_VLinearCombinationVectorArray_Serial);
}

N_Vector* N_VCloneVectorArray_Serial(int count, N_Vector w) {
  return N_VCloneVectorArray(count, w);
}

N_Vector* N_VCloneVectorArrayEmpty_Serial(int count, N_Vector w) {
  return N_VCloneEmptyVectorArray(count, w);
}

void N_VDestroyVectorArray_Serial(N_Vector* vs, int count) { N_VDestroyVectorArray(vs, count); }
