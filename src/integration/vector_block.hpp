// The source of an integrator's own vectors. For a stock vector their host arrays are views
// into one block, aligned and padded with zeros as the fused kernels need; for any other they are
// clones.
#pragma once

#include "core/memory.hpp"

namespace gnomon {

class VectorBlock {
 public:
  // Makes room for `count` vectors like `pattern`; false if memory runs out. The vectors that were
  // taken before must not be used again.
  [[nodiscard]] bool reserve(size_t count, N_Vector pattern);

  // Puts the next of them into `slot`.
  [[nodiscard]] bool take(Vector& slot);

  // Both for a whole list of slots.
  [[nodiscard]] bool fill(std::initializer_list<Vector*> slots, N_Vector pattern) {
    return reserve(slots.size(), pattern) &&
           std::ranges::all_of(slots, [&](Vector* slot) { return take(*slot); });
  }

  // These hold while vectors are being taken.
  N_Vector pattern() const { return pattern_; }
  bool is_contiguous() const { return block_ != nullptr; }

 private:
  Array<double> block_;
  N_Vector pattern_ = nullptr;
  double* next_ = nullptr;
  size_t stride_ = 0;
};

}  // namespace gnomon
