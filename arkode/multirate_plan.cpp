// The choice of the method, and what is worked out from it before the first step.
#include <cstring>

#include "arkode/multirate.hpp"

namespace gnomon::arkode {

void Multirate::set_order(int order) {
  const bool is_known = frame_.generation() == 0 ? order >= 2 && order <= 4 : order >= 1;
  order_ = wanted_order_ = is_known ? order : kDefaultOrder;
  is_default_ = true;
  reconsider();
}

const Method& Multirate::default_method() const {
  return default_coupling(frame_.generation(), active_[kExplicit], active_[kImplicit],
                          frame_.adaptive, wanted_order_);
}

const char* Multirate::method_name() const { return is_default_ ? default_method().name : name_; }

const char* Multirate::method_choice(size_t i) const {
  const bool has_both = active_[kExplicit] && active_[kImplicit];
  const MRISTEP_METHOD_TYPE own = !active_[kImplicit] ? MRISTEP_EXPLICIT
                                  : has_both          ? MRISTEP_IMEX
                                                      : MRISTEP_IMPLICIT;
  for (int id = ARKODE_MIN_MRI_NUM; const Method* method = find_coupling(frame_.generation(), id);
       ++id) {
    const bool suits = method->type == own ||
                       method->type == (own == MRISTEP_EXPLICIT ? MRISTEP_MERK : MRISTEP_SR);
    if (suits && i-- == 0) return method->name;
  }
  return own == MRISTEP_EXPLICIT && i < std::size(kAddedMultirateNames) ? kAddedMultirateNames[i]
                                                                        : nullptr;
}

bool Multirate::choose_method(size_t i) {
  const char* name = method_choice(i);
  if (const Method* method = find_coupling(frame_.generation(), name))
    return set_coupling(load_coupling(*method), name);
  if (std::strcmp(name, kAddedMultirateNames[1]) == 0) return set_extended(mis54_table(), name);
  const Table table = three_eighths_rule();
  return table != nullptr && set_relaxed(coupling_of_table(*table, 4, 3), {table->b, 4}, name);
}

bool Multirate::set_coupling(Coupling coupling, const char* name) {
  if (coupling == nullptr) return false;
  name_ = name;
  coupling_ = std::move(coupling);
  family_ = Family::kCoupled;
  order_ = coupling_->q;
  embedding_order_ = coupling_->p;
  is_default_ = false;
  reconsider();
  return true;
}

bool Multirate::set_relaxed(Coupling coupling, std::span<const double> weights, const char* name) {
  List<double> copy;
  if (!copy.resize(weights.size()) || !set_coupling(std::move(coupling), name)) return false;
  std::ranges::copy(weights, copy.begin());
  more_ = std::move(copy);
  family_ = Family::kRelaxed;
  return true;
}

// The coupling holds beta, and the times of the stages.
bool Multirate::set_extended(const ExtendedTable& table, const char* name) {
  const size_t s = table.stages;
  List<double> copy;
  if (!copy.resize(2 * s * s) ||
      !set_coupling(Coupling(GnV7_MRIStepCoupling_Alloc(1, table.stages, MRISTEP_EXPLICIT)), name))
    return false;
  std::copy_n(table.gamma, s * s, std::copy_n(table.alpha, s * s, copy.begin()));
  more_ = std::move(copy);
  family_ = Family::kExtended;
  order_ = coupling_->q = table.order;
  for (size_t i = 0; i < s; ++i) std::copy_n(table.beta + i * s, s, coupling_->W[0][i]);
  table.find_times(coupling_->c);
  return true;
}

bool Multirate::provide_coupling() {
  if (!is_default_) return true;
  order_ = default_method().order;
  if (coupling_ != nullptr && name_ == default_method().name) return true;
  const bool is_loaded = set_coupling(load_coupling(default_method()), default_method().name);
  is_default_ = true;
  return is_loaded;
}

bool Multirate::find_objection(Message& message) const {
  const bool has_control = inner_.get_error != nullptr && inner_.reset_error != nullptr &&
                           inner_.set_tolerance != nullptr;
  const std::pair<bool, const char*> rules[] = {
      {frame_.adaptive && frame_.generation() == 0,
       "Adaptive outer time stepping is not currently supported. Set the slow step with "
       "MRIStepSetFixedStep."},
      {frame_.adaptive && coupling_->p < 1,
       "This method has no embedding, and so needs a fixed step: call ARKodeSetFixedStep."},
      {frame_.adaptive && frame_.fast.is_controlled && !has_control,
       "This controller needs an inner stepper that gathers its errors and takes a tolerance."},
      {family_ != Family::kCoupled && active_[kImplicit], "This method has no implicit slow part."},
      {family_ == Family::kRelaxed && inner_.full_rhs == nullptr,
       "This method needs an inner stepper with a full right-hand side."}};
  for (const auto& [is_broken, rule] : rules) {
    if (!is_broken) continue;
    message.add("%s", rule);
    return true;
  }
  return family_ != Family::kExtended &&
         arkode::find_objection(message, *coupling_, active_[kExplicit], active_[kImplicit],
                                has_embedding_stage());
}

// The terms weight(part, j) that are not zero.
template <class Weight>
Row Multirate::gather(Term*& next, int columns, Weight weight) const {
  const Term* first = next;
  for (const Part part : kParts) {
    for (int j = 0; active_[part] && j < columns; ++j) {
      if (const double value = weight(part, j); value != 0) *next++ = {value, 0, slot(part, j)};
    }
  }
  return {first, static_cast<size_t>(next - first)};
}

// The embedding stands in for the last stage, so it has the same columns.
Multirate::Stage Multirate::plan_stage(int i, Row*& next_row, Term*& next_term) const {
  const MRIStepCouplingMem& coupling = *coupling_;
  const int place = std::min(i, coupling.stages - 1);
  const bool restarts = coupling.type == MRISTEP_MERK || coupling.type == MRISTEP_SR;
  const ByPart<double***> matrices = {coupling.W, restarts ? coupling.W : coupling.G};
  Stage stage = {};
  stage.index = i;
  stage.to = stage.c = coupling.c[place];
  stage.origin = stage.from = restarts ? 0 : coupling.c[place - 1];
  stage.restarts = restarts;
  if (family_ == Family::kExtended) extend_stage(stage, next_term);
  stage.is_fast = stage.to - stage.from > kSameCoefficient;
  stage.unit = coupling.type == MRISTEP_MERK ? 1 : stage.to - stage.from;
  stage.forcing = next_row;
  for (int k = 0; stage.is_fast && k < coupling.nmat; ++k)
    *next_row++ = gather(next_term, place,
                         [&](Part part, int j) { return matrices[part][k][i][j] / stage.unit; });

  const auto slow_weight = [&](Part part, int j) {
    const double mean = stage.is_fast ? 0 : mean_coupling(coupling, matrices[part], i, j);
    return mean + (coupling.type == MRISTEP_SR && part == kImplicit ? coupling.G[0][i][j] : 0);
  };
  stage.slow = gather(next_term, place, slow_weight);
  if (active_[kImplicit] && std::abs(slow_weight(kImplicit, place)) > kSameCoefficient)
    stage.diagonal = slow_weight(kImplicit, place);
  stage.is_slow = stage.slow.count > 0 || stage.diagonal != 0;

  const int rows = coupling.stages + (has_embedding_stage() ? 1 : 0);
  for (const Part part : kParts) {
    bool& needed = stage.is_needed[part] =
        active_[part] && family_ == Family::kRelaxed && i < coupling.stages - 1;
    for (int later = i + 1; active_[part] && i < coupling.stages - 1 && later < rows; ++later) {
      for (int k = 0; k < coupling.nmat; ++k)
        needed |=
            matrices[part][k][later][i] != 0 || (part == kImplicit && coupling.G[k][later][i] != 0);
    }
  }
  return stage;
}

// The fast solve lasts for the sum of the row of beta, about the middle of the times of its ends.
void Multirate::extend_stage(Stage& stage, Term*& next_term) const {
  const size_t s = coupling_->stages;
  const size_t i = stage.index;
  const double* alpha = more_.data() + i * s;
  double length = 0;
  double start = 0;
  for (size_t j = 0; j < i; ++j) {
    length += coupling_->W[0][i][j];
    start += alpha[j] * coupling_->c[j];
  }
  stage.restarts = true;
  stage.origin = stage.from = (start + stage.c - length) / 2;
  stage.to = stage.from + length;
  stage.start = gather_spares(next_term, {alpha, i});
  stage.drift = gather_spares(next_term, {alpha + s * s, i});
}

// The embedding comes before the last stage. MERK's stages with one forcing share a solve.
void Multirate::order_stages() {
  const auto rank = [&](const Stage& stage) {
    const int s = coupling_->stages;
    const int group = coupling_->type == MRISTEP_MERK
                          ? first_with_same_forcing(*coupling_, stage.index)
                          : stage.index;
    return std::tuple(stage.index == s - 1 ? s + 1 : group, stage.c, stage.index);
  };
  std::ranges::sort(stages_, {}, rank);
  for (size_t n = 1; coupling_->type == MRISTEP_MERK && n < stages_.size(); ++n) {
    if (std::get<0>(rank(stages_[n])) != std::get<0>(rank(stages_[n - 1]))) continue;
    stages_[n].restarts = false;
    stages_[n].from = stages_[n - 1].to;
  }
}

int Multirate::plan(Message& message) {
  if (!provide_coupling()) return out_of_memory(message);
  frame_.offer_estimate(coupling_->p > 0 && frame_.generation() > 0);
  if (find_objection(message)) return ARK_ILL_INPUT;

  const int64_t s = coupling_->stages;
  const int64_t powers = coupling_->nmat;
  rows_.reset(allocate<Row>(s * powers));
  terms_.reset(allocate<Term>(2 * s * (s + 1) * (powers + 2)));
  forcing_list_.reset(allocate<N_Vector>(powers));
  // The last stage is the new state, and has no slopes of its own.
  const auto kept = static_cast<size_t>(s - 1);
  if (!stages_.resize(has_embedding_stage() ? s : s - 1) || !rows_ || !terms_ || !forcing_list_ ||
      !forcing_vectors_.allocate(powers, 0, frame_.trajectory.state()) ||
      !lay_out({kept, true, false, family_ != Family::kCoupled ? kept : 0}, 0))
    return out_of_memory(message);
  for (int k = 0; k < powers; ++k) forcing_list_[k] = forcing_vectors_[k];
  Row* next_row = rows_.get();
  Term* next_term = terms_.get();
  for (size_t n = 0; n < stages_.size(); ++n)
    stages_[n] = plan_stage(static_cast<int>(n) + 1, next_row, next_term);
  order_stages();
  if (family_ == Family::kExtended) N_VConst(0, slopes_[spare(0)]);
  if (family_ == Family::kRelaxed) {
    // The slow slopes, and directly after them the fast ones.
    relaxed_ = gather(next_term, static_cast<int>(kept), [&](Part, int j) { return more_[j]; });
    relaxed_.count += gather_spares(next_term, {more_.data(), kept}).count;
    if (!frame_.estimates_error()) stages_.shrink(stages_.size() - 1);
  }
  output_.kind = inner_.full_rhs != nullptr ? Output::kSlopes : Output::kStates;
  return 0;
}

}  // namespace gnomon::arkode
