// Stating forward sensitivities, their options and their values.
#include "cvodes/api/group_call.hpp"
#include "nvector/stack/stack.hpp"

using gnomon::cvodes::Analysis;
using gnomon::cvodes::Equations;
using gnomon::cvodes::GroupCall;
using gnomon::cvodes::Need;

using gnomon::cvodes::with_sensitivities;

namespace {

int need_method(const GroupCall& call, int method, bool one_at_a_time) {
  if (method == CV_STAGGERED1 && !one_at_a_time)
    return call.refuse(CV_ILL_INPUT,
                       "Illegal ism = CV_STAGGERED1 for CVodeSensInit. Use CVodeSensInit1.");
  if (method == CV_SIMULTANEOUS || method == CV_STAGGERED || method == CV_STAGGERED1) return 0;
  return call.refuse(
      CV_ILL_INPUT,
      "Illegal value for ism. Legal values are: CV_SIMULTANEOUS, CV_STAGGERED and CV_STAGGERED1.");
}

int create(const GroupCall& call, int count, int method, bool one_at_a_time, N_Vector* values) {
  Analysis& analysis = call.analysis;
  if (const int flag = call.need_init()) return flag;
  if (call.group.options.active)
    return call.refuse(
        CV_ILL_INPUT,
        "Sensitivity analysis already initialized. Use CVodeSensReInit, or CVodeSensFree first.");
  if (count <= 0) return call.refuse(CV_ILL_INPUT, "NS <= 0 illegal. There must be a parameter.");
  if (const int flag = need_method(call, method, one_at_a_time)) return flag;
  if (values == nullptr) return call.refuse(CV_ILL_INPUT, "yS0 = NULL illegal.");
  for (int i = 0; i < count; ++i) {
    if (const int flag = call.need_vector("A vector of yS0", values[i])) return flag;
  }
  if (!analysis.allocate_sensitivities(count, method))
    return call.refuse(CV_MEM_FAIL, gnomon::kOutOfMemory);
  analysis.equations.callbacks.takes_one_at_a_time = one_at_a_time;
  analysis.equations.callbacks.all_sensitivities = nullptr;
  analysis.equations.callbacks.one_sensitivity = nullptr;
  call.group.assign(values);
  return CV_SUCCESS;
}

int attach(const char* function, void* memory, int method, const char* name,
           SUNNonlinearSolver solver) {
  return with_sensitivities(function, memory, Need::kNothing, [&](const GroupCall& call) {
    if (solver == nullptr) return call.refuse(CV_ILL_INPUT, "NLS must be non-NULL");
    if (!call.group.options.active)
      return call.refuse(CV_ILL_INPUT, "Forward sensitivity analysis not activated.");
    if (call.analysis.method != method)
      return call.reporter.report(CV_ILL_INPUT, function, "Sensitivity solution method is not %s",
                                  name);
    auto& corrector = call.analysis.corrector();
    N_Vector pattern = gnomon::pattern_of(solver);
    if (pattern != nullptr && std::ssize(gnomon::members_of(pattern)) != corrector.stack_size()) {
      return call.reporter.report(
          CV_ILL_INPUT, function,
          corrector.stack_size() > 0
              ? "The solver must take %d vectors at once. Make it with that count by "
                "SUNNonlinSol_NewtonSens or SUNNonlinSol_FixedPointSens."
              : "The solver must take one plain vector. Make it by SUNNonlinSol_Newton or "
                "SUNNonlinSol_FixedPoint.",
          corrector.stack_size());
    }
    const char* objection = corrector.attach(solver);
    return objection == nullptr ? CV_SUCCESS : call.refuse(CV_ILL_INPUT, objection);
  });
}

int compute_state(const GroupCall& call, int member, N_Vector correction, N_Vector result) {
  if (const int flag = call.need_members(member)) return flag;
  if (const int flag = call.need_vector("yScor", correction)) return flag;
  if (const int flag = call.need_vector("yS", result)) return flag;
  N_VLinearSum(1, call.cv.prediction(call.group.history(member)), 1, correction, result);
  return CV_SUCCESS;
}

}  // namespace

int CVodeSensInit(void* cvode_mem, int Ns, int ism, CVSensRhsFn fS, N_Vector* yS0) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [&](const GroupCall& call) {
    if (const int flag = create(call, Ns, ism, false, yS0)) return flag;
    call.analysis.equations.callbacks.all_sensitivities = fS;
    return CV_SUCCESS;
  });
}

int CVodeSensInit1(void* cvode_mem, int Ns, int ism, CVSensRhs1Fn fS1, N_Vector* yS0) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [&](const GroupCall& call) {
    if (const int flag = create(call, Ns, ism, true, yS0)) return flag;
    call.analysis.equations.callbacks.one_sensitivity = fS1;
    return CV_SUCCESS;
  });
}

int CVodeSensReInit(void* cvode_mem, int ism, N_Vector* yS0) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, [&](const GroupCall& call) {
    if (const int flag =
            need_method(call, ism, call.analysis.equations.callbacks.takes_one_at_a_time))
      return flag;
    if (const int flag = call.need_vectors("y%s0", yS0)) return flag;
    return call.analysis.use_method(ism) ? call.assign(yS0)
                                         : call.refuse(CV_MEM_FAIL, gnomon::kOutOfMemory);
  });
}

int CVodeSensToggleOff(void* cvode_mem) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [](const GroupCall& call) {
    call.group.options.active = false;
    call.analysis.equations.quadrature_sensitivities.options.active = false;
  });
}

void CVodeSensFree(void* cvode_mem) {
  if (Analysis* analysis = gnomon::cvodes::analysis_in(cvode_mem))
    analysis->release(&Equations::sensitivities);
}

int CVodeSensSStolerances(void* cvode_mem, sunrealtype reltolS, sunrealtype* abstolS) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, [&](const GroupCall& call) {
    return call.set_tolerances(reltolS, abstolS);
  });
}

int CVodeSensSVtolerances(void* cvode_mem, sunrealtype reltolS, N_Vector* abstolS) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, [&](const GroupCall& call) {
    return call.set_tolerances(reltolS, abstolS);
  });
}

int CVodeSensEEtolerances(void* cvode_mem) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, [](const GroupCall& call) {
    call.group.options.estimates_tolerances = true;
  });
}

int CVodeSetSensErrCon(void* cvode_mem, sunbooleantype errconS) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [&](const GroupCall& call) {
    call.group.options.in_error_test = errconS != 0;
  });
}

int CVodeSetSensDQMethod(void* cvode_mem, int DQtype, sunrealtype DQrhomax) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [&](const GroupCall& call) {
    if (DQtype != CV_CENTERED && DQtype != CV_FORWARD)
      return call.refuse(CV_ILL_INPUT,
                         "Illegal value for DQtype. Legal values are: CV_CENTERED and CV_FORWARD.");
    if (!(DQrhomax >= 0))
      return call.refuse(CV_ILL_INPUT, "DQrhomax < 0 illegal. It must be 0, or 1 and more.");
    auto& options = call.analysis.equations.differences.options;
    options.centred = DQtype == CV_CENTERED;
    options.switch_ratio = DQrhomax;
    return CV_SUCCESS;
  });
}

int CVodeSetSensParams(void* cvode_mem, sunrealtype* p, sunrealtype* pbar, int* plist) {
  return with_sensitivities(__func__, cvode_mem, Need::kAllocated, [&](const GroupCall& call) {
    for (int i = 0; i < call.group.size(); ++i) {
      if (pbar != nullptr && (pbar[i] == 0 || !std::isfinite(pbar[i]))) {
        return call.reporter.report(CV_ILL_INPUT, call.function,
                                    "pbar has zero component(s) (illegal). pbar[%d] = %g; give the "
                                    "parameter's order of magnitude.",
                                    i, pbar[i]);
      }
      if (plist != nullptr && plist[i] < 0) {
        return call.reporter.report(CV_ILL_INPUT, call.function,
                                    "plist has negative component(s) (illegal). plist[%d] = %d.", i,
                                    plist[i]);
      }
    }
    return call.analysis.equations.differences.set_parameters(call.group.size(), p, pbar, plist)
               ? CV_SUCCESS
               : call.refuse(CV_MEM_FAIL, gnomon::kOutOfMemory);
  });
}

int CVodeSetSensMaxNonlinIters(void* cvode_mem, int maxcorS) {
  return with_sensitivities(__func__, cvode_mem, Need::kNothing, [&](const GroupCall& call) {
    if (!call.group.is_allocated())
      return call.refuse(CV_MEM_FAIL,
                         "Forward sensitivity analysis not activated. Call CVodeSensInit first.");
    if (maxcorS < 1) return call.refuse(CV_ILL_INPUT, "At least one iteration must be allowed.");
    return call.analysis.corrector().set_max_iterations(maxcorS);
  });
}

int CVodeSetNonlinearSolverSensSim(void* cvode_mem, SUNNonlinearSolver NLS) {
  return attach(__func__, cvode_mem, CV_SIMULTANEOUS, "CV_SIMULTANEOUS", NLS);
}

int CVodeSetNonlinearSolverSensStg(void* cvode_mem, SUNNonlinearSolver NLS) {
  return attach(__func__, cvode_mem, CV_STAGGERED, "CV_STAGGERED", NLS);
}

int CVodeSetNonlinearSolverSensStg1(void* cvode_mem, SUNNonlinearSolver NLS) {
  return attach(__func__, cvode_mem, CV_STAGGERED1, "CV_STAGGERED1", NLS);
}

int CVodeGetSens(void* cvode_mem, sunrealtype* tret, N_Vector* ySout) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, [&](const GroupCall& call) {
    return call.get_values(tret, 0, call.all(ySout));
  });
}

int CVodeGetSens1(void* cvode_mem, sunrealtype* tret, int is, N_Vector ySout) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, [&](const GroupCall& call) {
    return call.get_values(tret, is, {&ySout, 1});
  });
}

int CVodeGetSensDky(void* cvode_mem, sunrealtype t, int k, N_Vector* dkyA) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, [&](const GroupCall& call) {
    return call.get_derivatives(t, k, 0, call.all(dkyA));
  });
}

int CVodeGetSensDky1(void* cvode_mem, sunrealtype t, int k, int is, N_Vector dky) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, [&](const GroupCall& call) {
    return call.get_derivatives(t, k, is, {&dky, 1});
  });
}

int CVodeGetSensErrWeights(void* cvode_mem, N_Vector* eSweight) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive,
                            [&](const GroupCall& call) { return call.get_weights(eSweight); });
}

int CVodeComputeStateSens(void* cvode_mem, N_Vector* yScor, N_Vector* yS) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, [&](const GroupCall& call) {
    if (yScor == nullptr || yS == nullptr) return call.refuse(CV_ILL_INPUT, gnomon::kNullArgument);
    for (int i = 0; i < call.group.size(); ++i) {
      if (const int flag = compute_state(call, i, yScor[i], yS[i])) return flag;
    }
    return CV_SUCCESS;
  });
}

int CVodeComputeStateSens1(void* cvode_mem, int idx, N_Vector yScor1, N_Vector yS1) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, [&](const GroupCall& call) {
    return compute_state(call, idx, yScor1, yS1);
  });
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
    const auto& cv = call.cv;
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
