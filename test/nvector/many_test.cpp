// ManyVector, with the library's vectors and others as its parts.
#include <cvode/cvode.h>
#include <nvector/nvector_manyvector.h>

#include "spread/spread.hpp"
#include "support/any_vector.hpp"

namespace {

using test::complaints;
using test::HasSubstr;
using test::Kind;
using test::Values;

class Many : public testing::Test {
 protected:
  N_Vector of(std::vector<N_Vector> parts) {
    return arena.keep(
        N_VNew_ManyVector(static_cast<sunindextype>(parts.size()), parts.data(), arena.context()));
  }
  N_Vector part(size_t n, Kind kind = Kind::kStock) { return arena.vector(Values(n), kind); }

  test::Arena arena;
};

TEST_F(Many, NestedAndEmptyPartsAreFused) {
  N_Vector v = of({part(3), part(0), of({part(9), of({}), part(1)}), part(70)});
  EXPECT_TRUE(gnomon::spread::is_stock(v));
  test::expect_right_operations({v});
  test::expect_right_solutions({v});
}

TEST_F(Many, AReplacedOperationInAPartTakesTheGenericPath) {
  N_Vector v = of({part(5), part(12, Kind::kReplaced)});
  EXPECT_FALSE(gnomon::spread::is_stock(v));
  test::expect_right_operations({v});
  test::expect_right_solutions({v});
}

TEST_F(Many, NestingBeyondTheFusedPathStillWorks) {
  N_Vector v = part(6);
  for (int depth = 0; depth < 6; ++depth) v = of({part(1), v});
  test::expect_right_solutions({v});
}

TEST_F(Many, PartsWithoutLocalReductionsGiveTheirWholeOnes) {
  N_Vector x = of({arena.vector({3, 4}, Kind::kOpaque), arena.vector({-12})});
  N_Vector ones = arena.keep(N_VClone(x));
  N_VConst(1, ones);
  EXPECT_DOUBLE_EQ(N_VWL2Norm(x, ones), 13);
  EXPECT_EQ(N_VDotProd(x, ones), -5);
  EXPECT_EQ(N_VMaxNorm(x), 12);
}

TEST_F(Many, BadInputIsNamed) {
  N_Vector v = of({part(2), part(3)});
  EXPECT_THAT(complaints([&] {
                EXPECT_EQ(of({part(1), nullptr}), nullptr);
              }),
              HasSubstr("Subvector 1"));
  EXPECT_THAT(
      complaints([&] { EXPECT_EQ(N_VNew_ManyVector(-1, nullptr, arena.context()), nullptr); }),
      HasSubstr("negative"));
  EXPECT_THAT(complaints([&] { EXPECT_EQ(N_VGetSubvector_ManyVector(v, 2), nullptr); }),
              HasSubstr("no subvector 2 among 2"));
  EXPECT_THAT(complaints([&] { N_VScale(1, of({part(5)}), v); }),
              HasSubstr("numbers of subvectors"));
  EXPECT_THAT(complaints([&] { N_VScale(1, part(5), v); }), HasSubstr("another kind"));
}

TEST_F(Many, AnOutputVectorOfAnotherShapeIsRefused) {
  test::Logistic problem({of({part(2), part(3)})}, test::Scheme::kAdams);
  for (N_Vector other : {of({part(3), part(2)}), of({part(5)}), part(5)}) {
    problem.messages.clear();
    EXPECT_EQ(CVode(problem.memory, 1, other, &problem.t, CV_NORMAL), CV_ILL_INPUT);
    EXPECT_THAT(problem.messages, HasSubstr("yout "));
  }
  EXPECT_EQ(problem.solve(), 0);
}

TEST_F(Many, AFailureNamesTheSubvector) {
  test::Logistic problem({of({part(2), part(3)})}, test::Scheme::kErk);
  problem.tamper = [](double t, N_Vector f) {
    if (t > 0.5) N_VGetSubvectorArrayPointer_ManyVector(f, 1)[2] = NAN;
    return 0;
  };
  EXPECT_LT(problem.solve(), 0);
  EXPECT_THAT(problem.messages, HasSubstr("ydot[4] = nan"));
}

TEST_F(Many, EveryAllocationMayFail) {
  N_Vector v = of({part(2), of({part(3)})});
  bool has_failed = true;
  for (long failing = 1; has_failed; ++failing) {
    void* memory = CVodeCreate(CV_BDF, arena.context());
    CVodeSetErrFile(memory, nullptr);
    complaints([&] {
      const test::Allocations allocations(failing);
      const int flag = CVodeInit(
          memory, [](double, N_Vector, N_Vector, void*) { return 0; }, 0, v);
      has_failed = allocations.count() >= failing;
      EXPECT_EQ(flag, has_failed ? CV_MEM_FAIL : CV_SUCCESS);
    });
    CVodeFree(&memory);
  }
}

TEST_F(Many, AWarmStepAllocatesNothing) {
  for (const test::Scheme scheme : {test::Scheme::kBdfGmres, test::Scheme::kImex}) {
    test::Logistic problem({of({part(2), part(30)})}, scheme);
    std::optional<test::Allocations> allocations;
    problem.tamper = [&](double t, N_Vector) {
      if (t > 0.3 && !allocations) allocations.emplace();
      return 0;
    };
    EXPECT_EQ(problem.solve(), 0);
    EXPECT_EQ(allocations ? allocations->count() : -1, 0);
  }
}

}  // namespace
