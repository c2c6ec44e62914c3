// The cuSPARSE matrix: its storage, and what a program may ask of it.
#include <sunmemory/sunmemory_cuda.h>

#include <climits>
#include <utility>

#include "sunmatrix/cusparse/content.hpp"

using namespace gnomon;
using cusparse::Content;
using cusparse::flag_for;

namespace {

struct Shape {
  int type;
  int blocks;
  int rows;
  int columns;
  int entries;
};

Matrix new_empty(const char* function, Shape shape, cusparseHandle_t handle, SUNContext context) {
  if (!cuda::need_device(function) || !given(function, handle)) return nullptr;
  if (shape.blocks < 1 || shape.rows < 1 || shape.columns < 1 || shape.entries < 0)
    return refuse(nullptr, function, "The sizes must be positive, and the entries not negative.");
  if (std::max({shape.rows, shape.columns, shape.entries}) > (INT_MAX - 1) / shape.blocks)
    return refuse(nullptr, function, "The matrix is too large for the 32-bit indices of cuSPARSE.");
  _generic_SUNMatrix_Ops ops = {};
  ops.getid = SUNMatGetID_cuSparse;
  ops.clone = SUNMatClone_cuSparse;
  ops.destroy = SUNMatDestroy_cuSparse;
  ops.zero = SUNMatZero_cuSparse;
  ops.copy = SUNMatCopy_cuSparse;
  ops.scaleadd = SUNMatScaleAdd_cuSparse;
  ops.scaleaddi = SUNMatScaleAddI_cuSparse;
  ops.matvecsetup = SUNMatMatvecSetup_cuSparse;
  ops.matvec = SUNMatMatvec_cuSparse;
  Matrix matrix(new_handle<SUNMatrix, Content>(function, context, ops));
  if (matrix == nullptr) return nullptr;

  Content& c = *static_cast<Content*>(matrix->content);
  c.sparse_type = shape.type;
  c.nblocks = shape.blocks;
  c.M = shape.blocks * (c.blockrows = shape.rows);
  c.N = shape.blocks * (c.blockcols = shape.columns);
  c.NNZ = shape.blocks * (c.blocknnz = shape.entries);
  c.cusp_handle = handle;
  c.mem_helper = SUNMemoryHelper_Cuda(context);
  if (c.mem_helper == nullptr ||
      SUNMemoryHelper_Alloc(c.mem_helper, &c.flag, sizeof(int), SUNMEMTYPE_DEVICE, nullptr) != 0)
    return nullptr;
  return matrix;
}

// A new descriptor is for a general matrix that counts from 0.
Matrix new_zero(const char* function, Shape shape, cusparseHandle_t handle, SUNContext context) {
  Matrix matrix = new_empty(function, shape, handle, context);
  if (matrix == nullptr) return nullptr;
  Content& c = *static_cast<Content*>(matrix->content);
  const auto acquire = [&](SUNMemory& memory, size_t bytes) {
    return SUNMemoryHelper_Alloc(c.mem_helper, &memory, bytes, SUNMEMTYPE_DEVICE, nullptr) == 0;
  };
  c.own_matd = cusparse::succeeds(function, cusparseCreateMatDescr(&c.mat_descr));
  if (!c.own_matd || !acquire(c.rowptrs, c.start_bytes()) || !acquire(c.colind, c.column_bytes()) ||
      !acquire(c.data, c.value_bytes()) || SUNMatZero_cuSparse(matrix.get()) != 0 ||
      !c.wait(function))
    return nullptr;
  return matrix;
}

template <class Member>
Member get(const char* function, SUNMatrix matrix, Member _SUNMatrix_Content_cuSparse::*member,
           std::type_identity_t<Member> failure) {
  const Content* c = cusparse::content(function, matrix);
  return c != nullptr ? c->*member : failure;
}

}  // namespace

SUNMatrix SUNMatrix_cuSparse_NewCSR(int M, int N, int NNZ, cusparseHandle_t cusp,
                                    SUNContext sunctx) {
  return new_zero(__func__, {SUNMAT_CUSPARSE_CSR, 1, M, N, NNZ}, cusp, sunctx).release();
}

SUNMatrix SUNMatrix_cuSparse_NewBlockCSR(int nblocks, int blockrows, int blockcols, int blocknnz,
                                         cusparseHandle_t cusp, SUNContext sunctx) {
  if (blockrows != blockcols) return refuse(nullptr, __func__, "The blocks must be square.");
  return new_zero(__func__, {SUNMAT_CUSPARSE_BCSR, nblocks, blockrows, blockcols, blocknnz}, cusp,
                  sunctx)
      .release();
}

SUNMatrix SUNMatrix_cuSparse_MakeCSR(cusparseMatDescr_t mat_descr, int M, int N, int NNZ,
                                     int* rowptrs, int* colind, sunrealtype* data,
                                     cusparseHandle_t cusp, SUNContext sunctx) {
  if (!given(__func__, mat_descr, rowptrs, colind, data)) return nullptr;
  if (cusparseGetMatIndexBase(mat_descr) != CUSPARSE_INDEX_BASE_ZERO)
    return refuse(nullptr, __func__, "The descriptor must have CUSPARSE_INDEX_BASE_ZERO.");
  Matrix matrix = new_empty(__func__, {SUNMAT_CUSPARSE_CSR, 1, M, N, NNZ}, cusp, sunctx);
  if (matrix == nullptr) return nullptr;
  Content& c = *static_cast<Content*>(matrix->content);
  c.mat_descr = mat_descr;
  c.rowptrs = SUNMemoryHelper_Wrap(rowptrs, SUNMEMTYPE_DEVICE);
  c.colind = SUNMemoryHelper_Wrap(colind, SUNMEMTYPE_DEVICE);
  c.data = SUNMemoryHelper_Wrap(data, SUNMEMTYPE_DEVICE);
  return c.rowptrs != nullptr && c.colind != nullptr && c.data != nullptr ? matrix.release()
                                                                          : nullptr;
}

SUNMatrix_ID SUNMatGetID_cuSparse(SUNMatrix /*A*/) { return SUNMATRIX_CUSPARSE; }

// The clone has the pattern, since a fixed one is not set again.
SUNMatrix SUNMatClone_cuSparse(SUNMatrix A) {
  const Content* a = cusparse::content(__func__, A);
  if (a == nullptr) return nullptr;
  Matrix clone =
      new_zero(__func__, {a->sparse_type, a->nblocks, a->blockrows, a->blockcols, a->blocknnz},
               a->cusp_handle, A->sunctx);
  if (clone == nullptr || SUNMatrix_cuSparse_SetKernelExecPolicy(clone.get(), a->exec_policy) != 0)
    return nullptr;
  Content& b = *static_cast<Content*>(clone->content);
  SUNMatCopyOps(A, clone.get());
  b.fixed_pattern = a->fixed_pattern;
  return a->copy(__func__, b.starts(), a->starts(), a->start_bytes()) &&
                 a->copy(__func__, b.columns(), a->columns(), a->column_bytes())
             ? clone.release()
             : nullptr;
}

void SUNMatDestroy_cuSparse(SUNMatrix A) {
  if (A != nullptr && A->content != nullptr) {
    const Content& c = *static_cast<Content*>(A->content);
    for (SUNMemory memory : {c.rowptrs, c.colind, c.data, c.dBufferMem, c.flag})
      SUNMemoryHelper_Dealloc(c.mem_helper, memory, nullptr);
    SUNMemoryHelper_Destroy(c.mem_helper);
    if (c.own_matd) cusparseDestroyMatDescr(c.mat_descr);
    delete c.exec_policy;
  }
  free_with_content(A);
}

int SUNMatrix_cuSparse_SparseType(SUNMatrix A) {
  return get(__func__, A, &Content::sparse_type, SUNMAT_ILL_INPUT);
}

int SUNMatrix_cuSparse_Rows(SUNMatrix A) { return get(__func__, A, &Content::M, SUNMAT_ILL_INPUT); }

int SUNMatrix_cuSparse_Columns(SUNMatrix A) {
  return get(__func__, A, &Content::N, SUNMAT_ILL_INPUT);
}

int SUNMatrix_cuSparse_NNZ(SUNMatrix A) {
  return get(__func__, A, &Content::NNZ, SUNMAT_ILL_INPUT);
}

int SUNMatrix_cuSparse_NumBlocks(SUNMatrix A) {
  return get(__func__, A, &Content::nblocks, SUNMAT_ILL_INPUT);
}

int SUNMatrix_cuSparse_BlockRows(SUNMatrix A) {
  return get(__func__, A, &Content::blockrows, SUNMAT_ILL_INPUT);
}

int SUNMatrix_cuSparse_BlockColumns(SUNMatrix A) {
  return get(__func__, A, &Content::blockcols, SUNMAT_ILL_INPUT);
}

int SUNMatrix_cuSparse_BlockNNZ(SUNMatrix A) {
  return get(__func__, A, &Content::blocknnz, SUNMAT_ILL_INPUT);
}

cusparseMatDescr_t SUNMatrix_cuSparse_MatDescr(SUNMatrix A) {
  return get(__func__, A, &Content::mat_descr, nullptr);
}

int* SUNMatrix_cuSparse_IndexPointers(SUNMatrix A) {
  const Content* c = cusparse::content(__func__, A);
  return c != nullptr ? c->starts() : nullptr;
}

int* SUNMatrix_cuSparse_IndexValues(SUNMatrix A) {
  const Content* c = cusparse::content(__func__, A);
  return c != nullptr ? c->columns() : nullptr;
}

sunrealtype* SUNMatrix_cuSparse_Data(SUNMatrix A) {
  const Content* c = cusparse::content(__func__, A);
  return c != nullptr ? c->values() : nullptr;
}

sunrealtype* SUNMatrix_cuSparse_BlockData(SUNMatrix A, int blockidx) {
  const Content* c = cusparse::content(__func__, A);
  if (c == nullptr) return nullptr;
  if (blockidx >= 0 && blockidx < c->nblocks) return c->values() + blockidx * c->blocknnz;
  complain(__func__, "There is no block %d among %d.", blockidx, c->nblocks);
  return nullptr;
}

int SUNMatrix_cuSparse_SetFixedPattern(SUNMatrix A, sunbooleantype yesno) {
  Content* c = cusparse::content(__func__, A);
  if (c != nullptr) c->fixed_pattern = yesno;
  return c != nullptr ? SUNMAT_SUCCESS : SUNMAT_ILL_INPUT;
}

int SUNMatrix_cuSparse_SetKernelExecPolicy(SUNMatrix A, SUNCudaExecPolicy* exec_policy) {
  Content* c = cusparse::content(__func__, A);
  if (c == nullptr) return SUNMAT_ILL_INPUT;
  SUNCudaExecPolicy* copy =
      exec_policy != nullptr ? cuda::copy_of(__func__, *exec_policy, c->M) : nullptr;
  if (exec_policy != nullptr && copy == nullptr) return SUNMAT_ILL_INPUT;
  delete std::exchange(c->exec_policy, copy);
  return SUNMAT_SUCCESS;
}

int SUNMatrix_cuSparse_CopyToDevice(SUNMatrix device, sunrealtype* h_data, int* h_idxptrs,
                                    int* h_idxvals) {
  const Content* c = cusparse::content(__func__, device);
  if (c == nullptr) return SUNMAT_ILL_INPUT;
  return flag_for(c->copy(__func__, c->values(), h_data, c->value_bytes()) &&
                  c->copy(__func__, c->starts(), h_idxptrs, c->start_bytes()) &&
                  c->copy(__func__, c->columns(), h_idxvals, c->column_bytes()) &&
                  c->wait(__func__));
}

int SUNMatrix_cuSparse_CopyFromDevice(SUNMatrix device, sunrealtype* h_data, int* h_idxptrs,
                                      int* h_idxvals) {
  const Content* c = cusparse::content(__func__, device);
  if (c == nullptr) return SUNMAT_ILL_INPUT;
  return flag_for(c->copy(__func__, h_data, c->values(), c->value_bytes()) &&
                  c->copy(__func__, h_idxptrs, c->starts(), c->start_bytes()) &&
                  c->copy(__func__, h_idxvals, c->columns(), c->column_bytes()) &&
                  c->wait(__func__));
}
