// What libsundials_cvodes has in place of cvode.cpp.
#include <cvodes/cvodes.h>

#include "cvodes/api/arguments.hpp"
#include "cvodes/api/flag_names.hpp"
#include "cvodes/package.hpp"

const gnomon::cvodes::Package gnomon::cvodes::kPackage = {dialect_of("CVODES"), CV_PROJ_MEM_NULL,
                                                          CV_PROJFUNC_FAIL, CV_REPTD_PROJFUNC_ERR};

char* CVodeGetReturnFlagName(long flag) {
  return gnomon::name_of_flag(flag,
                              {GNOMON_FLAG_NAME(CV_BAD_TINTERP),
                               GNOMON_FLAG_NAME(CV_NO_QUAD),
                               GNOMON_FLAG_NAME(CV_QRHSFUNC_FAIL),
                               GNOMON_FLAG_NAME(CV_FIRST_QRHSFUNC_ERR),
                               GNOMON_FLAG_NAME(CV_REPTD_QRHSFUNC_ERR),
                               GNOMON_FLAG_NAME(CV_UNREC_QRHSFUNC_ERR),
                               GNOMON_FLAG_NAME(CV_NO_SENS),
                               GNOMON_FLAG_NAME(CV_SRHSFUNC_FAIL),
                               GNOMON_FLAG_NAME(CV_FIRST_SRHSFUNC_ERR),
                               GNOMON_FLAG_NAME(CV_REPTD_SRHSFUNC_ERR),
                               GNOMON_FLAG_NAME(CV_UNREC_SRHSFUNC_ERR),
                               GNOMON_FLAG_NAME(CV_BAD_IS),
                               GNOMON_FLAG_NAME(CV_NO_QUADSENS),
                               GNOMON_FLAG_NAME(CV_QSRHSFUNC_FAIL),
                               GNOMON_FLAG_NAME(CV_FIRST_QSRHSFUNC_ERR),
                               GNOMON_FLAG_NAME(CV_REPTD_QSRHSFUNC_ERR),
                               GNOMON_FLAG_NAME(CV_UNREC_QSRHSFUNC_ERR),
                               GNOMON_FLAG_NAME(CV_NO_ADJ),
                               GNOMON_FLAG_NAME(CV_NO_FWD),
                               GNOMON_FLAG_NAME(CV_NO_BCK),
                               GNOMON_FLAG_NAME(CV_BAD_TB0),
                               GNOMON_FLAG_NAME(CV_REIFWD_FAIL),
                               GNOMON_FLAG_NAME(CV_FWD_FAIL),
                               GNOMON_FLAG_NAME(CV_GETY_BADT)},
                              gnomon::cvodes::kSharedFlagNames);
}

int CVodeSetOptions(void* cvode_mem, const char* id, const char* file_name, int argc,
                    char* argv[]) {
  using namespace gnomon;
  static constexpr Key kOwn[] = {key<CVodeSetQuadErrCon>("quad_err_con"),
                                 key<CVodeQuadSStolerances>("quad_scalar_tolerances"),
                                 key<CVodeSetSensDQMethod>("sens_dq_method"),
                                 key<CVodeSetSensErrCon>("sens_err_con"),
                                 key<CVodeSetSensMaxNonlinIters>("sens_max_nonlin_iters"),
                                 key<CVodeSetQuadSensErrCon>("quad_sens_err_con"),
                                 key<CVodeSStolerancesB>("scalar_tolerances_b"),
                                 key<CVodeSetAdjNoSensi>("adj_no_sensi"),
                                 key<CVodeSetLinearSolutionScalingB>("linear_solution_scaling_b"),
                                 key<CVodeSetEpsLinB>("eps_lin_b"),
                                 key<CVodeSetLSNormFactorB>("ls_norm_factor_b")};
  static constexpr NamedNumber kNames[] = {GNOMON_NAMED_NUMBER(CV_CENTERED),
                                           GNOMON_NAMED_NUMBER(CV_FORWARD)};
  return cvodes::set_options(__func__, cvode_mem, {"cvodes", cvodes::kSharedKeys, kOwn, kNames},
                             {id, file_name, argc, argv});
}
