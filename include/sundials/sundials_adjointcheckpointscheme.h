/** @file
 * Decides which states of a run are kept for its adjoint, and keeps them. Steps count from 0.
 * ARKODE offers the state at the start of each, as stage 0.
 */
#ifndef GNOMON_SUNDIALS_ADJOINTCHECKPOINTSCHEME_H
#define GNOMON_SUNDIALS_ADJOINTCHECKPOINTSCHEME_H

#include <gnomon/api7.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct SUNAdjointCheckpointScheme_* SUNAdjointCheckpointScheme;

/** Whether the state of that stage is to be kept. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_NeedsSaving(
    SUNAdjointCheckpointScheme check_scheme, suncountertype step_num, suncountertype stage_num,
    sunrealtype t, sunbooleantype* yes_or_no);
/** Keeps a copy of it. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_InsertVector(
    SUNAdjointCheckpointScheme check_scheme, suncountertype step_num, suncountertype stage_num,
    sunrealtype t, N_Vector state);
/** Copies it into *out, or gives SUN_ERR_CHECKPOINT_NOT_FOUND. Unless this is a peek, the scheme
 * may then drop it. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_LoadVector(
    SUNAdjointCheckpointScheme check_scheme, suncountertype step_num, suncountertype stage_num,
    sunbooleantype peek, N_Vector* out, sunrealtype* tout);
/** Is switched on while lost states are computed again. */
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_EnableDense(
    SUNAdjointCheckpointScheme check_scheme, sunbooleantype on_or_off);
/** Frees it and clears the handle. */
SUNDIALS_EXPORT SUNErrCode
SUNAdjointCheckpointScheme_Destroy(SUNAdjointCheckpointScheme* check_scheme);

/** @name For an implementation: an empty scheme, its data, and the functions behind the calls
 * above. The destroy function frees the data */
/** @{ */
typedef SUNErrCode (*SUNAdjointCheckpointSchemeNeedsSavingFn)(
    SUNAdjointCheckpointScheme check_scheme, suncountertype step_num, suncountertype stage_num,
    sunrealtype t, sunbooleantype* yes_or_no);
typedef SUNErrCode (*SUNAdjointCheckpointSchemeInsertVectorFn)(
    SUNAdjointCheckpointScheme check_scheme, suncountertype step_num, suncountertype stage_num,
    sunrealtype t, N_Vector state);
typedef SUNErrCode (*SUNAdjointCheckpointSchemeLoadVectorFn)(
    SUNAdjointCheckpointScheme check_scheme, suncountertype step_num, suncountertype stage_num,
    sunbooleantype peek, N_Vector* out, sunrealtype* tout);
typedef SUNErrCode (*SUNAdjointCheckpointSchemeEnableDenseFn)(
    SUNAdjointCheckpointScheme check_scheme, sunbooleantype on_or_off);
typedef SUNErrCode (*SUNAdjointCheckpointSchemeDestroyFn)(SUNAdjointCheckpointScheme* check_scheme);
SUNDIALS_EXPORT SUNErrCode
SUNAdjointCheckpointScheme_NewEmpty(SUNContext sunctx, SUNAdjointCheckpointScheme* check_scheme);
SUNDIALS_EXPORT SUNErrCode
SUNAdjointCheckpointScheme_SetContent(SUNAdjointCheckpointScheme check_scheme, void* content);
SUNDIALS_EXPORT SUNErrCode
SUNAdjointCheckpointScheme_GetContent(SUNAdjointCheckpointScheme check_scheme, void** content);
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_SetNeedsSavingFn(
    SUNAdjointCheckpointScheme check_scheme, SUNAdjointCheckpointSchemeNeedsSavingFn fn);
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_SetInsertVectorFn(
    SUNAdjointCheckpointScheme check_scheme, SUNAdjointCheckpointSchemeInsertVectorFn fn);
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_SetLoadVectorFn(
    SUNAdjointCheckpointScheme check_scheme, SUNAdjointCheckpointSchemeLoadVectorFn fn);
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_SetEnableDenseFn(
    SUNAdjointCheckpointScheme check_scheme, SUNAdjointCheckpointSchemeEnableDenseFn fn);
SUNDIALS_EXPORT SUNErrCode SUNAdjointCheckpointScheme_SetDestroyFn(
    SUNAdjointCheckpointScheme check_scheme, SUNAdjointCheckpointSchemeDestroyFn fn);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
