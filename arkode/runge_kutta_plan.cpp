// The choice of the tables, and what is worked out from them before the first step.
#include "arkode/runge_kutta.hpp"

namespace gnomon::arkode {

void RungeKutta::set_order(int order) {
  order_ = wanted_order_ = order > 0 ? order : kDefaultOrder;
  embedding_order_ = 0;
  tables_ = {};
  reconsider();
}

void RungeKutta::use_parts(ByPart<bool> parts) {
  active_ = parts;
  reconsider();
}

void RungeKutta::set_tables(ByPart<Table> tables, int order, int embedding_order,
                            const char* name) {
  name_ = name;
  tables_ = std::move(tables);
  order_ = order;
  embedding_order_ = embedding_order;
  use_parts({tables_[kExplicit] != nullptr, tables_[kImplicit] != nullptr});
}

bool RungeKutta::load_tables(MethodPair ids) {
  ByPart<Table> tables;
  if (ids.explicit_id >= 0)
    tables[kExplicit].reset(
        ARKodeButcherTable_LoadERKByName(find_table(false, ids.explicit_id)->name));
  if (ids.implicit_id >= 0)
    tables[kImplicit].reset(
        ARKodeButcherTable_LoadDIRKByName(find_table(true, ids.implicit_id)->name));
  if ((ids.explicit_id >= 0 && !tables[kExplicit]) || (ids.implicit_id >= 0 && !tables[kImplicit]))
    return false;
  const ARKodeButcherTableMem& leading = *tables[ids.explicit_id >= 0 ? kExplicit : kImplicit];
  set_tables(std::move(tables), leading.q, leading.p, name_of(ids));
  return true;
}

bool RungeKutta::has_tables() const {
  return std::ranges::all_of(kParts,
                             [&](Part part) { return !active_[part] || tables_[part] != nullptr; });
}

bool RungeKutta::has_embedding() const {
  return embedding_order_ > 0 && std::ranges::all_of(kParts, [&](Part part) {
           return !active_[part] || tables_[part]->d != nullptr;
         });
}

bool RungeKutta::provide_tables() {
  return has_tables() || load_tables(default_pair(frame_.rules(), active_[kExplicit],
                                                  active_[kImplicit], wanted_order_));
}

const char* RungeKutta::method_name() const {
  return has_tables() ? name_
                      : name_of(default_pair(frame_.rules(), active_[kExplicit], active_[kImplicit],
                                             wanted_order_));
}

const char* RungeKutta::method_choice(size_t i) const {
  const std::optional<MethodPair> ids = method_for(active_[kExplicit], active_[kImplicit], i);
  return ids ? name_of(*ids) : nullptr;
}

bool RungeKutta::choose_method(size_t i) {
  const std::optional<MethodPair> ids = method_for(active_[kExplicit], active_[kImplicit], i);
  return ids && load_tables(*ids);
}

void RungeKutta::set_forcing(const Forcing& forcing) {
  const bool changes = forcing.count > 0 || forcing_.count > 0;
  forcing_ = forcing;
  // With a mass matrix the forcing is inside the slopes.
  forces_sums_ = forcing.count > 0 && frame_.mass == nullptr;
  if (frame_.mass != nullptr && changes) forget();
  if (forcing.count <= forcing_capacity_) return;
  forcing_capacity_ = forcing.count;
  reconsider();
}

bool RungeKutta::find_objection(Message& message) const {
  if (order_ < 1) {
    message.add("method order < 1!");
    return true;
  }
  for (const Part part : kParts) {
    if (!active_[part]) continue;
    if (arkode::find_objection(message, *tables_[part], part == kImplicit)) return true;
    const std::span<const double> weights(tables_[part]->b, tables_[part]->stages);
    if (frame_.relaxes && (order_ < 2 || std::ranges::min(weights) < 0)) {
      message.add("Relaxation needs a method of order 2 or more, without negative weights.");
      return true;
    }
    if (!frame_.adaptive || has_embedding()) continue;
    message.add(
        "Adaptive timestepping cannot be performed without embedding coefficients. This table "
        "needs a fixed step: call %sSetFixedStep, or choose one with an embedding.",
        frame_.stepper);
    return true;
  }
  return false;
}

bool RungeKutta::is_needed(Part part, int stage) const {
  const ARKodeButcherTableMem& table = *tables_[part];
  bool needed = table.b[stage] != 0 || (frame_.estimates_error() && table.d[stage] != 0) ||
                solver_.options.predictor == Predictor::kBootstrap;
  for (int i = stage + 1; i < table.stages; ++i) needed = needed || table.A[i][stage] != 0;
  return needed;
}

// The terms of the first `columns` stages whose coefficients are not zero. The error's are the
// differences between `weights` and `error_weights`, if there are any.
Row RungeKutta::gather(Term*& next, int columns, const ByPart<const double*>& weights,
                       const ByPart<const double*>& error_weights) {
  const Term* first = next;
  for (int j = 0; j < columns; ++j) {
    for (const Part part : {kImplicit, kExplicit}) {
      if (!active_[part]) continue;
      const double weight = weights[part][j];
      const double error = error_weights[part] != nullptr ? weight - error_weights[part][j] : 0;
      if (weight != 0 || error != 0) *next++ = {weight, error, slot(part, j)};
    }
  }
  return {first, static_cast<size_t>(next - first)};
}

int RungeKutta::plan(Message& message) {
  if (!provide_tables()) return out_of_memory(message);
  if (find_objection(message)) return ARK_ILL_INPUT;
  frame_.offer_estimate(has_embedding());

  const ARKodeButcherTableMem& leading = *tables_[leading_part()];
  const int s = leading.stages;
  const auto by_part = [&]<class Read>(Read read) {
    ByPart<decltype(read(leading))> values{};
    for (const Part part : kParts) values[part] = read(active_[part] ? *tables_[part] : leading);
    return values;
  };
  const auto diagonal = [&](int i) {
    const double a = active_[kImplicit] ? tables_[kImplicit]->A[i][i] : 0;
    return std::abs(a) > kSameCoefficient ? a : 0;
  };
  const bool unobserved =
      frame_.process_stage == nullptr && frame_.process_step == nullptr && !frame_.relaxes;
  starts_on_state_ =
      diagonal(0) == 0 && by_part([](auto& table) { return table.c[0]; }) == ByPart<double>{};
  const bool ends_on_state = active_[kExplicit] != active_[kImplicit] && s > 1 && unobserved &&
                             ends_on_last_stage(leading) && is_needed(leading_part(), s - 1);
  last_is_solution_ =
      ends_on_state && (!active_[kImplicit] || frame_.rules().ends_on_implicit_stage);
  is_plain_ = !active_[kImplicit] && frame_.mass == nullptr && frame_.process_stage == nullptr &&
              frame_.diagnostics == nullptr;

  is_autonomous_ = active_[kImplicit] && solver_.options.autonomous;
  const size_t spares = is_autonomous_ && !starts_on_state_ ? 1 : 0;  // for fI of the state

  const int64_t longest = 2 * int64_t{s};
  stage_storage_.reset(allocate<Stage>(s));
  terms_.reset(allocate<Term>((s + 3) * longest + forcing_capacity_));
  if (!stage_storage_ || !terms_ ||
      !lay_out({static_cast<size_t>(s), starts_on_state_, ends_on_state, spares, last_is_solution_},
               forcing_capacity_))
    return out_of_memory(message);

  Term* next = terms_.get();
  size_t count = 0;
  for (int i = starts_on_state_ ? 1 : 0; i < s; ++i) {
    const ByPart<bool> needed = {active_[kExplicit] && is_needed(kExplicit, i),
                                 active_[kImplicit] && is_needed(kImplicit, i)};
    if (!needed[kExplicit] && !needed[kImplicit] && frame_.process_stage == nullptr) continue;
    const auto rows = by_part([&](auto& table) -> const double* { return table.A[i]; });
    stage_storage_[count++] = {{gather(next, i, rows, {}), leading.A[i], nullptr},
                               by_part([&](auto& table) { return table.c[i]; }),
                               diagonal(i),
                               needed,
                               static_cast<size_t>(i)};
  }
  stages_ = {stage_storage_.get(), count};

  const auto weights = by_part([](auto& table) -> const double* { return table.b; });
  const auto embedding = by_part(
      [&](auto& table) -> const double* { return frame_.estimates_error() ? table.d : nullptr; });
  solution_ = {gather(next, s, weights, embedding), leading.b, embedding[leading_part()]};
  Term* const estimate = next;
  for (const Term& term : std::span(solution_.row.terms, solution_.row.count)) {
    if (term.error_weight != 0) *next++ = {term.error_weight, 0, term.slope};
  }
  estimate_ = {{estimate, static_cast<size_t>(next - estimate)}, nullptr, nullptr};
  forced_terms_ = next;
  has_halves_ =
      is_plain_ && frame_.estimates_error() && !stages_.empty() && slopes_.prefers_halves(s);
  plan_small_step(leading);
  return 0;
}

void RungeKutta::plan_small_step(const ARKodeButcherTableMem& table) {
  NewtonPoint& point = frame_.point;
  const auto stages = static_cast<size_t>(table.stages);
  small_step_ = {stages,
                 table.A,
                 table.c,
                 table.b,
                 table.d,
                 last_is_solution_,
                 nullptr,
                 nullptr,
                 nullptr,
                 frame_.stage,
                 point.weights,
                 frame_.error,
                 &point.t,
                 &point.y,
                 &evaluations_[kExplicit],
                 0};
  is_small_ = is_plain_ && frame_.estimates_error() && starts_on_state_ &&
              stages_.size() + 1 == stages && stages <= kernels::kMaxSmallStages &&
              slopes_.offer_to(small_step_);
}

}  // namespace gnomon::arkode
