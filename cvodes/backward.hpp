// A backward problem of CVODES.
#pragma once

#include <cvodes/cvodes.h>
#include <cvodes/cvodes_bbdpre.h>

#include "cvodes/multistep.hpp"
#include "integration/multistep/adjoint/backward.hpp"

namespace gnomon::cvodes {

using multistep::Either;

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
    return any_needs_sensitivities(rhs, quadratures, jacobian, whole_matrix, preconditioner_set_up,
                                   preconditioner, product_set_up, product);
  }
};

using Backward = multistep::BackwardOf<Multistep, BackwardCallbacks>;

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
