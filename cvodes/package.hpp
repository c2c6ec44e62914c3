// What differs between the two libraries that hold the multistep integrator.
#pragma once

namespace gnomon::cvodes {

struct Package {
  const char* name;
  int no_projection;  // CV_PROJ_MEM_NULL
  int projection_failed;
  int projection_failed_repeatedly;
};

// Each library has its own.
extern const Package kPackage;

}  // namespace gnomon::cvodes
