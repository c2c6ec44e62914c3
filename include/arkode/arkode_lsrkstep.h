/** @file
 * LSRKStep: explicit methods for y' = f(t, y) whose storage does not grow with their stages.
 * Super-time-stepping (STS) is for diffusion, and takes the stages that its stability needs. The
 * others preserve strong stability (SSP). Calls return ARK_* flags.
 */
#ifndef GNOMON_ARKODE_LSRKSTEP_H
#define GNOMON_ARKODE_LSRKSTEP_H

#include <arkode/arkode.h>
#include <gnomon/api7.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Gives the eigenvalue of df/dy of greatest magnitude. Returns 0 unless it fails. */
typedef int (*ARKDomEigFn)(sunrealtype t, N_Vector y, N_Vector fn, sunrealtype* lambdaR,
                           sunrealtype* lambdaI, void* user_data, N_Vector temp1, N_Vector temp2,
                           N_Vector temp3);

/** Runge-Kutta-Chebyshev and -Legendre, and Ketcheson's SSP methods. The last number is the order.
 */
typedef enum {
  ARKODE_LSRK_RKC_2,
  ARKODE_LSRK_RKL_2,
  ARKODE_LSRK_SSP_S_2,
  ARKODE_LSRK_SSP_S_3,
  ARKODE_LSRK_SSP_10_4
} ARKODE_LSRKMethodType;

/** Creates an integrator with ARKODE_LSRK_RKC_2; NULL on failure. It needs the dominant eigenvalue,
 * from a function or an estimator. */
SUNDIALS_EXPORT void* LSRKStepCreateSTS(ARKRhsFn rhs, sunrealtype t0, N_Vector y0,
                                        SUNContext sunctx);
/** Creates one with ARKODE_LSRK_SSP_S_2. */
SUNDIALS_EXPORT void* LSRKStepCreateSSP(ARKRhsFn rhs, sunrealtype t0, N_Vector y0,
                                        SUNContext sunctx);
/** Starts a new run of the same size. */
SUNDIALS_EXPORT int LSRKStepReInitSTS(void* arkode_mem, ARKRhsFn rhs, sunrealtype t0, N_Vector y0);
/** The same. */
SUNDIALS_EXPORT int LSRKStepReInitSSP(void* arkode_mem, ARKRhsFn rhs, sunrealtype t0, N_Vector y0);
/** Chooses one of the first two methods. */
SUNDIALS_EXPORT int LSRKStepSetSTSMethod(void* arkode_mem, ARKODE_LSRKMethodType method);
/** Chooses one of the others, with its default number of stages. */
SUNDIALS_EXPORT int LSRKStepSetSSPMethod(void* arkode_mem, ARKODE_LSRKMethodType method);
/** The same by the name of the enumerator. */
SUNDIALS_EXPORT int LSRKStepSetSTSMethodByName(void* arkode_mem, const char* emethod);
/** The same by the name of the enumerator. */
SUNDIALS_EXPORT int LSRKStepSetSSPMethodByName(void* arkode_mem, const char* emethod);
/** Takes the eigenvalue from a function. */
SUNDIALS_EXPORT int LSRKStepSetDomEigFn(void* arkode_mem, ARKDomEigFn dom_eig);
/** Takes it from an estimator, which stays the caller's and gets differences of f as its products.
 */
SUNDIALS_EXPORT int LSRKStepSetDomEigEstimator(void* arkode_mem, SUNDomEigEstimator DEE);
/** The steps after which it is renewed, as it is after a failed one: 0 for never, negative for the
 * default of 25. */
SUNDIALS_EXPORT int LSRKStepSetDomEigFrequency(void* arkode_mem, long int nsteps);
/** The most stages of a step; below 2 for the default of 200. An adaptive step is kept short
 * enough. */
SUNDIALS_EXPORT int LSRKStepSetMaxNumStages(void* arkode_mem, int stage_max_limit);
/** The factor on the eigenvalue; below 1 for the default of 1.01. */
SUNDIALS_EXPORT int LSRKStepSetDomEigSafetyFactor(void* arkode_mem, sunrealtype dom_eig_safety);
/** The power iterations before the first estimate; negative for the estimator's own number. */
SUNDIALS_EXPORT int LSRKStepSetNumDomEigEstInitPreprocessIters(void* arkode_mem, int num_iters);
/** Those before each later one (0). */
SUNDIALS_EXPORT int LSRKStepSetNumDomEigEstPreprocessIters(void* arkode_mem, int num_iters);
/** The stages: 2 or more at order 2 (10), and a square from 4 on at order 3 (9). 0 selects the
 * default. */
SUNDIALS_EXPORT int LSRKStepSetNumSSPStages(void* arkode_mem, int num_of_stages);
/** How often the eigenvalue has been renewed. */
SUNDIALS_EXPORT int LSRKStepGetNumDomEigUpdates(void* arkode_mem, long int* dom_eig_num_evals);
/** The most stages that a step has had. */
SUNDIALS_EXPORT int LSRKStepGetMaxNumStages(void* arkode_mem, int* stage_max);
/** The evaluations of f for the estimator's products. */
SUNDIALS_EXPORT int LSRKStepGetNumDomEigEstRhsEvals(void* arkode_mem, long int* nfeDQ);
/** The estimator's iterations. */
SUNDIALS_EXPORT int LSRKStepGetNumDomEigEstIters(void* arkode_mem, long int* num_iters);

#ifdef __cplusplus
}
#endif

#endif
