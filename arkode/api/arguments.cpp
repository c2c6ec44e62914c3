// ARKodeSetOptions
#include "core/arguments.hpp"

#include <arkode/arkode_lsrkstep.h>

#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

int set_method_by_name(void* memory, const char* name) {
  return run("ARKodeSetOptions", memory,
             [&](const Call& call) { return choose_method(call, call.ark.formula(), name); });
}

int set_gathering_by_name(void* memory, int kind) {
  if (kind >= 0 && kind <= ARK_ACCUMERROR_AVG)
    return ARKodeSetAccumulatedErrorType(memory, static_cast<ARKAccumError>(kind));
  return run("ARKodeSetOptions", memory, [](const Call& call) {
    return call.refuse(ARK_ILL_INPUT, "The type is not an ARKAccumError.");
  });
}

constexpr Key kKeys[] = {
    key<ARKodeSStolerances>("scalar_tolerances"),
    key<ARKodeSetOrder>("order"),
    key<ARKodeSetInterpolantType>("interpolant_type"),
    key<ARKodeSetInterpolantDegree>("interpolant_degree"),
    key<ARKodeSetFixedStep>("fixed_step"),
    key<ARKodeSetStepDirection>("step_direction"),
    key<ARKodeSetInitStep>("init_step"),
    key<ARKodeSetMaxHnilWarns>("max_hnil_warns"),
    key<ARKodeSetMaxNumSteps>("max_num_steps"),
    key<ARKodeSetMaxStep>("max_step"),
    key<ARKodeSetMinStep>("min_step"),
    key<ARKodeSetStopTime>("stop_time"),
    key<ARKodeSetInterpolateStopTime>("interpolate_stop_time"),
    key<ARKodeClearStopTime>("clear_stop_time"),
    key<ARKodeSetMaxErrTestFails>("max_err_test_fails"),
    key<ARKodeSetMaxNumConstrFails>("max_num_constr_fails"),
    key<ARKodeSetUseCompensatedSums>("use_compensated_sums"),
    key<ARKodeSetAdaptivityAdjustment>("adaptivity_adjustment"),
    key<ARKodeSetCFLFraction>("cfl_fraction"),
    key<ARKodeSetErrorBias>("error_bias"),
    key<ARKodeSetFixedStepBounds>("fixed_step_bounds"),
    key<ARKodeSetMaxCFailGrowth>("max_cfail_growth"),
    key<ARKodeSetMaxEFailGrowth>("max_efail_growth"),
    key<ARKodeSetMaxFirstGrowth>("max_first_growth"),
    key<ARKodeSetMaxGrowth>("max_growth"),
    key<ARKodeSetMinReduction>("min_reduction"),
    key<ARKodeSetSafetyFactor>("safety_factor"),
    key<ARKodeSetSmallNumEFails>("small_num_efails"),
    key<ARKodeResetAccumulatedError>("reset_accumulated_error"),
    key<ARKodeSetLinear>("linear"),
    key<ARKodeSetNonlinear>("nonlinear"),
    key<ARKodeSetAutonomous>("autonomous"),
    key<ARKodeSetPredictorMethod>("predictor_method"),
    key<ARKodeSetMaxNonlinIters>("max_nonlin_iters"),
    key<ARKodeSetNonlinConvCoef>("nonlin_conv_coef"),
    key<ARKodeSetNonlinCRDown>("nonlin_crdown"),
    key<ARKodeSetNonlinRDiv>("nonlin_rdiv"),
    key<ARKodeSetMaxConvFails>("max_conv_fails"),
    key<ARKodeSetDeduceImplicitRhs>("deduce_implicit_rhs"),
    key<ARKodeSetDeltaGammaMax>("delta_gamma_max"),
    key<ARKodeSetLSetupFrequency>("lsetup_frequency"),
    key<ARKodeSetJacEvalFrequency>("jac_eval_frequency"),
    key<ARKodeSetLinearSolutionScaling>("linear_solution_scaling"),
    key<ARKodeSetEpsLin>("eps_lin"),
    key<ARKodeSetMassEpsLin>("mass_eps_lin"),
    key<ARKodeSetLSNormFactor>("ls_norm_factor"),
    key<ARKodeSetMassLSNormFactor>("mass_ls_norm_factor"),
    key<ARKodeSetNoInactiveRootWarn>("no_inactive_root_warn"),
    key<set_gathering_by_name>("accumulated_error_type"),
    key<ARKStepSetImEx>("imex"),
    key<ARKStepSetExplicit>("explicit"),
    key<ARKStepSetImplicit>("implicit"),
    key<ARKStepSetTableName>("table_names"),
    key<ERKStepSetTableName>("table_name"),
    key<set_method_by_name>("method_name"),
    key<set_method_by_name>("splitting_coefficients_name"),
    key<set_method_by_name>("coupling_table_name"),
    key<LSRKStepSetSTSMethodByName>("sts_method_name"),
    key<LSRKStepSetSSPMethodByName>("ssp_method_name"),
    key<LSRKStepSetDomEigFrequency>("dom_eig_frequency"),
    key<LSRKStepSetMaxNumStages>("max_num_stages"),
    key<LSRKStepSetDomEigSafetyFactor>("dom_eig_safety_factor"),
    key<LSRKStepSetNumDomEigEstInitPreprocessIters>("num_dom_eig_est_init_preprocess_iters"),
    key<LSRKStepSetNumDomEigEstPreprocessIters>("num_dom_eig_est_preprocess_iters"),
    key<LSRKStepSetNumSSPStages>("num_ssp_stages"),
    known("write_parameters")};

constexpr NamedNumber kNames[] = {
    GNOMON_NAMED_NUMBER(ARK_INTERP_NONE),     GNOMON_NAMED_NUMBER(ARK_INTERP_HERMITE),
    GNOMON_NAMED_NUMBER(ARK_INTERP_LAGRANGE), GNOMON_NAMED_NUMBER(ARK_ACCUMERROR_NONE),
    GNOMON_NAMED_NUMBER(ARK_ACCUMERROR_MAX),  GNOMON_NAMED_NUMBER(ARK_ACCUMERROR_SUM),
    GNOMON_NAMED_NUMBER(ARK_ACCUMERROR_AVG)};

}  // namespace

// The parameters are written last, to show the result.
int ARKodeSetOptions(void* arkode_mem, const char* id, const char* file_name, int argc,
                     char* argv[]) {
  return run(__func__, arkode_mem, [&](const Call& call) {
    const Arguments arguments = {id, file_name, argc, argv};
    if (const int flag = apply_arguments(call.reporter, call.function, ARK_ILL_INPUT, arkode_mem,
                                         {"arkode", kKeys, {}, kNames}, arguments))
      return flag;
    return arguments.have("arkode", "write_parameters") ? ARKodeWriteParameters(arkode_mem, stdout)
                                                        : ARK_SUCCESS;
  });
}
