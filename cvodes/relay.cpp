#include "cvodes/backward.hpp"
#include "integration/multistep/adjoint/adjoint.hpp"

namespace gnomon::cvodes::relay {
namespace {

// Runs call(function, user data, y) or call(function, user data, y, sensitivities).
template <class Function, class Call>
int pass_on(void* forward, Function BackwardCallbacks::*slot, double t, Call call) {
  multistep::Adjoint& adjoint = *multistep::Adjoint::of(*static_cast<Multistep*>(forward));
  const auto* problem = static_cast<const Backward*>(adjoint.running());
  if (problem == nullptr) return -1;
  const Function& function = problem->callbacks.*slot;
  N_Vector y = adjoint.forward_state(t);
  if constexpr (std::is_pointer_v<Function>) {
    return call(function, problem->user_data, y);
  } else {
    if (function.plain != nullptr) return call(function.plain, problem->user_data, y);
    return call(function.with_sensitivities, problem->user_data, y,
                adjoint.forward_sensitivities(t));
  }
}

}  // namespace

int rhs(double t, N_Vector yb, N_Vector slope, void* forward) {
  return pass_on(forward, &BackwardCallbacks::rhs, t,
                 [&](auto f, void* data, auto... y) { return f(t, y..., yb, slope, data); });
}

int quadratures(double t, N_Vector yb, N_Vector slope, void* forward) {
  return pass_on(forward, &BackwardCallbacks::quadratures, t,
                 [&](auto f, void* data, auto... y) { return f(t, y..., yb, slope, data); });
}

int jacobian(double t, N_Vector yb, N_Vector fb, SUNMatrix j, void* forward, N_Vector first,
             N_Vector second, N_Vector third) {
  return pass_on(forward, &BackwardCallbacks::jacobian, t, [&](auto f, void* data, auto... y) {
    return f(t, y..., yb, fb, j, data, first, second, third);
  });
}

int whole_matrix(double t, N_Vector yb, N_Vector fb, SUNMatrix a, sunbooleantype reuse,
                 sunbooleantype* fresh, double gamma, void* forward, N_Vector first,
                 N_Vector second, N_Vector third) {
  return pass_on(forward, &BackwardCallbacks::whole_matrix, t, [&](auto f, void* data, auto... y) {
    return f(t, y..., yb, fb, a, reuse, fresh, gamma, data, first, second, third);
  });
}

int preconditioner_set_up(double t, N_Vector yb, N_Vector fb, sunbooleantype reuse,
                          sunbooleantype* fresh, double gamma, void* forward) {
  return pass_on(
      forward, &BackwardCallbacks::preconditioner_set_up, t,
      [&](auto f, void* data, auto... y) { return f(t, y..., yb, fb, reuse, fresh, gamma, data); });
}

int preconditioner(double t, N_Vector yb, N_Vector fb, N_Vector r, N_Vector z, double gamma,
                   double tolerance, int side, void* forward) {
  return pass_on(forward, &BackwardCallbacks::preconditioner, t,
                 [&](auto f, void* data, auto... y) {
                   return f(t, y..., yb, fb, r, z, gamma, tolerance, side, data);
                 });
}

int product_set_up(double t, N_Vector yb, N_Vector fb, void* forward) {
  return pass_on(forward, &BackwardCallbacks::product_set_up, t,
                 [&](auto f, void* data, auto... y) { return f(t, y..., yb, fb, data); });
}

int product(N_Vector v, N_Vector jv, double t, N_Vector yb, N_Vector fb, void* forward,
            N_Vector scratch) {
  return pass_on(forward, &BackwardCallbacks::product, t, [&](auto f, void* data, auto... y) {
    return f(v, jv, t, y..., yb, fb, data, scratch);
  });
}

int local(sunindextype n, double t, N_Vector yb, N_Vector g, void* forward) {
  return pass_on(forward, &BackwardCallbacks::local, t,
                 [&](auto f, void* data, N_Vector y) { return f(n, t, y, yb, g, data); });
}

int exchange(sunindextype n, double t, N_Vector yb, void* forward) {
  return pass_on(forward, &BackwardCallbacks::exchange, t,
                 [&](auto f, void* data, N_Vector y) { return f(n, t, y, yb, data); });
}

}  // namespace gnomon::cvodes::relay
