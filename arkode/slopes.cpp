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
  is_stock_ = may_fuse && block_.is_contiguous();
  if (is_stock_) inverse_length_ = 1 / static_cast<double>(N_VGetLength(pattern));
  if (is_stock_ && spread::is_plain(pattern)) {
    const size_t n = serial_length(pattern);
    kernels_ = &kernels::stage_kernels(kernels::target_for_length(n), n);
    arrays_ = {n, data_.get()};
  }
  while (owned_ < owned) {
    Vector v;
    if (!block_.take(v)) return false;
    vectors_[owned_] = v.release();
    refresh(owned_++);
  }
  return true;
}

double Slopes::sum(Row row, double h, N_Vector base, N_Vector out, N_Vector weights,
                   N_Vector error) {
  if (is_stock_ && row.count > 0 && row.count <= kernels::kMaxTerms)
    return inverse_length_ * sum_in_slices(row, h, base, out, weights, error);
  combine_by_table(row, &Term::weight, h, base, out);
  if (error != nullptr) combine_by_table(row, &Term::error_weight, h, nullptr, error);
  return weights != nullptr ? squared_norm(error != nullptr ? error : out, weights) : 0;
}

double Slopes::sum_in_slices(Row row, double h, N_Vector base, N_Vector out, N_Vector weights,
                             N_Vector error) const {
  // A slice looks up only the slopes of this row, so the terms are numbered anew.
  std::array<Term, kernels::kMaxTerms> terms;
  for (size_t i = 0; i < row.count; ++i)
    terms[i] = {row.terms[i].weight, row.terms[i].error_weight, i};
  const Row own = {terms.data(), row.count};
  const auto with_arrays = [&](auto kernel) {
    return spread::run(vectors_[0], [&](const spread::Slice& s) {
      std::array<const double*, kernels::kMaxTerms> slopes;
      for (size_t i = 0; i < row.count; ++i) slopes[i] = s(vectors_[row.terms[i].slope]);
      return kernel(s, kernels::StageArrays{s.n, slopes.data()},
                    base != nullptr ? s(base) : nullptr);
    });
  };
  if (weights == nullptr) {
    with_arrays([&](auto& s, auto arrays, double* start) {
      s.stages().combine(arrays, own, h, start, s(out));
    });
    return 0;
  }
  return with_arrays([&](auto& s, auto arrays, double* start) {
    return error != nullptr ? s.stages().finish(arrays, own, h, start, s(out), s(weights), s(error))
                            : s.stages().measure(arrays, own, h, start, s(out), s(weights));
  });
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
