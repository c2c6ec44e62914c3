// A Newton matrix that is diagonal. One extra evaluation of f, a tenth of a fixed-point iteration
// away from the prediction, gives each diagonal element as if f were uncoupled.
#pragma once

#include "integration/multistep/corrector.hpp"

namespace gnomon::cvodes {

class DiagonalMatrix final : public NewtonMatrix {
 public:
  // Null if memory runs out.
  static std::unique_ptr<DiagonalMatrix> create(const NewtonPoint& point,
                                                const multistep::Corrector& corrector);

  void restart() override { rhs_evaluations = 0; }
  int initialize() override;
  int set_up(SetupReason reason, long step, bool& fresh) override;
  int solve(N_Vector b, double tolerance, int iteration, N_Vector& solution) override;
  int solve_several(std::span<const N_Vector> b, const N_Vector* weights, double tolerance,
                    int iteration) override;

  Workspace workspace() const;

  long rhs_evaluations = 0;

 private:
  DiagonalMatrix(const NewtonPoint& point, const multistep::Corrector& corrector)
      : NewtonMatrix(point), corrector_(corrector) {}
  int invert();

  const multistep::Corrector& corrector_;
  Vector jacobian_;
  Vector reciprocals_;  // of 1 - gamma J
  double gamma_ = 0;
};

}  // namespace gnomon::cvodes
