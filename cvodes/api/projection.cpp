// cvode_proj.h.
#include "cvodes/api/call.hpp"

using gnomon::cvodes::Call;
using gnomon::cvodes::ProjectionOptions;
using gnomon::cvodes::with_memory;

namespace {

template <class Action>
int with_projection(const char* function, void* memory, Action action) {
  return with_memory(function, memory, [&](const Call& call) {
    return call.cv.projection.function != nullptr
               ? action(call)
               : call.refuse(gnomon::cvodes::kPackage.no_projection,
                             "proj_mem = NULL illegal. Call CVodeSetProjFn first.");
  });
}

// Sets an option, or restores its default if the value is not in range.
template <class T>
int set_option(const char* function, void* memory, T ProjectionOptions::*option,
               std::type_identity_t<T> value, bool in_range) {
  return with_projection(function, memory, [&](const Call& call) {
    if (const int flag = call.need_number(static_cast<double>(value))) return flag;
    call.cv.projection.*option = in_range ? value : ProjectionOptions{}.*option;
    return CV_SUCCESS;
  });
}

}  // namespace

int CVodeSetProjFn(void* cvode_mem, CVProjFn pfun) {
  return with_memory(__func__, cvode_mem, [&](const Call& call) {
    if (pfun == nullptr) return call.refuse(CV_ILL_INPUT, "The projection function is NULL.");
    if (call.cv.method() != gnomon::cvodes::Method::kBdf)
      return call.refuse(CV_ILL_INPUT, "Projection is only supported with BDF methods.");
    call.cv.projection.function = pfun;
    if (call.cv.projection.interval == 0) call.cv.projection.interval = 1;
    return CV_SUCCESS;
  });
}

int CVodeSetProjErrEst(void* cvode_mem, sunbooleantype onoff) {
  return set_option(__func__, cvode_mem, &ProjectionOptions::project_error, onoff != 0, true);
}

int CVodeSetProjFrequency(void* cvode_mem, long proj_freq) {
  return set_option(__func__, cvode_mem, &ProjectionOptions::interval, proj_freq, proj_freq >= 0);
}

int CVodeSetMaxNumProjFails(void* cvode_mem, int max_fails) {
  return set_option(__func__, cvode_mem, &ProjectionOptions::max_failures, max_fails,
                    max_fails >= 1);
}

int CVodeSetEpsProj(void* cvode_mem, sunrealtype eps) {
  return set_option(__func__, cvode_mem, &ProjectionOptions::tolerance, eps, eps > 0);
}

int CVodeSetProjFailEta(void* cvode_mem, sunrealtype eta) {
  return set_option(__func__, cvode_mem, &ProjectionOptions::failure_eta, eta, eta > 0 && eta <= 1);
}

int CVodeGetNumProjEvals(void* cvode_mem, long* nproj) {
  return with_projection(__func__, cvode_mem, [&](const Call& call) {
    return call.give(CV_ILL_INPUT, nproj, call.cv.own_counts.projections);
  });
}

int CVodeGetNumProjFails(void* cvode_mem, long* nprf) {
  return with_projection(__func__, cvode_mem, [&](const Call& call) {
    return call.give(CV_ILL_INPUT, nprf, call.cv.own_counts.projection_failures);
  });
}
