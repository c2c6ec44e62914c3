// The options and the state of the implicit stages.
#include <gnomon/steppers.h>

#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

int set_positive(const Call& call, double& option, double value, double fallback) {
  if (const int flag = call.need_number(value)) return flag;
  option = value > 0 ? value : fallback;
  return ARK_SUCCESS;
}

int need_stage(const Call& call) {
  if (call.ark.solver.is_allocated()) return 0;
  return call.refuse(ARK_ILL_INPUT, "There has been no implicit stage yet.");
}

constexpr const char* kPredictorsClash =
    "predictor 5 cannot be combined with user-supplied stage predictor";

int set_nonlinear_solver(const Call& call, SUNNonlinearSolver NLS) {
  const char* objection = NLS != nullptr ? call.ark.attach(NLS) : "The NLS input must be non-NULL";
  return objection == nullptr ? ARK_SUCCESS : call.refuse(ARK_ILL_INPUT, objection);
}

void set_nls_rhs_fn(const Call& call, ARKRhsFn nls_fi) { call.ark.solver.own_rhs = nls_fi; }

void set_linear(const Call& call, int timedepend) {
  call.ark.solver.set_linear(true, timedepend == 1);
}

void set_nonlinear(const Call& call) { call.ark.solver.set_linear(false, false); }

void set_deduce_implicit_rhs(const Call& call, sunbooleantype deduce) {
  call.ark.solver.options.deduces_slope = deduce != 0;
}

int set_predictor_method(const Call& call, int method) {
  StageOptions& options = call.ark.solver.options;
  const Predictor predictor =
      method >= 0 && method <= 5 ? static_cast<Predictor>(method) : Predictor::kTrivial;
  if (predictor == Predictor::kMinimumCorrection && options.adjust_prediction != nullptr)
    return call.refuse(ARK_ILL_INPUT, kPredictorsClash);
  options.predictor = predictor;
  call.ark.formula().reconsider();
  return ARK_SUCCESS;
}

int set_stage_predict_fn(const Call& call, ARKStagePredictFn PredictStage) {
  StageOptions& options = call.ark.solver.options;
  if (options.predictor == Predictor::kMinimumCorrection && PredictStage != nullptr)
    return call.refuse(ARK_ILL_INPUT, kPredictorsClash);
  options.adjust_prediction = PredictStage;
  return ARK_SUCCESS;
}

int set_max_nonlin_iters(const Call& call, int maxcor) {
  if (call.ark.solver.set_max_iterations(maxcor > 0 ? maxcor : kDefaultMaxNonlinearIterations) == 0)
    return ARK_SUCCESS;
  return call.refuse(ARK_NLS_OP_ERR, "Error setting maxcor in SUNNonlinearSolver object");
}

int set_nonlin_conv_coef(const Call& call, double nlscoef) {
  return set_positive(call, call.ark.solver.tolerance_share, nlscoef,
                      StageSolver::kDefaultToleranceShare);
}

int set_nonlin_c_r_down(const Call& call, double crdown) {
  return set_positive(call, call.ark.solver.test.rate_memory, crdown,
                      ConvergenceTest{}.rate_memory);
}

int set_nonlin_r_div(const Call& call, double rdiv) {
  return set_positive(call, call.ark.solver.test.divergence, rdiv, StageSolver::kDefaultDivergence);
}

int set_delta_gamma_max(const Call& call, double dgmax) {
  return set_positive(call, call.ark.solver.schedule.gamma_change, dgmax,
                      StageSolver::kDefaultGammaChange);
}

void set_l_setup_frequency(const Call& call, int msbp) {
  call.ark.solver.schedule.interval = msbp > 0 ? msbp : SetupSchedule::kDefaultInterval;
  call.ark.solver.options.sets_up_every_stage = msbp < 0;
}

int compute_state(const Call& call, N_Vector zcor, N_Vector z) {
  if (const int flag = need_stage(call)) return flag;
  if (const int flag = call.need_vector("zcor", zcor)) return flag;
  if (const int flag = call.need_vector("z", z)) return flag;
  N_VLinearSum(1, call.ark.solver.prediction(), 1, zcor, z);
  return ARK_SUCCESS;
}

int get_nonlinear_system_data(const Call& call, double* tcur, N_Vector* zpred, N_Vector* z,
                              N_Vector* Fi, double* gamma, N_Vector* sdata, void** user_data) {
  if (const int flag = need_stage(call)) return flag;
  const Driver& ark = call.ark;
  const NewtonPoint& point = ark.frame.point;
  return call.answer(tcur, ark.current_time(), zpred, ark.solver.prediction(), z, point.y, Fi,
                     point.fy, gamma, point.gamma, sdata, ark.solver.known(), user_data,
                     ark.client.user_data);
}

int get_current_gamma(const Call& call, double* gamma) {
  return call.answer(gamma, call.ark.frame.point.gamma);
}

}  // namespace

int ARKodeSetNonlinearSolver(void* arkode_mem, SUNNonlinearSolver NLS) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_nonlinear_solver, NLS);
}
int ARKStepSetNonlinearSolver(void* arkode_mem, SUNNonlinearSolver NLS) {
  return run(__func__, arkode_mem, set_nonlinear_solver, NLS);
}
int MRIStepSetNonlinearSolver(void* arkode_mem, SUNNonlinearSolver NLS) {
  return run(__func__, arkode_mem, set_nonlinear_solver, NLS);
}

int ARKodeSetNlsRhsFn(void* arkode_mem, ARKRhsFn nls_fi) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_nls_rhs_fn, nls_fi);
}
int ARKStepSetNlsRhsFn(void* arkode_mem, ARKRhsFn nls_fi) {
  return run(__func__, arkode_mem, set_nls_rhs_fn, nls_fi);
}
int MRIStepSetNlsRhsFn(void* arkode_mem, ARKRhsFn nls_fi) {
  return run(__func__, arkode_mem, set_nls_rhs_fn, nls_fi);
}

int ARKodeSetLinear(void* arkode_mem, int timedepend) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_linear, timedepend);
}
int ARKStepSetLinear(void* arkode_mem, int timedepend) {
  return run(__func__, arkode_mem, set_linear, timedepend);
}
int MRIStepSetLinear(void* arkode_mem, int timedepend) {
  return run(__func__, arkode_mem, set_linear, timedepend);
}

int ARKodeSetNonlinear(void* arkode_mem) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_nonlinear);
}
int ARKStepSetNonlinear(void* arkode_mem) { return run(__func__, arkode_mem, set_nonlinear); }
int MRIStepSetNonlinear(void* arkode_mem) { return run(__func__, arkode_mem, set_nonlinear); }

int ARKodeSetDeduceImplicitRhs(void* arkode_mem, sunbooleantype deduce) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_deduce_implicit_rhs, deduce);
}
int ARKStepSetDeduceImplicitRhs(void* arkode_mem, sunbooleantype deduce) {
  return run(__func__, arkode_mem, set_deduce_implicit_rhs, deduce);
}
int MRIStepSetDeduceImplicitRhs(void* arkode_mem, sunbooleantype deduce) {
  return run(__func__, arkode_mem, set_deduce_implicit_rhs, deduce);
}

int ARKodeSetPredictorMethod(void* arkode_mem, int method) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_predictor_method, method);
}
int ARKStepSetPredictorMethod(void* arkode_mem, int method) {
  return run(__func__, arkode_mem, set_predictor_method, method);
}
int MRIStepSetPredictorMethod(void* arkode_mem, int method) {
  return run(__func__, arkode_mem, set_predictor_method, method);
}

int ARKodeSetStagePredictFn(void* arkode_mem, ARKStagePredictFn PredictStage) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_stage_predict_fn, PredictStage);
}
int ARKStepSetStagePredictFn(void* arkode_mem, ARKStagePredictFn PredictStage) {
  return run(__func__, arkode_mem, set_stage_predict_fn, PredictStage);
}
int MRIStepSetStagePredictFn(void* arkode_mem, ARKStagePredictFn PredictStage) {
  return run(__func__, arkode_mem, set_stage_predict_fn, PredictStage);
}

int ARKodeSetMaxNonlinIters(void* arkode_mem, int maxcor) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_max_nonlin_iters, maxcor);
}
int ARKStepSetMaxNonlinIters(void* arkode_mem, int maxcor) {
  return run(__func__, arkode_mem, set_max_nonlin_iters, maxcor);
}
int MRIStepSetMaxNonlinIters(void* arkode_mem, int maxcor) {
  return run(__func__, arkode_mem, set_max_nonlin_iters, maxcor);
}

int ARKodeSetNonlinConvCoef(void* arkode_mem, sunrealtype nlscoef) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_nonlin_conv_coef, nlscoef);
}
int ARKStepSetNonlinConvCoef(void* arkode_mem, sunrealtype nlscoef) {
  return run(__func__, arkode_mem, set_nonlin_conv_coef, nlscoef);
}
int MRIStepSetNonlinConvCoef(void* arkode_mem, sunrealtype nlscoef) {
  return run(__func__, arkode_mem, set_nonlin_conv_coef, nlscoef);
}

int ARKodeSetNonlinCRDown(void* arkode_mem, sunrealtype crdown) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_nonlin_c_r_down, crdown);
}
int ARKStepSetNonlinCRDown(void* arkode_mem, sunrealtype crdown) {
  return run(__func__, arkode_mem, set_nonlin_c_r_down, crdown);
}
int MRIStepSetNonlinCRDown(void* arkode_mem, sunrealtype crdown) {
  return run(__func__, arkode_mem, set_nonlin_c_r_down, crdown);
}

int ARKodeSetNonlinRDiv(void* arkode_mem, sunrealtype rdiv) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_nonlin_r_div, rdiv);
}
int ARKStepSetNonlinRDiv(void* arkode_mem, sunrealtype rdiv) {
  return run(__func__, arkode_mem, set_nonlin_r_div, rdiv);
}
int MRIStepSetNonlinRDiv(void* arkode_mem, sunrealtype rdiv) {
  return run(__func__, arkode_mem, set_nonlin_r_div, rdiv);
}

int ARKodeSetDeltaGammaMax(void* arkode_mem, sunrealtype dgmax) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_delta_gamma_max, dgmax);
}
int ARKStepSetDeltaGammaMax(void* arkode_mem, sunrealtype dgmax) {
  return run(__func__, arkode_mem, set_delta_gamma_max, dgmax);
}
int MRIStepSetDeltaGammaMax(void* arkode_mem, sunrealtype dgmax) {
  return run(__func__, arkode_mem, set_delta_gamma_max, dgmax);
}

int ARKodeSetLSetupFrequency(void* arkode_mem, int msbp) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, set_l_setup_frequency, msbp);
}
int ARKStepSetLSetupFrequency(void* arkode_mem, int msbp) {
  return run(__func__, arkode_mem, set_l_setup_frequency, msbp);
}
int MRIStepSetLSetupFrequency(void* arkode_mem, int msbp) {
  return run(__func__, arkode_mem, set_l_setup_frequency, msbp);
}

int ARKodeComputeState(void* arkode_mem, N_Vector zcor, N_Vector z) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, compute_state, zcor, z);
}
int ARKStepComputeState(void* arkode_mem, N_Vector zcor, N_Vector z) {
  return run(__func__, arkode_mem, compute_state, zcor, z);
}
int MRIStepComputeState(void* arkode_mem, N_Vector zcor, N_Vector z) {
  return run(__func__, arkode_mem, compute_state, zcor, z);
}

int ARKodeGetNonlinearSystemData(void* arkode_mem, sunrealtype* tcur, N_Vector* zpred, N_Vector* z,
                                 N_Vector* Fi, sunrealtype* gamma, N_Vector* sdata,
                                 void** user_data) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, get_nonlinear_system_data, tcur, zpred, z, Fi, gamma, sdata,
             user_data);
}
int ARKStepGetNonlinearSystemData(void* arkode_mem, sunrealtype* tcur, N_Vector* zpred, N_Vector* z,
                                  N_Vector* Fi, sunrealtype* gamma, N_Vector* sdata,
                                  void** user_data) {
  return run(__func__, arkode_mem, get_nonlinear_system_data, tcur, zpred, z, Fi, gamma, sdata,
             user_data);
}
int MRIStepGetNonlinearSystemData(void* arkode_mem, sunrealtype* tcur, N_Vector* zpred, N_Vector* z,
                                  N_Vector* Fi, sunrealtype* gamma, N_Vector* sdata,
                                  void** user_data) {
  return run(__func__, arkode_mem, get_nonlinear_system_data, tcur, zpred, z, Fi, gamma, sdata,
             user_data);
}

int ARKodeGetCurrentGamma(void* arkode_mem, sunrealtype* gamma) {
  if (const int flag = need_ability(__func__, arkode_mem, kSolves)) return flag;
  return run(__func__, arkode_mem, get_current_gamma, gamma);
}
int ARKStepGetCurrentGamma(void* arkode_mem, sunrealtype* gamma) {
  return run(__func__, arkode_mem, get_current_gamma, gamma);
}
int MRIStepGetCurrentGamma(void* arkode_mem, sunrealtype* gamma) {
  return run(__func__, arkode_mem, get_current_gamma, gamma);
}

int ARKodeSetAutonomous(void* arkode_mem, sunbooleantype autonomous) {
  return run_if(kSolves, __func__, arkode_mem, [&](const Call& call) {
    call.ark.solver.options.autonomous = autonomous != 0;
    call.ark.formula().reconsider();
    return call.ark.stepper.formula == FormulaKind::kLinearlyImplicit
               ? GnRosStepSetAutonomous(arkode_mem, autonomous)
               : ARK_SUCCESS;
  });
}
