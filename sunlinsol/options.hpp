// The `setoptions` of a stock linear solver.
#pragma once

#include <sundials/sundials_linearsolver.h>

#include "core/arguments.hpp"

namespace gnomon {

template <const auto& kKeys>
SUNErrCode set_solver_options(SUNLinearSolver solver, const char* id, const char* file, int count,
                              char** words) {
  static constexpr Key kOfAll[] = {known("zero_guess")};
  static constexpr NamedNumber kNames[] = {
      GNOMON_NAMED_NUMBER(SUN_PREC_NONE),   GNOMON_NAMED_NUMBER(SUN_PREC_LEFT),
      GNOMON_NAMED_NUMBER(SUN_PREC_RIGHT),  GNOMON_NAMED_NUMBER(SUN_PREC_BOTH),
      GNOMON_NAMED_NUMBER(SUN_MODIFIED_GS), GNOMON_NAMED_NUMBER(SUN_CLASSICAL_GS)};
  return apply_to("SUNLinSolSetOptions", solver, {"sunlinearsolver", kKeys, kOfAll, kNames},
                  {id, file, count, words});
}

}  // namespace gnomon
