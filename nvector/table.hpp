// A vector's table of operations: its optional slots, and the back end that goes with it.
#pragma once

#include "core/diagnostics.hpp"
#include "core/optional_parts.hpp"
#include "spread/backend.hpp"

namespace gnomon::nvector {

using Ops = _generic_N_Vector_Ops;

template <auto kSlot, class Operation>
int enable(const char* function, N_Vector v, sunbooleantype on, Operation operation) {
  if (!given(function, v) || !given(function, v->ops)) return -1;
  v->ops->*kSlot = on ? operation : nullptr;
  return 0;
}

// Copies the operations on several vectors.
inline void copy_fused(const Ops& from, Ops& to) {
  const auto copy = [&](auto... slots) { ((to.*slots = from.*slots), ...); };
  copy(&Ops::nvlinearcombination, &Ops::nvscaleaddmulti, &Ops::nvdotprodmulti,
       &Ops::nvlinearsumvectorarray, &Ops::nvscalevectorarray, &Ops::nvconstvectorarray,
       &Ops::nvwrmsnormvectorarray, &Ops::nvwrmsnormmaskvectorarray,
       &Ops::nvscaleaddmultivectorarray, &Ops::nvlinearcombinationvectorarray);
}

inline int enable_fused(const char* function, N_Vector v, sunbooleantype on, const Ops& full) {
  if (!given(function, v) || !given(function, v->ops)) return -1;
  copy_fused(on ? full : Ops{}, *v->ops);
  return 0;
}

inline Ops without_fused(Ops ops) {
  copy_fused({}, ops);
  return ops;
}

// The same, but it keeps the slots that let several reductions share one exchange.
inline Ops with_fused_reductions(const Ops& full) {
  Ops ops = without_fused(full);
  ops.nvdotprodmulti = full.nvdotprodmulti;
  ops.nvwrmsnormvectorarray = full.nvwrmsnormvectorarray;
  ops.nvwrmsnormmaskvectorarray = full.nvwrmsnormmaskvectorarray;
  return ops;
}

// Tells the context of a new vector, which may be null, that its kind has this back end. Returns v.
inline N_Vector announced(const spread::Backend& backend, N_Vector v) {
  if (v != nullptr) optional_parts(v->sunctx).vectors[N_VGetVectorID(v)] = &backend;
  return v;
}

template <class Kind>
constexpr spread::Backend array_backend(decltype(spread::Backend::is_stock) is_stock,
                                        decltype(spread::Backend::combine) combine,
                                        decltype(spread::Backend::sum_over_ranks) sum = nullptr) {
  return {is_stock,   combine,    sum,           nullptr,      Kind::length,
          Kind::data, Kind::team, Kind::furnish, Kind::kDevice};
}

template <class Kind>
constexpr spread::Backend parts_backend(decltype(spread::Backend::is_stock) is_stock,
                                        decltype(spread::Backend::combine) combine,
                                        decltype(spread::Backend::sum_over_ranks) sum = nullptr) {
  return {is_stock, combine, sum, Kind::parts, nullptr, nullptr, nullptr, nullptr, nullptr};
}

}  // namespace gnomon::nvector
