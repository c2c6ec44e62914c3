#include "arkode/multirate.hpp"

namespace gnomon::arkode {

void Multirate::set_order(int order) {
  order_ = wanted_order_ = order >= 2 && order <= 4 ? order : kDefaultOrder;
  coupling_.reset();
  reconsider();
}

const char* Multirate::method_name() const {
  if (coupling_ != nullptr && !is_default_) return name_;
  return find_method(multirate_methods(),
                     default_coupling(active_[kExplicit], active_[kImplicit], wanted_order_))
      ->name;
}

const char* Multirate::method_choice(size_t i) const {
  const MRISTEP_METHOD_TYPE type = !active_[kImplicit]  ? MRISTEP_EXPLICIT
                                   : active_[kExplicit] ? MRISTEP_IMEX
                                                        : MRISTEP_IMPLICIT;
  for (const Method& method : multirate_methods()) {
    if (method.type == type && i-- == 0) return method.name;
  }
  return nullptr;
}

bool Multirate::choose_method(size_t i) {
  Coupling coupling(MRIStepCoupling_LoadTableByName(method_choice(i)));
  if (coupling == nullptr) return false;
  set_coupling(std::move(coupling), method_choice(i));
  return true;
}

void Multirate::set_coupling(Coupling coupling, const char* name) {
  name_ = name;
  coupling_ = std::move(coupling);
  order_ = coupling_->q;
  is_default_ = false;
  reconsider();
}

bool Multirate::provide_coupling() {
  if (coupling_ != nullptr &&
      (!is_default_ || active_ == ByPart<bool>{coupling_->W != nullptr, coupling_->G != nullptr}))
    return true;
  const int id = default_coupling(active_[kExplicit], active_[kImplicit], wanted_order_);
  Coupling coupling(MRIStepCoupling_LoadTable(static_cast<ARKODE_MRITableID>(id)));
  if (coupling == nullptr) return false;
  set_coupling(std::move(coupling));
  is_default_ = true;
  return true;
}

Multirate::Stage Multirate::plan_stage(int i, Row*& next_row, Term*& next_term) const {
  const MRIStepCouplingMem& coupling = *coupling_;
  const ByPart<double***> matrices = {coupling.W, coupling.G};
  const double advance = i > 0 ? coupling.c[i] - coupling.c[i - 1] : 0;
  Stage stage = {next_row, advance > kSameCoefficient, 0, {}};
  if (active_[kImplicit] && !stage.is_fast)
    stage.diagonal = mean_coupling(coupling, coupling.G, i, i);
  if (std::abs(stage.diagonal) <= kSameCoefficient) stage.diagonal = 0;

  for (int k = 0; k < coupling.nmat; ++k) {
    const Term* first = next_term;
    for (const Part part : kParts) {
      for (int j = 0; active_[part] && j < coupling.stages; ++j) {
        if (j > i && matrices[part][k][j][i] != 0) stage.is_needed[part] = true;
        if (j >= i) continue;
        const double weight = stage.is_fast ? matrices[part][k][i][j] / advance
                                            : mean_coupling(coupling, matrices[part], i, j);
        if (weight != 0) *next_term++ = {weight, 0, slot(part, j)};
      }
    }
    *next_row++ = {first, static_cast<size_t>(next_term - first)};
  }
  return stage;
}

int Multirate::plan(Message& message) {
  if (frame_.adaptive) {
    message.add(
        "Adaptive outer time stepping is not currently supported. Set the slow step with "
        "MRIStepSetFixedStep.");
    return ARK_ILL_INPUT;
  }
  if (!provide_coupling()) return out_of_memory(message);
  if (find_objection(message, *coupling_, active_[kExplicit], active_[kImplicit]))
    return ARK_ILL_INPUT;

  const int64_t s = coupling_->stages;
  const int64_t powers = coupling_->nmat;
  stages_.reset(allocate<Stage>(s));
  rows_.reset(allocate<Row>(s * powers));
  terms_.reset(allocate<Term>(s * s * powers));
  forcing_list_.reset(allocate<N_Vector>(powers));
  // The last stage is the new state, and has no slopes of its own.
  if (!stages_ || !rows_ || !terms_ || !forcing_list_ ||
      !forcing_vectors_.allocate(powers, 0, frame_.trajectory.state()) ||
      !lay_out({static_cast<size_t>(s - 1), true, false}, 0))
    return out_of_memory(message);
  for (int k = 0; k < powers; ++k) forcing_list_[k] = forcing_vectors_[k];
  Row* next_row = rows_.get();
  Term* next_term = terms_.get();
  for (int i = 0; i < s; ++i) stages_[i] = plan_stage(i, next_row, next_term);
  return 0;
}

// With a fixed slow step, nothing can be done about a recoverable failure either.
int Multirate::judge_inner(int result) {
  last_inner_flag_ = result;
  return result == 0 ? 0 : ARK_INNERSTEP_FAIL;
}

int Multirate::reset_inner(double t, N_Vector y) {
  return inner_.reset != nullptr ? judge_inner(inner_.reset(&inner_, t, y)) : 0;
}

int Multirate::complete_slope(double t, N_Vector y, N_Vector result) {
  N_Vector fast = frame_.point.scratch[2];
  if (const int flag = judge_inner(inner_.full_rhs(&inner_, t, y, fast, ARK_FULLRHS_OTHER)))
    return flag;
  N_VLinearSum(1, fast, 1, result, result);
  return 0;
}

int Multirate::take_fast_stage(const Stage& stage, double from) {
  const NewtonPoint& point = frame_.point;
  void* user_data = point.client.user_data;
  const int powers = coupling_->nmat;
  if (!std::exchange(inner_has_state_, false) || !inner_.follows_forcing) {
    if (const int flag = reset_inner(from, point.y)) return flag;
  }
  for (int k = 0; k < powers; ++k) slopes_.combine(stage.rows[k], 1, nullptr, forcing_list_[k]);
  if (before_inner != nullptr && before_inner(from, forcing_list_.get(), powers, user_data) != 0)
    return ARK_OUTERTOINNER_FAIL;

  // A stop time can leave a step too short to move the time.
  if (std::abs(point.t - from) > 4 * kRoundoff * std::abs(from)) {
    inner_.forcing = {from, point.t - from, forcing_list_.get(), powers};
    const int result = inner_.evolve(&inner_, from, point.t, point.y);
    inner_.forcing = {};
    if (const int flag = judge_inner(result)) return flag;
  }
  if (after_inner != nullptr && after_inner(point.t, point.y, user_data) != 0)
    return ARK_INNERTOOUTER_FAIL;
  inner_has_state_ = after_inner == nullptr && frame_.process_stage == nullptr;
  return 0;
}

int Multirate::take_slow_stage(const Stage& stage) {
  NewtonPoint& point = frame_.point;
  inner_has_state_ = false;
  if (stage.diagonal == 0) {
    slopes_.combine(stage.rows[0], point.h, point.y, point.y);
    return 0;
  }
  slopes_.combine(stage.rows[0], point.h, nullptr, solver_.known());
  N_VScale(1, point.y, frame_.stage);
  return solve_stage(point.h * stage.diagonal, frame_.stage, nullptr);
}

int Multirate::attempt(double& squared_error) {
  NewtonPoint& point = frame_.point;
  if (const int flag = evaluate_first()) return flag;
  point.y = frame_.trajectory.next();
  N_VScale(1, frame_.trajectory.state(), point.y);
  for (int i = 1; i < coupling_->stages; ++i) {
    const Stage& stage = stages_[i];
    point.t = frame_.start + coupling_->c[i] * point.h;
    if (const int flag = stage.is_fast
                             ? take_fast_stage(stage, frame_.start + coupling_->c[i - 1] * point.h)
                             : take_slow_stage(stage))
      return flag;
    if (const int flag = finish_stage(i)) return flag;
    for (const Part part : kParts) {
      if (!stage.is_needed[part]) continue;
      const bool deduces =
          part == kImplicit && stage.diagonal != 0 && solver_.options.deduces_slope;
      if (const int flag = deduces ? solver_.deduce_slope(slopes_[slot(part, i)])
                                   : evaluate(part, point.t, point.y, slot(part, i)))
        return flag;
    }
  }
  if (frame_.process_step != nullptr) inner_has_state_ = false;
  squared_error = Slopes::squared_norm(point.y, point.weights);
  return 0;
}

void Multirate::explain(Message& message, int flag) const {
  if (flag != ARK_INNERSTEP_FAIL) return;
  message.add(" It returned %d.", last_inner_flag_);
  if (last_inner_flag_ > 0)
    message.add(" That asks for a shorter slow step, but the slow step is fixed.");
  blame_slopes(message);
}

}  // namespace gnomon::arkode
