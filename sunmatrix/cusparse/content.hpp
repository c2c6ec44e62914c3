// The inside of the cuSPARSE matrix.
#pragma once

#include <sunmatrix/sunmatrix_cusparse.h>

#include "core/handle.hpp"
#include "cuda/device.hpp"

namespace gnomon::cusparse {

struct Content : _SUNMatrix_Content_cuSparse {
  SUNMemory flag;  // an int on the device, for the checks of the pattern

  int* starts() const { return static_cast<int*>(rowptrs->ptr); }
  int* columns() const { return static_cast<int*>(colind->ptr); }
  double* values() const { return static_cast<double*>(data->ptr); }
  size_t start_bytes() const { return (static_cast<size_t>(blockrows) + 1) * sizeof(int); }
  size_t column_bytes() const { return static_cast<size_t>(blocknnz) * sizeof(int); }
  size_t value_bytes() const { return static_cast<size_t>(NNZ) * sizeof(double); }

  // The program may change the handle's at any time.
  cudaStream_t stream() const {
    cudaStream_t current = nullptr;
    cusparseGetStream(cusp_handle, &current);
    return current;
  }

  // In the order of the stream; a null host array is left out.
  bool copy(const char* function, void* to, const void* from, size_t bytes) const {
    return to == nullptr || from == nullptr || to == from || bytes == 0 ||
           cuda::succeeds(function, cudaMemcpyAsync(to, from, bytes, cudaMemcpyDefault, stream()));
  }
  bool clear(const char* function, void* array, size_t bytes) const {
    return bytes == 0 || cuda::succeeds(function, cudaMemsetAsync(array, 0, bytes, stream()));
  }
  bool wait(const char* function) const {
    return cuda::succeeds(function, cudaStreamSynchronize(stream()));
  }
};

// Null with a message unless it is such a matrix.
inline Content* content(const char* function, SUNMatrix matrix) {
  auto* c = content_of<Content>(function, matrix);
  if (c == nullptr || SUNMatGetID(matrix) == SUNMATRIX_CUSPARSE) return c;
  return refuse(nullptr, function, "The matrix is not a cuSPARSE matrix.");
}

inline int flag_for(bool success) { return success ? SUNMAT_SUCCESS : SUNMAT_OPERATION_FAIL; }

inline bool succeeds(const char* function, cusparseStatus_t status) {
  if (status != CUSPARSE_STATUS_SUCCESS)
    complain(function, "cuSPARSE has failed: %s.", cusparseGetErrorString(status));
  return status == CUSPARSE_STATUS_SUCCESS;
}

}  // namespace gnomon::cusparse
