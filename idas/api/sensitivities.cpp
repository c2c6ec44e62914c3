// Forward sensitivities: their options, values and counts.
#include "idas/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
using gnomon::idas::Bdf;
using gnomon::idas::Call;
using gnomon::idas::ida_of;
using gnomon::idas::with_sensitivities;
using gnomon::multistep::GroupCall;
using gnomon::multistep::Need;

namespace {

int call_sensitivities(int count, double t, N_Vector y, N_Vector r, N_Vector* values,
                       N_Vector* residuals, void* relay, N_Vector first, N_Vector second) {
  const Bdf& ida = Bdf::of(relay);
  return ida.callbacks.sensitivities(count, t, y, ida.rate_for(y), r, values,
                                     ms::Analysis::of(ida)->equations.sensitivities.rates(),
                                     residuals, ida.client.user_data, first, second,
                                     ida.point().scratch[2]);
}

int need_rates(const GroupCall& call, int count, const N_Vector* rates) {
  if (rates == nullptr) return call.refuse_input("ypS0 = NULL illegal.");
  for (int i = 0; i < count; ++i) {
    if (const int flag = call.need_vector("A vector of ypS0", rates[i])) return flag;
  }
  return 0;
}

// In the middle of a run they follow from the history.
void assign_rates(const GroupCall& call, const N_Vector* rates) {
  if (call.core.clock.steps > 0 && call.group.is_in_step) return;
  for (int i = 0; i < call.group.size(); ++i) N_VScale(1, rates[i], call.group.rates()[i]);
}

// Runs action(call, history, first[i], second[i]) for each sensitivity. A null array has null
// entries.
template <class Action>
int for_each_member(const GroupCall& call, Action action, N_Vector* first, N_Vector* second) {
  for (int i = 0; i < call.group.size(); ++i) {
    if (const int flag =
            action(Call::of(call.function, call.core, call.reporter), call.group.history(i),
                   first != nullptr ? first[i] : nullptr, second != nullptr ? second[i] : nullptr))
      return flag;
  }
  return 0;
}

}  // namespace

int IDASensInit(void* ida_mem, int Ns, int ism, IDASensResFn resS, N_Vector* yS0, N_Vector* ypS0) {
  return with_sensitivities(__func__, ida_mem, Need::kNothing, [&](const GroupCall& call) {
    if (const int flag = need_rates(call, Ns, ypS0)) return flag;
    if (const int flag = create_sensitivities(call, Ns, ism, false, yS0)) return flag;
    assign_rates(call, ypS0);
    ida_of(call).callbacks.sensitivities = resS;
    if (resS != nullptr) call.analysis.equations.callbacks.all_sensitivities = call_sensitivities;
    return IDA_SUCCESS;
  });
}

int IDASensReInit(void* ida_mem, int ism, N_Vector* yS0, N_Vector* ypS0) {
  return with_sensitivities(__func__, ida_mem, Need::kAllocated, [&](const GroupCall& call) {
    if (const int flag = need_rates(call, call.group.size(), ypS0)) return flag;
    if (const int flag = restart_sensitivities(call, ism, yS0)) return flag;
    assign_rates(call, ypS0);
    return IDA_SUCCESS;
  });
}

int IDASensToggleOff(void* ida_mem) {
  return with_sensitivities(__func__, ida_mem, Need::kNothing, ms::switch_off_sensitivities);
}

void IDASensFree(void* ida_mem) { ms::free_group(ida_mem, ms::kSensitivityGroup); }

int IDASensSStolerances(void* ida_mem, sunrealtype reltolS, sunrealtype* abstolS) {
  return with_sensitivities(__func__, ida_mem, Need::kAllocated, ms::set_scalar_group_tolerances,
                            reltolS, abstolS);
}

int IDASensSVtolerances(void* ida_mem, sunrealtype reltolS, N_Vector* abstolS) {
  return with_sensitivities(__func__, ida_mem, Need::kAllocated, ms::set_vector_group_tolerances,
                            reltolS, abstolS);
}

int IDASensEEtolerances(void* ida_mem) {
  return with_sensitivities(__func__, ida_mem, Need::kAllocated, ms::estimate_tolerances);
}

int IDASetSensErrCon(void* ida_mem, sunbooleantype errconS) {
  return with_sensitivities(__func__, ida_mem, Need::kNothing, ms::set_error_test, errconS);
}

int IDASetSensDQMethod(void* ida_mem, int DQtype, sunrealtype DQrhomax) {
  return with_sensitivities(__func__, ida_mem, Need::kNothing, ms::set_differences, DQtype,
                            DQrhomax);
}

int IDASetSensParams(void* ida_mem, sunrealtype* p, sunrealtype* pbar, int* plist) {
  return with_sensitivities(__func__, ida_mem, Need::kAllocated, ms::set_parameters, p, pbar,
                            plist);
}

int IDASetSensMaxNonlinIters(void* ida_mem, int maxcorS) {
  return with_sensitivities(__func__, ida_mem, Need::kNothing, ms::set_sensitivity_iterations,
                            maxcorS);
}

int IDASetNonlinearSolverSensSim(void* ida_mem, SUNNonlinearSolver NLS) {
  return with_sensitivities(__func__, ida_mem, Need::kNothing, ms::set_sensitivity_solver,
                            ms::kSimultaneous, NLS);
}

int IDASetNonlinearSolverSensStg(void* ida_mem, SUNNonlinearSolver NLS) {
  return with_sensitivities(__func__, ida_mem, Need::kNothing, ms::set_sensitivity_solver,
                            ms::kStaggered, NLS);
}

int IDAGetSens(void* ida_mem, sunrealtype* tret, N_Vector* yySout) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_all, tret, yySout);
}

int IDAGetSens1(void* ida_mem, sunrealtype* tret, int is, N_Vector yySret) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_one, tret, is, yySret);
}

int IDAGetSensDky(void* ida_mem, sunrealtype t, int k, N_Vector* dkyS) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_all_derivatives, t, k, dkyS);
}

int IDAGetSensDky1(void* ida_mem, sunrealtype t, int k, int is, N_Vector dkyS) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_one_derivative, t, k, is,
                            dkyS);
}

int IDAGetSensErrWeights(void* ida_mem, N_Vector* eSweight) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_group_weights, eSweight);
}

int IDAGetSensNumErrTestFails(void* ida_mem, long* nSetfails) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_error_failures, nSetfails);
}

int IDAGetSensNumLinSolvSetups(void* ida_mem, long* nlinsetupsS) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_solve_count, nlinsetupsS,
                            &gnomon::ImplicitCounts::set_ups);
}

int IDAGetSensNumNonlinSolvIters(void* ida_mem, long* nSniters) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_solve_count, nSniters,
                            &gnomon::ImplicitCounts::iterations);
}

int IDAGetSensNumNonlinSolvConvFails(void* ida_mem, long* nSnfails) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_solve_count, nSnfails,
                            &gnomon::ImplicitCounts::failures);
}

int IDAGetNumStepSensSolveFails(void* ida_mem, long* nSncfails) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_step_failures, nSncfails);
}

int IDAGetSensStats(void* ida_mem, long* nresSevals, long* nresevalsS, long* nSetfails,
                    long* nlinsetupsS) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_sensitivity_counts,
                            nresSevals, nresevalsS, nSetfails, nlinsetupsS);
}

int IDAGetSensNonlinSolvStats(void* ida_mem, long* nSniters, long* nSnfails) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_solve_counts, nSniters,
                            nSnfails);
}

int IDAGetSensNumResEvals(void* ida_mem, long* nresSevals) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_evaluations, nresSevals);
}

int IDAGetNumResEvalsSens(void* ida_mem, long* nresevalsS) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::get_difference_evaluations,
                            nresevalsS);
}

int IDAGetSensConsistentIC(void* ida_mem, N_Vector* yyS0, N_Vector* ypS0) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, [&](const GroupCall& call) {
    return for_each_member(call, gnomon::idas::get_consistent, yyS0, ypS0);
  });
}

int IDAComputeYSens(void* ida_mem, N_Vector* ycor, N_Vector* yyS) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, ms::compute_sensitivities, ycor, yyS);
}

int IDAComputeYpSens(void* ida_mem, N_Vector* ycor, N_Vector* ypS) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, [&](const GroupCall& call) {
    return for_each_member(call, gnomon::idas::compute_rate, ycor, ypS);
  });
}

int IDAGetCurrentYSens(void* ida_mem, N_Vector** yS) {
  return with_sensitivities(__func__, ida_mem, Need::kNothing, [&](const GroupCall& call) {
    return call.answer(yS, call.group.values());
  });
}

int IDAGetCurrentYpSens(void* ida_mem, N_Vector** ypS) {
  return with_sensitivities(__func__, ida_mem, Need::kNothing, [&](const GroupCall& call) {
    return call.answer(ypS, call.group.rates());
  });
}

int IDAGetNonlinearSystemDataSens(void* ida_mem, sunrealtype* tcur, N_Vector** yySpred,
                                  N_Vector** ypSpred, N_Vector** yySn, N_Vector** ypSn,
                                  sunrealtype* cj, void** user_data) {
  return with_sensitivities(__func__, ida_mem, Need::kActive, [&](const GroupCall& call) {
    Bdf& ida = ida_of(call);
    const ms::Group& group = call.group;
    for (int i = 0; i < group.size(); ++i) {
      group.listing(0)[i] = ida.prediction(group.history(i));
      group.listing(1)[i] = ida.predicted_rate(i + 1, group.history(i));
      if (group.listing(1)[i] == nullptr) return call.out_of_memory();
    }
    return call.answer(tcur, ida.clock.t, yySpred, group.listing(0), ypSpred, group.listing(1),
                       yySn, group.values(), ypSn, group.rates(), cj, ida.point().cj, user_data,
                       ida.client.user_data);
  });
}
