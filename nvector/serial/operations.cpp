// The arithmetic of the serial vector: checks the operands and hands their arrays to a kernel.
#include <nvector/nvector_serial.h>

#include <array>
#include <cmath>

#include "core/diagnostics.hpp"
#include "core/vector_access.hpp"
#include "core/vector_arrays.hpp"
#include "kernels/array.hpp"

namespace {

namespace arrays = gnomon::vector_arrays;
using gnomon::serial_data;
using gnomon::serial_length;
using gnomon::kernels::array_kernels;

constexpr double kNoResult = NAN;

// Whether v has n elements or more, and storage for them; complains otherwise.
bool holds(const char* function, N_Vector v, size_t n) {
  if (!gnomon::given(function, v) || !gnomon::given(function, v->content)) return false;
  if (serial_length(v) < n) [[unlikely]] {
    gnomon::complain(function, "The vectors have lengths %zu and %zu.", n, serial_length(v));
    return false;
  }
  return serial_data(v) != nullptr || n == 0 ||
         gnomon::refuse(false, function, "A vector has no storage.");
}

// Whether an operation can run over the length of `first`.
template <class... Others>
bool fit(const char* function, N_Vector first, Others... others) {
  if (!holds(function, first, 0)) return false;
  const size_t n = serial_length(first);
  return holds(function, first, n) && (holds(function, others, n) && ...);
}

double root_mean(double sum, N_Vector v) {
  return std::sqrt(sum / static_cast<double>(std::max<size_t>(serial_length(v), 1)));
}

}  // namespace

void N_VLinearSum_Serial(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y, N_Vector z) {
  if (!fit(__func__, x, y, z)) return;
  array_kernels().linear_sum(serial_length(x), a, serial_data(x), b, serial_data(y),
                             serial_data(z));
}

void N_VConst_Serial(sunrealtype c, N_Vector z) {
  if (fit(__func__, z)) array_kernels().fill(serial_length(z), c, serial_data(z));
}

void N_VProd_Serial(N_Vector x, N_Vector y, N_Vector z) {
  if (!fit(__func__, x, y, z)) return;
  array_kernels().product(serial_length(x), serial_data(x), serial_data(y), serial_data(z));
}

void N_VDiv_Serial(N_Vector x, N_Vector y, N_Vector z) {
  if (!fit(__func__, x, y, z)) return;
  array_kernels().quotient(serial_length(x), serial_data(x), serial_data(y), serial_data(z));
}

void N_VScale_Serial(sunrealtype c, N_Vector x, N_Vector z) {
  if (!fit(__func__, x, z)) return;
  array_kernels().scale(serial_length(x), c, serial_data(x), serial_data(z));
}

void N_VAbs_Serial(N_Vector x, N_Vector z) {
  if (!fit(__func__, x, z)) return;
  array_kernels().absolute(serial_length(x), serial_data(x), serial_data(z));
}

void N_VInv_Serial(N_Vector x, N_Vector z) {
  if (!fit(__func__, x, z)) return;
  array_kernels().reciprocal(serial_length(x), serial_data(x), serial_data(z));
}

void N_VAddConst_Serial(N_Vector x, sunrealtype b, N_Vector z) {
  if (!fit(__func__, x, z)) return;
  array_kernels().add_constant(serial_length(x), b, serial_data(x), serial_data(z));
}

void N_VCompare_Serial(sunrealtype c, N_Vector x, N_Vector z) {
  if (!fit(__func__, x, z)) return;
  array_kernels().compare(serial_length(x), c, serial_data(x), serial_data(z));
}

sunbooleantype N_VInvTest_Serial(N_Vector x, N_Vector z) {
  return fit(__func__, x, z) &&
         array_kernels().try_reciprocal(serial_length(x), serial_data(x), serial_data(z));
}

sunbooleantype N_VConstrMask_Serial(N_Vector c, N_Vector x, N_Vector m) {
  return fit(__func__, x, c, m) &&
         array_kernels().check_constraints(serial_length(x), serial_data(c), serial_data(x),
                                           serial_data(m));
}

sunrealtype N_VDotProd_Serial(N_Vector x, N_Vector y) {
  if (!fit(__func__, x, y)) return kNoResult;
  return array_kernels().dot(serial_length(x), serial_data(x), serial_data(y));
}

sunrealtype N_VMaxNorm_Serial(N_Vector x) {
  return fit(__func__, x) ? array_kernels().max_norm(serial_length(x), serial_data(x)) : kNoResult;
}

sunrealtype N_VMin_Serial(N_Vector x) {
  return fit(__func__, x) ? array_kernels().minimum(serial_length(x), serial_data(x)) : kNoResult;
}

sunrealtype N_VL1Norm_Serial(N_Vector x) {
  return fit(__func__, x) ? array_kernels().l1_norm(serial_length(x), serial_data(x)) : kNoResult;
}

sunrealtype N_VMinQuotient_Serial(N_Vector num, N_Vector denom) {
  if (!fit(__func__, num, denom)) return kNoResult;
  return array_kernels().min_quotient(serial_length(num), serial_data(num), serial_data(denom));
}

sunrealtype N_VWSqrSumLocal_Serial(N_Vector x, N_Vector w) {
  if (!fit(__func__, x, w)) return kNoResult;
  return array_kernels().weighted_squares(serial_length(x), serial_data(x), serial_data(w));
}

sunrealtype N_VWSqrSumMaskLocal_Serial(N_Vector x, N_Vector w, N_Vector id) {
  if (!fit(__func__, x, w, id)) return kNoResult;
  return array_kernels().masked_squares(serial_length(x), serial_data(x), serial_data(w),
                                        serial_data(id));
}

sunrealtype N_VWL2Norm_Serial(N_Vector x, N_Vector w) {
  return std::sqrt(N_VWSqrSumLocal_Serial(x, w));
}

sunrealtype N_VWrmsNorm_Serial(N_Vector x, N_Vector w) {
  if (!fit(__func__, x, w)) return kNoResult;
  return root_mean(
      array_kernels().weighted_squares(serial_length(x), serial_data(x), serial_data(w)), x);
}

sunrealtype N_VWrmsNormMask_Serial(N_Vector x, N_Vector w, N_Vector id) {
  return fit(__func__, x, w, id) ? root_mean(N_VWSqrSumMaskLocal_Serial(x, w, id), x) : kNoResult;
}

// Takes the terms a batch at a time; from the second batch on, z itself is the first term.
int N_VLinearCombination_Serial(int nvec, sunrealtype* c, N_Vector* X, N_Vector z) {
  if (!gnomon::given(__func__, c) || !arrays::are_given(__func__, nvec, X)) return -1;
  for (int i = 0; i < nvec; ++i) {
    if (!fit(__func__, z, X[i])) return -1;
  }
  constexpr size_t kBatch = 16;
  std::array<double, kBatch> factors{};
  std::array<const double*, kBatch> terms{};
  size_t count = 0;
  for (int i = 0; i < nvec; ++i) {
    factors[count] = c[i];
    terms[count++] = serial_data(X[i]);
    if (count < kBatch && i + 1 < nvec) continue;
    array_kernels().combine(serial_length(z), count, factors.data(), terms.data(), serial_data(z));
    factors[0] = 1;
    terms[0] = serial_data(z);
    count = 1;
  }
  return 0;
}

// For the rest, one kernel call per vector is within a stream of the least possible traffic.

int N_VScaleAddMulti_Serial(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y, N_Vector* Z) {
  return arrays::scale_add_multi(nvec, a, x, Y, Z);
}

int N_VDotProdMulti_Serial(int nvec, N_Vector x, N_Vector* Y, sunrealtype* dotprods) {
  return arrays::dot_products(nvec, x, Y, dotprods);
}

int N_VLinearSumVectorArray_Serial(int nvec, sunrealtype a, N_Vector* X, sunrealtype b, N_Vector* Y,
                                   N_Vector* Z) {
  return arrays::linear_sums(nvec, a, X, b, Y, Z);
}

int N_VScaleVectorArray_Serial(int nvec, sunrealtype* c, N_Vector* X, N_Vector* Z) {
  return arrays::scale_each(nvec, c, X, Z);
}

int N_VConstVectorArray_Serial(int nvec, sunrealtype c, N_Vector* Z) {
  return arrays::fill_each(nvec, c, Z);
}

int N_VWrmsNormVectorArray_Serial(int nvec, N_Vector* X, N_Vector* W, sunrealtype* nrm) {
  return arrays::wrms_norms(nvec, X, W, nrm);
}

int N_VWrmsNormMaskVectorArray_Serial(int nvec, N_Vector* X, N_Vector* W, N_Vector id,
                                      sunrealtype* nrm) {
  return arrays::masked_wrms_norms(nvec, X, W, id, nrm);
}

int N_VScaleAddMultiVectorArray_Serial(int nvec, int nsum, sunrealtype* a, N_Vector* X,
                                       N_Vector** Y, N_Vector** Z) {
  return arrays::scale_add_multi_each(nvec, nsum, a, X, Y, Z);
}

int N_VLinearCombinationVectorArray_Serial(int nvec, int nsum, sunrealtype* c, N_Vector** X,
                                           N_Vector* Z) {
  return arrays::linear_combinations(nvec, nsum, c, X, Z);
}
