// The names and flags in which the shared code speaks for CVODE(S) or for IDA(S).
#pragma once

namespace gnomon::multistep {

struct Dialect {
  const char* module;
  const char* prefix;  // of its functions
  const char* constant_prefix;
  const char* handle;
  const char* solve;  // with F and B after it, also the calls of an adjoint
  const char* no_sensitivities;
  const char* matrix_advice;
  int null_handle;
  int memory_failure;
  int root_function_failed;
  int too_close;
  int solver_init_failed;
  int bad_k;
  int bad_t;
  int bad_derivative_vector;
  int bad_member;
};

}  // namespace gnomon::multistep

// More of the flags that both have.
namespace gnomon::flag {
inline constexpr int kConvergenceFailed = -4;
inline constexpr int kConstraintsFailed = -15;  // IDA translates it
inline constexpr int kNotInitialized = -23;
inline constexpr int kNoQuadratures = -30;
inline constexpr int kNoSensitivities = -40;
inline constexpr int kNoQuadratureSensitivities = -50;
inline constexpr int kNoRecord = -101;
inline constexpr int kNoForwardRun = -102;
inline constexpr int kNoBackwardProblem = -103;
inline constexpr int kBadBackwardStart = -104;
inline constexpr int kReplayNotStarted = -105;
inline constexpr int kReplayFailed = -106;
inline constexpr int kBadRecordedTime = -107;
}  // namespace gnomon::flag
