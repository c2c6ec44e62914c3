// The slopes of a method's stages, and the step-level operations on them: in one pass for a stock
// vector, and through the ops table for any other.
#pragma once

#include "integration/vector_block.hpp"
#include "spread/spread.hpp"

namespace gnomon::arkode {

using kernels::Row;
using kernels::Term;

class Slopes {
 public:
  // Makes `owned` vectors like `pattern`, and room for `lent` more; false if memory runs out.
  bool allocate(size_t owned, size_t lent, N_Vector pattern);

  size_t owned() const { return owned_; }
  N_Vector operator[](size_t i) const { return vectors_[i]; }

  // Call after a callback has had the vector: it may have pointed it elsewhere.
  void refresh(size_t i) {
    if (kernels_ != nullptr) data_[i] = serial_data(vectors_[i]);
  }
  void lend(size_t i, N_Vector v) {
    vectors_[owned_ + i] = v;
    refresh(owned_ + i);
  }
  void swap(size_t i, size_t j) {
    std::swap(vectors_[i], vectors_[j]);
    std::swap(data_[i], data_[j]);
  }

  // out = base + h sum of weight k. A null base is zero, and the row may be empty.
  void combine(Row row, double h, N_Vector base, N_Vector out) {
    if (!is_plain(row)) return static_cast<void>(sum(row, h, base, out, nullptr, nullptr));
    kernels_->combine(arrays_, row, h, data_of(base), serial_data(out));
  }

  // The same, and returns the square of the weighted norm of `out`.
  double measure(Row row, double h, N_Vector base, N_Vector out, N_Vector weights) {
    if (is_plain(row))
      return inverse_length_ * kernels_->measure(arrays_, row, h, data_of(base), serial_data(out),
                                                 serial_data(weights));
    return sum(row, h, base, out, weights, nullptr);
  }

  // The same as combine, and error = h sum of error_weight k. Returns the square of its norm.
  double finish(Row row, double h, N_Vector base, N_Vector out, N_Vector weights, N_Vector error) {
    if (is_plain(row))
      return inverse_length_ * kernels_->finish(arrays_, row, h, data_of(base), serial_data(out),
                                                serial_data(weights), serial_data(error));
    return sum(row, h, base, out, weights, error);
  }

  // Whether finish is better done in the two halves of StageKernels, for a row of so many terms.
  bool prefers_halves(size_t terms) const {
    constexpr double kBeyondCache = 1 << 15;
    return is_stock_ && terms > 2 && terms <= kernels::kMaxTerms &&
           inverse_length_ * kBeyondCache <= 1;
  }
  void begin_finish(Row row, const double* stage_weights, double h, N_Vector base, N_Vector stage,
                    N_Vector out, N_Vector error) const;
  double end_finish(Term newest, double h, N_Vector out, N_Vector weights, N_Vector error) const;

  // Whether whole steps can be taken in one kernel; if so, shows it these slopes.
  bool offer_to(kernels::SmallStep& step) const {
    step.slopes = vectors_.get();
    step.slope_data = data_.get();
    return kernels_ != nullptr && kernels_->small_step != nullptr;
  }
  // Returns what the kernel does, with the square of the error's norm in `squared`.
  int take(kernels::SmallStep& step, double start, double h, N_Vector state, N_Vector next,
           void* user_data, double& squared) const {
    const int result = kernels_->small_step(step, start, h, state, next, user_data);
    squared = inverse_length_ * step.squares;
    return result;
  }

  static double squared_norm(N_Vector v, N_Vector weights) {
    const double norm = N_VWrmsNorm(v, weights);
    return norm * norm;
  }

 private:
  bool is_plain(Row row) const { return kernels_ != nullptr && row.count > 0; }
  static double* data_of(N_Vector v) { return v != nullptr ? serial_data(v) : nullptr; }
  // The three operations for all but plain vectors: finish with an `error`, else measure with
  // `weights`, else combine.
  double sum(Row row, double h, N_Vector base, N_Vector out, N_Vector weights, N_Vector error);
  template <class Pass>
  auto in_slices(Row row, Pass pass) const;
  void combine_by_table(Row row, double Term::*weight, double h, N_Vector base, N_Vector out);

  VectorBlock block_;
  Array<N_Vector> vectors_;
  size_t owned_ = 0;

  bool is_stock_ = false;
  const kernels::StageKernels* kernels_ = nullptr;  // for a plain vector
  kernels::StageArrays arrays_{};
  Array<const double*> data_;
  double inverse_length_ = 0;

  // The arguments of N_VLinearCombination.
  Array<double> factors_;
  Array<N_Vector> operands_;
};

}  // namespace gnomon::arkode
