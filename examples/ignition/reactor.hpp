// An adiabatic ideal gas at constant pressure. Its state is the mass fractions and then the
// temperature, and its parameter the pressure in atmospheres. Real is double, or gnomon::Lanes.
#pragma once

#include <algorithm>
#include <cmath>
#include <gnomon/lanes.hpp>
#include <numbers>
#include <utility>

#include "mechanism.hpp"

namespace ignition {

inline constexpr size_t kTemperature = kSpecies;
inline constexpr size_t kStates = kSpecies + 1;
using State = std::array<double, kStates>;

inline State hydrogen_in_air(double temperature, double equivalence_ratio) {
  State y{};
  y[H2] = 2 * equivalence_ratio * kSubstances[H2].molar_mass;
  y[O2] = kSubstances[O2].molar_mass;
  y[N2] = 3.76 * kSubstances[N2].molar_mass;
  const double mass = y[H2] + y[O2] + y[N2];
  for (double& fraction : y) fraction /= mass;
  y[kTemperature] = temperature;
  return y;
}

// Calls body(0), body(1), ... with constants, so that the tables become straight code.
template <size_t kCount, class Body>
void unrolled(Body body) {
  [&]<size_t... kIndex>(std::index_sequence<kIndex...>) {
    (body(std::integral_constant<size_t, kIndex>()), ...);
  }
  (std::make_index_sequence<kCount>());
}

enum class Derivatives {
  kNone,
  kExact,
  kApproximate,  // at constant density and third-body concentrations, which is sparser
};

template <class Real, Derivatives kWanted>
class Reactor {
 public:
  template <class Given>
  Reactor(Given y, Real pressure) : t_(y[kTemperature]), inverse_t_(1 / t_), log_t_(logarithm(t_)) {
    unrolled<kSpecies>([&](auto k) {
      c_[k] = y[k] * (1 / kSubstances[k].molar_mass);
      moles_ += c_[k];
      add_thermodynamics(k);
    });
    standard_ = (101325 / 8.31446261815324e6) * inverse_t_;
    inverse_standard_ = (8.31446261815324e6 / 101325) * t_;
    total_ = pressure * standard_;
    density_ = total_ / moles_;
    unrolled<kSpecies>([&](auto k) { c_[k] *= density_; });
    unrolled<kReactions.size()>([&](auto r) { react<r>(); });
  }

  template <class Result>
  void slope(Result f) const {
    const Real volume = 1 / density_;
    unrolled<kSpecies>([&](auto k) { f[k] = kSubstances[k].molar_mass * volume * production_[k]; });
    f[kTemperature] = heating() * volume;
  }

  // Calls set(i, j, df[i]/dy[j]) for every entry but those of inert nitrogen's row.
  template <class Set>
  void jacobian(Set set) const {
    constexpr bool kIsExact = kWanted == Derivatives::kExact;
    const Real volume = 1 / density_;
    const Real inverse_capacity = 1 / capacity_;
    const Real warming = heating() * volume;
    std::array<Real, kStates> heat{};  // the sums of h_k d(production_k / density) / dy_j
    Real stored = warming * capacity_slope_;
    unrolled<N2>([&](auto k) {
      Real by_density = 0;
      if (kIsExact) {
        unrolled<kSpecies>([&](auto j) { by_density += by_c_[k][j] * c_[j]; });
        by_density -= production_[k];
      }
      const auto put = [&](size_t j, Real value) {
        set(k, j, kSubstances[k].molar_mass * value);
        heat[j] += enthalpy_[k] * value;
      };
      const Real dilution = by_density / total_;
      unrolled<kSpecies>(
          [&](auto j) { put(j, (by_c_[k][j] - dilution) * (1 / kSubstances[j].molar_mass)); });
      put(kTemperature, (by_t_[k] - by_density * inverse_t_) * volume);
      stored += capacities_[k] * production_[k] * volume;
    });
    unrolled<kSpecies>([&](auto j) {
      set(kTemperature, j,
          -(t_ * heat[j] + warming * capacities_[j] * (1 / kSubstances[j].molar_mass)) *
              inverse_capacity);
    });
    set(kTemperature, kTemperature, -(t_ * heat[kTemperature] + stored) * inverse_capacity);
  }

 private:
  static constexpr bool kDerives = kWanted != Derivatives::kNone;
  static constexpr size_t kDerivedRows = kDerives ? size_t{N2} : 0;
  static constexpr double kGasConstant = 8.31446261815324 / 4.184;
  using PerSpecies = std::array<Real, kSpecies>;

  // A rate constant, with the derivatives of its logarithm by T and of itself by the third body.
  struct Constant {
    Real k;
    Real by_t;
    Real by_third_body = 0;
  };

  static Real logarithm(Real x) {
    using std::log;
    return log(x);
  }
  static Real exponential(Real x) {
    using std::exp;
    return exp(x);
  }

  // Heat capacities are in units of R, and enthalpies of R T. c_ has the moles in a gram as yet.
  template <class Index>
  void add_thermodynamics(Index k) {
    const auto a = [&](size_t i, double factor) {
      return gnomon::select(t_ <= 1000, kSubstances[k].cold[i] * factor,
                            kSubstances[k].hot[i] * factor);
    };
    const Real t = t_;
    capacities_[k] = a(0, 1) + t * (a(1, 1) + t * (a(2, 1) + t * (a(3, 1) + t * a(4, 1))));
    capacity_ += c_[k] * capacities_[k];
    if (kDerives)
      capacity_slope_ += c_[k] * (a(1, 1) + t * (a(2, 2) + t * (a(3, 3) + t * a(4, 4))));
    if (k == N2) return;
    enthalpy_[k] = a(0, 1) + a(5, 1) * inverse_t_ +
                   t * (a(1, 1. / 2) + t * (a(2, 1. / 3) + t * (a(3, 1. / 4) + t * a(4, 1. / 5))));
    const Real entropy = a(0, 1) * log_t_ + a(6, 1) +
                         t * (a(1, 1) + t * (a(2, 1. / 2) + t * (a(3, 1. / 3) + t * a(4, 1. / 4))));
    gibbs_[k] = exponential(enthalpy_[k] - entropy);
    inverse_gibbs_[k] = 1 / gibbs_[k];
  }

  Constant arrhenius(const Arrhenius& rate) const {
    if (rate.energy == 0 && rate.power == 0) return {rate.factor, 0};
    if (rate.energy == 0 && rate.power == -1) return {rate.factor * inverse_t_, -inverse_t_};
    const Real barrier = rate.energy / kGasConstant * inverse_t_;
    return {rate.factor * exponential(rate.power * log_t_ - barrier),
            (rate.power + barrier) * inverse_t_};
  }

  Constant falloff(const Constant& high, Real third_body) const {
    constexpr double kLn10 = std::numbers::ln10;
    const Constant low = arrhenius(kLowPressure);
    const Real reduced = low.k * third_body / high.k;
    const Real first = (1 - kTroe.share) * exponential(t_ * (-1 / kTroe.t3));
    const Real second = kTroe.share * exponential(t_ * (-1 / kTroe.t1));
    const Real third = exponential(-kTroe.t2 * inverse_t_);
    const Real centre = first + second + third;
    const Real level = logarithm(centre) * (1 / kLn10);
    const Real offset = logarithm(reduced) * (1 / kLn10) - 0.4 - 0.67 * level;
    const Real width = 0.75 - 1.27 * level;
    const Real inverse = 1 / (width - 0.14 * offset);
    const Real x = offset * inverse;
    const Real bell = 1 / (1 + x * x);
    const Real lindemann = 1 / (1 + reduced);
    const Real k = high.k * reduced * lindemann * exponential(kLn10 * level * bell);

    const Real by_x = -2 * level * x * bell * bell * inverse * inverse;
    const Real by_reduced = lindemann + by_x * width;
    const Real by_level = bell + by_x * (1.27 * offset - 0.67 * width);
    const Real centre_by_t = third * kTroe.t2 * inverse_t_ * inverse_t_ - first * (1 / kTroe.t3) -
                             second * (1 / kTroe.t1);
    return {k, high.by_t + by_reduced * (low.by_t - high.by_t) + by_level * centre_by_t / centre,
            k * by_reduced / third_body};
  }

  // The product of the concentrations on one side, without the one in that place.
  Real mass_action(const std::array<Species, 3>& side, size_t without = 3) const {
    Real product = 1;
    unrolled<3>([&](auto i) {
      if (i != without && side[i] != kNone) product *= c_[side[i]];
    });
    return product;
  }

  static constexpr double change_of(const Reaction& reaction, size_t k) {
    return static_cast<double>(std::ranges::count(reaction.products, k) -
                               std::ranges::count(reaction.reactants, k));
  }

  // Calls body(k, its change in the reaction) for the species that change.
  template <size_t kReaction, class Body>
  static void for_changes(Body body) {
    unrolled<kSpecies>([&](auto k) {
      constexpr double kChange = change_of(kReactions[kReaction], k);
      if constexpr (kChange != 0) body(k, kChange);
    });
  }

  template <size_t kReaction>
  void react() {
    constexpr const Reaction& kThis = kReactions[kReaction];
    Constant rate = arrhenius(kThis.rate);
    if constexpr (kThis.kind != kPlain) {
      Real third_body = total_;
      unrolled<kSpecies>([&](auto j) {
        if (kThis.efficiencies[j] != 1) third_body += (kThis.efficiencies[j] - 1) * c_[j];
      });
      rate = kThis.kind == kFalloff ? falloff(rate, third_body)
                                    : Constant{rate.k * third_body, rate.by_t, rate.k};
    }
    // The inverse of the equilibrium constant, and T times the derivative of its logarithm.
    constexpr double kGain = -change_of(kThis, kNone);
    Real ratio = kGain < 0 ? standard_ : kGain > 0 ? inverse_standard_ : Real(1);
    Real ratio_by_t = kGain;
    for_changes<kReaction>([&](size_t k, double change) {
      const Real factor = change > 0 ? gibbs_[k] : inverse_gibbs_[k];
      ratio *= std::abs(change) == 2 ? factor * factor : factor;
      ratio_by_t -= change * enthalpy_[k];
    });
    const Real backwards = ratio * mass_action(kThis.products);
    const Real net = mass_action(kThis.reactants) - backwards;
    const Real progress = rate.k * net;
    for_changes<kReaction>([&](size_t k, double change) { production_[k] += change * progress; });
    if constexpr (kDerives) {
      const auto add = [&](size_t j, Real derivative) {
        for_changes<kReaction>(
            [&](size_t k, double change) { by_c_[k][j] += change * derivative; });
      };
      unrolled<3>([&](auto i) {
        if (kThis.reactants[i] != kNone)
          add(kThis.reactants[i], rate.k * mass_action(kThis.reactants, i));
        if (kThis.products[i] != kNone)
          add(kThis.products[i], -rate.k * ratio * mass_action(kThis.products, i));
      });
      if constexpr (kThis.kind != kPlain && kWanted == Derivatives::kExact)
        unrolled<kSpecies>(
            [&](auto j) { add(j, kThis.efficiencies[j] * (rate.by_third_body * net)); });
      const Real by_t = progress * rate.by_t - rate.k * backwards * ratio_by_t * inverse_t_;
      for_changes<kReaction>([&](size_t k, double change) { by_t_[k] += change * by_t; });
    }
  }

  // The density times T'.
  Real heating() const {
    Real release = 0;
    unrolled<N2>([&](auto k) { release -= enthalpy_[k] * production_[k]; });
    return release * t_ / capacity_;
  }

  Real t_;
  Real inverse_t_;
  Real log_t_;
  Real moles_ = 0;     // in a gram
  Real capacity_ = 0;  // of a gram
  Real capacity_slope_ = 0;
  Real standard_;  // the concentration at one atmosphere
  Real inverse_standard_;
  Real total_;
  Real density_;
  PerSpecies c_;  // the concentrations
  PerSpecies capacities_;
  PerSpecies enthalpy_;
  PerSpecies gibbs_;  // exp(g / (R T))
  PerSpecies inverse_gibbs_;
  PerSpecies production_{};
  std::array<Real, kDerivedRows> by_t_{};
  std::array<PerSpecies, kDerivedRows> by_c_{};
};

// The same functions serve CVODE, with doubles and pointers, and the ensemble.
struct Slope {
  template <class Real, class Given, class Result>
  [[gnu::flatten]] void operator()(Real /*t*/, Given y, Given p, Result f) const {
    Reactor<Real, Derivatives::kNone>(y, p[0]).slope(f);
  }
};

// By columns.
template <Derivatives kWanted = Derivatives::kExact>
struct Jacobian {
  template <class Real, class Given, class Result>
  [[gnu::flatten]] void operator()(Real /*t*/, Given y, Given p, Result matrix) const {
    Reactor<Real, kWanted>(y, p[0]).jacobian(
        [&](size_t i, size_t j, Real value) { matrix[j * kStates + i] = value; });
  }
};

}  // namespace ignition
