// Any integrator on a test problem, behind one interface, with its messages kept.
#pragma once

#include <cvodes/cvodes.h>
#include <gnomon/steppers.h>
#include <gnomon/toolbox.h>
#include <idas/idas.h>
#include <sunlinsol/sunlinsol_dense.h>

#include <cmath>

#include "arkode/solve.hpp"

namespace test {

enum class Family { kCvode, kErk, kDirk, kMri, kRos, kExt, kGlm, kAlpha, kIda };

inline constexpr Family kFamilies[] = {Family::kCvode, Family::kErk, Family::kDirk, Family::kMri,
                                       Family::kRos,   Family::kExt, Family::kGlm,  Family::kAlpha};

// With IDA, which solves y' - f = 0.
inline constexpr Family kFamiliesAndIda[] = {Family::kCvode, Family::kErk,   Family::kDirk,
                                             Family::kMri,   Family::kRos,   Family::kExt,
                                             Family::kGlm,   Family::kAlpha, Family::kIda};

class Solve {
 public:
  // It has the dense solver if it needs one and the vector allows. `other` is ExtStep's explicit
  // part.
  Solve(Family of, const Problem& problem, const std::string& options = "",
        Kind kind = Kind::kStock, Rhs other = nullptr);
  Solve(const Solve&) = delete;
  Solve& operator=(const Solve&) = delete;
  ~Solve() { close(); }

  void close();
  int set(const std::string& options) const { return GnSetFromOptions(memory, options.c_str()); }
  void tolerate(double relative, double absolute) const;
  void attach(SUNLinearSolver solver, SUNMatrix matrix);
  // Fills a dense matrix through `jacobian`.
  void use_jacobian();
  int to(double tout, int task = CV_NORMAL);
  int stop_at(double time) const {
    return choose(CVodeSetStopTime, IDASetStopTime, ARKStepSetStopTime)(memory, time);
  }
  long steps() const;
  bool is_cvode() const { return family == Family::kCvode; }
  template <class Function>
  Function choose(Function of_cvode, Function of_ida, Function of_arkode) const {
    return is_cvode() ? of_cvode : family == Family::kIda ? of_ida : of_arkode;
  }
  static Solve& of(void* data) { return *static_cast<Solve*>(data); }

  Arena arena;
  Family family;
  Rhs rhs;
  Rhs explicit_rhs;
  std::function<void(double t, const double* y, SUNMatrix j)> jacobian;
  std::function<void(double t, const double* y, double* g)> events;
  std::function<int(double t, double* y, const int* crossings)> handler;
  N_Vector y;
  void* memory = nullptr;
  double t = 0;
  long calls = 0;  // of rhs
  std::string messages;

 private:
  N_Vector rate_ = nullptr;
  void* inner_ = nullptr;
  MRIStepInnerStepper inner_stepper_ = nullptr;
};

int set_events(Solve& solve, int count);

}  // namespace test
