/** @file
 * The shorter of the steps of Gustafsson's explicit and implicit controllers, in
 * libsundials_arkode.
 */
#ifndef GNOMON_SUNADAPTCONTROLLER_IMEXGUS_H
#define GNOMON_SUNADAPTCONTROLLER_IMEXGUS_H

#include <gnomon/api6_7.h>
#include <sundials/sundials_adaptcontroller.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNAdaptControllerContent_ImExGus {
  sunrealtype k1i;
  sunrealtype k2i;
  sunrealtype k1e;
  sunrealtype k2e;
  sunrealtype bias;
  sunrealtype ep; /**< The error of the step before. */
  sunrealtype hp; /**< Its size. */
  sunbooleantype firststep;
};
typedef struct _SUNAdaptControllerContent_ImExGus* SUNAdaptControllerContent_ImExGus;

/** Makes one with the gains 0.367, 0.268, 0.98 and 0.95; NULL on failure. */
SUNDIALS_EXPORT SUNAdaptController SUNAdaptController_ImExGus(SUNContext sunctx);
/** Sets the gains of both, on the error and on its change. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetParams_ImExGus(SUNAdaptController C,
                                                                sunrealtype k1e, sunrealtype k2e,
                                                                sunrealtype k1i, sunrealtype k2i);

/** @name The operations of sundials_adaptcontroller.h */
/** @{ */
SUNDIALS_EXPORT SUNAdaptController_Type SUNAdaptController_GetType_ImExGus(SUNAdaptController C);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_EstimateStep_ImExGus(SUNAdaptController C,
                                                                   sunrealtype h, int p,
                                                                   sunrealtype dsm,
                                                                   sunrealtype* hnew);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_UpdateH_ImExGus(SUNAdaptController C, sunrealtype h,
                                                              sunrealtype dsm);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Reset_ImExGus(SUNAdaptController C);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetDefaults_ImExGus(SUNAdaptController C);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Write_ImExGus(SUNAdaptController C, FILE* fptr);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetErrorBias_ImExGus(SUNAdaptController C,
                                                                   sunrealtype bias);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Space_ImExGus(SUNAdaptController C, long int* lenrw,
                                                            long int* leniw);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
