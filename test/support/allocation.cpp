// The linker sends the library's allocations here.
#include "support/support.hpp"

namespace {

thread_local test::Allocations* watcher = nullptr;

bool refused() { return watcher != nullptr && watcher->refuses_next(); }

}  // namespace

test::Allocations::Allocations(long failing) : failing_(failing) { watcher = this; }
test::Allocations::~Allocations() { watcher = nullptr; }

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" {
void* __real_malloc(size_t size);
void* __real_calloc(size_t count, size_t size);
void* __real_realloc(void* block, size_t size);
void* __real_aligned_alloc(size_t alignment, size_t size);

void* __wrap_malloc(size_t size) { return refused() ? nullptr : __real_malloc(size); }
void* __wrap_calloc(size_t count, size_t size) {
  return refused() ? nullptr : __real_calloc(count, size);
}
void* __wrap_realloc(void* block, size_t size) {
  return refused() ? nullptr : __real_realloc(block, size);
}
void* __wrap_aligned_alloc(size_t alignment, size_t size) {
  return refused() ? nullptr : __real_aligned_alloc(alignment, size);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
