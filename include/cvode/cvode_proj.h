/** @file
 * Projection of each BDF step onto an invariant of the solution. Calls return CV_* flags. All but
 * CVodeSetProjFn need a function to be set.
 */
#ifndef GNOMON_CVODE_PROJ_H
#define GNOMON_CVODE_PROJ_H

#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Finds `corr` such that ycur + corr meets the invariant to within `epsProj` in the weighted norm.
 * Unless `err` is NULL, projects that error estimate in place too. */
typedef int (*CVProjFn)(sunrealtype t, N_Vector ycur, N_Vector corr, sunrealtype epsProj,
                        N_Vector err, void* user_data);

/** Switches projection on. */
SUNDIALS_EXPORT int CVodeSetProjFn(void* cvode_mem, CVProjFn pfun);
/** Whether the error estimate is projected (on). */
SUNDIALS_EXPORT int CVodeSetProjErrEst(void* cvode_mem, sunbooleantype onoff);
/** The steps between projections (1); 0 switches them off. */
SUNDIALS_EXPORT int CVodeSetProjFrequency(void* cvode_mem, long int proj_freq);
/** The failed projections allowed in one step (10). */
SUNDIALS_EXPORT int CVodeSetMaxNumProjFails(void* cvode_mem, int max_fails);
/** The tolerance that the function receives (0.1). */
SUNDIALS_EXPORT int CVodeSetEpsProj(void* cvode_mem, sunrealtype eps);
/** The factor on the step after a failed projection (0.25). */
SUNDIALS_EXPORT int CVodeSetProjFailEta(void* cvode_mem, sunrealtype eta);
/** The calls of the function. */
SUNDIALS_EXPORT int CVodeGetNumProjEvals(void* cvode_mem, long int* nproj);
/** The calls that failed. */
SUNDIALS_EXPORT int CVodeGetNumProjFails(void* cvode_mem, long int* nprf);

#ifdef __cplusplus
}
#endif

#endif
