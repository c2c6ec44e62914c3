// The steppers that take the parts of a problem in turn: SPRKStep, SplittingStep and ForcingStep.
#include <arkode/arkode_forcingstep.h>
#include <arkode/arkode_sprkstep.h>

#include "arkode/api/create.hpp"
#include "arkode/splitting.hpp"
#include "arkode/symplectic.hpp"
#include "core/stepper.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

int set_partitioned_table(const Call& call, Symplectic& formula, ARKodeSPRKTable table) {
  if (!is_complete(table))
    return call.refuse(ARK_ILL_INPUT, "The table is NULL, or lacks stages or an array.");
  return call.need_room(formula.set_table(SymplecticTable(ARKodeSPRKTable_Copy(table))));
}

int get_table(const Call& call, Symplectic& formula, ARKodeSPRKTable* table) {
  if (const int flag = call.need_room(formula.provide_table() != nullptr)) return flag;
  return call.answer(table, formula.provide_table());
}

const char* objection_to_steppers(const Stepper& kind, const SUNStepper* steppers, int count) {
  if (steppers == nullptr || count < 2) return "There must be at least two steppers.";
  for (SUNStepper stepper : std::span(steppers, count)) {
    if (stepper == nullptr || stepper->evolve == nullptr || stepper->reset == nullptr ||
        stepper->set_stop_time == nullptr)
      return "Each stepper must be able to evolve, to reset and to stop at a time.";
  }
  return &kind == &kForcingStep && steppers[1]->set_forcing == nullptr
             ? "The second stepper must take a forcing."
             : nullptr;
}

void* create_splitting(const char* function, const Stepper& kind, const SUNStepper* steppers,
                       int count, double t0, N_Vector y0, SUNContext context) {
  if (const char* objection = objection_to_steppers(kind, steppers, count)) {
    Reporter{"ARKODE", context}.report(ARK_ILL_INPUT, function, "%s", objection);
    return nullptr;
  }
  return create(function, kind, {}, t0, y0, context, [&](Driver& ark) {
    std::unique_ptr<Splitting> formula(
        new Splitting(ark.frame, ark.solver, &kind == &kForcingStep));
    return formula != nullptr && formula->set_parts({steppers, static_cast<size_t>(count)})
               ? formula.release()
               : nullptr;
  });
}

int restart_partitioned(const Call& call, Splitting& formula, const SUNStepper* steppers, int count,
                        double t0, N_Vector y0) {
  if (const char* objection = objection_to_steppers(call.ark.stepper, steppers, count))
    return call.refuse(ARK_ILL_INPUT, objection);
  if (const int flag = reinitialize(call, nullptr, nullptr, t0, y0)) return flag;
  return call.need_room(formula.set_parts({steppers, static_cast<size_t>(count)}));
}

int set_coefficients(const Call& call, Splitting& formula, SplittingStepCoefficients coefficients) {
  if (&call.ark.stepper == &kForcingStep)
    return call.refuse(ARK_ILL_INPUT, "This memory belongs to ForcingStep.");
  if (coefficients == nullptr || coefficients->alpha == nullptr || coefficients->beta == nullptr)
    return call.refuse(ARK_ILL_INPUT, "The coefficients are NULL, or lack an array.");
  if (Message message;
      find_objection(message, *coefficients, static_cast<int>(formula.part_count())))
    return call.reporter.send(ARK_ILL_INPUT, call.function, message);
  return call.need_room(
      formula.set_coefficients(Sequences(SplittingStepCoefficients_Copy(coefficients))));
}

int get_evolves(const Call& call, Splitting& formula, int part, long* evolves) {
  if (part >= static_cast<int>(formula.part_count()))
    return call.reporter.report(ARK_ILL_INPUT, call.function,
                                "There is no part %d among %zu, which count from 0.", part,
                                formula.part_count());
  return call.answer(evolves, formula.evolves(part));
}

}  // namespace

void* SPRKStepCreate(ARKRhsFn f1, ARKRhsFn f2, sunrealtype t0, N_Vector y0, SUNContext sunctx) {
  return create(__func__, kSprkStep, {f1, f2}, t0, y0, sunctx,
                [](Driver& ark) { return new Symplectic(ark.frame, ark.solver); });
}

int SPRKStepReInit(void* arkode_mem, ARKRhsFn f1, ARKRhsFn f2, sunrealtype t0, N_Vector y0) {
  return run(__func__, arkode_mem, reinitialize, f1, f2, t0, y0);
}

int SPRKStepSetMethod(void* arkode_mem, ARKodeSPRKTable sprk_storage) {
  return run_on<Symplectic>(__func__, arkode_mem, set_partitioned_table, sprk_storage);
}

int SPRKStepSetMethodName(void* arkode_mem, const char* method) {
  return run_on<Symplectic>(__func__, arkode_mem, choose_method, method);
}

int SPRKStepGetCurrentMethod(void* arkode_mem, ARKodeSPRKTable* sprk_storage) {
  return run_on<Symplectic>(__func__, arkode_mem, get_table, sprk_storage);
}

int SPRKStepGetNumRhsEvals(void* arkode_mem, long* nf1, long* nf2) {
  return ARKStepGetNumRhsEvals(arkode_mem, nf1, nf2);
}

void* SplittingStepCreate(SUNStepper* steppers, int partitions, sunrealtype t0, N_Vector y0,
                          SUNContext sunctx) {
  return create_splitting(__func__, kSplittingStep, steppers, partitions, t0, y0, sunctx);
}

int SplittingStepReInit(void* arkode_mem, SUNStepper* steppers, int partitions, sunrealtype t0,
                        N_Vector y0) {
  return run_on<Splitting>(__func__, arkode_mem, restart_partitioned, steppers, partitions, t0, y0);
}

int SplittingStepSetCoefficients(void* arkode_mem, SplittingStepCoefficients coefficients) {
  return run_on<Splitting>(__func__, arkode_mem, set_coefficients, coefficients);
}

int SplittingStepGetNumEvolves(void* arkode_mem, int partition, long* evolves) {
  return run_on<Splitting>(__func__, arkode_mem, get_evolves, partition, evolves);
}

void* ForcingStepCreate(SUNStepper stepper1, SUNStepper stepper2, sunrealtype t0, N_Vector y0,
                        SUNContext sunctx) {
  const std::array steppers = {stepper1, stepper2};
  return create_splitting(__func__, kForcingStep, steppers.data(), 2, t0, y0, sunctx);
}

int ForcingStepReInit(void* arkode_mem, SUNStepper stepper1, SUNStepper stepper2, sunrealtype t0,
                      N_Vector y0) {
  const std::array steppers = {stepper1, stepper2};
  return run_on<Splitting>(__func__, arkode_mem, restart_partitioned, steppers.data(), 2, t0, y0);
}

int ForcingStepGetNumEvolves(void* arkode_mem, int partition, long* evolves) {
  return run_on<Splitting>(__func__, arkode_mem, get_evolves, partition, evolves);
}
