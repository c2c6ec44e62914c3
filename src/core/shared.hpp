// A value with several owners within one integrator, so that settings which hold vectors can be
// copied and compared cheaply. It is changed only by its sole owner.
#pragma once

#include <utility>

#include "core/memory.hpp"

namespace gnomon {

template <class T>
class Shared {
 public:
  Shared() = default;
  Shared(const Shared& other) : box_(other.box_) {
    if (box_ != nullptr) ++box_->owners;
  }
  Shared& operator=(Shared other) {
    std::swap(box_, other.box_);
    return *this;
  }
  ~Shared() {
    if (box_ != nullptr && --box_->owners == 0) delete box_;
  }

  // Empty if memory runs out.
  static Shared of(T value) {
    Shared shared;
    shared.box_ = new Box{{}, std::move(value)};
    return shared;
  }

  explicit operator bool() const { return box_ != nullptr; }
  bool is_sole_owner() const { return box_ != nullptr && box_->owners == 1; }
  const T& operator*() const { return box_->value; }
  bool operator==(const Shared&) const = default;

 private:
  struct Box : HeapObject {
    T value;
    long owners = 1;
  };

  Box* box_ = nullptr;
};

// Makes `slot` a copy of `source` in a clone of `pattern`; false, with no change, if memory runs
// out.
[[nodiscard]] inline bool copy_into(Shared<Vector>& slot, N_Vector source, N_Vector pattern) {
  if (!slot.is_sole_owner()) {
    Vector clone;
    if (!clone_into(clone, pattern)) return false;
    const Shared<Vector> fresh = Shared<Vector>::of(std::move(clone));
    if (!fresh) return false;
    slot = fresh;
  }
  N_VScale(1, source, (*slot).get());
  return true;
}

}  // namespace gnomon
