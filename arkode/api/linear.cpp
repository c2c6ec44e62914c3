// The linear solver, its callbacks and statistics, and the band preconditioners.
#include <arkode/arkode_bandpre.h>
#include <arkode/arkode_bbdpre.h>

#include "arkode/api/call.hpp"
#include "integration/linear_entry.hpp"
#include "sunlinsol/shortcuts.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

namespace linear = linear_entry;
using linear::Band;
using linear::Bandwidths;

static_assert(linear_flag::kIllegalInput == ARKLS_ILL_INPUT &&
              linear_flag::kMemoryFailure == ARKLS_MEM_FAIL &&
              linear_flag::kNoPreconditioner == ARKLS_PMEM_NULL);

char* linear_flag_name(long flag) {
  return name_of_flag(
      flag, {GNOMON_FLAG_NAME(ARKLS_SUCCESS), GNOMON_FLAG_NAME(ARKLS_MEM_NULL),
             GNOMON_FLAG_NAME(ARKLS_LMEM_NULL), GNOMON_FLAG_NAME(ARKLS_ILL_INPUT),
             GNOMON_FLAG_NAME(ARKLS_MEM_FAIL), GNOMON_FLAG_NAME(ARKLS_PMEM_NULL),
             GNOMON_FLAG_NAME(ARKLS_MASSMEM_NULL), GNOMON_FLAG_NAME(ARKLS_JACFUNC_UNRECVR),
             GNOMON_FLAG_NAME(ARKLS_JACFUNC_RECVR), GNOMON_FLAG_NAME(ARKLS_MASSFUNC_UNRECVR),
             GNOMON_FLAG_NAME(ARKLS_MASSFUNC_RECVR), GNOMON_FLAG_NAME(ARKLS_SUNMAT_FAIL),
             GNOMON_FLAG_NAME(ARKLS_SUNLS_FAIL)});
}

int set_linear_solver(const Call& call, SUNLinearSolver LS, SUNMatrix A) {
  Message objection;
  if (!call.ark.formula().has_function(kImplicit))
    return call.refuse(ARKLS_ILL_INPUT, "Time step module is missing implicit RHS fcn");
  if (LinearSystem::find_objection(objection, LS, A, call.ark.state()))
    return call.reporter.send(ARKLS_ILL_INPUT, call.function, objection);
  auto* system = new LinearSystem(
      call.ark.frame.point, LS, A, find_shortcuts(LS),
      {ARKLS_JACFUNC_UNRECVR, ARKLS_JACFUNC_RECVR, ARKLS_SUNMAT_FAIL, ARKLS_SUNLS_FAIL});
  if (system == nullptr) return call.refuse(ARKLS_MEM_FAIL, kOutOfMemory);
  system->corrects_for_gamma = system->is_matrix_based();
  call.ark.attach(std::unique_ptr<LinearSystem>(system));
  return linear::connect(call, *system);
}

int set_jac_eval_frequency(const Call& /*call*/, LinearSystem& system, long msbj) {
  system.schedule.interval = msbj > 0 ? msbj : JacobianSchedule::kDefaultInterval;
  return ARKLS_SUCCESS;
}

int set_linear_solution_scaling(const Call& call, LinearSystem& system, sunbooleantype onoff) {
  if (!system.is_matrix_based())
    return call.refuse(ARKLS_ILL_INPUT, "Solutions are scaled only for a matrix-based solver.");
  system.corrects_for_gamma = onoff != 0;
  return ARKLS_SUCCESS;
}

int set_eps_lin(const Call& call, LinearSystem& system, double eplifac) {
  if (const int flag = call.need_number(eplifac, ARKLS_ILL_INPUT)) return flag;
  system.tolerance_share = eplifac > 0 ? eplifac : LinearSystem::kDefaultToleranceShare;
  return ARKLS_SUCCESS;
}

}  // namespace

int ARKodeSetLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix A) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run<ARKLS_MEM_NULL>(__func__, arkode_mem, set_linear_solver, LS, A);
}
int ARKStepSetLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix A) {
  return run<ARKLS_MEM_NULL>(__func__, arkode_mem, set_linear_solver, LS, A);
}
int MRIStepSetLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix A) {
  return run<ARKLS_MEM_NULL>(__func__, arkode_mem, set_linear_solver, LS, A);
}

int ARKodeSetJacFn(void* arkode_mem, ARKLsJacFn jac) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::set_jacobian, jac);
}
int ARKStepSetJacFn(void* arkode_mem, ARKLsJacFn jac) {
  return run_linear(__func__, arkode_mem, linear::set_jacobian, jac);
}
int MRIStepSetJacFn(void* arkode_mem, ARKLsJacFn jac) {
  return run_linear(__func__, arkode_mem, linear::set_jacobian, jac);
}

int ARKodeSetLinSysFn(void* arkode_mem, ARKLsLinSysFn linsys) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::set_whole_matrix<ARKLsLinSysFn>,
                    &LinearCallbacks::whole_matrix_with_mass, linsys);
}
int ARKStepSetLinSysFn(void* arkode_mem, ARKLsLinSysFn linsys) {
  return run_linear(__func__, arkode_mem, linear::set_whole_matrix<ARKLsLinSysFn>,
                    &LinearCallbacks::whole_matrix_with_mass, linsys);
}
int MRIStepSetLinSysFn(void* arkode_mem, ARKLsLinSysFn linsys) {
  return run_linear(__func__, arkode_mem, linear::set_whole_matrix<ARKLsLinSysFn>,
                    &LinearCallbacks::whole_matrix_with_mass, linsys);
}

int ARKodeSetPreconditioner(void* arkode_mem, ARKLsPrecSetupFn psetup, ARKLsPrecSolveFn psolve) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::set_preconditioner, psetup, psolve);
}
int ARKStepSetPreconditioner(void* arkode_mem, ARKLsPrecSetupFn psetup, ARKLsPrecSolveFn psolve) {
  return run_linear(__func__, arkode_mem, linear::set_preconditioner, psetup, psolve);
}
int MRIStepSetPreconditioner(void* arkode_mem, ARKLsPrecSetupFn psetup, ARKLsPrecSolveFn psolve) {
  return run_linear(__func__, arkode_mem, linear::set_preconditioner, psetup, psolve);
}

int ARKodeSetJacTimes(void* arkode_mem, ARKLsJacTimesSetupFn jtsetup, ARKLsJacTimesVecFn jtimes) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::set_product, jtsetup, jtimes);
}
int ARKStepSetJacTimes(void* arkode_mem, ARKLsJacTimesSetupFn jtsetup, ARKLsJacTimesVecFn jtimes) {
  return run_linear(__func__, arkode_mem, linear::set_product, jtsetup, jtimes);
}
int MRIStepSetJacTimes(void* arkode_mem, ARKLsJacTimesSetupFn jtsetup, ARKLsJacTimesVecFn jtimes) {
  return run_linear(__func__, arkode_mem, linear::set_product, jtsetup, jtimes);
}

int ARKodeSetJacTimesRhsFn(void* arkode_mem, ARKRhsFn jtimesRhsFn) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::set_product_rhs, jtimesRhsFn);
}
int ARKStepSetJacTimesRhsFn(void* arkode_mem, ARKRhsFn jtimesRhsFn) {
  return run_linear(__func__, arkode_mem, linear::set_product_rhs, jtimesRhsFn);
}
int MRIStepSetJacTimesRhsFn(void* arkode_mem, ARKRhsFn jtimesRhsFn) {
  return run_linear(__func__, arkode_mem, linear::set_product_rhs, jtimesRhsFn);
}

int ARKodeSetJacEvalFrequency(void* arkode_mem, long msbj) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, set_jac_eval_frequency, msbj);
}
int ARKStepSetJacEvalFrequency(void* arkode_mem, long msbj) {
  return run_linear(__func__, arkode_mem, set_jac_eval_frequency, msbj);
}
int MRIStepSetJacEvalFrequency(void* arkode_mem, long msbj) {
  return run_linear(__func__, arkode_mem, set_jac_eval_frequency, msbj);
}

int ARKodeSetLinearSolutionScaling(void* arkode_mem, sunbooleantype onoff) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, set_linear_solution_scaling, onoff);
}
int ARKStepSetLinearSolutionScaling(void* arkode_mem, sunbooleantype onoff) {
  return run_linear(__func__, arkode_mem, set_linear_solution_scaling, onoff);
}
int MRIStepSetLinearSolutionScaling(void* arkode_mem, sunbooleantype onoff) {
  return run_linear(__func__, arkode_mem, set_linear_solution_scaling, onoff);
}

int ARKodeSetEpsLin(void* arkode_mem, sunrealtype eplifac) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, set_eps_lin, eplifac);
}
int ARKStepSetEpsLin(void* arkode_mem, sunrealtype eplifac) {
  return run_linear(__func__, arkode_mem, set_eps_lin, eplifac);
}
int MRIStepSetEpsLin(void* arkode_mem, sunrealtype eplifac) {
  return run_linear(__func__, arkode_mem, set_eps_lin, eplifac);
}

int ARKodeSetLSNormFactor(void* arkode_mem, sunrealtype nrmfac) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::set_norm_factor, nrmfac);
}
int ARKStepSetLSNormFactor(void* arkode_mem, sunrealtype nrmfac) {
  return run_linear(__func__, arkode_mem, linear::set_norm_factor, nrmfac);
}
int MRIStepSetLSNormFactor(void* arkode_mem, sunrealtype nrmfac) {
  return run_linear(__func__, arkode_mem, linear::set_norm_factor, nrmfac);
}

int ARKodeGetNumJacEvals(void* arkode_mem, long* njevals) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_count, njevals, &LinearCounts::jacobians);
}
int ARKStepGetNumJacEvals(void* arkode_mem, long* njevals) {
  return run_linear(__func__, arkode_mem, linear::get_count, njevals, &LinearCounts::jacobians);
}
int MRIStepGetNumJacEvals(void* arkode_mem, long* njevals) {
  return run_linear(__func__, arkode_mem, linear::get_count, njevals, &LinearCounts::jacobians);
}

int ARKodeGetNumPrecEvals(void* arkode_mem, long* npevals) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_count, npevals,
                    &LinearCounts::preconditioner_set_ups);
}
int ARKStepGetNumPrecEvals(void* arkode_mem, long* npevals) {
  return run_linear(__func__, arkode_mem, linear::get_count, npevals,
                    &LinearCounts::preconditioner_set_ups);
}
int MRIStepGetNumPrecEvals(void* arkode_mem, long* npevals) {
  return run_linear(__func__, arkode_mem, linear::get_count, npevals,
                    &LinearCounts::preconditioner_set_ups);
}

int ARKodeGetNumPrecSolves(void* arkode_mem, long* npsolves) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_count, npsolves,
                    &LinearCounts::preconditioner_solves);
}
int ARKStepGetNumPrecSolves(void* arkode_mem, long* npsolves) {
  return run_linear(__func__, arkode_mem, linear::get_count, npsolves,
                    &LinearCounts::preconditioner_solves);
}
int MRIStepGetNumPrecSolves(void* arkode_mem, long* npsolves) {
  return run_linear(__func__, arkode_mem, linear::get_count, npsolves,
                    &LinearCounts::preconditioner_solves);
}

int ARKodeGetNumLinIters(void* arkode_mem, long* nliters) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_count, nliters, &LinearCounts::iterations);
}
int ARKStepGetNumLinIters(void* arkode_mem, long* nliters) {
  return run_linear(__func__, arkode_mem, linear::get_count, nliters, &LinearCounts::iterations);
}
int MRIStepGetNumLinIters(void* arkode_mem, long* nliters) {
  return run_linear(__func__, arkode_mem, linear::get_count, nliters, &LinearCounts::iterations);
}

int ARKodeGetNumLinConvFails(void* arkode_mem, long* nlcfails) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_count, nlcfails, &LinearCounts::failures);
}
int ARKStepGetNumLinConvFails(void* arkode_mem, long* nlcfails) {
  return run_linear(__func__, arkode_mem, linear::get_count, nlcfails, &LinearCounts::failures);
}
int MRIStepGetNumLinConvFails(void* arkode_mem, long* nlcfails) {
  return run_linear(__func__, arkode_mem, linear::get_count, nlcfails, &LinearCounts::failures);
}

int ARKodeGetNumJTSetupEvals(void* arkode_mem, long* njtsetups) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_count, njtsetups,
                    &LinearCounts::product_set_ups);
}
int ARKStepGetNumJTSetupEvals(void* arkode_mem, long* njtsetups) {
  return run_linear(__func__, arkode_mem, linear::get_count, njtsetups,
                    &LinearCounts::product_set_ups);
}
int MRIStepGetNumJTSetupEvals(void* arkode_mem, long* njtsetups) {
  return run_linear(__func__, arkode_mem, linear::get_count, njtsetups,
                    &LinearCounts::product_set_ups);
}

int ARKodeGetNumJtimesEvals(void* arkode_mem, long* njvevals) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_count, njvevals, &LinearCounts::products);
}
int ARKStepGetNumJtimesEvals(void* arkode_mem, long* njvevals) {
  return run_linear(__func__, arkode_mem, linear::get_count, njvevals, &LinearCounts::products);
}
int MRIStepGetNumJtimesEvals(void* arkode_mem, long* njvevals) {
  return run_linear(__func__, arkode_mem, linear::get_count, njvevals, &LinearCounts::products);
}

int ARKodeGetNumLinRhsEvals(void* arkode_mem, long* nfevalsLS) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_count, nfevalsLS,
                    &LinearCounts::rhs_evaluations);
}
int ARKStepGetNumLinRhsEvals(void* arkode_mem, long* nfevalsLS) {
  return run_linear(__func__, arkode_mem, linear::get_count, nfevalsLS,
                    &LinearCounts::rhs_evaluations);
}
int MRIStepGetNumLinRhsEvals(void* arkode_mem, long* nfevalsLS) {
  return run_linear(__func__, arkode_mem, linear::get_count, nfevalsLS,
                    &LinearCounts::rhs_evaluations);
}

int ARKodeGetLinWorkSpace(void* arkode_mem, long* lenrwLS, long* leniwLS) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_workspace, lenrwLS, leniwLS);
}
int ARKStepGetLinWorkSpace(void* arkode_mem, long* lenrwLS, long* leniwLS) {
  return run_linear(__func__, arkode_mem, linear::get_workspace, lenrwLS, leniwLS);
}
int MRIStepGetLinWorkSpace(void* arkode_mem, long* lenrwLS, long* leniwLS) {
  return run_linear(__func__, arkode_mem, linear::get_workspace, lenrwLS, leniwLS);
}

int ARKodeGetLastLinFlag(void* arkode_mem, long* flag) {
  if (const int refusal = need_ability(__func__, arkode_mem, kSolves)) return refusal;
  return run_linear(__func__, arkode_mem, linear::get_last_flag, flag);
}
int ARKStepGetLastLinFlag(void* arkode_mem, long* flag) {
  return run_linear(__func__, arkode_mem, linear::get_last_flag, flag);
}
int MRIStepGetLastLinFlag(void* arkode_mem, long* flag) {
  return run_linear(__func__, arkode_mem, linear::get_last_flag, flag);
}

char* ARKodeGetLinReturnFlagName(long flag) { return linear_flag_name(flag); }
char* ARKStepGetLinReturnFlagName(long flag) { return linear_flag_name(flag); }
char* MRIStepGetLinReturnFlagName(long flag) { return linear_flag_name(flag); }

int ARKBandPrecInit(void* arkode_mem, sunindextype N, sunindextype mu, sunindextype ml) {
  return run_linear(__func__, arkode_mem, linear::install_band, N, Bandwidths{mu, ml});
}

int ARKBandPrecGetWorkSpace(void* arkode_mem, long* lenrwLS, long* leniwLS) {
  return run_linear(__func__, arkode_mem, linear::get_band_workspace, Band::kWhole, lenrwLS,
                    leniwLS);
}

int ARKBandPrecGetNumRhsEvals(void* arkode_mem, long* nfevalsBP) {
  return run_linear(__func__, arkode_mem, linear::get_band_evaluations, Band::kWhole, nfevalsBP);
}

int ARKBBDPrecInit(void* arkode_mem, sunindextype Nlocal, sunindextype mudq, sunindextype mldq,
                   sunindextype mukeep, sunindextype mlkeep, sunrealtype dqrely, ARKLocalFn gloc,
                   ARKCommFn cfn) {
  return run_linear(__func__, arkode_mem, linear::install_block_diagonal, Nlocal,
                    Bandwidths{mudq, mldq}, Bandwidths{mukeep, mlkeep}, dqrely, gloc, cfn);
}

int ARKBBDPrecReInit(void* arkode_mem, sunindextype mudq, sunindextype mldq, sunrealtype dqrely) {
  return run_linear(__func__, arkode_mem, linear::set_block_differences, Bandwidths{mudq, mldq},
                    dqrely);
}

int ARKBBDPrecGetWorkSpace(void* arkode_mem, long* lenrwBBDP, long* leniwBBDP) {
  return run_linear(__func__, arkode_mem, linear::get_band_workspace, Band::kBlockDiagonal,
                    lenrwBBDP, leniwBBDP);
}

int ARKBBDPrecGetNumGfnEvals(void* arkode_mem, long* ngevalsBBDP) {
  return run_linear(__func__, arkode_mem, linear::get_band_evaluations, Band::kBlockDiagonal,
                    ngevalsBBDP);
}

int ARKodeGetJac(void* arkode_mem, SUNMatrix* J) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_jacobian, J);
}

int ARKodeGetJacTime(void* arkode_mem, sunrealtype* t_J) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_jacobian_time, t_J);
}

int ARKodeGetJacNumSteps(void* arkode_mem, long* nst_J) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run_linear(__func__, arkode_mem, linear::get_jacobian_step, nst_J);
}
