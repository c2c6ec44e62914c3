/* The test problems of the yardstick: plain C callbacks, as a SUNDIALS user writes them. */
#ifndef YARDSTICK_PROBLEMS_H
#define YARDSTICK_PROBLEMS_H

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

#include <nvector/nvector_serial.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <sunmatrix/sunmatrix_sparse.h>

#define DATA(v) N_VGetArrayPointer(v)
#define RHS(name) static int name(double t, N_Vector y_, N_Vector f_, void* data)
#define JAC(name)                                                                           \
  static int name(double t, N_Vector y_, N_Vector f_, SUNMatrix J, void* data, N_Vector w1, \
                  N_Vector w2, N_Vector w3)

/* Callback counts, from which the time of the callbacks alone is estimated. */
static long rhs_calls, rhs2_calls, jac_calls;
static int size; /* species, grid points or grid edge of the running workload */

RHS(robertson) {
  const double* y = DATA(y_);
  double* f = DATA(f_);
  ++rhs_calls;
  f[0] = -0.04 * y[0] + 1e4 * y[1] * y[2];
  f[2] = 3e7 * y[1] * y[1];
  f[1] = -f[0] - f[2];
  return 0;
}

RHS(hires) {
  const double* y = DATA(y_);
  double* f = DATA(f_);
  const double bind = 280.0 * y[5] * y[7];
  ++rhs_calls;
  f[0] = -1.71 * y[0] + 0.43 * y[1] + 8.32 * y[2] + 0.0007;
  f[1] = 1.71 * y[0] - 8.75 * y[1];
  f[2] = -10.03 * y[2] + 0.43 * y[3] + 0.035 * y[4];
  f[3] = 8.32 * y[1] + 1.71 * y[2] - 1.12 * y[3];
  f[4] = -1.745 * y[4] + 0.43 * y[5] + 0.43 * y[6];
  f[5] = -bind + 0.69 * y[3] + 1.71 * y[4] - 0.43 * y[5] + 0.69 * y[6];
  f[6] = bind - 1.81 * y[6];
  f[7] = -f[6];
  return 0;
}

/* Arenstorf's periodic orbit of the restricted three-body problem. */
RHS(arenstorf) {
  const double* y = DATA(y_);
  double* f = DATA(f_);
  const double mu = 0.012277471, nu = 1 - mu;
  const double a = (y[0] + mu) * (y[0] + mu) + y[1] * y[1];
  const double b = (y[0] - nu) * (y[0] - nu) + y[1] * y[1];
  const double da = nu / (a * sqrt(a)), db = mu / (b * sqrt(b));
  ++rhs_calls;
  f[0] = y[2];
  f[1] = y[3];
  f[2] = y[0] + 2 * y[3] - da * (y[0] + mu) - db * (y[0] - nu);
  f[3] = y[1] - 2 * y[2] - (da + db) * y[1];
  return 0;
}

/* A random network of reversible reactions A + B <-> C + D whose rates span eight decades. */
typedef struct {
  int a, b, c, d;
} Reaction;
static struct {
  int count;
  Reaction* r;
  double *forward, *backward, *y0;
} net;

static double uniform(uint64_t* s) {
  *s = *s * 6364136223846793005ULL + 1442695040888963407ULL;
  return (double)(*s >> 11) / 9007199254740992.0;
}

static void network_init(void) {
  uint64_t s = 12345 + size;
  double* energy = malloc(size * sizeof *energy);
  net.count = 4 * size;
  net.r = malloc(net.count * sizeof *net.r);
  net.forward = malloc(net.count * sizeof(double));
  net.backward = malloc(net.count * sizeof(double));
  net.y0 = malloc(size * sizeof(double));
  for (int i = 0; i < size; ++i) {
    energy[i] = 8 * uniform(&s);
    net.y0[i] = i % 4 == 0 ? 0.5 + uniform(&s) : 1e-6;
  }
  for (int k = 0; k < net.count; ++k) {
    Reaction r;
    r.a = k % size;
    r.b = size * uniform(&s);
    r.c = size * uniform(&s);
    r.d = size * uniform(&s);
    const double rate = pow(10, -2 + 8 * uniform(&s));
    const double gain = energy[r.a] + energy[r.b] - energy[r.c] - energy[r.d];
    net.r[k] = r;
    net.forward[k] = rate * fmin(1, exp(gain));
    net.backward[k] = rate * fmin(1, exp(-gain));
  }
  free(energy);
}

RHS(network) {
  const double* y = DATA(y_);
  double* f = DATA(f_);
  ++rhs_calls;
  for (int i = 0; i < size; ++i) f[i] = 0;
  for (int k = 0; k < net.count; ++k) {
    const Reaction r = net.r[k];
    const double q = net.forward[k] * y[r.a] * y[r.b] - net.backward[k] * y[r.c] * y[r.d];
    f[r.a] -= q;
    f[r.b] -= q;
    f[r.c] += q;
    f[r.d] += q;
  }
  return 0;
}

JAC(network_jacobian) {
  const double* y = DATA(y_);
  ++jac_calls;
  for (int k = 0; k < net.count; ++k) {
    const Reaction r = net.r[k];
    const int column[4] = {r.a, r.b, r.c, r.d};
    const double dq[4] = {net.forward[k] * y[r.b], net.forward[k] * y[r.a],
                          -net.backward[k] * y[r.d], -net.backward[k] * y[r.c]};
    for (int j = 0; j < 4; ++j) {
      double* c = SM_COLUMN_D(J, column[j]);
      c[r.a] -= dq[j];
      c[r.b] -= dq[j];
      c[r.c] += dq[j];
      c[r.d] += dq[j];
    }
  }
  return 0;
}

/* The 1-D Brusselator on `size` interior points, (u, v) interleaved, whole and split in two. */
static void brusselator_terms(const double* y, double* f, double diffuse, double react) {
  const double c = diffuse * 0.02 * (size + 1.0) * (size + 1.0);
  for (int i = 0; i < size; ++i) {
    const double u = y[2 * i], v = y[2 * i + 1];
    const double ul = i ? y[2 * i - 2] : 1, ur = i + 1 < size ? y[2 * i + 2] : 1;
    const double vl = i ? y[2 * i - 1] : 3, vr = i + 1 < size ? y[2 * i + 3] : 3;
    f[2 * i] = c * (ul - 2 * u + ur) + react * (1 + u * u * v - 4 * u);
    f[2 * i + 1] = c * (vl - 2 * v + vr) + react * (3 * u - u * u * v);
  }
}
RHS(brusselator) {
  ++rhs_calls;
  brusselator_terms(DATA(y_), DATA(f_), 1, 1);
  return 0;
}
RHS(brusselator_diffusion) {
  ++rhs_calls;
  brusselator_terms(DATA(y_), DATA(f_), 1, 0);
  return 0;
}
RHS(brusselator_reaction) {
  ++rhs2_calls;
  brusselator_terms(DATA(y_), DATA(f_), 0, 1);
  return 0;
}

/* Gray-Scott pattern formation on a periodic size x size grid; u first, then v. */
static const double kDu = 8e-5, kDv = 4e-5, kFeed = 0.024, kKill = 0.06;

RHS(gray_scott) {
  const int n = size;
  const double s = n * n / 6.25;
  const double* restrict u = DATA(y_), * restrict v = u + n * n;
  double* restrict fu = DATA(f_), * restrict fv = fu + n * n;
  ++rhs_calls;
  for (int j = 0; j < n; ++j) {
    const int row = j * n, up = (j + 1) % n * n, down = (j + n - 1) % n * n;
#define CELL(i, left, right)                                                                       \
  do {                                                                                             \
    const double a = u[row + (i)], b = v[row + (i)], r = a * b * b;                                \
    fu[row + (i)] =                                                                                \
        kDu * s * (u[row + (left)] + u[row + (right)] + u[up + (i)] + u[down + (i)] - 4 * a) - r + \
        kFeed * (1 - a);                                                                           \
    fv[row + (i)] =                                                                                \
        kDv * s * (v[row + (left)] + v[row + (right)] + v[up + (i)] + v[down + (i)] - 4 * b) + r - \
        (kFeed + kKill) * b;                                                                       \
  } while (0)
    CELL(0, n - 1, 1);
#pragma GCC ivdep
    for (int i = 1; i < n - 1; ++i) CELL(i, i - 1, i + 1);
    CELL(n - 1, n - 2, 0);
#undef CELL
  }
  return 0;
}

/* The Brusselator's Jacobian in compressed rows. */
JAC(brusselator_sparse_jacobian) {
  const double* y = DATA(y_);
  const double c = 0.02 * (size + 1.0) * (size + 1.0);
  sunindextype *start = SUNSparseMatrix_IndexPointers(J), *column = SUNSparseMatrix_IndexValues(J);
  double* value = SUNSparseMatrix_Data(J);
  sunindextype k = 0;
  ++jac_calls;
  for (int row = 0; row < 2 * size; ++row) {
    const int i = row / 2, is_v = row % 2;
    const double u = y[2 * i], v = y[2 * i + 1];
    start[row] = k;
    if (i > 0) column[k] = row - 2, value[k++] = c;
    column[k] = 2 * i, value[k++] = is_v ? 3 - 2 * u * v : 2 * u * v - 4 - 2 * c;
    column[k] = 2 * i + 1, value[k++] = is_v ? -u * u - 2 * c : u * u;
    if (i + 1 < size) column[k] = row + 2, value[k++] = c;
  }
  start[2 * size] = k;
  return 0;
}

/* The adjoint of the network for the objective y[0](T), and its gradient in the forward rates. */
static int network_adjoint(double t, N_Vector y_, N_Vector l_, N_Vector f_, void* data) {
  const double *y = DATA(y_), *l = DATA(l_);
  double* f = DATA(f_);
  ++rhs_calls; /* counted as one right-hand side: it costs a little more */
  for (int i = 0; i < size; ++i) f[i] = 0;
  for (int k = 0; k < net.count; ++k) {
    const Reaction r = net.r[k];
    const double w = l[r.a] + l[r.b] - l[r.c] - l[r.d];
    f[r.a] += w * net.forward[k] * y[r.b];
    f[r.b] += w * net.forward[k] * y[r.a];
    f[r.c] -= w * net.backward[k] * y[r.d];
    f[r.d] -= w * net.backward[k] * y[r.c];
  }
  return 0;
}

static int network_gradient(double t, N_Vector y_, N_Vector l_, N_Vector g_, void* data) {
  const double *y = DATA(y_), *l = DATA(l_);
  double* g = DATA(g_);
  ++rhs_calls;
  for (int k = 0; k < net.count; ++k) {
    const Reaction r = net.r[k];
    g[k] = (l[r.a] + l[r.b] - l[r.c] - l[r.d]) * net.forward[k] * y[r.a] * y[r.b];
  }
  return 0;
}

#endif
