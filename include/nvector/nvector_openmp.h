/** @file
 * The vector that is one array, worked on by OpenMP threads.
 *
 * A thread is given 4096 elements or more, so a short vector stays on the calling thread. Results
 * depend on the number of threads asked for, and on nothing else.
 */
#ifndef GNOMON_NVECTOR_OPENMP_H
#define GNOMON_NVECTOR_OPENMP_H

#include <stdio.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _N_VectorContent_OpenMP {
  sunindextype length;
  sunbooleantype own_data; /**< Whether `data` is freed with the vector. */
  sunrealtype* data;
  int num_threads; /**< The most that work on it, the caller included. Less than 1 counts as 1. */
};
typedef struct _N_VectorContent_OpenMP* N_VectorContent_OpenMP;

#define NV_CONTENT_OMP(v) ((N_VectorContent_OpenMP)((v)->content))
#define NV_LENGTH_OMP(v) (NV_CONTENT_OMP(v)->length)
#define NV_NUM_THREADS_OMP(v) (NV_CONTENT_OMP(v)->num_threads)
#define NV_OWN_DATA_OMP(v) (NV_CONTENT_OMP(v)->own_data)
#define NV_DATA_OMP(v) (NV_CONTENT_OMP(v)->data)
#define NV_Ith_OMP(v, i) (NV_DATA_OMP(v)[i])

/** A vector with storage of its own and unset values. */
SUNDIALS_EXPORT N_Vector N_VNew_OpenMP(sunindextype vec_length, int num_threads, SUNContext sunctx);
/** A vector without storage. */
SUNDIALS_EXPORT N_Vector N_VNewEmpty_OpenMP(sunindextype vec_length, int num_threads,
                                            SUNContext sunctx);
/** A vector over the caller's array, which must outlive it. */
SUNDIALS_EXPORT N_Vector N_VMake_OpenMP(sunindextype vec_length, sunrealtype* v_data,
                                        int num_threads, SUNContext sunctx);

/** @name The operations of sundials_nvector.h
 * @{ */
SUNDIALS_EXPORT N_Vector_ID N_VGetVectorID_OpenMP(N_Vector v);
SUNDIALS_EXPORT N_Vector N_VCloneEmpty_OpenMP(N_Vector w);
SUNDIALS_EXPORT N_Vector N_VClone_OpenMP(N_Vector w);
SUNDIALS_EXPORT void N_VDestroy_OpenMP(N_Vector v);
SUNDIALS_EXPORT void N_VPrint_OpenMP(N_Vector v);
SUNDIALS_EXPORT void N_VPrintFile_OpenMP(N_Vector v, FILE* outfile);
SUNDIALS_EXPORT sunindextype N_VGetLength_OpenMP(N_Vector v);
SUNDIALS_EXPORT void N_VSpace_OpenMP(N_Vector v, sunindextype* lrw, sunindextype* liw);
SUNDIALS_EXPORT int N_VBufSize_OpenMP(N_Vector x, sunindextype* size);
SUNDIALS_EXPORT int N_VBufPack_OpenMP(N_Vector x, void* buf);
SUNDIALS_EXPORT int N_VBufUnpack_OpenMP(N_Vector x, void* buf);
SUNDIALS_EXPORT sunrealtype* N_VGetArrayPointer_OpenMP(N_Vector v);
SUNDIALS_EXPORT void N_VSetArrayPointer_OpenMP(sunrealtype* v_data, N_Vector v);
SUNDIALS_EXPORT void N_VLinearSum_OpenMP(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y,
                                         N_Vector z);
SUNDIALS_EXPORT void N_VConst_OpenMP(sunrealtype c, N_Vector z);
SUNDIALS_EXPORT void N_VProd_OpenMP(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VDiv_OpenMP(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VScale_OpenMP(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAbs_OpenMP(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VInv_OpenMP(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAddConst_OpenMP(N_Vector x, sunrealtype b, N_Vector z);
SUNDIALS_EXPORT void N_VCompare_OpenMP(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunrealtype N_VDotProd_OpenMP(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNorm_OpenMP(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VMin_OpenMP(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VL1Norm_OpenMP(N_Vector x);
SUNDIALS_EXPORT sunbooleantype N_VInvTest_OpenMP(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMask_OpenMP(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotient_OpenMP(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT sunrealtype N_VWrmsNorm_OpenMP(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWrmsNormMask_OpenMP(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunrealtype N_VWL2Norm_OpenMP(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumLocal_OpenMP(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumMaskLocal_OpenMP(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT int N_VLinearCombination_OpenMP(int nvec, sunrealtype* c, N_Vector* X, N_Vector z);
SUNDIALS_EXPORT int N_VScaleAddMulti_OpenMP(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y,
                                            N_Vector* Z);
SUNDIALS_EXPORT int N_VDotProdMulti_OpenMP(int nvec, N_Vector x, N_Vector* Y,
                                           sunrealtype* dotprods);
SUNDIALS_EXPORT int N_VLinearSumVectorArray_OpenMP(int nvec, sunrealtype a, N_Vector* X,
                                                   sunrealtype b, N_Vector* Y, N_Vector* Z);
SUNDIALS_EXPORT int N_VScaleVectorArray_OpenMP(int nvec, sunrealtype* c, N_Vector* X, N_Vector* Z);
SUNDIALS_EXPORT int N_VConstVectorArray_OpenMP(int nvec, sunrealtype c, N_Vector* Z);
SUNDIALS_EXPORT int N_VWrmsNormVectorArray_OpenMP(int nvec, N_Vector* X, N_Vector* W,
                                                  sunrealtype* nrm);
SUNDIALS_EXPORT int N_VWrmsNormMaskVectorArray_OpenMP(int nvec, N_Vector* X, N_Vector* W,
                                                      N_Vector id, sunrealtype* nrm);
SUNDIALS_EXPORT int N_VScaleAddMultiVectorArray_OpenMP(int nvec, int nsum, sunrealtype* a,
                                                       N_Vector* X, N_Vector** Y, N_Vector** Z);
SUNDIALS_EXPORT int N_VLinearCombinationVectorArray_OpenMP(int nvec, int nsum, sunrealtype* c,
                                                           N_Vector** X, N_Vector* Z);
/** @} */

/** @name Filling or emptying the optional slots
 * They start empty, and clones inherit the choice. The integrators fuse their work either way.
 * @{ */
SUNDIALS_EXPORT int N_VEnableFusedOps_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombination_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMulti_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMulti_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearSumVectorArray_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleVectorArray_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableConstVectorArray_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormVectorArray_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormMaskVectorArray_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMultiVectorArray_OpenMP(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombinationVectorArray_OpenMP(N_Vector v, sunbooleantype tf);
/** @} */

SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VCloneVectorArray instead")
N_Vector* N_VCloneVectorArray_OpenMP(int count, N_Vector w);
SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VCloneEmptyVectorArray instead")
N_Vector* N_VCloneVectorArrayEmpty_OpenMP(int count, N_Vector w);
SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VDestroyVectorArray instead")
void N_VDestroyVectorArray_OpenMP(N_Vector* vs, int count);

#ifdef __cplusplus
}
#endif

#endif
