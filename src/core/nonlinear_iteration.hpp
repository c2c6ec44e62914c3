// The loop of a nonlinear solve. The Newton and fixed-point solvers run it on a user's callbacks;
// an integrator runs it on its own fused operations when none of theirs has been replaced.
#pragma once

#include <sundials/sundials_nonlinearsolver.h>

namespace gnomon {

inline constexpr int kDefaultMaxNonlinearIterations = 3;

struct IterationCounters {
  int& current;      // within the attempt, from 0
  long& iterations;  // added to
  long& failures;    // added to, for each attempt that fails
};

// A System has, each returning 0, a recoverable (positive) or a fatal (negative) flag:
//   evaluate()            the function at the iterate;
//   set_up(bad, fresh)    the linear solver; `bad` blames the Jacobian, `fresh` says it is new;
//   advance()             one iteration and its test: SUN_NLS_CONTINUE if it needs another;
// and also can_set_up(), and restart(), which goes back to the first guess.
template <class System>
[[gnu::always_inline]] inline int solve_nonlinear(System& system, bool set_up, int max_iterations,
                                                  IterationCounters counters) {
  // The first retry may only refactor with an old Jacobian, so a second one is allowed.
  constexpr int kMaxRetries = 2;
  bool fresh = false;
  for (int retries = 0;; ++retries) {
    counters.current = 0;
    int flag = system.evaluate();
    if (flag == 0 && set_up) flag = system.set_up(retries > 0, fresh);
    const bool started = flag == 0;
    while (flag == 0) {
      ++counters.iterations;
      flag = system.advance();
      if (flag == SUN_NLS_SUCCESS) return flag;
      if (flag != SUN_NLS_CONTINUE) break;
      flag = ++counters.current < max_iterations ? system.evaluate() : SUN_NLS_CONV_RECVR;
    }
    ++counters.failures;
    if (!started || flag < 0 || fresh || retries == kMaxRetries || !system.can_set_up())
      return flag;
    system.restart();
    set_up = true;
  }
}

}  // namespace gnomon
