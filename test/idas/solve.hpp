// An IDA solve, set up through the public calls, with its messages kept; and problems for it.
#pragma once

#include <idas/idas.h>
#include <sunlinsol/sunlinsol_dense.h>

#include <cmath>

#include "support/support.hpp"

namespace test {

// Gives what a residual returns to the integrator.
using Residual = std::function<int(double t, const double* y, const double* yp, double* f)>;

struct Dae {
  Residual residual;
  Values y0;
  Values yp0;
  Values kinds;
  std::function<Values(double t)> exact = nullptr;
};

// y0' = -k y0, y1 = 2 y0, y2' = y1, where k is read at each call.
inline Dae decay_dae(const double* k = nullptr) {
  return {[k](double /*t*/, const double* y, const double* yp, double* f) {
            f[0] = yp[0] + (k != nullptr ? *k : 1) * y[0];
            f[1] = y[1] - 2 * y[0];
            f[2] = yp[2] - y[1];
            return 0;
          },
          {1, 2, 0},
          {-1, -2, 2},
          {1, 0, 1},
          [](double t) {
            return Values{std::exp(-t), 2 * std::exp(-t), 2 - 2 * std::exp(-t)};
          }};
}

// A tridiagonal chain whose every third equation is algebraic, forced to y_i = 2 + sin(t + i).
inline Dae chain_dae(size_t n) {
  const auto exact = [n](double t) {
    Values y(n);
    for (size_t i = 0; i < n; ++i) y[i] = 2 + std::sin(t + static_cast<double>(i));
    return y;
  };
  const auto terms = [n](const double* y, size_t i) {
    return y[i] * y[i] + 10 * (2 * y[i] - (i > 0 ? y[i - 1] : 0) - (i + 1 < n ? y[i + 1] : 0));
  };
  Dae dae = {[=](double t, const double* y, const double* yp, double* f) {
               const Values target = exact(t);
               for (size_t i = 0; i < n; ++i) {
                 f[i] = terms(y, i) - terms(target.data(), i);
                 if (i % 3 != 2) f[i] += yp[i] - std::cos(t + static_cast<double>(i));
               }
               return 0;
             },
             exact(0),
             {},
             {},
             exact};
  for (size_t i = 0; i < n; ++i) {
    dae.yp0.push_back(std::cos(static_cast<double>(i)));
    dae.kinds.push_back(i % 3 != 2 ? 1 : 0);
  }
  return dae;
}

class DaeSolve {
 public:
  // With the dense solver, if `dense`.
  explicit DaeSolve(Dae stated, Kind kind = Kind::kStock, double tolerance = 1e-8,
                    bool dense = true)
      : dae(std::move(stated)),
        y(arena.vector(dae.y0, kind)),
        yp(arena.vector(dae.yp0, kind)),
        memory(IDACreate(arena.context())),
        kind_(kind) {
    IDASetErrHandlerFn(
        memory,
        [](int, const char*, const char*, char* text, void* self) {
          static_cast<DaeSolve*>(self)->messages += std::string(text) + "\n";
        },
        this);
    IDASetUserData(memory, this);
    EXPECT_EQ(IDAInit(memory, residual, 0, y, yp), IDA_SUCCESS);
    EXPECT_EQ(IDASStolerances(memory, tolerance, tolerance), IDA_SUCCESS);
    IDASetMaxNumSteps(memory, 200000);
    if (!dae.kinds.empty()) IDASetId(memory, vector(dae.kinds));
    if (!dense) return;
    SUNMatrix matrix = arena.keep(SUNDenseMatrix(size(), size(), arena.context()));
    attach(SUNLinSol_Dense(y, matrix, arena.context()), matrix);
  }
  DaeSolve(const DaeSolve&) = delete;
  DaeSolve& operator=(const DaeSolve&) = delete;
  ~DaeSolve() { IDAFree(&memory); }

  static DaeSolve& of(void* self) { return *static_cast<DaeSolve*>(self); }
  static int residual(double time, N_Vector state, N_Vector rate, N_Vector f, void* self) {
    return of(self).dae.residual(time, data(state), data(rate), data(f));
  }

  sunindextype size() const { return static_cast<sunindextype>(dae.y0.size()); }
  N_Vector vector(const Values& elements) { return arena.vector(elements, kind_); }

  void attach(SUNLinearSolver solver, SUNMatrix matrix = nullptr) {
    EXPECT_EQ(IDASetLinearSolver(memory, arena.keep(solver), matrix), IDALS_SUCCESS) << messages;
  }

  int to(double tout, int task = IDA_NORMAL) { return IDASolve(memory, tout, &t, y, yp, task); }

  double error() const { return distance(values(y), dae.exact(t)); }
  double error_at(double tout) {
    EXPECT_EQ(to(tout), IDA_SUCCESS) << messages;
    return error();
  }

  void start_again() {
    std::ranges::copy(dae.y0, data(y));
    std::ranges::copy(dae.yp0, data(yp));
    EXPECT_EQ(IDAReInit(memory, 0, y, yp), IDA_SUCCESS);
  }

  // IDACalcIC, which leaves its result in y and yp.
  int make_consistent(int option = IDA_YA_YDP_INIT) {
    const int flag = IDACalcIC(memory, option, 1);
    IDAGetConsistentIC(memory, y, yp);
    return flag;
  }

  template <class T>
  T get(int (*getter)(void*, T*)) const {
    T value{};
    EXPECT_EQ(getter(memory, &value), 0);
    return value;
  }

  Arena arena;
  Dae dae;
  N_Vector y;
  N_Vector yp;
  void* memory;
  double t = 0;
  std::string messages;

 private:
  Kind kind_;
};

// Runs a test on the fused path and on the generic one.
using BothPaths = testing::TestWithParam<Kind>;
inline auto both_paths() { return testing::Values(Kind::kStock, Kind::kReplaced); }

}  // namespace test
