// The linker sends the library's allocations here.
#include "support/support.hpp"

namespace {

thread_local test::Allocations* watcher = nullptr;

bool refused(size_t size) { return watcher != nullptr && watcher->refuses(size); }

}  // namespace

test::Allocations::Allocations(long failing, size_t bytes) : failing_(failing), bytes_left_(bytes) {
  watcher = this;
}
test::Allocations::~Allocations() { watcher = nullptr; }

// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" {
void* __real_malloc(size_t size);
void* __real_calloc(size_t count, size_t size);
void* __real_realloc(void* block, size_t size);
void* __real_aligned_alloc(size_t alignment, size_t size);

void* __wrap_malloc(size_t size) { return refused(size) ? nullptr : __real_malloc(size); }
void* __wrap_calloc(size_t count, size_t size) {
  return refused(count * size) ? nullptr : __real_calloc(count, size);
}
void* __wrap_realloc(void* block, size_t size) {
  return refused(size) ? nullptr : __real_realloc(block, size);
}
void* __wrap_aligned_alloc(size_t alignment, size_t size) {
  return refused(size) ? nullptr : __real_aligned_alloc(alignment, size);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
