/** @file
 * ForcingStep: a method of order 1 with a fixed step, for y' = f1 + f2. The mean slope of the first
 * part over a step forces the second. Calls return ARK_* flags.
 */
#ifndef GNOMON_ARKODE_FORCINGSTEP_H
#define GNOMON_ARKODE_FORCINGSTEP_H

#include <arkode/arkode.h>
#include <gnomon/api7.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Creates an integrator over two steppers, which stay the caller's; NULL on failure. Both must
 * evolve, reset and stop at a time, and the second must take a forcing. */
SUNDIALS_EXPORT void* ForcingStepCreate(SUNStepper stepper1, SUNStepper stepper2, sunrealtype t0,
                                        N_Vector y0, SUNContext sunctx);
/** Starts a new run of the same size. */
SUNDIALS_EXPORT int ForcingStepReInit(void* arkode_mem, SUNStepper stepper1, SUNStepper stepper2,
                                      sunrealtype t0, N_Vector y0);
/** How often part 0 or 1 has been solved; both for a negative number. */
SUNDIALS_EXPORT int ForcingStepGetNumEvolves(void* arkode_mem, int partition, long int* evolves);

#ifdef __cplusplus
}
#endif

#endif
