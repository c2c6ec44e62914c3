/** @file
 * Callbacks and building blocks of the iterative solvers.
 */
#ifndef GNOMON_SUNDIALS_ITERATIVE_H
#define GNOMON_SUNDIALS_ITERATIVE_H

#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The sides on which a preconditioner is applied. */
enum { SUN_PREC_NONE, SUN_PREC_LEFT, SUN_PREC_RIGHT, SUN_PREC_BOTH };
/** The variants of Gram-Schmidt orthogonalisation. */
enum { SUN_MODIFIED_GS = 1, SUN_CLASSICAL_GS = 2 };

/* Callbacks return 0, a positive value for a recoverable failure, or a negative one to stop. */

/** z = A v */
typedef int (*SUNATimesFn)(void* A_data, N_Vector v, N_Vector z);
/** Prepares the preconditioner P. */
typedef int (*SUNPSetupFn)(void* P_data);
/** Solves P z = r to within `tol`; `lr` is SUN_PREC_LEFT or SUN_PREC_RIGHT. */
typedef int (*SUNPSolveFn)(void* P_data, N_Vector r, N_Vector z, sunrealtype tol, int lr);
/** The type of the SUNQRAdd_* functions. */
typedef int (*SUNQRAddFn)(N_Vector* Q, sunrealtype* R, N_Vector f, int m, int mMax, void* QR_data);

/** Makes v[k] orthogonal to the `p` unit vectors before it, without normalising it. The coefficient
 * of v[i] goes to h[i][k-1], and the length that remains to `new_vk_norm`. */
SUNDIALS_EXPORT int SUNModifiedGS(N_Vector* v, sunrealtype** h, int k, int p,
                                  sunrealtype* new_vk_norm);
/** As SUNModifiedGS with fewer reductions. `stemp` and `vtemp` are k+1 entries of scratch. */
SUNDIALS_EXPORT int SUNClassicalGS(N_Vector* v, sunrealtype** h, int k, int p,
                                   sunrealtype* new_vk_norm, sunrealtype* stemp, N_Vector* vtemp);
/** Reduces the (n+1) x n Hessenberg matrix h[row][column] to a triangle by rotations [c -s; s c],
 * stored as n pairs (c, s) in q. With `job` non-zero only the last column is new. Returns 0, or the
 * number (from 1) of a zero on the diagonal. */
SUNDIALS_EXPORT int SUNQRfact(int n, sunrealtype** h, sunrealtype* q, int job);
/** Overwrites b (n+1 entries) with the least-squares solution, from SUNQRfact's result; returns as
 * that does. */
SUNDIALS_EXPORT int SUNQRsol(int n, sunrealtype** h, sunrealtype* q, sunrealtype* b);

/** @name Appending the column `df` to a QR factorisation of m columns
 * R is stored by columns of length mMax. `QRdata` points to scratch laid out as `struct { N_Vector
 * vtemp, vtemp2; sunrealtype* temp_array; }`, with mMax * mMax reals in the array. The variants:
 * modified Gram-Schmidt; its inverse compact WY form, which keeps its triangle in `temp_array`
 * between calls; classical Gram-Schmidt done twice; the same with the second pass put off until the
 * next call. The `_SB` forms give the same results as their namesakes.
 * @{ */
SUNDIALS_EXPORT int SUNQRAdd_MGS(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax,
                                 void* QRdata);
SUNDIALS_EXPORT int SUNQRAdd_ICWY(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax,
                                  void* QRdata);
SUNDIALS_EXPORT int SUNQRAdd_ICWY_SB(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax,
                                     void* QRdata);
SUNDIALS_EXPORT int SUNQRAdd_CGS2(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax,
                                  void* QRdata);
SUNDIALS_EXPORT int SUNQRAdd_DCGS2(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax,
                                   void* QRdata);
SUNDIALS_EXPORT int SUNQRAdd_DCGS2_SB(N_Vector* Q, sunrealtype* R, N_Vector df, int m, int mMax,
                                      void* QRdata);
/** @} */

#if GNOMON_API_6
/* Older spellings. */
enum { PREC_NONE, PREC_LEFT, PREC_RIGHT, PREC_BOTH };
enum { MODIFIED_GS = 1, CLASSICAL_GS = 2 };
typedef SUNATimesFn ATimesFn;
typedef SUNPSetupFn PSetupFn;
typedef SUNPSolveFn PSolveFn;
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNModifiedGS instead")
int ModifiedGS(N_Vector* v, sunrealtype** h, int k, int p, sunrealtype* new_vk_norm);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNClassicalGS instead")
int ClassicalGS(N_Vector* v, sunrealtype** h, int k, int p, sunrealtype* new_vk_norm,
                sunrealtype* stemp, N_Vector* vtemp);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNQRfact instead")
int QRfact(int n, sunrealtype** h, sunrealtype* q, int job);
SUNDIALS_DEPRECATED_EXPORT_MSG("use SUNQRsol instead")
int QRsol(int n, sunrealtype** h, sunrealtype* q, sunrealtype* b);
#endif

#ifdef __cplusplus
}
#endif

#endif
