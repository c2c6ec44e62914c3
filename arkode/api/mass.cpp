// The mass matrix, its callbacks and its statistics.
#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

// Runs operation(call, mass matrix, arguments).
template <class Operation, class... Arguments>
int run_mass(const char* function, void* memory, Operation operation, Arguments... arguments) {
  return run<ARKLS_MEM_NULL>(function, memory, [&](const Call& call) {
    if (MassMatrix* mass = call.ark.frame.mass.get()) return operation(call, *mass, arguments...);
    return call.refuse(ARKLS_MASSMEM_NULL,
                       "Mass matrix solver memory is NULL. Call ARKStepSetMassLinearSolver first.");
  });
}

int connect(const Call& call, MassMatrix& mass) {
  if (mass.connect()) return ARKLS_SUCCESS;
  return call.refuse(ARKLS_SUNLS_FAIL,
                     "Error in calling SUNLinSolSetATimes or SUNLinSolSetPreconditioner");
}

int get_mass_count(const Call& call, const MassMatrix& mass, long* destination,
                   long MassCounts::*count) {
  return call.give(ARKLS_ILL_INPUT, destination, mass.counts.*count);
}

int set_mass_linear_solver(const Call& call, SUNLinearSolver LS, SUNMatrix M,
                           sunbooleantype time_dep) {
  Message objection;
  if (call.is_multirate())
    return call.refuse(ARKLS_ILL_INPUT, "MRIStep does not take a mass matrix.");
  if (call.ark.stepper.formula == FormulaKind::kLinearlyImplicit)
    LS = nullptr;  // it never solves with M
  if (call.ark.stepper.formula == FormulaKind::kLinearlyImplicit
          ? LinearSystem::find_objection_to_size(objection, M, call.ark.state())
          : LinearSystem::find_objection(objection, LS, M, call.ark.state()))
    return call.reporter.send(ARKLS_ILL_INPUT, call.function, objection);
  auto* mass = new MassMatrix(call.ark.frame.point, LS, M, time_dep != 0);
  if (mass == nullptr) return call.refuse(ARKLS_MEM_FAIL, kOutOfMemory);
  call.ark.attach(std::unique_ptr<MassMatrix>(mass));
  return connect(call, *mass);
}

int set_matrix_function(const Call& call, MassMatrix& mass, ARKLsMassFn function) {
  if (function == nullptr)
    return call.refuse(ARKLS_ILL_INPUT, "Mass-matrix routine must be non-NULL");
  if (mass.matrix() == nullptr)
    return call.refuse(ARKLS_ILL_INPUT,
                       "Mass-matrix routine cannot be supplied for NULL SUNMatrix");
  mass.callbacks.matrix = function;
  return connect(call, mass);
}

int set_mass_times(const Call& call, MassMatrix& mass, ARKLsMassTimesSetupFn msetup,
                   ARKLsMassTimesVecFn mtimes, void* mtimes_data) {
  if (mtimes == nullptr)
    return call.refuse(ARKLS_ILL_INPUT, "non-NULL mtimes function must be supplied");
  mass.callbacks.product_set_up = msetup;
  mass.callbacks.product = mtimes;
  mass.callbacks.product_data = mtimes_data;
  return connect(call, mass);
}

int set_mass_preconditioner(const Call& call, MassMatrix& mass, ARKLsMassPrecSetupFn psetup,
                            ARKLsMassPrecSolveFn psolve) {
  if (mass.solver() == nullptr || mass.solver()->ops->setpreconditioner == nullptr)
    return call.refuse(ARKLS_ILL_INPUT,
                       "SUNLinearSolver object does not support user-supplied preconditioning");
  mass.callbacks.preconditioner_set_up = psetup;
  mass.callbacks.preconditioner = psolve;
  return connect(call, mass);
}

int set_mass_eps_lin(const Call& call, MassMatrix& mass, double eplifac) {
  if (const int flag = call.need_number(eplifac, ARKLS_ILL_INPUT)) return flag;
  mass.tolerance_share = eplifac > 0 ? eplifac : LinearSystem::kDefaultToleranceShare;
  return ARKLS_SUCCESS;
}

int set_mass_norm_factor(const Call& call, MassMatrix& mass, double nrmfac) {
  if (const int flag = call.need_number(nrmfac, ARKLS_ILL_INPUT)) return flag;
  mass.set_norm_factor(nrmfac);
  return ARKLS_SUCCESS;
}

int get_current_mass_matrix(const Call& call, SUNMatrix* M) {
  return call.answer(M, call.ark.frame.mass != nullptr ? call.ark.frame.mass->matrix() : nullptr);
}

int get_mass_work_space(const Call& call, MassMatrix& mass, long* lenrwMLS, long* leniwMLS) {
  const Workspace space = mass.workspace();
  return call.give(ARKLS_ILL_INPUT, lenrwMLS, space.reals, leniwMLS, space.integers);
}

int get_last_mass_flag(const Call& call, MassMatrix& mass, long* flag) {
  return call.give(ARKLS_ILL_INPUT, flag, mass.last_flag);
}

}  // namespace

int ARKodeSetMassLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix M,
                              sunbooleantype time_dep) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run<ARKLS_MEM_NULL>(__func__, arkode_mem, set_mass_linear_solver, LS, M, time_dep);
}
int ARKStepSetMassLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix M,
                               sunbooleantype time_dep) {
  return run<ARKLS_MEM_NULL>(__func__, arkode_mem, set_mass_linear_solver, LS, M, time_dep);
}

int ARKodeSetMassFn(void* arkode_mem, ARKLsMassFn mass) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, set_matrix_function, mass);
}
int ARKStepSetMassFn(void* arkode_mem, ARKLsMassFn mass) {
  return run_mass(__func__, arkode_mem, set_matrix_function, mass);
}

int ARKodeSetMassTimes(void* arkode_mem, ARKLsMassTimesSetupFn msetup, ARKLsMassTimesVecFn mtimes,
                       void* mtimes_data) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, set_mass_times, msetup, mtimes, mtimes_data);
}
int ARKStepSetMassTimes(void* arkode_mem, ARKLsMassTimesSetupFn msetup, ARKLsMassTimesVecFn mtimes,
                        void* mtimes_data) {
  return run_mass(__func__, arkode_mem, set_mass_times, msetup, mtimes, mtimes_data);
}

int ARKodeSetMassPreconditioner(void* arkode_mem, ARKLsMassPrecSetupFn psetup,
                                ARKLsMassPrecSolveFn psolve) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, set_mass_preconditioner, psetup, psolve);
}
int ARKStepSetMassPreconditioner(void* arkode_mem, ARKLsMassPrecSetupFn psetup,
                                 ARKLsMassPrecSolveFn psolve) {
  return run_mass(__func__, arkode_mem, set_mass_preconditioner, psetup, psolve);
}

int ARKodeSetMassEpsLin(void* arkode_mem, sunrealtype eplifac) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, set_mass_eps_lin, eplifac);
}
int ARKStepSetMassEpsLin(void* arkode_mem, sunrealtype eplifac) {
  return run_mass(__func__, arkode_mem, set_mass_eps_lin, eplifac);
}

int ARKodeSetMassLSNormFactor(void* arkode_mem, sunrealtype nrmfac) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, set_mass_norm_factor, nrmfac);
}
int ARKStepSetMassLSNormFactor(void* arkode_mem, sunrealtype nrmfac) {
  return run_mass(__func__, arkode_mem, set_mass_norm_factor, nrmfac);
}

int ARKodeGetCurrentMassMatrix(void* arkode_mem, SUNMatrix* M) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run(__func__, arkode_mem, get_current_mass_matrix, M);
}
int ARKStepGetCurrentMassMatrix(void* arkode_mem, SUNMatrix* M) {
  return run(__func__, arkode_mem, get_current_mass_matrix, M);
}

int ARKodeGetNumMassSetups(void* arkode_mem, long* nmsetups) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_count, nmsetups, &MassCounts::set_ups);
}
int ARKStepGetNumMassSetups(void* arkode_mem, long* nmsetups) {
  return run_mass(__func__, arkode_mem, get_mass_count, nmsetups, &MassCounts::set_ups);
}

int ARKodeGetNumMassMultSetups(void* arkode_mem, long* nmvsetups) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_count, nmvsetups,
                  &MassCounts::matrix_product_set_ups);
}
int ARKStepGetNumMassMultSetups(void* arkode_mem, long* nmvsetups) {
  return run_mass(__func__, arkode_mem, get_mass_count, nmvsetups,
                  &MassCounts::matrix_product_set_ups);
}

int ARKodeGetNumMassMult(void* arkode_mem, long* nmvevals) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_count, nmvevals, &MassCounts::products);
}
int ARKStepGetNumMassMult(void* arkode_mem, long* nmvevals) {
  return run_mass(__func__, arkode_mem, get_mass_count, nmvevals, &MassCounts::products);
}

int ARKodeGetNumMassSolves(void* arkode_mem, long* nmsolves) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_count, nmsolves, &MassCounts::solves);
}
int ARKStepGetNumMassSolves(void* arkode_mem, long* nmsolves) {
  return run_mass(__func__, arkode_mem, get_mass_count, nmsolves, &MassCounts::solves);
}

int ARKodeGetNumMassPrecEvals(void* arkode_mem, long* nmpevals) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_count, nmpevals,
                  &MassCounts::preconditioner_set_ups);
}
int ARKStepGetNumMassPrecEvals(void* arkode_mem, long* nmpevals) {
  return run_mass(__func__, arkode_mem, get_mass_count, nmpevals,
                  &MassCounts::preconditioner_set_ups);
}

int ARKodeGetNumMassPrecSolves(void* arkode_mem, long* nmpsolves) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_count, nmpsolves,
                  &MassCounts::preconditioner_solves);
}
int ARKStepGetNumMassPrecSolves(void* arkode_mem, long* nmpsolves) {
  return run_mass(__func__, arkode_mem, get_mass_count, nmpsolves,
                  &MassCounts::preconditioner_solves);
}

int ARKodeGetNumMassIters(void* arkode_mem, long* nmiters) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_count, nmiters, &MassCounts::iterations);
}
int ARKStepGetNumMassIters(void* arkode_mem, long* nmiters) {
  return run_mass(__func__, arkode_mem, get_mass_count, nmiters, &MassCounts::iterations);
}

int ARKodeGetNumMassConvFails(void* arkode_mem, long* nmcfails) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_count, nmcfails, &MassCounts::failures);
}
int ARKStepGetNumMassConvFails(void* arkode_mem, long* nmcfails) {
  return run_mass(__func__, arkode_mem, get_mass_count, nmcfails, &MassCounts::failures);
}

int ARKodeGetNumMTSetups(void* arkode_mem, long* nmtsetups) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_count, nmtsetups, &MassCounts::product_set_ups);
}
int ARKStepGetNumMTSetups(void* arkode_mem, long* nmtsetups) {
  return run_mass(__func__, arkode_mem, get_mass_count, nmtsetups, &MassCounts::product_set_ups);
}

int ARKodeGetMassWorkSpace(void* arkode_mem, long* lenrwMLS, long* leniwMLS) {
  if (const int flag = need_ability(__func__, arkode_mem, kTakesMass)) return flag;
  return run_mass(__func__, arkode_mem, get_mass_work_space, lenrwMLS, leniwMLS);
}
int ARKStepGetMassWorkSpace(void* arkode_mem, long* lenrwMLS, long* leniwMLS) {
  return run_mass(__func__, arkode_mem, get_mass_work_space, lenrwMLS, leniwMLS);
}

int ARKodeGetLastMassFlag(void* arkode_mem, long* flag) {
  if (const int refusal = need_ability(__func__, arkode_mem, kTakesMass)) return refusal;
  return run_mass(__func__, arkode_mem, get_last_mass_flag, flag);
}
int ARKStepGetLastMassFlag(void* arkode_mem, long* flag) {
  return run_mass(__func__, arkode_mem, get_last_mass_flag, flag);
}
