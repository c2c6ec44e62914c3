// One thread's lanes. It admits members, accepts or rejects their steps one by one, and hands back
// their results.
#pragma once

#include "core/system.hpp"
#include "ensemble/batch.hpp"
#include "ensemble/block.hpp"
#include "ensemble/step_control.hpp"

namespace gnomon::ensemble {

class Worker {
 public:
  static void* operator new(size_t bytes) noexcept {
    return allocate_aligned(alignof(Worker), bytes);
  }
  static void operator delete(void* block) noexcept { free_aligned(block); }

  // False if memory runs out.
  [[nodiscard]] bool join(Batch& batch);
  // One attempt in each lane; false once there is nothing left for this worker.
  bool work();
  const Failures& failures() const { return failures_; }

 private:
  // How a lane has come to the block's `next`.
  enum class Arrival { kAdmitted, kStepped, kStayed };

  // Its time is the distance from its start, which keeps short steps far from t = 0 apart.
  struct Member {
    GnEnsembleRecord record;
    double start;
    double direction;
    double elapsed;
    double reached;  // by the attempt
    size_t target;   // the output that it is heading for
    bool lands;      // whether the attempt ends there
    int setbacks;    // in a row
    int wary_steps;  // those to come in which its lane stays wary
    long evaluations_before;
    Arrival arrival;
    StepControl control;
  };

  template <class Body>
  void for_busy(Body body) {
    for (size_t lane = 0; lane < kLanes; ++lane) {
      if ((block_.busy >> lane & 1) != 0) body(lane);
    }
  }

  void fill_lanes();
  void admit(size_t lane, size_t index);
  bool load(size_t lane, size_t index);
  void settle(size_t lane, bool is_finite);
  void find_first_steps(LaneSet lanes);
  void follow_with_idle_lanes();
  void plan(size_t lane);
  void judge(size_t lane);
  void accept(size_t lane, const Lanes* state);
  int reject(size_t lane, double squares);
  void deliver(size_t lane, const Lanes* state);
  void retire(size_t lane, int status, const Lanes* state);

  double distance_to(const Member& member, size_t target) const {
    return member.direction * (batch_->request.times[target] - member.start);
  }

  Block block_;
  std::array<Member, kLanes> lanes_{};
  Batch* batch_ = nullptr;
  Share share_;
  LaneSet unsized_ = 0;  // the members that have just come in, and need a first step
  bool has_drained_ = false;
  size_t ended_ = 0;  // and not yet in the batch's tally
  Failures failures_;
};

}  // namespace gnomon::ensemble
