/** @file
 * The ARKode calls, which take any stepper. A program gets them through arkode.h. One that needs
 * what the stepper lacks, such as error control, gives ARK_STEPPER_UNSUPPORTED.
 */
#ifndef GNOMON_ARKODE_CALLS_H
#define GNOMON_ARKODE_CALLS_H

#include <arkode/arkode.h>
#include <arkode/arkode_ls.h>
#include <gnomon/api7.h>
#include <sundials/sundials_core.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ARK_INTERP_NONE (-1) /**< A call returns at the end of the step that passes tout. */

/** @name More flags */
/** @{ */
#define ARK_STEPPER_UNSUPPORTED (-48)  /**< This stepper does not have that call. */
#define ARK_DOMEIG_FAIL (-49)          /**< The dominant eigenvalue is not usable. */
#define ARK_MAX_STAGE_LIMIT_FAIL (-50) /**< The step would need too many stages. */
#define ARK_SUNSTEPPER_ERR (-51)       /**< A SUNStepper has failed. */
#define ARK_STEP_DIRECTION_ERR (-52)   /**< The direction cannot be changed now. */
#define ARK_ADJ_CHECKPOINT_FAIL (-53)  /**< A checkpoint could not be stored or found. */
#define ARK_ADJ_RECOMPUTE_FAIL (-54)   /**< The replay from a checkpoint has failed. */
#define ARK_SUNADJSTEPPER_ERR (-55)    /**< The adjoint stepper has failed. */
#define ARK_DEE_FAIL (-56)             /**< The eigenvalue estimator has failed. */
/** @} */

/** Not at all; their maximum; their sum; their mean over the time. */
typedef enum {
  ARK_ACCUMERROR_NONE,
  ARK_ACCUMERROR_MAX,
  ARK_ACCUMERROR_SUM,
  ARK_ACCUMERROR_AVG
} ARKAccumError;

/** @name Solving: as ARKStep's calls of the same names */
/** @{ */
SUNDIALS_EXPORT int ARKodeResize(void* arkode_mem, N_Vector ynew, sunrealtype hscale,
                                 sunrealtype t0, ARKVecResizeFn resize, void* resize_data);
SUNDIALS_EXPORT int ARKodeReset(void* arkode_mem, sunrealtype tR, N_Vector yR);
SUNDIALS_EXPORT int ARKodeSStolerances(void* arkode_mem, sunrealtype reltol, sunrealtype abstol);
SUNDIALS_EXPORT int ARKodeSVtolerances(void* arkode_mem, sunrealtype reltol, N_Vector abstol);
SUNDIALS_EXPORT int ARKodeWFtolerances(void* arkode_mem, ARKEwtFn efun);
SUNDIALS_EXPORT int ARKodeResStolerance(void* arkode_mem, sunrealtype rabstol);
SUNDIALS_EXPORT int ARKodeResVtolerance(void* arkode_mem, N_Vector rabstol);
SUNDIALS_EXPORT int ARKodeResFtolerance(void* arkode_mem, ARKRwtFn rfun);
SUNDIALS_EXPORT int ARKodeRootInit(void* arkode_mem, int nrtfn, ARKRootFn g);
SUNDIALS_EXPORT int ARKodeEvolve(void* arkode_mem, sunrealtype tout, N_Vector yout,
                                 sunrealtype* tret, int itask);
SUNDIALS_EXPORT int ARKodeGetDky(void* arkode_mem, sunrealtype t, int k, N_Vector dky);
SUNDIALS_EXPORT char* ARKodeGetReturnFlagName(long int flag);
SUNDIALS_EXPORT void ARKodeFree(void** arkode_mem);
/** @} */

/** @name Options: as ARKStep's calls of the same names */
/** @{ */
SUNDIALS_EXPORT int ARKodeSetRootDirection(void* arkode_mem, int* rootdir);
SUNDIALS_EXPORT int ARKodeSetNoInactiveRootWarn(void* arkode_mem);
SUNDIALS_EXPORT int ARKodeSetDefaults(void* arkode_mem);
SUNDIALS_EXPORT int ARKodeSetInterpolantType(void* arkode_mem, int itype);
SUNDIALS_EXPORT int ARKodeSetInterpolantDegree(void* arkode_mem, int degree);
SUNDIALS_EXPORT int ARKodeSetMaxNumSteps(void* arkode_mem, long int mxsteps);
SUNDIALS_EXPORT int ARKodeSetStopTime(void* arkode_mem, sunrealtype tstop);
SUNDIALS_EXPORT int ARKodeSetUserData(void* arkode_mem, void* user_data);
SUNDIALS_EXPORT int ARKodeSetPostprocessStepFn(void* arkode_mem, ARKPostProcessFn ProcessStep);
SUNDIALS_EXPORT int ARKodeSetPostprocessStageFn(void* arkode_mem, ARKPostProcessFn ProcessStage);
SUNDIALS_EXPORT int ARKodeSetConstraints(void* arkode_mem, N_Vector constraints);
SUNDIALS_EXPORT int ARKodeSetMaxHnilWarns(void* arkode_mem, int mxhnil);
SUNDIALS_EXPORT int ARKodeSetOrder(void* arkode_mem, int maxord);
/** @} */

/** @name The step size: as ARKStep's calls of the same names */
/** @{ */
SUNDIALS_EXPORT int ARKodeSetFixedStep(void* arkode_mem, sunrealtype hfixed);
SUNDIALS_EXPORT int ARKodeSetMaxConvFails(void* arkode_mem, int maxncf);
SUNDIALS_EXPORT int ARKodeSetCFLFraction(void* arkode_mem, sunrealtype cfl_frac);
SUNDIALS_EXPORT int ARKodeSetErrorBias(void* arkode_mem, sunrealtype bias);
SUNDIALS_EXPORT int ARKodeSetSafetyFactor(void* arkode_mem, sunrealtype safety);
SUNDIALS_EXPORT int ARKodeSetMaxGrowth(void* arkode_mem, sunrealtype mx_growth);
SUNDIALS_EXPORT int ARKodeSetMinReduction(void* arkode_mem, sunrealtype eta_min);
SUNDIALS_EXPORT int ARKodeSetFixedStepBounds(void* arkode_mem, sunrealtype lb, sunrealtype ub);
SUNDIALS_EXPORT int ARKodeSetMaxFirstGrowth(void* arkode_mem, sunrealtype etamx1);
SUNDIALS_EXPORT int ARKodeSetMaxEFailGrowth(void* arkode_mem, sunrealtype etamxf);
SUNDIALS_EXPORT int ARKodeSetSmallNumEFails(void* arkode_mem, int small_nef);
SUNDIALS_EXPORT int ARKodeSetMaxCFailGrowth(void* arkode_mem, sunrealtype etacf);
SUNDIALS_EXPORT int ARKodeSetStabilityFn(void* arkode_mem, ARKExpStabFn EStab, void* estab_data);
SUNDIALS_EXPORT int ARKodeSetMaxErrTestFails(void* arkode_mem, int maxnef);
SUNDIALS_EXPORT int ARKodeSetInitStep(void* arkode_mem, sunrealtype hin);
SUNDIALS_EXPORT int ARKodeSetMinStep(void* arkode_mem, sunrealtype hmin);
SUNDIALS_EXPORT int ARKodeSetMaxStep(void* arkode_mem, sunrealtype hmax);
SUNDIALS_EXPORT int ARKodeSetMaxNumConstrFails(void* arkode_mem, int maxfails);
/** @} */

/** @name Implicit stages: as ARKStep's calls of the same names */
/** @{ */
SUNDIALS_EXPORT int ARKodeSetNonlinearSolver(void* arkode_mem, SUNNonlinearSolver NLS);
SUNDIALS_EXPORT int ARKodeSetLinear(void* arkode_mem, int timedepend);
SUNDIALS_EXPORT int ARKodeSetNonlinear(void* arkode_mem);
SUNDIALS_EXPORT int ARKodeSetNlsRhsFn(void* arkode_mem, ARKRhsFn nls_fi);
SUNDIALS_EXPORT int ARKodeSetDeduceImplicitRhs(void* arkode_mem, sunbooleantype deduce);
SUNDIALS_EXPORT int ARKodeSetNonlinCRDown(void* arkode_mem, sunrealtype crdown);
SUNDIALS_EXPORT int ARKodeSetNonlinRDiv(void* arkode_mem, sunrealtype rdiv);
SUNDIALS_EXPORT int ARKodeSetDeltaGammaMax(void* arkode_mem, sunrealtype dgmax);
SUNDIALS_EXPORT int ARKodeSetLSetupFrequency(void* arkode_mem, int msbp);
SUNDIALS_EXPORT int ARKodeSetPredictorMethod(void* arkode_mem, int method);
SUNDIALS_EXPORT int ARKodeSetMaxNonlinIters(void* arkode_mem, int maxcor);
SUNDIALS_EXPORT int ARKodeSetNonlinConvCoef(void* arkode_mem, sunrealtype nlscoef);
SUNDIALS_EXPORT int ARKodeSetStagePredictFn(void* arkode_mem, ARKStagePredictFn PredictStage);
SUNDIALS_EXPORT int ARKodeComputeState(void* arkode_mem, N_Vector zcor, N_Vector z);
SUNDIALS_EXPORT int ARKodeGetCurrentGamma(void* arkode_mem, sunrealtype* gamma);
SUNDIALS_EXPORT int ARKodeGetNonlinearSystemData(void* arkode_mem, sunrealtype* tcur,
                                                 N_Vector* zpred, N_Vector* z, N_Vector* Fi,
                                                 sunrealtype* gamma, N_Vector* sdata,
                                                 void** user_data);
/** @} */

/** @name The linear solver: as ARKStep's calls of the same names */
/** @{ */
SUNDIALS_EXPORT int ARKodeGetLinWorkSpace(void* arkode_mem, long int* lenrwLS, long int* leniwLS);
SUNDIALS_EXPORT int ARKodeGetNumJacEvals(void* arkode_mem, long int* njevals);
SUNDIALS_EXPORT int ARKodeGetNumPrecEvals(void* arkode_mem, long int* npevals);
SUNDIALS_EXPORT int ARKodeGetNumPrecSolves(void* arkode_mem, long int* npsolves);
SUNDIALS_EXPORT int ARKodeGetNumLinIters(void* arkode_mem, long int* nliters);
SUNDIALS_EXPORT int ARKodeGetNumLinConvFails(void* arkode_mem, long int* nlcfails);
SUNDIALS_EXPORT int ARKodeGetNumJTSetupEvals(void* arkode_mem, long int* njtsetups);
SUNDIALS_EXPORT int ARKodeGetNumJtimesEvals(void* arkode_mem, long int* njvevals);
SUNDIALS_EXPORT int ARKodeGetNumLinRhsEvals(void* arkode_mem, long int* nfevalsLS);
SUNDIALS_EXPORT int ARKodeGetLastLinFlag(void* arkode_mem, long int* flag);
SUNDIALS_EXPORT char* ARKodeGetLinReturnFlagName(long int flag);
SUNDIALS_EXPORT int ARKodeSetLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix A);
SUNDIALS_EXPORT int ARKodeSetJacFn(void* arkode_mem, ARKLsJacFn jac);
SUNDIALS_EXPORT int ARKodeSetJacEvalFrequency(void* arkode_mem, long int msbj);
SUNDIALS_EXPORT int ARKodeSetLinearSolutionScaling(void* arkode_mem, sunbooleantype onoff);
SUNDIALS_EXPORT int ARKodeSetEpsLin(void* arkode_mem, sunrealtype eplifac);
SUNDIALS_EXPORT int ARKodeSetLSNormFactor(void* arkode_mem, sunrealtype nrmfac);
SUNDIALS_EXPORT int ARKodeSetPreconditioner(void* arkode_mem, ARKLsPrecSetupFn psetup,
                                            ARKLsPrecSolveFn psolve);
SUNDIALS_EXPORT int ARKodeSetJacTimes(void* arkode_mem, ARKLsJacTimesSetupFn jtsetup,
                                      ARKLsJacTimesVecFn jtimes);
SUNDIALS_EXPORT int ARKodeSetJacTimesRhsFn(void* arkode_mem, ARKRhsFn jtimesRhsFn);
SUNDIALS_EXPORT int ARKodeSetLinSysFn(void* arkode_mem, ARKLsLinSysFn linsys);
/** @} */

/** @name The mass matrix: as ARKStep's calls of the same names */
/** @{ */
SUNDIALS_EXPORT int ARKodeGetCurrentMassMatrix(void* arkode_mem, SUNMatrix* M);
SUNDIALS_EXPORT int ARKodeGetMassWorkSpace(void* arkode_mem, long int* lenrwMLS,
                                           long int* leniwMLS);
SUNDIALS_EXPORT int ARKodeGetNumMassSetups(void* arkode_mem, long int* nmsetups);
SUNDIALS_EXPORT int ARKodeGetNumMassMultSetups(void* arkode_mem, long int* nmvsetups);
SUNDIALS_EXPORT int ARKodeGetNumMassMult(void* arkode_mem, long int* nmvevals);
SUNDIALS_EXPORT int ARKodeGetNumMassSolves(void* arkode_mem, long int* nmsolves);
SUNDIALS_EXPORT int ARKodeGetNumMassPrecEvals(void* arkode_mem, long int* nmpevals);
SUNDIALS_EXPORT int ARKodeGetNumMassPrecSolves(void* arkode_mem, long int* nmpsolves);
SUNDIALS_EXPORT int ARKodeGetNumMassIters(void* arkode_mem, long int* nmiters);
SUNDIALS_EXPORT int ARKodeGetNumMassConvFails(void* arkode_mem, long int* nmcfails);
SUNDIALS_EXPORT int ARKodeGetNumMTSetups(void* arkode_mem, long int* nmtsetups);
SUNDIALS_EXPORT int ARKodeGetLastMassFlag(void* arkode_mem, long int* flag);
SUNDIALS_EXPORT int ARKodeSetMassLinearSolver(void* arkode_mem, SUNLinearSolver LS, SUNMatrix M,
                                              sunbooleantype time_dep);
SUNDIALS_EXPORT int ARKodeSetMassFn(void* arkode_mem, ARKLsMassFn mass);
SUNDIALS_EXPORT int ARKodeSetMassEpsLin(void* arkode_mem, sunrealtype eplifac);
SUNDIALS_EXPORT int ARKodeSetMassLSNormFactor(void* arkode_mem, sunrealtype nrmfac);
SUNDIALS_EXPORT int ARKodeSetMassPreconditioner(void* arkode_mem, ARKLsMassPrecSetupFn psetup,
                                                ARKLsMassPrecSolveFn psolve);
SUNDIALS_EXPORT int ARKodeSetMassTimes(void* arkode_mem, ARKLsMassTimesSetupFn msetup,
                                       ARKLsMassTimesVecFn mtimes, void* mtimes_data);
/** @} */

/** @name Statistics: as ARKStep's calls of the same names */
/** @{ */
SUNDIALS_EXPORT int ARKodeGetNumStepAttempts(void* arkode_mem, long int* step_attempts);
SUNDIALS_EXPORT int ARKodeGetWorkSpace(void* arkode_mem, long int* lenrw, long int* leniw);
SUNDIALS_EXPORT int ARKodeGetNumSteps(void* arkode_mem, long int* nsteps);
SUNDIALS_EXPORT int ARKodeGetLastStep(void* arkode_mem, sunrealtype* hlast);
SUNDIALS_EXPORT int ARKodeGetCurrentStep(void* arkode_mem, sunrealtype* hcur);
SUNDIALS_EXPORT int ARKodeGetErrWeights(void* arkode_mem, N_Vector eweight);
SUNDIALS_EXPORT int ARKodeGetNumGEvals(void* arkode_mem, long int* ngevals);
SUNDIALS_EXPORT int ARKodeGetRootInfo(void* arkode_mem, int* rootsfound);
SUNDIALS_EXPORT int ARKodeGetUserData(void* arkode_mem, void** user_data);
SUNDIALS_EXPORT int ARKodeGetNumExpSteps(void* arkode_mem, long int* expsteps);
SUNDIALS_EXPORT int ARKodeGetNumAccSteps(void* arkode_mem, long int* accsteps);
SUNDIALS_EXPORT int ARKodeGetNumErrTestFails(void* arkode_mem, long int* netfails);
SUNDIALS_EXPORT int ARKodeGetEstLocalErrors(void* arkode_mem, N_Vector ele);
SUNDIALS_EXPORT int ARKodeGetActualInitStep(void* arkode_mem, sunrealtype* hinused);
SUNDIALS_EXPORT int ARKodeGetTolScaleFactor(void* arkode_mem, sunrealtype* tolsfac);
SUNDIALS_EXPORT int ARKodeGetNumConstrFails(void* arkode_mem, long int* nconstrfails);
SUNDIALS_EXPORT int ARKodeGetStepStats(void* arkode_mem, long int* nsteps, sunrealtype* hinused,
                                       sunrealtype* hlast, sunrealtype* hcur, sunrealtype* tcur);
SUNDIALS_EXPORT int ARKodeGetNumLinSolvSetups(void* arkode_mem, long int* nlinsetups);
SUNDIALS_EXPORT int ARKodeGetCurrentTime(void* arkode_mem, sunrealtype* tcur);
SUNDIALS_EXPORT int ARKodeGetCurrentState(void* arkode_mem, N_Vector* state);
SUNDIALS_EXPORT int ARKodeGetNumNonlinSolvIters(void* arkode_mem, long int* nniters);
SUNDIALS_EXPORT int ARKodeGetNumNonlinSolvConvFails(void* arkode_mem, long int* nnfails);
SUNDIALS_EXPORT int ARKodeGetNonlinSolvStats(void* arkode_mem, long int* nniters,
                                             long int* nnfails);
SUNDIALS_EXPORT int ARKodeGetNumStepSolveFails(void* arkode_mem, long int* nncfails);
SUNDIALS_EXPORT int ARKodeGetResWeights(void* arkode_mem, N_Vector rweight);
SUNDIALS_EXPORT int ARKodePrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt);
SUNDIALS_EXPORT int ARKodeWriteParameters(void* arkode_mem, FILE* fp);
SUNDIALS_EXPORT void ARKodePrintMem(void* arkode_mem, FILE* outfile);
/** @} */

/** Applies the arguments "ID.KEY VALUES", where a NULL id is "arkode". A key is a setter's name in
 * small letters, as in "arkode.max_num_steps 1000". There must be no file. */
SUNDIALS_EXPORT int ARKodeSetOptions(void* arkode_mem, const char* id, const char* file_name,
                                     int argc, char* argv[]);
/** Makes this integrator the fast solver of a multirate one. The stepper is the caller's to free.
 */
SUNDIALS_EXPORT int ARKodeCreateMRIStepInnerStepper(void* arkode_mem, MRIStepInnerStepper* stepper);
/** Wraps this integrator, which stays the caller's, for a splitting method. */
SUNDIALS_EXPORT int ARKodeCreateSUNStepper(void* arkode_mem, SUNStepper* stepper);
/** Has the solution at a stop time interpolated, where by default it is the last step's. */
SUNDIALS_EXPORT int ARKodeSetInterpolateStopTime(void* arkode_mem, sunbooleantype interp);
/** Removes the stop time. */
SUNDIALS_EXPORT int ARKodeClearStopTime(void* arkode_mem);
/** Before the first step after a start or a reset: takes the direction from the sign; 0 leaves it.
 */
SUNDIALS_EXPORT int ARKodeSetStepDirection(void* arkode_mem, sunrealtype stepdir);
/** A number with the sign of the steps; 0 until that is known. */
SUNDIALS_EXPORT int ARKodeGetStepDirection(void* arkode_mem, sunrealtype* stepdir);
/** Promises that the implicit part does not depend on t. Only the methods of gnomon/steppers.h save
 * an evaluation by it. */
SUNDIALS_EXPORT int ARKodeSetAutonomous(void* arkode_mem, sunbooleantype autonomous);
/** Uses a controller that stays the caller's; NULL selects the default. */
SUNDIALS_EXPORT int ARKodeSetAdaptController(void* arkode_mem, SUNAdaptController C);
/** Uses "Soderlind", "PID", "PI", "I", "ExpGus", "ImpGus", "ImExGus", "H0211", "H0321", "H211" or
 * "H312". */
SUNDIALS_EXPORT int ARKodeSetAdaptControllerByName(void* arkode_mem, const char* cname);
/** Adds that to the order which the controller is told (0). */
SUNDIALS_EXPORT int ARKodeSetAdaptivityAdjustment(void* arkode_mem, int adjust);
/** Records the steps from here on for an adjoint, with their states in a scheme that stays the
 * caller's. NULL ends that. */
SUNDIALS_EXPORT int ARKodeSetAdjointCheckpointScheme(void* arkode_mem,
                                                     SUNAdjointCheckpointScheme checkpoint_scheme);
/** Sets the number of the next step among the checkpoints. */
SUNDIALS_EXPORT int ARKodeSetAdjointCheckpointIndex(void* arkode_mem, suncountertype step_index);
/** Carries the rounding errors of the time, and of SPRKStep's state, from step to step. */
SUNDIALS_EXPORT int ARKodeSetUseCompensatedSums(void* arkode_mem, sunbooleantype onoff);
/** Starts to gather the local error estimates in that way. */
SUNDIALS_EXPORT int ARKodeSetAccumulatedErrorType(void* arkode_mem, ARKAccumError accum_type);
/** Starts the gathering anew. */
SUNDIALS_EXPORT int ARKodeResetAccumulatedError(void* arkode_mem);
/** What has been gathered, times the relative tolerance; ARK_WARNING if nothing is being. */
SUNDIALS_EXPORT int ARKodeGetAccumulatedError(void* arkode_mem, sunrealtype* accum_error);
/** The evaluations of one part of the right-hand side, from 0; of all for a negative index. */
SUNDIALS_EXPORT int ARKodeGetNumRhsEvals(void* arkode_mem, int partition_index,
                                         long int* num_rhs_evals);
/** The Jacobian that is kept, which stays the integrator's; NULL if none is. */
SUNDIALS_EXPORT int ARKodeGetJac(void* arkode_mem, SUNMatrix* J);
/** The time at which it was evaluated. */
SUNDIALS_EXPORT int ARKodeGetJacTime(void* arkode_mem, sunrealtype* t_J);
/** The steps before then. */
SUNDIALS_EXPORT int ARKodeGetJacNumSteps(void* arkode_mem, long int* nst_J);
/** Scales each step of ARKStep or ERKStep so that a convex function of the state changes as it
 * should. The method must have an order of 2 or more and no negative weight. Two NULLs end that. */
SUNDIALS_EXPORT int ARKodeSetRelaxFn(void* arkode_mem, ARKRelaxFn rfn, ARKRelaxJacFn rjac);
/** The factor on a step whose relaxation has failed (0.25). Here and below, a value out of range
 * selects the default. */
SUNDIALS_EXPORT int ARKodeSetRelaxEtaFail(void* arkode_mem, sunrealtype eta_rf);
/** The least scale that is accepted (0.8). */
SUNDIALS_EXPORT int ARKodeSetRelaxLowerBound(void* arkode_mem, sunrealtype lower);
/** The greatest (1.2). */
SUNDIALS_EXPORT int ARKodeSetRelaxUpperBound(void* arkode_mem, sunrealtype upper);
/** The failures that end a step (10). */
SUNDIALS_EXPORT int ARKodeSetRelaxMaxFails(void* arkode_mem, int max_fails);
/** The iterations for one scale (10). */
SUNDIALS_EXPORT int ARKodeSetRelaxMaxIters(void* arkode_mem, int max_iters);
/** Newton's method, which is the default, or Brent's. */
SUNDIALS_EXPORT int ARKodeSetRelaxSolver(void* arkode_mem, ARKRelaxSolver solver);
/** The residual at which the iteration ends (4 units of round-off). */
SUNDIALS_EXPORT int ARKodeSetRelaxResTol(void* arkode_mem, sunrealtype res_tol);
/** The change of the scale at which it ends (4 units of round-off, and 1e-14). */
SUNDIALS_EXPORT int ARKodeSetRelaxTol(void* arkode_mem, sunrealtype rel_tol, sunrealtype abs_tol);
/** The evaluations of that function. */
SUNDIALS_EXPORT int ARKodeGetNumRelaxFnEvals(void* arkode_mem, long int* r_evals);
/** Those of its gradient. */
SUNDIALS_EXPORT int ARKodeGetNumRelaxJacEvals(void* arkode_mem, long int* J_evals);
/** The relaxations that have failed. */
SUNDIALS_EXPORT int ARKodeGetNumRelaxFails(void* arkode_mem, long int* relax_fails);
/** Those whose scale was out of bounds. */
SUNDIALS_EXPORT int ARKodeGetNumRelaxBoundFails(void* arkode_mem, long int* fails);
/** Those whose iteration did not converge. */
SUNDIALS_EXPORT int ARKodeGetNumRelaxSolveFails(void* arkode_mem, long int* fails);
/** The iterations. */
SUNDIALS_EXPORT int ARKodeGetNumRelaxSolveIters(void* arkode_mem, long int* iters);

#ifdef __cplusplus
}
#endif

#endif
