// What a kind of vector tells the integrators about its storage, so that they can run their own
// passes over it.
//
// The vectors other than the serial one announce their back ends in the context
// (core/optional_parts.hpp).
#pragma once

#include <sundials/sundials_nvector.h>

#include <span>

#include "kernels/array.hpp"
#include "kernels/krylov.hpp"
#include "kernels/nordsieck.hpp"
#include "kernels/stages.hpp"

namespace gnomon::spread {

using Task = void (*)(void* data, int index);

// The threads that may work on one array.
struct Team {
  int size = 1;
  // Calls task(data, 0) to task(data, count - 1), and returns when all are done.
  void (*run)(N_Vector owner, int count, Task task, void* data) = nullptr;
};

struct DeviceKernels {
  kernels::ArrayKernels array;
  kernels::KrylovKernels krylov;
  kernels::CorrectorKernels corrector;
  kernels::NordsieckKernels nordsieck;
  kernels::StageKernels stages;
};

struct Backend {
  // Whether none of the operations that a pass stands in for has been replaced.
  bool (*is_stock)(N_Vector v);
  // The library's N_VLinearCombination, which a vector may have switched off.
  int (*combine)(int count, double* c, N_Vector* x, N_Vector z);
  // Null unless the vector spans ranks.
  void (*sum_over_ranks)(N_Vector v, double* values, int count);

  // Null unless the vector consists of others.
  std::span<N_Vector> (*parts)(N_Vector v);

  // The rest is for a vector that is one array in this process.
  size_t (*length)(N_Vector v);
  double* (*data)(N_Vector v);
  Team (*team)(N_Vector v);
  // Gives an empty clone its storage: that array if it is on the host, else one of its own.
  bool (*furnish)(N_Vector clone, double* host_array);
  const DeviceKernels* device;
};

const Backend* serial_backend();

}  // namespace gnomon::spread
