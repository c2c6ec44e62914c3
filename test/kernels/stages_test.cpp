// The stage kernels of every target against plain sums, at every kind of length.
#include "kernels/stages.hpp"

#include <cmath>

#include "support/support.hpp"

namespace {

using gnomon::kernels::StageKernels;
using gnomon::kernels::Term;
using test::Values;

constexpr Term kTerms[] = {{0.5, 0.1, 2}, {-1.25, 0, 0}, {0, -0.3, 1}};
constexpr double kStep = 0.3;
constexpr double kUntouched = 7;

void check(const StageKernels& kernels, size_t n, size_t count) {
  std::vector<Values> k = {test::random_values(n, 1), test::random_values(n, 2),
                           test::random_values(n, 3)};
  const double* slopes[] = {k[0].data(), k[1].data(), k[2].data()};
  Values base = test::random_values(n, 4);
  const Values w = test::random_values(n, 5);
  Values sum(n + 1, kUntouched);
  Values estimate = sum;
  double sum_squares = 0;
  double estimate_squares = 0;
  for (size_t i = 0; i < n; ++i) {
    sum[i] = base[i];
    estimate[i] = 0;
    for (size_t j = 0; j < count; ++j) {
      sum[i] += kStep * kTerms[j].weight * k[kTerms[j].slope][i];
      estimate[i] += kStep * kTerms[j].error_weight * k[kTerms[j].slope][i];
    }
    sum_squares += std::pow(sum[i] * w[i], 2);
    estimate_squares += std::pow(estimate[i] * w[i], 2);
  }

  std::vector<Values> out(4, Values(n + 1, kUntouched));
  const gnomon::kernels::StageArrays arrays = {n, slopes};
  const gnomon::kernels::Row row = {kTerms, count};
  kernels.combine(arrays, row, kStep, base.data(), out[0].data());
  EXPECT_NEAR(kernels.measure(arrays, row, kStep, base.data(), out[1].data(), w.data()),
              sum_squares, 1e-13);
  EXPECT_NEAR(
      kernels.finish(arrays, row, kStep, base.data(), out[2].data(), w.data(), out[3].data()),
      estimate_squares, 1e-13);
  EXPECT_LT(test::distance(out, {sum, sum, sum, estimate}), 1e-15);
  base.back() = HUGE_VAL;
  EXPECT_TRUE(std::isnan(
      kernels.finish(arrays, row, kStep, base.data(), out[2].data(), w.data(), out[3].data())));
}

TEST(StageKernels, MatchPlainSumsAndStayWithinTheirArrays) {
  for (const auto target : test::targets()) {
    for (const size_t n : {1, 2, 3, 4, 5, 6, 7, 8, 9, 16, 31, 32, 33, 101}) {
      SCOPED_TRACE(n);
      for (const size_t count : {1, 3}) check(gnomon::kernels::stage_kernels(target, n), n, count);
    }
  }
}

}  // namespace
