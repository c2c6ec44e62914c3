// gnomon/steppers.h
#include <gnomon/steppers.h>

#include "arkode/api/create.hpp"
#include "arkode/general_linear.hpp"
#include "arkode/linearly_implicit.hpp"
#include "integration/tools/options.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

int need_stepper(const Call& call, const Stepper& stepper) {
  if (&call.ark.stepper == &stepper) return 0;
  return call.reporter.report(ARK_ILL_INPUT, call.function, "This memory belongs to %s.",
                              call.ark.stepper.title);
}

int set_method(const Call& call, const Stepper* stepper, const char* name) {
  if (const int flag = need_stepper(call, *stepper)) return flag;
  if (name == nullptr) return call.refuse(ARK_ILL_INPUT, "The name is NULL.");
  Formula& formula = call.ark.formula();
  Message message;
  const long place =
      find_choice(message, "the method", name, [&](size_t i) { return formula.method_choice(i); });
  if (place < 0) return call.reporter.send(ARK_ILL_INPUT, call.function, message);
  return formula.choose_method(place) ? ARK_SUCCESS : call.refuse(ARK_MEM_FAIL, kOutOfMemory);
}

int set_table(const Call& call, LinearlyImplicit& formula, ClassicalTable table) {
  if (const int flag = need_stepper(call, kRosStep)) return flag;
  const RosenbrockTable::Facts& facts = table.facts;
  if (facts.stages < 1 || facts.stages > kernels::kMaxRosenbrockStages || facts.order < 1 ||
      (table.embedded != nullptr && facts.embedding_order < 1))
    return call.refuse(ARK_ILL_INPUT, "A table has 1 to 24 stages, and orders of at least 1.");
  if (table.alpha == nullptr || table.gamma == nullptr || table.b == nullptr)
    return call.refuse(ARK_ILL_INPUT, "alpha, gamma or b is NULL.");
  if (Message message; find_objection(message, table))
    return call.reporter.send(ARK_ILL_INPUT, call.function, message);
  return formula.set_table(table) ? ARK_SUCCESS : call.refuse(ARK_MEM_FAIL, kOutOfMemory);
}

int set_mass_matrix(const Call& call, LinearlyImplicit& /*formula*/, SUNMatrix matrix) {
  if (matrix == nullptr) return call.refuse(ARK_ILL_INPUT, "The mass matrix is NULL.");
  if (Message message; LinearSystem::find_objection_to_size(message, matrix, call.ark.state()))
    return call.reporter.send(ARK_ILL_INPUT, call.function, message);
  auto* mass = new MassMatrix(call.ark.frame.point, nullptr, matrix, false);
  if (mass == nullptr) return call.refuse(ARK_MEM_FAIL, kOutOfMemory);
  mass->is_filled = true;
  call.ark.attach(std::unique_ptr<MassMatrix>(mass));
  return ARK_SUCCESS;
}

template <class T>
int set_option(const Call& /*call*/, LinearlyImplicit& formula, T LinearlyImplicitOptions::*option,
               T value) {
  formula.options.*option = value;
  formula.reconsider();
  return ARK_SUCCESS;
}

int set_jacobian_reuse(const Call& call, LinearlyImplicit& formula, long steps) {
  if (steps < 1) return call.refuse(ARK_ILL_INPUT, "A Jacobian is kept for at least 1 step.");
  call.ark.control.options.keep_above = steps > 1 ? 0.9 : 1;
  call.ark.control.options.keep_below = steps > 1 ? 1.5 : 1;
  return set_option(call, formula, &LinearlyImplicitOptions::jacobian_reuse, steps);
}

int need_output_at(const Call& call, double t, const char* name, N_Vector v) {
  if (const int flag = call.need_vector(name, v)) return flag;
  const Clock& clock = call.ark.clock;
  if (call.ark.covers(t)) return 0;
  return call.reporter.report(ARK_BAD_T, call.function,
                              "t = %g is not within the last step, from %g to %g.", t,
                              clock.t - clock.last_h, clock.t);
}

int get_global_error(const Call& call, GeneralLinear& formula, double t, N_Vector error) {
  if (formula.kind() != GlmKind::kGlee)
    return call.refuse(
        ARK_ILL_INPUT,
        "This method has no estimate of the global error. Choose glee35, for example.");
  if (const int flag = need_output_at(call, t, "error", error)) return flag;
  formula.global_error(t, error);
  return ARK_SUCCESS;
}

int set_spectral_radius(const Call& call, GeneralLinear& formula, double radius) {
  if (const int flag = need_stepper(call, kAlphaStep)) return flag;
  if (!(radius >= 0 && radius <= 1))
    return call.reporter.report(ARK_ILL_INPUT, call.function,
                                "The radius is %g, and must be from 0 to 1.", radius);
  formula.set_spectral_radius(radius);
  return ARK_SUCCESS;
}

int need_second_order(const Call& call, const GeneralLinear& formula) {
  return formula.kind() == GlmKind::kSecondOrderAlpha
             ? 0
             : call.refuse(ARK_ILL_INPUT, "This system is of first order.");
}

int set_velocity(const Call& call, GeneralLinear& formula, N_Vector v) {
  if (const int flag = need_second_order(call, formula)) return flag;
  if (const int flag = call.need_vector("v", v)) return flag;
  if (!is_finite(v, call.ark.frame.point.scratch[0]))
    return call.refuse(ARK_ILL_INPUT, "The velocity is not finite.");
  return formula.set_velocity(v) ? ARK_SUCCESS : call.refuse(ARK_MEM_FAIL, kOutOfMemory);
}

int get_velocity(const Call& call, GeneralLinear& formula, double t, N_Vector v) {
  if (const int flag = need_second_order(call, formula)) return flag;
  if (const int flag = need_output_at(call, t, "v", v)) return flag;
  if (!formula.has_velocity())
    return call.refuse(ARK_ILL_INPUT, "There is no velocity of the new size yet.");
  formula.velocity(t, v);
  return ARK_SUCCESS;
}

int get_stage(const Call& call, GeneralLinear& formula, double* shift, N_Vector* v) {
  if (const int flag = need_second_order(call, formula)) return flag;
  return call.answer(shift, formula.stage_shift(), v,
                     formula.stage_velocity(call.ark.frame.point.y));
}

// The first stage is the state, for the estimate alone unless the endpoints are weighted. The
// embedding is of second order, or Euler's method where theta itself is of second order.
int set_theta(const Call& call, RungeKutta& formula, double theta, bool endpoints) {
  if (!formula.has_function(kImplicit) || formula.has_function(kExplicit))
    return call.refuse(ARK_ILL_INPUT,
                       "The theta method is for a problem that has an implicit part alone.");
  if (!(theta > 0 && theta <= 1))
    return call.reporter.report(ARK_ILL_INPUT, call.function,
                                "theta is %g, and must be above 0 and at most 1.", theta);
  const bool is_centred = std::abs(theta - 0.5) < 0.05;
  const double first = endpoints ? 1 - theta : 0;
  double c[] = {0, first + theta};
  double a[] = {0, 0, first, theta};
  double b[] = {first, 1 - first};
  const double last = is_centred ? 0 : 0.5 / c[1];
  double d[] = {1 - last, last};
  Table table(ARKodeButcherTable_Create(2, theta == 0.5 ? 2 : 1, is_centred ? 1 : 2, c, a, b, d));
  if (table == nullptr) return call.refuse(ARK_MEM_FAIL, kOutOfMemory);
  const int order = table->q;
  formula.set_tables({nullptr, std::move(table)}, order, is_centred ? 1 : 2, "theta");
  return ARK_SUCCESS;
}

void* create_general_linear(const char* function, const Stepper& stepper, GlmKind kind,
                            RhsFunction f, double t0, N_Vector y0, SUNContext context,
                            GnAccelerationFn acceleration = nullptr) {
  return create(function, stepper, {nullptr, f}, t0, y0, context, [&](Driver& ark) {
    return new GeneralLinear(ark.frame, ark.solver, kind, acceleration);
  });
}

}  // namespace

void* GnRosStepCreate(ARKRhsFn f, sunrealtype t0, N_Vector y0, SUNContext context) {
  return create(__func__, kRosStep, {nullptr, f}, t0, y0, context,
                [](Driver& ark) { return new LinearlyImplicit(ark.frame, ark.solver, false); });
}

void* GnExtStepCreate(ARKRhsFn fe, ARKRhsFn fi, sunrealtype t0, N_Vector y0, SUNContext context) {
  return create(__func__, kExtStep, {fe, fi}, t0, y0, context,
                [](Driver& ark) { return new LinearlyImplicit(ark.frame, ark.solver, true); });
}

void* GnGlmStepCreate(ARKRhsFn f, sunrealtype t0, N_Vector y0, SUNContext context) {
  return create_general_linear(__func__, kGlmStep, GlmKind::kIrks, f, t0, y0, context);
}

void* GnAlphaStepCreate(ARKRhsFn f, sunrealtype t0, N_Vector y0, SUNContext context) {
  return create_general_linear(__func__, kAlphaStep, GlmKind::kAlpha, f, t0, y0, context);
}

void* GnAlphaStepCreateSecondOrder(GnAccelerationFn f, sunrealtype t0, N_Vector u0, N_Vector v0,
                                   SUNContext context) {
  void* memory =
      create_general_linear(__func__, kAlphaStep, GlmKind::kSecondOrderAlpha,
                            f != nullptr ? GeneralLinear::accelerate : nullptr, t0, u0, context, f);
  if (memory != nullptr && run_on<GeneralLinear>(__func__, memory, set_velocity, v0) != 0)
    ARKStepFree(&memory);
  return memory;
}

int GnRosStepSetMethod(void* arkode_mem, const char* name) {
  return run(__func__, arkode_mem, set_method, &kRosStep, name);
}

int GnGlmStepSetMethod(void* arkode_mem, const char* name) {
  return run(__func__, arkode_mem, set_method, &kGlmStep, name);
}

int GnRosStepSetTable(void* arkode_mem, int stages, int order, int embedding_order,
                      sunbooleantype is_w_method, const sunrealtype* alpha,
                      const sunrealtype* gamma, const sunrealtype* b, const sunrealtype* embedded) {
  const RosenbrockTable::Facts facts = {kGivenTable,
                                        order,
                                        embedded != nullptr ? embedding_order : 0,
                                        static_cast<size_t>(stages),
                                        is_w_method != 0,
                                        ""};
  return run_on<LinearlyImplicit>(__func__, arkode_mem, set_table,
                                  ClassicalTable{facts, alpha, gamma, b, embedded});
}

int GnRosStepSetMassMatrix(void* arkode_mem, SUNMatrix mass) {
  return run_on<LinearlyImplicit>(__func__, arkode_mem, set_mass_matrix, mass);
}

int GnRosStepSetAutonomous(void* arkode_mem, sunbooleantype autonomous) {
  return run_on<LinearlyImplicit>(__func__, arkode_mem, set_option<bool>,
                                  &LinearlyImplicitOptions::autonomous, autonomous != 0);
}

int GnRosStepSetTimeDerivative(void* arkode_mem, ARKRhsFn derivative) {
  return run_on<LinearlyImplicit>(__func__, arkode_mem, set_option<RhsFunction>,
                                  &LinearlyImplicitOptions::time_derivative, derivative);
}

int GnRosStepSetJacobianReuse(void* arkode_mem, long steps) {
  return run_on<LinearlyImplicit>(__func__, arkode_mem, set_jacobian_reuse, steps);
}

int GnGlmStepGetGlobalError(void* arkode_mem, sunrealtype t, N_Vector error) {
  return run_on<GeneralLinear>(__func__, arkode_mem, get_global_error, t, error);
}

int GnAlphaStepSetSpectralRadius(void* arkode_mem, sunrealtype radius) {
  return run_on<GeneralLinear>(__func__, arkode_mem, set_spectral_radius, radius);
}

int GnAlphaStepSetVelocity(void* arkode_mem, N_Vector v) {
  return run_on<GeneralLinear>(__func__, arkode_mem, set_velocity, v);
}

int GnAlphaStepGetVelocity(void* arkode_mem, sunrealtype t, N_Vector v) {
  return run_on<GeneralLinear>(__func__, arkode_mem, get_velocity, t, v);
}

int GnAlphaStepGetStage(void* arkode_mem, sunrealtype* shift, N_Vector* v) {
  return run_on<GeneralLinear>(__func__, arkode_mem, get_stage, shift, v);
}

int GnARKStepSetTheta(void* arkode_mem, sunrealtype theta, sunbooleantype endpoints) {
  return run_on<RungeKutta>(__func__, arkode_mem, set_theta, theta, endpoints != 0);
}
