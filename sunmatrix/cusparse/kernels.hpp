// The kernels of the cuSPARSE matrix. Each gives false, with a message, if it cannot be launched.
#pragma once

#include "cuda/device.hpp"

namespace gnomon::cusparse {

// The blocks along the diagonal, in device memory.
struct Blocks {
  int count;
  int rows;
  int room;  // for the entries of one
  const int* starts;
  const int* columns;
  double* values;
};

// These two set *flag on the device if the pattern is not as it must be.
bool check_diagonal(const char* function, const SUNCudaExecPolicy& policy, Blocks a, int* flag);
bool check_same_pattern(const char* function, const SUNCudaExecPolicy& policy, Blocks a, Blocks b,
                        int* flag);

// a = c a + I
bool scale_add_identity(const char* function, const SUNCudaExecPolicy& policy, double c, Blocks a);
// a = c a + b
bool scale_add(const char* function, const SUNCudaExecPolicy& policy, double c, Blocks a, Blocks b);
// y = a x
bool multiply(const char* function, const SUNCudaExecPolicy& policy, Blocks a, const double* x,
              double* y);

}  // namespace gnomon::cusparse
