// MPIPlusX: an MPIManyVector of one local vector, which shows that one's array.
#include <nvector/nvector_mpiplusx.h>

#include "nvector/mpimanyvector/mpimanyvector.hpp"

using gnomon::nvector::MpiMany;

N_Vector N_VMake_MPIPlusX(MPI_Comm comm, N_Vector X, SUNContext sunctx) {
  N_Vector v = MpiMany::create(__func__, comm, 1, &X, sunctx, N_VGetVectorID_MPIPlusX);
  if (v == nullptr) return nullptr;
  v->ops->nvgetarraypointer = N_VGetArrayPointer_MPIPlusX;
  v->ops->nvsetarraypointer = N_VSetArrayPointer_MPIPlusX;
  v->ops->nvgetlocallength = N_VGetLocalLength_MPIPlusX;
  v->ops->nvprint = N_VPrint_MPIPlusX;
  v->ops->nvprintfile = N_VPrintFile_MPIPlusX;
  return v;
}

N_Vector_ID N_VGetVectorID_MPIPlusX(N_Vector /*v*/) { return SUNDIALS_NVEC_MPIPLUSX; }

N_Vector N_VGetLocalVector_MPIPlusX(N_Vector v) { return MpiMany::get_part(__func__, v, 0); }

sunindextype N_VGetLocalLength_MPIPlusX(N_Vector v) {
  return MpiMany::get_part_length(__func__, v, 0);
}

sunrealtype* N_VGetArrayPointer_MPIPlusX(N_Vector v) {
  return MpiMany::get_part_array(__func__, v, 0);
}

void N_VSetArrayPointer_MPIPlusX(sunrealtype* vdata, N_Vector v) {
  MpiMany::set_part_array(__func__, vdata, v, 0);
}

void N_VPrint_MPIPlusX(N_Vector x) { MpiMany::write(__func__, x, stdout); }

void N_VPrintFile_MPIPlusX(N_Vector x, FILE* outfile) { MpiMany::write(__func__, x, outfile); }
