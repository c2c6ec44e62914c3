// The counts of the work on forward sensitivities.
#include "cvodes/api/group_call.hpp"

using gnomon::cvodes::Analysis;
using gnomon::cvodes::GroupCall;
using gnomon::cvodes::Need;
using gnomon::cvodes::with_sensitivities;
using MemberCounts = gnomon::cvodes::SensitivityCorrector::MemberCounts;

namespace {

template <class Read>
int get(const char* function, void* memory, long* destination, Read read) {
  return with_sensitivities(function, memory, Need::kActive, [&](const GroupCall& call) {
    return call.give(CV_ILL_INPUT, destination, read(call.analysis));
  });
}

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
  return get(__func__, cvode_mem, nfSevals,
             [](const Analysis& a) { return a.equations.sensitivities.counts.rhs_evaluations; });
}

int CVodeGetNumRhsEvalsSens(void* cvode_mem, long* nfevalsS) {
  return get(__func__, cvode_mem, nfevalsS,
             [](const Analysis& a) { return a.equations.evaluations_for_differences; });
}

int CVodeGetSensNumErrTestFails(void* cvode_mem, long* nSetfails) {
  return get(__func__, cvode_mem, nSetfails,
             [](const Analysis& a) { return a.equations.sensitivities.counts.error_failures; });
}

int CVodeGetSensNumLinSolvSetups(void* cvode_mem, long* nlinsetupsS) {
  return get(__func__, cvode_mem, nlinsetupsS,
             [](const Analysis& a) { return a.corrector().counts.set_ups; });
}

int CVodeGetSensNumNonlinSolvIters(void* cvode_mem, long* nSniters) {
  return get(__func__, cvode_mem, nSniters,
             [](const Analysis& a) { return a.corrector().counts.iterations; });
}

int CVodeGetSensNumNonlinSolvConvFails(void* cvode_mem, long* nSnfails) {
  return get(__func__, cvode_mem, nSnfails,
             [](const Analysis& a) { return a.corrector().counts.failures; });
}

int CVodeGetNumStepSensSolveFails(void* cvode_mem, long* nSncfails) {
  return get(__func__, cvode_mem, nSncfails,
             [](const Analysis& a) { return a.corrector().step_failures; });
}

int CVodeGetSensStats(void* cvode_mem, long* nfSevals, long* nfevalsS, long* nSetfails,
                      long* nlinsetupsS) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, [&](const GroupCall& call) {
    return call.give(CV_ILL_INPUT, nfSevals, call.group.counts.rhs_evaluations, nfevalsS,
                     call.analysis.equations.evaluations_for_differences, nSetfails,
                     call.group.counts.error_failures, nlinsetupsS,
                     call.analysis.corrector().counts.set_ups);
  });
}

int CVodeGetSensNonlinSolvStats(void* cvode_mem, long* nSniters, long* nSnfails) {
  return with_sensitivities(__func__, cvode_mem, Need::kActive, [&](const GroupCall& call) {
    const auto& counts = call.analysis.corrector().counts;
    return call.give(CV_ILL_INPUT, nSniters, counts.iterations, nSnfails, counts.failures);
  });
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
