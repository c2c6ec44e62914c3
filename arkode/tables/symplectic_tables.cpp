// arkode_sprk.h
#include "arkode/tables/tables.hpp"
#include "core/diagnostics.hpp"
#include "core/memory.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

ARKodeSPRKTable load_symplectic(const char* function, const Method* method) {
  if (method == nullptr) return refuse(nullptr, function, "There is no such table.");
  const double* a = method->coefficients.data();
  return ARKodeSPRKTable_Create(method->stages, method->order, a, a + method->stages);
}

// Row i has the weights before it, and on the `diagonal` its own.
ARKodeButcherTable to_butcher(const ARKodeSPRKTableMem& table, const double* weights,
                              bool diagonal) {
  ARKodeButcherTable made = ARKodeButcherTable_Alloc(table.stages, SUNFALSE);
  if (made == nullptr) return nullptr;
  made->q = table.q;
  for (int i = 0; i < table.stages; ++i) {
    made->b[i] = weights[i];
    for (int j = 0; j < i + (diagonal ? 1 : 0); ++j) made->c[i] += made->A[i][j] = weights[j];
  }
  return made;
}

}  // namespace

bool gnomon::arkode::is_complete(const ARKodeSPRKTableMem* table) {
  return table != nullptr && table->stages > 0 && table->a != nullptr && table->ahat != nullptr;
}

ARKodeSPRKTable ARKodeSPRKTable_Alloc(int stages) {
  if (stages < 1) return refuse(nullptr, __func__, "A table needs at least one stage.");
  SymplecticTable table(allocate<ARKodeSPRKTableMem>());
  if (table != nullptr) *table = {0, stages, allocate<double>(stages), allocate<double>(stages)};
  return is_complete(table.get()) ? table.release() : refuse(nullptr, __func__, kOutOfMemory);
}

ARKodeSPRKTable ARKodeSPRKTable_Create(int s, int q, const sunrealtype* a,
                                       const sunrealtype* ahat) {
  ARKodeSPRKTable table = given(__func__, a, ahat) ? ARKodeSPRKTable_Alloc(s) : nullptr;
  if (table == nullptr) return nullptr;
  table->q = q;
  std::copy_n(a, s, table->a);
  std::copy_n(ahat, s, table->ahat);
  return table;
}

ARKodeSPRKTable ARKodeSPRKTable_Load(ARKODE_SPRKMethodID id) {
  return load_symplectic(__func__, find_method(symplectic_methods(), id));
}

ARKodeSPRKTable ARKodeSPRKTable_LoadByName(const char* method) {
  return load_symplectic(__func__, find_method(symplectic_methods(), method));
}

ARKodeSPRKTable ARKodeSPRKTable_Copy(ARKodeSPRKTable that_sprk_storage) {
  const ARKodeSPRKTableMem* table = that_sprk_storage;
  return given(__func__, table)
             ? ARKodeSPRKTable_Create(table->stages, table->q, table->a, table->ahat)
             : nullptr;
}

void ARKodeSPRKTable_Free(ARKodeSPRKTable sprk_storage) {
  if (sprk_storage == nullptr) return;
  std::free(sprk_storage->a);
  std::free(sprk_storage->ahat);
  std::free(sprk_storage);
}

void ARKodeSPRKTable_Space(ARKodeSPRKTable sprk_storage, sunindextype* liw, sunindextype* lrw) {
  if (!given(__func__, sprk_storage, liw, lrw)) return;
  *liw = 2;
  *lrw = 2 * sunindextype{sprk_storage->stages};
}

int ARKodeSPRKTable_ToButcher(ARKodeSPRKTable sprk_storage, ARKodeButcherTable* a_ptr,
                              ARKodeButcherTable* b_ptr) {
  if (!is_complete(sprk_storage) || a_ptr == nullptr || b_ptr == nullptr)
    return refuse(ARK_ILL_INPUT, __func__, kNullArgument);
  Table first(to_butcher(*sprk_storage, sprk_storage->a, false));
  Table second(to_butcher(*sprk_storage, sprk_storage->ahat, true));
  if (first == nullptr || second == nullptr) return ARK_MEM_FAIL;
  *a_ptr = first.release();
  *b_ptr = second.release();
  return ARK_SUCCESS;
}

void ARKodeSPRKTable_Write(ARKodeSPRKTable sprk_table, FILE* outfile) {
  ARKodeButcherTable tables[2] = {};
  if (ARKodeSPRKTable_ToButcher(sprk_table, &tables[0], &tables[1]) != ARK_SUCCESS) return;
  for (ARKodeButcherTable table : tables) {
    ARKodeButcherTable_Write(table, outfile);
    ARKodeButcherTable_Free(table);
  }
}
