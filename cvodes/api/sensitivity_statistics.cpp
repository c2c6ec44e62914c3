// The counts of the work on forward sensitivities.
#include "cvodes/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
using gnomon::cvodes::with_sensitivities;
using gnomon::multistep::GroupCall;
using gnomon::multistep::Need;
using MemberCounts = gnomon::multistep::SensitivityCorrector::MemberCounts;

namespace {

// Only CV_STAGGERED1 counts by member; for the other methods the array stays as it is.
int get_each(const char* function, void* memory, long* destination, long MemberCounts::*count) {
  return with_sensitivities(function, memory, Need::kActive, [&](const GroupCall& call) {
    if (call.analysis.method != CV_STAGGERED1) return CV_SUCCESS;
    for (const MemberCounts& member : call.analysis.corrector().member_counts) {
      if (const int flag = call.give(CV_ILL_INPUT, destination, member.*count)) return flag;
      ++destination;
    }
    return CV_SUCCESS;
  });
}

}  // namespace

int CVodeGetSensNumRhsEvals(void* cvode_mem, long* nfSevals) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_evaluations, nfSevals);
}

int CVodeGetNumRhsEvalsSens(void* cvode_mem, long* nfevalsS) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_difference_evaluations,
                            nfevalsS);
}

int CVodeGetSensNumErrTestFails(void* cvode_mem, long* nSetfails) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_error_failures, nSetfails);
}

int CVodeGetSensNumLinSolvSetups(void* cvode_mem, long* nlinsetupsS) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_solve_count, nlinsetupsS,
                            &gnomon::ImplicitCounts::set_ups);
}

int CVodeGetSensNumNonlinSolvIters(void* cvode_mem, long* nSniters) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_solve_count, nSniters,
                            &gnomon::ImplicitCounts::iterations);
}

int CVodeGetSensNumNonlinSolvConvFails(void* cvode_mem, long* nSnfails) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_solve_count, nSnfails,
                            &gnomon::ImplicitCounts::failures);
}

int CVodeGetNumStepSensSolveFails(void* cvode_mem, long* nSncfails) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_step_failures, nSncfails);
}

int CVodeGetSensStats(void* cvode_mem, long* nfSevals, long* nfevalsS, long* nSetfails,
                      long* nlinsetupsS) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_sensitivity_counts,
                            nfSevals, nfevalsS, nSetfails, nlinsetupsS);
}

int CVodeGetSensNonlinSolvStats(void* cvode_mem, long* nSniters, long* nSnfails) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, ms::get_solve_counts, nSniters,
                            nSnfails);
}

int CVodeGetStgrSensNumNonlinSolvIters(void* cvode_mem, long* nSTGR1niters) {
  return get_each(__func__, cvode_mem, nSTGR1niters, &MemberCounts::iterations);
}

int CVodeGetStgrSensNumNonlinSolvConvFails(void* cvode_mem, long* nSTGR1nfails) {
  return get_each(__func__, cvode_mem, nSTGR1nfails, &MemberCounts::failures);
}

int CVodeGetNumStepStgrSensSolveFails(void* cvode_mem, long* nSTGR1ncfails) {
  return get_each(__func__, cvode_mem, nSTGR1ncfails, &MemberCounts::step_failures);
}

int CVodeGetStgrSensNonlinSolvStats(void* cvode_mem, long* nSTGR1niters, long* nSTGR1nfails) {
  if (const int flag = get_each(__func__, cvode_mem, nSTGR1niters, &MemberCounts::iterations))
    return flag;
  return get_each(__func__, cvode_mem, nSTGR1nfails, &MemberCounts::failures);
}
