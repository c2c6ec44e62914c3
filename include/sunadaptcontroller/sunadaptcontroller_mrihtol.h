/** @file
 * Controls a multirate method's slow step and the relative tolerance of its fast problem, each by a
 * controller of steps. It is in libsundials_arkode.
 */
#ifndef GNOMON_SUNADAPTCONTROLLER_MRIHTOL_H
#define GNOMON_SUNADAPTCONTROLLER_MRIHTOL_H

#include <gnomon/api7.h>
#include <sundials/sundials_adaptcontroller.h>

#ifdef __cplusplus
extern "C" {
#endif

struct SUNAdaptControllerContent_MRIHTol_ {
  SUNAdaptController HControl;
  SUNAdaptController TolControl;
  sunrealtype inner_max_relch;
  sunrealtype inner_min_tolfac;
  sunrealtype inner_max_tolfac;
};
typedef struct SUNAdaptControllerContent_MRIHTol_* SUNAdaptControllerContent_MRIHTol;

/** Makes one from two controllers, which stay the caller's; NULL on failure. */
SUNDIALS_EXPORT SUNAdaptController SUNAdaptController_MRIHTol(SUNAdaptController HControl,
                                                              SUNAdaptController TolControl,
                                                              SUNContext sunctx);
/** Sets the most that the factor on the tolerance changes by in a step (20), and its range (1e-5 to
 * 1). A value that cannot be meant selects the default. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetParams_MRIHTol(SUNAdaptController C,
                                                                sunrealtype inner_max_relch,
                                                                sunrealtype inner_min_tolfac,
                                                                sunrealtype inner_max_tolfac);
/** The controller of the step. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_GetSlowController_MRIHTol(SUNAdaptController C,
                                                                        SUNAdaptController* Cslow);
/** The controller of the tolerance. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_GetFastController_MRIHTol(SUNAdaptController C,
                                                                        SUNAdaptController* Cfast);

/** @name The operations of sundials_adaptcontroller.h */
/** @{ */
SUNDIALS_EXPORT SUNAdaptController_Type SUNAdaptController_GetType_MRIHTol(SUNAdaptController C);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_EstimateStepTol_MRIHTol(
    SUNAdaptController C, sunrealtype H, sunrealtype tolfac, int P, sunrealtype DSM,
    sunrealtype dsm, sunrealtype* Hnew, sunrealtype* tolfacnew);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_UpdateMRIHTol_MRIHTol(
    SUNAdaptController C, sunrealtype H, sunrealtype tolfac, sunrealtype DSM, sunrealtype dsm);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Reset_MRIHTol(SUNAdaptController C);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetDefaults_MRIHTol(SUNAdaptController C);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Write_MRIHTol(SUNAdaptController C, FILE* fptr);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetErrorBias_MRIHTol(SUNAdaptController C,
                                                                   sunrealtype bias);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Space_MRIHTol(SUNAdaptController C, long int* lenrw,
                                                            long int* leniw);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
