#include "sunlinsol/krylov.hpp"

#include "spread/spread.hpp"

namespace gnomon::krylov {
namespace {

void scale_by(N_Vector scaling, N_Vector v, N_Vector result) {
  if (scaling != nullptr) {
    N_VProd(scaling, v, result);
  } else if (v != result) {
    N_VScale(1, v, result);
  }
}

}  // namespace

int System::multiply(N_Vector v, N_Vector z) const {
  const int result = times(times_data, v, z);
  if (result == 0) return SUNLS_SUCCESS;
  return result < 0 ? SUNLS_ATIMES_FAIL_UNREC : SUNLS_ATIMES_FAIL_REC;
}

int System::solve_preconditioner(N_Vector r, N_Vector z, int side) const {
  const int result = precondition(preconditioner_data, r, z, tolerance, side);
  if (result == 0) return SUNLS_SUCCESS;
  return result < 0 ? SUNLS_PSOLVE_FAIL_UNREC : SUNLS_PSOLVE_FAIL_REC;
}

int System::initial_residual(N_Vector x, N_Vector b, N_Vector result, N_Vector unscaled) const {
  // A preconditioner may overwrite its input, so it never gets b itself.
  N_Vector residual = left ? result : unscaled;
  if (zero_guess) {
    N_VScale(1, b, residual);
  } else {
    if (const int flag = multiply(x, residual)) return flag;
    N_VLinearSum(1, b, -1, residual, residual);
  }
  if (left) {
    if (const int flag = solve_preconditioner(residual, unscaled, SUN_PREC_LEFT)) return flag;
  }
  scale_by(s1, unscaled, result);
  return SUNLS_SUCCESS;
}

int System::to_solution(N_Vector v, N_Vector result, N_Vector scratch) const {
  N_Vector unscaled = right ? scratch : result;
  s2 != nullptr ? N_VDiv(v, s2, unscaled) : N_VScale(1, v, unscaled);
  return right ? solve_preconditioner(unscaled, result, SUN_PREC_RIGHT) : SUNLS_SUCCESS;
}

int System::from_solution(N_Vector z, N_Vector result, N_Vector scratch) const {
  if (const int flag = multiply(z, result)) return flag;
  if (left) {
    if (const int flag = solve_preconditioner(result, scratch, SUN_PREC_LEFT)) return flag;
  }
  scale_by(s1, left ? scratch : result, result);
  return SUNLS_SUCCESS;
}

int System::apply(N_Vector v, N_Vector result, N_Vector scratch) const {
  if (const int flag = to_solution(v, scratch, result)) return flag;
  return from_solution(scratch, result, scratch);
}

int System::finish(N_Vector correction, N_Vector x, N_Vector scratch, N_Vector more_scratch) const {
  if (zero_guess) return to_solution(correction, x, scratch);
  if (const int flag = to_solution(correction, scratch, more_scratch)) return flag;
  add_to_guess(scratch, x);
  return SUNLS_SUCCESS;
}

void System::add_to_guess(N_Vector change, N_Vector x) const {
  zero_guess ? N_VScale(1, change, x) : N_VLinearSum(1, x, 1, change, x);
}

bool has_required_operations(Site function, N_Vector pattern) {
  if (!given(function, pattern)) return false;
  const _generic_N_Vector_Ops& ops = *pattern->ops;
  if (ops.nvclone != nullptr && ops.nvdestroy != nullptr && ops.nvlinearsum != nullptr &&
      ops.nvconst != nullptr && ops.nvscale != nullptr && ops.nvdotprod != nullptr) {
    return true;
  }
  return refuse(false, function,
                "A Krylov solver needs a vector with N_VClone, N_VDestroy, N_VLinearSum, N_VConst, "
                "N_VScale and N_VDotProd.");
}

bool operands_fit(Site function, N_Vector own, N_Vector x, N_Vector b) {
  if (!given(function, x, b)) return false;
  // Other vectors may need communication to find their length.
  if (own->ops->nvgetlength != N_VGetLength_Serial) {
    return (spread::objection_to(x, own) == nullptr && spread::objection_to(b, own) == nullptr) ||
           refuse(false, function,
                  "x or b is not laid out as the vector that the solver was made for.");
  }
  const sunindextype n = NV_LENGTH_S(own);
  if (length_if_known(x) == n && length_if_known(b) == n) return true;
  complain(function, "x and b have lengths %ld and %ld, but the solver was made for %ld.",
           static_cast<long>(length_if_known(x)), static_cast<long>(length_if_known(b)),
           static_cast<long>(n));
  return false;
}

}  // namespace gnomon::krylov
