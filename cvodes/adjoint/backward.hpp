// A backward problem: an integrator of its own, whose callbacks also receive the forward solution.
#pragma once

#include <cvodes/cvodes.h>
#include <cvodes/cvodes_bbdpre.h>

#include "cvodes/multistep.hpp"

namespace gnomon::cvodes {

// A callback in its form without, or with, the forward sensitivities. At most one is set.
template <class Plain, class WithSensitivities>
struct Either {
  Either() = default;
  explicit Either(Plain function) : plain(function) {}
  explicit Either(WithSensitivities function) : with_sensitivities(function) {}

  Plain plain = nullptr;
  WithSensitivities with_sensitivities = nullptr;
};

struct BackwardCallbacks {
  Either<CVRhsFnB, CVRhsFnBS> rhs;
  Either<CVQuadRhsFnB, CVQuadRhsFnBS> quadratures;
  Either<CVLsJacFnB, CVLsJacFnBS> jacobian;
  Either<CVLsLinSysFnB, CVLsLinSysFnBS> whole_matrix;
  Either<CVLsPrecSetupFnB, CVLsPrecSetupFnBS> preconditioner_set_up;
  Either<CVLsPrecSolveFnB, CVLsPrecSolveFnBS> preconditioner;
  Either<CVLsJacTimesSetupFnB, CVLsJacTimesSetupFnBS> product_set_up;
  Either<CVLsJacTimesVecFnB, CVLsJacTimesVecFnBS> product;
  CVLocalFnB local = nullptr;
  CVCommFnB exchange = nullptr;

  bool need_sensitivities() const {
    const auto any = [](const auto&... each) {
      return ((each.with_sensitivities != nullptr) || ...);
    };
    return any(rhs, quadratures, jacobian, whole_matrix, preconditioner_set_up, preconditioner,
               product_set_up, product);
  }
};

struct Backward : HeapObject {
  Backward(Method method, SUNContext context) : cv(method, context) {}

  // Its user data is the forward integrator, as programs that reach it directly expect.
  Multistep cv;
  BackwardCallbacks callbacks;
  void* user_data = nullptr;
  Vector y;            // at cv.returned_time()
  size_t segment = 0;  // of its last step
};

// What the backward integrator calls in place of each of the user's functions.
namespace relay {

int rhs(double t, N_Vector yb, N_Vector slope, void* forward);
int quadratures(double t, N_Vector yb, N_Vector slope, void* forward);
int jacobian(double t, N_Vector yb, N_Vector fb, SUNMatrix j, void* forward, N_Vector first,
             N_Vector second, N_Vector third);
int whole_matrix(double t, N_Vector yb, N_Vector fb, SUNMatrix a, sunbooleantype reuse,
                 sunbooleantype* fresh, double gamma, void* forward, N_Vector first,
                 N_Vector second, N_Vector third);
int preconditioner_set_up(double t, N_Vector yb, N_Vector fb, sunbooleantype reuse,
                          sunbooleantype* fresh, double gamma, void* forward);
int preconditioner(double t, N_Vector yb, N_Vector fb, N_Vector r, N_Vector z, double gamma,
                   double tolerance, int side, void* forward);
int product_set_up(double t, N_Vector yb, N_Vector fb, void* forward);
int product(N_Vector v, N_Vector jv, double t, N_Vector yb, N_Vector fb, void* forward,
            N_Vector scratch);
int local(sunindextype n, double t, N_Vector yb, N_Vector g, void* forward);
int exchange(sunindextype n, double t, N_Vector yb, void* forward);

}  // namespace relay
}  // namespace gnomon::cvodes
