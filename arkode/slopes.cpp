#include "arkode/slopes.hpp"

namespace gnomon::arkode {

void Slopes::release() {
  for (; owned_ > 0; --owned_) N_VDestroy(vectors_[owned_ - 1]);
}

bool Slopes::allocate(size_t owned, size_t lent, N_Vector pattern, bool may_fuse) {
  release();
  const auto count = static_cast<int64_t>(owned + lent);
  vectors_.reset(gnomon::allocate<N_Vector>(count));
  data_.reset(gnomon::allocate<const double*>(count));
  factors_.reset(gnomon::allocate<double>(count + 1));
  operands_.reset(gnomon::allocate<N_Vector>(count + 1));
  if (!vectors_ || !data_ || !factors_ || !operands_ || !block_.reserve(owned, pattern))
    return false;

  kernels_ = nullptr;
  if (may_fuse && is_stock_serial(pattern)) {
    const size_t n = serial_length(pattern);
    kernels_ = &kernels::stage_kernels(kernels::target_for_length(n), n);
    arrays_ = {n, data_.get()};
    inverse_length_ = 1 / static_cast<double>(n);
  }
  while (owned_ < owned) {
    Vector v;
    if (!block_.take(v)) return false;
    vectors_[owned_] = v.release();
    refresh(owned_++);
  }
  return true;
}

void Slopes::combine_by_table(Row row, double Term::*weight, double h, N_Vector base,
                              N_Vector out) {
  int count = 0;
  const auto add = [&](double factor, N_Vector v) {
    factors_[count] = factor;
    operands_[count++] = v;
  };
  if (base != nullptr) add(1, base);
  for (const Term& term : std::span(row.terms, row.count)) {
    if (term.*weight != 0) add(h * term.*weight, vectors_[term.slope]);
  }
  if (count == 0) return N_VConst(0, out);
  if (count == 1) return N_VScale(factors_[0], operands_[0], out);
  if (count == 2) return N_VLinearSum(factors_[0], operands_[0], factors_[1], operands_[1], out);
  N_VLinearCombination(count, factors_.get(), operands_.get(), out);
}

}  // namespace gnomon::arkode
