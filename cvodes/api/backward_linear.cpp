// The linear solvers and preconditioners of backward problems.
#include <cvodes/cvodes_bandpre.h>
#include <cvodes/cvodes_diag.h>

#include "cvodes/api/analysis_call.hpp"
#include "integration/multistep/api/backward_linear.hpp"

namespace relay = gnomon::cvodes::relay;
namespace ms = gnomon::multistep;
using gnomon::cvodes::BackwardCallbacks;
using gnomon::cvodes::Call;
using gnomon::multistep::pass_to_backward;
using gnomon::multistep::relay_for;
using Linear = ms::BackwardLinear<Call, gnomon::cvodes::Backward>;

namespace {

template <class Matrix>
int set_whole_matrix(const char* function, void* memory, int which, Matrix matrix) {
  return Linear::with_system(function, memory, which, [&](void* cv, BackwardCallbacks& callbacks) {
    if (const int flag = CVodeSetLinSysFn(cv, relay_for(matrix, relay::whole_matrix))) return flag;
    keep(callbacks.whole_matrix, matrix);
    return CVLS_SUCCESS;
  });
}

}  // namespace

int CVodeSetJacFnB(void* cvode_mem, int which, CVLsJacFnB jacB) {
  return Linear::set_jacobian<CVodeSetJacFn, relay::jacobian>(__func__, cvode_mem, which, jacB);
}

int CVodeSetJacFnBS(void* cvode_mem, int which, CVLsJacFnBS jacBS) {
  return Linear::set_jacobian<CVodeSetJacFn, relay::jacobian>(__func__, cvode_mem, which, jacBS);
}

int CVodeSetLinSysFnB(void* cvode_mem, int which, CVLsLinSysFnB linsys) {
  return set_whole_matrix(__func__, cvode_mem, which, linsys);
}

int CVodeSetLinSysFnBS(void* cvode_mem, int which, CVLsLinSysFnBS linsys) {
  return set_whole_matrix(__func__, cvode_mem, which, linsys);
}

int CVodeSetPreconditionerB(void* cvode_mem, int which, CVLsPrecSetupFnB psetB,
                            CVLsPrecSolveFnB psolveB) {
  return Linear::set_preconditioner<CVodeSetPreconditioner, relay::preconditioner_set_up,
                                    relay::preconditioner>(__func__, cvode_mem, which, psetB,
                                                           psolveB);
}

int CVodeSetPreconditionerBS(void* cvode_mem, int which, CVLsPrecSetupFnBS psetBS,
                             CVLsPrecSolveFnBS psolveBS) {
  return Linear::set_preconditioner<CVodeSetPreconditioner, relay::preconditioner_set_up,
                                    relay::preconditioner>(__func__, cvode_mem, which, psetBS,
                                                           psolveBS);
}

int CVodeSetJacTimesB(void* cvode_mem, int which, CVLsJacTimesSetupFnB jtsetupB,
                      CVLsJacTimesVecFnB jtimesB) {
  return Linear::set_product<CVodeSetJacTimes, relay::product_set_up, relay::product>(
      __func__, cvode_mem, which, jtsetupB, jtimesB);
}

int CVodeSetJacTimesBS(void* cvode_mem, int which, CVLsJacTimesSetupFnBS jtsetupBS,
                       CVLsJacTimesVecFnBS jtimesBS) {
  return Linear::set_product<CVodeSetJacTimes, relay::product_set_up, relay::product>(
      __func__, cvode_mem, which, jtsetupBS, jtimesBS);
}

int CVBBDPrecInitB(void* cvode_mem, int which, sunindextype NlocalB, sunindextype mudqB,
                   sunindextype mldqB, sunindextype mukeepB, sunindextype mlkeepB,
                   sunrealtype dqrelyB, CVLocalFnB glocB, CVCommFnB cfnB) {
  return Linear::with_system(
      __func__, cvode_mem, which, [&](void* cv, BackwardCallbacks& callbacks) {
        if (const int flag =
                CVBBDPrecInit(cv, NlocalB, mudqB, mldqB, mukeepB, mlkeepB, dqrelyB,
                              relay_for(glocB, relay::local), relay_for(cfnB, relay::exchange)))
          return flag;
        callbacks.local = glocB;
        callbacks.exchange = cfnB;
        return CVLS_SUCCESS;
      });
}

int CVodeSetLinearSolverB(void* cvode_mem, int which, SUNLinearSolver LS, SUNMatrix A) {
  return pass_to_backward<Call, ms::Flags::kLinear>(__func__, cvode_mem, which,
                                                    CVodeSetLinearSolver, LS, A);
}

int CVDiagB(void* cvode_mem, int which) {
  return pass_to_backward<Call, ms::Flags::kLinear>(__func__, cvode_mem, which, CVDiag);
}

int CVBandPrecInitB(void* cvode_mem, int which, sunindextype nB, sunindextype muB,
                    sunindextype mlB) {
  return pass_to_backward<Call, ms::Flags::kLinear>(__func__, cvode_mem, which, CVBandPrecInit, nB,
                                                    muB, mlB);
}

int CVBBDPrecReInitB(void* cvode_mem, int which, sunindextype mudqB, sunindextype mldqB,
                     sunrealtype dqrelyB) {
  return pass_to_backward<Call, ms::Flags::kLinear>(__func__, cvode_mem, which, CVBBDPrecReInit,
                                                    mudqB, mldqB, dqrelyB);
}

int CVodeSetEpsLinB(void* cvode_mem, int which, sunrealtype eplifacB) {
  return Linear::set<CVodeSetEpsLin>(__func__, cvode_mem, which, eplifacB);
}

int CVodeSetLSNormFactorB(void* cvode_mem, int which, sunrealtype nrmfacB) {
  return Linear::set<CVodeSetLSNormFactor>(__func__, cvode_mem, which, nrmfacB);
}

int CVodeSetLinearSolutionScalingB(void* cvode_mem, int which, sunbooleantype onoffB) {
  return Linear::set<CVodeSetLinearSolutionScaling>(__func__, cvode_mem, which, onoffB);
}

int CVodeSetJacTimesRhsFnB(void* cvode_mem, int which, CVRhsFn jtimesRhsFn) {
  return Linear::set<CVodeSetJacTimesRhsFn>(__func__, cvode_mem, which, jtimesRhsFn);
}
