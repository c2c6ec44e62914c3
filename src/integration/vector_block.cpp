#include "integration/vector_block.hpp"

#include <utility>

#include "core/system.hpp"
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
  handles_.shrink(0);
  block_.reset();
  next_view_ = nullptr;
  if (!spread::is_stock(pattern) || N_VGetLength(pattern) == 0) return true;
  stride_ = stride_for(spread::padded_host_length(pattern));
  int64_t total = 0;
  if (__builtin_mul_overflow(stride_, count, &total) || !is_possible_count<double>(total))
    return false;
  const bool is_serial = spread::backend_of(pattern) == spread::serial_backend();
  const size_t head =
      is_serial ? (sizeof(_generic_N_Vector_Ops) + count * sizeof(SerialView)) / sizeof(double) : 0;
  // calloc leaves the pages of a large block untouched until a vector is used.
  block_.reset(allocate<double>(total + static_cast<int64_t>(head + kernels::kMaxLanes)));
  if (block_ == nullptr) return false;
  next_ = aligned_to_line<double>(block_.get() + head);
  prefer_huge_pages(next_, total * sizeof(double), stride_ * sizeof(double));
  if (is_serial) {
    auto* ops = new (block_.get()) _generic_N_Vector_Ops(*pattern->ops);
    ops->nvlinearcombination = spread::serial_backend()->combine;
    next_view_ = static_cast<SerialView*>(static_cast<void*>(ops + 1));
  }
  return true;
}

bool VectorBlock::take(BlockVector& slot) {
  if (next_view_ != nullptr) {
    SerialView* view = next_view_++;
    view->content = {NV_LENGTH_S(pattern_), SUNFALSE, std::exchange(next_, next_ + stride_)};
    view->handle = {&view->content, static_cast<N_Vector_Ops>(static_cast<void*>(block_.get())),
                    pattern_->sunctx};
    slot.reset(&view->handle);
    return true;
  }
  slot.reset(block_ == nullptr ? N_VClone(pattern_) : N_VCloneEmpty(pattern_));
  if (slot != nullptr && handles_.append(Vector(slot.get())) &&
      (block_ == nullptr || spread::furnish(slot.get(), std::exchange(next_, next_ + stride_))))
    return true;
  slot.reset();
  return false;
}

}  // namespace gnomon
