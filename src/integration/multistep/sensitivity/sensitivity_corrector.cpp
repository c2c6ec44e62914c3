#include "integration/multistep/sensitivity/sensitivity_corrector.hpp"

#include "core/stack.hpp"
#include "integration/first_step.hpp"

namespace gnomon::multistep {

int SensitivityCorrector::stack_size() const {
  if (method_ == kStaggeredSingly) return 0;
  return equations_.sensitivities.size() + (method_ == kSimultaneous ? 1 : 0);
}

bool SensitivityCorrector::allocate() {
  if (!slots_.empty()) return true;
  const Group& group = equations_.sensitivities;
  const auto count = static_cast<size_t>(group.size());
  List<Slot> slots;
  if (!block_.reserve(count + 1, group.pattern()) || !slots.resize(count + 1) ||
      !updates_.resize(count + 1) || !weights_.resize(count + 1) || !member_counts.resize(count) ||
      !squares_.resize(2 * (count + 1)))
    return false;
  for (size_t i = 0; i <= count; ++i) {
    if (!block_.take(slots[i].update)) return false;
    updates_[i] = slots[i].update.get();
  }
  for (int i = 0; i < group.size(); ++i) {
    Slot& slot = slots[i + 1];
    slot.history = &group.history(i);
    slot.value = group.values()[i];
    slot.slope = group.slopes()[i];
    weights_[i + 1] = slot.history->weights();
  }
  for (Vector& stack : stacks_) {
    if (stack_size() == 0) break;
    stack.reset(new_stack_view("SensInit", stack_size(), point_.client.reporter.context));
    if (stack == nullptr) return false;
  }
  slots_ = std::move(slots);
  return true;
}

void SensitivityCorrector::release() {
  slots_ = {};
  block_ = {};
  first_ = end_ = 0;
  attach(SUNNonlinearSolver{nullptr});
}

void SensitivityCorrector::clear_counts() {
  counts = {};
  step_failures = 0;
  std::ranges::fill(member_counts, MemberCounts{});
}

int SensitivityCorrector::enter(Message& message) {
  spans_ranks_ = N_VGetCommunicator(point_.weights) != nullptr;
  matrix_advice = states_.matrix_advice;
  own_rhs = states_.own_rhs;
  tolerance_share = states_.tolerance_share;
  schedule = states_.schedule;
  slots_[0].history = &states_.history();
  slots_[0].value = point_.y;
  slots_[0].slope = point_.fy;
  weights_[0] = point_.weights;
  if (!has_users_solver()) fixed_point_ = matrix() == nullptr && !point_.is_dae;
  // Whenever the states' solver is initialised, the matrix may be another.
  if (!is_ready() || seen_initializations_ != states_.initializations()) {
    if (const int flag = initialize_solver(message)) return flag;
    seen_initializations_ = states_.initializations();
  }
  choose_path();
  return 0;
}

int SensitivityCorrector::evaluate() {
  if (first_ == 0 || (wants_f_ && !has_f_)) {
    if (const int flag = ImplicitSolve::evaluate()) return flag;
    has_f_ = true;
  }
  const int result = equations_.evaluate_sensitivities(std::max(first_, 1) - 1, end_ - 1, point_.t,
                                                       point_.y, point_.fy);
  if (result == 0) [[likely]]
    return 0;
  return result < 0 ? flag::kRhsFailed : kRhsRecoverable;
}

void SensitivityCorrector::restart_iterate() {
  wants_f_ = true;  // a set-up follows
  for (const Slot& slot : batch()) slot.history->predict(order_, slot.value);
}

int SensitivityCorrector::solve_linear_equations(std::span<const N_Vector> b, int iteration) {
  const int result =
      kept_.matrix->solve_several(b, weights_.data() + first_, tolerance_, iteration);
  if (result == 0) [[likely]]
    return 0;
  return result < 0 ? flag::kLinearSolveFailed : SUN_NLS_CONV_RECVR;
}

// Over ranks, the norms of all members share one reduction.
template <class Correct>
void SensitivityCorrector::correct_each(Correct correct) {
  bool local = false;
  for (Slot& slot : batch()) {
    local = spans_ranks_ && slot.history->keep_norms_local(true);
    slot.norms = correct(slot);
    if (local) slot.history->keep_norms_local(false);
  }
  if (!local) return;
  double* square = squares_.data();
  for (const Slot& slot : batch()) {
    *square++ = slot.norms.change * slot.norms.change;
    *square++ = slot.norms.total * slot.norms.total;
  }
  spread::sum_over_ranks(point_.weights, {squares_.data(), square});
  square = squares_.data();
  for (Slot& slot : batch()) {
    slot.norms = {std::sqrt(square[0]), std::sqrt(square[1])};
    square += 2;
  }
}

int SensitivityCorrector::advance(int iteration) {
  const bool first = iteration == 0;
  const CorrectorTerms terms = states_.terms();
  const double factor = fixed_point_ ? 1 : kept_.matrix->solution_factor();
  if (fixed_point_) {
    correct_each([&](Slot& s) {
      return s.history->iterate(terms, first, s.slope, s.value, s.update.get());
    });
  } else if (const double* inverse = kept_.matrix->inverse()) {
    for (Slot& s : batch())
      s.norms = s.history->newton(terms, first, s.slope, s.value, factor, inverse);
  } else {
    for (const Slot& s : batch()) s.history->residual(terms, first, s.slope, s.update.get());
    if (const int flag =
            solve_linear_equations({updates_.data() + first_, batch().size()}, iteration))
      return flag;
    correct_each(
        [&](Slot& s) { return s.history->correct(first, factor, s.update.get(), s.value); });
  }
  double change = 0;
  for (const Slot& s : batch()) change = greater_norm(change, s.norms.change);
  return judge(change, iteration, tolerance_);
}

std::span<N_Vector> SensitivityCorrector::parts_of(N_Vector& v) const {
  return method_ == kStaggeredSingly ? std::span<N_Vector>(&v, 1) : members_of(v);
}

int SensitivityCorrector::equation(N_Vector correction, N_Vector result) {
  N_Vector* part = parts_of(result).data();
  N_Vector* tried = parts_of(correction).data();
  for (const Slot& slot : batch())
    slot.history->equation(states_.terms(), fixed_point_, *tried++, slot.slope, *part++);
  return 0;
}

void SensitivityCorrector::follow(N_Vector correction) {
  N_Vector* tried = parts_of(correction).data();
  for (const Slot& slot : batch()) slot.history->follow(*tried++);
}

int SensitivityCorrector::solve_update(N_Vector b, int iteration) {
  if (const int flag = solve_linear_equations(parts_of(b), iteration)) return flag;
  if (const double factor = kept_.matrix->solution_factor(); factor != 1) N_VScale(factor, b, b);
  return 0;
}

int SensitivityCorrector::run_through_table(bool set_up_first) {
  SolveVectors vectors = {stacks_[0].get(), stacks_[1].get(), stacks_[2].get(), stacks_[3].get()};
  size_t i = 0;
  for (const Slot& slot : batch()) {
    parts_of(vectors.prediction)[i] = slot.history->prediction(order_);
    parts_of(vectors.correction)[i] = slot.history->correction();
    parts_of(vectors.iterate)[i] = slot.value;
    parts_of(vectors.weights)[i++] = slot.history->weights();
  }
  const int result = run_table(vectors, set_up_first);
  for (Slot& slot : batch()) {
    const double norm = N_VWrmsNorm(slot.history->correction(), slot.history->weights());
    slot.norms = {norm, norm};
  }
  return result;
}

// Evaluations of f and set-ups count for the states too, and a set-up restarts both rates.
int SensitivityCorrector::run(bool set_up_first) {
  const ImplicitCounts before = counts;
  if (states_.counts.set_ups != seen_set_ups_ || !sets_up()) forget_rate();
  for (Slot& slot : batch()) {
    slot.norms = {};
    if (&slot != slots_.data()) slot.history->predict(order_, slot.value);
  }
  const int result = runs_own_loop() ? run_own_loop(set_up_first) : run_through_table(set_up_first);
  if (counts.set_ups != before.set_ups) states_.forget_rate();
  // IDAS leaves the F that staggered sensitivities receive out of its count.
  if (first_ == 0 || !point_.is_dae)
    states_.counts.rhs_evaluations += counts.rhs_evaluations - before.rhs_evaluations;
  seen_set_ups_ = states_.counts.set_ups += counts.set_ups - before.set_ups;
  if (result == 0) [[likely]] {
    for (Slot& slot : batch().subspan(first_ == 0 ? 1 : 0))
      slot.norms.total = slot.history->error_norm(slot.norms.total);
    return 0;
  }

  if (equations_.blame.group == nullptr && result != kRhsRecoverable &&
      result != flag::kRhsFailed) {
    const Slot* worst = batch().data();
    for (const Slot& slot : batch()) {
      if (!std::isnan(worst->norms.change) && !(slot.norms.change <= worst->norms.change))
        worst = &slot;
    }
    if (worst != slots_.data())
      equations_.blame = {&equations_.sensitivities, static_cast<int>(worst - slots_.data()) - 1};
  }
  return result == SUN_NLS_CONV_RECVR && met_non_finite() ? kNonFiniteValues : result;
}

int SensitivityCorrector::solve_with_states(const Corrector::Attempt& attempt) {
  states_.aim(attempt);
  order_ = attempt.order;
  first_ = 0;
  end_ = static_cast<int>(slots_.size());
  const int result =
      run(open(attempt.step, attempt.reason(), tolerance_share / attempt.strictness) ||
          (attempt.needs_set_up() && sets_up()));
  states_.counts.iterations += counts.iterations;
  states_.counts.failures += counts.failures;
  counts = {};
  states_.set_correction_norm(slots_[0].norms.total);
  return result;
}

void SensitivityCorrector::open_after_states(const Corrector::Attempt& attempt) {
  order_ = attempt.order;
  // Only states that a fixed-point iteration corrects leave the matrix behind the schedule.
  is_set_up_due_ =
      open(attempt.step, SetupReason::kRoutine, tolerance_share / attempt.strictness) &&
      (states_.is_fixed_point() || !kept_.is_set_up);
  has_f_ = false;
  wants_f_ = equations_.sensitivities_read_f() || is_set_up_due_ || !runs_own_loop() ||
             (!fixed_point_ && kept_.matrix->solves_read_the_point());
}

int SensitivityCorrector::solve_after_states(int first, int end) {
  first_ = first + 1;
  end_ = end + 1;
  const ImplicitCounts before = counts;
  const int result = run(std::exchange(is_set_up_due_, false));
  const int failed = result != 0 ? 1 : 0;
  step_failures += failed;
  if (failed != 0) equations_.blame.counts_apart = true;
  if (method_ == kStaggeredSingly) {
    MemberCounts& own = member_counts[first];
    own.iterations += counts.iterations - before.iterations;
    own.failures += counts.failures - before.failures;
    own.step_failures += failed;
  }
  return result;
}

double SensitivityCorrector::greatest_norm(int& member) const {
  const auto worst = std::ranges::max_element(batch().subspan(first_ == 0 ? 1 : 0), {},
                                              [](const Slot& slot) { return slot.norms.total; });
  member = static_cast<int>(&*worst - slots_.data()) - 1;
  return worst->norms.total;
}

}  // namespace gnomon::multistep
