// One attempt. The point stays where the matrix is taken, since a Krylov solver differences f
// there.
#include "arkode/linearly_implicit.hpp"

#include "integration/blame.hpp"
#include "integration/give_up.hpp"

namespace gnomon::arkode {

// Differences move the point's y, so it is a copy.
void LinearlyImplicit::take_point() {
  NewtonPoint& point = frame_.point;
  point.t = frame_.start;
  point.y = solver_.guess();
  point.fy = slopes_[slot(kImplicit, 0)];
  point.set_gamma_ratio(1);
  N_Vector state = frame_.trajectory.state();
  kernel_ != nullptr
      ? static_cast<void>(std::copy_n(serial_data(state), small_.n, serial_data(point.y)))
      : N_VScale(1, state, point.y);
}

// A retry keeps the Jacobian if that is of this very step. An old one that is too large damps the
// step and its error estimate alike, and shows only in steps that keep growing.
int LinearlyImplicit::linearise() {
  constexpr double kMostGrowth = 4;
  take_point();
  const long age = frame_.step - jacobian_step_;
  const double size = std::abs(frame_.point.h);
  if (age >= options.jacobian_reuse || frame_.previous == Previous::kSolveFailed ||
      (age > 0 && (frame_.previous != Previous::kAccepted || size > kMostGrowth * jacobian_h_)))
    renews_ = true;
  if (renews_) jacobian_step_ = frame_.step;
  if (jacobian_step_ == frame_.step) jacobian_h_ = size;
  if (options.autonomous || (!renews_ && age > 0)) return 0;

  const NewtonPoint& point = frame_.point;
  N_Vector derivative = slopes_[drift_slot()];
  if (options.time_derivative != nullptr) {
    const int result = point.client.call(options.time_derivative, point.t, point.y, derivative,
                                         point.client.user_data);
    slopes_.refresh(drift_slot());
    return result == 0 ? 0 : rhs_failure(result);
  }
  const double later = point.t + time_increment(point.t, point.h);
  if (const int flag = evaluate(kImplicit, later, point.y, drift_slot())) return flag;
  const double factor = later != point.t ? 1 / (later - point.t) : 0;
  N_VLinearSum(1, derivative, -1, point.fy, derivative);
  N_VScale(factor, derivative, derivative);
  return 0;
}

int LinearlyImplicit::set_up(double gamma_h) {
  KeptMatrix& kept = solver_.kept();
  frame_.point.gamma = gamma_h;
  if (!kept.matrix->needs_set_ups() || (kept.is_set_up && kept.gamma == gamma_h && !renews_)) {
    renews_ = false;
    return 0;
  }
  ++solver_.counts.set_ups;
  kept.is_set_up = false;
  bool fresh = false;
  const int result = frame_.point.client.charge(Account::kLinearAlgebra, [&] {
    return kept.matrix->set_up(renews_ ? SetupReason::kFailedSolve : SetupReason::kRoutine,
                               frame_.step + 1, fresh);
  });
  if (result != 0) return result < 0 ? ARK_LSETUP_FAIL : SUN_NLS_CONV_RECVR;
  kept.is_set_up = true;
  kept.gamma = gamma_h;
  renews_ = false;
  return 0;
}

// No iteration follows to mend a solve, so it must converge, and well below the tolerance.
int LinearlyImplicit::solve(N_Vector b) {
  NewtonMatrix& matrix = *solver_.matrix();
  N_Vector solution = nullptr;
  const int result = frame_.point.client.charge(Account::kLinearAlgebra, [&] {
    return matrix.solve_to_the_end(b, 0.1 * solver_.tolerance_share, solution);
  });
  if (result != 0) return result < 0 ? ARK_LSOLVE_FAIL : SUN_NLS_CONV_RECVR;
  if (solution != b) N_VScale(1, solution, b);
  return 0;
}

int LinearlyImplicit::evaluate_stage(Part part, double share) {
  const auto evaluate_at = [&](double t) { return evaluate(part, t, frame_.stage, f_slot(part)); };
  if (is_in_domain(share)) [[likely]]
    return evaluate_at(frame_.start + share * frame_.point.h);
  return options.autonomous ? evaluate_at(frame_.start)
                            : extrapolate_in_time(share, slopes_[f_slot(part)], evaluate_at);
}

int LinearlyImplicit::take_stage(const Stage& stage, N_Vector u) {
  const double h = frame_.point.h;
  if (const int flag = set_up(stage.gamma * h)) return flag;
  if (stage.evaluates) {
    slopes_.combine(stage.point, 1, frame_.trajectory.state(), frame_.stage);
    for (const Part part : kParts) {
      if (!active_[part]) continue;
      if (const int flag = evaluate_stage(part, stage.time)) return flag;
      if (is_wary_ && !is_finite(slopes_[f_slot(part)], frame_.error)) return kNotFinite;
    }
  }
  const size_t count = forcing_terms();
  for (size_t i = 0; i < count; ++i) stage.forcing[i].weight = h;
  if (!options.autonomous) stage.forcing[0].weight = stage.drift * h * h;
  if (frame_.mass == nullptr || stage.coupling.count == 0) {
    slopes_.combine({stage.coupling.terms, stage.coupling.count + count}, stage.gamma, nullptr, u);
  } else {
    slopes_.combine(stage.coupling, stage.gamma, nullptr, solver_.known());
    if (const int flag = frame_.mass->apply(solver_.known(), u)) return flag;
    slopes_.combine({stage.forcing, count}, stage.gamma, u, u);
  }
  return solve(u);
}

int LinearlyImplicit::attempt_in_passes(double& squared_error) {
  for (size_t i = 0; i < table_.facts.stages; ++i) {
    const int flag = take_stage(stages_[i], slopes_[spare(i)]);
    if (flag == kNotFinite) squared_error = NAN;
    if (flag != 0) return flag == kNotFinite ? 0 : flag;
  }
  Trajectory& trajectory = frame_.trajectory;
  N_Vector weights = frame_.point.weights;
  squared_error =
      frame_.estimates_error()
          ? slopes_.finish(solution_, 1, trajectory.state(), trajectory.next(), weights,
                           frame_.error)
          : slopes_.measure(solution_, 1, trajectory.state(), trajectory.next(), weights);
  if (has_overflowed()) squared_error = NAN;
  return 0;
}

int LinearlyImplicit::attempt_in_kernel(double& squared_error) {
  const NewtonPoint& point = frame_.point;
  const BoundRhs rhs = point.client.bind(functions_[kImplicit]);
  small_.start = frame_.start;
  small_.h = point.h;
  small_.rhs = rhs.function;
  small_.data = rhs.data;
  small_.inverse = solver_.matrix()->inverse();
  small_.y = serial_data(frame_.trajectory.state());
  small_.first_f = serial_data(point.fy);
  small_.time_derivative = options.autonomous ? nullptr : serial_data(slopes_[drift_slot()]);
  small_.f = slopes_[f_slot(kImplicit)];
  small_.next = serial_data(frame_.trajectory.next());
  const int result = kernel_(small_);
  slopes_.refresh(f_slot(kImplicit));
  squared_error = small_.squares / static_cast<double>(small_.n);
  return result == 0 ? 0 : rhs_failure(result);
}

// The defect of the step's polynomial, through the step's matrix, is an error of the polynomial.
int LinearlyImplicit::check_defect(const Stage& defect, double allowed, double& squared_error) {
  N_Vector error = solver_.correction();
  if (const int flag = take_stage(defect, error)) return flag;
  const double squared = Slopes::squared_norm(error, frame_.point.weights) / (allowed * allowed);
  if (squared <= squared_error) return 0;
  squared_error = squared;
  N_VScale(1, error, frame_.error);
  return 0;
}

// The further checks of an attempt whose own estimate has passed.
int LinearlyImplicit::check_step(double& squared_error) {
  // A step of a stiff problem may be accurate at its end and far off on the way. An error of a few
  // tolerances passes there, since it does not add up.
  constexpr double kAllowedInOutput = 3;
  if (frame_.may_interpolate && output_.kind == Output::kOwn) {
    knows_end_ = false;
    for (const Stage& defect : defects_) {
      const int flag = check_defect(defect, kAllowedInOutput, squared_error);
      if (flag != 0 || !(squared_error <= 1)) return flag;
    }
  }
  if (extrapolates_) {
    int flag = evaluate_end();
    if (flag == 0) flag = check_defect(end_defect_, 1, squared_error);
    if (flag != 0 || !(squared_error <= 1)) return flag;
  }
  if (const int flag = check_for_jump_in_jacobian(squared_error)) return flag;
  return has_leapt() ? check_standstill(squared_error) : 0;
}

int LinearlyImplicit::attempt(double& squared_error) {
  // What the last step has left of the algebraic equations fails the error test at any step size.
  if (frame_.failures == 3 && frame_.mass != nullptr) [[unlikely]] {
    Message unused;
    if (const int flag = start(frame_.point.h, unused); flag < 0 && flag != ARK_CONV_FAILURE)
      return flag;
  }
  if (const int flag = check_time_resolution()) return flag;
  if (const int flag = evaluate_first()) return flag;
  if (const int flag = linearise()) return flag;
  if (const int flag = set_up(stages_[0].gamma * frame_.point.h)) return flag;
  is_wary_ = knows_end_ = false;
  if (jacobian_step_ == frame_.step && !has_finite_jacobian()) [[unlikely]] {
    squared_error = NAN;
    return 0;
  }
  const bool is_small = kernel_ != nullptr && solver_.matrix()->inverse() != nullptr &&
                        is_in_domain(reach_[0]) && is_in_domain(reach_[1]);
  const int flag = is_small ? attempt_in_kernel(squared_error) : attempt_in_passes(squared_error);
  knows_end_ = ends_on_state_;
  if (flag == 0 && squared_error <= 1 && frame_.adaptive) return check_step(squared_error);
  if (flag != 0 || !std::isnan(squared_error)) [[likely]]
    return flag;
  // A solve spreads NaN to all components. Once more, stage by stage, finds where it comes from.
  is_wary_ = true;
  return is_finite(frame_.point.fy, frame_.error) ? attempt_in_passes(squared_error) : 0;
}

void LinearlyImplicit::conclude() {
  hand_on_end();
  if (output_.kind != Output::kOwn) return;
  Trajectory& trajectory = frame_.trajectory;
  trajectory.take_bends(table_.dense_rows);
  for (size_t p = 0; p < table_.dense_rows; ++p)
    slopes_.combine(bends_[p], 1, nullptr, trajectory.bend(p));
}

bool LinearlyImplicit::blame_slopes(Message& message) const {
  if (Formula::blame_slopes(message)) return true;
  SUNMatrix jacobian = solver_.matrix()->saved_jacobian();
  if (jacobian != nullptr && blame_non_finite(message, "The Jacobian has J", jacobian)) return true;
  if (!options.autonomous &&
      blame_non_finite(message, "Just after t, f has a derivative df/dt", slopes_[drift_slot()]))
    return true;
  return (is_wary_ || knows_end_) && std::ranges::any_of(kParts, [&](Part part) {
           return active_[part] &&
                  blame_non_finite(message, "The right-hand side gave ydot", slopes_[f_slot(part)]);
         });
}

// M may be singular. Only the probe of a root asks, and it can do without.
int LinearlyImplicit::slope(Place place, double t, N_Vector y, N_Vector result) {
  if (frame_.mass == nullptr) return Formula::slope(place, t, y, result);
  N_VConst(0, result);
  return 0;
}

}  // namespace gnomon::arkode
