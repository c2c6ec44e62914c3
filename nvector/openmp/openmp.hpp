#pragma once

#include <nvector/nvector_openmp.h>

#include "nvector/host_storage.hpp"

namespace gnomon::nvector {

struct OpenMp : ThreadedStorage<_N_VectorContent_OpenMP> {
  static spread::Team team(N_Vector v);
};

}  // namespace gnomon::nvector
