/** @file
 * The memory helper for plain host memory.
 */
#ifndef GNOMON_SUNMEMORY_SYSTEM_H
#define GNOMON_SUNMEMORY_SYSTEM_H

#include <sundials/sundials_memory.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Makes a helper on malloc and free. It serves SUNMEMTYPE_HOST only. */
SUNDIALS_EXPORT SUNMemoryHelper SUNMemoryHelper_Sys(SUNContext sunctx);

/** @name The operations of sundials_memory.h
 * @{ */
SUNDIALS_EXPORT int SUNMemoryHelper_Alloc_Sys(SUNMemoryHelper helper, SUNMemory* memptr,
                                              size_t memsize, SUNMemoryType mem_type, void* queue);
SUNDIALS_EXPORT int SUNMemoryHelper_Dealloc_Sys(SUNMemoryHelper helper, SUNMemory mem, void* queue);
SUNDIALS_EXPORT int SUNMemoryHelper_Copy_Sys(SUNMemoryHelper helper, SUNMemory dst, SUNMemory src,
                                             size_t memory_size, void* queue);
/** @} */

#if GNOMON_API_6_7
/** @name More of its operations */
/** @{ */
SUNDIALS_EXPORT SUNErrCode SUNMemoryHelper_AllocStrided_Sys(SUNMemoryHelper helper,
                                                            SUNMemory* memptr, size_t mem_size,
                                                            size_t stride, SUNMemoryType mem_type,
                                                            void* queue);
SUNDIALS_EXPORT SUNErrCode SUNMemoryHelper_GetAllocStats_Sys(
    SUNMemoryHelper helper, SUNMemoryType mem_type, unsigned long* num_allocations,
    unsigned long* num_deallocations, size_t* bytes_allocated, size_t* bytes_high_watermark);
SUNDIALS_EXPORT SUNMemoryHelper SUNMemoryHelper_Clone_Sys(SUNMemoryHelper helper);
SUNDIALS_EXPORT SUNErrCode SUNMemoryHelper_Destroy_Sys(SUNMemoryHelper helper);
/** @} */
#endif

#ifdef __cplusplus
}
#endif

#endif
