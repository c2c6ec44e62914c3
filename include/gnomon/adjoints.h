/** @file
 * More for the discrete adjoints of ARKStep and ERKStep, in libsundials_arkode: the tangent-linear
 * model, integrals, jumps and binomial checkpoints.
 *
 * "A vector of sensitivities" is a ManyVector with a subvector for the states and perhaps one for
 * the parameters; without parameters it may also be a plain vector. Callbacks return 0 unless they
 * fail.
 */
#ifndef GNOMON_ADJOINTS_H
#define GNOMON_ADJOINTS_H

#include <arkode/arkode.h>
#include <gnomon/api7.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Gives the integrand g of an objective, and its gradient as a vector of sensitivities, which
 * arrives zeroed. */
typedef int (*GnIntegrandFn)(sunrealtype t, N_Vector y, sunrealtype* g, N_Vector gradient,
                             void* user_data);
/** Takes `sens` through a jump of the state at t: it multiplies it by the derivative of the jump
 * for a tangent, and by the transpose of that for an adjoint. If the time of the jump depends on
 * the state, that is the saltation matrix. */
typedef int (*GnJumpFn)(sunrealtype t, N_Vector before, N_Vector after, N_Vector sens,
                        void* user_data);
/** Fills in dfi/dy for a tangent, and its transpose for an adjoint. The matrix arrives zeroed. */
typedef int (*GnStageMatrixFn)(sunrealtype t, N_Vector y, SUNMatrix matrix, void* user_data);

/** Makes the tangent-linear counterpart of ARKStepCreateAdjointStepper, also for ERKStep. It goes
 * from the start of the recorded run to `tf`, with `s0` for the changes of y0 and p. For such
 * changes (v, w) in `sens`, each function puts df/dy v + df/dp w into the first subvector of
 * `sens_dot`. The SUNAdjointStepper calls and those below apply. Returns an ARK_* flag. */
SUNDIALS_EXPORT int GnARKStepCreateTangentStepper(void* arkode_mem, SUNAdjRhsFn fe, SUNAdjRhsFn fi,
                                                  sunrealtype tf, N_Vector s0, SUNContext context,
                                                  SUNAdjointStepper* stepper);
/** Adds the integral of g over the run, by the method's own weights, to the objective; NULL for
 * none. */
SUNDIALS_EXPORT SUNErrCode GnAdjointStepperSetIntegrand(SUNAdjointStepper stepper,
                                                        GnIntegrandFn integrand);
/** That integral over the steps so far, and for a tangent its change. For an adjoint the change is
 * 0, since the gradient is among the sensitivities. */
SUNDIALS_EXPORT SUNErrCode GnAdjointStepperGetIntegral(SUNAdjointStepper stepper,
                                                       sunrealtype* value, sunrealtype* change);
/** Has `jump` called wherever the run went on from a state that an event's handler or ARKodeReset
 * had set. Without it, the sensitivities pass there unchanged. */
SUNDIALS_EXPORT SUNErrCode GnAdjointStepperSetJump(SUNAdjointStepper stepper, GnJumpFn jump);
/** Sets the solver for implicit stages, in place of GMRES without a preconditioner. It and the
 * matrix stay the caller's. An iterative solver needs neither the matrix nor `fill`, and keeps any
 * preconditioner that it has. */
SUNDIALS_EXPORT SUNErrCode GnAdjointStepperSetLinearSolver(SUNAdjointStepper stepper,
                                                           SUNLinearSolver solver, SUNMatrix matrix,
                                                           GnStageMatrixFn fill);

/** Makes a scheme that holds no more than `checkpoints` states. For a run of `steps` steps, it
 * places them so that the adjoint takes the fewest steps again (Griewank and Walther). A run of
 * another length only takes more. */
SUNDIALS_EXPORT SUNErrCode
GnAdjointCheckpointSchemeCreateBinomial(suncountertype steps, suncountertype checkpoints,
                                        SUNContext context, SUNAdjointCheckpointScheme* scheme);

#ifdef __cplusplus
}
#endif

#endif
