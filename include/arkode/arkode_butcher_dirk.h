/** @file
 * The built-in diagonally implicit tables. A name ends in the stages, the order of the embedding
 * and the order of the method.
 */
#ifndef GNOMON_ARKODE_BUTCHER_DIRK_H
#define GNOMON_ARKODE_BUTCHER_DIRK_H

#include <arkode/arkode_butcher.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  ARKODE_DIRK_NONE = -1,
  ARKODE_MIN_DIRK_NUM = 100,
  ARKODE_SDIRK_2_1_2 = ARKODE_MIN_DIRK_NUM,
  ARKODE_BILLINGTON_3_3_2,
  ARKODE_TRBDF2_3_3_2,
  ARKODE_KVAERNO_4_2_3,
  ARKODE_ARK324L2SA_DIRK_4_2_3,
  ARKODE_CASH_5_2_4,
  ARKODE_CASH_5_3_4,
  ARKODE_SDIRK_5_3_4,
  ARKODE_KVAERNO_5_3_4,
  ARKODE_ARK436L2SA_DIRK_6_3_4,
  ARKODE_KVAERNO_7_4_5,
  ARKODE_ARK548L2SA_DIRK_8_4_5,
  ARKODE_ARK437L2SA_DIRK_7_3_4,
  ARKODE_ARK548L2SAb_DIRK_8_4_5,
  ARKODE_ESDIRK324L2SA_4_2_3,
  ARKODE_ESDIRK325L2SA_5_2_3,
  ARKODE_ESDIRK32I5L2SA_5_2_3,
  ARKODE_ESDIRK436L2SA_6_3_4,
  ARKODE_ESDIRK43I6L2SA_6_3_4,
  ARKODE_QESDIRK436L2SA_6_3_4,
  ARKODE_ESDIRK437L2SA_7_3_4,
  ARKODE_ESDIRK547L2SA_7_4_5,
  ARKODE_ESDIRK547L2SA2_7_4_5,
#if GNOMON_API_6_7
  ARKODE_ARK2_DIRK_3_1_2,
#endif
#if GNOMON_API_7
  ARKODE_BACKWARD_EULER_1_1,
  ARKODE_IMPLICIT_MIDPOINT_1_2,
  ARKODE_IMPLICIT_TRAPEZOIDAL_2_2,
#endif
#if GNOMON_API_6 && GNOMON_SUNDIALS_MINOR == 7
  ARKODE_MAX_DIRK_NUM = ARKODE_ARK2_DIRK_3_1_2
#elif GNOMON_API_6
  ARKODE_MAX_DIRK_NUM = ARKODE_ESDIRK547L2SA2_7_4_5
#else
  ARKODE_MAX_DIRK_NUM = ARKODE_IMPLICIT_TRAPEZOIDAL_2_2
#endif
} ARKODE_DIRKTableID;

#if GNOMON_API_6
/* Deprecated names of the same numbers. */
#define SDIRK_2_1_2 100
#define BILLINGTON_3_3_2 101
#define TRBDF2_3_3_2 102
#define KVAERNO_4_2_3 103
#define ARK324L2SA_DIRK_4_2_3 104
#define CASH_5_2_4 105
#define CASH_5_3_4 106
#define SDIRK_5_3_4 107
#define KVAERNO_5_3_4 108
#define ARK436L2SA_DIRK_6_3_4 109
#define KVAERNO_7_4_5 110
#define ARK548L2SA_DIRK_8_4_5 111
#define ARK437L2SA_DIRK_7_3_4 112
#define ARK548L2SAb_DIRK_8_4_5 113
#define MIN_DIRK_NUM 100
#define MAX_DIRK_NUM 113
#endif

/** A copy for the caller to free; NULL if there is no such table. */
SUNDIALS_EXPORT ARKodeButcherTable ARKodeButcherTable_LoadDIRK(ARKODE_DIRKTableID imethod);
/** The same by the name of its constant. */
SUNDIALS_EXPORT ARKodeButcherTable ARKodeButcherTable_LoadDIRKByName(const char* imethod);

#if GNOMON_API_7
/** The name of the enumerator, which stays the library's; NULL if there is none. */
SUNDIALS_EXPORT const char* ARKodeButcherTable_DIRKIDToName(ARKODE_DIRKTableID imethod);
#endif

#ifdef __cplusplus
}
#endif

#endif
