// The MRIStepCoupling functions, and the checks of a coupling.
#include <cmath>

#include "arkode/tables/tables.hpp"
#include "core/diagnostics.hpp"
#include "core/memory.hpp"

namespace gnomon::arkode {
namespace {

bool are_complete(double*** matrices, int count, int n) {
  return std::all_of(matrices, matrices + count, [&](double** rows) {
    return rows != nullptr &&
           std::all_of(rows, rows + n, [](double* row) { return row != nullptr; });
  });
}

MRISTEP_METHOD_TYPE type_of(bool has_w, bool has_g) {
  return has_w && has_g ? MRISTEP_IMEX : has_w ? MRISTEP_EXPLICIT : MRISTEP_IMPLICIT;
}

// Sets every entry of the matrices, if there are any, to value(k, i, j).
template <class Value>
void fill(const MRIStepCouplingMem& coupling, double*** matrices, Value value) {
  for (int k = 0; matrices != nullptr && k < coupling.nmat; ++k) {
    for (int i = 0; i < coupling.stages; ++i) {
      for (int j = 0; j < coupling.stages; ++j) matrices[k][i][j] = value(k, i, j);
    }
  }
}

MRIStepCoupling load(const char* function, const Method* method) {
  if (method == nullptr) {
    Reporter{"ARKODE"}.report(ARK_ILL_INPUT, function, "Unknown coupling table");
    return nullptr;
  }
  MRIStepCoupling coupling = MRIStepCoupling_Alloc(method->matrices, method->stages, method->type);
  if (coupling == nullptr) return nullptr;
  coupling->q = method->order;
  std::copy_n(method->coefficients.data(), method->stages, coupling->c);
  const double* next = method->coefficients.data() + method->stages;
  fill(*coupling, coupling->W, [&](int /*k*/, int i, int j) { return j < i ? *next++ : 0; });
  fill(*coupling, coupling->G,
       [&](int /*k*/, int i, int j) { return i > 0 && j <= i ? *next++ : 0; });
  return coupling;
}

bool find_objection_to_row(Message& message, const MRIStepCouplingMem& coupling, bool implicit,
                           int i) {
  double*** matrices = implicit ? coupling.G : coupling.W;
  const double advance = i > 0 ? coupling.c[i] - coupling.c[i - 1] : 0;
  double sum = 0;
  for (int j = 0; j < coupling.stages; ++j) {
    sum += mean_coupling(coupling, matrices, i, j);
    for (int k = 0; j >= i && k < coupling.nmat; ++k) {
      if (std::abs(matrices[k][i][j]) <= kSameCoefficient) continue;
      if (i == 0) {
        message.add("First stage must equal old solution.");
      } else if (!implicit || j > i) {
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

bool is_complete(const MRIStepCouplingMem* coupling) {
  if (coupling == nullptr || coupling->nmat < 1 || coupling->stages < 1 || coupling->c == nullptr)
    return false;
  for (double*** matrices : {coupling->W, coupling->G}) {
    if (matrices != nullptr && !are_complete(matrices, coupling->nmat, coupling->stages))
      return false;
  }
  return coupling->W != nullptr || coupling->G != nullptr;
}

double mean_coupling(const MRIStepCouplingMem& coupling, double*** matrices, int i, int j) {
  double sum = 0;
  for (int k = 0; k < coupling.nmat; ++k) sum += matrices[k][i][j] / (k + 1);
  return sum;
}

bool find_objection(Message& message, const MRIStepCouplingMem& coupling, bool has_explicit,
                    bool has_implicit) {
  const auto object = [&](const char* reason) {
    message.add("%s", reason);
    return true;
  };
  const double* c = coupling.c;
  if (coupling.q < 1) return object("method order < 1");
  if (has_explicit && coupling.W == nullptr)
    return object("Invalid coupling table for the problem: it has no matrices W for fse.");
  if (has_implicit && coupling.G == nullptr)
    return object("Invalid coupling table for the problem: it has no matrices G for fsi.");
  if (!(std::abs(c[0]) <= kSameCoefficient)) return object("First stage must equal old solution.");
  if (!(std::abs(c[coupling.stages - 1] - 1) <= kSameCoefficient))
    return object("Final stage time must be equal 1.");
  for (int i = 0; i < coupling.stages; ++i) {
    if (i > 0 && !(c[i] - c[i - 1] >= -kSameCoefficient))
      return object("Stage times must be sorted.");
    if ((has_explicit && find_objection_to_row(message, coupling, false, i)) ||
        (has_implicit && find_objection_to_row(message, coupling, true, i)))
      return true;
  }
  return false;
}

}  // namespace gnomon::arkode

using namespace gnomon;
using namespace gnomon::arkode;

MRIStepCoupling MRIStepCoupling_LoadTable(ARKODE_MRITableID method) {
  return load(__func__, find_method(multirate_methods(), method));
}

MRIStepCoupling MRIStepCoupling_LoadTableByName(const char* method) {
  return load(__func__, find_method(multirate_methods(), method));
}

MRIStepCoupling MRIStepCoupling_Alloc(int nmat, int stages, MRISTEP_METHOD_TYPE type) {
  if (nmat < 1 || stages < 1)
    return refuse(nullptr, __func__, "A coupling needs at least one matrix and one stage.");
  if (type != MRISTEP_EXPLICIT && type != MRISTEP_IMPLICIT && type != MRISTEP_IMEX)
    return refuse(nullptr, __func__, "The type is not an MRISTEP_METHOD_TYPE.");
  Coupling coupling(allocate<MRIStepCouplingMem>());
  if (coupling == nullptr) return refuse(nullptr, __func__, kOutOfMemory);
  *coupling = {nmat, stages, 0, 0, allocate<double>(stages), nullptr, nullptr};
  const auto provide = [&](double***& matrices) {
    matrices = allocate<double**>(nmat);
    return matrices != nullptr && std::all_of(matrices, matrices + nmat, [&](double**& rows) {
             return (rows = allocate_square(stages)) != nullptr;
           });
  };
  if (coupling->c == nullptr || (type != MRISTEP_IMPLICIT && !provide(coupling->W)) ||
      (type != MRISTEP_EXPLICIT && !provide(coupling->G)))
    return refuse(nullptr, __func__, kOutOfMemory);
  return coupling.release();
}

MRIStepCoupling MRIStepCoupling_Create(int nmat, int stages, int q, int p, sunrealtype* W,
                                       sunrealtype* G, sunrealtype* c) {
  if (!given(__func__, c, W != nullptr ? W : G)) return nullptr;
  MRIStepCoupling coupling =
      MRIStepCoupling_Alloc(nmat, stages, type_of(W != nullptr, G != nullptr));
  if (coupling == nullptr) return nullptr;
  coupling->q = q;
  coupling->p = p;
  std::copy_n(c, stages, coupling->c);
  fill(*coupling, coupling->W, [&](int, int, int) { return *W++; });
  fill(*coupling, coupling->G, [&](int, int, int) { return *G++; });
  return coupling;
}

MRIStepCoupling MRIStepCoupling_MIStoMRI(ARKodeButcherTable B, int q, int p) {
  if (!is_complete(B)) return refuse(nullptr, __func__, "The table is NULL or lacks an array.");
  const int s = B->stages;
  const auto is_zero = [](double a) { return std::abs(a) <= kSameCoefficient; };
  if (!is_zero(B->c[0]) || !std::all_of(B->A[0], B->A[0] + s, is_zero))
    return refuse(nullptr, __func__, "The first stage must be explicit, at c = 0.");
  bool implicit = false;
  for (int i = 1; i < s; ++i) {
    if (!(B->c[i] >= B->c[i - 1] - kSameCoefficient && B->c[i] <= 1 + kSameCoefficient))
      return refuse(nullptr, __func__, "The abscissae must be sorted, and at most 1.");
    if (!std::all_of(B->A[i] + i + 1, B->A[i] + s, is_zero))
      return refuse(nullptr, __func__, "The table has entries above its diagonal.");
    implicit = implicit || !is_zero(B->A[i][i]);
  }

  // The weights are one more row, unless the last stage is the end of the step already.
  const int stages = ends_on_last_stage(*B) ? s : s + 1;
  MRIStepCoupling coupling = MRIStepCoupling_Alloc(1, stages, type_of(!implicit, implicit));
  if (coupling == nullptr) return nullptr;
  coupling->q = q;
  coupling->p = p;
  std::copy_n(B->c, s, coupling->c);
  coupling->c[stages - 1] = 1;
  fill(*coupling, implicit ? coupling->G : coupling->W, [&](int /*k*/, int i, int j) {
    return i == 0 || j == s ? 0 : (i < s ? B->A[i][j] : B->b[j]) - B->A[i - 1][j];
  });
  return coupling;
}

MRIStepCoupling MRIStepCoupling_Copy(MRIStepCoupling MRIC) {
  if (MRIC == nullptr) return nullptr;
  if (!is_complete(MRIC))
    return refuse(nullptr, __func__, "The coupling lacks stages or an array.");
  MRIStepCoupling copy = MRIStepCoupling_Alloc(MRIC->nmat, MRIC->stages,
                                               type_of(MRIC->W != nullptr, MRIC->G != nullptr));
  if (copy == nullptr) return nullptr;
  copy->q = MRIC->q;
  copy->p = MRIC->p;
  std::copy_n(MRIC->c, MRIC->stages, copy->c);
  fill(*copy, copy->W, [&](int k, int i, int j) { return MRIC->W[k][i][j]; });
  fill(*copy, copy->G, [&](int k, int i, int j) { return MRIC->G[k][i][j]; });
  return copy;
}

void MRIStepCoupling_Space(MRIStepCoupling MRIC, sunindextype* liw, sunindextype* lrw) {
  if (!given(__func__, liw, lrw)) return;
  *liw = *lrw = 0;
  if (MRIC == nullptr) return;
  const int matrices = MRIC->nmat * (MRIC->W != nullptr && MRIC->G != nullptr ? 2 : 1);
  *liw = 4;
  *lrw = MRIC->stages * (1 + matrices * MRIC->stages);
}

void MRIStepCoupling_Free(MRIStepCoupling MRIC) {
  if (MRIC == nullptr) return;
  for (double*** matrices : {MRIC->W, MRIC->G}) {
    for (int k = 0; matrices != nullptr && k < MRIC->nmat; ++k)
      free_square(matrices[k], MRIC->stages);
    std::free(static_cast<void*>(matrices));
  }
  std::free(MRIC->c);
  std::free(MRIC);
}

void MRIStepCoupling_Write(MRIStepCoupling MRIC, FILE* outfile) {
  if (!is_complete(MRIC) || !given(__func__, outfile)) return;
  print(outfile,
        "  nmat = %i\n  stages = %i\n  method order (q) = %i\n  embedding order (p) = %i\n",
        MRIC->nmat, MRIC->stages, MRIC->q, MRIC->p);
  write_values(outfile, "  c = ", "%.16g  ", MRIC->c, MRIC->stages);
  for (double*** matrices : {MRIC->W, MRIC->G}) {
    for (int k = 0; matrices != nullptr && k < MRIC->nmat; ++k) {
      print(outfile, "  %c[%i] = \n", matrices == MRIC->W ? 'W' : 'G', k);
      for (int i = 0; i < MRIC->stages; ++i)
        write_values(outfile, "      ", "%23.16g  ", matrices[k][i], MRIC->stages);
      print(outfile, "\n");
    }
  }
}
