// Shares one array among threads. The shares depend on the length and the size of the team alone,
// and their results are merged in order, so a run repeats bit for bit.
#pragma once

#include <algorithm>
#include <cmath>

#include "spread/backend.hpp"

namespace gnomon::spread {

using kernels::SquarePair;

enum class Merge { kSum, kLeast, kGreatest };

// NaN wins.
constexpr double merged(Merge merge, double a, double b) {
  if (merge == Merge::kSum || a != a || b != b) return a + b;  // NOLINT(misc-redundant-expression)
  return (merge == Merge::kLeast ? b < a : b > a) ? b : a;
}

constexpr SquarePair merged(Merge merge, SquarePair a, SquarePair b) {
  return {merged(merge, a.first, b.first), merged(merge, a.second, b.second)};
}

// Of one result or more, in their order.
inline SquarePair merged(Merge merge, std::span<const SquarePair> results) {
  SquarePair total = results[0];
  for (const SquarePair result : results.subspan(1)) total = merged(merge, total, result);
  return total;
}

inline constexpr int kMaxShares = 512;

// A share of fewer elements would take less time than handing it over.
inline int share_count(size_t n, int threads) {
  constexpr size_t kLeastShare = 4096;
  const auto most = static_cast<size_t>(std::clamp(threads, 1, kMaxShares));
  return static_cast<int>(std::clamp<size_t>(n / kLeastShare, 1, most));
}

using ShareWork = SquarePair (*)(const void* data, size_t begin, size_t n);

// Runs `work` on the shares of n elements, each of which starts on a whole SIMD vector.
SquarePair split(N_Vector owner, Team team, size_t n, Merge merge, ShareWork work,
                 const void* data);

// The same for work(begin, n).
template <class Work>
SquarePair split(N_Vector owner, Team team, size_t n, Merge merge, const Work& work) {
  const ShareWork call = [](const void* data, size_t begin, size_t count) {
    return (*static_cast<const Work*>(data))(begin, count);
  };
  return split(owner, team, n, merge, call, &work);
}

// The result of a pass, which is nothing, a number or two, as two numbers and back.
template <class Pass>
constexpr SquarePair as_pair(Pass pass) {
  if constexpr (std::is_void_v<decltype(pass())>) {
    pass();
    return {};
  } else if constexpr (std::is_same_v<decltype(pass()), SquarePair>) {
    return pass();
  } else {
    return {static_cast<double>(pass()), 0};
  }
}

template <class Result>
Result from_pair([[maybe_unused]] SquarePair pair) {
  if constexpr (std::is_same_v<Result, SquarePair>) {
    return pair;
  } else {
    return static_cast<Result>(pair.first);
  }
}

}  // namespace gnomon::spread
