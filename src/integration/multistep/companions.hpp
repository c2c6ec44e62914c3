// What a multistep integrator knows of the variables that it carries along with the states:
// quadratures and sensitivities. They share its steps and orders, and may take part in the error
// test. The implementation is in sensitivity/, which only CVODES and IDAS link.
#pragma once

#include "core/list.hpp"
#include "core/statistics.hpp"
#include "integration/multistep/corrector.hpp"

namespace gnomon::multistep {

// Among the results of a solve: the values became NaN or infinite.
inline constexpr int kNonFiniteValues = 11;

// The states, or a kind of companion.
struct VariableKind {
  const char* adjective;  // for "the ...right-hand side"
  const char* suffix;     // of y and ewt in its vectors' names
  int rhs_flag;           // in place of kRhsFailed; those of other failures follow it downwards
  size_t index;
};

inline constexpr VariableKind kStates = {"", "", flag::kRhsFailed, 0};
inline constexpr size_t kVariableKinds = 4;

// The variables that an attempt failed on, or that had the greatest error in it.
struct Culprit {
  const VariableKind* kind;
  int member;  // -1 if the kind has one vector, or if all are meant
  const History* history;
  N_Vector slope;
  bool counts_apart;  // whether the failure is in the companions' statistics, not the states'

  size_t tally() const { return counts_apart ? kind->index : kStates.index; }
};

// Methods that call back give what the callback did, or what Corrector::solve does. The others
// report their own failures and give a flag.
class Companions : public HeapObject {
 public:
  struct Follower {
    History* history;
    N_Vector scratch;  // free outside solve_states() and correct()
    bool in_error_test;
    N_Vector value;  // what the right-hand side receives
    N_Vector slope;  // and gives
  };

  Companions() = default;
  Companions(const Companions&) = delete;
  Companions& operator=(const Companions&) = delete;
  virtual ~Companions() = default;

  // At each call of the integrator: checks the options, and lists the followers.
  virtual int enter() = 0;
  const List<Follower>& followers() const { return followers_; }

  virtual bool has_sensitivities() const = 0;

  // Ends an attempt that failed, if there is one.
  virtual void retract(int order) = 0;

  // Before each step. Raises `digits_needed` to the round-off in the values, in tolerances.
  virtual int renew_weights(double& digits_needed) = 0;

  // With the accepted state and its f in the point: sets each column 1 to the slope itself.
  virtual int take_slopes() = 0;
  // Evaluates the residuals of the sensitivities of a DAE, at their values and the point.
  virtual int evaluate_sensitivities() = 0;
  // After take_slopes(), the companions' part in estimate_first_step.
  virtual double fastest_rate() = 0;
  virtual int probe(double h, N_Vector y, N_Vector f, double& curvature) = 0;

  // In place of the corrector's solve.
  virtual int solve_states(const Corrector::Attempt& attempt) = 0;
  // Then corrects the others for as long as the error test is passed. Raises `norm` from that of
  // the states' correction to the greatest in the test.
  virtual int correct(const Corrector::Attempt& attempt, double& norm) = 0;

  // Leaves `culprit` as it is if the states are to blame.
  virtual void find_culprit(Culprit& culprit) const = 0;

  // The solve that corrects the states, if it is not the corrector's; else false.
  virtual bool set_max_iterations_for_states(int count) = 0;
  virtual void print_statistics(StatisticsWriter& writer) const = 0;
  virtual void add_workspace(Workspace& total) const = 0;

 protected:
  List<Follower> followers_;
};

}  // namespace gnomon::multistep
