// The companions of CVODES and IDAS: quadratures, forward sensitivities, and quadratures of these.
//
// analysis_start.cpp has their checks and their start, analysis_step.cpp their part in a step.
#pragma once

#include "integration/multistep/sensitivity/sensitivity_corrector.hpp"

namespace gnomon::multistep {

class Analysis final : public Companions {
 public:
  // Null if the integrator has none.
  static Analysis* of(const Core& core) { return static_cast<Analysis*>(core.companions.get()); }

  explicit Analysis(Core& core);

  // The corrector of the method in use.
  SensitivityCorrector& corrector() { return correctors_[method - kSimultaneous]; }
  const SensitivityCorrector& corrector() const { return correctors_[method - kSimultaneous]; }

  // These give false if memory runs out.
  bool allocate_sensitivities(int count, int first_method);
  bool use_method(int new_method);

  // The sensitivities take their quadratures with them.
  void release(GroupSlot slot);

  int enter() override;
  bool has_sensitivities() const override { return equations.sensitivities.options.active; }
  void retract(int order) override;
  int renew_weights(double& digits_needed) override;
  int take_slopes() override;
  int evaluate_sensitivities() override;
  double fastest_rate() override;
  int probe(double h, N_Vector y, N_Vector f, double& curvature) override;
  int solve_states(const Corrector::Attempt& attempt) override;
  int correct(const Corrector::Attempt& attempt, double& norm) override;
  void find_culprit(Culprit& culprit) const override;
  bool set_max_iterations_for_states(int count) override;
  void print_statistics(StatisticsWriter& writer) const override;
  void add_workspace(Workspace& total) const override;

  Equations equations;
  int method = kSimultaneous;

 private:
  bool is_simultaneous() const {
    return equations.sensitivities.options.active && method == kSimultaneous;
  }
  // Sensitivities need weights for their convergence test too.
  bool needs_weights(const Group& group) const {
    return group.is_tested() || (&group == &equations.sensitivities && group.options.active);
  }
  const Tolerances& tolerances_of(const Group& group, int member) const;
  bool compute_weights(const Group& group, int member) const;
  // The same on all ranks, also for quadratures that each has to itself.
  bool is_finite_everywhere(const Group& group, N_Vector v) const;
  int check(Group& group);
  int check_dependencies();

  int correct_quadratures(Group& group, const Corrector::Attempt& attempt, double& norm);
  int correct_staggered(const Corrector::Attempt& attempt, double& norm);
  void test_error(Group& group, int member, double own_norm, bool counts_apart,
                  const Corrector::Attempt& attempt, double& norm);

  Core& core_;
  std::array<SensitivityCorrector, 3> correctors_;
  bool spans_ranks_ = false;  // whether the states do
  Blame largest_;             // the error in the attempt under way, or the last one
};

}  // namespace gnomon::multistep
