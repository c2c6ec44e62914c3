#include <sunlinsol/sunlinsol_cusolversp_batchqr.h>

#include <span>
#include <utility>

#include "sunmatrix/cusparse/content.hpp"

using namespace gnomon;

namespace {

struct Content : _SUNLinearSolverContent_cuSolverSp_batchQR {
  int blocks;
  int rows;
  int room;
  int* pattern;  // on the host: the starts and the columns that were analysed, then room for the
                 // next

  size_t pattern_size() const { return static_cast<size_t>(rows) + 1 + room; }
  int entries() const { return pattern[rows]; }
};

bool succeeds(const char* function, cusolverStatus_t status) {
  if (status != CUSOLVER_STATUS_SUCCESS)
    complain(function, "cuSOLVER has failed with status %d.", static_cast<int>(status));
  return status == CUSOLVER_STATUS_SUCCESS;
}

void forget_analysis(Content& c) {
  if (c.info != nullptr) cusolverSpDestroyCsrqrInfo(std::exchange(c.info, nullptr));
  cudaFree(std::exchange(c.workspace, nullptr));
  c.internal_size = c.workspace_size = 0;
  c.first_factorize = SUNTRUE;
}

const cusparse::Content* matrix_for(const char* function, const Content& c, SUNMatrix matrix) {
  const cusparse::Content* a = cusparse::content(function, matrix);
  if (a == nullptr || (a->nblocks == c.blocks && a->blockrows == c.rows && a->blockcols == c.rows &&
                       a->blocknnz == c.room))
    return a;
  return refuse(nullptr, function,
                "The matrix has other sizes than the one the solver was made for.");
}

// cuSOLVER does not check it. Its blocks follow one another without gaps.
bool is_valid(const Content& c, std::span<const int> pattern) {
  const auto starts = pattern.first(c.rows + 1);
  return starts.front() == 0 && std::ranges::is_sorted(starts) && starts.back() > 0 &&
         (c.blocks == 1 ? starts.back() <= c.room : starts.back() == c.room) &&
         std::ranges::all_of(pattern.subspan(starts.size(), starts.back()),
                             [&](int j) { return j >= 0 && j < c.rows; });
}

bool analyse(const char* function, Content& c, const cusparse::Content& a) {
  return succeeds(function, cusolverSpCreateCsrqrInfo(&c.info)) &&
         succeeds(function,
                  cusolverSpXcsrqrAnalysisBatched(c.cusolver_handle, c.rows, c.rows, c.entries(),
                                                  a.mat_descr, a.starts(), a.columns(), c.info)) &&
         succeeds(function, cusolverSpDcsrqrBufferInfoBatched(
                                c.cusolver_handle, c.rows, c.rows, c.entries(), a.mat_descr,
                                a.values(), a.starts(), a.columns(), c.blocks, c.info,
                                &c.internal_size, &c.workspace_size)) &&
         cuda::succeeds(function, cudaMalloc(&c.workspace, c.workspace_size));
}

int set_up(const char* function, Content& c, SUNMatrix matrix) {
  const cusparse::Content* a = matrix_for(function, c, matrix);
  if (a == nullptr) return SUNLS_ILL_INPUT;
  const std::span<int> known(c.pattern, c.pattern_size());
  const std::span<int> now(c.pattern + known.size(), known.size());
  if (SUNMatrix_cuSparse_CopyFromDevice(matrix, nullptr, now.data(), now.data() + c.rows + 1) != 0)
    return SUNLS_PACKAGE_FAIL_UNREC;
  if (!c.first_factorize && std::ranges::equal(known, now)) return SUNLS_SUCCESS;

  forget_analysis(c);
  if (!is_valid(c, now)) {
    return refuse(SUNLS_ILL_INPUT, function,
                  "The pattern is empty or broken: rows must start in order from 0, columns must "
                  "lie inside a block, and several blocks must fill their room.");
  }
  std::ranges::copy(now, known.begin());
  if (!analyse(function, c, *a)) return SUNLS_PACKAGE_FAIL_UNREC;
  c.first_factorize = SUNFALSE;
  return SUNLS_SUCCESS;
}

int solve(const char* function, const Content& c, SUNMatrix matrix, N_Vector x, N_Vector b) {
  const cusparse::Content* a = matrix_for(function, c, matrix);
  double* solution = a != nullptr ? cuda::device_array(function, "x", x, a->N) : nullptr;
  const double* known = solution != nullptr ? cuda::device_array(function, "b", b, a->M) : nullptr;
  if (known == nullptr) return SUNLS_ILL_INPUT;
  if (known == solution)
    return refuse(SUNLS_ILL_INPUT, function, "x and b must be different vectors.");
  if (c.first_factorize)
    return refuse(SUNLS_ILL_INPUT, function, "A solve needs a successful SUNLinSolSetup first.");
  return succeeds(function,
                  cusolverSpDcsrqrsvBatched(c.cusolver_handle, c.rows, c.rows, c.entries(),
                                            a->mat_descr, a->values(), a->starts(), a->columns(),
                                            known, solution, c.blocks, c.info, c.workspace))
             ? SUNLS_SUCCESS
             : SUNLS_PACKAGE_FAIL_UNREC;
}

}  // namespace

SUNLinearSolver SUNLinSol_cuSolverSp_batchQR(N_Vector y, SUNMatrix A,
                                             cusolverSpHandle_t cusol_handle, SUNContext sunctx) {
  if (!cuda::need_device(__func__) || !given(__func__, y, cusol_handle)) return nullptr;
  const cusparse::Content* a = cusparse::content(__func__, A);
  if (a == nullptr) return nullptr;
  if (a->M != a->N || y->ops->nvgetdevicearraypointer == nullptr || N_VGetLength(y) != a->N)
    return refuse(nullptr, __func__,
                  "The matrix must be square, and y a vector of its size on the device.");
  _generic_SUNLinearSolver_Ops ops = {};
  ops.gettype = SUNLinSolGetType_cuSolverSp_batchQR;
  ops.getid = SUNLinSolGetID_cuSolverSp_batchQR;
  ops.initialize = SUNLinSolInitialize_cuSolverSp_batchQR;
  ops.setup = SUNLinSolSetup_cuSolverSp_batchQR;
  ops.solve = SUNLinSolSolve_cuSolverSp_batchQR;
  ops.lastflag = SUNLinSolLastFlag_cuSolverSp_batchQR;
  ops.free = SUNLinSolFree_cuSolverSp_batchQR;
  SUNLinearSolver solver = new_handle<SUNLinearSolver, Content>(__func__, sunctx, ops);
  if (solver == nullptr) return nullptr;
  Content& c = *static_cast<Content*>(solver->content);
  c = {{SUNLS_SUCCESS, SUNTRUE, 0, 0, cusol_handle, nullptr, nullptr, ""},
       a->nblocks,
       a->blockrows,
       a->blocknnz,
       nullptr};
  c.pattern = allocate<int>(2 * static_cast<int64_t>(c.pattern_size()));
  if (c.pattern != nullptr) return solver;
  free_with_content(solver);
  return refuse(nullptr, __func__, kOutOfMemory);
}

SUNLinearSolver_Type SUNLinSolGetType_cuSolverSp_batchQR(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_DIRECT;
}

SUNLinearSolver_ID SUNLinSolGetID_cuSolverSp_batchQR(SUNLinearSolver /*S*/) {
  return SUNLINEARSOLVER_CUSOLVERSP_BATCHQR;
}

int SUNLinSolInitialize_cuSolverSp_batchQR(SUNLinearSolver S) {
  auto* c = content_of<Content>(__func__, S);
  if (c == nullptr) return SUNLS_MEM_NULL;
  forget_analysis(*c);
  return c->last_flag = SUNLS_SUCCESS;
}

int SUNLinSolSetup_cuSolverSp_batchQR(SUNLinearSolver S, SUNMatrix A) {
  auto* c = content_of<Content>(__func__, S);
  return c != nullptr ? c->last_flag = set_up(__func__, *c, A) : SUNLS_MEM_NULL;
}

int SUNLinSolSolve_cuSolverSp_batchQR(SUNLinearSolver S, SUNMatrix A, N_Vector x, N_Vector b,
                                      sunrealtype /*tol*/) {
  auto* c = content_of<Content>(__func__, S);
  return c != nullptr ? c->last_flag = solve(__func__, *c, A, x, b) : SUNLS_MEM_NULL;
}

sunindextype SUNLinSolLastFlag_cuSolverSp_batchQR(SUNLinearSolver S) {
  const auto* c = content_of<Content>(__func__, S);
  return c != nullptr ? c->last_flag : SUNLS_MEM_NULL;
}

int SUNLinSolFree_cuSolverSp_batchQR(SUNLinearSolver S) {
  if (S != nullptr && S->content != nullptr) {
    forget_analysis(*static_cast<Content*>(S->content));
    std::free(static_cast<Content*>(S->content)->pattern);
  }
  free_with_content(S);
  return SUNLS_SUCCESS;
}

void SUNLinSol_cuSolverSp_batchQR_SetDescription(SUNLinearSolver S, const char* desc) {
  if (auto* c = content_of<Content>(__func__, S)) c->desc = desc;
}

void SUNLinSol_cuSolverSp_batchQR_GetDescription(SUNLinearSolver S, char** desc) {
  const auto* c = content_of<Content>(__func__, S);
  if (c != nullptr && given(__func__, desc)) *desc = const_cast<char*>(c->desc);
}

void SUNLinSol_cuSolverSp_batchQR_GetDeviceSpace(SUNLinearSolver S, size_t* cuSolverInternal,
                                                 size_t* cuSolverWorkspace) {
  const auto* c = content_of<Content>(__func__, S);
  if (c == nullptr || !given(__func__, cuSolverInternal, cuSolverWorkspace)) return;
  *cuSolverInternal = c->internal_size;
  *cuSolverWorkspace = c->workspace_size;
}
