// The OpenMP vector: its storage, and its table of operations.
#include "nvector/openmp/openmp.hpp"

#include "nvector/table.hpp"

using namespace gnomon::nvector;

namespace {

Ops full_table() {
  Ops ops = {};
  ops.nvgetvectorid = N_VGetVectorID_OpenMP;
  ops.nvcloneempty = N_VCloneEmpty_OpenMP;
  ops.nvclone = N_VClone_OpenMP;
  ops.nvdestroy = N_VDestroy_OpenMP;
  ops.nvprint = N_VPrint_OpenMP;
  ops.nvprintfile = N_VPrintFile_OpenMP;
  ops.nvgetlength = ops.nvgetlocallength = N_VGetLength_OpenMP;
  ops.nvspace = N_VSpace_OpenMP;
  ops.nvbufsize = N_VBufSize_OpenMP;
  ops.nvbufpack = N_VBufPack_OpenMP;
  ops.nvbufunpack = N_VBufUnpack_OpenMP;
  ops.nvgetarraypointer = N_VGetArrayPointer_OpenMP;
  ops.nvsetarraypointer = N_VSetArrayPointer_OpenMP;
  ops.nvlinearsum = N_VLinearSum_OpenMP;
  ops.nvconst = N_VConst_OpenMP;
  ops.nvprod = N_VProd_OpenMP;
  ops.nvdiv = N_VDiv_OpenMP;
  ops.nvscale = N_VScale_OpenMP;
  ops.nvabs = N_VAbs_OpenMP;
  ops.nvinv = N_VInv_OpenMP;
  ops.nvaddconst = N_VAddConst_OpenMP;
  ops.nvcompare = N_VCompare_OpenMP;
  ops.nvdotprod = ops.nvdotprodlocal = N_VDotProd_OpenMP;
  ops.nvmaxnorm = ops.nvmaxnormlocal = N_VMaxNorm_OpenMP;
  ops.nvmin = ops.nvminlocal = N_VMin_OpenMP;
  ops.nvl1norm = ops.nvl1normlocal = N_VL1Norm_OpenMP;
  ops.nvinvtest = ops.nvinvtestlocal = N_VInvTest_OpenMP;
  ops.nvconstrmask = ops.nvconstrmasklocal = N_VConstrMask_OpenMP;
  ops.nvminquotient = ops.nvminquotientlocal = N_VMinQuotient_OpenMP;
  ops.nvwrmsnorm = N_VWrmsNorm_OpenMP;
  ops.nvwrmsnormmask = N_VWrmsNormMask_OpenMP;
  ops.nvwl2norm = N_VWL2Norm_OpenMP;
  ops.nvwsqrsumlocal = N_VWSqrSumLocal_OpenMP;
  ops.nvwsqrsummasklocal = N_VWSqrSumMaskLocal_OpenMP;
  ops.nvlinearcombination = N_VLinearCombination_OpenMP;
  ops.nvscaleaddmulti = N_VScaleAddMulti_OpenMP;
  ops.nvdotprodmulti = ops.nvdotprodmultilocal = N_VDotProdMulti_OpenMP;
  ops.nvlinearsumvectorarray = N_VLinearSumVectorArray_OpenMP;
  ops.nvscalevectorarray = N_VScaleVectorArray_OpenMP;
  ops.nvconstvectorarray = N_VConstVectorArray_OpenMP;
  ops.nvwrmsnormvectorarray = N_VWrmsNormVectorArray_OpenMP;
  ops.nvwrmsnormmaskvectorarray = N_VWrmsNormMaskVectorArray_OpenMP;
  ops.nvscaleaddmultivectorarray = N_VScaleAddMultiVectorArray_OpenMP;
  ops.nvlinearcombinationvectorarray = N_VLinearCombinationVectorArray_OpenMP;
  return ops;
}

void run(N_Vector /*owner*/, int count, gnomon::spread::Task task, void* data) {
#pragma omp parallel for num_threads(count) schedule(static)
  for (int i = 0; i < count; ++i) task(data, i);
}

bool is_stock(N_Vector v) { return gnomon::has_operations(v, full_table()); }

constexpr gnomon::spread::Backend kBackend =
    array_backend<OpenMp>(is_stock, N_VLinearCombination_OpenMP);

N_Vector new_empty(const char* function, sunindextype length, int threads, SUNContext context) {
  return announced(kBackend, OpenMp::new_empty(function, {length, SUNFALSE, nullptr, threads},
                                               context, without_fused(full_table())));
}

}  // namespace

// An operand may be a serial vector, whose content ends sooner.
gnomon::spread::Team OpenMp::team(N_Vector v) {
  if (v->ops->nvgetvectorid != N_VGetVectorID_OpenMP) return {};
  return {content(v).num_threads, run};
}

N_Vector N_VNewEmpty_OpenMP(sunindextype vec_length, int num_threads, SUNContext sunctx) {
  return new_empty(__func__, vec_length, num_threads, sunctx);
}

N_Vector N_VNew_OpenMP(sunindextype vec_length, int num_threads, SUNContext sunctx) {
  return OpenMp::with_storage(__func__, new_empty(__func__, vec_length, num_threads, sunctx),
                              N_VDestroy_OpenMP);
}

N_Vector N_VMake_OpenMP(sunindextype vec_length, sunrealtype* v_data, int num_threads,
                        SUNContext sunctx) {
  return OpenMp::with_array(new_empty(__func__, vec_length, num_threads, sunctx), v_data);
}

N_Vector N_VCloneEmpty_OpenMP(N_Vector w) { return OpenMp::clone_empty(__func__, w); }

N_Vector N_VClone_OpenMP(N_Vector w) {
  return OpenMp::with_storage(__func__, N_VCloneEmpty_OpenMP(w), N_VDestroy_OpenMP);
}

void N_VDestroy_OpenMP(N_Vector v) { OpenMp::destroy(v); }

N_Vector_ID N_VGetVectorID_OpenMP(N_Vector /*v*/) { return SUNDIALS_NVEC_OPENMP; }

void N_VPrint_OpenMP(N_Vector v) { N_VPrintFile_OpenMP(v, stdout); }

void N_VPrintFile_OpenMP(N_Vector v, FILE* outfile) { OpenMp::write(__func__, v, outfile, false); }

sunindextype N_VGetLength_OpenMP(N_Vector v) { return OpenMp::get_length(__func__, v); }

void N_VSpace_OpenMP(N_Vector v, sunindextype* lrw, sunindextype* liw) {
  OpenMp::space(__func__, v, lrw, liw);
}

int N_VBufSize_OpenMP(N_Vector x, sunindextype* size) {
  return OpenMp::buffer_size(__func__, x, size);
}

int N_VBufPack_OpenMP(N_Vector x, void* buf) { return OpenMp::pack(__func__, x, buf); }

int N_VBufUnpack_OpenMP(N_Vector x, void* buf) { return OpenMp::unpack(__func__, x, buf); }

sunrealtype* N_VGetArrayPointer_OpenMP(N_Vector v) { return OpenMp::get_array(__func__, v); }

void N_VSetArrayPointer_OpenMP(sunrealtype* v_data, N_Vector v) {
  OpenMp::set_array(__func__, v_data, v);
}

int N_VEnableFusedOps_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable_fused(__func__, v, tf, full_table());
}

int N_VEnableLinearCombination_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombination>(__func__, v, tf, N_VLinearCombination_OpenMP);
}

int N_VEnableScaleAddMulti_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmulti>(__func__, v, tf, N_VScaleAddMulti_OpenMP);
}

int N_VEnableDotProdMulti_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmulti>(__func__, v, tf, N_VDotProdMulti_OpenMP);
}

int N_VEnableLinearSumVectorArray_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearsumvectorarray>(__func__, v, tf, N_VLinearSumVectorArray_OpenMP);
}

int N_VEnableScaleVectorArray_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscalevectorarray>(__func__, v, tf, N_VScaleVectorArray_OpenMP);
}

int N_VEnableConstVectorArray_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvconstvectorarray>(__func__, v, tf, N_VConstVectorArray_OpenMP);
}

int N_VEnableWrmsNormVectorArray_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormvectorarray>(__func__, v, tf, N_VWrmsNormVectorArray_OpenMP);
}

int N_VEnableWrmsNormMaskVectorArray_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormmaskvectorarray>(__func__, v, tf,
                                                 N_VWrmsNormMaskVectorArray_OpenMP);
}

int N_VEnableScaleAddMultiVectorArray_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmultivectorarray>(__func__, v, tf,
                                                  N_VScaleAddMultiVectorArray_OpenMP);
}

int N_VEnableLinearCombinationVectorArray_OpenMP(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombinationvectorarray>(__func__, v, tf,
                                                      N_VLinearCombinationVectorArray_OpenMP);
}

N_Vector* N_VCloneVectorArray_OpenMP(int count, N_Vector w) {
  return N_VCloneVectorArray(count, w);
}

N_Vector* N_VCloneVectorArrayEmpty_OpenMP(int count, N_Vector w) {
  return N_VCloneEmptyVectorArray(count, w);
}

void N_VDestroyVectorArray_OpenMP(N_Vector* vs, int count) { N_VDestroyVectorArray(vs, count); }
