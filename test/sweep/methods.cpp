// Every adaptive method, with its defaults and with Jacobians by differences.
#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <cvode/cvode.h>
#include <gnomon/ensemble.h>
#include <gnomon/steppers.h>
#include <ida/ida.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <cmath>
#include <memory>

#include "sweep/session.hpp"

#if SUNDIALS_VERSION_MAJOR >= 7
#include <arkode/arkode_lsrkstep.h>
#include <gnomon/multirate.h>
#include <sunadaptcontroller/sunadaptcontroller_mrihtol.h>
#include <sunadaptcontroller/sunadaptcontroller_soderlind.h>
#include <sundomeigest/sundomeigest_power.h>
#define HANDLER(prefix)
#else
#define HANDLER(prefix) prefix##SetErrHandlerFn
#endif

// One source serves both generations through the calls of 6.
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"

#define FAMILY(prefix, evolve)                                                             \
  Family {                                                                                 \
    prefix##SetUserData, prefix##SVtolerances, prefix##SetMaxNumSteps, prefix##SetMaxStep, \
        prefix##SetStopTime, evolve, prefix##Free, HANDLER(prefix)                         \
  }

namespace sweep {
namespace {

using enum Form;
using enum Role;
using enum Stiffness;
using std::string;
using std::to_string;

int ida_solve(void* memory, double time, N_Vector y, double* reached, int mode) {
  N_Vector slope = N_VClone(y);
  const int flag = IDASolve(memory, time, reached, y, slope, mode);
  N_VDestroy(slope);
  return flag;
}

const Family kCvode = FAMILY(CVode, CVode);
const Family kIda = FAMILY(IDA, ida_solve);
const Family kErk = FAMILY(ERKStep, ERKStepEvolve);
const Family kArk = FAMILY(ARKStep, ARKStepEvolve);

// `set_up` makes the integrator.
Method method(const string& name, Form form, Stiffness stiffness, int order, Role role,
              const Family& family, const std::function<void*(Session&)>& set_up) {
  return {name,
          form,
          stiffness,
          order,
          role,
          [=](const Task& task) {
            Session session(task);
            session.integrate(family, set_up(session));
            return session.outcome;
          },
          SUNDIALS_VERSION_MAJOR};
}

// Methods for f = f1 + f2 get half of a problem that is not stiff as f1. For a stiff one, f1 is a
// decay on the time scale of the whole interval.
int first_part(double t, N_Vector y, N_Vector f, void* data) {
  const Problem& problem = Session::of(data).problem;
  if (problem.stiffness == kNone) {
    const int flag = Session::rhs(t, y, f, data);
    N_VScale(0.5, f, f);
    return flag;
  }
  for (size_t i = 0; i < problem.size(); ++i) {
    double product = problem.mass.empty() ? NV_Ith_S(y, i) : 0;
    for (size_t j = 0; j < problem.mass.size(); ++j) product += problem.mass[i][j] * NV_Ith_S(y, j);
    NV_Ith_S(f, i) = -product / (problem.end - problem.start);
  }
  return 0;
}

int second_part(double t, N_Vector y, N_Vector f, void* data) {
  Session& session = Session::of(data);
  if (session.problem.stiffness == kNone) return first_part(t, y, f, data);
  first_part(t, y, f, data);
  Values whole(session.problem.size());
  const int flag = session.evaluate(t, NV_DATA_S(y), whole.data());
  for (size_t i = 0; i < whole.size(); ++i) NV_Ith_S(f, i) = whole[i] - NV_Ith_S(f, i);
  return flag;
}

void* cvode(Session& s, int formulas) {
  void* memory = CVodeCreate(formulas, s.context);
  s.require(CVodeInit(memory, Session::rhs, s.problem.start, s.y));
  return s.adopt(kCvode, memory);
}

void* ida(Session& s) {
  const Problem& problem = s.problem;
  const auto residual = [](double t, N_Vector y, N_Vector slope, N_Vector out, void* data) {
    Session& session = Session::of(data);
    if (session.is_exhausted()) return -1;
    return session.problem.residual(t, NV_DATA_S(y), NV_DATA_S(slope), NV_DATA_S(out));
  };
  void* memory = IDACreate(s.context);
  s.require(IDAInit(memory, residual, problem.start, s.y, s.vector(s.task.initial_slope)));
  s.attach_solver(IDASetLinearSolver, s.adopt(kIda, memory));
  // The marks say which variables to leave out of the error test, or else to find after a jump.
  Values marks(problem.size(), 1);
  for (const size_t i : problem.multipliers) marks[i] = 0;
  for (size_t j = 0; j < problem.mass.size() && problem.multipliers.empty(); ++j)
    marks[j] = std::ranges::any_of(problem.mass, [&](const Values& row) { return row[j] != 0; });
  s.require(IDASetId(memory, s.vector(marks)));
  s.require(IDASetSuppressAlg(memory, !problem.multipliers.empty()));
  return memory;
}

void add_multistep(Methods& all) {
  all.push_back(method("adams", kOde, kNone, 5, kRecommended, kCvode, [](Session& s) {
    void* memory = cvode(s, CV_ADAMS);
    s.require(CVodeSetNonlinearSolver(
        memory, s.keep(SUNNonlinSol_FixedPoint(s.y, 0, s.context), SUNNonlinSolFree)));
    return memory;
  }));
  for (const int formulas : {CV_ADAMS, CV_BDF}) {
    const bool is_bdf = formulas == CV_BDF;
    all.push_back(method(is_bdf ? "bdf" : "adams-newton", kOde, is_bdf ? kStiff : kNone, 5,
                         is_bdf ? kRecommended : kAlternative, kCvode, [=](Session& s) {
                           void* memory = cvode(s, formulas);
                           s.attach_solver(CVodeSetLinearSolver, memory);
                           return memory;
                         }));
  }
  all.push_back(method("ida", kImplicit, kStiff, 5, kRecommended, kIda, ida));
}

// Gives an integrator behind the ARKStep calls its linear solver, and the problem's mass matrix.
void* ark_like(Session& s, void* memory, Stiffness stiffness) {
  s.adopt(kArk, memory);
  if (stiffness == kStiff) s.attach_solver(ARKStepSetLinearSolver, memory);
  if (s.problem.mass.empty()) return memory;
  s.attach_solver(
      [](void* ark, SUNLinearSolver solver, SUNMatrix mass) {
        return ARKStepSetMassLinearSolver(ark, solver, mass, SUNFALSE);
      },
      memory);
  s.require(ARKStepSetMassFn(memory,
                             [](double, SUNMatrix mass, void* data, N_Vector, N_Vector, N_Vector) {
                               Session::of(data).fill_with_mass(mass);
                               return 0;
                             }));
  return memory;
}

void* ark(Session& s, ARKRhsFn fe, ARKRhsFn fi) {
  return ark_like(s, ARKStepCreate(fe, fi, s.problem.start, s.y, s.context), fi ? kStiff : kNone);
}

void* erk(Session& s) {
  return s.adopt(kErk, ERKStepCreate(Session::rhs, s.problem.start, s.y, s.context));
}

void add_default_tables(Methods& all) {
  all.push_back(method("erk", kOde, kNone, 3, kRecommended, kErk, erk));
  all.push_back(method("ark-explicit", kMass, kNone, 3, kAlternative, kArk,
                       [](Session& s) { return ark(s, Session::rhs, nullptr); }));
  all.push_back(method("dirk", kMass, kStiff, 3, kAlternative, kArk,
                       [](Session& s) { return ark(s, nullptr, Session::rhs); }));
  // As docs/arkode.md advises for very stiff problems.
  all.push_back(method("dirk-deduced", kMass, kStiff, 3, kAlternative, kArk, [](Session& s) {
    void* memory = ark(s, nullptr, Session::rhs);
    s.require(ARKStepSetPredictorMethod(memory, 1));
    s.require(ARKStepSetDeduceImplicitRhs(memory, SUNTRUE));
    return memory;
  }));
  for (const int order : {3, 4, 5}) {
    all.push_back(method("imex-order" + to_string(order), kMass, kStiff, order - 1, kAlternative,
                         kArk, [=](Session& s) {
                           void* memory = ark(s, first_part, second_part);
                           s.require(ARKStepSetOrder(memory, order));
                           return memory;
                         }));
  }
}

void* with_mass(Session& s, void* memory) {
  s.attach_solver(ARKStepSetLinearSolver, s.adopt(kArk, memory));
  if (!s.problem.mass.empty())
    s.require(GnRosStepSetMassMatrix(memory, s.fill_with_mass(s.matrix())));
  return memory;
}

struct Named {
  const char* name;
  int order;
  Role role = kAlternative;
};

void add_linearly_implicit(Methods& all) {
  const auto rosenbrock = [&](const Named& table, long reuse) {
    all.push_back(method(string("ros-") + table.name + (reuse > 1 ? "-reused" : ""), kIndexOne,
                         kStiff, table.order, table.role, kArk, [=](Session& s) {
                           void* memory = with_mass(
                               s, GnRosStepCreate(Session::rhs, s.problem.start, s.y, s.context));
                           s.require(GnRosStepSetMethod(memory, table.name));
                           s.require(GnRosStepSetJacobianReuse(memory, reuse));
                           return memory;
                         }));
  };
  for (const Named& table : {Named{"ros2", 1},
                             {"ros3pw", 2},
                             {"ros34pw2", 2},
                             {"ros3", 2},
                             {"rodas3", 2},
                             {"rodas4", 3},
                             {"rodas5p", 4, kRecommended}})
    rosenbrock(table, 1);
  for (const Named& table : {Named{"ros2", 1}, {"ros34pw2", 2}}) rosenbrock(table, 10);

  const auto extrapolation = [&](const string& name, int order, ARKRhsFn fe, ARKRhsFn fi) {
    all.push_back(method(name, kIndexOne, kStiff, order - 1, kAlternative, kArk, [=](Session& s) {
      void* memory = with_mass(s, GnExtStepCreate(fe, fi, s.problem.start, s.y, s.context));
      s.require(ARKStepSetOrder(memory, order));
      return memory;
    }));
  };
  for (int order = 2; order <= 6; ++order)
    extrapolation("ext-" + to_string(order), order, nullptr, Session::rhs);
  extrapolation("ext-4-imex", 4, first_part, second_part);
}

void add_general_linear(Methods& all) {
  for (const Named& table : {Named{"irks1", 1},
                             {"irks2", 2},
                             {"irks3", 3},
                             {"glee23", 2},
                             {"glee24", 2},
                             {"glee-exrk2a", 2},
                             {"glee35", 3},
                             {"glee-rk32g1", 3}}) {
    const Stiffness stiffness = table.name[0] == 'i' ? kStiff : kNone;
    all.push_back(method(string("glm-") + table.name, kMass, stiffness, table.order, kAlternative,
                         kArk, [=](Session& s) {
                           void* memory =
                               GnGlmStepCreate(Session::rhs, s.problem.start, s.y, s.context);
                           s.require(GnGlmStepSetMethod(memory, table.name));
                           return ark_like(s, memory, stiffness);
                         }));
  }
  all.push_back(method("alpha", kMass, kStiff, 1, kAlternative, kArk, [](Session& s) {
    return ark_like(s, GnAlphaStepCreate(Session::rhs, s.problem.start, s.y, s.context), kStiff);
  }));
}

// An ensemble takes no list of jumps, and ends a step at each output. This one has one member,
// since a member's result does not depend on its neighbours.
Outcome solve_ensemble(int formula, const Task& task) {
  Session s(task);
  const size_t n = s.problem.size();
  GnEnsemble ensemble = s.keep(GnEnsembleCreate(formula, s.size(), 0, s.context), GnEnsembleFree);
  s.require(GnEnsembleSetErrHandlerFn(ensemble, Session::note, &s));
  s.require(GnEnsembleSetUserData(ensemble, &s));
  s.require(GnEnsembleSetNumThreads(ensemble, 1));
  s.require(GnEnsembleSetMaxNumSteps(ensemble, task.evaluations));
  s.require(GnEnsembleSVtolerances(ensemble, task.tolerance, s.absolute.data()));
  s.require(GnEnsembleSetMemberRhs(
      ensemble, [](sunindextype, double t, const double* y, const double*, double* f, void* data) {
        return Session::of(data).evaluate(t, y, f);
      }));
  if (s.problem.max_step < kInfinity) s.require(GnEnsembleSetMaxStep(ensemble, s.problem.max_step));
  if (const auto band = static_cast<sunindextype>(s.problem.bandwidth)) {
    std::vector<sunindextype> starts = {0}, rows;
    for (sunindextype j = 0; j < s.size(); ++j) {
      for (auto i = j - std::min(j, band); i <= j + band && i < s.size(); ++i) rows.push_back(i);
      starts.push_back(static_cast<sunindextype>(rows.size()));
    }
    s.require(GnEnsembleSetPattern(ensemble, starts.data(), rows.data()));
  }
  Values outputs(task.times.size() * n);
  GnEnsembleRecord record = {};
  GnEnsembleSolveAt(ensemble, 1, s.problem.start, static_cast<sunindextype>(task.times.size()),
                    task.times.data(), NV_DATA_S(s.y), nullptr, outputs.data(), &record);
  s.outcome.flag = record.status;
  for (auto y = outputs.begin(); y != outputs.end(); y += s.size()) {
    if (record.status != GN_ENSEMBLE_SUCCESS && std::isnan(*y)) break;
    s.outcome.states.emplace_back(y, y + s.size());
  }
  return s.outcome;
}

void add_ensembles(Methods& all) {
  const auto add = [&](const char* name, int formula, Stiffness stiffness, int order, Role role) {
    all.push_back({string("ensemble-") + name, kOde, stiffness, order, role,
                   [=](const Task& task) { return solve_ensemble(formula, task); },
                   SUNDIALS_VERSION_MAJOR});
  };
  add("rodas5p", GN_ENSEMBLE_RODAS5P, kStiff, 4, kRecommended);
  add("rodas4", GN_ENSEMBLE_RODAS4, kStiff, 3, kAlternative);
  add("rodas3", GN_ENSEMBLE_RODAS3, kStiff, 2, kAlternative);
  add("cash-karp", GN_ENSEMBLE_CASH_KARP, kNone, 4, kRecommended);
}

Methods methods_of_both_generations() {
  Methods all;
  for (const auto add : {add_multistep, add_default_tables, add_linearly_implicit,
                         add_general_linear, add_ensembles})
    add(all);
  return all;
}

#if SUNDIALS_VERSION_MAJOR >= 7

const Family kArkode = FAMILY(ARKode, ARKodeEvolve);

string short_name(const char* table) { return table + string("ARKODE_").size(); }

// Frees the table. The result is 0 if it has no embedding.
int order_of(ARKodeButcherTable table) {
  const int order = std::min(table->p, table->q);
  ARKodeButcherTable_Free(table);
  return order;
}

void add_tables(Methods& all) {
  for (int number = ARKODE_MIN_ERK_NUM; number <= ARKODE_MAX_ERK_NUM; ++number) {
    const auto id = static_cast<ARKODE_ERKTableID>(number);
    const int order = order_of(ARKodeButcherTable_LoadERK(id));
    if (order == 0) continue;
    all.push_back(method("erk-" + short_name(ARKodeButcherTable_ERKIDToName(id)), kOde, kNone,
                         order, kAlternative, kErk, [=](Session& s) {
                           void* memory = erk(s);
                           s.require(ERKStepSetTableNum(memory, id));
                           return memory;
                         }));
  }
  for (int number = ARKODE_MIN_DIRK_NUM; number <= ARKODE_MAX_DIRK_NUM; ++number) {
    const auto id = static_cast<ARKODE_DIRKTableID>(number);
    const int order = order_of(ARKodeButcherTable_LoadDIRK(id));
    if (order == 0) continue;
    all.push_back(method("dirk-" + short_name(ARKodeButcherTable_DIRKIDToName(id)), kMass, kStiff,
                         order, kAlternative, kArk, [=](Session& s) {
                           void* memory = ark(s, nullptr, Session::rhs);
                           s.require(ARKStepSetTableNum(memory, id, ARKODE_ERK_NONE));
                           return memory;
                         }));
  }
  const auto pair = [&](const string& name, const string& ending, int order) {
    all.push_back(method("imex-" + name.substr(name.find('_') + 1), kMass, kStiff, order,
                         kAlternative, kArk, [=](Session& s) {
                           void* memory = ark(s, first_part, second_part);
                           s.require(ARKStepSetTableName(memory, (name + "_DIRK" + ending).c_str(),
                                                         (name + "_ERK" + ending).c_str()));
                           return memory;
                         }));
  };
  // The other three pairs are defaults.
  pair("ARKODE_ARK2", "_3_1_2", 1);
  pair("ARKODE_ARK436L2SA", "_6_3_4", 3);
  pair("ARKODE_ARK548L2SA", "_8_4_5", 4);
  pair("GN_GKC2", "", 1);
}

void add_low_storage(Methods& all) {
  for (const char* name : {"RKC_2", "RKL_2"}) {
    all.push_back(
        method(string("lsrk-") + name, kOde, kDiffusive, 2, kAlternative, kArkode, [=](Session& s) {
          Values guess;
          for (size_t i = 0; i < s.problem.size(); ++i)
            guess.push_back(s.problem.scale(i) * std::cos(static_cast<double>(i * i)));
          SUNDomEigEstimator estimator =
              s.keep(SUNDomEigEstimator_Power(s.vector(guess), 0, 0, s.context),
                     SUNDomEigEstimator_Destroy);
          void* memory =
              s.adopt(kArkode, LSRKStepCreateSTS(Session::rhs, s.problem.start, s.y, s.context));
          s.require(LSRKStepSetSTSMethodByName(memory, (string("ARKODE_LSRK_") + name).c_str()));
          s.require(LSRKStepSetDomEigEstimator(memory, estimator));
          return memory;
        }));
  }
  for (const Named& table : {Named{"SSP_S_2", 1}, {"SSP_S_3", 2}, {"SSP_10_4", 3}}) {
    all.push_back(method(
        string("lsrk-") + table.name, kOde, kNone, table.order, kAlternative, kArkode,
        [=](Session& s) {
          void* memory =
              s.adopt(kArkode, LSRKStepCreateSSP(Session::rhs, s.problem.start, s.y, s.context));
          s.require(
              LSRKStepSetSSPMethodByName(memory, (string("ARKODE_LSRK_") + table.name).c_str()));
          return memory;
        }));
  }
}

// The first part is slow, and an ImEx method takes half of it each way. ERKStep solves the second
// part at the same tolerances.
void* multirate(Session& s, bool is_explicit, bool is_implicit) {
  const ARKRhsFn quarter = [](double t, N_Vector y, N_Vector f, void* data) {
    const int flag = first_part(t, y, f, data);
    N_VScale(0.5, f, f);
    return flag;
  };
  const ARKRhsFn slow = is_explicit && is_implicit ? quarter : first_part;
  void* fast = s.adopt(kArkode, ERKStepCreate(second_part, s.problem.start, s.y, s.context));
  MRIStepInnerStepper inner = nullptr;
  s.require(ARKodeCreateMRIStepInnerStepper(fast, &inner));
  s.keep(inner, MRIStepInnerStepper_Free);
  void* memory =
      s.adopt(kArkode, MRIStepCreate(is_explicit ? slow : nullptr, is_implicit ? slow : nullptr,
                                     s.problem.start, s.y, inner, s.context));
  if (is_implicit) s.attach_solver(ARKodeSetLinearSolver, memory);
  return memory;
}

void add_multirate(Methods& all) {
  const auto add = [&](const string& name, int order, const std::function<void*(Session&)>& make) {
    all.push_back(method("mri-" + name, kOde, kNone, order, kAlternative, kArkode, make));
  };
  for (const char* name :
       {"MRI_GARK_RALSTON2", "MRI_GARK_ERK22a", "MRI_GARK_ERK22b", "MRI_GARK_ERK33a",
        "MRI_GARK_RALSTON3", "MRI_GARK_ERK45a", "MRI_GARK_IRK21a", "MRI_GARK_ESDIRK34a",
        "MRI_GARK_ESDIRK46a", "MERK21", "MERK32", "MERK43", "MERK54", "IMEX_MRI_SR21",
        "IMEX_MRI_SR32", "IMEX_MRI_SR43"}) {
    const std::shared_ptr<MRIStepCouplingMem> coupling(
        MRIStepCoupling_LoadTableByName((string("ARKODE_") + name).c_str()), MRIStepCoupling_Free);
    if (coupling->p == 0) continue;
    add(name, coupling->p, [=](Session& s) {
      void* memory = multirate(s, coupling->W != nullptr, coupling->G != nullptr);
      s.require(MRIStepSetCoupling(memory, coupling.get()));
      return memory;
    });
  }
  add("rmis38", 3, [](Session& s) {
    void* memory = multirate(s, true, false);
    s.require(GnMRIStepSetMethod(memory, "rmis38"));
    return memory;
  });
  add("htol", 2, [](Session& s) {
    const auto keep = [&](SUNAdaptController made) {
      return s.keep(made, SUNAdaptController_Destroy);
    };
    SUNAdaptController controller = keep(SUNAdaptController_MRIHTol(
        keep(SUNAdaptController_I(s.context)), keep(SUNAdaptController_I(s.context)), s.context));
    void* memory = multirate(s, true, false);
    s.require(ARKodeSetAdaptController(memory, controller));
    return memory;
  });
}

#endif

}  // namespace

#if SUNDIALS_VERSION_MAJOR >= 7
Methods methods_of_generation7() {
  Methods all = methods_of_both_generations();
  for (const auto add : {add_tables, add_low_storage, add_multirate}) add(all);
  return all;
}
#else
Methods methods_of_generation6() { return methods_of_both_generations(); }
#endif

}  // namespace sweep
