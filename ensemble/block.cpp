#include "ensemble/block.hpp"

#include <cfloat>
#include <cstring>

#include "integration/standstill.hpp"

namespace gnomon::ensemble {

bool Block::fit(const Model& model) {
  const size_t n = model.states;
  const Elimination& order = model.elimination;
  const size_t entries = model.is_stiff() ? model.jacobian_entries() : 0;
  Lanes* work = nullptr;
  Lanes* factors = nullptr;
  Lanes* exchanges = nullptr;
  Lanes* weights = nullptr;
  Lanes* plain = nullptr;
  const std::pair<Lanes**, size_t> arrays[] = {
      {&y, n},
      {&slope, n},
      {&next, n},
      {&next_slope, n},
      {&point_, n},
      {&f_, n},
      {&step_.stages, model.method->facts.stages * n},
      {&parameters, model.parameters},
      {&work, n},
      {&exchanges, n},
      {&weights, n},
      {&jacobian_, entries},
      {&factors, model.is_stiff() ? order.columns.size() : 0},
      {&moved_, n},
      {&time_derivative_, n},
      {&plain, (n + model.parameters + std::max(n, entries)) / kLanes + 1}};
  size_t total = 0;
  for (const auto& [array, count] : arrays) total += count;
  if (total > capacity_) {
    storage_.reset(allocate_reals(static_cast<int64_t>((total + 1) * kLanes)));
    capacity_ = storage_ != nullptr ? total : 0;
  }
  if (storage_ == nullptr) return false;
  auto* free = aligned_to_line<Lanes>(storage_.get());
  for (const auto& [array, count] : arrays) *array = std::exchange(free, free + count);

  model_ = &model;
  plain_ = plain->values;
  kernels_ = &kernels::lane_kernels(kernels::active_target());
  lu_ = &kernels::lane_lu_kernels(kernels::active_target());
  static_assert(sizeof(kernels::DenseLaneLu::Exchange) == sizeof(double));
  dense_ = {n, jacobian_, work, reinterpret_cast<kernels::DenseLaneLu::Exchange*>(exchanges),
            0, weights};
  sparse_ = {n,
             order.starts.data(),
             order.diagonals.data(),
             order.columns.data(),
             order.ranks.data(),
             order.sources.data(),
             jacobian_,
             factors,
             work};
  step_.n = n;
  step_.time_derivative = model.autonomous ? nullptr : time_derivative_;
  step_.relative = model.relative;
  step_.absolute = model.absolute.data();
  step_.floors = model.floors.data();
  step_.leap = standstill::kLeap;
  std::ranges::fill(step_.scale.values, 1);
  busy = watched = doubted = wary = 0;
  return true;
}

void Block::shadow(size_t lane, size_t other) {
  copy(next, other, next, lane, model_->states);
  copy(parameters, other, parameters, lane, model_->parameters);
  t[lane] = t[other];
  members[lane] = members[other];
}

void Block::follow(size_t lane, size_t other) {
  shadow(lane, other);
  copy(y, other, y, lane, model_->states);
  copy(slope, other, slope, lane, model_->states);
  h[lane] = h[other];
  end[lane] = end[other];
}

int Block::first_not_finite(const Lanes* values, size_t lane) const {
  for (size_t i = 0; i < model_->states; ++i) {
    if (!std::isfinite(values[i][lane])) return static_cast<int>(i);
  }
  return -1;
}

void Block::note(size_t lane, Fault fault) {
  if ((faulty_ >> lane & 1) == 0) faults_[lane] = fault;
  faulty_ |= 1U << lane;
}

void Block::call_members(const Callback& callback, const Lanes& time, const Lanes* point,
                         Lanes* out, size_t count) {
  const size_t n = model_->states;
  const bool is_jacobian = &callback == &model_->jacobian;
  double* p = plain_ + n;
  double* result = p + model_->parameters;
  for (size_t lane = 0; lane < kLanes; ++lane) {
    if ((busy >> lane & 1) == 0 || faults_[lane].flag != 0) {
      for (size_t i = 0; i < count; ++i) out[i][lane] = 0;
      continue;
    }
    for (size_t i = 0; i < n; ++i) plain_[i] = point[i][lane];
    for (size_t i = 0; i < model_->parameters; ++i) p[i] = parameters[i][lane];
    if (is_jacobian) std::fill_n(result, count, 0);
    if (const int flag =
            callback.member(members[lane], time[lane], plain_, p, result, model_->user_data))
      note(lane, {flag, is_jacobian});
    for (size_t i = 0; i < count; ++i) out[i][lane] = result[i];
  }
}

void Block::call(const Callback& callback, const Lanes& time, const Lanes* point, Lanes* out,
                 size_t count) {
  if (callback.block == nullptr) return call_members(callback, time, point, out, count);
  constexpr std::array<int, kLanes> kNone{};
  std::array<int, kLanes> flags = kNone;
  callback.block(members.data(), time.values, point->values, parameters->values, out->values,
                 flags.data(), model_->user_data);
  if (std::memcmp(flags.data(), kNone.data(), sizeof(flags)) == 0) [[likely]]
    return;
  for (size_t lane = 0; lane < kLanes; ++lane) {
    if (flags[lane] != 0) note(lane, {flags[lane], &callback == &model_->jacobian});
  }
}

void Block::evaluate(const Lanes& time, const Lanes* point, Lanes* f) {
  ++evaluations_;
  call(model_->rhs, time, point, f, model_->states);
  if (watched == 0) [[likely]]
    return;
  for (size_t lane = 0; lane < kLanes; ++lane) {
    const int component = (watched >> lane & 1) != 0 ? first_not_finite(f, lane) : -1;
    if (component >= 0 && first_not_finite(point, lane) < 0) note(lane, {0, false, component});
  }
}

LaneSet Block::evaluate_next() {
  evaluate(t, next, next_slope);
  return kernels_->not_finite(model_->states, next_slope);
}

[[gnu::always_inline]] inline Lanes Block::time_at(double share) const {
  if (share == 1) return end;
  Lanes time;
  for (size_t lane = 0; lane < kLanes; ++lane) time[lane] = t[lane] + share * span_[lane];
  return time;
}

void Block::attempt() {
  const RosenbrockTable& method = *model_->method;
  step_.y = y;
  step_.h = h;
  for (size_t lane = 0; lane < kLanes; ++lane) span_[lane] = end[lane] - t[lane];
  model_->is_stiff() ? implicit_stages() : explicit_stages();
  Lanes leaps;
  kernels_->finish(step_, method.facts.stages, method.m(), method.e(), next, squares, leaps);
  if (!model_->is_stiff()) return;
  LaneSet leapt = 0;
  for (size_t lane = 0; lane < kLanes; ++lane) leapt |= LaneSet{leaps[lane] > 0} << lane;
  if ((leapt | wary) != 0) check_standstill((leapt | wary) & busy & ~faulty_);
}

void Block::explicit_stages() {
  const RosenbrockTable& method = *model_->method;
  step_.scale = h;
  std::copy_n(slope, step_.n, step_.stages);
  for (size_t i = 1; i < method.facts.stages; ++i) {
    kernels_->explicit_stage[i](step_, method.a(i), point_);
    evaluate(time_at(method.time(i)), point_, step_.stages + i * step_.n);
  }
}

void Block::implicit_stages() {
  const RosenbrockTable& method = *model_->method;
  if (!model_->autonomous) differentiate_in_time();
  if (model_->jacobian) {
    if (model_->jacobian.block != nullptr)
      std::fill_n(jacobian_, model_->jacobian_entries(), Lanes{});
    call(model_->jacobian, t, y, jacobian_, model_->jacobian_entries());
  } else {
    differentiate();
  }
  Lanes shift;
  const double inverse_gamma = 1 / method.gamma();
  for (size_t lane = 0; lane < kLanes; ++lane) {
    step_.inverse_h[lane] = 1 / h[lane];
    shift[lane] = inverse_gamma * step_.inverse_h[lane];
  }
  const bool is_sparse = model_->is_sparse();
  if (!is_sparse) kernels_->weigh(step_, dense_.weights);
  is_sparse ? lu_->factor_sparse(sparse_, shift) : lu_->factor_dense(dense_, shift);

  const Lanes* f = slope;
  for (size_t i = 0; i < method.facts.stages; ++i) {
    kernels_->implicit_stage[i](step_, method.a(i), method.c(i), method.drift(i), point_);
    if (i > 0 && !method.repeats_point(i)) {
      evaluate(time_at(method.time(i)), point_, f_);
      f = f_;
    }
    Lanes* u = step_.stages + i * step_.n;
    is_sparse ? lu_->solve_sparse(sparse_, f, u) : lu_->solve_dense(dense_, f, u);
  }
}

void Block::differentiate_in_time() {
  Lanes later;
  Lanes increment;
  for (size_t lane = 0; lane < kLanes; ++lane) {
    later[lane] = t[lane] + time_increment(t[lane], span_[lane]);
    increment[lane] = later[lane] != t[lane] ? later[lane] - t[lane] : h[lane];
  }
  evaluate(later, y, f_);
  kernels_->quotients(step_.n, nullptr, f_, slope, increment, Lanes{}, time_derivative_);
}

// The place of column j among the Jacobian's entries.
std::pair<size_t, size_t> Block::column(size_t j) const {
  if (!model_->is_sparse()) return {j * step_.n, (j + 1) * step_.n};
  const auto& starts = model_->elimination.column_starts;
  return {static_cast<size_t>(starts[j]), static_cast<size_t>(starts[j + 1])};
}

void Block::take_column(size_t j, const Lanes& moved, const Lanes* moved_f, Lanes* entries) const {
  const auto [first, last] = column(j);
  const int32_t* rows = model_->is_sparse() ? model_->elimination.rows.data() + first : nullptr;
  kernels_->quotients(last - first, rows, moved_f, slope, moved, y[j], entries);
}

// One evaluation serves a group of columns that share no row.
[[gnu::always_inline]] inline void Block::differentiate_group(std::span<const sunindextype> group) {
  const LaneSet sound = watched & ~faulty_;
  for (const size_t j : group) point_[j] = moved_[j];
  evaluate(t, point_, f_);
  for (const size_t j : group) {
    take_column(j, moved_[j], f_, jacobian_ + column(j).first);
    point_[j] = y[j];
  }
  if ((sound & faulty_) != 0) [[unlikely]]
    repeat_group(group, sound & faulty_);
}

template <class Visit>
void Block::for_groups(Visit visit) const {
  const IndexLists& groups = model_->elimination.groups;
  if (model_->is_sparse()) {
    for (size_t group = 0; group < groups.size(); ++group) visit(groups[group]);
  } else {
    for (sunindextype j = 0; j < static_cast<sunindextype>(step_.n); ++j) visit({&j, 1});
  }
}

void Block::differentiate() {
  using Group = std::span<const sunindextype>;
  kernels_->perturb(step_, slope, moved_);
  std::copy_n(y, step_.n, point_);
  for_groups([&](Group group) { differentiate_group(group); });
  if (doubted == 0) [[likely]]
    return;
  // A lane stays in doubt for as long as the check mends something.
  const LaneSet lanes = std::exchange(doubted, 0) & busy;
  for_groups([&](Group group) { doubted |= undo_rounding_in(group, lanes & ~faulty_); });
}

int Block::worst_component(size_t lane) const {
  const RosenbrockTable& method = *model_->method;
  int worst = -1;
  double greatest = 0;
  for (size_t i = 0; i < step_.n; ++i) {
    double reached = y[i][lane];
    double error = 0;
    for (size_t j = 0; j < method.facts.stages; ++j) {
      const double u = step_.scale[lane] * step_.stages[j * step_.n + i][lane];
      reached += method.m()[j] * u;
      error += method.e()[j] * u;
    }
    const double size = std::max(std::abs(error), step_.floors[i] - reached) / tolerance(i, lane);
    if (size > greatest) {
      greatest = size;
      worst = static_cast<int>(i);
    }
  }
  return worst;
}

}  // namespace gnomon::ensemble
