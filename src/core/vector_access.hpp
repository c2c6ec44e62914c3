// Finding out how much of a vector's inside may be used directly.
#pragma once

#include <nvector/nvector_serial.h>

#include <span>

namespace gnomon {

// Whether v is the serial vector with none of its operations replaced, so that a kernel may stand
// in for them. The ID proves nothing: it stays the same when a program replaces one slot.
bool is_stock_serial(N_Vector v);

// For a vector with the serial content. A callback may point a vector elsewhere, so do not keep it.
inline double* serial_data(N_Vector v) { return NV_DATA_S(v); }
inline size_t serial_length(N_Vector v) { return static_cast<size_t>(NV_LENGTH_S(v)); }

// This process's elements; empty unless they are one host array of known length.
std::span<double> host_elements(N_Vector v);

// The global length, or -1 if the vector does not say.
sunindextype length_if_known(N_Vector v);

// The array of a vector that must have exactly n elements; null with a message if it has not.
double* array_of_length(const char* function, const char* name, N_Vector v, sunindextype n);

}  // namespace gnomon
