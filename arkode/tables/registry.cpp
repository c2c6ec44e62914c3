#include "arkode/tables/registry.hpp"

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_sprk.h>

#include <algorithm>
#include <cstring>

namespace gnomon::arkode {
namespace {

constexpr MethodPair kPairs[] = {{ARKODE_ARK324L2SA_ERK_4_2_3, ARKODE_ARK324L2SA_DIRK_4_2_3},
                                 {ARKODE_ARK436L2SA_ERK_6_3_4, ARKODE_ARK436L2SA_DIRK_6_3_4},
                                 {ARKODE_ARK548L2SA_ERK_8_4_5, ARKODE_ARK548L2SA_DIRK_8_4_5},
                                 {ARKODE_ARK437L2SA_ERK_7_3_4, ARKODE_ARK437L2SA_DIRK_7_3_4},
                                 {ARKODE_ARK548L2SAb_ERK_8_4_5, ARKODE_ARK548L2SAb_DIRK_8_4_5},
                                 {ARKODE_ARK2_ERK_3_1_2, ARKODE_ARK2_DIRK_3_1_2}};

// Default methods from the order `lowest` up.
struct Ladder {
  int lowest;
  std::initializer_list<int> ids;

  int nearest(int order) const {
    return ids
        .begin()[std::clamp(order, lowest, lowest + static_cast<int>(ids.size()) - 1) - lowest];
  }
};

// For problems with an explicit part, an implicit one, or both; for those the implicit table.
struct Ladders {
  Ladder explicit_only;
  Ladder implicit_only;
  Ladder additive;

  int nearest(bool has_explicit, bool has_implicit, int order) const {
    return (!has_implicit ? explicit_only : has_explicit ? additive : implicit_only).nearest(order);
  }
};

// By Generation::default_methods.
constexpr Ladders kDefaultTables[] = {
    {{2,
      {ARKODE_HEUN_EULER_2_1_2, ARKODE_BOGACKI_SHAMPINE_4_2_3, ARKODE_ZONNEVELD_5_3_4,
       ARKODE_CASH_KARP_6_4_5, ARKODE_VERNER_8_5_6, ARKODE_FEHLBERG_13_7_8}},
     {2,
      {ARKODE_SDIRK_2_1_2, ARKODE_ARK324L2SA_DIRK_4_2_3, ARKODE_SDIRK_5_3_4,
       ARKODE_ARK548L2SA_DIRK_8_4_5}},
     {3,
      {ARKODE_ARK324L2SA_DIRK_4_2_3, ARKODE_ARK436L2SA_DIRK_6_3_4, ARKODE_ARK548L2SA_DIRK_8_4_5}}},
    {{2,
      {ARKODE_HEUN_EULER_2_1_2, ARKODE_BOGACKI_SHAMPINE_4_2_3, ARKODE_ZONNEVELD_5_3_4,
       ARKODE_CASH_KARP_6_4_5, ARKODE_VERNER_8_5_6, ARKODE_VERNER_10_6_7, ARKODE_FEHLBERG_13_7_8,
       ARKODE_VERNER_16_8_9}},
     {2,
      {ARKODE_SDIRK_2_1_2, ARKODE_ARK324L2SA_DIRK_4_2_3, ARKODE_SDIRK_5_3_4,
       ARKODE_ARK548L2SA_DIRK_8_4_5}},
     {2,
      {ARKODE_ARK2_DIRK_3_1_2, ARKODE_ARK324L2SA_DIRK_4_2_3, ARKODE_ARK436L2SA_DIRK_6_3_4,
       ARKODE_ARK548L2SA_DIRK_8_4_5}}},
    {{1,
      {ARKODE_FORWARD_EULER_1_1, ARKODE_RALSTON_3_1_2, ARKODE_BOGACKI_SHAMPINE_4_2_3,
       ARKODE_SOFRONIOU_SPALETTA_5_3_4, ARKODE_TSITOURAS_7_4_5, ARKODE_VERNER_9_5_6,
       ARKODE_VERNER_10_6_7, ARKODE_VERNER_13_7_8, ARKODE_VERNER_16_8_9}},
     {1,
      {ARKODE_BACKWARD_EULER_1_1, ARKODE_ARK2_DIRK_3_1_2, ARKODE_ESDIRK325L2SA_5_2_3,
       ARKODE_ESDIRK436L2SA_6_3_4, ARKODE_ESDIRK547L2SA2_7_4_5}},
     {2,
      {ARKODE_ARK2_DIRK_3_1_2, ARKODE_ARK324L2SA_DIRK_4_2_3, ARKODE_ARK437L2SA_DIRK_7_3_4,
       ARKODE_ARK548L2SAb_DIRK_8_4_5}}}};

// For generation 6, and for 7 with fixed and with adaptive steps.
constexpr Ladders kDefaultCouplings[] = {
    {{3, {ARKODE_MIS_KW3, ARKODE_MRI_GARK_ERK45a}},
     {2, {ARKODE_MRI_GARK_IRK21a, ARKODE_MRI_GARK_ESDIRK34a, ARKODE_MRI_GARK_ESDIRK46a}},
     {3, {ARKODE_IMEX_MRI_GARK3b, ARKODE_IMEX_MRI_GARK4}}},
    {{1,
      {ARKODE_MRI_GARK_FORWARD_EULER, ARKODE_MRI_GARK_ERK22b, ARKODE_MIS_KW3,
       ARKODE_MRI_GARK_ERK45a, ARKODE_MERK54}},
     {1,
      {ARKODE_MRI_GARK_BACKWARD_EULER, ARKODE_MRI_GARK_IRK21a, ARKODE_MRI_GARK_ESDIRK34a,
       ARKODE_MRI_GARK_ESDIRK46a}},
     {1,
      {ARKODE_IMEX_MRI_GARK_EULER, ARKODE_IMEX_MRI_GARK_TRAPEZOIDAL, ARKODE_IMEX_MRI_GARK3b,
       ARKODE_IMEX_MRI_GARK4}}},
    {{2, {ARKODE_MRI_GARK_ERK22b, ARKODE_MRI_GARK_ERK33a, ARKODE_MRI_GARK_ERK45a, ARKODE_MERK54}},
     {2, {ARKODE_MRI_GARK_IRK21a, ARKODE_MRI_GARK_ESDIRK34a, ARKODE_MRI_GARK_ESDIRK46a}},
     {2, {ARKODE_IMEX_MRI_SR21, ARKODE_IMEX_MRI_SR32, ARKODE_IMEX_MRI_SR43}}}};

constexpr Ladder kDefaultSymplectic = {
    1,
    {ARKODE_SPRK_EULER_1_1, ARKODE_SPRK_LEAPFROG_2_2, ARKODE_SPRK_MCLACHLAN_3_3,
     ARKODE_SPRK_MCLACHLAN_4_4, ARKODE_SPRK_MCLACHLAN_5_6, ARKODE_SPRK_YOSHIDA_6_8,
     ARKODE_SPRK_SUZUKI_UMENO_8_16, ARKODE_SPRK_SUZUKI_UMENO_8_16, ARKODE_SPRK_SOFRONIOU_10_36}};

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

MethodPair default_pair(const Generation& generation, bool has_explicit, bool has_implicit,
                        int order) {
  const int id =
      kDefaultTables[generation.default_methods].nearest(has_explicit, has_implicit, order);
  if (has_explicit && has_implicit) return *std::ranges::find(kPairs, id, &MethodPair::implicit_id);
  return has_implicit ? MethodPair{ARKODE_ERK_NONE, id} : MethodPair{id, ARKODE_DIRK_NONE};
}

const Method& default_coupling(size_t generation, bool has_explicit, bool has_implicit, bool adapts,
                               int order) {
  return *find_coupling(generation, kDefaultCouplings[adapts ? 2 * generation : generation].nearest(
                                        has_explicit, has_implicit, order));
}

const Method& default_symplectic(int order) {
  return *find_method(symplectic_methods(), kDefaultSymplectic.nearest(order));
}

}  // namespace gnomon::arkode
