// What the direct solvers share: the checks at their doors and their small operations.
#pragma once

#include <sundials/sundials_linearsolver.h>

#include <cstring>

#include "core/vector_access.hpp"
#include "sunmatrix/content.hpp"

namespace gnomon::direct {

// Whether `a`, a matrix's content or null, is n x n; complains otherwise.
template <class Content>
bool has_size(Site function, const Content* a, sunindextype n) {
  if (a == nullptr) return false;
  if (a->M == n && a->N == n) return true;
  complain(function, "The matrix is %ld x %ld, but the solver needs %ld x %ld.",
           static_cast<long>(a->M), static_cast<long>(a->N), static_cast<long>(n),
           static_cast<long>(n));
  return false;
}

// Whether a solver can be made for `a` and vectors like y. The pattern y needs no storage.
template <class Content>
bool can_solve(Site function, const Content* a, N_Vector y) {
  if (a == nullptr || !given(function, y)) return false;
  if (y->ops->nvgetarraypointer == nullptr) {
    return refuse(false, function,
                  "A direct solver needs a vector that implements N_VGetArrayPointer.");
  }
  const sunindextype length = length_if_known(y);
  return has_size(function, a, length >= 0 ? length : a->N);
}

// Copies b to x, for a solve in place. Gives the array of x, or null with a message.
inline double* start_solve(Site function, bool is_factored, sunindextype n, N_Vector x,
                           N_Vector b) {
  if (!is_factored)
    return refuse(nullptr, function,
                  "There are no factors: a solve needs a successful SUNLinSolSetup first.");
  double* solution = array_of_length(function, "x", x, n);
  if (solution == nullptr || array_of_length(function, "b", b, n) == nullptr) return nullptr;
  // Through the vector's own operation, which may also keep a device copy in step.
  if (x != b) N_VScale(1, b, x);
  return N_VGetArrayPointer(x);
}

// The rest is for the contents with N, pivots and last_flag, and `is_factored` after them.

template <class Content>
int free_solver(SUNLinearSolver solver) {
  if (solver != nullptr && solver->content != nullptr)
    std::free(static_cast<Content*>(solver->content)->pivots);
  free_with_content(solver);
  return SUNLS_SUCCESS;
}

// `extra` is a number of reals, which follow the pivots in their block.
template <class Content>
SUNLinearSolver new_solver(const char* function, sunindextype n, SUNContext context,
                           const _generic_SUNLinearSolver_Ops& ops, int64_t extra = 0) {
  SUNLinearSolver solver = new_handle<SUNLinearSolver, Content>(function, context, ops);
  if (solver == nullptr) return nullptr;
  auto* content = static_cast<Content*>(solver->content);
  content->N = n;
  content->pivots = static_cast<sunindextype*>(static_cast<void*>(allocate<double>(n + extra)));
  if (content->pivots != nullptr) return solver;
  free_with_content(solver);
  return refuse(nullptr, {function, context}, kOutOfMemory);
}

template <class Content>
void* extra_of(const Content& content) {
  return static_cast<double*>(static_cast<void*>(content.pivots)) + content.N;
}

template <class Content>
int initialize(const char* function, SUNLinearSolver solver) {
  auto* content = content_of<Content>(function, solver);
  if (content == nullptr) return SUNLS_MEM_NULL;
  content->last_flag = SUNLS_SUCCESS;
  return SUNLS_SUCCESS;
}

template <class Content>
sunindextype last_flag(const char* function, SUNLinearSolver solver) {
  const auto* content = content_of<Content>(function, solver);
  return content != nullptr ? content->last_flag : SUNLS_MEM_NULL;
}

template <class Content>
int space(const char* function, SUNLinearSolver solver, long* reals, long* integers) {
  const auto* content = content_of<Content>(function, solver);
  if (content == nullptr || !given(function, reals, integers)) return SUNLS_MEM_NULL;
  *reals = 0;
  *integers = 2 + content->N;
  return SUNLS_SUCCESS;
}

// Runs factor(content, matrix content), which gives 0 or the column of a zero pivot.
template <class Content, class MatrixContent, class Factor>
int set_up(const char* function, SUNLinearSolver solver, const MatrixContent* a, Factor factor) {
  auto* content = content_of<Content>(function, solver);
  if (content == nullptr) return SUNLS_MEM_NULL;
  bool fits = has_size({function, solver}, a, content->N);
  if constexpr (std::is_same_v<MatrixContent, BandContent>)
    fits = fits && band_columns(*a).has_room_for_factors({function, solver});
  content->last_flag = fits ? static_cast<sunindextype>(factor(*content, *a)) : SUNLS_ILL_INPUT;
  content->is_factored = content->last_flag == 0;
  return content->last_flag > 0 ? SUNLS_LUFACT_FAIL : static_cast<int>(content->last_flag);
}

// Runs substitute(content, matrix content, array) on a copy of b in x.
template <class Content, class MatrixContent, class Substitute>
int solve(const char* function, SUNLinearSolver solver, const MatrixContent* a, N_Vector x,
          N_Vector b, Substitute substitute) {
  auto* content = content_of<Content>(function, solver);
  if (content == nullptr) return SUNLS_MEM_NULL;
  double* solution = has_size({function, solver}, a, content->N)
                         ? start_solve({function, solver}, content->is_factored, content->N, x, b)
                         : nullptr;
  if (solution != nullptr) substitute(*content, *a, solution);
  content->last_flag = solution != nullptr ? SUNLS_SUCCESS : SUNLS_ILL_INPUT;
  return static_cast<int>(content->last_flag);
}

}  // namespace gnomon::direct
