// ERKStep beside Boost.odeint, both with Dormand-Prince 5(4), on small problems. odeint has the
// right-hand side inlined and its state in a std::array. Its tolerance is the loosest that makes it
// as accurate as ERKStep; the counters give the errors and the evaluations.
#include <arkode/arkode_erkstep.h>
#include <benchmark/benchmark.h>
#include <nvector/nvector_serial.h>

#include <array>
#include <boost/numeric/odeint.hpp>
#include <cmath>

namespace {

// A closed orbit of the restricted three-body problem.
struct Arenstorf {
  using State = std::array<double, 4>;
  static constexpr State kStart = {0.994, 0, 0, -2.00158510637908252240537862224};
  static constexpr double kEnd = 17.0652165601579625588917206249;

  static void rhs(const double* y, double* f) {
    constexpr double kMoon = 0.012277471;
    constexpr double kEarth = 1 - kMoon;
    const double a = (y[0] + kMoon) * (y[0] + kMoon) + y[1] * y[1];
    const double b = (y[0] - kEarth) * (y[0] - kEarth) + y[1] * y[1];
    const double earth = kEarth / (a * std::sqrt(a));
    const double moon = kMoon / (b * std::sqrt(b));
    f[0] = y[2];
    f[1] = y[3];
    f[2] = y[0] + 2 * y[3] - earth * (y[0] + kMoon) - moon * (y[0] - kEarth);
    f[3] = y[1] - 2 * y[2] - (earth + moon) * y[1];
  }
};

struct Lorenz {
  using State = std::array<double, 3>;
  static constexpr State kStart = {10, 1, 1};
  static constexpr double kEnd = 10;

  static void rhs(const double* y, double* f) {
    f[0] = 10 * (y[1] - y[0]);
    f[1] = y[0] * (28 - y[2]) - y[1];
    f[2] = y[0] * y[1] - 8.0 / 3 * y[2];
  }
};

constexpr double kTolerance = 1e-9;

template <class Problem>
typename Problem::State by_odeint(double tolerance, long& evaluations) {
  namespace odeint = boost::numeric::odeint;
  using State = typename Problem::State;
  State y = Problem::kStart;
  evaluations = 0;
  const auto rhs = [&](const State& state, State& f, double /*t*/) {
    ++evaluations;
    Problem::rhs(state.data(), f.data());
  };
  odeint::integrate_adaptive(
      odeint::make_controlled<odeint::runge_kutta_dopri5<State>>(tolerance, tolerance), rhs, y, 0.0,
      Problem::kEnd, 1e-4);
  return y;
}

template <class Problem>
class ByErkStep {
 public:
  ByErkStep() {
    SUNContext_Create(nullptr, &context_);
    y_ = N_VMake_Serial(std::ssize(state_), state_.data(), context_);
    memory_ = ERKStepCreate(rhs, 0, y_, context_);
    ERKStepSetTableNum(memory_, ARKODE_DORMAND_PRINCE_7_4_5);
    ERKStepSStolerances(memory_, kTolerance, kTolerance);
    ERKStepSetMaxNumSteps(memory_, -1);
  }
  ByErkStep(const ByErkStep&) = delete;
  ByErkStep& operator=(const ByErkStep&) = delete;
  ~ByErkStep() {
    ERKStepFree(&memory_);
    N_VDestroy(y_);
    SUNContext_Free(&context_);
  }

  typename Problem::State solve(long& evaluations) {
    double t = 0;
    state_ = Problem::kStart;
    ERKStepReInit(memory_, rhs, 0, y_);
    ERKStepSetStopTime(memory_, Problem::kEnd);
    ERKStepEvolve(memory_, Problem::kEnd, y_, &t, ARK_NORMAL);
    ERKStepGetNumRhsEvals(memory_, &evaluations);
    return state_;
  }

 private:
  static int rhs(double /*t*/, N_Vector y, N_Vector f, void* /*data*/) {
    Problem::rhs(NV_DATA_S(y), NV_DATA_S(f));
    return 0;
  }

  typename Problem::State state_ = Problem::kStart;
  SUNContext context_ = nullptr;
  N_Vector y_ = nullptr;
  void* memory_ = nullptr;
};

template <class Problem>
double error_of(const typename Problem::State& y) {
  long evaluations = 0;
  const auto reference = by_odeint<Problem>(1e-14, evaluations);
  double error = 0;
  for (size_t i = 0; i < y.size(); ++i) error = std::max(error, std::abs(y[i] - reference[i]));
  return error;
}

template <class Problem, class Solve>
void time_solves(benchmark::State& state, Solve solve) {
  long evaluations = 0;
  while (state.KeepRunning()) benchmark::DoNotOptimize(solve(evaluations));
  state.counters["error"] = error_of<Problem>(solve(evaluations));
  state.counters["evaluations"] = static_cast<double>(evaluations);
}

template <class Problem>
void erkstep(benchmark::State& state) {
  ByErkStep<Problem> solver;
  time_solves<Problem>(state, [&](long& evaluations) { return solver.solve(evaluations); });
}

template <class Problem>
void odeint(benchmark::State& state) {
  long count = 0;
  const double wanted = error_of<Problem>(ByErkStep<Problem>().solve(count));
  double tolerance = 30 * kTolerance;
  while (tolerance > 1e-13 && error_of<Problem>(by_odeint<Problem>(tolerance, count)) > wanted)
    tolerance *= 0.9;
  time_solves<Problem>(
      state, [&](long& evaluations) { return by_odeint<Problem>(tolerance, evaluations); });
}

BENCHMARK(erkstep<Arenstorf>);
BENCHMARK(odeint<Arenstorf>);
BENCHMARK(erkstep<Lorenz>);
BENCHMARK(odeint<Lorenz>);

}  // namespace
