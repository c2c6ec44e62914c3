#pragma once

#include <nvector/nvector_cuda.h>

#include "cuda/device.hpp"
#include "nvector/arithmetic.hpp"

namespace gnomon::nvector {

extern const spread::DeviceKernels kCudaKernels;

struct Cuda : ArrayKind {
  // A reduction leaves one result for each block, and the host merges them.
  static constexpr size_t kMaxReducingBlocks = 1024;

  // What `priv` points to.
  struct Private {
    bool managed;
    SUNMemory results;  // of the blocks; made by the first reduction
    SUNMemory results_on_host;
    // Storage that the program has pointed the vector away from, and may point it back to.
    SUNMemory retired_host;
    SUNMemory retired_device;
  };

  static constexpr const spread::DeviceKernels* kDevice = &kCudaKernels;
  static const spread::Backend kBackend;

  static _N_VectorContent_Cuda& content(N_Vector v) {
    return *static_cast<N_VectorContent_Cuda>(v->content);
  }
  static Private& extras(N_Vector v) { return *static_cast<Private*>(content(v).priv); }
  static cudaStream_t stream(N_Vector v) { return *content(v).stream_exec_policy->stream(); }

  static size_t length(N_Vector v) { return static_cast<size_t>(content(v).length); }
  static double* data(N_Vector v) { return N_VGetDeviceArrayPointer_Cuda(v); }
  static bool is_foreign(N_Vector v) { return is_none_of(v, {SUNDIALS_NVEC_CUDA}); }
  static const kernels::ArrayKernels& kernels_for(size_t /*n*/) { return kCudaKernels.array; }
  static _generic_N_Vector_Ops table(bool managed);
  static bool furnish(N_Vector clone, double* host_array);
};

}  // namespace gnomon::nvector
