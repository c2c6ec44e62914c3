/** @file
 * The C++ layer for ensembles: one generic function for a single member serves all lanes. It needs
 * C++20, and links with libgnomon_ensemble.
 */
#ifndef GNOMON_ENSEMBLE_HPP
#define GNOMON_ENSEMBLE_HPP

#include <gnomon/ensemble.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <functional>
#include <gnomon/handles.hpp>
#include <gnomon/lanes.hpp>
#include <utility>

namespace gnomon {
inline namespace GNOMON_CXX_NAMESPACE {
inline namespace GNOMON_LANES_NAMESPACE {

/** The states, parameters or results of some members. Indexing it gives Lanes. */
template <class Value>
class LaneArray {
 public:
  /** Over an array of a block, from some lane on. */
  explicit LaneArray(std::conditional_t<std::is_const_v<Value>, const double*, double*> first)
      : first_(reinterpret_cast<Value*>(first)) {}
  /** Value i of each member. */
  Value& operator[](size_t i) const { return first_[i * (GN_ENSEMBLE_LANES / Lanes::kCount)]; }

 private:
  Value* first_;
};

/** Integrates many systems y' = f(t, y, p) in the caller's arrays. gnomon/ensemble.h has the
 * details.
 *
 * f is generic, such as [](auto t, auto y, auto p, auto f) { f[0] = -p[0] * y[0]; }. Its t is a
 * Lanes, and the others are LaneArrays. It is called from several threads at once. What it throws
 * cancels the solve and is thrown on; to fail one member alone, it gives NaN.
 */
class Ensemble {
 public:
  /** With a method such as GN_ENSEMBLE_RODAS5P. */
  template <class Rhs>
  Ensemble(int method, size_t states, size_t parameters, Rhs rhs)
      : run_(new Run{states, parameters, std::make_shared<const Rhs>(std::move(rhs))}) {
    const auto fits = [](size_t size) {
      return static_cast<sunindextype>(std::min<size_t>(size, INT32_MAX));
    };
    run_->handle = decltype(Run::handle)(
        GnEnsembleCreate(method, fits(states), fits(parameters), run_->context));
    call(GnEnsembleSetErrHandlerFn, keep_message, run_.get());
    call(GnEnsembleSetUserData, run_.get());
    call(GnEnsembleSetBlockRhs, evaluate<Rhs, &Run::rhs>);
  }

  /** Has jacobian(t, y, p, J) replace the differences. J starts as zero; df[i]/dy[j] is
   * J[j * states + i], or the entry of the pattern if there is one. */
  template <class Function>
  Ensemble& set_jacobian(Function jacobian) {
    run_->jacobian = std::make_shared<const Function>(std::move(jacobian));
    return call(GnEnsembleSetBlockJacobian, evaluate<Function, &Run::jacobian>);
  }
  /** Selects the sparse LU, for a Jacobian with these compressed columns. */
  Ensemble& set_pattern(std::span<const sunindextype> starts, std::span<const sunindextype> rows) {
    need("starts", starts.size(), run_->states + 1);
    need("rows", rows.size(), starts.back());
    if (!std::ranges::is_sorted(starts))
      throw Error(GN_ENSEMBLE_ILL_INPUT, "starts must not decrease.");
    return call(GnEnsembleSetPattern, starts.data(), rows.data());
  }
  /** Promises that f does not depend on t. */
  Ensemble& set_autonomous() { return call(GnEnsembleSetAutonomous, SUNTRUE); }
  /** They start at 1e-6 and 1e-9. */
  Ensemble& set_tolerances(double relative, double absolute) {
    return call(GnEnsembleSStolerances, relative, absolute);
  }
  /** The same with an absolute tolerance for each component. */
  Ensemble& set_tolerances(double relative, std::span<const double> absolute) {
    need("absolute", absolute.size(), run_->states);
    return call(GnEnsembleSVtolerances, relative, absolute.data());
  }
  /** Keeps the components with a non-zero mark from being negative. */
  Ensemble& set_non_negative(std::span<const int> marks) {
    need("marks", marks.size(), run_->states);
    return call(GnEnsembleSetNonNegative, marks.data());
  }
  /** The attempts that a member may make in one solve; negative for no limit. */
  Ensemble& set_max_steps(long count) { return call(GnEnsembleSetMaxNumSteps, count); }
  /** GN_ENSEMBLE_BY_MEMBER or GN_ENSEMBLE_BY_COMPONENT. */
  Ensemble& set_layout(int layout) { return call(GnEnsembleSetLayout, layout); }
  /** GN_ENSEMBLE_COLD, GN_ENSEMBLE_WARM or GN_ENSEMBLE_RESUME. */
  Ensemble& set_start(int start) { return call(GnEnsembleSetStart, start); }
  /** The most threads to use; 0 for OpenMP's number. */
  Ensemble& set_threads(int count) { return call(GnEnsembleSetNumThreads, count); }
  /** Has progress(done, members) called about that often. It returns whether to go on. */
  Ensemble& set_progress(std::function<bool(size_t, size_t)> progress, double seconds) {
    call(GnEnsembleSetProgressFn, progress ? report : nullptr, seconds);
    run_->progress = std::move(progress);
    return *this;
  }

  /** Takes the members in y from t0 to `tend`, and returns whether all have arrived. If not, the
   * records say why and so does message(); without records it throws Error. */
  bool solve(double t0, double tend, std::span<double> y, std::span<const double> p = {},
             std::span<GnEnsembleRecord> records = {}) {
    const sunindextype members = count_members(y, p, records);
    return conclude(GnEnsembleSolve(handle(), members, t0, tend, y.data(), p.data(),
                                    records.empty() ? nullptr : records.data()),
                    records);
  }
  /** The same through several times. `outputs` has the size of y for each of them. */
  bool solve_at(double t0, std::span<const double> times, std::span<double> y,
                std::span<const double> p, std::span<double> outputs,
                std::span<GnEnsembleRecord> records = {}) {
    const sunindextype members = count_members(y, p, records);
    need("outputs", outputs.size(), times.size() * y.size());
    return conclude(
        GnEnsembleSolveAt(handle(), members, t0, static_cast<sunindextype>(times.size()),
                          times.data(), y.data(), p.data(), outputs.data(),
                          records.empty() ? nullptr : records.data()),
        records);
  }

  /** Why the last solve has returned false. */
  const std::string& message() const noexcept { return run_->message; }
  /** For the C calls. Its user data and error handler are this object's. */
  GnEnsemble handle() const noexcept { return run_->handle; }

 private:
  static void release(GnEnsemble ensemble) { GnEnsembleFree(&ensemble); }

  // What the callbacks reach; it stays in place when the ensemble is moved.
  struct Run {
    size_t states;
    size_t parameters;
    std::shared_ptr<const void> rhs;
    // NOLINTBEGIN(readability-redundant-member-init): the braces let an initialiser omit these
    std::shared_ptr<const void> jacobian{};
    std::function<bool(size_t, size_t)> progress{};
    Context context{};
    Owned<GnEnsemble, release> handle{};
    std::string message{};
    std::atomic<bool> has_thrown = false;
    std::exception_ptr thrown{};
    // NOLINTEND(readability-redundant-member-init)

    void keep_exception() {
      if (!has_thrown.exchange(true)) thrown = std::current_exception();
    }
  };

  // After an exception each member ends at its next call.
  template <class Function, std::shared_ptr<const void> Run::*kSlot>
  static void evaluate(const sunindextype* /*members*/, const double* __restrict t,
                       const double* __restrict y, const double* __restrict p,
                       double* __restrict out, int* flags, void* data) {
    Run& run = *static_cast<Run*>(data);
    const Function& function = *static_cast<const Function*>((run.*kSlot).get());
    using Given = LaneArray<const Lanes>;
    try {
      if (!run.has_thrown.load(std::memory_order_relaxed)) {
        for (size_t lane = 0; lane < GN_ENSEMBLE_LANES; lane += Lanes::kCount)
          function(Lanes(Given(t + lane)[0]), Given(y + lane), Given(p + lane),
                   LaneArray<Lanes>(out + lane));
        return;
      }
    } catch (...) {
      run.keep_exception();
    }
    std::fill_n(flags, GN_ENSEMBLE_LANES, -1);
  }
  static int report(sunindextype done, sunindextype members, void* data) {
    Run& run = *static_cast<Run*>(data);
    try {
      return run.progress(done, members) ? 0 : 1;
    } catch (...) {
      run.keep_exception();
      return 1;
    }
  }
  static void keep_message(int /*flag*/, const char* /*module*/, const char* /*function*/,
                           char* text, void* run) {
    static_cast<Run*>(run)->message = text;
  }

  template <class Function, class... Arguments>
  Ensemble& call(Function function, Arguments... arguments) {
    if (const int flag = function(handle(), arguments...)) throw Error(flag, run_->message);
    return *this;
  }

  static void need(const std::string& name, size_t size, size_t wanted) {
    if (size == wanted) return;
    throw Error(GN_ENSEMBLE_ILL_INPUT, name + " has " + std::to_string(size) + " elements, not " +
                                           std::to_string(wanted) + ".");
  }

  sunindextype count_members(std::span<double> y, std::span<const double> p,
                             std::span<GnEnsembleRecord> records) const {
    const size_t members = y.size() / run_->states;
    if (!std::in_range<sunindextype>(members))
      throw Error(GN_ENSEMBLE_ILL_INPUT, "The number of members does not fit in sunindextype.");
    need("y", y.size(), members * run_->states);
    need("p", p.size(), members * run_->parameters);
    if (!records.empty()) need("records", records.size(), members);
    return static_cast<sunindextype>(members);
  }

  bool conclude(int flag, std::span<GnEnsembleRecord> records) {
    if (run_->has_thrown.exchange(false))
      std::rethrow_exception(std::exchange(run_->thrown, nullptr));
    const bool is_recorded =
        !records.empty() && (flag == GN_ENSEMBLE_MEMBERS_FAILED || flag == GN_ENSEMBLE_CANCELLED);
    if (flag != GN_ENSEMBLE_SUCCESS && !is_recorded) throw Error(flag, run_->message);
    return flag == GN_ENSEMBLE_SUCCESS;
  }

  std::unique_ptr<Run> run_;
};

}  // namespace GNOMON_LANES_NAMESPACE
}  // namespace GNOMON_CXX_NAMESPACE
}  // namespace gnomon

#endif
