// The doors to the calls on a forward record and on backward problems, and the work of those that
// are the same in both families.
#pragma once

#include "integration/multistep/adjoint/adjoint.hpp"
#include "integration/multistep/api/call.hpp"

namespace gnomon::multistep {

// Whose flags a call gives. That for a missing record is the same in both.
enum class Flags { kIntegrator, kLinear };

inline constexpr int kNoBackwardLinearSolver = -102;

[[gnu::cold]] int refuse_without_record(const Call& call);
[[gnu::cold]] int refuse_which(const Call& call, const Adjoint& adjoint, int which, Flags flags);

// Runs action(call, adjoint, arguments), which gives a flag or nothing.
template <class Own, Flags kFlags = Flags::kIntegrator, class Action, class... Arguments>
int with_adjoint(const char* function, void* memory, Action action, Arguments... arguments) {
  if (memory == nullptr)
    return refuse_null_handle(Own::dialect(), function, kFlags == Flags::kLinear);
  auto& core = *static_cast<Core*>(memory);
  const Own call = Own::of(function, core, core.client.reporter);
  Adjoint* adjoint = Adjoint::of(call.core);
  return adjoint != nullptr ? flag_of(action, call, *adjoint, arguments...)
                            : refuse_without_record(call);
}

// Runs action(call, problem). The call is on the backward integrator, under the caller's name.
template <class Own, class Problem, Flags kFlags = Flags::kIntegrator, class Action>
int with_backward(const char* function, void* memory, int which, Action action) {
  return with_adjoint<Own, kFlags>(function, memory, [&](const Own& call, const Adjoint& adjoint) {
    if (which < 0 || which >= std::ssize(adjoint.problems))
      return refuse_which(call, adjoint, which, kFlags);
    auto& problem = static_cast<Problem&>(*adjoint.problems[which]);
    return flag_of(action, Own::of(function, problem.core, call.reporter), problem);
  });
}

// Passes a call on to the backward integrator, as the forward function `inner`.
template <class Own, Flags kFlags = Flags::kIntegrator, class... Parameters>
int pass_to_backward(const char* function, void* memory, int which,
                     int (*inner)(void*, Parameters...),
                     std::type_identity_t<Parameters>... arguments) {
  return with_backward<Own, Backward, kFlags>(
      function, memory, which,
      [&](const Own& call, const Backward&) { return inner(&call.core, arguments...); });
}

int start_record(const Call& call, long steps, int interpolation);
void free_record(void* memory);
// Gives what solve() does, which makes a recorded call.
template <class Solve>
int solve_forward(const Call& call, Adjoint& adjoint, int* checkpoints, Solve solve) {
  if (checkpoints == nullptr) return call.refuse_input("ncheck = NULL illegal.");
  adjoint.record().open();
  const int flag = solve();
  *checkpoints = static_cast<int>(std::max<size_t>(adjoint.record().size(), 1) - 1);
  return flag;
}

// The value, or its derivative.
int get_recorded(const Call& call, Adjoint& adjoint, double t, int derivative, N_Vector result);
int get_current_checkpoint(const Call& call, Adjoint& adjoint, void** address);
int get_hermite_point(const Call& call, Adjoint& adjoint, int which, double* t, N_Vector y,
                      N_Vector slope);
int get_polynomial_point(const Call& call, Adjoint& adjoint, int which, double* t, int* order,
                         N_Vector y);

template <class Description>
int describe_checkpoints(const Call& call, Adjoint& adjoint, Description* next) {
  if (next == nullptr) return call.refuse_input("ckpnt = NULL illegal.");
  const Record& record = adjoint.record();
  for (size_t i = record.size(); i-- > 0;) {
    Checkpoint* checkpoint = record[i].checkpoint.get();
    *next++ = {checkpoint,
               i > 0 ? record[i - 1].checkpoint.get() : nullptr,
               record[i].start(),
               record[i].end,
               checkpoint->clock.steps,
               checkpoint->order,
               checkpoint->clock.h};
  }
  return 0;
}

// Takes the problem over; it is null if memory has run out.
int add_problem(const Call& call, Adjoint& adjoint, Backward* problem, int* which);
// After its integrator has been initialised.
int keep_start(const Call& call, Backward& problem, N_Vector y0);
int need_problem(const Call& call, const Backward& problem);
int solve_backward(const Call& call, Adjoint& adjoint, double tout, int task);
int get_backward(const Call& call, const Backward& problem, double* t, N_Vector y);

}  // namespace gnomon::multistep
