// The context with its logger and profiler, and the small helpers.
#include <sundials/sundials_futils.h>
#include <sundials/sundials_math.h>
#include <sundials/sundials_version.h>
#include <sunmemory/sunmemory_system.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "support/support.hpp"

namespace {

using test::complaints;
using test::HasSubstr;

class Files : public testing::Test {
 protected:
  void TearDown() override { std::filesystem::remove(path); }
  std::string text() const { return (std::stringstream() << std::ifstream(path).rdbuf()).str(); }

  const std::string path = testing::TempDir() + "gnomon-" + std::to_string(getpid());
};

TEST_F(Files, LevelsShareAFileNamedInTheEnvironment) {
  test::set_variable("SUNLOGGER_ERROR_FILENAME", path.c_str());
  test::set_variable("SUNLOGGER_INFO_FILENAME", path.c_str());
  {
    const test::Arena arena;
    SUNLogger logger = nullptr;
    ASSERT_EQ(SUNContext_GetLogger(arena.context(), &logger), 0);
    SUNLogger_QueueMsg(logger, SUN_LOGLEVEL_INFO, "scope", "label", "%d and %g", 1, 2.5);
    SUNLogger_QueueMsg(logger, SUN_LOGLEVEL_DEBUG, "scope", "label", "not asked for");
    EXPECT_EQ(SUNLogger_SetInfoFilename(logger, ""), 0);
    SUNLogger_QueueMsg(logger, SUN_LOGLEVEL_INFO, "scope", "label", "switched off");
    SUNLogger_QueueMsg(logger, SUN_LOGLEVEL_ERROR, "a", "b", "c");
  }
  test::set_variable("SUNLOGGER_ERROR_FILENAME", nullptr);
  test::set_variable("SUNLOGGER_INFO_FILENAME", nullptr);
  EXPECT_EQ(text(), "[INFO][rank 0][scope][label] 1 and 2.5\n[ERROR][rank 0][a][b] c\n");
}

TEST_F(Files, ALoggerOfTheCallersOutlivesTheContext) {
  SUNLogger logger = nullptr;
  ASSERT_EQ(SUNLogger_Create(nullptr, -1, &logger), 0);
  ASSERT_EQ(SUNLogger_SetWarningFilename(logger, path.c_str()), 0);
  EXPECT_EQ(SUNContext_SetLogger(test::Arena().context(), logger), 0);
  EXPECT_THAT(
      complaints([&] { EXPECT_EQ(SUNLogger_SetWarningFilename(logger, "/no/such/folder"), -1); }),
      HasSubstr("Cannot open \"/no/such/folder\""));
  SUNLogger_QueueMsg(logger, SUN_LOGLEVEL_WARNING, "a", "b", "still here");
  EXPECT_EQ(SUNLogger_Flush(logger, SUN_LOGLEVEL_ALL), 0);
  EXPECT_THAT(text(), HasSubstr("still here"));
  SUNLogger_Destroy(&logger);
  EXPECT_EQ(logger, nullptr);
}

TEST_F(Files, TheEnvironmentSwitchesTheProfilerOn) {
  test::set_variable("SUNPROFILER_PRINT", path.c_str());
  {
    const test::Arena arena;
    SUNProfiler profiler = nullptr;
    SUNContext_GetProfiler(arena.context(), &profiler);
    const sundials::ProfilerMarkScope scope(profiler, "my region");
  }
  test::set_variable("SUNPROFILER_PRINT", nullptr);
  EXPECT_THAT(text(), HasSubstr("my region"));
}

TEST(Profiler, CountsNestedAndRecurringRegions) {
  SUNProfiler p = nullptr;
  ASSERT_EQ(SUNProfiler_Create(nullptr, "title", &p), 0);
  for (const char* name : {"outer", "inner", "inner"}) EXPECT_EQ(SUNProfiler_Begin(p, name), 0);
  const auto report = [&] {
    return test::written([&](FILE* file) { SUNProfiler_Print(p, file); });
  };
  EXPECT_THAT(report(), test::HasMatch("inner [^\n]* 2\n"));
  for (const char* name : {"inner", "inner", "outer"}) EXPECT_EQ(SUNProfiler_End(p, name), 0);
  EXPECT_THAT(complaints([&] { EXPECT_EQ(SUNProfiler_End(p, "inner"), -1); }),
              HasSubstr("not begun"));
  SUNProfiler_Reset(p);
  EXPECT_THAT(report(), test::HasMatch("outer [^\n]* 0\n"));
  SUNProfiler_Free(&p);
}

TEST(Version, IsThatOfTheInterface) {
  char text[6];
  EXPECT_EQ(SUNDIALSGetVersion(text, 6), 0);
  EXPECT_STREQ(text, "6.4.1");
  EXPECT_THAT(complaints([&] { EXPECT_EQ(SUNDIALSGetVersion(text, 5), -1); }),
              HasSubstr("6 are needed"));
  int numbers[3];
  EXPECT_EQ(SUNDIALSGetVersionNumber(numbers, numbers + 1, numbers + 2, text, 6), 0);
  EXPECT_THAT(numbers, testing::ElementsAre(6, 4, 1));
}

TEST(Math, Helpers) {
  EXPECT_EQ(SUNRpowerI(-2, 3), -8);
  EXPECT_EQ(SUNRpowerI(2, -2), 0.25);
  EXPECT_EQ(SUNRpowerR(-4, 0.5), 0);
  EXPECT_EQ(SUNRpowerR(4, 0.5), 2);
  EXPECT_FALSE(SUNRCompare(0, 1e-16));
  EXPECT_TRUE(SUNRCompare(1, 1 + 1e-13));
  EXPECT_TRUE(SUNRCompare(NAN, NAN));
  EXPECT_FALSE(SUNRCompare(INFINITY, INFINITY));
  EXPECT_EQ(SUNStrToReal("2.5e-1"), 0.25);
}

TEST(Memory, TheSystemHelperAllocatesCopiesAndClones) {
  const test::Arena arena;
  SUNMemoryHelper original = SUNMemoryHelper_Sys(arena.context());
  SUNMemoryHelper helper = SUNMemoryHelper_Clone(original);
  EXPECT_EQ(SUNMemoryHelper_Destroy(original), 0);
  ASSERT_TRUE(SUNMemoryHelper_ImplementsRequiredOps(helper));

  double value = 4.5;
  SUNMemory wrapped = SUNMemoryHelper_Wrap(&value, SUNMEMTYPE_HOST);
  SUNMemory owned = nullptr;
  EXPECT_THAT(complaints([&] {
                EXPECT_EQ(SUNMemoryHelper_Alloc(helper, &owned, 8, SUNMEMTYPE_DEVICE, nullptr), -1);
              }),
              HasSubstr("HOST only"));
  ASSERT_EQ(SUNMemoryHelper_Alloc(helper, &owned, 8, SUNMEMTYPE_HOST, nullptr), 0);
  SUNMemory alias = SUNMemoryHelper_Alias(owned);
  EXPECT_EQ(SUNMemoryHelper_CopyAsync(helper, alias, wrapped, 8, nullptr), 0);
  EXPECT_EQ(*static_cast<double*>(owned->ptr), 4.5);
  for (SUNMemory memory : {wrapped, alias, owned})
    EXPECT_EQ(SUNMemoryHelper_Dealloc(helper, memory, nullptr), 0);
  SUNMemoryHelper_Destroy(helper);
}

}  // namespace
