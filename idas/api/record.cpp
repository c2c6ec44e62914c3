// The forward phase of an adjoint: recording a run, and looking into the record.
#include "idas/api/analysis_call.hpp"

namespace ms = gnomon::multistep;
using gnomon::idas::Call;
using gnomon::idas::with_adjoint;
using gnomon::idas::with_memory;

int IDAAdjInit(void* ida_mem, long steps, int interp) {
  return with_memory(__func__, ida_mem, ms::start_record, steps, interp);
}

void IDAAdjFree(void* ida_mem) { ms::free_record(ida_mem); }

int IDAAdjReInit(void* ida_mem) {
  return with_adjoint(__func__, ida_mem,
                      [](const Call&, ms::Adjoint& adjoint) { adjoint.record().clear(); });
}

int IDAGetAdjCurrentCheckPoint(void* ida_mem, void** addr) {
  return with_adjoint(__func__, ida_mem, ms::get_current_checkpoint, addr);
}

int IDAGetAdjDataPointHermite(void* ida_mem, int which, sunrealtype* t, N_Vector yy, N_Vector yd) {
  return with_adjoint(__func__, ida_mem, ms::get_hermite_point, which, t, yy, yd);
}

int IDAGetAdjDataPointPolynomial(void* ida_mem, int which, sunrealtype* t, int* order, N_Vector y) {
  return with_adjoint(__func__, ida_mem, ms::get_polynomial_point, which, t, order, y);
}

int IDAAdjSetNoSensi(void* ida_mem) {
  return with_adjoint(__func__, ida_mem, [](const Call&, ms::Adjoint& adjoint) {
    adjoint.record().keeps_sensitivities = false;
  });
}

int IDASolveF(void* ida_mem, sunrealtype tout, sunrealtype* tret, N_Vector yret, N_Vector ypret,
              int itask, int* ncheckPtr) {
  return with_adjoint(__func__, ida_mem, [&](const Call& call, ms::Adjoint& adjoint) {
    return solve_forward(call, adjoint, ncheckPtr,
                         [&] { return solve(call, tout, tret, yret, ypret, itask, true); });
  });
}

int IDAGetAdjY(void* ida_mem, sunrealtype t, N_Vector yy, N_Vector yp) {
  return with_adjoint(__func__, ida_mem, [&](const Call& call, ms::Adjoint& adjoint) {
    if (const int flag = get_recorded(call, adjoint, t, 0, yy)) return flag;
    return get_recorded(call, adjoint, t, 1, yp);
  });
}

int IDAGetAdjCheckPointsInfo(void* ida_mem, IDAadjCheckPointRec* ckpnt) {
  return with_adjoint(__func__, ida_mem, ms::describe_checkpoints<IDAadjCheckPointRec>, ckpnt);
}
