// Checks that hold for every kind of vector, on any number of ranks.
#pragma once

#include <arkode/arkode_mristep.h>

#include "support/support.hpp"

namespace test {

// A vector, and the place of this process's elements among all.
struct Layout {
  N_Vector pattern;
  size_t offset = 0;

  size_t size() const { return static_cast<size_t>(N_VGetLength(pattern)); }
  // This process's share of all elements.
  Values share(const Values& all) const;
  // A clone with that share in it.
  N_Vector vector(Arena& arena, const Values& all) const;
};

// This process's elements, from wherever they are.
Values fetch(N_Vector v);
void store(const Values& values, N_Vector v);

// Compares every operation with a plain loop over all elements.
void expect_right_operations(const Layout& layout);

enum class Scheme { kBdfGmres, kBdfDiagonal, kAdams, kSensitivities, kErk, kImex, kMultirate };
inline constexpr Scheme kSchemes[] = {Scheme::kBdfGmres,      Scheme::kBdfDiagonal, Scheme::kAdams,
                                      Scheme::kSensitivities, Scheme::kErk,         Scheme::kImex,
                                      Scheme::kMultirate};

// y' = p k y (1 - y) with p = 1, where k and y(0) differ from element to element. For
// kSensitivities also dy/dp, and the integral of y.
class Logistic {
 public:
  static constexpr double kTolerance = 1e-6;

  Logistic(const Layout& layout, Scheme scheme);
  Logistic(const Logistic&) = delete;
  Logistic& operator=(const Logistic&) = delete;
  ~Logistic();

  // To t = 1; gives the flag.
  int solve();
  long steps() const;
  // The greatest in this process, against the closed forms.
  double error() const;
  bool is_multistep() const { return scheme_ <= Scheme::kSensitivities; }

  Arena arena;
  N_Vector y;
  void* memory = nullptr;
  double t = 0;
  std::string messages;
  // May change the slope, and gives the right-hand side's result.
  std::function<int(double t, N_Vector f)> tamper;

 private:
  template <int kPercent>
  static int rhs(double time, N_Vector state, N_Vector f, void* self);
  void start_multistep();
  void start_one_step();

  const Layout layout_;
  const Scheme scheme_;
  Values rates_;
  Values initial_;
  N_Vector k_;
  double p_ = 1;
  void* inner_ = nullptr;
  MRIStepInnerStepper stepper_ = nullptr;
};

// Solves with every scheme, and compares with the closed form and with the serial vector.
void expect_right_solutions(const Layout& layout);

}  // namespace test
