// The CUDA vector: its table of operations.
#include "nvector/cuda/cuda.hpp"

#include "core/vector_access.hpp"
#include "nvector/table.hpp"

using namespace gnomon::nvector;

namespace {

// The host may touch managed memory only once the kernels before have ended.
double* managed_array(N_Vector v) {
  gnomon::cuda::succeeds("N_VGetArrayPointer", cudaStreamSynchronize(Cuda::stream(v)));
  return N_VGetHostArrayPointer_Cuda(v);
}

Ops full_table() {
  Ops ops = {};
  ops.nvcloneempty = N_VCloneEmpty_Cuda;
  ops.nvclone = N_VClone_Cuda;
  ops.nvdestroy = N_VDestroy_Cuda;
  ops.nvprint = N_VPrint_Cuda;
  ops.nvprintfile = N_VPrintFile_Cuda;
  ops.nvspace = N_VSpace_Cuda;
  ops.nvbufsize = N_VBufSize_Cuda;
  ops.nvbufpack = N_VBufPack_Cuda;
  ops.nvbufunpack = N_VBufUnpack_Cuda;
  ops.nvlinearsum = N_VLinearSum_Cuda;
  ops.nvconst = N_VConst_Cuda;
  ops.nvprod = N_VProd_Cuda;
  ops.nvdiv = N_VDiv_Cuda;
  ops.nvscale = N_VScale_Cuda;
  ops.nvabs = N_VAbs_Cuda;
  ops.nvinv = N_VInv_Cuda;
  ops.nvaddconst = N_VAddConst_Cuda;
  ops.nvcompare = N_VCompare_Cuda;
  ops.nvdotprod = ops.nvdotprodlocal = N_VDotProd_Cuda;
  ops.nvmaxnorm = ops.nvmaxnormlocal = N_VMaxNorm_Cuda;
  ops.nvmin = ops.nvminlocal = N_VMin_Cuda;
  ops.nvl1norm = ops.nvl1normlocal = N_VL1Norm_Cuda;
  ops.nvinvtest = ops.nvinvtestlocal = N_VInvTest_Cuda;
  ops.nvconstrmask = ops.nvconstrmasklocal = N_VConstrMask_Cuda;
  ops.nvminquotient = ops.nvminquotientlocal = N_VMinQuotient_Cuda;
  ops.nvwrmsnorm = N_VWrmsNorm_Cuda;
  ops.nvwrmsnormmask = N_VWrmsNormMask_Cuda;
  ops.nvwl2norm = N_VWL2Norm_Cuda;
  ops.nvwsqrsumlocal = N_VWSqrSumLocal_Cuda;
  ops.nvwsqrsummasklocal = N_VWSqrSumMaskLocal_Cuda;
  ops.nvlinearcombination = N_VLinearCombination_Cuda;
  ops.nvscaleaddmulti = N_VScaleAddMulti_Cuda;
  ops.nvdotprodmulti = ops.nvdotprodmultilocal = N_VDotProdMulti_Cuda;
  ops.nvlinearsumvectorarray = N_VLinearSumVectorArray_Cuda;
  ops.nvscalevectorarray = N_VScaleVectorArray_Cuda;
  ops.nvconstvectorarray = N_VConstVectorArray_Cuda;
  ops.nvwrmsnormvectorarray = N_VWrmsNormVectorArray_Cuda;
  ops.nvwrmsnormmaskvectorarray = N_VWrmsNormMaskVectorArray_Cuda;
  ops.nvscaleaddmultivectorarray = N_VScaleAddMultiVectorArray_Cuda;
  ops.nvlinearcombinationvectorarray = N_VLinearCombinationVectorArray_Cuda;
  ops.nvgetvectorid = N_VGetVectorID_Cuda;
  ops.nvgetlength = ops.nvgetlocallength = N_VGetLength_Cuda;
  ops.nvgetarraypointer = managed_array;
  ops.nvgetdevicearraypointer = N_VGetDeviceArrayPointer_Cuda;
  return ops;
}

bool is_stock(N_Vector v) { return gnomon::has_operations(v, full_table()); }

}  // namespace

const gnomon::spread::Backend Cuda::kBackend =
    array_backend<Cuda>(is_stock, N_VLinearCombination_Cuda);

Ops Cuda::table(bool managed) {
  Ops ops = without_fused(full_table());
  if (!managed) ops.nvgetarraypointer = nullptr;
  return ops;
}

int N_VEnableFusedOps_Cuda(N_Vector v, sunbooleantype tf) {
  return enable_fused(__func__, v, tf, full_table());
}

int N_VEnableLinearCombination_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombination>(__func__, v, tf, N_VLinearCombination_Cuda);
}

int N_VEnableScaleAddMulti_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmulti>(__func__, v, tf, N_VScaleAddMulti_Cuda);
}

int N_VEnableDotProdMulti_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmulti>(__func__, v, tf, N_VDotProdMulti_Cuda);
}

int N_VEnableLinearSumVectorArray_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearsumvectorarray>(__func__, v, tf, N_VLinearSumVectorArray_Cuda);
}

int N_VEnableScaleVectorArray_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscalevectorarray>(__func__, v, tf, N_VScaleVectorArray_Cuda);
}

int N_VEnableConstVectorArray_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvconstvectorarray>(__func__, v, tf, N_VConstVectorArray_Cuda);
}

int N_VEnableWrmsNormVectorArray_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormvectorarray>(__func__, v, tf, N_VWrmsNormVectorArray_Cuda);
}

int N_VEnableWrmsNormMaskVectorArray_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormmaskvectorarray>(__func__, v, tf, N_VWrmsNormMaskVectorArray_Cuda);
}

int N_VEnableScaleAddMultiVectorArray_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmultivectorarray>(__func__, v, tf,
                                                  N_VScaleAddMultiVectorArray_Cuda);
}

int N_VEnableLinearCombinationVectorArray_Cuda(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombinationvectorarray>(__func__, v, tf,
                                                      N_VLinearCombinationVectorArray_Cuda);
}
