/** @file
 * The vector that consists of other vectors on the ranks of an MPI communicator.
 *
 * Ranks may differ in the number and the kinds of their subvectors. A subvector without a
 * communicator counts as its rank's own. Constructors and reductions are collective, and so is the
 * end of the last among a vector and its clones.
 */
#ifndef GNOMON_NVECTOR_MPIMANYVECTOR_H
#define GNOMON_NVECTOR_MPIMANYVECTOR_H

#include <mpi.h>
#include <stdio.h>
#include <sundials/sundials_mpi_types.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _N_VectorContent_MPIManyVector {
  MPI_Comm comm; /**< A duplicate, which the clones share. */
  sunindextype num_subvectors;
  sunindextype global_length;
  N_Vector* subvec_array;
  sunbooleantype
      own_data; /**< Whether the subvectors are freed with the vector, as those of a clone are. */
};
typedef struct _N_VectorContent_MPIManyVector* N_VectorContent_MPIManyVector;

/** Copies the array. The subvectors stay the caller's, and must outlive the vector. `comm` connects
 * them; it may be MPI_COMM_NULL if all are local. The result is NULL on all ranks if it fails on
 * one. */
SUNDIALS_EXPORT N_Vector N_VMake_MPIManyVector(MPI_Comm comm, sunindextype num_subvectors,
                                               N_Vector* vec_array, SUNContext sunctx);
/** The same on the one communicator that the subvectors have. */
SUNDIALS_EXPORT N_Vector N_VNew_MPIManyVector(sunindextype num_subvectors, N_Vector* vec_array,
                                              SUNContext sunctx);
/** That subvector, counted from 0; NULL if there is none. */
SUNDIALS_EXPORT N_Vector N_VGetSubvector_MPIManyVector(N_Vector v, sunindextype vec_num);
/** Its array; NULL if it has none. */
SUNDIALS_EXPORT sunrealtype* N_VGetSubvectorArrayPointer_MPIManyVector(N_Vector v,
                                                                       sunindextype vec_num);
/** Points it at another array; -1 if it cannot be. */
SUNDIALS_EXPORT int N_VSetSubvectorArrayPointer_MPIManyVector(sunrealtype* v_data, N_Vector v,
                                                              sunindextype vec_num);
/** The number of its elements in this process. */
SUNDIALS_EXPORT sunindextype N_VGetSubvectorLocalLength_MPIManyVector(N_Vector v,
                                                                      sunindextype vec_num);
/** The number of subvectors in this process. */
SUNDIALS_EXPORT sunindextype N_VGetNumSubvectors_MPIManyVector(N_Vector v);

/** @name The operations of sundials_nvector.h
 * @{ */
SUNDIALS_EXPORT N_Vector_ID N_VGetVectorID_MPIManyVector(N_Vector v);
SUNDIALS_EXPORT N_Vector N_VCloneEmpty_MPIManyVector(N_Vector w);
SUNDIALS_EXPORT N_Vector N_VClone_MPIManyVector(N_Vector w);
SUNDIALS_EXPORT void N_VDestroy_MPIManyVector(N_Vector v);
SUNDIALS_EXPORT void N_VPrint_MPIManyVector(N_Vector v);
SUNDIALS_EXPORT void N_VPrintFile_MPIManyVector(N_Vector v, FILE* outfile);
#if GNOMON_API_6
SUNDIALS_EXPORT void* N_VGetCommunicator_MPIManyVector(N_Vector v);
#else
/** Its communicator. */
SUNDIALS_EXPORT MPI_Comm N_VGetCommunicator_MPIManyVector(N_Vector v);
#endif
SUNDIALS_EXPORT sunindextype N_VGetLength_MPIManyVector(N_Vector v);
SUNDIALS_EXPORT void N_VSpace_MPIManyVector(N_Vector v, sunindextype* lrw, sunindextype* liw);
SUNDIALS_EXPORT int N_VBufSize_MPIManyVector(N_Vector x, sunindextype* size);
SUNDIALS_EXPORT int N_VBufPack_MPIManyVector(N_Vector x, void* buf);
SUNDIALS_EXPORT int N_VBufUnpack_MPIManyVector(N_Vector x, void* buf);
SUNDIALS_EXPORT void N_VLinearSum_MPIManyVector(sunrealtype a, N_Vector x, sunrealtype b,
                                                N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VConst_MPIManyVector(sunrealtype c, N_Vector z);
SUNDIALS_EXPORT void N_VProd_MPIManyVector(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VDiv_MPIManyVector(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VScale_MPIManyVector(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAbs_MPIManyVector(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VInv_MPIManyVector(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAddConst_MPIManyVector(N_Vector x, sunrealtype b, N_Vector z);
SUNDIALS_EXPORT void N_VCompare_MPIManyVector(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunrealtype N_VDotProd_MPIManyVector(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNorm_MPIManyVector(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VMin_MPIManyVector(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VL1Norm_MPIManyVector(N_Vector x);
SUNDIALS_EXPORT sunbooleantype N_VInvTest_MPIManyVector(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMask_MPIManyVector(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotient_MPIManyVector(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT sunrealtype N_VWrmsNorm_MPIManyVector(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWrmsNormMask_MPIManyVector(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunrealtype N_VWL2Norm_MPIManyVector(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumLocal_MPIManyVector(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumMaskLocal_MPIManyVector(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunrealtype N_VDotProdLocal_MPIManyVector(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNormLocal_MPIManyVector(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VMinLocal_MPIManyVector(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VL1NormLocal_MPIManyVector(N_Vector x);
SUNDIALS_EXPORT sunbooleantype N_VInvTestLocal_MPIManyVector(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMaskLocal_MPIManyVector(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotientLocal_MPIManyVector(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT int N_VLinearCombination_MPIManyVector(int nvec, sunrealtype* c, N_Vector* X,
                                                       N_Vector z);
SUNDIALS_EXPORT int N_VScaleAddMulti_MPIManyVector(int nvec, sunrealtype* a, N_Vector x,
                                                   N_Vector* Y, N_Vector* Z);
SUNDIALS_EXPORT int N_VDotProdMulti_MPIManyVector(int nvec, N_Vector x, N_Vector* Y,
                                                  sunrealtype* dotprods);
SUNDIALS_EXPORT int N_VLinearSumVectorArray_MPIManyVector(int nvec, sunrealtype a, N_Vector* X,
                                                          sunrealtype b, N_Vector* Y, N_Vector* Z);
SUNDIALS_EXPORT int N_VScaleVectorArray_MPIManyVector(int nvec, sunrealtype* c, N_Vector* X,
                                                      N_Vector* Z);
SUNDIALS_EXPORT int N_VConstVectorArray_MPIManyVector(int nvec, sunrealtype c, N_Vector* Z);
SUNDIALS_EXPORT int N_VWrmsNormVectorArray_MPIManyVector(int nvec, N_Vector* X, N_Vector* W,
                                                         sunrealtype* nrm);
SUNDIALS_EXPORT int N_VWrmsNormMaskVectorArray_MPIManyVector(int nvec, N_Vector* X, N_Vector* W,
                                                             N_Vector id, sunrealtype* nrm);
SUNDIALS_EXPORT int N_VDotProdMultiLocal_MPIManyVector(int nvec, N_Vector x, N_Vector* Y,
                                                       sunrealtype* dotprods);
SUNDIALS_EXPORT int N_VDotProdMultiAllReduce_MPIManyVector(int nvec_total, N_Vector x,
                                                           sunrealtype* sum);
/** @} */

/** @name Filling or emptying the optional slots
 * Those for arrays of sums, scalings and constants start empty and the others filled, and clones
 * inherit the choice. The integrators fuse their work either way.
 * @{ */
SUNDIALS_EXPORT int N_VEnableFusedOps_MPIManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombination_MPIManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMulti_MPIManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMulti_MPIManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearSumVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableConstVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormMaskVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMultiLocal_MPIManyVector(N_Vector v, sunbooleantype tf);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
