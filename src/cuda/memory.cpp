#include <sunmemory/sunmemory_cuda.h>

#include <cstring>

#include "core/handle.hpp"
#include "cuda/device.hpp"

using gnomon::given;
using gnomon::cuda::succeeds;

namespace {

bool is_on_host(SUNMemory memory) {
  return memory->type == SUNMEMTYPE_HOST || memory->type == SUNMEMTYPE_PINNED;
}

cudaStream_t stream_of(void* queue) {
  return queue != nullptr ? *static_cast<cudaStream_t*>(queue) : nullptr;
}

// cudaMallocManaged refuses a size of zero.
bool acquire(const char* function, _SUNMemory& memory, size_t bytes) {
  bytes = std::max<size_t>(bytes, 1);
  switch (memory.type) {
    case SUNMEMTYPE_HOST:
      memory.ptr = gnomon::allocate<char>(static_cast<int64_t>(bytes));
      return memory.ptr != nullptr || gnomon::refuse(false, function, gnomon::kOutOfMemory);
    case SUNMEMTYPE_PINNED: return succeeds(function, cudaMallocHost(&memory.ptr, bytes));
    case SUNMEMTYPE_DEVICE: return succeeds(function, cudaMalloc(&memory.ptr, bytes));
    case SUNMEMTYPE_UVM:
      return succeeds(function, cudaMallocManaged(&memory.ptr, bytes, cudaMemAttachGlobal));
  }
  return gnomon::refuse(false, function, "There is no such type of memory.");
}

int copy(const char* function, SUNMemory to, SUNMemory from, size_t bytes, void* queue,
         bool waits) {
  if (!given(function, to, from)) return -1;
  if (bytes == 0 || to->ptr == from->ptr) return 0;
  if (!given(function, to->ptr, from->ptr)) return -1;
  if (is_on_host(to) && is_on_host(from)) {
    std::memmove(to->ptr, from->ptr, bytes);
    return 0;
  }
  const bool done = succeeds(function, cudaMemcpyAsync(to->ptr, from->ptr, bytes, cudaMemcpyDefault,
                                                       stream_of(queue))) &&
                    (!waits || succeeds(function, cudaStreamSynchronize(stream_of(queue))));
  return done ? 0 : -1;
}

}  // namespace

SUNMemoryHelper SUNMemoryHelper_Cuda(SUNContext sunctx) {
  if (!gnomon::cuda::need_device(__func__)) return nullptr;
  _SUNMemoryHelper_Ops ops = {};
  ops.alloc = SUNMemoryHelper_Alloc_Cuda;
  ops.dealloc = SUNMemoryHelper_Dealloc_Cuda;
  ops.copy = SUNMemoryHelper_Copy_Cuda;
  ops.copyasync = SUNMemoryHelper_CopyAsync_Cuda;
  return gnomon::new_handle<SUNMemoryHelper>(__func__, sunctx, ops);
}

int SUNMemoryHelper_Alloc_Cuda(SUNMemoryHelper /*helper*/, SUNMemory* memptr, size_t memsize,
                               SUNMemoryType mem_type, void* /*queue*/) {
  if (!given(__func__, memptr) || (*memptr = SUNMemoryHelper_Wrap(nullptr, mem_type)) == nullptr)
    return -1;
  (*memptr)->own = SUNTRUE;
  if (acquire(__func__, **memptr, memsize)) return 0;
  std::free(*memptr);
  *memptr = nullptr;
  return -1;
}

int SUNMemoryHelper_Dealloc_Cuda(SUNMemoryHelper /*helper*/, SUNMemory mem, void* /*queue*/) {
  if (mem == nullptr) return 0;
  cudaError_t result = cudaSuccess;
  if (mem->own && mem->type == SUNMEMTYPE_HOST) {
    std::free(mem->ptr);
  } else if (mem->own) {
    result = mem->type == SUNMEMTYPE_PINNED ? cudaFreeHost(mem->ptr) : cudaFree(mem->ptr);
  }
  std::free(mem);
  // At the end of a program the run-time library may have released everything already.
  return result == cudaErrorCudartUnloading || succeeds(__func__, result) ? 0 : -1;
}

int SUNMemoryHelper_Copy_Cuda(SUNMemoryHelper /*helper*/, SUNMemory dst, SUNMemory src,
                              size_t memory_size, void* queue) {
  return copy(__func__, dst, src, memory_size, queue, true);
}

int SUNMemoryHelper_CopyAsync_Cuda(SUNMemoryHelper /*helper*/, SUNMemory dst, SUNMemory src,
                                   size_t memory_size, void* queue) {
  return copy(__func__, dst, src, memory_size, queue, false);
}
