#include <sundials/sundials_futils.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "core/diagnostics.hpp"

FILE* SUNDIALSFileOpen(const char* filename, const char* modes) {
  if (!gnomon::given(__func__, filename, modes)) return nullptr;
  if (std::strcmp(filename, "stdout") == 0) return stdout;
  if (std::strcmp(filename, "stderr") == 0) return stderr;
  FILE* file = std::fopen(filename, modes);
  if (file == nullptr)
    gnomon::complain(__func__, "Cannot open \"%s\": %s.", filename, std::strerror(errno));
  return file;
}

void SUNDIALSFileClose(FILE* fp) {
  if (fp == stdout || fp == stderr) {
    std::fflush(fp);
  } else if (fp != nullptr) {
    std::fclose(fp);
  }
}

SUNErrCode GnV7_SUNDIALSFileOpen(const char* filename, const char* modes, FILE** fp) {
  if (!gnomon::given("SUNDIALSFileOpen", filename, modes, fp)) return SUN_ERR_ARG_CORRUPT;
  *fp = SUNDIALSFileOpen(filename, modes);
  return *fp != nullptr ? SUN_SUCCESS : SUN_ERR_FILE_OPEN;
}

SUNErrCode GnV7_SUNDIALSFileClose(FILE** fp) {
  if (fp != nullptr) SUNDIALSFileClose(std::exchange(*fp, nullptr));
  return SUN_SUCCESS;
}
