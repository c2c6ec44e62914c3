#pragma once

#include <nvector/nvector_manyvector.h>

#include "nvector/manyvector/part_storage.hpp"

namespace gnomon::nvector {

struct Many : PartStorage<_N_VectorContent_ManyVector> {
  static bool is_foreign(N_Vector v) { return is_none_of(v, {SUNDIALS_NVEC_MANYVECTOR}); }
};

}  // namespace gnomon::nvector
