// The file of a monitor. Several integrators and ranks may be given the same path, so each gets a
// file of its own: run.csv becomes run.rank1.csv on rank 1, and run.2.csv while another integrator
// has it open.
#pragma once

#include "core/context.hpp"
#include "core/memory.hpp"
#include "core/text.hpp"

namespace gnomon {

class OutputFile {
 public:
  OutputFile() = default;
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  // False, with the reason in `message`, if it cannot be opened.
  bool open(const char* path, Message& message);
  FILE* get() const { return file_; }
  // Whether start_over() can work.
  bool is_regular() const { return is_regular_; }
  void start_over();
  // Says once, on stderr, that something could not be written. False from then on.
  bool flush();

 private:
  FILE* file_ = nullptr;
  Array<char> path_;
  bool is_regular_ = false;
  bool has_failed_ = false;
};

}  // namespace gnomon
