// Stand-ins for the calls of cuSPARSE and cuSOLVER that the library makes.
#include <cusolverSp.h>
#include <cusparse.h>

#include <cmath>
#include <vector>

#include "cuda/simulated_device.hpp"

struct cusparseContext {
  cudaStream_t stream = nullptr;
  cusparsePointerMode_t mode = CUSPARSE_POINTER_MODE_HOST;
};
struct cusparseMatDescr {};
struct cusparseSpMatDescr {
  int64_t rows;
  int64_t entries;
  const int* starts;
  const int* columns;
  const double* values;
};
struct cusparseDnVecDescr {
  double* values;
};
struct cusolverSpContext {
  cudaStream_t stream = nullptr;
};
struct csrqrInfo {
  int entries = -1;
  int batch = 0;
};

namespace {

constexpr cusparseStatus_t kDone = CUSPARSE_STATUS_SUCCESS;

// Gauss-Jordan elimination with pivoting.
void solve_block(int n, const double* values, const int* starts, const int* columns,
                 const double* b, double* x) {
  std::vector<std::vector<double>> rows(n, std::vector<double>(n + 1));
  for (int i = 0; i < n; ++i) {
    for (int k = starts[i]; k < starts[i + 1]; ++k) rows[i][columns[k]] += values[k];
    rows[i][n] = b[i];
  }
  for (int j = 0; j < n; ++j) {
    for (int i = j + 1; i < n; ++i) {
      if (std::abs(rows[i][j]) > std::abs(rows[j][j])) rows[i].swap(rows[j]);
    }
    for (int i = 0; i < n; ++i) {
      const double factor = i != j ? rows[i][j] / rows[j][j] : 0;
      for (int k = j; k <= n; ++k) rows[i][k] -= factor * rows[j][k];
    }
  }
  for (int i = 0; i < n; ++i) x[i] = rows[i][n] / rows[i][i];
}

template <class T, class Status>
Status set(T* slot, T value, Status status) {
  *slot = value;
  return status;
}

template <class T, class Status>
Status destroy(T* object, Status status) {
  delete object;
  return status;
}

}  // namespace

const char* cusparseGetErrorString(cusparseStatus_t /*status*/) { return "an error"; }
cusparseStatus_t cusparseCreate(cusparseHandle_t* handle) {
  return set(handle, new cusparseContext, kDone);
}
cusparseStatus_t cusparseDestroy(cusparseHandle_t handle) { return destroy(handle, kDone); }
cusparseStatus_t cusparseSetStream(cusparseHandle_t handle, cudaStream_t stream) {
  return set(&handle->stream, stream, kDone);
}
cusparseStatus_t cusparseGetStream(cusparseHandle_t handle, cudaStream_t* stream) {
  return set(stream, handle->stream, kDone);
}
cusparseStatus_t cusparseSetPointerMode(cusparseHandle_t handle, cusparsePointerMode_t mode) {
  return set(&handle->mode, mode, kDone);
}
cusparseStatus_t cusparseGetPointerMode(cusparseHandle_t handle, cusparsePointerMode_t* mode) {
  return set(mode, handle->mode, kDone);
}
cusparseStatus_t cusparseCreateMatDescr(cusparseMatDescr_t* a) {
  return set(a, new cusparseMatDescr, kDone);
}
cusparseStatus_t cusparseDestroyMatDescr(cusparseMatDescr_t a) { return destroy(a, kDone); }
cusparseIndexBase_t cusparseGetMatIndexBase(cusparseMatDescr_t /*a*/) {
  return CUSPARSE_INDEX_BASE_ZERO;
}
cusparseStatus_t cusparseDestroySpMat(cusparseConstSpMatDescr_t a) { return destroy(a, kDone); }
cusparseStatus_t cusparseDestroyDnVec(cusparseConstDnVecDescr_t v) { return destroy(v, kDone); }

cusparseStatus_t cusparseCreateCsr(cusparseSpMatDescr_t* a, int64_t rows, int64_t /*columns*/,
                                   int64_t entries, void* starts, void* indices, void* values,
                                   cusparseIndexType_t /*of_starts*/,
                                   cusparseIndexType_t /*of_indices*/, cusparseIndexBase_t /*base*/,
                                   cudaDataType /*type*/) {
  return set(a,
             new cusparseSpMatDescr{rows, entries, static_cast<int*>(starts),
                                    static_cast<int*>(indices), static_cast<double*>(values)},
             kDone);
}

cusparseStatus_t cusparseCreateDnVec(cusparseDnVecDescr_t* v, int64_t /*size*/, void* values,
                                     cudaDataType /*type*/) {
  return set(v, new cusparseDnVecDescr{static_cast<double*>(values)}, kDone);
}

cusparseStatus_t cusparseSpMV_bufferSize(cusparseHandle_t /*handle*/,
                                         cusparseOperation_t /*operation*/, const void* /*alpha*/,
                                         cusparseConstSpMatDescr_t a,
                                         cusparseConstDnVecDescr_t /*x*/, const void* /*beta*/,
                                         cusparseDnVecDescr_t /*y*/, cudaDataType /*type*/,
                                         cusparseSpMVAlg_t /*algorithm*/, size_t* bytes) {
  return set(bytes, static_cast<size_t>(a->entries), kDone);
}

cusparseStatus_t cusparseSpMV(cusparseHandle_t handle, cusparseOperation_t /*operation*/,
                              const void* alpha, cusparseConstSpMatDescr_t matrix,
                              cusparseConstDnVecDescr_t x, const void* beta, cusparseDnVecDescr_t y,
                              cudaDataType /*type*/, cusparseSpMVAlg_t /*algorithm*/,
                              void* buffer) {
  if (handle->mode != CUSPARSE_POINTER_MODE_HOST || !simulator::is_device_pointer(buffer) ||
      *static_cast<const double*>(alpha) != 1 || *static_cast<const double*>(beta) != 0)
    return CUSPARSE_STATUS_INVALID_VALUE;
  simulator::enqueue(handle->stream, [a = *matrix, in = x->values, out = y->values] {
    if (a.starts[a.rows] != a.entries)
      simulator::fail("the number of entries is not the pattern's");
    for (int64_t i = 0; i < a.rows; ++i) {
      out[i] = 0;
      for (int k = a.starts[i]; k < a.starts[i + 1]; ++k) out[i] += a.values[k] * in[a.columns[k]];
    }
  });
  return kDone;
}

cusolverStatus_t cusolverSpCreate(cusolverSpHandle_t* handle) {
  return set(handle, new cusolverSpContext, CUSOLVER_STATUS_SUCCESS);
}
cusolverStatus_t cusolverSpDestroy(cusolverSpHandle_t handle) {
  return destroy(handle, CUSOLVER_STATUS_SUCCESS);
}
cusolverStatus_t cusolverSpSetStream(cusolverSpHandle_t handle, cudaStream_t stream) {
  return set(&handle->stream, stream, CUSOLVER_STATUS_SUCCESS);
}
cusolverStatus_t cusolverSpCreateCsrqrInfo(csrqrInfo_t* info) {
  return set(info, new csrqrInfo, CUSOLVER_STATUS_SUCCESS);
}
cusolverStatus_t cusolverSpDestroyCsrqrInfo(csrqrInfo_t info) {
  return destroy(info, CUSOLVER_STATUS_SUCCESS);
}

cusolverStatus_t cusolverSpXcsrqrAnalysisBatched(cusolverSpHandle_t /*handle*/, int /*m*/,
                                                 int /*n*/, int entries, cusparseMatDescr_t /*a*/,
                                                 const int* starts, const int* /*columns*/,
                                                 csrqrInfo_t info) {
  if (info->entries >= 0 || !simulator::is_device_pointer(starts))
    return CUSOLVER_STATUS_INVALID_VALUE;
  return set(&info->entries, entries, CUSOLVER_STATUS_SUCCESS);
}

cusolverStatus_t cusolverSpDcsrqrBufferInfoBatched(cusolverSpHandle_t /*handle*/, int m, int /*n*/,
                                                   int entries, cusparseMatDescr_t /*a*/,
                                                   const double* /*values*/, const int* /*starts*/,
                                                   const int* /*columns*/, int batch,
                                                   csrqrInfo_t info, size_t* internal,
                                                   size_t* workspace) {
  *internal = sizeof(double) * batch * entries;
  *workspace = sizeof(double) * m;
  return set(&info->batch, batch,
             entries == info->entries ? CUSOLVER_STATUS_SUCCESS : CUSOLVER_STATUS_INVALID_VALUE);
}

cusolverStatus_t cusolverSpDcsrqrsvBatched(cusolverSpHandle_t handle, int m, int /*n*/, int entries,
                                           cusparseMatDescr_t /*a*/, const double* values,
                                           const int* starts, const int* columns, const double* b,
                                           double* x, int batch, csrqrInfo_t info, void* buffer) {
  if (entries != info->entries || batch > info->batch || !simulator::is_device_pointer(buffer))
    return CUSOLVER_STATUS_INVALID_VALUE;
  simulator::enqueue(handle->stream, [=] {
    for (int i = 0; i < batch; ++i)
      solve_block(m, values + i * entries, starts, columns, b + i * m, x + i * m);
  });
  return CUSOLVER_STATUS_SUCCESS;
}
