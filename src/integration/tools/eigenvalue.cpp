// The power method on differences of f, in the units of the tolerances. Two products in a row span
// a plane, and the eigenvalues within it show a complex pair too.
#include "core/scatter.hpp"
#include "integration/tolerances.hpp"
#include "integration/tools/probes.hpp"
#include "integration/tools/tools.hpp"

namespace gnomon {
namespace {

constexpr int kMaxRounds = 100;

// A direction that is unlikely to miss the dominant one.
void scramble(N_Vector v) {
  N_VConst(1, v);
  const std::span<double> elements = host_elements(v);
  for (size_t i = 0; i < elements.size(); ++i) elements[i] = scatter(i) - 0.4;
}

// The greater of a 2 by 2 matrix.
Eigenvalue dominant_of(double half_trace, double determinant) {
  const double square = half_trace * half_trace - determinant;
  if (square < 0) return {half_trace, std::sqrt(-square)};
  return {half_trace + std::copysign(std::sqrt(square), half_trace), 0};
}

}  // namespace

int estimate_dominant_eigenvalue(Integrator& integrator, double t, N_Vector y, Eigenvalue& value) {
  Tools* tools = Tools::of(integrator);
  if (tools == nullptr || !tools->provide(8, y)) return GN_MEM_FAIL;
  const auto vector = [&](size_t i) { return tools->vectors[i].get(); };
  N_Vector v = vector(1);
  N_Vector weights = vector(2);
  N_Vector f = vector(3);
  N_Vector moved = vector(4);
  N_Vector across = vector(5);
  N_Vector second = vector(6);
  const Tolerances& tolerances = *integrator.innards().tolerances;
  if (!tolerances.are_set() || !tolerances.compute(y, weights, integrator.client.user_data))
    return GN_ILL_INPUT;
  if (integrator.whole_rhs(t, y, f, vector(7)) != 0) return GN_FUNC_FAIL;
  N_VProd(y, weights, moved);
  const double increment =
      std::sqrt(kRoundoff) * std::max(std::sqrt(N_VDotProd(moved, moved)), 1e4);
  // For an x of length 1.
  const auto multiply = [&](N_Vector x, N_Vector product) {
    N_VDiv(x, weights, moved);
    N_VLinearSum(increment, moved, 1, y, moved);
    if (integrator.whole_rhs(t, moved, product, vector(7)) != 0) return false;
    N_VLinearSum(1 / increment, product, -1 / increment, f, product);
    N_VProd(product, weights, product);
    return true;
  };
  const auto normalise = [](N_Vector x) {
    const double length = std::sqrt(N_VDotProd(x, x));
    if (length > 0) N_VScale(1 / length, x, x);
    return length;
  };

  // Another mode may have overtaken the one that was dominant last time.
  scramble(across);
  normalise(across);
  std::exchange(tools->has_direction, false) ? N_VLinearSum(1, v, 0.1, across, v)
                                             : N_VScale(1, across, v);
  value = {};
  for (int round = 0, calm = 0; round < kMaxRounds && calm < 2 && normalise(v) > 0; ++round) {
    // In the basis of v and `across`, the matrix is (a c; b d).
    if (!multiply(v, across)) return GN_FUNC_FAIL;
    const double a = N_VDotProd(across, v);
    N_VLinearSum(1, across, -a, v, across);
    const double b = normalise(across);
    const Eigenvalue before = std::exchange(value, {a, 0});
    if (b <= 1e-6 * std::abs(a)) break;
    if (!multiply(across, second)) return GN_FUNC_FAIL;
    const double c = N_VDotProd(second, v);
    const double d = N_VDotProd(second, across);
    value = dominant_of((a + d) / 2, a * d - b * c);
    const double change = std::hypot(value.real - before.real, value.imaginary - before.imaginary);
    calm = change <= 1e-3 * std::hypot(value.real, value.imaginary) ? calm + 1 : 0;
    N_VLinearSum(a * a, v, a * b, across, v);
    N_VLinearSum(1, v, b, second, v);
  }
  tools->has_direction = std::isfinite(value.real + value.imaginary) && normalise(v) > 0;
  return std::isfinite(value.real + value.imaginary) ? GN_SUCCESS : GN_FUNC_FAIL;
}

}  // namespace gnomon
