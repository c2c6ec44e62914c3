#include "idas/bdf.hpp"

#include "core/vector_access.hpp"
#include "integration/blame.hpp"

namespace gnomon::idas {

static_assert(flag::kStopTime == IDA_TSTOP_RETURN && flag::kRoot == IDA_ROOT_RETURN &&
              flag::kTooMuchWork == IDA_TOO_MUCH_WORK && flag::kIllegalInput == IDA_ILL_INPUT &&
              flag::kLinearInitFailed == IDA_LINIT_FAIL && flag::kNotInitialized == IDA_NO_MALLOC &&
              flag::kBadRecordedTime == IDA_GETY_BADT && kWarningCode == IDA_WARNING);

Bdf::Bdf(SUNContext context)
    : Core(kDialect, {create_rate_history, true},
           {.max_order = kHighestOrder, .max_error_failures = 10}, context),
      initial_values(*this) {
  point_.relay = this;
  corrector.tolerance_share = kDefaultTolerance;
  corrector.schedule.gamma_change = kDefaultCjChange;
  evolve_options.max_stall_warnings = 0;
}

bool Bdf::initialize(IDAResFn residual, double t0, N_Vector y0, N_Vector yp0) {
  Vector moved_rate;
  if (!clone_into(moved_rate, y0) || !allocate(call_residual<&Callbacks::residual>, y0))
    return false;
  moved_rate_ = std::move(moved_rate);
  point_.moved_yp = moved_rate_.get();
  callbacks.residual = residual;
  predicted_rates_.shrink(0);
  initial_values.discard_vectors();
  if (kinds() != nullptr && length_if_known(kinds()) != length_if_known(y0)) kinds_ = {};
  restart(t0, y0, yp0);
  return true;
}

void Bdf::restart(double t0, N_Vector y0, N_Vector yp0) {
  restart_run(t0, y0);
  N_VScale(1, yp0, history_->rate());
  initial_values.backtracks = 0;
  initial_values.last_step = 0;
}

bool Bdf::set_kinds(N_Vector id) {
  if (id == nullptr) {
    kinds_ = {};
    return true;
  }
  if (!copy_into(kinds_, id, is_initialized() ? history_->state() : id)) return false;
  if (id->ops->nvcompare != nullptr) N_VCompare(0.5, kinds(), kinds());
  return true;
}

multistep::FamilyState* Bdf::new_family_state() {
  return new multistep::FamilyStateOf(pace_, limits, tests_only_differential, kinds_);
}

int Bdf::enter(N_Vector y) {
  if (corrector.matrix() == nullptr && !corrector.has_users_solver())
    return fail(IDA_ILL_INPUT, "Newton's method needs a linear solver: %s", dialect.matrix_advice);
  if (tests_only_differential && kinds() == nullptr)
    return fail(IDA_ILL_INPUT,
                "id = NULL and suppressalg option on. Mark the algebraic variables with IDASetId.");
  if (tests_only_differential && history_->state()->ops->nvwrmsnormmask == nullptr)
    return fail(IDA_ILL_INPUT,
                "A required vector operation is not implemented. IDASetSuppressAlg needs "
                "N_VWrmsNormMask.");
  history_->mask = tests_only_differential ? kinds() : nullptr;
  return Core::enter(y);
}

int Bdf::make_consistent(bool keeps_rates, double tout) {
  if (recorder != nullptr) recorder->settle();
  if (const int flag = enter(corrector.update())) return flag;
  const int flag = initial_values.find(keeps_rates, tout);
  point_.y = history_->state();
  return flag;
}

// y moves by half a tolerance at most.
double Bdf::longest_first_step(double tout, bool with_quadratures) const {
  const auto speed_of = [](const History& history) {
    N_Vector rate = history.rate() != nullptr ? history.rate() : history.column(1);
    return history.mask != nullptr ? N_VWrmsNormMask(rate, history.weights(), history.mask)
                                   : N_VWrmsNorm(rate, history.weights());
  };
  double speed = speed_of(*history_);
  if (following_ != nullptr) {
    for (const multistep::Companions::Follower& follower : following_->followers()) {
      const bool is_known = with_quadratures || follower.history->rate() != nullptr;
      if (follower.in_error_test && is_known) speed = std::max(speed, speed_of(*follower.history));
    }
  }
  const double h = 0.001 * std::abs(tout - clock.t);
  return std::copysign(speed * h > 0.5 ? 0.5 / speed : h, tout - clock.t);
}

// Sets each column 1 to the slope at the accepted state, as for a step of size 1.
int Bdf::take_rates() {
  copy_state(point_.y);
  N_VScale(1, history_->rate(), history_->column(1));
  const int result = following_ != nullptr ? following_->take_slopes() : 0;
  if (result != multistep::kNonFiniteValues)
    return result == 0 ? 0 : give_up(result < 0 ? flag::kRhsFailed : flag::kFirstRhsFailed);
  note_setback(Setback::kNonFinite);
  return give_up(flag::kConvergenceFailed);
}

// F or y has jumped, so y' and the algebraic variables may have too.
int Bdf::find_algebraic_values(double horizon) {
  if (linear_system_ == nullptr) return 0;
  return kinds() != nullptr ? initial_values.find(false, horizon)
                            : initial_values.find_without_kinds(horizon);
}

int Bdf::begin(double first_target) {
  pace_ = {};
  struggle_ = {};
  if (!is_finite(history_->rate(), point_.scratch[0])) {
    Message message;
    message.add("yp0 is not finite.");
    blame_non_finite(message, "yp0", history_->rate());
    return fail(IDA_ILL_INPUT, message);
  }
  if (const int flag = check_first_step(first_target)) return flag;
  // The program may have changed F once more, if a call has returned since the jump.
  if (const int flag = clock.steps > 0 ? find_algebraic_values(first_target) : 0) return flag;
  if (const int flag = open_run()) return flag;
  if (const int flag = take_rates()) return flag;
  adopt_first_step(
      options.first_step != 0 ? options.first_step : longest_first_step(first_target, true),
      first_target);
  pace_.first_h = clock.h;
  return 0;
}

void Bdf::evaluate_rate(double t, N_Vector yp) const {
  clock.h != 0 ? derivative(*history_, t, 1, yp) : N_VScale(1, history_->rate(), yp);
}

void Bdf::predict_rate(const History& history, N_Vector yp) const {
  attempting_ ? N_VScale(1 / clock.h, history.slope(), yp) : N_VScale(1, history.rate(), yp);
}

N_Vector Bdf::predicted_rate(size_t place, const History& history) {
  if (predicted_rates_.size() <= place && !predicted_rates_.resize(place + 1)) return nullptr;
  Vector& slot = predicted_rates_[place];
  if (slot == nullptr && !clone_into(slot, history.state())) return nullptr;
  predict_rate(history, slot.get());
  return slot.get();
}

}  // namespace gnomon::idas
