// Rosenbrock tables that are worked out at run time. Each function puts the coefficients into
// `storage`, and is false if memory runs out.
#pragma once

#include "arkode/tables/weights.hpp"
#include "core/list.hpp"
#include "core/text.hpp"
#include "integration/rosenbrock.hpp"

namespace gnomon::arkode {

inline constexpr int kMaxExtrapolationOrder = 6;

// The arguments of GnRosStepSetTable.
struct ClassicalTable {
  RosenbrockTable::Facts facts;
  const double* alpha;
  const double* gamma;
  const double* b;
  const double* embedded;
};

// What is wrong with it; false if nothing is.
bool find_objection(Message& message, const ClassicalTable& given);
bool transform(const ClassicalTable& given, List<double>& storage, RosenbrockTable& table);

// Extrapolation of the linearly implicit Euler method (Deuflhard; Constantinescu and Sandu for a
// split f). Each stage has its own gamma, which is its drift.
bool tabulate_extrapolation(int order, List<double>& storage, RosenbrockTable& table);

// h y' at the start of such a step as the second increments of the rows give it, less the same from
// the first increments. It is of the size of the error estimate unless f jumps between them.
Weights slope_gap_at_start(int order);

}  // namespace gnomon::arkode
