// Runs one formula of the kernels over a grid, and merges what its threads return.
#pragma once

#include "nvector/cuda/cuda.hpp"
#include "nvector/cuda/lanes.cuh"

namespace gnomon::nvector {

using kernels::Extent;
using kernels::SquarePair;

template <auto kFormula, class... Arguments>
__global__ void __launch_bounds__(cuda::kMaxBlock) apply_kernel(Arguments... arguments) {
  kFormula(arguments...);
}

__device__ inline SquarePair pair_of(double value) { return {value, 0}; }
__device__ inline SquarePair pair_of(SquarePair pair) { return pair; }

// Folds the upper half of the threads into the lower until one is left, for blocks of any size.
template <auto kFormula, class... Arguments>
__global__ void __launch_bounds__(cuda::kMaxBlock)
    reduce_kernel(Merge merge, SquarePair* results, Arguments... arguments) {
  __shared__ SquarePair shares[cuda::kMaxBlock];
  const unsigned own = threadIdx.x;
  shares[own] = pair_of(kFormula(arguments...));
  for (unsigned count = blockDim.x; count > 1; count = (count + 1) / 2) {
    __syncthreads();
    const unsigned other = own + (count + 1) / 2;
    if (other < count) shares[own] = spread::merged(merge, shares[own], shares[other]);
  }
  if (own == 0) results[blockIdx.x] = shares[0];
}

inline constexpr const char* kVectorKernel = "N_Vector_Cuda kernel";

inline bool provide_results(N_Vector v) {
  Cuda::Private& extras = Cuda::extras(v);
  const auto provide = [&](SUNMemory& memory, SUNMemoryType type) {
    return memory != nullptr ||
           SUNMemoryHelper_Alloc(
               Cuda::content(v).mem_helper, &memory, Cuda::kMaxReducingBlocks * sizeof(SquarePair),
               type, const_cast<cudaStream_t*>(Cuda::content(v).reduce_exec_policy->stream())) == 0;
  };
  return provide(extras.results, SUNMEMTYPE_DEVICE) &&
         provide(extras.results_on_host, SUNMEMTYPE_HOST);
}

// Returns at once.
template <auto kFormula, class... Arguments>
void apply(Extent n, Arguments... arguments) {
  if (n == 0) return;
  const cuda::Launch launch(*Cuda::content(static_cast<N_Vector>(n.device)).stream_exec_policy, n);
  cuda::start(kVectorKernel, launch, apply_kernel<kFormula, Arguments...>, arguments...);
}

// Waits for the result, which is NaN if the device has failed. Without elements it is `if_empty`.
template <auto kFormula, class... Arguments>
SquarePair reduce(Extent n, Merge merge, double if_empty, Arguments... arguments) {
  if (n == 0) return {if_empty, 0};
  auto* v = static_cast<N_Vector>(n.device);
  const cuda::Launch launch(*Cuda::content(v).reduce_exec_policy, n, Cuda::kMaxReducingBlocks);
  const auto wait_for = [](cudaStream_t stream) {
    return cuda::succeeds(kVectorKernel, cudaStreamSynchronize(stream));
  };
  if (!provide_results(v) || (launch.stream != Cuda::stream(v) && !wait_for(Cuda::stream(v))))
    return {kNoResult, kNoResult};

  auto* results = static_cast<SquarePair*>(Cuda::extras(v).results->ptr);
  auto* on_host = static_cast<SquarePair*>(Cuda::extras(v).results_on_host->ptr);
  if (!cuda::start(kVectorKernel, launch, reduce_kernel<kFormula, Arguments...>, merge, results,
                   arguments...) ||
      !cuda::succeeds(kVectorKernel,
                      cudaMemcpyAsync(on_host, results, launch.blocks * sizeof(SquarePair),
                                      cudaMemcpyDeviceToHost, launch.stream)) ||
      !wait_for(launch.stream))
    return {kNoResult, kNoResult};
  return spread::merged(merge, {on_host, launch.blocks});
}

}  // namespace gnomon::nvector
