// The names of the flags that CVODE and CVODES share. Four have other values in each, so include
// this after the library's own header.
#pragma once

#include "integration/entry.hpp"

namespace gnomon::cvodes {

constexpr FlagName kSharedFlagNames[] = {GNOMON_FLAG_NAME(CV_SUCCESS),
                                         GNOMON_FLAG_NAME(CV_TSTOP_RETURN),
                                         GNOMON_FLAG_NAME(CV_ROOT_RETURN),
                                         GNOMON_FLAG_NAME(CV_WARNING),
                                         GNOMON_FLAG_NAME(CV_TOO_MUCH_WORK),
                                         GNOMON_FLAG_NAME(CV_TOO_MUCH_ACC),
                                         GNOMON_FLAG_NAME(CV_ERR_FAILURE),
                                         GNOMON_FLAG_NAME(CV_CONV_FAILURE),
                                         GNOMON_FLAG_NAME(CV_LINIT_FAIL),
                                         GNOMON_FLAG_NAME(CV_LSETUP_FAIL),
                                         GNOMON_FLAG_NAME(CV_LSOLVE_FAIL),
                                         GNOMON_FLAG_NAME(CV_RHSFUNC_FAIL),
                                         GNOMON_FLAG_NAME(CV_FIRST_RHSFUNC_ERR),
                                         GNOMON_FLAG_NAME(CV_REPTD_RHSFUNC_ERR),
                                         GNOMON_FLAG_NAME(CV_UNREC_RHSFUNC_ERR),
                                         GNOMON_FLAG_NAME(CV_RTFUNC_FAIL),
                                         GNOMON_FLAG_NAME(CV_NLS_INIT_FAIL),
                                         GNOMON_FLAG_NAME(CV_NLS_SETUP_FAIL),
                                         GNOMON_FLAG_NAME(CV_CONSTR_FAIL),
                                         GNOMON_FLAG_NAME(CV_NLS_FAIL),
                                         GNOMON_FLAG_NAME(CV_MEM_FAIL),
                                         GNOMON_FLAG_NAME(CV_MEM_NULL),
                                         GNOMON_FLAG_NAME(CV_ILL_INPUT),
                                         GNOMON_FLAG_NAME(CV_NO_MALLOC),
                                         GNOMON_FLAG_NAME(CV_BAD_K),
                                         GNOMON_FLAG_NAME(CV_BAD_T),
                                         GNOMON_FLAG_NAME(CV_BAD_DKY),
                                         GNOMON_FLAG_NAME(CV_TOO_CLOSE),
                                         GNOMON_FLAG_NAME(CV_VECTOROP_ERR),
                                         GNOMON_FLAG_NAME(CV_PROJ_MEM_NULL),
                                         GNOMON_FLAG_NAME(CV_PROJFUNC_FAIL),
                                         GNOMON_FLAG_NAME(CV_REPTD_PROJFUNC_ERR),
                                         GNOMON_FLAG_NAME(CV_CONTEXT_ERR),
                                         GNOMON_FLAG_NAME(CV_UNRECOGNIZED_ERR)};

}  // namespace gnomon::cvodes
