/** @file
 * SplittingStep: operator splitting with a fixed step, for y' = f1 + ... + fP with a stepper for
 * each part. Calls return ARK_* flags. Those that make coefficients give NULL on failure, and the
 * caller destroys them.
 */
#ifndef GNOMON_ARKODE_SPLITTINGSTEP_H
#define GNOMON_ARKODE_SPLITTINGSTEP_H

#include <arkode/arkode.h>
#include <gnomon/api7.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The step is the sum of alpha[i] times the result of sequence i. In stage j of that, each part k
 * in turn is solved from the share beta[i][j][k] of the step to beta[i][j + 1][k]. */
struct SplittingStepCoefficientsMem {
  sunrealtype* alpha;
  sunrealtype*** beta;
  int sequential_methods;
  int stages;
  int partitions;
  int order;
};
typedef struct SplittingStepCoefficientsMem* SplittingStepCoefficients;

/** The built-in coefficients, all for two parts. */
typedef enum {
  ARKODE_SPLITTING_NONE = -1,
  ARKODE_MIN_SPLITTING_NUM = 0,
  ARKODE_SPLITTING_LIE_TROTTER_1_1_2 = ARKODE_MIN_SPLITTING_NUM,
  ARKODE_SPLITTING_STRANG_2_2_2,
  ARKODE_SPLITTING_BEST_2_2_2,
  ARKODE_SPLITTING_SUZUKI_3_3_2,
  ARKODE_SPLITTING_RUTH_3_3_2,
  ARKODE_SPLITTING_YOSHIDA_4_4_2,
  ARKODE_SPLITTING_YOSHIDA_8_6_2,
  ARKODE_MAX_SPLITTING_NUM = ARKODE_SPLITTING_YOSHIDA_8_6_2
} ARKODE_SplittingCoefficientsID;

/** Coefficients that are zero. */
SUNDIALS_EXPORT SplittingStepCoefficients SplittingStepCoefficients_Alloc(int sequential_methods,
                                                                          int stages,
                                                                          int partitions);
/** Copies of these arrays; the last index of beta runs fastest. */
SUNDIALS_EXPORT SplittingStepCoefficients
SplittingStepCoefficients_Create(int sequential_methods, int stages, int partitions, int order,
                                 sunrealtype* alpha, sunrealtype* beta);
/** Frees them and clears the handle. */
SUNDIALS_EXPORT void SplittingStepCoefficients_Destroy(SplittingStepCoefficients* coefficients);
/** A copy. */
SUNDIALS_EXPORT SplittingStepCoefficients
SplittingStepCoefficients_Copy(SplittingStepCoefficients coefficients);
/** Prints them. */
SUNDIALS_EXPORT void SplittingStepCoefficients_Write(SplittingStepCoefficients coefficients,
                                                     FILE* outfile);
/** Built-in ones. */
SUNDIALS_EXPORT SplittingStepCoefficients
SplittingStepCoefficients_LoadCoefficients(ARKODE_SplittingCoefficientsID id);
/** The same by the name of the enumerator. */
SUNDIALS_EXPORT SplittingStepCoefficients
SplittingStepCoefficients_LoadCoefficientsByName(const char* name);
/** That name, which stays the library's; NULL if there is none. */
SUNDIALS_EXPORT const char* SplittingStepCoefficients_IDToName(ARKODE_SplittingCoefficientsID id);
/** Each part in turn: order 1. */
SUNDIALS_EXPORT SplittingStepCoefficients SplittingStepCoefficients_LieTrotter(int partitions);
/** Half steps in turn, and back: order 2. */
SUNDIALS_EXPORT SplittingStepCoefficients SplittingStepCoefficients_Strang(int partitions);
/** The sum of the changes that each part makes alone: order 1. */
SUNDIALS_EXPORT SplittingStepCoefficients SplittingStepCoefficients_Parallel(int partitions);
/** The mean of both orders of the parts: order 2. */
SUNDIALS_EXPORT SplittingStepCoefficients
SplittingStepCoefficients_SymmetricParallel(int partitions);
/** Order 3. From here on, parts are also solved backwards. */
SUNDIALS_EXPORT SplittingStepCoefficients
SplittingStepCoefficients_ThirdOrderSuzuki(int partitions);
/** Any even order, by threefold compositions. */
SUNDIALS_EXPORT SplittingStepCoefficients SplittingStepCoefficients_TripleJump(int partitions,
                                                                               int order);
/** Any even order, by fivefold compositions, which stay within the step. */
SUNDIALS_EXPORT SplittingStepCoefficients SplittingStepCoefficients_SuzukiFractal(int partitions,
                                                                                  int order);

/** Creates an integrator over two or more steppers, which stay the caller's; NULL on failure. Each
 * must evolve, reset, stop at a time and take a direction. */
SUNDIALS_EXPORT void* SplittingStepCreate(SUNStepper* steppers, int partitions, sunrealtype t0,
                                          N_Vector y0, SUNContext sunctx);
/** Starts a new run of the same size. */
SUNDIALS_EXPORT int SplittingStepReInit(void* arkode_mem, SUNStepper* steppers, int partitions,
                                        sunrealtype t0, N_Vector y0);
/** Copies them. Without this, ARKodeSetOrder chooses; at first Lie and Trotter's. */
SUNDIALS_EXPORT int SplittingStepSetCoefficients(void* arkode_mem,
                                                 SplittingStepCoefficients coefficients);
/** How often that part has been solved; all for a negative number. */
SUNDIALS_EXPORT int SplittingStepGetNumEvolves(void* arkode_mem, int partition, long int* evolves);

#ifdef __cplusplus
}
#endif

#endif
