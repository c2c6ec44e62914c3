/** @file
 * Soderlind's family of controllers, in libsundials_arkode. With e0, e1, e2 for the errors of this
 * step and the two before, and h0, h1, h2 for their sizes, the next step is
 *
 *     h0 e0^(-k1/(p+1)) e1^(-k2/(p+1)) e2^(-k3/(p+1)) (h0/h1)^k4 (h1/h2)^k5
 *
 * Until there are enough steps for that, it is h0 e0^(-1/(p+1)).
 */
#ifndef GNOMON_SUNADAPTCONTROLLER_SODERLIND_H
#define GNOMON_SUNADAPTCONTROLLER_SODERLIND_H

#include <gnomon/api6_7.h>
#include <sundials/sundials_adaptcontroller.h>

#ifdef __cplusplus
extern "C" {
#endif

struct _SUNAdaptControllerContent_Soderlind {
  sunrealtype k1;
  sunrealtype k2;
  sunrealtype k3;
  sunrealtype k4;
  sunrealtype k5;
  sunrealtype bias;
  sunrealtype ep;  /**< e1 */
  sunrealtype epp; /**< e2 */
  sunrealtype hp;  /**< h1 */
  sunrealtype hpp; /**< h2 */
  int firststeps;  /**< The earlier steps that it knows. */
  int historysize; /**< Those that it needs. */
};
typedef struct _SUNAdaptControllerContent_Soderlind* SUNAdaptControllerContent_Soderlind;

/** @name Members of the family; NULL on failure */
/** @{ */
SUNDIALS_EXPORT SUNAdaptController
SUNAdaptController_Soderlind(SUNContext sunctx); /**< As H0321. */
SUNDIALS_EXPORT SUNAdaptController
SUNAdaptController_PID(SUNContext sunctx); /**< 0.58, -0.21, 0.1 */
SUNDIALS_EXPORT SUNAdaptController SUNAdaptController_PI(SUNContext sunctx); /**< 0.8, -0.31 */
SUNDIALS_EXPORT SUNAdaptController SUNAdaptController_I(SUNContext sunctx);  /**< 1 */
SUNDIALS_EXPORT SUNAdaptController
SUNAdaptController_ExpGus(SUNContext sunctx); /**< 0.635, -0.268 */
SUNDIALS_EXPORT SUNAdaptController
SUNAdaptController_ImpGus(SUNContext sunctx); /**< 1.93, -0.95, 0, 1 */
SUNDIALS_EXPORT SUNAdaptController
SUNAdaptController_H0211(SUNContext sunctx); /**< 0.5, 0.5, 0, -0.5 */
SUNDIALS_EXPORT SUNAdaptController
SUNAdaptController_H0321(SUNContext sunctx); /**< 1.25, 0.5, -0.75, 0.25, 0.75 */
SUNDIALS_EXPORT SUNAdaptController
SUNAdaptController_H211(SUNContext sunctx); /**< 0.25, 0.25, 0, -0.25 */
SUNDIALS_EXPORT SUNAdaptController
SUNAdaptController_H312(SUNContext sunctx); /**< 1/8, 1/4, 1/8, -3/8, -1/8 */
/** @} */

/** @name Setting the gains; those that are not named become 0 */
/** @{ */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetParams_Soderlind(SUNAdaptController C,
                                                                  sunrealtype k1, sunrealtype k2,
                                                                  sunrealtype k3, sunrealtype k4,
                                                                  sunrealtype k5);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetParams_PID(SUNAdaptController C, sunrealtype k1,
                                                            sunrealtype k2, sunrealtype k3);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetParams_PI(SUNAdaptController C, sunrealtype k1,
                                                           sunrealtype k2);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetParams_I(SUNAdaptController C, sunrealtype k1);
/** @} */
/** Sets Gustafsson's gains, on the error and on its change: the family's are k1 + k2 and -k2. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetParams_ExpGus(SUNAdaptController C, sunrealtype k1,
                                                               sunrealtype k2);
/** The same with k4 = 1. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetParams_ImpGus(SUNAdaptController C, sunrealtype k1,
                                                               sunrealtype k2);

/** @name The operations of sundials_adaptcontroller.h */
/** @{ */
SUNDIALS_EXPORT SUNAdaptController_Type SUNAdaptController_GetType_Soderlind(SUNAdaptController C);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_EstimateStep_Soderlind(SUNAdaptController C,
                                                                     sunrealtype h, int p,
                                                                     sunrealtype dsm,
                                                                     sunrealtype* hnew);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_UpdateH_Soderlind(SUNAdaptController C, sunrealtype h,
                                                                sunrealtype dsm);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Reset_Soderlind(SUNAdaptController C);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetDefaults_Soderlind(SUNAdaptController C);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Write_Soderlind(SUNAdaptController C, FILE* fptr);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetErrorBias_Soderlind(SUNAdaptController C,
                                                                     sunrealtype bias);
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Space_Soderlind(SUNAdaptController C, long int* lenrw,
                                                              long int* leniw);
/** @} */

#ifdef __cplusplus
}
#endif

#endif
