// The choice of the method, and what is worked out from it before the first step.
#include "arkode/linearly_implicit.hpp"
#include "kernels/dense.hpp"

namespace gnomon::arkode {

void LinearlyImplicit::adopt(const RosenbrockTable& table) {
  table_ = table;
  order_ = table.facts.order;
  embedding_order_ = table.facts.embedding_order;
  reconsider();
}

void LinearlyImplicit::set_defaults() {
  options = {};
  set_order(0);
}

void LinearlyImplicit::set_order(int order) {
  constexpr Rosenbrock kByOrder[] = {Rosenbrock::kRos2, Rosenbrock::kRos34Pw2, Rosenbrock::kRodas4,
                                     Rosenbrock::kRodas5P};
  if (!extrapolates_)
    return adopt(table_of(kByOrder[(order > 0 ? std::clamp(order, 2, 5) : 5) - 2]));
  order_ = order > 0 ? std::clamp(order, 2, kMaxExtrapolationOrder) : 4;
  reconsider();
}

const char* LinearlyImplicit::method_choice(size_t i) const {
  return !extrapolates_ && i < rosenbrock_methods().size() ? rosenbrock_methods()[i].facts.name
                                                           : nullptr;
}

bool LinearlyImplicit::choose_method(size_t i) {
  adopt(rosenbrock_methods()[i]);
  return true;
}

bool LinearlyImplicit::set_table(const ClassicalTable& given) {
  if (!transform(given, storage_, table_)) return false;
  adopt(table_);
  return true;
}

bool LinearlyImplicit::find_objection(Message& message) const {
  const std::pair<bool, const char*> rules[] = {
      {solver_.matrix() == nullptr,
       "This method needs a linear solver: call ARKStepSetLinearSolver."},
      {frame_.adaptive && embedding_order_ == 0,
       "This table has no embedded weights, and so needs a fixed step: call ARKStepSetFixedStep."},
      {options.jacobian_reuse > 1 && !table_.facts.is_w,
       "Only a W-method keeps its order with an old Jacobian. Choose ros2 or ros34pw2, or a reuse "
       "of 1."},
      {frame_.has_varying_mass(), "This method needs a mass matrix that does not depend on t."},
      {frame_.process_stage != nullptr,
       "The stages of this method are not states, and cannot be post-processed."}};
  for (const auto& [is_broken, rule] : rules) {
    if (!is_broken) continue;
    message.add("%s", rule);
    return true;
  }
  return false;
}

void LinearlyImplicit::plan_stage(Stage& stage, Term*& next, const double* a, const double* c,
                                  size_t count, bool has_first_f) {
  stage.point = gather_spares(next, {a, count});
  stage.coupling = gather_spares(next, {c, count});
  stage.forcing = next;
  if (!options.autonomous) *next++ = {0, 0, drift_slot()};
  for (const Part part : kParts) {
    if (active_[part]) *next++ = {0, 0, has_first_f ? slot(part, 0) : f_slot(part)};
  }
}

// A defect is a stage too: its point is the polynomial's value, and its coupling minus the slope.
void LinearlyImplicit::plan_defect(Stage& stage, Term*& next, double share,
                                   const Weights& added_slope) {
  const size_t s = table_.facts.stages;
  std::array<double, kernels::kMaxRosenbrockStages> value{};
  std::array<double, kernels::kMaxRosenbrockStages> minus_slope{};
  for (size_t j = 0; j < s; ++j) {
    value[j] = share * table_.m()[j];
    minus_slope[j] = -table_.m()[j] - added_slope.of[j];
    double power = 1;
    for (size_t p = 0; p < table_.dense_rows; ++p, power *= share) {
      value[j] += power * share * (1 - share) * table_.dense(p)[j];
      minus_slope[j] -=
          power * (static_cast<double>(p + 1) * (1 - share) - share) * table_.dense(p)[j];
    }
  }
  stage = {{}, {}, nullptr, stages_[s - 1].gamma, share, 0, true};
  plan_stage(stage, next, value.data(), minus_slope.data(), s, false);
}

void LinearlyImplicit::plan_stages(Term* next) {
  const size_t s = table_.facts.stages;
  plan_guards(spare(s));
  ends_on_state_ = table_.ends_on_state();
  reach_ = {};
  for (size_t i = 0; i < s; ++i) {
    reach_ = {std::min(reach_[0], table_.time(i)), std::max(reach_[1], table_.time(i))};
    const bool is_state =
        std::all_of(table_.a(i), table_.a(i) + i, [](double a) { return a == 0; });
    stages_[i] = {{},
                  {},
                  nullptr,
                  extrapolates_ ? table_.drift(i) : table_.gamma(),
                  table_.time(i),
                  table_.drift(i),
                  !is_state && !table_.repeats_point(i)};
    plan_stage(stages_[i], next, table_.a(i), table_.c(i), i, is_state);
  }

  // A defect may vanish at any one point, and a symmetric one's slope does in the middle.
  plan_defect(defects_[0], next, 0.3);
  plan_defect(defects_[1], next, 0.8);
  // The estimate of extrapolation misses a jump of f within the first or the last of the shortest
  // Euler steps. One more solve covers both.
  if (extrapolates_) plan_defect(end_defect_, next, 1, slope_gap_at_start(order_));
  end_defect_.evaluates = false;

  solution_ = gather_spares(next, {table_.m(), s}, table_.e());
  for (size_t p = 0; p < table_.dense_rows; ++p)
    bends_[p] = gather_spares(next, {table_.dense(p), s});
}

void LinearlyImplicit::plan_kernel() {
  N_Vector state = frame_.trajectory.state();
  kernel_ = nullptr;
  if (extrapolates_ || frame_.mass != nullptr || !spread::is_plain(state) ||
      serial_length(state) > kernels::kMaxInverted)
    return;
  const size_t s = table_.facts.stages;
  for (size_t i = 0; i < s; ++i) {
    small_stages_[i] = {table_.a(i),
                        table_.c(i),
                        table_.time(i),
                        table_.drift(i),
                        i > 0 && !table_.repeats_point(i),
                        serial_data(slopes_[spare(i)])};
  }
  small_ = {serial_length(state),
            s,
            small_stages_.get(),
            table_.m(),
            table_.e(),
            table_.gamma(),
            0,
            0,
            nullptr,
            nullptr,
            nullptr,
            nullptr,
            nullptr,
            nullptr,
            serial_data(frame_.point.weights),
            frame_.stage,
            nullptr,
            nullptr,
            serial_data(frame_.error),
            &evaluations_[kImplicit],
            0};
  kernel_ = kernels::rosenbrock_kernel(kernels::target_for_length(small_.n), small_.n);
}

int LinearlyImplicit::plan(Message& message) {
  if (extrapolates_ && !tabulate_extrapolation(order_, storage_, table_))
    return out_of_memory(message);
  adopt(table_);
  if (find_objection(message)) return ARK_ILL_INPUT;
  frame_.offer_estimate(embedding_order_ > 0);
  const auto s = static_cast<int64_t>(table_.facts.stages);
  stages_.reset(allocate<Stage>(s));
  small_stages_.reset(allocate<kernels::SmallRosenbrock::Stage>(s));
  terms_.reset(allocate<Term>((s + 3) * (s + 7 + Trajectory::kMaxBends)));
  if (!stages_ || !small_stages_ || !terms_ ||
      !lay_out({1, true, false, table_.facts.stages + 3}, 0))
    return out_of_memory(message);
  plan_stages(terms_.get());
  plan_kernel();

  const bool is_users = !extrapolates_ && table_.values == storage_.data();
  output_ = is_users ? Output{Output::kStates, std::min(order_, Trajectory::kMaxDegree)}
                     : Output{Output::kOwn, static_cast<int>(table_.dense_rows) + 1};
  concludes_ = true;
  // Nothing mends a poor Jacobian here. An algebraic variable may be zero beside large terms.
  frame_.point.increment_floor =
      frame_.mass != nullptr ? std::array{0.01, 0.01} : std::array{std::sqrt(kRoundoff), 1e-4};
  renews_ = true;
  return 0;
}

}  // namespace gnomon::arkode
