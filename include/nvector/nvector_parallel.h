/** @file
 * The vector that is one array on each rank of an MPI communicator.
 *
 * Constructors and reductions are collective; cloning and the other operations are not. A rank may
 * have no elements.
 */
#ifndef GNOMON_NVECTOR_PARALLEL_H
#define GNOMON_NVECTOR_PARALLEL_H

#include <mpi.h>
#include <stdio.h>
#include <sundials/sundials_mpi_types.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _N_VectorContent_Parallel {
  sunindextype local_length;
  sunindextype global_length;
  sunbooleantype own_data; /**< Whether `data` is freed with the vector. */
  sunrealtype* data;
  MPI_Comm comm; /**< The caller's, which must outlive the vector. */
};
typedef struct _N_VectorContent_Parallel* N_VectorContent_Parallel;

#define NV_CONTENT_P(v) ((N_VectorContent_Parallel)((v)->content))
#define NV_LOCLENGTH_P(v) (NV_CONTENT_P(v)->local_length)
#define NV_GLOBLENGTH_P(v) (NV_CONTENT_P(v)->global_length)
#define NV_OWN_DATA_P(v) (NV_CONTENT_P(v)->own_data)
#define NV_DATA_P(v) (NV_CONTENT_P(v)->data)
#define NV_COMM_P(v) (NV_CONTENT_P(v)->comm)
#define NV_Ith_P(v, i) (NV_DATA_P(v)[i])

/** A vector with storage of its own and unset values. It is NULL on all ranks if it fails on one,
 * or if the local lengths do not add up to the global one. */
SUNDIALS_EXPORT N_Vector N_VNew_Parallel(MPI_Comm comm, sunindextype local_length,
                                         sunindextype global_length, SUNContext sunctx);
/** The same without storage. */
SUNDIALS_EXPORT N_Vector N_VNewEmpty_Parallel(MPI_Comm comm, sunindextype local_length,
                                              sunindextype global_length, SUNContext sunctx);
/** The same over the caller's array, which must outlive it. */
SUNDIALS_EXPORT N_Vector N_VMake_Parallel(MPI_Comm comm, sunindextype local_length,
                                          sunindextype global_length, sunrealtype* v_data,
                                          SUNContext sunctx);

/** @name The operations of sundials_nvector.h
 * @{ */
SUNDIALS_EXPORT N_Vector_ID N_VGetVectorID_Parallel(N_Vector v);
SUNDIALS_EXPORT N_Vector N_VCloneEmpty_Parallel(N_Vector w);
SUNDIALS_EXPORT N_Vector N_VClone_Parallel(N_Vector w);
SUNDIALS_EXPORT void N_VDestroy_Parallel(N_Vector v);
SUNDIALS_EXPORT void N_VPrint_Parallel(N_Vector v);
SUNDIALS_EXPORT void N_VPrintFile_Parallel(N_Vector v, FILE* outfile);
#if GNOMON_API_6
SUNDIALS_EXPORT void* N_VGetCommunicator_Parallel(N_Vector v);
#else
/** Its communicator. */
SUNDIALS_EXPORT MPI_Comm N_VGetCommunicator_Parallel(N_Vector v);
#endif
SUNDIALS_EXPORT sunindextype N_VGetLocalLength_Parallel(N_Vector v);
SUNDIALS_EXPORT sunindextype N_VGetLength_Parallel(N_Vector v);
SUNDIALS_EXPORT void N_VSpace_Parallel(N_Vector v, sunindextype* lrw, sunindextype* liw);
SUNDIALS_EXPORT int N_VBufSize_Parallel(N_Vector x, sunindextype* size);
SUNDIALS_EXPORT int N_VBufPack_Parallel(N_Vector x, void* buf);
SUNDIALS_EXPORT int N_VBufUnpack_Parallel(N_Vector x, void* buf);
SUNDIALS_EXPORT sunrealtype* N_VGetArrayPointer_Parallel(N_Vector v);
SUNDIALS_EXPORT void N_VSetArrayPointer_Parallel(sunrealtype* v_data, N_Vector v);
SUNDIALS_EXPORT void N_VLinearSum_Parallel(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y,
                                           N_Vector z);
SUNDIALS_EXPORT void N_VConst_Parallel(sunrealtype c, N_Vector z);
SUNDIALS_EXPORT void N_VProd_Parallel(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VDiv_Parallel(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VScale_Parallel(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAbs_Parallel(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VInv_Parallel(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAddConst_Parallel(N_Vector x, sunrealtype b, N_Vector z);
SUNDIALS_EXPORT void N_VCompare_Parallel(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunrealtype N_VDotProd_Parallel(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNorm_Parallel(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VMin_Parallel(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VL1Norm_Parallel(N_Vector x);
SUNDIALS_EXPORT sunbooleantype N_VInvTest_Parallel(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMask_Parallel(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotient_Parallel(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT sunrealtype N_VWrmsNorm_Parallel(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWrmsNormMask_Parallel(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunrealtype N_VWL2Norm_Parallel(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumLocal_Parallel(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumMaskLocal_Parallel(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT int N_VLinearCombination_Parallel(int nvec, sunrealtype* c, N_Vector* X,
                                                  N_Vector z);
SUNDIALS_EXPORT int N_VScaleAddMulti_Parallel(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y,
                                              N_Vector* Z);
SUNDIALS_EXPORT int N_VDotProdMulti_Parallel(int nvec, N_Vector x, N_Vector* Y,
                                             sunrealtype* dotprods);
SUNDIALS_EXPORT int N_VLinearSumVectorArray_Parallel(int nvec, sunrealtype a, N_Vector* X,
                                                     sunrealtype b, N_Vector* Y, N_Vector* Z);
SUNDIALS_EXPORT int N_VScaleVectorArray_Parallel(int nvec, sunrealtype* c, N_Vector* X,
                                                 N_Vector* Z);
SUNDIALS_EXPORT int N_VConstVectorArray_Parallel(int nvec, sunrealtype c, N_Vector* Z);
SUNDIALS_EXPORT int N_VWrmsNormVectorArray_Parallel(int nvec, N_Vector* X, N_Vector* W,
                                                    sunrealtype* nrm);
SUNDIALS_EXPORT int N_VWrmsNormMaskVectorArray_Parallel(int nvec, N_Vector* X, N_Vector* W,
                                                        N_Vector id, sunrealtype* nrm);
SUNDIALS_EXPORT int N_VScaleAddMultiVectorArray_Parallel(int nvec, int nsum, sunrealtype* a,
                                                         N_Vector* X, N_Vector** Y, N_Vector** Z);
SUNDIALS_EXPORT int N_VLinearCombinationVectorArray_Parallel(int nvec, int nsum, sunrealtype* c,
                                                             N_Vector** X, N_Vector* Z);
SUNDIALS_EXPORT sunrealtype N_VDotProdLocal_Parallel(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNormLocal_Parallel(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VMinLocal_Parallel(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VL1NormLocal_Parallel(N_Vector x);
SUNDIALS_EXPORT sunbooleantype N_VInvTestLocal_Parallel(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMaskLocal_Parallel(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotientLocal_Parallel(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT int N_VDotProdMultiLocal_Parallel(int nvec, N_Vector x, N_Vector* Y,
                                                  sunrealtype* dotprods);
SUNDIALS_EXPORT int N_VDotProdMultiAllReduce_Parallel(int nvec_total, N_Vector x, sunrealtype* sum);
/** @} */

/** @name Filling or emptying the optional slots
 * Those for several reductions at once start filled and the others empty, and clones inherit the
 * choice. The integrators fuse their work either way.
 * @{ */
SUNDIALS_EXPORT int N_VEnableFusedOps_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombination_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMulti_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMulti_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearSumVectorArray_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleVectorArray_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableConstVectorArray_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormVectorArray_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormMaskVectorArray_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMultiVectorArray_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombinationVectorArray_Parallel(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMultiLocal_Parallel(N_Vector v, sunbooleantype tf);
/** @} */

SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VCloneVectorArray instead")
N_Vector* N_VCloneVectorArray_Parallel(int count, N_Vector w);
SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VCloneEmptyVectorArray instead")
N_Vector* N_VCloneVectorArrayEmpty_Parallel(int count, N_Vector w);
SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VDestroyVectorArray instead")
void N_VDestroyVectorArray_Parallel(N_Vector* vs, int count);

#ifdef __cplusplus
}
#endif

#endif
