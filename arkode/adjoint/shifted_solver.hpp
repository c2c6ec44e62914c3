// Solves (I - gamma L) x = b to round-off, for the implicit stages of a tangent or an adjoint.
#pragma once

#include <gnomon/adjoints.h>

#include "core/memory.hpp"

namespace gnomon::arkode {

class ShiftedSolver {
 public:
  struct System {
    double t;
    N_Vector y;
    double gamma;
    SUNATimesFn product;  // with L
    void* product_data;
    void* user_data;
  };

  ShiftedSolver() = default;
  ShiftedSolver(const ShiftedSolver&) = delete;
  ShiftedSolver& operator=(const ShiftedSolver&) = delete;
  ~ShiftedSolver() { SUNLinSolFree(own_); }

  void attach(SUNLinearSolver solver, SUNMatrix matrix, GnStageMatrixFn fill);
  // In place. Gives what has gone wrong, or null.
  const char* solve(const System& system, N_Vector b);

 private:
  const char* prepare(N_Vector pattern);

  SUNLinearSolver solver_ = nullptr;
  SUNLinearSolver own_ = nullptr;
  SUNMatrix matrix_ = nullptr;
  GnStageMatrixFn fill_ = nullptr;
  Vector x_;
  System system_{};
  bool is_ready_ = false;
};

}  // namespace gnomon::arkode
