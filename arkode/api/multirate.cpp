// gnomon/multirate.h
#include <gnomon/multirate.h>

#include "arkode/api/create.hpp"
#include "arkode/exponential.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

int set_relaxed(const Call& call, Multirate& formula, ARKodeButcherTable table, int q, int p) {
  if (const char* objection = objection_to_slow_table(table))
    return call.refuse(ARK_ILL_INPUT, objection);
  if (Message message; find_objection(message, *table, false))
    return call.reporter.send(ARK_ILL_INPUT, call.function, message);
  return call.need_room(formula.set_relaxed(coupling_of_table(*table, q, p),
                                            {table->b, static_cast<size_t>(table->stages)}));
}

int set_extended(const Call& call, Multirate& formula, const ExtendedTable& table) {
  if (const char* objection = table.objection()) return call.refuse(ARK_ILL_INPUT, objection);
  return call.need_room(formula.set_extended(table));
}

}  // namespace

int GnMRIStepSetMethod(void* arkode_mem, const char* name) {
  return run_on<Multirate>(__func__, arkode_mem, choose_method, name);
}

int GnMRIStepSetRelaxedTable(void* arkode_mem, ARKodeButcherTable table, int q, int p) {
  return run_on<Multirate>(__func__, arkode_mem, set_relaxed, table, q, p);
}

int GnMRIStepSetExtendedTable(void* arkode_mem, int stages, int order, const sunrealtype* alpha,
                              const sunrealtype* beta, const sunrealtype* gamma) {
  return run_on<Multirate>(__func__, arkode_mem, set_extended,
                           ExtendedTable{stages, order, alpha, beta, gamma});
}

void* GnMerbStepCreate(ARKRhsFn f, ARKLsJacTimesVecFn jtimes, sunrealtype t0, N_Vector y0,
                       SUNContext context) {
  if (jtimes == nullptr) {
    Reporter{"ARKODE", context}.report(ARK_ILL_INPUT, __func__,
                                       "The product with the Jacobian is NULL.");
    return nullptr;
  }
  return create(__func__, kMerbStep, {f, nullptr}, t0, y0, context, [&](Driver& ark) {
    std::unique_ptr<Exponential> formula(new Exponential(ark.frame, ark.solver, jtimes, t0, y0));
    return formula != nullptr && formula->fast_integrator() != nullptr ? formula.release()
                                                                       : nullptr;
  });
}

int GnMerbStepSetTimeDerivative(void* arkode_mem, ARKRhsFn derivative) {
  return run_on<Exponential>(__func__, arkode_mem, [&](const Call&, Exponential& formula) {
    formula.time_derivative = derivative;
    return ARK_SUCCESS;
  });
}

int GnMerbStepGetFastIntegrator(void* arkode_mem, void** fast) {
  return run_on<Exponential>(__func__, arkode_mem, [&](const Call& call, Exponential& formula) {
    return call.answer(fast, formula.fast_integrator());
  });
}
