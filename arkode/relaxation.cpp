#include "arkode/relaxation.hpp"

#include "core/vector_access.hpp"

namespace gnomon::arkode {

int Relaxation::begin() {
  N_Vector state = frame_.trajectory.state();
  change_ = 0;
  if (step_ != nullptr && length_if_known(step_.get()) == length_if_known(state)) return 0;
  step_.reset();
  return clone_into(gradient_, state) && clone_into(step_, state) ? 0 : ARK_MEM_FAIL;
}

int Relaxation::evaluate(N_Vector y, double& value) {
  const Client& client = frame_.point.client;
  ++counts.functions;
  const int result = client.call(options.function, y, &value, client.user_data);
  return result < 0                            ? ARK_RELAX_FUNC_FAIL
         : result > 0 || !std::isfinite(value) ? kRelaxationRecoverable
                                               : 0;
}

int Relaxation::take_gradient(N_Vector y) {
  const Client& client = frame_.point.client;
  ++counts.gradients;
  const int result = client.call(options.gradient, y, gradient_.get(), client.user_data);
  return result < 0 ? ARK_RELAX_JAC_FAIL : result > 0 ? kRelaxationRecoverable : 0;
}

int Relaxation::watch(size_t /*stage*/, N_Vector y, N_Vector weighted_slope) {
  if (weighted_slope == nullptr) return 0;
  if (const int flag = take_gradient(y)) return flag;
  change_ += N_VDotProd(gradient_.get(), weighted_slope);
  return 0;
}

// Leaves y + r d in next().
int Relaxation::residual(double r, double& value) {
  N_VLinearSum(1, frame_.trajectory.state(), r, step_.get(), frame_.trajectory.next());
  const int flag = evaluate(frame_.trajectory.next(), value);
  value = value - before_ - r * change_;
  // Less than the rounding of xi cannot be told from zero.
  if (std::abs(value) < std::max(options.residual_tolerance, 2 * kRoundoff * std::abs(before_)))
    value = 0;
  return flag;
}

int Relaxation::solve_by_newton(double& r) {
  for (int i = 0; i < options.max_iterations; ++i) {
    double value = 0;
    if (const int flag = residual(r, value); flag != 0 || value == 0) return flag;
    if (const int flag = take_gradient(frame_.trajectory.next())) return flag;
    ++counts.iterations;
    const double move = value / (N_VDotProd(gradient_.get(), step_.get()) - change_);
    if (!std::isfinite(move)) break;
    if (std::abs(move) < tolerance_at(std::exchange(r, r - move))) return 0;
  }
  return kRelaxationRecoverable;
}

// The residual is convex and vanishes at 0, so it is negative up to the root.
int Relaxation::bracket(double& low, double& at_low, double& high, double& at_high) {
  for (int i = 0; i < 10; ++i) {
    if (const int flag = residual(low *= 0.9, at_low)) return flag;
    if (const int flag = residual(high *= 1.1, at_high)) return flag;
    if (at_low * at_high <= 0) return 0;
  }
  return kRelaxationRecoverable;
}

// r is the best guess, `other` has the root between itself and r, and `last` was r before.
int Relaxation::solve_by_brent(double& r) {
  double at_r = 0;
  if (const int flag = residual(r, at_r); flag != 0 || at_r == 0) return flag;
  double other = r;
  double at_other = 0;
  if (const int flag = bracket(other, at_other, r, at_r)) return flag;
  double last = other;
  double at_last = at_other;
  std::array<double, 2> moves = {r - other, r - other};  // the latest first
  for (int i = 0; i < options.max_iterations; ++i, ++counts.iterations) {
    if (std::abs(at_other) < std::abs(at_r)) {
      std::swap(r, other);
      std::swap(at_r, at_other);
      std::tie(last, at_last) = std::pair(other, at_other);
    }
    const double half = (other - r) / 2;
    if (at_r == 0 || std::abs(half) < tolerance_at(r)) return 0;
    // The secant, bent into an inverse parabola if there are three points.
    const double slope = (last - r) / (at_last - at_r);
    const double bend =
        last != other ? ((other - last) / (at_other - at_last) - slope) / (at_other - at_r) : 0;
    const double move = -at_r * (slope - at_last * bend);
    const bool is_safe =
        move / half > 0 && move / half < 1.5 && std::abs(move) < std::abs(moves[1]) / 2;
    moves = is_safe ? std::array{move, moves[0]} : std::array{half, half};
    std::tie(last, at_last) = std::pair(r, at_r);
    if (const int flag = residual(r += moves[0], at_r)) return flag;
    if (std::abs(moves[0]) < tolerance_at(r)) return 0;
    if (at_r * at_other > 0) std::tie(other, at_other) = std::pair(last, at_last);
  }
  return at_r == 0 ? 0 : kRelaxationRecoverable;
}

int Relaxation::apply(double& scale) {
  const Trajectory& trajectory = frame_.trajectory;
  N_VLinearSum(1, trajectory.next(), -1, trajectory.state(), step_.get());
  if (const int flag = evaluate(trajectory.state(), before_)) return flag;
  scale = std::exchange(guess_, 1);
  if (const int flag =
          options.solver == ARK_RELAX_NEWTON ? solve_by_newton(scale) : solve_by_brent(scale)) {
    ++counts.solve_failures;
    return flag;
  }
  if (scale < options.least || scale > options.greatest) {
    ++counts.bound_failures;
    return kRelaxationRecoverable;
  }
  N_VLinearSum(1, trajectory.state(), guess_ = scale, step_.get(), trajectory.next());
  return 0;
}

}  // namespace gnomon::arkode
