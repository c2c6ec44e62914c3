// Runs one pass over any of the library's vectors: over each of its arrays, on that array's threads
// or device, with one reduction over the ranks at the end.
#pragma once

#include <array>

#include "core/text.hpp"
#include "core/vector_access.hpp"
#include "spread/split.hpp"

namespace gnomon::spread {

// By the vector's ID; null for a kind that is not the library's.
const Backend* backend_of(N_Vector v);

// Whether run() may stand in for the vector's operations. It is the same on all ranks.
bool is_stock(N_Vector v);

// Whether, besides, v is laid out as the serial vector and stays on the calling thread.
bool is_plain(N_Vector v);

// Why v cannot be an operand beside `pattern` in this process, after its name; null if it can.
const char* objection_to(N_Vector v, N_Vector pattern);

// The same elements of each vector of a pass.
class Slice {
 public:
  static constexpr size_t kMaxDepth = 4;

  // The way from a vector through its parts to one array.
  struct Path {
    std::array<std::pair<const Backend*, size_t>, kMaxDepth> turns;
    size_t depth;
    const Backend* end;
  };

  // A null path is for the serial layout.
  Slice(const Path* path, size_t begin, kernels::Extent extent)
      : n(extent), path_(path), begin_(begin) {}

  double* operator()(N_Vector v) const {
    if (path_ == nullptr) return serial_data(v);
    for (size_t i = 0; i < path_->depth; ++i)
      v = path_->turns[i].first->parts(v)[path_->turns[i].second];
    return path_->end->data(v) + begin_;
  }

  double* or_null(N_Vector v) const { return v != nullptr ? (*this)(v) : nullptr; }

  const kernels::ArrayKernels& array() const {
    return device() != nullptr ? device()->array : kernels::array_kernels(target());
  }
  const kernels::KrylovKernels& krylov() const {
    return device() != nullptr ? device()->krylov : kernels::krylov_kernels(target());
  }
  const kernels::CorrectorKernels& corrector() const {
    return device() != nullptr ? device()->corrector : kernels::corrector_kernels(target(), n);
  }
  const kernels::NordsieckKernels& nordsieck() const {
    return device() != nullptr ? device()->nordsieck : kernels::nordsieck_kernels(target());
  }
  const kernels::StageKernels& stages() const {
    return device() != nullptr ? device()->stages : kernels::stage_kernels(target(), n);
  }

  const kernels::Extent n;

 private:
  const DeviceKernels* device() const { return path_ != nullptr ? path_->end->device : nullptr; }
  kernels::Target target() const { return kernels::target_for_length(n); }

  const Path* path_;
  size_t begin_;
};

using SliceWork = SquarePair (*)(const void* data, const Slice& slice);

// Sums the results of `work` in this process, and the first `shared` of them over the ranks.
SquarePair run_slices(N_Vector pattern, SliceWork work, const void* data, int shared);

// Sums the values over the ranks of a stock vector, if it has any.
void sum_over_ranks(N_Vector pattern, std::span<double> values);

enum class Scope { kAllRanks, kThisRank };

// Calls pass(slice) for the slices of a stock vector, and gives the sum of the results, if there
// are any. A pass may run on any thread, and calls nothing of the user's.
template <class Pass>
auto run(N_Vector pattern, const Pass& pass, Scope scope = Scope::kAllRanks) {
  using Result = std::invoke_result_t<Pass, const Slice&>;
  if (has_serial_sum(pattern)) return pass(Slice(nullptr, 0, serial_length(pattern)));
  const SliceWork work = [](const void* data, const Slice& slice) {
    return as_pair([&] { return (*static_cast<const Pass*>(data))(slice); });
  };
  constexpr int kResults = std::is_void_v<Result> ? 0 : std::is_same_v<Result, SquarePair> ? 2 : 1;
  return from_pair<Result>(
      run_slices(pattern, work, &pass, scope == Scope::kAllRanks ? kResults : 0));
}

// The room that the host arrays of a stock vector take, each padded.
size_t padded_host_length(N_Vector v);

// Gives an empty clone of a stock vector that room, from `storage` on; false if memory runs out.
bool furnish(N_Vector clone, double* storage);

}  // namespace gnomon::spread
