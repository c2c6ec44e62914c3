// The linker sends the library's allocations here.
#include "support/support.hpp"

namespace {

thread_local test::Allocations* watcher = nullptr;

template <class Allocate>
void* watched(size_t size, bool is_new, Allocate allocate) {
  if (watcher != nullptr && watcher->refuses(size)) return nullptr;
  void* block = allocate();
  if (watcher != nullptr && block != nullptr && is_new) watcher->add_live(1);
  return block;
}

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
void __real_free(void* block);

void* __wrap_malloc(size_t size) {
  return watched(size, true, [&] { return __real_malloc(size); });
}
void* __wrap_calloc(size_t count, size_t size) {
  return watched(count * size, true, [&] { return __real_calloc(count, size); });
}
void* __wrap_realloc(void* block, size_t size) {
  return watched(size, block == nullptr, [&] { return __real_realloc(block, size); });
}
#ifndef _WIN32
void* __real_aligned_alloc(size_t alignment, size_t size);
void* __wrap_aligned_alloc(size_t alignment, size_t size) {
  return watched(size, true, [&] { return __real_aligned_alloc(alignment, size); });
}
#endif
void __wrap_free(void* block) {
  if (watcher != nullptr && block != nullptr) watcher->add_live(-1);
  __real_free(block);
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
