#include "arkode/guarded_formula.hpp"

#include <sunmatrix/sunmatrix_band.h>

#include "integration/blame.hpp"
#include "integration/matrix_kinds.hpp"
#include "integration/standstill.hpp"
#include "kernels/array.hpp"

namespace gnomon::arkode {

int GuardedFormula::evaluate_sum(double t, N_Vector y, N_Vector f, N_Vector scratch) {
  if (const int flag = evaluate(active_[kImplicit] ? kImplicit : kExplicit, t, y, f)) return flag;
  if (!active_[kImplicit] || !active_[kExplicit]) return 0;
  if (const int flag = evaluate(kExplicit, t, y, scratch)) return flag;
  N_VLinearSum(1, f, 1, scratch, f);
  return 0;
}

// A jump of f shows on one side only, and may yet be crossed. With a mass matrix, f is not in the
// units of y.
int GuardedFormula::compare_neighbouring_times() {
  if (frame_.mass != nullptr) return 0;
  const double t = frame_.start;
  const auto [here, change, scratch] = frame_.point.scratch;
  N_Vector state = frame_.trajectory.state();
  if (const int flag = evaluate_sum(t, state, here, scratch)) return flag;
  for (const double bound : {domain.first, domain.last}) {
    const double neighbour = std::nextafter(t, bound);
    if (const int flag = evaluate_sum(neighbour, state, change, scratch)) return flag;
    N_VLinearSum(neighbour - t, change, t - neighbour, here, change);
    if (N_VWrmsNorm(change, frame_.point.weights) <= 1) return 0;
  }
  N_VScale(1, change, frame_.error);
  return ARK_ERR_FAILURE;
}

bool GuardedFormula::has_finite_jacobian() const {
  SUNMatrix jacobian = solver_.matrix() != nullptr ? solver_.matrix()->saved_jacobian() : nullptr;
  if (jacobian == nullptr) return true;
  const auto are_finite = [&](std::span<const double> entries) {
    const size_t count = entries.size();
    return std::isfinite(frame_.point.gamma *
                         kernels::array_kernels_for(count).l1_norm(count, entries.data()));
  };
  if (are_finite(stored_entries(jacobian))) [[likely]]
    return true;
  if (!is_band(jacobian)) return false;
  // The room above a band may hold what an earlier factorisation has left there.
  const auto& band = *SM_CONTENT_B(jacobian);
  return std::all_of(band.cols, band.cols + band.N, [&](const double* column) {
    return are_finite({column + (band.s_mu - band.mu), column + band.ldim});
  });
}

bool GuardedFormula::has_needed_operations() const {
  const _generic_N_Vector_Ops& ops = *frame_.trajectory.state()->ops;
  return ops.nvmin != nullptr && ops.nvcompare != nullptr && ops.nvprod != nullptr &&
         ops.nvaddconst != nullptr;
}

// Other vectors leave the question to mark_held_components.
bool GuardedFormula::has_stood_still() const {
  if (!is_plain_) return has_needed_operations();
  const double* before = serial_data(frame_.trajectory.state());
  const double* after = serial_data(frame_.trajectory.next());
  for (size_t i = 0, n = serial_length(frame_.trajectory.state()); i < n; ++i) {
    if (std::abs(after[i] - before[i]) < standstill::kStill * std::abs(after[i])) return true;
  }
  return false;
}

int GuardedFormula::check_for_jump_in_jacobian(double& squared_error) {
  if (!frame_.trajectory.has_step()) wary_until_ = 0;
  if (frame_.failures > 0) wary_until_ = frame_.step + standstill::kWarySteps;
  if (frame_.step >= wary_until_ || frame_.mass != nullptr) [[likely]]
    return 0;
  return has_stood_still() ? check_held(Sign::kStillness, squared_error) : 0;
}

bool GuardedFormula::has_leapt() const {
  N_Vector state = frame_.trajectory.state();
  N_Vector next = frame_.trajectory.next();
  if (frame_.mass != nullptr) return false;
  if (is_plain_) {
    const double* before = serial_data(state);
    const double* after = serial_data(next);
    for (size_t i = 0, n = serial_length(state); i < n; ++i) {
      if (std::abs(after[i]) >= standstill::kLeap * std::abs(before[i])) return true;
    }
    return false;
  }
  if (!has_needed_operations()) return false;
  const auto [before, after, margin] = frame_.point.scratch;
  N_VAbs(state, before);
  N_VAbs(next, after);
  N_VLinearSum(standstill::kLeap, before, -1, after, margin);
  return N_VMin(margin) <= 0;
}

// Marks the components that pass the first two tests, and moves them on or back by half a tolerance
// to a whole one. False if there is none.
bool GuardedFormula::mark_held_components(Sign sign, N_Vector slope, N_Vector marks,
                                          N_Vector moved) {
  N_Vector next = frame_.trajectory.next();
  N_Vector tolerance = frame_.point.scratch[1];
  N_Vector work = frame_.point.scratch[2];
  const double h = frame_.point.h;
  N_VInv(frame_.point.weights, tolerance);
  N_VLinearSum(1, next, sign == Sign::kLeap ? 0 : -1, frame_.trajectory.state(), moved);
  N_VAbs(moved, moved);
  N_VLinearSum(sign == Sign::kLeap ? standstill::kOutrun : standstill::kLag, moved, 1, tolerance,
               work);
  N_VDiv(slope, work, work);
  N_VCompare(1 / std::abs(h), work, marks);
  if (N_VMaxNorm(marks) == 0) return false;

  N_VAbs(frame_.trajectory.state(), work);
  sign == Sign::kLeap ? N_VLinearSum(standstill::kLeap, work, -1, moved, work)
                      : N_VLinearSum(1, moved, -standstill::kStill, work, work);
  N_VAbs(work, moved);
  N_VLinearSum(1, work, 1, moved, work);  // zero where the component shows the sign
  N_VCompare(DBL_MIN, work, work);
  N_VProd(marks, work, work);
  N_VLinearSum(1, marks, -1, work, marks);
  if (N_VMaxNorm(marks) == 0) return false;

  N_VAbs(slope, work);
  N_VLinearSum(std::abs(h), work, 1, tolerance, work);
  N_VDiv(slope, work, work);
  N_VProd(work, tolerance, work);
  N_VProd(work, marks, work);
  N_VLinearSum(sign == Sign::kLeap ? h : -h, work, 1, next, moved);
  return true;
}

int GuardedFormula::check_held(Sign sign, double& squared_error) {
  if (const int flag = evaluate_end()) return flag;
  N_Vector slope = slopes_[end_slot(kImplicit)];
  if (active_[kExplicit]) {
    N_VLinearSum(1, slope, 1, slopes_[end_slot(kExplicit)], solver_.known());
    slope = solver_.known();
  }
  const auto [marks, further, work] = frame_.point.scratch;
  if (!mark_held_components(sign, slope, marks, frame_.stage)) return 0;
  // The edge of f's domain holds a component too.
  if (const int flag = evaluate_sum(frame_.start + frame_.point.h, frame_.stage, further, work))
    return std::min(flag, 0);

  // Where the mark is zero, the divisor is 1.
  N_VAddConst(marks, -1, frame_.stage);
  N_VProd(marks, slope, work);
  N_VLinearSum(1, work, -1, frame_.stage, work);
  N_VDiv(further, work, work);
  N_VAddConst(work, -1, work);
  N_VCompare(standstill::kSameSlope, work, work);
  N_VProd(marks, work, work);
  N_VLinearSum(frame_.point.h, marks, -frame_.point.h, work, marks);
  N_VProd(marks, further, work);
  const double squared = Slopes::squared_norm(work, frame_.point.weights);
  if (!(squared > squared_error)) return 0;
  squared_error = squared;
  N_VScale(1, work, frame_.error);
  return 0;
}

int GuardedFormula::evaluate_end() {
  for (const Part part : kParts) {
    if (knows_end_ || !active_[part]) continue;
    if (const int flag =
            evaluate(part, frame_.start + frame_.point.h, frame_.trajectory.next(), end_slot(part)))
      return flag;
  }
  knows_end_ = true;
  return 0;
}

void GuardedFormula::hand_on_end() {
  if (!knows_end_ || frame_.process_step != nullptr) return;
  for (const Part part : kParts) {
    if (active_[part]) slopes_.swap(slot(part, 0), end_slot(part));
  }
  has_first_ = true;
}

}  // namespace gnomon::arkode
