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

// Also reads Fortran's exponents, as in 1d-8, where strtod would stop after the 1.
double parse_real(const char* text, const char** end) {
  const PlainLocale locale;
  char* rest = nullptr;
  double number = std::strtod(text, &rest);
  const auto length = static_cast<size_t>(rest - text);
  std::array<char, 128> copy{};
  if ((*rest == 'd' || *rest == 'D') && length < copy.size() / 2) {
    std::memcpy(copy.data(), text, length);
    copy[length] = 'e';
    std::memcpy(&copy[length + 1], rest + 1,
                std::min(std::strspn(rest + 1, "+-0123456789"), copy.size() / 2 - 1));
    number = std::strtod(copy.data(), &rest);
    if (end != nullptr) *end = text + (rest - copy.data());
  } else if (end != nullptr) {
    *end = rest;
  }
  return number;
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
