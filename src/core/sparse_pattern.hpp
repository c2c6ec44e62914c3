#pragma once

#include <sunmatrix/sunmatrix_sparse.h>

namespace gnomon {

// Whether the pointers of a sparse matrix rise within its capacity and its indices are in range.
// Otherwise a message names the first fault.
bool has_valid_pattern(const char* function, SUNMatrix matrix);

}  // namespace gnomon
