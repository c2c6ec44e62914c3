#include "spread/split.hpp"

#include <array>

namespace gnomon::spread {

SquarePair split(N_Vector owner, Team team, size_t n, Merge merge, ShareWork work,
                 const void* data) {
  const int count = share_count(n, team.size);
  if (count == 1) return work(data, 0, n);

  struct Job {
    ShareWork work;
    const void* data;
    size_t n;
    int count;
    SquarePair* results;
  };
  std::array<SquarePair, kMaxShares> results;
  Job job = {work, data, n, count, results.data()};
  const Task task = [](void* shared, int i) {
    const Job& j = *static_cast<const Job*>(shared);
    const size_t share = j.n / j.count / kernels::kMaxLanes * kernels::kMaxLanes;
    j.results[i] = j.work(j.data, i * share, i + 1 < j.count ? share : j.n - i * share);
  };
  team.run(owner, count, task, &job);

  return merged(merge, {results.data(), static_cast<size_t>(count)});
}

}  // namespace gnomon::spread
