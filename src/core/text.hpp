// Formatted text that reads the same in every locale.
#pragma once

#include <array>
#include <cstdarg>
#include <cstddef>
#include <cstdio>

// MinGW-w64 has a printf of its own for C++, which follows the standard.
#ifdef __MINGW_PRINTF_FORMAT
#define GNOMON_FORMAT __MINGW_PRINTF_FORMAT
#else
#define GNOMON_FORMAT printf
#endif
#define GNOMON_PRINTF(format_index) \
  __attribute__((format(GNOMON_FORMAT, format_index, (format_index) + 1)))

namespace gnomon {

GNOMON_PRINTF(2) void print(FILE* file, const char* format, ...);
void print_list(FILE* file, const char* format, va_list arguments);
// `end`, unless null, gets the place after the number.
double parse_real(const char* text, const char** end = nullptr);

// A copy for the caller to free.
char* duplicate(const char* text);

// Text that is put together on the stack, so that running out of memory can be reported too.
// What does not fit is cut.
class Message {
 public:
  GNOMON_PRINTF(2) void add(const char* format, ...);
  void add_list(const char* format, va_list arguments);
  char* text() { return text_.data(); }

 private:
  std::array<char, 1024> text_{};
  size_t length_ = 0;
};

}  // namespace gnomon
