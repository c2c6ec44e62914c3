// Detects that a BDF of order 3 to 5 is held at the edge of its stability region by a weakly damped
// oscillation, from norms that the step has anyway (after the idea of Hindmarsh's STALD).
//
// At a constant step and order q, d_n = q! z[q] is the q-th backward difference of the solution,
// and the correction is d_n - d_{n-1}. If one oscillation r^n dominates, then
//     d_n = 2 Re(r) d_{n-1} - |r|^2 d_{n-2},
// so the area spanned by d_n and d_{n-1} changes by |r|^2 in each step, and their dot products give
// Re(r). The formula itself then tells the eigenvalue: h lambda = sum over j <= q of (1 - 1/r)^j /
// j. The limit is reached when the true mode decays and the computed one hardly does.
#pragma once

#include <array>

namespace gnomon::cvodes {

class StabilityLimit {
 public:
  // When the step size or the order changes.
  void restart() { steady_steps_ = 0; }

  // Takes the norms of d_n and of the correction of an accepted step; true if it is at the limit.
  bool observe(int order, double difference_norm, double correction_norm);

 private:
  static constexpr int kWindow = 5;

  struct Sample {
    double square;         // |d_n|^2
    double change_square;  // |d_n - d_{n-1}|^2
  };

  std::array<Sample, kWindow> samples_{};  // the latest first
  int steady_steps_ = 0;
};

}  // namespace gnomon::cvodes
