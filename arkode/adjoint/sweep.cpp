#include "arkode/adjoint/sweep.hpp"

#include <nvector/nvector_manyvector.h>

#include "core/stepper.hpp"
#include "core/vector_access.hpp"

namespace gnomon::arkode {

int Sweep::fail(int code, const char* format, ...) {
  ark_.return_trajectory();
  Message message;
  va_list arguments;
  va_start(arguments, format);
  message.add_list(format, arguments);
  va_end(arguments);
  return ark_.client.reporter.send(code, function_, message);
}

const char* Sweep::objection(double end, N_Vector sens) const {
  const Frame& frame = ark_.frame;
  if (ark_.tape == nullptr)
    return "No run is being recorded: call ARKodeSetAdjointCheckpointScheme before solving.";
  if (frame.mass != nullptr || frame.relaxes || frame.process_stage != nullptr ||
      frame.process_step != nullptr)
    return "A run with a mass matrix, relaxation or post-processing cannot be differentiated.";
  if (std::ranges::any_of(kParts, [&](Part part) {
        return ark_.formula().has(part) && functions_[part] == nullptr;
      }))
    return "Each part of the right-hand side needs a function for its derivative.";
  if (!std::isfinite(end)) return "tf is not finite.";
  return suits(sens) ? nullptr
                     : "The sensitivities must be a vector like the state, or a ManyVector that "
                       "starts with one; and always of one shape.";
}

bool Sweep::is_wrapped(N_Vector sens) const {
  if (N_VGetVectorID(sens) != SUNDIALS_NVEC_MANYVECTOR) return false;
  N_Vector first = N_VGetSubvector_ManyVector(sens, 0);
  return N_VGetVectorID(first) == N_VGetVectorID(ark_.state()) &&
         length_if_known(first) == length_if_known(ark_.state());
}

N_Vector Sweep::states_of(N_Vector sens) const {
  return is_wrapped(sens) ? N_VGetSubvector_ManyVector(sens, 0) : sens;
}

bool Sweep::suits(N_Vector sens) const {
  if (sens == nullptr || sens->ops == nullptr || sens->ops->nvdotprod == nullptr) return false;
  N_Vector states = states_of(sens);
  return N_VGetVectorID(states) == N_VGetVectorID(ark_.state()) &&
         length_if_known(states) == length_if_known(ark_.state()) &&
         (sens_ == nullptr || (is_wrapped(sens) == is_wrapped(sens_.get()) &&
                               length_if_known(sens) == length_if_known(sens_.get())));
}

int Sweep::restart(const char* function, double end, N_Vector sens) {
  function_ = function;
  if (const char* reason = objection(end, sens))
    return fail(SUN_ERR_ARG_INCOMPATIBLE, "%s", reason);
  if (sens_ == nullptr &&
      !(clone_into(sum_, sens) && clone_into(result_, sens) && clone_into(probe_, sens) &&
        clone_into(y_, ark_.state()) && clone_into(sens_, sens)))
    return fail(SUN_ERR_MEM_FAIL, "%s", kOutOfMemory);
  N_VScale(1, sens, sens_.get());
  end_ = end;
  version_ = -1;
  steps = 0;
  integral = integral_change = 0;
  return SUN_SUCCESS;
}

int Sweep::prepare() {
  ark_.return_trajectory();
  if (ark_.prepare() != 0) return SUN_ERR_ADJOINT_STEPPERFAILED;
  Trajectory& spare = ark_.tape->trajectory;
  bool has_room =
      (spare.state() != nullptr && length_if_known(spare.state()) == length_if_known(y_.get())) ||
      (spare = Trajectory()).allocate(0, ark_.state());
  const int s = leading()->stages;
  has_room = has_room && stages_.resize(s);
  for (int i = s - 1; has_room && i >= 0; --i) {
    Stage& stage = stages_[i];
    has_room = stage.y != nullptr ||
               (clone_into(stage.change[0], sens_.get()) &&
                clone_into(stage.change[1], sens_.get()) && clone_into(stage.y, y_.get()));
    stage.is_live = false;
    for (const Part part : kParts) {
      for (int j = i; table(part) != nullptr && j < s; ++j)
        stage.is_live |=
            j == i ? table(part)->b[i] != 0 : stages_[j].is_live && table(part)->A[j][i] != 0;
    }
  }
  return has_room ? locate() : fail(SUN_ERR_MEM_FAIL, "%s", kOutOfMemory);
}

// Finds the end among the steps. One that round-off has left before the end is passed over.
int Sweep::locate() {
  const Tape& tape = *ark_.tape;
  if (version_ == tape.version()) return SUN_SUCCESS;
  if (version_ >= 0 && steps > 0)
    return fail(SUN_ERR_CHECKPOINT_MISMATCH,
                "The run has changed since the sweep began. Call SUNAdjointStepper_ReInit.");
  const std::span<const Tape::Step> run = tape.steps();
  if (run.empty()) return fail(SUN_ERR_CHECKPOINT_NOT_FOUND, "No step has been recorded.");
  const auto share = [&](const Tape::Step& step) { return (end_ - step.t) / step.h; };
  const auto fuzz = [&](const Tape::Step& step) {
    return 1e-9 + 100 * kRoundoff * std::abs(step.t / step.h);
  };
  count_ = std::ranges::partition_point(
               run, [&](const Tape::Step& step) { return share(step) > fuzz(step); }) -
           run.begin();
  if (count_ == 0 || share(run[count_ - 1]) > 1 + fuzz(run[count_ - 1]) + 1e-6)
    return fail(SUN_ERR_ARG_OUTOFRANGE, "tf = %g is not within the recorded run, from %g to %g.",
                end_, run[0].t, run.back().t + run.back().h);
  position_ = is_adjoint_ ? count_ : 0;
  t_ = is_adjoint_ ? end_ : run[0].t;
  version_ = tape.version();
  return SUN_SUCCESS;
}

Tape::Step Sweep::step_at(size_t k) const {
  const Tape::Step step = ark_.tape->steps()[k];
  return k + 1 == count_ && (end_ - step.t) / step.h < 1 ? Tape::Step{step.t, end_ - step.t} : step;
}

int Sweep::watch(size_t stage, N_Vector y, N_Vector /*weighted_slope*/) {
  N_VScale(1, y, stages_[stage].y.get());
  return 0;
}

// From the state in y_ to the one in the trajectory's next().
int Sweep::retake(size_t k, StageWatcher* watcher) {
  const Tape::Step step = step_at(k);
  const int flag = ark_.retake(step.t, step.h, y_.get(), watcher);
  if (flag == 0) return SUN_SUCCESS;
  return fail(SUN_ERR_ADJOINT_STEPPERFAILED,
              "The step from t = %g failed with the flag %d when it was taken again. The callbacks "
              "and the options must be those of the run.",
              step.t, flag);
}

// Puts the state at the start of step k into y_.
int Sweep::recover_state(size_t k) {
  const Tape& tape = *ark_.tape;
  if (k + 1 == tape.steps().size() && tape.last_state() != nullptr) {
    N_VScale(1, tape.last_state(), y_.get());
    return SUN_SUCCESS;
  }
  SUNAdjointCheckpointScheme_EnableDense(tape.scheme, SUNTRUE);
  const Tape::Start& start = tape.start_before(k);
  N_Vector y = y_.get();
  double t = 0;
  size_t j = k + 1;
  int code = SUN_ERR_CHECKPOINT_NOT_FOUND;
  while (code == SUN_ERR_CHECKPOINT_NOT_FOUND && j > start.step) {
    --j;
    code = SUNAdjointCheckpointScheme_LoadVector(tape.scheme, tape.index_of(j), 0, j < k, &y, &t);
  }
  if (code == SUN_SUCCESS && t != tape.steps()[j].t) code = SUN_ERR_CHECKPOINT_MISMATCH;
  if (code == SUN_SUCCESS && y != y_.get()) N_VScale(1, y, y_.get());
  if (code == SUN_ERR_CHECKPOINT_NOT_FOUND) N_VScale(1, start.state.get(), y_.get());
  bool is_kept = code == SUN_SUCCESS || code == SUN_ERR_CHECKPOINT_NOT_FOUND;
  int flag = SUN_SUCCESS;
  while (is_kept && j < k && (flag = retake(j, nullptr)) == SUN_SUCCESS) {
    N_VScale(1, ark_.frame.trajectory.next(), y_.get());
    ++handle->recomputed;
    is_kept = ++j == k || tape.offer(j, tape.steps()[j].t, y_.get()) == 0;
  }
  SUNAdjointCheckpointScheme_EnableDense(tape.scheme, SUNFALSE);
  return is_kept ? flag
                 : fail(code != SUN_SUCCESS ? code : SUN_ERR_OP_FAIL,
                        "The checkpoint scheme has failed at step %ld.", tape.index_of(j));
}

// The one after step k, if there is one; that step has just been taken.
int Sweep::pass_jump(size_t k) {
  if (jump == nullptr || k + 1 == count_) return SUN_SUCCESS;
  const Tape::Start& start = ark_.tape->start_before(k + 1);
  const double t = step_at(k + 1).t;
  if (start.step != k + 1 ||
      jump(t, ark_.frame.trajectory.next(), start.state.get(), sens_.get(), handle->user_data) == 0)
    return SUN_SUCCESS;
  return fail(SUN_ERR_USER_FCN_FAIL, "The function for the jump at t = %g has failed.", t);
}

int Sweep::go_back() {
  const size_t k = position_ - 1;
  if (const int code = recover_state(k)) return code;
  if (const int code = retake(k, this)) return code;
  if (const int code = pass_jump(k)) return code;
  if (const int code = linearise(step_at(k))) return code;
  t_ = step_at(position_ = k).t;
  return SUN_SUCCESS;
}

int Sweep::go_on() {
  const size_t k = position_;
  if (const Tape::Start& start = ark_.tape->start_before(k); start.step == k)
    N_VScale(1, start.state.get(), y_.get());
  if (const int code = retake(k, this)) return code;
  if (const int code = linearise(step_at(k))) return code;
  if (const int code = pass_jump(k)) return code;
  N_VScale(1, ark_.frame.trajectory.next(), y_.get());
  t_ = ++position_ == count_ ? end_ : step_at(position_).t;
  return SUN_SUCCESS;
}

int Sweep::advance(const char* function, double tout, N_Vector sens, double* t_reached,
                   bool one_step) {
  function_ = function;
  if (const char* reason = objection(end_, sens))
    return fail(SUN_ERR_ARG_INCOMPATIBLE, "%s", reason);
  if (std::isnan(tout)) return fail(SUN_ERR_ARG_OUTOFRANGE, "tout is NaN.");
  if (const int code = prepare()) return code;
  const size_t last = is_adjoint_ ? 0 : count_;
  int code = SUN_SUCCESS;
  for (bool is_first = true; code == SUN_SUCCESS && position_ != last; is_first = false) {
    const double ahead =
        (tout - t_) / step_at(is_adjoint_ ? position_ - 1 : position_).h * (is_adjoint_ ? -1 : 1);
    if (one_step ? !is_first : ahead < 1e-6) break;
    code = is_adjoint_ ? go_back() : go_on();
    steps += code == SUN_SUCCESS ? 1 : 0;
  }
  ark_.return_trajectory();
  N_VScale(1, sens_.get(), sens);
  *t_reached = t_;
  return code;
}

}  // namespace gnomon::arkode
