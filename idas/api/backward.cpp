// Stating and solving backward problems.
#include "idas/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
namespace relay = gnomon::idas::relay;
using gnomon::idas::Backward;
using gnomon::idas::Call;
using gnomon::idas::with_adjoint;
using gnomon::multistep::pass_to_backward;
using gnomon::multistep::with_backward;

namespace {

template <class Residual>
int state_problem(const char* function, void* memory, int which, Residual residual, double t0,
                  N_Vector y0, N_Vector yp0) {
  return with_backward<Call, Backward>(
      function, memory, which, [&](const Call& call, Backward& problem) {
        if (residual == nullptr) return call.refuse_input("resB = NULL illegal.");
        if (const int flag = call.need_usable("yB0", y0, true)) return flag;
        if (const int flag = IDAInit(&call.ida, relay::residual, t0, y0, yp0)) return flag;
        keep(problem.callbacks.residual, residual);
        return keep_start(call, problem, y0);
      });
}

template <class Rhs>
int state_quadratures(const char* function, void* memory, int which, Rhs rhs, N_Vector q0) {
  return with_backward<Call, Backward>(
      function, memory, which, [&](const Call& call, Backward& problem) {
        if (rhs == nullptr) return call.refuse_input("rhsQB = NULL illegal.");
        if (const int flag = IDAQuadInit(&call.ida, relay::quadratures, q0)) return flag;
        keep(problem.callbacks.quadratures, rhs);
        return IDA_SUCCESS;
      });
}

// The forward solution is the caller's, by derivative.
int check_forward(const Call& call, std::array<N_Vector, 2> state,
                  std::array<N_Vector*, 2> sensitivities, bool with_sensitivities) {
  const ms::Analysis* analysis = ms::Analysis::of(call.core);
  if (with_sensitivities && (analysis == nullptr || !analysis->has_sensitivities()))
    return call.refuse_input("The forward problem has no sensitivities.");
  for (size_t k = 0; k < 2; ++k) {
    if (const int flag = call.need_vector(k == 0 ? "yy0" : "yp0", state[k])) return flag;
    for (int i = 0; with_sensitivities && i < analysis->equations.sensitivities.size(); ++i) {
      if (const int flag =
              call.need_vector(k == 0 ? "A vector of yyS0" : "A vector of ypS0",
                               sensitivities[k] != nullptr ? sensitivities[k][i] : nullptr))
        return flag;
    }
  }
  return 0;
}

int make_backward_consistent(const char* function, void* memory, int which, double tout,
                             std::array<N_Vector, 2> state, std::array<N_Vector*, 2> sensitivities,
                             bool with_sensitivities) {
  return with_backward<Call, Backward>(
      function, memory, which, [&](const Call& call, Backward& problem) {
        const Call forward = Call::of(function, *static_cast<ms::Core*>(memory), call.reporter);
        ms::Adjoint& adjoint = *ms::Adjoint::of(forward.core);
        if (const int flag = need_problem(call, problem)) return flag;
        if (problem.needs_sensitivities() && !with_sensitivities)
          return call.refuse_input("This problem needs the sensitivities: call IDACalcICBS.");
        if (const int flag = check_forward(forward, state, sensitivities, with_sensitivities))
          return flag;
        if (!adjoint.hold(problem, state, sensitivities)) return call.out_of_memory();
        const int flag = make_consistent(call, IDA_YA_YDP_INIT, tout);
        adjoint.release();
        if (call.ida.clock.steps == 0) N_VScale(1, call.ida.history().state(), problem.y.get());
        return flag;
      });
}

}  // namespace

int IDACreateB(void* ida_mem, int* which) {
  return with_adjoint(__func__, ida_mem, [&](const Call& call, ms::Adjoint& adjoint) {
    return add_problem(call, adjoint, new Backward(call.reporter.context), which);
  });
}

int IDAInitB(void* ida_mem, int which, IDAResFnB resB, sunrealtype tB0, N_Vector yyB0,
             N_Vector ypB0) {
  return state_problem(__func__, ida_mem, which, resB, tB0, yyB0, ypB0);
}

int IDAInitBS(void* ida_mem, int which, IDAResFnBS resS, sunrealtype tB0, N_Vector yyB0,
              N_Vector ypB0) {
  return state_problem(__func__, ida_mem, which, resS, tB0, yyB0, ypB0);
}

int IDAReInitB(void* ida_mem, int which, sunrealtype tB0, N_Vector yyB0, N_Vector ypB0) {
  return with_backward<Call, Backward>(__func__, ida_mem, which,
                                       [&](const Call& call, Backward& problem) {
                                         if (const int flag = need_problem(call, problem))
                                           return flag;
                                         if (const int flag = IDAReInit(&call.ida, tB0, yyB0, ypB0))
                                           return flag;
                                         N_VScale(1, yyB0, problem.y.get());
                                         return IDA_SUCCESS;
                                       });
}

int IDACalcICB(void* ida_mem, int which, sunrealtype tout1, N_Vector yy0, N_Vector yp0) {
  return make_backward_consistent(__func__, ida_mem, which, tout1, {yy0, yp0}, {}, false);
}

int IDACalcICBS(void* ida_mem, int which, sunrealtype tout1, N_Vector yy0, N_Vector yp0,
                N_Vector* yyS0, N_Vector* ypS0) {
  return make_backward_consistent(__func__, ida_mem, which, tout1, {yy0, yp0}, {yyS0, ypS0}, true);
}

int IDASolveB(void* ida_mem, sunrealtype tBout, int itaskB) {
  return with_adjoint(__func__, ida_mem, ms::solve_backward, tBout, itaskB);
}

int IDAGetB(void* ida_mem, int which, sunrealtype* tret, N_Vector yy, N_Vector yp) {
  return with_backward<Call, Backward>(__func__, ida_mem, which,
                                       [&](const Call& call, Backward& problem) {
                                         if (const int flag = get_backward(call, problem, tret, yy))
                                           return flag;
                                         if (const int flag = call.need_vector("ypB", yp))
                                           return flag;
                                         call.ida.evaluate_rate(*tret, yp);
                                         return IDA_SUCCESS;
                                       });
}

void* IDAGetAdjIDABmem(void* ida_mem, int which) {
  void* handle = nullptr;
  with_backward<Call, Backward>(__func__, ida_mem, which,
                                [&](const Call& call, const Backward&) { handle = &call.ida; });
  return handle;
}

int IDASetUserDataB(void* ida_mem, int which, void* user_dataB) {
  return with_backward<Call, Backward>(
      __func__, ida_mem, which,
      [&](const Call&, Backward& problem) { problem.user_data = user_dataB; });
}

int IDAQuadInitB(void* ida_mem, int which, IDAQuadRhsFnB rhsQB, N_Vector yQB0) {
  return state_quadratures(__func__, ida_mem, which, rhsQB, yQB0);
}

int IDAQuadInitBS(void* ida_mem, int which, IDAQuadRhsFnBS rhsQS, N_Vector yQB0) {
  return state_quadratures(__func__, ida_mem, which, rhsQS, yQB0);
}

int IDASStolerancesB(void* ida_mem, int which, sunrealtype relTolB, sunrealtype absTolB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASStolerances, relTolB, absTolB);
}

int IDASVtolerancesB(void* ida_mem, int which, sunrealtype relTolB, N_Vector absTolB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASVtolerances, relTolB, absTolB);
}

int IDASetMaxOrdB(void* ida_mem, int which, int maxordB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASetMaxOrd, maxordB);
}

int IDASetMaxNumStepsB(void* ida_mem, int which, long mxstepsB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASetMaxNumSteps, mxstepsB);
}

int IDASetInitStepB(void* ida_mem, int which, sunrealtype hinB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASetInitStep, hinB);
}

int IDASetMaxStepB(void* ida_mem, int which, sunrealtype hmaxB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASetMaxStep, hmaxB);
}

int IDASetSuppressAlgB(void* ida_mem, int which, sunbooleantype suppressalgB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASetSuppressAlg, suppressalgB);
}

int IDASetIdB(void* ida_mem, int which, N_Vector idB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASetId, idB);
}

int IDASetConstraintsB(void* ida_mem, int which, N_Vector constraintsB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASetConstraints, constraintsB);
}

int IDASetNonlinearSolverB(void* ida_mem, int which, SUNNonlinearSolver NLS) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASetNonlinearSolver, NLS);
}

int IDAGetConsistentICB(void* ida_mem, int which, N_Vector yyB0, N_Vector ypB0) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDAGetConsistentIC, yyB0, ypB0);
}

int IDAQuadReInitB(void* ida_mem, int which, N_Vector yQB0) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDAQuadReInit, yQB0);
}

int IDAQuadSStolerancesB(void* ida_mem, int which, sunrealtype reltolQB, sunrealtype abstolQB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDAQuadSStolerances, reltolQB, abstolQB);
}

int IDAQuadSVtolerancesB(void* ida_mem, int which, sunrealtype reltolQB, N_Vector abstolQB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDAQuadSVtolerances, reltolQB, abstolQB);
}

int IDASetQuadErrConB(void* ida_mem, int which, int errconQB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDASetQuadErrCon, errconQB);
}

int IDAGetQuadB(void* ida_mem, int which, sunrealtype* tret, N_Vector qB) {
  return pass_to_backward<Call>(__func__, ida_mem, which, IDAGetQuad, tret, qB);
}
