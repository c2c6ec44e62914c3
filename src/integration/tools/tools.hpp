// What a program has added to an integrator through gnomon/toolbox.h. An integrator has none of
// this until the first such call, and its loop then takes the observed path.
#pragma once

#include <gnomon/toolbox.h>

#include "core/list.hpp"
#include "integration/integrator.hpp"

namespace gnomon {

// Sees the steps and starts of a run, and changes nothing in it.
class Monitor : public HeapObject {
 public:
  Monitor() = default;
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;
  virtual ~Monitor() = default;

  virtual const char* name() const = 0;
  // y is a copy of the state, and `tout` what the call is heading for.
  virtual void observe(const GnStepInfo& step, N_Vector y, double tout) = 0;
  // When a call returns with that flag.
  virtual void pause(int /*flag*/) {}
  // Comes last, perhaps while the integrator is being destroyed. False if its output is lost.
  virtual bool finish() { return true; }
};

struct VariableName {
  size_t index;
  Array<char> text;
};

class Tools : public HeapObject {
 public:
  Tools() = default;
  Tools(const Tools&) = delete;
  Tools& operator=(const Tools&) = delete;
  ~Tools() { clear_monitors(); }

  // Makes them if need be; null if memory runs out.
  static Tools* of(Integrator& integrator);

  // False if the output of one is lost.
  bool clear_monitors();
  bool set_name(size_t index, const char* name);
  // Null if the component has none.
  const char* name_of(size_t index) const;

  // Makes the first `count` of `vectors` like the pattern; false if memory runs out.
  bool provide(size_t count, N_Vector pattern);

  EventList event_list;
  Discontinuities discontinuities;
  double time_limit = 0;
  double deadline = 0;
  List<VariableName> names;  // by rising index
  List<std::unique_ptr<Monitor>> monitors;
  Ledger ledger;
  bool is_timed = false;

  // The first is the evolve loop's, the second the last dominant direction, and the rest scratch.
  std::array<Vector, 10> vectors;
  bool has_direction = false;
  Matrix checked_jacobian;
  List<double> numbers;
};

}  // namespace gnomon
