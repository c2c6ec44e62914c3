// What Gnomon needs of the operating system beyond standard C. Each function has a POSIX form and a
// Windows form.
#pragma once

#include <cstddef>
#include <cstdio>

namespace gnomon {

// Wall-clock time from a fixed moment, and the least difference that it can show.
double seconds_now();
double clock_resolution();

// Asks for huge pages under a block of `bytes` that is divided into arrays of `each` bytes. A pass
// over them then takes far fewer faults and misses of the page table. Small arrays are left alone,
// since such a page counts in full once it is touched.
void prefer_huge_pages(void* block, size_t bytes, size_t each);

// Memory with an alignment beyond that of malloc. `bytes` is a multiple of `alignment`.
void* allocate_aligned(size_t alignment, size_t bytes);
void free_aligned(void* block);

// Between these two calls no other thread writes to the stream.
void lock_stream(FILE* file);
void unlock_stream(FILE* file);

// A variable of the environment; null if it is not set, or if the program has more privileges than
// the user who started it.
const char* trusted_variable(const char* name);

bool is_terminal(FILE* file);
// False for a device or a pipe. True for a path that does not exist yet.
bool is_regular_file(const char* path);

// Opens a file for writing and leaves its contents as they are. With `is_exclusive`, no other call
// of this function can open the file until it is closed. The result is null, with errno set, on
// failure; errno is EBUSY if another call has the file open.
FILE* open_for_writing(const char* path, bool is_exclusive);
// Makes a regular file empty; false if that fails.
bool truncate_file(FILE* file);

// While an object of this class lives, its thread reads and writes numbers with a decimal point.
class PlainLocale {
 public:
  PlainLocale();
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale();

 private:
  void* plain_ =
      nullptr;  // the locale for this thread, or on Windows whether it has been given one
  void* before_ = nullptr;  // the locale that is to be restored
};

}  // namespace gnomon
