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
};

struct _SUNMemoryHelper {
  void* content;
  SUNMemoryHelper_Ops ops;
  SUNContext sunctx;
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
};

/** A block that points nowhere yet. */
SUNDIALS_EXPORT SUNMemory SUNMemoryNewEmpty(void);
/** A block that shares the data of `mem` without owning it. */
SUNDIALS_EXPORT SUNMemory SUNMemoryHelper_Alias(SUNMemory mem);
/** A block around the caller's data, which it does not own. */
SUNDIALS_EXPORT SUNMemory SUNMemoryHelper_Wrap(void* ptr, SUNMemoryType mem_type);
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

#ifdef __cplusplus
}
#endif

#endif
