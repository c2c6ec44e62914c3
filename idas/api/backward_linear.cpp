// The linear solvers and preconditioners of backward problems.
#include "integration/multistep/api/backward_linear.hpp"
#include "idas/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
namespace relay = gnomon::idas::relay;
using gnomon::idas::BackwardCallbacks;
using gnomon::idas::Call;
using gnomon::multistep::pass_to_backward;
using gnomon::multistep::relay_for;
using Linear = ms::BackwardLinear<Call, gnomon::idas::Backward>;

int IDASetLinearSolverB(void* ida_mem, int which, SUNLinearSolver LS, SUNMatrix A) {
  return pass_to_backward<Call, ms::Flags::kLinear>(__func__, ida_mem, which, IDASetLinearSolver,
                                                    LS, A);
}

int IDASetJacFnB(void* ida_mem, int which, IDALsJacFnB jacB) {
  return Linear::set_jacobian<IDASetJacFn, relay::jacobian>(__func__, ida_mem, which, jacB);
}

int IDASetJacFnBS(void* ida_mem, int which, IDALsJacFnBS jacBS) {
  return Linear::set_jacobian<IDASetJacFn, relay::jacobian>(__func__, ida_mem, which, jacBS);
}

int IDASetPreconditionerB(void* ida_mem, int which, IDALsPrecSetupFnB psetB,
                          IDALsPrecSolveFnB psolveB) {
  return Linear::set_preconditioner<IDASetPreconditioner, relay::preconditioner_set_up,
                                    relay::preconditioner>(__func__, ida_mem, which, psetB,
                                                           psolveB);
}

int IDASetPreconditionerBS(void* ida_mem, int which, IDALsPrecSetupFnBS psetBS,
                           IDALsPrecSolveFnBS psolveBS) {
  return Linear::set_preconditioner<IDASetPreconditioner, relay::preconditioner_set_up,
                                    relay::preconditioner>(__func__, ida_mem, which, psetBS,
                                                           psolveBS);
}

int IDASetJacTimesB(void* ida_mem, int which, IDALsJacTimesSetupFnB jtsetupB,
                    IDALsJacTimesVecFnB jtimesB) {
  return Linear::set_product<IDASetJacTimes, relay::product_set_up, relay::product>(
      __func__, ida_mem, which, jtsetupB, jtimesB);
}

int IDASetJacTimesBS(void* ida_mem, int which, IDALsJacTimesSetupFnBS jtsetupBS,
                     IDALsJacTimesVecFnBS jtimesBS) {
  return Linear::set_product<IDASetJacTimes, relay::product_set_up, relay::product>(
      __func__, ida_mem, which, jtsetupBS, jtimesBS);
}

int IDASetEpsLinB(void* ida_mem, int which, sunrealtype eplifacB) {
  return Linear::set<IDASetEpsLin>(__func__, ida_mem, which, eplifacB);
}

int IDASetLSNormFactorB(void* ida_mem, int which, sunrealtype nrmfacB) {
  return Linear::set<IDASetLSNormFactor>(__func__, ida_mem, which, nrmfacB);
}

int IDASetLinearSolutionScalingB(void* ida_mem, int which, sunbooleantype onoffB) {
  return Linear::set<IDASetLinearSolutionScaling>(__func__, ida_mem, which, onoffB);
}

int IDASetIncrementFactorB(void* ida_mem, int which, sunrealtype dqincfacB) {
  return Linear::set<IDASetIncrementFactor>(__func__, ida_mem, which, dqincfacB);
}

int IDASetJacTimesResFnB(void* ida_mem, int which, IDAResFn jtimesResFn) {
  return Linear::set<IDASetJacTimesResFn>(__func__, ida_mem, which, jtimesResFn);
}

int IDABBDPrecInitB(void* ida_mem, int which, sunindextype NlocalB, sunindextype mudqB,
                    sunindextype mldqB, sunindextype mukeepB, sunindextype mlkeepB,
                    sunrealtype dq_rel_yyB, IDABBDLocalFnB GresB, IDABBDCommFnB GcommB) {
  return Linear::with_system(
      __func__, ida_mem, which, [&](void* ida, BackwardCallbacks& callbacks) {
        if (const int flag =
                IDABBDPrecInit(ida, NlocalB, mudqB, mldqB, mukeepB, mlkeepB, dq_rel_yyB,
                               relay_for(GresB, relay::local), relay_for(GcommB, relay::exchange)))
          return flag;
        callbacks.local = GresB;
        callbacks.exchange = GcommB;
        return IDALS_SUCCESS;
      });
}

int IDABBDPrecReInitB(void* ida_mem, int which, sunindextype mudqB, sunindextype mldqB,
                      sunrealtype dq_rel_yyB) {
  return pass_to_backward<Call, ms::Flags::kLinear>(__func__, ida_mem, which, IDABBDPrecReInit,
                                                    mudqB, mldqB, dq_rel_yyB);
}
