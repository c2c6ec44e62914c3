#include "arkode/tables/registry.hpp"

#include <arkode/arkode_arkstep.h>

#include <algorithm>
#include <cstring>

namespace gnomon::arkode {
namespace {

constexpr MethodPair kPairs[] = {{ARKODE_ARK324L2SA_ERK_4_2_3, ARKODE_ARK324L2SA_DIRK_4_2_3},
                                 {ARKODE_ARK436L2SA_ERK_6_3_4, ARKODE_ARK436L2SA_DIRK_6_3_4},
                                 {ARKODE_ARK548L2SA_ERK_8_4_5, ARKODE_ARK548L2SA_DIRK_8_4_5},
                                 {ARKODE_ARK437L2SA_ERK_7_3_4, ARKODE_ARK437L2SA_DIRK_7_3_4},
                                 {ARKODE_ARK548L2SAb_ERK_8_4_5, ARKODE_ARK548L2SAb_DIRK_8_4_5}};

// The entry for `order`, in a list that starts at the order `lowest`.
int nearest(std::initializer_list<int> ids, int lowest, int order) {
  return ids.begin()[std::clamp(order, lowest, lowest + static_cast<int>(ids.size()) - 1) - lowest];
}

}  // namespace

const Method* find_method(std::span<const Method> methods, int id) {
  const auto found = std::ranges::find(methods, id, &Method::id);
  return found != methods.end() ? &*found : nullptr;
}

const Method* find_method(std::span<const Method> methods, const char* name) {
  const auto found = std::ranges::find_if(methods, [&](const Method& method) {
    return name != nullptr && std::strcmp(method.name, name) == 0;
  });
  return found != methods.end() ? &*found : nullptr;
}

std::optional<MethodPair> method_for(bool has_explicit, bool has_implicit, size_t i) {
  if (!has_implicit && i < explicit_methods().size())
    return {{explicit_methods()[i].id, ARKODE_DIRK_NONE}};
  if (!has_explicit && i < implicit_methods().size())
    return {{ARKODE_ERK_NONE, implicit_methods()[i].id}};
  if (!has_explicit || !has_implicit || i >= std::size(kPairs) + added_pair_parts(true).size())
    return {};
  if (i < std::size(kPairs)) return kPairs[i];
  const int id = added_pair_parts(true)[i - std::size(kPairs)].id;
  return {{id, id}};
}

const char* name_of(MethodPair ids) {
  return ids.implicit_id >= 0 ? find_table(true, ids.implicit_id)->name
                              : find_table(false, ids.explicit_id)->name;
}

MethodPair default_pair(bool has_explicit, bool has_implicit, int order) {
  if (has_explicit && has_implicit) return kPairs[std::clamp(order, 3, 5) - 3];
  if (has_implicit) {
    return {ARKODE_ERK_NONE, nearest({ARKSTEP_DEFAULT_DIRK_2, ARKSTEP_DEFAULT_DIRK_3,
                                      ARKSTEP_DEFAULT_DIRK_4, ARKSTEP_DEFAULT_DIRK_5},
                                     2, order)};
  }
  return {nearest({ARKSTEP_DEFAULT_ERK_2, ARKSTEP_DEFAULT_ERK_3, ARKSTEP_DEFAULT_ERK_4,
                   ARKSTEP_DEFAULT_ERK_5, ARKSTEP_DEFAULT_ERK_6, ARKSTEP_DEFAULT_ERK_8,
                   ARKSTEP_DEFAULT_ERK_8},
                  2, order),
          ARKODE_DIRK_NONE};
}

int default_coupling(bool has_explicit, bool has_implicit, int order) {
  if (!has_implicit) return nearest({MRISTEP_DEFAULT_EXPL_3, MRISTEP_DEFAULT_EXPL_4}, 3, order);
  if (has_explicit)
    return nearest({MRISTEP_DEFAULT_IMEX_SD_3, MRISTEP_DEFAULT_IMEX_SD_4}, 3, order);
  return nearest({MRISTEP_DEFAULT_IMPL_SD_2, MRISTEP_DEFAULT_IMPL_SD_3, MRISTEP_DEFAULT_IMPL_SD_4},
                 2, order);
}

}  // namespace gnomon::arkode
