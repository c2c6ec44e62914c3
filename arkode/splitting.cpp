#include "arkode/splitting.hpp"

#include "core/stepper.hpp"

namespace gnomon::arkode {

SUNErrCode evolve_to_end(SUNStepper stepper, double begin, double end, N_Vector y) {
  SUNErrCode code = SUNStepper_SetStopTime(stepper, end);
  for (double t = begin; code == SUN_SUCCESS;) {
    const double before = t;
    code = SUNStepper_Evolve(stepper, end, y, &t);
    if (stepper->last_flag != ARK_ROOT_RETURN || t == before) break;
  }
  return code;
}

bool Splitting::set_parts(std::span<const SUNStepper> steppers) {
  const bool outgrows_coefficients = !is_default_ && steppers.size() != parts_.size();
  if (!parts_.resize(steppers.size())) return false;
  if (outgrows_coefficients) set_order(order_);
  for (size_t k = 0; k < steppers.size(); ++k) parts_[k] = {steppers[k], 0};
  reconsider();
  return true;
}

long Splitting::evolves(int part) const {
  long sum = 0;
  for (size_t k = 0; k < parts_.size(); ++k)
    sum += part < 0 || static_cast<size_t>(part) == k ? parts_[k].evolves : 0;
  return sum;
}

void Splitting::clear_counts() {
  for (SplitPart& part : parts_) part.evolves = 0;
}

void Splitting::set_order(int order) {
  order_ = forces_ ? 1 : std::clamp(order > 3 && order < 12 ? order + order % 2 : order, 1, 12);
  name_ = order_ == 1   ? "Lie-Trotter"
          : order_ == 2 ? "Strang"
          : order_ == 3 ? "Suzuki"
                        : "triple jump";
  is_default_ = true;
  reconsider();
}

const char* Splitting::method_choice(size_t i) const {
  return !forces_ && parts_.size() == 2 && i <= ARKODE_MAX_SPLITTING_NUM
             ? SplittingStepCoefficients_IDToName(static_cast<ARKODE_SplittingCoefficientsID>(i))
             : nullptr;
}

bool Splitting::choose_method(size_t i) {
  return set_coefficients(
      Sequences(SplittingStepCoefficients_LoadCoefficientsByName(method_choice(i))),
      method_choice(i));
}

bool Splitting::set_coefficients(Sequences coefficients, const char* name) {
  if (coefficients == nullptr) return false;
  coefficients_ = std::move(coefficients);
  order_ = coefficients_->order;
  name_ = name;
  is_default_ = false;
  reconsider();
  return true;
}

int Splitting::plan(Message& message) {
  if (const int flag = need_fixed_step(message)) return flag;
  const int parts = static_cast<int>(parts_.size());
  if (is_default_)
    coefficients_.reset(order_ == 1   ? SplittingStepCoefficients_LieTrotter(parts)
                        : order_ == 3 ? SplittingStepCoefficients_ThirdOrderSuzuki(parts)
                                      : SplittingStepCoefficients_TripleJump(parts, order_));
  if (coefficients_ == nullptr || !lay_out({0, false, false, 1}, 0)) return out_of_memory(message);
  return find_objection(message, *coefficients_, parts) ? ARK_ILL_INPUT : 0;
}

// From one share of the step to another.
int Splitting::solve_part(size_t part, double from, double to, N_Vector y) {
  const double begin = frame_.start + from * frame_.point.h;
  const double end = frame_.start + to * frame_.point.h;
  // A stop time can leave a step too short to move the time.
  if (std::abs(end - begin) <= 4 * kRoundoff * std::abs(begin)) return 0;
  SUNStepper stepper = parts_[part].stepper;
  ++parts_[part].evolves;
  failed_part_ = part;
  failure_ = SUNStepper_Reset(stepper, begin, y);
  if (failure_ == 0 && stepper->set_step_direction != nullptr)
    failure_ = SUNStepper_SetStepDirection(stepper, end - begin);
  if (failure_ == 0) failure_ = evolve_to_end(stepper, begin, end, y);
  return failure_ == 0 ? 0 : ARK_SUNSTEPPER_ERR;
}

int Splitting::take_sequence(int i, N_Vector y) {
  double** beta = coefficients_->beta[i];
  N_VScale(1, frame_.trajectory.state(), y);
  for (int j = 0; j < coefficients_->stages; ++j) {
    for (size_t k = 0; k < parts_.size(); ++k) {
      if (const int flag = solve_part(k, beta[j][k], beta[j + 1][k], y)) return flag;
    }
  }
  return 0;
}

int Splitting::take_forced_step() {
  const double h = frame_.point.h;
  N_Vector y = frame_.trajectory.next();
  N_Vector tendency = slopes_[spare(0)];
  N_VScale(1, frame_.trajectory.state(), y);
  if (const int flag = solve_part(0, 0, 1, y)) return flag;
  N_VLinearSum(1 / h, y, -1 / h, frame_.trajectory.state(), tendency);
  N_VScale(1, frame_.trajectory.state(), y);
  failed_part_ = 1;
  failure_ = SUNStepper_SetForcing(parts_[1].stepper, frame_.start, h, &tendency, 1);
  const int flag = failure_ == 0 ? solve_part(1, 0, 1, y) : ARK_SUNSTEPPER_ERR;
  if (failure_ != SUN_ERR_NOT_IMPLEMENTED)
    SUNStepper_SetForcing(parts_[1].stepper, 0, 1, nullptr, 0);
  return flag;
}

int Splitting::attempt(double& squared_error) {
  N_Vector next = frame_.trajectory.next();
  if (const int flag = forces_ ? take_forced_step() : take_sequence(0, next)) return flag;
  if (coefficients_->alpha[0] != 1) N_VScale(coefficients_->alpha[0], next, next);
  for (int i = 1; i < coefficients_->sequential_methods; ++i) {
    if (const int flag = take_sequence(i, slopes_[spare(0)])) return flag;
    N_VLinearSum(coefficients_->alpha[i], slopes_[spare(0)], 1, next, next);
  }
  squared_error = Slopes::squared_norm(next, frame_.point.weights);
  return 0;
}

int Splitting::whole_rhs(double t, N_Vector y, N_Vector f, N_Vector scratch) const {
  N_VConst(0, f);
  for (const SplitPart& part : parts_) {
    if (SUNStepper_FullRhs(part.stepper, t, y, scratch, SUN_FULLRHS_OTHER) != 0) return -1;
    N_VLinearSum(1, f, 1, scratch, f);
  }
  return 0;
}

// Lagrange's polynomial asks only for the probe of a root before the first step, which can do
// without.
int Splitting::slope(Place /*place*/, double t, N_Vector y, N_Vector result) {
  const bool is_known = std::ranges::all_of(
      parts_, [](const SplitPart& part) { return part.stepper->full_rhs != nullptr; });
  if (is_known || frame_.trajectory.has_step())
    return whole_rhs(t, y, result, frame_.point.scratch[2]) == 0 ? 0 : ARK_RHSFUNC_FAIL;
  N_VConst(0, result);
  return 0;
}

void Splitting::explain(Message& message, int flag) const {
  if (flag == ARK_SUNSTEPPER_ERR)
    message.add(" It was that of part %zu, with the code %d (%s) and the flag %d.", failed_part_,
                failure_, SUNGetErrMsg(failure_), parts_[failed_part_].stepper->last_flag);
}

void Splitting::print_statistics(StatisticsWriter& writer) const {
  for (size_t k = 0; k < parts_.size(); ++k) {
    Message name;
    name.add("Partition %zu evolves", k + 1);
    writer.count(name.text(), parts_[k].evolves);
  }
}

}  // namespace gnomon::arkode
