#include "idas/backward.hpp"
#include "integration/multistep/adjoint/adjoint.hpp"

namespace gnomon::idas::relay {
namespace {

// Runs call(function, user data, y, y'), with the sensitivities and their rates after these if the
// function takes them.
template <class Function, class Call>
int pass_on(void* forward, Function BackwardCallbacks::*slot, double t, Call call) {
  multistep::Adjoint& adjoint = *multistep::Adjoint::of(*static_cast<Bdf*>(forward));
  const auto* problem = static_cast<const Backward*>(adjoint.running());
  if (problem == nullptr) return -1;
  const Function& function = problem->callbacks.*slot;
  N_Vector y = adjoint.forward_state(t);
  N_Vector yp = adjoint.forward_state(t, 1);
  if constexpr (std::is_pointer_v<Function>) {
    return call(function, problem->user_data, y, yp);
  } else {
    if (function.plain != nullptr) return call(function.plain, problem->user_data, y, yp);
    return call(function.with_sensitivities, problem->user_data, y, yp,
                adjoint.forward_sensitivities(t), adjoint.forward_sensitivities(t, 1));
  }
}

}  // namespace

int residual(double t, N_Vector yb, N_Vector ypb, N_Vector r, void* forward) {
  return pass_on(forward, &BackwardCallbacks::residual, t,
                 [&](auto f, void* data, auto... y) { return f(t, y..., yb, ypb, r, data); });
}

int quadratures(double t, N_Vector yb, N_Vector ypb, N_Vector slope, void* forward) {
  return pass_on(forward, &BackwardCallbacks::quadratures, t,
                 [&](auto f, void* data, auto... y) { return f(t, y..., yb, ypb, slope, data); });
}

int jacobian(double t, double cj, N_Vector yb, N_Vector ypb, N_Vector r, SUNMatrix j, void* forward,
             N_Vector first, N_Vector second, N_Vector third) {
  return pass_on(forward, &BackwardCallbacks::jacobian, t, [&](auto f, void* data, auto... y) {
    return f(t, cj, y..., yb, ypb, r, j, data, first, second, third);
  });
}

int preconditioner_set_up(double t, N_Vector yb, N_Vector ypb, N_Vector r, double cj,
                          void* forward) {
  return pass_on(forward, &BackwardCallbacks::preconditioner_set_up, t,
                 [&](auto f, void* data, auto... y) { return f(t, y..., yb, ypb, r, cj, data); });
}

int preconditioner(double t, N_Vector yb, N_Vector ypb, N_Vector r, N_Vector b, N_Vector z,
                   double cj, double tolerance, void* forward) {
  return pass_on(forward, &BackwardCallbacks::preconditioner, t,
                 [&](auto f, void* data, auto... y) {
                   return f(t, y..., yb, ypb, r, b, z, cj, tolerance, data);
                 });
}

int product_set_up(double t, N_Vector yb, N_Vector ypb, N_Vector r, double cj, void* forward) {
  return pass_on(forward, &BackwardCallbacks::product_set_up, t,
                 [&](auto f, void* data, auto... y) { return f(t, y..., yb, ypb, r, cj, data); });
}

int product(double t, N_Vector yb, N_Vector ypb, N_Vector r, N_Vector v, N_Vector jv, double cj,
            void* forward, N_Vector first, N_Vector second) {
  return pass_on(forward, &BackwardCallbacks::product, t, [&](auto f, void* data, auto... y) {
    return f(t, y..., yb, ypb, r, v, jv, cj, data, first, second);
  });
}

int local(sunindextype n, double t, N_Vector yb, N_Vector ypb, N_Vector g, void* forward) {
  return pass_on(forward, &BackwardCallbacks::local, t,
                 [&](auto f, void* data, auto... y) { return f(n, t, y..., yb, ypb, g, data); });
}

int exchange(sunindextype n, double t, N_Vector yb, N_Vector ypb, void* forward) {
  return pass_on(forward, &BackwardCallbacks::exchange, t,
                 [&](auto f, void* data, auto... y) { return f(n, t, y..., yb, ypb, data); });
}

}  // namespace gnomon::idas::relay
