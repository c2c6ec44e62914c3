// What only libsundials_cvode has.
#include <cvode/cvode.h>

#include "cvodes/api/arguments.hpp"
#include "cvodes/api/flag_names.hpp"
#include "cvodes/package.hpp"

const gnomon::cvodes::Package gnomon::cvodes::kPackage = {dialect_of("CVODE"), CV_PROJ_MEM_NULL,
                                                          CV_PROJFUNC_FAIL, CV_REPTD_PROJFUNC_ERR};

char* CVodeGetReturnFlagName(long flag) {
  return gnomon::name_of_flag(flag, {}, gnomon::cvodes::kSharedFlagNames);
}

int CVodeSetOptions(void* cvode_mem, const char* id, const char* file_name, int argc,
                    char* argv[]) {
  using namespace gnomon;
  static constexpr Key kOwn[] = {
      key<CVodeSetUseIntegratorFusedKernels>("use_integrator_fused_kernels")};
  return cvodes::set_options(__func__, cvode_mem, {"cvode", cvodes::kSharedKeys, kOwn},
                             {id, file_name, argc, argv});
}
