#include "spread/spread.hpp"

#include <utility>

#include "core/optional_parts.hpp"

namespace gnomon::spread {
namespace {

// `ranks` says whether a reduction over the ranks is still to come, or already provided for.
bool is_stock_within(N_Vector v, size_t depth, bool ranks) {
  const Backend* backend = backend_of(v);
  if (backend == nullptr || !backend->is_stock(v)) return false;
  const bool spans_ranks = backend->sum_over_ranks != nullptr;
  if (depth > 0 && spans_ranks && !ranks) return false;
  if (backend->parts == nullptr) return true;
  return depth < Slice::kMaxDepth && std::ranges::all_of(backend->parts(v), [&](N_Vector part) {
           return is_stock_within(part, depth + 1, ranks || spans_ranks);
         });
}

bool has_serial_layout(N_Vector v) {
  const N_Vector_ID id = N_VGetVectorID(v);
  return id == SUNDIALS_NVEC_SERIAL || id == SUNDIALS_NVEC_OPENMP || id == SUNDIALS_NVEC_PTHREADS ||
         v->ops->nvgetarraypointer == N_VGetArrayPointer_Serial;
}

SquarePair run_within(N_Vector v, Slice::Path& path, SliceWork work, const void* data) {
  const Backend* backend = backend_of(v);
  if (backend->parts != nullptr) {
    SquarePair total{};
    const std::span<N_Vector> parts = backend->parts(v);
    for (size_t i = 0; i < parts.size(); ++i) {
      path.turns[path.depth++] = {backend, i};
      total = merged(Merge::kSum, total, run_within(parts[i], path, work, data));
      --path.depth;
    }
    return total;
  }

  const size_t length = backend->length(v);
  if (length == 0) return {};
  path.end = backend;
  return split(v, backend->team(v), length, Merge::kSum, [&](size_t begin, size_t n) {
    return work(data, Slice(&path, begin, {n, v}));
  });
}

bool furnish_from(N_Vector clone, double*& storage) {
  const Backend* backend = backend_of(clone);
  clone->ops->nvlinearcombination = backend->combine;
  if (backend->parts != nullptr) {
    return std::ranges::all_of(backend->parts(clone),
                               [&](N_Vector part) { return furnish_from(part, storage); });
  }
  return backend->furnish(clone, std::exchange(storage, storage + padded_host_length(clone)));
}

}  // namespace

const Backend* backend_of(N_Vector v) {
  if (has_serial_sum(v)) return serial_backend();
  const auto id = static_cast<size_t>(N_VGetVectorID(v));
  if (id >= SUNDIALS_NVEC_CUSTOM || v->sunctx == nullptr) return nullptr;
  return optional_parts(v->sunctx).vectors[id];
}

bool is_stock(N_Vector v) { return is_stock_within(v, 0, false); }

bool is_plain(N_Vector v) {
  if (has_serial_sum(v)) return is_stock_serial(v);
  return has_serial_layout(v) && is_stock(v) &&
         share_count(serial_length(v), backend_of(v)->team(v).size) == 1;
}

const char* objection_to(N_Vector v, N_Vector pattern) {
  const Backend* backend = backend_of(pattern);
  if (backend == nullptr || (backend != serial_backend() && !backend->is_stock(pattern)))
    return nullptr;
  const bool alike =
      backend == serial_backend() || has_serial_layout(pattern)
          ? has_serial_layout(v)
          : backend_of(v) == backend || v->ops->nvlinearsum == pattern->ops->nvlinearsum;
  if (!alike) return "is not the same kind of vector as y0";
  if (backend->parts == nullptr) {
    if (backend->length(v) != backend->length(pattern))
      return "has another number of elements in this process than y0";
    return backend->data(v) != nullptr || backend->length(v) == 0 ? nullptr : "has no storage";
  }
  const std::span<N_Vector> parts = backend->parts(v);
  if (parts.size() != backend->parts(pattern).size()) return "has other subvectors than y0";
  for (size_t i = 0; i < parts.size(); ++i) {
    if (const char* objection = objection_to(parts[i], backend->parts(pattern)[i]))
      return objection;
  }
  return nullptr;
}

SquarePair run_slices(N_Vector pattern, SliceWork work, const void* data, int shared) {
  Slice::Path path{};
  const SquarePair own = run_within(pattern, path, work, data);
  std::array totals = {own.first, own.second};
  if (shared > 0) sum_over_ranks(pattern, std::span(totals).first(shared));
  return {totals[0], totals[1]};
}

void sum_over_ranks(N_Vector pattern, std::span<double> values) {
  if (const auto sum = backend_of(pattern)->sum_over_ranks)
    sum(pattern, values.data(), static_cast<int>(values.size()));
}

size_t padded_host_length(N_Vector v) {
  const Backend* backend = backend_of(v);
  if (backend->parts == nullptr)
    return backend->device == nullptr ? kernels::padded(backend->length(v)) : 0;
  size_t total = 0;
  for (N_Vector part : backend->parts(v)) total += padded_host_length(part);
  return total;
}

bool furnish(N_Vector clone, double* storage) { return furnish_from(clone, storage); }

}  // namespace gnomon::spread
