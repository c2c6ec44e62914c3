// What the conformance suite's vector tests leave out.
#include <limits>

#include "core/vector_access.hpp"
#include "support/support.hpp"

namespace {

using test::complaints;
using test::HasSubstr;
using test::Values;

TEST(Serial, RefusesImpossibleLengths) {
  const test::Arena arena;
  EXPECT_THAT(complaints([&] { EXPECT_EQ(N_VNew_Serial(-1, arena.context()), nullptr); }),
              HasSubstr("-1 is negative"));
  if constexpr (sizeof(sunindextype) == 8) {
    EXPECT_THAT(complaints([&] {
                  EXPECT_EQ(
                      N_VNew_Serial(std::numeric_limits<sunindextype>::max(), arena.context()),
                      nullptr);
                }),
                HasSubstr("memory"));
  }
}

TEST(Serial, AShortOrEmptyOperandIsLeftAlone) {
  test::Arena arena;
  N_Vector x = arena.vector({1, 2, 3});
  N_Vector z = arena.vector({7, 8});
  EXPECT_THAT(complaints([&] { N_VScale(2, x, z); }), HasSubstr("lengths 3 and 2"));
  EXPECT_EQ(test::values(z), (Values{7, 8}));
  EXPECT_THAT(complaints([&] { N_VConst(1, arena.keep(N_VCloneEmpty(x))); }),
              HasSubstr("no storage"));
}

TEST(Serial, LongCombinationsWorkInPlace) {
  for (const int fused : {SUNFALSE, SUNTRUE}) {
    test::Arena arena;
    std::vector<N_Vector> terms;
    Values factors;
    for (int i = 1; i <= 40; ++i) {
      terms.push_back(arena.vector({1, static_cast<double>(i)}));
      factors.push_back(i);
    }
    N_VEnableFusedOps_Serial(terms[0], fused);
    ASSERT_EQ(N_VLinearCombination(40, factors.data(), terms.data(), terms[0]), 0);
    EXPECT_EQ(test::values(terms[0]), (Values{40.0 * 41 / 2, 40.0 * 41 * 81 / 6}));
  }
}

TEST(Serial, IsStockUntilAnOperationIsReplaced) {
  test::Arena arena;
  N_Vector v = arena.vector({1});
  N_VEnableFusedOps_Serial(v, SUNTRUE);
  EXPECT_TRUE(gnomon::is_stock_serial(v));
  EXPECT_FALSE(
      gnomon::is_stock_serial(arena.keep(N_VClone(arena.vector({1}, test::Kind::kReplaced)))));
}

TEST(Serial, Prints) {
  test::Arena arena;
  EXPECT_EQ(test::written([&](FILE* file) { N_VPrintFile(arena.vector({1.5}), file); }),
            "1.5000000000000000e+00\n\n");
}

}  // namespace
