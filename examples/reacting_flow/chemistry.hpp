// The fast part: a model of chain branching in each cell.
//
//   fuel -> radical              initiation, with Arrhenius' law
//   fuel + radical -> 2 radical  branching, likewise
//   radical -> product           termination, which is stiff and releases the heat
#pragma once

#include <arkode/arkode_arkstep.h>

#include <cmath>

#include "gas.hpp"

namespace flow {

inline constexpr double kActivation = 4;  // a temperature
inline constexpr double kInitiation = 2e2;
inline constexpr double kBranching = 4e5;
inline constexpr double kTermination = 1e4;

struct Rates {
  explicit Rates(const Cell& u) {
    const double arrhenius = std::exp(-kActivation * u[kDensity] / pressure(u));
    by_fuel = arrhenius * (kInitiation + kBranching * u[kRadical]);
    by_radical = arrhenius * kBranching * u[kFuel];
    burning = by_fuel * u[kFuel];
  }

  double burning;  // of the fuel, and its derivatives at a constant temperature
  double by_fuel;
  double by_radical;
};

inline void react(size_t cells, N_Vector state, N_Vector slope) {
  N_VConst(0, slope);
  const Fields y(state);
  const Fields f(slope);
  for (size_t cell = 0; cell < cells; ++cell) {
    const double burning = Rates(y[cell]).burning;
    const double ending = kTermination * y.at(cell, kRadical);
    f.at(cell, kFuel) = -burning;
    f.at(cell, kRadical) = burning - ending;
    f.at(cell, kProduct) = ending;
  }
}

// Solves (I - gamma J) x = b cell by cell, without communication. J leaves out the temperature; its
// columns add up to zero, so every Newton iterate keeps the mass of the species.
class CellSolver {
 public:
  CellSolver(size_t cells, void* arkstep, SUNContext context)
      : cells_(cells), arkstep_(arkstep), solver_(SUNLinSolNewEmpty(context)) {
    solver_->content = this;
    solver_->ops->gettype = [](SUNLinearSolver) { return SUNLINEARSOLVER_MATRIX_EMBEDDED; };
    solver_->ops->solve = [](SUNLinearSolver self, SUNMatrix, N_Vector x, N_Vector b, double) {
      static_cast<CellSolver*>(self->content)->solve(x, b);
      return 0;
    };
    ARKStepSetLinearSolver(arkstep, solver_, nullptr);
  }
  CellSolver(const CellSolver&) = delete;
  CellSolver& operator=(const CellSolver&) = delete;
  ~CellSolver() { SUNLinSolFreeEmpty(solver_); }

 private:
  void solve(N_Vector solution, N_Vector b) const {
    double gamma = 0;
    N_Vector state = nullptr;
    ARKStepGetCurrentGamma(arkstep_, &gamma);
    ARKStepGetCurrentState(arkstep_, &state);
    N_VScale(1, b, solution);
    const Fields y(state);
    const Fields x(solution);
    for (size_t cell = 0; cell < cells_; ++cell) {
      const Rates rates(y[cell]);
      const double p = gamma * rates.by_fuel;
      const double q = gamma * rates.by_radical;
      const double r = gamma * kTermination;
      const double fuel = x.at(cell, kFuel);
      const double radical = (p * fuel + (1 + p) * x.at(cell, kRadical)) / ((1 + p) * (1 + r) - q);
      x.at(cell, kFuel) = (fuel - q * radical) / (1 + p);
      x.at(cell, kRadical) = radical;
      x.at(cell, kProduct) += r * radical;
    }
  }

  size_t cells_;
  void* arkstep_;
  SUNLinearSolver solver_;
};

}  // namespace flow
