// The MRIStepCoupling functions of both generations. A coupling of generation 6 may lack the later
// members and the row of the embedding, so its functions never touch those.
#include <cmath>

#include "arkode/tables/tables.hpp"
#include "core/diagnostics.hpp"
#include "core/memory.hpp"

namespace gnomon::arkode {
namespace {

int rows_of(const MRIStepCouplingMem& coupling, Form form) {
  return coupling.stages + (form == Form::kLong ? 1 : 0);
}

MRISTEP_METHOD_TYPE type_of(bool has_w, bool has_g) {
  return has_w && has_g ? MRISTEP_IMEX : has_w ? MRISTEP_EXPLICIT : MRISTEP_IMPLICIT;
}

// Sets the entries of so many rows of the matrices, if there are any, to value(k, i, j).
template <class Value>
void fill(const MRIStepCouplingMem& coupling, double*** matrices, int rows, Value value) {
  for (int k = 0; matrices != nullptr && k < coupling.nmat; ++k) {
    for (int i = 0; i < rows; ++i) {
      for (int j = 0; j < coupling.stages; ++j) matrices[k][i][j] = value(k, i, j);
    }
  }
}

void release(MRIStepCoupling coupling, Form form) {
  if (coupling == nullptr) return;
  for (double*** matrices : {coupling->W, coupling->G}) {
    for (int k = 0; matrices != nullptr && k < coupling->nmat; ++k)
      free_rows(matrices[k], rows_of(*coupling, form));
    std::free(static_cast<void*>(matrices));
  }
  if (form == Form::kLong) free_rows(coupling->group, coupling->stages);
  std::free(coupling->c);
  std::free(coupling);
}

MRIStepCoupling make(const char* function, Form form, int nmat, int stages,
                     MRISTEP_METHOD_TYPE type) {
  if (nmat < 1 || stages < 1 || stages == INT32_MAX)
    return refuse(nullptr, function, "A coupling needs at least one matrix and one stage.");
  if (static_cast<unsigned>(type) > (form == Form::kLong ? MRISTEP_SR : MRISTEP_IMEX))
    return refuse(nullptr, function, "The type is not an MRISTEP_METHOD_TYPE.");
  auto* coupling = allocate<MRIStepCouplingMem>();
  if (coupling == nullptr) return refuse(nullptr, function, kOutOfMemory);
  *coupling = {nmat, stages, 0, 0, allocate<double>(stages), nullptr, nullptr, type, 0, nullptr};
  const auto provide = [&](double***& matrices) {
    matrices = allocate<double**>(nmat);
    return matrices != nullptr && std::all_of(matrices, matrices + nmat, [&](double**& rows) {
             return (rows = allocate_rows<double>(rows_of(*coupling, form), stages)) != nullptr;
           });
  };
  if (coupling->c != nullptr && (type == MRISTEP_IMPLICIT || provide(coupling->W)) &&
      (type == MRISTEP_EXPLICIT || type == MRISTEP_MERK || provide(coupling->G)) &&
      (type != MRISTEP_MERK || (coupling->group = allocate_rows<int>(stages, stages)) != nullptr)) {
    for (int g = 0; type == MRISTEP_MERK && g < stages; ++g)
      std::fill_n(coupling->group[g], stages, -1);
    return coupling;
  }
  release(coupling, form);
  return refuse(nullptr, function, kOutOfMemory);
}

void list_groups(MRIStepCouplingMem& coupling) {
  const int s = coupling.stages;
  const int last = coupling.p > 0 ? s : s - 1;
  for (int first = 1; coupling.type == MRISTEP_MERK && first <= last; ++first) {
    if (first_with_same_forcing(coupling, first) != first) continue;
    int* const members = coupling.group[coupling.ngroup++];
    int count = 0;
    for (int i = first; i <= last; ++i) {
      if (first_with_same_forcing(coupling, i) == first) members[count++] = i;
    }
    std::ranges::sort(members, members + count, {},
                      [&](int i) { return coupling.c[std::min(i, s - 1)]; });
  }
}

MRIStepCoupling load_coupling(const char* function, Form form, const Method* method) {
  if (method == nullptr) {
    Reporter{"ARKODE"}.report(ARK_ILL_INPUT, function, "Unknown coupling table");
    return nullptr;
  }
  MRIStepCoupling coupling = make(function, form, method->matrices, method->stages, method->type);
  if (coupling == nullptr) return nullptr;
  coupling->q = method->order;
  coupling->p = method->embedding_order;
  std::copy_n(method->coefficients.data(), method->stages, coupling->c);
  const double* next = method->coefficients.data() + method->stages;
  const int rows = method->stages + (coupling->p > 0 ? 1 : 0);
  fill(*coupling, coupling->W, rows, [&](int /*k*/, int i, int j) { return j < i ? *next++ : 0; });
  fill(*coupling, coupling->G, rows,
       [&](int /*k*/, int i, int j) { return i > 0 && j <= i ? *next++ : 0; });
  list_groups(*coupling);
  return coupling;
}

MRIStepCoupling create(const char* function, Form form, const MRIStepCouplingMem& shape,
                       const double* w, const double* g) {
  if (!given(function, shape.c, w != nullptr ? w : g)) return nullptr;
  MRIStepCoupling coupling =
      make(function, form, shape.nmat, shape.stages, type_of(w != nullptr, g != nullptr));
  if (coupling == nullptr) return nullptr;
  coupling->q = shape.q;
  coupling->p = shape.p;
  std::copy_n(shape.c, shape.stages, coupling->c);
  const int rows = shape.p > 0 ? rows_of(shape, form) : shape.stages;
  fill(*coupling, coupling->W, rows, [&](int, int, int) { return *w++; });
  fill(*coupling, coupling->G, rows, [&](int, int, int) { return *g++; });
  return coupling;
}

// The weights are one more row, unless the last stage is the end of the step already.
MRIStepCoupling from_table(const char* function, Form form, const ARKodeButcherTableMem& table,
                           int q, int p, bool pads) {
  const int s = table.stages;
  bool implicit = false;
  for (int i = 1; i < s; ++i) implicit = implicit || std::abs(table.A[i][i]) > kSameCoefficient;
  const int stages = pads ? s + 1 : s;
  MRIStepCoupling coupling = make(function, form, 1, stages, type_of(!implicit, implicit));
  if (coupling == nullptr) return nullptr;
  coupling->q = q;
  coupling->p = p;
  std::copy_n(table.c, s, coupling->c);
  coupling->c[stages - 1] = 1;
  const bool has_embedding = form == Form::kLong && p > 0 && table.d != nullptr;
  fill(*coupling, implicit ? coupling->G : coupling->W, stages + (has_embedding ? 1 : 0),
       [&](int /*k*/, int i, int j) {
         if (i == 0 || j == s) return 0.0;
         return i == stages ? table.d[j] - table.A[stages - 2][j]
                            : (i < s ? table.A[i][j] : table.b[j]) - table.A[i - 1][j];
       });
  return coupling;
}

MRIStepCoupling from_given_table(const char* function, Form form, ARKodeButcherTable table, int q,
                                 int p) {
  if (const char* objection = objection_to_slow_table(table))
    return refuse(nullptr, function, objection);
  const bool embeds = form == Form::kLong && p > 0;
  if (embeds && table->d == nullptr)
    return refuse(nullptr, function, "p is not 0, but the table has no embedding.");
  return from_table(function, form, *table, q, p,
                    !ends_on_last_stage(*table) || (embeds && table->d[table->stages - 1] != 0));
}

MRIStepCoupling copy(const char* function, MRIStepCoupling original, Form from, Form to) {
  if (original == nullptr) return nullptr;
  if (!is_complete(original, from))
    return refuse(nullptr, function, "The coupling lacks stages or an array.");
  const bool restarts = from == Form::kLong && original->type > MRISTEP_IMEX;
  MRIStepCoupling made =
      make(function, to, original->nmat, original->stages,
           restarts ? original->type : type_of(original->W != nullptr, original->G != nullptr));
  if (made == nullptr) return nullptr;
  made->q = original->q;
  made->p = original->p;
  std::copy_n(original->c, original->stages, made->c);
  const int rows = original->p > 0 ? rows_of(*original, from) : original->stages;
  fill(*made, made->W, rows, [&](int k, int i, int j) { return original->W[k][i][j]; });
  fill(*made, made->G, rows, [&](int k, int i, int j) { return original->G[k][i][j]; });
  list_groups(*made);
  return made;
}

void write(const char* function, MRIStepCoupling coupling, Form form, FILE* file) {
  constexpr const char* kTypes[] = {"explicit MRI", "implicit MRI", "ImEx MRI", "MERK", "MRISR"};
  if (!is_complete(coupling, form) || !given(function, file)) return;
  const bool is_long = form == Form::kLong;
  if (is_long) print(file, "  type = %s\n", kTypes[coupling->type]);
  print(file, "  nmat = %i\n  stages = %i\n  method order (q) = %i\n  embedding order (p) = %i\n",
        coupling->nmat, coupling->stages, coupling->q, coupling->p);
  write_values(file, "  c = ", is_long ? "% .15e  " : "%.16g  ", coupling->c, coupling->stages);
  for (double*** matrices : {coupling->W, coupling->G}) {
    for (int k = 0; matrices != nullptr && k < coupling->nmat; ++k) {
      print(file, "  %c[%i] = \n", matrices == coupling->W ? 'W' : 'G', k);
      for (int i = 0; i < (coupling->p > 0 ? rows_of(*coupling, form) : coupling->stages); ++i)
        write_values(file, "      ", is_long ? "% .15e  " : "%23.16g  ", matrices[k][i],
                     coupling->stages);
      print(file, "\n");
    }
  }
}

}  // namespace

Coupling load_coupling(const Method& method) {
  return Coupling(load_coupling("MRIStepCoupling_LoadTable", Form::kLong, &method));
}

Coupling copy_coupling(MRIStepCoupling coupling, Form form) {
  return Coupling(copy("MRIStepSetCoupling", coupling, form, Form::kLong));
}

Coupling coupling_of_table(const ARKodeButcherTableMem& table, int q, int p) {
  return Coupling(from_table("MRIStepCoupling_MIStoMRI", Form::kLong, table, q, p, true));
}

}  // namespace gnomon::arkode

using namespace gnomon;
using namespace gnomon::arkode;

MRIStepCoupling MRIStepCoupling_LoadTable(ARKODE_MRITableID method) {
  return load_coupling(__func__, Form::kShort, find_coupling(0, method));
}
MRIStepCoupling GnV7_MRIStepCoupling_LoadTable(ARKODE_MRITableID method) {
  return load_coupling("MRIStepCoupling_LoadTable", Form::kLong, find_coupling(1, method));
}

MRIStepCoupling MRIStepCoupling_LoadTableByName(const char* method) {
  return load_coupling(__func__, Form::kShort, find_coupling(0, method));
}
MRIStepCoupling GnV7_MRIStepCoupling_LoadTableByName(const char* method) {
  return load_coupling("MRIStepCoupling_LoadTableByName", Form::kLong, find_coupling(1, method));
}

MRIStepCoupling MRIStepCoupling_Alloc(int nmat, int stages, MRISTEP_METHOD_TYPE type) {
  return make(__func__, Form::kShort, nmat, stages, type);
}
MRIStepCoupling GnV7_MRIStepCoupling_Alloc(int nmat, int stages, MRISTEP_METHOD_TYPE type) {
  return make("MRIStepCoupling_Alloc", Form::kLong, nmat, stages, type);
}

MRIStepCoupling MRIStepCoupling_Create(int nmat, int stages, int q, int p, sunrealtype* W,
                                       sunrealtype* G, sunrealtype* c) {
  return create(__func__, Form::kShort, {nmat, stages, q, p, c, {}, {}, {}, {}, {}}, W, G);
}
MRIStepCoupling GnV7_MRIStepCoupling_Create(int nmat, int stages, int q, int p, sunrealtype* W,
                                            sunrealtype* G, sunrealtype* c) {
  return create("MRIStepCoupling_Create", Form::kLong, {nmat, stages, q, p, c, {}, {}, {}, {}, {}},
                W, G);
}

MRIStepCoupling MRIStepCoupling_MIStoMRI(ARKodeButcherTable B, int q, int p) {
  return from_given_table(__func__, Form::kShort, B, q, p);
}
MRIStepCoupling GnV7_MRIStepCoupling_MIStoMRI(ARKodeButcherTable B, int q, int p) {
  return from_given_table("MRIStepCoupling_MIStoMRI", Form::kLong, B, q, p);
}

MRIStepCoupling MRIStepCoupling_Copy(MRIStepCoupling MRIC) {
  return copy(__func__, MRIC, Form::kShort, Form::kShort);
}
MRIStepCoupling GnV7_MRIStepCoupling_Copy(MRIStepCoupling MRIC) {
  return copy("MRIStepCoupling_Copy", MRIC, Form::kLong, Form::kLong);
}

void MRIStepCoupling_Free(MRIStepCoupling MRIC) { release(MRIC, Form::kShort); }
void GnV7_MRIStepCoupling_Free(MRIStepCoupling MRIC) { release(MRIC, Form::kLong); }

void MRIStepCoupling_Write(MRIStepCoupling MRIC, FILE* outfile) {
  write(__func__, MRIC, Form::kShort, outfile);
}
void GnV7_MRIStepCoupling_Write(MRIStepCoupling MRIC, FILE* outfile) {
  write("MRIStepCoupling_Write", MRIC, Form::kLong, outfile);
}

void MRIStepCoupling_Space(MRIStepCoupling MRIC, sunindextype* liw, sunindextype* lrw) {
  if (!given(__func__, liw, lrw)) return;
  *liw = *lrw = 0;
  if (MRIC == nullptr) return;
  const int matrices = MRIC->nmat * (MRIC->W != nullptr && MRIC->G != nullptr ? 2 : 1);
  *liw = 4;
  *lrw = MRIC->stages * (1 + matrices * MRIC->stages);
}
