// What the MPI vectors exchange.
#pragma once

#include <mpi.h>

#include "nvector/reductions.hpp"

namespace gnomon::nvector {

// Leaves the same values on every rank. MPI may take the least or greatest of NaN and a number
// differently on each, so NaN goes in as the infinity that wins.
inline void merge_over_ranks(MPI_Comm comm, Merge merge, std::span<double> values) {
  if (comm == MPI_COMM_NULL) return;
  MPI_Op operation = MPI_SUM;
  if (merge != Merge::kSum) {
    operation = merge == Merge::kLeast ? MPI_MIN : MPI_MAX;
    for (double& value : values) {
      if (std::isnan(value)) value = merge == Merge::kLeast ? -HUGE_VAL : HUGE_VAL;
    }
  }
  if (MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE,
                    operation, comm) != MPI_SUCCESS)
    std::ranges::fill(values, kNoResult);
}

inline bool is_mpi_running() {
  int started = 0;
  int ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started != 0 && ended == 0;
}

// Complains unless it is. MPI itself would abort.
inline bool need_mpi(const char* function) {
  return is_mpi_running() ||
         refuse(false, function,
                "MPI is not running: call this between MPI_Init and MPI_Finalize.");
}

inline constexpr const char* kFailedElsewhere = "The call has failed on another rank.";

// That of any vector; MPI_COMM_NULL if it has none.
inline MPI_Comm communicator_of(N_Vector v) {
  MPI_Comm comm = MPI_COMM_NULL;
  if (v != nullptr) GnV7_CopyCommunicator(v, static_cast<void*>(&comm), sizeof(MPI_Comm));
  return comm;
}

// What `nvgetcommunicator` gives in the vector's generation.
inline void* as_result(N_Vector v, MPI_Comm& comm) {
  void* result = static_cast<void*>(&comm);
  if (!generation_of(v->sunctx).gives_communicators) return result;
  result = nullptr;
  std::memcpy(static_cast<void*>(&result), static_cast<const void*>(&comm), sizeof(MPI_Comm));
  return result;
}

}  // namespace gnomon::nvector
