// What the CUDA modules share: the report of a failed call, and the shape of a launch.
#pragma once

#include <cuda_runtime.h>
#include <sundials/sundials_nvector.h>

#include <algorithm>
#include <new>
#include <sundials/sundials_cuda_policies.hpp>

#include "core/diagnostics.hpp"

namespace gnomon::cuda {

inline constexpr size_t kDefaultBlock = 256;
inline constexpr int kMaxBlock = sundials::cuda::MAX_BLOCK_SIZE;

// Complains unless the call has succeeded.
inline bool succeeds(const char* function, cudaError_t result) {
  if (result != cudaSuccess) complain(function, "CUDA has failed: %s.", cudaGetErrorString(result));
  return result == cudaSuccess;
}

inline bool need_device(const char* function) {
  int count = 0;
  const cudaError_t result = cudaGetDeviceCount(&count);
  if (result == cudaSuccess && count > 0) return true;
  complain(function, "There is no usable CUDA device: %s.",
           cudaGetErrorString(result != cudaSuccess ? result : cudaErrorNoDevice));
  return false;
}

// The device array of a vector that must have exactly n elements; null with a message if it has
// not.
inline double* device_array(const char* function, const char* name, N_Vector v, int n) {
  if (!given(function, v)) return nullptr;
  double* data = N_VGetDeviceArrayPointer(v);
  if (data != nullptr && N_VGetLength(v) == n) return data;
  complain(function, "%s must be a vector of %d elements on the device.", name, n);
  return nullptr;
}

// Null with a message if its blocks cannot be launched, or memory runs out.
inline SUNCudaExecPolicy* copy_of(const char* function, const SUNCudaExecPolicy& policy, size_t n) {
  if (const size_t threads = policy.blockSize(n); threads < 1 || threads > kMaxBlock) {
    complain(function, "The policy has blocks of %zu threads; they must have 1 to %d.", threads,
             kMaxBlock);
    return nullptr;
  }
  try {
    return policy.clone();
  } catch (const std::bad_alloc&) {
    return refuse(nullptr, function, kOutOfMemory);
  }
}

struct Launch {
  Launch(const SUNCudaExecPolicy& policy, size_t n, size_t most_blocks = INT32_MAX)
      : threads(std::clamp<size_t>(policy.blockSize(n), 1, kMaxBlock)),
        blocks(std::clamp<size_t>(policy.gridSize(n), 1, most_blocks)),
        stream(*policy.stream()) {}

  unsigned threads;
  unsigned blocks;
  cudaStream_t stream;
};

}  // namespace gnomon::cuda
