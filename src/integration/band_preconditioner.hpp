// The preconditioner I - gamma J for a band of J by differences: of f itself, or of a local
// approximation to it on each process (the band-block-diagonal form).
#pragma once

#include "integration/newton_matrix.hpp"
#include "integration/pivot_weights.hpp"
#include "kernels/band_factors.hpp"

namespace gnomon {

class BandPreconditioner : public HeapObject {
 public:
  using LocalFunction = int (*)(sunindextype n, double t, N_Vector y, N_Vector g, void* user_data);
  using ExchangeFunction = int (*)(sunindextype n, double t, N_Vector y, void* user_data);

  struct Bandwidths {
    sunindextype upper;
    sunindextype lower;
  };

  // Null if memory runs out. Without a local function it differences f. Bandwidths are cut to what
  // n allows.
  static std::unique_ptr<BandPreconditioner> create(const NewtonPoint& point, sunindextype n,
                                                    Bandwidths kept, LocalFunction local = nullptr,
                                                    ExchangeFunction exchange = nullptr);

  // Sets the bandwidths that the differences assume, and their relative increment (the default
  // unless it is positive). Clears the count.
  void set_differences(Bandwidths assumed, double relative_increment);

  // Return 0, or a recoverable (positive) or fatal (negative) failure.
  int set_up(bool reuse_jacobian, bool& fresh);
  int solve(N_Vector r, N_Vector z) const;

  bool is_block_diagonal() const { return local_ != nullptr; }
  sunindextype size() const { return n_; }
  Workspace workspace() const;

  long evaluations = 0;

 private:
  BandPreconditioner(const NewtonPoint& point, sunindextype n) : point_(point), n_(n) {}
  sunindextype within_size(sunindextype width) const {
    return std::clamp<sunindextype>(width, 0, std::max<sunindextype>(n_ - 1, 0));
  }
  int evaluate(N_Vector y, N_Vector result);
  int renew_jacobian();
  int factor();

  const NewtonPoint& point_;
  sunindextype n_;
  sunindextype spacing_ = 1;
  double relative_increment_ = 0;
  LocalFunction local_ = nullptr;
  ExchangeFunction exchange_ = nullptr;
  Matrix jacobian_;
  Matrix lu_;
  Array<sunindextype> pivots_;
  Array<double> panel_storage_;
  PivotWeights pivot_weights_;
  kernels::BandFactors factors_;
};

}  // namespace gnomon
