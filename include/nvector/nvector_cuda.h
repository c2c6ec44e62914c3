/** @file
 * The vector that is one array on a CUDA device. This header is for C++.
 *
 * Element-wise operations return at once; reductions and copies wait. Every constructor gives NULL,
 * with a message, if there is no device.
 */
#ifndef GNOMON_NVECTOR_CUDA_H
#define GNOMON_NVECTOR_CUDA_H

#include <cuda_runtime.h>
#include <stdio.h>
#include <sundials/sundials_nvector.h>
#include <sunmemory/sunmemory_cuda.h>
#include <sundials/sundials_cuda_policies.hpp>

#ifdef __cplusplus
extern "C" {
#endif

struct _N_VectorContent_Cuda {
  sunindextype length;
  sunbooleantype own_helper;
  SUNMemory host_data;
  SUNMemory device_data;
  SUNCudaExecPolicy* stream_exec_policy;
  SUNCudaExecPolicy* reduce_exec_policy;
  SUNMemoryHelper mem_helper;
  void* priv;
};
typedef struct _N_VectorContent_Cuda* N_VectorContent_Cuda;

/** A vector with one array on the device and one on the host, and unset values. It lacks
 * N_VGetArrayPointer. */
SUNDIALS_EXPORT N_Vector N_VNew_Cuda(sunindextype length, SUNContext sunctx);
/** A vector in managed memory. Its N_VGetArrayPointer waits for its stream. */
SUNDIALS_EXPORT N_Vector N_VNewManaged_Cuda(sunindextype length, SUNContext sunctx);
/** Either of the two in the memory of a helper, which must outlive the vector and its clones unless
 * it has a clone operation. */
SUNDIALS_EXPORT N_Vector N_VNewWithMemHelp_Cuda(sunindextype length, sunbooleantype use_managed_mem,
                                                SUNMemoryHelper helper, SUNContext sunctx);
/** A vector of length 0, without storage. */
SUNDIALS_EXPORT N_Vector N_VNewEmpty_Cuda(SUNContext sunctx);
/** A vector over the caller's arrays, which must outlive it. */
SUNDIALS_EXPORT N_Vector N_VMake_Cuda(sunindextype length, sunrealtype* h_vdata,
                                      sunrealtype* d_vdata, SUNContext sunctx);
/** The same over one array in managed memory. */
SUNDIALS_EXPORT N_Vector N_VMakeManaged_Cuda(sunindextype length, sunrealtype* vdata,
                                             SUNContext sunctx);

/** Points the vector at another host array; in managed memory, on both sides. */
SUNDIALS_EXPORT void N_VSetHostArrayPointer_Cuda(sunrealtype* h_vdata, N_Vector v);
/** The same for the device. */
SUNDIALS_EXPORT void N_VSetDeviceArrayPointer_Cuda(sunrealtype* d_vdata, N_Vector v);
/** Whether the vector is in managed memory. */
SUNDIALS_EXPORT sunbooleantype N_VIsManagedMemory_Cuda(N_Vector x);
/** Copies the policies for element-wise operations and for reductions; NULL is the default, on the
 * default stream. Clones inherit them, and all vectors of one solver need the same stream. */
SUNDIALS_EXPORT int N_VSetKernelExecPolicy_Cuda(N_Vector x, SUNCudaExecPolicy* stream_exec_policy,
                                                SUNCudaExecPolicy* reduce_exec_policy);
/** Copies the host array to the device, and waits. */
SUNDIALS_EXPORT void N_VCopyToDevice_Cuda(N_Vector v);
/** Copies the device array to the host, and waits. */
SUNDIALS_EXPORT void N_VCopyFromDevice_Cuda(N_Vector v);

/** The number of elements. */
SUNDIALS_STATIC_INLINE sunindextype N_VGetLength_Cuda(N_Vector x) {
  return static_cast<N_VectorContent_Cuda>(x->content)->length;
}
/** The array on the host, or NULL. */
SUNDIALS_STATIC_INLINE sunrealtype* N_VGetHostArrayPointer_Cuda(N_Vector x) {
  SUNMemory memory = static_cast<N_VectorContent_Cuda>(x->content)->host_data;
  return memory != nullptr ? static_cast<sunrealtype*>(memory->ptr) : nullptr;
}
/** The array on the device, or NULL. */
SUNDIALS_STATIC_INLINE sunrealtype* N_VGetDeviceArrayPointer_Cuda(N_Vector x) {
  SUNMemory memory = static_cast<N_VectorContent_Cuda>(x->content)->device_data;
  return memory != nullptr ? static_cast<sunrealtype*>(memory->ptr) : nullptr;
}
/** SUNDIALS_NVEC_CUDA. */
SUNDIALS_STATIC_INLINE N_Vector_ID N_VGetVectorID_Cuda(N_Vector /*v*/) {
  return SUNDIALS_NVEC_CUDA;
}

/** @name The operations of sundials_nvector.h
 * @{ */
SUNDIALS_EXPORT N_Vector N_VCloneEmpty_Cuda(N_Vector w);
SUNDIALS_EXPORT N_Vector N_VClone_Cuda(N_Vector w);
SUNDIALS_EXPORT void N_VDestroy_Cuda(N_Vector v);
SUNDIALS_EXPORT void N_VPrint_Cuda(N_Vector v);
SUNDIALS_EXPORT void N_VPrintFile_Cuda(N_Vector v, FILE* outfile);
SUNDIALS_EXPORT void N_VSpace_Cuda(N_Vector v, sunindextype* lrw, sunindextype* liw);
SUNDIALS_EXPORT int N_VBufSize_Cuda(N_Vector x, sunindextype* size);
SUNDIALS_EXPORT int N_VBufPack_Cuda(N_Vector x, void* buf);
SUNDIALS_EXPORT int N_VBufUnpack_Cuda(N_Vector x, void* buf);
SUNDIALS_EXPORT void N_VLinearSum_Cuda(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y,
                                       N_Vector z);
SUNDIALS_EXPORT void N_VConst_Cuda(sunrealtype c, N_Vector z);
SUNDIALS_EXPORT void N_VProd_Cuda(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VDiv_Cuda(N_Vector x, N_Vector y, N_Vector z);
SUNDIALS_EXPORT void N_VScale_Cuda(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAbs_Cuda(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VInv_Cuda(N_Vector x, N_Vector z);
SUNDIALS_EXPORT void N_VAddConst_Cuda(N_Vector x, sunrealtype b, N_Vector z);
SUNDIALS_EXPORT void N_VCompare_Cuda(sunrealtype c, N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunrealtype N_VDotProd_Cuda(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNorm_Cuda(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VMin_Cuda(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VL1Norm_Cuda(N_Vector x);
SUNDIALS_EXPORT sunbooleantype N_VInvTest_Cuda(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMask_Cuda(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotient_Cuda(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT sunrealtype N_VWrmsNorm_Cuda(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWrmsNormMask_Cuda(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunrealtype N_VWL2Norm_Cuda(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumLocal_Cuda(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumMaskLocal_Cuda(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT int N_VLinearCombination_Cuda(int nvec, sunrealtype* c, N_Vector* X, N_Vector z);
SUNDIALS_EXPORT int N_VScaleAddMulti_Cuda(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y,
                                          N_Vector* Z);
SUNDIALS_EXPORT int N_VDotProdMulti_Cuda(int nvec, N_Vector x, N_Vector* Y, sunrealtype* dotprods);
SUNDIALS_EXPORT int N_VLinearSumVectorArray_Cuda(int nvec, sunrealtype a, N_Vector* X,
                                                 sunrealtype b, N_Vector* Y, N_Vector* Z);
SUNDIALS_EXPORT int N_VScaleVectorArray_Cuda(int nvec, sunrealtype* c, N_Vector* X, N_Vector* Z);
SUNDIALS_EXPORT int N_VConstVectorArray_Cuda(int nvec, sunrealtype c, N_Vector* Z);
SUNDIALS_EXPORT int N_VWrmsNormVectorArray_Cuda(int nvec, N_Vector* X, N_Vector* W,
                                                sunrealtype* nrm);
SUNDIALS_EXPORT int N_VWrmsNormMaskVectorArray_Cuda(int nvec, N_Vector* X, N_Vector* W, N_Vector id,
                                                    sunrealtype* nrm);
SUNDIALS_EXPORT int N_VScaleAddMultiVectorArray_Cuda(int nvec, int nsum, sunrealtype* a,
                                                     N_Vector* X, N_Vector** Y, N_Vector** Z);
SUNDIALS_EXPORT int N_VLinearCombinationVectorArray_Cuda(int nvec, int nsum, sunrealtype* c,
                                                         N_Vector** X, N_Vector* Z);
/** @} */

/** @name Filling or emptying the optional slots
 * They start empty, and clones inherit the choice. The integrators fuse their work either way.
 * @{ */
SUNDIALS_EXPORT int N_VEnableFusedOps_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombination_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMulti_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableDotProdMulti_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearSumVectorArray_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleVectorArray_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableConstVectorArray_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormVectorArray_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableWrmsNormMaskVectorArray_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableScaleAddMultiVectorArray_Cuda(N_Vector v, sunbooleantype tf);
SUNDIALS_EXPORT int N_VEnableLinearCombinationVectorArray_Cuda(N_Vector v, sunbooleantype tf);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
