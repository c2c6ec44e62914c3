/** @file
 * Blocks of host or device memory, and the helpers that manage them.
 */
#ifndef GNOMON_SUNDIALS_MEMORY_H
#define GNOMON_SUNDIALS_MEMORY_H

#include <stdlib.h>
#include <sundials/sundials_context.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  SUNMEMTYPE_HOST,
  SUNMEMTYPE_PINNED,
  SUNMEMTYPE_DEVICE,
  SUNMEMTYPE_UVM
} SUNMemoryType;

typedef struct _SUNMemory* SUNMemory;
typedef struct _SUNMemoryHelper_Ops* SUNMemoryHelper_Ops;
typedef struct _SUNMemoryHelper* SUNMemoryHelper;

struct _SUNMemory {
  void* ptr;
  SUNMemoryType type;
  sunbooleantype own; /**< Whether `ptr` is released with the block. */
#if GNOMON_API_6_7
  size_t bytes;
  size_t stride;
#endif
};

struct _SUNMemoryHelper {
  void* content;
  SUNMemoryHelper_Ops ops;
  SUNContext sunctx;
#if GNOMON_API_6_7
  void* queue; /**< For calls that give none. */
#endif
};

/** The first three are required. */
struct _SUNMemoryHelper_Ops {
  int (*alloc)(SUNMemoryHelper, SUNMemory* memptr, size_t mem_size, SUNMemoryType mem_type,
               void* queue);
  int (*dealloc)(SUNMemoryHelper, SUNMemory mem, void* queue);
  int (*copy)(SUNMemoryHelper, SUNMemory dst, SUNMemory src, size_t mem_size, void* queue);
  int (*copyasync)(SUNMemoryHelper, SUNMemory dst, SUNMemory src, size_t mem_size, void* queue);
  SUNMemoryHelper (*clone)(SUNMemoryHelper);
  int (*destroy)(SUNMemoryHelper);
#if GNOMON_API_6_7
  int (*allocstrided)(SUNMemoryHelper, SUNMemory* memptr, size_t mem_size, size_t stride,
                      SUNMemoryType mem_type, void* queue);
  int (*getallocstats)(SUNMemoryHelper, SUNMemoryType mem_type, unsigned long* num_allocations,
                       unsigned long* num_deallocations, size_t* bytes_allocated,
                       size_t* bytes_high_watermark);
#endif
};

#if GNOMON_API_6
/** A block that points nowhere yet. */
SUNDIALS_EXPORT SUNMemory SUNMemoryNewEmpty(void);
/** A block that shares the data of `mem` without owning it. */
SUNDIALS_EXPORT SUNMemory SUNMemoryHelper_Alias(SUNMemory mem);
/** A block around the caller's data, which it does not own. */
SUNDIALS_EXPORT SUNMemory SUNMemoryHelper_Wrap(void* ptr, SUNMemoryType mem_type);
#else
#define SUNMemoryNewEmpty GnV7_SUNMemoryNewEmpty
#define SUNMemoryHelper_Alias GnV7_SUNMemoryHelper_Alias
#define SUNMemoryHelper_Wrap GnV7_SUNMemoryHelper_Wrap
#endif
/** Allocates `mem_size` bytes. `queue` is the device's stream, or NULL. */
SUNDIALS_EXPORT int SUNMemoryHelper_Alloc(SUNMemoryHelper helper, SUNMemory* memptr,
                                          size_t mem_size, SUNMemoryType mem_type, void* queue);
/** Frees a block, and its data if it owns them. */
SUNDIALS_EXPORT int SUNMemoryHelper_Dealloc(SUNMemoryHelper helper, SUNMemory mem, void* queue);
/** Copies `mem_size` bytes and waits for the end. */
SUNDIALS_EXPORT int SUNMemoryHelper_Copy(SUNMemoryHelper helper, SUNMemory dst, SUNMemory src,
                                         size_t mem_size, void* queue);
/** Starts a copy; waits if the helper cannot copy in the background. */
SUNDIALS_EXPORT int SUNMemoryHelper_CopyAsync(SUNMemoryHelper helper, SUNMemory dst, SUNMemory src,
                                              size_t mem_size, void* queue);
/** A helper like this one; NULL if it has content but no `clone`. */
SUNDIALS_EXPORT SUNMemoryHelper SUNMemoryHelper_Clone(SUNMemoryHelper helper);
/** Frees a helper; -1 if it has content but no `destroy`. */
SUNDIALS_EXPORT int SUNMemoryHelper_Destroy(SUNMemoryHelper helper);
/** A helper with no content and no operations, for the caller to fill. */
SUNDIALS_EXPORT SUNMemoryHelper SUNMemoryHelper_NewEmpty(SUNContext sunctx);
/** Gives `dst` the operations of `src`. */
SUNDIALS_EXPORT int SUNMemoryHelper_CopyOps(SUNMemoryHelper src, SUNMemoryHelper dst);
/** Whether the helper can allocate, free and copy. */
SUNDIALS_EXPORT sunbooleantype SUNMemoryHelper_ImplementsRequiredOps(SUNMemoryHelper helper);

#if GNOMON_API_7
/** SUNMemoryNewEmpty of generation 7. */
SUNDIALS_EXPORT SUNMemory GnV7_SUNMemoryNewEmpty(SUNContext sunctx);
/** SUNMemoryHelper_Alias of generation 7. */
SUNDIALS_EXPORT SUNMemory GnV7_SUNMemoryHelper_Alias(SUNMemoryHelper helper, SUNMemory mem);
/** SUNMemoryHelper_Wrap of generation 7. */
SUNDIALS_EXPORT SUNMemory GnV7_SUNMemoryHelper_Wrap(SUNMemoryHelper helper, void* ptr,
                                                    SUNMemoryType mem_type);
/** Allocates a block that records its stride. */
SUNDIALS_EXPORT SUNErrCode SUNMemoryHelper_AllocStrided(SUNMemoryHelper helper, SUNMemory* memptr,
                                                        size_t mem_size, size_t stride,
                                                        SUNMemoryType mem_type, void* queue);
#endif
#if GNOMON_API_6_7
/** The helper's counts for one type of memory. */
SUNDIALS_EXPORT SUNErrCode SUNMemoryHelper_GetAllocStats(
    SUNMemoryHelper helper, SUNMemoryType mem_type, unsigned long* num_allocations,
    unsigned long* num_deallocations, size_t* bytes_allocated, size_t* bytes_high_watermark);
#endif
#if GNOMON_API_7
/** Sets the queue for calls that give NULL. */
SUNDIALS_EXPORT SUNErrCode SUNMemoryHelper_SetDefaultQueue(SUNMemoryHelper helper, void* queue);
#endif

#ifdef __cplusplus
}
#endif

#endif
