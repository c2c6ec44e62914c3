/** @file
 * The built-in explicit tables. A name ends in the stages, the order of the embedding and the order
 * of the method.
 */
#ifndef GNOMON_ARKODE_BUTCHER_ERK_H
#define GNOMON_ARKODE_BUTCHER_ERK_H

#include <arkode/arkode_butcher.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
  ARKODE_ERK_NONE = -1,
  ARKODE_MIN_ERK_NUM = 0,
  ARKODE_HEUN_EULER_2_1_2 = ARKODE_MIN_ERK_NUM,
  ARKODE_BOGACKI_SHAMPINE_4_2_3,
  ARKODE_ARK324L2SA_ERK_4_2_3,
  ARKODE_ZONNEVELD_5_3_4,
  ARKODE_ARK436L2SA_ERK_6_3_4,
  ARKODE_SAYFY_ABURUB_6_3_4,
  ARKODE_CASH_KARP_6_4_5,
  ARKODE_FEHLBERG_6_4_5,
  ARKODE_DORMAND_PRINCE_7_4_5,
  ARKODE_ARK548L2SA_ERK_8_4_5,
  ARKODE_VERNER_8_5_6,
  ARKODE_FEHLBERG_13_7_8,
  ARKODE_KNOTH_WOLKE_3_3,
  ARKODE_ARK437L2SA_ERK_7_3_4,
  ARKODE_ARK548L2SAb_ERK_8_4_5,
#if GNOMON_API_6_7
  ARKODE_ARK2_ERK_3_1_2,
  ARKODE_SOFRONIOU_SPALETTA_5_3_4,
  ARKODE_SHU_OSHER_3_2_3,
  ARKODE_VERNER_9_5_6,
  ARKODE_VERNER_10_6_7,
  ARKODE_VERNER_13_7_8,
  ARKODE_VERNER_16_8_9,
#endif
#if GNOMON_API_7
  ARKODE_FORWARD_EULER_1_1,
  ARKODE_RALSTON_EULER_2_1_2,
  ARKODE_EXPLICIT_MIDPOINT_EULER_2_1_2,
  ARKODE_RALSTON_3_1_2,
  ARKODE_TSITOURAS_7_4_5,
#endif
#if GNOMON_API_6 && GNOMON_SUNDIALS_MINOR == 7
  ARKODE_MAX_ERK_NUM = ARKODE_VERNER_16_8_9
#elif GNOMON_API_6
  ARKODE_MAX_ERK_NUM = ARKODE_ARK548L2SAb_ERK_8_4_5
#else
  ARKODE_MAX_ERK_NUM = ARKODE_TSITOURAS_7_4_5
#endif
} ARKODE_ERKTableID;

#if GNOMON_API_6
/* Deprecated names of the same numbers. */
#define HEUN_EULER_2_1_2 0
#define BOGACKI_SHAMPINE_4_2_3 1
#define ARK324L2SA_ERK_4_2_3 2
#define ZONNEVELD_5_3_4 3
#define ARK436L2SA_ERK_6_3_4 4
#define SAYFY_ABURUB_6_3_4 5
#define CASH_KARP_6_4_5 6
#define FEHLBERG_6_4_5 7
#define DORMAND_PRINCE_7_4_5 8
#define ARK548L2SA_ERK_8_4_5 9
#define VERNER_8_5_6 10
#define FEHLBERG_13_7_8 11
#define KNOTH_WOLKE_3_3 12
#define ARK437L2SA_ERK_7_3_4 13
#define ARK548L2SAb_ERK_8_4_5 14
#define MIN_ERK_NUM 0
#define MAX_ERK_NUM 14
#endif

/** A copy for the caller to free; NULL if there is no such table. */
SUNDIALS_EXPORT ARKodeButcherTable ARKodeButcherTable_LoadERK(ARKODE_ERKTableID emethod);
/** The same by the name of its constant. */
SUNDIALS_EXPORT ARKodeButcherTable ARKodeButcherTable_LoadERKByName(const char* emethod);

#if GNOMON_API_7
/** The name of the enumerator, which stays the library's; NULL if there is none. */
SUNDIALS_EXPORT const char* ARKodeButcherTable_ERKIDToName(ARKODE_ERKTableID emethod);
#endif

#ifdef __cplusplus
}
#endif

#endif
