// The keys of CVodeSetOptions that CVODE and CVODES share.
#pragma once

#include "core/arguments.hpp"
#include "cvodes/api/call.hpp"

namespace gnomon::cvodes {

inline constexpr Key kSharedKeys[] = {
    key<CVodeSStolerances>("scalar_tolerances"),
    key<CVodeSetMonitorFrequency>("monitor_frequency"),
    key<CVodeSetMaxOrd>("max_order"),
    key<CVodeSetMaxNumSteps>("max_num_steps"),
    key<CVodeSetMaxHnilWarns>("max_hnil_warns"),
    key<CVodeSetStabLimDet>("stab_lim_det"),
    key<CVodeSetInitStep>("init_step"),
    key<CVodeSetMinStep>("min_step"),
    key<CVodeSetMaxStep>("max_step"),
    key<CVodeSetStopTime>("stop_time"),
    key<CVodeSetInterpolateStopTime>("interpolate_stop_time"),
    key<CVodeClearStopTime>("clear_stop_time"),
    key<CVodeSetMaxErrTestFails>("max_err_test_fails"),
    key<CVodeSetDeltaGammaMaxLSetup>("delta_gamma_max_lsetup"),
    key<CVodeSetDeltaGammaMaxBadJac>("delta_gamma_max_bad_jac"),
    key<CVodeSetLSetupFrequency>("lsetup_frequency"),
    key<CVodeSetJacEvalFrequency>("jac_eval_frequency"),
    key<CVodeSetLinearSolutionScaling>("linear_solution_scaling"),
    key<CVodeSetEpsLin>("eps_lin"),
    key<CVodeSetLSNormFactor>("ls_norm_factor"),
    key<CVodeSetMaxNonlinIters>("max_nonlin_iters"),
    key<CVodeSetMaxConvFails>("max_conv_fails"),
    key<CVodeSetNonlinConvCoef>("nonlin_conv_coef"),
    key<CVodeSetEtaFixedStepBounds>("eta_fixed_step_bounds"),
    key<CVodeSetEtaMaxFirstStep>("eta_max_first_step"),
    key<CVodeSetEtaMaxEarlyStep>("eta_max_early_step"),
    key<CVodeSetNumStepsEtaMaxEarlyStep>("num_steps_eta_max_early_step"),
    key<CVodeSetEtaMax>("eta_max"),
    key<CVodeSetEtaMin>("eta_min"),
    key<CVodeSetEtaMinErrFail>("eta_min_err_fail"),
    key<CVodeSetEtaMaxErrFail>("eta_max_err_fail"),
    key<CVodeSetNumFailsEtaMaxErrFail>("num_fails_eta_max_err_fail"),
    key<CVodeSetEtaConvFail>("eta_conv_fail"),
    key<CVodeSetNoInactiveRootWarn>("no_inactive_root_warn"),
    key<CVodeSetProjErrEst>("proj_err_est"),
    key<CVodeSetProjFrequency>("proj_frequency"),
    key<CVodeSetMaxNumProjFails>("max_num_proj_fails"),
    key<CVodeSetEpsProj>("eps_proj"),
    key<CVodeSetProjFailEta>("proj_fail_eta")};

inline int set_options(const char* function, void* memory, const Vocabulary& vocabulary,
                       const Arguments& arguments) {
  return with_memory(function, memory, [&](const Call& call) {
    return apply_arguments(call.reporter, function, CV_ILL_INPUT, memory, vocabulary, arguments);
  });
}

}  // namespace gnomon::cvodes
