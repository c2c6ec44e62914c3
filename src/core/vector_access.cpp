#include "core/vector_access.hpp"

#include "core/diagnostics.hpp"

namespace gnomon {

decltype(&N_VLinearSum_Serial) const kSerialLinearSum = N_VLinearSum_Serial;

sunindextype length_if_known(N_Vector v) {
  return v->ops->nvgetlength != nullptr ? v->ops->nvgetlength(v) : -1;
}

std::span<double> host_elements(N_Vector v) {
  double* data = N_VGetArrayPointer(v);
  sunindextype length = -1;
  if (v->ops->nvgetlocallength != nullptr) {
    length = v->ops->nvgetlocallength(v);
  } else if (N_VGetCommunicator(v) == nullptr) {
    length = length_if_known(v);
  }
  if (data == nullptr || length <= 0) return {};
  return {data, static_cast<size_t>(length)};
}

double greatest_over_ranks(double value, N_Vector scratch) {
  if (N_VGetCommunicator(scratch) == nullptr) return value;
  N_VConst(value, scratch);
  return N_VMaxNorm(scratch);
}

double* array_of_length(Site function, const char* name, N_Vector v, sunindextype n) {
  if (!given(function, v)) return nullptr;
  double* data = N_VGetArrayPointer(v);
  if (data == nullptr) {
    complain(function, "The vector %s has no array of values.", name);
    return nullptr;
  }
  const sunindextype length = length_if_known(v);
  if (length >= 0 && length != n) {
    complain(function, "The vector %s has length %ld, but the matrix needs %ld.", name,
             static_cast<long>(length), static_cast<long>(n));
    return nullptr;
  }
  return data;
}

}  // namespace gnomon
