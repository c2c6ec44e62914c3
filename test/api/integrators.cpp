#include "api/integrators.hpp"

#include <arkode/arkode_bandpre.h>
#include <arkode/arkode_bbdpre.h>
#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_mristep.h>
#include <cvodes/cvodes.h>
#include <cvodes/cvodes_bandpre.h>
#include <cvodes/cvodes_bbdpre.h>
#include <cvodes/cvodes_diag.h>
#include <gnomon/steppers.h>
#include <gnomon/toolbox.h>
#include <idas/idas.h>
#include <idas/idas_bbdpre.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#if GNOMON_SUNDIALS_API == 7
#include <arkode/arkode_forcingstep.h>
#include <arkode/arkode_lsrkstep.h>
#include <arkode/arkode_splittingstep.h>
#include <arkode/arkode_sprkstep.h>
#include <gnomon/multirate.h>
#endif

#include <array>

namespace test {
namespace {

long calls_left = 0;
std::array<double, 8> parameters = {1, 1, 1, 1, 1, 1, 1, 1};

int decay(double /*t*/, N_Vector y, N_Vector f, void* /*data*/) {
  N_VScale(-1, y, f);
  return --calls_left < 0 ? -1 : 0;
}
int residual(double /*t*/, N_Vector y, N_Vector yp, N_Vector f, void* /*data*/) {
  N_VLinearSum(1, y, 1, yp, f);
  return --calls_left < 0 ? -1 : 0;
}
// Stands in for any other callback. It gives a matrix or a root function of zeros.
template <class... Arguments>
int nothing(Arguments... /*arguments*/) {
  return --calls_left < 0 ? -1 : 0;
}
int local(sunindextype /*n*/, double t, N_Vector y, N_Vector f, void* data) {
  return decay(t, y, f, data);
}

N_Vector* several(SUNContext c) { return new N_Vector[2]{ones(c), ones(c)}; }

N_Vector slope(SUNContext c) {
  N_Vector v = ones(c);
  N_VScale(-1, v, v);
  return v;
}

template <class Attach>
void attach_dense(SUNContext c, Attach attach) {
  SUNMatrix matrix = SUNDenseMatrix(kUnknowns, kUnknowns, c);
  attach(SUNLinSol_Dense(ones(c), matrix, c), matrix);
}
SUNLinearSolver krylov(SUNContext c) { return SUNLinSol_SPGMR(ones(c), SUN_PREC_LEFT, 0, c); }

void* cvode(SUNContext c) {
  void* m = CVodeCreate(CV_BDF, c);
  CVodeInit(m, decay, 0, ones(c));
  CVodeSStolerances(m, 1e-3, 1e-3);
  attach_dense(c, [&](auto... pair) { CVodeSetLinearSolver(m, pair...); });
  return m;
}

void* cvodes_with_everything(SUNContext c) {
  void* m = cvode(c);
  double t = 0;
  int count = 0;
  CVodeSetLinearSolver(m, krylov(c), nullptr);
  CVBBDPrecInit(m, kUnknowns, 1, 1, 1, 1, 0, local, nullptr);
  CVodeRootInit(m, 1, [](double time, N_Vector, double* g, void*) { return *g = time - 9, 0; });
  CVodeQuadInit(m, decay, ones(c));
  CVodeSensInit(m, 2, CV_STAGGERED, nullptr, several(c));
  CVodeSetSensParams(m, parameters.data(), nullptr, nullptr);
  CVodeSensEEtolerances(m);
  CVodeQuadSensInit(m, nullptr, several(c));
  CVodeAdjInit(m, 4, CV_HERMITE);
  CVodeF(m, 0.25, ones(c), &t, CV_NORMAL, &count);
  const auto backward = [](double time, N_Vector, N_Vector y, N_Vector f, void* data) {
    return decay(time, y, f, data);
  };
  CVodeCreateB(m, CV_BDF, &count);
  CVodeInitB(m, 0, backward, 0.25, ones(c));
  CVodeSStolerancesB(m, 0, 1e-3, 1e-3);
  CVodeSetLinearSolverB(m, 0, SUNLinSol_SPGMR(ones(c), SUN_PREC_NONE, 0, c), nullptr);
  CVodeQuadInitB(m, 0, backward, ones(c));
  return m;
}

void* ida(SUNContext c) {
  void* m = IDACreate(c);
  IDAInit(m, residual, 0, ones(c), slope(c));
  IDASStolerances(m, 1e-3, 1e-3);
  IDASetId(m, ones(c));
  attach_dense(c, [&](auto... pair) { IDASetLinearSolver(m, pair...); });
  return m;
}

void* idas_with_everything(SUNContext c) {
  void* m = ida(c);
  double t = 0;
  int count = 0;
  IDASetLinearSolver(m, krylov(c), nullptr);
  const auto own = [](sunindextype, double time, N_Vector y, N_Vector yp, N_Vector f, void* data) {
    return residual(time, y, yp, f, data);
  };
  IDABBDPrecInit(m, kUnknowns, 1, 1, 1, 1, 0, own, nullptr);
  IDARootInit(m, 1,
              [](double time, N_Vector, N_Vector, double* g, void*) { return *g = time - 9, 0; });
  IDAQuadInit(m, residual, ones(c));
  IDASensInit(m, 2, IDA_STAGGERED, nullptr, several(c), new N_Vector[2]{slope(c), slope(c)});
  IDASetSensParams(m, parameters.data(), nullptr, nullptr);
  IDASensEEtolerances(m);
  IDAQuadSensInit(m, nullptr, several(c));
  IDAAdjInit(m, 4, IDA_HERMITE);
  IDASolveF(m, 0.25, &t, ones(c), ones(c), IDA_NORMAL, &count);
  const auto backward = [](double time, N_Vector, N_Vector, N_Vector y, N_Vector yp, N_Vector f,
                           void* data) { return residual(time, y, yp, f, data); };
  IDACreateB(m, &count);
  IDAInitB(m, 0, backward, 0.25, ones(c), slope(c));
  IDASStolerancesB(m, 0, 1e-3, 1e-3);
  IDASetLinearSolverB(m, 0, SUNLinSol_SPGMR(ones(c), SUN_PREC_NONE, 0, c), nullptr);
  IDAQuadInitB(m, 0, backward, ones(c));
  return m;
}

void* with_solver(void* m, SUNContext c) {
  attach_dense(c, [&](auto... pair) { ARKStepSetLinearSolver(m, pair...); });
  return m;
}

void* arkstep_with_everything(SUNContext c) {
  void* m = ARKStepCreate(decay, decay, 0, ones(c), c);
  double t = 0;
  ARKStepSetLinearSolver(m, krylov(c), nullptr);
  ARKBBDPrecInit(m, kUnknowns, 1, 1, 1, 1, 0, local, nullptr);
  ARKStepSetMassLinearSolver(m, SUNLinSol_SPGMR(ones(c), SUN_PREC_NONE, 0, c), nullptr, SUNFALSE);
  const auto identity = [](N_Vector v, N_Vector result, double, void*) {
    return N_VScale(1, v, result), 0;
  };
  ARKStepSetMassTimes(m, nullptr, identity, nullptr);
  ARKStepRootInit(m, 1, [](double time, N_Vector, double* g, void*) { return *g = time - 9, 0; });
  ARKStepEvolve(m, 0.25, ones(c), &t, ARK_NORMAL);
  return m;
}

void* mristep(SUNContext c) {
  MRIStepInnerStepper inner = nullptr;
  ARKStepCreateMRIStepInnerStepper(ARKStepCreate(decay, nullptr, 0, ones(c), c), &inner);
  void* m = MRIStepCreate(decay, decay, 0, ones(c), inner, c);
  MRIStepSetFixedStep(m, 0.25);
  attach_dense(c, [&](auto... pair) { MRIStepSetLinearSolver(m, pair...); });
  return m;
}

#if GNOMON_SUNDIALS_API == 7
void* fixed(void* m) { return ARKodeSetFixedStep(m, 0.25), m; }

SUNStepper part(SUNContext c) {
  SUNStepper stepper = nullptr;
  ARKodeCreateSUNStepper(new_explicit_stepper(c), &stepper);
  return stepper;
}

void add_generation7(std::vector<Subject>& all) {
  const auto add = [&](const char* prefix, std::function<void*(SUNContext)> make) {
    all.push_back({prefix, "arkode_mem", {prefix}, std::move(make)});
  };
  add("SPRKStep", [](SUNContext c) { return fixed(SPRKStepCreate(decay, decay, 0, ones(c), c)); });
  add("LSRKStep", [](SUNContext c) { return LSRKStepCreateSSP(decay, 0, ones(c), c); });
  add("LSRKStep", [](SUNContext c) {
    void* m = LSRKStepCreateSTS(decay, 0, ones(c), c);
    LSRKStepSetDomEigFn(
        m, [](double, N_Vector, N_Vector, double* real, double* imaginary, void*, N_Vector,
              N_Vector, N_Vector) { return *real = -1, *imaginary = 0, 0; });
    return m;
  });
  add("ForcingStep",
      [](SUNContext c) { return fixed(ForcingStepCreate(part(c), part(c), 0, ones(c), c)); });
  add("SplittingStep", [](SUNContext c) {
    return fixed(SplittingStepCreate(new SUNStepper[2]{part(c), part(c)}, 2, 0, ones(c), c));
  });
  add("GnMerb", [](SUNContext c) {
    const auto product = [](N_Vector v, N_Vector result, double t, N_Vector, N_Vector, void* data,
                            N_Vector) { return decay(t, v, result, data); };
    return fixed(GnMerbStepCreate(decay, product, 0, ones(c), c));
  });
}
#endif

std::vector<Subject> list_subjects() {
  const auto cvode_with = [](auto change) {
    return [=](SUNContext c) {
      void* m = cvode(c);
      return change(m, c), m;
    };
  };
  std::vector<Subject> all = {
      {"an empty CVODES",
       "cvode_mem",
       {"CV"},
       [](SUNContext c) { return CVodeCreate(CV_ADAMS, c); }},
      {"a new CVODES", "cvode_mem", {"CV", "Gn"}, cvode},
      {"CVDiag", "cvode_mem", {"CVDiag"}, cvode_with([](void* m, SUNContext) { CVDiag(m); })},
      {"CVBandPrec", "cvode_mem", {"CVBandPrec"}, cvode_with([](void* m, SUNContext c) {
         CVodeSetLinearSolver(m, krylov(c), nullptr);
         CVBandPrecInit(m, kUnknowns, 1, 1);
         CVodeSetProjFn(m, nothing);
       })},
      {"a busy CVODES", "cvode_mem", {"CV", "Gn"}, cvodes_with_everything},
      {"an empty IDAS", "ida_mem", {"IDA"}, IDACreate},
      {"a new IDAS", "ida_mem", {"IDA", "Gn"}, ida},
      {"a busy IDAS", "ida_mem", {"IDA", "Gn"}, idas_with_everything},
      {"a new ARKStep",
       "arkode_mem",
       {"ARK", "Gn"},
       [](SUNContext c) { return with_solver(ARKStepCreate(decay, decay, 0, ones(c), c), c); }},
      {"a busy ARKStep", "arkode_mem", {"ARK", "Gn"}, arkstep_with_everything},
      {"ERKStep", "arkode_mem", {"ERKStep", "ARKode", "Gn"}, new_explicit_stepper},
      {"MRIStep", "arkode_mem", {"MRIStep", "ARKode", "Gn"}, mristep},
      {"GnRos",
       "arkode_mem",
       {"GnRos"},
       [](SUNContext c) { return with_solver(GnRosStepCreate(decay, 0, ones(c), c), c); }},
      {"GnGlm",
       "arkode_mem",
       {"GnGlm"},
       [](SUNContext c) { return with_solver(GnGlmStepCreate(decay, 0, ones(c), c), c); }},
      {"GnAlpha", "arkode_mem", {"GnAlpha"}, [](SUNContext c) {
         return with_solver(GnAlphaStepCreateSecondOrder(residual, 0, ones(c), ones(c), c), c);
       }}};
#if GNOMON_SUNDIALS_API == 7
  add_generation7(all);
#endif
  for (Subject& subject : all) {
    subject.make = [make = subject.make](SUNContext c) { return calls_left = 20000, make(c); };
  }
  return all;
}

}  // namespace

const std::vector<Subject>& subjects() {
  static const std::vector<Subject> kAll = list_subjects();
  return kAll;
}

N_Vector ones(SUNContext context) {
  N_Vector v = N_VNew_Serial(kUnknowns, context);
  N_VConst(1, v);
  return v;
}

void* new_explicit_stepper(SUNContext context) {
  return ERKStepCreate(decay, 0, ones(context), context);
}

int solve_on(const Subject& subject, void* integrator, SUNContext c) {
  double t = 0;
  int count = 0;
  const bool is_busy = subject.name.starts_with("a busy");
  if (subject.handle == "cvode_mem") {
    CVodeGetCurrentTime(integrator, &t);
    if (!is_busy) return CVode(integrator, t + 0.5, ones(c), &t, CV_NORMAL);
    CVodeF(integrator, t + 0.5, ones(c), &t, CV_NORMAL, &count);
    return CVodeB(integrator, 0.125, CV_NORMAL);
  }
  if (subject.handle == "ida_mem") {
    IDAGetCurrentTime(integrator, &t);
    if (!is_busy) return IDASolve(integrator, t + 0.5, &t, ones(c), ones(c), IDA_NORMAL);
    IDASolveF(integrator, t + 0.5, &t, ones(c), ones(c), IDA_NORMAL, &count);
    return IDASolveB(integrator, 0.125, IDA_NORMAL);
  }
#if GNOMON_SUNDIALS_API == 7
  ARKodeGetCurrentTime(integrator, &t);
  return ARKodeEvolve(integrator, t + 0.5, ones(c), &t, ARK_NORMAL);
#else
  const auto evolve = subject.name == "ERKStep"   ? ERKStepEvolve
                      : subject.name == "MRIStep" ? MRIStepEvolve
                                                  : ARKStepEvolve;
  return evolve(integrator, 0.75, ones(c), &t, ARK_NORMAL);
#endif
}

void release(const Subject& subject, void* integrator) {
  (subject.handle == "cvode_mem" ? CVodeFree
   : subject.handle == "ida_mem" ? IDAFree
                                 : ARKStepFree)(&integrator);
}

}  // namespace test
