// What can be read from a coupling, and what can be wrong with one.
#include <cmath>

#include "arkode/tables/tables.hpp"

namespace gnomon::arkode {
namespace {

// Row i, which is that of the embedding after the last.
bool find_objection_to_row(Message& message, const MRIStepCouplingMem& coupling, bool implicit,
                           int i) {
  double*** matrices = implicit ? coupling.G : coupling.W;
  const int place = std::min(i, coupling.stages - 1);
  const bool restarts = coupling.type > MRISTEP_IMEX;
  const double advance = i == 0 || (restarts && implicit) ? 0
                         : coupling.type == MRISTEP_MERK
                             ? 1
                             : coupling.c[place] - (restarts ? 0 : coupling.c[place - 1]);
  double sum = 0;
  for (int j = 0; j < coupling.stages; ++j) {
    sum += mean_coupling(coupling, matrices, i, j);
    for (int k = 0; j >= place && k < coupling.nmat; ++k) {
      if (std::abs(matrices[k][i][j]) <= kSameCoefficient) continue;
      if (i == 0) {
        message.add("First stage must equal old solution.");
      } else if (!implicit || j > place) {
        message.add("Coupling can be up to %s (at most)!", implicit ? "DIRK" : "ERK");
      } else if (advance > kSameCoefficient) {
        message.add("solve-coupled DIRK stages not currently supported.");
      } else {
        continue;
      }
      message.add(" %c[%d][%d][%d] = %g.", implicit ? 'G' : 'W', k, i, j, matrices[k][i][j]);
      return true;
    }
  }
  if (std::abs(sum - advance) <= kConsistencyTolerance) return false;
  message.add(
      "The coupling is inconsistent: row %d of %c integrates to %.16g, but c advances by %.16g.", i,
      implicit ? 'G' : 'W', sum, advance);
  return true;
}

}  // namespace

bool is_complete(const MRIStepCouplingMem* coupling, Form form) {
  if (coupling == nullptr || coupling->nmat < 1 || coupling->stages < 1 || coupling->c == nullptr)
    return false;
  const int rows = coupling->stages + (form == Form::kLong && coupling->p > 0 ? 1 : 0);
  for (double*** matrices : {coupling->W, coupling->G}) {
    for (int k = 0; matrices != nullptr && k < coupling->nmat; ++k) {
      if (matrices[k] == nullptr || std::count(matrices[k], matrices[k] + rows, nullptr) > 0)
        return false;
    }
  }
  if (form == Form::kLong && static_cast<unsigned>(coupling->type) > MRISTEP_IMEX)
    return coupling->W != nullptr && (coupling->type == MRISTEP_MERK ||
                                      (coupling->type == MRISTEP_SR && coupling->G != nullptr));
  return coupling->W != nullptr || coupling->G != nullptr;
}

double mean_coupling(const MRIStepCouplingMem& coupling, double*** matrices, int i, int j) {
  double sum = 0;
  for (int k = 0; k < coupling.nmat; ++k) sum += matrices[k][i][j] / (k + 1);
  return sum;
}

int first_with_same_forcing(const MRIStepCouplingMem& coupling, int i) {
  const auto is_same = [&](int other) {
    return std::all_of(coupling.W, coupling.W + coupling.nmat, [&](double** rows) {
      return std::equal(rows[i], rows[i] + coupling.stages, rows[other],
                        [](double a, double b) { return std::abs(a - b) <= 1e-11; });
    });
  };
  int first = 1;
  while (first < i && !is_same(first)) ++first;
  return first;
}

const char* objection_to_slow_table(const ARKodeButcherTableMem* table) {
  if (!is_complete(table)) return "The table is NULL or lacks an array.";
  const int s = table->stages;
  const auto is_zero = [](double a) { return std::abs(a) <= kSameCoefficient; };
  if (!is_zero(table->c[0]) || !std::all_of(table->A[0], table->A[0] + s, is_zero))
    return "The first stage must be explicit, at c = 0.";
  for (int i = 1; i < s; ++i) {
    if (!(table->c[i] >= table->c[i - 1] - kSameCoefficient && table->c[i] <= 1 + kSameCoefficient))
      return "The abscissae must be sorted, and at most 1.";
    if (!std::all_of(table->A[i] + i + 1, table->A[i] + s, is_zero))
      return "The table has entries above its diagonal.";
  }
  return nullptr;
}

bool find_objection(Message& message, const MRIStepCouplingMem& coupling, bool has_explicit,
                    bool has_implicit, bool embeds) {
  const auto object = [&](const char* reason) {
    message.add("%s", reason);
    return true;
  };
  const double* c = coupling.c;
  const bool restarts = coupling.type > MRISTEP_IMEX;
  if (coupling.q < 1) return object("method order < 1");
  if (has_explicit && coupling.W == nullptr)
    return object("Invalid coupling table for the problem: it has no matrices W for fse.");
  if (has_implicit && coupling.G == nullptr)
    return object("Invalid coupling table for the problem: it has no matrices G for fsi.");
  if (!(std::abs(c[0]) <= kSameCoefficient)) return object("First stage must equal old solution.");
  if (!(std::abs(c[coupling.stages - 1] - 1) <= kSameCoefficient))
    return object("Final stage time must be equal 1.");
  for (int i = 0; i < coupling.stages + (embeds ? 1 : 0); ++i) {
    if (i > 0 && i < coupling.stages && !(c[i] - (restarts ? 0 : c[i - 1]) >= -kSameCoefficient))
      return object(restarts ? "Stage times must not be negative." : "Stage times must be sorted.");
    if (((has_explicit || restarts) && find_objection_to_row(message, coupling, false, i)) ||
        (has_implicit && find_objection_to_row(message, coupling, true, i)))
      return true;
  }
  return false;
}

}  // namespace gnomon::arkode
