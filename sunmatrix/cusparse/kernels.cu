#include <cmath>

#include "cuda/launch.cuh"
#include "sunmatrix/cusparse/kernels.hpp"

namespace gnomon::cusparse {
namespace {

// A thread takes whole rows. Indices are kept inside the arrays, whatever the pattern holds.
struct Line {
  __device__ Line(const Blocks& a, size_t index)
      : block(index / a.rows),
        row(static_cast<int>(index % a.rows)),
        begin(a.starts[row] > 0 ? a.starts[row] : 0),
        end(a.starts[row + 1] < a.room ? a.starts[row + 1] : a.room),
        offset(block * a.room) {}

  size_t block;
  int row;
  int begin;
  int end;
  size_t offset;
};

__host__ __device__ size_t all_rows(const Blocks& a) {
  return static_cast<size_t>(a.count) * a.rows;
}

__global__ void diagonal_kernel(Blocks a, int* flag) {
  cuda::stride_over(0, a.rows, [&](size_t i) {
    const Line line(a, i);
    bool found = false;
    for (int k = line.begin; k < line.end; ++k) found = found || a.columns[k] == line.row;
    if (!found) *flag = 1;
  });
}

__global__ void pattern_kernel(Blocks a, Blocks b, int* flag) {
  cuda::stride_over(0, a.rows, [&](size_t i) {
    const Line line(a, i);
    bool same = a.starts[i] == b.starts[i] && a.starts[i + 1] == b.starts[i + 1];
    for (int k = line.begin; k < line.end; ++k) same = same && a.columns[k] == b.columns[k];
    if (!same) *flag = 1;
  });
}

__global__ void identity_kernel(double c, Blocks a) {
  cuda::stride_over(0, all_rows(a), [&](size_t i) {
    const Line line(a, i);
    double one = 1;  // goes in once, even if the column is there twice
    for (int k = line.begin; k < line.end; ++k) {
      const bool is_diagonal = a.columns[k] == line.row;
      a.values[line.offset + k] = c * a.values[line.offset + k] + (is_diagonal ? one : 0);
      if (is_diagonal) one = 0;
    }
  });
}

__global__ void sum_kernel(double c, double* a, const double* b, size_t count) {
  cuda::stride_over(0, count, [&](size_t k) { a[k] = c * a[k] + b[k]; });
}

__global__ void product_kernel(Blocks a, const double* x, double* y) {
  cuda::stride_over(0, all_rows(a), [&](size_t i) {
    const Line line(a, i);
    double sum = 0;
    for (int k = line.begin; k < line.end; ++k) {
      const bool inside = a.columns[k] >= 0 && a.columns[k] < a.rows;
      sum += inside ? a.values[line.offset + k] * x[line.block * a.rows + a.columns[k]] : NAN;
    }
    y[i] = sum;
  });
}

}  // namespace

bool check_diagonal(const char* function, const SUNCudaExecPolicy& policy, Blocks a, int* flag) {
  return cuda::start(function, cuda::Launch(policy, a.rows), diagonal_kernel, a, flag);
}

bool check_same_pattern(const char* function, const SUNCudaExecPolicy& policy, Blocks a, Blocks b,
                        int* flag) {
  return cuda::start(function, cuda::Launch(policy, a.rows), pattern_kernel, a, b, flag);
}

bool scale_add_identity(const char* function, const SUNCudaExecPolicy& policy, double c, Blocks a) {
  return cuda::start(function, cuda::Launch(policy, all_rows(a)), identity_kernel, c, a);
}

bool scale_add(const char* function, const SUNCudaExecPolicy& policy, double c, Blocks a,
               Blocks b) {
  const size_t count = static_cast<size_t>(a.count) * a.room;
  return cuda::start(function, cuda::Launch(policy, count), sum_kernel, c, a.values, b.values,
                     count);
}

bool multiply(const char* function, const SUNCudaExecPolicy& policy, Blocks a, const double* x,
              double* y) {
  return cuda::start(function, cuda::Launch(policy, all_rows(a)), product_kernel, a, x, y);
}

}  // namespace gnomon::cusparse
