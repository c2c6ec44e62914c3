#include <sundials/sundials_version.h>

#include <array>
#include <cstring>

#include "core/diagnostics.hpp"

namespace {

int copy_if_it_fits(const char* function, const char* text, char* buffer, int capacity) {
  const size_t size = std::strlen(text) + 1;
  if (capacity < static_cast<int>(size)) {
    gnomon::complain(function, "The buffer holds %d bytes, and %zu are needed.", capacity, size);
    return -1;
  }
  std::memcpy(buffer, text, size);
  return 0;
}

struct Version {
  const char* text;
  std::array<int, 3> numbers;
};
constexpr Version kVersion64 = {"6.4.1", {6, 4, 1}};
constexpr Version kVersion67 = {"6.7.0", {6, 7, 0}};
constexpr Version kVersion75 = {"7.5.0", {7, 5, 0}};

int get_version(const Version& wanted, char* version, int len) {
  constexpr const char* kName = "SUNDIALSGetVersion";
  return gnomon::given(kName, version) ? copy_if_it_fits(kName, wanted.text, version, len) : -1;
}

int get_numbers(const Version& wanted, int* major, int* minor, int* patch, char* label, int len) {
  constexpr const char* kName = "SUNDIALSGetVersionNumber";
  if (!gnomon::given(kName, major, minor, patch, label)) return -1;
  *major = wanted.numbers[0];
  *minor = wanted.numbers[1];
  *patch = wanted.numbers[2];
  return copy_if_it_fits(kName, SUNDIALS_VERSION_LABEL, label, len);
}

}  // namespace

int SUNDIALSGetVersion(char* version, int len) { return get_version(kVersion64, version, len); }

int SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label, int len) {
  return get_numbers(kVersion64, major, minor, patch, label, len);
}

int GnV67_SUNDIALSGetVersion(char* version, int len) {
  return get_version(kVersion67, version, len);
}

int GnV67_SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label, int len) {
  return get_numbers(kVersion67, major, minor, patch, label, len);
}

int GnV7_SUNDIALSGetVersion(char* version, int len) {
  return get_version(kVersion75, version, len);
}

int GnV7_SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label, int len) {
  return get_numbers(kVersion75, major, minor, patch, label, len);
}
