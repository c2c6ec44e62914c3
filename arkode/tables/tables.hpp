// Butcher tables and multirate couplings in their public form. Every array is a block of its own,
// since programs fill in, replace and free the members.
#pragma once

#include <memory>

#include "arkode/tables/registry.hpp"
#include "core/text.hpp"

namespace gnomon::arkode {

struct FreeTable {
  void operator()(ARKodeButcherTable table) const { ARKodeButcherTable_Free(table); }
  void operator()(MRIStepCoupling coupling) const { MRIStepCoupling_Free(coupling); }
};
using Table = std::unique_ptr<ARKodeButcherTableMem, FreeTable>;
using Coupling = std::unique_ptr<MRIStepCouplingMem, FreeTable>;

// Coefficients this close are equal, and sums may miss their value by the second.
inline constexpr double kSameCoefficient = 100 * 0x1p-52;
inline constexpr double kConsistencyTolerance = 1e-4;

// A square matrix of zeros by rows; null if memory runs out.
double** allocate_square(int n);
void free_square(double** rows, int n);
// With `format` for each value.
void write_values(FILE* file, const char* label, const char* format, const double* values, int n);

// Whether it has stages, and all the arrays that it needs.
bool is_complete(const ARKodeButcherTableMem* table);
bool is_complete(const MRIStepCouplingMem* coupling);

// Whether its last stage is the end of the step.
bool ends_on_last_stage(const ARKodeButcherTableMem& table);

// What is wrong with a complete table in that role; false if nothing is.
bool find_objection(Message& message, const ARKodeButcherTableMem& table, bool implicit);
bool find_objection(Message& message, const MRIStepCouplingMem& coupling, bool has_explicit,
                    bool has_implicit);

// The mean over the stage of a coupling polynomial: the sum of matrices[k][i][j] / (k + 1).
double mean_coupling(const MRIStepCouplingMem& coupling, double*** matrices, int i, int j);

// The orders whose conditions hold; -1 if the abscissae are not the row sums.
struct Orders {
  int method;
  int embedding;  // zero if there is none
  int limit;      // the highest that was looked for
};

// For one table, or for an additive pair. False if memory runs out.
bool measure_orders(std::span<const ARKodeButcherTableMem* const> tables, double tolerance,
                    Orders& orders);

}  // namespace gnomon::arkode
