// Starting a kernel, and a thread's place in it.
#pragma once

#include <type_traits>

#include "cuda/device.hpp"

namespace gnomon::cuda {

// Calls body(i) for this thread's share of the indices from `begin` to before `end`.
template <class Body>
__device__ inline void stride_over(size_t begin, size_t end, Body body) {
  const size_t threads = size_t{gridDim.x} * blockDim.x;
  for (size_t i = begin + size_t{blockIdx.x} * blockDim.x + threadIdx.x; i < end; i += threads)
    body(i);
}

template <class... Parameters>
bool start(const char* function, const Launch& launch, void (*kernel)(Parameters...),
           std::type_identity_t<Parameters>... arguments) {
  void* addresses[] = {&arguments...};
  return succeeds(function, cudaLaunchKernel(kernel, dim3(launch.blocks), dim3(launch.threads),
                                             addresses, 0, launch.stream));
}

}  // namespace gnomon::cuda
