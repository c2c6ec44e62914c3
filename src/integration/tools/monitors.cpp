#include "integration/tools/monitors.hpp"

#include <cstring>

#include "core/system.hpp"
#include "integration/blame.hpp"
#include "integration/tools/probes.hpp"

namespace gnomon {
namespace {

class UserMonitor final : public Monitor {
 public:
  UserMonitor(GnMonitorFn function, void* data) : function_(function), data_(data) {}
  const char* name() const override { return "the program's"; }
  void observe(const GnStepInfo& step, N_Vector y, double /*tout*/) override {
    function_(&step, y, data_);
  }

 private:
  GnMonitorFn function_;
  void* data_;
};

// On a terminal each line replaces the one before.
class ProgressLine final : public Monitor {
 public:
  ProgressLine(FILE* file, double interval)
      : file_(launched_rank() == 0 ? file : nullptr),
        interval_(interval),
        is_terminal_(is_terminal(file)) {}
  const char* name() const override { return "progress"; }

  void observe(const GnStepInfo& step, N_Vector /*y*/, double tout) override {
    const double now = seconds_now();
    if (started_ == 0) started_ = shown_ = now;
    if (file_ == nullptr || step.h == 0 || now - shown_ < interval_) return;
    shown_ = now;
    print(file_, "t = %.6g of %.6g, h = %.3g, order %d, %ld steps, %ld rejected, %.1f s%s", step.t,
          tout, step.h, step.order, step.steps, step.rejections, now - started_,
          is_terminal_ ? "\033[K\r" : "\n");
    std::fflush(file_);
    is_open_ = is_terminal_;
  }
  void pause(int /*flag*/) override {
    if (std::exchange(is_open_, false)) print(file_, "\n");
  }

 private:
  FILE* file_;
  double interval_;
  double started_ = 0;
  double shown_ = 0;
  bool is_terminal_;
  bool is_open_ = false;
};

class JacobianChecker final : public Monitor {
 public:
  explicit JacobianChecker(Integrator& integrator) : integrator_(integrator) {}
  const char* name() const override { return "Jacobian check"; }

  void observe(const GnStepInfo& step, N_Vector y, double /*tout*/) override {
    if (is_done_ || step.steps < due_) return;
    due_ *= 10;
    long wrong = 0;
    const Entry entry = {"GnCheckJacobian", integrator_.client.reporter};
    is_done_ = check_jacobian(entry, integrator_, step.t, y, nullptr, wrong) != 0 || wrong > 0;
    if (!is_done_) print(stderr, "At t = %g, the Jacobian agrees with differences of f.\n", step.t);
  }

 private:
  Integrator& integrator_;
  long due_ = 1;
  bool is_done_ = false;
};

class StepHistory final : public FileMonitor {
 public:
  const char* name() const override { return "step history"; }
  void observe(const GnStepInfo& step, N_Vector /*y*/, double /*tout*/) override {
    if (!std::exchange(has_header_, true))
      print(file.get(), "t,h,order,steps,rejections,evaluations\n");
    print(file.get(), "%.17g,%.17g,%d,%ld,%ld,%ld\n", step.t, step.h, step.order, step.steps,
          step.rejections, step.evaluations);
  }

 private:
  bool has_header_ = false;
};

// Quoted as in RFC 4180. An apostrophe keeps a spreadsheet from taking the text for a formula.
void write_field(FILE* file, const char* text) {
  const char lead = text[std::strspn(text, " \t\r\n")];
  std::fputs(lead != '\0' && std::strchr("=+-@", lead) != nullptr ? ",\"'" : ",\"", file);
  for (; *text != '\0'; ++text) {
    if (*text == '"') std::fputc('"', file);
    std::fputc(*text, file);
  }
  std::fputc('"', file);
}

class SolutionHistory final : public FileMonitor {
 public:
  explicit SolutionHistory(const Tools& tools) : tools_(tools) {}
  const char* name() const override { return "solution history"; }

  void observe(const GnStepInfo& step, N_Vector y, double /*tout*/) override {
    FILE* out = file.get();
    size_t count = 0;
    for_each_element(y, [&](size_t /*i*/, double /*value*/) { ++count; });
    if (std::exchange(columns_, count) != count) {  // at first, and after a change of size
      print(out, "t");
      for (size_t i = 0; i < count; ++i) {
        const char* given = tools_.name_of(i);
        given != nullptr ? write_field(out, given) : print(out, ",y%zu", i);
      }
      print(out, "\n");
    }
    print(out, "%.17g", step.t);
    for_each_element(y, [&](size_t /*i*/, double value) { print(out, ",%.17g", value); });
    print(out, "\n");
  }

 private:
  const Tools& tools_;
  size_t columns_ = SIZE_MAX;
};

class EigenvalueHistory final : public FileMonitor {
 public:
  EigenvalueHistory(Integrator& integrator, long interval)
      : integrator_(integrator), interval_(interval) {}
  const char* name() const override { return "eigenvalue history"; }

  void observe(const GnStepInfo& step, N_Vector y, double /*tout*/) override {
    if (!std::exchange(has_header_, true)) print(file.get(), "t,h,real,imaginary\n");
    if (step.h == 0 || step.steps % interval_ != 0) return;
    Eigenvalue value;
    if (estimate_dominant_eigenvalue(integrator_, step.t, y, value) != 0) value = {NAN, NAN};
    print(file.get(), "%.17g,%.17g,%.6g,%.6g\n", step.t, step.h, value.real, value.imaginary);
  }

 private:
  Integrator& integrator_;
  long interval_;
  bool has_header_ = false;
};

}  // namespace

Monitor* new_user_monitor(GnMonitorFn function, void* data) {
  return new UserMonitor(function, data);
}
Monitor* new_progress_line(FILE* file, double seconds) { return new ProgressLine(file, seconds); }
Monitor* new_jacobian_checker(Integrator& integrator) { return new JacobianChecker(integrator); }
FileMonitor* new_step_history() { return new StepHistory; }
FileMonitor* new_solution_history(const Tools& tools) { return new SolutionHistory(tools); }
FileMonitor* new_eigenvalue_history(Integrator& integrator, long interval) {
  return new EigenvalueHistory(integrator, interval);
}

}  // namespace gnomon
