/** @file
 * The constants and callback types that ARKStep, ERKStep and MRIStep share.
 */
#ifndef GNOMON_ARKODE_H
#define GNOMON_ARKODE_H

#include <arkode/arkode_butcher.h>
#include <stdio.h>
#include <sundials/sundials_context.h>
#include <sundials/sundials_nvector.h>

/* The tasks of an Evolve call. */
#define ARK_NORMAL 1   /**< Step past tout, and interpolate to it. */
#define ARK_ONE_STEP 2 /**< Take one step, and return at its end. */

/* The step controllers. */
#define ARK_ADAPT_CUSTOM (-1) /**< A function of the program's. */
#define ARK_ADAPT_PID 0       /**< From the errors of the last three steps. */
#define ARK_ADAPT_PI 1        /**< From those of the last two. */
#define ARK_ADAPT_I 2         /**< From that of the last step alone. */
#define ARK_ADAPT_EXP_GUS 3   /**< Gustafsson's, for explicit methods. */
#define ARK_ADAPT_IMP_GUS 4   /**< Gustafsson's, for implicit methods. */
#define ARK_ADAPT_IMEX_GUS 5  /**< The shorter step of those two. */

/* Where an inner stepper's right-hand side is asked for: at the start of a run, at the end of a
 * step, or elsewhere. */
#define ARK_FULLRHS_START 0 /**< f is wanted at the start of a run. */
#define ARK_FULLRHS_END 1   /**< f is wanted at the end of a step. */
#define ARK_FULLRHS_OTHER 2 /**< f is wanted at any other point. */

/* The interpolants. */
#define ARK_INTERP_MAX_DEGREE 5 /**< The highest degree of either. */
#define ARK_INTERP_HERMITE 0    /**< From the states and slopes of the last step. */
#define ARK_INTERP_LAGRANGE 1   /**< From the states of the last few steps. */

/* What the calls return. Negative flags are failures. */
#define ARK_SUCCESS 0                    /**< The call has done what it was asked to. */
#define ARK_TSTOP_RETURN 1               /**< Success: the stop time has been reached. */
#define ARK_ROOT_RETURN 2                /**< Success: a root function has a root here. */
#define ARK_WARNING 99                   /**< Marks a message that reports no failure. */
#define ARK_TOO_MUCH_WORK (-1)           /**< The step limit came before tout. */
#define ARK_TOO_MUCH_ACC (-2)            /**< The tolerances are below the round-off in y. */
#define ARK_ERR_FAILURE (-3)             /**< The error test failed too often in one step. */
#define ARK_CONV_FAILURE (-4)            /**< The nonlinear solve failed too often in one step. */
#define ARK_LINIT_FAIL (-5)              /**< The linear solver could not be initialised. */
#define ARK_LSETUP_FAIL (-6)             /**< The Jacobian or the linear set-up has failed. */
#define ARK_LSOLVE_FAIL (-7)             /**< A linear solve has failed beyond recovery. */
#define ARK_RHSFUNC_FAIL (-8)            /**< f has returned a negative value. */
#define ARK_FIRST_RHSFUNC_ERR (-9)       /**< f has failed at the initial state. */
#define ARK_REPTD_RHSFUNC_ERR (-10)      /**< f kept asking for a shorter step. */
#define ARK_UNREC_RHSFUNC_ERR (-11)      /**< f has failed where no shorter step helps. */
#define ARK_RTFUNC_FAIL (-12)            /**< A root function has failed. */
#define ARK_LFREE_FAIL (-13)             /**< The linear solver could not be freed. */
#define ARK_MASSINIT_FAIL (-14)          /**< The mass matrix solver could not be initialised. */
#define ARK_MASSSETUP_FAIL (-15)         /**< The mass matrix or its set-up has failed. */
#define ARK_MASSSOLVE_FAIL (-16)         /**< A solve with the mass matrix has failed. */
#define ARK_MASSFREE_FAIL (-17)          /**< The mass matrix solver could not be freed. */
#define ARK_MASSMULT_FAIL (-18)          /**< A product with the mass matrix has failed. */
#define ARK_CONSTR_FAIL (-19)            /**< No step meets the inequality constraints. */
#define ARK_MEM_FAIL (-20)               /**< Memory has run out. */
#define ARK_MEM_NULL (-21)               /**< The handle is NULL. */
#define ARK_ILL_INPUT (-22)              /**< An argument or setting is not valid. */
#define ARK_NO_MALLOC (-23)              /**< The integrator has not been initialised. */
#define ARK_BAD_K (-24)                  /**< The order of the derivative is out of range. */
#define ARK_BAD_T (-25)                  /**< The time is outside the last step. */
#define ARK_BAD_DKY (-26)                /**< The vector for the result is not usable. */
#define ARK_TOO_CLOSE (-27)              /**< tout is too close to t0 to start. */
#define ARK_VECTOROP_ERR (-28)           /**< A vector operation has failed. */
#define ARK_NLS_INIT_FAIL (-29)          /**< The nonlinear solver could not be initialised. */
#define ARK_NLS_SETUP_FAIL (-30)         /**< The nonlinear solver's set-up has failed. */
#define ARK_NLS_SETUP_RECVR (-31)        /**< The same, but a shorter step may help. */
#define ARK_NLS_OP_ERR (-32)             /**< A call of the nonlinear solver has failed. */
#define ARK_INNERSTEP_ATTACH_ERR (-33)   /**< MRIStep's inner stepper is not usable. */
#define ARK_INNERSTEP_FAIL (-34)         /**< MRIStep's inner stepper has failed. */
#define ARK_OUTERTOINNER_FAIL (-35)      /**< The function before a fast solve has failed. */
#define ARK_INNERTOOUTER_FAIL (-36)      /**< The function after a fast solve has failed. */
#define ARK_POSTPROCESS_FAIL (-37)       /**< The older name of the next flag. */
#define ARK_POSTPROCESS_STEP_FAIL (-37)  /**< The function after a step has failed. */
#define ARK_POSTPROCESS_STAGE_FAIL (-38) /**< The function after a stage has failed. */
#define ARK_USER_PREDICT_FAIL (-39)      /**< The program's stage predictor has failed. */
#define ARK_INTERP_FAIL (-40)            /**< The interpolant could not be set or evaluated. */
#define ARK_INVALID_TABLE (-41)          /**< The method's table is not valid. */
#define ARK_CONTEXT_ERR (-42)            /**< The context is not usable. */
#define ARK_UNRECOGNIZED_ERROR (-99)     /**< A failure that has no other flag. */

#ifdef __cplusplus
extern "C" {
#endif

/** Evaluates a right-hand side. Returns 0, a positive value to ask for a shorter step, or a
 * negative one to stop. */
typedef int (*ARKRhsFn)(sunrealtype t, N_Vector y, N_Vector ydot, void* user_data);
/** Evaluates the root functions. Like those below, it returns 0 unless it fails. */
typedef int (*ARKRootFn)(sunrealtype t, N_Vector y, sunrealtype* gout, void* user_data);
/** Computes positive error weights. */
typedef int (*ARKEwtFn)(N_Vector y, N_Vector ewt, void* user_data);
/** Computes positive residual weights. */
typedef int (*ARKRwtFn)(N_Vector y, N_Vector rwt, void* user_data);
/** Proposes the next step from the latest three sizes and errors, the newest first, and the orders
 * of the method and of its embedding. */
typedef int (*ARKAdaptFn)(N_Vector y, sunrealtype t, sunrealtype h1, sunrealtype h2, sunrealtype h3,
                          sunrealtype e1, sunrealtype e2, sunrealtype e3, int q, int p,
                          sunrealtype* hnew, void* user_data);
/** Gives the longest stable step; a value that is not positive sets no limit. */
typedef int (*ARKExpStabFn)(N_Vector y, sunrealtype t, sunrealtype* hstab, void* user_data);
/** Gives `y` the shape of `ytemplate`. */
typedef int (*ARKVecResizeFn)(N_Vector y, N_Vector ytemplate, void* user_data);
/** Receives a stage or an accepted state. */
typedef int (*ARKPostProcessFn)(sunrealtype t, N_Vector y, void* user_data);
/** Improves the first guess of an implicit stage. A positive value asks for a shorter step. */
typedef int (*ARKStagePredictFn)(sunrealtype t, N_Vector zpred, void* user_data);
/** Receives an error or, with the code ARK_WARNING, a warning. */
typedef void (*ARKErrHandlerFn)(int error_code, const char* module, const char* function, char* msg,
                                void* user_data);

/** What solves the fast problem of a multirate method. */
typedef struct _MRIStepInnerStepper* MRIStepInnerStepper;

#if GNOMON_API_6_7
/** @name The flags of relaxation and of controllers */
/** @{ */
#define ARK_RELAX_FAIL (-43)      /**< Relaxation has failed too often in one step. */
#define ARK_RELAX_MEM_NULL (-44)  /**< No relaxation function has been set. */
#define ARK_RELAX_FUNC_FAIL (-45) /**< The relaxation function has failed. */
#define ARK_RELAX_JAC_FAIL (-46)  /**< Its gradient has failed. */
#define ARK_CONTROLLER_ERR (-47)  /**< The step controller has failed. */
/** @} */

/** The function that relaxation looks after. Returns what an ARKRhsFn does. */
typedef int (*ARKRelaxFn)(N_Vector y, sunrealtype* r, void* user_data);
/** Its gradient. */
typedef int (*ARKRelaxJacFn)(N_Vector y, N_Vector J, void* user_data);
typedef enum { ARK_RELAX_BRENT, ARK_RELAX_NEWTON } ARKRelaxSolver;
#endif

#ifdef __cplusplus
}
#endif

#if GNOMON_API_7
#include <arkode/arkode_calls.h>
#endif

#endif
