// The fixed-leading-coefficient BDF of DASSL (Brenan, Campbell and Petzold, chapter 5), in
// Nordsieck form. The history is the polynomial through the last q + 1 solutions, and the corrected
// y' is the predicted one plus cj times the correction.
#pragma once

#include "integration/multistep/polynomial.hpp"

namespace gnomon::idas {

using multistep::PastSteps;
using multistep::Polynomial;

inline constexpr int kHighestOrder = 5;

struct Coefficients {
  Polynomial l;              // the history changes by l times the correction
  double slope_factor;       // 1 / (h cj)
  double error_factor;       // of the local error and the interpolant's, per unit of correction
  double derivative_factor;  // h^(q+1) y^(q+1), per unit of correction
  double nodes;              // the sum of xi_i for i < q
};

// For a step of size h.
void compute_coefficients(int order, double h, const PastSteps& past, Coefficients& result);

// In the next two, h is the scale of the history.

// Subtracting this times z[order] leaves out the oldest solution.
inline Polynomial order_decrease(int order, double h, const PastSteps& past) {
  return multistep::vanishing(1, order - 1, h, past);
}

// Adding this times the last correction takes in the solution before the oldest.
Polynomial order_increase(int order, double h, const PastSteps& past);

}  // namespace gnomon::idas
