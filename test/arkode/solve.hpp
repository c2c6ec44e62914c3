// An ARKODE integrator on a test problem, with its messages kept.
#pragma once

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_mristep.h>
#include <sunlinsol/sunlinsol_dense.h>

#include <cmath>

#include "support/test_set.hpp"

namespace test {

// The Kvaerno-Prothero-Robinson problem: u = sqrt(1 + cos(t) / 2) is slow, and
// v = sqrt(2 + cos(speed t)) is fast.
struct Kpr {
  double speed = 2;
  double stiffness = -2;

  Values exact(double t) const {
    return {std::sqrt(1 + std::cos(t) / 2), std::sqrt(2 + std::cos(speed * t))};
  }

  // The relaxation of u, the rest of u', and v', each times its weight.
  Rhs part(double relaxation, double drive, double fast) const {
    return [=, *this](double t, const double* y, double* f) {
      const double u = (y[0] * y[0] - 1 - std::cos(t) / 2) / (2 * y[0]);
      const double v = (y[1] * y[1] - 2 - std::cos(speed * t)) / (2 * y[1]);
      f[0] = relaxation * (stiffness * u + v / 2) - drive * std::sin(t) / (4 * y[0]);
      f[1] = fast * (u / 2 - v - speed * std::sin(speed * t) / (2 * y[1]));
      return 0;
    };
  }
};

enum class Mass { kNone, kFixed, kVarying };

struct Ark {
  // ARKStep, or MRIStep around an inner stepper. An implicit part gets the dense solver.
  Ark(Rhs explicit_part, Rhs implicit_part, const Values& initial, Kind kind = Kind::kStock,
      MRIStepInnerStepper inner = nullptr)
      : parts{std::move(explicit_part), std::move(implicit_part)}, y(arena.vector(initial, kind)) {
    const ARKRhsFn fe = parts[0] ? rhs<0> : nullptr;
    const ARKRhsFn fi = parts[1] ? rhs<1> : nullptr;
    memory = inner != nullptr ? MRIStepCreate(fe, fi, 0, y, inner, arena.context())
                              : ARKStepCreate(fe, fi, 0, y, arena.context());
    const auto keep = [](int, const char*, const char*, char* text, void* self) {
      static_cast<Ark*>(self)->messages += std::string(text) + "\n";
    };
    ARKStepSetErrHandlerFn(memory, keep, this);
    ARKStepSetUserData(memory, this);
    ARKStepSetMaxNumSteps(memory, 100000);
    ARKStepSStolerances(memory, 1e-8, 1e-8);
    if (fi == nullptr || kind == Kind::kOpaque) return;
    SUNMatrix matrix = new_matrix();
    EXPECT_EQ(ARKStepSetLinearSolver(
                  memory, arena.keep(SUNLinSol_Dense(y, matrix, arena.context())), matrix),
              0);
  }
  Ark(const Problem& problem, bool implicit, Kind kind = Kind::kStock)
      : Ark(implicit ? nullptr : problem.rhs, implicit ? problem.rhs : nullptr, problem.initial,
            kind) {}
  Ark(const Ark&) = delete;
  Ark& operator=(const Ark&) = delete;
  ~Ark() { ARKStepFree(&memory); }

  // With a mass matrix the parts are multiplied by it, so that the solution stays the same.
  template <size_t kPart>
  static int rhs(double time, N_Vector state, N_Vector f, void* data_pointer) {
    const Ark& self = *static_cast<Ark*>(data_pointer);
    const int result = self.parts[kPart](time, data(state), data(f));
    if (self.mass != Mass::kNone) std::ranges::copy(times(self.mass_at(time), values(f)), data(f));
    return result;
  }

  std::vector<Values> mass_at(double time) const {
    const double angle = mass == Mass::kVarying ? time : 1;
    return {{2 + std::cos(angle), std::sin(angle)}, {-std::sin(angle), 3}};
  }

  void use_mass(Mass kind) {
    mass = kind;
    if (kind == Mass::kNone) return;
    SUNMatrix matrix = new_matrix();
    EXPECT_EQ(
        ARKStepSetMassLinearSolver(memory, arena.keep(SUNLinSol_Dense(y, matrix, arena.context())),
                                   matrix, kind == Mass::kVarying),
        0);
    ARKStepSetMassFn(memory,
                     [](double time, SUNMatrix m, void* self, N_Vector, N_Vector, N_Vector) {
                       const auto rows = static_cast<Ark*>(self)->mass_at(time);
                       for (int i = 0; i < 4; ++i)
                         SM_ELEMENT_D(m, i / 2, i % 2) = rows[i / 2][i % 2];
                       return 0;
                     });
  }

  // Fixed steps, with the stages solved to round-off.
  void fix_step(double h) const {
    ARKStepSetFixedStep(memory, h);
    ARKStepSStolerances(memory, 1e-13, 1e-13);
    ARKStepSetMaxNonlinIters(memory, 50);
  }

  void watch(int count, ARKRootFn g) const { EXPECT_EQ(ARKStepRootInit(memory, count, g), 0); }
  SUNMatrix new_matrix() {
    return arena.keep(SUNDenseMatrix(N_VGetLength(y), N_VGetLength(y), arena.context()));
  }
  int to(double tout, int task = ARK_NORMAL) { return ARKStepEvolve(memory, tout, y, &t, task); }

  double error_at(double tout, const Values& exact, bool stops = true) {
    if (stops) ARKStepSetStopTime(memory, tout);
    EXPECT_GE(to(tout), 0) << messages;
    return distance(values(y), exact);
  }

  template <class T>
  T get(int (*getter)(void*, T*)) const {
    T value{};
    EXPECT_EQ(getter(memory, &value), 0);
    return value;
  }

  Arena arena;
  std::array<Rhs, 2> parts;
  Mass mass = Mass::kNone;
  N_Vector y;
  void* memory;
  double t = 0;
  std::string messages;
};

// The order that error(steps) shows at the last doubling before it falls below `floor`.
inline double observed_order(const std::function<double(int)>& error, int steps, double floor) {
  double coarse = error(steps);
  double fine = error(steps *= 2);
  while (steps < 512) {
    const double finer = error(steps *= 2);
    if (finer < floor) break;
    coarse = std::exchange(fine, finer);
  }
  return std::log2(coarse / fine);
}

struct FreeCoupling {
  void operator()(MRIStepCoupling coupling) const { MRIStepCoupling_Free(coupling); }
};
using OwnedCoupling = std::unique_ptr<MRIStepCouplingMem, FreeCoupling>;

inline constexpr std::array kPaths = {Kind::kStock, Kind::kReplaced};

}  // namespace test
