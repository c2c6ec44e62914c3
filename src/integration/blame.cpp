#include "integration/blame.hpp"

#include <sunmatrix/sunmatrix_sparse.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/vector_access.hpp"

namespace gnomon {
namespace {

bool is_non_finite(double value) { return !std::isfinite(value); }

// The position of the first element that satisfies the predicate, or -1.
ptrdiff_t find(std::span<const double> values, bool (*predicate)(double)) {
  const auto found = std::ranges::find_if(values, predicate);
  return found == values.end() ? -1 : found - values.begin();
}

}  // namespace

bool blame_non_finite(Message& message, const char* name, N_Vector v) {
  const std::span<double> values = host_elements(v);
  const ptrdiff_t i = find(values, is_non_finite);
  if (i >= 0) message.add(" %s[%td] = %g.", name, i, values[i]);
  return i >= 0;
}

bool blame_non_finite(Message& message, const char* name, SUNMatrix matrix) {
  const auto scan = [&](const double* data, sunindextype count, auto position_of) {
    const ptrdiff_t k = find({data, static_cast<size_t>(count)}, is_non_finite);
    if (k < 0) return false;
    const std::array<long, 2> position = position_of(static_cast<long>(k));
    message.add(" %s(%ld, %ld) = %g.", name, position[0], position[1], data[k]);
    return true;
  };
  if (matrix->ops->getid == SUNMatGetID_Dense) {
    const auto& a = *SM_CONTENT_D(matrix);
    return scan(a.data, a.ldata, [&](long k) { return std::array<long, 2>{k % a.M, k / a.M}; });
  }
  if (matrix->ops->getid == SUNMatGetID_Band) {
    const auto& a = *SM_CONTENT_B(matrix);
    return scan(a.data, a.ldata, [&](long k) {
      return std::array<long, 2>{k / a.ldim + k % a.ldim - a.s_mu, k / a.ldim};
    });
  }
  if (matrix->ops->getid == SUNMatGetID_Sparse) {
    const auto& a = *SM_CONTENT_S(matrix);
    return scan(a.data, a.indexptrs[a.NP], [&](long k) {
      const long line = std::upper_bound(a.indexptrs, a.indexptrs + a.NP, k) - a.indexptrs - 1;
      const long cross = a.indexvals[k];
      return a.sparsetype == CSC_MAT ? std::array{cross, line} : std::array{line, cross};
    });
  }
  return false;
}

void blame_largest(Message& message, N_Vector error, N_Vector weights, N_Vector y,
                   const char* name) {
  constexpr double kLeastShare = 0.01;
  const std::span<double> errors = host_elements(error);
  const std::span<double> scales = host_elements(weights);
  const std::span<double> values = host_elements(y);
  if (scales.size() != errors.size() || values.size() != errors.size()) return;

  struct Suspect {
    double size;
    size_t index;
  };
  std::array<Suspect, 3> worst{};
  double norm = 0;
  for (size_t i = 0; i < errors.size(); ++i) {
    Suspect candidate = {std::abs(errors[i] * scales[i]), i};
    norm = std::hypot(norm, candidate.size);
    for (Suspect& place : worst) {
      if (candidate.size > place.size) std::swap(candidate, place);
    }
  }
  if (!std::isfinite(norm) || norm == 0) return;
  message.add(" Most to blame:");
  for (const Suspect& suspect : worst) {
    const double share = std::pow(suspect.size / norm, 2);
    const bool first = &suspect == worst.data();
    if (!first && share < kLeastShare) break;
    message.add("%s %s[%zu] = %g (%.3g%%)", first ? "" : ",", name, suspect.index,
                values[suspect.index], 100 * share);
  }
  message.add(".");
}

void blame_first(Message& message, const char* what, N_Vector marks, bool (*predicate)(double),
                 N_Vector y) {
  const std::span<double> values = host_elements(y);
  const ptrdiff_t i = find(host_elements(marks), predicate);
  if (i >= 0 && i < std::ssize(values)) message.add(" %s y[%td] = %g.", what, i, values[i]);
}

}  // namespace gnomon
