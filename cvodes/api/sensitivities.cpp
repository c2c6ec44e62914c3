// Stating forward sensitivities, their options and their values.
#include "cvodes/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
using gnomon::cvodes::with_sensitivities;
using gnomon::multistep::GroupCall;
using gnomon::multistep::Need;

int CVodeSensInit(void* cvode_mem, int Ns, int ism, CVSensRhsFn fS, N_Vector* yS0) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [&](const GroupCall& call) {
    if (const int flag = create_sensitivities(call, Ns, ism, false, yS0)) return flag;
    call.analysis.equations.callbacks.all_sensitivities = fS;
    return CV_SUCCESS;
  });
}

int CVodeSensInit1(void* cvode_mem, int Ns, int ism, CVSensRhs1Fn fS1, N_Vector* yS0) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [&](const GroupCall& call) {
    if (const int flag = create_sensitivities(call, Ns, ism, true, yS0)) return flag;
    call.analysis.equations.callbacks.one_sensitivity = fS1;
    return CV_SUCCESS;
  });
}

int CVodeSensReInit(void* cvode_mem, int ism, N_Vector* yS0) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, ms::restart_sensitivities, ism,
                            yS0);
}

int CVodeSensToggleOff(void* cvode_mem) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, ms::switch_off_sensitivities);
}

void CVodeSensFree(void* cvode_mem) { ms::free_group(cvode_mem, ms::kSensitivityGroup); }

int CVodeSensSStolerances(void* cvode_mem, sunrealtype reltolS, sunrealtype* abstolS) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, ms::set_scalar_group_tolerances,
                            reltolS, abstolS);
}

int CVodeSensSVtolerances(void* cvode_mem, sunrealtype reltolS, N_Vector* abstolS) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, ms::set_vector_group_tolerances,
                            reltolS, abstolS);
}

int CVodeSensEEtolerances(void* cvode_mem) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, ms::estimate_tolerances);
}

int CVodeSetSensErrCon(void* cvode_mem, sunbooleantype errconS) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, ms::set_error_test, errconS);
}

int CVodeSetSensDQMethod(void* cvode_mem, int DQtype, sunrealtype DQrhomax) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, ms::set_differences, DQtype,
                            DQrhomax);
}

int CVodeSetSensParams(void* cvode_mem, sunrealtype* p, sunrealtype* pbar, int* plist) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, ms::set_parameters, p, pbar,
                            plist);
}

int CVodeSetSensMaxNonlinIters(void* cvode_mem, int maxcorS) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, ms::set_sensitivity_iterations,
                            maxcorS);
}

int CVodeSetNonlinearSolverSensSim(void* cvode_mem, SUNNonlinearSolver NLS) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, ms::set_sensitivity_solver,
                            ms::kSimultaneous, NLS);
}

int CVodeSetNonlinearSolverSensStg(void* cvode_mem, SUNNonlinearSolver NLS) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, ms::set_sensitivity_solver,
                            ms::kStaggered, NLS);
}

int CVodeSetNonlinearSolverSensStg1(void* cvode_mem, SUNNonlinearSolver NLS) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, ms::set_sensitivity_solver,
                            ms::kStaggeredSingly, NLS);
}

int CVodeGetSens(void* cvode_mem, sunrealtype* tret, N_Vector* ySout) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_all, tret, ySout);
}

int CVodeGetSens1(void* cvode_mem, sunrealtype* tret, int is, N_Vector ySout) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_one, tret, is, ySout);
}

int CVodeGetSensDky(void* cvode_mem, sunrealtype t, int k, N_Vector* dkyA) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_all_derivatives, t, k,
                            dkyA);
}

int CVodeGetSensDky1(void* cvode_mem, sunrealtype t, int k, int is, N_Vector dky) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_one_derivative, t, k, is,
                            dky);
}

int CVodeGetSensErrWeights(void* cvode_mem, N_Vector* eSweight) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_group_weights, eSweight);
}

int CVodeComputeStateSens(void* cvode_mem, N_Vector* yScor, N_Vector* yS) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::compute_sensitivities, yScor,
                            yS);
}

int CVodeComputeStateSens1(void* cvode_mem, int idx, N_Vector yScor1, N_Vector yS1) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::compute_sensitivity, idx,
                            yScor1, yS1);
}

int CVodeGetCurrentStateSens(void* cvode_mem, N_Vector** yS) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [&](const GroupCall& call) {
    return call.give(CV_ILL_INPUT, yS, call.group.values());
  });
}

int CVodeGetCurrentSensSolveIndex(void* cvode_mem, int* index) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [&](const GroupCall& call) {
    return call.give(CV_ILL_INPUT, index, call.analysis.corrector().current_member());
  });
}

int CVodeGetNonlinearSystemDataSens(void* cvode_mem, sunrealtype* tcur, N_Vector** ySpred,
                                    N_Vector** ySn, sunrealtype* gamma, sunrealtype* rl1,
                                    N_Vector** zn1, void** user_data) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, [&](const GroupCall& call) {
    const ms::Core& cv = call.core;
    const auto& group = call.group;
    for (int i = 0; i < group.size(); ++i) {
      group.listing(0)[i] = cv.prediction(group.history(i));
      group.listing(1)[i] = group.history(i).slope();
    }
    return call.give(CV_ILL_INPUT, tcur, cv.clock.t, ySpred, group.listing(0), ySn, group.values(),
                     gamma, cv.point().gamma, rl1, cv.corrector.terms().slope_factor, zn1,
                     group.listing(1), user_data, cv.client.user_data);
  });
}
