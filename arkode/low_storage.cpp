// The methods of Ketcheson (SIAM J. Sci. Comput. 30, 2008), with the embeddings of Fekete, Conde
// and Shadid (J. Comput. Appl. Math. 412, 2022). They are Euler steps, of which a few are then
// mixed with an earlier stage.
#include "arkode/low_storage.hpp"

namespace gnomon::arkode {
namespace {

int root_of(int square) { return static_cast<int>(std::lround(std::sqrt(square))); }

}  // namespace

void LowStorage::set_method(ARKODE_LSRKMethodType method) {
  method_ = method;
  order_ = std::max<int>(method, 2);
  embedding_order_ = is_super() ? 2 : order_ - 1;
  limits_steps_ = is_super();
  set_stages(0);
  reconsider();
}

void LowStorage::set_order(int order) {
  if (!is_super()) set_method(static_cast<ARKODE_LSRKMethodType>(std::clamp(order, 2, 4)));
}

void LowStorage::set_defaults() {
  options = {options.eigenvalue, options.estimator};
  set_stages(0);
}

const char* LowStorage::method_choice(size_t i) const {
  return is_super() ? (i < 2 ? kNames[i] : nullptr) : i < 3 ? kNames[i + 2] : nullptr;
}

bool LowStorage::choose_method(size_t i) {
  set_method(static_cast<ARKODE_LSRKMethodType>(is_super() ? i : i + 2));
  return true;
}

const char* LowStorage::set_stages(int count) {
  if (count <= 0) count = method_ == ARKODE_LSRK_SSP_S_3 ? 9 : 10;
  if (count < 2 || count > 1000000) return "There must be from two to a million stages.";
  if (method_ == ARKODE_LSRK_SSP_S_3 && root_of(count) * root_of(count) != count)
    return "The number of stages must be a square at order 3.";
  if (method_ == ARKODE_LSRK_SSP_10_4 && count != 10) return "The method of order 4 has 10 stages.";
  stages_ = count;
  return nullptr;
}

void LowStorage::clear_counts() {
  Formula::clear_counts();
  counts = {};
  forget_eigenvalue();
}

int LowStorage::plan(Message& message) {
  if (is_super() && options.eigenvalue == nullptr && options.estimator == nullptr) {
    message.add(
        "Super-time-stepping needs the dominant eigenvalue: call LSRKStepSetDomEigFn or "
        "LSRKStepSetDomEigEstimator.");
    return ARK_DOMEIG_FAIL;
  }
  frame_.offer_estimate(true);
  // The error estimate of a super step has the slope at its end, which then starts the next.
  const bool shares_end = is_super() && frame_.process_step == nullptr;
  return lay_out({is_super() ? 2U : 1U, true, shares_end, is_super() ? kSlots : kOlder}, 2)
             ? 0
             : out_of_memory(message);
}

int LowStorage::take_slope(size_t index, double c, N_Vector y, size_t place) {
  NewtonPoint& point = frame_.point;
  point.t = frame_.start + c * point.h;
  point.y = y;
  if (const int flag = finish_stage(index)) return flag;
  return evaluate(kExplicit, point.t, y, place);
}

int LowStorage::attempt(double& squared_error) {
  if (const int flag = evaluate_first()) return flag;
  slopes_.lend(0, frame_.trajectory.state());
  slopes_.lend(1, frame_.trajectory.next());
  return is_super() ? attempt_super(squared_error) : attempt_stable(squared_error);
}

double LowStorage::embedded_weight(int stage) const {
  constexpr double kOfOrder4[] = {0.2, 0, 0, 0.3, 0, 0, 0.2, 0, 0.3, 0};
  const double s = stages_;
  if (method_ == ARKODE_LSRK_SSP_10_4) return kOfOrder4[stage];
  const bool is_tilted = method_ == ARKODE_LSRK_SSP_S_2;
  return 1 / s + (is_tilted && stage == 0             ? 1
                  : is_tilted && stage == stages_ - 1 ? -1
                                                      : 0) /
                     (s * s);
}

// What follows so many Euler steps. c and `anchor_c` are the times of next() and of the stage that
// is kept.
void LowStorage::mix(int stage, double& c, double& anchor_c) {
  N_Vector y = frame_.trajectory.next();
  N_Vector anchor = slopes_[spare(kNewest)];
  const auto blend = [&](double share, N_Vector other, double other_c) {
    N_VLinearSum(1 - share, y, share, other, y);
    c += share * (other_c - c);
  };
  const int n = root_of(stages_);
  if (method_ == ARKODE_LSRK_SSP_S_2) {
    if (stage == stages_) blend(1.0 / stages_, frame_.trajectory.state(), 0);
  } else if (method_ == ARKODE_LSRK_SSP_S_3) {
    if (stage == n * (n + 1) / 2) blend(n / (2.0 * n - 1), anchor, anchor_c);
    if (stage != (n - 1) * (n - 2) / 2) return;
    N_VScale(1, y, anchor);
    anchor_c = c;
  } else if (stage == 5) {
    N_VLinearSum(0.1, frame_.trajectory.state(), 0.9, y, anchor);
    anchor_c = 0.9 * c;
    blend(0.6, frame_.trajectory.state(), 0);
  } else if (stage == 10) {
    blend(0.4, anchor, anchor_c);
  }
}

int LowStorage::attempt_stable(double& squared_error) {
  const double h = frame_.point.h;
  N_Vector y = frame_.trajectory.next();
  const double share = 1.0 / (method_ == ARKODE_LSRK_SSP_S_2   ? stages_ - 1
                              : method_ == ARKODE_LSRK_SSP_S_3 ? stages_ - root_of(stages_)
                                                               : 6);
  double c = 0;
  double anchor_c = 0;
  if (method_ == ARKODE_LSRK_SSP_S_3 && stages_ == 4)
    N_VScale(1, frame_.trajectory.state(), slopes_[spare(kNewest)]);
  for (int i = 0; i < stages_; ++i) {
    const size_t f = i == 0 ? slot(kExplicit, 0) : spare(kSlope);
    if (const int flag = i > 0 ? take_slope(i, c, y, f) : 0) return flag;
    sum(y, i == 0 ? frame_.trajectory.state() : y, {{h * share, 0, f}});
    if (frame_.estimates_error() && embedded_weight(i) != 0)
      sum(frame_.error, i == 0 ? frame_.trajectory.state() : frame_.error,
          {{h * embedded_weight(i), 0, f}});
    c += share;
    mix(i + 1, c, anchor_c);
  }
  if (frame_.estimates_error()) N_VLinearSum(1, y, -1, frame_.error, frame_.error);
  squared_error =
      Slopes::squared_norm(frame_.estimates_error() ? frame_.error : y, frame_.point.weights);
  return 0;
}

void LowStorage::print_statistics(StatisticsWriter& writer) const {
  writer.count("RHS fn evals", evaluations(kExplicit));
  if (!is_super()) return writer.count("Number of stages used", stages_);
  writer.count("Number of dom_eig updates", counts.updates);
  if (options.estimator != nullptr) {
    writer.count("Number of fe calls for DEE", counts.products);
    writer.count("Number of iterations for DEE", counts.iterations);
  }
  writer.count("Max. num. of stages used", counts.most_stages);
  writer.count("Max. num. of stages allowed", options.max_stages);
  writer.real("Max. spectral radius", counts.greatest_radius);
  writer.real("Min. spectral radius", counts.least_radius);
}

}  // namespace gnomon::arkode
