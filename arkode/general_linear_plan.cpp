// The choice of the method, and what is worked out from it before the first step.
#include "arkode/general_linear.hpp"

namespace gnomon::arkode {

GeneralLinear::GeneralLinear(Frame& frame, StageSolver& solver, GlmKind kind,
                             GnAccelerationFn acceleration)
    : GuardedFormula(frame, solver), kind_(kind), acceleration_(acceleration) {
  order_ = 2;
  concludes_ = true;
  if (!is_second_order()) return;
  frame.point.rhs_data = this;
  solver.always_renews = true;  // the Jacobian holds the shift, which changes with h
}

void GeneralLinear::set_defaults() {
  if (kind_ == GlmKind::kGlee) kind_ = GlmKind::kIrks;
  solver_.set_max_iterations(7);
  set_spectral_radius(0.5);
  set_order(0);
}

// The method of the same kind whose order is nearest; of two, the earlier.
void GeneralLinear::set_order(int order) {
  const std::span<const GlmMethod> methods = general_linear_methods();
  const auto nearest = std::ranges::min_element(methods, {}, [&](const GlmMethod& method) {
    return std::pair(method.kind != kind_, std::abs(method.order - (order > 0 ? order : 2)));
  });
  if (nearest->kind == kind_) choose_method(nearest - methods.begin());
}

const char* GeneralLinear::method_choice(size_t i) const {
  return method_ != nullptr && i < general_linear_methods().size()
             ? general_linear_methods()[i].name
             : nullptr;
}

bool GeneralLinear::choose_method(size_t i) {
  method_ = &general_linear_methods()[i];
  kind_ = method_->kind;
  order_ = method_->order;
  has_values_ = false;
  reconsider();
  return true;
}

void GeneralLinear::set_spectral_radius(double radius) {
  spectral_radius_ = radius;
  reconsider();
}

bool GeneralLinear::gather_rows(Plan& plan) const {
  const GlmTable& table = plan.table;
  const size_t width = value_count() + table.stage_count;
  plan.terms.reset(allocate<Term>(static_cast<int64_t>(width * (2 * width + kMaxBends + 2))));
  if (plan.terms == nullptr) return false;
  // The slots have no gap between the values and the slopes.
  const auto closed = [&](Weights weights) {
    std::copy_n(&weights.of[GlmTable::kMaxValues], table.stage_count, &weights.of[value_count()]);
    return weights;
  };
  Term* next = plan.terms.get();
  const auto gather = [&](const Weights& weights) {
    return gather_spares(next, {closed(weights).of.data(), width});
  };
  for (size_t i = 0; i < table.stage_count; ++i) {
    plan.gaps[i] = gather(table.stages[i].base - table.stages[i].guess);
    plan.guesses[i] = gather(table.stages[i].guess);
  }
  for (size_t k = 0; k < value_count(); ++k) plan.values[k] = gather(table.values[k].next);
  for (size_t p = 0; p < table.bend_count; ++p) plan.bends[p] = gather(table.bends[p]);
  plan.velocity = gather_spares(next, {table.velocity.of.data(), value_count()});
  plan.solution =
      gather_spares(next, {closed(table.step).of.data(), width}, closed(table.error).of.data());
  return true;
}

int GeneralLinear::plan(Message& message) {
  if (is_second_order() && !has_velocity()) {
    message.add(
        "The problem has been resized, so it needs a new velocity: call GnAlphaStepSetVelocity.");
    return ARK_ILL_INPUT;
  }
  leave(frame_.trajectory.time());
  method_ != nullptr ? tabulate(*method_, main_.table)
                     : tabulate_alpha(is_second_order(), spectral_radius_, main_.table);
  if (kind_ == GlmKind::kGlee && frame_.adaptive) separate_global_error(main_.table);
  const GlmTable& table = main_.table;
  const bool has_starter = kind_ == GlmKind::kIrks;
  if (has_starter) tabulate_starter(order_, starter_.table);
  embedding_order_ = table.embedding_order;
  frame_.offer_estimate(true);
  stage_room_ = std::max(table.stage_count, has_starter ? starter_.table.stage_count : 0);

  const bool is_explicit = kind_ == GlmKind::kGlee;
  functions_[kExplicit] = is_explicit ? functions_[kImplicit] : nullptr;
  active_ = {is_explicit, !is_explicit};
  const size_t work_count = is_explicit ? 4 : 2;
  if (!lay_out({1, true, false, 2 * value_count() + stage_room_ + work_count + 2}, 0) ||
      !gather_rows(main_) || (has_starter && !gather_rows(starter_)))
    return out_of_memory(message);
  plan_guards(work_slot(work_count));
  // The output's own error must stay below the global one that is estimated.
  output_ = is_explicit ? Output{Output::kSlopes, 3}
                        : Output{Output::kOwn, static_cast<int>(table.bend_count) + 1};

  // The values of IRKS magnify the errors of the solves. The alpha method's estimate is of order 1,
  // so it takes many steps, over which those errors add up to far more than the formula's own.
  solver_.strictness = has_starter                                            ? 10
                       : kind_ == GlmKind::kAlpha && frame_.estimates_error() ? 100
                                                                              : 1;
  return 0;
}

}  // namespace gnomon::arkode
