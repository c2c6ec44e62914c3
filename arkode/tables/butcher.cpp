// arkode_butcher.h, arkode_butcher_erk.h and arkode_butcher_dirk.h, and the checks of a table.
#include <cmath>
#include <numeric>
#include <utility>

#include "arkode/tables/tables.hpp"
#include "core/diagnostics.hpp"
#include "core/memory.hpp"

namespace gnomon::arkode {

void write_values(FILE* file, const char* label, const char* format, const double* values, int n) {
  print(file, "%s", label);
  for (int i = 0; i < n; ++i) print(file, format, values[i]);
  print(file, "\n");
}

bool is_complete(const ARKodeButcherTableMem* table) {
  return table != nullptr && table->stages > 0 && table->A != nullptr && table->b != nullptr &&
         table->c != nullptr && std::all_of(table->A, table->A + table->stages, [](double* row) {
           return row != nullptr;
         });
}

bool ends_on_last_stage(const ARKodeButcherTableMem& table) {
  const int last = table.stages - 1;
  const auto same = [](double a, double b) { return std::abs(a - b) <= kSameCoefficient; };
  return same(table.c[last], 1) && std::equal(table.b, table.b + table.stages, table.A[last], same);
}

bool find_objection(Message& message, const ARKodeButcherTableMem& table, bool implicit) {
  bool has_diagonal = false;
  for (int i = 0; i < table.stages; ++i) {
    has_diagonal = has_diagonal || std::abs(table.A[i][i]) > kSameCoefficient;
    for (int j = 0; j < table.stages; ++j) {
      const double a = table.A[i][j];
      if (!std::isfinite(a + table.c[i])) {
        message.add("Row %d of the Butcher table is not finite.", i);
        return true;
      }
      if (j < i + (implicit ? 1 : 0) || std::abs(a) <= kSameCoefficient) continue;
      message.add("%s A[%d][%d] = %g.",
                  implicit ? "Ai Butcher table has entries above diagonal!"
                           : "Ae Butcher table is implicit!",
                  i, j, a);
      return true;
    }
  }
  if (implicit && !has_diagonal) {
    message.add("Ai Butcher table is explicit! Its diagonal is zero.");
    return true;
  }
  for (const double* weights : {table.b, table.p > 0 ? table.d : nullptr}) {
    const double sum =
        weights != nullptr ? std::accumulate(weights, weights + table.stages, 0.0) : 1;
    if (std::abs(sum - 1) <= kConsistencyTolerance) continue;
    message.add("The Butcher table is inconsistent: its weights %c add up to %.16g, not to 1.",
                weights == table.b ? 'b' : 'd', sum);
    return true;
  }
  return false;
}

namespace {

ARKodeButcherTable load_butcher(const char* function, const Method* method, bool implicit) {
  if (method == nullptr) {
    Reporter{"ARKODE"}.report(ARK_ILL_INPUT, function, "Unknown Butcher table");
    return nullptr;
  }
  const int s = method->stages;
  ARKodeButcherTable table = ARKodeButcherTable_Alloc(s, method->embedding_order > 0);
  if (table == nullptr) return nullptr;
  table->q = method->order;
  table->p = method->embedding_order;
  const double* next = method->coefficients.data();
  const auto take = [&](int count, double* destination) {
    std::copy_n(std::exchange(next, next + count), count, destination);
  };
  take(s, table->c);
  for (int i = 0; i < s; ++i) take(implicit ? i + 1 : i, table->A[i]);
  take(s, table->b);
  if (table->d != nullptr) take(s, table->d);
  return table;
}

// Gives -1 if the orders are lower than the tables claim, 1 if they are higher or may be, else 0.
int check_orders(const char* function, std::span<const ARKodeButcherTableMem* const> tables, int* q,
                 int* p, FILE* file) {
  constexpr int kUnusable = -2;
  if (!given(function, q, p)) return kUnusable;
  *q = *p = 0;
  if (!is_complete(tables.front()) || !is_complete(tables.back()) ||
      tables.front()->stages != tables.back()->stages)
    return refuse(kUnusable, function,
                  "A table is NULL, lacks an array, or has another number of stages.");
  Orders orders{};
  if (!measure_orders(tables, std::sqrt(0x1p-52), orders))
    return refuse(kUnusable, function, kOutOfMemory);
  *q = orders.method;
  *p = orders.embedding;
  if (file != nullptr) print(file, "%s:\n", function);
  int verdict = 0;
  const auto judge = [&](const char* name, int measured, int claimed) {
    if (file != nullptr && measured < 0) print(file, "  %s fails row sum condition\n", name);
    if (file != nullptr && measured >= 0 && measured < orders.limit)
      print(file, "  %s fails order %d condition\n", name, measured + 1);
    if (measured != claimed && verdict >= 0)
      verdict = measured < std::min(claimed, orders.limit) ? -1 : 1;
  };
  judge("method", *q, std::min(tables.front()->q, tables.back()->q));
  if (tables.front()->d != nullptr && tables.back()->d != nullptr)
    judge("embedding", *p, std::min(tables.front()->p, tables.back()->p));
  return verdict;
}

}  // namespace
}  // namespace gnomon::arkode

using namespace gnomon;
using namespace gnomon::arkode;

ARKodeButcherTable ARKodeButcherTable_Alloc(int stages, sunbooleantype embedded) {
  if (stages < 1) return refuse(nullptr, __func__, "A table needs at least one stage.");
  Table table(allocate<ARKodeButcherTableMem>());
  if (table == nullptr) return refuse(nullptr, __func__, kOutOfMemory);
  *table = {0,
            0,
            stages,
            allocate_rows<double>(stages, stages),
            allocate<double>(stages),
            allocate<double>(stages),
            embedded ? allocate<double>(stages) : nullptr};
  if (!is_complete(table.get()) || (embedded && table->d == nullptr))
    return refuse(nullptr, __func__, kOutOfMemory);
  return table.release();
}

ARKodeButcherTable ARKodeButcherTable_Create(int s, int q, int p, sunrealtype* c, sunrealtype* A,
                                             sunrealtype* b, sunrealtype* d) {
  if (!given(__func__, c, A, b)) return nullptr;
  ARKodeButcherTable table = ARKodeButcherTable_Alloc(s, d != nullptr);
  if (table == nullptr) return nullptr;
  table->q = q;
  table->p = p;
  std::copy_n(c, s, table->c);
  for (ptrdiff_t i = 0; i < s; ++i) std::copy_n(A + i * s, s, table->A[i]);
  std::copy_n(b, s, table->b);
  if (d != nullptr) std::copy_n(d, s, table->d);
  return table;
}

ARKodeButcherTable ARKodeButcherTable_Copy(ARKodeButcherTable B) {
  if (B == nullptr) return nullptr;
  if (!is_complete(B)) return refuse(nullptr, __func__, "The table lacks stages or an array.");
  ARKodeButcherTable table = ARKodeButcherTable_Alloc(B->stages, B->d != nullptr);
  if (table == nullptr) return nullptr;
  table->q = B->q;
  table->p = B->p;
  std::copy_n(B->c, B->stages, table->c);
  for (int i = 0; i < B->stages; ++i) std::copy_n(B->A[i], B->stages, table->A[i]);
  std::copy_n(B->b, B->stages, table->b);
  if (B->d != nullptr) std::copy_n(B->d, B->stages, table->d);
  return table;
}

void ARKodeButcherTable_Space(ARKodeButcherTable B, sunindextype* liw, sunindextype* lrw) {
  if (!given(__func__, liw, lrw)) return;
  *liw = B != nullptr ? 3 : 0;
  *lrw = B != nullptr ? B->stages * (B->stages + (B->d != nullptr ? 3 : 2)) : 0;
}

void ARKodeButcherTable_Free(ARKodeButcherTable B) {
  if (B == nullptr) return;
  free_rows(B->A, B->stages);
  for (double* values : {B->c, B->b, B->d}) std::free(values);
  std::free(B);
}

void ARKodeButcherTable_Write(ARKodeButcherTable B, FILE* outfile) {
  if (!is_complete(B) || !given(__func__, outfile)) return;
  constexpr const char* kFormat = "%.16g  ";
  print(outfile, "  A = \n");
  for (int i = 0; i < B->stages; ++i) write_values(outfile, "      ", kFormat, B->A[i], B->stages);
  write_values(outfile, "  c = ", kFormat, B->c, B->stages);
  write_values(outfile, "  b = ", kFormat, B->b, B->stages);
  if (B->d != nullptr) write_values(outfile, "  d = ", kFormat, B->d, B->stages);
}

int ARKodeButcherTable_CheckOrder(ARKodeButcherTable B, int* q, int* p, FILE* outfile) {
  const ARKodeButcherTableMem* const tables[] = {B};
  return check_orders(__func__, tables, q, p, outfile);
}

// A pair may well have a lower order than its tables, so that is only a warning.
int ARKodeButcherTable_CheckARKOrder(ARKodeButcherTable B1, ARKodeButcherTable B2, int* q, int* p,
                                     FILE* outfile) {
  const ARKodeButcherTableMem* const tables[] = {B1, B2};
  const int verdict = check_orders(__func__, tables, q, p, outfile);
  return verdict < -1 ? -1 : std::abs(verdict);
}

ARKodeButcherTable ARKodeButcherTable_LoadERK(ARKODE_ERKTableID emethod) {
  return load_butcher(__func__, find_table(false, emethod), false);
}

ARKodeButcherTable ARKodeButcherTable_LoadERKByName(const char* emethod) {
  return load_butcher(__func__, find_table(false, emethod), false);
}

ARKodeButcherTable ARKodeButcherTable_LoadDIRK(ARKODE_DIRKTableID imethod) {
  return load_butcher(__func__, find_table(true, imethod), true);
}

ARKodeButcherTable ARKodeButcherTable_LoadDIRKByName(const char* imethod) {
  return load_butcher(__func__, find_table(true, imethod), true);
}

sunbooleantype ARKodeButcherTable_IsStifflyAccurate(ARKodeButcherTable B) {
  return is_complete(B) ? ends_on_last_stage(*B)
                        : refuse(SUNFALSE, __func__, "The table is NULL or lacks an array.");
}

const char* ARKodeButcherTable_ERKIDToName(ARKODE_ERKTableID emethod) {
  const Method* method = find_method(explicit_methods(), emethod);
  return method != nullptr            ? method->name
         : emethod == ARKODE_ERK_NONE ? "ARKODE_ERK_NONE"
                                      : refuse(nullptr, __func__, "There is no such table.");
}

const char* ARKodeButcherTable_DIRKIDToName(ARKODE_DIRKTableID imethod) {
  const Method* method = find_method(implicit_methods(), imethod);
  return method != nullptr             ? method->name
         : imethod == ARKODE_DIRK_NONE ? "ARKODE_DIRK_NONE"
                                       : refuse(nullptr, __func__, "There is no such table.");
}
