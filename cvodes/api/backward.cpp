// Stating and solving backward problems.
#include "cvodes/api/analysis_call.hpp"

namespace relay = gnomon::cvodes::relay;
namespace ms = gnomon::multistep;
using gnomon::cvodes::Backward;
using gnomon::cvodes::Call;
using gnomon::cvodes::Method;
using gnomon::cvodes::with_adjoint;
using gnomon::multistep::pass_to_backward;
using gnomon::multistep::with_backward;

namespace {

template <class Rhs>
int state_problem(const char* function, void* memory, int which, Rhs rhs, double t0, N_Vector y0) {
  return with_backward<Call, Backward>(
      function, memory, which, [&](const Call& call, Backward& problem) {
        if (rhs == nullptr) return call.refuse(CV_ILL_INPUT, "fB = NULL illegal.");
        if (const int flag = call.need_usable("yB0", y0, true)) return flag;
        if (const int flag = CVodeInit(&call.cv, relay::rhs, t0, y0)) return flag;
        if (const int flag = keep_start(call, problem, y0)) return flag;
        keep(problem.callbacks.rhs, rhs);
        return CV_SUCCESS;
      });
}

template <class Rhs>
int state_quadratures(const char* function, void* memory, int which, Rhs rhs, N_Vector q0) {
  return with_backward<Call, Backward>(
      function, memory, which, [&](const Call& call, Backward& problem) {
        if (rhs == nullptr) return call.refuse(CV_ILL_INPUT, "fQB = NULL illegal.");
        if (const int flag = CVodeQuadInit(&call.cv, relay::quadratures, q0)) return flag;
        keep(problem.callbacks.quadratures, rhs);
        return CV_SUCCESS;
      });
}

}  // namespace

int CVodeCreateB(void* cvode_mem, int lmmB, int* which) {
  return with_adjoint(__func__, cvode_mem, [&](const Call& call, ms::Adjoint& adjoint) {
    if (lmmB != CV_ADAMS && lmmB != CV_BDF)
      return call.refuse_input("Illegal value for lmm. The legal values are CV_ADAMS and CV_BDF.");
    return add_problem(
        call, adjoint,
        new Backward(lmmB == CV_ADAMS ? Method::kAdams : Method::kBdf, call.reporter.context),
        which);
  });
}

int CVodeInitB(void* cvode_mem, int which, CVRhsFnB fB, sunrealtype tB0, N_Vector yB0) {
  return state_problem(__func__, cvode_mem, which, fB, tB0, yB0);
}

int CVodeInitBS(void* cvode_mem, int which, CVRhsFnBS fBs, sunrealtype tB0, N_Vector yB0) {
  return state_problem(__func__, cvode_mem, which, fBs, tB0, yB0);
}

int CVodeReInitB(void* cvode_mem, int which, sunrealtype tB0, N_Vector yB0) {
  return with_backward<Call, Backward>(__func__, cvode_mem, which,
                                       [&](const Call& call, const Backward& problem) {
                                         if (const int flag = need_problem(call, problem))
                                           return flag;
                                         if (const int flag = CVodeReInit(&call.cv, tB0, yB0))
                                           return flag;
                                         N_VScale(1, yB0, problem.y.get());
                                         return CV_SUCCESS;
                                       });
}

int CVodeB(void* cvode_mem, sunrealtype tBout, int itaskB) {
  return with_adjoint(__func__, cvode_mem, ms::solve_backward, tBout, itaskB);
}

int CVodeGetB(void* cvode_mem, int which, sunrealtype* tBret, N_Vector yB) {
  return with_backward<Call, Backward>(__func__, cvode_mem, which,
                                       [&](const Call& call, const Backward& problem) {
                                         return get_backward(call, problem, tBret, yB);
                                       });
}

void* CVodeGetAdjCVodeBmem(void* cvode_mem, int which) {
  void* handle = nullptr;
  with_backward<Call, Backward>(__func__, cvode_mem, which,
                                [&](const Call& call, const Backward&) { handle = &call.cv; });
  return handle;
}

int CVodeSetUserDataB(void* cvode_mem, int which, void* user_dataB) {
  return with_backward<Call, Backward>(
      __func__, cvode_mem, which,
      [&](const Call&, Backward& problem) { problem.user_data = user_dataB; });
}

int CVodeQuadInitB(void* cvode_mem, int which, CVQuadRhsFnB fQB, N_Vector yQB0) {
  return state_quadratures(__func__, cvode_mem, which, fQB, yQB0);
}

int CVodeQuadInitBS(void* cvode_mem, int which, CVQuadRhsFnBS fQBs, N_Vector yQB0) {
  return state_quadratures(__func__, cvode_mem, which, fQBs, yQB0);
}

int CVodeSStolerancesB(void* cvode_mem, int which, sunrealtype reltolB, sunrealtype abstolB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSStolerances, reltolB, abstolB);
}

int CVodeSVtolerancesB(void* cvode_mem, int which, sunrealtype reltolB, N_Vector abstolB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSVtolerances, reltolB, abstolB);
}

int CVodeSetMaxOrdB(void* cvode_mem, int which, int maxordB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSetMaxOrd, maxordB);
}

int CVodeSetMaxNumStepsB(void* cvode_mem, int which, long mxstepsB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSetMaxNumSteps, mxstepsB);
}

int CVodeSetStabLimDetB(void* cvode_mem, int which, sunbooleantype stldetB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSetStabLimDet, stldetB);
}

int CVodeSetInitStepB(void* cvode_mem, int which, sunrealtype hinB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSetInitStep, hinB);
}

int CVodeSetMinStepB(void* cvode_mem, int which, sunrealtype hminB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSetMinStep, hminB);
}

int CVodeSetMaxStepB(void* cvode_mem, int which, sunrealtype hmaxB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSetMaxStep, hmaxB);
}

int CVodeSetConstraintsB(void* cvode_mem, int which, N_Vector constraintsB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSetConstraints, constraintsB);
}

int CVodeSetNonlinearSolverB(void* cvode_mem, int which, SUNNonlinearSolver NLS) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSetNonlinearSolver, NLS);
}

int CVodeQuadReInitB(void* cvode_mem, int which, N_Vector yQB0) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeQuadReInit, yQB0);
}

int CVodeQuadSStolerancesB(void* cvode_mem, int which, sunrealtype reltolQB, sunrealtype abstolQB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeQuadSStolerances, reltolQB,
                                abstolQB);
}

int CVodeQuadSVtolerancesB(void* cvode_mem, int which, sunrealtype reltolQB, N_Vector abstolQB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeQuadSVtolerances, reltolQB,
                                abstolQB);
}

int CVodeSetQuadErrConB(void* cvode_mem, int which, sunbooleantype errconQB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeSetQuadErrCon, errconQB);
}

int CVodeGetQuadB(void* cvode_mem, int which, sunrealtype* tBret, N_Vector qB) {
  return pass_to_backward<Call>(__func__, cvode_mem, which, CVodeGetQuad, tBret, qB);
}
