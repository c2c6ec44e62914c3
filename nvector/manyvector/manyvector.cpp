// ManyVector: its storage, and its table of operations.
#include "nvector/manyvector/manyvector.hpp"

#include "nvector/table.hpp"

using namespace gnomon::nvector;

namespace {

Ops full_table() {
  Ops ops = {};
  ops.nvgetvectorid = N_VGetVectorID_ManyVector;
  ops.nvcloneempty = N_VCloneEmpty_ManyVector;
  ops.nvclone = N_VClone_ManyVector;
  ops.nvdestroy = N_VDestroy_ManyVector;
  ops.nvprint = N_VPrint_ManyVector;
  ops.nvprintfile = N_VPrintFile_ManyVector;
  ops.nvgetlength = N_VGetLength_ManyVector;
  ops.nvspace = N_VSpace_ManyVector;
  ops.nvbufsize = N_VBufSize_ManyVector;
  ops.nvbufpack = N_VBufPack_ManyVector;
  ops.nvbufunpack = N_VBufUnpack_ManyVector;
  ops.nvlinearsum = N_VLinearSum_ManyVector;
  ops.nvconst = N_VConst_ManyVector;
  ops.nvprod = N_VProd_ManyVector;
  ops.nvdiv = N_VDiv_ManyVector;
  ops.nvscale = N_VScale_ManyVector;
  ops.nvabs = N_VAbs_ManyVector;
  ops.nvinv = N_VInv_ManyVector;
  ops.nvaddconst = N_VAddConst_ManyVector;
  ops.nvcompare = N_VCompare_ManyVector;
  ops.nvwrmsnorm = N_VWrmsNorm_ManyVector;
  ops.nvwrmsnormmask = N_VWrmsNormMask_ManyVector;
  ops.nvwl2norm = N_VWL2Norm_ManyVector;
  ops.nvwsqrsumlocal = N_VWSqrSumLocal_ManyVector;
  ops.nvwsqrsummasklocal = N_VWSqrSumMaskLocal_ManyVector;
  ops.nvdotprodlocal = ops.nvdotprod = N_VDotProdLocal_ManyVector;
  ops.nvmaxnormlocal = ops.nvmaxnorm = N_VMaxNormLocal_ManyVector;
  ops.nvminlocal = ops.nvmin = N_VMinLocal_ManyVector;
  ops.nvl1normlocal = ops.nvl1norm = N_VL1NormLocal_ManyVector;
  ops.nvinvtestlocal = ops.nvinvtest = N_VInvTestLocal_ManyVector;
  ops.nvconstrmasklocal = ops.nvconstrmask = N_VConstrMaskLocal_ManyVector;
  ops.nvminquotientlocal = ops.nvminquotient = N_VMinQuotientLocal_ManyVector;
  ops.nvlinearcombination = N_VLinearCombination_ManyVector;
  ops.nvscaleaddmulti = N_VScaleAddMulti_ManyVector;
  ops.nvdotprodmulti = N_VDotProdMulti_ManyVector;
  ops.nvlinearsumvectorarray = N_VLinearSumVectorArray_ManyVector;
  ops.nvscalevectorarray = N_VScaleVectorArray_ManyVector;
  ops.nvconstvectorarray = N_VConstVectorArray_ManyVector;
  ops.nvwrmsnormvectorarray = N_VWrmsNormVectorArray_ManyVector;
  ops.nvwrmsnormmaskvectorarray = N_VWrmsNormMaskVectorArray_ManyVector;
  ops.nvdotprodmultilocal = N_VDotProdMultiLocal_ManyVector;
  return ops;
}

Ops default_table() {
  Ops ops = with_fused_reductions(full_table());
  ops.nvlinearcombination = N_VLinearCombination_ManyVector;
  ops.nvscaleaddmulti = N_VScaleAddMulti_ManyVector;
  return ops;
}

bool is_stock(N_Vector v) { return gnomon::has_operations(v, full_table()); }

constexpr gnomon::spread::Backend kBackend =
    parts_backend<Many>(is_stock, N_VLinearCombination_ManyVector);

}  // namespace

N_Vector N_VNew_ManyVector(sunindextype num_subvectors, N_Vector* vec_array, SUNContext sunctx) {
  N_Vector v = Many::new_over(__func__, num_subvectors, vec_array, sunctx, default_table());
  if (v == nullptr) return nullptr;
  sunindextype& length = Many::content(v).global_length;
  for (N_Vector part : Many::parts(v)) {
    if (!__builtin_add_overflow(length, N_VGetLength(part), &length)) continue;
    Many::destroy(v);
    return gnomon::refuse(nullptr, {__func__, sunctx}, kTooLong);
  }
  return announced(kBackend, v);
}

N_Vector N_VCloneEmpty_ManyVector(N_Vector w) { return Many::clone(__func__, w, N_VCloneEmpty); }

N_Vector N_VClone_ManyVector(N_Vector w) { return Many::clone(__func__, w, N_VClone); }

void N_VDestroy_ManyVector(N_Vector v) { Many::destroy(v); }

N_Vector_ID N_VGetVectorID_ManyVector(N_Vector /*v*/) { return SUNDIALS_NVEC_MANYVECTOR; }

void N_VPrint_ManyVector(N_Vector v) { N_VPrintFile_ManyVector(v, stdout); }

void N_VPrintFile_ManyVector(N_Vector v, FILE* outfile) { Many::write(__func__, v, outfile); }

N_Vector N_VGetSubvector_ManyVector(N_Vector v, sunindextype vec_num) {
  return Many::get_part(__func__, v, vec_num);
}

sunrealtype* N_VGetSubvectorArrayPointer_ManyVector(N_Vector v, sunindextype vec_num) {
  return Many::get_part_array(__func__, v, vec_num);
}

int N_VSetSubvectorArrayPointer_ManyVector(sunrealtype* v_data, N_Vector v, sunindextype vec_num) {
  return Many::set_part_array(__func__, v_data, v, vec_num);
}

sunindextype N_VGetSubvectorLocalLength_ManyVector(N_Vector v, sunindextype vec_num) {
  return Many::get_part_length(__func__, v, vec_num);
}

sunindextype N_VGetNumSubvectors_ManyVector(N_Vector v) { return Many::get_count(__func__, v); }

sunindextype N_VGetLength_ManyVector(N_Vector v) { return Many::get_length(__func__, v); }

void N_VSpace_ManyVector(N_Vector v, sunindextype* lrw, sunindextype* liw) {
  Many::space(__func__, v, lrw, liw);
}

int N_VBufSize_ManyVector(N_Vector x, sunindextype* size) {
  return Many::buffer_size(__func__, x, size);
}

int N_VBufPack_ManyVector(N_Vector x, void* buf) { return Many::pack(__func__, x, buf); }

int N_VBufUnpack_ManyVector(N_Vector x, void* buf) { return Many::unpack(__func__, x, buf); }

int N_VEnableFusedOps_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable_fused(__func__, v, tf, full_table());
}

int N_VEnableLinearCombination_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombination>(__func__, v, tf, N_VLinearCombination_ManyVector);
}

int N_VEnableScaleAddMulti_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmulti>(__func__, v, tf, N_VScaleAddMulti_ManyVector);
}

int N_VEnableDotProdMulti_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmulti>(__func__, v, tf, N_VDotProdMulti_ManyVector);
}

int N_VEnableLinearSumVectorArray_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearsumvectorarray>(__func__, v, tf, N_VLinearSumVectorArray_ManyVector);
}

int N_VEnableScaleVectorArray_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscalevectorarray>(__func__, v, tf, N_VScaleVectorArray_ManyVector);
}

int N_VEnableConstVectorArray_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvconstvectorarray>(__func__, v, tf, N_VConstVectorArray_ManyVector);
}

int N_VEnableWrmsNormVectorArray_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormvectorarray>(__func__, v, tf, N_VWrmsNormVectorArray_ManyVector);
}

int N_VEnableWrmsNormMaskVectorArray_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormmaskvectorarray>(__func__, v, tf,
                                                 N_VWrmsNormMaskVectorArray_ManyVector);
}

int N_VEnableDotProdMultiLocal_ManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmultilocal>(__func__, v, tf, N_VDotProdMultiLocal_ManyVector);
}
