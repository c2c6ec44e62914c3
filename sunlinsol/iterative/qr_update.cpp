// SUNQRAdd_*: appending a column to a QR factorisation, in variants that trade reductions for work.
#include <sundials/sundials_iterative.h>

#include <cmath>

#include "core/diagnostics.hpp"
#include "core/vector_arrays.hpp"
#include "sunlinsol/iterative/gram_schmidt.hpp"

namespace {

struct Scratch {
  N_Vector vtemp;
  N_Vector vtemp2;
  double* temp_array;
};

struct Update {
  std::span<N_Vector> basis;
  N_Vector v;      // the new column, to be made orthogonal in place
  double* column;  // its coefficients in R
  size_t stride;   // between the columns of R
  double* array;   // scratch

  // dots = basis . x, for the first `count` of the basis
  void project(size_t count, N_Vector x, double* dots) const {
    if (count > 0) N_VDotProdMulti(static_cast<int>(count), x, basis.data(), dots);
  }

  // One pass of classical Gram-Schmidt of x against the first `count`, added to `coefficients`.
  void refine(size_t count, N_Vector x, double* coefficients) const {
    project(count, x, array);
    gnomon::subtract_combination(basis.first(count), array, x);
    for (size_t i = 0; i < count; ++i) coefficients[i] += array[i];
  }
};

template <class Orthogonalize>
int append(const char* function, N_Vector* q, double* r, N_Vector df, int m, int capacity,
           void* data, Orthogonalize orthogonalize) {
  if (m < 0 || m >= capacity)
    return gnomon::refuse(-1, function, "m must be between 0 and mMax - 1.");
  if (!gnomon::given(function, r, df, data) ||
      !gnomon::vector_arrays::are_given(function, m + 1, q))
    return -1;
  const auto count = static_cast<size_t>(m);
  const auto stride = static_cast<size_t>(capacity);
  const Update update = {
      {q, count}, q[m], r + count * stride, stride, static_cast<Scratch*>(data)->temp_array};
  N_VScale(1, df, update.v);
  std::fill_n(update.column, count, 0.0);
  orthogonalize(update);
  const double length = update.column[m] = std::sqrt(N_VDotProd(update.v, update.v));
  if (length > 0) N_VScale(1 / length, update.v, update.v);
  return 0;
}

void modified(const Update& u) { gnomon::orthogonalize(u.basis, u.v, u.column); }

// Modified Gram-Schmidt is r = (I + L)^-1 Q^T v, with L the strict lower triangle of Q^T Q. Each
// call adds the row of L for the column before, so all dot products are independent of each other.
void compact_wy(const Update& u) {
  const size_t count = u.basis.size();
  if (count == 0) return;
  u.project(count - 1, u.basis.back(), u.array + (count - 1) * u.stride);
  u.project(count, u.v, u.column);
  for (size_t i = 1; i < count; ++i) {
    for (size_t j = 0; j < i; ++j) u.column[i] -= u.array[i * u.stride + j] * u.column[j];
  }
  gnomon::subtract_combination(u.basis, u.column, u.v);
}

void classical_twice(const Update& u) {
  u.refine(u.basis.size(), u.v, u.column);
  u.refine(u.basis.size(), u.v, u.column);
}

// The column before gets its second pass now; its change is scaled by its length in R.
void classical_delayed(const Update& u) {
  const size_t count = u.basis.size();
  if (count > 1) {
    double* before = u.column - u.stride;
    u.project(count - 1, u.basis.back(), u.array);
    gnomon::subtract_combination(u.basis.first(count - 1), u.array, u.basis.back());
    for (size_t i = 0; i + 1 < count; ++i) before[i] += u.array[i] * before[count - 1];
  }
  u.refine(count, u.v, u.column);
}

}  // namespace

int SUNQRAdd_MGS(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax, void* QRdata) {
  return append(__func__, Q, R, df, m, mMax, QRdata, modified);
}

int SUNQRAdd_ICWY(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax, void* QRdata) {
  return append(__func__, Q, R, df, m, mMax, QRdata, compact_wy);
}

int SUNQRAdd_ICWY_SB(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax, void* QRdata) {
  return append(__func__, Q, R, df, m, mMax, QRdata, compact_wy);
}

int SUNQRAdd_CGS2(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax, void* QRdata) {
  return append(__func__, Q, R, df, m, mMax, QRdata, classical_twice);
}

int SUNQRAdd_DCGS2(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax, void* QRdata) {
  return append(__func__, Q, R, df, m, mMax, QRdata, classical_delayed);
}

int SUNQRAdd_DCGS2_SB(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax, void* QRdata) {
  return append(__func__, Q, R, df, m, mMax, QRdata, classical_delayed);
}
