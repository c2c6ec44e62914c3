// Looks into the equations of a DAE for the cause of a failure. It evaluates F near the state, and
// counts none of that. It finds nothing unless the vector is one array in this process.
#pragma once

#include "core/list.hpp"
#include "integration/newton_matrix.hpp"

namespace gnomon::idas {

// Each find_ method adds what it finds to the message, and says whether that is anything.
class Diagnosis {
 public:
  // `kinds` may be null. `numbers` is work space, as are the point's scratch vectors.
  Diagnosis(const NewtonPoint& point, double t, N_Vector y, N_Vector kinds, List<double>& numbers);

  // Equations that miss zero by more than the tolerances and a step of size h could make up.
  bool find_inconsistency(Message& message, double h);

  // Equations that involve nothing or repeat others, variables that are of another kind than they
  // are marked, and an index above 1. Without `rates_vary`, only y counts as unknown.
  bool find_structure(Message& message, bool rates_vary);

 private:
  // The most unknowns for which it takes the derivatives one by one.
  static constexpr size_t kMaxDense = 200;

  // A point near the state where no term vanishes by chance, and with 1 a point beside that.
  double y_at(size_t j, int moved) const;
  double rate_at(size_t j, int moved) const;
  template <class Y, class Rate>
  bool evaluate(Y y, Rate rate, N_Vector f);
  template <class Moves>
  bool find_unmoved(Message& message, const char* before, Moves moves_y, bool moves_rates);

  bool take_derivatives(bool rates_vary);
  std::span<double> row(size_t i) const { return {numbers_.data() + 3 * n_ * i, 3 * n_}; }
  bool find_wrong_kinds(Message& message) const;
  bool find_dependence(Message& message);

  const NewtonPoint& point_;
  double t_;
  size_t n_ = 0;
  const double* y_ = nullptr;
  const double* rate_ = nullptr;
  const double* weights_ = nullptr;
  const double* kinds_ = nullptr;
  // After take_derivatives(): rows of dF/dy, dF/dy' and a combination; then the kinds that they
  // show.
  List<double>& numbers_;
};

}  // namespace gnomon::idas
