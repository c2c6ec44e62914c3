// The entry points of the arithmetic of ManyVector.
#include "nvector/manyvector/manyvector.hpp"

namespace arrays = gnomon::vector_arrays;
using Do = gnomon::nvector::Parts<gnomon::nvector::Many>;

void N_VLinearSum_ManyVector(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y, N_Vector z) {
  Do::linear_sum(__func__, a, x, b, y, z);
}

void N_VConst_ManyVector(sunrealtype c, N_Vector z) { Do::fill(__func__, c, z); }

void N_VProd_ManyVector(N_Vector x, N_Vector y, N_Vector z) { Do::product(__func__, x, y, z); }

void N_VDiv_ManyVector(N_Vector x, N_Vector y, N_Vector z) { Do::quotient(__func__, x, y, z); }

void N_VScale_ManyVector(sunrealtype c, N_Vector x, N_Vector z) { Do::scale(__func__, c, x, z); }

void N_VAbs_ManyVector(N_Vector x, N_Vector z) { Do::absolute(__func__, x, z); }

void N_VInv_ManyVector(N_Vector x, N_Vector z) { Do::reciprocal(__func__, x, z); }

void N_VAddConst_ManyVector(N_Vector x, sunrealtype b, N_Vector z) {
  Do::add_constant(__func__, x, b, z);
}

void N_VCompare_ManyVector(sunrealtype c, N_Vector x, N_Vector z) {
  Do::compare(__func__, c, x, z);
}

sunrealtype N_VWrmsNorm_ManyVector(N_Vector x, N_Vector w) { return Do::rms_norm(__func__, x, w); }

sunrealtype N_VWrmsNormMask_ManyVector(N_Vector x, N_Vector w, N_Vector id) {
  return Do::masked_rms_norm(__func__, x, w, id);
}

sunrealtype N_VWL2Norm_ManyVector(N_Vector x, N_Vector w) { return Do::l2_norm(__func__, x, w); }

sunrealtype N_VWSqrSumLocal_ManyVector(N_Vector x, N_Vector w) {
  return Do::local_squares(__func__, x, w);
}

sunrealtype N_VWSqrSumMaskLocal_ManyVector(N_Vector x, N_Vector w, N_Vector id) {
  return Do::local_masked_squares(__func__, x, w, id);
}

sunrealtype N_VDotProdLocal_ManyVector(N_Vector x, N_Vector y) {
  return Do::local_dot(__func__, x, y);
}

sunrealtype N_VMaxNormLocal_ManyVector(N_Vector x) { return Do::local_max_norm(__func__, x); }

sunrealtype N_VMinLocal_ManyVector(N_Vector x) { return Do::local_minimum(__func__, x); }

sunrealtype N_VL1NormLocal_ManyVector(N_Vector x) { return Do::local_l1_norm(__func__, x); }

sunbooleantype N_VInvTestLocal_ManyVector(N_Vector x, N_Vector z) {
  return Do::local_try_reciprocal(__func__, x, z);
}

sunbooleantype N_VConstrMaskLocal_ManyVector(N_Vector c, N_Vector x, N_Vector m) {
  return Do::local_check_constraints(__func__, c, x, m);
}

sunrealtype N_VMinQuotientLocal_ManyVector(N_Vector num, N_Vector denom) {
  return Do::local_min_quotient(__func__, num, denom);
}

int N_VLinearCombination_ManyVector(int nvec, sunrealtype* c, N_Vector* X, N_Vector z) {
  return Do::combine(__func__, nvec, c, X, z);
}

int N_VScaleAddMulti_ManyVector(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y, N_Vector* Z) {
  return arrays::scale_add_multi(nvec, a, x, Y, Z);
}

int N_VDotProdMulti_ManyVector(int nvec, N_Vector x, N_Vector* Y, sunrealtype* dotprods) {
  return Do::dots(__func__, nvec, x, Y, dotprods);
}

int N_VLinearSumVectorArray_ManyVector(int nvec, sunrealtype a, N_Vector* X, sunrealtype b,
                                       N_Vector* Y, N_Vector* Z) {
  return arrays::linear_sums(nvec, a, X, b, Y, Z);
}

int N_VScaleVectorArray_ManyVector(int nvec, sunrealtype* c, N_Vector* X, N_Vector* Z) {
  return arrays::scale_each(nvec, c, X, Z);
}

int N_VConstVectorArray_ManyVector(int nvec, sunrealtype c, N_Vector* Z) {
  return arrays::fill_each(nvec, c, Z);
}

int N_VWrmsNormVectorArray_ManyVector(int nvec, N_Vector* X, N_Vector* W, sunrealtype* nrm) {
  return Do::rms_norms(__func__, nvec, X, W, nrm);
}

int N_VWrmsNormMaskVectorArray_ManyVector(int nvec, N_Vector* X, N_Vector* W, N_Vector id,
                                          sunrealtype* nrm) {
  return Do::masked_rms_norms(__func__, nvec, X, W, id, nrm);
}

int N_VDotProdMultiLocal_ManyVector(int nvec, N_Vector x, N_Vector* Y, sunrealtype* dotprods) {
  return Do::local_dots(__func__, nvec, x, Y, dotprods);
}
