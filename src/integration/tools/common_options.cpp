// The options that every integrator takes.
#include <cstring>

#include "integration/linear_system.hpp"
#include "integration/tolerances.hpp"
#include "integration/tools/monitors.hpp"
#include "integration/tools/options.hpp"

namespace gnomon {
namespace {

constexpr const char* kFunction = "GnSetFromOptions";

int refuse(Integrator& it, int flag, const char* reason) {
  return it.client.reporter.report(flag, kFunction, "%s", reason);
}

Tolerances& tolerances_of(Integrator& it) { return *it.innards().tolerances; }
bool has_formula(Integrator& it) {
  return tolerances_of(it).are_set() && !tolerances_of(it).use_function();
}

// In place of a weight function or of nothing, the other tolerance starts from a usual value.
int set_relative(Integrator& it, OptionValue value) {
  if (!has_formula(it))
    return tolerances_of(it).set(it.client.reporter, kFunction, value.number, 1e-9);
  tolerances_of(it).set_relative(value.number);
  return 0;
}

int set_absolute(Integrator& it, OptionValue value) {
  return tolerances_of(it).set(it.client.reporter, kFunction,
                               has_formula(it) ? tolerances_of(it).relative() : 1e-4, value.number);
}

// Gives the first flag of take(place, item) for the items between commas.
template <class Take>
int for_items(char* list, Take take) {
  for (sunindextype place = 0; list != nullptr; ++place) {
    char* item = std::exchange(list, std::strchr(list, ','));
    if (list != nullptr) *list++ = '\0';
    if (const int flag = take(place, item)) return flag;
  }
  return 0;
}

int set_names(Integrator& it, OptionValue value) {
  return for_items(value.text, [&](sunindextype place, const char* name) {
    return *name != '\0' ? GnSetVariableName(&it, place, name) : 0;
  });
}

bool check_times(const char* text, Message& message) {
  double before = -HUGE_VAL;
  for (int place = 0;; ++place, ++text) {
    const char* item = text;
    const double time = parse_real(item, &text);
    if (text == item || (*text != ',' && *text != '\0')) {
      message.add("\"%.*s\" among the discontinuities is not a number.",
                  static_cast<int>(std::min<size_t>(std::strcspn(item, ","), 60)), item);
      return false;
    }
    if (!std::isfinite(time) || time <= std::exchange(before, time)) {
      message.add("Time %d is %g. The discontinuities must be finite and rise.", place, time);
      return false;
    }
    if (*text == '\0') return true;
  }
}

int set_discontinuities(Integrator& it, OptionValue value) {
  Tools* tools = Tools::of(it);
  if (tools == nullptr) return refuse(it, GN_MEM_FAIL, kOutOfMemory);
  if (tools->discontinuities.handler != nullptr)
    return refuse(it, GN_ILL_INPUT, "The program has a handler for discontinuities of its own.");
  List<double>& times = tools->numbers;
  times.shrink(0);
  const int flag = for_items(value.text, [&](sunindextype /*place*/, const char* item) {
    return times.append(parse_real(item)) ? 0 : refuse(it, GN_MEM_FAIL, kOutOfMemory);
  });
  return flag != 0
             ? flag
             : GnSetDiscontinuities(&it, static_cast<int>(times.size()), times.data(), nullptr);
}

int add_checker(Integrator& it, OptionValue value) {
  if (value.number == 0) return 0;
  Tools* tools = Tools::of(it);
  std::unique_ptr<Monitor> checker(new_jacobian_checker(it));
  if (tools != nullptr && checker != nullptr && tools->monitors.append(std::move(checker)))
    return 0;
  checker.reset();
  return refuse(it, GN_MEM_FAIL, kOutOfMemory);
}

int use_differences(Integrator& it, OptionValue value) {
  LinearSystem& system = *it.innards().system;
  if (value.number == 0) return 0;
  system.callbacks.jacobian = nullptr;
  system.callbacks.whole_matrix = nullptr;
  system.callbacks.whole_matrix_with_mass = nullptr;
  system.callbacks.product = nullptr;
  system.callbacks.product_set_up = nullptr;
  system.reconsider();
  return 0;
}

bool has_system(Integrator& it) { return it.innards().system != nullptr; }

template <void (*kPrint)(Integrator&, FILE*)>
int list(Integrator& it, OptionValue value) {
  if (value.number != 0 && launched_rank() == 0) kPrint(it, stderr);
  return 0;
}

constexpr Option kOptions[] = {
    {"help", Option::kSwitch, "Lists these options on stderr", list<print_options>},
    {"view", Option::kSwitch, "Describes the configured integrator on stderr", list<print_view>},
    {"rtol", Option::kReal, "The relative tolerance", set_relative,
     [](Integrator& it) { return has_formula(it) ? tolerances_of(it).relative() : NAN; }, 0, 1},
    {"atol", Option::kReal, "One absolute tolerance for all components", set_absolute,
     [](Integrator& it) {
       return has_formula(it) && tolerances_of(it).absolute_vector() == nullptr
                  ? tolerances_of(it).absolute()
                  : NAN;
     },
     0, kAnyReal},
    {"max_steps", Option::kInteger, "The steps that one call may take; -1 for no limit",
     [](Integrator& it, OptionValue value) {
       it.evolve_options.max_steps = value.number != 0 ? value.as_long() : kDefaultMaxSteps;
       return 0;
     },
     [](Integrator& it) { return static_cast<double>(it.evolve_options.max_steps); }, -1, 1e18},
    {"wall_clock", Option::kReal, "The seconds after which solving stops; 0 for no limit",
     [](Integrator& it, OptionValue value) { return GnSetWallClockLimit(&it, value.number); },
     [](Integrator& it) { return it.tools != nullptr ? it.tools->time_limit : 0; }, 0, kAnyReal},
    {.key = "discontinuities",
     .kind = Option::kText,
     .help = "The times at which f jumps, between commas",
     .set = set_discontinuities,
     .check = check_times},
    {.key = "differences",
     .kind = Option::kSwitch,
     .help = "Uses differences of f in place of the program's Jacobian",
     .set = use_differences,
     .applies = has_system},
    {.key = "check_jacobian",
     .kind = Option::kSwitch,
     .help = "Compares the Jacobian with differences after steps 1, 10, 100, ...",
     .set = add_checker,
     .applies = has_system},
    {"names", Option::kText, "The names of the components, between commas", set_names},
    {"progress", Option::kReal, "The seconds between progress lines on stderr",
     [](Integrator& it, OptionValue value) {
       return GnAddProgressMonitor(&it, stderr, value.number);
     },
     nullptr, 0, kAnyReal},
    {"steps_csv", Option::kText, "A file for the size, order and counts of each step",
     [](Integrator& it, OptionValue value) { return GnAddStepHistory(&it, value.text); }},
    {"solution_csv", Option::kText, "A file for the solution after each step",
     [](Integrator& it, OptionValue value) { return GnAddSolutionHistory(&it, value.text); }},
    {"eigenvalue_csv", Option::kText, "A file for the dominant eigenvalue after every tenth step",
     [](Integrator& it, OptionValue value) { return GnAddEigenvalueHistory(&it, value.text, 10); }},
    {"report", Option::kText, "A file for the HTML report",
     [](Integrator& it, OptionValue value) { return GnAddReport(&it, value.text); }}};

}  // namespace

std::span<const Option> common_options() { return kOptions; }

}  // namespace gnomon
