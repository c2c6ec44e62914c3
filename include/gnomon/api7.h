/** @file
 * Is included by each header that only the interface of SUNDIALS 7 has.
 */
#ifndef GNOMON_API7_H
#define GNOMON_API7_H

#include <sundials/sundials_config.h>

#if !GNOMON_API_7
#error "This header is for programs written for SUNDIALS 7: define GNOMON_SUNDIALS_API as 7."
#endif

#endif
