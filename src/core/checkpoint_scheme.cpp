// The SUNAdjointCheckpointScheme handle.
#include "core/checkpoint_scheme.hpp"

#include "core/opaque.hpp"

using namespace gnomon::opaque;
using Scheme = SUNAdjointCheckpointScheme_;

SUNErrCode SUNAdjointCheckpointScheme_NewEmpty(SUNContext sunctx,
                                               SUNAdjointCheckpointScheme* check_scheme) {
  return create(__func__, sunctx, check_scheme);
}

// A destroy function that frees the handle too clears it.
SUNErrCode SUNAdjointCheckpointScheme_Destroy(SUNAdjointCheckpointScheme* check_scheme) {
  if (check_scheme == nullptr || *check_scheme == nullptr) return SUN_SUCCESS;
  const auto destroy = (*check_scheme)->destroy;
  const SUNErrCode code = destroy != nullptr ? destroy(check_scheme) : SUN_SUCCESS;
  std::free(std::exchange(*check_scheme, nullptr));
  return code;
}

SUNErrCode SUNAdjointCheckpointScheme_NeedsSaving(SUNAdjointCheckpointScheme check_scheme,
                                                  suncountertype step_num, suncountertype stage_num,
                                                  sunrealtype t, sunbooleantype* yes_or_no) {
  return call(__func__, check_scheme, &Scheme::needs_saving, step_num, stage_num, t, yes_or_no);
}

SUNErrCode SUNAdjointCheckpointScheme_InsertVector(SUNAdjointCheckpointScheme check_scheme,
                                                   suncountertype step_num,
                                                   suncountertype stage_num, sunrealtype t,
                                                   N_Vector state) {
  return call(__func__, check_scheme, &Scheme::insert_vector, step_num, stage_num, t, state);
}

SUNErrCode SUNAdjointCheckpointScheme_LoadVector(SUNAdjointCheckpointScheme check_scheme,
                                                 suncountertype step_num, suncountertype stage_num,
                                                 sunbooleantype peek, N_Vector* out,
                                                 sunrealtype* tout) {
  return call(__func__, check_scheme, &Scheme::load_vector, step_num, stage_num, peek, out, tout);
}

SUNErrCode SUNAdjointCheckpointScheme_EnableDense(SUNAdjointCheckpointScheme check_scheme,
                                                  sunbooleantype on_or_off) {
  if (check_scheme != nullptr && check_scheme->enable_dense == nullptr) return SUN_SUCCESS;
  return call(__func__, check_scheme, &Scheme::enable_dense, on_or_off);
}

SUNErrCode SUNAdjointCheckpointScheme_SetContent(SUNAdjointCheckpointScheme check_scheme,
                                                 void* content) {
  return set(__func__, check_scheme, &Scheme::content, content);
}

SUNErrCode SUNAdjointCheckpointScheme_GetContent(SUNAdjointCheckpointScheme check_scheme,
                                                 void** content) {
  return get(__func__, check_scheme, &Scheme::content, content);
}

SUNErrCode SUNAdjointCheckpointScheme_SetNeedsSavingFn(SUNAdjointCheckpointScheme check_scheme,
                                                       SUNAdjointCheckpointSchemeNeedsSavingFn fn) {
  return set(__func__, check_scheme, &Scheme::needs_saving, fn);
}

SUNErrCode SUNAdjointCheckpointScheme_SetInsertVectorFn(
    SUNAdjointCheckpointScheme check_scheme, SUNAdjointCheckpointSchemeInsertVectorFn fn) {
  return set(__func__, check_scheme, &Scheme::insert_vector, fn);
}

SUNErrCode SUNAdjointCheckpointScheme_SetLoadVectorFn(SUNAdjointCheckpointScheme check_scheme,
                                                      SUNAdjointCheckpointSchemeLoadVectorFn fn) {
  return set(__func__, check_scheme, &Scheme::load_vector, fn);
}

SUNErrCode SUNAdjointCheckpointScheme_SetEnableDenseFn(SUNAdjointCheckpointScheme check_scheme,
                                                       SUNAdjointCheckpointSchemeEnableDenseFn fn) {
  return set(__func__, check_scheme, &Scheme::enable_dense, fn);
}

SUNErrCode SUNAdjointCheckpointScheme_SetDestroyFn(SUNAdjointCheckpointScheme check_scheme,
                                                   SUNAdjointCheckpointSchemeDestroyFn fn) {
  return set(__func__, check_scheme, &Scheme::destroy, fn);
}
