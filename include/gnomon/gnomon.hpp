/** @file
 * The C++ layer: a solver for y' = f(t, y) with lambdas over std::span, and exceptions for errors.
 * It needs C++20, and links with CVODE or CVODES and with ARKODE.
 */
#ifndef GNOMON_GNOMON_HPP
#define GNOMON_GNOMON_HPP

#include <arkode/arkode_arkstep.h>
#include <arkode/arkode_erkstep.h>
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <exception>
#include <functional>
#include <gnomon/handles.hpp>
#include <initializer_list>
#include <utility>
#include <vector>

#if !GNOMON_API_6_7
/// @cond
// The library has this for every generation, but the headers of 6.4 leave it out.
extern "C" SUNDIALS_EXPORT int CVodeClearStopTime(void* cvode_mem);
/// @endcond
#endif

namespace gnomon {
inline namespace GNOMON_CXX_NAMESPACE {

/** A family of methods, with the defaults of its integrator unless it says otherwise. */
enum class Method {
  kBdf,   /**< For stiff problems: CVODE's BDF with Newton's method. */
  kAdams, /**< For smooth, non-stiff ones: CVODE's Adams methods with a fixed-point iteration. */
  kErk,   /**< For non-stiff ones: ERKStep. */
  kDirk,  /**< For stiff ones with many restarts: ARKStep's ESDIRK method of order 4, with
             extrapolated first guesses and deduced slopes. */
};

/** Why a call has returned. */
enum class Reached {
  kTime,     /**< The time asked for, or the end of one step. */
  kStopTime, /**< The stop time, which is now cleared. */
  kRoot,     /**< A root; Solver::crossings() says whose. */
};

/** The matrix df/dy that a Jacobian function fills. It starts as zero. */
class Jacobian {
 public:
  /** Over a dense or band matrix. */
  explicit Jacobian(SUNMatrix matrix)
      : matrix_(matrix), is_dense_(SUNMatGetID(matrix) == SUNMATRIX_DENSE) {}

  /** df[row] / dy[column]. Throws std::out_of_range outside the matrix or its band. */
  double& operator()(sunindextype row, sunindextype column) const {
    const sunindextype n = is_dense_ ? SM_COLUMNS_D(matrix_) : SM_COLUMNS_B(matrix_);
    if (std::min(row, column) < 0 || std::max(row, column) >= n ||
        (!is_dense_ && (column - row > SM_UBAND_B(matrix_) || row - column > SM_LBAND_B(matrix_))))
      throw std::out_of_range("The Jacobian has no entry (" + std::to_string(row) + ", " +
                              std::to_string(column) + ").");
    return is_dense_ ? SM_ELEMENT_D(matrix_, row, column) : SM_ELEMENT_B(matrix_, row, column);
  }

 private:
  SUNMatrix matrix_;
  bool is_dense_;
};

namespace detail {

// A callback may return nothing.
template <class Callback, class... Arguments>
int result_of(Callback& callback, Arguments... arguments) {
  if constexpr (std::is_void_v<std::invoke_result_t<Callback&, Arguments...>>) {
    callback(arguments...);
    return 0;
  } else {
    static_assert(std::is_same_v<std::invoke_result_t<Callback&, Arguments...>, int>,
                  "A callback returns void or int.");
    return callback(arguments...);
  }
}

inline std::span<double> serial(N_Vector v) {
  return {NV_DATA_S(v), static_cast<size_t>(NV_LENGTH_S(v))};
}

}  // namespace detail

/** Integrates y' = f(t, y) on an array of its own.
 *
 * Rhs is called as rhs(t, y, f), with std::span<const double> y and std::span<double> f. Callbacks
 * return nothing, or an int as in C: positive for a shorter step, negative to stop. What they throw
 * is thrown on by the call. A failed call throws Error; after either the solver holds its last good
 * state, and can go on.
 */
template <class Rhs>
class Solver {
 public:
  /** Copies y0. The tolerances start at 1e-6 relative and 1e-9 absolute, and the step limit at
   * 100000 for each call. */
  Solver(Method method, Rhs rhs, double t0, std::span<const double> y0)
      : run_(new Run{std::move(rhs), method, t0}) {
    run_->y = copy_of(y0);
    if (is_multistep()) {
      run_->memory = CVodeCreate(method == Method::kBdf ? CV_BDF : CV_ADAMS, run_->context);
    } else if (!y0.empty() && std::isfinite(t0)) {
      run_->memory = method == Method::kErk
                         ? ERKStepCreate(slope, t0, run_->y, run_->context)
                         : ARKStepCreate(nullptr, slope, t0, run_->y, run_->context);
    } else {
      throw Error(ARK_ILL_INPUT, "y0 must have elements, and t0 be finite.");
    }
    if (run_->memory == nullptr) throw Error(CV_MEM_FAIL, "The integrator could not be created.");
    call(CVodeSetErrHandlerFn, ERKStepSetErrHandlerFn, ARKStepSetErrHandlerFn, keep_message,
         run_.get());
    if (is_multistep()) check(CVodeInit(handle(), slope, t0, run_->y));
    call(CVodeSetUserData, ERKStepSetUserData, ARKStepSetUserData, run_.get());
    set_tolerances(1e-6, 1e-9).set_max_steps(100000);
    if (method == Method::kDirk) {
      // With ARKStep's defaults, the error of each stage's solve is multiplied by the stiffness,
      // and a stiff error may not fall until the step has shrunk by decades. The default table of
      // SUNDIALS 6 needs several times the steps, and that of 7 calls f beyond a stop time.
      check(ARKStepSetTableNum(handle(), ARKODE_ARK436L2SA_DIRK_6_3_4, ARKODE_ERK_NONE));
      check(ARKStepSetMaxErrTestFails(handle(), 30));
      check(ARKStepSetPredictorMethod(handle(), 1));
      check(ARKStepSetDeduceImplicitRhs(handle(), SUNTRUE));
    }
    if (method != Method::kAdams) return;
    run_->iteration = NonlinearSolver(SUNNonlinSol_FixedPoint(run_->y, 0, run_->context));
    check(CVodeSetNonlinearSolver(handle(), run_->iteration));
  }
  /** The same from a list. */
  Solver(Method method, Rhs rhs, double t0, std::initializer_list<double> y0)
      : Solver(method, std::move(rhs), t0, std::span<const double>(y0.begin(), y0.size())) {}

  /** Each step's error is held to relative |y| + absolute, in the mean over the components. */
  Solver& set_tolerances(double relative, double absolute) {
    return call(CVodeSStolerances, ERKStepSStolerances, ARKStepSStolerances, relative, absolute);
  }
  /** The same with an absolute tolerance for each component. */
  Solver& set_tolerances(double relative, std::span<const double> absolute) {
    return call(CVodeSVtolerances, ERKStepSVtolerances, ARKStepSVtolerances, relative,
                copy_of(absolute).get());
  }
  /** The steps that one call may take; negative for no limit. */
  Solver& set_max_steps(long count) {
    return call(CVodeSetMaxNumSteps, ERKStepSetMaxNumSteps, ARKStepSetMaxNumSteps, count);
  }
  /** A time that no step passes, such as that of a jump in f. */
  Solver& set_stop_time(double t) {
    return call(CVodeSetStopTime, ERKStepSetStopTime, ARKStepSetStopTime, t);
  }

  /** Has a stiff method use a band solver. Without this or use_gmres() it uses the dense one. */
  Solver& use_band(sunindextype upper, sunindextype lower) {
    Matrix matrix(SUNBandMatrix(size(), upper, lower, run_->context));
    return attach(LinearSolver(SUNLinSol_Band(run_->y, matrix, run_->context)), matrix);
  }
  /** Has it use GMRES, without a matrix, with a basis of that many vectors. */
  Solver& use_gmres(int basis = 5) {
    Matrix none;
    return attach(LinearSolver(SUNLinSol_SPGMR(run_->y, SUN_PREC_NONE, basis, run_->context)),
                  none);
  }
  /** Has jacobian(t, y, Jacobian) replace the differences of a dense or band solver. */
  template <class Function>
  Solver& set_jacobian(Function jacobian) {
    need_stiff();
    run_->jacobian = [jacobian](double t, std::span<const double> y, Jacobian j) mutable {
      return detail::result_of(jacobian, t, y, j);
    };
    return run_->linear.get() != nullptr ? connect_jacobian() : *this;
  }
  /** Returns from a call wherever one of the `count` values of roots(t, y, std::span<double> g)
   * changes sign. */
  template <class Function>
  Solver& set_roots(int count, Function roots) {
    run_->crossings.assign(std::max(count, 0), 0);
    run_->roots = [roots](double t, std::span<const double> y, std::span<double> g) mutable {
      return detail::result_of(roots, t, y, g);
    };
    return call(CVodeRootInit, ERKStepRootInit, ARKStepRootInit, count, root_values);
  }

  /** Integrates to t, or to a stop time or a root before it. */
  Reached advance(double t) { return evolve(t, CV_NORMAL); }
  /** Takes one step towards t, which it may pass. */
  Reached step(double t) { return evolve(t, CV_ONE_STEP); }
  /** Starts again from another state, with the same settings but no stop time. */
  void restart(double t0, std::span<const double> y0) {
    call(CVodeReInit, ERKStepReset, ARKStepReset, t0, copy_of(y0).get());
    // CVODE would keep its stop time, and ARKODE a step size that suited the old state.
    check(is_multistep() ? CVodeClearStopTime(handle())
                         : (run_->method == Method::kErk ? ERKStepSetInitStep : ARKStepSetInitStep)(
                               handle(), 0));
    std::copy(y0.begin(), y0.end(), detail::serial(run_->y).begin());
    run_->t = t0;
  }

  /** The time that the last call has reached. */
  double time() const noexcept { return run_->t; }
  /** The solution there. The next call overwrites it. */
  std::span<const double> state() const noexcept { return detail::serial(run_->y); }
  /** After Reached::kRoot, for each root function: 1 if it has risen through zero, -1 if fallen,
   * else 0. */
  std::span<const int> crossings() const noexcept { return run_->crossings; }
  /** The integrator's count of steps. */
  long steps() {
    long count = 0;
    call(CVodeGetNumSteps, ERKStepGetNumSteps, ARKStepGetNumSteps, &count);
    return count;
  }

  /** The integrator, for its C calls. Its user data and error handler are this object's. */
  void* handle() const noexcept { return run_->memory; }
  /** Throws Error, with the library's message, if such a call has returned a negative flag. */
  int check(int flag) const {
    if (flag < 0)
      throw Error(flag, run_->message.empty()
                            ? "A call has failed with flag " + std::to_string(flag) + "."
                            : std::exchange(run_->message, {}));
    return flag;
  }

 private:
  // What the callbacks reach; it stays in place when the solver is moved.
  struct Run {
    Rhs rhs;
    Method method;
    double t;
    // NOLINTBEGIN(readability-redundant-member-init): the braces let an initialiser omit these
    Context context{};
    Vector y{};
    Matrix matrix{};
    LinearSolver linear{};
    NonlinearSolver iteration{};
    std::function<int(double, std::span<const double>, Jacobian)> jacobian{};
    std::function<int(double, std::span<const double>, std::span<double>)> roots{};
    std::vector<int> crossings{};
    std::string message{};
    std::exception_ptr thrown{};
    // NOLINTEND(readability-redundant-member-init)
    void* memory = nullptr;

    // An exception waits while the library ends its call, and so leaves the last good state.
    template <class Callback, class... Arguments>
    int guard(Callback& callback, double time, N_Vector state, Arguments... arguments) {
      try {
        return detail::result_of(callback, time, std::span<const double>(detail::serial(state)),
                                 arguments...);
      } catch (...) {
        thrown = std::current_exception();
        return -1;
      }
    }

    ~Run() {
      (method == Method::kErk    ? ERKStepFree
       : method == Method::kDirk ? ARKStepFree
                                 : CVodeFree)(&memory);
    }
  };

  static int slope(double t, N_Vector y, N_Vector f, void* data) {
    Run& run = *static_cast<Run*>(data);
    return run.guard(run.rhs, t, y, detail::serial(f));
  }
  static int fill_jacobian(double t, N_Vector y, N_Vector /*f*/, SUNMatrix j, void* data,
                           N_Vector /*scratch*/, N_Vector /*scratch*/, N_Vector /*scratch*/) {
    Run& run = *static_cast<Run*>(data);
    return run.guard(run.jacobian, t, y, Jacobian(j));
  }
  static int root_values(double t, N_Vector y, double* g, void* data) {
    Run& run = *static_cast<Run*>(data);
    return run.guard(run.roots, t, y, std::span<double>(g, run.crossings.size()));
  }
  static void keep_message(int flag, const char* module, const char* function, char* text,
                           void* run) {
    if (flag == CV_WARNING) {
      std::fprintf(stderr, "[%s WARNING]  %s\n  %s\n", module, function, text);
    } else {
      static_cast<Run*>(run)->message = text;
    }
  }

  bool is_multistep() const {
    return run_->method == Method::kBdf || run_->method == Method::kAdams;
  }
  bool is_stiff() const { return run_->method == Method::kBdf || run_->method == Method::kDirk; }
  sunindextype size() const { return NV_LENGTH_S(run_->y.get()); }

  void need_stiff() const {
    if (!is_stiff())
      throw Error(CV_ILL_INPUT, "Only a stiff method has a linear solver and a Jacobian.");
  }

  template <class Function>
  Function pick(Function multistep, Function erk, Function ark) const {
    return is_multistep() ? multistep : run_->method == Method::kErk ? erk : ark;
  }
  template <class Function, class... Arguments>
  Solver& call(Function multistep, Function erk, Function ark, Arguments... arguments) {
    check(pick(multistep, erk, ark)(handle(), arguments...));
    return *this;
  }

  Vector copy_of(std::span<const double> values) const {
    Vector v(N_VNew_Serial(static_cast<sunindextype>(values.size()), run_->context));
    std::copy(values.begin(), values.end(), detail::serial(v).begin());
    return v;
  }

  Solver& attach(LinearSolver solver, Matrix& matrix) {
    need_stiff();
    call(CVodeSetLinearSolver, ARKStepSetLinearSolver, ARKStepSetLinearSolver, solver.get(),
         matrix.get());
    run_->linear = std::move(solver);
    run_->matrix = std::move(matrix);
    return run_->jacobian && run_->matrix.get() != nullptr ? connect_jacobian() : *this;
  }
  Solver& connect_jacobian() {
    return call(CVodeSetJacFn, ARKStepSetJacFn, ARKStepSetJacFn, fill_jacobian);
  }

  Reached evolve(double t, int task) {
    if (is_stiff() && run_->linear.get() == nullptr) {
      Matrix matrix(SUNDenseMatrix(size(), size(), run_->context));
      attach(LinearSolver(SUNLinSol_Dense(run_->y, matrix, run_->context)), matrix);
    }

    const int flag =
        pick(CVode, ERKStepEvolve, ARKStepEvolve)(handle(), t, run_->y, &run_->t, task);
    if (run_->thrown) {
      run_->message.clear();
      std::rethrow_exception(std::exchange(run_->thrown, nullptr));
    }
    if (check(flag) != CV_ROOT_RETURN)
      return flag == CV_TSTOP_RETURN ? Reached::kStopTime : Reached::kTime;
    call(CVodeGetRootInfo, ERKStepGetRootInfo, ARKStepGetRootInfo, run_->crossings.data());
    return Reached::kRoot;
  }

  std::unique_ptr<Run> run_;
};

}  // namespace GNOMON_CXX_NAMESPACE
}  // namespace gnomon

#endif
