// A CVODES solve of a model, with sensitivities or an adjoint, set up through the public calls.
#pragma once

#include <cvodes/cvodes.h>

#include "cvodes/solve.hpp"
#include "support/models.hpp"

namespace test {

inline void put(const Values& from, N_Vector to) { std::ranges::copy(from, data(to)); }

class Study : public Solve {
 public:
  // May spoil what a callback gives, and returns its flag.
  using Fault = std::function<int(double t, double& value)>;

  // Has no linear solver yet.
  Study(const Model& stated, Kind of_vectors, int method, double tolerance)
      : Solve({"model",
               nullptr,
               stated.initial,
               stated.end,
               {},
               stated.kind == Model::kRobertson ? 1e-5 : 1},
              of_vectors, method, tolerance),
        model(stated),
        kind(of_vectors),
        rtol(tolerance) {
    problem.rhs = [this](double time, const double* state, double* f) {
      std::ranges::copy(model.f(Values(state, state + model.size()), model.p), f);
      return fault ? fault(time, f[0]) : 0;
    };
    for (int i = 0; i < kParameters; ++i) {
      s.push_back(arena.vector(Values(model.size()), kind));
      qs.push_back(arena.vector({0}, kind));
    }
  }

  static Study& of(void* self) { return *static_cast<Study*>(static_cast<Solve*>(self)); }

  static int one_sensitivity(int /*count*/, double time, N_Vector state, N_Vector /*f*/, int i,
                             N_Vector value, N_Vector slope, void* self, N_Vector /*first*/,
                             N_Vector /*second*/) {
    Study& study = of(self);
    put(slopes_of(study.model.f(moving(values(state), values(value)), study.model.along(i))),
        slope);
    return study.sensitivity_fault && i == 1 ? study.sensitivity_fault(time, data(slope)[2]) : 0;
  }

  static int all_sensitivities(int count, double time, N_Vector state, N_Vector f, N_Vector* each,
                               N_Vector* slopes, void* self, N_Vector first, N_Vector second) {
    const Model& model = of(self).model;
    EXPECT_EQ(values(f), model.f(values(state), model.p));
    for (int i = 0; i < count; ++i) {
      if (const int flag =
              one_sensitivity(count, time, state, f, i, each[i], slopes[i], self, first, second))
        return flag;
    }
    return 0;
  }

  static int quadrature(double time, N_Vector state, N_Vector slope, void* self) {
    Study& study = of(self);
    data(slope)[0] = Model::integrand(values(state), study.model.p);
    return study.quadrature_fault ? study.quadrature_fault(time, data(slope)[0]) : 0;
  }

  static int derived(int count, double time, N_Vector state, N_Vector* each, N_Vector /*integrand*/,
                     N_Vector* slopes, void* self, N_Vector /*first*/, N_Vector /*second*/) {
    Study& study = of(self);
    for (int i = 0; i < count; ++i)
      data(slopes[i])[0] =
          Model::integrand(moving(values(state), values(each[i])), study.model.along(i)).slope;
    return study.derived_fault ? study.derived_fault(time, data(slopes[1])[0]) : 0;
  }

  void use_sensitivities(int method, bool exact = true, bool tested = true) {
    EXPECT_EQ(method == CV_STAGGERED1
                  ? CVodeSensInit1(memory, kParameters, method, exact ? one_sensitivity : nullptr,
                                   s.data())
                  : CVodeSensInit(memory, kParameters, method, exact ? all_sensitivities : nullptr,
                                  s.data()),
              CV_SUCCESS);
    EXPECT_EQ(CVodeSetSensParams(memory, model.p.data(), model.p.data(), nullptr), CV_SUCCESS);
    EXPECT_EQ(CVodeSensEEtolerances(memory), CV_SUCCESS);
    EXPECT_EQ(CVodeSetSensErrCon(memory, tested), CV_SUCCESS);
  }

  void use_quadrature(bool tested = true) {
    EXPECT_EQ(CVodeQuadInit(memory, quadrature, q), CV_SUCCESS);
    if (!tested) return;
    EXPECT_EQ(CVodeQuadSStolerances(memory, rtol, rtol), CV_SUCCESS);
    EXPECT_EQ(CVodeSetQuadErrCon(memory, SUNTRUE), CV_SUCCESS);
  }

  void use_derived(bool exact = true, bool tested = true) {
    EXPECT_EQ(CVodeQuadSensInit(memory, exact ? derived : nullptr, qs.data()), CV_SUCCESS);
    EXPECT_EQ(CVodeQuadSensEEtolerances(memory), CV_SUCCESS);
    EXPECT_EQ(CVodeSetQuadSensErrCon(memory, tested), CV_SUCCESS);
  }

  // The greatest error of a sensitivity at the time last returned.
  double sensitivity_error() {
    double time = NAN;
    EXPECT_EQ(CVodeGetSens(memory, &time, s.data()), CV_SUCCESS);
    EXPECT_EQ(time, t);
    double worst = 0;
    for (int i = 0; i < kParameters; ++i)
      worst = std::max(worst, distance(values(s[i]), model.sensitivity(t, i)));
    return worst;
  }

  int record_to(double tout, int task = CV_NORMAL) {
    return CVodeF(memory, tout, y, &t, task, &checkpoints);
  }

  Model model;
  Kind kind;
  double rtol;
  std::vector<N_Vector> s;
  N_Vector q = arena.vector({0}, kind);
  std::vector<N_Vector> qs;
  int checkpoints = -1;
  Fault fault;
  Fault sensitivity_fault;
  Fault quadrature_fault;
  Fault derived_fault;
};

// BDF with the dense solver.
struct DenseStudy : Study {
  explicit DenseStudy(Kind of_vectors = Kind::kStock, Model::Kind which = Model::kChain,
                      double tolerance = 1e-9)
      : Study(Model(which), of_vectors, CV_BDF, tolerance) {
    use_dense();
  }
};

// The adjoint of the model's objective, with its gradient as a quadrature. With a direction it is
// of second order: it then carries the derivatives of both along that parameter too.
class BackwardProblem {
 public:
  explicit BackwardProblem(Study& forward, double t0, int method = CV_BDF, int along = -1)
      : study(forward), direction(along) {
    const size_t copies = direction < 0 ? 1 : 2;
    Values start = study.model.objective_gradient();
    start.resize(copies * start.size());
    lambda = study.arena.vector(start, study.kind);
    gradient = study.arena.vector(Values(copies * kParameters), study.kind);
    void* memory = study.memory;
    EXPECT_EQ(CVodeCreateB(memory, method, &which), CV_SUCCESS);
    EXPECT_EQ(direction < 0 ? CVodeInitB(memory, which, first_order<false>, t0, lambda)
                            : CVodeInitBS(memory, which, second_order<false>, t0, lambda),
              CV_SUCCESS);
    EXPECT_EQ(direction < 0 ? CVodeQuadInitB(memory, which, first_order<true>, gradient)
                            : CVodeQuadInitBS(memory, which, second_order<true>, gradient),
              CV_SUCCESS);
    EXPECT_EQ(CVodeSetUserDataB(memory, which, this), CV_SUCCESS);
    EXPECT_EQ(CVodeSStolerancesB(memory, which, study.rtol, study.rtol), CV_SUCCESS);
    EXPECT_EQ(CVodeSetMaxNumStepsB(memory, which, 100000), CV_SUCCESS);
  }
  BackwardProblem(const BackwardProblem&) = delete;
  BackwardProblem& operator=(const BackwardProblem&) = delete;

  void attach(SUNLinearSolver solver, SUNMatrix matrix = nullptr) {
    EXPECT_EQ(CVodeSetLinearSolverB(study.memory, which, study.arena.keep(solver), matrix),
              CVLS_SUCCESS);
  }
  void use_dense() {
    const auto n = std::ssize(values(lambda));
    SUNMatrix matrix = study.arena.keep(SUNDenseMatrix(n, n, study.arena.context()));
    attach(SUNLinSol_Dense(lambda, matrix, study.arena.context()), matrix);
  }

  // The quadratures where the problem is now.
  Values integrals() {
    EXPECT_EQ(CVodeGetQuadB(study.memory, which, &t, gradient), CV_SUCCESS);
    EXPECT_EQ(CVodeGetB(study.memory, which, &t, lambda), CV_SUCCESS);
    return values(gradient);
  }
  Values solve() {
    EXPECT_EQ(CVodeB(study.memory, 0, CV_NORMAL), CV_SUCCESS) << study.messages;
    return integrals();
  }

  template <bool kByParameters>
  static int first_order(double time, N_Vector y, N_Vector yb, N_Vector slope, void* self) {
    auto& problem = *static_cast<BackwardProblem*>(self);
    const Model& model = problem.study.model;
    put(model.pull_back(values(y), model.p, values(yb), kByParameters), slope);
    return problem.fault ? problem.fault(time, data(slope)[0]) : 0;
  }

  template <bool kByParameters>
  static int second_order(double /*time*/, N_Vector y, N_Vector* s, N_Vector yb, N_Vector slope,
                          void* self) {
    const auto& problem = *static_cast<BackwardProblem*>(self);
    const Model& model = problem.study.model;
    const double* both = data(yb);
    const size_t n = model.size();
    const auto result = model.pull_back(
        moving(values(y), values(s[problem.direction])), model.along(problem.direction),
        moving(Values(both, both + n), Values(both + n, both + 2 * n)), kByParameters);
    for (size_t i = 0; i < result.size(); ++i) {
      data(slope)[i] = result[i].value;
      data(slope)[i + result.size()] = result[i].slope;
    }
    return 0;
  }

  Study& study;
  int direction;
  int which = -1;
  double t = NAN;
  N_Vector lambda;
  N_Vector gradient;
  Study::Fault fault;
};

inline Values exact_gradient(const Model& model, double t) {
  Values gradient;
  for (int i = 0; i < kParameters; ++i)
    gradient.push_back(Model::objective(model.sensitivity(t, i)));
  return gradient;
}

}  // namespace test
