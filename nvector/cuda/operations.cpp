// The entry points of the arithmetic of the CUDA vector.
#include "nvector/cuda/cuda.hpp"

namespace arrays = gnomon::vector_arrays;
using Do = gnomon::nvector::Arithmetic<gnomon::nvector::Cuda>;

void N_VLinearSum_Cuda(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y, N_Vector z) {
  Do::linear_sum(__func__, a, x, b, y, z);
}

void N_VConst_Cuda(sunrealtype c, N_Vector z) { Do::fill(__func__, c, z); }

void N_VProd_Cuda(N_Vector x, N_Vector y, N_Vector z) { Do::product(__func__, x, y, z); }

void N_VDiv_Cuda(N_Vector x, N_Vector y, N_Vector z) { Do::quotient(__func__, x, y, z); }

void N_VScale_Cuda(sunrealtype c, N_Vector x, N_Vector z) { Do::scale(__func__, c, x, z); }

void N_VAbs_Cuda(N_Vector x, N_Vector z) { Do::absolute(__func__, x, z); }

void N_VInv_Cuda(N_Vector x, N_Vector z) { Do::reciprocal(__func__, x, z); }

void N_VAddConst_Cuda(N_Vector x, sunrealtype b, N_Vector z) {
  Do::add_constant(__func__, x, b, z);
}

void N_VCompare_Cuda(sunrealtype c, N_Vector x, N_Vector z) { Do::compare(__func__, c, x, z); }

sunrealtype N_VDotProd_Cuda(N_Vector x, N_Vector y) { return Do::dot(__func__, x, y); }

sunrealtype N_VMaxNorm_Cuda(N_Vector x) { return Do::max_norm(__func__, x); }

sunrealtype N_VMin_Cuda(N_Vector x) { return Do::minimum(__func__, x); }

sunrealtype N_VL1Norm_Cuda(N_Vector x) { return Do::l1_norm(__func__, x); }

sunbooleantype N_VInvTest_Cuda(N_Vector x, N_Vector z) {
  return Do::try_reciprocal(__func__, x, z);
}

sunbooleantype N_VConstrMask_Cuda(N_Vector c, N_Vector x, N_Vector m) {
  return Do::check_constraints(__func__, c, x, m);
}

sunrealtype N_VMinQuotient_Cuda(N_Vector num, N_Vector denom) {
  return Do::min_quotient(__func__, num, denom);
}

sunrealtype N_VWrmsNorm_Cuda(N_Vector x, N_Vector w) { return Do::rms_norm(__func__, x, w); }

sunrealtype N_VWrmsNormMask_Cuda(N_Vector x, N_Vector w, N_Vector id) {
  return Do::masked_rms_norm(__func__, x, w, id);
}

sunrealtype N_VWL2Norm_Cuda(N_Vector x, N_Vector w) { return Do::l2_norm(__func__, x, w); }

sunrealtype N_VWSqrSumLocal_Cuda(N_Vector x, N_Vector w) {
  return Do::local_squares(__func__, x, w);
}

sunrealtype N_VWSqrSumMaskLocal_Cuda(N_Vector x, N_Vector w, N_Vector id) {
  return Do::local_masked_squares(__func__, x, w, id);
}

int N_VLinearCombination_Cuda(int nvec, sunrealtype* c, N_Vector* X, N_Vector z) {
  return Do::combine(__func__, nvec, c, X, z);
}

int N_VScaleAddMulti_Cuda(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y, N_Vector* Z) {
  return arrays::scale_add_multi(nvec, a, x, Y, Z);
}

int N_VDotProdMulti_Cuda(int nvec, N_Vector x, N_Vector* Y, sunrealtype* dotprods) {
  return Do::dots(__func__, nvec, x, Y, dotprods);
}

int N_VLinearSumVectorArray_Cuda(int nvec, sunrealtype a, N_Vector* X, sunrealtype b, N_Vector* Y,
                                 N_Vector* Z) {
  return arrays::linear_sums(nvec, a, X, b, Y, Z);
}

int N_VScaleVectorArray_Cuda(int nvec, sunrealtype* c, N_Vector* X, N_Vector* Z) {
  return arrays::scale_each(nvec, c, X, Z);
}

int N_VConstVectorArray_Cuda(int nvec, sunrealtype c, N_Vector* Z) {
  return arrays::fill_each(nvec, c, Z);
}

int N_VWrmsNormVectorArray_Cuda(int nvec, N_Vector* X, N_Vector* W, sunrealtype* nrm) {
  return Do::rms_norms(__func__, nvec, X, W, nrm);
}

int N_VWrmsNormMaskVectorArray_Cuda(int nvec, N_Vector* X, N_Vector* W, N_Vector id,
                                    sunrealtype* nrm) {
  return Do::masked_rms_norms(__func__, nvec, X, W, id, nrm);
}

int N_VScaleAddMultiVectorArray_Cuda(int nvec, int nsum, sunrealtype* a, N_Vector* X, N_Vector** Y,
                                     N_Vector** Z) {
  return arrays::scale_add_multi_each(nvec, nsum, a, X, Y, Z);
}

int N_VLinearCombinationVectorArray_Cuda(int nvec, int nsum, sunrealtype* c, N_Vector** X,
                                         N_Vector* Z) {
  return arrays::linear_combinations(nvec, nsum, c, X, Z);
}
