// The threaded vectors, and solvers on threads of the program's own.
#include <sundials/sundials_config.h>
#ifdef __linux__
#include <sys/wait.h>
#include <unistd.h>
#endif

#include <filesystem>
#include <set>
#include <thread>

#include "spread/spread.hpp"
#include "support/any_vector.hpp"

// ThreadSanitizer does not see the OpenMP library's synchronisation.
#if defined(SUNDIALS_NVECTOR_OPENMP) && !defined(__SANITIZE_THREAD__)
#include <nvector/nvector_openmp.h>
#define WITH_OPENMP
#endif
#include <nvector/nvector_manyvector.h>
#include <nvector/nvector_pthreads.h>

namespace {

using test::Logistic;
using test::Scheme;
using test::Values;

// Enough for three threads, and no multiple of anything.
constexpr sunindextype kLong = 3 * 4096 + 13;

using Constructor = N_Vector (*)(sunindextype, int, SUNContext);

class Threaded : public testing::TestWithParam<Constructor> {
 protected:
  N_Vector make(sunindextype n, int threads) {
    return arena.keep(GetParam()(n, threads, arena.context()));
  }

  test::Arena arena;
};

TEST_P(Threaded, OperationsAtAwkwardSizes) {
  for (const sunindextype n : {1, 9, 8191, 8192, 8201, 40001}) {
    for (const int threads : {-1, 2, 5}) test::expect_right_operations({make(n, threads)});
  }
}

TEST_P(Threaded, LongVectorsAreFusedOnThreads) {
  N_Vector v = make(kLong, 3);
  EXPECT_TRUE(gnomon::spread::is_stock(v));
  EXPECT_FALSE(gnomon::spread::is_plain(v));
  test::expect_right_solutions({v});
}

TEST_P(Threaded, ShortVectorsAreWorkedOnAsSerialOnes) {
  EXPECT_TRUE(gnomon::spread::is_plain(make(8191, 8)));
  test::expect_right_solutions({make(5, 8)});
}

TEST_P(Threaded, APartOfAManyVectorKeepsItsThreads) {
  N_Vector parts[] = {arena.vector(Values(3)), make(kLong, 2)};
  N_Vector v = arena.keep(N_VNew_ManyVector(2, parts, arena.context()));
  EXPECT_TRUE(gnomon::spread::is_stock(v));
  Logistic problem({v}, Scheme::kBdfGmres);
  EXPECT_EQ(problem.solve(), 0);
  EXPECT_LT(problem.error(), 100 * Logistic::kTolerance);
}

TEST_P(Threaded, ARunRepeatsBitForBit) {
  for (const Scheme scheme : {Scheme::kBdfGmres, Scheme::kImex}) {
    std::vector<Values> results;
    for (int run = 0; run < 3; ++run) {
      Logistic problem({make(kLong, 3)}, scheme);
      EXPECT_EQ(problem.solve(), 0);
      results.push_back(test::fetch(problem.y));
    }
    EXPECT_THAT(results, testing::Each(results[0]));
  }
}

TEST_P(Threaded, SerialOperandsMix) {
  N_Vector z = make(kLong, 2);
  N_VScale(2, arena.vector(Values(kLong, 1.5)), z);
  EXPECT_EQ(test::fetch(z), Values(kLong, 3));
}

#ifdef WITH_OPENMP
INSTANTIATE_TEST_SUITE_P(OpenMp, Threaded, testing::Values(N_VNew_OpenMP));
#endif
INSTANTIATE_TEST_SUITE_P(Pthreads, Threaded, testing::Values(N_VNew_Pthreads));

#ifdef __linux__  // these need /proc and fork
std::set<std::string> running_threads() {
  std::set<std::string> ids;
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/task"))
    ids.insert(entry.path());
  return ids;
}

size_t started_since(const std::set<std::string>& before) {
  return std::ranges::count_if(running_threads(), [&](auto& id) { return !before.contains(id); });
}

TEST(Pool, StartsWhenNeededAndServesTheClones) {
  test::Arena arena;
  std::thread([] {}).join();  // a sanitizer starts one of its own with the first
  const auto before = running_threads();
  N_VConst(1, arena.keep(N_VNew_Pthreads(100, 3, arena.context())));
  EXPECT_EQ(started_since(before), 0U);

  N_Vector v = N_VNew_Pthreads(kLong, 3, arena.context());
  N_VConst(1, v);
  EXPECT_EQ(started_since(before), 2U);
  const auto started = running_threads();
  N_Vector clone = arena.keep(N_VClone(v));
  N_VDestroy(v);
  for (int i = 0; i < 20; ++i) {
    std::this_thread::sleep_for(std::chrono::milliseconds(i % 3));  // the workers fall asleep
    N_VConst(i, clone);
    EXPECT_EQ(N_VL1Norm(clone), i * kLong);
  }
  EXPECT_EQ(started_since(started), 0U);
}

TEST(Pool, TheChildOfAForkWorksAlone) {
  test::Arena arena;
  N_Vector v = N_VNew_Pthreads(kLong, 3, arena.context());
  N_VConst(2, v);
  const pid_t child = fork();
  if (child == 0) {
    const bool right = N_VL1Norm(v) == 2 * kLong;
    N_VDestroy(v);
    _exit(right ? 0 : 1);
  }
  int status = -1;
  waitpid(child, &status, 0);
  EXPECT_EQ(status, 0);
  N_VDestroy(v);
}
#endif

// The long ones are clones of one vector, and so compete for its pool.
TEST(SeparateSolvers, GiveOnThreadsWhatTheyGiveInTurn) {
  test::Arena arena;
  for (N_Vector pattern :
       {arena.vector(Values(7)), arena.keep(N_VNew_Pthreads(2 * 4096, 2, arena.context()))}) {
    const auto solve = [&](Scheme scheme) {
      Logistic problem({pattern}, scheme);
      EXPECT_EQ(problem.solve(), 0);
      return test::fetch(problem.y);
    };
    std::vector<Values> results(std::size(test::kSchemes));
    std::vector<std::thread> threads;
    threads.reserve(results.size());
    for (size_t i = 0; i < results.size(); ++i)
      threads.emplace_back([&, i] { results[i] = solve(test::kSchemes[i]); });
    for (std::thread& thread : threads) thread.join();
    for (size_t i = 0; i < results.size(); ++i)
      EXPECT_EQ(results[i], solve(test::kSchemes[i])) << i;
  }
}

}  // namespace
