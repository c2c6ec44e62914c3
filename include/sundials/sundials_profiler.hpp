/** @file
 * The place of sundials::ProfilerMarkScope from SUNDIALS 6.7 on.
 */
#ifndef GNOMON_SUNDIALS_PROFILER_HPP
#define GNOMON_SUNDIALS_PROFILER_HPP

#include <gnomon/api6_7.h>
#include <sundials/sundials_profiler.h>

#endif
