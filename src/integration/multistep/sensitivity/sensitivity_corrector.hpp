// The nonlinear solve of the sensitivities, on the Newton matrix of the states. It takes them
// together with the states (simultaneous), after them (staggered), or one by one.
#pragma once

#include "integration/multistep/sensitivity/equations.hpp"

namespace gnomon::multistep {

class SensitivityCorrector : public ImplicitSolve<SensitivityCorrector, KeptMatrix&>,
                             public CorrectorTraits {
 public:
  struct MemberCounts {
    long iterations = 0;
    long failures = 0;
    long step_failures = 0;
  };

  // `method` is kSimultaneous, kStaggered or kStaggeredSingly.
  SensitivityCorrector(Core& core, Equations& equations, int method)
      : ImplicitSolve(core.point(), &core, core.corrector.kept()),
        states_(core.corrector),
        equations_(equations),
        method_(method) {}

  // For the sensitivities as they are now allocated; false if memory runs out.
  bool allocate();
  void release();
  void clear_counts();

  // How many vectors a solver must take as one; 0 for a plain vector.
  int stack_size() const;

  // At each call of the integrator. The reason for a failure goes into `message`.
  int enter(Message& message);

  // With the states' prediction in y. Gives what Corrector::solve does.
  int solve_with_states(const Corrector::Attempt& attempt);
  // With the corrected states in y. The second solves for the members from `first` to before `end`.
  void open_after_states(const Corrector::Attempt& attempt);
  int solve_after_states(int first, int end);

  // Of the corrections in the last solve: the greatest norm among the sensitivities, and whose.
  double greatest_norm(int& member) const;
  int current_member() const { return method_ == kStaggeredSingly && first_ > 0 ? first_ - 1 : 0; }

  long step_failures = 0;
  List<MemberCounts> member_counts;

 private:
  friend ImplicitSolve;

  // The slots are the states, then the sensitivities. A solve is for those from first_ to end_.
  struct Slot {
    History* history;
    N_Vector value;
    N_Vector slope;
    BlockVector update;
    CorrectionNorms norms;
  };

  static SensitivityCorrector& of(void* handle);
  int evaluate();
  int equation(N_Vector correction, N_Vector result);
  void follow(N_Vector correction);
  int solve_update(N_Vector b, int iteration);
  int advance(int iteration);
  void restart_iterate();

  int solve_linear_equations(std::span<const N_Vector> b, int iteration);
  std::span<Slot> batch() const { return {slots_.data() + first_, slots_.data() + end_}; }
  std::span<N_Vector> parts_of(N_Vector& v) const;
  template <class Correct>
  void correct_each(Correct correct);
  int run(bool set_up_first);
  int run_through_table(bool set_up_first);

  Corrector& states_;
  Equations& equations_;
  const int method_;
  VectorBlock block_;
  List<Slot> slots_;
  List<N_Vector> updates_;  // by slot
  List<N_Vector> weights_;
  List<double> squares_;
  std::array<Vector, 4> stacks_;  // views for the members of SolveVectors
  int first_ = 0;
  int end_ = 0;
  int order_ = 1;
  bool has_f_ = false;  // at the corrected states
  bool wants_f_ = false;
  bool spans_ranks_ = false;
  bool is_set_up_due_ = false;
  long seen_set_ups_ = -1;
  long seen_initializations_ = -1;
};

}  // namespace gnomon::multistep
