// What the simulator offers to the stand-ins for other libraries, and to tests.
#pragma once

#include <cuda_runtime.h>

#include <functional>

namespace simulator {

[[noreturn]] void fail(const char* reason);
void enqueue(cudaStream_t stream, const std::function<void()>& work);
bool is_device_pointer(const void* pointer);
size_t live_allocations();

}  // namespace simulator
