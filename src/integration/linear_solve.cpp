#include "integration/linear_system.hpp"
#include "spread/spread.hpp"

namespace gnomon {
namespace {

const char* describe(int flag) {
  switch (flag) {
    case SUNLS_RES_REDUCED:
    case SUNLS_CONV_FAIL:
      return "The linear iteration did not converge; improve the preconditioner or allow more "
             "iterations.";
    case SUNLS_LUFACT_FAIL: return "The Newton matrix is singular.";
    case SUNLS_ATIMES_FAIL_REC:
      return "The Jacobian x vector routine returned a recoverable error.";
    case SUNLS_ATIMES_FAIL_UNREC:
      return "The Jacobian x vector routine failed in an unrecoverable manner.";
    case SUNLS_PSET_FAIL_REC:
      return "The preconditioner setup routine returned a recoverable error.";
    case SUNLS_PSET_FAIL_UNREC:
      return "The preconditioner setup routine failed in an unrecoverable manner.";
    case SUNLS_PSOLVE_FAIL_REC:
      return "The preconditioner solve routine returned a recoverable error.";
    case SUNLS_PSOLVE_FAIL_UNREC:
      return "The preconditioner solve routine failed in an unrecoverable manner.";
    case SUNLS_PACKAGE_FAIL_REC:
      return "The linear solver's package failed; the Newton matrix may be singular.";
    case SUN_ERR_EXT_FAIL:
    case SUNLS_PACKAGE_FAIL_UNREC: return "Failure in SUNLinSol external package.";
    default: return "The linear solver failed.";
  }
}

}  // namespace

int LinearSystem::judge_solver(int flag, bool accept_reduced) {
  last_flag = flag;
  if (flag == SUNLS_SUCCESS || (flag == SUNLS_RES_REDUCED && accept_reduced)) return 0;
  return note(flag > 0 ? 1 : -1, flag, describe(flag));
}

int LinearSystem::solve(N_Vector b, double tolerance, int iteration, N_Vector& solution) {
  if (shortcuts_.solve_in_place == nullptr)
    return solve_scaled(b, {point_.residual_weights(), point_.weights}, tolerance, iteration,
                        solution);
  solution = b;
  shortcuts_.solve_in_place(solver_, matrix_, N_VGetArrayPointer(b));
  return 0;
}

int LinearSystem::solve_to_the_end(N_Vector b, double tolerance, N_Vector& solution) {
  const int result = solve(b, tolerance, 0, solution);
  return result == 0 && is_iterative() && last_flag == SUNLS_RES_REDUCED
             ? judge_solver(SUNLS_RES_REDUCED, false)
             : result;
}

int LinearSystem::solve_several(std::span<const N_Vector> b, const N_Vector* weights,
                                double tolerance, int iteration) {
  if (shortcuts_.solve_several != nullptr) {
    std::array<double*, 48> arrays;
    for (size_t done = 0; done < b.size(); done += arrays.size()) {
      const auto part = b.subspan(done, std::min(arrays.size(), b.size() - done));
      std::ranges::transform(part, arrays.begin(), serial_data);
      shortcuts_.solve_several(solver_, matrix_, arrays.data(), part.size());
    }
    return 0;
  }
  for (size_t i = 0; i < b.size(); ++i) {
    N_Vector solution = nullptr;
    if (const int result =
            solve_scaled(b[i], {weights[i], weights[i]}, tolerance, iteration, solution))
      return result;
    if (solution != b[i]) N_VScale(1, solution, b[i]);
  }
  return 0;
}

int LinearSystem::solve_scaled(N_Vector b, Scaling weights, double tolerance, int iteration,
                               N_Vector& solution) {
  solution = b;
  double linear_tolerance = 0;
  ArnoldiProduct product = {nullptr, this};
  if (shortcuts_.iterate_in_place != nullptr && callbacks.product == nullptr &&
      weights.solution == point_.weights) {
    product = {multiply_fused, this, offered_.scale_residual(solver_, b, weights.solution)};
  }
  if (is_iterative()) linear_tolerance = tolerance_share * tolerance * norm_factor;
  // The residual of a DAE is not in the units of y.
  if (is_iterative() && !point_.is_dae) {
    const double norm =
        product.first_squares >= 0
            ? std::sqrt(product.first_squares / static_cast<double>(N_VGetLength(b)))
            : N_VWrmsNorm(b, weights.residual);
    if (!std::isfinite(norm)) return 0;  // the caller sees it in the solution
    if (norm <= tolerance_share * tolerance && (point_.mass == nullptr || iteration > 0)) {
      // So small a residual is its own first update, and ends a later iteration.
      if (iteration > 0) N_VConst(0, b);
      last_flag = 0;
      return 0;
    }
  }
  if (callbacks.product_set_up != nullptr) {
    ++counts.product_set_ups;
    if (const int result = point_.client.call(callbacks.product_set_up, point_.t, point_.y,
                                              point_.fy, point_.data())) {
      return note(result, result, "The Jacobian x vector setup routine failed.");
    }
  }

  int flag = 0;
  if (shortcuts_.iterate_in_place != nullptr) {
    flag = shortcuts_.iterate_in_place(solver_, b, weights.solution, linear_tolerance, product);
  } else {
    const bool may_stay = point_.is_dae && is_iterative();
    first_preconditioned_ = may_stay ? point_.scratch[2] : nullptr;
    flag = solve_from_zero(solver_, matrix_, weights, b, point_.scratch[1], linear_tolerance,
                           solution);
    // A preconditioned residual within the tolerance is a better update than none.
    if (may_stay && flag == SUNLS_SUCCESS && SUNLinSolNumIters(solver_) == 0 &&
        N_VMaxNorm(solution) == 0)
      solution = first_preconditioned_ == nullptr ? point_.scratch[2] : b;
    first_preconditioned_ = nullptr;
  }
  if (is_iterative()) counts.iterations += SUNLinSolNumIters(solver_);
  if (flag != SUNLS_SUCCESS) ++counts.failures;
  if (products_ != Products::kNearBound)
    products_ = flag == SUNLS_SUCCESS ? Products::kTrusted : Products::kSuspected;
  // A first update that only reduces the residual is still worth trying.
  return judge_solver(flag, iteration == 0 && !point_.is_dae);
}

int solve_from_zero(SUNLinearSolver solver, SUNMatrix matrix, Scaling weights, N_Vector b,
                    N_Vector x, double tolerance, N_Vector& solution) {
  if (solver->ops->setscalingvectors != nullptr) {
    if (SUNLinSolSetScalingVectors(solver, weights.residual, weights.solution) != 0)
      return SUNLS_ILL_INPUT;
  } else if (tolerance > 0) {
    // The solver measures without weights, so its tolerance is divided by their mean.
    N_VConst(1, x);
    tolerance /= N_VWrmsNorm(weights.residual, x);
  }
  // KLU is in a library of its own, so it is known by its ID. It solves in place.
  solution = SUNLinSolGetID(solver) == SUNLINEARSOLVER_KLU ? b : x;
  if (solution == x) N_VConst(0, x);
  if (SUNLinSolSetZeroGuess(solver, SUNTRUE) != 0) return SUNLS_ILL_INPUT;
  return SUNLinSolSolve(solver, matrix, solution, b, tolerance);
}

// Takes `result` from `scale` J v to the product with the Newton matrix.
int LinearSystem::complete_product(N_Vector v, double scale, N_Vector result) const {
  if (point_.is_dae) {
    if (scale != 1) N_VScale(1 / scale, result, result);
    return 0;
  }
  if (point_.mass != nullptr) {
    if (const int failure = point_.mass->multiply(v, point_.scratch[0])) return failure;
    v = point_.scratch[0];
  }
  N_VLinearSum(1, v, -point_.gamma / scale, result, result);
  return 0;
}

// Runs evaluate(f), which gives `value` at the increment. While that is outside the domain of f, it
// shortens the increment, and then tries the other side.
template <class Evaluate>
int LinearSystem::probe(double& increment, N_Vector value, Evaluate evaluate) {
  constexpr int kTrialsOnEachSide = 3;
  const RhsFunction rhs = callbacks.product_rhs != nullptr ? callbacks.product_rhs : point_.rhs;
  const double first = increment;
  for (int trial = 1;; ++trial) {
    ++counts.rhs_evaluations;
    const int result = evaluate(rhs);
    if (result < 0 || trial == 2 * kTrialsOnEachSide) return result;
    if (result == 0) {
      if (products_ == Products::kTrusted || std::isfinite(N_VWrmsNorm(value, point_.weights)))
        return 0;
      products_ = Products::kNearBound;
    }
    increment = trial == kTrialsOnEachSide ? -first : 0.25 * increment;
  }
}

int LinearSystem::multiply(void* self, N_Vector v, N_Vector result) {
  auto& system = *static_cast<LinearSystem*>(self);
  const NewtonPoint& p = system.point_;
  N_Vector work = p.scratch[0];
  ++system.counts.products;
  if (system.callbacks.product != nullptr) {
    if (const int failure =
            p.client.call(system.callbacks.product, v, result, p.t, p.y, p.fy, p.data(), work))
      return failure;
    return system.complete_product(v, 1, result);
  }
  const double norm = N_VWrmsNorm(v, p.weights);
  if (norm == 0) {
    N_VScale(1, v, result);
    return 0;
  }
  double increment = system.increment_factor / norm;
  const int failure = system.probe(increment, result, [&](RhsFunction rhs) {
    N_VLinearSum(increment, v, 1, p.y, work);
    if (p.is_dae) N_VLinearSum(p.cj * increment, v, 1, p.yp, p.moved_yp);
    return p.evaluate(rhs, p.t, work, result);
  });
  if (failure != 0) return failure;
  N_VLinearSum(1, result, -1, p.fy, result);
  return system.complete_product(v, increment, result);
}

// The scaled vector has length 1, so the weighted norm that sets the increment is known: it is
// 1 / sqrt(n).
int LinearSystem::multiply_fused(void* self, double factor, N_Vector v, N_Vector result,
                                 N_Vector first, double* dot) {
  auto& system = *static_cast<LinearSystem*>(self);
  const NewtonPoint& p = system.point_;
  N_Vector work = p.scratch[0];
  ++system.counts.products;
  double increment = std::sqrt(static_cast<double>(N_VGetLength(v)));
  const int failure = system.probe(increment, result, [&](RhsFunction rhs) {
    spread::run(v, [&](const spread::Slice& s) {
      s.krylov().perturb(s.n, factor, s(v), s(p.weights), increment, s(p.y), s(work));
    });
    factor = 1;
    return p.evaluate(rhs, p.t, work, result);
  });
  if (failure != 0) return failure;
  *dot = spread::run(v, [&](const spread::Slice& s) {
    return s.krylov().difference_and_dot(s.n, p.gamma / increment, s(v), s(p.weights), s(p.fy),
                                         s(result), s(first));
  });
  return 0;
}

int LinearSystem::precondition(void* self, N_Vector r, N_Vector z, double tolerance, int side) {
  auto& system = *static_cast<LinearSystem*>(self);
  const NewtonPoint& p = system.point_;
  ++system.counts.preconditioner_solves;
  const int result = system.band_ != nullptr
                         ? system.band_->solve(r, z)
                         : p.client.call(system.callbacks.preconditioner, p.t, p.y, p.fy, r, z,
                                         p.gamma, tolerance, side, p.data());
  if (N_Vector copy = std::exchange(system.first_preconditioned_, nullptr)) N_VScale(1, z, copy);
  return result;
}

}  // namespace gnomon
