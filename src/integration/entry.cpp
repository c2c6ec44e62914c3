#include "integration/entry.hpp"

#include "core/vector_access.hpp"
#include "integration/tolerances.hpp"

namespace gnomon {

int Entry::need_usable(const char* name, N_Vector v, bool needs_product) const {
  if (v == nullptr)
    return reporter.report(flag::kIllegalInput, function, "%s = NULL illegal.", name);
  const _generic_N_Vector_Ops& ops = *v->ops;
  const std::pair<bool, const char*> required[] = {
      {ops.nvclone != nullptr, "N_VClone"},
      {ops.nvdestroy != nullptr, "N_VDestroy"},
      {ops.nvlinearsum != nullptr, "N_VLinearSum"},
      {ops.nvconst != nullptr, "N_VConst"},
      {ops.nvprod != nullptr || !needs_product, "N_VProd"},
      {ops.nvdiv != nullptr, "N_VDiv"},
      {ops.nvscale != nullptr, "N_VScale"},
      {ops.nvabs != nullptr, "N_VAbs"},
      {ops.nvinv != nullptr, "N_VInv"},
      {ops.nvaddconst != nullptr, "N_VAddConst"},
      {ops.nvmaxnorm != nullptr, "N_VMaxNorm"},
      {ops.nvwrmsnorm != nullptr, "N_VWrmsNorm"}};
  for (const auto& [present, operation] : required) {
    if (present) continue;
    return reporter.report(flag::kIllegalInput, function,
                           "A required vector operation is not implemented. %s lacks %s.", name,
                           operation);
  }
  return matches_pattern(reporter, flag::kIllegalInput, function, name, v, v) ? 0
                                                                              : flag::kIllegalInput;
}

int Entry::need_usable_state(N_Vector y0, bool needs_product) const {
  if (const int flag = need_usable("y0", y0, needs_product)) return flag;
  if (length_if_known(y0) != 0) return 0;
  return refuse(flag::kIllegalInput, "y0 has no elements: there is nothing to integrate.");
}

int watch_roots(const Entry& entry, RootFinder& roots, int count, RootFinder::Function g,
                void* data) {
  if (count > 0 && g == nullptr) return entry.refuse(flag::kIllegalInput, "g = NULL illegal.");
  return roots.watch(count, g, data) ? 0 : entry.refuse(entry.reporter.memory_flag, kOutOfMemory);
}

int set_root_directions(const Entry& entry, RootFinder& roots, const int* directions) {
  if (roots.count() == 0)
    return entry.refuse(flag::kIllegalInput, "Rootfinding was not initialized.");
  if (directions == nullptr) return entry.refuse(flag::kIllegalInput, "rootdir = NULL illegal.");
  std::copy_n(directions, roots.count(), roots.directions().begin());
  return 0;
}

int get_crossings(const Entry& entry, const RootFinder& roots, int* crossings) {
  if (crossings == nullptr && roots.count() > 0)
    return entry.refuse(flag::kIllegalInput, "rootsfound = NULL illegal.");
  std::ranges::copy(roots.crossings(), crossings);
  return 0;
}

}  // namespace gnomon
