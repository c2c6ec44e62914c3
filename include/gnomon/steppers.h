/** @file
 * More families of one-step methods, in libsundials_arkode.
 *
 * Each Create function returns an ARKStep integrator with another kind of method, or NULL. The
 * ARKStep calls do all the rest: tolerances, the linear solver, Evolve, GetDky, roots, statistics
 * and Free. Only those on Butcher tables do not apply. Calls return one of the ARK_* flags.
 */
#ifndef GNOMON_STEPPERS_H
#define GNOMON_STEPPERS_H

#include <arkode/arkode_arkstep.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Makes an integrator of M y' = f(t, y) by a Rosenbrock method, at first "rodas5p". A step takes
 * linear solves and no iteration. It needs a linear solver. */
SUNDIALS_EXPORT void* GnRosStepCreate(ARKRhsFn f, sunrealtype t0, N_Vector y0, SUNContext context);
/** Chooses "ros2", "ros3pw", "ros34pw2", "rodas3", "ros3", "rodas4" or "rodas5p". */
SUNDIALS_EXPORT int GnRosStepSetMethod(void* arkode_mem, const char* name);
/** Copies a method of up to 24 stages
 *
 *     M k_i = h f(t + alpha_i h, y + sum alpha_ij k_j) + h J sum gamma_ij k_j + gamma_i h^2 df/dt
 *
 * where alpha_i and gamma_i are the row sums. The square matrices are by rows, and the diagonal of
 * gamma is one positive value. The step is sum b_i k_i. Without `embedded` weights it needs a fixed
 * step. A W-method keeps its order with any matrix in place of J. Output is by Lagrange's
 * polynomial.
 */
SUNDIALS_EXPORT int GnRosStepSetTable(void* arkode_mem, int stages, int order, int embedding_order,
                                      sunbooleantype is_w_method, const sunrealtype* alpha,
                                      const sunrealtype* gamma, const sunrealtype* b,
                                      const sunrealtype* embedded);

/** Makes an integrator of M y' = fe + fi by extrapolation of linearly implicit Euler steps, with
 * the Jacobian of fi alone. fe may be NULL. ARKStepSetOrder chooses the order, from 2 to 6 (4). The
 * GnRosStep calls below apply to it too. */
SUNDIALS_EXPORT void* GnExtStepCreate(ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0,
                                      SUNContext context);

/** Sets a constant M, which stays the caller's and is of the same kind as the linear solver's
 * matrix. It may be singular, for a DAE of index 1; the algebraic variables are then made
 * consistent at each start. A matrix-free M is set by ARKStepSetMassLinearSolver, with NULL for the
 * solver and the matrix, and ARKStepSetMassTimes. */
SUNDIALS_EXPORT int GnRosStepSetMassMatrix(void* arkode_mem, SUNMatrix mass);
/** Promises that f does not depend on t, which saves one evaluation in each step. */
SUNDIALS_EXPORT int GnRosStepSetAutonomous(void* arkode_mem, sunbooleantype autonomous);
/** Sets df/dt; NULL selects a difference. */
SUNDIALS_EXPORT int GnRosStepSetTimeDerivative(void* arkode_mem, ARKRhsFn derivative);
/** Keeps a Jacobian for up to that many steps (1), or until one fails or they have grown fourfold.
 * More than 1 needs a W-method: "ros2", "ros34pw2" or extrapolation. Steps then keep their size,
 * and so their factors, unless they can grow by half. */
SUNDIALS_EXPORT int GnRosStepSetJacobianReuse(void* arkode_mem, long int steps);

/** Makes an integrator of M y' = f(t, y) by a general linear method, at first "irks2". */
SUNDIALS_EXPORT void* GnGlmStepCreate(ARKRhsFn f, sunrealtype t0, N_Vector y0, SUNContext context);
/** Chooses "irks1" to "irks3", which are for stiff problems and need a linear solver. Or it chooses
 * one of the explicit methods that estimate the global error: "glee23", "glee24", "glee-exrk2a" of
 * order 2, and "glee35", "glee-rk32g1" of order 3. */
SUNDIALS_EXPORT int GnGlmStepSetMethod(void* arkode_mem, const char* name);
/** The estimate of the exact solution minus the computed one, at a time within the last step. It
 * counts from the last start, reset or change of method. */
SUNDIALS_EXPORT int GnGlmStepGetGlobalError(void* arkode_mem, sunrealtype t, N_Vector error);

/** The acceleration of a system of second order. Returns what an ARKRhsFn does. */
typedef int (*GnAccelerationFn)(sunrealtype t, N_Vector u, N_Vector v, N_Vector f, void* user_data);

/** Makes an integrator of M y' = f(t, y) by the generalised alpha method. It needs a linear solver.
 */
SUNDIALS_EXPORT void* GnAlphaStepCreate(ARKRhsFn f, sunrealtype t0, N_Vector y0,
                                        SUNContext context);
/** The same for M u'' = f(t, u, u'). The state is u, and the linear systems have its size. */
SUNDIALS_EXPORT void* GnAlphaStepCreateSecondOrder(GnAccelerationFn f, sunrealtype t0, N_Vector u0,
                                                   N_Vector v0, SUNContext context);
/** The share of the highest frequencies that one step leaves, from 0 to 1 (0.5). */
SUNDIALS_EXPORT int GnAlphaStepSetSpectralRadius(void* arkode_mem, sunrealtype radius);
/** Sets u', together with a reset or in the handler of an event. Without this it goes on as it is.
 */
SUNDIALS_EXPORT int GnAlphaStepSetVelocity(void* arkode_mem, N_Vector v);
/** Gives u' at a time within the last step. */
SUNDIALS_EXPORT int GnAlphaStepGetVelocity(void* arkode_mem, sunrealtype t, N_Vector v);
/** For the Jacobian or preconditioner of a system of second order, whose J is df/du + shift df/dv.
 * The velocity is that of the point, and stays the integrator's. */
SUNDIALS_EXPORT int GnAlphaStepGetStage(void* arkode_mem, sunrealtype* shift, N_Vector* v);

/** Gives ARKStep the theta method for its implicit part, with 0 < theta <= 1: backward Euler for 1.
 * At the `endpoints` it weights the slopes there, as Crank-Nicolson does for 1/2; otherwise it
 * takes the slope in between, as the midpoint rule does. */
SUNDIALS_EXPORT int GnARKStepSetTheta(void* arkode_mem, sunrealtype theta,
                                      sunbooleantype endpoints);

#ifdef __cplusplus
}
#endif

#endif
