/** @file
 * The place of sundials::ProfilerMarkScope in generation 7.
 */
#ifndef GNOMON_SUNDIALS_PROFILER_HPP
#define GNOMON_SUNDIALS_PROFILER_HPP

#include <gnomon/api7.h>
#include <sundials/sundials_profiler.h>

#endif
