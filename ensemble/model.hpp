// What all members of an ensemble have in common.
#pragma once

#include <gnomon/ensemble.h>

#include <cmath>

#include "ensemble/elimination.hpp"
#include "integration/rosenbrock.hpp"
#include "kernels/lanes.hpp"

namespace gnomon::ensemble {

using kernels::Lanes;
using kernels::LaneSet;
inline constexpr size_t kLanes = kernels::kBlockLanes;
static_assert(kLanes == GN_ENSEMBLE_LANES);

// So that the entries of a matrix can be counted in 32 bits.
inline constexpr sunindextype kMaxStates = 32768;
inline constexpr long kDefaultMaxAttempts = 100000;

// At most one of the two is set.
struct Callback {
  explicit operator bool() const { return block != nullptr || member != nullptr; }

  GnEnsembleBlockFn block = nullptr;
  GnEnsembleMemberFn member = nullptr;
};

struct Model {
  // An explicit method is a table with a gamma of zero, whose stages are slopes.
  bool is_stiff() const { return method->gamma() != 0; }
  bool is_sparse() const { return elimination.size() > 0; }
  size_t jacobian_entries() const {
    return is_sparse() ? elimination.rows.size() : states * states;
  }

  const RosenbrockTable* method = nullptr;
  size_t states = 0;
  size_t parameters = 0;
  Callback rhs;
  Callback jacobian;
  void* user_data = nullptr;
  bool autonomous = false;
  Elimination elimination;

  double relative = 1e-6;
  List<double> absolute;
  List<double> floors;
  long max_attempts = kDefaultMaxAttempts;
  double first_step = 0;
  double max_step = HUGE_VAL;
};

// Null if there is none with this ID.
const RosenbrockTable* find_method(int id);

}  // namespace gnomon::ensemble
