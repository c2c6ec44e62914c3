/** @file
 * Projection onto an invariant, as in CVODE. The sensitivities are not projected.
 */
#ifndef GNOMON_CVODES_PROJ_H
#define GNOMON_CVODES_PROJ_H

#include <cvode/cvode_proj.h>

#endif
