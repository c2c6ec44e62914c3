// Quadratures, and quadratures that depend on the sensitivities.
#include "cvodes/api/group_call.hpp"

using gnomon::cvodes::Analysis;
using gnomon::cvodes::analysis_in;
using gnomon::cvodes::Equations;
using gnomon::cvodes::GroupCall;
using gnomon::cvodes::GroupSlot;
using gnomon::cvodes::Need;
using gnomon::cvodes::with_group;

namespace {

constexpr GroupSlot kPlain = &Equations::quadratures;
constexpr GroupSlot kDerived = &Equations::quadrature_sensitivities;

int get_counts(const char* function, void* memory, GroupSlot slot, long* evaluations,
               long* failures) {
  return with_group(function, memory, slot, Need::kActive, [&](const GroupCall& call) {
    const auto& counts = call.group.counts;
    return call.give(CV_ILL_INPUT, evaluations, counts.rhs_evaluations, failures,
                     counts.error_failures);
  });
}

}  // namespace

int CVodeQuadInit(void* cvode_mem, CVQuadRhsFn fQ, N_Vector yQ0) {
  return with_group(__func__, cvode_mem, kPlain, Need::kNothing, [&](const GroupCall& call) {
    if (fQ == nullptr) return call.refuse(CV_ILL_INPUT, "fQ = NULL illegal.");
    if (const int flag = call.create(1, &yQ0)) return flag;
    call.analysis.equations.callbacks.quadratures = fQ;
    return CV_SUCCESS;
  });
}

int CVodeQuadReInit(void* cvode_mem, N_Vector yQ0) {
  return with_group(__func__, cvode_mem, kPlain, Need::kAllocated,
                    [&](const GroupCall& call) { return call.assign(&yQ0); });
}

void CVodeQuadFree(void* cvode_mem) {
  if (Analysis* analysis = analysis_in(cvode_mem)) analysis->release(kPlain);
}

int CVodeQuadSStolerances(void* cvode_mem, sunrealtype reltolQ, sunrealtype abstolQ) {
  return with_group(__func__, cvode_mem, kPlain, Need::kAllocated,
                    [&](const GroupCall& call) { return call.set_tolerances(reltolQ, &abstolQ); });
}

int CVodeQuadSVtolerances(void* cvode_mem, sunrealtype reltolQ, N_Vector abstolQ) {
  return with_group(__func__, cvode_mem, kPlain, Need::kAllocated,
                    [&](const GroupCall& call) { return call.set_tolerances(reltolQ, &abstolQ); });
}

int CVodeSetQuadErrCon(void* cvode_mem, sunbooleantype errconQ) {
  return with_group(__func__, cvode_mem, kPlain, Need::kNothing, [&](const GroupCall& call) {
    call.group.options.in_error_test = errconQ != 0;
  });
}

int CVodeGetQuad(void* cvode_mem, sunrealtype* tret, N_Vector yQout) {
  return with_group(__func__, cvode_mem, kPlain, Need::kActive, [&](const GroupCall& call) {
    return call.get_values(tret, 0, {&yQout, 1});
  });
}

int CVodeGetQuadDky(void* cvode_mem, sunrealtype t, int k, N_Vector dky) {
  return with_group(__func__, cvode_mem, kPlain, Need::kActive, [&](const GroupCall& call) {
    return call.get_derivatives(t, k, 0, {&dky, 1});
  });
}

int CVodeGetQuadErrWeights(void* cvode_mem, N_Vector eQweight) {
  return with_group(__func__, cvode_mem, kPlain, Need::kActive,
                    [&](const GroupCall& call) { return call.get_weights(&eQweight); });
}

int CVodeGetQuadNumRhsEvals(void* cvode_mem, long* nfQevals) {
  long unwanted = 0;
  return get_counts(__func__, cvode_mem, kPlain, nfQevals, &unwanted);
}

int CVodeGetQuadNumErrTestFails(void* cvode_mem, long* nQetfails) {
  long unwanted = 0;
  return get_counts(__func__, cvode_mem, kPlain, &unwanted, nQetfails);
}

int CVodeGetQuadStats(void* cvode_mem, long* nfQevals, long* nQetfails) {
  return get_counts(__func__, cvode_mem, kPlain, nfQevals, nQetfails);
}

int CVodeQuadSensInit(void* cvode_mem, CVQuadSensRhsFn fQS, N_Vector* yQS0) {
  return with_group(__func__, cvode_mem, &Equations::sensitivities, Need::kActive,
                    [&](const GroupCall& call) {
                      Equations& equations = call.analysis.equations;
                      const GroupCall derived = {call, call.analysis, equations.*kDerived};
                      if (const int flag = derived.create(call.group.size(), yQS0)) return flag;
                      equations.callbacks.quadrature_sensitivities = fQS;
                      return CV_SUCCESS;
                    });
}

int CVodeQuadSensReInit(void* cvode_mem, N_Vector* yQS0) {
  return with_group(__func__, cvode_mem, kDerived, Need::kAllocated,
                    [&](const GroupCall& call) { return call.assign(yQS0); });
}

void CVodeQuadSensFree(void* cvode_mem) {
  if (Analysis* analysis = analysis_in(cvode_mem)) analysis->release(kDerived);
}

int CVodeQuadSensSStolerances(void* cvode_mem, sunrealtype reltolQS, sunrealtype* abstolQS) {
  return with_group(__func__, cvode_mem, kDerived, Need::kAllocated,
                    [&](const GroupCall& call) { return call.set_tolerances(reltolQS, abstolQS); });
}

int CVodeQuadSensSVtolerances(void* cvode_mem, sunrealtype reltolQS, N_Vector* abstolQS) {
  return with_group(__func__, cvode_mem, kDerived, Need::kAllocated,
                    [&](const GroupCall& call) { return call.set_tolerances(reltolQS, abstolQS); });
}

int CVodeQuadSensEEtolerances(void* cvode_mem) {
  return with_group(__func__, cvode_mem, kDerived, Need::kAllocated,
                    [](const GroupCall& call) { call.group.options.estimates_tolerances = true; });
}

int CVodeSetQuadSensErrCon(void* cvode_mem, sunbooleantype errconQS) {
  return with_group(__func__, cvode_mem, kDerived, Need::kAllocated, [&](const GroupCall& call) {
    call.group.options.in_error_test = errconQS != 0;
  });
}

int CVodeGetQuadSens(void* cvode_mem, sunrealtype* tret, N_Vector* yQSout) {
  return with_group(__func__, cvode_mem, kDerived, Need::kActive, [&](const GroupCall& call) {
    return call.get_values(tret, 0, call.all(yQSout));
  });
}

int CVodeGetQuadSens1(void* cvode_mem, sunrealtype* tret, int is, N_Vector yQSout) {
  return with_group(__func__, cvode_mem, kDerived, Need::kActive, [&](const GroupCall& call) {
    return call.get_values(tret, is, {&yQSout, 1});
  });
}

int CVodeGetQuadSensDky(void* cvode_mem, sunrealtype t, int k, N_Vector* dkyQS_all) {
  return with_group(__func__, cvode_mem, kDerived, Need::kActive, [&](const GroupCall& call) {
    return call.get_derivatives(t, k, 0, call.all(dkyQS_all));
  });
}

int CVodeGetQuadSensDky1(void* cvode_mem, sunrealtype t, int k, int is, N_Vector dkyQS) {
  return with_group(__func__, cvode_mem, kDerived, Need::kActive, [&](const GroupCall& call) {
    return call.get_derivatives(t, k, is, {&dkyQS, 1});
  });
}

int CVodeGetQuadSensErrWeights(void* cvode_mem, N_Vector* eQSweight) {
  return with_group(__func__, cvode_mem, kDerived, Need::kActive,
                    [&](const GroupCall& call) { return call.get_weights(eQSweight); });
}

int CVodeGetQuadSensNumRhsEvals(void* cvode_mem, long* nfQSevals) {
  long unwanted = 0;
  return get_counts(__func__, cvode_mem, kDerived, nfQSevals, &unwanted);
}

int CVodeGetQuadSensNumErrTestFails(void* cvode_mem, long* nQSetfails) {
  long unwanted = 0;
  return get_counts(__func__, cvode_mem, kDerived, &unwanted, nQSetfails);
}

int CVodeGetQuadSensStats(void* cvode_mem, long* nfQSevals, long* nQSetfails) {
  return get_counts(__func__, cvode_mem, kDerived, nfQSevals, nQSetfails);
}
