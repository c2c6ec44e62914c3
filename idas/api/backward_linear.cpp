// The linear solvers and preconditioners of backward problems.
#include "idas/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
namespace relay = gnomon::idas::relay;
using gnomon::idas::Backward;
using gnomon::idas::Call;
using gnomon::multistep::pass_to_backward;
using gnomon::multistep::relay_for;
using Callbacks = gnomon::idas::BackwardCallbacks;

namespace {

template <class Action>
int with_system(const char* function, void* memory, int which, Action action) {
  return ms::with_backward_system<Call, Backward>(function, memory, which, action);
}

template <class Jacobian>
int set_jacobian(const char* function, void* memory, int which, Jacobian jacobian) {
  return with_system(function, memory, which, [&](void* ida, Callbacks& callbacks) {
    if (const int flag = IDASetJacFn(ida, relay_for(jacobian, relay::jacobian))) return flag;
    keep(callbacks.jacobian, jacobian);
    return IDALS_SUCCESS;
  });
}

template <class SetUp, class Solve>
int set_preconditioner(const char* function, void* memory, int which, SetUp set_up, Solve solve) {
  return with_system(function, memory, which, [&](void* ida, Callbacks& callbacks) {
    keep(callbacks.preconditioner_set_up, set_up);
    keep(callbacks.preconditioner, solve);
    return IDASetPreconditioner(ida, relay_for(set_up, relay::preconditioner_set_up),
                                relay_for(solve, relay::preconditioner));
  });
}

template <class SetUp, class Product>
int set_product(const char* function, void* memory, int which, SetUp set_up, Product product) {
  return with_system(function, memory, which, [&](void* ida, Callbacks& callbacks) {
    if (const int flag = IDASetJacTimes(ida, relay_for(set_up, relay::product_set_up),
                                        relay_for(product, relay::product)))
      return flag;
    keep(callbacks.product_set_up, set_up);
    keep(callbacks.product, product);
    return IDALS_SUCCESS;
  });
}

}  // namespace

int IDASetLinearSolverB(void* ida_mem, int which, SUNLinearSolver LS, SUNMatrix A) {
  return pass_to_backward<Call, ms::Flags::kLinear>(__func__, ida_mem, which, IDASetLinearSolver,
                                                    LS, A);
}

int IDASetJacFnB(void* ida_mem, int which, IDALsJacFnB jacB) {
  return set_jacobian(__func__, ida_mem, which, jacB);
}

int IDASetJacFnBS(void* ida_mem, int which, IDALsJacFnBS jacBS) {
  return set_jacobian(__func__, ida_mem, which, jacBS);
}

int IDASetPreconditionerB(void* ida_mem, int which, IDALsPrecSetupFnB psetB,
                          IDALsPrecSolveFnB psolveB) {
  return set_preconditioner(__func__, ida_mem, which, psetB, psolveB);
}

int IDASetPreconditionerBS(void* ida_mem, int which, IDALsPrecSetupFnBS psetBS,
                           IDALsPrecSolveFnBS psolveBS) {
  return set_preconditioner(__func__, ida_mem, which, psetBS, psolveBS);
}

int IDASetJacTimesB(void* ida_mem, int which, IDALsJacTimesSetupFnB jtsetupB,
                    IDALsJacTimesVecFnB jtimesB) {
  return set_product(__func__, ida_mem, which, jtsetupB, jtimesB);
}

int IDASetJacTimesBS(void* ida_mem, int which, IDALsJacTimesSetupFnBS jtsetupBS,
                     IDALsJacTimesVecFnBS jtimesBS) {
  return set_product(__func__, ida_mem, which, jtsetupBS, jtimesBS);
}

int IDASetEpsLinB(void* ida_mem, int which, sunrealtype eplifacB) {
  return with_system(__func__, ida_mem, which,
                     [&](void* ida, Callbacks&) { return IDASetEpsLin(ida, eplifacB); });
}

int IDASetLSNormFactorB(void* ida_mem, int which, sunrealtype nrmfacB) {
  return with_system(__func__, ida_mem, which,
                     [&](void* ida, Callbacks&) { return IDASetLSNormFactor(ida, nrmfacB); });
}

int IDASetLinearSolutionScalingB(void* ida_mem, int which, sunbooleantype onoffB) {
  return with_system(__func__, ida_mem, which, [&](void* ida, Callbacks&) {
    return IDASetLinearSolutionScaling(ida, onoffB);
  });
}

int IDASetIncrementFactorB(void* ida_mem, int which, sunrealtype dqincfacB) {
  return with_system(__func__, ida_mem, which,
                     [&](void* ida, Callbacks&) { return IDASetIncrementFactor(ida, dqincfacB); });
}

int IDASetJacTimesResFnB(void* ida_mem, int which, IDAResFn jtimesResFn) {
  return with_system(__func__, ida_mem, which,
                     [&](void* ida, Callbacks&) { return IDASetJacTimesResFn(ida, jtimesResFn); });
}

int IDABBDPrecInitB(void* ida_mem, int which, sunindextype NlocalB, sunindextype mudqB,
                    sunindextype mldqB, sunindextype mukeepB, sunindextype mlkeepB,
                    sunrealtype dq_rel_yyB, IDABBDLocalFnB GresB, IDABBDCommFnB GcommB) {
  return with_system(__func__, ida_mem, which, [&](void* ida, Callbacks& callbacks) {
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
