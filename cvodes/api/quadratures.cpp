// Quadratures, and quadratures that depend on the sensitivities.
#include "cvodes/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
using gnomon::cvodes::with_group;
using gnomon::cvodes::with_sensitivities;
using gnomon::multistep::GroupCall;
using gnomon::multistep::Need;

int CVodeQuadInit(void* cvode_mem, CVQuadRhsFn fQ, N_Vector yQ0) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kNothing,
                    [&](const GroupCall& call) {
                      if (fQ == nullptr) return call.refuse_input("fQ = NULL illegal.");
                      if (const int flag = call.create(1, &yQ0)) return flag;
                      call.analysis.equations.callbacks.quadratures = fQ;
                      return CV_SUCCESS;
                    });
}

int CVodeQuadReInit(void* cvode_mem, N_Vector yQ0) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kAllocated, ms::assign_values,
                    &yQ0);
}

void CVodeQuadFree(void* cvode_mem) { ms::free_group(cvode_mem, ms::kQuadratureGroup); }

int CVodeQuadSStolerances(void* cvode_mem, sunrealtype reltolQ, sunrealtype abstolQ) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kAllocated,
                    ms::set_scalar_group_tolerances, reltolQ, &abstolQ);
}

int CVodeQuadSVtolerances(void* cvode_mem, sunrealtype reltolQ, N_Vector abstolQ) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kAllocated,
                    ms::set_vector_group_tolerances, reltolQ, &abstolQ);
}

int CVodeSetQuadErrCon(void* cvode_mem, sunbooleantype errconQ) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kNothing, ms::set_error_test,
                    errconQ);
}

int CVodeGetQuad(void* cvode_mem, sunrealtype* tret, N_Vector yQout) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kActive, ms::get_one, tret, 0,
                    yQout);
}

int CVodeGetQuadDky(void* cvode_mem, sunrealtype t, int k, N_Vector dky) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kActive,
                    ms::get_one_derivative, t, k, 0, dky);
}

int CVodeGetQuadErrWeights(void* cvode_mem, N_Vector eQweight) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kActive, ms::get_group_weights,
                    &eQweight);
}

int CVodeGetQuadNumRhsEvals(void* cvode_mem, long* nfQevals) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kActive, ms::get_evaluations,
                    nfQevals);
}

int CVodeGetQuadNumErrTestFails(void* cvode_mem, long* nQetfails) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kActive,
                    ms::get_error_failures, nQetfails);
}

int CVodeGetQuadStats(void* cvode_mem, long* nfQevals, long* nQetfails) {
  return with_group(__func__, cvode_mem, ms::kQuadratureGroup, Need::kActive, ms::get_group_counts,
                    nfQevals, nQetfails);
}

int CVodeQuadSensInit(void* cvode_mem, CVQuadSensRhsFn fQS, N_Vector* yQS0) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::create_quadrature_sensitivities,
                            fQS, yQS0);
}

int CVodeQuadSensReInit(void* cvode_mem, N_Vector* yQS0) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kAllocated, ms::assign_values,
                    yQS0);
}

void CVodeQuadSensFree(void* cvode_mem) { ms::free_group(cvode_mem, ms::kDerivedGroup); }

int CVodeQuadSensSStolerances(void* cvode_mem, sunrealtype reltolQS, sunrealtype* abstolQS) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kAllocated,
                    ms::set_scalar_group_tolerances, reltolQS, abstolQS);
}

int CVodeQuadSensSVtolerances(void* cvode_mem, sunrealtype reltolQS, N_Vector* abstolQS) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kAllocated,
                    ms::set_vector_group_tolerances, reltolQS, abstolQS);
}

int CVodeQuadSensEEtolerances(void* cvode_mem) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kAllocated,
                    ms::estimate_tolerances);
}

int CVodeSetQuadSensErrCon(void* cvode_mem, sunbooleantype errconQS) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kAllocated, ms::set_error_test,
                    errconQS);
}

int CVodeGetQuadSens(void* cvode_mem, sunrealtype* tret, N_Vector* yQSout) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kActive, ms::get_all, tret,
                    yQSout);
}

int CVodeGetQuadSens1(void* cvode_mem, sunrealtype* tret, int is, N_Vector yQSout) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kActive, ms::get_one, tret, is,
                    yQSout);
}

int CVodeGetQuadSensDky(void* cvode_mem, sunrealtype t, int k, N_Vector* dkyQS_all) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kActive, ms::get_all_derivatives,
                    t, k, dkyQS_all);
}

int CVodeGetQuadSensDky1(void* cvode_mem, sunrealtype t, int k, int is, N_Vector dkyQS) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kActive, ms::get_one_derivative,
                    t, k, is, dkyQS);
}

int CVodeGetQuadSensErrWeights(void* cvode_mem, N_Vector* eQSweight) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kActive, ms::get_group_weights,
                    eQSweight);
}

int CVodeGetQuadSensNumRhsEvals(void* cvode_mem, long* nfQSevals) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kActive, ms::get_evaluations,
                    nfQSevals);
}

int CVodeGetQuadSensNumErrTestFails(void* cvode_mem, long* nQSetfails) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kActive, ms::get_error_failures,
                    nQSetfails);
}

int CVodeGetQuadSensStats(void* cvode_mem, long* nfQSevals, long* nQSetfails) {
  return with_group(__func__, cvode_mem, ms::kDerivedGroup, Need::kActive, ms::get_group_counts,
                    nfQSevals, nQSetfails);
}
