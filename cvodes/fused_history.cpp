// The history of a stock serial vector: all arrays in one block, worked on by the Nordsieck
// kernels. The vectors of the base class are views into the block, so its other operations hold.
#include <cmath>

#include "core/vector_access.hpp"
#include "cvodes/history.hpp"

namespace gnomon::cvodes {
namespace {

class FusedHistory final : public History {
 public:
  explicit FusedHistory(size_t n)
      : kernels_(kernels::nordsieck_kernels(kernels::target_for_length(n))),
        iterate_(kernels_.iterate_for(n)),
        newton_(kernels_.newton_for(n)),
        inverse_length_(1.0 / static_cast<double>(n)) {}

  bool allocate_from(VectorBlock& block, int capacity) {
    if (!block.take(slope_) || !take_vectors(block, capacity)) return false;
    arrays_ = {serial_length(state()), block.stride(),       serial_data(state()),
               serial_data(weights()), serial_data(slope()), serial_data(correction())};
    return true;
  }

  void predict(int order, N_Vector y) override { kernels_.predict[order](arrays_, serial_data(y)); }

  void retract(int /*order*/) override {}

  N_Vector prediction(int order) override {
    predict(order, prediction_.get());
    return prediction_.get();
  }

  N_Vector slope() const override { return slope_.get(); }

  void residual(CorrectorTerms terms, bool first, N_Vector f, N_Vector b) override {
    kernels_.residual(arrays_, terms, first, serial_data(f), serial_data(b));
  }

  CorrectionNorms correct(bool first, double factor, N_Vector x, N_Vector y) override {
    return norms<CorrectionNorms>(
        kernels_.correct(arrays_, first, factor, serial_data(x), serial_data(y)));
  }

  CorrectionNorms iterate(CorrectorTerms terms, bool first, N_Vector f, N_Vector y,
                          N_Vector /*scratch*/) override {
    return norms<CorrectionNorms>(iterate_(arrays_, terms, first, serial_data(f), serial_data(y)));
  }

  CorrectionNorms newton(CorrectorTerms terms, bool first, N_Vector f, N_Vector y, double factor,
                         const double* inverse) override {
    return norms<CorrectionNorms>(
        newton_(arrays_, terms, first, serial_data(f), serial_data(y), factor, inverse));
  }

  NeighbourNorms neighbour_norms(int order, double l_top, double quotient,
                                 N_Vector /*scratch*/) override {
    const double* saved = quotient != 0 ? data(capacity_) : arrays_.correction;
    return norms<NeighbourNorms>(
        kernels_.order_estimates(arrays_, data(order), l_top, saved, quotient));
  }

  bool accept(int order, const Polynomial& l, const Acceptance& extras) override {
    double* saved = extras.save_correction ? data(capacity_) : nullptr;
    if (extras.next_weights == nullptr) {
      kernels_.accept[order](arrays_, l.data(), saved, nullptr);
      return false;
    }
    const auto data_or_null = [](N_Vector v) { return v != nullptr ? serial_data(v) : nullptr; };
    const Tolerances& tolerances = *extras.next_weights;
    const kernels::LookAhead ahead = {tolerances.relative(), tolerances.absolute(),
                                      data_or_null(tolerances.absolute_vector()),
                                      data_or_null(extras.next_prediction)};
    kernels_.accept[order](arrays_, l.data(), saved, &ahead);
    return true;
  }

  void rescale(int order, double eta) override {
    kernels_.rescale(arrays_, static_cast<size_t>(order), eta);
  }

 private:
  double* data(int j) const { return arrays_.z + static_cast<size_t>(j) * arrays_.stride; }

  template <class Norms>
  Norms norms(kernels::SquarePair squares) const {
    return {std::sqrt(squares.first * inverse_length_),
            std::sqrt(squares.second * inverse_length_)};
  }

  const kernels::NordsieckKernels& kernels_;
  kernels::NordsieckKernels::Iterate iterate_;
  kernels::NordsieckKernels::Newton newton_;
  kernels::NordsieckArrays arrays_{};
  double inverse_length_;
  Vector slope_;
};

}  // namespace

std::unique_ptr<History> create_fused_history(VectorBlock& block, int capacity) {
  std::unique_ptr<FusedHistory> history(new FusedHistory(serial_length(block.pattern())));
  if (history == nullptr || !history->allocate_from(block, capacity)) return nullptr;
  return history;
}

}  // namespace gnomon::cvodes
