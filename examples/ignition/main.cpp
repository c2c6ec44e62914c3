// Hydrogen-air ignition at constant pressure: by CVODE in five ways and as an ensemble, against
// Cantera's delays; then the chemistry of a field of cells, split from diffusion as a flow code has
// it.
#include <cstdio>
#include <gnomon/ensemble.hpp>
#include <vector>

#include "cvode.hpp"

namespace {

using namespace ignition;

// The delay is the time until the gas is this much warmer.
constexpr double kRise = 400;

struct Case {
  double temperature;
  double pressure;
  double equivalence_ratio;
  double delay;  // from cantera_delays.py, with Cantera 3.2.0
};

constexpr Case kCases[] = {{950, 1, 1, 8.95159e-03},
                           {1000, 1, 1, 3.11138e-04},
                           {1200, 1, 0.5, 5.12095e-05},
                           {1200, 10, 1, 6.36224e-05},
                           {1400, 2, 2, 1.08833e-05}};

// Prints a row, and says whether all are within 1% of Cantera's.
bool compare(const char* name, const std::vector<double>& delays, long steps) {
  bool agree = true;
  std::printf("%-26s", name);
  for (size_t i = 0; i < delays.size(); ++i) {
    std::printf("%10.3f", 1e6 * delays[i]);
    agree = agree && std::abs(delays[i] / kCases[i].delay - 1) < 0.01;
  }
  std::printf(steps > 0 ? "%9ld\n" : "\n", steps);
  return agree;
}

bool by_cvode(const char* name, Way way) {
  std::vector<double> delays;
  long steps = 0;
  for (const Case& c : kCases) {
    CvodeReactor reactor(way, hydrogen_in_air(c.temperature, c.equivalence_ratio), c.pressure);
    delays.push_back(reactor.time_at(c.temperature + kRise));
    steps += reactor.steps();
  }
  return compare(name, delays, steps);
}

gnomon::Ensemble make_ensemble() {
  gnomon::Ensemble ensemble(GN_ENSEMBLE_RODAS5P, kStates, 1, Slope());
  std::array<int, kStates> all;
  all.fill(1);
  ensemble.set_jacobian(Jacobian())
      .set_autonomous()
      .set_tolerances(1e-6, 1e-14)
      .set_non_negative(all);
  return ensemble;
}

// Interpolates between outputs that are 1% apart.
bool by_ensemble() {
  std::vector<double> y;
  std::vector<double> pressures;
  for (const Case& c : kCases) {
    for (const double value : hydrogen_in_air(c.temperature, c.equivalence_ratio))
      y.push_back(value);
    pressures.push_back(c.pressure);
  }
  std::vector<double> times = {1e-6};
  while (times.back() < 1e-2) times.push_back(1.01 * times.back());
  std::vector<double> outputs(times.size() * y.size());
  std::vector<GnEnsembleRecord> records(pressures.size());
  if (!make_ensemble().solve_at(0, times, y, pressures, outputs, records)) return false;

  std::vector<double> delays;
  long steps = 0;
  for (size_t m = 0; m < records.size(); ++m) {
    const auto excess = [&](size_t k) {
      return outputs[k * y.size() + m * kStates + kTemperature] - kCases[m].temperature - kRise;
    };
    size_t k = 1;
    while (k + 1 < times.size() && excess(k) < 0) ++k;
    delays.push_back(times[k] -
                     (times[k] - times[k - 1]) * excess(k) / (excess(k) - excess(k - 1)));
    steps += records[m].steps;
  }
  return compare("Ensemble", delays, steps);
}

// One explicit step on a square with closed walls; `share` is the diffusivity times h / dx^2.
void diffuse(std::span<double> field, size_t side, double share) {
  const std::vector<double> old(field.begin(), field.end());
  for (size_t cell = 0; cell < old.size(); ++cell) {
    const size_t right = (cell + 1) % side != 0 ? cell + 1 : cell;
    const size_t below = cell + side < old.size() ? cell + side : cell;
    for (const size_t other : {right, below}) {
      const double flow = share * (old[cell] - old[other]);
      field[cell] -= flow;
      field[other] += flow;
    }
  }
}

// A hot spot ignites in a mixture that is too cool to do so yet.
bool burn_field() {
  constexpr size_t kSide = 32;
  constexpr size_t kCells = kSide * kSide;
  constexpr double kStep = 5e-6;
  std::vector<double> y(kStates * kCells);
  const auto field = [&](size_t i) { return std::span(y).subspan(i * kCells, kCells); };
  for (size_t cell = 0; cell < kCells; ++cell) {
    const auto [row, column] = std::ldiv(static_cast<long>(cell), kSide);
    const State gas = hydrogen_in_air(
        800 + 600 * std::exp(-static_cast<double>(row * row + column * column) / 50), 1);
    for (size_t i = 0; i < kStates; ++i) field(i)[cell] = gas[i];
  }
  const std::vector<double> pressures(kCells, 1);
  std::vector<GnEnsembleRecord> records(kCells);
  gnomon::Ensemble chemistry = make_ensemble();
  chemistry.set_layout(GN_ENSEMBLE_BY_COMPONENT).set_start(GN_ENSEMBLE_WARM);

  std::printf("\n%zu cells\n%10s%10s%14s%14s\n", kCells, "t, us", "burnt", "fewest steps",
              "most steps");
  long burnt = 0;
  for (int step = 1; step <= 40; ++step) {
    for (size_t i = 0; i < kStates; ++i) diffuse(field(i), kSide, 0.05);
    if (!chemistry.solve((step - 1) * kStep, step * kStep, y, pressures, records)) {
      std::printf("%s\n", chemistry.message().c_str());
      return false;
    }
    if (step % 10 != 0) continue;
    burnt = std::ranges::count_if(field(kTemperature), [](double t) { return t > 2000; });
    const auto [fewest, most] = std::ranges::minmax(records, {}, &GnEnsembleRecord::steps);
    std::printf("%10.0f%10ld%14ld%14ld\n", 1e6 * step * kStep, burnt, fewest.steps, most.steps);
  }
  return field(kTemperature).front() > 2000 && field(kTemperature).back() < 900;
}

}  // namespace

int main() try {
  std::vector<double> reference;
  std::printf("%-26s", "Delays in us, at K/atm/phi");
  for (const Case& c : kCases) {
    std::printf("  %g/%g/%g", c.temperature, c.pressure, c.equivalence_ratio);
    reference.push_back(c.delay);
  }
  std::printf("  steps\n");
  compare("Cantera", reference, 0);
  bool ok = by_cvode("Dense, analytic", Way::kDenseAnalytic);
  ok &= by_cvode("Dense, differences", Way::kDenseDifferences);
  ok &= by_cvode("GMRES", Way::kGmres);
#ifdef SUNDIALS_SUNLINSOL_KLU
  ok &= by_cvode("KLU", Way::kKlu);
  ok &= by_cvode("GMRES, preconditioned", Way::kPreconditionedGmres);
#endif
  ok &= by_ensemble();
  ok &= burn_field();
  return ok ? 0 : 1;
} catch (const std::exception& error) {
  std::printf("%s\n", error.what());
  return 1;
}
