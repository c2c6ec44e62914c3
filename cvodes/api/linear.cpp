// cvode_ls.h: the linear solver, its callbacks and its statistics.
#include <cvodes/cvodes_ls.h>

#include "cvodes/api/call.hpp"
#include "integration/linear_entry.hpp"
#include "sunlinsol/shortcuts.hpp"

namespace linear = gnomon::linear_entry;
namespace ms = gnomon::multistep;
using gnomon::JacobianSchedule;
using gnomon::LinearCounts;
using gnomon::LinearSystem;
using gnomon::cvodes::Call;
using gnomon::cvodes::Method;
using gnomon::cvodes::with_linear_system;

static_assert(gnomon::linear_flag::kIllegalInput == CVLS_ILL_INPUT &&
              gnomon::linear_flag::kMemoryFailure == CVLS_MEM_FAIL);

namespace {

int get_count(const char* function, void* memory, long* destination, long LinearCounts::*count) {
  return with_linear_system(function, memory, linear::get_count, destination, count);
}

}  // namespace

int CVodeSetLinearSolver(void* cvode_mem, SUNLinearSolver LS, SUNMatrix A) {
  return ms::with_linear_memory<Call>(__func__, cvode_mem, [&](const Call& call) {
    return set_linear_solver(call, LS, A, gnomon::find_shortcuts, call.cv.method() == Method::kBdf);
  });
}

int CVodeSetJacFn(void* cvode_mem, CVLsJacFn jac) {
  return with_linear_system(__func__, cvode_mem, linear::set_jacobian, jac);
}

int CVodeSetLinSysFn(void* cvode_mem, CVLsLinSysFn linsys) {
  return with_linear_system(__func__, cvode_mem, linear::set_whole_matrix<CVLsLinSysFn>,
                            &gnomon::LinearCallbacks::whole_matrix, linsys);
}

int CVodeSetPreconditioner(void* cvode_mem, CVLsPrecSetupFn pset, CVLsPrecSolveFn psolve) {
  return with_linear_system(__func__, cvode_mem, linear::set_preconditioner, pset, psolve);
}

int CVodeSetJacTimes(void* cvode_mem, CVLsJacTimesSetupFn jtsetup, CVLsJacTimesVecFn jtimes) {
  return with_linear_system(__func__, cvode_mem, linear::set_product, jtsetup, jtimes);
}

int CVodeSetJacTimesRhsFn(void* cvode_mem, CVRhsFn jtimesRhsFn) {
  return with_linear_system(__func__, cvode_mem, linear::set_product_rhs, jtimesRhsFn);
}

int CVodeSetJacEvalFrequency(void* cvode_mem, long msbj) {
  return with_linear_system(__func__, cvode_mem, [&](const Call& call, LinearSystem& system) {
    if (msbj < 0)
      return call.refuse(CVLS_ILL_INPUT, "A negative evaluation frequency was provided.");
    system.schedule.interval = msbj > 0 ? msbj : JacobianSchedule::kDefaultInterval;
    return CVLS_SUCCESS;
  });
}

int CVodeSetDeltaGammaMaxBadJac(void* cvode_mem, sunrealtype dgmax_jbad) {
  return with_linear_system(__func__, cvode_mem, [&](const Call& call, LinearSystem& system) {
    if (const int flag = call.need_number(dgmax_jbad, CVLS_ILL_INPUT)) return flag;
    system.schedule.gamma_change =
        dgmax_jbad > 0 ? dgmax_jbad : JacobianSchedule::kDefaultGammaChange;
    return CVLS_SUCCESS;
  });
}

int CVodeSetLinearSolutionScaling(void* cvode_mem, sunbooleantype onoff) {
  return with_linear_system(__func__, cvode_mem, [&](const Call& call, LinearSystem& system) {
    if (!system.is_matrix_based() || call.cv.method() != Method::kBdf)
      return call.refuse(CVLS_ILL_INPUT,
                         "Solutions are scaled only for CV_BDF with a matrix-based solver.");
    system.corrects_for_gamma = onoff != 0;
    return CVLS_SUCCESS;
  });
}

int CVodeSetEpsLin(void* cvode_mem, sunrealtype eplifac) {
  return with_linear_system(__func__, cvode_mem, linear::set_tolerance_share, eplifac);
}

int CVodeSetLSNormFactor(void* cvode_mem, sunrealtype nrmfac) {
  return with_linear_system(__func__, cvode_mem, linear::set_norm_factor, nrmfac);
}

int CVodeGetNumJacEvals(void* cvode_mem, long* njevals) {
  return get_count(__func__, cvode_mem, njevals, &LinearCounts::jacobians);
}

int CVodeGetNumPrecEvals(void* cvode_mem, long* npevals) {
  return get_count(__func__, cvode_mem, npevals, &LinearCounts::preconditioner_set_ups);
}

int CVodeGetNumPrecSolves(void* cvode_mem, long* npsolves) {
  return get_count(__func__, cvode_mem, npsolves, &LinearCounts::preconditioner_solves);
}

int CVodeGetNumLinIters(void* cvode_mem, long* nliters) {
  return get_count(__func__, cvode_mem, nliters, &LinearCounts::iterations);
}

int CVodeGetNumLinConvFails(void* cvode_mem, long* nlcfails) {
  return get_count(__func__, cvode_mem, nlcfails, &LinearCounts::failures);
}

int CVodeGetNumJTSetupEvals(void* cvode_mem, long* njtsetups) {
  return get_count(__func__, cvode_mem, njtsetups, &LinearCounts::product_set_ups);
}

int CVodeGetNumJtimesEvals(void* cvode_mem, long* njvevals) {
  return get_count(__func__, cvode_mem, njvevals, &LinearCounts::products);
}

int CVodeGetNumLinRhsEvals(void* cvode_mem, long* nfevalsLS) {
  return get_count(__func__, cvode_mem, nfevalsLS, &LinearCounts::rhs_evaluations);
}

int CVodeGetLinSolveStats(void* cvode_mem, long* njevals, long* nfevalsLS, long* nliters,
                          long* nlcfails, long* npevals, long* npsolves, long* njtsetups,
                          long* njtimes) {
  return with_linear_system(__func__, cvode_mem, [&](const Call& call, const LinearSystem& system) {
    const LinearCounts& c = system.counts;
    return call.give(CVLS_ILL_INPUT, njevals, c.jacobians, nfevalsLS, c.rhs_evaluations, nliters,
                     c.iterations, nlcfails, c.failures, npevals, c.preconditioner_set_ups,
                     npsolves, c.preconditioner_solves, njtsetups, c.product_set_ups, njtimes,
                     c.products);
  });
}

int CVodeGetLinWorkSpace(void* cvode_mem, long* lenrwLS, long* leniwLS) {
  return with_linear_system(__func__, cvode_mem, linear::get_workspace, lenrwLS, leniwLS);
}

int CVodeGetLastLinFlag(void* cvode_mem, long* flag) {
  return with_linear_system(__func__, cvode_mem, linear::get_last_flag, flag);
}

char* CVodeGetLinReturnFlagName(long flag) {
  return gnomon::name_of_flag(
      flag, {GNOMON_FLAG_NAME(CVLS_SUCCESS), GNOMON_FLAG_NAME(CVLS_MEM_NULL),
             GNOMON_FLAG_NAME(CVLS_LMEM_NULL), GNOMON_FLAG_NAME(CVLS_ILL_INPUT),
             GNOMON_FLAG_NAME(CVLS_MEM_FAIL), GNOMON_FLAG_NAME(CVLS_PMEM_NULL),
             GNOMON_FLAG_NAME(CVLS_JACFUNC_UNRECVR), GNOMON_FLAG_NAME(CVLS_JACFUNC_RECVR),
             GNOMON_FLAG_NAME(CVLS_SUNMAT_FAIL), GNOMON_FLAG_NAME(CVLS_SUNLS_FAIL),
             GNOMON_FLAG_NAME(CVLS_NO_ADJ), GNOMON_FLAG_NAME(CVLS_LMEMB_NULL)});
}

int CVodeGetJac(void* cvode_mem, SUNMatrix* J) {
  return with_linear_system(__func__, cvode_mem, gnomon::linear_entry::get_jacobian, J);
}

int CVodeGetJacTime(void* cvode_mem, sunrealtype* t_J) {
  return with_linear_system(__func__, cvode_mem, gnomon::linear_entry::get_jacobian_time, t_J);
}

int CVodeGetJacNumSteps(void* cvode_mem, long* nst_J) {
  return with_linear_system(__func__, cvode_mem, gnomon::linear_entry::get_jacobian_step, nst_J);
}
