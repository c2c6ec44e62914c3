// Creating an integrator, stating the problem, and solving it.
#include "idas/api/call.hpp"

namespace ms = gnomon::multistep;
using gnomon::idas::Bdf;
using gnomon::idas::Call;
using gnomon::idas::with_memory;

namespace {

int call_roots(double t, N_Vector y, double* g, void* relay) {
  const Bdf& ida = Bdf::of(relay);
  ida.evaluate_rate(t, ida.point().moved_yp);
  return ida.callbacks.roots(t, y, ida.point().moved_yp, g, ida.client.user_data);
}

}  // namespace

namespace gnomon::idas {

int solve(const Call& call, double tout, double* tret, N_Vector y, N_Vector yp, int task,
          bool recorded) {
  Bdf& ida = call.ida;
  if (const int flag = call.need_vector("ypret", yp)) return flag;
  if (y == yp) return call.refuse_input("yret and ypret must be different vectors.");
  ida.speak_as(kDialect.solve);
  const int flag = evolve(call, tout, y, tret, task, recorded);
  const double t = flag == IDA_RTFUNC_FAIL ? ida.clock.t : ida.returned_time();
  // At the end of a step, the y' that made F zero is better than the polynomial's.
  t == ida.clock.t ? N_VScale(1, ida.history().rate(), yp) : ida.evaluate_rate(t, yp);
  return flag;
}

int make_consistent(const Call& call, int option, double tout) {
  Bdf& ida = call.ida;
  const double t = ida.clock.t;
  if (const int flag = call.need_init()) return flag;
  if (option != IDA_YA_YDP_INIT && option != IDA_Y_INIT)
    return call.refuse_input("icopt has an illegal value. Use IDA_YA_YDP_INIT or IDA_Y_INIT.");
  if (option == IDA_YA_YDP_INIT && ida.kinds() == nullptr)
    return call.refuse_input(
        "id = NULL conflicts with icopt. Mark the differential variables with IDASetId.");
  if (ida.clock.steps > 0) return call.refuse_input("Steps have been taken. Call IDAReInit first.");
  if (ida.linear_system() == nullptr)
    return call.refuse_input("There is no linear solver: call IDASetLinearSolver.");
  if (!std::isfinite(tout) ||
      std::abs(tout - t) < std::max(2 * kRoundoff * (std::abs(t) + std::abs(tout)), DBL_MIN))
    return call.reporter.report(IDA_ILL_INPUT, call.function,
                                "tout1 too close to t0 to attempt initial condition calculation, "
                                "or not finite. They are %g and %g.",
                                tout, t);
  ida.speak_as(call.function);
  const int flag = ida.make_consistent(option == IDA_Y_INIT, tout);
  ida.speak_as(kDialect.solve);
  return flag;
}

int get_consistent(const Call& call, const History& history, N_Vector y, N_Vector yp) {
  if (call.ida.clock.steps > 0)
    return call.reporter.report(IDA_ILL_INPUT, call.function,
                                "%s can only be called before IDASolve.", call.function);
  for (const auto& [name, from, to] :
       {std::tuple("y0", history.state(), y), std::tuple("yp0", history.rate(), yp)}) {
    if (to == nullptr) continue;
    if (const int flag = call.need_vector(name, to)) return flag;
    N_VScale(1, from, to);
  }
  return IDA_SUCCESS;
}

int compute_rate(const Call& call, const History& history, N_Vector correction, N_Vector yp) {
  if (const int flag = call.need_vector("ycor", correction)) return flag;
  if (const int flag = call.need_vector("yp", yp)) return flag;
  N_Vector predicted = call.ida.predicted_rate(0, history);
  if (predicted == nullptr) return call.out_of_memory();
  N_VLinearSum(1, predicted, call.ida.point().cj, correction, yp);
  return IDA_SUCCESS;
}

}  // namespace gnomon::idas

void* IDACreate(SUNContext sunctx) {
  auto* ida = sunctx != nullptr ? new Bdf(sunctx) : nullptr;
  if (ida == nullptr)
    gnomon::Reporter{Call::dialect().module, sunctx}.report(
        0, __func__, "%s", sunctx == nullptr ? "sunctx = NULL illegal." : gnomon::kOutOfMemory);
  return ida;
}

void IDAFree(void** ida_mem) {
  if (ida_mem != nullptr) delete static_cast<Bdf*>(std::exchange(*ida_mem, nullptr));
}

int IDAInit(void* ida_mem, IDAResFn res, sunrealtype t0, N_Vector yy0, N_Vector yp0) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    if (const int flag = call.need_usable_state(yy0, true)) return flag;
    if (!gnomon::matches_pattern(call.reporter, IDA_ILL_INPUT, call.function, "yp0", yp0, yy0))
      return IDA_ILL_INPUT;
    if (res == nullptr) return call.refuse_input("res = NULL illegal.");

    if (const int flag = call.need_start_time(t0)) return flag;
    return call.ida.initialize(res, t0, yy0, yp0) ? IDA_SUCCESS : call.out_of_memory();
  });
}

int IDAReInit(void* ida_mem, sunrealtype t0, N_Vector yy0, N_Vector yp0) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    if (const int flag = call.need_vector("y0", yy0)) return flag;
    if (const int flag = call.need_vector("yp0", yp0)) return flag;
    if (const int flag = call.need_start_time(t0)) return flag;
    call.ida.restart(t0, yy0, yp0);
    return IDA_SUCCESS;
  });
}

int IDASStolerances(void* ida_mem, sunrealtype reltol, sunrealtype abstol) {
  return with_memory(__func__, ida_mem, ms::set_scalar_tolerances, reltol, abstol);
}

int IDASVtolerances(void* ida_mem, sunrealtype reltol, N_Vector abstol) {
  return with_memory(__func__, ida_mem, ms::set_vector_tolerances, reltol, abstol);
}

int IDAWFtolerances(void* ida_mem, IDAEwtFn efun) {
  return with_memory(__func__, ida_mem, ms::set_weight_function, efun);
}

int IDARootInit(void* ida_mem, int nrtfn, IDARootFn g) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    Bdf& ida = call.ida;
    if (const int flag =
            watch_roots(call, ida.roots, nrtfn, g != nullptr ? call_roots : nullptr, &ida))
      return flag;
    if (std::exchange(ida.callbacks.roots, g) != g) ida.roots.restart();
    return IDA_SUCCESS;
  });
}

int IDACalcIC(void* ida_mem, int icopt, sunrealtype tout1) {
  return with_memory(__func__, ida_mem, gnomon::idas::make_consistent, icopt, tout1);
}

int IDAGetConsistentIC(void* ida_mem, N_Vector yy0_mod, N_Vector yp0_mod) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    if (const int flag = call.need_init()) return flag;
    return get_consistent(call, call.ida.history(), yy0_mod, yp0_mod);
  });
}

int IDASolve(void* ida_mem, sunrealtype tout, sunrealtype* tret, N_Vector yret, N_Vector ypret,
             int itask) {
  return with_memory(__func__, ida_mem, gnomon::idas::solve, tout, tret, yret, ypret, itask, false);
}

int IDAGetDky(void* ida_mem, sunrealtype t, int k, N_Vector dky) {
  return with_memory(__func__, ida_mem, ms::get_derivative, t, k, dky);
}

int IDAComputeY(void* ida_mem, N_Vector ycor, N_Vector y) {
  return with_memory(__func__, ida_mem, ms::compute_state, ycor, y);
}

int IDAComputeYp(void* ida_mem, N_Vector ycor, N_Vector yp) {
  return with_memory(__func__, ida_mem, [&](const Call& call) {
    if (const int flag = call.need_init()) return flag;
    return compute_rate(call, call.ida.history(), ycor, yp);
  });
}
