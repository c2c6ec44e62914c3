// One piece of source, for compiling in either generation.
#pragma once

#include <arkode/arkode_arkstep.h>
#include <nvector/nvector_serial.h>
#include <sundials/sundials_version.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include "generation6.hpp"

static inline Observed observe(SUNContext context) {
  const auto decay = [](double, N_Vector y, N_Vector f, void*) { return N_VScale(-1, y, f), 0; };
  N_Vector y = N_VNew_Serial(1, context);
  N_VConst(1, y);
  void* memory = ARKStepCreate(nullptr, decay, 0, y, context);
  SUNNonlinearSolver solver = SUNNonlinSol_FixedPoint(y, 0, context);
  ARKStepSetNonlinearSolver(memory, solver);
  ARKStepSetFixedStep(memory, 0x1p-6);
  ARKStepSetStopTime(memory, 1);
  double t = 0;
  const int flag = ARKStepEvolve(memory, 1, y, &t, ARK_NORMAL);
  ARKodeButcherTable implicit_table = nullptr;
  ARKodeButcherTable explicit_table = nullptr;
  ARKStepGetCurrentButcherTables(memory, &implicit_table, &explicit_table);
  char version[16];
  SUNDIALSGetVersion(version, sizeof version);
  Observed seen = {flag, implicit_table->stages, version};
  ARKStepFree(&memory);
  SUNNonlinSolFree(solver);
  N_VDestroy(y);
  return seen;
}
