#include "toolbox/run.hpp"

namespace test {
namespace {

int slope(double t, N_Vector y, N_Vector f, void* self) {
  ++Solve::of(self).calls;
  return Solve::of(self).rhs(t, data(y), data(f));
}

int residual(double t, N_Vector y, N_Vector rate, N_Vector r, void* self) {
  const int result = slope(t, y, r, self);
  N_VLinearSum(1, rate, -1, r, r);
  return result;
}

int explicit_slope(double t, N_Vector y, N_Vector f, void* self) {
  return Solve::of(self).explicit_rhs(t, data(y), data(f));
}

int at_rest(double /*t*/, N_Vector /*y*/, N_Vector f, void* /*self*/) { return N_VConst(0, f), 0; }

void keep(int /*flag*/, const char* /*module*/, const char* /*function*/, char* text, void* self) {
  Solve::of(self).messages += std::string(text) + "\n";
}

}  // namespace

Solve::Solve(Family of, const Problem& problem, const std::string& options, Kind kind, Rhs other)
    : family(of),
      rhs(problem.rhs),
      explicit_rhs(std::move(other)),
      y(arena.vector(problem.initial, kind)) {
  SUNContext context = arena.context();
  switch (family) {
    case Family::kCvode: CVodeInit(memory = CVodeCreate(CV_BDF, context), slope, 0, y); break;
    case Family::kErk: memory = ERKStepCreate(slope, 0, y, context); break;
    case Family::kDirk: memory = ARKStepCreate(nullptr, slope, 0, y, context); break;
    case Family::kRos: memory = GnRosStepCreate(slope, 0, y, context); break;
    case Family::kExt:
      memory = GnExtStepCreate(explicit_rhs ? explicit_slope : nullptr, slope, 0, y, context);
      break;
    case Family::kGlm: memory = GnGlmStepCreate(slope, 0, y, context); break;
    case Family::kAlpha: memory = GnAlphaStepCreate(slope, 0, y, context); break;
    case Family::kIda:
      rate_ = arena.vector(problem.initial, kind);
      N_VConst(1, rate_);
      IDAInit(memory = IDACreate(context), residual, 0, y, rate_);
      IDASetId(memory, rate_);
      rhs(0, data(y), data(rate_));
      IDAReInit(memory, 0, y, rate_);
      break;
    case Family::kMri:
      ARKStepCreateMRIStepInnerStepper(inner_ = ARKStepCreate(at_rest, nullptr, 0, y, context),
                                       &inner_stepper_);
      memory = MRIStepCreate(slope, nullptr, 0, y, inner_stepper_, context);
      MRIStepSetFixedStep(memory, 0.007);
  }
  choose(CVodeSetErrHandlerFn, IDASetErrHandlerFn, ARKStepSetErrHandlerFn)(memory, keep, this);
  choose(CVodeSetUserData, IDASetUserData, ARKStepSetUserData)(memory, this);
  tolerate(1e-8, 1e-8);
  if (family != Family::kErk && family != Family::kMri && kind != Kind::kOpaque) {
    SUNMatrix matrix = SUNDenseMatrix(N_VGetLength(y), N_VGetLength(y), context);
    attach(SUNLinSol_Dense(y, matrix, context), matrix);
  }
  EXPECT_EQ(set("max_steps=1e6 " + options), 0) << messages;
}

void Solve::close() {
  choose(CVodeFree, IDAFree, ARKStepFree)(&memory);
  MRIStepInnerStepper_Free(&inner_stepper_);
  ARKStepFree(&inner_);
}

void Solve::tolerate(double relative, double absolute) const {
  choose(CVodeSStolerances, IDASStolerances, ARKStepSStolerances)(memory, relative, absolute);
}

void Solve::attach(SUNLinearSolver solver, SUNMatrix matrix) {
  if (matrix != nullptr) arena.keep(matrix);
  EXPECT_EQ(choose(CVodeSetLinearSolver, IDASetLinearSolver, ARKStepSetLinearSolver)(
                memory, arena.keep(solver), matrix),
            0);
}

void Solve::use_jacobian() {
  (is_cvode() ? CVodeSetJacFn : ARKStepSetJacFn)(
      memory, [](double time, N_Vector state, N_Vector, SUNMatrix j, void* self, N_Vector, N_Vector,
                 N_Vector) { return of(self).jacobian(time, data(state), j), 0; });
}

int Solve::to(double tout, int task) {
  if (family == Family::kIda) return IDASolve(memory, tout, &t, y, rate_, task);
  return (is_cvode() ? CVode : ARKStepEvolve)(memory, tout, y, &t, task);
}

long Solve::steps() const {
  long count = 0;
  choose(CVodeGetNumSteps, IDAGetNumSteps, ARKStepGetNumSteps)(memory, &count);
  return count;
}

int set_events(Solve& solve, int count) {
  const GnEventHandlerFn handler = [](double t, N_Vector y, const int* crossings, void* self) {
    return Solve::of(self).handler(t, data(y), crossings);
  };
  return GnSetEvents(
      solve.memory, count,
      [](double t, N_Vector y, double* g, void* self) {
        return Solve::of(self).events(t, data(y), g), 0;
      },
      solve.handler ? handler : nullptr);
}

}  // namespace test
