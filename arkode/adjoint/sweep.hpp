// A pass over the recorded steps of a Runge-Kutta method: backwards for their adjoint, or forwards
// for their tangent. Each step is taken again for its stages.
//
// sweep.cpp finds the steps and their states, and linearised_step.cpp has the formulas.
#pragma once

#include <gnomon/adjoints.h>

#include "arkode/adjoint/shifted_solver.hpp"
#include "arkode/driver.hpp"
#include "arkode/runge_kutta.hpp"

namespace gnomon::arkode {

// Methods that return an int give a SUNErrCode, and have reported any failure.
class Sweep final : public HeapObject, private StageWatcher {
 public:
  Sweep(Driver& ark, bool is_adjoint, ByPart<SUNAdjRhsFn> functions)
      : ark_(ark), is_adjoint_(is_adjoint), functions_(functions) {}

  // What keeps the integrator from being swept with these; null if nothing does.
  const char* objection(double end, N_Vector sens) const;
  // Takes the run to end at `end`, and the sensitivities at the start of the sweep.
  int restart(const char* function, double end, N_Vector sens);
  int advance(const char* function, double tout, N_Vector sens, double* t_reached, bool one_step);

  SUNAdjointStepper handle = nullptr;
  GnIntegrandFn integrand = nullptr;
  GnJumpFn jump = nullptr;
  ShiftedSolver solver;
  long steps = 0;
  double integral = 0;
  double integral_change = 0;

 private:
  struct Stage {
    Vector y;
    ByPart<Vector> change;  // h times the linearised slopes; an adjoint has their sum in the first
    bool is_live;           // whether the step depends on it
  };

  bool suits(N_Vector sens) const;
  bool is_wrapped(N_Vector sens) const;
  N_Vector states_of(N_Vector sens) const;
  const RungeKutta& formula() const { return static_cast<RungeKutta&>(ark_.formula()); }
  ARKodeButcherTable table(Part part) const { return formula().table(part); }
  ARKodeButcherTable leading() const {
    return table(table(kExplicit) != nullptr ? kExplicit : kImplicit);
  }
  GNOMON_PRINTF(3) int fail(int code, const char* format, ...);

  int prepare();
  int locate();
  Tape::Step step_at(size_t k) const;
  int retake(size_t k, StageWatcher* watcher);
  int recover_state(size_t k);
  int watch(size_t stage, N_Vector y, N_Vector weighted_slope) override;
  int pass_jump(size_t k);
  int go_back();
  int go_on();

  int apply(Part part, double t, N_Vector y, N_Vector sens, N_Vector result);
  int solve_stage(double t, double gamma, N_Vector y, N_Vector b);
  int take_integrand(const Tape::Step& step, int i, N_Vector gradient);
  int take_adjoint_stage(const Tape::Step& step, int i);
  int take_tangent_stage(const Tape::Step& step, int i);
  int linearise(const Tape::Step& step);

  Driver& ark_;
  const bool is_adjoint_;
  const ByPart<SUNAdjRhsFn> functions_;
  const char* function_ = "";  // of the call under way

  double end_ = 0;
  double t_ = 0;
  size_t count_ = 0;     // of the steps up to the end
  size_t position_ = 0;  // the steps before t
  long version_ = -1;    // of the tape, when those were found

  Vector sens_;
  Vector sum_;
  Vector result_;
  Vector probe_;
  Vector y_;
  List<Stage> stages_;
  struct {
    double t;
    N_Vector y;
  } point_{};  // of the implicit stage
};

}  // namespace gnomon::arkode
