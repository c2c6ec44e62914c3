/** @file
 * Is included by each header that the interface of SUNDIALS 6.4 does not have, but that of 6.7
 * does.
 */
#ifndef GNOMON_API6_7_H
#define GNOMON_API6_7_H

#include <sundials/sundials_config.h>

#if !GNOMON_API_6_7
#error \
    "This header needs SUNDIALS 6.7 or 7: define GNOMON_SUNDIALS_MINOR or GNOMON_SUNDIALS_API as 7."
#endif

#endif
