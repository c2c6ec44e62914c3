// Lets a host compiler take the CUDA sources, and simulator.cpp run their kernels.
#pragma once

#include <cuda_runtime.h>

#include <functional>
#include <tuple>

#undef __global__
#undef __device__
#undef __host__
#undef __shared__
#undef __launch_bounds__
#define __global__
#define __device__
#define __host__
#define __shared__ static
#define __launch_bounds__(threads)
#define cudaLaunchKernel ::simulator::launch

extern dim3 threadIdx, blockIdx, blockDim, gridDim;
void __syncthreads();

namespace simulator {

cudaError_t enqueue_grid(dim3 grid, dim3 block, cudaStream_t stream,
                         const std::function<void()>& thread);

template <class... Parameters>
cudaError_t launch(void (*kernel)(Parameters...), dim3 grid, dim3 block, void** arguments,
                   size_t /*shared_bytes*/, cudaStream_t stream) {
  return [&]<size_t... kIndex>(std::index_sequence<kIndex...> /*indices*/) {
    const std::tuple<Parameters...> copies{*static_cast<Parameters*>(arguments[kIndex])...};
    return enqueue_grid(grid, block, stream, [=] { std::apply(kernel, copies); });
  }
  (std::index_sequence_for<Parameters...>());
}

}  // namespace simulator
