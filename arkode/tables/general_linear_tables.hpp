// General linear methods (Butcher), in the form that one engine runs.
//
// Beside y, a method hands values x from step to step. For an equation of order d, each stage has
// K = h^d f(Y). All that a step computes is y, or nothing, plus a combination of the x and the K.
#pragma once

#include "arkode/tables/weights.hpp"

namespace gnomon::arkode {

struct GlmTable {
  static constexpr size_t kMaxValues = 3;
  static constexpr size_t kMaxStages = 10;

  // The places in Weights.
  static Weights x(size_t k) { return Weights::unit(k); }
  static Weights slope(size_t i) { return Weights::unit(kMaxValues + i); }

  struct Stage {
    double time;
    double diagonal;  // the weight of its own K
    Weights base;     // of Y, without that
    Weights guess;    // of Y; the base itself in an explicit stage, and for second order
  };
  struct Value {
    Weights next;
    int power;  // of h, in its scale
  };

  int order = 0;
  int embedding_order = 0;
  size_t stage_count = 0;
  size_t value_count = 0;
  std::array<Stage, kMaxStages> stages{};
  std::array<Value, kMaxValues> values{};
  Weights step;
  Weights error;
  size_t bend_count = 0;
  std::array<Weights, kMaxBends> bends{};
  Weights velocity;  // h u' in the one stage of a method for second order
};

enum class GlmKind { kIrks, kGlee, kAlpha, kSecondOrderAlpha };

struct GlmMethod {
  const char* name;
  GlmKind kind;
  int order;
  size_t stages;
  std::span<const double> coefficients;
};

std::span<const GlmMethod> general_linear_methods();

void tabulate(const GlmMethod& method, GlmTable& table);
// For adaptive steps by a GLEE table in which the global error estimate enters the step of y.
void separate_global_error(GlmTable& table);
// A first step of that order that needs no values, and gives those of an IRKS method.
void tabulate_starter(int order, GlmTable& table);
void tabulate_alpha(bool is_second_order, double spectral_radius, GlmTable& table);

}  // namespace gnomon::arkode
