// Tells the kinds of SUNMatrix apart. A program's own matrix may claim to be dense or banded.
#pragma once

#include <sunmatrix/sunmatrix_sparse.h>

namespace gnomon {

inline bool is_dense(SUNMatrix matrix) { return SUNMatGetID(matrix) == SUNMATRIX_DENSE; }
inline bool is_band(SUNMatrix matrix) { return SUNMatGetID(matrix) == SUNMATRIX_BAND; }
inline bool is_sparse(SUNMatrix matrix) { return matrix->ops->getid == SUNMatGetID_Sparse; }

}  // namespace gnomon
