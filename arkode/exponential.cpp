#include "arkode/exponential.hpp"

#include <arkode/arkode_erkstep.h>

#include "integration/rosenbrock.hpp"

namespace gnomon::arkode {
namespace {

constexpr double kHalf[] = {0.5};
constexpr double kThreeQuarters[] = {0.75};
constexpr double kQuarter[] = {0.25};
constexpr double kSecondOf5[] = {0.25, 33.0 / 40};
constexpr double kFirstOf6[] = {1.0 / 10, 1.0 / 9};
constexpr double kSecondOf6[] = {1.0 / 10, 1.0 / 9, 1.0 / 8, 1.0 / 7};
constexpr double kEnd[] = {1};

// From order 2 on.
constexpr struct {
  const char* name;
  std::array<std::span<const double>, 3> groups;
} kMethods[] = {{"merb2", {kEnd}},
                {"merb3", {kHalf, kEnd}},
                {"merb4", {kThreeQuarters, kEnd}},
                {"merb5", {kQuarter, kSecondOf5, kEnd}},
                {"merb6", {kFirstOf6, kSecondOf6, kEnd}}};

}  // namespace

Exponential::Exponential(Frame& frame, StageSolver& solver, ARKLsJacTimesVecFn product, double t0,
                         N_Vector y0)
    : Formula(frame, solver),
      product_(product),
      fast_(ERKStepCreate(linear_part, t0, y0, frame.point.client.reporter.context)) {
  if (fast_ == nullptr) return;
  ARKodeSetUserData(fast_, this);
  ARKodeCreateMRIStepInnerStepper(fast_, &inner_);
}

Exponential::~Exponential() {
  MRIStepInnerStepper_Free(&inner_);
  ARKodeFree(&fast_);
}

void Exponential::set_order(int order) {
  order_ = order > 0 ? std::clamp(order, 2, 6) : 4;
  reconsider();
}

const char* Exponential::method_name() const { return kMethods[order_ - 2].name; }

const char* Exponential::method_choice(size_t i) const {
  return i < std::size(kMethods) ? kMethods[i].name : nullptr;
}

bool Exponential::choose_method(size_t i) {
  set_order(static_cast<int>(i) + 2);
  return true;
}

int Exponential::plan(Message& message) {
  if (const int flag = need_fixed_step(message)) return flag;
  return lay_out({1, true, false, kSlots}, 0) ? 0 : out_of_memory(message);
}

int Exponential::linear_part(double /*t*/, N_Vector u, N_Vector result, void* formula) {
  auto& self = *static_cast<Exponential*>(formula);
  const Client& client = self.frame_.point.client;
  N_Vector y = self.frame_.trajectory.state();
  N_Vector offset = self.slopes_[self.spare(kOffset)];
  N_VLinearSum(1, u, -1, y, offset);
  ++self.products_;
  return client.call(self.product_, offset, result, self.frame_.start, y, self.powers_[0],
                     client.user_data, self.frame_.point.scratch[0]);
}

// As h V.
int Exponential::take_time_derivative() {
  const NewtonPoint& point = frame_.point;
  N_Vector y = frame_.trajectory.state();
  N_Vector drift = powers_[1];
  if (time_derivative != nullptr) {
    if (const int result =
            point.client.call(time_derivative, frame_.start, y, drift, point.client.user_data))
      return rhs_failure(result);
    N_VScale(point.h, drift, drift);
    return 0;
  }
  const double later = frame_.start + time_increment(frame_.start, point.h);
  if (const int flag = evaluate(kExplicit, later, y, spare(kPowers))) return flag;
  N_VLinearSum(1, drift, -1, powers_[0], drift);
  N_VScale(later != frame_.start ? point.h / (later - frame_.start) : 0, drift, drift);
  return 0;
}

// The coefficients of p, from Lagrange's basis.
void Exponential::interpolate(std::span<const double> nodes) {
  std::array<std::array<Term, kMaxGroup>, kMaxGroup> rows{};
  for (size_t i = 0; i < nodes.size(); ++i) {
    std::array<double, kMaxGroup> basis = {1 / (nodes[i] * nodes[i])};
    for (size_t other = 0; other < nodes.size(); ++other) {
      for (size_t k = kMaxGroup; other != i && k-- > 0;)
        basis[k] =
            ((k > 0 ? basis[k - 1] : 0) - nodes[other] * basis[k]) / (nodes[i] - nodes[other]);
    }
    for (size_t k = 0; k < nodes.size(); ++k) rows[k][i] = {basis[k], 0, spare(kMissed + i)};
  }
  for (size_t k = 0; k < nodes.size(); ++k)
    slopes_.combine({rows[k].data(), nodes.size()}, 1, nullptr, powers_[k + 2]);
}

// `before` is the size of the group before.
int Exponential::solve_group(std::span<const double> nodes, size_t before) {
  NewtonPoint& point = frame_.point;
  N_Vector u = point.y = frame_.trajectory.next();
  N_VScale(1, frame_.trajectory.state(), u);
  point.t = frame_.start;
  if (inner_->reset(inner_, point.t, u) != 0) return ARK_INNERSTEP_FAIL;
  for (size_t i = 0; i < nodes.size(); ++i) {
    const double from = std::exchange(point.t, frame_.start + nodes[i] * point.h);
    if (solve_fast(*inner_, {frame_.start, point.h, powers_.data(), static_cast<int>(before) + 2},
                   from, point.t, u) != 0)
      return ARK_INNERSTEP_FAIL;
    if (nodes[i] == 1) break;
    if (const int flag = evaluate(kExplicit, point.t, u, spare(kMissed + i))) return flag;
    if (const int result = linear_part(point.t, u, slopes_[spare(kWork)], this))
      return rhs_failure(result);
    const Term linear[] = {
        {-1, 0, slot(kExplicit, 0)}, {-1, 0, spare(kWork)}, {-nodes[i], 0, spare(kPowers)}};
    N_Vector missed = slopes_[spare(kMissed + i)];
    slopes_.combine({linear, std::size(linear)}, 1, missed, missed);
  }
  return 0;
}

int Exponential::attempt(double& squared_error) {
  if (const int flag = evaluate_first()) return flag;
  for (size_t k = 0; k < powers_.size(); ++k)
    powers_[k] = slopes_[k == 0 ? slot(kExplicit, 0) : spare(kPowers + k - 1)];
  if (const int flag = take_time_derivative()) return flag;
  std::span<const double> before;
  for (const std::span<const double> nodes : kMethods[order_ - 2].groups) {
    if (nodes.empty()) break;
    interpolate(before);
    if (const int flag = solve_group(nodes, std::exchange(before, nodes).size())) return flag;
  }
  squared_error = Slopes::squared_norm(frame_.trajectory.next(), frame_.point.weights);
  return 0;
}

void Exponential::print_statistics(StatisticsWriter& writer) const {
  writer.count("RHS fn evals", evaluations(kExplicit));
  writer.count("Jac-times evals", products_);
}

}  // namespace gnomon::arkode
