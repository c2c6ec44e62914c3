#include "support/any_vector.hpp"

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <cvodes/cvodes.h>
#include <cvodes/cvodes_diag.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <cmath>

namespace test {
namespace {

using Formula = std::function<double(size_t)>;

size_t local_size(N_Vector v) {
  sunindextype bytes = 0;
  EXPECT_EQ(N_VBufSize(v, &bytes), 0);
  return static_cast<size_t>(bytes) / sizeof(double);
}

Values tabulate(size_t n, const Formula& formula) {
  Values values(n);
  for (size_t i = 0; i < n; ++i) values[i] = formula(i);
  return values;
}

// Three vectors of random elements, the first with a zero at the end.
struct Operands {
  explicit Operands(const Layout& given) : layout(given) {
    a.back() = 0;
    x = layout.vector(arena, a);
  }

  void expect(const char* name, const Formula& formula) const {
    EXPECT_LT(distance(fetch(z), layout.share(tabulate(n, formula))), 1e-13) << name;
  }
  void expect_sum(const char* name, double actual, const Formula& formula) const {
    long double sum = 0;
    for (size_t i = 0; i < n; ++i) sum += formula(i);
    EXPECT_NEAR(actual, sum, 1e-13 * static_cast<double>(n)) << name;
  }

  const Layout& layout;
  const size_t n = layout.size();
  Arena arena;
  Values a = random_values(n, 1);
  const Values b = tabulate(n, [r = random_values(n, 2)](size_t i) { return 1.5 + r[i]; });
  const Values c = random_values(n, 3);
  N_Vector x;
  N_Vector y = layout.vector(arena, b);
  N_Vector m = layout.vector(arena, c);
  N_Vector z = layout.vector(arena, Values(n, NAN));
};

void expect_right_elements(const Operands& o) {
  const Values& a = o.a;
  const Values& b = o.b;
  N_VLinearSum(2, o.x, -3, o.y, o.z);
  o.expect("linear sum", [&](size_t i) { return 2 * a[i] - 3 * b[i]; });
  N_VConst(7, o.z);
  o.expect("constant", [](size_t) { return 7; });
  N_VProd(o.x, o.y, o.z);
  o.expect("product", [&](size_t i) { return a[i] * b[i]; });
  N_VDiv(o.x, o.y, o.z);
  o.expect("quotient", [&](size_t i) { return a[i] / b[i]; });
  N_VScale(-2, o.x, o.z);
  o.expect("scale", [&](size_t i) { return -2 * a[i]; });
  N_VAbs(o.x, o.z);
  o.expect("absolute", [&](size_t i) { return std::abs(a[i]); });
  N_VInv(o.y, o.z);
  o.expect("reciprocal", [&](size_t i) { return 1 / b[i]; });
  N_VAddConst(o.x, 4, o.z);
  o.expect("add", [&](size_t i) { return a[i] + 4; });
  N_VCompare(0.5, o.x, o.z);
  o.expect("compare", [&](size_t i) { return std::abs(a[i]) >= 0.5; });

  // More terms than one pass takes, and the first is the result.
  std::vector<N_Vector> terms(37, o.x);
  Values factors(terms.size(), 0.25);
  N_VScale(1, o.y, terms[0] = o.z);
  EXPECT_EQ(N_VLinearCombination(37, factors.data(), terms.data(), o.z), 0);
  o.expect("combination", [&](size_t i) { return 0.25 * b[i] + 9 * a[i]; });

  EXPECT_FALSE(N_VInvTest(o.x, o.z));
  EXPECT_TRUE(N_VInvTest(o.y, o.z));
  o.expect("tested reciprocal", [&](size_t i) { return 1 / b[i]; });
}

void expect_right_reductions(Operands& o) {
  const Values& a = o.a;
  const Values& b = o.b;
  const auto n = static_cast<double>(o.n);
  const auto square = [&](size_t i) { return std::pow(a[i] * b[i], 2); };
  o.expect_sum("dot", N_VDotProd(o.x, o.y), [&](size_t i) { return a[i] * b[i]; });
  o.expect_sum("1-norm", N_VL1Norm(o.x), [&](size_t i) { return std::abs(a[i]); });
  o.expect_sum("2-norm", std::pow(N_VWL2Norm(o.x, o.y), 2), square);
  o.expect_sum("rms", n * std::pow(N_VWrmsNorm(o.x, o.y), 2), square);
  o.expect_sum("masked", n * std::pow(N_VWrmsNormMask(o.x, o.y, o.m), 2),
               [&](size_t i) { return o.c[i] > 0 ? square(i) : 0; });
  EXPECT_EQ(N_VMaxNorm(o.x), distance(a, Values(o.n)));
  EXPECT_EQ(N_VMin(o.y), std::ranges::min(b));
  EXPECT_EQ(N_VMinQuotient(o.x, o.y),
            std::ranges::min(tabulate(o.n, [&](size_t i) { return a[i] / b[i]; })));

  N_Vector several[] = {o.x, o.y};
  N_Vector weights[] = {o.y, o.m};
  double results[2];
  EXPECT_EQ(N_VDotProdMulti(2, o.y, several, results), 0);
  o.expect_sum("second dot", results[1], [&](size_t i) { return b[i] * b[i]; });
  EXPECT_EQ(N_VWrmsNormVectorArray(2, several, weights, results), 0);
  o.expect_sum("second norm", n * results[1] * results[1],
               [&](size_t i) { return std::pow(b[i] * o.c[i], 2); });

  // Only the last element of x is zero.
  N_Vector codes = o.layout.vector(o.arena, Values(o.n, 2));
  EXPECT_TRUE(N_VConstrMask(codes, o.y, o.z));
  N_VAbs(o.x, o.m);
  EXPECT_FALSE(N_VConstrMask(codes, o.m, o.z));
  o.expect("marks", [&](size_t i) { return i + 1 == o.n; });
}

void keep_message(int /*code*/, const char* /*module*/, const char* /*function*/, char* text,
                  void* self) {
  static_cast<Logistic*>(self)->messages += std::string(text) + "\n";
}

}  // namespace

Values fetch(N_Vector v) {
  Values values(local_size(v) + 1);
  EXPECT_EQ(N_VBufPack(v, values.data()), 0);
  values.pop_back();
  return values;
}

void store(const Values& values, N_Vector v) {
  Values buffer = values;
  buffer.push_back(0);
  EXPECT_EQ(N_VBufUnpack(v, buffer.data()), 0);
}

Values Layout::share(const Values& all) const {
  return tabulate(local_size(pattern), [&](size_t i) { return all.at(offset + i); });
}

N_Vector Layout::vector(Arena& arena, const Values& all) const {
  N_Vector v = arena.keep(N_VClone(pattern));
  store(share(all), v);
  return v;
}

void expect_right_operations(const Layout& layout) {
  Operands operands(layout);
  expect_right_elements(operands);
  expect_right_reductions(operands);
}

Logistic::Logistic(const Layout& layout, Scheme scheme)
    : layout_(layout),
      scheme_(scheme),
      rates_(tabulate(layout.size(), [](size_t i) { return 3 + 2 * std::sin(i); })),
      initial_(tabulate(layout.size(), [](size_t i) { return 0.3 + 0.2 * std::cos(3 * i); })),
      k_(layout.vector(arena, rates_)) {
  y = layout.vector(arena, initial_);
  is_multistep() ? start_multistep() : start_one_step();
}

Logistic::~Logistic() {
  if (is_multistep()) CVodeFree(&memory);
  if (scheme_ == Scheme::kErk) ERKStepFree(&memory);
  if (scheme_ == Scheme::kImex) ARKStepFree(&memory);
  if (scheme_ != Scheme::kMultirate) return;
  MRIStepFree(&memory);
  MRIStepInnerStepper_Free(&stepper_);
  ARKStepFree(&inner_);
}

// That share of the slope.
template <int kPercent>
int Logistic::rhs(double time, N_Vector state, N_Vector f, void* self) {
  const Logistic& problem = *static_cast<Logistic*>(self);
  const double factor = problem.p_ * kPercent / 100;
  N_VProd(state, state, f);
  N_VLinearSum(factor, state, -factor, f, f);
  N_VProd(problem.k_, f, f);
  return problem.tamper ? problem.tamper(time, f) : 0;
}

void Logistic::start_multistep() {
  SUNContext context = arena.context();
  memory = CVodeCreate(scheme_ == Scheme::kAdams ? CV_ADAMS : CV_BDF, context);
  CVodeSetErrHandlerFn(memory, keep_message, this);
  CVodeSetUserData(memory, this);
  ASSERT_EQ(CVodeInit(memory, rhs<100>, 0, y), 0);
  CVodeSVtolerances(memory, kTolerance, layout_.vector(arena, Values(layout_.size(), kTolerance)));
  if (scheme_ == Scheme::kAdams) {
    CVodeSetNonlinearSolver(memory, arena.keep(SUNNonlinSol_FixedPoint(y, 0, context)));
  } else if (scheme_ == Scheme::kBdfDiagonal) {
    CVDiag(memory);
  } else {
    CVodeSetLinearSolver(memory, arena.keep(SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, context)),
                         nullptr);
  }
  if (scheme_ != Scheme::kSensitivities) return;

  N_Vector zero = layout_.vector(arena, Values(layout_.size()));
  CVodeSensInit(memory, 1, CV_SIMULTANEOUS, nullptr, &zero);
  CVodeSetSensParams(memory, &p_, nullptr, nullptr);
  CVodeSensEEtolerances(memory);
  CVodeSetSensErrCon(memory, SUNTRUE);
  const auto integrand = [](double, N_Vector state, N_Vector slope, void*) {
    N_VScale(1, state, slope);
    return 0;
  };
  CVodeQuadInit(memory, integrand, zero);
}

void Logistic::start_one_step() {
  SUNContext context = arena.context();
  if (scheme_ == Scheme::kErk) {
    memory = ERKStepCreate(rhs<100>, 0, y, context);
    ERKStepSetErrHandlerFn(memory, keep_message, this);
    ERKStepSetUserData(memory, this);
    ERKStepSStolerances(memory, kTolerance, kTolerance);
    return;
  }
  const bool imex = scheme_ == Scheme::kImex;
  void* ark = imex ? ARKStepCreate(rhs<30>, rhs<70>, 0, y, context)
                   : ARKStepCreate(rhs<70>, nullptr, 0, y, context);
  ARKStepSetErrHandlerFn(ark, keep_message, this);
  ARKStepSetUserData(ark, this);
  ARKStepSStolerances(ark, kTolerance, kTolerance);
  if (imex) {
    ARKStepSetLinearSolver(memory = ark, arena.keep(SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, context)),
                           nullptr);
    return;
  }
  ARKStepCreateMRIStepInnerStepper(inner_ = ark, &stepper_);
  memory = MRIStepCreate(rhs<30>, nullptr, 0, y, stepper_, context);
  MRIStepSetErrHandlerFn(memory, keep_message, this);
  MRIStepSetUserData(memory, this);
  MRIStepSetFixedStep(memory, 1.0 / 32);
}

int Logistic::solve() {
  if (is_multistep()) return CVode(memory, 1, y, &t, CV_NORMAL);
  const auto evolve = scheme_ == Scheme::kErk    ? ERKStepEvolve
                      : scheme_ == Scheme::kImex ? ARKStepEvolve
                                                 : MRIStepEvolve;
  return evolve(memory, 1, y, &t, ARK_NORMAL);
}

long Logistic::steps() const {
  long count = 0;
  const auto get = is_multistep()            ? CVodeGetNumSteps
                   : scheme_ == Scheme::kErk ? ERKStepGetNumSteps
                                             : ARKStepGetNumSteps;
  get(inner_ != nullptr ? inner_ : memory, &count);
  return count;
}

double Logistic::error() const {
  const auto denominator = [&](size_t i) { return 1 + initial_[i] * std::expm1(rates_[i] * t); };
  const auto exact = [&](size_t i) {
    return initial_[i] * std::exp(rates_[i] * t) / denominator(i);
  };
  const auto error_of = [&](N_Vector v, const Formula& formula) {
    return distance(fetch(v), layout_.share(tabulate(layout_.size(), formula)));
  };
  double worst = error_of(y, exact);
  if (scheme_ != Scheme::kSensitivities) return worst;

  N_Vector other = N_VClone(y);
  double time = 0;
  CVodeGetSens1(memory, &time, 0, other);
  worst = std::max(
      worst, error_of(other, [&](size_t i) { return rates_[i] * t * exact(i) * (1 - exact(i)); }));
  CVodeGetQuad(memory, &time, other);
  worst = std::max(worst,
                   error_of(other, [&](size_t i) { return std::log(denominator(i)) / rates_[i]; }));
  N_VDestroy(other);
  return worst;
}

void expect_right_solutions(const Layout& layout) {
  Arena arena;
  const Layout serial = {arena.vector(Values(layout.size()))};
  for (const Scheme scheme : kSchemes) {
    SCOPED_TRACE("scheme " + std::to_string(static_cast<int>(scheme)));
    Logistic ours(layout, scheme);
    Logistic reference(serial, scheme);
    EXPECT_EQ(ours.solve(), 0) << ours.messages;
    EXPECT_EQ(reference.solve(), 0);
    EXPECT_LT(ours.error(), 100 * Logistic::kTolerance);
    EXPECT_LT(distance(fetch(ours.y), layout.share(fetch(reference.y))), Logistic::kTolerance);
    EXPECT_NEAR(ours.steps(), reference.steps(), 1);
  }
}

}  // namespace test
