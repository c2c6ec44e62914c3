// The least-squares problem of GMRES, by Givens rotations.
#include <sundials/sundials_iterative.h>

#include <cmath>
#include <cstddef>

#include "core/diagnostics.hpp"

namespace {

// Applies rotation k to the pair (a, b).
void rotate(const double* q, ptrdiff_t k, double& a, double& b) {
  const double c = q[2 * k];
  const double s = q[2 * k + 1];
  const double rotated = c * a - s * b;
  b = s * a + c * b;
  a = rotated;
}

// Brings column k up to date and finds the rotation that clears its last entry, which stays stored.
void factor_column(double** h, double* q, ptrdiff_t k) {
  for (ptrdiff_t j = 0; j < k; ++j) rotate(q, j, h[j][k], h[j + 1][k]);
  const double a = h[k][k];
  const double b = h[k + 1][k];
  const double length =
      b == 0 ? a : std::copysign(std::hypot(a, b), std::abs(b) >= std::abs(a) ? b : a);
  q[2 * k] = b == 0 ? 1 : a / length;
  q[2 * k + 1] = b == 0 ? 0 : -b / length;
  h[k][k] = length;
}

}  // namespace

int SUNQRfact(int n, sunrealtype** h, sunrealtype* q, int job) {
  if (!gnomon::given(__func__, h, q)) return -1;
  if (n < 0) return gnomon::refuse(-1, __func__, "n is negative.");
  int singular = 0;
  for (int k = job == 0 || n == 0 ? 0 : n - 1; k < n; ++k) {
    factor_column(h, q, k);
    if (h[k][k] == 0) singular = k + 1;
  }
  return singular;
}

int SUNQRsol(int n, sunrealtype** h, sunrealtype* q, sunrealtype* b) {
  if (!gnomon::given(__func__, h, q, b)) return -1;
  if (n < 0) return gnomon::refuse(-1, __func__, "n is negative.");
  for (int k = 0; k < n; ++k) rotate(q, k, b[k], b[k + 1]);
  for (int k = n - 1; k >= 0; --k) {
    if (h[k][k] == 0) return k + 1;
    b[k] /= h[k][k];
    for (int i = 0; i < k; ++i) b[i] -= b[k] * h[i][k];
  }
  return 0;
}

int QRfact(int n, sunrealtype** h, sunrealtype* q, int job) { return SUNQRfact(n, h, q, job); }

int QRsol(int n, sunrealtype** h, sunrealtype* q, sunrealtype* b) { return SUNQRsol(n, h, q, b); }
