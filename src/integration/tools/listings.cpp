// The help on an integrator's options, and the view of its configuration.
#include "integration/linear_system.hpp"
#include "integration/tolerances.hpp"
#include "integration/tools/options.hpp"
#include "integration/tools/tools.hpp"

namespace gnomon {
namespace {

void print_choices(Integrator& integrator, const Option& option, FILE* file) {
  size_t column = SIZE_MAX / 2;
  for (size_t i = 0; const char* name = option.choice(integrator, i); ++i) {
    const size_t width = std::string_view(name).size() + 1;
    if ((column += width) > 66) print(file, "\n%31s", ""), column = width;
    print(file, " %s", name);
  }
}

const char* name_of(SUNLinearSolver solver) {
  switch (SUNLinSolGetID(solver)) {
    case SUNLINEARSOLVER_BAND: return "band";
    case SUNLINEARSOLVER_DENSE: return "dense";
    case SUNLINEARSOLVER_KLU: return "KLU";
    case SUNLINEARSOLVER_LAPACKBAND: return "LAPACK band";
    case SUNLINEARSOLVER_LAPACKDENSE: return "LAPACK dense";
    case SUNLINEARSOLVER_PCG: return "PCG";
    case SUNLINEARSOLVER_SPBCGS: return "SPBCGS";
    case SUNLINEARSOLVER_SPFGMR: return "SPFGMR";
    case SUNLINEARSOLVER_SPGMR: return "SPGMR";
    case SUNLINEARSOLVER_SPTFQMR: return "SPTFQMR";
    case SUNLINEARSOLVER_CUSOLVERSP_BATCHQR: return "cuSOLVER batched QR";
    default: return "the program's";
  }
}

void print_system(const LinearSystem& system, FILE* file) {
  const LinearCallbacks& given = system.callbacks;
  const bool has_own = system.has_matrix() ? given.jacobian != nullptr || system.is_formed_by_user()
                                           : given.product != nullptr;
  const bool is_sparse = system.has_matrix() && SUNMatGetID(system.matrix()) == SUNMATRIX_SPARSE;
  print(file, "  %-22s%s\n  %-22s%s\n", "linear solver", name_of(system.solver()), "Jacobian",
        has_own     ? "the program's"
        : is_sparse ? "differences by colours"
                    : "differences");
  if (system.band_preconditioner() != nullptr || given.preconditioner != nullptr)
    print(file, "  %-22s%s\n", "preconditioner",
          given.preconditioner != nullptr ? "the program's" : "band");
}

}  // namespace

void print_options(Integrator& integrator, FILE* file) {
  constexpr const char* kValues[] = {"", "=N", "=X", "=NAME", "=TEXT"};
  const char* family = integrator.innards().family;
  print(file, "The options of %s. Put \"%s.\" before a key to keep it from other integrators.\n",
        family, family);
  for_each_option(integrator, [&](const Option& option) {
    Message usage;
    usage.add("%s%s", option.key, kValues[option.kind]);
    print(file, "  %-28s%s", usage.text(), option.help);
    if (option.kind == Option::kChoice) print_choices(integrator, option, file);
    print(file, "\n");
  });
  std::fflush(file);
}

void print_view(Integrator& integrator, FILE* file) {
  const Innards own = integrator.innards();
  print(file, "%s, %s, at t = %g after %ld steps\n", own.family, own.method, integrator.clock.t,
        own.steps);
  print(file, "  %-22s%ld, on the %s path\n", "unknowns",
        static_cast<long>(length_if_known(own.state)),
        spread::is_stock(own.state) ? "fused" : "generic");
  if (own.system != nullptr) print_system(*own.system, file);
  if (own.point->mass != nullptr) print(file, "  %-22s%s\n", "mass matrix", "yes");
  if (own.tolerances->use_function()) print(file, "  %-22s%s\n", "error weights", "the program's");
  if (own.tolerances->absolute_vector() != nullptr)
    print(file, "  %-22sa vector, from %g\n", "atol", own.tolerances->absolute());
  for_each_option(integrator, [&](const Option& option) {
    const double number = option.get != nullptr ? option.get(integrator) : NAN;
    if (std::isnan(number)) return;
    print(file, "  %-22s", option.key);
    if (option.kind == Option::kChoice)
      return print(file, "%s\n", option.choice(integrator, static_cast<size_t>(number)));
    option.kind == Option::kSwitch ? print(file, "%s\n", number != 0 ? "on" : "off")
                                   : print(file, "%.10g\n", number);
  });
  if (integrator.roots.count() > 0)
    print(file, "  %-22s%zu\n", integrator.roots.are_events() ? "events" : "root functions",
          integrator.roots.count());
  if (const Tools* tools = integrator.tools.get()) {
    if (!tools->discontinuities.times.empty())
      print(file, "  %-22s%zu\n", "discontinuities", tools->discontinuities.times.size());
    for (const auto& monitor : tools->monitors)
      print(file, "  %-22s%s\n", "monitor", monitor->name());
  }
  std::fflush(file);
}

}  // namespace gnomon
