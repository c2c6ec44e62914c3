// The inside of a SUNAdjointCheckpointScheme.
#pragma once

#include <sundials/sundials_adjointcheckpointscheme.h>

struct SUNAdjointCheckpointScheme_ {
  SUNContext sunctx;
  void* content;
  SUNAdjointCheckpointSchemeNeedsSavingFn needs_saving;
  SUNAdjointCheckpointSchemeInsertVectorFn insert_vector;
  SUNAdjointCheckpointSchemeLoadVectorFn load_vector;
  SUNAdjointCheckpointSchemeEnableDenseFn enable_dense;
  SUNAdjointCheckpointSchemeDestroyFn destroy;
};
