/** @file
 * Wall-clock timers for named regions. Calls return 0, or -1 on failure.
 */
#ifndef GNOMON_SUNDIALS_PROFILER_H
#define GNOMON_SUNDIALS_PROFILER_H

#include <stdio.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

#if GNOMON_API_6
/** Makes a profiler and starts its overall clock. */
SUNDIALS_EXPORT int SUNProfiler_Create(void* comm, const char* title, SUNProfiler* p);
#else
#define SUNProfiler_Create GnV7_SUNProfiler_Create
#endif
/** Frees the profiler and clears the handle. */
SUNDIALS_EXPORT int SUNProfiler_Free(SUNProfiler* p);
/** Enters a region. Regions may nest and recur. */
SUNDIALS_EXPORT int SUNProfiler_Begin(SUNProfiler p, const char* name);
/** Leaves a region that was entered. */
SUNDIALS_EXPORT int SUNProfiler_End(SUNProfiler p, const char* name);
/** Prints each region's share, time and count, longest first. */
SUNDIALS_EXPORT int SUNProfiler_Print(SUNProfiler p, FILE* fp);
/** Sets all times and counts to zero. */
SUNDIALS_EXPORT int SUNProfiler_Reset(SUNProfiler p);

#if GNOMON_API_7
/** SUNProfiler_Create of generation 7. */
SUNDIALS_EXPORT SUNErrCode GnV7_SUNProfiler_Create(SUNComm comm, const char* title, SUNProfiler* p);
#endif
#if GNOMON_API_6_7
/** The least time that the clock can tell, in seconds. */
SUNDIALS_EXPORT SUNErrCode SUNProfiler_GetTimerResolution(SUNProfiler p, double* resolution);
/** The seconds that have been spent in a region. */
SUNDIALS_EXPORT SUNErrCode SUNProfiler_GetElapsedTime(SUNProfiler p, const char* name,
                                                      double* time);
#endif

#ifdef __cplusplus
}
#endif

/* The marks time a region when SUNDIALS_BUILD_WITH_PROFILING is defined, and vanish otherwise. */
#ifdef SUNDIALS_BUILD_WITH_PROFILING
#define SUNDIALS_MARK_BEGIN(profobj, name) SUNProfiler_Begin(profobj, (name))
#define SUNDIALS_MARK_END(profobj, name) SUNProfiler_End(profobj, (name))
#define SUNDIALS_CXX_MARK_FUNCTION(profobj) \
  sundials::ProfilerMarkScope gnomon_marked_scope(profobj, __func__)
#else
#define SUNDIALS_MARK_BEGIN(profobj, name)
#define SUNDIALS_MARK_END(profobj, name)
#define SUNDIALS_CXX_MARK_FUNCTION(profobj)
#endif
#define SUNDIALS_MARK_FUNCTION_BEGIN(profobj) SUNDIALS_MARK_BEGIN(profobj, __func__)
#define SUNDIALS_MARK_FUNCTION_END(profobj) SUNDIALS_MARK_END(profobj, __func__)
/** Runs `stmt`, timed if the marks are on. */
#define SUNDIALS_WRAP_STATEMENT(profobj, name, stmt) \
  SUNDIALS_MARK_BEGIN(profobj, name);                \
  stmt;                                              \
  SUNDIALS_MARK_END(profobj, name);

#ifdef __cplusplus
namespace sundials {

/** Times a region for as long as it lives. */
class ProfilerMarkScope {
 public:
  ProfilerMarkScope(SUNProfiler profiler, const char* region)
      : profiler_(profiler), region_(region) {
    SUNProfiler_Begin(profiler_, region_);
  }
  ~ProfilerMarkScope() { SUNProfiler_End(profiler_, region_); }

 private:
  SUNProfiler profiler_;
  const char* region_;
};

}  // namespace sundials
#endif

#endif
