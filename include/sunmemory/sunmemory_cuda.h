/** @file
 * The memory helper for host, pinned, device and managed memory.
 */
#ifndef GNOMON_SUNMEMORY_CUDA_H
#define GNOMON_SUNMEMORY_CUDA_H

#include <cuda_runtime.h>
#include <sundials/sundials_memory.h>

#ifdef __cplusplus
extern "C" {
#endif

/** NULL, with a message, if there is no device. */
SUNDIALS_EXPORT SUNMemoryHelper SUNMemoryHelper_Cuda(SUNContext sunctx);

/** @name The operations of sundials_memory.h
 * `queue` points to a cudaStream_t, or is NULL for the default stream.
 * @{ */
SUNDIALS_EXPORT int SUNMemoryHelper_Alloc_Cuda(SUNMemoryHelper helper, SUNMemory* memptr,
                                               size_t memsize, SUNMemoryType mem_type, void* queue);
SUNDIALS_EXPORT int SUNMemoryHelper_Dealloc_Cuda(SUNMemoryHelper helper, SUNMemory mem,
                                                 void* queue);
SUNDIALS_EXPORT int SUNMemoryHelper_Copy_Cuda(SUNMemoryHelper helper, SUNMemory dst, SUNMemory src,
                                              size_t memory_size, void* queue);
SUNDIALS_EXPORT int SUNMemoryHelper_CopyAsync_Cuda(SUNMemoryHelper helper, SUNMemory dst,
                                                   SUNMemory src, size_t memory_size, void* queue);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
