// The record of a forward run: replays are exact, bounded, and see what happened between calls.
#include <sunlinsol/sunlinsol_spgmr.h>

#include <map>
#include <random>
#include <stdexcept>

#include "cvodes/study.hpp"

#ifdef SUNDIALS_SUNLINSOL_KLU
#include <sunlinsol/sunlinsol_klu.h>
#endif

namespace {

using test::BackwardProblem;
using test::DenseStudy;
using test::distance;
using test::exact_gradient;
using test::HasSubstr;
using test::Model;
using test::Study;
using test::Values;
using test::values;

class Replay : public test::BothPaths {};

// The state after each step, by its time.
using Track = std::map<double, Values>;

// Keeps the steps of the first pass; a replay does not call the monitor.
void follow(Study& study, Track& track) {
  CVodeSetMonitorFrequency(study.memory, 1);
  static Track* current = nullptr;
  current = &track;
  CVodeSetMonitorFn(study.memory, [](void*, void* self) {
    Study& seen = Study::of(self);
    (*current)[seen.get(CVodeGetCurrentTime)] = values(seen.y);
    return 0;
  });
}

// Goes back through all segments, and compares each point in memory with the first pass.
void expect_exact_replay(Study& study, const Track& track, double end) {
  const long steps = study.get(CVodeGetNumSteps);
  std::vector<CVadjCheckPointRec> checkpoints(study.checkpoints + 1);
  ASSERT_EQ(CVodeGetAdjCheckPointsInfo(study.memory, checkpoints.data()), CV_SUCCESS);
  BackwardProblem backward(study, end);
  backward.use_dense();
  CVodeSetErrHandlerFn(
      study.memory, [](int, const char*, const char*, char*, void*) {}, nullptr);
  size_t compared = 0;
  for (const CVadjCheckPointRec& checkpoint : checkpoints) {
    if (checkpoint.t0 >= end) continue;
    ASSERT_EQ(CVodeB(study.memory, checkpoint.t0, CV_NORMAL), CV_SUCCESS) << checkpoint.t0;
    if (study.get(CVodeGetAdjCurrentCheckPoint) != checkpoint.my_addr) continue;  // a mere sliver
    double t = 0;
    for (int i = 1;
         CVodeGetAdjDataPointHermite(study.memory, i, &t, study.y, nullptr) == CV_SUCCESS;
         ++i, ++compared) {
      ASSERT_TRUE(track.contains(t)) << t;
      ASSERT_EQ(values(study.y), track.at(t)) << t;
    }
    EXPECT_EQ(t, checkpoint.t1);
  }
  EXPECT_GT(compared, 0.9 * static_cast<double>(track.size()));
  EXPECT_EQ(study.get(CVodeGetNumSteps), steps);
}

TEST_P(Replay, IsExactWithEveryCompanionAndSolver) {
  for (const long steps : {1, 3, 25}) {
    for (const std::string name : {"dense", "gmres", "adams"}) {
      SCOPED_TRACE(name + " " + std::to_string(steps));
      Study study(Model(name == "dense" ? Model::kRobertson : Model::kChain), GetParam(),
                  name == "adams" ? CV_ADAMS : CV_BDF, 1e-6);
      if (name == "dense") study.use_dense();
      if (name == "gmres")
        study.attach(SUNLinSol_SPGMR(study.y, SUN_PREC_NONE, 0, study.arena.context()));
      if (name == "adams") study.attach(SUNNonlinSol_FixedPoint(study.y, 1, study.arena.context()));
      study.use_sensitivities(1 + static_cast<int>(steps % 4) % 3, name != "gmres");
      study.use_quadrature();
      study.use_derived();
      Track track;
      follow(study, track);
      CVodeAdjInit(study.memory, steps, CV_HERMITE);
      ASSERT_EQ(study.record_to(3), CV_SUCCESS) << study.messages;
      CVodeSensToggleOff(study.memory);
      expect_exact_replay(study, track, 3);
    }
  }
}

#ifdef SUNDIALS_SUNLINSOL_KLU
// KLU would keep the pivots of the last factorisation, which belongs to a later segment.
TEST_P(Replay, IsExactWithKlu) {
  Study study(Model(Model::kRobertson), GetParam(), CV_BDF, 1e-6);
  SUNMatrix matrix = study.arena.keep(SUNSparseMatrix(3, 3, 9, CSR_MAT, study.arena.context()));
  study.attach(SUNLinSol_KLU(study.y, matrix, study.arena.context()), matrix);
  CVodeSetJacFn(study.memory, [](double, N_Vector y, N_Vector, SUNMatrix j, void* self, N_Vector,
                                 N_Vector, N_Vector) {
    const Model& model = Study::of(self).model;
    for (int k = 0; k < 9; ++k) {
      SM_INDEXPTRS_S(j)[k / 3 + 1] = k + 1;
      SM_INDEXVALS_S(j)[k] = k % 3;
      SM_DATA_S(j)[k] = -model.pull_back(values(y), model.p, test::unit(3, k / 3), false)[k % 3];
    }
    return 0;
  });
  study.use_sensitivities(CV_STAGGERED);
  Track track;
  follow(study, track);
  CVodeAdjInit(study.memory, 20, CV_HERMITE);
  ASSERT_EQ(study.record_to(4e4), CV_SUCCESS) << study.messages;
  expect_exact_replay(study, track, 4e4);
}
#endif

TEST_P(Replay, IsExactThoughOptionsChangeBetweenCalls) {
  DenseStudy study(GetParam(), Model::kChain, 1e-7);
  void* memory = study.memory;
  study.use_quadrature();
  study.use_sensitivities(CV_STAGGERED);
  Track track;
  follow(study, track);
  CVodeAdjInit(memory, 12, CV_HERMITE);
  const std::vector<std::function<void()>> changes = {
      [&] { CVodeSStolerances(memory, 1e-10, 1e-10); },
      [&] { CVodeSetMaxStep(memory, 0.004); },
      [&] { CVodeSetMaxOrd(memory, 3); },
      [&] { CVodeSetMaxStep(memory, 0); },
      [&] { CVodeSVtolerances(memory, 1e-6, study.arena.vector(Values(3, 1e-6), GetParam())); },
      [&] { CVodeSVtolerances(memory, 1e-6, study.arena.vector(Values(3, 1e-9), GetParam())); },
      [&] { CVodeSetSensErrCon(memory, SUNFALSE); },
      [&] { CVodeQuadReInit(memory, study.arena.vector({1e3}, GetParam())); },
      [&] { CVodeSetNonlinConvCoef(memory, 1e-4); },
      [&] { CVodeSetJacEvalFrequency(memory, 1); },
      [&] { CVodeSetStopTime(memory, study.t + 0.1); },
      [&] { CVodeSetStopTime(memory, study.t + 1e-13); },
      [&] { CVodeSetMaxNumSteps(memory, 2); },
      [&] { CVodeSetMaxNumSteps(memory, 1000); },
      [&] { study.fault = [](double, double&) { return -1; }; },
      [&] { study.fault = nullptr; }};
  for (const auto& change : changes) {
    study.record_to(study.t + 0.2);
    change();
  }
  ASSERT_EQ(study.record_to(4), CV_SUCCESS);
  EXPECT_THAT(study.messages, testing::AllOf(HasSubstr("mxstep"), HasSubstr("unrecoverable")));
  expect_exact_replay(study, track, 4);
}

TEST_P(Replay, StopTimesCostNoCheckpoints) {
  DenseStudy study(GetParam());
  Track track;
  follow(study, track);
  CVodeAdjInit(study.memory, 40, CV_HERMITE);
  for (int i = 1; i <= 60; ++i) {
    CVodeSetStopTime(study.memory, 0.05 * i);
    ASSERT_GE(study.record_to(0.05 * i), CV_SUCCESS);
  }
  EXPECT_EQ(study.checkpoints, (study.get(CVodeGetNumSteps) - 1) / 40);
  expect_exact_replay(study, track, 3);
}

TEST_P(Replay, SliversDoNotSpoilTheInterpolation) {
  for (const int interpolation : {CV_HERMITE, CV_POLYNOMIAL}) {
    for (const long steps : {1, 5}) {
      DenseStudy study(GetParam());
      CVodeAdjInit(study.memory, steps, interpolation);
      for (int i = 1; i <= 30; ++i) {
        for (const double stop : {0.1 * i - 1e-12, 0.1 * i}) {
          CVodeSetStopTime(study.memory, stop);
          ASSERT_EQ(study.record_to(4), CV_TSTOP_RETURN);
        }
      }
      BackwardProblem backward(study, 3);
      backward.use_dense();
      EXPECT_LT(distance(backward.solve(), exact_gradient(study.model, 3)), 1e-6)
          << interpolation << steps;
    }
  }
}

TEST_P(Replay, TheForwardRunGoesOnAfterABackwardPass) {
  DenseStudy study(GetParam());
  CVodeAdjInit(study.memory, 10, CV_POLYNOMIAL);
  ASSERT_EQ(study.record_to(1), CV_SUCCESS);
  BackwardProblem first(study, 1);
  first.use_dense();
  EXPECT_LT(distance(first.solve(), exact_gradient(study.model, 1)), 2e-7);
  ASSERT_EQ(study.record_to(3), CV_SUCCESS);
  EXPECT_LT(distance(values(study.y), study.model.solution(3, study.model.p)), 1e-7);
  BackwardProblem second(study, 3);
  second.use_dense();
  EXPECT_LT(distance(second.solve(), exact_gradient(study.model, 3)), 2e-7);
}

// The chain gets a dose of its first species at t = 1, past which the integrator has stepped. Its
// equations are linear in the first two species, so the dose adds a shifted copy of the solution.
TEST_P(Replay, TheAdjointSeesBothSidesOfAJump) {
  for (const int interpolation : {CV_HERMITE, CV_POLYNOMIAL}) {
    for (const long steps : {4, 10000}) {
      DenseStudy study(GetParam());
      CVodeAdjInit(study.memory, steps, interpolation);
      ASSERT_EQ(study.record_to(1), CV_SUCCESS);
      ASSERT_GT(study.get(CVodeGetCurrentTime), 1);
      test::data(study.y)[0] += 5;
      ASSERT_EQ(CVodeReInit(study.memory, 1, study.y), CV_SUCCESS);
      ASSERT_EQ(study.record_to(3), CV_SUCCESS);
      BackwardProblem backward(study, 3);
      backward.use_dense();
      Values exact = exact_gradient(study.model, 3);
      for (int i = 0; i < 2; ++i) exact[i] += 5 * study.model.sensitivity(2, i)[1];
      EXPECT_LT(distance(backward.solve(), exact), 2e-6) << interpolation << " " << steps;
    }
  }
}

TEST_P(Replay, ManyRestartsAfterTinyStepsAreAllKept) {
  DenseStudy study(GetParam());
  CVodeAdjInit(study.memory, 3, CV_POLYNOMIAL);
  for (int i = 0; i < 200; ++i) {
    CVodeSetInitStep(study.memory, i % 2 == 0 ? 1e-15 : 1e-6);
    ASSERT_EQ(study.record_to(3, CV_ONE_STEP), CV_SUCCESS);
    ASSERT_EQ(CVodeReInit(study.memory, study.t, study.y), CV_SUCCESS);
  }
  ASSERT_EQ(study.record_to(3), CV_SUCCESS);
  BackwardProblem backward(study, 3);
  backward.use_dense();
  EXPECT_LT(distance(backward.solve(), exact_gradient(study.model, 3)), 1e-6);
}

TEST_P(Replay, TheStepLimitAppliesBesideASingularity) {
  test::DenseSolve solve({"pole",
                          [](double t, const double*, double* f) {
                            return static_cast<int>((f[0] = 1 / (t - 1)) == 0);
                          },
                          {0},
                          2,
                          {}},
                         GetParam(), 1e-10, 1 + 1e-15);
  CVodeSetMaxNumSteps(solve.memory, 50);
  CVodeAdjInit(solve.memory, 10, CV_HERMITE);
  int checkpoints = 0;
  EXPECT_EQ(CVodeF(solve.memory, 2, solve.y, &solve.t, CV_NORMAL, &checkpoints), CV_TOO_MUCH_WORK)
      << solve.messages;
  EXPECT_EQ(solve.get(CVodeGetNumSteps), 50);
}

TEST_P(Replay, NoiseInTheCallbacksIsBorne) {
  DenseStudy study(GetParam(), Model::kChain, 1e-7);
  std::mt19937 random(1);
  study.fault = [&](double, double& f) {
    f *= 1 + 1e-8 * std::uniform_real_distribution<>(-1, 1)(random);
    return 0;
  };
  CVodeAdjInit(study.memory, 20, CV_HERMITE);
  CVodeSetStopTime(study.memory, 1);
  ASSERT_EQ(study.record_to(3), CV_TSTOP_RETURN);
  ASSERT_EQ(study.record_to(3), CV_SUCCESS);
  BackwardProblem backward(study, 3);
  backward.use_dense();
  EXPECT_LT(distance(backward.solve(), exact_gradient(study.model, 3)), 1e-5);
}

TEST_P(Replay, AChangedOrFailingCallbackIsRefusedWithTheReason) {
  DenseStudy study(GetParam());
  CVodeAdjInit(study.memory, 20, CV_HERMITE);
  ASSERT_EQ(study.record_to(3), CV_SUCCESS);
  const long steps = study.get(CVodeGetNumSteps);
  BackwardProblem backward(study, 3);
  backward.use_dense();

  study.fault = [](double, double& f) { return static_cast<int>(std::isnan(f *= 1.01)); };
  EXPECT_EQ(CVodeB(study.memory, 0, CV_NORMAL), CV_FWD_FAIL);
  EXPECT_THAT(study.messages, HasSubstr("callbacks must give what they gave then"));
  study.fault = [](double, double&) { return -1; };
  EXPECT_EQ(CVodeB(study.memory, 0, CV_NORMAL), CV_FWD_FAIL);
  EXPECT_THAT(study.messages, HasSubstr("failed when it was solved again"));
  study.fault = [](double, double&) -> int { throw std::runtime_error("from f"); };
  EXPECT_THROW(CVodeB(study.memory, 0, CV_NORMAL), std::runtime_error);

  study.fault = nullptr;
  EXPECT_LT(distance(backward.solve(), exact_gradient(study.model, 3)), 2e-7);
  EXPECT_EQ(study.get(CVodeGetNumSteps), steps);
}

TEST_P(Replay, StepsThatWereNotRecordedAreNamed) {
  DenseStudy study(GetParam());
  CVodeAdjInit(study.memory, 20, CV_HERMITE);
  ASSERT_EQ(study.record_to(1), CV_SUCCESS);
  ASSERT_EQ(study.to(2), CV_SUCCESS);
  ASSERT_EQ(study.record_to(3), CV_SUCCESS);
  BackwardProblem backward(study, 3);
  backward.use_dense();
  EXPECT_EQ(CVodeB(study.memory, 0, CV_NORMAL), CV_ILL_INPUT);
  EXPECT_THAT(study.messages, HasSubstr("taken without being recorded"));
  EXPECT_EQ(CVodeB(study.memory, 2.5, CV_NORMAL), CV_SUCCESS);
}

TEST(ReplaySolve, MemoryFollowsTheCheckpointsAndOneSegment) {
  const auto allocations_for = [](double max_step, long spacing, long& steps) {
    DenseStudy study;
    CVodeSetMaxStep(study.memory, max_step);
    CVodeAdjInit(study.memory, spacing, CV_HERMITE);
    const test::Allocations allocations;
    EXPECT_EQ(study.record_to(3), CV_SUCCESS);
    steps = study.get(CVodeGetNumSteps);
    return allocations.count();
  };
  long few = 0;
  long many = 0;
  const long for_few = allocations_for(3e-3, 500, few);
  const long for_many = allocations_for(3e-4, 500, many);
  ASSERT_GT(many, 9 * few);
  // A vector takes four allocations, and a checkpoint has no more than ten vectors.
  EXPECT_LT(for_many - for_few, (many - few) / 500 * 60);
}

INSTANTIATE_TEST_SUITE_P(Paths, Replay, test::both_paths());

}  // namespace
