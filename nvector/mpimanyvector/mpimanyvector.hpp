#pragma once

#include <nvector/nvector_mpimanyvector.h>

#include <atomic>

#include "nvector/manyvector/part_storage.hpp"
#include "nvector/ranks.hpp"

namespace gnomon::nvector {

// One duplicate of the communicator serves a vector and all its clones, so cloning is not
// collective.
struct SharedCommunicator : HeapObject {
  MPI_Comm comm = MPI_COMM_NULL;
  std::atomic<long> owners{1};
};

struct MpiManyContent : _N_VectorContent_MPIManyVector {
  SharedCommunicator* shared;
  bool is_stock_everywhere;  // the fused and the generic path make different reductions
};

struct MpiMany : PartStorage<MpiManyContent> {
  static bool is_foreign(N_Vector v) {
    return is_none_of(v, {SUNDIALS_NVEC_MPIMANYVECTOR, SUNDIALS_NVEC_MPIPLUSX});
  }
  static bool spans_ranks(N_Vector v) { return content(v).comm != MPI_COMM_NULL; }
  static bool answers_for(N_Vector part) {
    MPI_Comm comm = communicator_of(part);
    int rank = 0;
    if (comm != MPI_COMM_NULL) MPI_Comm_rank(comm, &rank);
    return rank == 0;
  }
  static void over_ranks(N_Vector v, Merge merge, std::span<double> values) {
    merge_over_ranks(content(v).comm, merge, values);
  }

  // Collective: if it fails on one rank, it gives null on all.
  using IdFunction = N_Vector_ID (*)(N_Vector);
  static N_Vector create(const char* function, MPI_Comm comm, sunindextype count,
                         N_Vector* subvectors, SUNContext context,
                         IdFunction get_id = N_VGetVectorID_MPIManyVector);
};

}  // namespace gnomon::nvector
