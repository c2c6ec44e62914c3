// A stand-in for the CUDA run-time library, stricter than a device where that is cheap: work waits
// in its stream until someone waits for it, device memory starts as NaN, and the host cannot touch
// it. The threads of a block take turns between barriers. It shows nothing about real hardware.
#include "cuda/simulator.hpp"

#include <sys/mman.h>
#include <ucontext.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <map>
#include <vector>

#include "cuda/simulated_device.hpp"

dim3 threadIdx, blockIdx, blockDim, gridDim;

namespace simulator {
namespace {

constexpr size_t kCapacity = size_t{1} << 30;
constexpr size_t kGuard = 256;
constexpr char kUnset = -1;

char* const memory = static_cast<char*>(
    mmap(nullptr, kCapacity, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0));
size_t used = 0;
std::map<void*, size_t> blocks;  // of all kinds
std::map<cudaStream_t, std::vector<std::function<void()>>> queues;

struct Access {
  Access() { mprotect(memory, used, PROT_READ | PROT_WRITE); }
  ~Access() { mprotect(memory, used, PROT_NONE); }
};

struct Fiber {
  ucontext_t context{};
  std::vector<char> stack = std::vector<char>(1 << 15);
  bool has_ended = false;
};
std::vector<Fiber> fibers;
ucontext_t scheduler;
const std::function<void()>* body = nullptr;

void resume(unsigned thread) {
  threadIdx = dim3(thread, 0, 0);
  swapcontext(&scheduler, &fibers[thread].context);
}

void begin(unsigned thread) {
  Fiber& fiber = fibers[thread];
  getcontext(&fiber.context);
  fiber.context.uc_stack = {fiber.stack.data(), 0, fiber.stack.size()};
  fiber.context.uc_link = &scheduler;
  fiber.has_ended = false;
  makecontext(
      &fiber.context,
      [] {
        (*body)();
        fibers[threadIdx.x].has_ended = true;
      },
      0);
  resume(thread);
}

// A kernel whose first thread meets no barrier needs no fibers.
void run_block() {
  if (fibers.size() < blockDim.x) fibers.resize(blockDim.x);
  begin(0);
  const bool has_barriers = !fibers[0].has_ended;
  for (unsigned thread = 1; thread < blockDim.x; ++thread) {
    threadIdx = dim3(thread, 0, 0);
    has_barriers ? begin(thread) : (*body)();
  }
  while (!fibers[0].has_ended) {
    for (unsigned thread = 0; thread < blockDim.x; ++thread) {
      if (fibers[thread].has_ended) fail("a thread has ended while others wait at a barrier");
      resume(thread);
    }
  }
}

cudaError_t allocate_on_host(void** pointer, size_t bytes) {
  if (bytes == 0) return cudaErrorInvalidValue;
  if (bytes > kCapacity) return cudaErrorMemoryAllocation;
  *pointer = std::memset(new char[bytes], kUnset, bytes);
  blocks[*pointer] = bytes;
  return cudaSuccess;
}

}  // namespace

void fail(const char* reason) {
  std::fprintf(stderr, "CUDA simulator: %s\n", reason);
  std::abort();
}

bool is_device_pointer(const void* pointer) { return pointer >= memory && pointer < memory + used; }

size_t live_allocations() { return blocks.size(); }

void enqueue(cudaStream_t stream, const std::function<void()>& work) {
  queues[stream].push_back(work);
}

cudaError_t enqueue_grid(dim3 grid, dim3 block, cudaStream_t stream,
                         const std::function<void()>& thread) {
  if (grid.x < 1 || block.x < 1 || block.x > 1024) return cudaErrorInvalidConfiguration;
  enqueue(stream, [=] {
    gridDim = grid;
    blockDim = block;
    body = &thread;
    for (blockIdx = dim3(0, 0, 0); blockIdx.x < grid.x; ++blockIdx.x) run_block();
  });
  return cudaSuccess;
}

}  // namespace simulator

using namespace simulator;

void __syncthreads() { swapcontext(&fibers[threadIdx.x].context, &scheduler); }

cudaError_t cudaGetDeviceCount(int* count) {
  *count = 1;
  return cudaSuccess;
}

const char* cudaGetErrorString(cudaError_t error) {
  return error == cudaErrorMemoryAllocation ? "out of memory" : "another error";
}

cudaError_t cudaStreamCreate(cudaStream_t* stream) {
  *stream = static_cast<cudaStream_t>(std::malloc(1));
  return cudaSuccess;
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) {
  cudaStreamSynchronize(stream);
  queues.erase(stream);
  std::free(stream);
  return cudaSuccess;
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  const Access access;
  for (const auto& work : queues[stream]) work();
  queues[stream].clear();
  return cudaSuccess;
}

cudaError_t cudaDeviceSynchronize() {
  for (const auto& queue : queues) cudaStreamSynchronize(queue.first);
  return cudaSuccess;
}

cudaError_t cudaMalloc(void** pointer, size_t bytes) {
  if (bytes > kCapacity - used - 2 * kGuard) return cudaErrorMemoryAllocation;
  *pointer = memory + used;
  used += (bytes / kGuard + 2) * kGuard;
  blocks[*pointer] = bytes;
  const Access access;
  std::memset(*pointer, kUnset, bytes + kGuard);
  return cudaSuccess;
}

cudaError_t cudaMallocHost(void** pointer, size_t bytes) {
  return allocate_on_host(pointer, bytes);
}

cudaError_t cudaMallocManaged(void** pointer, size_t bytes, unsigned /*flags*/) {
  return allocate_on_host(pointer, bytes);
}

cudaError_t cudaFree(void* pointer) {
  if (pointer == nullptr) return cudaSuccess;
  if (!blocks.contains(pointer)) fail("a pointer is freed that was not allocated");
  cudaDeviceSynchronize();
  const Access access;
  const char* end = static_cast<char*>(pointer) + blocks[pointer];
  blocks.erase(pointer);
  if (!is_device_pointer(pointer)) {
    delete[] static_cast<char*>(pointer);
  } else if (std::count(end, end + kGuard, kUnset) != kGuard) {
    fail("memory was written beyond its end");
  }
  return cudaSuccess;
}

cudaError_t cudaFreeHost(void* pointer) { return cudaFree(pointer); }

cudaError_t cudaMemcpyAsync(void* to, const void* from, size_t bytes, cudaMemcpyKind /*kind*/,
                            cudaStream_t stream) {
  enqueue(stream, [=] { std::memcpy(to, from, bytes); });
  return cudaSuccess;
}

cudaError_t cudaMemsetAsync(void* to, int value, size_t bytes, cudaStream_t stream) {
  enqueue(stream, [=] { std::memset(to, value, bytes); });
  return cudaSuccess;
}
