#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>

namespace gnomon {

// Asks for huge pages under arrays of `each` bytes: a pass over them then takes far fewer faults
// and misses of the page table. Small ones are left alone, since such a page counts in full once it
// is touched.
inline void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] size_t bytes,
                              [[maybe_unused]] size_t each) {
#ifdef MADV_HUGEPAGE
  constexpr size_t kHugePage = size_t{2} << 20;
  if (block == nullptr || each < 2 * kHugePage) return;
  const size_t gap = -reinterpret_cast<uintptr_t>(block) % kHugePage;
  madvise(static_cast<char*>(block) + gap, (bytes - gap) / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace gnomon
