// The flags and the keys of IDASetOptions that IDA and IDAS share.
#pragma once

#include "core/arguments.hpp"
#include "idas/api/call.hpp"

namespace gnomon::idas {

inline constexpr FlagName kSharedFlagNames[] = {
    GNOMON_FLAG_NAME(IDA_SUCCESS),         GNOMON_FLAG_NAME(IDA_TSTOP_RETURN),
    GNOMON_FLAG_NAME(IDA_ROOT_RETURN),     GNOMON_FLAG_NAME(IDA_WARNING),
    GNOMON_FLAG_NAME(IDA_TOO_MUCH_WORK),   GNOMON_FLAG_NAME(IDA_TOO_MUCH_ACC),
    GNOMON_FLAG_NAME(IDA_ERR_FAIL),        GNOMON_FLAG_NAME(IDA_CONV_FAIL),
    GNOMON_FLAG_NAME(IDA_LINIT_FAIL),      GNOMON_FLAG_NAME(IDA_LSETUP_FAIL),
    GNOMON_FLAG_NAME(IDA_LSOLVE_FAIL),     GNOMON_FLAG_NAME(IDA_RES_FAIL),
    GNOMON_FLAG_NAME(IDA_REP_RES_ERR),     GNOMON_FLAG_NAME(IDA_RTFUNC_FAIL),
    GNOMON_FLAG_NAME(IDA_CONSTR_FAIL),     GNOMON_FLAG_NAME(IDA_FIRST_RES_FAIL),
    GNOMON_FLAG_NAME(IDA_LINESEARCH_FAIL), GNOMON_FLAG_NAME(IDA_NO_RECOVERY),
    GNOMON_FLAG_NAME(IDA_NLS_INIT_FAIL),   GNOMON_FLAG_NAME(IDA_NLS_SETUP_FAIL),
    GNOMON_FLAG_NAME(IDA_NLS_FAIL),        GNOMON_FLAG_NAME(IDA_MEM_NULL),
    GNOMON_FLAG_NAME(IDA_MEM_FAIL),        GNOMON_FLAG_NAME(IDA_ILL_INPUT),
    GNOMON_FLAG_NAME(IDA_NO_MALLOC),       GNOMON_FLAG_NAME(IDA_BAD_EWT),
    GNOMON_FLAG_NAME(IDA_BAD_K),           GNOMON_FLAG_NAME(IDA_BAD_T),
    GNOMON_FLAG_NAME(IDA_BAD_DKY),         GNOMON_FLAG_NAME(IDA_VECTOROP_ERR),
    GNOMON_FLAG_NAME(IDA_CONTEXT_ERR),     GNOMON_FLAG_NAME(IDA_UNRECOGNIZED_ERROR)};

inline constexpr Key kSharedKeys[] = {key<IDASStolerances>("scalar_tolerances"),
                                      key<IDASetMaxOrd>("max_order"),
                                      key<IDASetMaxNumSteps>("max_num_steps"),
                                      key<IDASetInitStep>("init_step"),
                                      key<IDASetMinStep>("min_step"),
                                      key<IDASetMaxStep>("max_step"),
                                      key<IDASetStopTime>("stop_time"),
                                      key<IDAClearStopTime>("clear_stop_time"),
                                      key<IDASetMaxErrTestFails>("max_err_test_fails"),
                                      key<IDASetSuppressAlg>("suppress_alg"),
                                      key<IDASetDeltaCjLSetup>("delta_cj_lsetup"),
                                      key<IDASetLinearSolutionScaling>("linear_solution_scaling"),
                                      key<IDASetIncrementFactor>("increment_factor"),
                                      key<IDASetEpsLin>("eps_lin"),
                                      key<IDASetLSNormFactor>("ls_norm_factor"),
                                      key<IDASetMaxNonlinIters>("max_nonlin_iters"),
                                      key<IDASetMaxConvFails>("max_conv_fails"),
                                      key<IDASetNonlinConvCoef>("nonlin_conv_coef"),
                                      key<IDASetNonlinConvCoefIC>("nonlin_conv_coef_ic"),
                                      key<IDASetMaxNumStepsIC>("max_num_steps_ic"),
                                      key<IDASetMaxNumJacsIC>("max_num_jacs_ic"),
                                      key<IDASetMaxNumItersIC>("max_num_iters_ic"),
                                      key<IDASetMaxBacksIC>("max_backs_ic"),
                                      key<IDASetLineSearchOffIC>("line_search_off_ic"),
                                      key<IDASetStepToleranceIC>("step_tolerance_ic"),
                                      key<IDASetEtaFixedStepBounds>("eta_fixed_step_bounds"),
                                      key<IDASetEtaMax>("eta_max"),
                                      key<IDASetEtaMin>("eta_min"),
                                      key<IDASetEtaLow>("eta_low"),
                                      key<IDASetEtaMinErrFail>("eta_min_err_fail"),
                                      key<IDASetEtaConvFail>("eta_conv_fail"),
                                      key<IDASetNoInactiveRootWarn>("no_inactive_root_warn")};

inline int set_options(const Call& call, const Vocabulary& vocabulary, const Arguments& arguments) {
  return apply_arguments(call.reporter, call.function, IDA_ILL_INPUT, &call.ida, vocabulary,
                         arguments);
}

}  // namespace gnomon::idas
