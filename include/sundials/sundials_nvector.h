/** @file
 * The vector interface. Operations work element by element, and a result may be one of the inputs.
 */
#ifndef GNOMON_SUNDIALS_NVECTOR_H
#define GNOMON_SUNDIALS_NVECTOR_H

#include <stdio.h>
#include <stdlib.h>
#include <sundials/sundials_context.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  SUNDIALS_NVEC_SERIAL,
  SUNDIALS_NVEC_PARALLEL,
  SUNDIALS_NVEC_OPENMP,
  SUNDIALS_NVEC_PTHREADS,
  SUNDIALS_NVEC_PARHYP,
  SUNDIALS_NVEC_PETSC,
  SUNDIALS_NVEC_CUDA,
  SUNDIALS_NVEC_HIP,
  SUNDIALS_NVEC_SYCL,
  SUNDIALS_NVEC_RAJA,
  SUNDIALS_NVEC_KOKKOS,
  SUNDIALS_NVEC_OPENMPDEV,
  SUNDIALS_NVEC_TRILINOS,
  SUNDIALS_NVEC_MANYVECTOR,
  SUNDIALS_NVEC_MPIMANYVECTOR,
  SUNDIALS_NVEC_MPIPLUSX,
  SUNDIALS_NVEC_CUSTOM
} N_Vector_ID;

typedef struct _generic_N_Vector_Ops* N_Vector_Ops;
typedef struct _generic_N_Vector* N_Vector;
typedef N_Vector* N_Vector_S;

/** One slot for each N_V* function of the same name. The order is part of the ABI. */
struct _generic_N_Vector_Ops {
  N_Vector_ID (*nvgetvectorid)(N_Vector);
  N_Vector (*nvclone)(N_Vector);
  N_Vector (*nvcloneempty)(N_Vector);
  void (*nvdestroy)(N_Vector);
  void (*nvspace)(N_Vector, sunindextype*, sunindextype*);
  sunrealtype* (*nvgetarraypointer)(N_Vector);
  sunrealtype* (*nvgetdevicearraypointer)(N_Vector);
  void (*nvsetarraypointer)(sunrealtype*, N_Vector);
#if GNOMON_API_6
  void* (*nvgetcommunicator)(N_Vector);
#else
  SUNComm (*nvgetcommunicator)(N_Vector);
#endif
  sunindextype (*nvgetlength)(N_Vector);

  void (*nvlinearsum)(sunrealtype, N_Vector, sunrealtype, N_Vector, N_Vector);
  void (*nvconst)(sunrealtype, N_Vector);
  void (*nvprod)(N_Vector, N_Vector, N_Vector);
  void (*nvdiv)(N_Vector, N_Vector, N_Vector);
  void (*nvscale)(sunrealtype, N_Vector, N_Vector);
  void (*nvabs)(N_Vector, N_Vector);
  void (*nvinv)(N_Vector, N_Vector);
  void (*nvaddconst)(N_Vector, sunrealtype, N_Vector);
  sunrealtype (*nvdotprod)(N_Vector, N_Vector);
  sunrealtype (*nvmaxnorm)(N_Vector);
  sunrealtype (*nvwrmsnorm)(N_Vector, N_Vector);
  sunrealtype (*nvwrmsnormmask)(N_Vector, N_Vector, N_Vector);
  sunrealtype (*nvmin)(N_Vector);
  sunrealtype (*nvwl2norm)(N_Vector, N_Vector);
  sunrealtype (*nvl1norm)(N_Vector);
  void (*nvcompare)(sunrealtype, N_Vector, N_Vector);
  sunbooleantype (*nvinvtest)(N_Vector, N_Vector);
  sunbooleantype (*nvconstrmask)(N_Vector, N_Vector, N_Vector);
  sunrealtype (*nvminquotient)(N_Vector, N_Vector);

  /* Optional: an empty slot is served by the operations above. */
  int (*nvlinearcombination)(int, sunrealtype*, N_Vector*, N_Vector);
  int (*nvscaleaddmulti)(int, sunrealtype*, N_Vector, N_Vector*, N_Vector*);
  int (*nvdotprodmulti)(int, N_Vector, N_Vector*, sunrealtype*);
  int (*nvlinearsumvectorarray)(int, sunrealtype, N_Vector*, sunrealtype, N_Vector*, N_Vector*);
  int (*nvscalevectorarray)(int, sunrealtype*, N_Vector*, N_Vector*);
  int (*nvconstvectorarray)(int, sunrealtype, N_Vector*);
  int (*nvwrmsnormvectorarray)(int, N_Vector*, N_Vector*, sunrealtype*);
  int (*nvwrmsnormmaskvectorarray)(int, N_Vector*, N_Vector*, N_Vector, sunrealtype*);
  int (*nvscaleaddmultivectorarray)(int, int, sunrealtype*, N_Vector*, N_Vector**, N_Vector**);
  int (*nvlinearcombinationvectorarray)(int, int, sunrealtype*, N_Vector**, N_Vector*);

  /* Optional: reductions over this process's part. */
  sunrealtype (*nvdotprodlocal)(N_Vector, N_Vector);
  sunrealtype (*nvmaxnormlocal)(N_Vector);
  sunrealtype (*nvminlocal)(N_Vector);
  sunrealtype (*nvl1normlocal)(N_Vector);
  sunbooleantype (*nvinvtestlocal)(N_Vector, N_Vector);
  sunbooleantype (*nvconstrmasklocal)(N_Vector, N_Vector, N_Vector);
  sunrealtype (*nvminquotientlocal)(N_Vector, N_Vector);
  sunrealtype (*nvwsqrsumlocal)(N_Vector, N_Vector);
  sunrealtype (*nvwsqrsummasklocal)(N_Vector, N_Vector, N_Vector);
  int (*nvdotprodmultilocal)(int, N_Vector, N_Vector*, sunrealtype*);
  int (*nvdotprodmultiallreduce)(int, N_Vector, sunrealtype*);

  /* Optional: exchange and output. */
  int (*nvbufsize)(N_Vector, sunindextype*);
  int (*nvbufpack)(N_Vector, void*);
  int (*nvbufunpack)(N_Vector, void*);
  void (*nvprint)(N_Vector);
  void (*nvprintfile)(N_Vector, FILE*);
  sunindextype (*nvgetlocallength)(N_Vector);
};

struct _generic_N_Vector {
  void* content;
  N_Vector_Ops ops;
  SUNContext sunctx;
};

/** A vector with no content and no operations, for the caller to fill. */
SUNDIALS_EXPORT N_Vector N_VNewEmpty(SUNContext sunctx);
/** Frees what N_VNewEmpty allocated, but not the content. */
SUNDIALS_EXPORT void N_VFreeEmpty(N_Vector v);
/** Gives `v` the operations of `w`. */
SUNDIALS_EXPORT int N_VCopyOps(N_Vector w, N_Vector v);

/** Which implementation this is; SUNDIALS_NVEC_CUSTOM if it does not say. */
SUNDIALS_EXPORT N_Vector_ID N_VGetVectorID(N_Vector w);
/** A vector of the same kind and size, with unset values. */
SUNDIALS_EXPORT N_Vector N_VClone(N_Vector w);
/** A vector of the same kind and size, without storage. */
SUNDIALS_EXPORT N_Vector N_VCloneEmpty(N_Vector w);
/** Frees a vector; NULL is allowed. */
SUNDIALS_EXPORT void N_VDestroy(N_Vector v);
/** The number of reals and of integers that the vector stores. */
SUNDIALS_EXPORT void N_VSpace(N_Vector v, sunindextype* lrw, sunindextype* liw);
/** The values on the host, or NULL if they are not one array. */
SUNDIALS_EXPORT sunrealtype* N_VGetArrayPointer(N_Vector v);
/** The values on the device, or NULL. */
SUNDIALS_EXPORT sunrealtype* N_VGetDeviceArrayPointer(N_Vector v);
/** Points the vector at other storage. */
SUNDIALS_EXPORT void N_VSetArrayPointer(sunrealtype* v_data, N_Vector v);
#if GNOMON_API_6
/** A pointer to the vector's MPI communicator, or NULL. */
SUNDIALS_EXPORT void* N_VGetCommunicator(N_Vector v);
#else
#define N_VGetCommunicator GnV7_N_VGetCommunicator
#endif
/** The number of elements, over all processes. */
SUNDIALS_EXPORT sunindextype N_VGetLength(N_Vector v);
/** The number of elements on this process. */
SUNDIALS_DEPRECATED_EXPORT sunindextype N_VGetLocalLength(N_Vector v);

/** z = a x + b y */
SUNDIALS_EXPORT void N_VLinearSum(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y, N_Vector z);
/** z = c */
SUNDIALS_EXPORT void N_VConst(sunrealtype c, N_Vector z);
/** z = x y */
SUNDIALS_EXPORT void N_VProd(N_Vector x, N_Vector y, N_Vector z);
/** z = x / y */
SUNDIALS_EXPORT void N_VDiv(N_Vector x, N_Vector y, N_Vector z);
/** z = c x */
SUNDIALS_EXPORT void N_VScale(sunrealtype c, N_Vector x, N_Vector z);
/** z = |x| */
SUNDIALS_EXPORT void N_VAbs(N_Vector x, N_Vector z);
/** z = 1 / x */
SUNDIALS_EXPORT void N_VInv(N_Vector x, N_Vector z);
/** z = x + b */
SUNDIALS_EXPORT void N_VAddConst(N_Vector x, sunrealtype b, N_Vector z);
/** The sum of x y. */
SUNDIALS_EXPORT sunrealtype N_VDotProd(N_Vector x, N_Vector y);
/** The greatest |x|. */
SUNDIALS_EXPORT sunrealtype N_VMaxNorm(N_Vector x);
/** The root of the mean of (x w)^2. */
SUNDIALS_EXPORT sunrealtype N_VWrmsNorm(N_Vector x, N_Vector w);
/** N_VWrmsNorm with x taken as zero wherever `id` is not positive. */
SUNDIALS_EXPORT sunrealtype N_VWrmsNormMask(N_Vector x, N_Vector w, N_Vector id);
/** The least element. */
SUNDIALS_EXPORT sunrealtype N_VMin(N_Vector x);
/** The root of the sum of (x w)^2. */
SUNDIALS_EXPORT sunrealtype N_VWL2Norm(N_Vector x, N_Vector w);
/** The sum of |x|. */
SUNDIALS_EXPORT sunrealtype N_VL1Norm(N_Vector x);
/** z = 1 where |x| >= c, and 0 elsewhere. */
SUNDIALS_EXPORT void N_VCompare(sunrealtype c, N_Vector x, N_Vector z);
/** z = 1 / x where x is not zero; true if that is everywhere. */
SUNDIALS_EXPORT sunbooleantype N_VInvTest(N_Vector x, N_Vector z);
/** Tests x > 0, x >= 0, x <= 0, x < 0 where c is 2, 1, -1, -2. m = 1 where that fails, and 0
 * elsewhere; true if nothing fails. */
SUNDIALS_EXPORT sunbooleantype N_VConstrMask(N_Vector c, N_Vector x, N_Vector m);
/** The least num / denom over non-zero denominators, or SUN_BIG_REAL if there is none. */
SUNDIALS_EXPORT sunrealtype N_VMinQuotient(N_Vector num, N_Vector denom);

/** z = the sum of c[i] X[i]. Only X[0] may be z. */
SUNDIALS_EXPORT int N_VLinearCombination(int nvec, sunrealtype* c, N_Vector* X, N_Vector z);
/** Z[i] = a[i] x + Y[i] */
SUNDIALS_EXPORT int N_VScaleAddMulti(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y,
                                     N_Vector* Z);
/** dotprods[i] = N_VDotProd(x, Y[i]) */
SUNDIALS_EXPORT int N_VDotProdMulti(int nvec, N_Vector x, N_Vector* Y, sunrealtype* dotprods);
/** Z[i] = a X[i] + b Y[i] */
SUNDIALS_EXPORT int N_VLinearSumVectorArray(int nvec, sunrealtype a, N_Vector* X, sunrealtype b,
                                            N_Vector* Y, N_Vector* Z);
/** Z[i] = c[i] X[i] */
SUNDIALS_EXPORT int N_VScaleVectorArray(int nvec, sunrealtype* c, N_Vector* X, N_Vector* Z);
/** Z[i] = c */
SUNDIALS_EXPORT int N_VConstVectorArray(int nvec, sunrealtype c, N_Vector* Z);
/** nrm[i] = N_VWrmsNorm(X[i], W[i]) */
SUNDIALS_EXPORT int N_VWrmsNormVectorArray(int nvec, N_Vector* X, N_Vector* W, sunrealtype* nrm);
/** nrm[i] = N_VWrmsNormMask(X[i], W[i], id) */
SUNDIALS_EXPORT int N_VWrmsNormMaskVectorArray(int nvec, N_Vector* X, N_Vector* W, N_Vector id,
                                               sunrealtype* nrm);
/** Z[j][i] = a[j] X[i] + Y[j][i], for i < nvec and j < nsum. */
SUNDIALS_EXPORT int N_VScaleAddMultiVectorArray(int nvec, int nsum, sunrealtype* a, N_Vector* X,
                                                N_Vector** Y, N_Vector** Z);
/** Z[i] = the sum over j < nsum of c[j] X[j][i]. */
SUNDIALS_EXPORT int N_VLinearCombinationVectorArray(int nvec, int nsum, sunrealtype* c,
                                                    N_Vector** X, N_Vector* Z);

/** @name Reductions over this process's elements, without communication
 * The WSqrSum pair gives the sum of (x w)^2.
 * @{ */
SUNDIALS_EXPORT sunrealtype N_VDotProdLocal(N_Vector x, N_Vector y);
SUNDIALS_EXPORT sunrealtype N_VMaxNormLocal(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VMinLocal(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VL1NormLocal(N_Vector x);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumLocal(N_Vector x, N_Vector w);
SUNDIALS_EXPORT sunrealtype N_VWSqrSumMaskLocal(N_Vector x, N_Vector w, N_Vector id);
SUNDIALS_EXPORT sunbooleantype N_VInvTestLocal(N_Vector x, N_Vector z);
SUNDIALS_EXPORT sunbooleantype N_VConstrMaskLocal(N_Vector c, N_Vector x, N_Vector m);
SUNDIALS_EXPORT sunrealtype N_VMinQuotientLocal(N_Vector num, N_Vector denom);
SUNDIALS_EXPORT int N_VDotProdMultiLocal(int nvec, N_Vector x, N_Vector* Y, sunrealtype* dotprods);
/** @} */
/** Adds up local sums over all processes, in place. */
SUNDIALS_EXPORT int N_VDotProdMultiAllReduce(int nvec_total, N_Vector x, sunrealtype* sum);

/** The bytes that N_VBufPack writes. */
SUNDIALS_EXPORT int N_VBufSize(N_Vector x, sunindextype* size);
/** Copies the local values to `buf`. */
SUNDIALS_EXPORT int N_VBufPack(N_Vector x, void* buf);
/** Copies the local values from `buf`. */
SUNDIALS_EXPORT int N_VBufUnpack(N_Vector x, void* buf);

#if GNOMON_API_6
/** An array of `count` null handles. */
SUNDIALS_EXPORT N_Vector* N_VNewVectorArray(int count);
#else
#define N_VNewVectorArray GnV7_N_VNewVectorArray
#endif
/** An array of `count` results of N_VCloneEmpty. */
SUNDIALS_EXPORT N_Vector* N_VCloneEmptyVectorArray(int count, N_Vector w);
/** An array of `count` results of N_VClone. */
SUNDIALS_EXPORT N_Vector* N_VCloneVectorArray(int count, N_Vector w);
/** Frees the vectors and the array. */
SUNDIALS_EXPORT void N_VDestroyVectorArray(N_Vector* vs, int count);
/** vs[index], for callers in other languages. */
SUNDIALS_EXPORT N_Vector N_VGetVecAtIndexVectorArray(N_Vector* vs, int index);
/** vs[index] = w, for callers in other languages. */
SUNDIALS_EXPORT void N_VSetVecAtIndexVectorArray(N_Vector* vs, int index, N_Vector w);

/** Prints the values to stdout. */
SUNDIALS_EXPORT void N_VPrint(N_Vector v);
/** Prints the values to a stream. */
SUNDIALS_EXPORT void N_VPrintFile(N_Vector v, FILE* outfile);

#if GNOMON_API_7
/** N_VNewVectorArray of generation 7. */
SUNDIALS_EXPORT N_Vector* GnV7_N_VNewVectorArray(int count, SUNContext sunctx);
/** Writes the vector's communicator, which has that size, unless there is none. */
SUNDIALS_EXPORT void GnV7_CopyCommunicator(N_Vector v, void* comm, size_t size);
/** N_VGetCommunicator of generation 7: SUN_COMM_NULL if there is none. */
SUNDIALS_STATIC_INLINE SUNComm GnV7_N_VGetCommunicator(N_Vector v) {
  SUNComm comm = SUN_COMM_NULL;
  GnV7_CopyCommunicator(v, &comm, sizeof(SUNComm));
  return comm;
}
#endif

#ifdef __cplusplus
}
#endif

#endif
