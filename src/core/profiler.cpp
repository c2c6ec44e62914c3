#include <sundials/sundials_profiler.h>

#include <cstring>
#include <span>

#include "core/diagnostics.hpp"
#include "core/memory.hpp"
#include "core/system.hpp"

using gnomon::given;

struct _SUNProfiler {
  struct Region {
    char* name;
    double seconds;
    double entered_at;
    long count;
    long depth;  // a region that recurs is timed from its outermost entry
  };

  char* title;
  double started_at;
  Region* sorted;  // by name
  size_t count;

  std::span<Region> regions() const { return {sorted, count}; }
};

namespace {

using Region = _SUNProfiler::Region;

bool by_name(const Region& region, const char* name) { return std::strcmp(region.name, name) < 0; }

size_t position_of(SUNProfiler p, const char* name) {
  return static_cast<size_t>(std::lower_bound(p->sorted, p->sorted + p->count, name, by_name) -
                             p->sorted);
}

Region* find(SUNProfiler p, const char* name) {
  const size_t at = position_of(p, name);
  return at < p->count && std::strcmp(p->sorted[at].name, name) == 0 ? &p->sorted[at] : nullptr;
}

Region* insert(SUNProfiler p, const char* name) {
  auto* grown = static_cast<Region*>(std::realloc(p->sorted, (p->count + 1) * sizeof(Region)));
  if (grown == nullptr) return nullptr;
  p->sorted = grown;
  char* copy = gnomon::duplicate(name);
  if (copy == nullptr) return nullptr;
  Region* slot = grown + position_of(p, name);
  std::move_backward(slot, grown + p->count, grown + p->count + 1);
  ++p->count;
  *slot = {copy, 0, 0, 0, 0};
  return slot;
}

}  // namespace

int SUNProfiler_Create(void* /*comm*/, const char* title, SUNProfiler* p) {
  if (!given(__func__, title, p)) return -1;
  *p = gnomon::allocate<_SUNProfiler>();
  if (*p != nullptr) {
    (*p)->title = gnomon::duplicate(title);
    (*p)->started_at = gnomon::seconds_now();
    if ((*p)->title != nullptr) return 0;
  }
  SUNProfiler_Free(p);
  return gnomon::refuse(-1, __func__, gnomon::kOutOfMemory);
}

int SUNProfiler_Free(SUNProfiler* p) {
  if (p == nullptr || *p == nullptr) return 0;
  for (const Region& region : (*p)->regions()) std::free(region.name);
  std::free((*p)->sorted);
  std::free((*p)->title);
  std::free(*p);
  *p = nullptr;
  return 0;
}

// A null profiler is what a context gives when profiling is off, so it earns no message.
int SUNProfiler_Begin(SUNProfiler p, const char* name) {
  if (p == nullptr || !given(__func__, name)) return -1;
  Region* region = find(p, name);
  if (region == nullptr) region = insert(p, name);
  if (region == nullptr) return gnomon::refuse(-1, __func__, gnomon::kOutOfMemory);
  ++region->count;
  if (region->depth++ == 0) region->entered_at = gnomon::seconds_now();
  return 0;
}

int SUNProfiler_End(SUNProfiler p, const char* name) {
  if (p == nullptr || !given(__func__, name)) return -1;
  Region* region = find(p, name);
  if (region == nullptr || region->depth == 0) {
    gnomon::complain(__func__, "The region \"%s\" was not begun.", name);
    return -1;
  }
  if (--region->depth == 0) region->seconds += gnomon::seconds_now() - region->entered_at;
  return 0;
}

int SUNProfiler_Print(SUNProfiler p, FILE* fp) {
  if (p == nullptr || !given(__func__, fp)) return -1;
  const double total = gnomon::seconds_now() - p->started_at;
  gnomon::print(fp, "\nProfile: %s (%.6f s in all)\n%-40s %8s %14s %10s\n", p->title, total,
                "region", "share", "seconds", "count");
  std::ranges::sort(p->regions(), std::ranges::greater(), &Region::seconds);
  for (const Region& region : p->regions()) {
    gnomon::print(fp, "%-40s %7.2f%% %14.6f %10ld\n", region.name,
                  total > 0 ? 100 * region.seconds / total : 0, region.seconds, region.count);
  }
  std::ranges::sort(p->regions(),
                    [](const Region& a, const Region& b) { return by_name(a, b.name); });
  return 0;
}

int SUNProfiler_Reset(SUNProfiler p) {
  if (p == nullptr) return -1;
  p->started_at = gnomon::seconds_now();
  for (Region& region : p->regions()) region = {region.name, 0, p->started_at, 0, region.depth};
  return 0;
}

SUNErrCode GnV7_SUNProfiler_Create(SUNComm /*comm*/, const char* title, SUNProfiler* p) {
  if (!given("SUNProfiler_Create", title, p)) return SUN_ERR_ARG_CORRUPT;
  return SUNProfiler_Create(nullptr, title, p) == 0 ? SUN_SUCCESS : SUN_ERR_MALLOC_FAIL;
}

SUNErrCode SUNProfiler_GetTimerResolution(SUNProfiler p, double* resolution) {
  if (!given(__func__, p, resolution)) return SUN_ERR_ARG_CORRUPT;
  *resolution = gnomon::clock_resolution();
  return SUN_SUCCESS;
}

SUNErrCode SUNProfiler_GetElapsedTime(SUNProfiler p, const char* name, double* time) {
  if (!given(__func__, p, name, time)) return SUN_ERR_ARG_CORRUPT;
  const Region* region = find(p, name);
  if (region == nullptr)
    return gnomon::refuse(SUN_ERR_PROFILER_MAPKEYNOTFOUND, __func__,
                          "There is no region of that name.");
  *time = region->seconds;
  return SUN_SUCCESS;
}
