#include <sundomeigest/sundomeigest_power.h>

#include <cfloat>

#include "sundomeigest/common.hpp"

using namespace gnomon;
using namespace gnomon::estimators;

namespace {

struct Content : SUNDomEigEstimatorContent_Power_ {
  N_Vector previous;  // the iterate before V
};

// An estimate that has settled is believed only with a residual of at most this, which is also the
// default margin of LSRKStep.
constexpr double kGreatestResidual = 0.01;
// When the iterations run out, an estimate that is further off than this is a failure.
constexpr double kUseless = 0.2;
// Two iterates at a smaller angle differ only by the noise of a difference quotient.
constexpr double kLeastSine = 1e-7;

struct Estimate {
  double real = 0;
  double imaginary = 0;
  // Both are relative: the distance from the estimate before, and the part of the product that the
  // estimate does not account for.
  double change = 1;
  double residual = HUGE_VAL;

  void move_to(double new_real, double new_imaginary, double squared_residual) {
    const double size = std::hypot(new_real, new_imaginary);
    change = size > 0 ? std::hypot(new_real - real, new_imaginary - imaginary) / size : 1;
    real = new_real;
    imaginary = new_imaginary;
    residual = std::sqrt(std::max(squared_residual, 0.0));
  }

  // The error of Rayleigh's quotient for a symmetric matrix is about the square of the residual.
  bool has_converged(double tolerance) const {
    return change < tolerance &&
           residual <= std::max(tolerance, std::min(std::sqrt(tolerance), kGreatestResidual));
  }
  double doubt() const { return std::max(change, residual); }
};

// A multiplication: q = A V for a unit vector V.
struct Product {
  double quotient;  // V . q
  double length;    // of q
};

// Moves `estimate` to the greater eigenvalue of A's projection on the plane of the last two
// iterates (the Rayleigh-Ritz value). A dominant complex pair turns the iterates within that plane,
// so their quotients never reach it. Overwrites the earlier iterate.
void estimate_in_plane(const Content& c, Product before, Product now, Estimate& estimate) {
  const double cosine = before.quotient / before.length;
  N_VLinearSum(1, c.previous, -cosine, c.V, c.previous);
  const double sine = length_of(c.previous);
  if (sine < kLeastSine) {
    estimate = {};
    return;
  }
  // These are in units of the length of q. `across` is q's component in the plane, normal to V.
  const double earlier = before.length / now.length;
  const double along = now.quotient / now.length;
  const double across = N_VDotProd(c.previous, c.q) / sine / now.length;
  const double mean = (along - cosine * across / sine) / 2;
  const double determinant = -across / sine * earlier;
  const double discriminant = mean * mean - determinant;
  const double root = std::sqrt(std::abs(discriminant));
  // Of two real ones of the same size, the negative one is taken.
  const double spread = discriminant < 0 ? 0 : mean > kLeastSine * root ? root : -root;
  const double real = mean + spread;
  const double imaginary = discriminant < 0 ? root : 0;
  // With the other eigenvalue m, the eigenvector is x = (A - m) u for the earlier iterate u. Its
  // residual is |A u| times the part of q that is outside the plane.
  const double other = mean - spread;
  const double squared_x =
      std::pow(earlier - other * cosine, 2) + std::pow(other * sine, 2) + imaginary * imaginary;
  const double squared_outside = 1 - along * along - across * across;
  estimate.move_to(now.length * real, now.length * imaginary,
                   earlier * earlier * squared_outside /
                       std::max(squared_x * (real * real + imaginary * imaginary), DBL_MIN));
}

}  // namespace

SUNDomEigEstimator SUNDomEigEstimator_Power(N_Vector q, long max_iters, sunrealtype rel_tol,
                                            SUNContext sunctx) {
  if (!is_usable_guess(__func__, sunctx, q)) return nullptr;
  SUNDomEigEstimator made = new_handle<SUNDomEigEstimator, Content>(
      __func__, sunctx,
      {SUNDomEigEstimator_SetATimes_Power, nullptr, SUNDomEigEstimator_SetMaxIters_Power,
       SUNDomEigEstimator_SetNumPreprocessIters_Power, SUNDomEigEstimator_SetRelTol_Power,
       SUNDomEigEstimator_SetInitialGuess_Power, SUNDomEigEstimator_Initialize_Power,
       SUNDomEigEstimator_Estimate_Power, SUNDomEigEstimator_GetRes_Power,
       SUNDomEigEstimator_GetNumIters_Power, SUNDomEigEstimator_GetNumATimesCalls_Power,
       SUNDomEigEstimator_Write_Power, SUNDomEigEstimator_Destroy_Power});
  if (made == nullptr) return nullptr;
  auto& c = inside<Content>(made);
  c.V = N_VClone(q);
  c.q = N_VClone(q);
  c.previous = N_VClone(q);
  if (c.V == nullptr || c.q == nullptr || c.previous == nullptr) {
    SUNDomEigEstimator_Destroy_Power(&made);
    return refuse(nullptr, __func__, kOutOfMemory);
  }
  c.num_warmups = kDefaultWarmUps;
  SUNDomEigEstimator_SetMaxIters_Power(made, max_iters);
  SUNDomEigEstimator_SetRelTol_Power(made, rel_tol);
  take_guess(__func__, made, q, c.V);
  return made;
}

SUNErrCode SUNDomEigEstimator_Destroy_Power(SUNDomEigEstimator* DEEptr) {
  if (DEEptr == nullptr || *DEEptr == nullptr) return SUN_SUCCESS;
  N_VDestroy(inside<Content>(*DEEptr).V);
  N_VDestroy(inside<Content>(*DEEptr).q);
  N_VDestroy(inside<Content>(*DEEptr).previous);
  free_with_content(std::exchange(*DEEptr, nullptr));
  return SUN_SUCCESS;
}

SUNErrCode SUNDomEigEstimator_SetATimes_Power(SUNDomEigEstimator DEE, void* A_data,
                                              SUNATimesFn ATimes) {
  return set_product<Content>(__func__, DEE, A_data, ATimes);
}

SUNErrCode SUNDomEigEstimator_SetMaxIters_Power(SUNDomEigEstimator DEE, long max_iters) {
  return set(__func__, DEE, &Content::max_iters, max_iters > 0 ? max_iters : 100);
}

SUNErrCode SUNDomEigEstimator_SetNumPreprocessIters_Power(SUNDomEigEstimator DEE, int num_iters) {
  return set(__func__, DEE, &Content::num_warmups, num_iters >= 0 ? num_iters : kDefaultWarmUps);
}

SUNErrCode SUNDomEigEstimator_SetRelTol_Power(SUNDomEigEstimator DEE, sunrealtype tol) {
  if (std::isnan(tol))
    return gnomon::refuse_for(DEE, SUN_ERR_ARG_OUTOFRANGE, __func__, "The tolerance is NaN.");
  return set(__func__, DEE, &Content::rel_tol, tol > 0 ? tol : 0.005);
}

SUNErrCode SUNDomEigEstimator_SetInitialGuess_Power(SUNDomEigEstimator DEE, N_Vector q) {
  if (const SUNErrCode code = check(__func__, DEE)) return code;
  return take_guess(__func__, DEE, q, inside<Content>(DEE).V);
}

SUNErrCode SUNDomEigEstimator_Initialize_Power(SUNDomEigEstimator DEE) {
  return need_product<Content>(__func__, DEE);
}

// Rayleigh's quotient, until it settles with a small residual; or else the estimate in a plane.
// That the quotient settles is not enough: it is constant for a rotation.
SUNErrCode SUNDomEigEstimator_Estimate_Power(SUNDomEigEstimator DEE, sunrealtype* lambdaR,
                                             sunrealtype* lambdaI) {
  if (const SUNErrCode code = check(__func__, DEE, lambdaR, lambdaI)) return code;
  if (const SUNErrCode code = need_product<Content>(__func__, DEE)) return code;
  auto& c = inside<Content>(DEE);
  if (const SUNErrCode code = warm_up<Content>(__func__, DEE, c.V)) return code;
  Estimate on_line;
  Estimate in_plane;
  const Estimate* best = &on_line;
  Product before = {};
  for (long i = 0; i < c.max_iters && !best->has_converged(c.rel_tol); ++i) {
    if (i > 0) {
      std::swap(c.V, c.previous);
      N_VScale(1 / before.length, c.q, c.V);
    }
    Product now = {};
    if (const SUNErrCode code = multiply<Content>(__func__, DEE, c.V, now.length)) return code;
    best = &on_line;
    if (now.length == 0) {
      on_line = {0, 0, 0, 0};
      break;
    }
    now.quotient = N_VDotProd(c.V, c.q);
    on_line.move_to(now.quotient, 0, 1 - std::pow(now.quotient / now.length, 2));
    if (i > 0 && !on_line.has_converged(c.rel_tol)) {
      estimate_in_plane(c, before, now, in_plane);
      if (in_plane.has_converged(c.rel_tol) || in_plane.doubt() < on_line.doubt()) best = &in_plane;
    }
    before = now;
  }
  *lambdaR = best->real;
  *lambdaI = best->imaginary;
  c.res = best->change;
  // A single iteration has no change to judge by.
  if (best->has_converged(c.rel_tol) ||
      (c.max_iters > 1 ? best->doubt() : best->residual) <= kUseless)
    return SUN_SUCCESS;
  return refuse_for(DEE, SUN_ERR_OP_FAIL, __func__,
                    "The power iteration has not converged. Allow more iterations, or use the "
                    "Arnoldi estimator if more than two eigenvalues have the greatest size.");
}

SUNErrCode SUNDomEigEstimator_GetRes_Power(SUNDomEigEstimator DEE, sunrealtype* res) {
  return get(__func__, DEE, &Content::res, res);
}

SUNErrCode SUNDomEigEstimator_GetNumIters_Power(SUNDomEigEstimator DEE, long* num_iters) {
  return get(__func__, DEE, &Content::num_iters, num_iters);
}

SUNErrCode SUNDomEigEstimator_GetNumATimesCalls_Power(SUNDomEigEstimator DEE, long* num_ATimes) {
  return get(__func__, DEE, &Content::num_ATimes, num_ATimes);
}

SUNErrCode SUNDomEigEstimator_Write_Power(SUNDomEigEstimator DEE, FILE* outfile) {
  if (const SUNErrCode code = check(__func__, DEE, outfile)) return code;
  const auto& c = inside<Content>(DEE);
  print(outfile,
        "\nPower Iteration SUNDomEigEstimator:\nMax. iters               = %ld\nNum. preprocessing "
        "iters = %d\nRelative tolerance       = %.15g\nResidual                 = %.15g\nNum. "
        "iters               = %ld\nNum. ATimes calls        = %ld\n\n",
        c.max_iters, c.num_warmups, c.rel_tol, c.res, c.num_iters, c.num_ATimes);
  return SUN_SUCCESS;
}
