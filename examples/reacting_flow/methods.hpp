// The two ways to advance the flow. Both return the integrator's flag, which is the same on all
// ranks.
#pragma once

#include <arkode/arkode_mristep.h>

#include <optional>

#include "chemistry.hpp"
#include "euler.hpp"

namespace flow {

inline constexpr double kRelativeTolerance = 1e-4;
inline constexpr double kAbsoluteTolerance = 1e-7;

struct Problem {
  const Grid& grid;
  SUNContext context;
  double end;
  Transport transport{grid};
  long transports = 0;
  long reactions = 0;  // on this rank
};

inline int transport(double /*t*/, N_Vector y, N_Vector slope, void* data) {
  auto& problem = *static_cast<Problem*>(data);
  ++problem.transports;
  problem.transport.evaluate(y, slope);
  return 0;
}

inline int reaction(double /*t*/, N_Vector y, N_Vector slope, void* data) {
  auto& problem = *static_cast<Problem*>(data);
  ++problem.reactions;
  react(problem.grid.cells(), y, slope);
  return 0;
}

inline void configure(void* arkstep, void* data) {
  ARKStepSetUserData(arkstep, data);
  ARKStepSStolerances(arkstep, kRelativeTolerance, kAbsoluteTolerance);
  ARKStepSetOrder(arkstep, 3);
  ARKStepSetMaxNumSteps(arkstep, 100000);
}

// One step size for everything: wherever a cell ignites, all ranks evaluate the transport often.
inline int advance_by_imex(Problem& problem, N_Vector y) {
  void* arkstep = ARKStepCreate(transport, reaction, 0, y, problem.context);
  configure(arkstep, &problem);
  const CellSolver solver(problem.grid.cells(), arkstep, problem.context);
  ARKStepSetStopTime(arkstep, problem.end);
  double t = 0;
  const int flag = ARKStepEvolve(arkstep, problem.end, y, &t, ARK_NORMAL);
  ARKStepFree(&arkstep);
  return flag;
}

// MRIStep's fast problem on this rank's cells alone, with steps of its own.
class LocalChemistry {
 public:
  LocalChemistry(Problem& problem, N_Vector y) : problem_(problem) {
    std::array<N_Vector, kSubvectors> parts{};
    for (int i = 0; i < kSubvectors; ++i) parts[i] = subvector(y, i);
    N_Vector view = N_VNew_ManyVector(kSubvectors, parts.data(), problem.context);
    state_ = N_VClone(view);
    arkstep_ = ARKStepCreate(nullptr, forced_reaction, 0, view, problem.context);
    N_VDestroy(view);
    configure(arkstep_, this);
    solver_.emplace(problem.grid.cells(), arkstep_, problem.context);

    MRIStepInnerStepper_Create(problem.context, &stepper);
    MRIStepInnerStepper_SetContent(stepper, this);
    MRIStepInnerStepper_SetEvolveFn(
        stepper, [](MRIStepInnerStepper inner, double from, double to, N_Vector u) {
          return of(inner).evolve(from, to, u);
        });
    MRIStepInnerStepper_SetFullRhsFn(
        stepper, [](MRIStepInnerStepper inner, double t, N_Vector u, N_Vector f, int) {
          return reaction(t, u, f, &of(inner).problem_);
        });
  }
  LocalChemistry(const LocalChemistry&) = delete;
  LocalChemistry& operator=(const LocalChemistry&) = delete;
  ~LocalChemistry() {
    MRIStepInnerStepper_Free(&stepper);
    ARKStepFree(&arkstep_);
    N_VDestroy(state_);
  }

  MRIStepInnerStepper stepper = nullptr;

 private:
  static LocalChemistry& of(MRIStepInnerStepper inner) {
    void* self = nullptr;
    MRIStepInnerStepper_GetContent(inner, &self);
    return *static_cast<LocalChemistry*>(self);
  }

  static void copy(N_Vector from, N_Vector to) {
    for (int i = 0; i < kSubvectors; ++i) N_VScale(1, subvector(from, i), subvector(to, i));
  }

  // The transport comes in as a polynomial in the time.
  static int forced_reaction(double t, N_Vector y, N_Vector slope, void* data) {
    auto& self = *static_cast<LocalChemistry*>(data);
    reaction(t, y, slope, &self.problem_);
    double shift = 0;
    double scale = 0;
    N_Vector* forcing = nullptr;
    int count = 0;
    MRIStepInnerStepper_GetForcingData(self.stepper, &shift, &scale, &forcing, &count);
    for (int k = 0; k < count; ++k) {
      for (int i = 0; i < kSubvectors; ++i)
        N_VLinearSum(std::pow((t - shift) / scale, k), subvector(forcing[k], i), 1,
                     subvector(slope, i), subvector(slope, i));
    }
    return 0;
  }

  // A rank may fail alone here, so all agree on the outcome.
  int evolve(double from, double to, N_Vector y) {
    copy(y, state_);
    ARKStepReset(arkstep_, from, state_);
    ARKStepSetStopTime(arkstep_, to);
    const int flag = ARKStepEvolve(arkstep_, to, state_, &from, ARK_NORMAL);
    copy(state_, y);
    return static_cast<int>(problem_.grid.over_ranks(std::min(flag, 0), MPI_MIN));
  }

  Problem& problem_;
  N_Vector state_;
  void* arkstep_;
  std::optional<CellSolver> solver_;
};

inline int advance_by_multirate(Problem& problem, N_Vector y, double slow_step) {
  const LocalChemistry chemistry(problem, y);
  void* mristep = MRIStepCreate(transport, nullptr, 0, y, chemistry.stepper, problem.context);
  MRIStepSetUserData(mristep, &problem);
  MRIStepSetFixedStep(mristep, slow_step);
  MRIStepSetMaxNumSteps(mristep, 100000);
  MRIStepSetStopTime(mristep, problem.end);
  double t = 0;
  const int flag = MRIStepEvolve(mristep, problem.end, y, &t, ARK_NORMAL);
  MRIStepFree(&mristep);
  return flag;
}

}  // namespace flow
