#include <sundials/sundials_version.h>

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

}  // namespace

int SUNDIALSGetVersion(char* version, int len) {
  if (!gnomon::given(__func__, version)) return -1;
  return copy_if_it_fits(__func__, SUNDIALS_VERSION, version, len);
}

int SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label, int len) {
  if (!gnomon::given(__func__, major, minor, patch, label)) return -1;
  *major = SUNDIALS_VERSION_MAJOR;
  *minor = SUNDIALS_VERSION_MINOR;
  *patch = SUNDIALS_VERSION_PATCH;
  return copy_if_it_fits(__func__, SUNDIALS_VERSION_LABEL, label, len);
}

int GnV7_SUNDIALSGetVersion(char* version, int len) {
  constexpr const char* kName = "SUNDIALSGetVersion";
  return gnomon::given(kName, version) ? copy_if_it_fits(kName, "7.5.0", version, len) : -1;
}

int GnV7_SUNDIALSGetVersionNumber(int* major, int* minor, int* patch, char* label, int len) {
  if (SUNDIALSGetVersionNumber(major, minor, patch, label, len) != 0) return -1;
  *major = 7;
  *minor = 5;
  *patch = 0;
  return 0;
}
