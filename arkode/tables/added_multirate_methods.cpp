// The multirate methods that SUNDIALS does not have.
#include <cmath>

#include "arkode/tables/tables.hpp"
#include "core/list.hpp"

namespace gnomon::arkode {
namespace {

// Bauer and Knoth, J. Comput. Appl. Math. 387, 2021.
// clang-format off
constexpr double kAlpha[6][6] = {
    {},
    {-0.056843003311023},
    {0.071035715986068, 0.050143439731979},
    {0.021491523917140, 0.287530720188756, 0.239030810792355},
    {0.027558616966568, 0.382675659910308, 0.177185696263246, -0.314894383613333},
    {0.065158401284120, 0.079591607322196, 0.459806401597571, 0.086725275506356, 0.439945196292364}};
constexpr double kBeta[6][6] = {
    {},
    {0.219579314792533},
    {-0.032864918414060, 0.634699918767414},
    {-0.241761887431829, -0.120631540663984, 0.374686620841487},
    {-0.058474324094343, 0.351217252190521, 0.309657030167295, 0.168604799122988},
    {-0.056205055946158, -0.068390330952311, -0.086209210260269, 0.034904705602768, 0.448964988009822}};
constexpr double kGamma[6][6] = {
    {},
    {0.168489083931286},
    {-0.025097850341834, 0.025515704040468},
    {0.106139356407192, 0.264445452990869, 0.402246482358727},
    {-0.031464053194458, -0.068258296801680, 0.027558616966568, 0.015830368641068},
    {0.150547662349659, 0.088610905686011, 0.067880982803316, -0.297416190393485, 0.148246909195494}};
// clang-format on

constexpr auto flattened(const double (&rows)[6][6]) {
  std::array<double, 36> values{};
  for (size_t k = 0; k < values.size(); ++k) values[k] = rows[k / 6][k % 6];
  return values;
}
constexpr std::array kMis54 = {flattened(kAlpha), flattened(kBeta), flattened(kGamma)};

}  // namespace

ExtendedTable mis54_table() { return {6, 4, kMis54[0].data(), kMis54[1].data(), kMis54[2].data()}; }

Table three_eighths_rule() {
  double c[] = {0, 1.0 / 3, 2.0 / 3, 1};
  double a[] = {0, 0, 0, 0, 1.0 / 3, 0, 0, 0, -1.0 / 3, 1, 0, 0, 1, -1, 1, 0};
  double b[] = {0.125, 0.375, 0.375, 0.125};
  return Table(ARKodeButcherTable_Create(4, 4, 0, c, a, b, nullptr));
}

void ExtendedTable::find_times(double* c) const {
  for (int i = 0, k = 0; i < stages; ++i, k += stages) {
    c[i] = 0;
    for (int j = 0; j < i; ++j) c[i] += beta[k + j] + (alpha[k + j] + gamma[k + j]) * c[j];
  }
}

const char* ExtendedTable::objection() const {
  std::array<double, 64> c{};
  if (stages < 2 || stages > static_cast<int>(c.size()) || order < 1)
    return "There must be from 2 to 64 stages, and an order of at least 1.";
  if (alpha == nullptr || beta == nullptr || gamma == nullptr) return "A matrix is NULL.";
  for (int i = 0, k = 0; i < stages; ++i, k += stages) {
    double length = 0;
    for (int j = 0; j < stages; ++j) {
      const double size = std::abs(alpha[k + j]) + std::abs(beta[k + j]) + std::abs(gamma[k + j]);
      if (j < i ? !std::isfinite(size) : size != 0)
        return "The matrices must be finite, and zero from the diagonal on.";
      length += beta[k + j];
    }
    if (i > 0 && length <= kSameCoefficient)
      return "Each row of beta but the first must have a positive sum.";
  }
  find_times(c.data());
  return std::abs(c[stages - 1] - 1) <= kConsistencyTolerance
             ? nullptr
             : "The table is inconsistent: its last stage is not at the end of the step.";
}

}  // namespace gnomon::arkode
