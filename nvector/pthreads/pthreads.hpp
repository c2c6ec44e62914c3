#pragma once

#include <nvector/nvector_pthreads.h>

#include "nvector/host_storage.hpp"
#include "nvector/pthreads/pool.hpp"

namespace gnomon::nvector {

struct PthreadsContent : _N_VectorContent_Pthreads {
  Pool* pool;  // shared with the clones
};

struct Pthreads : ThreadedStorage<PthreadsContent> {
  static spread::Team team(N_Vector v);
};

}  // namespace gnomon::nvector
