// Options at run time, and the monitors.
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <thread>

#include "toolbox/run.hpp"

namespace test {
namespace {

using testing::Not;

// A folder that goes with it.
struct Folder {
  Folder() { std::filesystem::create_directory(path); }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() { std::filesystem::remove_all(path); }

  std::string read(const std::string& name) const {
    std::ifstream file(path + name);
    return {std::istreambuf_iterator<char>(file), {}};
  }
  // The rows of numbers after the header.
  std::vector<Values> table(const std::string& name) const {
    std::istringstream text(read(name));
    std::vector<Values> rows;
    std::string line;
    for (std::getline(text, line); std::getline(text, line);) {
      std::ranges::replace(line, ',', ' ');
      std::istringstream fields(line);
      rows.emplace_back(std::istream_iterator<double>(fields), std::istream_iterator<double>());
    }
    return rows;
  }

  std::string path = testing::TempDir() + "gnomon " + std::to_string(getpid()) + "/";
};

std::string view_of(const Solve& solve) {
  return written([&](FILE* file) { GnView(solve.memory, file); });
}

TEST(Options, ChooseTablesTolerancesAndControllers) {
  Solve solve(
      Family::kErk, oscillator(),
      "-method=dormand-prince_7_4_5 --rtol=1e-9\n atol='1e-10' controller=PID cvode.max_order=2");
  Solve by_calls(Family::kErk, oscillator());
  ERKStepSetTableNum(by_calls.memory, ARKODE_DORMAND_PRINCE_7_4_5);
  ERKStepSStolerances(by_calls.memory, 1e-9, 1e-10);
  ERKStepSetAdaptivityMethod(by_calls.memory, ARK_ADAPT_PID, 1, 0, nullptr);
  solve.to(5);
  by_calls.to(5);
  EXPECT_EQ(values(solve.y), values(by_calls.y));
  EXPECT_THAT(view_of(solve),
              HasMatch("ERKStep, ARKODE_DORMAND_PRINCE_7_4_5.*rtol +1e-09.*controller +pid"));
}

TEST(Options, AnImExPairGoesByItsImplicitTable) {
  const Kpr kpr;
  Ark ark(kpr.part(0, 1, 1), kpr.part(1, 0, 0), kpr.exact(0));
  ASSERT_EQ(GnSetFromOptions(ark.memory, "method=ars343_dirk fixed_step=0.01"), 0);
  EXPECT_LT(ark.error_at(1, kpr.exact(1)), 1e-6);
  EXPECT_EQ(ARKStepSetTableName(ark.memory, "GN_GKC2_DIRK", "GN_GKC2_ERK"), 0);
  EXPECT_EQ(ARKStepSetTableName(ark.memory, "GN_GKC2_DIRK", "GN_ARS222_ERK"), ARK_ILL_INPUT);
}

TEST(Options, AMistakeNamesTheNearestChoiceAndChangesNothing) {
  Solve solve(Family::kRos, decay());
  const std::string before = view_of(solve);
  for (const auto& [options, words] :
       {std::pair("rtol=1e-3 rtoll=1", "no option \"rtoll\". The nearest is \"rtol\""),
        {"metod=ros2", "\"method\""},
        {"method=rodsa4", "The nearest is \"rodas4\""},
        {"rosstp.rtol=1", "The nearest is \"rosstep\""},
        {"safety=2", "The nearest is 0.999"},
        {"max_steps=2.4", "a whole number"},
        {"rtol=1e-3x", "not valid"},
        {"rtol=nan", "not valid"},
        {"rtol", "needs a value"},
        {"report=", "needs a value"},
        {"view=flase", "\"false\""},
        {"names='a", "not closed"},
        {"=", "no option \"\""},
        {"max_order=2", "RosStep has no option"}}) {
    EXPECT_EQ(solve.set(options), GN_ILL_INPUT) << options;
    EXPECT_THAT(std::exchange(solve.messages, {}), HasSubstr(words));
  }
  EXPECT_EQ(solve.set(std::string(5000, 'x')), GN_ILL_INPUT);
  EXPECT_EQ(view_of(solve), before);
}

TEST(Options, EveryListedOptionTakesTheValueThatTheViewShows) {
  for (const Family family : kFamilies) {
    Solve solve(family, decay());
    const std::string help = written([&](FILE* file) { GnPrintOptions(solve.memory, file); });
    const std::string view = view_of(solve);
    std::istringstream lines(view);
    int count = 0;
    for (std::string line, key, value; std::getline(lines, line);) {
      std::istringstream(line) >> key >> value;
      if (help.find("\n  " + key + "=") == std::string::npos) continue;
      EXPECT_EQ(solve.set(key.append("=").append(value)), 0) << solve.messages;
      ++count;
    }
    EXPECT_GT(count, 5);
    EXPECT_EQ(view_of(solve), view);
  }
}

TEST(Options, TheEnvironmentOverridesTheProgram) {
  Solve plain(Family::kCvode, decay());
  Solve loose(Family::kCvode, decay());
  Solve mistaken(Family::kCvode, decay());
  plain.to(1);
  test::set_variable("GNOMON_OPTIONS",
                     "view rtol=1e-3 atol=1e-3 help erkstep.method=heun_euler_2_1_2");
  EXPECT_THAT(complaints([&] { EXPECT_EQ(loose.to(1), 0); }),
              HasMatch("CVODE, BDF.*rtol +0.001.*max_order=N"));
  test::set_variable("GNOMON_OPTIONS", "max_ordr=2");
  EXPECT_EQ(mistaken.to(1), CV_ILL_INPUT);
  EXPECT_EQ(loose.to(1), 0);
  test::set_variable("GNOMON_OPTIONS", nullptr);
  EXPECT_THAT(mistaken.messages, HasSubstr("\"max_order\""));
  EXPECT_LT(2 * loose.steps(), plain.steps());
}

TEST(Monitors, StackSeeEveryStepAndChangeNothing) {
  for (const Family family : kFamilies) {
    const Folder folder;
    Solve plain(family, oscillator(), "rtol=1e-5 atol=1e-5");
    Solve solve(family, oscillator(),
                "rtol=1e-5 atol=1e-5 steps_csv='" + folder.path + "steps.csv' solution_csv='" +
                    folder.path + "y.csv' eigenvalue_csv='" + folder.path + "e.csv' report='" +
                    folder.path + "r.html'");
    std::vector<GnStepInfo> seen;
    GnAddMonitor(
        solve.memory,
        [](const GnStepInfo* step, N_Vector y, void* kept) {
          static_cast<decltype(seen)*>(kept)->push_back(*step);
          N_VConst(NAN, y);
        },
        &seen);
    const std::string progress = written([&](FILE* file) {
      GnAddProgressMonitor(solve.memory, file, 0);
      for (const double t : {1.0, 3.0}) EXPECT_EQ(solve.to(t), plain.to(t));
      EXPECT_EQ(GnClearMonitors(solve.memory), 0);
    });
    EXPECT_EQ(values(solve.y), values(plain.y));
    EXPECT_EQ(std::ranges::count(progress, '\n'), plain.steps());
    ASSERT_EQ(seen.size(), plain.steps() + 1);
    EXPECT_NEAR(seen.back().evaluations, plain.calls, 3);
    const std::vector<Values> steps = folder.table("steps.csv");
    const std::vector<Values> states = folder.table("y.csv");
    ASSERT_EQ(steps.size(), seen.size());
    ASSERT_EQ(states.size(), seen.size());
    for (size_t i = 1; i < seen.size(); ++i) {
      EXPECT_LT(distance(steps[i], {seen[i].t, seen[i].t - seen[i - 1].t, 1.0 * seen[i].order,
                                    1.0 * i, 1.0 * seen[i].rejections, 1.0 * seen[i].evaluations}),
                1e-15);
      EXPECT_LT(distance(states[i], {seen[i].t, std::cos(seen[i].t), -std::sin(seen[i].t)}), 3e-3);
    }
    EXPECT_EQ(folder.table("e.csv").size(), plain.steps() / 10);
    for (const Values& row : folder.table("e.csv"))
      EXPECT_LT(distance({row[2], row[3]}, {0, 1}), 1e-3);
    EXPECT_THAT(folder.read("r.html"),
                HasMatch("Steps<td>" + std::to_string(plain.steps()) + "\n.*</html>"));
  }
}

TEST(Monitors, SeeAStepEndAtTheEventThatCutsIt) {
  const Folder folder;
  Solve solve(Family::kRos,
              {"", [](double, const double*, double* f) { return f[0] = 1, 0; }, {0}, 0, {}});
  solve.events = [](double /*t*/, const double* y, double* g) { g[0] = y[0] - 1; };
  solve.handler = [](double /*t*/, double* y, const int* /*crossings*/) { return y[0] = 0, 0; };
  set_events(solve, 1);
  GnAddSolutionHistory(solve.memory, (folder.path + "y.csv").c_str());
  for (const double t : {0.99, 1.5, 2.99}) solve.to(t);
  const std::vector<Values> rows = folder.table("y.csv");
  EXPECT_TRUE(std::ranges::is_sorted(rows, {}, [](const Values& row) { return row[0]; }));
  EXPECT_EQ(
      std::ranges::count_if(rows, [](const Values& row) { return std::abs(row[1] - 1) < 1e-12; }),
      2);
  EXPECT_EQ(std::ranges::count_if(rows, [](const Values& row) { return row[1] == 0; }), 3);
}

TEST(Monitors, NamesStayText) {
  const Folder folder;
  Solve solve(Family::kCvode, chain(4, 1));
  GnAddSolutionHistory(solve.memory, (folder.path + "y.csv").c_str());
  GnAddReport(solve.memory, (folder.path + "r.html").c_str());
  GnSetVariableName(solve.memory, 3, "a,\"b\" %s");
  GnSetVariableName(solve.memory, 1, "=1+1");
  GnSetVariableName(solve.memory, 0, "<script>x & \xce\xb8</script>");
  solve.to(1);
  solve.close();
  EXPECT_THAT(folder.read("y.csv"),
              testing::StartsWith(
                  "t,\"<script>x & \xce\xb8</script>\",\"'=1+1\",y2,\"a,\"\"b\"\" %s\"\n0,"));
  EXPECT_THAT(folder.read("r.html"),
              HasSubstr("&#60;script&#62;x &#38; \xce\xb8&#60;/script&#62;"));
  EXPECT_THAT(folder.read("r.html"), Not(HasMatch("<script|nan|inf[^a-z]|http")));
}

TEST(Monitors, TheReportStaysSmallAndChargesTheUsersTime) {
  const Folder folder;
  Solve solve(Family::kRos, chain(15, 1), "fixed_step=2e-4");
  solve.rhs = [&, rhs = solve.rhs](double t, const double* y, double* f) {
    if (solve.calls == 40) std::this_thread::sleep_for(std::chrono::milliseconds(200));
    return rhs(t, y, f);
  };
  GnAddReport(solve.memory, (folder.path + "r.html").c_str());
  solve.to(1);
  const std::string page = folder.read("r.html");
  EXPECT_THAT(page, HasMatch("one step in 4.*12 of 15 components"));
  EXPECT_LT(page.size(), 400000);
  const std::string label = "functions<td class=\"number\">";
  EXPECT_GE(std::stod(page.substr(page.find(label) + label.size())), 0.2);
}

TEST(Monitors, IntegratorsAndRanksGetFilesOfTheirOwn) {
  const Folder folder;
  const std::string option = "steps_csv='" + folder.path + "s.csv'";
  Solve first(Family::kCvode, decay(), option);
  Solve second(Family::kErk, decay(), option);
  test::set_variable("PMI_RANK", "3");
  Solve third(Family::kRos, decay(), option);
  test::set_variable("PMI_RANK", nullptr);
  for (const auto& [solve, name] :
       {std::pair(&first, "s.csv"), {&second, "s.2.csv"}, {&third, "s.rank3.csv"}}) {
    solve->to(1);
    EXPECT_EQ(folder.table(name).size(), solve->steps() + 1);
  }
}

TEST(Monitors, AFileThatCannotBeWrittenIsNamed) {
  const Folder folder;
  Solve solve(Family::kCvode, decay());
  EXPECT_EQ(GnAddReport(solve.memory, (folder.path + "missing/r.html").c_str()), GN_FILE_FAIL);
  EXPECT_THAT(solve.messages, HasSubstr("missing/r.html\": No such file"));
  EXPECT_EQ(GnAddStepHistory(solve.memory, nullptr), GN_ILL_INPUT);
  EXPECT_EQ(GnSetVariableName(solve.memory, 1, "y"), GN_ILL_INPUT);
}

TEST(Monitors, AFullDiskIsReported) {
  if (!std::filesystem::is_character_file("/dev/full")) GTEST_SKIP() << "There is no /dev/full.";
  Solve solve(Family::kCvode, decay());
  ASSERT_EQ(GnAddStepHistory(solve.memory, "/dev/full"), 0);
  EXPECT_THAT(complaints([&] { EXPECT_EQ(solve.to(1), 0); }), HasSubstr("No space left"));
  EXPECT_EQ(GnClearMonitors(solve.memory), GN_FILE_FAIL);
}

}  // namespace
}  // namespace test
