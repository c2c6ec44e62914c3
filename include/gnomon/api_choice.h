/** @file
 * Follows the flags that choose a release of SUNDIALS. GNOMON_SUNDIALS_API is 6 or 7; with 6, or
 * alone, GNOMON_SUNDIALS_MINOR is 4 or 7. Without either, the prefix has its own release.
 */
#ifndef GNOMON_API_CHOICE_H
#define GNOMON_API_CHOICE_H

#if defined(GNOMON_SUNDIALS_API) && GNOMON_SUNDIALS_API == 7
#include <gnomon/config_7_5.h>
#elif defined(GNOMON_SUNDIALS_API) && GNOMON_SUNDIALS_API != 6
#error "GNOMON_SUNDIALS_API must be 6 or 7."
#elif defined(GNOMON_SUNDIALS_MINOR) && GNOMON_SUNDIALS_MINOR == 7
#include <gnomon/config_6_7.h>
#elif defined(GNOMON_SUNDIALS_MINOR) && GNOMON_SUNDIALS_MINOR != 4
#error "GNOMON_SUNDIALS_MINOR must be 4 or 7. A program for SUNDIALS 6.5 or 6.6 takes 7."
#elif defined(GNOMON_SUNDIALS_API) || defined(GNOMON_SUNDIALS_MINOR)
#include <gnomon/config_6_4.h>
#endif

#endif
