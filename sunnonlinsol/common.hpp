// What the Newton and fixed-point solvers share. Their contents name these members alike.
#pragma once

#include "core/handle.hpp"
#include "core/nonlinear_iteration.hpp"
#include "core/stack.hpp"

namespace gnomon::nonlinear {

template <class Content>
SUNNonlinearSolver new_solver(const char* function, N_Vector pattern, SUNContext context,
                              const _generic_SUNNonlinearSolver_Ops& ops) {
  using Ops = _generic_N_Vector_Ops;
  if (!given(function, pattern)) return nullptr;
  if (!implements<&Ops::nvclone>(pattern) || !implements<&Ops::nvscale>(pattern) ||
      !implements<&Ops::nvlinearsum>(pattern)) {
    return refuse(nullptr, {function, context},
                  "A nonlinear solver needs a vector with N_VClone, N_VScale and N_VLinearSum.");
  }
  SUNNonlinearSolver solver = new_handle<SUNNonlinearSolver, Content>(function, context, ops);
  if (solver == nullptr) return nullptr;
  auto& c = *static_cast<Content*>(solver->content);
  c.maxiters = kDefaultMaxNonlinearIterations;
  c.info_file = stdout;
  c.delta = N_VClone(pattern);
  if (c.delta != nullptr) return solver;
  free_with_content(solver);
  return refuse(nullptr, {function, context}, kOutOfMemory);
}

// Sets a member, unless there is an `objection`.
template <class Content, class Member>
int set(const char* function, SUNNonlinearSolver solver, Member Content::*member,
        std::type_identity_t<Member> value, const char* objection = nullptr) {
  auto* content = content_of<Content>(function, solver);
  if (content == nullptr) return SUN_NLS_MEM_NULL;
  if (objection != nullptr) return refuse_for(solver, SUN_NLS_ILL_INPUT, function, objection);
  content->*member = value;
  return SUN_NLS_SUCCESS;
}

template <class Content, class Member>
int get(const char* function, SUNNonlinearSolver solver, Member Content::*member, Member* value) {
  const auto* content = content_of<Content>(function, solver);
  if (content == nullptr || !given(function, value)) return SUN_NLS_MEM_NULL;
  *value = content->*member;
  return SUN_NLS_SUCCESS;
}

template <class Content, class Callback>
int set_callback(const char* function, SUNNonlinearSolver solver, Callback Content::*member,
                 Callback callback) {
  return set(function, solver, member, callback,
             callback != nullptr ? nullptr : "The function is NULL.");
}

template <class Content>
int set_test(const char* function, SUNNonlinearSolver solver, SUNNonlinSolConvTestFn test,
             void* data) {
  if (const int flag = set_callback(function, solver, &Content::CTest, test)) return flag;
  return set(function, solver, &Content::ctest_data, data);
}

template <class Content>
int set_max_iterations(const char* function, SUNNonlinearSolver solver, int count) {
  return set(function, solver, &Content::maxiters, count,
             count >= 1 ? nullptr : "At least one iteration must be allowed.");
}

template <class Content>
int set_print_level(const char* function, SUNNonlinearSolver solver, int level) {
  return set(function, solver, &Content::print_level, level,
             level == 0 || level == 1 ? nullptr : "The print level must be 0 or 1.");
}

// Checks that the callbacks are there, and clears the counters.
template <class Content>
int initialize(const char* function, SUNNonlinearSolver solver) {
  auto* c = content_of<Content>(function, solver);
  if (c == nullptr) return SUN_NLS_MEM_NULL;
  if (c->Sys == nullptr)
    return refuse(SUN_NLS_MEM_NULL, {function, solver}, "The system function has not been set.");
  if (c->CTest == nullptr)
    return refuse(SUN_NLS_MEM_NULL, {function, solver}, "The convergence test has not been set.");
  if constexpr (requires { c->LSolve; }) {
    if (c->LSolve == nullptr)
      return refuse(SUN_NLS_MEM_NULL, {function, solver},
                    "Newton's method needs a linear solver, and none has been set.");
  }
  c->niters = c->nconvfails = 0;
  return SUN_NLS_SUCCESS;
}

// The arguments of one solve.
template <class Content>
struct Call {
  SUNNonlinearSolver solver;
  Content& c;
  N_Vector y;
  N_Vector weights;
  double tolerance;
  void* memory;

  // Judges the iterate after its change by c.delta.
  int test() const {
    const int result = c.CTest(solver, y, c.delta, tolerance, weights, c.ctest_data);
    if (c.print_level > 0 && c.info_file != nullptr && weights != nullptr) {
      print(c.info_file, SUN_NLS_MSG_RESIDUAL, static_cast<long>(c.curiter),
            N_VWrmsNorm(c.delta, weights));
    }
    return result;
  }
};

// System is constructed from a Call.
template <class Content, class System>
int solve(const char* function, SUNNonlinearSolver solver, N_Vector y, N_Vector weights,
          double tolerance, bool set_up, void* memory) {
  if (const int flag = initialize<Content>(function, solver)) return flag;
  if (!given(function, y)) return SUN_NLS_MEM_NULL;
  auto& c = *static_cast<Content*>(solver->content);
  System system{{solver, c, y, weights, tolerance, memory}};
  return solve_nonlinear(system, set_up && system.can_set_up(), c.maxiters,
                         {c.curiter, c.niters, c.nconvfails});
}

}  // namespace gnomon::nonlinear
