// The heuristics of an implicit solve, on scalars alone.
#pragma once

#include <sundials/sundials_nonlinearsolver.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace gnomon {

// Judges an iteration by the size of its updates and the rate at which they have been falling. The
// rate carries over from one solve to the next for as long as the matrix is the same.
struct ConvergenceTest {
  double rate_memory = 0.3;  // the least share of the old rate that a new one keeps
  double divergence = 2;     // the growth of an update that ends the attempt
  double rate = 1;
  double last_update = 0;

  // SUN_NLS_SUCCESS, SUN_NLS_CONTINUE or SUN_NLS_CONV_RECVR.
  int judge(double update, int iteration, double tolerance) {
    if (!std::isfinite(update)) [[unlikely]]
      return SUN_NLS_CONV_RECVR;
    if (iteration > 0) rate = std::max(rate_memory * rate, update / last_update);
    if (update * std::min(1.0, rate) <= tolerance) return SUN_NLS_SUCCESS;
    if (iteration > 0 && update > divergence * last_update) return SUN_NLS_CONV_RECVR;
    last_update = update;
    return SUN_NLS_CONTINUE;
  }
};

// The same for a DAE, as in DASSL: it bounds the sum of the updates that are still to come.
struct RemainderTest {
  static constexpr double kWithNewMatrix = 20;
  static constexpr double kWithNewGamma = 100;

  double remainder = kWithNewMatrix;  // per unit of an update
  double first_update = 0;
  double gamma = 0;

  void aim(double new_gamma) {
    if (std::exchange(gamma, new_gamma) != new_gamma) remainder = kWithNewGamma;
  }

  int judge(double update, int iteration, double tolerance) {
    if (!std::isfinite(update)) [[unlikely]]
      return SUN_NLS_CONV_RECVR;
    if (iteration == 0) {
      first_update = update;
    } else {
      const double fall = update / first_update;
      const double rate = iteration == 1   ? fall
                          : iteration == 2 ? std::sqrt(fall)
                                           : std::pow(fall, 1.0 / iteration);
      if (rate > 0.9) return SUN_NLS_CONV_RECVR;
      remainder = rate / (1 - rate);
    }
    return remainder * update <= tolerance ? SUN_NLS_SUCCESS : SUN_NLS_CONTINUE;
  }
};

// When the Newton matrix I - gamma J is formed again.
struct SetupSchedule {
  static constexpr long kDefaultInterval = 20;
  static constexpr double kDefaultGammaChange = 0.3;

  long interval = kDefaultInterval;
  double gamma_change = kDefaultGammaChange;

  bool operator==(const SetupSchedule&) const = default;

  bool is_due(long steps_since, double gamma_ratio) const {
    return steps_since >= interval || std::abs(gamma_ratio - 1) > gamma_change;
  }
  bool is_due_for_dae(double gamma_ratio) const {
    return std::abs(gamma_ratio - 1) > gamma_change * (gamma_ratio + 1);
  }
};

enum class SetupReason {
  kRoutine,      // the schedule, or a failed error test
  kSlowNewton,   // the iteration has just failed with an old Jacobian
  kFailedSolve,  // the last attempt at this step failed, and the step is shorter now
};

// When such a set-up also evaluates J again.
struct JacobianSchedule {
  static constexpr long kDefaultInterval = 51;
  static constexpr double kDefaultGammaChange = 0.2;

  long interval = kDefaultInterval;
  double gamma_change = kDefaultGammaChange;

  bool operator==(const JacobianSchedule&) const = default;

  bool is_due(SetupReason reason, long steps_since, double gamma_ratio) const {
    // If gamma has moved far, that explains a slow iteration better than the age of J.
    return steps_since >= interval || reason == SetupReason::kFailedSolve ||
           (reason == SetupReason::kSlowNewton && std::abs(gamma_ratio - 1) < gamma_change);
  }
};

}  // namespace gnomon
