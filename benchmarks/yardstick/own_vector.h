/* A user's own vector: the serial one, with the plain loops that a user writes for its arithmetic.
 */
#ifndef YARDSTICK_OWN_VECTOR_H
#define YARDSTICK_OWN_VECTOR_H

#include <math.h>
#include <nvector/nvector_serial.h>

#define EACH(z, value)                   \
  double* out = NV_DATA_S(z);            \
  const sunindextype n = NV_LENGTH_S(z); \
  for (sunindextype i = 0; i < n; ++i) out[i] = value
#define AT(v) NV_DATA_S(v)[i]

static void own_linear_sum(double a, N_Vector x, double b, N_Vector y, N_Vector z) {
  EACH(z, a * AT(x) + b * AT(y));
}
static void own_const(double c, N_Vector z) { EACH(z, c); }
static void own_product(N_Vector x, N_Vector y, N_Vector z) { EACH(z, AT(x) * AT(y)); }
static void own_quotient(N_Vector x, N_Vector y, N_Vector z) { EACH(z, AT(x) / AT(y)); }
static void own_scale(double c, N_Vector x, N_Vector z) { EACH(z, c * AT(x)); }
static void own_abs(N_Vector x, N_Vector z) { EACH(z, fabs(AT(x))); }
static void own_inverse(N_Vector x, N_Vector z) { EACH(z, 1 / AT(x)); }
static void own_add_const(N_Vector x, double c, N_Vector z) { EACH(z, AT(x) + c); }

static double own_dot(N_Vector x, N_Vector y) {
  double sum = 0;
  for (sunindextype i = 0; i < NV_LENGTH_S(x); ++i) sum += AT(x) * AT(y);
  return sum;
}
static double own_norm(N_Vector x, N_Vector w) {
  double sum = 0;
  for (sunindextype i = 0; i < NV_LENGTH_S(x); ++i) sum += (AT(x) * AT(w)) * (AT(x) * AT(w));
  return sqrt(sum / (double)NV_LENGTH_S(x));
}

static void make_own(N_Vector v) {
  v->ops->nvlinearsum = own_linear_sum;
  v->ops->nvconst = own_const;
  v->ops->nvprod = own_product;
  v->ops->nvdiv = own_quotient;
  v->ops->nvscale = own_scale;
  v->ops->nvabs = own_abs;
  v->ops->nvinv = own_inverse;
  v->ops->nvaddconst = own_add_const;
  v->ops->nvdotprod = own_dot;
  v->ops->nvwrmsnorm = own_norm;
}

#endif
