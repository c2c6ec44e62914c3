// Stating and solving backward problems.
#include "cvodes/api/adjoint_call.hpp"

namespace relay = gnomon::cvodes::relay;
using gnomon::cvodes::Adjoint;
using gnomon::cvodes::Backward;
using gnomon::cvodes::BackwardCallbacks;
using gnomon::cvodes::Call;
using gnomon::cvodes::kIntegratorFlags;
using gnomon::cvodes::Method;
using gnomon::cvodes::pass_to_backward;
using gnomon::cvodes::with_adjoint;
using gnomon::cvodes::with_backward;

namespace {

int need_problem(const Call& call, const Backward& problem) {
  return problem.y != nullptr ? 0 : call.refuse(CV_NO_MALLOC, "Attempt to call before CVodeInitB.");
}

template <class Rhs>
int state_problem(const char* function, void* memory, int which, Rhs rhs, double t0, N_Vector y0) {
  return with_backward(function, memory, which, [&](const Call& call, Backward& problem) {
    if (rhs == nullptr) return call.refuse(CV_ILL_INPUT, "fB = NULL illegal.");
    if (const int flag = call.need_usable("yB0", y0, true)) return flag;
    if (const int flag = CVodeInit(&call.cv, relay::rhs, t0, y0)) return flag;
    if (!gnomon::clone_into(problem.y, y0)) return call.refuse(CV_MEM_FAIL, gnomon::kOutOfMemory);
    N_VScale(1, y0, problem.y.get());
    problem.callbacks.rhs = decltype(BackwardCallbacks::rhs)(rhs);
    return CV_SUCCESS;
  });
}

template <class Rhs>
int state_quadratures(const char* function, void* memory, int which, Rhs rhs, N_Vector q0) {
  return with_backward(function, memory, which, [&](const Call& call, Backward& problem) {
    if (rhs == nullptr) return call.refuse(CV_ILL_INPUT, "fQB = NULL illegal.");
    if (const int flag = CVodeQuadInit(&call.cv, relay::quadratures, q0)) return flag;
    problem.callbacks.quadratures = decltype(BackwardCallbacks::quadratures)(rhs);
    return CV_SUCCESS;
  });
}

}  // namespace

int CVodeCreateB(void* cvode_mem, int lmmB, int* which) {
  return with_adjoint(__func__, cvode_mem, [&](const Call& call, Adjoint& adjoint) {
    if (lmmB != CV_ADAMS && lmmB != CV_BDF)
      return call.refuse(CV_ILL_INPUT,
                         "Illegal value for lmm. The legal values are CV_ADAMS and CV_BDF.");
    if (which == nullptr) return call.refuse(CV_ILL_INPUT, "which = NULL illegal.");
    auto* problem =
        new Backward(lmmB == CV_ADAMS ? Method::kAdams : Method::kBdf, call.reporter.context);
    if (problem == nullptr || !adjoint.problems.append(std::unique_ptr<Backward>(problem)))
      return call.refuse(CV_MEM_FAIL, gnomon::kOutOfMemory);
    problem->cv.client = {call.reporter, cvode_mem};
    // Near the start of a stiff run t + h == t is common, and harmless.
    problem->cv.evolve_options.max_stall_warnings = 0;
    *which = static_cast<int>(adjoint.problems.size()) - 1;
    return CV_SUCCESS;
  });
}

int CVodeInitB(void* cvode_mem, int which, CVRhsFnB fB, sunrealtype tB0, N_Vector yB0) {
  return state_problem(__func__, cvode_mem, which, fB, tB0, yB0);
}

int CVodeInitBS(void* cvode_mem, int which, CVRhsFnBS fBs, sunrealtype tB0, N_Vector yB0) {
  return state_problem(__func__, cvode_mem, which, fBs, tB0, yB0);
}

int CVodeReInitB(void* cvode_mem, int which, sunrealtype tB0, N_Vector yB0) {
  return with_backward(__func__, cvode_mem, which, [&](const Call& call, const Backward& problem) {
    if (const int flag = need_problem(call, problem)) return flag;
    if (const int flag = CVodeReInit(&call.cv, tB0, yB0)) return flag;
    N_VScale(1, yB0, problem.y.get());
    return CV_SUCCESS;
  });
}

int CVodeB(void* cvode_mem, sunrealtype tBout, int itaskB) {
  return with_adjoint(__func__, cvode_mem, [&](const Call& call, Adjoint& adjoint) {
    if (adjoint.problems.empty())
      return call.refuse(CV_NO_BCK,
                         "No backward problems have been defined yet. Call CVodeCreateB first.");
    if (adjoint.record().size() == 0)
      return call.refuse(
          CV_NO_FWD, "Illegal attempt to call before calling CVodeF. No step has been recorded.");
    if (itaskB != CV_NORMAL && itaskB != CV_ONE_STEP)
      return call.refuse(CV_ILL_INPUT,
                         "Illegal value for itaskB. Legal values are CV_NORMAL and CV_ONE_STEP.");
    return adjoint.run_backward(tBout, itaskB == CV_ONE_STEP);
  });
}

int CVodeGetB(void* cvode_mem, int which, sunrealtype* tBret, N_Vector yB) {
  return with_backward(__func__, cvode_mem, which, [&](const Call& call, const Backward& problem) {
    if (const int flag = need_problem(call, problem)) return flag;
    if (const int flag = call.need_vector("yB", yB)) return flag;
    N_VScale(1, problem.y.get(), yB);
    return call.give(CV_ILL_INPUT, tBret, call.cv.returned_time());
  });
}

void* CVodeGetAdjCVodeBmem(void* cvode_mem, int which) {
  void* handle = nullptr;
  with_backward(__func__, cvode_mem, which,
                [&](const Call& call, const Backward&) { handle = &call.cv; });
  return handle;
}

int CVodeSetUserDataB(void* cvode_mem, int which, void* user_dataB) {
  return with_backward(__func__, cvode_mem, which,
                       [&](const Call&, Backward& problem) { problem.user_data = user_dataB; });
}

int CVodeQuadInitB(void* cvode_mem, int which, CVQuadRhsFnB fQB, N_Vector yQB0) {
  return state_quadratures(__func__, cvode_mem, which, fQB, yQB0);
}

int CVodeQuadInitBS(void* cvode_mem, int which, CVQuadRhsFnBS fQBs, N_Vector yQB0) {
  return state_quadratures(__func__, cvode_mem, which, fQBs, yQB0);
}

int CVodeSStolerancesB(void* cvode_mem, int which, sunrealtype reltolB, sunrealtype abstolB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSStolerances, reltolB,
                          abstolB);
}

int CVodeSVtolerancesB(void* cvode_mem, int which, sunrealtype reltolB, N_Vector abstolB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSVtolerances, reltolB,
                          abstolB);
}

int CVodeSetMaxOrdB(void* cvode_mem, int which, int maxordB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSetMaxOrd, maxordB);
}

int CVodeSetMaxNumStepsB(void* cvode_mem, int which, long mxstepsB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSetMaxNumSteps,
                          mxstepsB);
}

int CVodeSetStabLimDetB(void* cvode_mem, int which, sunbooleantype stldetB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSetStabLimDet,
                          stldetB);
}

int CVodeSetInitStepB(void* cvode_mem, int which, sunrealtype hinB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSetInitStep, hinB);
}

int CVodeSetMinStepB(void* cvode_mem, int which, sunrealtype hminB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSetMinStep, hminB);
}

int CVodeSetMaxStepB(void* cvode_mem, int which, sunrealtype hmaxB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSetMaxStep, hmaxB);
}

int CVodeSetConstraintsB(void* cvode_mem, int which, N_Vector constraintsB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSetConstraints,
                          constraintsB);
}

int CVodeSetNonlinearSolverB(void* cvode_mem, int which, SUNNonlinearSolver NLS) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSetNonlinearSolver,
                          NLS);
}

int CVodeQuadReInitB(void* cvode_mem, int which, N_Vector yQB0) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeQuadReInit, yQB0);
}

int CVodeQuadSStolerancesB(void* cvode_mem, int which, sunrealtype reltolQB, sunrealtype abstolQB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeQuadSStolerances,
                          reltolQB, abstolQB);
}

int CVodeQuadSVtolerancesB(void* cvode_mem, int which, sunrealtype reltolQB, N_Vector abstolQB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeQuadSVtolerances,
                          reltolQB, abstolQB);
}

int CVodeSetQuadErrConB(void* cvode_mem, int which, sunbooleantype errconQB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeSetQuadErrCon,
                          errconQB);
}

int CVodeGetQuadB(void* cvode_mem, int which, sunrealtype* tBret, N_Vector qB) {
  return pass_to_backward(__func__, cvode_mem, which, kIntegratorFlags, CVodeGetQuad, tBret, qB);
}
