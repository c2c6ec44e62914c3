// The options parser on mangled text, and numbers in a locale with a decimal comma.
#include <arkode/arkode_arkstep.h>
#include <cvodes/cvodes.h>
#include <gnomon/toolbox.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <unistd.h>

#include <clocale>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>

#include "support/support.hpp"

namespace {

int decay(double /*t*/, N_Vector y, N_Vector f, void* /*data*/) { return N_VScale(-1, y, f), 0; }

// Options may name files, so it works in a folder of its own.
class Options : public testing::TestWithParam<bool> {
 protected:
  Options() {
    std::filesystem::create_directory(folder);
    std::filesystem::current_path(folder);
  }
  ~Options() override {
    (is_cvode ? CVodeFree : ARKStepFree)(&m);
    std::filesystem::current_path(before);
    std::filesystem::remove_all(folder);
  }

  void renew() {
    (is_cvode ? CVodeFree : ARKStepFree)(&m);
    N_VConst(1, y);
    m = is_cvode ? CVodeCreate(CV_BDF, arena.context())
                 : ARKStepCreate(nullptr, decay, 0, y, arena.context());
    if (is_cvode) CVodeInit(m, decay, 0, y), CVodeSStolerances(m, 1e-3, 1e-3);
    (is_cvode ? CVodeSetLinearSolver : ARKStepSetLinearSolver)(m, solver, matrix);
  }
  int solve() const {
    double t = 0;
    return (is_cvode ? CVode : ARKStepEvolve)(m, 1.5, y, &t, CV_NORMAL);
  }
  std::string view() const {
    return test::written([&](FILE* file) { GnView(m, file); });
  }

  const bool is_cvode = GetParam();
  const std::filesystem::path before = std::filesystem::current_path();
  const std::filesystem::path folder = before / ("options" + std::to_string(getpid()));
  test::Arena arena;
  N_Vector y = arena.vector({1, 1});
  SUNMatrix matrix = arena.dense({{0, 0}, {0, 0}});
  SUNLinearSolver solver = arena.keep(SUNLinSol_Dense(y, matrix, arena.context()));
  void* m = nullptr;
};

// Any byte but one that would lead a path out of the folder.
std::string mangled(std::string text, std::mt19937& random) {
  for (size_t edits = random() % 4; edits > 0 && !text.empty(); --edits) {
    const size_t at = random() % text.size();
    const auto byte = static_cast<char>(1 + random() % 255);
    switch (random() % 5) {
      case 0: text.erase(at, random() % 4); break;
      case 1: text.insert(at, 1, byte); break;
      case 2: text.insert(at, 1, "=,\" '\n%\\-"[random() % 9]); break;
      case 3: text.insert(at, random() % 3000, text[at]); break;
      default: text.resize(at);
    }
  }
  std::ranges::replace(text, '/', '_');
  return text;
}

TEST_P(Options, MangledTextIsAppliedWholeOrRefusedWithAReason) {
  renew();
  std::vector<std::string> names;
  std::istringstream help(test::written([&](FILE* file) { GnPrintOptions(m, file); }));
  for (std::string line, word; std::getline(help, line);) {
    if (line.starts_with("  ") && line[2] != ' ' && std::istringstream(line) >> word)
      names.push_back(word.substr(0, word.find('=')));
  }
  ASSERT_GT(names.size(), 15U);
  const std::vector<std::string> values = {
      "1",           "2",       "0",     "-1",       "0.25",
      "1e-5",        "1e999",   "nan",   "0x1p-3",   "99999999999999999999",
      "true",        "",        "0.5,1", ",,",       "pid",
      "sdirk_2_1_2", "\"a b\"", "%s%n",  "\xff\xfe", "."};
  std::mt19937 random(1);
  int applied = 0;
  std::vector<std::string> mishandled;
  testing::internal::CaptureStdout();
  for (int round = 0; round < 4000; ++round) {
    if (round % 8 == 0) test::complaints([&] { solve(), renew(); });
    std::string text;
    for (size_t count = 1 + random() % 3; count > 0; --count)
      text += names[random() % names.size()] + "=" + values[random() % values.size()] + " ";
    if (round % 2 == 0) text = mangled(text, random);
    const std::string settings = view();
    int flag = 0;
    const std::string said = test::complaints([&] { flag = GnSetFromOptions(m, text.c_str()); });
    applied += flag == 0 ? 1 : 0;
    const bool may_be_partial =
        flag == GN_FILE_FAIL || said.find("Inconsistent step") != std::string::npos;
    if (flag != 0 && (said.empty() || (!may_be_partial && view() != settings)))
      mishandled.push_back(text.substr(0, 200) + said);
  }
  testing::internal::GetCapturedStdout();
  EXPECT_THAT(mishandled, testing::IsEmpty());
  EXPECT_GT(applied, 300);
}

TEST_P(Options, NumbersReadAndPrintTheSameWithADecimalComma) {
  const auto run = [&] {
    renew();
    std::string text = test::complaints([&] { GnSetFromOptions(m, "rtol=-0.5"); });
    EXPECT_EQ(GnSetFromOptions(m, "rtol=0.00025 discontinuities=0.5,0.75 solution_csv=y.csv"), 0);
    EXPECT_EQ(solve() | GnClearMonitors(m), 0);
    text += view() + test::written([&](FILE* file) {
              (is_cvode ? CVodePrintAllStats : ARKStepPrintAllStats)(m, file, SUN_OUTPUTFORMAT_CSV);
              N_VPrintFile(y, file);
              SUNDenseMatrix_Print(arena.dense({{0.5}}), file);
            });
    return text + (std::ostringstream() << std::ifstream("y.csv").rdbuf()).str();
  };
  const std::string plain = run();
  test::set_variable("LOCPATH", COMMA_LOCALES);
  if (std::setlocale(LC_NUMERIC, "comma") == nullptr)
    GTEST_SKIP() << "localedef has made no locale.";
  EXPECT_EQ(std::to_string(0.5), "0,500000");
  EXPECT_EQ(run(), plain);
  std::setlocale(LC_NUMERIC, "C");
}

INSTANTIATE_TEST_SUITE_P(All, Options, testing::Bool());

}  // namespace
