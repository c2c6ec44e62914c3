#include "sunmatrix/content.hpp"

#include "core/vector_access.hpp"

namespace gnomon {

ProductArrays product_arrays(Site function, sunindextype rows, sunindextype columns, N_Vector x,
                             N_Vector y) {
  const ProductArrays arrays = {array_of_length(function, "x", x, columns),
                                array_of_length(function, "y", y, rows)};
  if (arrays.x == nullptr || arrays.y == nullptr) return {};
  return arrays.x != arrays.y ? arrays
                              : refuse(ProductArrays{}, function, "x and y must be distinct.");
}

bool is_column(Site function, sunindextype j, sunindextype columns) {
  if (j >= 0 && j < columns) return true;
  complain(function, "There is no column %ld among %ld.", static_cast<long>(j),
           static_cast<long>(columns));
  return false;
}

bool is_valid_shape(Site function, sunindextype rows, sunindextype columns) {
  if (rows > 0 && columns > 0) return true;
  complain(function, "The matrix is %ld x %ld; both sizes must be at least 1.",
           static_cast<long>(rows), static_cast<long>(columns));
  return false;
}

}  // namespace gnomon
