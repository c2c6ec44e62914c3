#include "arkode/adjoint/tape.hpp"

#include <cfloat>
#include <cmath>

namespace gnomon::arkode {

int Tape::offer(size_t step, double t, N_Vector y) const {
  sunbooleantype wanted = SUNFALSE;
  SUNErrCode code = SUNAdjointCheckpointScheme_NeedsSaving(scheme, index_of(step), 0, t, &wanted);
  if (code == SUN_SUCCESS && wanted)
    code = SUNAdjointCheckpointScheme_InsertVector(scheme, index_of(step), 0, t, y);
  return code == SUN_SUCCESS ? 0 : ARK_ADJ_CHECKPOINT_FAIL;
}

int Tape::record(double t, double h, N_Vector y) {
  ++version_;
  if (next_ == Next::kNewRun) {
    steps_.shrink(0);
    starts_.shrink(0);
    has_last_ = false;
    first_index_ = next_first_index_;
    if (!clone_into(last_, y)) return ARK_MEM_FAIL;
  }
  if (next_ != Next::kStep) {
    Vector state;
    if (!clone_into(state, y)) return ARK_MEM_FAIL;
    N_VScale(1, y, state.get());
    if (!starts_.append({steps_.size(), std::move(state)})) return ARK_MEM_FAIL;
  }
  if (const int flag = offer(steps_.size(), t, y)) return flag;
  if (!steps_.append({t, h})) return ARK_MEM_FAIL;
  N_VScale(1, y, last_.get());
  has_last_ = true;
  next_ = Next::kStep;
  next_first_index_ = 0;
  return 0;
}

void Tape::interrupt(double t) {
  if (next_ == Next::kNewRun) return;
  Step& last = steps_.back();
  const double share = (t - last.t) / last.h;
  const bool is_within =
      share > 0 && share <= 1 + 1000 * DBL_EPSILON * (1 + std::abs(last.t / last.h));
  next_ = is_within ? Next::kJump : Next::kNewRun;
  if (is_within && share < 1) last.h = t - last.t;
  ++version_;
}

void Tape::renumber(long index) {
  const long kept = index - first_index_;
  if (kept <= 0 || kept > static_cast<long>(steps_.size())) {
    next_ = Next::kNewRun;
    next_first_index_ = index;
    return;
  }
  has_last_ = has_last_ && kept == static_cast<long>(steps_.size());
  steps_.shrink(kept);
  const size_t starts = &start_before(kept) - starts_.data();
  next_ = starts_[starts].step == steps_.size() ? Next::kJump : Next::kStep;
  starts_.shrink(next_ == Next::kJump ? starts : starts + 1);
  ++version_;
}

const Tape::Start& Tape::start_before(size_t step) const {
  return *(std::partition_point(starts_.begin(), starts_.end(),
                                [&](const Start& start) { return start.step <= step; }) -
           1);
}

}  // namespace gnomon::arkode
