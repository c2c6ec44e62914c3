#include "newton/families.hpp"

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_bandpre.h>
#include <cvodes/cvodes.h>
#include <cvodes/cvodes_bandpre.h>
#include <gnomon/steppers.h>
#include <idas/idas.h>
#include <idas/idas_bbdpre.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#ifdef WITH_KLU
#include <sunlinsol/sunlinsol_klu.h>
#endif
#ifdef WITH_LAPACK
#include <sunlinsol/sunlinsol_lapackband.h>
#include <sunlinsol/sunlinsol_lapackdense.h>
#endif

namespace test::newton {

constexpr long kMostSteps = 20000;

std::vector<Solver> direct_solvers() {
  std::vector<Solver> all = {Solver::kDense, Solver::kBand};
#ifdef WITH_KLU
  all.insert(all.end(), {Solver::kColumns, Solver::kRows});
#endif
#ifdef WITH_LAPACK
  all.insert(all.end(), {Solver::kLapackDense, Solver::kLapackBand});
#endif
  return all;
}

std::vector<Setting> settings(const std::vector<std::string>& methods,
                              const std::vector<Solver>& solvers) {
  std::vector<Setting> all;
  for (const std::string& method : methods) {
    for (const Solver solver : solvers) all.push_back({method, solver});
  }
  return all;
}

Integration::Integration(Problem problem, const Setting& setting)
    : problem_(std::move(problem)),
      setting_(setting),
      n_(static_cast<sunindextype>(problem_.y0.size())),
      width_(problem_.bandwidth > 0 ? static_cast<sunindextype>(problem_.bandwidth) : n_ - 1),
      y_(arena_.vector(problem_.y0, setting.kind)),
      yp_(arena_.vector(Values(n_, 0), setting.kind)) {
  problem_.absolute.resize(n_, problem_.absolute.back());
  N_Vector absolute = arena_.vector(problem_.absolute, setting.kind);
  SUNMatrix matrix = make_matrix(Rows(n_, Values(n_, 0)));
  solver_ = make_solver(matrix);
  setting.method == "cvode" ? create_cvode(matrix, absolute)
  : setting.method == "ida" ? create_ida(matrix, absolute)
                            : create_arkode(matrix, absolute);
}

Integration::~Integration() {
  (setting_.method == "cvode" ? CVodeFree
   : setting_.method == "ida" ? IDAFree
                              : ARKStepFree)(&memory_);
}

int Integration::rhs(double t, N_Vector y, N_Vector f, void* self) {
  auto& run = *static_cast<Integration*>(self);
  run.latest_time_ = std::max(run.latest_time_, t);
  return run.problem_.f(t, data(y), data(f));
}

int Integration::residual(double t, N_Vector y, N_Vector yp, N_Vector r, void* self) {
  if (const int result = rhs(t, y, r, self)) return result;
  const Rows& mass = static_cast<Integration*>(self)->problem_.mass;
  const Values left = mass.empty() ? values(yp) : times(mass, values(yp));
  for (size_t i = 0; i < left.size(); ++i) data(r)[i] = left[i] - data(r)[i];
  return 0;
}

SUNMatrix Integration::make_matrix(const Rows& rows) {
  switch (setting_.solver) {
    case Solver::kDense:
    case Solver::kLapackDense: return arena_.dense(rows);
    case Solver::kGmres:
    case Solver::kPreconditioned: return nullptr;
    case Solver::kColumns:
    case Solver::kRows:
      return arena_.keep(SUNSparseFromDenseMatrix(
          arena_.dense(rows), 0, setting_.solver == Solver::kRows ? CSR_MAT : CSC_MAT));
    default: break;
  }
  SUNMatrix band =
      arena_.keep(SUNBandMatrixStorage(n_, width_, width_, 2 * width_, arena_.context()));
  for (sunindextype i = 0; i < n_; ++i) {
    for (sunindextype j = 0; j < n_; ++j) {
      if (std::abs(i - j) <= width_) SM_ELEMENT_B(band, i, j) = rows[i][j];
    }
  }
  return band;
}

SUNLinearSolver Integration::make_solver(SUNMatrix matrix) {
  SUNContext context = arena_.context();
  switch (setting_.solver) {
    case Solver::kDense: return arena_.keep(SUNLinSol_Dense(y_, matrix, context));
    case Solver::kBand: return arena_.keep(SUNLinSol_Band(y_, matrix, context));
#ifdef WITH_KLU
    case Solver::kColumns:
    case Solver::kRows: return arena_.keep(SUNLinSol_KLU(y_, matrix, context));
#endif
#ifdef WITH_LAPACK
    case Solver::kLapackDense: return arena_.keep(SUNLinSol_LapackDense(y_, matrix, context));
    case Solver::kLapackBand: return arena_.keep(SUNLinSol_LapackBand(y_, matrix, context));
#endif
    default:
      return arena_.keep(SUNLinSol_SPGMR(
          y_, setting_.solver == Solver::kGmres ? SUN_PREC_NONE : SUN_PREC_LEFT, 0, context));
  }
}

void Integration::create_cvode(SUNMatrix matrix, N_Vector absolute) {
  memory_ = CVodeCreate(CV_BDF, arena_.context());
  CVodeInit(memory_, rhs, 0, y_);
  CVodeSetUserData(memory_, this);
  CVodeSVtolerances(memory_, problem_.relative, absolute);
  CVodeSetMaxNumSteps(memory_, kMostSteps);
  CVodeSetLinearSolver(memory_, solver_, matrix);
  if (setting_.solver == Solver::kPreconditioned) CVBandPrecInit(memory_, n_, width_, width_);
}

void Integration::create_ida(SUNMatrix matrix, N_Vector absolute) {
  Values kinds(n_, problem_.mass.empty() ? 1 : 0);
  for (const Values& row : problem_.mass) {
    for (size_t j = 0; j < row.size(); ++j) kinds[j] = row[j] != 0 ? 1 : kinds[j];
  }
  memory_ = IDACreate(arena_.context());
  IDAInit(memory_, residual, 0, y_, yp_);
  IDASetUserData(memory_, this);
  IDASVtolerances(memory_, problem_.relative, absolute);
  IDASetMaxNumSteps(memory_, kMostSteps);
  IDASetId(memory_, arena_.vector(kinds, setting_.kind));
  IDASetLinearSolver(memory_, solver_, matrix);
  const auto local = [](sunindextype, double t, N_Vector y, N_Vector yp, N_Vector r, void* self) {
    return residual(t, y, yp, r, self);
  };
  if (setting_.solver == Solver::kPreconditioned)
    IDABBDPrecInit(memory_, n_, width_, width_, width_, width_, 0, local, nullptr);
}

void Integration::create_arkode(SUNMatrix matrix, N_Vector absolute) {
  const std::string& method = setting_.method;
  SUNContext context = arena_.context();
  const bool is_rosenbrock = method.starts_with("ro");
  memory_ = is_rosenbrock       ? GnRosStepCreate(rhs, 0, y_, context)
            : method == "ext"   ? GnExtStepCreate(nullptr, rhs, 0, y_, context)
            : method == "alpha" ? GnAlphaStepCreate(rhs, 0, y_, context)
                                : ARKStepCreate(nullptr, rhs, 0, y_, context);
  if (is_rosenbrock) GnRosStepSetMethod(memory_, method.c_str());
  ARKStepSetUserData(memory_, this);
  ARKStepSVtolerances(memory_, problem_.relative, absolute);
  ARKStepSetMaxNumSteps(memory_, kMostSteps);
  ARKStepSetLinearSolver(memory_, solver_, matrix);
  if (setting_.solver == Solver::kPreconditioned) ARKBandPrecInit(memory_, n_, width_, width_);
  if (problem_.mass.empty()) return;
  SUNMatrix mass = make_matrix(problem_.mass);
  if (is_rosenbrock || method == "ext") {
    GnRosStepSetMassMatrix(memory_, mass);
    return;
  }
  ARKStepSetMassLinearSolver(memory_, make_solver(mass), mass, SUNFALSE);
  ARKStepSetMassFn(memory_, [](double, SUNMatrix m, void* self, N_Vector, N_Vector, N_Vector) {
    auto& run = *static_cast<Integration*>(self);
    return SUNMatCopy(run.make_matrix(run.problem_.mass), m);
  });
}

int Integration::make_consistent(double tout) {
  const int flag = IDACalcIC(memory_, IDA_YA_YDP_INIT, tout);
  return flag != 0 ? flag : IDAGetConsistentIC(memory_, y_, yp_);
}

int Integration::advance(double tout, bool one_step) {
  double t = 0;
  if (setting_.method == "cvode")
    return CVode(memory_, tout, y_, &t, one_step ? CV_ONE_STEP : CV_NORMAL);
  if (setting_.method != "ida")
    return ARKStepEvolve(memory_, tout, y_, &t, one_step ? ARK_ONE_STEP : ARK_NORMAL);
  if (const int flag = steps() == 0 ? make_consistent(tout) : 0) return flag;
  return IDASolve(memory_, tout, &t, y_, yp_, one_step ? IDA_ONE_STEP : IDA_NORMAL);
}

void Integration::stop_at(double t) {
  (setting_.method == "cvode" ? CVodeSetStopTime
   : setting_.method == "ida" ? IDASetStopTime
                              : ARKStepSetStopTime)(memory_, t);
}

long Integration::steps() const {
  long count = 0;
  (setting_.method == "cvode" ? CVodeGetNumSteps
   : setting_.method == "ida" ? IDAGetNumSteps
                              : ARKStepGetNumSteps)(memory_, &count);
  return count;
}

double Integration::first_step() const {
  double h = 0;
  (setting_.method == "cvode" ? CVodeGetActualInitStep
   : setting_.method == "ida" ? IDAGetActualInitStep
                              : ARKStepGetActualInitStep)(memory_, &h);
  return h;
}

}  // namespace test::newton
