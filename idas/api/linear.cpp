// ida_ls.h and ida_bbdpre.h: the linear solver, its callbacks and its statistics.
#include "idas/api/call.hpp"
#include "integration/linear_entry.hpp"
#include "sunlinsol/shortcuts.hpp"

namespace linear = gnomon::linear_entry;
namespace ms = gnomon::multistep;
using gnomon::LinearCounts;
using gnomon::LinearSystem;
using gnomon::idas::Bdf;
using gnomon::idas::Call;
using gnomon::idas::Callbacks;
using gnomon::idas::with_linear_system;
using linear::Band;
using linear::Bandwidths;

namespace {

// The adapters from the forms of LinearCallbacks.

int call_jacobian(double t, N_Vector y, N_Vector r, SUNMatrix j, void* relay, N_Vector first,
                  N_Vector second, N_Vector third) {
  const Bdf& ida = Bdf::of(relay);
  return ida.callbacks.jacobian(t, ida.point().cj, y, ida.rate_for(y), r, j, ida.client.user_data,
                                first, second, third);
}

int call_preconditioner_set_up(double t, N_Vector y, N_Vector r, sunbooleantype /*reuse*/,
                               sunbooleantype* fresh, double /*gamma*/, void* relay) {
  const Bdf& ida = Bdf::of(relay);
  *fresh = SUNTRUE;
  return ida.callbacks.preconditioner_set_up(t, y, ida.rate_for(y), r, ida.point().cj,
                                             ida.client.user_data);
}

int call_preconditioner(double t, N_Vector y, N_Vector r, N_Vector b, N_Vector z, double /*gamma*/,
                        double tolerance, int /*side*/, void* relay) {
  const Bdf& ida = Bdf::of(relay);
  return ida.callbacks.preconditioner(t, y, ida.rate_for(y), r, b, z, ida.point().cj, tolerance,
                                      ida.client.user_data);
}

int call_product_set_up(double t, N_Vector y, N_Vector r, void* relay) {
  const Bdf& ida = Bdf::of(relay);
  return ida.callbacks.product_set_up(t, y, ida.rate_for(y), r, ida.point().cj,
                                      ida.client.user_data);
}

int call_product(N_Vector v, N_Vector jv, double t, N_Vector y, N_Vector r, void* relay,
                 N_Vector scratch) {
  const Bdf& ida = Bdf::of(relay);
  return ida.callbacks.product(t, y, ida.rate_for(y), r, v, jv, ida.point().cj,
                               ida.client.user_data, scratch, ida.point().scratch[2]);
}

int call_local(sunindextype n, double t, N_Vector y, N_Vector g, void* relay) {
  const Bdf& ida = Bdf::of(relay);
  return ida.callbacks.local(n, t, y, ida.rate_for(y), g, ida.client.user_data);
}

int call_exchange(sunindextype n, double t, N_Vector y, void* relay) {
  const Bdf& ida = Bdf::of(relay);
  return ida.callbacks.exchange(n, t, y, ida.rate_for(y), ida.client.user_data);
}

int get_count(const char* function, void* memory, long* destination, long LinearCounts::*count) {
  return with_linear_system(function, memory, linear::get_count, destination, count);
}

}  // namespace

int IDASetLinearSolver(void* ida_mem, SUNLinearSolver LS, SUNMatrix A) {
  return ms::with_linear_memory<Call>(__func__, ida_mem, [&](const Call& call) {
    return set_linear_solver(call, LS, A, gnomon::find_shortcuts, true);
  });
}

int IDASetJacFn(void* ida_mem, IDALsJacFn jac) {
  return with_linear_system(__func__, ida_mem, [&](const Call& call, LinearSystem& system) {
    if (const int flag =
            linear::set_jacobian(call, system, jac != nullptr ? call_jacobian : nullptr))
      return flag;
    call.ida.callbacks.jacobian = jac;
    return IDALS_SUCCESS;
  });
}

int IDASetPreconditioner(void* ida_mem, IDALsPrecSetupFn pset, IDALsPrecSolveFn psolve) {
  return with_linear_system(__func__, ida_mem, [&](const Call& call, LinearSystem& system) {
    call.ida.callbacks.preconditioner_set_up = pset;
    call.ida.callbacks.preconditioner = psolve;
    return linear::set_preconditioner(call, system,
                                      pset != nullptr ? call_preconditioner_set_up : nullptr,
                                      psolve != nullptr ? call_preconditioner : nullptr);
  });
}

int IDASetJacTimes(void* ida_mem, IDALsJacTimesSetupFn jtsetup, IDALsJacTimesVecFn jtimes) {
  return with_linear_system(__func__, ida_mem, [&](const Call& call, LinearSystem& system) {
    if (const int flag =
            linear::set_product(call, system, jtsetup != nullptr ? call_product_set_up : nullptr,
                                jtimes != nullptr ? call_product : nullptr))
      return flag;
    call.ida.callbacks.product_set_up = jtsetup;
    call.ida.callbacks.product = jtimes;
    return IDALS_SUCCESS;
  });
}

int IDASetJacTimesResFn(void* ida_mem, IDAResFn jtimesResFn) {
  return with_linear_system(__func__, ida_mem, [&](const Call& call, LinearSystem& system) {
    call.ida.callbacks.product_residual = jtimesResFn;
    return linear::set_product_rhs(call, system,
                                   jtimesResFn != nullptr
                                       ? gnomon::idas::call_residual<&Callbacks::product_residual>
                                       : nullptr);
  });
}

int IDASetEpsLin(void* ida_mem, sunrealtype eplifac) {
  return with_linear_system(__func__, ida_mem, linear::set_tolerance_share, eplifac);
}

int IDASetLSNormFactor(void* ida_mem, sunrealtype nrmfac) {
  return with_linear_system(__func__, ida_mem, linear::set_norm_factor, nrmfac);
}

int IDASetLinearSolutionScaling(void* ida_mem, sunbooleantype onoff) {
  return with_linear_system(__func__, ida_mem, [&](const Call& call, LinearSystem& system) {
    if (!system.is_matrix_based())
      return call.refuse(IDALS_ILL_INPUT, "Solutions are scaled only for a matrix-based solver.");
    system.corrects_for_gamma = onoff != 0;
    return IDALS_SUCCESS;
  });
}

int IDASetIncrementFactor(void* ida_mem, sunrealtype dqincfac) {
  return with_linear_system(__func__, ida_mem, [&](const Call& call, LinearSystem& system) {
    if (!(dqincfac > 0) || std::isinf(dqincfac))
      return call.refuse(IDALS_ILL_INPUT, "dqincfac must be positive and finite.");
    system.increment_factor = dqincfac;
    return IDALS_SUCCESS;
  });
}

int IDAGetLinWorkSpace(void* ida_mem, long* lenrwLS, long* leniwLS) {
  return with_linear_system(__func__, ida_mem, linear::get_workspace, lenrwLS, leniwLS);
}

int IDAGetNumJacEvals(void* ida_mem, long* njevals) {
  return get_count(__func__, ida_mem, njevals, &LinearCounts::jacobians);
}

int IDAGetNumPrecEvals(void* ida_mem, long* npevals) {
  return get_count(__func__, ida_mem, npevals, &LinearCounts::preconditioner_set_ups);
}

int IDAGetNumPrecSolves(void* ida_mem, long* npsolves) {
  return get_count(__func__, ida_mem, npsolves, &LinearCounts::preconditioner_solves);
}

int IDAGetNumLinIters(void* ida_mem, long* nliters) {
  return get_count(__func__, ida_mem, nliters, &LinearCounts::iterations);
}

int IDAGetNumLinConvFails(void* ida_mem, long* nlcfails) {
  return get_count(__func__, ida_mem, nlcfails, &LinearCounts::failures);
}

int IDAGetNumJTSetupEvals(void* ida_mem, long* njtsetups) {
  return get_count(__func__, ida_mem, njtsetups, &LinearCounts::product_set_ups);
}

int IDAGetNumJtimesEvals(void* ida_mem, long* njvevals) {
  return get_count(__func__, ida_mem, njvevals, &LinearCounts::products);
}

int IDAGetNumLinResEvals(void* ida_mem, long* nrevalsLS) {
  return get_count(__func__, ida_mem, nrevalsLS, &LinearCounts::rhs_evaluations);
}

int IDAGetLastLinFlag(void* ida_mem, long* flag) {
  return with_linear_system(__func__, ida_mem, linear::get_last_flag, flag);
}

char* IDAGetLinReturnFlagName(long flag) {
  return gnomon::name_of_flag(
      flag, {GNOMON_FLAG_NAME(IDALS_SUCCESS), GNOMON_FLAG_NAME(IDALS_MEM_NULL),
             GNOMON_FLAG_NAME(IDALS_LMEM_NULL), GNOMON_FLAG_NAME(IDALS_ILL_INPUT),
             GNOMON_FLAG_NAME(IDALS_MEM_FAIL), GNOMON_FLAG_NAME(IDALS_PMEM_NULL),
             GNOMON_FLAG_NAME(IDALS_JACFUNC_UNRECVR), GNOMON_FLAG_NAME(IDALS_JACFUNC_RECVR),
             GNOMON_FLAG_NAME(IDALS_SUNMAT_FAIL), GNOMON_FLAG_NAME(IDALS_SUNLS_FAIL),
             GNOMON_FLAG_NAME(IDALS_NO_ADJ), GNOMON_FLAG_NAME(IDALS_LMEMB_NULL)});
}

int IDAGetJac(void* ida_mem, SUNMatrix* J) {
  return with_linear_system(__func__, ida_mem, linear::get_jacobian, J);
}

int IDAGetJacCj(void* ida_mem, sunrealtype* cj_J) {
  return with_linear_system(__func__, ida_mem, [&](const Call& call, LinearSystem& system) {
    return call.give(IDALS_ILL_INPUT, cj_J, system.jacobian_cj());
  });
}

int IDAGetJacTime(void* ida_mem, sunrealtype* t_J) {
  return with_linear_system(__func__, ida_mem, linear::get_jacobian_time, t_J);
}

int IDAGetJacNumSteps(void* ida_mem, long* nst_J) {
  return with_linear_system(__func__, ida_mem, linear::get_jacobian_step, nst_J);
}

int IDABBDPrecInit(void* ida_mem, sunindextype Nlocal, sunindextype mudq, sunindextype mldq,
                   sunindextype mukeep, sunindextype mlkeep, sunrealtype dq_rel_yy,
                   IDABBDLocalFn Gres, IDABBDCommFn Gcomm) {
  return with_linear_system(__func__, ida_mem, [&](const Call& call, LinearSystem& system) {
    if (const int flag = linear::install_block_diagonal(
            call, system, Nlocal, {mudq, mldq}, {mukeep, mlkeep}, dq_rel_yy,
            Gres != nullptr ? call_local : nullptr, Gcomm != nullptr ? call_exchange : nullptr))
      return flag;
    call.ida.callbacks.local = Gres;
    call.ida.callbacks.exchange = Gcomm;
    return IDALS_SUCCESS;
  });
}

int IDABBDPrecReInit(void* ida_mem, sunindextype mudq, sunindextype mldq, sunrealtype dq_rel_yy) {
  return with_linear_system(__func__, ida_mem, linear::set_block_differences,
                            Bandwidths{mudq, mldq}, dq_rel_yy);
}

int IDABBDPrecGetWorkSpace(void* ida_mem, long* lenrwBBDP, long* leniwBBDP) {
  return with_linear_system(__func__, ida_mem, linear::get_band_workspace, Band::kBlockDiagonal,
                            lenrwBBDP, leniwBBDP);
}

int IDABBDPrecGetNumGfnEvals(void* ida_mem, long* ngevalsBBDP) {
  return with_linear_system(__func__, ida_mem, linear::get_band_evaluations, Band::kBlockDiagonal,
                            ngevalsBBDP);
}
