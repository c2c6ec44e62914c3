/** @file
 * The matrix interface.
 */
#ifndef GNOMON_SUNDIALS_MATRIX_H
#define GNOMON_SUNDIALS_MATRIX_H

#include <sundials/sundials_context.h>
#include <sundials/sundials_nvector.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

#if GNOMON_API_6
#define SUNMAT_SUCCESS 0                    /**< The call has done what it was asked to. */
#define SUNMAT_ILL_INPUT (-701)             /**< An argument or setting is not valid. */
#define SUNMAT_MEM_FAIL (-702)              /**< Memory has run out. */
#define SUNMAT_OPERATION_FAIL (-703)        /**< The operation has failed. */
#define SUNMAT_MATVEC_SETUP_REQUIRED (-704) /**< SUNMatMatvecSetup must come first. */
#endif

typedef enum {
  SUNMATRIX_DENSE,
  SUNMATRIX_MAGMADENSE,
  SUNMATRIX_ONEMKLDENSE,
  SUNMATRIX_BAND,
  SUNMATRIX_SPARSE,
  SUNMATRIX_SLUNRLOC,
  SUNMATRIX_CUSPARSE,
  SUNMATRIX_GINKGO,
  SUNMATRIX_KOKKOSDENSE,
  SUNMATRIX_CUSTOM
#if GNOMON_API_7
  ,
  SUNMATRIX_GINKGOBATCH
#endif
} SUNMatrix_ID;

typedef struct _generic_SUNMatrix_Ops* SUNMatrix_Ops;
typedef struct _generic_SUNMatrix* SUNMatrix;

/** One slot for each SUNMat* function of the same name. The order is part of the ABI. */
struct _generic_SUNMatrix_Ops {
  SUNMatrix_ID (*getid)(SUNMatrix);
  SUNMatrix (*clone)(SUNMatrix);
  void (*destroy)(SUNMatrix);
  int (*zero)(SUNMatrix);
  int (*copy)(SUNMatrix, SUNMatrix);
  int (*scaleadd)(sunrealtype, SUNMatrix, SUNMatrix);
  int (*scaleaddi)(sunrealtype, SUNMatrix);
  int (*matvecsetup)(SUNMatrix);
  int (*matvec)(SUNMatrix, N_Vector, N_Vector);
  int (*space)(SUNMatrix, long int*, long int*);
#if GNOMON_API_6_7
  int (*mathermitiantransposevec)(SUNMatrix, N_Vector, N_Vector);
#endif
};

struct _generic_SUNMatrix {
  void* content;
  SUNMatrix_Ops ops;
  SUNContext sunctx;
};

/** A matrix with no content and no operations, for the caller to fill. */
SUNDIALS_EXPORT SUNMatrix SUNMatNewEmpty(SUNContext sunctx);
/** Frees what SUNMatNewEmpty allocated, but not the content. */
SUNDIALS_EXPORT void SUNMatFreeEmpty(SUNMatrix A);
/** Gives B the operations of A. */
SUNDIALS_EXPORT int SUNMatCopyOps(SUNMatrix A, SUNMatrix B);
/** Which implementation this is; SUNMATRIX_CUSTOM if it does not say. */
SUNDIALS_EXPORT SUNMatrix_ID SUNMatGetID(SUNMatrix A);
/** A matrix of the same kind and shape; the values are not copied. */
SUNDIALS_EXPORT SUNMatrix SUNMatClone(SUNMatrix A);
/** Frees a matrix; NULL is allowed. */
SUNDIALS_EXPORT void SUNMatDestroy(SUNMatrix A);
/** A = 0 */
SUNDIALS_EXPORT int SUNMatZero(SUNMatrix A);
/** B = A */
SUNDIALS_EXPORT int SUNMatCopy(SUNMatrix A, SUNMatrix B);
/** A = c A + B */
SUNDIALS_EXPORT int SUNMatScaleAdd(sunrealtype c, SUNMatrix A, SUNMatrix B);
/** A = c A + I */
SUNDIALS_EXPORT int SUNMatScaleAddI(sunrealtype c, SUNMatrix A);
/** Prepares for products, where the implementation needs that. */
SUNDIALS_EXPORT int SUNMatMatvecSetup(SUNMatrix A);
/** y = A x, for distinct x and y. */
SUNDIALS_EXPORT int SUNMatMatvec(SUNMatrix A, N_Vector x, N_Vector y);
/** The number of reals and of integers that the matrix stores. */
SUNDIALS_EXPORT int SUNMatSpace(SUNMatrix A, long int* lenrw, long int* leniw);

#if GNOMON_API_7
/** y = A^T x */
SUNDIALS_EXPORT SUNErrCode SUNMatHermitianTransposeVec(SUNMatrix A, N_Vector x, N_Vector y);
#endif

#ifdef __cplusplus
}
#endif

#endif
