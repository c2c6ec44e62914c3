// Quadratures, and quadratures that depend on the sensitivities.
#include "idas/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
using gnomon::idas::Bdf;
using gnomon::idas::Callbacks;
using gnomon::idas::ida_of;
using gnomon::idas::with_group;
using gnomon::idas::with_sensitivities;
using gnomon::multistep::GroupCall;
using gnomon::multistep::Need;

namespace {

int call_quadrature_sensitivities(int count, double t, N_Vector y, N_Vector* values,
                                  N_Vector integrand, N_Vector* slopes, void* relay,
                                  N_Vector like_y, N_Vector like_quadratures) {
  const Bdf& ida = Bdf::of(relay);
  return ida.callbacks.quadrature_sensitivities(
      count, t, y, ida.rate_for(y), values, ms::Analysis::of(ida)->equations.sensitivities.rates(),
      integrand, slopes, ida.client.user_data, like_y, ida.point().scratch[2], like_quadratures);
}

}  // namespace

int IDAQuadInit(void* ida_mem, IDAQuadRhsFn rhsQ, N_Vector yQ0) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kNothing,
                    [&](const GroupCall& call) {
                      if (rhsQ == nullptr) return call.refuse_input("rhsQ = NULL illegal.");
                      if (const int flag = call.create(1, &yQ0)) return flag;
                      ida_of(call).callbacks.quadratures = rhsQ;
                      call.analysis.equations.callbacks.quadratures =
                          gnomon::idas::call_residual<&Callbacks::quadratures>;
                      return IDA_SUCCESS;
                    });
}

int IDAQuadReInit(void* ida_mem, N_Vector yQ0) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kAllocated, ms::assign_values,
                    &yQ0);
}

void IDAQuadFree(void* ida_mem) { ms::free_group(ida_mem, ms::kQuadratureGroup); }

int IDAQuadSStolerances(void* ida_mem, sunrealtype reltolQ, sunrealtype abstolQ) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kAllocated,
                    ms::set_scalar_group_tolerances, reltolQ, &abstolQ);
}

int IDAQuadSVtolerances(void* ida_mem, sunrealtype reltolQ, N_Vector abstolQ) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kAllocated,
                    ms::set_vector_group_tolerances, reltolQ, &abstolQ);
}

int IDASetQuadErrCon(void* ida_mem, sunbooleantype errconQ) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kNothing, ms::set_error_test,
                    errconQ);
}

int IDAGetQuad(void* ida_mem, sunrealtype* t, N_Vector yQout) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kActive, ms::get_one, t, 0,
                    yQout);
}

int IDAGetQuadDky(void* ida_mem, sunrealtype t, int k, N_Vector dky) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kActive, ms::get_one_derivative,
                    t, k, 0, dky);
}

int IDAGetQuadErrWeights(void* ida_mem, N_Vector eQweight) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kActive, ms::get_group_weights,
                    &eQweight);
}

int IDAGetQuadNumRhsEvals(void* ida_mem, long* nrhsQevals) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kActive, ms::get_evaluations,
                    nrhsQevals);
}

int IDAGetQuadNumErrTestFails(void* ida_mem, long* nQetfails) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kActive, ms::get_error_failures,
                    nQetfails);
}

int IDAGetQuadStats(void* ida_mem, long* nrhsQevals, long* nQetfails) {
  return with_group(__func__, ida_mem, ms::kQuadratureGroup, Need::kActive, ms::get_group_counts,
                    nrhsQevals, nQetfails);
}

int IDAQuadSensInit(void* ida_mem, IDAQuadSensRhsFn resQS, N_Vector* yQS0) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, [&](const GroupCall& call) {
    if (const int flag = create_quadrature_sensitivities(
            call, resQS != nullptr ? call_quadrature_sensitivities : nullptr, yQS0))
      return flag;
    ida_of(call).callbacks.quadrature_sensitivities = resQS;
    return IDA_SUCCESS;
  });
}

int IDAQuadSensReInit(void* ida_mem, N_Vector* yQS0) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kAllocated, ms::assign_values,
                    yQS0);
}

void IDAQuadSensFree(void* ida_mem) { ms::free_group(ida_mem, ms::kDerivedGroup); }

int IDAQuadSensSStolerances(void* ida_mem, sunrealtype reltolQS, sunrealtype* abstolQS) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kAllocated,
                    ms::set_scalar_group_tolerances, reltolQS, abstolQS);
}

int IDAQuadSensSVtolerances(void* ida_mem, sunrealtype reltolQS, N_Vector* abstolQS) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kAllocated,
                    ms::set_vector_group_tolerances, reltolQS, abstolQS);
}

int IDAQuadSensEEtolerances(void* ida_mem) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kAllocated,
                    ms::estimate_tolerances);
}

int IDASetQuadSensErrCon(void* ida_mem, sunbooleantype errconQS) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kAllocated, ms::set_error_test,
                    errconQS);
}

int IDAGetQuadSens(void* ida_mem, sunrealtype* tret, N_Vector* yyQSout) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kActive, ms::get_all, tret,
                    yyQSout);
}

int IDAGetQuadSens1(void* ida_mem, sunrealtype* tret, int is, N_Vector yyQSret) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kActive, ms::get_one, tret, is,
                    yyQSret);
}

int IDAGetQuadSensDky(void* ida_mem, sunrealtype t, int k, N_Vector* dkyQS) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kActive, ms::get_all_derivatives, t,
                    k, dkyQS);
}

int IDAGetQuadSensDky1(void* ida_mem, sunrealtype t, int k, int is, N_Vector dkyQS) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kActive, ms::get_one_derivative, t,
                    k, is, dkyQS);
}

int IDAGetQuadSensErrWeights(void* ida_mem, N_Vector* eQSweight) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kActive, ms::get_group_weights,
                    eQSweight);
}

int IDAGetQuadSensNumRhsEvals(void* ida_mem, long* nrhsQSevals) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kActive, ms::get_evaluations,
                    nrhsQSevals);
}

int IDAGetQuadSensNumErrTestFails(void* ida_mem, long* nQSetfails) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kActive, ms::get_error_failures,
                    nQSetfails);
}

int IDAGetQuadSensStats(void* ida_mem, long* nrhsQSevals, long* nQSetfails) {
  return with_group(__func__, ida_mem, ms::kDerivedGroup, Need::kActive, ms::get_group_counts,
                    nrhsQSevals, nQSetfails);
}
