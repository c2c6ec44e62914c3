/** @file
 * Checkpoints at a fixed interval of steps, in libsundials_arkode.
 */
#ifndef GNOMON_SUNADJOINTCHECKPOINTSCHEME_FIXED_H
#define GNOMON_SUNADJOINTCHECKPOINTSCHEME_FIXED_H

#include <gnomon/api7.h>
#include <sundials/sundials_core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Makes a scheme that keeps the state at every `interval`-th step, and all between two of those
 * while the adjoint is there. With `keep` they also serve later adjoints. States are clones, so the
 * helper and the estimate of their number are not used. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_Create_Fixed(
    SUNDataIOMode io_mode, SUNMemoryHelper mem_helper, suncountertype interval,
    suncountertype estimate, sunbooleantype keep, SUNContext sunctx,
    SUNAdjointCheckpointScheme* check_scheme_ptr);

/** @name The operations of sundials_adjointcheckpointscheme.h */
/** @{ */
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_NeedsSaving_Fixed(
    SUNAdjointCheckpointScheme check_scheme, suncountertype step_num, suncountertype stage_num,
    sunrealtype t, sunbooleantype* yes_or_no);
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_InsertVector_Fixed(
    SUNAdjointCheckpointScheme check_scheme, suncountertype step_num, suncountertype stage_num,
    sunrealtype t, N_Vector state);
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_LoadVector_Fixed(
    SUNAdjointCheckpointScheme check_scheme, suncountertype step_num, suncountertype stage_num,
    sunbooleantype peek, N_Vector* out, sunrealtype* tout);
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_EnableDense_Fixed(
    SUNAdjointCheckpointScheme check_scheme, sunbooleantype on_or_off);
SUNDIALS_EXPORT SUNErrCode
SUNAdjointCheckpointScheme_Destroy_Fixed(SUNAdjointCheckpointScheme* check_scheme_ptr);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
