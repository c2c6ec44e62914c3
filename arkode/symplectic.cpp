#include "arkode/symplectic.hpp"

#include <numeric>

namespace gnomon::arkode {

void Symplectic::set_order(int order) {
  const Method& method = default_symplectic(order > 0 ? order : 4);
  table_.reset();
  name_ = method.name;
  order_ = method.order;
  reconsider();
}

const char* Symplectic::method_choice(size_t i) const {
  return i < symplectic_methods().size() ? symplectic_methods()[i].name : nullptr;
}

bool Symplectic::choose_method(size_t i) {
  return set_table(SymplecticTable(ARKodeSPRKTable_LoadByName(method_choice(i))), method_choice(i));
}

bool Symplectic::set_table(SymplecticTable table, const char* name) {
  if (table == nullptr) return false;
  table_ = std::move(table);
  name_ = name;
  order_ = table_->q;
  reconsider();
  return true;
}

ARKodeSPRKTable Symplectic::provide_table() {
  if (table_ == nullptr) table_.reset(ARKodeSPRKTable_LoadByName(name_));
  return table_.get();
}

int Symplectic::plan(Message& message) {
  if (const int flag = need_fixed_step(message)) return flag;
  if (provide_table() == nullptr || !lay_out({0, false, false, frame_.compensates ? 4U : 1U}, 0))
    return out_of_memory(message);
  for (const double* weights : {table_->a, table_->ahat}) {
    const double sum = std::accumulate(weights, weights + table_->stages, 0.0);
    if (std::abs(sum - 1) <= kConsistencyTolerance) continue;
    message.add("The table is inconsistent: its weights %s add up to %.16g, not to 1.",
                weights == table_->a ? "a" : "ahat", sum);
    return ARK_ILL_INPUT;
  }
  concludes_ = frame_.compensates;
  has_carry_ = false;
  return 0;
}

// With compensated sums the moves are added up apart from the state.
int Symplectic::move(Part part, double c, double weight) {
  if (weight == 0) return 0;
  NewtonPoint& point = frame_.point;
  N_VConst(0, slopes_[spare(kSlope)]);
  if (const int flag = evaluate(part, point.t = frame_.start + c * point.h, point.y, spare(kSlope)))
    return flag;
  N_Vector moved = frame_.compensates ? slopes_[spare(kChange)] : point.y;
  const Term term = {weight, 0, spare(kSlope)};
  slopes_.combine({&term, 1}, point.h, moved, moved);
  if (frame_.compensates) N_VLinearSum(1, frame_.trajectory.state(), 1, moved, point.y);
  return 0;
}

// Each function has the time that the other one has taken its arguments to.
int Symplectic::attempt(double& squared_error) {
  N_Vector state = frame_.trajectory.state();
  N_Vector y = frame_.point.y = frame_.trajectory.next();
  N_VScale(1, state, y);
  if (frame_.compensates)
    has_carry_ ? N_VScale(1, slopes_[spare(kCarry)], slopes_[spare(kChange)])
               : N_VConst(0, slopes_[spare(kChange)]);
  double c = 0;
  double c_hat = 0;
  for (int i = 0; i < table_->stages; ++i) {
    if (const int flag = move(kExplicit, c, table_->ahat[i])) return flag;
    if (const int flag = move(kImplicit, c_hat += table_->ahat[i], table_->a[i])) return flag;
    frame_.point.t = frame_.start + (c += table_->a[i]) * frame_.point.h;
    if (const int flag = frame_.compensates ? 0 : finish_stage(i)) return flag;
  }
  if (frame_.compensates) {
    N_Vector lost = slopes_[spare(kNextCarry)];
    N_VLinearSum(1, state, -1, y, lost);
    N_VLinearSum(1, slopes_[spare(kChange)], 1, lost, lost);
  }
  squared_error = Slopes::squared_norm(y, frame_.point.weights);
  return 0;
}

void Symplectic::conclude() {
  slopes_.swap(spare(kCarry), spare(kNextCarry));
  has_carry_ = true;
}

int Symplectic::whole_rhs(double t, N_Vector y, N_Vector f, N_Vector scratch) const {
  N_VConst(0, f);
  N_VConst(0, scratch);
  return Formula::whole_rhs(t, y, f, scratch);
}

int Symplectic::slope(Place /*place*/, double t, N_Vector y, N_Vector result) {
  for (long& count : evaluations_) ++count;
  const int outcome = whole_rhs(t, y, result, frame_.point.scratch[2]);
  return outcome == 0 ? 0 : rhs_failure(outcome);
}

void Symplectic::print_statistics(StatisticsWriter& writer) const {
  writer.count("f1 RHS fn evals", evaluations(kExplicit));
  writer.count("f2 RHS fn evals", evaluations(kImplicit));
}

}  // namespace gnomon::arkode
