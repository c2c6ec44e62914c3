#include "arkode/formula.hpp"

#include "integration/blame.hpp"

namespace gnomon::arkode {

void Forcing::add_to(double t, N_Vector f) const {
  double power = 1;
  for (int k = 0; k < count; ++k, power *= (t - shift) / scale)
    N_VLinearSum(power, vectors[k], 1, f, f);
}

void Formula::set_functions(RhsFunction explicit_part, RhsFunction implicit_part) {
  functions_ = {explicit_part, implicit_part};
  frame_.point.rhs = implicit_part;
  active_ = {explicit_part != nullptr, implicit_part != nullptr};
  if (active_ != planned_parts_) reconsider();
}

int Formula::prepare(Message& message) {
  // The program may have changed the parameters of f since the last call.
  if (hands_on_) has_first_ = false;
  if (planned_) return 0;
  const int flag = plan(message);
  planned_ = flag == 0;
  return flag;
}

bool Formula::lay_out(Layout layout, size_t lent) {
  forget();
  layout_ = layout;
  // The slope of an implicit last stage is better for the interpolant than f of the new state,
  // which magnifies the error of the solve. But it is not exact enough to start a step with.
  const bool shares_first = layout.starts_on_state &&
                            (layout.ends_exactly || !(layout.ends_on_state && active_[kImplicit]));
  now_ = shares_first ? 0 : layout.stages + 1;
  const size_t per_part = layout.stages == 0 ? 0 : layout.stages + (shares_first ? 1 : 2);
  first_slot_ = {0, active_[kExplicit] ? per_part : 0};
  planned_parts_ = {};
  first_spare_ = first_slot_[kImplicit] + (active_[kImplicit] ? per_part : 0);
  if (!slopes_.allocate(first_spare_ + layout.spares, lent, frame_.trajectory.state()))
    return false;
  planned_parts_ = active_;
  return true;
}

void Formula::accept(bool replaced) {
  if (!replaced) has_before_ = now_ == 0 ? has_first_ : has_now_;
  for (const Part part : kParts) {
    if (!planned_parts_[part] || layout_.stages == 0) continue;
    if (!replaced) slopes_.swap(slot(part, now_), slot(part, layout_.stages));
    if (layout_.ends_on_state) slopes_.swap(slot(part, now_), slot(part, layout_.stages - 1));
  }
  has_now_ = layout_.ends_on_state;
  has_first_ = has_now_ && now_ == 0;
  now_is_exact_ = false;
  if (concludes_) conclude();
}

Row Formula::gather_spares(Term*& next, std::span<const double> weights,
                           const double* error_weights) const {
  const Term* first = next;
  for (size_t i = 0; i < weights.size(); ++i) {
    const double error = error_weights != nullptr ? error_weights[i] : 0;
    if (weights[i] != 0 || error != 0) *next++ = {weights[i], error, spare(i)};
  }
  return {first, static_cast<size_t>(next - first)};
}

int Formula::whole_rhs(double t, N_Vector y, N_Vector f, N_Vector scratch) const {
  const int result =
      frame_.point.evaluate(functions_[active_[kImplicit] ? kImplicit : kExplicit], t, y, f);
  if (result != 0 || !active_[kImplicit] || !active_[kExplicit]) return result;
  if (const int other = frame_.point.evaluate(functions_[kExplicit], t, y, scratch)) return other;
  N_VLinearSum(1, f, 1, scratch, f);
  return 0;
}

int Formula::divide_by_mass(double t, N_Vector f) {
  if (const int flag = frame_.mass->set_up(t)) return flag;
  // The error of a slope is multiplied by the step.
  const double h = std::abs(frame_.point.h);
  return frame_.mass->solve(f, solver_.tolerance_share / std::max(h, 1.0));
}

void Formula::set_forcing(const Forcing& forcing) {
  if (forcing.count > 0 || forcing_.count > 0) forget();
  forcing_ = forcing;
}

int Formula::add_forcing_to_known(double gamma) {
  if (forcing_.count == 0 || forces_sums_ || active_[kExplicit]) return 0;
  N_Vector term = solver_.guess();
  N_VConst(0, term);
  forcing_.add_to(frame_.point.t, term);
  if (const int flag = frame_.has_varying_mass() ? divide_by_mass(frame_.point.t, term) : 0)
    return flag;
  N_VLinearSum(gamma, term, 1, solver_.known(), solver_.known());
  return 0;
}

int Formula::adapt_slope(Part part, double t, N_Vector f) {
  if (part == kExplicit || !planned_parts_[kExplicit]) forcing_.add_to(t, f);
  return frame_.has_varying_mass() ? divide_by_mass(t, f) : 0;
}

int Formula::evaluate_parts(double t, N_Vector y, size_t stage) {
  for (const Part part : kParts) {
    if (const int flag = planned_parts_[part] ? evaluate(part, t, y, slot(part, stage)) : 0)
      return flag;
  }
  return 0;
}

int Formula::renew_first() {
  if (now_ != 0 && has_now_ && now_is_exact_) {
    for (const Part part : kParts) {
      if (planned_parts_[part]) N_VScale(1, slopes_[slot(part, now_)], slopes_[slot(part, 0)]);
    }
  } else if (const int flag = evaluate_parts(frame_.start, frame_.trajectory.state(), 0)) {
    // A shorter step would start from the same state.
    if (flag != kRhsRecoverable) return flag;
    return frame_.step == 0 ? ARK_FIRST_RHSFUNC_ERR : ARK_UNREC_RHSFUNC_ERR;
  }
  has_first_ = true;
  return 0;
}

int Formula::slope(Place place, double t, N_Vector y, N_Vector result) {
  if (!planned_parts_[kExplicit] && !planned_parts_[kImplicit]) return ARK_MEM_FAIL;
  ByPart<N_Vector> parts = {result, planned_parts_[kExplicit] ? frame_.point.scratch[2] : result};
  if (place == Place::kElsewhere) {
    // The second part's place is also one for a mass matrix's callback to work in.
    if (const int flag = frame_.mass != nullptr ? frame_.mass->set_up(t) : 0) return flag;
    for (const Part part : kParts) {
      if (const int flag = planned_parts_[part] ? evaluate(part, t, y, parts[part]) : 0)
        return flag;
    }
  } else {
    size_t stage = place == Place::kNow ? now_ : layout_.stages;
    bool& is_known = place == Place::kBefore ? has_before_ : now_ == 0 ? has_first_ : has_now_;
    if (!is_known && place == Place::kNow && has_first_) {
      stage = 0;
    } else if (!is_known) {
      if (const int flag = evaluate_parts(t, y, stage)) return flag;
      is_known = true;
      now_is_exact_ = now_is_exact_ || place == Place::kNow;
    }
    for (const Part part : kParts)
      parts[part] = planned_parts_[part] ? slopes_[slot(part, stage)] : nullptr;
  }

  if (planned_parts_[kExplicit] && planned_parts_[kImplicit]) {
    N_VLinearSum(1, parts[kExplicit], 1, parts[kImplicit], result);
  } else if (place != Place::kElsewhere) {
    N_VScale(1, parts[planned_parts_[kExplicit] ? kExplicit : kImplicit], result);
  }
  return complete_slope(t, y, result);
}

// The polynomial of the last step, of a degree that falls with the distance from it.
int Formula::predict(N_Vector& prediction) {
  Trajectory& trajectory = frame_.trajectory;
  const Predictor predictor = solver_.options.predictor;
  prediction = trajectory.state();
  if (predictor == Predictor::kTrivial || predictor > Predictor::kCutoff || !trajectory.has_step())
    return 0;
  const double reach = (frame_.point.t - frame_.start) / trajectory.last_span();
  int degree = trajectory.degree();
  if (predictor == Predictor::kVariableOrder) degree = reach <= 0.5 ? 3 : reach <= 0.75 ? 2 : 1;
  if (predictor == Predictor::kCutoff && reach > 0.5) degree = 1;
  prediction = solver_.guess();
  return trajectory.evaluate(*this, frame_.point.t, 0, degree, prediction);
}

int Formula::solve_stage(double gamma, N_Vector base, N_Vector guess) {
  if (const int flag = guess == nullptr ? predict(guess) : 0) return flag;
  if (const ARKStagePredictFn adjust = solver_.options.adjust_prediction) {
    if (guess != solver_.guess()) N_VScale(1, guess, solver_.guess());
    guess = solver_.guess();
    if (const int result = adjust(frame_.point.t, guess, frame_.point.client.user_data))
      return result < 0 ? ARK_USER_PREDICT_FAIL : SUN_NLS_CONV_RECVR;
  }
  return solver_.solve(gamma, base, guess);
}

int Formula::observe_stage(size_t index) {
  const NewtonPoint& point = frame_.point;
  if (frame_.diagnostics != nullptr)
    print(frame_.diagnostics, "%s  step  %li  %.16g  %zu  %.16g\n", frame_.stepper, frame_.step,
          point.h, index, point.t);
  if (frame_.process_stage == nullptr) return 0;
  return frame_.process_stage(point.t, point.y, point.client.user_data) != 0
             ? ARK_POSTPROCESS_STAGE_FAIL
             : 0;
}

bool Formula::blame_slopes(Message& message) const {
  const bool split = planned_parts_[kExplicit] && planned_parts_[kImplicit];
  const ByPart<const char*> names = {
      split ? "The explicit right-hand side gave ydot" : "The right-hand side gave ydot",
      split ? "The implicit right-hand side gave ydot" : "The right-hand side gave ydot"};
  // The earliest is the cause of the others.
  for (size_t stage = 0; stage < layout_.stages; ++stage) {
    for (const Part part : kParts) {
      if (planned_parts_[part] &&
          blame_non_finite(message, names[part], slopes_[slot(part, stage)]))
        return true;
    }
  }
  return false;
}

}  // namespace gnomon::arkode
