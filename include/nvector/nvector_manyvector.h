/** @file
 * The vector that consists of other vectors, of any kinds, in one process.
 */
#ifndef GNOMON_NVECTOR_MANYVECTOR_H
#define GNOMON_NVECTOR_MANYVECTOR_H

#include <stdio.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _N_VectorContent_ManyVector {
  sunindextype num_subvectors;
  sunindextype global_length;
  N_Vector* subvec_array;
  sunbooleantype
      own_data; /**< Whether the subvectors are freed with the vector, as those of a clone are. */
};
typedef struct _N_VectorContent_ManyVector* N_VectorContent_ManyVector;

/** Copies the array. The subvectors stay the caller's, and must outlive the vector. */
SUNDIALS_EXPORT N_Vector N_VNew_ManyVector(sunindextype num_subvectors, N_Vector* vec_array,
                                           SUNContext sunctx);
/** That subvector, counted from 0; NULL if there is none. */
SUNDIALS_EXPORT N_Vector N_VGetSubvector_ManyVector(N_Vector v, sunindextype vec_num);
/** Its array; NULL if it has none. */
SUNDIALS_EXPORT sunrealtype* N_VGetSubvectorArrayPointer_ManyVector(N_Vector v,
                                                                    sunindextype vec_num);
/** Points it at another array; -1 if it cannot be. */
SUNDIALS_EXPORT int N_VSetSubvectorArrayPointer_ManyVector(sunrealtype* v_data, N_Vector v,
                                                           sunindextype vec_num);
/** The number of its elements in this process. */
SUNDIALS_EXPORT sunindextype N_VGetSubvectorLocalLength_ManyVector(N_Vector v,
                                                                   sunindextype vec_num);
/** The number of subvectors in this process. */
SUNDIALS_EXPORT sunindextype N_VGetNumSubvectors_ManyVector(N_Vector v);

/** @name The operations of sundials_nvector.h
 * @{ */
SUNDIALS_EXPORT N_Vector_ID N_VGetVectorID_ManyVector(N_Vector v);
SUNDIALS_EXPORT N_Vector N_VCloneEmpty_ManyVector(N_Vector w);
SUNDIALS_EXPORT N_Vector N_VClone_ManyVector(N_Vector w);
SUNDIALS_EXPORT void N_VDestroy_ManyVector(N_Vector v);
SUNDIALS_EXPORT void N_VPrint_ManyVector(N_Vector v);
SUNDIALS_EXPORT void N_VPrintFile_ManyVector(N_Vector v, FILE* outfile);
SUNDIALS_EXPORT sunindextype N_VGetLength_ManyVector(N_Vector v);
SUNDIALS_EXPORT void N_VSpace_ManyVector(N_Vector v, sunindextype* lrw, sunindextype* liw);
SUNDIALS_EXPORT int N_VBufSize_ManyVector(N_Vector x, sunindextype* size);
SUNDIALS_EXPORT int N_VBufPack_ManyVector(N_Vector x, void* buf);
SUNDIALS_EXPORT int N_VBufUnpack_ManyVector(N_Vector x, void* buf);
SUNDIALS_EXPORT void N_VLinearSum_ManyVector(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y,
                                             N_Vector z);
SUNDIALS_EXPORT void N_VConst_ManyVector(sunrealtype c, N_Vector z);
SUNDIALS_EXPORT void N_VProd_ManyVector(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VDiv_ManyVector(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VScale_ManyVector(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAbs_ManyVector(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VInv_ManyVector(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAddConst_ManyVector(N_Vector x, sunrealtype b, N_Vector z);
SUNDIALS_EXPORT void N_VCompare_ManyVector(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunrealtype N_VWrmsNorm_ManyVector(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWrmsNormMask_ManyVector(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunrealtype N_VWL2Norm_ManyVector(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumLocal_ManyVector(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumMaskLocal_ManyVector(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunrealtype N_VDotProdLocal_ManyVector(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNormLocal_ManyVector(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VMinLocal_ManyVector(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VL1NormLocal_ManyVector(N_Vector x);
SUNDIALS_EXPORT sunbooleantype N_VInvTestLocal_ManyVector(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMaskLocal_ManyVector(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotientLocal_ManyVector(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT int N_VLinearCombination_ManyVector(int nvec, sunrealtype* c, N_Vector* X,
                                                    N_Vector z);
SUNDIALS_EXPORT int N_VScaleAddMulti_ManyVector(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y,
                                                N_Vector* Z);
SUNDIALS_EXPORT int N_VDotProdMulti_ManyVector(int nvec, N_Vector x, N_Vector* Y,
                                               sunrealtype* dotprods);
SUNDIALS_EXPORT int N_VLinearSumVectorArray_ManyVector(int nvec, sunrealtype a, N_Vector* X,
                                                       sunrealtype b, N_Vector* Y, N_Vector* Z);
SUNDIALS_EXPORT int N_VScaleVectorArray_ManyVector(int nvec, sunrealtype* c, N_Vector* X,
                                                   N_Vector* Z);
SUNDIALS_EXPORT int N_VConstVectorArray_ManyVector(int nvec, sunrealtype c, N_Vector* Z);
SUNDIALS_EXPORT int N_VWrmsNormVectorArray_ManyVector(int nvec, N_Vector* X, N_Vector* W,
                                                      sunrealtype* nrm);
SUNDIALS_EXPORT int N_VWrmsNormMaskVectorArray_ManyVector(int nvec, N_Vector* X, N_Vector* W,
                                                          N_Vector id, sunrealtype* nrm);
SUNDIALS_EXPORT int N_VDotProdMultiLocal_ManyVector(int nvec, N_Vector x, N_Vector* Y,
                                                    sunrealtype* dotprods);
/** @} */

/** @name Filling or emptying the optional slots
 * Those for arrays of sums, scalings and constants start empty and the others filled, and clones
 * inherit the choice. The integrators fuse their work either way.
 * @{ */
SUNDIALS_EXPORT int N_VEnableFusedOps_ManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombination_ManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMulti_ManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMulti_ManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearSumVectorArray_ManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleVectorArray_ManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableConstVectorArray_ManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormVectorArray_ManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormMaskVectorArray_ManyVector(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMultiLocal_ManyVector(N_Vector v, sunbooleantype tf);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
