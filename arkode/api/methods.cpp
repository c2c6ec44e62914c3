// The choice of the method.
#include <cstring>

#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

int use_parts(const Call& call, RungeKutta& formula, ByPart<bool> parts) {
  for (const Part part : kParts) {
    if (!parts[part] || formula.has_function(part)) continue;
    return call.reporter.report(
        ARK_ILL_INPUT, call.function,
        "Cannot specify that method is %s without providing a function pointer to %s(t,y).",
        parts == ByPart<bool>{true, true} ? "ImEx"
        : part == kExplicit               ? "explicit"
                                          : "implicit",
        part == kExplicit ? "fe" : "fi");
  }
  formula.use_parts(parts);
  return ARK_SUCCESS;
}

// The orders are those of a pair; a single table has its own.
int copy_tables(const Call& call, RungeKutta& formula, int q, int p,
                ARKodeButcherTable implicit_table, ARKodeButcherTable explicit_table) {
  const ByPart<bool> parts = {explicit_table != nullptr, implicit_table != nullptr};
  if (parts == ByPart<bool>{} || (parts[kExplicit] && !is_complete(explicit_table)) ||
      (parts[kImplicit] && !is_complete(implicit_table)))
    return call.refuse(
        ARK_ILL_INPUT,
        "At least one complete table must be supplied. Each needs stages, A, b and c.");
  if (explicit_table == nullptr || implicit_table == nullptr) {
    ARKodeButcherTable single = explicit_table != nullptr ? explicit_table : implicit_table;
    q = single->q;
    p = single->p;
  } else if (explicit_table->stages != implicit_table->stages) {
    return call.refuse(ARK_ILL_INPUT, "Both tables must have the same number of stages");
  }
  if (const int flag = use_parts(call, formula, parts)) return flag;
  ByPart<Table> copies = {Table(ARKodeButcherTable_Copy(explicit_table)),
                          Table(ARKodeButcherTable_Copy(implicit_table))};
  if (parts != ByPart<bool>{copies[kExplicit] != nullptr, copies[kImplicit] != nullptr}) {
    copies = {};
    return call.refuse(ARK_MEM_FAIL, kOutOfMemory);
  }
  formula.set_tables(std::move(copies), q, p);
  return ARK_SUCCESS;
}

int load_tables(const Call& call, RungeKutta& formula, int implicit_id, int explicit_id) {
  const ByPart<bool> parts = {explicit_id >= 0, implicit_id >= 0};
  bool is_pair = false;
  for (size_t i = 0; const auto pair = method_for(true, true, i); ++i)
    is_pair |= pair == MethodPair{explicit_id, implicit_id};
  if (parts == ByPart<bool>{})
    return call.refuse(ARK_ILL_INPUT, "At least one valid table number must be supplied");
  if (parts[kExplicit] && find_table(false, explicit_id) == nullptr)
    return call.refuse(ARK_ILL_INPUT, "Illegal ERK table number");
  if (parts[kImplicit] && find_table(true, implicit_id) == nullptr)
    return call.refuse(ARK_ILL_INPUT, "Illegal IRK table number");
  if (parts[kExplicit] && parts[kImplicit] && !is_pair)
    return call.refuse(ARK_ILL_INPUT,
                       "Incompatible Butcher tables for ARK method. The ERK and the DIRK table of "
                       "a pair have the same name.");
  if (const int flag = use_parts(call, formula, parts)) return flag;
  return formula.load_tables({explicit_id, implicit_id}) ? ARK_SUCCESS
                                                         : call.refuse(ARK_MEM_FAIL, kOutOfMemory);
}

int load_named_tables(const Call& call, RungeKutta& formula, const char* implicit_name,
                      const char* explicit_name) {
  const ByPart<const char*> names = {explicit_name, implicit_name};
  ByPart<int> ids = {ARKODE_ERK_NONE, ARKODE_DIRK_NONE};
  for (const Part part : kParts) {
    if (names[part] == nullptr ||
        std::strcmp(names[part], part == kExplicit ? "ARKODE_ERK_NONE" : "ARKODE_DIRK_NONE") == 0)
      continue;
    const Method* method = find_table(part == kImplicit, names[part]);
    if (method == nullptr)
      return call.reporter.report(ARK_ILL_INPUT, call.function,
                                  "Unknown Butcher table \"%.100s\" for the %s part.", names[part],
                                  part == kExplicit ? "explicit" : "implicit");
    ids[part] = method->id;
  }
  return load_tables(call, formula, ids[kImplicit], ids[kExplicit]);
}

void set_order(const Call& call, int maxord) { call.ark.formula().set_order(maxord); }

int set_coupling(const Call& call, Multirate& formula, MRIStepCoupling MRIC, Form form) {
  if (!is_complete(MRIC, form))
    return call.refuse(ARK_ILL_INPUT, "The MRIStepCoupling is NULL, or lacks stages or an array.");
  return call.need_room(formula.set_coupling(copy_coupling(MRIC, form)));
}

int get_current_butcher_tables(const Call& call, RungeKutta& formula, ARKodeButcherTable* Bi,
                               ARKodeButcherTable* Be) {
  if (!formula.provide_tables()) return call.refuse(ARK_MEM_FAIL, kOutOfMemory);
  return call.answer(Bi, formula.table(kImplicit), Be, formula.table(kExplicit));
}

int get_current_butcher_table(const Call& call, RungeKutta& formula, ARKodeButcherTable* B) {
  ARKodeButcherTable none = nullptr;
  return get_current_butcher_tables(call, formula, &none, B);
}

int get_current_coupling(const Call& call, Multirate& formula, MRIStepCoupling* MRIC) {
  if (!formula.provide_coupling()) return call.refuse(ARK_MEM_FAIL, kOutOfMemory);
  return call.answer(MRIC, formula.coupling());
}

}  // namespace

int gnomon::arkode::choose_method(const Call& call, Formula& formula, const char* name) {
  const long place =
      call.find_name("the method", name, [&](size_t i) { return formula.method_choice(i); });
  return place < 0 ? ARK_ILL_INPUT : call.need_room(formula.choose_method(place));
}

int ARKodeSetOrder(void* arkode_mem, int maxord) {
  return run(__func__, arkode_mem, set_order, maxord);
}
int ARKStepSetOrder(void* arkode_mem, int maxord) {
  return run(__func__, arkode_mem, set_order, maxord);
}
int ERKStepSetOrder(void* arkode_mem, int maxord) {
  return run(__func__, arkode_mem, set_order, maxord);
}

int MRIStepSetOrder(void* arkode_mem, int ord) { return run(__func__, arkode_mem, set_order, ord); }

int ARKStepSetExplicit(void* arkode_mem) {
  return run_on<RungeKutta>(__func__, arkode_mem, use_parts, ByPart<bool>{true, false});
}

int ARKStepSetImplicit(void* arkode_mem) {
  return run_on<RungeKutta>(__func__, arkode_mem, use_parts, ByPart<bool>{false, true});
}

int ARKStepSetImEx(void* arkode_mem) {
  return run_on<RungeKutta>(__func__, arkode_mem, use_parts, ByPart<bool>{true, true});
}

int ARKStepSetTables(void* arkode_mem, int q, int p, ARKodeButcherTable Bi, ARKodeButcherTable Be) {
  return run_on<RungeKutta>(__func__, arkode_mem, copy_tables, q, p, Bi, Be);
}

int ERKStepSetTable(void* arkode_mem, ARKodeButcherTable B) {
  return run_on<RungeKutta>(__func__, arkode_mem, copy_tables, 0, 0, nullptr, B);
}

int ARKStepSetTableNum(void* arkode_mem, ARKODE_DIRKTableID itable, ARKODE_ERKTableID etable) {
  return run_on<RungeKutta>(__func__, arkode_mem, load_tables, int(itable), int(etable));
}

int ERKStepSetTableNum(void* arkode_mem, ARKODE_ERKTableID etable) {
  return run_on<RungeKutta>(__func__, arkode_mem, load_tables, int(ARKODE_DIRK_NONE), int(etable));
}

int ARKStepSetTableName(void* arkode_mem, const char* itable, const char* etable) {
  return run_on<RungeKutta>(__func__, arkode_mem, load_named_tables, itable, etable);
}

int ERKStepSetTableName(void* arkode_mem, const char* etable) {
  return run_on<RungeKutta>(__func__, arkode_mem, load_named_tables, nullptr, etable);
}

int MRIStepSetCoupling(void* arkode_mem, MRIStepCoupling MRIC) {
  return run_on<Multirate>(__func__, arkode_mem, set_coupling, MRIC, Form::kShort);
}
int GnV7_MRIStepSetCoupling(void* arkode_mem, MRIStepCoupling MRIC) {
  return run_on<Multirate>("MRIStepSetCoupling", arkode_mem, set_coupling, MRIC, Form::kLong);
}

int ARKStepGetCurrentButcherTables(void* arkode_mem, ARKodeButcherTable* Bi,
                                   ARKodeButcherTable* Be) {
  return run_on<RungeKutta>(__func__, arkode_mem, get_current_butcher_tables, Bi, Be);
}

int ERKStepGetCurrentButcherTable(void* arkode_mem, ARKodeButcherTable* B) {
  return run_on<RungeKutta>(__func__, arkode_mem, get_current_butcher_table, B);
}

int MRIStepGetCurrentCoupling(void* arkode_mem, MRIStepCoupling* MRIC) {
  return run_on<Multirate>(__func__, arkode_mem, get_current_coupling, MRIC);
}
