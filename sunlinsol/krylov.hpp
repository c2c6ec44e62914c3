// What the Krylov solvers share. Their contents have the same members up to the work vectors.
#pragma once

#include <sundials/sundials_linearsolver.h>

#include <initializer_list>

#include "core/handle.hpp"
#include "core/vector_access.hpp"

namespace gnomon::krylov {

inline constexpr int kDefaultMaxIterations = 5;

// The system that a solver iterates on: (S1 P1^-1 A P2^-1 S2^-1) x~ = S1 P1^-1 (b - A x0), where
// x = x0 + P2^-1 S2^-1 x~. The methods return SUNLS_* flags.
struct System {
  SUNATimesFn times;
  void* times_data;
  SUNPSolveFn precondition;
  void* preconditioner_data;
  bool left;
  bool right;
  N_Vector s1;
  N_Vector s2;
  double tolerance;
  bool zero_guess;

  // z = A v
  int multiply(N_Vector v, N_Vector z) const;
  // z = P^-1 r
  int solve_preconditioner(N_Vector r, N_Vector z, int side) const;
  // result = the right-hand side above; `unscaled` is left holding it without S1.
  int initial_residual(N_Vector x, N_Vector b, N_Vector result, N_Vector unscaled) const;
  // result = P2^-1 S2^-1 v
  int to_solution(N_Vector v, N_Vector result, N_Vector scratch) const;
  // result = S1 P1^-1 A z. z may be `scratch`.
  int from_solution(N_Vector z, N_Vector result, N_Vector scratch) const;
  // result = the operator above times v
  int apply(N_Vector v, N_Vector result, N_Vector scratch) const;
  // x = x0 + P2^-1 S2^-1 correction
  int finish(N_Vector correction, N_Vector x, N_Vector scratch, N_Vector more_scratch) const;
  // x = x0 + change
  void add_to_guess(N_Vector change, N_Vector x) const;
};

// How a solve that stops with this residual has ended.
inline int verdict(double residual, double initial_residual, double tolerance) {
  if (residual <= tolerance) return SUNLS_SUCCESS;
  return residual < initial_residual ? SUNLS_RES_REDUCED : SUNLS_CONV_FAIL;
}

// Whether a method may divide by this.
inline bool is_usable_divisor(double value) { return std::isfinite(value) && value != 0; }

// Records the residual norm after `numiters` iterations, and prints it if asked to.
template <class Content>
void note_residual(Content& c, double norm) {
  c.resnorm = norm;
  if (c.print_level > 0 && c.info_file != nullptr)
    print(c.info_file, SUNLS_MSG_RESIDUAL, static_cast<long>(c.numiters), norm);
}

inline bool is_side(int pretype) { return pretype >= SUN_PREC_NONE && pretype <= SUN_PREC_BOTH; }

bool has_required_operations(Site function, N_Vector pattern);

// Makes a solver; `allocate_work(content)` adds its work space and says whether it could.
template <class Content, class AllocateWork>
SUNLinearSolver new_solver(const char* function, N_Vector pattern, int pretype, int max_iterations,
                           SUNContext context, const _generic_SUNLinearSolver_Ops& ops,
                           AllocateWork allocate_work) {
  if (!has_required_operations({function, context}, pattern)) return nullptr;
  SUNLinearSolver solver = new_handle<SUNLinearSolver, Content>(function, context, ops);
  if (solver == nullptr) return nullptr;
  auto& c = *static_cast<Content*>(solver->content);
  c.pretype = is_side(pretype) ? pretype : SUN_PREC_NONE;
  c.maxl = max_iterations > 0 ? max_iterations : kDefaultMaxIterations;
  c.info_file = stdout;
  if (allocate_work(c)) return solver;
  ops.free(solver);
  return refuse(nullptr, {function, context}, kOutOfMemory);
}

inline bool clone_all(N_Vector pattern, std::initializer_list<N_Vector*> slots) {
  return std::ranges::all_of(
      slots, [&](N_Vector* slot) { return (*slot = N_VClone(pattern)) != nullptr; });
}

// Frees a solver after `release_work(content)`.
template <class Content, class ReleaseWork>
int free_solver(SUNLinearSolver solver, ReleaseWork release_work) {
  if (solver != nullptr && solver->content != nullptr)
    release_work(*static_cast<Content*>(solver->content));
  free_with_content(solver);
  return SUNLS_SUCCESS;
}

// Runs action(content), which gives a flag or nothing.
template <class Content, class Action>
int with_content(const char* function, SUNLinearSolver solver, Action action) {
  auto* content = content_of<Content>(function, solver);
  if (content == nullptr) return SUNLS_MEM_NULL;
  if constexpr (std::is_void_v<decltype(action(*content))>) {
    action(*content);
    return SUNLS_SUCCESS;
  } else {
    return action(*content);
  }
}

template <class Content, class Member>
Member get(const char* function, SUNLinearSolver solver, Member Content::*member,
           std::type_identity_t<Member> if_null) {
  const auto* content = content_of<Content>(function, solver);
  return content != nullptr ? content->*member : if_null;
}

// Sets a member, unless there is an `objection`.
template <class Content, class Member>
int set(const char* function, SUNLinearSolver solver, Member Content::*member,
        std::type_identity_t<Member> value, const char* objection = nullptr) {
  return with_content<Content>(function, solver, [&](Content& c) {
    if (objection != nullptr) return refuse_for(solver, SUNLS_ILL_INPUT, function, objection);
    c.*member = value;
    return SUNLS_SUCCESS;
  });
}

template <class Content>
int set_pretype(const char* function, SUNLinearSolver solver, int pretype) {
  return set(function, solver, &Content::pretype, pretype,
             is_side(pretype) ? nullptr : "pretype must be one of the SUN_PREC_* values.");
}

template <class Content>
int set_max_iterations(const char* function, SUNLinearSolver solver, int count) {
  return set(function, solver, &Content::maxl, count > 0 ? count : kDefaultMaxIterations);
}

template <class Content>
int set_print_level(const char* function, SUNLinearSolver solver, int level) {
  return set(function, solver, &Content::print_level, level,
             level == 0 || level == 1 ? nullptr : "The print level must be 0 or 1.");
}

template <class Content>
int set_product(const char* function, SUNLinearSolver solver, void* data, SUNATimesFn times) {
  return with_content<Content>(function, solver, [&](Content& c) {
    c.ATimes = times;
    c.ATData = data;
  });
}

template <class Content>
int set_preconditioner(const char* function, SUNLinearSolver solver, void* data, SUNPSetupFn setup,
                       SUNPSolveFn solve) {
  return with_content<Content>(function, solver, [&](Content& c) {
    c.Psetup = setup;
    c.Psolve = solve;
    c.PData = data;
  });
}

template <class Content>
int set_scaling(const char* function, SUNLinearSolver solver, N_Vector s1, N_Vector s2) {
  return with_content<Content>(function, solver, [&](Content& c) {
    c.s1 = s1;
    c.s2 = s2;
  });
}

template <class Content>
int check_callbacks(Site function, const Content& c) {
  if (c.ATimes == nullptr)
    return refuse(SUNLS_ATIMES_NULL, function, "The product A v has not been set.");
  if (c.pretype == SUN_PREC_NONE || c.Psolve != nullptr) return SUNLS_SUCCESS;
  return refuse(SUNLS_PSOLVE_NULL, function,
                "Preconditioning is selected, but no preconditioner is given.");
}

template <class Content>
int initialize(const char* function, SUNLinearSolver solver) {
  return with_content<Content>(function, solver, [&](Content& c) {
    return c.last_flag = check_callbacks({function, solver}, c);
  });
}

template <class Content>
int set_up(const char* function, SUNLinearSolver solver) {
  return with_content<Content>(function, solver, [](Content& c) {
    const int result = c.Psetup != nullptr ? c.Psetup(c.PData) : 0;
    if (result == 0) return c.last_flag = SUNLS_SUCCESS;
    return c.last_flag = result < 0 ? SUNLS_PSET_FAIL_UNREC : SUNLS_PSET_FAIL_REC;
  });
}

template <class Content>
int space(const char* function, SUNLinearSolver solver, long* reals, long* integers,
          Workspace (*count)(const Content&)) {
  if (!given(function, reals, integers)) return SUNLS_MEM_NULL;
  return with_content<Content>(function, solver, [&](const Content& c) {
    const Workspace total = count(c);
    *reals = total.reals;
    *integers = total.integers;
  });
}

// Whether x and b are there, and as long as the solver's own vector; complains otherwise.
bool operands_fit(Site function, N_Vector own, N_Vector x, N_Vector b);

// Checks the call and runs iterate(content, system). `own` is any work vector of the content.
template <class Content, class Iterate>
int solve(const char* function, SUNLinearSolver solver, N_Vector Content::*own, N_Vector x,
          N_Vector b, double tolerance, Iterate iterate) {
  return with_content<Content>(function, solver, [&](Content& c) {
    System system = {c.ATimes,
                     c.ATData,
                     c.Psolve,
                     c.PData,
                     (c.pretype & SUN_PREC_LEFT) != 0,
                     (c.pretype & SUN_PREC_RIGHT) != 0,
                     nullptr,
                     nullptr,
                     tolerance,
                     c.zeroguess != 0};
    if constexpr (requires { c.s1; }) {
      system.s1 = c.s1;
      system.s2 = c.s2;
    }
    c.zeroguess = SUNFALSE;
    c.numiters = 0;
    c.last_flag = operands_fit({function, solver}, c.*own, x, b)
                      ? check_callbacks({function, solver}, c)
                      : SUNLS_ILL_INPUT;
    if (c.last_flag == SUNLS_SUCCESS) c.last_flag = iterate(c, system);
    return c.last_flag;
  });
}

}  // namespace gnomon::krylov
