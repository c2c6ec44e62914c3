// One solve as its workers see it: the user's arrays, the members that nobody has taken yet, and
// the tally of those that have ended.
#pragma once

#include <atomic>
#include <span>

#include "ensemble/model.hpp"

namespace gnomon::ensemble {

struct Request {
  double end() const { return times.back(); }

  size_t members = 0;
  double t0 = 0;
  std::span<const double> times;
  double* y = nullptr;
  const double* p = nullptr;
  double* outputs = nullptr;
  GnEnsembleRecord* records = nullptr;
};

struct BatchOptions {
  int layout = GN_ENSEMBLE_BY_MEMBER;
  int start = GN_ENSEMBLE_COLD;
  int threads = 0;
  GnEnsembleProgressFn progress = nullptr;
  double progress_interval = 0;
};

// One member's values within one of the user's arrays.
template <class T>
struct Strided {
  T& operator[](size_t i) const { return first[i * stride]; }

  T* first;
  size_t stride;
};

// The members from `next` to before `end`.
struct Share {
  size_t next = 0;
  size_t end = 0;
};

struct Failures {
  void add(const Failures& other) {
    if (other.count > 0 && (count == 0 || other.first < first)) {
      first = other.first;
      record = other.record;
    }
    count += other.count;
    cancelled += other.cancelled;
  }

  size_t cancelled = 0;  // these are not in the count
  size_t count = 0;
  size_t first = 0;  // the member with the lowest number
  GnEnsembleRecord record{};
};

class Batch {
 public:
  Batch(const Model& of, const BatchOptions& with, const Request& asked, size_t workers)
      : model(of), options(with), request(asked), workers_(workers) {}

  template <class T>
  Strided<T> part_of(T* array, size_t member, size_t length) const {
    if (options.layout == GN_ENSEMBLE_BY_MEMBER) return {array + member * length, 1};
    return {length > 0 ? array + member : array, request.members};
  }
  Strided<double> state(size_t member) const { return part_of(request.y, member, model.states); }
  Strided<double> output(size_t k, size_t member) const {
    return part_of(request.outputs + k * request.members * model.states, member, model.states);
  }

  // Neighbours go to one worker, so that threads seldom write to one cache line. The shares shrink
  // towards the end, so that all finish together.
  Share take() {
    const size_t left = request.members - std::min(request.members, taken_.load(kRelaxed));
    const size_t count = std::clamp<size_t>(left / (8 * kLanes * workers_), 1, 32);
    const size_t first =
        std::min(left > 0 ? taken_.fetch_add(count, kRelaxed) : SIZE_MAX, request.members);
    return {first, std::min(first + count, request.members)};
  }

  void add_ended(size_t count) { ended_.fetch_add(count, kRelaxed); }
  size_t ended() const { return ended_.load(kRelaxed); }
  void cancel() { cancelled_.store(true, kRelaxed); }
  bool is_cancelled() const { return cancelled_.load(kRelaxed); }

  const Model& model;
  const BatchOptions& options;
  const Request& request;

 private:
  static constexpr std::memory_order kRelaxed = std::memory_order_relaxed;

  size_t workers_;
  std::atomic<bool> cancelled_ = false;
  alignas(64) std::atomic<size_t> taken_ = 0;
  std::atomic<size_t> ended_ = 0;
};

}  // namespace gnomon::ensemble
