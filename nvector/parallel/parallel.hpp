#pragma once

#include <nvector/nvector_parallel.h>

#include "nvector/host_storage.hpp"
#include "nvector/ranks.hpp"

namespace gnomon::nvector {

struct Parallel : HostStorage<_N_VectorContent_Parallel, &_N_VectorContent_Parallel::local_length> {
  static bool is_foreign(N_Vector v) { return is_none_of(v, {SUNDIALS_NVEC_PARALLEL}); }
  static sunindextype global_length(N_Vector v) { return content(v).global_length; }
  static void over_ranks(N_Vector v, Merge merge, std::span<double> values) {
    merge_over_ranks(content(v).comm, merge, values);
  }
};

}  // namespace gnomon::nvector
