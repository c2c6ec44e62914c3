/** @file
 * Controllers of the step size. An error `dsm` is a weighted norm, which is 1 at the tolerance. An
 * operation that a controller lacks does nothing.
 */
#ifndef GNOMON_SUNDIALS_ADAPTCONTROLLER_H
#define GNOMON_SUNDIALS_ADAPTCONTROLLER_H

#include <gnomon/api6_7.h>
#include <stdio.h>
#include <stdlib.h>
#include <sundials/sundials_context.h>

#ifdef __cplusplus
extern "C" {
#endif

#if GNOMON_API_6
/** @name The codes of SUNDIALS 6.7, for a program's own controller. Any but 0 is a failure. */
/** @{ */
#define SUNADAPTCONTROLLER_SUCCESS 0              /**< The call has done what it was asked to. */
#define SUNADAPTCONTROLLER_ILL_INPUT (-1001)      /**< An argument or setting is not valid. */
#define SUNADAPTCONTROLLER_MEM_FAIL (-1002)       /**< Memory has run out. */
#define SUNADAPTCONTROLLER_USER_FCN_FAIL (-1003)  /**< A function of the program's has failed. */
#define SUNADAPTCONTROLLER_OPERATION_FAIL (-1004) /**< The operation has failed. */
/** @} */
#endif

/** What it controls: nothing, the step, or the slow step and the tolerance of the fast problem. */
typedef enum {
  SUN_ADAPTCONTROLLER_NONE,
  SUN_ADAPTCONTROLLER_H,
  SUN_ADAPTCONTROLLER_MRI_H_TOL
} SUNAdaptController_Type;

typedef struct _generic_SUNAdaptController_Ops* SUNAdaptController_Ops;
typedef struct _generic_SUNAdaptController* SUNAdaptController;

/** The functions below call these. */
struct _generic_SUNAdaptController_Ops {
  SUNAdaptController_Type (*gettype)(SUNAdaptController C);
  SUNErrCode (*estimatestep)(SUNAdaptController C, sunrealtype h, int p, sunrealtype dsm,
                             sunrealtype* hnew);
  SUNErrCode (*estimatesteptol)(SUNAdaptController C, sunrealtype H, sunrealtype tolfac, int P,
                                sunrealtype DSM, sunrealtype dsm, sunrealtype* Hnew,
                                sunrealtype* tolfacnew);
  SUNErrCode (*destroy)(SUNAdaptController C);
  SUNErrCode (*reset)(SUNAdaptController C);
  SUNErrCode (*setoptions)(SUNAdaptController C, const char* id, const char* file_name, int argc,
                           char* argv[]);
  SUNErrCode (*setdefaults)(SUNAdaptController C);
  SUNErrCode (*write)(SUNAdaptController C, FILE* fptr);
  SUNErrCode (*seterrorbias)(SUNAdaptController C, sunrealtype bias);
  SUNErrCode (*updateh)(SUNAdaptController C, sunrealtype h, sunrealtype dsm);
  SUNErrCode (*updatemrihtol)(SUNAdaptController C, sunrealtype H, sunrealtype tolfac,
                              sunrealtype DSM, sunrealtype dsm);
  SUNErrCode (*space)(SUNAdaptController C, long int* lenrw, long int* leniw);
};

struct _generic_SUNAdaptController {
  void* content;
  SUNAdaptController_Ops ops;
  SUNContext sunctx;
};

/** A controller with no content and no operations, for the caller to fill. */
SUNDIALS_EXPORT SUNAdaptController SUNAdaptController_NewEmpty(SUNContext sunctx);
/** Frees such a one, but not its content. */
SUNDIALS_EXPORT void SUNAdaptController_DestroyEmpty(SUNAdaptController C);
/** Frees any controller. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Destroy(SUNAdaptController C);
/** What it controls. */
SUNDIALS_EXPORT SUNAdaptController_Type SUNAdaptController_GetType(SUNAdaptController C);
/** The step to follow one of size h, for an error estimate of order p. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_EstimateStep(SUNAdaptController C, sunrealtype h,
                                                           int p, sunrealtype dsm,
                                                           sunrealtype* hnew);
/** The next slow step and factor on the fast tolerance, from the slow and the fast error. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_EstimateStepTol(SUNAdaptController C, sunrealtype H,
                                                              sunrealtype tolfac, int P,
                                                              sunrealtype DSM, sunrealtype dsm,
                                                              sunrealtype* Hnew,
                                                              sunrealtype* tolfacnew);
/** Tells it of an accepted step. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_UpdateH(SUNAdaptController C, sunrealtype h,
                                                      sunrealtype dsm);
/** Tells it of an accepted multirate step. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_UpdateMRIHTol(SUNAdaptController C, sunrealtype H,
                                                            sunrealtype tolfac, sunrealtype DSM,
                                                            sunrealtype dsm);
/** Has it forget the steps so far. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Reset(SUNAdaptController C);
/** Applies the arguments "ID.KEY VALUES", where a NULL id is "sunadaptcontroller". The keys are
 * defaults, error_bias, write_parameters, and params_NAME for each SetParams function. There must
 * be no file. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetOptions(SUNAdaptController C, const char* id,
                                                         const char* file_name, int argc,
                                                         char* argv[]);
/** Restores the default parameters. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetDefaults(SUNAdaptController C);
/** Sets the factor on each error; 0 or less for the default: 1, or 1.5 for SUNDIALS 6.7. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_SetErrorBias(SUNAdaptController C, sunrealtype bias);
/** Prints the parameters. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Write(SUNAdaptController C, FILE* fptr);
/** The reals and integers that it stores. */
SUNDIALS_EXPORT SUNErrCode SUNAdaptController_Space(SUNAdaptController C, long int* lenrw,
                                                    long int* leniw);

#ifdef __cplusplus
}
#endif

#endif
