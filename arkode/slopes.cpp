#include "arkode/slopes.hpp"

#include "core/unchecked.hpp"

namespace gnomon::arkode {

bool Slopes::allocate(size_t owned, size_t lent, N_Vector pattern) {
  owned_ = 0;
  const auto count = static_cast<int64_t>(owned + lent);
  vectors_.reset(gnomon::allocate<N_Vector>(count));
  data_.reset(gnomon::allocate<const double*>(count));
  factors_.reset(gnomon::allocate<double>(count + 1));
  operands_.reset(gnomon::allocate<N_Vector>(count + 1));
  if (!vectors_ || !data_ || !factors_ || !operands_ || !block_.reserve(owned, pattern))
    return false;

  kernels_ = nullptr;
  is_stock_ = block_.is_contiguous();
  if (is_stock_) inverse_length_ = 1 / static_cast<double>(N_VGetLength(pattern));
  if (is_stock_ && spread::is_plain(pattern)) {
    const size_t n = serial_length(pattern);
    kernels_ = &kernels::stage_kernels(kernels::target_for_length(n), n);
    arrays_ = {n, data_.get()};
  }
  while (owned_ < owned) {
    BlockVector v;
    if (!block_.take(v)) return false;
    vectors_[owned_] = v.get();
    refresh(owned_++);
  }
  return true;
}

// Runs pass(slice, arrays, row). A slice looks up only the slopes of this row, so the terms are
// numbered anew.
template <class Pass>
auto Slopes::in_slices(Row row, Pass pass) const {
  std::array<Term, kernels::kMaxTerms> terms;
  for (size_t i = 0; i < row.count; ++i)
    terms[i] = {row.terms[i].weight, row.terms[i].error_weight, i};
  return spread::run(vectors_[0], [&](const spread::Slice& s) {
    std::array<const double*, kernels::kMaxTerms> slopes;
    for (size_t i = 0; i < row.count; ++i) slopes[i] = s(vectors_[row.terms[i].slope]);
    return pass(s, kernels::StageArrays{s.n, slopes.data()}, Row{terms.data(), row.count});
  });
}

double Slopes::sum(Row row, double h, N_Vector base, N_Vector out, N_Vector weights,
                   N_Vector error) {
  if (!is_stock_ || row.count == 0 || row.count > kernels::kMaxTerms) {
    combine_by_table(row, &Term::weight, h, base, out);
    if (error != nullptr) combine_by_table(row, &Term::error_weight, h, nullptr, error);
    return weights != nullptr ? squared_norm(error != nullptr ? error : out, weights) : 0;
  }
  if (weights == nullptr) {
    in_slices(row, [&](auto& s, auto arrays, Row own) {
      s.stages().combine(arrays, own, h, s.or_null(base), s(out));
    });
    return 0;
  }
  return inverse_length_ * in_slices(row, [&](auto& s, auto arrays, Row own) {
           return error != nullptr
                      ? s.stages().finish(arrays, own, h, s.or_null(base), s(out), s(weights),
                                          s(error))
                      : s.stages().measure(arrays, own, h, s.or_null(base), s(out), s(weights));
         });
}

void Slopes::begin_finish(Row row, const double* stage_weights, double h, N_Vector base,
                          N_Vector stage, N_Vector out, N_Vector error) const {
  in_slices(row, [&](auto& s, auto arrays, Row own) {
    s.stages().begin_finish(arrays, own, stage_weights, h, s(base), s.or_null(stage), s(out),
                            s(error));
  });
}

double Slopes::end_finish(Term newest, double h, N_Vector out, N_Vector weights,
                          N_Vector error) const {
  return inverse_length_ * spread::run(out, [&](const spread::Slice& s) {
           return s.stages().end_finish(s.n, h * newest.weight, h * newest.error_weight,
                                        s(vectors_[newest.slope]), s(out), s(weights), s(error));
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
  if (count <= 2)
    return unchecked::accumulate(
        count, factors_.get(), [&](int j) { return operands_[j]; }, out);
  unchecked::combine(count, factors_.get(), operands_.get(), out);
}

}  // namespace gnomon::arkode
