// The MPI vectors. Every rank runs every test; one that leaves the others' path hangs them, and the
// test's time limit shows it.
#include <arkode/arkode_erkstep.h>
#include <cvodes/cvodes.h>
#include <cvodes/cvodes_bbdpre.h>
#include <nvector/nvector_manyvector.h>
#include <nvector/nvector_mpiplusx.h>
#include <nvector/nvector_parallel.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <numeric>

#include "spread/spread.hpp"
#include "support/any_vector.hpp"

namespace {

using test::complaints;
using test::HasSubstr;
using test::Layout;
using test::Logistic;
using test::Scheme;
using test::Values;

long reductions = 0;
std::string before_start;  // what a constructor has said before MPI_Init

class Ranks : public testing::Test {
 protected:
  Ranks() {
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    // Uneven, with an empty first rank if there are several, and another if there are four.
    const std::vector<sunindextype> lengths =
        ranks == 1 ? std::vector<sunindextype>{23} : std::vector<sunindextype>{0, 21, 0, 2};

    local = lengths.at(rank);
    offset = std::accumulate(lengths.begin(), lengths.begin() + rank, sunindextype{0});
    global = std::accumulate(lengths.begin(), lengths.begin() + ranks, sunindextype{0});
  }

  bool is_last() const { return rank == ranks - 1; }
  N_Vector serial(sunindextype n, test::Kind kind = test::Kind::kStock) {
    return arena.vector(Values(n), kind);
  }
  Layout parallel() {
    return {arena.keep(N_VNew_Parallel(MPI_COMM_WORLD, local, global, arena.context())), offset};
  }
  Layout many(std::vector<N_Vector> parts) {
    return {
        arena.keep(N_VMake_MPIManyVector(MPI_COMM_WORLD, static_cast<sunindextype>(parts.size()),
                                         parts.data(), arena.context())),
        offset};
  }
  void use_bbd(Logistic& problem, CVLocalFn function) const {
    SUNLinearSolver solver = SUNLinSol_SPGMR(problem.y, SUN_PREC_LEFT, 0, problem.arena.context());
    CVodeSetLinearSolver(problem.memory, problem.arena.keep(solver), nullptr);
    EXPECT_EQ(CVBBDPrecInit(problem.memory, local, 1, 1, 1, 1, 0, function, nullptr), 0);
  }

  static void expect_same_everywhere(double value) {
    double extremes[] = {value, -value};
    MPI_Allreduce(MPI_IN_PLACE, extremes, 2, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    EXPECT_EQ(extremes[0], -extremes[1]);
  }
  static void expect_right(const Layout& layout, bool fused) {
    EXPECT_EQ(gnomon::spread::is_stock(layout.pattern), fused);
    test::expect_right_operations(layout);
    test::expect_right_solutions(layout);
  }

  test::Arena arena;
  int rank = 0;
  int ranks = 1;

  sunindextype local;
  sunindextype global;
  size_t offset;
};

TEST_F(Ranks, ParallelWithUnevenAndEmptyRanks) { expect_right(parallel(), true); }

TEST_F(Ranks, ParallelWithElementsOnEveryRank) {
  N_Vector v = arena.keep(N_VNew_Parallel(MPI_COMM_WORLD, 40 + rank,
                                          40 * ranks + ranks * (ranks - 1) / 2, arena.context()));
  expect_right({v, static_cast<size_t>(40 * rank + rank * (rank - 1) / 2)}, true);
}

TEST_F(Ranks, PlusX) {
  expect_right(
      {arena.keep(N_VMake_MPIPlusX(MPI_COMM_WORLD, serial(local), arena.context())), offset}, true);
}

TEST_F(Ranks, ManyWithOtherPartsOnEachRank) {
  expect_right(local == 0 ? many({}) : many({serial(1), serial(local - 1)}), true);
}

TEST_F(Ranks, ManyWithAParallelPart) {
  N_Vector part = parallel().pattern;
  expect_right({arena.keep(N_VNew_MPIManyVector(1, &part, arena.context())), offset}, true);
}

TEST_F(Ranks, OneRankWithAVectorOfItsOwnTakesAllOffTheFusedPath) {
  expect_right(many({serial(local, is_last() ? test::Kind::kReplaced : test::Kind::kStock)}),
               false);
}

TEST_F(Ranks, APartWithoutLocalReductionsCountsOnce) {
  N_Vector part = parallel().pattern;
  part->ops->nvdotprodlocal = part->ops->nvwsqrsumlocal = nullptr;
  part->ops->nvl1normlocal = nullptr;
  part->ops->nvwsqrsummasklocal = nullptr;
  test::expect_right_operations(many({part}));
}

TEST_F(Ranks, AParallelPartOfALocalManyVectorReducesItself) {
  N_Vector part = parallel().pattern;
  expect_right({arena.keep(N_VNew_ManyVector(1, &part, arena.context())), offset}, false);
}

TEST_F(Ranks, ReductionsThatFallTogetherShareOneExchange) {
  for (const Layout& layout : {parallel(), many({serial(local), serial(0)})}) {
    N_Vector v = layout.vector(arena, Values(layout.size(), 1));
    N_Vector several[] = {v, v, v};
    double results[3];
    reductions = 0;
    N_VDotProdMulti(3, v, several, results);
    N_VWrmsNormVectorArray(3, several, several, results);
    N_VDestroy(N_VClone(v));
    EXPECT_EQ(reductions, 2);
  }
}

TEST_F(Ranks, NanOnOneRankEndsAllAlike) {
  for (const Scheme scheme : test::kSchemes) {
    Logistic problem(parallel(), scheme);
    problem.tamper = [&](double t, N_Vector f) {
      if (t > 0.5 && is_last()) NV_Ith_P(f, 1) = NAN;
      return 0;
    };
    const int flag = problem.solve();
    EXPECT_LT(flag, 0);
    expect_same_everywhere(flag);
    expect_same_everywhere(problem.t);
    EXPECT_LT(problem.error(), 100 * Logistic::kTolerance);
    if (is_last() && scheme == Scheme::kErk) {
      EXPECT_THAT(problem.messages, HasSubstr("ydot[1] = nan on this rank"));
    }
  }
}

TEST_F(Ranks, TheLeastOfNanIsTheSameEverywhere) {
  const Layout layout = parallel();
  N_Vector v = layout.vector(arena, Values(layout.size(), 1));
  if (is_last()) NV_Ith_P(v, 0) = NAN;
  expect_same_everywhere(N_VMin(v));
  expect_same_everywhere(N_VMaxNorm(v));
}

TEST_F(Ranks, AConstraintBrokenOnOneRankEndsAllAlike) {
  for (const Scheme scheme : {Scheme::kBdfGmres, Scheme::kErk}) {
    const Layout layout = parallel();
    Logistic problem(layout, scheme);
    N_Vector codes = layout.vector(arena, Values(layout.size(), 2));
    (problem.is_multistep() ? CVodeSetConstraints : ERKStepSetConstraints)(problem.memory, codes);
    problem.tamper = [&](double, N_Vector f) {
      if (is_last()) NV_Ith_P(f, 0) = -1;
      return 0;
    };
    const int flag = problem.solve();
    EXPECT_LT(flag, 0);
    expect_same_everywhere(flag);
    expect_same_everywhere(problem.t);
    EXPECT_GT(N_VMin(problem.y), 0);
  }
}

TEST_F(Ranks, AFailingCallbackGivesOneFlag) {
  for (const int result : {-1, 1}) {
    Logistic problem(parallel(), Scheme::kBdfGmres);
    problem.tamper = [&](double t, N_Vector) { return t > 0 ? result : 0; };
    EXPECT_EQ(problem.solve(), result < 0 ? CV_RHSFUNC_FAIL : CV_REPTD_RHSFUNC_ERR);
  }
}

TEST_F(Ranks, TheBlockPreconditionerTakesEmptyRanks) {
  Logistic problem(parallel(), Scheme::kBdfGmres);
  use_bbd(problem, [](sunindextype, double, N_Vector y, N_Vector g, void*) {
    N_VScale(-1, y, g);
    return 0;
  });
  EXPECT_EQ(problem.solve(), 0) << problem.messages;
  EXPECT_LT(problem.error(), 100 * Logistic::kTolerance);
}

// With g = 8 y, the block is exactly zero in a first step of 1 / 8.
TEST_F(Ranks, ASingularBlockOnOneRankShortensTheStepOnAll) {
  static bool singular;
  singular = is_last();
  const Layout layout = parallel();
  Logistic problem(layout, Scheme::kBdfGmres);
  problem.tamper = [](double, N_Vector f) {
    N_VConst(0, f);
    return 0;
  };
  N_VConst(0, problem.y);
  CVodeReInit(problem.memory, 0, problem.y);
  CVodeSetInitStep(problem.memory, 0.125);
  use_bbd(problem, [](sunindextype, double, N_Vector y, N_Vector g, void*) {
    N_VScale(singular ? 8 : -1, y, g);
    return 0;
  });
  EXPECT_EQ(CVode(problem.memory, 1, problem.y, &problem.t, CV_ONE_STEP), 0);
  EXPECT_EQ(problem.t, 0.125 / 4);
}

TEST_F(Ranks, ALocalFunctionThatFailsOnOneRankEndsAllAlike) {
  static int calls_left;
  for (const int calls : {0, 2}) {
    calls_left = is_last() ? calls : 1000;
    Logistic problem(parallel(), Scheme::kBdfGmres);
    use_bbd(problem, [](sunindextype, double, N_Vector y, N_Vector g, void*) {
      N_VScale(-1, y, g);
      return calls_left-- > 0 ? 0 : -1;
    });
    EXPECT_EQ(problem.solve(), CV_LSETUP_FAIL);
  }
}

TEST_F(Ranks, NanInALocalQuadratureDoesNotPartTheRanks) {
  static double spoilt_from;
  for (const double from : {-1.0, 0.5}) {
    spoilt_from = is_last() ? from : 2;
    Logistic problem(parallel(), Scheme::kAdams);
    const auto integrand = [](double t, N_Vector, N_Vector slope, void*) {
      N_VConst(t > spoilt_from ? NAN : 1, slope);
      return 0;
    };
    CVodeQuadInit(problem.memory, integrand, serial(1));
    EXPECT_EQ(problem.solve(), from < 0 ? CV_CONV_FAILURE : CV_SUCCESS);
  }
}

TEST_F(Ranks, AConstructorThatFailsOnOneRankFailsOnAll) {
  SUNContext context = arena.context();
  EXPECT_THAT(complaints([&] {
                EXPECT_EQ(N_VNew_Parallel(MPI_COMM_WORLD, is_last() ? -1 : 1, ranks, context),
                          nullptr);
              }),
              HasSubstr(is_last() ? "negative" : "another rank"));
  EXPECT_THAT(complaints([&] {
                EXPECT_EQ(N_VNew_Parallel(MPI_COMM_WORLD, 1, is_last() ? 9 : ranks, context),
                          nullptr);
              }),
              HasSubstr(is_last() ? "the global length is 9" : "another rank"));
  EXPECT_THAT(
      complaints([&] { EXPECT_EQ(many({is_last() ? nullptr : serial(1)}).pattern, nullptr); }),
      HasSubstr(is_last() ? "Subvector 0" : "another rank"));
  EXPECT_THAT(
      complaints([&] { EXPECT_EQ(N_VNew_Parallel(MPI_COMM_NULL, 1, 1, context), nullptr); }),
      HasSubstr("MPI_COMM_NULL"));
  EXPECT_THAT(before_start, HasSubstr("MPI_Init"));
}

TEST_F(Ranks, ABadOperandOnOneRankSpoilsTheResultOnAll) {
  N_Vector v = parallel().pattern;
  N_VConst(1, v);
  complaints([&] { EXPECT_TRUE(std::isnan(N_VWrmsNorm(v, is_last() ? serial(local) : v))); });
}

}  // namespace

int MPI_Allreduce(const void* sent, void* received, int count, MPI_Datatype type, MPI_Op operation,
                  MPI_Comm comm) {
  ++reductions;
  return PMPI_Allreduce(sent, received, count, type, operation, comm);
}

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  {
    const test::Arena arena;
    before_start = complaints([&] { N_VNew_Parallel(MPI_COMM_WORLD, 1, 1, arena.context()); });
  }
  MPI_Init(&argc, &argv);
  const int result = RUN_ALL_TESTS();
  MPI_Finalize();
  return result;
}
