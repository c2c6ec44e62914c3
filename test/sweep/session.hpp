// One run through the C interface, as a user would write it.
#pragma once

#include <gnomon/toolbox.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>

#include <algorithm>
#include <cstdlib>

#include "sweep/method.hpp"

#if SUNDIALS_VERSION_MAJOR >= 7
#define SWEEP_GENERATION generation7
#else
#define SWEEP_GENERATION generation6
#endif

namespace sweep {
inline namespace SWEEP_GENERATION {

// The calls in which the families differ by name alone.
struct Family {
  int (*set_user_data)(void*, void*);
  int (*set_tolerances)(void*, double, N_Vector);
  int (*set_step_limit)(void*, long);
  int (*set_max_step)(void*, double);
  int (*set_stop_time)(void*, double);
  int (*evolve)(void*, double, N_Vector, double*, int);
  void (*free)(void**);
#if SUNDIALS_VERSION_MAJOR < 7
  int (*set_handler)(void*, void (*)(int, const char*, const char*, char*, void*), void*);
#endif
};

// Owns the objects of a run, and is the user data of its callbacks.
class Session {
 public:
  explicit Session(const Task& given) : task(given), problem(given.problem) {
#if SUNDIALS_VERSION_MAJOR >= 7
    SUNContext_Create(SUN_COMM_NULL, &context);
    SUNContext_ClearErrHandlers(context);
    SUNContext_PushErrHandler(
        context,
        [](int, const char*, const char*, const char* message, SUNErrCode, void* session,
           SUNContext) { of(session).outcome.message = message; },
        this);
#else
    SUNContext_Create(nullptr, &context);
#endif
    SUNLogger logger = nullptr;
    SUNContext_GetLogger(context, &logger);
    SUNLogger_SetWarningFilename(logger, "");
    y = vector(problem.initial);
    for (size_t i = 0; i < problem.size(); ++i)
      absolute.push_back(task.tolerance * problem.scale(i));
  }
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() {
    for (; !releases_.empty(); releases_.pop_back()) releases_.back()();
    SUNContext_Free(&context);
  }

  static Session& of(void* user_data) { return *static_cast<Session*>(user_data); }
  static void note(int /*flag*/, const char* /*module*/, const char* /*function*/, char* message,
                   void* session) {
    of(session).outcome.message = message;
  }

  // Counts an evaluation; true once there have been too many.
  bool is_exhausted() { return ++outcome.evaluations > task.evaluations; }
  int evaluate(double t, const double* state, double* f) {
    return is_exhausted() ? -1 : problem.rhs(t, state, f);
  }
  static int rhs(double t, N_Vector state, N_Vector f, void* session) {
    return of(session).evaluate(t, NV_DATA_S(state), NV_DATA_S(f));
  }

  // Calls that set up a run must succeed.
  void require(int flag) const {
    if (flag >= 0) return;
    std::fprintf(stderr, "%s: set-up gave %d: %s\n", problem.name.c_str(), flag,
                 outcome.message.c_str());
    std::abort();
  }

  template <class Handle, class Result>
  Handle keep(Handle handle, Result (*release)(Handle)) {
    releases_.push_back([=] { release(handle); });
    return handle;
  }
  template <class Handle, class Result>
  Handle keep(Handle handle, Result (*release)(Handle*)) {
    releases_.push_back([=]() mutable { release(&handle); });
    return handle;
  }

  N_Vector vector(const Values& values) {
    N_Vector made = keep(N_VNew_Serial(size(), context), N_VDestroy);
    std::copy(values.begin(), values.end(), NV_DATA_S(made));
    return made;
  }
  SUNMatrix matrix() {
    const auto band = static_cast<sunindextype>(problem.bandwidth);
    return keep(band == 0 ? SUNDenseMatrix(size(), size(), context)
                          : SUNBandMatrix(size(), band, band, context),
                SUNMatDestroy);
  }
  void attach_solver(int (*set)(void*, SUNLinearSolver, SUNMatrix), void* memory) {
    SUNMatrix a = matrix();
    const auto make = problem.bandwidth == 0 ? SUNLinSol_Dense : SUNLinSol_Band;
    require(set(memory, keep(make(y, a, context), SUNLinSolFree), a));
  }
  SUNMatrix fill_with_mass(SUNMatrix mass) const {
    for (sunindextype i = 0; i < size(); ++i)
      for (sunindextype j = 0; j < size(); ++j) SM_ELEMENT_D(mass, i, j) = problem.mass[i][j];
    return mass;
  }

  // Takes over an integrator, and gives it what every one needs.
  void* adopt(const Family& family, void* memory) {
    keep(memory, family.free);
#if SUNDIALS_VERSION_MAJOR < 7
    require(family.set_handler(memory, note, this));
#endif
    require(family.set_user_data(memory, this));
    require(family.set_tolerances(memory, task.tolerance, vector(absolute)));
    require(family.set_step_limit(memory, task.evaluations));
    if (problem.max_step < kInfinity) require(family.set_max_step(memory, problem.max_step));
    return memory;
  }

  // Goes through the output times until a call fails.
  void integrate(const Family& family, void* memory) {
    const Values& jumps = problem.listed_jumps;
    if (!jumps.empty())
      require(GnSetDiscontinuities(memory, static_cast<int>(jumps.size()), jumps.data(), nullptr));
    for (const double time : task.times) {
      if (!task.interpolates) require(family.set_stop_time(memory, time));
      constexpr int kNormalMode = 1;
      double reached = kUnknown;
      outcome.flag = family.evolve(memory, time, y, &reached, kNormalMode);
      if (outcome.flag < 0) return;
      outcome.states.emplace_back(NV_DATA_S(y), NV_DATA_S(y) + size());
      if (reached != time) outcome.states.back().assign(problem.size(), kUnknown);
    }
  }

  sunindextype size() const { return static_cast<sunindextype>(problem.size()); }

  const Task& task;
  const Problem& problem;
  SUNContext context = nullptr;
  N_Vector y = nullptr;
  Values absolute;  // tolerances
  Outcome outcome;

 private:
  std::vector<std::function<void()>> releases_;
};

}  // namespace SWEEP_GENERATION
}  // namespace sweep
