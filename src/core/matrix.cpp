// The SUNMatrix handle.
#include <sundials/sundials_matrix.h>

#include "core/handle.hpp"

using gnomon::call_optional;
using gnomon::call_required;
using gnomon::coded;
using gnomon::given;
using gnomon::require;
using MatrixOps = _generic_SUNMatrix_Ops;

SUNMatrix SUNMatNewEmpty(SUNContext sunctx) {
  return gnomon::new_handle<SUNMatrix>(__func__, sunctx);
}

void SUNMatFreeEmpty(SUNMatrix A) { gnomon::free_empty(A); }

int SUNMatCopyOps(SUNMatrix A, SUNMatrix B) {
  return gnomon::copy_ops(__func__, A, B, offsetof(MatrixOps, mathermitiantransposevec));
}

SUNMatrix_ID SUNMatGetID(SUNMatrix A) {
  return call_optional<&MatrixOps::getid>(__func__, SUNMATRIX_CUSTOM, SUNMATRIX_CUSTOM, A);
}

SUNMatrix SUNMatClone(SUNMatrix A) {
  SUNMatrix clone = call_required<&MatrixOps::clone, SUNMatrix>(__func__, nullptr, A);
  if (clone != nullptr) clone->sunctx = A->sunctx;
  return clone;
}

void SUNMatDestroy(SUNMatrix A) {
  if (gnomon::implements<&MatrixOps::destroy>(A)) return A->ops->destroy(A);
  gnomon::free_with_content(A);
}

int SUNMatZero(SUNMatrix A) {
  return coded(A, call_required<&MatrixOps::zero>(__func__, SUNMAT_ILL_INPUT, A));
}

int SUNMatCopy(SUNMatrix A, SUNMatrix B) {
  return coded(A, given(__func__, B)
                      ? call_required<&MatrixOps::copy>(__func__, SUNMAT_ILL_INPUT, A, B)
                      : SUNMAT_ILL_INPUT);
}

int SUNMatScaleAdd(sunrealtype c, SUNMatrix A, SUNMatrix B) {
  return coded(A, given(__func__, B) && require<&MatrixOps::scaleadd>(__func__, A)
                      ? A->ops->scaleadd(c, A, B)
                      : SUNMAT_ILL_INPUT);
}

int SUNMatScaleAddI(sunrealtype c, SUNMatrix A) {
  return coded(
      A, require<&MatrixOps::scaleaddi>(__func__, A) ? A->ops->scaleaddi(c, A) : SUNMAT_ILL_INPUT);
}

int SUNMatMatvecSetup(SUNMatrix A) {
  return coded(
      A, call_optional<&MatrixOps::matvecsetup>(__func__, SUNMAT_ILL_INPUT, SUNMAT_SUCCESS, A));
}

int SUNMatMatvec(SUNMatrix A, N_Vector x, N_Vector y) {
  return coded(A, given(__func__, x, y)
                      ? call_required<&MatrixOps::matvec>(__func__, SUNMAT_ILL_INPUT, A, x, y)
                      : SUNMAT_ILL_INPUT);
}

int SUNMatSpace(SUNMatrix A, long* lenrw, long* leniw) {
  if (!given(__func__, lenrw, leniw)) return SUNMAT_ILL_INPUT;
  *lenrw = *leniw = 0;
  return call_optional<&MatrixOps::space>(__func__, SUNMAT_ILL_INPUT, SUNMAT_SUCCESS, A, lenrw,
                                          leniw);
}

SUNErrCode SUNMatHermitianTransposeVec(SUNMatrix A, N_Vector x, N_Vector y) {
  if (!given(__func__, A, x, y)) return SUN_ERR_ARG_CORRUPT;
  return coded(A, call_required<&MatrixOps::mathermitiantransposevec, int>(
                      __func__, SUN_ERR_NOT_IMPLEMENTED, A, x, y));
}
