// What only libsundials_cvode has.
#include <cvode/cvode.h>

#include "cvodes/api/flag_names.hpp"
#include "cvodes/package.hpp"

const gnomon::cvodes::Package gnomon::cvodes::kPackage = {"CVODE", CV_PROJ_MEM_NULL,
                                                          CV_PROJFUNC_FAIL, CV_REPTD_PROJFUNC_ERR};

char* CVodeGetReturnFlagName(long flag) {
  return gnomon::name_of_flag(flag, {}, gnomon::cvodes::kSharedFlagNames);
}
