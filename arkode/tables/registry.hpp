// The built-in methods, as data.
#pragma once

#include <arkode/arkode_mristep.h>

#include <span>

#define GNOMON_METHOD(id) id, #id

namespace gnomon::arkode {

struct Method {
  int id;
  const char* name;
  int order;
  int embedding_order;  // zero if there is no embedding
  int stages;
  // The abscissae, then the rows of each matrix without the entries that must be zero. A
  // Runge-Kutta method ends with its weights and those of its embedding. A coupling has its
  // matrices W, then its matrices G, each from the second row on.
  std::span<const double> coefficients;
  const char* source;
  // For a coupling:
  int matrices = 0;
  MRISTEP_METHOD_TYPE type = MRISTEP_EXPLICIT;
};

std::span<const Method> explicit_methods();
std::span<const Method> implicit_methods();
std::span<const Method> multirate_methods();

// Null if there is no such method.
const Method* find_method(std::span<const Method> methods, int id);
const Method* find_method(std::span<const Method> methods, const char* name);

// The explicit and the implicit table of an additive method; ARKODE_*_NONE for one that is absent.
struct MethodPair {
  int explicit_id;
  int implicit_id;
};

std::span<const MethodPair> additive_pairs();

// The default for the parts of a problem: of this order, or of the nearest that there is.
MethodPair default_pair(bool has_explicit, bool has_implicit, int order);
int default_coupling(bool has_explicit, bool has_implicit, int order);

}  // namespace gnomon::arkode
