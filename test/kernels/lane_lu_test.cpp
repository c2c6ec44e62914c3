// The solves of eight matrices at once, by their residuals.
#include "kernels/lane_lu.hpp"

#include <cmath>

#include "ensemble/elimination.hpp"
#include "support/support.hpp"

namespace test {
namespace {

using namespace gnomon::kernels;
using Matrices = std::array<std::vector<Values>, kBlockLanes>;

constexpr Lanes kShift = {0, 1, 0, 2, 0, 3, 0, 4};

// Solves with solve(f, x), and gives the residual of each lane.
Values residuals(const Matrices& jacobians, auto solve) {
  const size_t n = jacobians[0].size();
  const Values right = random_values(n, 5);
  std::vector<Lanes> f(n);
  std::vector<Lanes> x(n);
  for (size_t i = 0; i < n; ++i) {
    std::ranges::fill(f[i].values, 0.25 * right[i]);
    std::ranges::fill(x[i].values, 0.75 * right[i]);
  }
  solve(f.data(), x.data());
  Values result;
  for (size_t lane = 0; lane < kBlockLanes; ++lane) {
    Values solution;
    for (const Lanes& value : x) solution.push_back(value[lane]);
    Values product = times(jacobians[lane], solution);
    for (size_t i = 0; i < n; ++i) product[i] = kShift[lane] * solution[i] - product[i];
    result.push_back(distance(product, right) / (1 + distance(solution, Values(n))));
  }
  return result;
}

TEST(LaneLu, DenseWithOtherPivotsInEachLaneAndOneSingular) {
  for (const Target target : targets()) {
    for (const size_t n : {2, 3, 4, 5, 6, 7, 8, 13, 31}) {
      Matrices jacobians;
      std::vector<Lanes> matrix(n * n);
      for (size_t lane = 0; lane < kBlockLanes; ++lane) {
        jacobians[lane] = random_rows(n, 100 * lane);
        for (size_t i = 0; i < n; ++i) jacobians[lane][i][i] = 0;
        if (lane == 2) jacobians[lane][1] = Values(n);
        for (size_t k = 0; k < n * n; ++k) matrix[k][lane] = jacobians[lane][k % n][k / n];
      }
      std::vector<Lanes> pivots(n);
      std::vector<Lanes> weights(n, {1, 1, 1, 1, 1, 1, 1, 1});
      std::vector<DenseLaneLu::Exchange> exchanges(kBlockLanes * n);
      DenseLaneLu lu = {n, matrix.data(), pivots.data(), exchanges.data(), 0, weights.data()};
      lane_lu_kernels(target).factor_dense(lu, kShift);
      const Values found = residuals(jacobians, [&](const Lanes* f, Lanes* x) {
        lane_lu_kernels(target).solve_dense(lu, f, x);
      });
      for (size_t lane = 0; lane < kBlockLanes; ++lane)
        EXPECT_EQ(found[lane] < 1e-11, lane != 2) << n << " " << lane;
    }
  }
}

// An arrow that points the wrong way, which fills in completely in the natural order, and `extra`
// other entries in each column.
void check_sparse(Target target, size_t n, size_t extra) {
  std::vector<sunindextype> starts = {0};
  std::vector<sunindextype> rows;
  std::vector<Lanes> entries;
  Matrices jacobians;
  jacobians.fill(std::vector<Values>(n, Values(n)));
  for (size_t j = 0; j < n; ++j) {
    for (size_t i = n; i-- > 0;) {
      if (i != 0 && j != 0 && i != j && (i * i + 7 * j) % n >= extra) continue;
      rows.push_back(static_cast<sunindextype>(i));
      const Values draws = random_values(kBlockLanes, rows.size());
      entries.emplace_back();
      for (size_t lane = 0; lane < kBlockLanes; ++lane)
        jacobians[lane][i][j] = entries.back()[lane] = draws[lane] - (i == j ? 20 : 0);
    }
    starts.push_back(static_cast<sunindextype>(rows.size()));
  }
  gnomon::ensemble::Elimination order;
  ASSERT_TRUE(order.analyse(static_cast<sunindextype>(n), starts.data(), rows.data()));
  EXPECT_EQ(order.columns.size() > rows.size(), extra > 0);
  std::vector<Lanes> factors(order.columns.size());
  std::vector<Lanes> work(n);
  const SparseLaneLu lu = {n,
                           order.starts.data(),
                           order.diagonals.data(),
                           order.columns.data(),
                           order.ranks.data(),
                           order.sources.data(),
                           entries.data(),
                           factors.data(),
                           work.data()};
  lane_lu_kernels(target).factor_sparse(lu, kShift);
  EXPECT_THAT(
      residuals(jacobians,
                [&](const Lanes* f, Lanes* x) { lane_lu_kernels(target).solve_sparse(lu, f, x); }),
      testing::Each(testing::Lt(1e-14)));
}

TEST(LaneLu, SparseWithAndWithoutFill) {
  for (const Target target : targets()) {
    check_sparse(target, 1, 0);
    check_sparse(target, 70, 0);
    check_sparse(target, 131, 3);
  }
}

}  // namespace
}  // namespace test
