// These are not inline because only libgnomon_runtime sees the addresses that the tables hold.
#include "integration/stock_nonlinear.hpp"

namespace gnomon {

bool is_stock_newton(SUNNonlinearSolver solver) {
  return solver->ops->solve == SUNNonlinSolSolve_Newton;
}

bool is_stock_fixed_point(SUNNonlinearSolver solver) {
  return solver->ops->solve == SUNNonlinSolSolve_FixedPoint;
}

}  // namespace gnomon
