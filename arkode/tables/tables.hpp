// Butcher tables and multirate couplings in their public form. Every array is a block of its own,
// since programs fill in, replace and free the members.
#pragma once

#include <arkode/arkode_splittingstep.h>
#include <arkode/arkode_sprk.h>

#include <memory>
#include <utility>

#include "arkode/tables/registry.hpp"
#include "core/memory.hpp"
#include "core/text.hpp"

namespace gnomon::arkode {

struct FreeTable {
  void operator()(ARKodeButcherTable table) const { ARKodeButcherTable_Free(table); }
  void operator()(MRIStepCoupling coupling) const { GnV7_MRIStepCoupling_Free(coupling); }
  void operator()(ARKodeSPRKTable table) const { ARKodeSPRKTable_Free(table); }
  void operator()(SplittingStepCoefficients coefficients) const {
    SplittingStepCoefficients_Destroy(&coefficients);
  }
};
using Table = std::unique_ptr<ARKodeButcherTableMem, FreeTable>;
using Coupling = std::unique_ptr<MRIStepCouplingMem, FreeTable>;  // in the long form
using SymplecticTable = std::unique_ptr<ARKodeSPRKTableMem, FreeTable>;
using Sequences = std::unique_ptr<SplittingStepCoefficientsMem, FreeTable>;

// A coupling of generation 6 or 7.
enum class Form { kShort, kLong };

// These are null if memory runs out.
Coupling load_coupling(const Method& method);
Coupling copy_coupling(MRIStepCoupling coupling, Form form);
// That of the MIS method, with one stage more than the table.
Coupling coupling_of_table(const ARKodeButcherTableMem& table, int q, int p);
Table three_eighths_rule();

// As GnMRIStepSetExtendedTable takes it.
struct ExtendedTable {
  int stages;
  int order;
  const double* alpha;
  const double* beta;
  const double* gamma;

  const char* objection() const;
  void find_times(double* c) const;
};
ExtendedTable mis54_table();
inline constexpr const char* kAddedMultirateNames[] = {"rmis38", "mis54"};

// Coefficients this close are equal, and sums may miss their value by the second.
inline constexpr double kSameCoefficient = 100 * 0x1p-52;
inline constexpr double kConsistencyTolerance = 1e-4;

template <class T>
void free_rows(T** rows, int count) {
  for (int i = 0; rows != nullptr && i < count; ++i) std::free(rows[i]);
  std::free(static_cast<void*>(rows));
}

// A matrix of zeros; null if memory runs out.
template <class T>
T** allocate_rows(int count, int columns) {
  T** rows = allocate<T*>(count);
  for (int i = 0; rows != nullptr && i < count; ++i) {
    rows[i] = allocate<T>(columns);
    if (rows[i] == nullptr) free_rows(std::exchange(rows, nullptr), count);
  }
  return rows;
}

// With `format` for each value.
void write_values(FILE* file, const char* label, const char* format, const double* values, int n);

// Whether it has stages, and all the arrays that it needs.
bool is_complete(const ARKodeButcherTableMem* table);
bool is_complete(const MRIStepCouplingMem* coupling, Form form);
bool is_complete(const ARKodeSPRKTableMem* table);

// Whether its last stage is the end of the step.
bool ends_on_last_stage(const ARKodeButcherTableMem& table);

// What is wrong with a complete table in that role; false if nothing is.
bool find_objection(Message& message, const ARKodeButcherTableMem& table, bool implicit);
bool find_objection(Message& message, const MRIStepCouplingMem& coupling, bool has_explicit,
                    bool has_implicit, bool embeds);
bool find_objection(Message& message, const SplittingStepCoefficientsMem& coefficients, int parts);
// What keeps any table from making an MIS method; null if nothing does.
const char* objection_to_slow_table(const ARKodeButcherTableMem* table);

// The first stage whose rows of W are those of stage i.
int first_with_same_forcing(const MRIStepCouplingMem& coupling, int i);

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
