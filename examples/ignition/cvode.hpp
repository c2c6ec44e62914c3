// One reactor by CVODE, in each of the ways that PelePhysics offers.
#pragma once

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#ifdef SUNDIALS_SUNLINSOL_KLU
#include <sunlinsol/sunlinsol_klu.h>
#endif

#include <gnomon/handles.hpp>

#include "reactor.hpp"

namespace ignition {

enum class Way { kDenseAnalytic, kDenseDifferences, kKlu, kGmres, kPreconditionedGmres };

class CvodeReactor {
 public:
  CvodeReactor(Way way, const State& start, double pressure) : pressure_(pressure) {
    std::ranges::copy(start, NV_DATA_S(y_.get()));
    check(CVodeInit(cvode_, slope, 0, y_));
    check(CVodeSetUserData(cvode_, this));
    check(CVodeSStolerances(cvode_, 1e-10, 1e-10));
    check(CVodeSetMaxOrd(cvode_, 2));
    check(CVodeSetInitStep(cvode_, 1e-9));
    check(CVodeSetMaxNumSteps(cvode_, 1000000));
    if (way == Way::kDenseAnalytic || way == Way::kDenseDifferences) {
      matrix_ = gnomon::Matrix(SUNDenseMatrix(kStates, kStates, context_));
      attach(SUNLinSol_Dense(y_, matrix_, context_));
      if (way == Way::kDenseAnalytic) check(CVodeSetJacFn(cvode_, dense_jacobian));
    } else if (way == Way::kGmres) {
      attach(SUNLinSol_SPGMR(y_, SUN_PREC_NONE, 0, context_));
    } else {
      attach_sparse(way);
    }
  }
  CvodeReactor(const CvodeReactor&) = delete;
  CvodeReactor& operator=(const CvodeReactor&) = delete;

  // The time at which the temperature reaches that value.
  double time_at(double temperature) {
    target_ = temperature;
    check(CVodeRootInit(cvode_, 1, [](double, N_Vector y, double* g, void* data) {
      g[0] = NV_Ith_S(y, kTemperature) - static_cast<CvodeReactor*>(data)->target_;
      return 0;
    }));
    double t = 0;
    check(CVode(cvode_, 1, y_, &t, CV_NORMAL));
    return t;
  }

  long steps() const {
    long count = 0;
    check(CVodeGetNumSteps(cvode_, &count));
    return count;
  }

 private:
  using Dense = std::array<double, kStates * kStates>;

  static void check(int flag) {
    if (flag < 0) throw gnomon::Error(flag, "CVODE has failed.");
  }
  static void release(void* cvode) { CVodeFree(&cvode); }

  template <class Function>
  static int apply(double t, N_Vector y, double* out, void* data) {
    const double* state = NV_DATA_S(y);
    Function()(t, state, &static_cast<const CvodeReactor*>(data)->pressure_, out);
    return 0;
  }
  static int slope(double t, N_Vector y, N_Vector f, void* data) {
    return apply<Slope>(t, y, NV_DATA_S(f), data);
  }
  static int dense_jacobian(double t, N_Vector y, N_Vector /*f*/, SUNMatrix j, void* data,
                            N_Vector /*scratch*/, N_Vector /*scratch*/, N_Vector /*scratch*/) {
    return apply<Jacobian<>>(t, y, SM_DATA_D(j), data);
  }

  void attach(SUNLinearSolver solver) {
    solver_ = gnomon::LinearSolver(solver);
    check(CVodeSetLinearSolver(cvode_, solver_, matrix_));
  }

#ifdef SUNDIALS_SUNLINSOL_KLU
  // Stores diagonal I + factor J, with the entries that J has in a gas where everything is present.
  template <Derivatives kWanted>
  static void compress(const Dense& j, double diagonal, double factor, SUNMatrix sparse) {
    static const Dense kPattern = [] {
      State mixture;
      mixture.fill(0.1);
      mixture[kTemperature] = 1500;
      const double pressure = 1;
      Dense pattern{};
      Jacobian<kWanted>()(0.0, std::as_const(mixture).data(), &pressure, pattern.data());
      return pattern;
    }();
    sunindextype count = 0;
    for (size_t k = 0; k < j.size(); ++k) {
      const bool is_diagonal = k % (kStates + 1) == 0;
      if (k % kStates == 0) SM_INDEXPTRS_S(sparse)[k / kStates] = count;
      if (kPattern[k] == 0 && !is_diagonal) continue;
      SM_INDEXVALS_S(sparse)[count] = static_cast<sunindextype>(k % kStates);
      SM_DATA_S(sparse)[count++] = factor * j[k] + (is_diagonal ? diagonal : 0);
    }
    SM_INDEXPTRS_S(sparse)[kStates] = count;
  }

  static int sparse_jacobian(double t, N_Vector y, N_Vector /*f*/, SUNMatrix j, void* data,
                             N_Vector /*scratch*/, N_Vector /*scratch*/, N_Vector /*scratch*/) {
    Dense dense{};
    apply<Jacobian<>>(t, y, dense.data(), data);
    compress<Derivatives::kExact>(dense, 0, 1, j);
    return 0;
  }
  static int set_up(double t, N_Vector y, N_Vector /*f*/, sunbooleantype may_reuse,
                    sunbooleantype* is_new, double gamma, void* data) {
    CvodeReactor& self = *static_cast<CvodeReactor*>(data);
    *is_new = may_reuse == SUNFALSE;
    if (*is_new) apply<Jacobian<Derivatives::kApproximate>>(t, y, self.approximate_.data(), data);
    compress<Derivatives::kApproximate>(self.approximate_, 1, -gamma, self.preconditioner_);
    return SUNLinSolSetup(self.klu_, self.preconditioner_);
  }
  static int precondition(double /*t*/, N_Vector /*y*/, N_Vector /*f*/, N_Vector r, N_Vector z,
                          double /*gamma*/, double /*delta*/, int /*side*/, void* data) {
    const CvodeReactor& self = *static_cast<CvodeReactor*>(data);
    return SUNLinSolSolve(self.klu_, self.preconditioner_, z, r, 0);
  }

  void attach_sparse(Way way) {
    gnomon::Matrix sparse(SUNSparseMatrix(kStates, kStates, kStates * kStates, CSC_MAT, context_));
    gnomon::LinearSolver klu(SUNLinSol_KLU(y_, sparse, context_));
    if (way == Way::kKlu) {
      matrix_ = std::move(sparse);
      attach(klu.release());
      return check(CVodeSetJacFn(cvode_, sparse_jacobian));
    }
    preconditioner_ = std::move(sparse);
    klu_ = std::move(klu);
    check(SUNLinSolInitialize(klu_));
    attach(SUNLinSol_SPGMR(y_, SUN_PREC_LEFT, 0, context_));
    check(CVodeSetPreconditioner(cvode_, set_up, precondition));
  }

  Dense approximate_{};
#else
  static void attach_sparse(Way /*way*/) { throw gnomon::Error(-1, "This build has no KLU."); }
#endif

  double pressure_;
  double target_ = 0;
  gnomon::Context context_;
  gnomon::Vector y_{N_VNew_Serial(kStates, context_)};
  gnomon::Matrix matrix_;
  gnomon::Matrix preconditioner_;
  gnomon::LinearSolver solver_;
  gnomon::LinearSolver klu_;
  gnomon::Owned<void*, release> cvode_{CVodeCreate(CV_BDF, context_)};
};

}  // namespace ignition
