// The Nordsieck array of one group of variables, with its weights and its correction, and the
// step-level operations on them. States, quadratures and sensitivities each have one.
//
// This class works through the ops table, on any vector, and is the reference. FusedHistory
// overrides the operations that every step takes with single passes over stock vectors.
#pragma once

#include <array>
#include <cmath>
#include <utility>

#include "core/memory.hpp"
#include "integration/corrector_passes.hpp"
#include "integration/multistep/polynomial.hpp"
#include "integration/newton_matrix.hpp"
#include "integration/tolerances.hpp"
#include "integration/vector_block.hpp"
#include "kernels/nordsieck.hpp"

namespace gnomon::multistep {

struct NeighbourNorms {
  double top;                // of z[q] once the step is accepted
  double correction_change;  // of the correction minus a multiple of the saved one
};

// What History::accept does besides accepting.
struct Acceptance {
  bool save_correction;
  const Tolerances* next_weights;  // renew the weights from these, if it comes cheaply
  N_Vector next_prediction;        // likewise, predict a step of the same size and order into this
};

class History : public HeapObject {
 public:
  // As HistoryKind::create, for variables that have a right-hand side.
  static std::unique_ptr<History> create(VectorBlock& block, int capacity,
                                         const NewtonPoint& point);
  // False if memory runs out.
  [[nodiscard]] virtual bool take_vectors(VectorBlock& block, int capacity);

  History() = default;
  History(const History&) = delete;
  History& operator=(const History&) = delete;
  virtual ~History() = default;

  int capacity() const { return capacity_; }

  // The last accepted solution, also during an attempt.
  N_Vector state() const { return columns_[0].get(); }
  N_Vector column(int j) const { return columns_[j].get(); }
  N_Vector weights() const { return weights_.get(); }
  N_Vector correction() const { return correction_.get(); }
  // The top column is free below the highest order, and only then is a saved correction needed.
  N_Vector saved_correction() const { return column(capacity_); }

  // Of the unknowns of a DAE, and else null: y' of the iterate during an attempt, and of the state
  // outside one.
  N_Vector rate() const { return rate_.get(); }
  // Whether its vectors are padded arrays on this thread.
  bool is_plain() const { return is_plain_; }
  // Whether the columns from 1 on are about the end of the attempt.
  bool is_shifted() const { return shifted_; }

  // Starts an attempt, or starts it again: y = the prediction.
  virtual void predict(int order, N_Vector y);
  // Ends an attempt that failed, if there is one.
  virtual void retract(int order);
  // During an attempt: the predicted y and h y'.
  virtual N_Vector prediction(int order);
  virtual N_Vector slope() const { return column(1); }

  // These are as in CorrectorKernels. `scratch` and x may be overwritten.
  virtual void residual(CorrectorTerms terms, bool first, N_Vector f, N_Vector b);
  virtual CorrectionNorms correct(bool first, double factor, N_Vector x, N_Vector y);
  virtual CorrectionNorms iterate(CorrectorTerms terms, bool first, N_Vector f, N_Vector y,
                                  N_Vector scratch);
  // An inverse comes only with plain vectors, whose history is fused.
  virtual CorrectionNorms newton(CorrectorTerms /*terms*/, bool /*first*/, N_Vector /*f*/,
                                 N_Vector /*y*/, double /*factor*/, const double* /*inverse*/) {
    return {NAN, NAN};
  }

  // What a solver's table iterates on, for this correction and its f.
  void equation(CorrectorTerms terms, bool fixed_point, N_Vector tried, N_Vector f,
                N_Vector result);
  // Has the rate follow a correction that was made from outside.
  virtual void follow(N_Vector /*tried*/) {}
  // The norm of the correction in the error test, given that over all components.
  double error_norm(double whole) const {
    return mask != nullptr ? N_VWrmsNormMask(correction(), weights(), mask) : whole;
  }

  // The same as a first iterate() from the prediction, without the norms and their reduction.
  void integrate(CorrectorTerms terms, N_Vector f, N_Vector y);
  // Has the norms leave out the other ranks' shares of their squares, or put them in again.
  // False if the vector is not one for which that can be done.
  virtual bool keep_norms_local(bool /*local*/) { return false; }

  // Before acceptance. The second norm is left out if `quotient` is zero.
  virtual NeighbourNorms neighbour_norms(int order, double l_top, double quotient,
                                         N_Vector scratch);
  // Ends an attempt by adding l times the correction; true if it has done what `extras` offers.
  virtual bool accept(int order, const Polynomial& l, const Acceptance& extras);

  // During an attempt: adds p times v, for a p about its end that vanishes at its start.
  void add_to_attempt(int order, Polynomial p, N_Vector v);

  // These are for the time between attempts.
  virtual void rescale(int order, double eta);
  void raise_order(int order, const Polynomial& p);
  void lower_order(int order, const Polynomial& p);

  // result = scale times the k-th derivative of the polynomial, at x steps from the accepted one.
  void interpolate(int order, double x, int k, double scale, N_Vector result) const;

  N_Vector mask = nullptr;  // of the components in the error test, if not all are

 protected:
  // z[j] += factor p[j] v for first <= j <= last
  virtual void add_multiples(int first, int last, double factor, const Polynomial& p, N_Vector v);

  int capacity_ = 0;
  bool is_plain_ = false;
  std::array<BlockVector, kMaxOrder + 1> columns_;
  BlockVector weights_;
  BlockVector correction_;
  BlockVector prediction_;
  BlockVector rate_;

 private:
  // During an attempt the columns from 1 on are shifted to its end, where prediction_ is column 0.
  N_Vector shifted_column(int j) const {
    return j == 0 && shifted_ ? prediction_.get() : column(j);
  }

  bool shifted_ = false;
};

struct HistoryKind {
  // For orders up to `capacity`, with vector_count() vectors from the block; null if memory runs
  // out.
  std::unique_ptr<History> (*create)(VectorBlock& block, int capacity,
                                     const NewtonPoint& point) = History::create;
  bool has_rates = false;

  int vector_count(int capacity) const { return capacity + (has_rates ? 6 : 5); }
};

}  // namespace gnomon::multistep
