// Finding out how much of a vector's inside may be used directly.
#pragma once

#include <nvector/nvector_serial.h>

#include <span>

#include "core/diagnostics.hpp"

namespace gnomon {

// Whether v is the serial vector with none of its operations replaced, so that a kernel may stand
// in for them. The ID proves nothing: it stays the same when a program replaces one slot.
bool is_stock_serial(N_Vector v);

// N_VLinearSum_Serial as the serial vector's table has it. Code outside libgnomon_runtime must not
// compare a slot with the function's name, which there may stand for a forwarder.
extern decltype(&N_VLinearSum_Serial) const kSerialLinearSum;

// A quick test for a vector that has the serial content.
inline bool has_serial_sum(N_Vector v) { return v->ops->nvlinearsum == kSerialLinearSum; }

// The same question as is_stock_serial for any kind, whose table with every optional slot filled is
// `stock`.
[[gnu::always_inline]] inline bool has_operations(N_Vector v, const _generic_N_Vector_Ops& stock) {
  using Ops = _generic_N_Vector_Ops;
  const auto same = [&](auto... slots) { return ((v->ops->*slots == stock.*slots) && ...); };
  const auto absent_or_same = [&](auto... slots) {
    return ((v->ops->*slots == nullptr || v->ops->*slots == stock.*slots) && ...);
  };
  return same(&Ops::nvlinearsum, &Ops::nvclone, &Ops::nvcloneempty, &Ops::nvdestroy,
              &Ops::nvgetlength, &Ops::nvconst, &Ops::nvprod, &Ops::nvdiv, &Ops::nvscale,
              &Ops::nvabs, &Ops::nvinv, &Ops::nvaddconst, &Ops::nvdotprod, &Ops::nvmaxnorm,
              &Ops::nvwrmsnorm, &Ops::nvmin) &&
         absent_or_same(&Ops::nvgetarraypointer, &Ops::nvlinearcombination, &Ops::nvscaleaddmulti,
                        &Ops::nvdotprodmulti, &Ops::nvscalevectorarray);
}

// For a vector with the serial content. A callback may point a vector elsewhere, so do not keep it.
inline double* serial_data(N_Vector v) { return NV_DATA_S(v); }
inline size_t serial_length(N_Vector v) { return static_cast<size_t>(NV_LENGTH_S(v)); }

// This process's elements; empty unless they are one host array of known length.
std::span<double> host_elements(N_Vector v);

// The global length, or -1 if the vector does not say.
sunindextype length_if_known(N_Vector v);

// The greatest of the ranks' values, which must not be negative; the value itself for a vector
// without a communicator. That of a rank without elements is lost. Overwrites `scratch`.
double greatest_over_ranks(double value, N_Vector scratch);

// The array of a vector that must have exactly n elements; null with a message if it has not.
double* array_of_length(Site function, const char* name, N_Vector v, sunindextype n);

}  // namespace gnomon
