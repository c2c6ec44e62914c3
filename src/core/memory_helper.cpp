#include <sundials/sundials_memory.h>

#include "core/handle.hpp"

using gnomon::call_required;
using gnomon::given;
using gnomon::implements;
using HelperOps = _SUNMemoryHelper_Ops;

namespace {

void* queue_of(SUNMemoryHelper helper, void* given_queue) {
  return given_queue == nullptr && helper != nullptr && gnomon::has_long_table(helper)
             ? helper->queue
             : given_queue;
}

}  // namespace

SUNMemory SUNMemoryNewEmpty() {
  auto* memory = gnomon::allocate<_SUNMemory>();
  return memory != nullptr ? memory : gnomon::refuse(nullptr, __func__, gnomon::kOutOfMemory);
}

SUNMemory SUNMemoryHelper_Wrap(void* ptr, SUNMemoryType mem_type) {
  SUNMemory memory = SUNMemoryNewEmpty();
  if (memory != nullptr) *memory = {ptr, mem_type, SUNFALSE, 0, 1};
  return memory;
}

SUNMemory SUNMemoryHelper_Alias(SUNMemory mem) {
  return given(__func__, mem) ? SUNMemoryHelper_Wrap(mem->ptr, mem->type) : nullptr;
}

SUNMemoryHelper SUNMemoryHelper_NewEmpty(SUNContext sunctx) {
  return gnomon::new_handle<SUNMemoryHelper>(__func__, sunctx);
}

int SUNMemoryHelper_CopyOps(SUNMemoryHelper src, SUNMemoryHelper dst) {
  return gnomon::copy_ops(__func__, src, dst, offsetof(HelperOps, allocstrided));
}

sunbooleantype SUNMemoryHelper_ImplementsRequiredOps(SUNMemoryHelper helper) {
  return implements<&HelperOps::alloc>(helper) && implements<&HelperOps::dealloc>(helper) &&
         implements<&HelperOps::copy>(helper);
}

int SUNMemoryHelper_Alloc(SUNMemoryHelper helper, SUNMemory* memptr, size_t mem_size,
                          SUNMemoryType mem_type, void* queue) {
  return call_required<&HelperOps::alloc>(__func__, -1, helper, memptr, mem_size, mem_type,
                                          queue_of(helper, queue));
}

int SUNMemoryHelper_Dealloc(SUNMemoryHelper helper, SUNMemory mem, void* queue) {
  return mem == nullptr ? 0
                        : call_required<&HelperOps::dealloc>(__func__, -1, helper, mem,
                                                             queue_of(helper, queue));
}

int SUNMemoryHelper_Copy(SUNMemoryHelper helper, SUNMemory dst, SUNMemory src, size_t mem_size,
                         void* queue) {
  return call_required<&HelperOps::copy>(__func__, -1, helper, dst, src, mem_size,
                                         queue_of(helper, queue));
}

int SUNMemoryHelper_CopyAsync(SUNMemoryHelper helper, SUNMemory dst, SUNMemory src, size_t mem_size,
                              void* queue) {
  if (implements<&HelperOps::copyasync>(helper))
    return helper->ops->copyasync(helper, dst, src, mem_size, queue_of(helper, queue));
  return SUNMemoryHelper_Copy(helper, dst, src, mem_size, queue_of(helper, queue));
}

SUNMemoryHelper SUNMemoryHelper_Clone(SUNMemoryHelper helper) {
  if (!given(__func__, helper) || !given(__func__, helper->ops)) return nullptr;
  if (helper->ops->clone != nullptr) return helper->ops->clone(helper);
  if (helper->content != nullptr) {
    return gnomon::refuse(nullptr, __func__, "A helper with content needs a clone operation.");
  }
  SUNMemoryHelper clone = gnomon::new_handle<SUNMemoryHelper>(__func__, helper->sunctx);
  if (clone != nullptr) SUNMemoryHelper_CopyOps(helper, clone);
  return clone;
}

int SUNMemoryHelper_Destroy(SUNMemoryHelper helper) {
  if (implements<&HelperOps::destroy>(helper)) return helper->ops->destroy(helper);
  if (helper != nullptr && helper->content != nullptr) {
    return gnomon::refuse(-1, __func__, "A helper with content needs a destroy operation.");
  }
  gnomon::free_empty(helper);
  return 0;
}

SUNMemory GnV7_SUNMemoryNewEmpty(SUNContext /*sunctx*/) {
  return SUNMemoryHelper_Wrap(nullptr, SUNMEMTYPE_HOST);
}

SUNMemory GnV7_SUNMemoryHelper_Wrap(SUNMemoryHelper /*helper*/, void* ptr, SUNMemoryType mem_type) {
  return SUNMemoryHelper_Wrap(ptr, mem_type);
}

SUNMemory GnV7_SUNMemoryHelper_Alias(SUNMemoryHelper /*helper*/, SUNMemory mem) {
  return SUNMemoryHelper_Alias(mem);
}

SUNErrCode SUNMemoryHelper_AllocStrided(SUNMemoryHelper helper, SUNMemory* memptr, size_t mem_size,
                                        size_t stride, SUNMemoryType mem_type, void* queue) {
  return call_required<&HelperOps::allocstrided, int>(__func__, SUN_ERR_NOT_IMPLEMENTED, helper,
                                                      memptr, mem_size, stride, mem_type,
                                                      queue_of(helper, queue));
}

SUNErrCode SUNMemoryHelper_GetAllocStats(SUNMemoryHelper helper, SUNMemoryType mem_type,
                                         unsigned long* num_allocations,
                                         unsigned long* num_deallocations, size_t* bytes_allocated,
                                         size_t* bytes_high_watermark) {
  return call_required<&HelperOps::getallocstats, int>(__func__, SUN_ERR_NOT_IMPLEMENTED, helper,
                                                       mem_type, num_allocations, num_deallocations,
                                                       bytes_allocated, bytes_high_watermark);
}

SUNErrCode SUNMemoryHelper_SetDefaultQueue(SUNMemoryHelper helper, void* queue) {
  if (!given(__func__, helper)) return SUN_ERR_ARG_CORRUPT;
  helper->queue = queue;
  return SUN_SUCCESS;
}
