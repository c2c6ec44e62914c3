#include "arkode/tables/general_linear_tables.hpp"

#include <algorithm>
#include <cmath>

namespace gnomon::arkode {
namespace {

using T = GlmTable;

// x^k / k!
double taylor(double x, size_t k) {
  return k == 0 ? 1 : taylor(x, k - 1) * x / static_cast<double>(k);
}

Weights slopes(const double*& next, size_t count) {
  Weights sum;
  for (size_t j = 0; j < count; ++j) sum = sum + *next++ * T::slope(j);
  return sum;
}

void add_bends(GlmTable& table, size_t count) {
  std::array<Weights, kMaxBends> derivatives;
  for (size_t k = 0; k < count; ++k) derivatives[k] = table.values[k].next;
  table.bends = bends_for(table.step, {derivatives.data(), count});
  table.bend_count = count;
}

// x_0 is the estimate of the global error.
void tabulate_glee(const double* next, GlmTable& table) {
  for (size_t i = 0; i < table.stage_count; ++i) {
    const Weights row = slopes(next, i);
    for (const double weight : row.of) table.stages[i].time += weight;
    table.stages[i].time = std::min(table.stages[i].time, 1.0);  // which only round-off exceeds
    table.stages[i].guess = table.stages[i].base = row + *next++ * T::x(0);
  }
  table.step = slopes(next, table.stage_count);
  table.value_count = 1;
  table.values[0] = {T::x(0) + slopes(next, table.stage_count), 0};
}

// x_(k-1) is h^k y^(k) for k up to p. Their weights follow from the order conditions.
//
// The error is taken from the gap to Taylor's prediction. A difference of the stages' slopes is
// exact for a constant step, but magnifies what a change of step leaves in the values a thousand
// times.
void tabulate_irks(const double* next, GlmTable& table) {
  const size_t s = table.stage_count;
  const size_t p = s - 1;
  for (size_t i = 0; i < s; ++i) table.stages[i].time = *next++;
  // What the slopes in a row give for h^k y^(k).
  const auto moment = [&](const Weights& row, size_t k) {
    double sum = 0;
    for (size_t j = 0; j < s; ++j)
      sum += row.of[T::kMaxValues + j] * taylor(table.stages[j].time, k - 1);
    return sum;
  };
  // Completes a row to h^d y^(d) at that time.
  const auto complete = [&](Weights row, double time, size_t d) {
    for (size_t k = 1; k <= p; ++k)
      row.of[k - 1] = (k >= d ? taylor(time, k - d) : 0) - moment(row, k);
    return row;
  };
  for (size_t i = 0; i < s; ++i) {
    T::Stage& stage = table.stages[i];
    const Weights row = complete(slopes(next, i + 1), stage.time, 0);
    stage.diagonal = row.of[T::kMaxValues + i];
    stage.base = row - stage.diagonal * T::slope(i);
    for (size_t k = 1; k <= p; ++k) stage.guess.of[k - 1] = taylor(stage.time, k);
    table.step = row;
  }
  table.value_count = p;
  for (size_t k = 1; k <= p; ++k)
    table.values[k - 1] = {complete(k == 1 ? T::slope(p) : slopes(next, s), 1, k),
                           static_cast<int>(k)};
  table.error = 0.1 * (table.step - table.stages[p].guess);
  add_bends(table, p - 1);
}

}  // namespace

void tabulate(const GlmMethod& method, GlmTable& table) {
  table = {method.order, method.order, method.stages, 0, {}, {}, {}, {}, 0, {}, {}};
  (method.kind == GlmKind::kGlee ? tabulate_glee : tabulate_irks)(method.coefficients.data(),
                                                                  table);
}

// Such a table mixes y with the corrected solution y + x_0, and gains an error in proportion to
// x_0. An error test would answer that with ever shorter steps. So the stages are taken twice, once
// from each solution. The local error of the second pass is tested too, which keeps x_0 stable.
void separate_global_error(GlmTable& table) {
  const size_t s = table.stage_count;
  bool mixes = false;
  for (size_t i = 0; i < s; ++i)
    mixes = mixes || (table.step.of[T::kMaxValues + i] != 0 && table.stages[i].base.of[0] != 0);
  if (!mixes) return;

  const auto second_pass = [&](const Weights& row) {
    Weights moved;
    std::copy_n(&row.of[T::kMaxValues], s, &moved.of[T::kMaxValues + s]);
    return moved;
  };
  for (size_t i = 0; i < s; ++i) {
    T::Stage& stage = table.stages[i];
    stage.guess.of[0] = stage.base.of[0] = 0;
    const Weights row = T::x(0) + second_pass(stage.base);
    table.stages[s + i] = {stage.time, 0, row, row};
  }
  table.stage_count = 2 * s;
  table.error = second_pass(table.values[0].next);
  table.values[0].next = T::x(0) + table.error + second_pass(table.step) - table.step;
}

// Extrapolation of the backward Euler method.
void tabulate_starter(int order, GlmTable& table) {
  const auto p = static_cast<size_t>(order);
  const size_t rows = std::max<size_t>(p, 2);
  table = {order, order, first_of_row(rows + 1), p, {}, {}, {}, {}, 0, {}, {}};
  for (size_t row = 1, i = 0; row <= rows; ++row) {
    const double share = 1 / static_cast<double>(row);
    Weights so_far;
    for (size_t part = 1; part <= row; ++part, ++i) {
      table.stages[i] = {static_cast<double>(part) * share, share, so_far, so_far};
      so_far = so_far + share * T::slope(i);
    }
  }
  const auto in_slopes = [&](const Weights& increments) {
    Weights sum;
    for (size_t i = 0; i < table.stage_count; ++i)
      sum = sum + increments.of[i] * table.stages[i].diagonal * T::slope(i);
    return sum;
  };
  table.step = in_slopes(extrapolated(0, 1, rows));
  table.error = table.step - in_slopes(extrapolated(0, 2, rows));
  for (size_t k = 1; k <= p; ++k) table.values[k - 1].next = in_slopes(extrapolated(k, k, rows));
  add_bends(table, p - 1);
}

// Jansen, Whiting and Hulbert (2000) with x_0 = h y'; Chung and Hulbert (1993) with x_0 = h u' and
// x_1 = h^2 u'', and the error estimate of Zienkiewicz and Xie (1991).
void tabulate_alpha(bool is_second_order, double spectral_radius, GlmTable& table) {
  const double alpha_f = 1 / (1 + spectral_radius);
  const double alpha_m =
      is_second_order ? (2 - spectral_radius) * alpha_f : (3 - spectral_radius) * alpha_f / 2;
  const double gamma = 0.5 + alpha_m - alpha_f;
  const size_t top = is_second_order ? 1 : 0;
  const Weights change = 1 / alpha_m * (T::slope(0) - T::x(top));
  const Weights mean = T::x(top) + gamma * change;
  table = {2, is_second_order ? 2 : 1, 1, top + 1, {}, {}, {}, {}, 0, {}, {}};
  table.values[top] = {T::x(top) + change, static_cast<int>(top) + 1};
  if (is_second_order) {
    const double beta = (gamma + 0.5) * (gamma + 0.5) / 4;
    table.values[0] = {T::x(0) + mean, 1};
    table.step = T::x(0) + 0.5 * T::x(1) + beta * change;
    table.error = (beta - 1.0 / 6) * change;
    table.velocity = T::x(0) + alpha_f * mean;
  } else {
    table.step = mean;
    table.error = 0.5 * change;
  }
  const double diagonal = alpha_f * table.step.of[T::kMaxValues];
  const Weights base = alpha_f * table.step - diagonal * T::slope(0);
  table.stages[0] = {alpha_f, diagonal, base, is_second_order ? base : Weights()};
  add_bends(table, 1);
}

}  // namespace gnomon::arkode
