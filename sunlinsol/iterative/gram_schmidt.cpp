#include "sunlinsol/iterative/gram_schmidt.hpp"

#include <sundials/sundials_iterative.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/diagnostics.hpp"
#include "core/vector_arrays.hpp"
#include "spread/spread.hpp"

namespace gnomon {
namespace {

// A pass is repeated if less than this share of the vector's length survives it.
constexpr double kModifiedCancellation = 1e-8;
constexpr double kClassicalCancellation = 1e-3;

// v -= c x; returns v . next
double subtract_and_dot(double c, N_Vector x, N_Vector v, N_Vector next, bool fused) {
  if (fused) {
    return spread::run(v, [&](const spread::Slice& s) {
      return s.krylov().subtract_and_dot(s.n, c, s(x), s(v), s(next));
    });
  }
  N_VLinearSum(1, v, -c, x, v);
  return N_VDotProd(v, next);
}

// `coefficient(i)` is a reference to where that of basis[i] goes.
template <class Coefficient>
double modified(std::span<const N_Vector> basis, N_Vector v, Coefficient coefficient, bool fused,
                std::optional<double> first_dot) {
  if (basis.empty()) return std::sqrt(N_VDotProd(v, v));
  double dot = 0;
  for (int pass = 0; pass < 2; ++pass) {
    dot = pass == 0 && first_dot ? *first_dot : N_VDotProd(v, basis[0]);
    double removed = 0;
    for (size_t i = 0; i < basis.size(); ++i) {
      coefficient(i) = pass == 0 ? dot : coefficient(i) + dot;
      removed += dot * dot;
      dot = subtract_and_dot(dot, basis[i], v, i + 1 < basis.size() ? basis[i + 1] : v, fused);
    }
    if (!(dot < kModifiedCancellation * kModifiedCancellation * removed)) break;
  }
  return std::sqrt(dot);
}

bool is_valid_step(const char* function, N_Vector* v, double** h, int k, int p, double* norm) {
  if (k < 0 || p < 0) return refuse(false, function, "k and p must not be negative.");
  return given(function, v, h, norm) &&
         vector_arrays::are_given(function, std::min(k, p) + 1, v + std::max(k - p, 0));
}

}  // namespace

double orthogonalize(std::span<const N_Vector> basis, N_Vector v, double* h, bool fused,
                     std::optional<double> first_dot) {
  return modified(
      basis, v, [&](size_t i) -> double& { return h[i]; }, fused, first_dot);
}

void subtract_combination(std::span<const N_Vector> basis, const double* c, N_Vector v) {
  constexpr size_t kBatch = 15;
  std::array<double, kBatch + 1> factors = {1};
  std::array<N_Vector, kBatch + 1> terms = {v};
  for (size_t start = 0; start < basis.size(); start += kBatch) {
    const size_t count = std::min(kBatch, basis.size() - start);
    for (size_t i = 0; i < count; ++i) {
      factors[i + 1] = -c[start + i];
      terms[i + 1] = basis[start + i];
    }
    N_VLinearCombination(static_cast<int>(count + 1), factors.data(), terms.data(), v);
  }
}

}  // namespace gnomon

int SUNModifiedGS(N_Vector* v, sunrealtype** h, int k, int p, sunrealtype* new_vk_norm) {
  if (!gnomon::is_valid_step(__func__, v, h, k, p, new_vk_norm)) return -1;
  const int first = std::max(k - p, 0);
  *new_vk_norm =
      gnomon::modified({v + first, v + k}, v[k],
                       [&](size_t i) -> double& { return h[first + i][k - 1]; }, false, {});
  return 0;
}

int SUNClassicalGS(N_Vector* v, sunrealtype** h, int k, int p, sunrealtype* new_vk_norm,
                   sunrealtype* stemp, N_Vector* /*vtemp*/) {
  if (!gnomon::is_valid_step(__func__, v, h, k, p, new_vk_norm) || !gnomon::given(__func__, stemp))
    return -1;
  const int first = std::max(k - p, 0);
  const int count = k - first;
  for (int pass = 0; pass < 2; ++pass) {
    // The last product is the square of the vector's own length.
    if (N_VDotProdMulti(count + 1, v[k], v + first, stemp) != 0) return -1;
    for (int i = 0; i < count; ++i)
      h[first + i][k - 1] = pass == 0 ? stemp[i] : h[first + i][k - 1] + stemp[i];
    gnomon::subtract_combination({v + first, v + k}, stemp, v[k]);
    *new_vk_norm = std::sqrt(N_VDotProd(v[k], v[k]));
    if (!(*new_vk_norm < gnomon::kClassicalCancellation * std::sqrt(stemp[count]))) break;
  }
  return 0;
}

int ModifiedGS(N_Vector* v, sunrealtype** h, int k, int p, sunrealtype* new_vk_norm) {
  return SUNModifiedGS(v, h, k, p, new_vk_norm);
}

int ClassicalGS(N_Vector* v, sunrealtype** h, int k, int p, sunrealtype* new_vk_norm,
                sunrealtype* stemp, N_Vector* vtemp) {
  return SUNClassicalGS(v, h, k, p, new_vk_norm, stemp, vtemp);
}
