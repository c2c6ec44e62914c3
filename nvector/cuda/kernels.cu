// The tables of kernels for a CUDA device. The formulas are the host's; what they read through
// pointers to host memory goes along by value.
#include "nvector/cuda/passes.cuh"

// These follow the terms that they are written in.
#include "kernels/array-inl.hpp"
#include "kernels/corrector-inl.hpp"
#include "kernels/krylov-inl.hpp"
#include "kernels/nordsieck-inl.hpp"
#include "kernels/stages-inl.hpp"

namespace gnomon::nvector {
namespace on_device {

using namespace kernels;

template <class T, size_t kRoom = kMaxTerms>
struct Few {
  Few(const T* source, size_t count) : values{} { std::copy_n(source, count, values); }
  __device__ operator const T*() const { return values; }

  T values[kRoom];
};

struct RowByValue {
  explicit RowByValue(Row row) : terms(row.terms, row.count), count(row.count) {}
  __device__ operator Row() const { return {terms, count}; }

  Few<Term> terms;
  size_t count;
};

// For a row whose terms are numbered in order.
struct SlopesByValue {
  SlopesByValue(const StageArrays& arrays, Row row)
      : n(arrays.n), slopes(arrays.slopes, row.count) {}
  __device__ operator StageArrays() const { return {n, slopes}; }

  Extent n;
  Few<const double*> slopes;
};

struct LookAheadByValue {
  __device__ operator const LookAhead*() const { return is_given ? &ahead : nullptr; }

  LookAhead ahead;
  bool is_given;
};

// For the formulas whose arguments can go as they are.
template <auto kFormula, class... Arguments>
void applied(Extent n, Arguments... arguments) {
  apply<kFormula>(n, n, arguments...);
}

template <auto kFormula, Merge kMerge = Merge::kSum, class... Arguments>
double reduced(Extent n, Arguments... arguments) {
  return reduce<kFormula>(n, kMerge, kMerge == Merge::kLeast ? DBL_MAX : 0, n, arguments...).first;
}

template <auto kFormula, class... Arguments>
bool everywhere(Extent n, Arguments... arguments) {
  return reduced<kFormula, Merge::kLeast>(n, arguments...) > 0;
}

template <auto kFormula, class... Arguments>
SquarePair summed(const CorrectorArrays& arrays, Arguments... arguments) {
  return reduce<kFormula>(arrays.n, Merge::kSum, 0, arrays, arguments...);
}

template <auto kFormula, class... Arguments>
double summed_row(const StageArrays& arrays, Row row, Arguments... arguments) {
  return reduce<kFormula>(arrays.n, Merge::kSum, 0, SlopesByValue(arrays, row), RowByValue(row),
                          arguments...)
      .first;
}

void combine(Extent n, size_t count, const double* c, const double* const* x, double* z) {
  apply<device::combine>(n, n, count, Few<double>(c, count), Few<const double*>(x, count), z);
}

void combine_and_unscale(Extent n, size_t count, const double* c, const double* const* x,
                         const double* s, double* z) {
  apply<device::combine_and_unscale>(n, n, count, Few<double>(c, count),
                                     Few<const double*>(x, count), s, z);
}

void residual(const CorrectorArrays& arrays, CorrectorTerms terms, bool first, const double* f,
              double* b) {
  apply<device::residual>(arrays.n, arrays, terms, first, f, b);
}

template <size_t kOrder>
void predict(const CorrectorArrays& arrays, Columns z, double* y) {
  apply<device::predict<kOrder>>(arrays.n, arrays, Few<double*, kOrder + 1>(z, kOrder + 1), y);
}

template <size_t kOrder>
void accept(const CorrectorArrays& arrays, Columns z, const double* l, double* saved,
            const LookAhead* ahead) {
  apply<device::accept<kOrder>>(
      arrays.n, arrays, Few<double*, kOrder + 1>(z, kOrder + 1),
      Few<double, kOrder + 1>(l, kOrder + 1), saved,
      LookAheadByValue{ahead != nullptr ? *ahead : LookAhead{}, ahead != nullptr});
}

void rescale(Extent n, Columns z, size_t order, double eta) {
  apply<device::rescale>(n, n, Few<double*>(z, order + 1), order, eta);
}

void sum_stages(const StageArrays& arrays, Row row, double h, const double* base, double* out) {
  apply<device::sum_stages<0>>(arrays.n, SlopesByValue(arrays, row), RowByValue(row), h, base, out);
}

void begin_finish(const StageArrays& arrays, Row row, const double* stage_weights, double h,
                  const double* base, double* stage, double* out, double* error) {
  apply<device::begin_finish>(arrays.n, SlopesByValue(arrays, row), RowByValue(row),
                              Few<double>(stage_weights, row.count), h, base, stage, out, error);
}

template <size_t... kBelow>
constexpr spread::DeviceKernels make_tables(std::index_sequence<kBelow...> /*orders*/) {
  return {{applied<device::linear_sum>,
           combine,
           applied<device::fill>,
           applied<device::scale>,
           applied<device::add_constant>,
           applied<device::product>,
           applied<device::quotient>,
           applied<device::absolute>,
           applied<device::reciprocal>,
           applied<device::compare>,
           everywhere<device::try_reciprocal>,
           everywhere<device::check_constraints>,
           applied<device::error_weights>,
           reduced<device::dot>,
           reduced<device::max_norm, Merge::kGreatest>,
           reduced<device::l1_norm>,
           reduced<device::minimum, Merge::kLeast>,
           reduced<device::min_quotient, Merge::kLeast>,
           reduced<device::weighted_squares>,
           reduced<device::masked_squares>},
          {reduced<device::scale_and_square>, reduced<device::subtract_and_dot>,
           combine_and_unscale, applied<device::perturb>, reduced<device::difference_and_dot>},
          {residual, summed<device::correct>, summed<device::iterate<0>>, nullptr},
          {{nullptr, predict<kBelow + 1>...},
           {nullptr, accept<kBelow + 1>...},
           rescale,
           summed<device::order_estimates>},
          {sum_stages, summed_row<device::measure<0>>, summed_row<device::finish<0>>, begin_finish,
           reduced<device::end_finish>, nullptr}};
}

}  // namespace on_device

const spread::DeviceKernels kCudaKernels =
    on_device::make_tables(std::make_index_sequence<kernels::kMaxOrder>());

}  // namespace gnomon::nvector
