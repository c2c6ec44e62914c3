#include "integration/vector_block.hpp"

#include <utility>

#include "core/pages.hpp"
#include "spread/spread.hpp"

namespace gnomon {
namespace {

// Arrays a multiple of 4 KiB apart would compete for the same sets of the cache.
size_t stride_for(size_t n) {
  constexpr size_t kPage = 4096 / sizeof(double);
  constexpr size_t kStagger = 5 * kernels::kMaxLanes;
  return n < kPage / 2 ? kernels::padded(n) : (n + kPage - 1 - kStagger) / kPage * kPage + kStagger;
}

}  // namespace

bool VectorBlock::reserve(size_t count, N_Vector pattern) {
  pattern_ = pattern;
  block_.reset();
  if (!spread::is_stock(pattern) || N_VGetLength(pattern) == 0) return true;
  stride_ = stride_for(spread::padded_host_length(pattern));
  int64_t total = 0;
  if (__builtin_mul_overflow(stride_, count, &total) || !is_possible_count<double>(total))
    return false;
  // calloc leaves the pages of a large block untouched until a vector is used.
  block_.reset(allocate<double>(total + static_cast<int64_t>(kernels::kMaxLanes)));
  prefer_huge_pages(block_.get(), total * sizeof(double), stride_ * sizeof(double));
  void* start = block_.get();
  size_t room = SIZE_MAX;
  next_ = static_cast<double*>(std::align(kernels::kMaxLanes * sizeof(double), 0, start, room));
  return block_ != nullptr;
}

bool VectorBlock::take(Vector& slot) {
  if (block_ == nullptr) return clone_into(slot, pattern_);
  slot.reset(N_VCloneEmpty(pattern_));
  return slot != nullptr && spread::furnish(slot.get(), std::exchange(next_, next_ + stride_));
}

}  // namespace gnomon
