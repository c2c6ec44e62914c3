#include <sunmemory/sunmemory_system.h>

#include <cstring>

#include "core/handle.hpp"

using gnomon::given;
using gnomon::refuse;

namespace {
constexpr const char* kHostOnly = "The system helper serves SUNMEMTYPE_HOST only.";
}

SUNMemoryHelper SUNMemoryHelper_Sys(SUNContext sunctx) {
  _SUNMemoryHelper_Ops ops = {};
  ops.alloc = SUNMemoryHelper_Alloc_Sys;
  ops.dealloc = SUNMemoryHelper_Dealloc_Sys;
  ops.copy = SUNMemoryHelper_Copy_Sys;
  return gnomon::new_handle<SUNMemoryHelper>(__func__, sunctx, ops);
}

int SUNMemoryHelper_Alloc_Sys(SUNMemoryHelper /*helper*/, SUNMemory* memptr, size_t memsize,
                              SUNMemoryType mem_type, void* /*queue*/) {
  if (!given(__func__, memptr)) return -1;
  *memptr = nullptr;
  if (mem_type != SUNMEMTYPE_HOST) return refuse(-1, __func__, kHostOnly);
  void* data = gnomon::allocate<char>(static_cast<int64_t>(memsize));
  if (data == nullptr) return refuse(-1, __func__, gnomon::kOutOfMemory);
  *memptr = SUNMemoryHelper_Wrap(data, mem_type);
  if (*memptr == nullptr) {
    std::free(data);
    return -1;
  }
  (*memptr)->own = SUNTRUE;
  return 0;
}

int SUNMemoryHelper_Dealloc_Sys(SUNMemoryHelper /*helper*/, SUNMemory mem, void* /*queue*/) {
  if (mem == nullptr) return 0;
  if (mem->own && mem->ptr != nullptr) {
    if (mem->type != SUNMEMTYPE_HOST) return refuse(-1, __func__, kHostOnly);
    std::free(mem->ptr);
  }
  std::free(mem);
  return 0;
}

int SUNMemoryHelper_Copy_Sys(SUNMemoryHelper /*helper*/, SUNMemory dst, SUNMemory src,
                             size_t memory_size, void* /*queue*/) {
  if (!given(__func__, dst, src) || !given(__func__, dst->ptr, src->ptr)) return -1;
  if (dst->type != SUNMEMTYPE_HOST || src->type != SUNMEMTYPE_HOST)
    return refuse(-1, __func__, kHostOnly);
  std::memmove(dst->ptr, src->ptr, memory_size);
  return 0;
}
