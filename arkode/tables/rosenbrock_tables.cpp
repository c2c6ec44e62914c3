#include "arkode/tables/rosenbrock_tables.hpp"

#include <numeric>

#include "arkode/tables/tables.hpp"

namespace gnomon::arkode {
namespace {

// Zeros, in the layout of the table.
bool lay_out(RosenbrockTable::Facts facts, size_t dense_rows, List<double>& storage,
             RosenbrockTable& table) {
  List<double> zeros;
  if (!zeros.resize(facts.stages * (facts.stages + 3 + dense_rows))) return false;
  storage = std::move(zeros);
  table = RosenbrockTable::over({storage.data(), storage.size()}, facts);
  return true;
}

void put(const Weights& weights, size_t count, const double* place) {
  std::copy_n(weights.of.begin(), count, const_cast<double*>(place));
}

}  // namespace

bool find_objection(Message& message, const ClassicalTable& given) {
  const size_t s = given.facts.stages;
  for (size_t k = 0; k < s * s; ++k) {
    const size_t i = k / s;
    const size_t j = k % s;
    const char* fault = !std::isfinite(given.alpha[k] + given.gamma[k]) ? "Both must be finite."
                        : j >= i && given.alpha[k] != 0 ? "alpha must be zero from its diagonal on."
                        : j > i && given.gamma[k] != 0  ? "gamma must be zero above its diagonal."
                        : j == i && !(given.gamma[0] > 0 &&
                                      std::abs(given.gamma[k] - given.gamma[0]) <= kSameCoefficient)
                            ? "The diagonal of gamma must be one positive value."
                            : nullptr;
    if (fault == nullptr) continue;
    message.add("In row %zu and column %zu, alpha is %g and gamma is %g. %s", i, j, given.alpha[k],
                given.gamma[k], fault);
    return true;
  }
  for (const double* weights : {given.b, given.embedded}) {
    const double sum = weights != nullptr ? std::accumulate(weights, weights + s, 0.0) : 1;
    if (std::abs(sum - 1) <= kConsistencyTolerance) continue;
    message.add("The %sweights add up to %.16g, not to 1.", weights == given.b ? "" : "embedded ",
                sum);
    return true;
  }
  return false;
}

// u = gamma k, and so each k_i is a combination of the u.
bool transform(const ClassicalTable& given, List<double>& storage, RosenbrockTable& table) {
  if (!lay_out(given.facts, 0, storage, table)) return false;
  const size_t s = given.facts.stages;
  std::array<Weights, Weights::kSize> k;
  const auto sum = [&](const double* weights, size_t count) {
    Weights total;
    for (size_t j = 0; j < count; ++j) total = total + weights[j] * k[j];
    return total;
  };
  for (size_t i = 0; i < s; ++i) {
    const double* alpha = given.alpha + i * s;
    const double* gamma = given.gamma + i * s;
    k[i] = 1 / given.gamma[0] * (Weights::unit(i) - sum(gamma, i));
    storage[i] = std::accumulate(alpha, alpha + i, 0.0);
    storage[s + i] = std::accumulate(gamma, gamma + i + 1, 0.0);
    put(sum(alpha, i), i, table.a(i));
    put(-1 * k[i], i, table.c(i));
  }
  put(sum(given.b, s), s, table.m());
  if (given.embedded != nullptr) put(sum(given.b, s) - sum(given.embedded, s), s, table.e());
  return true;
}

bool tabulate_extrapolation(int order, List<double>& storage, RosenbrockTable& table) {
  const auto rows = static_cast<size_t>(order);
  const size_t s = first_of_row(rows + 1);
  const size_t dense_rows = std::min(rows - 1, kMaxBends);
  if (!lay_out({"extrapolation", order, order - 1, s, true, ""}, dense_rows, storage, table))
    return false;
  for (size_t row = 1, i = 0; row <= rows; ++row) {
    Weights so_far;
    for (size_t part = 0; part < row; ++part, ++i) {
      storage[i] = static_cast<double>(part) / static_cast<double>(row);
      storage[s + i] = 1 / static_cast<double>(row);
      put(so_far, i, table.a(i));
      so_far.of[i] = 1;
    }
  }
  const Weights step = extrapolated(0, 1, rows);
  put(step, s, table.m());
  put(step - extrapolated(0, 2, rows), s, table.e());
  // The first increment of a row holds the decay of stiff modes, and is kept out of the
  // derivatives.
  std::array<Weights, kMaxBends> derivatives;
  for (size_t k = 1; k <= dense_rows; ++k) derivatives[k - 1] = extrapolated(k, k + 1, rows);
  const auto bends = bends_for(step, {derivatives.data(), dense_rows});
  for (size_t p = 0; p < dense_rows; ++p) put(bends[p], s, table.dense(p));
  return true;
}

Weights slope_gap_at_start(int order) {
  const auto rows = static_cast<size_t>(order);
  const Weights at_end = extrapolated(1, 2, rows);
  Weights gap;
  for (size_t row = 2; row <= rows; ++row) {
    const size_t first = first_of_row(row);
    gap = gap + at_end.of[first + row - 1] * (Weights::unit(first + 1) - Weights::unit(first));
  }
  return gap;
}

}  // namespace gnomon::arkode
