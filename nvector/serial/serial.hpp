#pragma once

#include <nvector/nvector_serial.h>

#include "nvector/host_storage.hpp"

namespace gnomon::nvector {

using Serial = HostStorage<_N_VectorContent_Serial, &_N_VectorContent_Serial::length>;

}  // namespace gnomon::nvector
