#include "integration/blame.hpp"

#include <sunmatrix/sunmatrix_sparse.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "spread/spread.hpp"

namespace gnomon {
namespace {

bool is_non_finite(double value) { return !std::isfinite(value); }

// The position of the first element that satisfies the predicate, or -1.
ptrdiff_t find(std::span<const double> values, bool (*predicate)(double)) {
  const auto found = std::ranges::find_if(values, predicate);
  return found == values.end() ? -1 : found - values.begin();
}

// Calls visit(index of the first, elements of each vector...) for each array, through subvectors.
// False if one of them cannot be seen.
template <class Visit, class... Others>
bool for_arrays(size_t& first, const Visit& visit, N_Vector v, Others... others) {
  const spread::Backend* backend = spread::backend_of(v);
  if (backend != nullptr && backend->parts != nullptr && backend->is_stock(v)) {
    for (size_t i = 0; i < backend->parts(v).size(); ++i) {
      if (!for_arrays(first, visit, backend->parts(v)[i], backend->parts(others)[i]...))
        return false;
    }
    return true;
  }
  const std::span<const double> values = host_elements(v);
  if (((host_elements(others).size() != values.size()) || ...)) return false;
  visit(first, values, host_elements(others)...);
  first += values.size();
  return !values.empty() || length_if_known(v) == 0 || N_VGetCommunicator(v) != nullptr;
}

const char* place_of(N_Vector v) { return N_VGetCommunicator(v) != nullptr ? " on this rank" : ""; }

// Adds " name[i] = value." for the first element whose mark satisfies the predicate.
bool blame_marked(Message& message, const char* name, N_Vector marks, bool (*predicate)(double),
                  N_Vector y) {
  bool found = false;
  size_t count = 0;
  const auto search = [&](size_t first, std::span<const double> own_marks,
                          std::span<const double> values) {
    const ptrdiff_t i = found ? -1 : find(own_marks, predicate);
    if (i >= 0) message.add(" %s[%zu] = %g%s.", name, first + i, values[i], place_of(y));
    found = found || i >= 0;
  };
  for_arrays(count, search, marks, y);
  return found;
}

// The row and the column of the k-th stored entry.
std::array<sunindextype, 2> position_of(SUNMatrix matrix, sunindextype k) {
  if (matrix->ops->getid == SUNMatGetID_Dense)
    return {k % SM_ROWS_D(matrix), k / SM_ROWS_D(matrix)};
  if (matrix->ops->getid == SUNMatGetID_Band) {
    const auto& a = *SM_CONTENT_B(matrix);
    return {k / a.ldim + k % a.ldim - a.s_mu, k / a.ldim};
  }
  const auto& a = *SM_CONTENT_S(matrix);
  const auto line = static_cast<sunindextype>(std::upper_bound(a.indexptrs, a.indexptrs + a.NP, k) -
                                              a.indexptrs - 1);
  const sunindextype cross = a.indexvals[k];
  return a.sparsetype == CSC_MAT ? std::array{cross, line} : std::array{line, cross};
}

}  // namespace

bool for_each_element(N_Vector v, void (*visit)(void* data, size_t i, double value), void* data) {
  size_t count = 0;
  const auto visit_array = [&](size_t first, std::span<const double> values) {
    for (const double value : values) visit(data, first++, value);
  };
  return for_arrays(count, visit_array, v);
}

bool blame_non_finite(Message& message, const char* name, N_Vector v) {
  return blame_marked(message, name, v, is_non_finite, v);
}

std::span<const double> stored_entries(SUNMatrix matrix) {
  const auto first = [](const double* data, sunindextype count) {
    return std::span(data, static_cast<size_t>(count));
  };
  if (matrix->ops->getid == SUNMatGetID_Dense) return first(SM_DATA_D(matrix), SM_LDATA_D(matrix));
  if (matrix->ops->getid == SUNMatGetID_Band)
    return first(SM_DATA_B(matrix), SM_CONTENT_B(matrix)->ldata);
  if (matrix->ops->getid == SUNMatGetID_Sparse)
    return first(SM_DATA_S(matrix), SM_INDEXPTRS_S(matrix)[SM_NP_S(matrix)]);
  return {};
}

bool blame_non_finite(Message& message, const char* name, SUNMatrix matrix) {
  const std::span<const double> entries = stored_entries(matrix);
  const auto k = static_cast<sunindextype>(find(entries, is_non_finite));
  if (k < 0) return false;
  const auto [row, column] = position_of(matrix, k);
  message.add(" %s(%ld, %ld) = %g.", name, static_cast<long>(row), static_cast<long>(column),
              entries[k]);
  return true;
}

void blame_largest(Message& message, N_Vector error, N_Vector weights, N_Vector y,
                   const char* name) {
  constexpr double kLeastShare = 0.01;
  struct Suspect {
    double size;
    size_t index;
    double value;
  };
  std::array<Suspect, 3> worst{};
  double norm = 0;
  size_t count = 0;
  const auto weigh = [&](size_t first, auto errors, auto scales, auto values) {
    for (size_t i = 0; i < errors.size(); ++i) {
      Suspect candidate = {std::abs(errors[i] * scales[i]), first + i, values[i]};
      norm = std::hypot(norm, candidate.size);
      for (Suspect& place : worst) {
        if (candidate.size > place.size) std::swap(candidate, place);
      }
    }
  };
  if (!for_arrays(count, weigh, error, weights, y) || !std::isfinite(norm) || norm == 0) return;

  message.add(" Most to blame%s:", place_of(y));
  for (const Suspect& suspect : worst) {
    const double share = std::pow(suspect.size / norm, 2);
    const bool first = &suspect == worst.data();
    if (!first && share < kLeastShare) break;
    message.add("%s %s[%zu] = %g (%.3g%%)", first ? "" : ",", name, suspect.index, suspect.value,
                100 * share);
  }
  message.add(".");
}

void blame_first(Message& message, const char* what, N_Vector marks, bool (*predicate)(double),
                 N_Vector y) {
  Message name;
  name.add("%s y", what);
  blame_marked(message, name.text(), marks, predicate, y);
}

}  // namespace gnomon
