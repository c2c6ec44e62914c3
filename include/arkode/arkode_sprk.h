/** @file
 * The tables of symplectic partitioned Runge-Kutta methods. Calls that make one give NULL on
 * failure, and the caller frees it.
 */
#ifndef GNOMON_ARKODE_SPRK_H
#define GNOMON_ARKODE_SPRK_H

#include <arkode/arkode_butcher.h>
#include <gnomon/api6_7.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The built-in tables. Each name ends with the order and the number of stages. */
typedef enum {
  ARKODE_SPRK_NONE = -1,
  ARKODE_MIN_SPRK_NUM = 0,
  ARKODE_SPRK_EULER_1_1 = ARKODE_MIN_SPRK_NUM,
  ARKODE_SPRK_LEAPFROG_2_2,
  ARKODE_SPRK_PSEUDO_LEAPFROG_2_2,
  ARKODE_SPRK_RUTH_3_3,
  ARKODE_SPRK_MCLACHLAN_2_2,
  ARKODE_SPRK_MCLACHLAN_3_3,
  ARKODE_SPRK_CANDY_ROZMUS_4_4,
  ARKODE_SPRK_MCLACHLAN_4_4,
  ARKODE_SPRK_MCLACHLAN_5_6,
  ARKODE_SPRK_YOSHIDA_6_8,
  ARKODE_SPRK_SUZUKI_UMENO_8_16,
  ARKODE_SPRK_SOFRONIOU_10_36,
  ARKODE_MAX_SPRK_NUM = ARKODE_SPRK_SOFRONIOU_10_36
} ARKODE_SPRKMethodID;

/** Stage i adds h ahat[i] f1 to the state, and then h a[i] f2. */
struct ARKodeSPRKTableMem {
  int q; /**< the order */
  int stages;
  sunrealtype* a;
  sunrealtype* ahat;
};
typedef struct ARKodeSPRKTableMem* ARKodeSPRKTable;

/** A table with copies of these weights. */
SUNDIALS_EXPORT ARKodeSPRKTable ARKodeSPRKTable_Create(int s, int q, const sunrealtype* a,
                                                       const sunrealtype* ahat);
/** A table of zeros. */
SUNDIALS_EXPORT ARKodeSPRKTable ARKodeSPRKTable_Alloc(int stages);
/** A built-in table. */
SUNDIALS_EXPORT ARKodeSPRKTable ARKodeSPRKTable_Load(ARKODE_SPRKMethodID id);
/** The same by the name of its enumerator. */
SUNDIALS_EXPORT ARKodeSPRKTable ARKodeSPRKTable_LoadByName(const char* method);
/** A copy. */
SUNDIALS_EXPORT ARKodeSPRKTable ARKodeSPRKTable_Copy(ARKodeSPRKTable that_sprk_storage);
/** Prints it as two Butcher tables. */
SUNDIALS_EXPORT void ARKodeSPRKTable_Write(ARKodeSPRKTable sprk_table, FILE* outfile);
/** The integers and reals that it stores. */
SUNDIALS_EXPORT void ARKodeSPRKTable_Space(ARKodeSPRKTable sprk_storage, sunindextype* liw,
                                           sunindextype* lrw);
/** Frees it; NULL is allowed. */
SUNDIALS_EXPORT void ARKodeSPRKTable_Free(ARKodeSPRKTable sprk_storage);
/** Makes the explicit table of a, and the diagonally implicit one of ahat. Returns an ARK_* flag.
 */
SUNDIALS_EXPORT int ARKodeSPRKTable_ToButcher(ARKodeSPRKTable sprk_storage,
                                              ARKodeButcherTable* a_ptr, ARKodeButcherTable* b_ptr);

#ifdef __cplusplus
}
#endif

#endif
