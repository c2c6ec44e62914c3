// The source and owner of an integrator's own vectors. For a stock vector their host arrays are
// views into one block, aligned and padded with zeros as the fused kernels need; for any other they
// are clones.
#pragma once

#include <nvector/nvector_serial.h>

#include "core/list.hpp"

namespace gnomon {

// A vector that lasts until its block is reserved again or ends.
struct LeaveToBlock {
  void operator()(N_Vector /*v*/) const {}
};
using BlockVector = std::unique_ptr<_generic_N_Vector, LeaveToBlock>;

class VectorBlock {
 public:
  // Makes room for `count` vectors like `pattern`, which is none of this block's; false if memory
  // runs out.
  [[nodiscard]] bool reserve(size_t count, N_Vector pattern);

  // Puts the next of them into `slot`.
  [[nodiscard]] bool take(BlockVector& slot);

  // Both for a whole list of slots.
  [[nodiscard]] bool fill(std::initializer_list<BlockVector*> slots, N_Vector pattern) {
    return reserve(slots.size(), pattern) &&
           std::ranges::all_of(slots, [&](BlockVector* slot) { return take(*slot); });
  }

  // These hold while vectors are being taken.
  N_Vector pattern() const { return pattern_; }
  bool is_contiguous() const { return block_ != nullptr; }

 private:
  // Serial vectors lie in the block whole, after one table that they share. Three allocations for
  // each would be a quarter of the time of a short solve.
  struct SerialView {
    _generic_N_Vector handle;
    _N_VectorContent_Serial content;
  };

  Array<double> block_;
  List<Vector> handles_;  // unless the vectors are serial
  N_Vector pattern_ = nullptr;
  SerialView* next_view_ = nullptr;  // null unless they are
  double* next_ = nullptr;
  size_t stride_ = 0;
};

}  // namespace gnomon
