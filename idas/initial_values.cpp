#include "idas/initial_values.hpp"

#include "idas/bdf.hpp"
#include "idas/diagnosis.hpp"
#include "integration/blame.hpp"
#include "integration/first_step.hpp"

namespace gnomon::idas {
namespace {

// Under RateTest::kByReduction the update of y' must fall by the first factor, or to the second
// times y' itself.
constexpr double kRateReduction = 1e-3;
constexpr double kRateAccuracy = 1e-6;

}  // namespace

void InitialValues::discard_vectors() {
  unknowns_.shrink(0);
  given_.reset();
  given_rate_.reset();
}

bool InitialValues::list_unknowns() {
  end_ = 0;
  const auto add = [&](History* history, N_Vector y, N_Vector residual) {
    const size_t place = end_++;
    if (unknowns_.size() < end_ &&
        !(updates_.resize(end_) && weights_.resize(end_) && unknowns_.resize(end_)))
      return false;
    Unknown& unknown = unknowns_[place];
    std::tie(unknown.history, unknown.y, unknown.residual) = std::tuple(history, y, residual);
    updates_[place] = history->correction();
    weights_[place] = history->weights();
    return unknown.direction != nullptr ||
           (clone_into(unknown.base, y) && clone_into(unknown.base_rate, y) &&
            clone_into(unknown.direction, y));
  };
  if (!add(ida_.history_.get(), ida_.point_.y, ida_.point_.fy)) return false;
  return ida_.following_ == nullptr ||
         std::ranges::all_of(ida_.following_->followers(), [&](const auto& follower) {
           return follower.history->rate() == nullptr ||
                  add(follower.history, follower.value, follower.slope);
         });
}

bool InitialValues::is_ode() const {
  N_Vector algebraic = ida_.point_.scratch[0];
  N_VAddConst(ida_.kinds(), -1, algebraic);
  return N_VMaxNorm(algebraic) < 0.5;
}

int InitialValues::weigh() {
  const History& states = *ida_.history_;
  ida_.has_weights_ = false;
  if (ida_.tolerances.compute(states.state(), states.weights(), ida_.client.user_data))
    return ida_.renew_weights();
  Message message;
  explain_weights(message, ida_.tolerances, "ewt", nullptr, states.state(), states.weights(),
                  ida_.point_.scratch[0]);
  return ida_.fail(IDA_BAD_EWT, message);
}

void InitialValues::set_step(double h) {
  NewtonPoint& point = ida_.point_;
  last_step = point.gamma = point.h = h;
  point.cj = keeps_rates_ ? 0 : 1 / h;
  point.set_gamma_ratio(1);
  has_matrix_ = false;
}

int InitialValues::evaluate() {
  const NewtonPoint& point = ida_.point_;
  if (first_ > 0) {
    const int result = ida_.following_->evaluate_sensitivities();
    return result < 0 ? IDA_SRES_FAIL : result > 0 ? kCallback : 0;
  }
  ++ida_.counts.rhs_evaluations;
  const int result = point.evaluate(point.rhs, point.t, point.y, point.fy);
  return result < 0 ? IDA_RES_FAIL : result > 0 ? kCallback : 0;
}

int InitialValues::set_up() {
  NewtonMatrix& matrix = *ida_.corrector.matrix();
  bool fresh = false;
  if (matrix.needs_set_ups()) ++ida_.corrector.counts.set_ups;
  const int result = matrix.needs_set_ups() ? matrix.set_up(SetupReason::kRoutine, 0, fresh) : 0;
  return result < 0 ? IDA_LSETUP_FAIL : result > 0 ? kMatrix : 0;
}

// The norm of the Newton update for the residuals that have been evaluated.
int InitialValues::measure(double& norm) {
  for (const Unknown& unknown : batch())
    N_VScale(1, unknown.residual, unknown.history->correction());
  if (const int result =
          ida_.corrector.matrix()->solve_several({updates_.data() + first_, batch().size()},
                                                 weights_.data() + first_, options.tolerance, 0))
    return result < 0 ? IDA_LSOLVE_FAIL : kMatrix;
  norm = 0;
  for (const Unknown& unknown : batch())
    norm =
        greater_norm(norm, N_VWrmsNorm(unknown.history->correction(), unknown.history->weights()));
  length_ = norm;
  if (rate_test_ == RateTest::kOverSpan) norm *= span_ * std::abs(ida_.point_.cj);
  if (rate_test_ == RateTest::kByReduction) {
    const double update = differential_norm(&History::correction);
    if (rate_goal_ == 0) {
      const double move = std::abs(ida_.point_.h) * differential_norm(&History::rate);
      rate_goal_ = std::max({kRateReduction * update, kRateAccuracy * move, least_rate_goal_});
    }
    if (update > 0) norm = std::max(norm, options.tolerance * update / rate_goal_);
  }
  return std::isfinite(norm) ? 0 : kCallback;
}

// The greatest norm in the batch of the differential components of that vector.
double InitialValues::differential_norm(N_Vector (History::*vector)() const) const {
  N_Vector part = ida_.point_.scratch[2];
  double norm = 0;
  for (const Unknown& unknown : batch()) {
    N_VProd(ida_.kinds(), (unknown.history->*vector)(), part);
    norm = greater_norm(norm, N_VWrmsNorm(part, unknown.history->weights()));
  }
  return norm;
}

double InitialValues::take_direction(double norm) {
  ++ida_.corrector.counts.iterations;
  for (const Unknown& unknown : batch())
    N_VScale(1, unknown.history->correction(), unknown.direction.get());
  return rate_test_ == RateTest::kOverSpan ? length_ : norm;
}

void InitialValues::move(double share) {
  N_Vector part = ida_.point_.scratch[2];
  for (const Unknown& unknown : batch()) {
    N_Vector rate = unknown.history->rate();
    if (share == 0 || keeps_rates_) N_VScale(1, unknown.base_rate.get(), rate);
    if (share == 0) {
      N_VScale(1, unknown.base.get(), unknown.y);
    } else if (keeps_rates_) {
      N_VLinearSum(1, unknown.base.get(), -share, unknown.direction.get(), unknown.y);
    } else if (ida_.kinds() == nullptr) {
      N_VLinearSum(1, unknown.base.get(), -share, unknown.direction.get(), unknown.y);
      N_VLinearSum(1, unknown.base_rate.get(), -share * ida_.point_.cj, unknown.direction.get(),
                   rate);
    } else {
      N_VProd(ida_.kinds(), unknown.direction.get(), part);
      N_VLinearSum(1, unknown.base_rate.get(), -share * ida_.point_.cj, part, rate);
      N_VLinearSum(1, unknown.direction.get(), -1, part, part);
      N_VLinearSum(1, unknown.base.get(), -share, part, unknown.y);
    }
  }
}

double InitialValues::admissible_share() {
  const NewtonPoint& point = ida_.point_;
  if (first_ > 0 || ida_.constraints.codes() == nullptr ||
      ida_.constraints.are_met(point.y, point.scratch[0]))
    return 1;
  return 0.99 * Constraints::admissible_share(unknowns_[0].base.get(), point.y, point.scratch);
}

void InitialValues::accept() {
  for (const Unknown& unknown : batch()) {
    N_VScale(1, unknown.y, unknown.base.get());
    N_VScale(1, unknown.history->rate(), unknown.base_rate.get());
  }
}

// The values are tried within an attempt at a step, so that an exception leaves nothing behind.
int InitialValues::solve_with_step(bool keeps_progress) {
  for (const Unknown& unknown : batch()) {
    History& history = *unknown.history;
    N_VScale(1, history.state(), unknown.base.get());
    N_VScale(1, history.rate(), unknown.base_rate.get());
    N_VScale(ida_.point_.h, history.rate(), history.column(1));
    history.predict(1, unknown.y);
  }
  rate_goal_ = 0;
  const int result = solve(options);
  // After a jump, a root function needs the sign of a y' that is well within the tolerance.
  if (result == 0 && ida_.clock.steps > 0) {
    take_direction(length_);
    move(1);
    admissible_share() < 1 ? move(0) : accept();
  }
  for (const Unknown& unknown : batch()) {
    unknown.history->retract(1);
    if (result != 0 && !(result == kSlow && keeps_progress)) continue;
    N_VScale(1, unknown.base.get(), unknown.history->state());
    N_VScale(1, unknown.base_rate.get(), unknown.history->rate());
  }
  return result == kFirstCallback ? IDA_FIRST_RES_FAIL : result;
}

int InitialValues::solve_by_standard_steps() {
  rate_test_ = span_ != 0 ? RateTest::kOverSpan : RateTest::kOverStep;
  for (int sizes = 1;; ++sizes, set_step(0.1 * ida_.point_.h)) {
    const int result = solve_with_step(true);
    if (result == 0) return 0;
    ++ida_.counts.solve_failures;
    if (result < 0 || keeps_rates_ || sizes >= options.max_step_sizes) return result;
  }
}

// The iteration for y' converges once the step is shorter than the fastest time scale. Any update
// passes for small in a step that is short enough, so the updates must also fall, unless in the
// first step they are within the round-off of y. It stops once they are too small to be what keeps
// the algebraic variables from converging.
int InitialValues::solve_by_shorter_steps(double h) {
  constexpr int kMostSizes = 25;
  rate_test_ = RateTest::kByReduction;
  least_rate_goal_ = 100 * kRoundoff * differential_norm(&History::state);
  int result = kDiverges;
  for (int sizes = 0; sizes < kMostSizes; ++sizes, h *= 0.01, least_rate_goal_ = 0) {
    set_step(h);
    if ((result = solve_with_step(false)) <= 0) return result;
    if (rate_goal_ > 0 && rate_goal_ < kRateReduction * kRateReduction * options.tolerance) break;
  }
  return result;
}

// A step in which y moves by a small share of its tolerance leaves y' as it was guessed, right or
// wrong. So this goes on with a step in which y moves by many tolerances. The values that it starts
// from have passed the documented test, and stay if it finds none better. Sensitivities that hardly
// move in a step that is long enough for the states are left alone, since the first steps of the
// run are no longer.
int InitialValues::sharpen_rates() {
  constexpr double kLeastMove = 0.01;
  constexpr double kWantedMove = 100;
  const double h = ida_.point_.h;
  const double update = differential_norm(&History::correction);
  const double move = std::abs(h) * differential_norm(&History::rate) + update;
  if (first_ == 0) is_step_short_ = move < kLeastMove;
  if (!is_step_short_ || move >= kLeastMove || update == 0 ||
      !std::isnormal(kWantedMove * h / move))
    return 0;
  if (const int result = solve_by_shorter_steps(kWantedMove * h / move); result <= 0) return result;
  set_step(h);
  return solve_batch();
}

// A program that has asked for fewer step sizes than the default gets no more.
int InitialValues::solve_batch() {
  const double first_h = ida_.point_.h;
  const int result = solve_by_standard_steps();
  if (result <= 0 || keeps_rates_ || options.max_step_sizes < SearchOptions::kDefaultStepSizes)
    return result;
  span_ = 0;
  const int last_result = solve_by_shorter_steps(first_h);
  return last_result <= 0 ? last_result : result;
}

int InitialValues::find(bool keeps_rates, double tout) {
  NewtonPoint& point = ida_.point_;
  keeps_rates_ = keeps_rates;
  ida_.order_ = 1;
  ida_.clock.h = 0;
  if (Message message;
      find_objection_to_start(message, ida_.history_->state(), ida_.constraints, point.scratch))
    return ida_.fail(IDA_ILL_INPUT, message);
  if (const int flag = weigh()) return flag;
  if (!list_unknowns()) return ida_.fail(IDA_MEM_FAIL, "%s", kOutOfMemory);
  point.t = ida_.clock.t;
  ida_.corrector.forget_matrix();
  set_step(ida_.longest_first_step(tout, false));
  span_ = !keeps_rates && is_ode() ? std::abs(tout - point.t) : 0;

  const size_t count = end_;
  for (first_ = 0, end_ = 1; first_ < count; first_ = std::exchange(end_, count)) {
    // The weights depend on the values, so a second round confirms them.
    for (int round = 0; round < 2; ++round) {
      if (const int result = solve_batch()) return give_up(result);
      if (const int flag = weigh()) return flag;
    }
    if (const int result = keeps_rates ? 0 : sharpen_rates()) return give_up(result);
    if (const int flag = weigh()) return flag;
  }
  return 0;
}

void InitialValues::restore_given() {
  N_VScale(1, given_.get(), ida_.history_->state());
  N_VScale(1, given_rate_.get(), ida_.history_->rate());
}

// A state on the surface of an event must not be moved across it by round-off.
void InitialValues::undo_negligible_moves() {
  N_Vector state = ida_.history_->state();
  if (state->ops->nvcompare == nullptr) return;
  const auto [moved, is_kept, unused] = ida_.point_.scratch;
  N_VLinearSum(1, state, -1, given_.get(), moved);
  N_VProd(moved, ida_.history_->weights(), is_kept);
  N_VCompare(options.tolerance, is_kept, is_kept);
  N_VProd(moved, is_kept, moved);
  N_VLinearSum(1, given_.get(), 1, moved, state);
}

// From the given state, an implicit Euler step at a frozen time lands on the algebraic equations.
// One of the opposite sign returns the differential variables to within h^2 y'', and ends with a y'
// that belongs to its y.
int InitialValues::step_there_and_back(double h) {
  restore_given();
  for (const double step : {h, -h}) {
    N_VConst(0, ida_.history_->rate());
    set_step(step);
    for (int round = 0; round < 2; ++round) {
      if (const int result = solve_with_step(false))
        return result == IDA_FIRST_RES_FAIL ? kCallback : result;
    }
  }
  return 0;
}

// A mode that is faster than the step has been passed over as if it were algebraic. But F depends
// on its rate, so the move that was made, added to y', leaves a residual.
int InitialValues::find_transient(bool& is_found) {
  const History& states = *ida_.history_;
  N_Vector moved = unknowns_[0].direction.get();
  N_VLinearSum(1, states.state(), -1, given_.get(), moved);
  const double length = N_VWrmsNorm(moved, states.weights());
  move(0);
  N_VLinearSum(1, states.rate(), ida_.point_.cj, moved, states.rate());
  double norm = 0;
  int result = evaluate();
  if (result == 0) result = measure(norm);
  move(0);
  is_found = result == 0 && norm > 1e-5 * (length + 1);
  return std::min(result, 0);
}

int InitialValues::find_without_kinds(double tout) {
  constexpr double kShrinking = 1e-4;
  constexpr int kMostSizes = 5;
  const History& states = *ida_.history_;
  keeps_rates_ = false;
  rate_test_ = RateTest::kOverStep;
  ida_.order_ = 1;
  ida_.clock.h = 0;
  if (const int flag = weigh()) return flag;
  if (!list_unknowns() || (given_rate_ == nullptr && !(clone_into(given_, states.state()) &&
                                                       clone_into(given_rate_, states.state()))))
    return ida_.fail(IDA_MEM_FAIL, "%s", kOutOfMemory);
  first_ = 0;
  end_ = 1;
  N_VScale(1, states.state(), given_.get());
  N_VScale(1, states.rate(), given_rate_.get());
  ida_.point_.t = ida_.clock.t;
  ida_.corrector.forget_matrix();

  double h = ida_.longest_first_step(tout, false);
  int result = 0;
  bool has_transient = true;
  for (int sizes = 0; result == 0 && has_transient && sizes < kMostSizes; ++sizes) {
    result = step_there_and_back(h *= kShrinking);
    if (result == 0) result = find_transient(has_transient);
  }
  result != 0 ? restore_given() : undo_negligible_moves();
  ida_.corrector.forget_matrix();
  return result < 0 ? give_up(result) : weigh();
}

int InitialValues::give_up(int result) {
  struct Verdict {
    int result;
    int flag;
    const char* sentence;
  };
  constexpr const char* kNoRecovery =
      "The residual routine or the linear setup or solve routine had a recoverable error, but "
      "IDACalcIC was unable to recover.";
  constexpr Verdict kVerdicts[] = {
      {IDA_FIRST_RES_FAIL, IDA_FIRST_RES_FAIL, "The residual function failed at the first call."},
      {IDA_RES_FAIL, IDA_RES_FAIL, "The residual function failed unrecoverably."},
      {IDA_SRES_FAIL, IDA_SRES_FAIL, "The sensitivity residual function failed unrecoverably."},
      {IDA_LSETUP_FAIL, IDA_LSETUP_FAIL, "The linear solver's setup failed unrecoverably."},
      {IDA_LSOLVE_FAIL, IDA_LSOLVE_FAIL, "The linear solve failed unrecoverably."},
      {kCallback, IDA_NO_RECOVERY, kNoRecovery},
      {kMatrix, IDA_NO_RECOVERY, kNoRecovery},
      {kConstraint, IDA_CONSTR_FAIL, "No consistent values were found within the constraints."},
      {kNoDescent, IDA_LINESEARCH_FAIL,
       "The linesearch algorithm failed: step too small or too many backtracks."},
      {kSlow, IDA_CONV_FAIL, "Newton's method converges too slowly to consistent values."},
      {kDiverges, IDA_CONV_FAIL, "Newton's method does not converge to consistent values."}};
  const Verdict& verdict = *std::ranges::find(kVerdicts, result, &Verdict::result);
  const NewtonPoint& point = ida_.point_;
  Message message;
  message.add("%s This was at t = %g%s.", verdict.sentence, point.t,
              first_ > 0 ? ", for the sensitivities" : "");
  if (result == kMatrix || result == IDA_LSETUP_FAIL || result == IDA_LSOLVE_FAIL)
    ida_.corrector.matrix()->explain(message);
  if (result == kConstraint) Constraints::explain(message, point.y, point.scratch);
  if (result < 0 || first_ > 0 || blame_non_finite(message, "The residual gave F", point.fy))
    return ida_.fail(verdict.flag, message);

  N_VConst(1, point.scratch[0]);
  if (result != kCallback) blame_largest(message, point.fy, point.scratch[0], point.fy, "F");
  if (!Diagnosis(point, point.t, ida_.history_->state(), ida_.kinds(), ida_.numbers_)
           .find_structure(message, !keeps_rates_))
    message.add(" Give a better guess, and check that these equations have a solution.");
  return ida_.fail(verdict.flag, message);
}

}  // namespace gnomon::idas
