#include "arkode/consistent_start.hpp"

#include "core/scatter.hpp"
#include "core/vector_access.hpp"
#include "integration/blame.hpp"
#include "integration/first_step.hpp"
#include "integration/give_up.hpp"

namespace gnomon::arkode {
namespace {

constexpr double kNegligibleMove = 0.01;  // in tolerances
constexpr double kRoundoffMove = 1;

// Down an exponential, as that of a diode, each Jacobian gains a few powers of e at most.
constexpr DampingOptions kStartDamping = {.tolerance = kNegligibleMove,
                                          .least_move = 0.1 * kNegligibleMove,
                                          .max_jacobians = 300,
                                          .max_backtracks = 1000};

}  // namespace

int LinearlyImplicit::start(double h, Message& message) {
  renews_ = true;
  return frame_.mass != nullptr ? Start(*this).make_consistent(h, message) : 0;
}

LinearlyImplicit::Start::Start(LinearlyImplicit& method)
    : method_(method),
      frame_(method.frame_),
      state_(frame_.trajectory.state()),
      trial_(frame_.stage),
      direction_(method.slopes_[method.spare(0)]),
      update_(frame_.error),
      drift_(method.solver_.known()),
      conserved_weights_(method.solver_.correction()),
      f_(method.slopes_[method.f_slot(kImplicit)]) {}

// Into f_. A null y is the state, where the matrix is taken too.
int LinearlyImplicit::Start::sum_parts(double t, N_Vector y) {
  if (y == nullptr) {
    if (const int flag = method_.evaluate_first()) return flag;
    method_.take_point();
  }
  for (const Part part : {kImplicit, kExplicit}) {
    if (!method_.active_[part]) continue;
    const size_t slot = y != nullptr ? method_.f_slot(part) : method_.slot(part, 0);
    if (const int flag = y != nullptr ? method_.evaluate(part, t, y, slot) : 0) return flag;
    N_Vector value = method_.slopes_[slot];
    part == kImplicit ? N_VScale(1, value, f_) : N_VLinearSum(1, f_, 1, value, f_);
  }
  return 0;
}

int LinearlyImplicit::Start::euler_step(double h, N_Vector result) {
  N_VScale(h, f_, result);
  return method_.solve(result);
}

int LinearlyImplicit::Start::evaluate() {
  const int flag = sum_parts(frame_.start, is_at_base_ ? nullptr : trial_);
  if (flag != 0) return flag < 0 ? flag : kCallback;
  return is_finite(f_, update_) ? 0 : kCallback;
}

int LinearlyImplicit::Start::measure(double& norm) {
  int flag = euler_step(shift_, update_);
  if (flag == 0) flag = frame_.mass->apply(update_, drift_);
  if (flag == 0) flag = method_.solve(drift_);
  if (flag != 0) return flag < 0 ? flag : kMatrix;
  N_VLinearSum(1, update_, -1, drift_, update_);
  norm = N_VWrmsNorm(update_, frame_.point.weights);
  return std::isfinite(norm) ? 0 : kMatrix;
}

double LinearlyImplicit::Start::take_direction(double norm) {
  N_VScale(1, update_, direction_);
  return length_ = norm;
}

void LinearlyImplicit::Start::move(double share) {
  is_at_base_ = share == 0;
  if (!is_at_base_) N_VLinearSum(1, state_, share, direction_, trial_);
}

void LinearlyImplicit::Start::accept() {
  N_VScale(1, trial_, state_);
  method_.forget();
  has_moved_ = true;
}

// The tolerance of a component of M y is what the tolerances of y make of it. Where its terms
// cancel, as for a capacitor between two nodes, scattered signs show it. An equation without M has
// the weight zero.
void LinearlyImplicit::Start::weigh_conserved() {
  N_Vector sum = conserved_weights_;
  N_VConst(0, sum);
  N_VInv(frame_.point.weights, direction_);
  for (int pass = 0; pass < 2; ++pass) {
    const std::span<double> elements = host_elements(direction_);
    if (pass > 0 && std::ssize(elements) != length_if_known(state_)) break;
    for (size_t i = 0; pass > 0 && i < elements.size(); ++i)
      elements[i] *= (i % 2 == 0 ? 1 : -1) * (0.5 + scatter(i));
    if (frame_.mass->apply(direction_, drift_) != 0) break;  // and measure() reports it
    N_VAbs(drift_, drift_);
    N_VLinearSum(1, sum, 1, drift_, sum);
  }
  N_VProd(sum, sum, drift_);
  N_VAddConst(drift_, DBL_MIN, drift_);
  N_VDiv(sum, drift_, conserved_weights_);
}

// The part of the update that is not algebraic, as a multiple of what is negligible. It shows in
// M y, and in the variables that follow M y, whose tolerances may be tighter.
int LinearlyImplicit::Start::measure_leak(double& leak) {
  double norm = 0;
  int result = method_.set_up(shift_);
  if (result == 0) result = measure(norm);
  if (result == 0) result = frame_.mass->apply(update_, direction_);
  if (result != 0) return result < 0 ? result : kMatrix;
  leak = N_VWrmsNorm(direction_, conserved_weights_) / (kNegligibleMove + 1e3 * kRoundoff * norm);
  if (norm <= kNegligibleMove) leak = 0;
  if (norm <= kNegligibleMove || leak > 1) return 0;
  if ((result = method_.solve(direction_)) != 0) return result < 0 ? result : kMatrix;
  leak = N_VWrmsNorm(direction_, frame_.point.weights) / (0.1 * kNegligibleMove + 0.01 * norm);
  return 0;
}

// A mode that is faster than the shift looks algebraic, but an update that moves it changes M y.
// So the shift shrinks until M y stays, or until M - shift J has lost J to rounding.
int LinearlyImplicit::Start::set_up() {
  constexpr int kMostFailures = 10;
  constexpr double kMostShrinking = 1e-4;
  N_Vector weights = frame_.point.weights;
  if (has_moved_) {  // the tolerances of the guess may be below the round-off of the new values
    N_VInv(weights, weights);
    N_VAbs(state_, update_);
    N_VLinearSum(1, weights, 1e-10, update_, weights);
    N_VInv(weights, weights);
  }
  weigh_conserved();
  method_.renews_ = true;
  double last_regular = 0;
  double last_leak = HUGE_VAL;
  for (int failures = 0;;) {
    double leak = 0;
    const int result = measure_leak(leak);
    if (result < 0 || (result == 0 && !(leak > 1))) return result;
    if (result > 0 && last_regular != 0) {
      shift_ = last_regular;
      return measure_leak(leak);
    }
    if (result > 0 && ++failures == kMostFailures) return result;
    if (result == 0) last_regular = shift_;
    const bool falls = result == 0 && leak < 0.5 * std::exchange(last_leak, leak);
    const double factor =
        falls ? std::clamp(0.3 / std::sqrt(leak), kMostShrinking, 0.1) : kMostShrinking;
    if (!std::isnormal(factor * shift_)) return result;
    shift_ *= factor;
  }
}

int LinearlyImplicit::Start::make_consistent(double h, Message& message) {
  constexpr double kLongestShift = 1e20;
  frame_.start = frame_.trajectory.time();
  shift_ = std::clamp(0.03 * h, -kLongestShift, kLongestShift);
  frame_.point.h = h;
  method_.solver_.matrix()->doubt_differences();
  N_Vector given = frame_.trajectory.next();
  N_VScale(1, state_, given);
  const int result = solve(kStartDamping);
  method_.renews_ = true;
  // The round-off in f may keep the updates from falling further.
  if (result == 0 || (result == kNoDescent && length_ <= kRoundoffMove)) return 0;
  if (result > 0) explain(result, message);
  N_VScale(1, given, state_);
  method_.forget();
  return result < 0 ? result : ARK_CONV_FAILURE;
}

void LinearlyImplicit::Start::explain(int trouble, Message& message) const {
  message.add("At t = %g, no consistent values were found for the algebraic variables.",
              frame_.start);
  if (trouble == kFirstCallback || trouble == kCallback) {
    if (!blame_non_finite(message, "The right-hand side gave ydot", f_))
      message.add(" The right-hand side returned a recoverable error.");
  } else if (trouble == kMatrix) {
    method_.solver_.matrix()->explain(message);
  } else {
    blame_largest(message, direction_, frame_.point.weights, state_);
  }
  message.add(" Start nearer to them, and check that the DAE has index 1.");
}

// Two linearly implicit Euler steps in a row differ by h^2 y''. Their difference also has what
// time alone does to the algebraic variables. Returns what an attempt does.
int LinearlyImplicit::Start::probe(double h, double& curvature) {
  int flag = sum_parts(frame_.start, nullptr);
  if (flag == 0) flag = method_.set_up(h);
  if (flag == 0) flag = euler_step(h, direction_);
  if (flag != 0) return flag;
  N_VLinearSum(1, state_, 1, direction_, trial_);
  flag = sum_parts(frame_.start + h, trial_);
  if (flag == 0) flag = euler_step(h, update_);
  if (flag != 0) return flag;
  N_VLinearSum(1, update_, -1, direction_, update_);
  curvature = N_VWrmsNorm(update_, frame_.point.weights) / h / h;
  return 0;
}

// The probes start long, since in a short one a singular M hides J.
int LinearlyImplicit::Start::estimate_first_step(double target, double& h) {
  const double t0 = frame_.start;
  const double rate =
      fastest_rate(state_, drift_, frame_.point.weights, trial_, update_) / std::abs(shift_);
  auto search = FirstStepSearch::for_any_target(t0, target, rate, 1e-5 * std::abs(target - t0));
  const double direction = target > t0 ? 1 : -1;
  method_.renews_ = has_moved_;
  int flag = 0;
  while (flag >= 0 && !search.is_done()) {
    double curvature = NAN;
    flag = probe(direction * search.trial(), curvature);
    search.report(curvature);
  }
  h = direction * search.step();
  method_.renews_ = true;
  return std::min(flag, 0);  // the attempts deal with a recoverable failure
}

}  // namespace gnomon::arkode
