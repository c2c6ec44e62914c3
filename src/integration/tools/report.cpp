// The HTML report. It is one file without scripts, and its size and memory do not grow with the
// run.
#include <cstring>

#include "integration/blame.hpp"
#include "integration/tools/monitors.hpp"
#include "integration/tools/plot.hpp"

namespace gnomon {
namespace {

constexpr size_t kMaxSamples = 2048;
constexpr size_t kMaxVariables = 12;

constexpr const char* kHead = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Gnomon report</title><style>
:root{color-scheme:light dark}
body{font:15px/1.4 system-ui,sans-serif;max-width:1320px;margin:2em auto;padding:0 1em}
section{display:grid;grid-template-columns:repeat(auto-fill,minmax(320px,1fr));gap:1em}
figure{margin:0}figcaption{font-weight:600;overflow-wrap:anywhere}
td,th{padding:.1em 1.5em .1em 0;text-align:left}th{font-weight:400;opacity:.75}
td.number{text-align:right}meter{width:14em}.failed{color:#d33}
text{font-size:11px;fill:currentColor}circle{fill:#d33}.grid{stroke:#8884}
.line{fill:none;stroke:#27c;stroke-width:1.5;stroke-linejoin:round;stroke-linecap:round}
</style></head><body><h1>Gnomon report</h1>
)";

struct Sample {
  GnStepInfo step;
  bool follows_break;  // whether the time has gone back since the one before
  std::array<double, kMaxVariables> values;
};

class Report final : public FileMonitor {
 public:
  explicit Report(Integrator& integrator) : integrator_(integrator), tools_(*integrator.tools) {}
  const char* name() const override { return "report"; }

  void observe(const GnStepInfo& step, N_Vector y, double /*tout*/) override {
    const Innards own = integrator_.innards();
    family_ = own.family;
    method_ = own.method;
    if (count_ == 0) choose_variables(y);
    // The last sample is always the newest, and stays only if its turn has come.
    const bool is_replaced = count_ > 0 && !keeps_last_;
    const bool follows_break = (is_replaced && samples_[count_ - 1].follows_break) ||
                               (count_ > 0 && step.h == 0 && integrator_.runs() != run_);
    if (!is_replaced && count_ == kMaxSamples) thin_out();
    Sample& sample = samples_[is_replaced ? count_ - 1 : count_++] = {step, follows_break, {}};
    size_t next = 0;
    for_each_element(y, [&](size_t i, double value) {
      if (next < variable_count_ && variables_[next] == i) sample.values[next++] = value;
    });
    keeps_last_ = seen_++ % stride_ == 0;
    run_ = integrator_.runs();
  }

  // It is written no more often than takes a twentieth of the time.
  void pause(int flag) override {
    flag_ = flag;
    if (!file.is_regular() || (flag >= 0 && seconds_now() < due_)) return;
    const double begin = seconds_now();
    write();
    due_ = begin + 20 * (seconds_now() - begin);
  }
  bool finish() override { return write(); }

 private:
  // The named ones, or else some from all over the vector.
  void choose_variables(N_Vector y) {
    for_each_element(y, [&](size_t /*i*/, double /*value*/) { ++length_; });
    for (const VariableName& named : tools_.names) {
      if (length_ > kMaxVariables && variable_count_ < kMaxVariables && named.index < length_)
        variables_[variable_count_++] = named.index;
    }
    if (variable_count_ > 0) return;
    variable_count_ = std::min(length_, kMaxVariables);
    for (size_t k = 1; k < variable_count_; ++k)
      variables_[k] = k * (length_ - 1) / (variable_count_ - 1);
  }

  void thin_out() {
    for (size_t i = 2; i < count_; i += 2) {
      const bool skipped_break = samples_[i - 1].follows_break;
      samples_[i / 2] = samples_[i];
      samples_[i / 2].follows_break |= skipped_break;
    }
    count_ /= 2;
    stride_ *= 2;
  }

  // Time is logarithmic if a third of the samples would otherwise crowd into its first thousandth.
  template <class Value>
  void plot(const char* title, PlotStyle style, Value value) {
    const double third = samples_[count_ / 3].step.t;
    style.logarithmic_x =
        samples_[0].step.t >= 0 && third > 0 && third < 1e-3 * samples_[count_ - 1].step.t;
    for (size_t i = 0; i < count_; ++i) {
      points_[i] = {samples_[i].step.t, 0, samples_[i].follows_break, false};
      value(i, points_[i]);
    }
    write_plot(file.get(), title, {points_.data(), count_}, style);
  }

  void write_summary(FILE* out) const {
    const GnStepInfo& last = samples_[count_ - 1].step;
    print(out,
          "<table><tr><th>Integrator<td>%s, %s<tr><th>Time<td>%g to %g<tr><th>Steps<td>%ld\n"
          "<tr><th>Rejected attempts<td>%ld<tr><th>Evaluations of f<td>%ld\n",
          family_, method_, samples_[0].step.t, last.t, last.steps, last.rejections,
          last.evaluations);
    if (flag_ < 0) print(out, "<tr><th>Last call<td class=\"failed\">Failed with flag %d\n", flag_);
    print(out, "</table>\n<h2>Where the time went</h2><table>\n");
    constexpr const char* kAccounts[] = {"The program&#39;s functions", "Linear algebra",
                                         "The integrator"};
    const auto seconds = [&](size_t i) { return tools_.ledger.seconds(static_cast<Account>(i)); };
    const double total = seconds(0) + seconds(1) + seconds(2) + DBL_MIN;
    for (size_t i = 0; i < std::size(kAccounts); ++i) {
      print(out,
            "<tr><th>%s<td class=\"number\">%.3g s<td class=\"number\">%.0f%%<td><meter "
            "value=\"%.3f\"></meter>\n",
            kAccounts[i], seconds(i), 100 * seconds(i) / total, seconds(i) / total);
    }
    print(out, "</table>\n");
  }

  void write_plots(FILE* out) {
    print(out, "<h2>Steps</h2>\n");
    if (stride_ > 1) print(out, "<p>The plots show one step in %zu.</p>\n", stride_);
    print(out, "<section>\n");
    plot("Step size; red after a rejection", {}, [&](size_t i, PlotPoint& point) {
      point.y = samples_[i].step.h != 0 ? std::abs(samples_[i].step.h) : NAN;
      point.is_marked = i > 0 && samples_[i].step.rejections > samples_[i - 1].step.rejections;
    });
    plot("Order", {false, false, true}, [&](size_t i, PlotPoint& point) {
      point.y = samples_[i].step.h != 0 ? samples_[i].step.order : NAN;
    });
    plot("Rejections so far", {false, false, true}, [&](size_t i, PlotPoint& point) {
      point.y = static_cast<double>(samples_[i].step.rejections);
    });
    print(out, "</section>\n<h2>Solution</h2>\n");
    if (length_ == 0)
      print(out, "<p>The vector has no components in this process&#39;s memory.</p>\n");
    if (variable_count_ < length_)
      print(out, "<p>%zu of %zu components. To choose them, give them names.</p>\n",
            variable_count_, length_);
    print(out, "<section>\n");
    for (size_t k = 0; k < variable_count_; ++k) {
      Message number;
      number.add("y%zu", variables_[k]);
      const char* given = tools_.name_of(variables_[k]);
      plot(given != nullptr ? given : number.text(), {},
           [&](size_t i, PlotPoint& point) { point.y = samples_[i].values[k]; });
    }
    print(out, "</section>\n");
  }

  bool write() {
    FILE* out = file.get();
    file.start_over();
    std::fputs(kHead, out);
    if (count_ == 0) {
      print(out, "<p>No step has been taken.</p>\n");
    } else {
      write_summary(out);
      write_plots(out);
    }
    print(out, "</body></html>\n");
    return file.flush();
  }

  Integrator& integrator_;
  const Tools& tools_;
  const char* family_ = "";
  const char* method_ = "";
  int flag_ = 0;
  double due_ = 0;

  size_t length_ = 0;
  size_t variable_count_ = 0;
  std::array<size_t, kMaxVariables> variables_{};
  size_t seen_ = 0;
  size_t stride_ = 1;
  size_t count_ = 0;
  long run_ = 0;
  bool keeps_last_ = true;
  std::array<Sample, kMaxSamples> samples_;
  std::array<PlotPoint, kMaxSamples> points_;
};

}  // namespace

FileMonitor* new_report(Integrator& integrator) { return new Report(integrator); }

}  // namespace gnomon
