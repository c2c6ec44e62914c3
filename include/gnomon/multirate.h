/** @file
 * More multirate methods, in libsundials_arkode. Calls return one of the ARK_* flags.
 */
#ifndef GNOMON_MULTIRATE_H
#define GNOMON_MULTIRATE_H

#include <arkode/arkode_mristep.h>
#include <gnomon/api7.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Gives an MRIStep with an explicit slow part one of these methods of order 4: "rmis38", the
 * relaxed method of Sexton and Reynolds on Kutta's 3/8 rule, or "mis54", the extended one of Bauer
 * and Knoth, which needs a fixed step. */
SUNDIALS_EXPORT int GnMRIStepSetMethod(void* arkode_mem, const char* name);
/** Makes the relaxed method of an explicit table with sorted abscissae. It takes the stages of the
 * table's MIS method, and sums the whole slopes there with the table's weights. The MIS step is its
 * embedding, of order p; 0 for none. The inner stepper must have a full right-hand side. */
SUNDIALS_EXPORT int GnMRIStepSetRelaxedTable(void* arkode_mem, ARKodeButcherTable table, int q,
                                             int p);
/** Copies an extended MIS method. With D_j = Y_j - y and d_i for the sum of row i of beta, stage i
 * solves
 *
 *     z' = fast(z) + sum (gamma_ij D_j / h + beta_ij fse(Y_j)) / d_i
 *
 * for a time d_i h, from y + sum alpha_ij D_j. The square matrices are by rows and zero from the
 * diagonal on. The first stage is y, and the last is the step. With gamma, the fast part must not
 * depend on t. */
SUNDIALS_EXPORT int GnMRIStepSetExtendedTable(void* arkode_mem, int stages, int order,
                                              const sunrealtype* alpha, const sunrealtype* beta,
                                              const sunrealtype* gamma);

/** Makes an integrator of y' = f(t, y) by a multirate exponential Rosenbrock method (Luan,
 * Chinomona and Reynolds), or NULL. Each step linearises f, and solves that linear problem in small
 * steps that need only products with df/dy. The ARKode calls do the rest; it needs a fixed step,
 * and ARKodeSetOrder chooses from 2 to 6 (4). */
SUNDIALS_EXPORT void* GnMerbStepCreate(ARKRhsFn f, ARKLsJacTimesVecFn jtimes, sunrealtype t0,
                                       N_Vector y0, SUNContext context);
/** Sets df/dt; NULL selects a difference. */
SUNDIALS_EXPORT int GnMerbStepSetTimeDerivative(void* arkode_mem, ARKRhsFn derivative);
/** The ERKStep of the small steps, for setting its tolerances, method or step. It stays the
 * integrator's, and so does its user data. */
SUNDIALS_EXPORT int GnMerbStepGetFastIntegrator(void* arkode_mem, void** fast);

#ifdef __cplusplus
}
#endif

#endif
