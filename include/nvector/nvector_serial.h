/** @file
 * The vector that is one array in one process.
 */
#ifndef GNOMON_NVECTOR_SERIAL_H
#define GNOMON_NVECTOR_SERIAL_H

#include <stdio.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _N_VectorContent_Serial {
  sunindextype length;
  sunbooleantype own_data; /**< Whether `data` is freed with the vector. */
  sunrealtype* data;
};
typedef struct _N_VectorContent_Serial* N_VectorContent_Serial;

#define NV_CONTENT_S(v) ((N_VectorContent_Serial)((v)->content))
#define NV_LENGTH_S(v) (NV_CONTENT_S(v)->length)
#define NV_OWN_DATA_S(v) (NV_CONTENT_S(v)->own_data)
#define NV_DATA_S(v) (NV_CONTENT_S(v)->data)
#define NV_Ith_S(v, i) (NV_DATA_S(v)[i])

/** A vector with storage of its own and unset values. */
SUNDIALS_EXPORT N_Vector N_VNew_Serial(sunindextype vec_length, SUNContext sunctx);
/** A vector without storage. */
SUNDIALS_EXPORT N_Vector N_VNewEmpty_Serial(sunindextype vec_length, SUNContext sunctx);
/** A vector over the caller's array, which must outlive it. */
SUNDIALS_EXPORT N_Vector N_VMake_Serial(sunindextype vec_length, sunrealtype* v_data,
                                        SUNContext sunctx);

/** @name The operations of sundials_nvector.h
 * @{ */
SUNDIALS_EXPORT N_Vector_ID N_VGetVectorID_Serial(N_Vector v);
SUNDIALS_EXPORT N_Vector N_VCloneEmpty_Serial(N_Vector w);
SUNDIALS_EXPORT N_Vector N_VClone_Serial(N_Vector w);
SUNDIALS_EXPORT void N_VDestroy_Serial(N_Vector v);
SUNDIALS_EXPORT void N_VSpace_Serial(N_Vector v, sunindextype* lrw, sunindextype* liw);
SUNDIALS_EXPORT sunrealtype* N_VGetArrayPointer_Serial(N_Vector v);
SUNDIALS_EXPORT void N_VSetArrayPointer_Serial(sunrealtype* v_data, N_Vector v);
SUNDIALS_EXPORT sunindextype N_VGetLength_Serial(N_Vector v);
SUNDIALS_EXPORT void N_VLinearSum_Serial(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y,
                                         N_Vector z);
SUNDIALS_EXPORT void N_VConst_Serial(sunrealtype c, N_Vector z);
SUNDIALS_EXPORT void N_VProd_Serial(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VDiv_Serial(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VScale_Serial(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAbs_Serial(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VInv_Serial(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAddConst_Serial(N_Vector x, sunrealtype b, N_Vector z);
SUNDIALS_EXPORT sunrealtype N_VDotProd_Serial(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNorm_Serial(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VWrmsNorm_Serial(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWrmsNormMask_Serial(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunrealtype N_VMin_Serial(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VWL2Norm_Serial(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VL1Norm_Serial(N_Vector x);
SUNDIALS_EXPORT void N_VCompare_Serial(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VInvTest_Serial(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMask_Serial(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotient_Serial(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT int N_VLinearCombination_Serial(int nvec, sunrealtype* c, N_Vector* X, N_Vector z);
SUNDIALS_EXPORT int N_VScaleAddMulti_Serial(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y,
                                            N_Vector* Z);
SUNDIALS_EXPORT int N_VDotProdMulti_Serial(int nvec, N_Vector x, N_Vector* Y,
                                           sunrealtype* dotprods);
SUNDIALS_EXPORT int N_VLinearSumVectorArray_Serial(int nvec, sunrealtype a, N_Vector* X,
                                                   sunrealtype b, N_Vector* Y, N_Vector* Z);
SUNDIALS_EXPORT int N_VScaleVectorArray_Serial(int nvec, sunrealtype* c, N_Vector* X, N_Vector* Z);
SUNDIALS_EXPORT int N_VConstVectorArray_Serial(int nvec, sunrealtype c, N_Vector* Z);
SUNDIALS_EXPORT int N_VWrmsNormVectorArray_Serial(int nvec, N_Vector* X, N_Vector* W,
                                                  sunrealtype* nrm);
SUNDIALS_EXPORT int N_VWrmsNormMaskVectorArray_Serial(int nvec, N_Vector* X, N_Vector* W,
                                                      N_Vector id, sunrealtype* nrm);
SUNDIALS_EXPORT int N_VScaleAddMultiVectorArray_Serial(int nvec, int nsum, sunrealtype* a,
                                                       N_Vector* X, N_Vector** Y, N_Vector** Z);
SUNDIALS_EXPORT int N_VLinearCombinationVectorArray_Serial(int nvec, int nsum, sunrealtype* c,
                                                           N_Vector** X, N_Vector* Z);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumLocal_Serial(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumMaskLocal_Serial(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT int N_VBufSize_Serial(N_Vector x, sunindextype* size);
SUNDIALS_EXPORT int N_VBufPack_Serial(N_Vector x, void* buf);
SUNDIALS_EXPORT int N_VBufUnpack_Serial(N_Vector x, void* buf);
SUNDIALS_EXPORT void N_VPrint_Serial(N_Vector v);
SUNDIALS_EXPORT void N_VPrintFile_Serial(N_Vector v, FILE* outfile);
/** @} */

/** @name Filling or emptying the optional slots
 * They start empty, and clones inherit the choice. The integrators fuse their work either way.
 * @{ */
SUNDIALS_EXPORT int N_VEnableFusedOps_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombination_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMulti_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMulti_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearSumVectorArray_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleVectorArray_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableConstVectorArray_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormVectorArray_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormMaskVectorArray_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMultiVectorArray_Serial(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombinationVectorArray_Serial(N_Vector v, sunbooleantype tf);
/** @} */

SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VCloneVectorArray instead")
N_Vector* N_VCloneVectorArray_Serial(int count, N_Vector w);
SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VCloneEmptyVectorArray instead")
N_Vector* N_VCloneVectorArrayEmpty_Serial(int count, N_Vector w);
SUNDIALS_DEPRECATED_EXPORT_MSG("use N_VDestroyVectorArray instead")
void N_VDestroyVectorArray_Serial(N_Vector* vs, int count);

#ifdef __cplusplus
}
#endif

#endif
