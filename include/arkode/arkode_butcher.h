/** @file
 * The coefficients of a Runge-Kutta method. Calls that make a table give NULL on failure.
 */
#ifndef GNOMON_ARKODE_BUTCHER_H
#define GNOMON_ARKODE_BUTCHER_H

#include <stdio.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

struct ARKodeButcherTableMem {
  int q; /**< the order of the method */
  int p; /**< the order of the embedding; 0 if there is none */
  int stages;
  sunrealtype** A; /**< by rows */
  sunrealtype* c;  /**< the abscissae */
  sunrealtype* b;  /**< the weights */
  sunrealtype* d;  /**< the weights of the embedding, or NULL */
};
typedef struct ARKodeButcherTableMem* ARKodeButcherTable;

/** A table of zeros. */
SUNDIALS_EXPORT ARKodeButcherTable ARKodeButcherTable_Alloc(int stages, sunbooleantype embedded);
/** A table with copies of these arrays; `A` is by rows, and `d` may be NULL. */
SUNDIALS_EXPORT ARKodeButcherTable ARKodeButcherTable_Create(int s, int q, int p, sunrealtype* c,
                                                             sunrealtype* A, sunrealtype* b,
                                                             sunrealtype* d);
/** A copy, for the caller to free. */
SUNDIALS_EXPORT ARKodeButcherTable ARKodeButcherTable_Copy(ARKodeButcherTable B);
/** The integers and reals that it stores. */
SUNDIALS_EXPORT void ARKodeButcherTable_Space(ARKodeButcherTable B, sunindextype* liw,
                                              sunindextype* lrw);
/** Frees it; NULL is allowed. */
SUNDIALS_EXPORT void ARKodeButcherTable_Free(ARKodeButcherTable B);
/** Prints its coefficients. */
SUNDIALS_EXPORT void ARKodeButcherTable_Write(ARKodeButcherTable B, FILE* outfile);
/** Measures the orders, up to 10, and names the first that fails if there is a file. Returns 0 if
 * they are those that the table states, 1 if higher, -1 if lower, and -2 if the table is
 * incomplete. */
SUNDIALS_EXPORT int ARKodeButcherTable_CheckOrder(ARKodeButcherTable B, int* q, int* p,
                                                  FILE* outfile);
/** The same for an additive pair, up to order 6. Returns 0 if they are the stated ones, 1 if not,
 * and -1 if a table is incomplete. */
SUNDIALS_EXPORT int ARKodeButcherTable_CheckARKOrder(ARKodeButcherTable B1, ARKodeButcherTable B2,
                                                     int* q, int* p, FILE* outfile);

#if GNOMON_API_6_7
/** Whether the weights are the last row of A. */
SUNDIALS_EXPORT sunbooleantype ARKodeButcherTable_IsStifflyAccurate(ARKodeButcherTable B);
#endif

#ifdef __cplusplus
}
#endif

#endif
