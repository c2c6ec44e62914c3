// The memory helper over malloc. In generation 7 it has counts as its content.
#include <sunmemory/sunmemory_system.h>

#include <cstring>

#include "core/handle.hpp"

using namespace gnomon;

namespace {

constexpr const char* kHostOnly = "The system helper serves SUNMEMTYPE_HOST only.";

struct Counts {
  unsigned long allocations;
  unsigned long deallocations;
  size_t bytes;
  size_t most_bytes;
};

// A program may borrow these operations for a helper with content of its own.
Counts* counts_of(SUNMemoryHelper helper) {
  return helper != nullptr && helper->ops->destroy == SUNMemoryHelper_Destroy_Sys
             ? static_cast<Counts*>(helper->content)
             : nullptr;
}

}  // namespace

SUNMemoryHelper SUNMemoryHelper_Sys(SUNContext sunctx) {
  _SUNMemoryHelper_Ops ops = {};
  ops.alloc = SUNMemoryHelper_Alloc_Sys;
  ops.dealloc = SUNMemoryHelper_Dealloc_Sys;
  ops.copy = SUNMemoryHelper_Copy_Sys;
  if (!generation_of(sunctx).has_long_tables)
    return new_handle<SUNMemoryHelper>(__func__, sunctx, ops);
  ops.clone = SUNMemoryHelper_Clone_Sys;
  ops.destroy = SUNMemoryHelper_Destroy_Sys;
  ops.allocstrided = SUNMemoryHelper_AllocStrided_Sys;
  ops.getallocstats = SUNMemoryHelper_GetAllocStats_Sys;
  return new_handle<SUNMemoryHelper, Counts>(__func__, sunctx, ops);
}

SUNMemoryHelper SUNMemoryHelper_Clone_Sys(SUNMemoryHelper helper) {
  return given(__func__, helper) ? SUNMemoryHelper_Sys(helper->sunctx) : nullptr;
}

SUNErrCode SUNMemoryHelper_Destroy_Sys(SUNMemoryHelper helper) {
  free_with_content(helper);
  return SUN_SUCCESS;
}

int SUNMemoryHelper_Alloc_Sys(SUNMemoryHelper helper, SUNMemory* memptr, size_t memsize,
                              SUNMemoryType mem_type, void* /*queue*/) {
  if (!given(__func__, memptr)) return -1;
  *memptr = nullptr;
  if (mem_type != SUNMEMTYPE_HOST) return refuse(-1, {__func__, helper}, kHostOnly);
  void* data = allocate<char>(static_cast<int64_t>(memsize));
  if (data == nullptr) return refuse(-1, {__func__, helper}, kOutOfMemory);
  *memptr = SUNMemoryHelper_Wrap(data, mem_type);
  if (*memptr == nullptr) {
    std::free(data);
    return -1;
  }
  (*memptr)->own = SUNTRUE;
  (*memptr)->bytes = memsize;
  if (Counts* counts = counts_of(helper)) {
    ++counts->allocations;
    counts->most_bytes = std::max(counts->most_bytes, counts->bytes += memsize);
  }
  return 0;
}

SUNErrCode SUNMemoryHelper_AllocStrided_Sys(SUNMemoryHelper helper, SUNMemory* memptr,
                                            size_t mem_size, size_t stride, SUNMemoryType mem_type,
                                            void* queue) {
  if (SUNMemoryHelper_Alloc_Sys(helper, memptr, mem_size, mem_type, queue) != 0)
    return SUN_ERR_MEM_FAIL;
  (*memptr)->stride = stride;
  return SUN_SUCCESS;
}

int SUNMemoryHelper_Dealloc_Sys(SUNMemoryHelper helper, SUNMemory mem, void* /*queue*/) {
  if (mem == nullptr) return 0;
  if (mem->own && mem->ptr != nullptr) {
    if (mem->type != SUNMEMTYPE_HOST) return refuse(-1, {__func__, helper}, kHostOnly);
    if (Counts* counts = counts_of(helper)) {
      ++counts->deallocations;
      counts->bytes -= std::min(counts->bytes, mem->bytes);
    }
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

SUNErrCode SUNMemoryHelper_GetAllocStats_Sys(SUNMemoryHelper helper, SUNMemoryType mem_type,
                                             unsigned long* num_allocations,
                                             unsigned long* num_deallocations,
                                             size_t* bytes_allocated,
                                             size_t* bytes_high_watermark) {
  const Counts* counts = counts_of(helper);
  if (!given(__func__, counts, num_allocations, num_deallocations, bytes_allocated,
             bytes_high_watermark))
    return SUN_ERR_ARG_CORRUPT;
  if (mem_type != SUNMEMTYPE_HOST)
    return refuse_for(helper, SUN_ERR_ARG_INCOMPATIBLE, __func__, kHostOnly);
  *num_allocations = counts->allocations;
  *num_deallocations = counts->deallocations;
  *bytes_allocated = counts->bytes;
  *bytes_high_watermark = counts->most_bytes;
  return SUN_SUCCESS;
}
