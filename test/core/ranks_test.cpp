// The logger under MPI. Every rank runs every test.
#include <mpi.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "core/communicator.hpp"
#include "support/support.hpp"

namespace {

using test::HasSubstr;

// The communicator numbers the processes backwards, so that its ranks are not the launcher's.
class RankedLogger : public testing::Test {
 protected:
  RankedLogger() {
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    rank = ranks - 1 - rank;
    MPI_Comm_split(MPI_COMM_WORLD, 0, rank, &comm);
    int process = getpid();
    MPI_Bcast(&process, 1, MPI_INT, 0, comm);
    shared_path = testing::TempDir() + "gnomon-ranks-" + std::to_string(process);
    own_path = shared_path + "." + std::to_string(rank);
  }
  ~RankedLogger() override {
    MPI_Barrier(comm);
    std::filesystem::remove(own_path);
    if (rank == 0) std::filesystem::remove(shared_path);
    MPI_Comm_free(&comm);
  }

  SUNComm by_value() const { return gnomon::Communicator::at(&comm).handle(); }
  static std::string text_of(const std::string& path) {
    return (std::stringstream() << std::ifstream(path).rdbuf()).str();
  }
  static std::string line_of(int of_rank) {
    return "[INFO][rank " + std::to_string(of_rank) + "][a][b] c\n";
  }
  static void log_and_free(SUNContext context) {
    SUNLogger logger = nullptr;
    SUNContext_GetLogger(context, &logger);
    SUNLogger_QueueMsg(logger, SUN_LOGLEVEL_INFO, "a", "b", "c");
    SUNContext_Free(&context);
  }

  MPI_Comm comm = MPI_COMM_NULL;
  int rank = 0;
  int ranks = 0;
  std::string shared_path;
  std::string own_path;
};

TEST_F(RankedLogger, OnlyTheOutputRankOpensItsFile) {
  test::set_variable("SUNLOGGER_INFO_FILENAME", own_path.c_str());
  test::set_variable("SUNLOGGER_OUTPUT_RANK", std::to_string(ranks - 1).c_str());
  for (const bool is_7 : {false, true}) {
    SUNContext context = nullptr;
    ASSERT_EQ(
        is_7 ? GnV7_SUNContext_Create(by_value(), &context) : SUNContext_Create(&comm, &context),
        0);
    log_and_free(context);
    EXPECT_EQ(std::filesystem::exists(own_path), rank == ranks - 1);
    EXPECT_EQ(text_of(own_path), rank == ranks - 1 ? line_of(rank) : "");
    std::filesystem::remove(own_path);
  }
  test::set_variable("SUNLOGGER_INFO_FILENAME", nullptr);
  test::set_variable("SUNLOGGER_OUTPUT_RANK", nullptr);
}

TEST_F(RankedLogger, WithoutACommunicatorEveryProcessIsRankZero) {
  test::set_variable("SUNLOGGER_INFO_FILENAME", own_path.c_str());
  MPI_Comm none = MPI_COMM_NULL;
  for (void* address : {static_cast<void*>(nullptr), static_cast<void*>(&none)}) {
    SUNContext context = nullptr;
    ASSERT_EQ(GnV7_SUNContext_Create(gnomon::Communicator::at(address).handle(), &context), 0);
    log_and_free(context);
    EXPECT_EQ(text_of(own_path), line_of(0));
  }
  test::set_variable("SUNLOGGER_INFO_FILENAME", nullptr);
}

TEST_F(RankedLogger, AllRanksShareAFileWithoutLosingALine) {
  SUNLogger logger = nullptr;
  ASSERT_EQ(SUNLogger_Create(&comm, -1, &logger), 0);
  for (int turn = 0; turn < ranks; ++turn) {
    if (turn == rank) {
      EXPECT_EQ(SUNLogger_SetInfoFilename(logger, shared_path.c_str()), 0);
      SUNLogger_QueueMsg(logger, SUN_LOGLEVEL_INFO, "a", "b", "c");
    }
    MPI_Barrier(comm);
  }
  if (ranks == 1) SUNLogger_Flush(logger, SUN_LOGLEVEL_INFO);
  std::string expected;
  for (int other = 0; other < ranks; ++other) expected += line_of(other);
  EXPECT_EQ(text_of(shared_path), expected);
  SUNLogger_Destroy(&logger);
}

TEST_F(RankedLogger, AnErrorOnAnotherRankGoesToStderr) {
  SUNLogger logger = nullptr;
  ASSERT_EQ(GnV7_SUNLogger_Create(by_value(), 0, &logger), 0);
  EXPECT_EQ(SUNLogger_SetErrorFilename(logger, own_path.c_str()), 0);
  const std::string said =
      test::complaints([&] { SUNLogger_QueueMsg(logger, SUN_LOGLEVEL_ERROR, "a", "b", "c"); });
  EXPECT_THAT(rank == 0 ? text_of(own_path) : said,
              HasSubstr("[ERROR][rank " + std::to_string(rank) + "]"));
  EXPECT_EQ(std::filesystem::exists(own_path), rank == 0);
  SUNLogger_Destroy(&logger);
}

TEST_F(RankedLogger, FortransHandlesAreConverted) {
  EXPECT_EQ(gnomon::Communicator::from_fortran(MPI_Comm_c2f(comm)).rank(), rank);
  EXPECT_EQ(gnomon::Communicator::from_fortran(MPI_Comm_c2f(MPI_COMM_WORLD)).rank(),
            ranks - 1 - rank);
  EXPECT_EQ(gnomon::Communicator::from_fortran(MPI_Comm_c2f(MPI_COMM_NULL)).handle(), 0U);
}

}  // namespace
