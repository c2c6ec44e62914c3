// The arithmetic of the cuSPARSE matrix.
#include "sunmatrix/cusparse/content.hpp"
#include "sunmatrix/cusparse/kernels.hpp"

using namespace gnomon;
using cusparse::Content;
using cusparse::flag_for;

namespace {

cusparse::Blocks blocks_of(const Content& c) {
  return {c.nblocks, c.blockrows, c.blocknnz, c.starts(), c.columns(), c.values()};
}

// The matrix's grid and blocks on the stream of its handle, where the copies and cuSPARSE work too.
class Policy final : public SUNCudaExecPolicy {
 public:
  explicit Policy(const Content& c) : SUNCudaExecPolicy(c.stream()), chosen_(c.exec_policy) {}

  size_t gridSize(size_t n, size_t threads) const override { return shape().gridSize(n, threads); }
  size_t blockSize(size_t n, size_t blocks) const override { return shape().blockSize(n, blocks); }
  SUNCudaExecPolicy* clone() const override { return new Policy(*this); }

 private:
  const SUNCudaExecPolicy& shape() const { return chosen_ != nullptr ? *chosen_ : direct_; }

  const SUNCudaExecPolicy* chosen_;
  SUNCudaThreadDirectExecPolicy direct_{cuda::kDefaultBlock};
};

bool are_alike(const char* function, const Content* a, const Content* b) {
  if (a == nullptr || b == nullptr) return false;
  return (a->M == b->M && a->N == b->N && a->nblocks == b->nblocks && a->NNZ == b->NNZ) ||
         refuse(false, function, "The matrices differ in their sizes, blocks or room for entries.");
}

// Runs check(flag on the device), and refuses with `objection` if that sets the flag.
template <class Check>
int need(const char* function, const Content& c, const char* objection, Check check) {
  int objects = 0;
  if (!c.clear(function, c.flag->ptr, sizeof(int)) || !check(static_cast<int*>(c.flag->ptr)) ||
      !c.copy(function, &objects, c.flag->ptr, sizeof(int)) || !c.wait(function))
    return SUNMAT_OPERATION_FAIL;
  return objects == 0 ? SUNMAT_SUCCESS : refuse(SUNMAT_ILL_INPUT, function, objection);
}

// The descriptors are structures on the host, and cheap enough to make for each product.
class Product {
 public:
  Product(const char* function, Content& c) : function_(function), c_(c) {}
  Product(const Product&) = delete;
  Product& operator=(const Product&) = delete;
  ~Product() {
    if (a_ != nullptr) cusparseDestroySpMat(a_);
    if (x_ != nullptr) cusparseDestroyDnVec(x_);
    if (y_ != nullptr) cusparseDestroyDnVec(y_);
  }

  // cuSPARSE needs the entries in use, not the room for them.
  bool run(int entries, double* x, double* y) {
    cusparsePointerMode_t mode = CUSPARSE_POINTER_MODE_HOST;
    if (!succeeds(cusparseCreateCsr(&a_, c_.M, c_.N, entries, c_.starts(), c_.columns(),
                                    c_.values(), CUSPARSE_INDEX_32I, CUSPARSE_INDEX_32I,
                                    CUSPARSE_INDEX_BASE_ZERO, CUDA_R_64F)) ||
        !succeeds(cusparseCreateDnVec(&x_, c_.N, x, CUDA_R_64F)) ||
        !succeeds(cusparseCreateDnVec(&y_, c_.M, y, CUDA_R_64F)) ||
        !succeeds(cusparseGetPointerMode(c_.cusp_handle, &mode)) ||
        !succeeds(cusparseSetPointerMode(c_.cusp_handle, CUSPARSE_POINTER_MODE_HOST)))
      return false;
    const bool done = provide_buffer() && call(cusparseSpMV, c_.dBufferMem->ptr);
    return succeeds(cusparseSetPointerMode(c_.cusp_handle, mode)) && done;
  }

 private:
  bool succeeds(cusparseStatus_t status) const { return cusparse::succeeds(function_, status); }

  // The second algorithm is the one whose results repeat.
  template <class Function, class Last>
  bool call(Function function, Last last) const {
    const double one = 1;
    const double zero = 0;
    return succeeds(function(c_.cusp_handle, CUSPARSE_OPERATION_NON_TRANSPOSE, &one, a_, x_, &zero,
                             y_, CUDA_R_64F, CUSPARSE_SPMV_CSR_ALG2, last));
  }

  bool provide_buffer() {
    size_t bytes = 0;
    if (!call(cusparseSpMV_bufferSize, &bytes)) return false;
    if (c_.dBufferMem != nullptr && bytes <= c_.bufferSize) return true;
    SUNMemoryHelper_Dealloc(c_.mem_helper, c_.dBufferMem, nullptr);
    c_.bufferSize = bytes;
    return SUNMemoryHelper_Alloc(c_.mem_helper, &c_.dBufferMem, bytes, SUNMEMTYPE_DEVICE,
                                 nullptr) == 0;
  }

  const char* function_;
  Content& c_;
  cusparseSpMatDescr_t a_ = nullptr;
  cusparseDnVecDescr_t x_ = nullptr;
  cusparseDnVecDescr_t y_ = nullptr;
};

}  // namespace

int SUNMatZero_cuSparse(SUNMatrix A) {
  const Content* c = cusparse::content(__func__, A);
  if (c == nullptr) return SUNMAT_ILL_INPUT;
  return flag_for(c->clear(__func__, c->values(), c->value_bytes()) &&
                  (c->fixed_pattern || (c->clear(__func__, c->starts(), c->start_bytes()) &&
                                        c->clear(__func__, c->columns(), c->column_bytes()))));
}

int SUNMatCopy_cuSparse(SUNMatrix A, SUNMatrix B) {
  const Content* a = cusparse::content(__func__, A);
  const Content* b = cusparse::content(__func__, B);
  if (!are_alike(__func__, a, b)) return SUNMAT_ILL_INPUT;
  return flag_for(a->copy(__func__, b->values(), a->values(), a->value_bytes()) &&
                  a->copy(__func__, b->starts(), a->starts(), a->start_bytes()) &&
                  a->copy(__func__, b->columns(), a->columns(), a->column_bytes()));
}

int SUNMatScaleAdd_cuSparse(sunrealtype c, SUNMatrix A, SUNMatrix B) {
  const char* function = __func__;
  const Content* a = cusparse::content(function, A);
  const Content* b = cusparse::content(function, B);
  if (!are_alike(function, a, b)) return SUNMAT_ILL_INPUT;
  const Policy policy(*a);
  if (const int flag =
          need(function, *a, "The matrices must have the same pattern.", [&](int* differs) {
            return cusparse::check_same_pattern(function, policy, blocks_of(*a), blocks_of(*b),
                                                differs);
          }))
    return flag;
  return flag_for(cusparse::scale_add(function, policy, c, blocks_of(*a), blocks_of(*b)));
}

int SUNMatScaleAddI_cuSparse(sunrealtype c, SUNMatrix A) {
  const char* function = __func__;
  const Content* a = cusparse::content(function, A);
  if (a == nullptr) return SUNMAT_ILL_INPUT;
  const Policy policy(*a);
  cusparse::Blocks square = blocks_of(*a);
  square.rows = std::min(a->blockrows, a->blockcols);
  if (const int flag = need(
          function, *a, "The pattern must hold the whole diagonal.",
          [&](int* lacks) { return cusparse::check_diagonal(function, policy, square, lacks); }))
    return flag;
  return flag_for(cusparse::scale_add_identity(function, policy, c, blocks_of(*a)));
}

int SUNMatMatvecSetup_cuSparse(SUNMatrix A) {
  Content* c = cusparse::content(__func__, A);
  if (c != nullptr) c->matvec_issetup = SUNTRUE;
  return c != nullptr ? SUNMAT_SUCCESS : SUNMAT_ILL_INPUT;
}

int SUNMatMatvec_cuSparse(SUNMatrix A, N_Vector x, N_Vector y) {
  Content* c = cusparse::content(__func__, A);
  double* in = c != nullptr ? cuda::device_array(__func__, "x", x, c->N) : nullptr;
  double* out = in != nullptr ? cuda::device_array(__func__, "y", y, c->M) : nullptr;
  if (out == nullptr) return SUNMAT_ILL_INPUT;
  if (in == out) return refuse(SUNMAT_ILL_INPUT, __func__, "x and y must be different vectors.");
  if (c->sparse_type == SUNMAT_CUSPARSE_BCSR)
    return flag_for(cusparse::multiply(__func__, Policy(*c), blocks_of(*c), in, out));

  int entries = 0;
  if (!c->copy(__func__, &entries, c->starts() + c->M, sizeof(int)) || !c->wait(__func__))
    return SUNMAT_OPERATION_FAIL;
  if (entries < 0 || entries > c->NNZ)
    return refuse(SUNMAT_ILL_INPUT, __func__, "The last row ends outside the room for entries.");
  return flag_for(entries == 0 ? c->clear(__func__, out, c->M * sizeof(double))
                               : Product(__func__, *c).run(entries, in, out));
}
