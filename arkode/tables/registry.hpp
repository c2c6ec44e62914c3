// The built-in methods, as data.
#pragma once

#include <arkode/arkode_mristep.h>

#include <optional>
#include <span>

#define GNOMON_METHOD(id) id, #id
#include "core/context.hpp"

namespace gnomon::arkode {

struct Method {
  int id;
  const char* name;
  int order;
  int embedding_order;  // zero if there is no embedding
  int stages;
  // The abscissae, then the rows of each matrix without the entries that must be zero. A
  // Runge-Kutta method ends with its weights and those of its embedding. A coupling has its
  // matrices W, then its matrices G, each from the second row on, and with that of any embedding.
  std::span<const double> coefficients;
  const char* source;
  // For a coupling:
  int matrices = 0;
  MRISTEP_METHOD_TYPE type = MRISTEP_EXPLICIT;
};

std::span<const Method> explicit_methods();
std::span<const Method> implicit_methods();
std::span<const Method> multirate_methods();
std::span<const Method> later_multirate_methods();
std::span<const Method> symplectic_methods();

// Null if there is no such method.
const Method* find_method(std::span<const Method> methods, int id);
const Method* find_method(std::span<const Method> methods, const char* name);

// The pairs that SUNDIALS does not have go by name. Their IDs start here, and are not public.
inline constexpr int kFirstAddedId = 1 << 20;
std::span<const Method> added_pair_parts(bool implicit);

// Among SUNDIALS' Butcher tables and those, by ID or by name.
template <class Key>
const Method* find_table(bool implicit, Key key) {
  const Method* method = find_method(implicit ? implicit_methods() : explicit_methods(), key);
  return method != nullptr ? method : find_method(added_pair_parts(implicit), key);
}

// Among the couplings of a generation, by ID or by name.
template <class Key>
const Method* find_coupling(size_t generation, Key key) {
  const Method* method = generation > 0 ? find_method(later_multirate_methods(), key) : nullptr;
  return method != nullptr ? method : find_method(multirate_methods(), key);
}

// The explicit and the implicit table of an additive method; ARKODE_*_NONE for one that is absent.
struct MethodPair {
  int explicit_id;
  int implicit_id;

  bool operator==(const MethodPair&) const = default;
};

// Method i of those for these parts of a problem; nothing after the last.
std::optional<MethodPair> method_for(bool has_explicit, bool has_implicit, size_t i);
// That of its implicit table, if it has one.
const char* name_of(MethodPair ids);

// The default for the parts of a problem: of this order, or of the nearest that there is.
MethodPair default_pair(const Generation& generation, bool has_explicit, bool has_implicit,
                        int order);
const Method& default_coupling(size_t generation, bool has_explicit, bool has_implicit, bool adapts,
                               int order);
const Method& default_symplectic(int order);

}  // namespace gnomon::arkode
