#include "ensemble/worker.hpp"

#include <optional>

#include "integration/first_step.hpp"
#include "integration/standstill.hpp"

namespace gnomon::ensemble {
namespace {

constexpr LaneSet kAllLanes = (1U << kLanes) - 1;
constexpr int kMaxSetbacks = 60;
// So many setbacks in a row, or so many attempts and each doubling of them, may come from a
// Jacobian that round-off has spoilt.
constexpr int kManySetbacks = 3;
constexpr long kManyAttempts = 64;

}  // namespace

bool Worker::join(Batch& batch) {
  batch_ = &batch;
  share_ = {};
  has_drained_ = false;
  ended_ = 0;
  failures_ = {};
  return block_.fit(batch.model);
}

// A step counts only once f is sound at its end. That evaluation is also the next step's first, and
// the first of the members that have come in meanwhile.
bool Worker::work() {
  if (block_.busy != kAllLanes) fill_lanes();
  if (block_.busy == 0) return false;
  block_.clear_faults();
  const LaneSet not_finite = block_.evaluate_next();
  block_.advance();
  for_busy([&](size_t lane) { settle(lane, (not_finite >> lane & 1) == 0); });
  if (unsized_ != 0) find_first_steps(std::exchange(unsized_, 0) & block_.busy);
  if (block_.busy == 0) return true;
  for_busy([&](size_t lane) { plan(lane); });
  follow_with_idle_lanes();
  block_.clear_faults();
  block_.attempt();
  for_busy([&](size_t lane) { judge(lane); });
  return true;
}

void Worker::fill_lanes() {
  for (size_t lane = 0; lane < kLanes; ++lane) {
    while ((block_.busy >> lane & 1) == 0 && !has_drained_) {
      if (share_.next == share_.end) {
        batch_->add_ended(std::exchange(ended_, 0));
        share_ = batch_->take();
      }
      has_drained_ = share_.next == share_.end;
      if (!has_drained_) admit(lane, share_.next++);
    }
  }
  if (!has_drained_) return;
  if (ended_ > 0) batch_->add_ended(std::exchange(ended_, 0));
  for (size_t lane = 0; block_.busy != 0 && lane < kLanes; ++lane) {
    if ((block_.busy >> lane & 1) == 0) block_.shadow(lane, std::countr_zero(block_.busy));
  }
}

void Worker::admit(size_t lane, size_t index) {
  const Request& request = batch_->request;
  const int start = batch_->options.start;
  Member& member = lanes_[lane] = {};
  member.start = start == GN_ENSEMBLE_RESUME ? request.records[index].t : request.t0;
  member.direction = request.end() < request.t0 ? -1 : 1;
  member.evaluations_before = block_.evaluations(lane);
  const double h = start == GN_ENSEMBLE_COLD ? 0 : std::abs(request.records[index].h);
  member.record = {member.start, h, 0, 0, 0, GN_ENSEMBLE_SUCCESS, -1};
  block_.members[lane] = static_cast<sunindextype>(index);
  block_.t[lane] = member.start;
  block_.busy |= 1U << lane;

  const double distance = distance_to(member, request.times.size() - 1);
  if (!std::isfinite(distance) || distance < 0 || !std::isfinite(h) || !load(lane, index))
    return retire(lane, GN_ENSEMBLE_ILL_INPUT, nullptr);
  while (distance_to(member, member.target) < 0) ++member.target;
  deliver(lane, block_.next);
  if (member.target == request.times.size()) return retire(lane, GN_ENSEMBLE_SUCCESS, block_.next);
  if (batch_->is_cancelled()) retire(lane, GN_ENSEMBLE_CANCELLED, nullptr);
}

// False if a component is not finite, or too far below its floor.
bool Worker::load(size_t lane, size_t index) {
  const Model& model = batch_->model;
  const Strided<double> y = batch_->state(index);
  for (size_t i = 0; i < model.states; ++i) {
    if (!std::isfinite(y[i]) || y[i] < model.floors[i] - model.absolute[i]) {
      lanes_[lane].record.component = static_cast<int>(i);
      return false;
    }
    block_.next[i][lane] = std::max(y[i], model.floors[i]);
  }
  const Strided<const double> p = batch_->part_of(batch_->request.p, index, model.parameters);
  for (size_t i = 0; i < model.parameters; ++i) block_.parameters[i][lane] = p[i];
  return true;
}

// Now that f is known at the block's state.
void Worker::settle(size_t lane, bool is_finite) {
  const Model& model = batch_->model;
  Member& member = lanes_[lane];
  const int flag = block_.fault(lane).flag;
  int status = GN_ENSEMBLE_SUCCESS;
  if (member.arrival == Arrival::kAdmitted) {
    status = flag != 0   ? (flag < 0 ? GN_ENSEMBLE_RHSFUNC_FAIL : GN_ENSEMBLE_FIRST_RHSFUNC_ERR)
             : is_finite ? GN_ENSEMBLE_SUCCESS
                         : GN_ENSEMBLE_NOT_FINITE;
    if (status == GN_ENSEMBLE_NOT_FINITE)
      member.record.component = block_.first_not_finite(block_.slope, lane);
    if (status != GN_ENSEMBLE_SUCCESS) return retire(lane, status, nullptr);
    const double given = member.record.h > 0 ? member.record.h : model.first_step;
    member.control = {*model.method, given, false};
    if (given == 0) unsized_ |= 1U << lane;
  } else if (flag != 0 || !is_finite) [[unlikely]] {
    block_.take_back(lane);
    status = reject(lane, NAN);
  } else if (member.arrival == Arrival::kStepped) {
    accept(lane, block_.y);
  }
  if (status == GN_ENSEMBLE_SUCCESS && batch_->is_cancelled()) status = GN_ENSEMBLE_CANCELLED;
  if (status == GN_ENSEMBLE_SUCCESS && model.max_attempts > 0 &&
      member.record.steps + member.record.rejections >= model.max_attempts)
    status = GN_ENSEMBLE_TOO_MUCH_WORK;
  if (status != GN_ENSEMBLE_SUCCESS) retire(lane, status, block_.y);
}

// The searches of all these lanes share their evaluations of f.
void Worker::find_first_steps(LaneSet lanes) {
  std::array<std::optional<FirstStepSearch>, kLanes> searches;
  for_lanes(lanes, [&](size_t lane) {
    const Member& member = lanes_[lane];
    searches[lane] = FirstStepSearch::for_any_target(0, distance_to(member, member.target),
                                                     block_.fastest_rate(lane));
  });
  // The search is for a method of order 1. Ours can cross a tenth of the time in which the
  // curvature changes y by its own size.
  const double stretch = std::clamp(0.1 / std::sqrt(batch_->model.relative + DBL_MIN), 1.0, 100.0);
  while (true) {
    Lanes trials{};
    for_lanes(lanes, [&](size_t lane) {
      const bool has_failed = block_.fault(lane).flag < 0;
      if (!has_failed && !searches[lane]->is_done()) {
        trials[lane] = lanes_[lane].direction * searches[lane]->trial();
        return;
      }
      lanes &= ~(1U << lane);
      if (has_failed) return retire(lane, GN_ENSEMBLE_RHSFUNC_FAIL, nullptr);
      Member& member = lanes_[lane];
      const double longest = 0.1 * distance_to(member, member.target);
      member.control = {*batch_->model.method,
                        std::max(std::min(stretch * searches[lane]->step(), longest), DBL_MIN),
                        true};
    });
    if (lanes == 0) return;
    follow_with_idle_lanes();
    const Lanes curvatures = block_.curvatures(lanes, trials);
    for_lanes(lanes, [&](size_t lane) { searches[lane]->report(curvatures[lane]); });
  }
}

void Worker::follow_with_idle_lanes() {
  for_lanes(kAllLanes & ~block_.busy,
            [&](size_t lane) { block_.follow(lane, std::countr_zero(block_.busy)); });
}

void Worker::plan(size_t lane) {
  Member& member = lanes_[lane];
  const double max_step = batch_->model.max_step;
  const double target = distance_to(member, member.target);
  const double left = target - member.elapsed;
  double h = std::min(member.control.wanted(), max_step);
  member.lands = left <= std::min(1.05 * h, max_step) || member.elapsed + h >= target;
  if (member.lands) h = left;
  member.reached = member.lands ? target : member.elapsed + h;
  block_.t[lane] = member.record.t;
  block_.h[lane] = member.direction * h;
  block_.end[lane] = member.lands ? batch_->request.times[member.target]
                                  : member.start + member.direction * member.reached;
}

void Worker::judge(size_t lane) {
  Member& member = lanes_[lane];
  const double squares = block_.fault(lane).flag != 0 ? NAN : block_.squares[lane];
  const long attempts = member.record.steps + member.record.rejections + 1;
  if (attempts == batch_->model.max_attempts)
    member.record.component = block_.worst_component(lane);
  if (attempts % kManyAttempts == 0 && std::has_single_bit(static_cast<unsigned long>(attempts)))
    block_.doubted |= 1U << lane;
  if (squares <= 1) [[likely]] {
    member.arrival = Arrival::kStepped;
    block_.t[lane] = block_.end[lane];
    if (!member.lands || member.reached < distance_to(member, batch_->request.times.size() - 1))
      return;
    block_.end[lane] = batch_->request.end();
    accept(lane, block_.next);
    return retire(lane, GN_ENSEMBLE_SUCCESS, block_.next);
  }
  if (const int status = reject(lane, squares)) return retire(lane, status, block_.y);
  member.arrival = Arrival::kStayed;
  block_.stay(lane);
}

void Worker::accept(size_t lane, const Lanes* state) {
  Member& member = lanes_[lane];
  member.control.accept(std::abs(block_.h[lane]), block_.squares[lane]);
  member.elapsed = member.reached;
  member.record.t = block_.end[lane];
  ++member.record.steps;
  member.setbacks = 0;
  member.wary_steps = std::max(member.wary_steps - 1, 0);
  if (member.wary_steps == 0) block_.wary &= ~(1U << lane);
  if (member.lands) deliver(lane, state);
}

// With NaN for anything but a failed error test. Gives the status if there is no remedy.
int Worker::reject(size_t lane, double squares) {
  Member& member = lanes_[lane];
  const Block::Fault& fault = block_.fault(lane);
  ++member.record.rejections;
  if (fault.flag < 0)
    return fault.of_jacobian ? GN_ENSEMBLE_JACFUNC_FAIL : GN_ENSEMBLE_RHSFUNC_FAIL;
  member.control.reject(std::abs(block_.h[lane]), squares);
  const double h = member.control.wanted();
  const bool is_stuck = ++member.setbacks >= kMaxSetbacks || h < DBL_MIN;
  if (member.setbacks == kManySetbacks) block_.doubted |= 1U << lane;
  if (!std::isnan(squares)) {
    member.wary_steps = standstill::kWarySteps;
    block_.wary |= 1U << lane;
    // Steps as short as the round-off in t would cross a pole of f by chance. A jump of f shows on
    // one side only.
    const bool is_short = std::abs(block_.h[lane]) <= kFewRoundoffs * std::abs(block_.t[lane]);
    if (!is_stuck && (!is_short || block_.resolves_time(lane, member.start) ||
                      block_.resolves_time(lane, batch_->request.end())))
      return GN_ENSEMBLE_SUCCESS;
    member.record.component = block_.worst_component(lane);
    return GN_ENSEMBLE_ERR_FAILURE;
  }
  block_.watched |= 1U << lane;
  if (!is_stuck && h > 4 * DBL_EPSILON * member.elapsed) return GN_ENSEMBLE_SUCCESS;
  member.record.component = fault.component;
  return fault.flag > 0 ? GN_ENSEMBLE_REPTD_FUNC_ERR : GN_ENSEMBLE_NOT_FINITE;
}

// Gives the state to every output at the member's time.
void Worker::deliver(size_t lane, const Lanes* state) {
  const Request& request = batch_->request;
  Member& member = lanes_[lane];
  for (;
       member.target < request.times.size() && distance_to(member, member.target) <= member.elapsed;
       ++member.target) {
    if (request.outputs == nullptr) continue;
    const Strided<double> output = batch_->output(member.target, block_.members[lane]);
    for (size_t i = 0; i < batch_->model.states; ++i) output[i] = state[i][lane];
  }
}

// A null state leaves the user's as it is.
void Worker::retire(size_t lane, int status, const Lanes* state) {
  const Request& request = batch_->request;
  const size_t n = batch_->model.states;
  const size_t index = block_.members[lane];
  Member& member = lanes_[lane];
  const Strided<double> y = batch_->state(index);
  for (size_t i = 0; state != nullptr && i < n; ++i) y[i] = state[i][lane];
  for (size_t k = member.target; request.outputs != nullptr && k < request.times.size(); ++k) {
    if (distance_to(member, k) < 0) continue;
    const Strided<double> output = batch_->output(k, index);
    for (size_t i = 0; i < n; ++i) output[i] = NAN;
  }

  GnEnsembleRecord& record = member.record;
  record.status = status;
  record.evaluations = block_.evaluations(lane) - member.evaluations_before;
  if (member.control.wanted() > 0) record.h = member.control.wanted();
  if (status == GN_ENSEMBLE_SUCCESS) record.component = -1;
  if (request.records != nullptr) request.records[index] = record;
  if (status != GN_ENSEMBLE_SUCCESS && status != GN_ENSEMBLE_CANCELLED)
    failures_.add({0, 1, index, record});
  if (status == GN_ENSEMBLE_CANCELLED) ++failures_.cancelled;
  ++ended_;
  block_.busy &= ~(1U << lane);
  block_.watched &= ~(1U << lane);
  block_.doubted &= ~(1U << lane);
  block_.wary &= ~(1U << lane);
}

}  // namespace gnomon::ensemble
