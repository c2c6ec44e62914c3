// The derivative of one step, and its transpose. With J for that of a part of f at stage i, and
// sums over both parts:
//   tangent  K_i = h J (v + sum a_ij K_j)            v += sum b_i K_i
//   adjoint  L_i = h J^T (b_i l + sum a_ji L_j)      l += sum L_i
#include "arkode/adjoint/sweep.hpp"
#include "core/stepper.hpp"

namespace gnomon::arkode {
namespace {

void add(double factor, N_Vector x, N_Vector sum) {
  if (factor != 0) N_VLinearSum(factor, x, 1, sum, sum);
}

}  // namespace

int Sweep::apply(Part part, double t, N_Vector y, N_Vector sens, N_Vector result) {
  N_VConst(0, result);
  if (functions_[part](t, y, sens, result, handle->user_data) == 0) return SUN_SUCCESS;
  return fail(SUN_ERR_USER_FCN_FAIL, "At t = %g, the function for the derivative of %s has failed.",
              t, part == kExplicit ? "fe" : "fi");
}

// b = (I - gamma J)^-1 b for a vector like the state, or the same with J^T.
int Sweep::solve_stage(double t, double gamma, N_Vector y, N_Vector b) {
  point_ = {t, y};
  const auto product = [](void* data, N_Vector v, N_Vector jv) {
    auto& self = *static_cast<Sweep*>(data);
    N_Vector probe = self.probe_.get();
    N_Vector result = self.result_.get();
    N_VConst(0, probe);
    N_VConst(0, result);
    N_VScale(1, v, self.states_of(probe));
    const int flag = self.functions_[kImplicit](self.point_.t, self.point_.y, probe, result,
                                                self.handle->user_data);
    N_VScale(1, self.states_of(result), jv);
    return flag;
  };
  const char* trouble = solver.solve({t, y, gamma, product, this, handle->user_data}, b);
  return trouble == nullptr
             ? SUN_SUCCESS
             : fail(SUN_ERR_OP_FAIL, "At t = %g, the linear system of a stage was not solved. %s",
                    t, trouble);
}

// Adds the stage's share to the integral.
int Sweep::take_integrand(const Tape::Step& step, int i, N_Vector gradient) {
  const double t = step.t + leading()->c[i] * step.h;
  double value = 0;
  N_VConst(0, gradient);
  if (integrand(t, stages_[i].y.get(), &value, gradient, handle->user_data) != 0)
    return fail(SUN_ERR_USER_FCN_FAIL, "At t = %g, the integrand has failed.", t);
  integral += step.h * leading()->b[i] * value;
  return SUN_SUCCESS;
}

int Sweep::take_adjoint_stage(const Tape::Step& step, int i) {
  N_Vector y = stages_[i].y.get();
  N_Vector total = stages_[i].change[0].get();
  N_Vector solved = stages_[i].change[1].get();
  N_VConst(0, total);
  if (integrand != nullptr && leading()->b[i] != 0) {
    if (const int code = take_integrand(step, i, total)) return code;
    N_VScale(step.h * leading()->b[i], total, total);
  }
  for (const Part part : kParts) {
    if (table(part) == nullptr) continue;
    const ARKodeButcherTableMem& rk = *table(part);
    const double t = step.t + rk.c[i] * step.h;
    N_VScale(rk.b[i], sens_.get(), sum_.get());
    for (int j = i + 1; j < rk.stages; ++j)
      add(stages_[j].is_live ? rk.A[j][i] : 0, stages_[j].change[0].get(), sum_.get());
    if (const int code = apply(part, t, y, sum_.get(), result_.get())) return code;
    add(step.h, result_.get(), total);
    if (part == kExplicit || std::abs(rk.A[i][i]) <= kSameCoefficient) continue;
    // The stage's own term, of which the parameters have their share once it is known.
    N_VScale(1, total, solved);
    if (const int code = solve_stage(t, step.h * rk.A[i][i], y, states_of(solved))) return code;
    if (const int code = apply(part, t, y, solved, result_.get())) return code;
    add(step.h * rk.A[i][i], result_.get(), total);
    N_VScale(1, states_of(solved), states_of(total));
  }
  return SUN_SUCCESS;
}

int Sweep::take_tangent_stage(const Tape::Step& step, int i) {
  N_Vector y = stages_[i].y.get();
  N_Vector moved = sum_.get();
  N_VScale(1, sens_.get(), moved);
  for (const Part part : kParts) {
    for (int j = 0; table(part) != nullptr && j < i; ++j)
      add(table(part)->A[i][j], states_of(stages_[j].change[part].get()), states_of(moved));
  }
  for (const Part part : {kImplicit, kExplicit}) {
    if (table(part) == nullptr) continue;
    const double t = step.t + table(part)->c[i] * step.h;
    const double diagonal = table(part)->A[i][i];
    if (const int code = apply(part, t, y, moved, stages_[i].change[part].get())) return code;
    N_Vector change = states_of(stages_[i].change[part].get());
    N_VScale(step.h, change, change);
    if (std::abs(diagonal) <= kSameCoefficient) continue;
    if (const int code = solve_stage(t, step.h * diagonal, y, change)) return code;
    add(diagonal, change, states_of(moved));
  }
  if (integrand == nullptr || leading()->b[i] == 0) return SUN_SUCCESS;
  if (const int code = take_integrand(step, i, result_.get())) return code;
  integral_change += step.h * leading()->b[i] * N_VDotProd(result_.get(), moved);
  return SUN_SUCCESS;
}

int Sweep::linearise(const Tape::Step& step) {
  const int s = leading()->stages;
  for (int n = 0; n < s; ++n) {
    const int i = is_adjoint_ ? s - 1 - n : n;
    if (const int code = !stages_[i].is_live ? 0
                         : is_adjoint_       ? take_adjoint_stage(step, i)
                                             : take_tangent_stage(step, i))
      return code;
  }
  for (int i = 0; i < s; ++i) {
    if (is_adjoint_ && stages_[i].is_live) add(1, stages_[i].change[0].get(), sens_.get());
    for (const Part part : kParts) {
      if (!is_adjoint_ && table(part) != nullptr)
        add(table(part)->b[i], states_of(stages_[i].change[part].get()), states_of(sens_.get()));
    }
  }
  return std::isfinite(N_VDotProd(sens_.get(), sens_.get()))
             ? SUN_SUCCESS
             : fail(SUN_ERR_USER_FCN_FAIL,
                    "In the step from t = %g, the sensitivities have become NaN or too great.",
                    step.t);
}

}  // namespace gnomon::arkode
