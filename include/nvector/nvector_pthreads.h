/** @file
 * The vector that is one array, worked on by a pool of POSIX threads that it shares with its
 * clones.
 *
 * A thread is given 4096 elements or more, so a short vector stays on the calling thread. Results
 * depend on the number of threads asked for, and on nothing else.
 */
#ifndef GNOMON_NVECTOR_PTHREADS_H
#define GNOMON_NVECTOR_PTHREADS_H

#include <pthread.h>
#include <stdio.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _N_VectorContent_Pthreads {
  sunindextype length;
  sunbooleantype own_data; /**< Whether `data` is freed with the vector. */
  sunrealtype* data;
  int num_threads; /**< The most that work on it, the caller included. Less than 1 counts as 1. */
};
typedef struct _N_VectorContent_Pthreads* N_VectorContent_Pthreads;

/** Not used here; it is declared for programs that name it. */
struct _Pthreads_Data {
  sunindextype start, end;
  sunrealtype c1, c2;
  sunrealtype *v1, *v2, *v3;
  sunrealtype* global_val;
  pthread_mutex_t* global_mutex;
  int nvec, nsum;
  sunrealtype* cvals;
  N_Vector x1, x2, x3;
  N_Vector *Y1, *Y2, *Y3;
  N_Vector **ZZ1, **ZZ2;
};
typedef struct _Pthreads_Data Pthreads_Data;

#define NV_CONTENT_PT(v) ((N_VectorContent_Pthreads)((v)->content))
#define NV_LENGTH_PT(v) (NV_CONTENT_PT(v)->length)
#define NV_NUM_THREADS_PT(v) (NV_CONTENT_PT(v)->num_threads)
#define NV_OWN_DATA_PT(v) (NV_CONTENT_PT(v)->own_data)
#define NV_DATA_PT(v) (NV_CONTENT_PT(v)->data)
#define NV_Ith_PT(v, i) (NV_DATA_PT(v)[i])

/** A vector with storage of its own and unset values. */
SUNDIALS_EXPORT N_Vector N_VNew_Pthreads(sunindextype vec_length, int n_threads, SUNContext sunctx);
/** A vector without storage. */
SUNDIALS_EXPORT N_Vector N_VNewEmpty_Pthreads(sunindextype vec_length, int n_threads,
                                              SUNContext sunctx);
/** A vector over the caller's array, which must outlive it. */
SUNDIALS_EXPORT N_Vector N_VMake_Pthreads(sunindextype vec_length, int n_threads,
                                          sunrealtype* v_data, SUNContext sunctx);

/** @name The operations of sundials_nvector.h
 * @{ */
SUNDIALS_EXPORT N_Vector_ID N_VGetVectorID_Pthreads(N_Vector v);
SUNDIALS_EXPORT N_Vector N_VCloneEmpty_Pthreads(N_Vector w);
SUNDIALS_EXPORT N_Vector N_VClone_Pthreads(N_Vector w);
SUNDIALS_EXPORT void N_VDestroy_Pthreads(N_Vector v);
SUNDIALS_EXPORT void N_VPrint_Pthreads(N_Vector v);
SUNDIALS_EXPORT void N_VPrintFile_Pthreads(N_Vector v, FILE* outfile);
SUNDIALS_EXPORT sunindextype N_VGetLength_Pthreads(N_Vector v);
SUNDIALS_EXPORT void N_VSpace_Pthreads(N_Vector v, sunindextype* lrw, sunindextype* liw);
SUNDIALS_EXPORT int N_VBufSize_Pthreads(N_Vector x, sunindextype* size);
SUNDIALS_EXPORT int N_VBufPack_Pthreads(N_Vector x, void* buf);
SUNDIALS_EXPORT int N_VBufUnpack_Pthreads(N_Vector x, void* buf);
SUNDIALS_EXPORT sunrealtype* N_VGetArrayPointer_Pthreads(N_Vector v);
SUNDIALS_EXPORT void N_VSetArrayPointer_Pthreads(sunrealtype* v_data, N_Vector v);
SUNDIALS_EXPORT void N_VLinearSum_Pthreads(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y,
                                           N_Vector z);
SUNDIALS_EXPORT void N_VConst_Pthreads(sunrealtype c, N_Vector z);
SUNDIALS_EXPORT void N_VProd_Pthreads(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VDiv_Pthreads(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VScale_Pthreads(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAbs_Pthreads(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VInv_Pthreads(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAddConst_Pthreads(N_Vector x, sunrealtype b, N_Vector z);
SUNDIALS_EXPORT void N_VCompare_Pthreads(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunrealtype N_VDotProd_Pthreads(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNorm_Pthreads(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VMin_Pthreads(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VL1Norm_Pthreads(N_Vector x);
SUNDIALS_EXPORT sunbooleantype N_VInvTest_Pthreads(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMask_Pthreads(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotient_Pthreads(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT sunrealtype N_VWrmsNorm_Pthreads(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWrmsNormMask_Pthreads(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunrealtype N_VWL2Norm_Pthreads(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumLocal_Pthreads(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumMaskLocal_Pthreads(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT int N_VLinearCombination_Pthreads(int nvec, sunrealtype* c, N_Vector* X,
                                                  N_Vector z);
SUNDIALS_EXPORT int N_VScaleAddMulti_Pthreads(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y,
                                              N_Vector* Z);
SUNDIALS_EXPORT int N_VDotProdMulti_Pthreads(int nvec, N_Vector x, N_Vector* Y,
                                             sunrealtype* dotprods);
SUNDIALS_EXPORT int N_VLinearSumVectorArray_Pthreads(int nvec, sunrealtype a, N_Vector* X,
                                                     sunrealtype b, N_Vector* Y, N_Vector* Z);
SUNDIALS_EXPORT int N_VScaleVectorArray_Pthreads(int nvec, sunrealtype* c, N_Vector* X,
                                                 N_Vector* Z);
SUNDIALS_EXPORT int N_VConstVectorArray_Pthreads(int nvec, sunrealtype c, N_Vector* Z);
SUNDIALS_EXPORT int N_VWrmsNormVectorArray_Pthreads(int nvec, N_Vector* X, N_Vector* W,
                                                    sunrealtype* nrm);
SUNDIALS_EXPORT int N_VWrmsNormMaskVectorArray_Pthreads(int nvec, N_Vector* X, N_Vector* W,
                                                        N_Vector id, sunrealtype* nrm);
SUNDIALS_EXPORT int N_VScaleAddMultiVectorArray_Pthreads(int nvec, int nsum, sunrealtype* a,
                                                         N_Vector* X, N_Vector** Y, N_Vector** Z);
SUNDIALS_EXPORT int N_VLinearCombinationVectorArray_Pthreads(int nvec, int nsum, sunrealtype* c,
                                                             N_Vector** X, N_Vector* Z);
/** @} */

/** @name Filling or emptying the optional slots
 * They start empty, and clones inherit the choice. The integrators fuse their work either way.
 * @{ */
SUNDIALS_EXPORT int N_VEnableFusedOps_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombination_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMulti_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMulti_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearSumVectorArray_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleVectorArray_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableConstVectorArray_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormVectorArray_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormMaskVectorArray_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMultiVectorArray_Pthreads(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombinationVectorArray_Pthreads(N_Vector v, sunbooleantype tf);
/** @} */

SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VCloneVectorArray instead")
N_Vector* N_VCloneVectorArray_Pthreads(int count, N_Vector w);
SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VCloneEmptyVectorArray instead")
N_Vector* N_VCloneVectorArrayEmpty_Pthreads(int count, N_Vector w);
SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VDestroyVectorArray instead")
void N_VDestroyVectorArray_Pthreads(N_Vector* vs, int count);

#ifdef __cplusplus
}
#endif

#endif
