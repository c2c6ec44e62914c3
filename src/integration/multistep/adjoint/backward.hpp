// A backward problem: an integrator of its own, whose callbacks also receive the forward solution.
#pragma once

#include "integration/multistep/core.hpp"

namespace gnomon::multistep {

// A callback in its form without, or with, the forward sensitivities. At most one is set.
template <class Plain, class WithSensitivities>
struct Either {
  Either() = default;
  explicit Either(Plain function) : plain(function) {}
  explicit Either(WithSensitivities function) : with_sensitivities(function) {}

  Plain plain = nullptr;
  WithSensitivities with_sensitivities = nullptr;
};

template <class... Each>
bool any_needs_sensitivities(const Each&... each) {
  return ((each.with_sensitivities != nullptr) || ...);
}

template <class Slot, class Function>
void keep(Slot& slot, Function function) {
  slot = Slot(function);
}

// The relay if there is a function to pass on to, else null.
template <class Relay, class Function>
Relay* relay_for(Function function, Relay* to) {
  return function != nullptr ? to : nullptr;
}

struct Backward : HeapObject {
  explicit Backward(Core& own) : core(own) {}
  Backward(const Backward&) = delete;
  Backward& operator=(const Backward&) = delete;
  virtual ~Backward() = default;

  virtual bool needs_sensitivities() const = 0;

  // Its user data is the forward integrator, as programs that reach it directly expect.
  Core& core;
  void* user_data = nullptr;
  Vector y;            // at core.returned_time()
  size_t segment = 0;  // of its last step
};

// It is a base, so that it is made before the reference to it.
template <class Family>
struct Held {
  template <class... Arguments>
  explicit Held(Arguments... arguments) : integrator(arguments...) {}
  Family integrator;
};

template <class Family, class Callbacks>
struct BackwardOf final : Held<Family>, Backward {
  template <class... Arguments>
  explicit BackwardOf(Arguments... arguments)
      : Held<Family>(arguments...), Backward(this->integrator) {}

  bool needs_sensitivities() const override { return callbacks.need_sensitivities(); }

  Callbacks callbacks;
};

}  // namespace gnomon::multistep
