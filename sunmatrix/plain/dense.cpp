// sundials_dense.h: factorisations of plain dense matrices.
#include <sundials/sundials_dense.h>

#include "kernels/array.hpp"
#include "kernels/dense.hpp"
#include "sunmatrix/content.hpp"

using gnomon::DenseColumns;
using gnomon::given;
using gnomon::is_valid_shape;

namespace {

const gnomon::kernels::DenseKernels& lu_kernels(sunindextype n) {
  return gnomon::kernels::dense_kernels(gnomon::kernels::target_for_side(static_cast<size_t>(n)));
}

bool is_tall(const char* function, sunindextype m, sunindextype n) {
  return is_valid_shape(function, m, n) &&
         (m >= n || gnomon::refuse(false, function, "The matrix has more columns than rows."));
}

double dot(sunindextype n, const double* x, const double* y) {
  return gnomon::kernels::array_kernels_for(n).dot(n, x, y);
}

// y += c x
void add_multiple(sunindextype n, double c, const double* x, double* y) {
  gnomon::kernels::array_kernels_for(n).linear_sum(n, c, x, 1, y, y);
}

// x = (I - beta v v^T) x for v = (1, tail) of length n.
void reflect(sunindextype n, double beta, const double* tail, double* x) {
  const double amount = beta * (x[0] + dot(n - 1, tail, x + 1));
  x[0] -= amount;
  add_multiple(n - 1, -amount, tail, x + 1);
}

}  // namespace

sunindextype SUNDlsMat_denseGETRF(sunrealtype** a, sunindextype m, sunindextype n,
                                  sunindextype* p) {
  if (!given(__func__, a, p) || !is_tall(__func__, m, n)) return -1;
  return static_cast<sunindextype>(
      lu_kernels(m).factor(a, static_cast<size_t>(m), static_cast<size_t>(n), p, {}));
}

void SUNDlsMat_denseGETRS(sunrealtype** a, sunindextype n, sunindextype* p, sunrealtype* b) {
  if (given(__func__, a, p, b) && is_valid_shape(__func__, n, n))
    lu_kernels(n).solve(a, static_cast<size_t>(n), p, b);
}

sunindextype SUNDlsMat_densePOTRF(sunrealtype** a, sunindextype m) {
  if (!given(__func__, a) || !is_valid_shape(__func__, m, m)) return -1;
  for (sunindextype j = 0; j < m; ++j) {
    double* column = a[j] + j;
    for (sunindextype k = 0; k < j; ++k) add_multiple(m - j, -a[k][j], a[k] + j, column);
    if (!(column[0] > 0)) return j + 1;
    const double root = std::sqrt(column[0]);
    for (sunindextype i = 0; i < m - j; ++i) column[i] /= root;
  }
  return 0;
}

void SUNDlsMat_densePOTRS(sunrealtype** a, sunindextype m, sunrealtype* b) {
  if (!given(__func__, a, b) || !is_valid_shape(__func__, m, m)) return;
  for (sunindextype j = 0; j < m; ++j) {
    b[j] /= a[j][j];
    add_multiple(m - 1 - j, -b[j], a[j] + j + 1, b + j + 1);
  }
  for (sunindextype j = m; j-- > 0;)
    b[j] = (b[j] - dot(m - 1 - j, a[j] + j + 1, b + j + 1)) / a[j][j];
}

// Each reflection maps its column to a positive multiple of the first unit vector (Golub and Van
// Loan, Matrix Computations).
int SUNDlsMat_denseGEQRF(sunrealtype** a, sunindextype m, sunindextype n, sunrealtype* beta,
                         sunrealtype* /*wrk*/) {
  if (!given(__func__, a, beta) || !is_tall(__func__, m, n)) return -1;
  for (sunindextype j = 0; j < n; ++j) {
    double* column = a[j] + j;
    const sunindextype length = m - j;
    const double tail_square = dot(length - 1, column + 1, column + 1);
    beta[j] = 0;
    if (tail_square == 0) continue;
    const double norm = std::sqrt(column[0] * column[0] + tail_square);
    const double head = column[0] <= 0 ? column[0] - norm : -tail_square / (column[0] + norm);
    beta[j] = 2 * head * head / (tail_square + head * head);
    column[0] = norm;
    for (sunindextype i = 1; i < length; ++i) column[i] /= head;
    for (sunindextype k = j + 1; k < n; ++k) reflect(length, beta[j], column + 1, a[k] + j);
  }
  return 0;
}

int SUNDlsMat_denseORMQR(sunrealtype** a, sunindextype m, sunindextype n, sunrealtype* beta,
                         sunrealtype* v, sunrealtype* w, sunrealtype* /*wrk*/) {
  if (!given(__func__, a, beta, v, w) || !is_tall(__func__, m, n)) return -1;
  for (sunindextype i = 0; i < m; ++i) w[i] = i < n ? v[i] : 0;
  for (sunindextype j = n; j-- > 0;) reflect(m - j, beta[j], a[j] + j + 1, w + j);
  return 0;
}

void SUNDlsMat_denseCopy(sunrealtype** a, sunrealtype** b, sunindextype m, sunindextype n) {
  if (given(__func__, a, b) && is_valid_shape(__func__, m, n))
    DenseColumns{b, m, n}.copy_from({a, m, n});
}

void SUNDlsMat_denseScale(sunrealtype c, sunrealtype** a, sunindextype m, sunindextype n) {
  if (given(__func__, a) && is_valid_shape(__func__, m, n)) DenseColumns{a, m, n}.scale(c);
}

void SUNDlsMat_denseAddIdentity(sunrealtype** a, sunindextype n) {
  if (given(__func__, a) && is_valid_shape(__func__, n, n)) DenseColumns{a, n, n}.add_identity();
}

void SUNDlsMat_denseMatvec(sunrealtype** a, sunrealtype* x, sunrealtype* y, sunindextype m,
                           sunindextype n) {
  if (given(__func__, a, x, y) && is_valid_shape(__func__, m, n))
    DenseColumns{a, m, n}.multiply(x, y);
}

sunindextype SUNDlsMat_DenseGETRF(SUNDlsMat A, sunindextype* p) {
  return given(__func__, A) ? SUNDlsMat_denseGETRF(A->cols, A->M, A->N, p) : -1;
}

void SUNDlsMat_DenseGETRS(SUNDlsMat A, sunindextype* p, sunrealtype* b) {
  if (given(__func__, A)) SUNDlsMat_denseGETRS(A->cols, A->N, p, b);
}

sunindextype SUNDlsMat_DensePOTRF(SUNDlsMat A) {
  return given(__func__, A) ? SUNDlsMat_densePOTRF(A->cols, A->M) : -1;
}

void SUNDlsMat_DensePOTRS(SUNDlsMat A, sunrealtype* b) {
  if (given(__func__, A)) SUNDlsMat_densePOTRS(A->cols, A->M, b);
}

int SUNDlsMat_DenseGEQRF(SUNDlsMat A, sunrealtype* beta, sunrealtype* wrk) {
  return given(__func__, A) ? SUNDlsMat_denseGEQRF(A->cols, A->M, A->N, beta, wrk) : -1;
}

int SUNDlsMat_DenseORMQR(SUNDlsMat A, sunrealtype* beta, sunrealtype* vn, sunrealtype* vm,
                         sunrealtype* wrk) {
  return given(__func__, A) ? SUNDlsMat_denseORMQR(A->cols, A->M, A->N, beta, vn, vm, wrk) : -1;
}

void SUNDlsMat_DenseCopy(SUNDlsMat A, SUNDlsMat B) {
  if (given(__func__, A, B) && gnomon::same_shape(__func__, A, B))
    SUNDlsMat_denseCopy(A->cols, B->cols, A->M, A->N);
}

void SUNDlsMat_DenseScale(sunrealtype c, SUNDlsMat A) {
  if (given(__func__, A)) SUNDlsMat_denseScale(c, A->cols, A->M, A->N);
}

void SUNDlsMat_DenseMatvec(SUNDlsMat A, sunrealtype* x, sunrealtype* y) {
  if (given(__func__, A)) SUNDlsMat_denseMatvec(A->cols, x, y, A->M, A->N);
}
