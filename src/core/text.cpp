#include "core/text.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "core/memory.hpp"
#include "core/system.hpp"

namespace gnomon {

void print_list(FILE* file, const char* format, va_list arguments) {
  const PlainLocale locale;
  std::vfprintf(file, format, arguments);
}

void print(FILE* file, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_list(file, format, arguments);
  va_end(arguments);
}

double parse_real(const char* text, const char** end) {
  const PlainLocale locale;
  return std::strtod(text, const_cast<char**>(end));
}

char* duplicate(const char* text) {
  const size_t size = std::strlen(text) + 1;
  char* copy = allocate<char>(static_cast<int64_t>(size));
  if (copy != nullptr) std::memcpy(copy, text, size);
  return copy;
}

void Message::add_list(const char* format, va_list arguments) {
  const PlainLocale locale;
  const int written = std::vsnprintf(&text_[length_], text_.size() - length_, format, arguments);
  length_ = std::min(length_ + static_cast<size_t>(std::max(written, 0)), text_.size() - 1);
}

void Message::add(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  add_list(format, arguments);
  va_end(arguments);
}

}  // namespace gnomon
