// A backward problem of IDAS.
#pragma once

#include "idas/bdf.hpp"
#include "integration/multistep/adjoint/backward.hpp"

namespace gnomon::idas {

using multistep::Either;

struct BackwardCallbacks {
  Either<IDAResFnB, IDAResFnBS> residual;
  Either<IDAQuadRhsFnB, IDAQuadRhsFnBS> quadratures;
  Either<IDALsJacFnB, IDALsJacFnBS> jacobian;
  Either<IDALsPrecSetupFnB, IDALsPrecSetupFnBS> preconditioner_set_up;
  Either<IDALsPrecSolveFnB, IDALsPrecSolveFnBS> preconditioner;
  Either<IDALsJacTimesSetupFnB, IDALsJacTimesSetupFnBS> product_set_up;
  Either<IDALsJacTimesVecFnB, IDALsJacTimesVecFnBS> product;
  IDABBDLocalFnB local = nullptr;
  IDABBDCommFnB exchange = nullptr;

  bool need_sensitivities() const {
    return any_needs_sensitivities(residual, quadratures, jacobian, preconditioner_set_up,
                                   preconditioner, product_set_up, product);
  }
};

using Backward = multistep::BackwardOf<Bdf, BackwardCallbacks>;

// What the backward integrator calls in place of each of the user's functions.
namespace relay {

int residual(double t, N_Vector yb, N_Vector ypb, N_Vector r, void* forward);
int quadratures(double t, N_Vector yb, N_Vector ypb, N_Vector slope, void* forward);
int jacobian(double t, double cj, N_Vector yb, N_Vector ypb, N_Vector r, SUNMatrix j, void* forward,
             N_Vector first, N_Vector second, N_Vector third);
int preconditioner_set_up(double t, N_Vector yb, N_Vector ypb, N_Vector r, double cj,
                          void* forward);
int preconditioner(double t, N_Vector yb, N_Vector ypb, N_Vector r, N_Vector b, N_Vector z,
                   double cj, double tolerance, void* forward);
int product_set_up(double t, N_Vector yb, N_Vector ypb, N_Vector r, double cj, void* forward);
int product(double t, N_Vector yb, N_Vector ypb, N_Vector r, N_Vector v, N_Vector jv, double cj,
            void* forward, N_Vector first, N_Vector second);
int local(sunindextype n, double t, N_Vector yb, N_Vector ypb, N_Vector g, void* forward);
int exchange(sunindextype n, double t, N_Vector yb, N_Vector ypb, void* forward);

}  // namespace relay
}  // namespace gnomon::idas
