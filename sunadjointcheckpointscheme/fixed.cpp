#include <sunadjointcheckpointscheme/sunadjointcheckpointscheme_fixed.h>

#include "sunadjointcheckpointscheme/shelf.hpp"

using namespace gnomon;
using namespace gnomon::checkpoints;

namespace {

struct Fixed : HeapObject {
  Fixed(long every, bool keep) : interval(every), keeps(keep) {}

  long interval;
  bool keeps;
  bool is_dense = false;
  Shelf regular;
  Shelf between;  // those that have been computed again
};

}  // namespace

SUNErrCode SUNAdjointCheckpointScheme_Create_Fixed(SUNDataIOMode /*io_mode*/,
                                                   SUNMemoryHelper /*mem_helper*/,
                                                   suncountertype interval,
                                                   suncountertype /*estimate*/, sunbooleantype keep,
                                                   SUNContext sunctx,
                                                   SUNAdjointCheckpointScheme* check_scheme_ptr) {
  if (interval < 1)
    return refuse_in(sunctx, SUN_ERR_ARG_OUTOFRANGE, __func__, "The interval must be at least 1.");
  return create(
      __func__,
      {sunctx, nullptr, SUNAdjointCheckpointScheme_NeedsSaving_Fixed,
       SUNAdjointCheckpointScheme_InsertVector_Fixed, SUNAdjointCheckpointScheme_LoadVector_Fixed,
       SUNAdjointCheckpointScheme_EnableDense_Fixed, SUNAdjointCheckpointScheme_Destroy_Fixed},
      new Fixed(interval, keep != 0), check_scheme_ptr);
}

SUNErrCode SUNAdjointCheckpointScheme_Destroy_Fixed(SUNAdjointCheckpointScheme* check_scheme_ptr) {
  return destroy<Fixed>(check_scheme_ptr);
}

SUNErrCode SUNAdjointCheckpointScheme_NeedsSaving_Fixed(SUNAdjointCheckpointScheme check_scheme,
                                                        suncountertype step_num,
                                                        suncountertype /*stage_num*/,
                                                        sunrealtype /*t*/,
                                                        sunbooleantype* yes_or_no) {
  if (!given(__func__, check_scheme, yes_or_no)) return SUN_ERR_ARG_CORRUPT;
  const auto& fixed = inside<Fixed>(check_scheme);
  *yes_or_no = fixed.is_dense || step_num % fixed.interval == 0;
  return SUN_SUCCESS;
}

// A regular one is of a new run, or of a new end of the old one.
SUNErrCode SUNAdjointCheckpointScheme_InsertVector_Fixed(SUNAdjointCheckpointScheme check_scheme,
                                                         suncountertype step_num,
                                                         suncountertype stage_num, sunrealtype t,
                                                         N_Vector state) {
  if (!given(__func__, check_scheme, state)) return SUN_ERR_ARG_CORRUPT;
  auto& fixed = inside<Fixed>(check_scheme);
  if (!fixed.is_dense) fixed.between.cut({LONG_MIN, 0});
  if ((fixed.is_dense ? fixed.between : fixed.regular).put({step_num, stage_num}, t, state))
    return SUN_SUCCESS;
  return refuse_for(check_scheme, SUN_ERR_MEM_FAIL, __func__, kOutOfMemory);
}

SUNErrCode SUNAdjointCheckpointScheme_LoadVector_Fixed(SUNAdjointCheckpointScheme check_scheme,
                                                       suncountertype step_num,
                                                       suncountertype stage_num,
                                                       sunbooleantype peek, N_Vector* out,
                                                       sunrealtype* tout) {
  if (!given(__func__, check_scheme, out, tout)) return SUN_ERR_ARG_CORRUPT;
  auto& fixed = inside<Fixed>(check_scheme);
  const Place place = {step_num, stage_num};
  SUNErrCode code = fixed.between.copy(place, out, tout);
  if (code == SUN_ERR_CHECKPOINT_NOT_FOUND) code = fixed.regular.copy(place, out, tout);
  if (peek || code != SUN_SUCCESS) return code;
  if (!fixed.between.remove(place) && !fixed.keeps) fixed.regular.remove(place);
  return SUN_SUCCESS;
}

SUNErrCode SUNAdjointCheckpointScheme_EnableDense_Fixed(SUNAdjointCheckpointScheme check_scheme,
                                                        sunbooleantype on_or_off) {
  if (!given(__func__, check_scheme)) return SUN_ERR_ARG_CORRUPT;
  inside<Fixed>(check_scheme).is_dense = on_or_off != 0;
  return SUN_SUCCESS;
}
