/** @file
 * A local vector of any kind on each rank: an MPIManyVector with one subvector.
 */
#ifndef GNOMON_NVECTOR_MPIPLUSX_H
#define GNOMON_NVECTOR_MPIPLUSX_H

#include <mpi.h>
#include <nvector/nvector_mpimanyvector.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef N_VectorContent_MPIManyVector N_VectorContent_MPIPlusX;

/** Collective. X stays the caller's, and must outlive the vector. */
SUNDIALS_EXPORT N_Vector N_VMake_MPIPlusX(MPI_Comm comm, N_Vector X, SUNContext sunctx);
/** This rank's vector. */
SUNDIALS_EXPORT N_Vector N_VGetLocalVector_MPIPlusX(N_Vector v);

/** As for an MPIManyVector. */
SUNDIALS_STATIC_INLINE int N_VEnableFusedOps_MPIPlusX(N_Vector v, sunbooleantype tf) {
  return N_VEnableFusedOps_MPIManyVector(v, tf);
}

/** @name The operations of sundials_nvector.h
 * @{ */
SUNDIALS_EXPORT N_Vector_ID N_VGetVectorID_MPIPlusX(N_Vector v);
SUNDIALS_EXPORT sunindextype N_VGetLocalLength_MPIPlusX(N_Vector v);
SUNDIALS_EXPORT sunrealtype* N_VGetArrayPointer_MPIPlusX(N_Vector v);
SUNDIALS_EXPORT void N_VSetArrayPointer_MPIPlusX(sunrealtype* vdata, N_Vector v);
SUNDIALS_EXPORT void N_VPrint_MPIPlusX(N_Vector x);
SUNDIALS_EXPORT void N_VPrintFile_MPIPlusX(N_Vector x, FILE* outfile);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
