// A forward run, kept for adjoints as segments. Each has a checkpoint from which its steps can be
// taken again, bit for bit, and only a limited number of steps have their samples in memory.
//
// A new segment starts when the samples are full, and wherever the steps could not have been
// foreseen from the checkpoint: after a change of options, a failure or a restart. Stop times are
// so common that a segment lists them instead.
//
// record.cpp has the recording, replay.cpp the way back.
#pragma once

#include <optional>

#include "integration/integrator.hpp"
#include "integration/samples.hpp"
#include "integration/vector_block.hpp"

namespace gnomon {

// The whole state of an integrator between two steps.
class Checkpoint : public HeapObject {
 public:
  Checkpoint() = default;
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  virtual ~Checkpoint() = default;

  Clock clock;
  int order = 0;
};

// What a record needs from an integrator's family.
class Recordable {
 public:
  // Null if memory runs out. The steps after it, and after restore(), use nothing else.
  virtual std::unique_ptr<Checkpoint> save() = 0;
  virtual void restore(const Checkpoint& checkpoint) = 0;
  virtual bool has_options_of(const Checkpoint& checkpoint) const = 0;

  // The states and the active sensitivities.
  virtual int members() const = 0;
  virtual void sample(int member, double t, int derivative, N_Vector result) const = 0;
  // The degree of the interpolant, and the steps that it spans, the latest first.
  virtual int order() const = 0;
  virtual double past_step(int i) const = 0;
  virtual N_Vector weights() const = 0;

 protected:
  ~Recordable() = default;
};

struct Segment : HeapObject {
  struct Stop {
    long step;  // within the segment, from 0
    std::optional<double> time;
  };

  double start() const { return checkpoint->clock.t; }

  std::unique_ptr<Checkpoint> checkpoint;
  double reached = 0;     // by its steps
  double end = 0;         // the same, unless the run was restarted before that
  double resolution = 0;  // of times at its end
  long steps = 0;
  int members = 1;  // that are sampled
  bool follows_jump = false;
  List<Stop> stops;
  Vector final_state;
  Samples::Stretch stretch;
  long generation = 0;  // of the samples that the stretch is in
};

class Record {
 public:
  enum class Replay { kDone, kNoMemory, kNoStart, kFailed, kDiverged };

  Record(Integrator& integrator, Recordable& family, long capacity, Interpolation kind)
      : integrator_(integrator), family_(family), capacity_(capacity), samples_(kind) {}

  void clear();
  // At each recorded call of the integrator.
  void open();
  // As in StepRecorder.
  int record_step();
  void settle();

  // Of the segments that have steps.
  size_t size() const {
    return segments_.size() - (!segments_.empty() && segments_.back()->steps == 0 ? 1 : 0);
  }
  const Segment& operator[](size_t i) const { return *segments_[i]; }
  // The rest is for a record that has some.
  double start() const { return segments_[0]->start(); }
  double end() const { return segments_[size() - 1]->end; }
  bool is_before(double a, double b) const {
    return segments_[0]->checkpoint->clock.is_before(a, b);
  }
  bool covers(double t) const { return covers(0, size() - 1, t); }
  // Why the record may start later than its user expects; null if there is no such reason.
  const char* reason_for_start() const { return reason_for_start_; }

  // The number of segments that start before t by more than `margin`.
  size_t count_before(double t, double margin) const;

  // Makes a segment the one that interpolate() works on, and takes its steps again if need be.
  Replay select(size_t index);
  // After kDiverged: how far the replay ended from the first pass, in tolerances.
  double divergence() const { return divergence_; }
  // Null if its samples are gone.
  const Segment* selected() const;
  // A segment at t whose samples are in memory, the selected one if it will do; or null.
  const Segment* resident_at(double t) const;
  Samples& samples() { return samples_; }

  bool keeps_sensitivities = true;

 private:
  bool covers(size_t first, size_t last, double t) const;
  bool is_resident(const Segment& segment) const { return segment.generation == generation_; }
  bool goes_on() const;
  void cut_back_to(const Clock& clock);
  bool begin_segment();
  void close_last_segment();
  void evict_samples();
  bool begin_stretch(Segment& segment);
  bool reserve_sample(const Segment& segment);
  void take_sample(Segment& segment, double t);

  Replay replay(Segment& segment, bool exactly);
  std::optional<double> stop_time_for(const Segment& segment, long step, bool exactly) const;

  Integrator& integrator_;
  Recordable& family_;
  const long capacity_;
  Samples samples_;
  List<std::unique_ptr<Segment>> segments_;
  const char* reason_for_start_ = nullptr;
  size_t selected_ = 0;
  long generation_ = 1;
  long load_ = 0;  // of the samples, in steps

  // Where the last recorded step left the integrator.
  long run_ = 0;
  long steps_ = 0;
  bool needs_final_state_ = false;
  bool is_open_ = false;  // whether the last segment may take further steps

  // During a replay.
  std::unique_ptr<Checkpoint> present_;
  std::optional<double> present_stop_time_;
  VectorBlock block_;
  BlockVector work_;
  double divergence_ = 0;
};

}  // namespace gnomon
