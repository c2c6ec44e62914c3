// What libsundials_idas has in place of ida.cpp.
#include "idas/api/tables.hpp"

const gnomon::multistep::Dialect gnomon::idas::kDialect = dialect_of("IDAS");

char* IDAGetReturnFlagName(long flag) {
  return gnomon::name_of_flag(
      flag,
      {GNOMON_FLAG_NAME(IDA_NO_QUAD), GNOMON_FLAG_NAME(IDA_QRHS_FAIL),
       GNOMON_FLAG_NAME(IDA_FIRST_QRHS_ERR), GNOMON_FLAG_NAME(IDA_REP_QRHS_ERR),
       GNOMON_FLAG_NAME(IDA_NO_SENS), GNOMON_FLAG_NAME(IDA_SRES_FAIL),
       GNOMON_FLAG_NAME(IDA_REP_SRES_ERR), GNOMON_FLAG_NAME(IDA_BAD_IS),
       GNOMON_FLAG_NAME(IDA_NO_QUADSENS), GNOMON_FLAG_NAME(IDA_QSRHS_FAIL),
       GNOMON_FLAG_NAME(IDA_FIRST_QSRHS_ERR), GNOMON_FLAG_NAME(IDA_REP_QSRHS_ERR),
       GNOMON_FLAG_NAME(IDA_NO_ADJ), GNOMON_FLAG_NAME(IDA_NO_FWD), GNOMON_FLAG_NAME(IDA_NO_BCK),
       GNOMON_FLAG_NAME(IDA_BAD_TB0), GNOMON_FLAG_NAME(IDA_REIFWD_FAIL),
       GNOMON_FLAG_NAME(IDA_FWD_FAIL), GNOMON_FLAG_NAME(IDA_GETY_BADT)},
      gnomon::idas::kSharedFlagNames);
}

int IDASetOptions(void* ida_mem, const char* id, const char* file_name, int argc, char* argv[]) {
  using namespace gnomon;
  static constexpr Key kOwn[] = {key<IDASetQuadErrCon>("quad_err_con"),
                                 key<IDAQuadSStolerances>("quad_scalar_tolerances"),
                                 key<IDASetSensDQMethod>("sens_dq_method"),
                                 key<IDASetSensErrCon>("sens_err_con"),
                                 key<IDASetSensMaxNonlinIters>("sens_max_nonlin_iters"),
                                 key<IDASensToggleOff>("sens_toggle_off"),
                                 key<IDASetQuadSensErrCon>("quad_sens_err_con"),
                                 key<IDAAdjSetNoSensi>("adj_no_sensi"),
                                 key<IDASStolerancesB>("scalar_tolerances_b"),
                                 key<IDASetLinearSolutionScalingB>("linear_solution_scaling_b"),
                                 key<IDASetIncrementFactorB>("increment_factor_b"),
                                 key<IDASetEpsLinB>("eps_lin_b"),
                                 key<IDASetLSNormFactorB>("ls_norm_factor_b")};
  static constexpr NamedNumber kNames[] = {GNOMON_NAMED_NUMBER(IDA_CENTERED),
                                           GNOMON_NAMED_NUMBER(IDA_FORWARD)};
  return idas::with_memory(__func__, ida_mem, idas::set_options,
                           Vocabulary{"idas", idas::kSharedKeys, kOwn, kNames},
                           Arguments{id, file_name, argc, argv});
}
