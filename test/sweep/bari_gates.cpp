// The test set's logic gates, as C(y) y' = f(t, y) for the voltages of their nodes.
#include <algorithm>
#include <cmath>

#include "sweep/bari_solutions.hpp"
#include "sweep/problem.hpp"
#include "sweep/pulse.hpp"

namespace sweep {
namespace {

// Shichman and Hodges' model of a field-effect transistor.
struct Mosfet {
  double threshold, gamma, phi, gain, reverse_gain;

  // From the source to the drain, for the voltages of the drain over the source, of the gate over
  // the source, and across the two junctions with the bulk.
  double current(double drain, double gate, double bulk_source, double bulk_drain) const {
    const double across = std::abs(drain), bulk = drain >= 0 ? bulk_source : bulk_drain;
    const double drive =
        gate - std::min(drain, 0.0) - threshold - gamma * (std::sqrt(phi - bulk) - std::sqrt(phi));
    if (drive <= 0) return 0;
    const double open = std::min(drive, across);
    return (drain >= 0 ? -gain : reverse_gain) * open * (2 * drive - open) * (1 + 0.02 * across);
  }
};

// What the transistors of a circuit have in common.
struct Technology {
  double channel_conductance, bulk_conductance, gate_capacity, junction_capacity, leakage;
  // Whether a junction's charge, and not its derivative by the voltage, follows from the capacity.
  bool is_by_charge;
};

// Sums the currents that leave each node. The unknown nodes count from 1, as in the test set.
class Circuit {
 public:
  enum : int { kGround = 0, kSupply = 176, kBulk, kInput, kNodes = kInput + 5 };

  Circuit(const Technology& technology, int unknowns, const double* y, const double* yp)
      : technology_(technology), unknowns_(unknowns) {
    std::copy_n(y, unknowns, u_ + 1);
    std::copy_n(yp, unknowns, up_ + 1);
    u_[kSupply] = 5, u_[kBulk] = -2.5;
  }

  // Returns the node.
  int input(int number, const Pulse& pulse, double t) {
    u_[kInput + number] = pulse.value(t), up_[kInput + number] = pulse.slope(t);
    return kInput + number;
  }
  void capacitor(int a, int b, double capacity) { flow(a, b, capacity * (up_[a] - up_[b])); }

  // Its own four nodes, from `inner` on, are the ends of its channel and their two junctions.
  void transistor(const Mosfet& model, int inner, int gate, int source, int drain) {
    for (const int side : {0, 1}) {
      const int outer = side == 0 ? source : drain, end = inner + side;
      flow(end, outer, technology_.channel_conductance * (u_[end] - u_[outer]));
      capacitor(end, gate, technology_.gate_capacity);
      junction(end + 2, outer);
    }
    flow(inner, inner + 1,
         model.current(u_[inner + 1] - u_[inner], u_[gate] - u_[inner], u_[inner + 2] - u_[source],
                       u_[inner + 3] - u_[drain]));
  }

  // Returns what a residual does: a voltage outside a transistor's model asks for a shorter step.
  int residual(double* out) const {
    std::copy_n(leaving_ + 1, unknowns_, out);
    return std::any_of(out, out + unknowns_, [](double x) { return std::isnan(x); }) ? 1 : 0;
  }

 private:
  void flow(int from, int to, double current) {
    leaving_[from] += current, leaving_[to] -= current;
  }

  void junction(int inner, int outer) {
    const double bias = u_[inner] - u_[outer];
    double capacity = bias <= 0 ? 1 / std::sqrt(1 - bias / 0.87) : 1 + bias / 1.74;
    if (technology_.is_by_charge)
      capacity += (outer == kSupply ? u_[inner] : bias) *
                  (bias <= 0 ? capacity * capacity * capacity : 1) / 1.74;
    capacitor(inner, outer, technology_.junction_capacity * capacity);
    if (bias < 0) flow(inner, outer, technology_.leakage * std::expm1(bias / 25.85));
    flow(inner, kBulk, technology_.bulk_conductance * (u_[inner] - u_[kBulk]));
  }

  Technology technology_;
  int unknowns_;
  double u_[kNodes] = {}, up_[kNodes] = {}, leaving_[kNodes] = {};
};

int nand_gate(double t, const double* y, const double* yp, double* out) {
  constexpr Mosfet kDepletion = {-2.43, 0.2, 1.28, 5.35e-4, 5.35e-4};
  constexpr Mosfet kEnhancement = {0.2, 0.035, 1.01, 1.748e-3, 1.748e-4};
  Circuit circuit({0.25, 0.1, 0.6e-4, 2.4e-5, 1e-14, false}, 14, y, yp);
  circuit.transistor(kDepletion, 1, 5, 5, Circuit::kSupply);
  circuit.transistor(kEnhancement, 6, circuit.input(0, {5, 5, 5, 5, 20}, t), 10, 5);
  circuit.transistor(kEnhancement, 11, circuit.input(1, {5, 15, 5, 15, 40}, t), Circuit::kGround,
                     10);
  for (const int node : {5, 10}) circuit.capacitor(node, Circuit::kGround, 0.5e-4);
  return circuit.residual(out);
}

// Ten gates add two numbers of two bits and a carry. The test set's code takes the charge of one
// junction in each NOR gate against a node of the next gate; here that junction is like the others.
int two_bit_adder(double t, const double* y, const double* yp, double* out) {
  Circuit circuit({1250, 500, 0.6, 0.24, 5e-11, true}, 175, y, yp);
  constexpr int kGround = Circuit::kGround;
  // A transistor is as much wider as there are transistors in series with it.
  const auto pull_down = [&](int width, int inner, int gate, int source, int drain) {
    circuit.transistor({0.2, 0.035, 1.01, 8.74 * width, 8.74 * width}, inner, gate, source, drain);
  };
  // Each gate's nodes start at `first` with those of its load, and it returns its output.
  const auto load = [&](int first) {
    circuit.transistor({-2.43, 0.2, 1.28, 2.675, 2.675}, first, first + 4, first + 4,
                       Circuit::kSupply);
    return first + 4;
  };
  const auto nor = [&](int first, int a, int b) {
    pull_down(1, first + 5, a, kGround, first + 4);
    pull_down(1, first + 9, b, kGround, first + 4);
    return load(first);
  };
  const auto nand = [&](int first, int a, int b) {
    pull_down(2, first + 5, a, first + 9, first + 4);
    pull_down(2, first + 10, b, kGround, first + 9);
    return load(first);
  };
  const auto and_or_not = [&](int first, int a, int b, int c) {
    pull_down(1, first + 5, a, kGround, first + 4);
    pull_down(2, first + 9, b, first + 13, first + 4);
    pull_down(2, first + 14, c, kGround, first + 13);
    return load(first);
  };
  int in[5];
  for (int k = 0; k < 5; ++k) {
    const double half = 10 << k;
    in[k] = circuit.input(k, {5, half - 10, 5, half - 5, 2 * half}, t);
  }
  const int neither0 = nor(1, in[0], in[1]), differ0 = and_or_not(14, neither0, in[1], in[0]);
  const int sum0 = and_or_not(45, nor(32, differ0, in[4]), in[4], differ0);
  const int carry0 = and_or_not(63, neither0, in[4], differ0);
  const int neither1 = nor(81, in[2], in[3]), differ1 = and_or_not(94, neither1, in[3], in[2]);
  const int sum1 = nand(126, nand(112, carry0, differ1), carry0);
  pull_down(2, 140, differ1, kGround, 135);
  const int carry1 = and_or_not(144, neither1, neither0, differ1);
  pull_down(3, 162, differ1, 166, carry1);
  pull_down(3, 167, differ0, 171, 166);
  pull_down(3, 172, in[4], kGround, 171);
  for (const int output : {sum0, sum1, carry1}) circuit.capacitor(output, kGround, 2);
  return circuit.residual(out);
}

}  // namespace

Problems bari_gates() {
  // The test set's TBA has the 175 charges as unknowns too. It judges by the three outputs.
  Values outputs(175, kUnknown);
  outputs[48] = 0.2040419147264534, outputs[129] = 4.997238455712048,
  outputs[147] = 0.2038985905095614;
  return {
      {.name = "NAND",
       .form = Form::kImplicit,
       .stiffness = Stiffness::kStiff,
       .implicit = nand_gate,
       .end = 80,
       .initial = {5, 5, -2.5, -2.5, 5, 3.62385, 5, -2.5, -2.5, 3.62385, 0, 3.62385, -2.5, -2.5},
       .listed_jumps = multiples(5, 80),
       .published = published::kNand},
      {.name = "TBA",
       .form = Form::kImplicit,
       .stiffness = Stiffness::kStiff,
       .implicit = two_bit_adder,
       .end = 320,
       .initial = published::kTbaStart,
       .listed_jumps = multiples(5, 320),
       .tightest = 1e-4,
       .stated_conditioning = 1,
       .published = outputs}};
}

}  // namespace sweep
