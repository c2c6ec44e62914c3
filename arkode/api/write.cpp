// The calls that print statistics, options and tables.
#include "arkode/api/call.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

void print_statistics(const Driver& ark, StatisticsWriter& writer) {
  const DriverCounts& counts = ark.counts;
  writer.real(writer.is_table() || ark.frame.generation() > 0 ? "Current time" : "Time",
              ark.current_time());
  writer.count("Steps", counts.steps);
  writer.count("Step attempts", counts.attempts);
  writer.count("Stability limited steps", counts.stability_limited);
  writer.count("Accuracy limited steps", counts.accuracy_limited);
  writer.count("Error test fails", counts.error_failures);
  writer.count("NLS step fails", counts.solve_failures);
  writer.count("Inequality constraint fails", counts.constraint_failures);
  writer.real("Initial step size", counts.first_h);
  writer.real("Last step size", counts.last_h);
  writer.real("Current step size", ark.next_step());
  if (ark.roots.count() > 0) writer.count("Root fn evals", ark.roots.evaluations());
  if (ark.frame.relaxes) {
    const RelaxationCounts& relaxation = ark.relaxation->counts;
    writer.count("Relax fn evals", relaxation.functions);
    writer.count("Relax Jac evals", relaxation.gradients);
    writer.count("Relax fails", relaxation.failures);
    writer.count("Relax bound fails", relaxation.bound_failures);
    writer.count("Relax NLS iters", relaxation.iterations);
    writer.count("Relax NLS fails", relaxation.solve_failures);
  }
  if (ark.stepper.formula >= FormulaKind::kLowStorage)
    return ark.formula().print_statistics(writer);
  if (&ark.stepper == &kErkStep)
    return writer.count("RHS fn evals", ark.formula().evaluations(kExplicit));

  const bool slow = &ark.stepper == &kMriStep;
  const ImplicitCounts& solve = ark.solver.counts;
  writer.count(slow ? "Explicit slow RHS fn evals" : "Explicit RHS fn evals",
               ark.formula().evaluations(kExplicit));
  writer.count(slow ? "Implicit slow RHS fn evals" : "Implicit RHS fn evals",
               ark.formula().evaluations(kImplicit));
  if (slow && ark.frame.generation() > 0)
    writer.count("Inner stepper failures", static_cast<Multirate&>(ark.formula()).inner_failures());
  writer.count("NLS iters", solve.iterations);
  writer.count("NLS fails", solve.failures);
  writer.ratio("NLS iters per step", solve.iterations, counts.steps);
  writer.count("LS setups", solve.set_ups);
  if (ark.linear_system() != nullptr)
    ark.linear_system()->print_statistics(writer, solve.iterations);
  if (ark.frame.mass != nullptr) ark.frame.mass->print_statistics(writer);
}

void write_tolerances(const Driver& ark, FILE* file) {
  const Tolerances& error = ark.tolerances;
  const Tolerances& residual = ark.residual_tolerances;
  if (error.use_function()) {
    print(file, "  User provided error weight function\n");
  } else {
    print(file, "  Solver relative tolerance = %.16g\n", error.relative());
    print(file,
          error.absolute_vector() != nullptr ? "  Vector-valued solver absolute tolerance\n"
                                             : "  Solver absolute tolerance = %.16g\n",
          error.absolute());
  }
  if (residual.use_function()) return print(file, "  User provided residual weight function\n");
  if (residual.absolute_vector() != nullptr)
    return print(file, "  Vector-valued residual absolute tolerance\n");
  if (residual.are_set())
    print(file, "  Absolute residual tolerance = %.16g\n", residual.absolute());
}

// The built-in controllers go by the names of the family that they belong to.
void write_later_control(const Driver& ark, FILE* file) {
  const ControlOptions& c = ark.control.options;
  print(file,
        "  Safety factor = %.15g\n  Growth factor = %.15g\n  Step growth lower bound = %.15g\n  "
        "Step growth upper bound = %.15g\n  %s\n",
        c.safety, c.growth, c.keep_above, c.keep_below,
        ark.options.stable_step != nullptr ? "User provided explicit stability function"
                                           : "No explicit stability function supplied");
  if (ark.options.controller != nullptr)
    return static_cast<void>(SUNAdaptController_Write(ark.options.controller, file));
  if (c.method > ARK_ADAPT_I) return print(file, "  Time step adaptivity method %i\n", c.method);
  SUNAdaptController same = SUNAdaptController_I(ark.client.reporter.context);
  if (same == nullptr) return;
  SUNAdaptController_SetParams_PID(same, c.gains[0], c.method != ARK_ADAPT_I ? -c.gains[1] : 0,
                                   c.method == ARK_ADAPT_PID ? c.gains[2] : 0);
  SUNAdaptController_SetErrorBias(same, c.bias);
  SUNAdaptController_Write(same, file);
  SUNAdaptController_Destroy(same);
}

void write_control(const Driver& ark, FILE* file) {
  const ControlOptions& c = ark.control.options;
  print(file,
        "\n  Maximum step increase (first step) = %.16g\n"
        "  Step reduction factor on multiple error fails = %.16g\n"
        "  Minimum error fails before above factor is used = %i\n"
        "  Step reduction factor on nonlinear convergence failure = %.16g\n"
        "  Explicit safety factor = %.16g\n",
        c.first_growth, c.repeated_error_eta, c.repeated_errors, c.convergence_eta, c.stable_share);
  if (ark.frame.generation() > 0 && ark.options.adapt == nullptr) {
    write_later_control(ark, file);
  } else if (ark.options.adapt != nullptr) {
    print(file, "  User provided time step adaptivity function\n");
  } else {
    print(file,
          "  Time step adaptivity method %i\n     Safety factor = %.16g\n"
          "     Bias factor = %.16g\n     Growth factor = %.16g\n"
          "     Step growth lower bound = %.16g\n     Step growth upper bound = %.16g\n"
          "     k1 = %.16g\n     k2 = %.16g\n     k3 = %.16g\n  %s explicit stability function\n",
          c.method, c.safety, c.bias, c.growth, c.keep_above, c.keep_below, c.gains[0], c.gains[1],
          c.gains[2], ark.options.stable_step != nullptr ? "User provided" : "Default");
  }
  print(file,
        "  Maximum number of error test failures = %i\n"
        "  Maximum number of convergence test failures = %i\n",
        ark.options.max_error_failures, ark.options.max_solve_failures);
}

void write_stage_options(const Driver& ark, FILE* file) {
  const StageSolver& solver = ark.solver;
  if (solver.options.linear)
    print(file, "  Linear implicit problem (time-%sdependent Jacobian)\n",
          solver.options.jacobian_varies ? "" : "in");
  if (!ark.formula().has(kImplicit)) return print(file, "  Explicit integrator\n");
  print(file,
        "  %s integrator\n  Implicit predictor method = %i\n"
        "  Implicit solver tolerance coefficient = %.16g\n"
        "  Maximum number of nonlinear corrections = %i\n"
        "  Nonlinear convergence rate constant = %.16g\n"
        "  Nonlinear divergence tolerance = %.16g\n"
        "  Gamma factor LSetup tolerance = %.16g\n"
        "  Number of steps between LSetup calls = %li\n",
        ark.formula().has(kExplicit) ? "ImEx" : "Implicit",
        static_cast<int>(solver.options.predictor), solver.tolerance_share, solver.max_iterations(),
        solver.test.rate_memory, solver.test.divergence, solver.schedule.gamma_change,
        solver.options.sets_up_every_stage ? -1 : solver.schedule.interval);
}

int print_all_stats(const Call& call, FILE* outfile, SUNOutputFormat fmt) {
  if (const int flag = call.need_output(outfile, fmt)) return flag;
  StatisticsWriter writer(call.reporter.context, outfile, fmt);
  print_statistics(call.ark, writer);
  writer.finish();
  return ARK_SUCCESS;
}

int write_parameters(const Call& call, FILE* fp) {
  if (const int flag = call.need_output(fp)) return flag;
  const Driver& ark = call.ark;
  const ControlOptions& control = ark.control.options;
  print(fp, "ARKODE solver parameters:\n");
  if (control.min_step > 0) print(fp, "  Minimum step size = %.16g\n", control.min_step);
  if (control.inverse_max_step > 0)
    print(fp, "  Maximum step size = %.16g\n", 1 / control.inverse_max_step);
  if (!ark.frame.adaptive) print(fp, "  Fixed time-stepping enabled\n");
  write_tolerances(ark, fp);
  if (ark.options.first_step != 0)
    print(fp, "  Initial step size = %.16g\n", ark.options.first_step);
  write_control(ark, fp);
  if (call.is_multirate()) return ARK_SUCCESS;
  print(fp, "%s time step module parameters:\n  Method order %i\n",
        ark.stepper.formula >= FormulaKind::kLowStorage ? ark.stepper.title : ark.stepper.name,
        ark.formula().order());
  if (&ark.stepper == &kArkStep) write_stage_options(ark, fp);
  print(fp, "\n");
  return ARK_SUCCESS;
}

int write_butcher(const Call& call, RungeKutta& formula, FILE* fp) {
  if (const int flag = call.need_output(fp)) return flag;
  if (!formula.provide_tables()) return call.refuse(ARK_MEM_FAIL, kOutOfMemory);
  const bool has_parts = &call.ark.stepper == &kArkStep;
  print(fp, "\n%s Butcher table%s (stages = %i):\n", call.ark.stepper.name, has_parts ? "s" : "",
        formula.table(formula.has(kExplicit) ? kExplicit : kImplicit)->stages);
  for (const Part part : kParts) {
    if (!formula.has(part)) continue;
    if (has_parts) print(fp, "  %s Butcher table:\n", part == kExplicit ? "Explicit" : "Implicit");
    ARKodeButcherTable_Write(formula.table(part), fp);
    if (has_parts && part == kExplicit) print(fp, "\n");
  }
  print(fp, "\n");
  return ARK_SUCCESS;
}

int write_coupling(const Call& call, Multirate& formula, FILE* fp) {
  if (const int flag = call.need_output(fp)) return flag;
  if (!formula.provide_coupling()) return call.refuse(ARK_MEM_FAIL, kOutOfMemory);
  print(fp, "\nMRIStep coupling structure:\n");
  (call.ark.frame.generation() == 0 ? MRIStepCoupling_Write : GnV7_MRIStepCoupling_Write)(
      formula.coupling(), fp);
  return ARK_SUCCESS;
}

int print_memory(const Call& call, FILE* file) {
  write_parameters(call, file != nullptr ? file : stdout);
  return print_all_stats(call, file != nullptr ? file : stdout, SUN_OUTPUTFORMAT_TABLE);
}

}  // namespace

int ARKodePrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt) {
  return run(__func__, arkode_mem, print_all_stats, outfile, fmt);
}
int ARKStepPrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt) {
  return run(__func__, arkode_mem, print_all_stats, outfile, fmt);
}
int ERKStepPrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt) {
  return run(__func__, arkode_mem, print_all_stats, outfile, fmt);
}
int MRIStepPrintAllStats(void* arkode_mem, FILE* outfile, SUNOutputFormat fmt) {
  return run(__func__, arkode_mem, print_all_stats, outfile, fmt);
}

int ARKodeWriteParameters(void* arkode_mem, FILE* fp) {
  return run(__func__, arkode_mem, write_parameters, fp);
}
int ARKStepWriteParameters(void* arkode_mem, FILE* fp) {
  return run(__func__, arkode_mem, write_parameters, fp);
}
int ERKStepWriteParameters(void* arkode_mem, FILE* fp) {
  return run(__func__, arkode_mem, write_parameters, fp);
}
int MRIStepWriteParameters(void* arkode_mem, FILE* fp) {
  return run(__func__, arkode_mem, write_parameters, fp);
}

int ARKStepWriteButcher(void* arkode_mem, FILE* fp) {
  return run_on<RungeKutta>(__func__, arkode_mem, write_butcher, fp);
}
int ERKStepWriteButcher(void* arkode_mem, FILE* fp) {
  return run_on<RungeKutta>(__func__, arkode_mem, write_butcher, fp);
}

int MRIStepWriteCoupling(void* arkode_mem, FILE* fp) {
  return run_on<Multirate>(__func__, arkode_mem, write_coupling, fp);
}

void ARKodePrintMem(void* arkode_mem, FILE* outfile) {
  run(__func__, arkode_mem, print_memory, outfile);
}
void ARKStepPrintMem(void* arkode_mem, FILE* outfile) {
  run(__func__, arkode_mem, print_memory, outfile);
}
void ERKStepPrintMem(void* arkode_mem, FILE* outfile) {
  run(__func__, arkode_mem, print_memory, outfile);
}
void MRIStepPrintMem(void* arkode_mem, FILE* outfile) {
  run(__func__, arkode_mem, print_memory, outfile);
}
