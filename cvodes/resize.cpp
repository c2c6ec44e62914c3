// Going on with vectors of another size: the history is made anew from the latest values.
#include "cvodes/multistep.hpp"

namespace gnomon::cvodes {
namespace {

// The polynomial in x through (nodes[i], values[i]). If the first two nodes are the same, the
// second value is the slope there.
Polynomial interpolate(const Polynomial& nodes, Polynomial values, int count) {
  const bool has_slope = count > 1 && nodes[0] == nodes[1];
  const double slope = values[1];
  if (has_slope) values[1] = values[0];
  for (int width = 1; width < count; ++width) {
    for (int i = count - 1; i >= width; --i)
      values[i] =
          has_slope && i == 1 ? slope : (values[i] - values[i - 1]) / (nodes[i] - nodes[i - width]);
  }
  Polynomial p{};
  for (int i = count - 1; i >= 0; --i) {
    for (int j = count - 1; j >= 0; --j) p[j] = (j > 0 ? p[j - 1] : values[i]) - nodes[i] * p[j];
  }
  return p;
}

// Calls add(v, p) for each vector v of the polynomial sum of v p(x) that the method has at the time
// `from` of the list, where x is (t - the newest time) / h.
template <class Add>
void for_each_term(Method method, const Past& past, int from, int degree, double h, Add add) {
  const auto node = [&](int i) { return (past.t[from + i] - past.t[0]) / h; };
  Polynomial nodes{};
  const bool is_bdf = method == Method::kBdf;
  for (int i = 0; i < degree + (is_bdf ? 1 : 0); ++i)
    nodes[i] = node(is_bdf ? std::max(i - 1, 0) : i);
  if (!is_bdf) add(past.y[from], Polynomial{1});
  for (int i = 0; i < degree + (is_bdf ? 1 : 0); ++i) {
    Polynomial unit{};
    unit[i] = is_bdf && i != 1 ? 1 : h;
    if (is_bdf) {
      add(i == 1 ? past.f[from] : past.y[from + std::max(i - 1, 0)],
          interpolate(nodes, unit, degree + 1));
      continue;
    }
    const Polynomial slope = interpolate(nodes, unit, degree);
    Polynomial integral{};
    for (int j = 1; j <= degree; ++j) {
      integral[j] = slope[j - 1] / j;
      integral[0] -= integral[j] * std::pow(nodes[0], j);
    }
    add(past.f[from + i], integral);
  }
}

}  // namespace

int Multistep::past_needed() const {
  return static_cast<int>(
      std::min<long>(std::min(last_order_ + 1, options.max_order), clock.steps + 1));
}

bool Multistep::resize(const Past& past) {
  const Clock then = clock;
  const Progress kept = progress();
  const auto totals = std::pair(counts, own_counts);
  const ImplicitCounts solves = corrector.counts;
  Tolerances old = std::move(tolerances);
  const bool has_room = initialize(point_.rhs, past.t[0], past.y[0]);
  tolerances = has_room && old.absolute_vector() != nullptr ? Tolerances{} : std::move(old);
  if (!has_room || then.steps == 0) return has_room;

  constraints = {};
  std::tie(counts, own_counts) = totals;
  corrector.counts = solves;

  return_to(then, kept);
  accepted_t_ = clock.t = past.t[0];
  next_order_ = std::min(next_order_, options.max_order);
  if (order_ != next_order_) {
    order_ = next_order_;
    order_wait_ = order_ + 1;
  }
  for (int j = 0; j <= history_->capacity(); ++j) N_VConst(0, history_->column(j));
  for_each_term(method_, past, 0, order_, clock.h, [&](N_Vector v, const Polynomial& p) {
    for (int j = 0; j <= order_; ++j)
      N_VLinearSum(p[j], v, 1, history_->column(j), history_->column(j));
  });
  // The next step may consider a higher order, by the correction of the last.
  if (order_wait_ == 1 && order_ < options.max_order) {
    N_Vector correction = history_->saved_correction();
    N_VScale(1, past.y[0], correction);
    for_each_term(method_, past, 1, order_, clock.h, [&](N_Vector v, const Polynomial& p) {
      N_VLinearSum(-p[0], v, 1, correction, correction);
    });
  }
  return true;
}

}  // namespace gnomon::cvodes
