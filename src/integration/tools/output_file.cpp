#include "integration/tools/output_file.hpp"

#include <sundials/sundials_futils.h>

#include <cerrno>
#include <cstring>
#include <string_view>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/system.hpp"

namespace gnomon {
namespace {

constexpr int kMaxCopies = 100;
constexpr size_t kRoomForMarks = 48;

void compose(char* result, std::string_view path, long rank, int copy) {
  const size_t name = path.find_last_of("/\\") + 1;
  const size_t dot = path.rfind('.');
  const size_t stem = dot != std::string_view::npos && dot > name ? dot : path.size();
  result = std::copy_n(path.data(), stem, result);
  if (rank > 0) result += std::snprintf(result, kRoomForMarks / 2 + 2, ".rank%ld", rank);
  if (copy > 1) result += std::snprintf(result, kRoomForMarks / 3, ".%d", copy);
  *std::copy(path.begin() + stem, path.end(), result) = '\0';
}

}  // namespace

OutputFile::~OutputFile() { SUNDIALSFileClose(file_); }

bool OutputFile::open(const char* path, Message& message) {
  const auto refuse = [&](const char* reason) {
    message.add("Cannot open \"%.500s\": %s.", path, reason);
    return false;
  };
  path_.reset(allocate<char>(static_cast<int64_t>(std::strlen(path) + kRoomForMarks)));
  if (path_ == nullptr) return refuse(std::strerror(ENOMEM));
  compose(path_.get(), path, 0, 1);
  if (std::strcmp(path, "stdout") == 0 || std::strcmp(path, "stderr") == 0)
    return (file_ = SUNDIALSFileOpen(path, "w")) != nullptr;

  is_regular_ = is_regular_file(path);
  for (int copy = 1; copy <= kMaxCopies; ++copy) {
    if (is_regular_) compose(path_.get(), path, launched_rank(), copy);
    file_ = open_for_writing(path_.get(), is_regular_);
    if (file_ == nullptr && errno == EBUSY && is_regular_) continue;
    if (file_ == nullptr) return refuse(std::strerror(errno));
    start_over();
    return true;
  }
  return refuse("a hundred other integrators are writing under that name");
}

void OutputFile::start_over() {
  if (!is_regular_) return;
  std::rewind(file_);
  if (!truncate_file(file_)) std::fseek(file_, 0, SEEK_END);
}

bool OutputFile::flush() {
  if ((std::fflush(file_) != 0 || std::ferror(file_) != 0) && !std::exchange(has_failed_, true))
    complain("A monitor", "Cannot write \"%.500s\": %s.", path_.get(), std::strerror(errno));
  return !has_failed_;
}

}  // namespace gnomon
