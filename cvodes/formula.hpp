// The coefficients of the multistep formulas, from the sizes of the recent steps: variable-step
// Adams-Moulton (Byrne and Hindmarsh, 1975) and fixed-leading-coefficient BDF (Jackson and
// Sacks-Davis, 1980), in Nordsieck form.
#pragma once

#include "integration/multistep/polynomial.hpp"

namespace gnomon::cvodes {

enum class Method { kAdams, kBdf };

using multistep::kMaxOrder;
using multistep::PastSteps;
using multistep::Polynomial;

constexpr int highest_order(Method method) { return method == Method::kAdams ? kMaxOrder : 5; }

struct Coefficients {
  Polynomial l;                // the history changes by l times the correction
  double slope_factor;         // 1 / l[1]
  double error_factor;         // the local error, per unit of correction
  double derivative_factor;    // h^(q+1) y^(q+1), per unit of correction
  double lower_error_factor;   // the local error at order q - 1, per unit of z[q]
  double higher_error_factor;  // that at order q + 1, per unit of change in the correction
};

// For a step of size h. The last two are computed only if `neighbours` is set.
void compute_coefficients(Method method, int order, double h, const PastSteps& past,
                          bool neighbours, Coefficients& result);

// In the next two, h is the scale of the history.

// Subtracting this times z[order] lowers the order and keeps the conditions that remain.
Polynomial order_decrease(Method method, int order, double h, const PastSteps& past);

// Adding this times the last correction raises the order. It is zero for Adams.
Polynomial order_increase(Method method, int order, double h, const PastSteps& past);

// The polynomial that is 1 at the end of a step of size h and 0 at the `order` times before.
Polynomial moves_only_newest(int order, double h, const PastSteps& past);

}  // namespace gnomon::cvodes
