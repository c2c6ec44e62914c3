#include <sundomeigest/sundomeigest_arnoldi.h>

#include <array>
#include <span>

#include "sundomeigest/common.hpp"

using namespace gnomon;
using namespace gnomon::estimators;
using Content = SUNDomEigEstimatorContent_Arnoldi_;

namespace {

constexpr size_t kMaxBasis = 64;
using Hessenberg = std::array<std::array<double, kMaxBasis>, kMaxBasis + 1>;

struct Complex {
  double re;
  double im = 0;

  Complex operator+(Complex b) const { return {re + b.re, im + b.im}; }
  Complex operator-(Complex b) const { return {re - b.re, im - b.im}; }
  Complex operator*(Complex b) const { return {re * b.re - im * b.im, re * b.im + im * b.re}; }
  Complex operator/(Complex b) const {
    return *this * Complex{b.re / b.size() / b.size(), -b.im / b.size() / b.size()};
  }
  double size() const { return std::hypot(re, im); }
};

// Newton's step for the characteristic polynomial at z, by Hyman's recurrence.
Complex newton_step(const Hessenberg& h, size_t n, Complex z) {
  std::array<Complex, kMaxBasis + 1> x{};
  std::array<Complex, kMaxBasis + 1> slope{};
  x[0] = {1};
  for (size_t j = 0; j < n; ++j) {
    Complex value = z * x[j];
    Complex derivative = z * slope[j] + x[j];
    for (size_t i = 0; i <= j; ++i) {
      value = value - x[i] * Complex{h[i][j]};
      derivative = derivative - slope[i] * Complex{h[i][j]};
    }
    const Complex below = {j + 1 < n ? 1 / h[j + 1][j] : 1};
    x[j + 1] = value * below;
    slope[j + 1] = derivative * below;
  }
  return x[n] / slope[n];
}

// Aberth's iteration finds all eigenvalues at once. None lies outside the circle of that radius.
Complex dominant_eigenvalue(const Hessenberg& h, size_t n, double radius) {
  std::array<Complex, kMaxBasis> storage{};
  const std::span<Complex> roots(storage.data(), n);
  double angle = 0.7;
  for (Complex& root : roots) {
    root = {radius * std::cos(angle), radius * std::sin(angle)};
    angle += 2 * M_PI / static_cast<double>(n);
  }
  double change = radius;
  for (int round = 0; round < 500 && change > 1e-14 * radius; ++round) {
    change = 0;
    for (Complex& root : roots) {
      Complex repulsion = {0};
      for (const Complex& other : roots)
        repulsion = &other != &root ? repulsion + Complex{1} / (root - other) : repulsion;
      const Complex newton = newton_step(h, n, root);
      const Complex step = newton / (Complex{1} - newton * repulsion);
      if (!std::isfinite(step.size())) continue;
      root = root - step;
      change = std::max(change, step.size());
    }
  }
  const Complex found = *std::ranges::max_element(roots, {}, &Complex::size);
  return {found.re, std::abs(found.im) > 1e-10 * radius ? std::abs(found.im) : 0};
}

}  // namespace

SUNDomEigEstimator SUNDomEigEstimator_Arnoldi(N_Vector q, int kry_dim, SUNContext sunctx) {
  if (!is_usable_guess(__func__, sunctx, q)) return nullptr;
  if (kry_dim > static_cast<int>(kMaxBasis)) {
    refuse_in(sunctx, SUN_ERR_ARG_OUTOFRANGE, __func__, "The basis may have at most 64 vectors.");
    return nullptr;
  }
  SUNDomEigEstimator made = new_handle<SUNDomEigEstimator, Content>(
      __func__, sunctx,
      {SUNDomEigEstimator_SetATimes_Arnoldi, nullptr, nullptr,
       SUNDomEigEstimator_SetNumPreprocessIters_Arnoldi, nullptr,
       SUNDomEigEstimator_SetInitialGuess_Arnoldi, SUNDomEigEstimator_Initialize_Arnoldi,
       SUNDomEigEstimator_Estimate_Arnoldi, nullptr, SUNDomEigEstimator_GetNumIters_Arnoldi,
       SUNDomEigEstimator_GetNumATimesCalls_Arnoldi, SUNDomEigEstimator_Write_Arnoldi,
       SUNDomEigEstimator_Destroy_Arnoldi});
  if (made == nullptr) return nullptr;
  auto& c = inside<Content>(made);
  c.kry_dim = std::max(kry_dim, 3);
  c.num_warmups = kDefaultWarmUps;
  c.V = N_VCloneVectorArray(c.kry_dim, q);
  c.q = N_VClone(q);
  if (c.V == nullptr || c.q == nullptr) {
    SUNDomEigEstimator_Destroy_Arnoldi(&made);
    return refuse(nullptr, __func__, kOutOfMemory);
  }
  take_guess(__func__, made, q, c.V[0]);
  return made;
}

SUNErrCode SUNDomEigEstimator_Destroy_Arnoldi(SUNDomEigEstimator* DEEptr) {
  if (DEEptr == nullptr || *DEEptr == nullptr) return SUN_SUCCESS;
  const auto& c = inside<Content>(*DEEptr);
  N_VDestroyVectorArray(c.V, c.kry_dim);
  N_VDestroy(c.q);
  free_with_content(std::exchange(*DEEptr, nullptr));
  return SUN_SUCCESS;
}

SUNErrCode SUNDomEigEstimator_SetATimes_Arnoldi(SUNDomEigEstimator DEE, void* A_data,
                                                SUNATimesFn ATimes) {
  return set_product<Content>(__func__, DEE, A_data, ATimes);
}

SUNErrCode SUNDomEigEstimator_SetNumPreprocessIters_Arnoldi(SUNDomEigEstimator DEE, int num_iters) {
  return set(__func__, DEE, &Content::num_warmups, num_iters >= 0 ? num_iters : kDefaultWarmUps);
}

SUNErrCode SUNDomEigEstimator_SetInitialGuess_Arnoldi(SUNDomEigEstimator DEE, N_Vector q) {
  if (const SUNErrCode code = check(__func__, DEE)) return code;
  return take_guess(__func__, DEE, q, inside<Content>(DEE).V[0]);
}

SUNErrCode SUNDomEigEstimator_Initialize_Arnoldi(SUNDomEigEstimator DEE) {
  return need_product<Content>(__func__, DEE);
}

SUNErrCode SUNDomEigEstimator_Estimate_Arnoldi(SUNDomEigEstimator DEE, sunrealtype* lambdaR,
                                               sunrealtype* lambdaI) {
  if (const SUNErrCode code = check(__func__, DEE, lambdaR, lambdaI)) return code;
  if (const SUNErrCode code = need_product<Content>(__func__, DEE)) return code;
  auto& c = inside<Content>(DEE);
  if (const SUNErrCode code = warm_up<Content>(__func__, DEE, c.V[0])) return code;
  Hessenberg h{};
  double radius = 0;
  size_t n = 0;
  for (bool goes_on = true; goes_on; ++n) {
    double length = 0;
    if (const SUNErrCode code = multiply<Content>(__func__, DEE, c.V[n], length)) return code;
    radius = std::hypot(radius, length);
    for (size_t i = 0; i <= n; ++i)
      N_VLinearSum(1, c.q, -(h[i][n] = N_VDotProd(c.q, c.V[i])), c.V[i], c.q);
    // What is left may be only the noise of a difference quotient; the basis is then complete.
    h[n + 1][n] = length_of(c.q);
    goes_on = n + 1 < static_cast<size_t>(c.kry_dim) && h[n + 1][n] > 1e-6 * length;
    if (goes_on) N_VScale(1 / h[n + 1][n], c.q, c.V[n + 1]);
  }
  const Complex value = n > 1 ? dominant_eigenvalue(h, n, radius) : Complex{h[0][0]};
  *lambdaR = value.re;
  *lambdaI = value.im;
  return SUN_SUCCESS;
}

SUNErrCode SUNDomEigEstimator_GetNumIters_Arnoldi(SUNDomEigEstimator DEE, long* num_iters) {
  return get(__func__, DEE, &Content::num_iters, num_iters);
}

SUNErrCode SUNDomEigEstimator_GetNumATimesCalls_Arnoldi(SUNDomEigEstimator DEE, long* num_ATimes) {
  return get(__func__, DEE, &Content::num_ATimes, num_ATimes);
}

SUNErrCode SUNDomEigEstimator_Write_Arnoldi(SUNDomEigEstimator DEE, FILE* outfile) {
  if (const SUNErrCode code = check(__func__, DEE, outfile)) return code;
  const auto& c = inside<Content>(DEE);
  print(
      outfile,
      "\nArnoldi Iteration SUNDomEigEstimator:\nKrylov dimension         = %d\nNum. preprocessing "
      "iters = %d\nNum. iters               = %ld\nNum. ATimes calls        = %ld\n\n",
      c.kry_dim, c.num_warmups, c.num_iters, c.num_ATimes);
  return SUN_SUCCESS;
}
