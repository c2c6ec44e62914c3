// One attempt at a step.
#include "arkode/runge_kutta.hpp"

namespace gnomon::arkode {

// A forcing adds no pass: each of its vectors is one more term, weighted as the slopes of the
// leading part would weight its powers of the time.
Row RungeKutta::forced(const Sum& sum) {
  const ARKodeButcherTableMem& table = *tables_[leading_part()];
  const auto count = static_cast<size_t>(forcing_.count);
  for (size_t k = 0; k < count; ++k) {
    slopes_.lend(k, forcing_.vectors[k]);
    forced_terms_[k] = {0, 0, slopes_.owned() + k};
  }
  for (int j = 0; j < table.stages; ++j) {
    double weight = sum.coefficients[j];
    double error = sum.subtracted != nullptr ? weight - sum.subtracted[j] : 0;
    for (size_t k = 0; k < count; ++k) {
      if (k > 0) {
        const double x =
            (frame_.start + table.c[j] * frame_.point.h - forcing_.shift) / forcing_.scale;
        weight *= x;
        error *= x;
      }
      forced_terms_[k].weight += weight;
      forced_terms_[k].error_weight += error;
    }
  }
  std::copy_n(sum.row.terms, sum.row.count, forced_terms_ + count);
  return {forced_terms_, count + sum.row.count};
}

int RungeKutta::complete_slope(double t, N_Vector /*y*/, N_Vector result) {
  if (forces_sums_) forcing_.add_to(t, result);
  return frame_.has_fixed_mass() ? divide_by_mass(t, result) : 0;
}

// out = base + h M^-1 sum, for a fixed mass matrix.
int RungeKutta::add_through_mass(Row row, N_Vector base, N_Vector out) {
  slopes_.combine(row, frame_.point.h, nullptr, out);
  if (const int flag = frame_.mass->solve(out, solver_.tolerance_share)) return flag;
  N_VLinearSum(1, base, 1, out, out);
  return 0;
}

// The two predictors that use the stages of this step; null for the others.
N_Vector RungeKutta::predict_within_step(const Stage& stage) {
  const Predictor predictor = solver_.options.predictor;
  N_Vector state = frame_.trajectory.state();
  if (predictor < Predictor::kBootstrap || frame_.mass != nullptr) return nullptr;
  if (predictor == Predictor::kMinimumCorrection) {
    N_VLinearSum(1, state, 1, solver_.known(), solver_.guess());
    return solver_.guess();
  }
  // The parabola with the slopes of the state and of the stage that has reached furthest.
  const Stage* furthest = nullptr;
  for (const Stage* earlier = stages_.data(); earlier < &stage; ++earlier) {
    if (earlier->c[kImplicit] > (furthest != nullptr ? furthest->c[kImplicit] : 0))
      furthest = earlier;
  }
  if (furthest == nullptr || slope(Place::kNow, frame_.start, state, solver_.guess()) != 0)
    return nullptr;
  const double c = stage.c[kImplicit];
  const double share = c * c / (2 * furthest->c[kImplicit]);
  N_VLinearSum(1, state, frame_.point.h * (c - share), solver_.guess(), solver_.guess());
  for (const Part part : kParts) {
    if (active_[part])
      N_VLinearSum(frame_.point.h * share, slopes_[slot(part, furthest->index)], 1, solver_.guess(),
                   solver_.guess());
  }
  return solver_.guess();
}

// Whether each solve can start from fI of the state, without evaluating it. A slope is not fI if it
// has been divided by a mass matrix or has a forcing inside.
bool RungeKutta::reuses_f() const {
  return is_autonomous_ && solver_.options.predictor == Predictor::kTrivial &&
         !frame_.has_varying_mass() && forces_sums_ == (forcing_.count > 0);
}

// For a method whose first stage is not the state. The last stage of the step before may have it.
int RungeKutta::evaluate_at_state() {
  N_Vector state = frame_.trajectory.state();
  if (last_is_solution_ && frame_.mass == nullptr && !forces_sums_)
    return slope(Place::kNow, frame_.start, state, slopes_[spare(0)]);
  return evaluate(kImplicit, frame_.start, state, spare(0));
}

int RungeKutta::solve_implicit(const Stage& stage) {
  const double h = frame_.point.h;
  slopes_.combine(row_of(stage.sum), h, nullptr, solver_.known());
  if (const int flag = add_forcing_to_known(h * stage.diagonal)) return flag;
  solver_.f_at_base =
      reuses_f() ? slopes_[starts_on_state_ ? slot(kImplicit, 0) : spare(0)] : nullptr;
  return solve_stage(h * stage.diagonal, frame_.trajectory.state(), predict_within_step(stage));
}

int RungeKutta::take_stage(const Stage& stage) {
  NewtonPoint& point = frame_.point;
  N_Vector state = frame_.trajectory.state();
  point.t = frame_.start + stage.c[kImplicit] * point.h;
  point.y =
      last_is_solution_ && &stage == &stages_.back() ? frame_.trajectory.next() : frame_.stage;
  if (stage.diagonal != 0) {
    if (const int flag = solve_implicit(stage)) return flag;
  } else if (frame_.has_fixed_mass()) {
    if (const int flag = add_through_mass(stage.sum.row, state, point.y)) return flag;
  } else {
    slopes_.combine(row_of(stage.sum), point.h, state, point.y);
  }
  if (const int flag = finish_stage(stage.index)) return flag;

  if (stage.is_needed[kImplicit]) {
    const size_t place = slot(kImplicit, stage.index);
    const bool deduces = solver_.options.deduces_slope && stage.diagonal != 0 &&
                         forces_sums_ == (forcing_.count > 0);
    if (const int flag = deduces ? solver_.deduce_slope(slopes_[place])
                                 : evaluate(kImplicit, point.t, point.y, place))
      return flag;
  }
  if (!stage.is_needed[kExplicit]) return 0;
  return evaluate(kExplicit, frame_.start + stage.c[kExplicit] * point.h, point.y,
                  slot(kExplicit, stage.index));
}

// The same for all stages of a plain explicit method, where every instruction shows.
inline int RungeKutta::take_plain_stages(std::span<const Stage> stages) {
  NewtonPoint& point = frame_.point;
  N_Vector state = frame_.trajectory.state();
  const double start = frame_.start;
  const double h = point.h;
  const Stage* solution = last_is_solution_ ? &stages_.back() : nullptr;
  for (const Stage& stage : stages) {
    N_Vector y = point.y = &stage == solution ? frame_.trajectory.next() : frame_.stage;
    slopes_.combine(row_of(stage.sum), h, state, y);
    if (const int flag =
            evaluate(kExplicit, point.t = start + stage.c[kExplicit] * h, y, stage.index))
      return flag;
  }
  return 0;
}

inline int RungeKutta::finish(double& squared_error) {
  const double h = frame_.point.h;
  N_Vector state = frame_.trajectory.state();
  N_Vector next = frame_.trajectory.next();
  N_Vector weights = frame_.point.weights;
  // The sum would magnify the error of the solve that has given the solution.
  N_Vector sum = last_is_solution_ && active_[kImplicit] ? frame_.stage : next;
  if (frame_.has_fixed_mass()) {
    if (const int flag = last_is_solution_ ? 0 : add_through_mass(solution_.row, state, next))
      return flag;
    if (frame_.estimates_error()) {
      slopes_.combine(estimate_.row, h, nullptr, frame_.error);
      if (const int flag = frame_.mass->solve(frame_.error, solver_.tolerance_share)) return flag;
    }
    squared_error = Slopes::squared_norm(frame_.estimates_error() ? frame_.error : next, weights);
  } else if (!frame_.estimates_error()) {
    squared_error = slopes_.measure(row_of(solution_), h, state, sum, weights);
  } else if (last_is_solution_ && !forces_sums_) {
    squared_error = slopes_.measure(estimate_.row, h, nullptr, frame_.error, weights);
  } else {
    squared_error = slopes_.finish(row_of(solution_), h, state, sum, weights, frame_.error);
  }
  return 0;
}

// The last stage of a plain method, and the finish.
int RungeKutta::finish_in_halves(double& squared_error) {
  const ARKodeButcherTableMem& table = *tables_[kExplicit];
  const size_t last = stages_.back().index;
  const auto term = [&](size_t j) { return Term{table.b[j], table.b[j] - table.d[j], j}; };
  std::array<Term, kernels::kMaxTerms> terms;
  std::array<double, kernels::kMaxTerms> stage_weights;
  size_t count = 0;
  for (size_t j = 0; j < last; ++j) {
    terms[count] = term(j);
    stage_weights[count] = table.A[last][j];
    if (table.A[last][j] != 0 || table.b[j] != 0 || table.d[j] != 0) ++count;
  }

  NewtonPoint& point = frame_.point;
  N_Vector next = frame_.trajectory.next();
  N_Vector stage = last_is_solution_ ? nullptr : frame_.stage;
  slopes_.begin_finish({terms.data(), count}, stage_weights.data(), point.h,
                       frame_.trajectory.state(), stage, next, frame_.error);
  point.y = last_is_solution_ ? next : stage;
  point.t = frame_.start + table.c[last] * point.h;
  if (const int flag = evaluate(kExplicit, point.t, point.y, last)) return flag;
  squared_error = slopes_.end_finish(term(last), point.h, next, point.weights, frame_.error);
  return 0;
}

int RungeKutta::attempt_in_passes(double& squared_error) {
  if (is_plain_) {
    const bool halves = has_halves_ && !forces_sums_;
    if (const int flag = take_plain_stages(stages_.first(stages_.size() - (halves ? 1 : 0))))
      return flag;
    if (halves) return finish_in_halves(squared_error);
  } else {
    for (const Stage& stage : stages_) {
      if (const int flag = take_stage(stage)) return flag;
    }
  }
  return finish(squared_error);
}

int RungeKutta::show_stage(size_t index, double t, N_Vector y) {
  std::array<Term, 2> terms{};
  size_t count = 0;
  for (const Part part : kParts) {
    if (frame_.relaxes && active_[part] && tables_[part]->b[index] != 0)
      terms[count++] = {tables_[part]->b[index], 0, slot(part, index)};
  }
  if (count == 0) return frame_.watcher->watch(index, y, nullptr);
  slopes_.combine({terms.data(), count}, frame_.point.h, nullptr, frame_.error);
  if (const int flag = frame_.has_fixed_mass() ? divide_by_mass(t, frame_.error) : 0) return flag;
  return frame_.watcher->watch(index, y, frame_.error);
}

int RungeKutta::attempt_watched(double& squared_error) {
  if (const int flag =
          starts_on_state_ ? show_stage(0, frame_.start, frame_.trajectory.state()) : 0)
    return flag;
  for (const Stage& stage : stages_) {
    if (const int flag = take_stage(stage)) return flag;
    if (const int flag = show_stage(stage.index, frame_.point.t, frame_.point.y)) return flag;
  }
  return finish(squared_error);
}

int RungeKutta::attempt(double& squared_error) {
  if (const int flag = starts_on_state_ ? evaluate_first() : reuses_f() ? evaluate_at_state() : 0)
    return flag;
  if (frame_.watcher != nullptr) [[unlikely]]
    return attempt_watched(squared_error);
  if (!is_small_ || forces_sums_) return attempt_in_passes(squared_error);
  const BoundRhs rhs = frame_.point.client.bind(functions_[kExplicit]);
  small_step_.rhs = rhs.function;
  const int result =
      slopes_.take(small_step_, frame_.start, frame_.point.h, frame_.trajectory.state(),
                   frame_.trajectory.next(), rhs.data, squared_error);
  return result == 0 ? 0 : rhs_failure(result);
}

}  // namespace gnomon::arkode
