// Creating an integrator, stating the problem, and solving it.

#include "cvodes/api/call.hpp"

namespace ms = gnomon::multistep;
using gnomon::cvodes::Call;
using gnomon::cvodes::Method;
using gnomon::cvodes::Multistep;
using gnomon::cvodes::with_memory;

void* CVodeCreate(int lmm, SUNContext sunctx) {
  const char* objection = gnomon::kOutOfMemory;
  if (lmm != CV_ADAMS && lmm != CV_BDF) {
    objection = "Illegal value for lmm. The legal values are CV_ADAMS and CV_BDF.";
  } else if (sunctx == nullptr) {
    objection = "sunctx = NULL illegal.";
  } else if (auto* cv = new Multistep(lmm == CV_ADAMS ? Method::kAdams : Method::kBdf, sunctx)) {
    return cv;
  }
  gnomon::Reporter{gnomon::cvodes::kPackage.dialect.module, sunctx}.report(0, __func__, "%s",
                                                                           objection);
  return nullptr;
}

void CVodeFree(void** cvode_mem) {
  if (cvode_mem != nullptr) delete static_cast<Multistep*>(std::exchange(*cvode_mem, nullptr));
}

int CVodeInit(void* cvode_mem, CVRhsFn f, sunrealtype t0, N_Vector y0) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (const int flag = call.need_usable_state(y0, true)) return flag;
    if (f == nullptr) return call.refuse(CV_ILL_INPUT, "f = NULL illegal.");
    if (const int flag = call.need_start_time(t0)) return flag;
    return call.cv.initialize(f, t0, y0) ? CV_SUCCESS
                                         : call.refuse(CV_MEM_FAIL, gnomon::kOutOfMemory);
  });
}

int CVodeReInit(void* cvode_mem, sunrealtype t0, N_Vector y0) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (const int flag = call.need_vector("y0", y0)) return flag;
    if (const int flag = call.need_start_time(t0)) return flag;
    call.cv.restart(t0, y0);
    return CV_SUCCESS;
  });
}

int CVodeSStolerances(void* cvode_mem, sunrealtype reltol, sunrealtype abstol) {
  return with_memory(__func__, cvode_mem, ms::set_scalar_tolerances, reltol, abstol);
}

int CVodeSVtolerances(void* cvode_mem, sunrealtype reltol, N_Vector abstol) {
  return with_memory(__func__, cvode_mem, ms::set_vector_tolerances, reltol, abstol);
}

int CVodeWFtolerances(void* cvode_mem, CVEwtFn efun) {
  return with_memory(__func__, cvode_mem, ms::set_weight_function, efun);
}

int CVodeRootInit(void* cvode_mem, int nrtfn, CVRootFn g) {
  return with_memory(__func__, cvode_mem,
                     [&](const Call& call) { return watch_roots(call, call.cv.roots, nrtfn, g); });
}

int CVode(void* cvode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int itask) {
  return with_memory(__func__, cvode_mem, ms::evolve, tout, yout, tret, itask, false);
}

int CVodeGetDky(void* cvode_mem, sunrealtype t, int k, N_Vector dky) {
  return with_memory(__func__, cvode_mem, ms::get_derivative, t, k, dky);
}

int CVodeComputeState(void* cvode_mem, N_Vector ycor, N_Vector y) {
  return with_memory(__func__, cvode_mem, ms::compute_state, ycor, y);
}

int CVodeResizeHistory(void* cvode_mem, sunrealtype* t_hist, N_Vector* y_hist, N_Vector* f_hist,
                       int num_y_hist, int num_f_hist) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (const int flag = call.need_init()) return flag;
    Multistep& cv = call.cv;
    if (t_hist == nullptr || y_hist == nullptr || f_hist == nullptr)
      return call.refuse(CV_ILL_INPUT, gnomon::kNullArgument);
    if (cv.companions != nullptr || cv.recorder != nullptr)
      return call.refuse(CV_ILL_INPUT,
                         "A run with quadratures, sensitivities or adjoints cannot be resized.");
    const int few = cv.clock.steps > 0 ? 2 : 1;
    const int solutions = cv.method() == Method::kBdf ? std::max(cv.past_needed(), 1) : few;
    const int slopes = cv.method() == Method::kBdf ? few : std::max(cv.past_needed(), 1);
    if (num_y_hist < solutions || num_f_hist < slopes)
      return call.reporter.report(CV_ILL_INPUT, call.function,
                                  "Insufficient history: %d solutions and %d slopes are needed.",
                                  solutions, slopes);
    if (const int flag = call.need_usable_state(y_hist[0], true)) return flag;
    for (int i = 0; i < std::max(solutions, slopes); ++i) {
      if (!std::isfinite(t_hist[i]) || (i > 0 && !cv.clock.is_before(t_hist[i], t_hist[i - 1])))
        return call.refuse(CV_ILL_INPUT, "The times must be finite, and go back from the newest.");
      if ((i < solutions && !gnomon::matches_pattern(call.reporter, CV_ILL_INPUT, call.function,
                                                     "A solution", y_hist[i], y_hist[0])) ||
          (i < slopes && !gnomon::matches_pattern(call.reporter, CV_ILL_INPUT, call.function,
                                                  "A slope", f_hist[i], y_hist[0])))
        return CV_ILL_INPUT;
    }
    return cv.resize({t_hist, y_hist, f_hist}) ? CV_SUCCESS
                                               : call.refuse(CV_MEM_FAIL, gnomon::kOutOfMemory);
  });
}
