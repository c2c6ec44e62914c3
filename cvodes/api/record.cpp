// The forward phase of an adjoint: recording a run, and looking into the record.
#include "cvodes/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
using gnomon::cvodes::Call;
using gnomon::cvodes::with_adjoint;
using gnomon::cvodes::with_memory;

int CVodeAdjInit(void* cvode_mem, long steps, int interp) {
  return with_memory(__func__, cvode_mem, ms::start_record, steps, interp);
}

int CVodeAdjReInit(void* cvode_mem) {
  return with_adjoint(__func__, cvode_mem,
                      [](const Call&, ms::Adjoint& adjoint) { adjoint.record().clear(); });
}

void CVodeAdjFree(void* cvode_mem) { ms::free_record(cvode_mem); }

int CVodeSetAdjNoSensi(void* cvode_mem) {
  return with_adjoint(__func__, cvode_mem, [](const Call&, ms::Adjoint& adjoint) {
    adjoint.record().keeps_sensitivities = false;
  });
}

int CVodeF(void* cvode_mem, sunrealtype tout, N_Vector yout, sunrealtype* tret, int itask,
           int* ncheckPtr) {
  return with_adjoint(__func__, cvode_mem, [&](const Call& call, ms::Adjoint& adjoint) {
    return solve_forward(call, adjoint, ncheckPtr,
                         [&] { return evolve(call, tout, yout, tret, itask, true); });
  });
}

int CVodeGetAdjY(void* cvode_mem, sunrealtype t, N_Vector y) {
  return with_adjoint(__func__, cvode_mem, ms::get_recorded, t, 0, y);
}

int CVodeGetAdjCheckPointsInfo(void* cvode_mem, CVadjCheckPointRec* ckpnt) {
  return with_adjoint(__func__, cvode_mem, ms::describe_checkpoints<CVadjCheckPointRec>, ckpnt);
}

int CVodeGetAdjCurrentCheckPoint(void* cvode_mem, void** addr) {
  return with_adjoint(__func__, cvode_mem, ms::get_current_checkpoint, addr);
}

int CVodeGetAdjDataPointHermite(void* cvode_mem, int which, sunrealtype* t, N_Vector y,
                                N_Vector yd) {
  return with_adjoint(__func__, cvode_mem, ms::get_hermite_point, which, t, y, yd);
}

int CVodeGetAdjDataPointPolynomial(void* cvode_mem, int which, sunrealtype* t, int* order,
                                   N_Vector y) {
  return with_adjoint(__func__, cvode_mem, ms::get_polynomial_point, which, t, order, y);
}
