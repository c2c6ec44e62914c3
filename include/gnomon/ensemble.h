/** @file
 * Ensembles: many small systems y' = f(t, y, p) with the same f, each with its own state and
 * parameters. Link with libgnomon_ensemble.
 *
 * Members run side by side in SIMD lanes and on OpenMP threads. Each has its own time, step, error
 * control and status, and its result is the same whatever its lane, its neighbours and the number
 * of threads. Calls return one of the GN_ENSEMBLE_* flags.
 *
 * Callbacks are called from several threads at once. They must not call the ensemble, throw or
 * longjmp, and what they give for a member must depend on that member's arguments alone.
 */
#ifndef GNOMON_ENSEMBLE_H
#define GNOMON_ENSEMBLE_H

#include <sundials/sundials_context.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The members in a block. */
#define GN_ENSEMBLE_LANES 8

/** @name Methods */
/** @{ */
#define GN_ENSEMBLE_RODAS5P 1   /**< Stiff: a Rosenbrock method of order 5. The usual choice. */
#define GN_ENSEMBLE_RODAS4 2    /**< Stiff, of order 4. */
#define GN_ENSEMBLE_RODAS3 3    /**< Stiff, of order 3: for loose tolerances and short intervals. */
#define GN_ENSEMBLE_CASH_KARP 4 /**< Non-stiff: an explicit Runge-Kutta method of order 5. */
/** @} */

/** @name Layouts of the states, the parameters and each output */
/** @{ */
#define GN_ENSEMBLE_BY_MEMBER 0    /**< Component i of member m is y[m * states + i]. */
#define GN_ENSEMBLE_BY_COMPONENT 1 /**< It is y[i * members + m]. */
/** @} */

/** @name Starts */
/** @{ */
#define GN_ENSEMBLE_COLD 0   /**< At t0, with a first step that is estimated or set. */
#define GN_ENSEMBLE_WARM 1   /**< At t0, with the h of the member's record unless that is 0. */
#define GN_ENSEMBLE_RESUME 2 /**< The same at the t of its record. */
/** @} */

/** @name Flags of calls and statuses of members */
/** @{ */
#define GN_ENSEMBLE_SUCCESS 0              /**< The call has done what it was asked to. */
#define GN_ENSEMBLE_TOO_MUCH_WORK (-1)     /**< It has reached the step limit. */
#define GN_ENSEMBLE_ERR_FAILURE (-3)       /**< No step passes the error test. */
#define GN_ENSEMBLE_JACFUNC_FAIL (-6)      /**< The Jacobian has given a negative flag. */
#define GN_ENSEMBLE_RHSFUNC_FAIL (-8)      /**< f has given a negative flag. */
#define GN_ENSEMBLE_FIRST_RHSFUNC_ERR (-9) /**< f has given a positive flag at the start. */
#define GN_ENSEMBLE_REPTD_FUNC_ERR (-10)   /**< A callback gives positive flags at any step size. */
#define GN_ENSEMBLE_MEM_FAIL (-20)         /**< Memory has run out. */
#define GN_ENSEMBLE_MEM_NULL (-21)         /**< The handle is NULL. */
#define GN_ENSEMBLE_ILL_INPUT (-22)        /**< Of a member: its state or record is not valid. */
#define GN_ENSEMBLE_NOT_FINITE (-60)       /**< NaN or infinity arises at every step size. */
#define GN_ENSEMBLE_CANCELLED (-61)        /**< The progress callback has ended the solve. */
#define GN_ENSEMBLE_MEMBERS_FAILED (-62)   /**< Of a solve: the other members have their results. */
/** @} */

/** The settings and work space for members of one size. */
typedef struct GnEnsembleMem* GnEnsemble;

/** How one member has fared in the last solve. */
typedef struct {
  sunrealtype t;  /**< The time of its state. */
  sunrealtype h;  /**< The size of the step that it would take next. */
  long int steps; /**< Those accepted. */
  long int
      rejections; /**< The other attempts. A stiff method has one J and one LU in each attempt. */
  long int evaluations; /**< Of f, those for differences included. */
  int status;           /**< GN_ENSEMBLE_SUCCESS, or why it has stopped. */
  int component;        /**< The one most to blame for a failure, or -1. */
} GnEnsembleRecord;

/** Computes f, or the Jacobian, for a block of members.
 *
 * Value i of the member in lane l is at [i * GN_ENSEMBLE_LANES + l] in y, p and out, which start on
 * multiples of 64 bytes. `members`, t and `flags` have one element for each lane. The flags arrive
 * as 0; a positive one asks for a shorter step, and a negative one ends that member. Lanes without
 * a member repeat another lane.
 */
typedef void (*GnEnsembleBlockFn)(const sunindextype* members, const sunrealtype* t,
                                  const sunrealtype* y, const sunrealtype* p, sunrealtype* out,
                                  int* flags, void* user_data);
/** The same for one member, in plain arrays. Returns its flag. */
typedef int (*GnEnsembleMemberFn)(sunindextype member, sunrealtype t, const sunrealtype* y,
                                  const sunrealtype* p, sunrealtype* out, void* user_data);
/** Is told how many members have ended, on the thread that called the solve. Anything but 0 cancels
 * the rest. */
typedef int (*GnEnsembleProgressFn)(sunindextype done, sunindextype members, void* user_data);
/** Receives a message in place of stderr, on the thread that made the call. */
typedef void (*GnEnsembleErrHandlerFn)(int flag, const char* module, const char* function,
                                       char* message, void* handler_data);

/** Makes an ensemble whose members have 1 to 32768 states, and that many parameters. NULL on
 * failure.
 */
SUNDIALS_EXPORT GnEnsemble GnEnsembleCreate(int method, sunindextype states,
                                            sunindextype parameters, SUNContext context);
/** Frees it, and makes the handle NULL. */
SUNDIALS_EXPORT void GnEnsembleFree(GnEnsemble* ensemble);

/** Sets f for a block, which is the fast way. */
SUNDIALS_EXPORT int GnEnsembleSetBlockRhs(GnEnsemble ensemble, GnEnsembleBlockFn f);
/** Sets f for one member instead. */
SUNDIALS_EXPORT int GnEnsembleSetMemberRhs(GnEnsemble ensemble, GnEnsembleMemberFn f);
/** Sets df/dy for a block; NULL selects differences. `out` arrives zeroed. df[i]/dy[j] is its value
 * j * states + i; with a pattern, the values are the pattern's entries in their order. */
SUNDIALS_EXPORT int GnEnsembleSetBlockJacobian(GnEnsemble ensemble, GnEnsembleBlockFn jacobian);
/** Sets it for one member instead. */
SUNDIALS_EXPORT int GnEnsembleSetMemberJacobian(GnEnsemble ensemble, GnEnsembleMemberFn jacobian);
/** Says where df/dy may be non-zero: in column j, in the rows from rows[starts[j]] to before
 * rows[starts[j + 1]]. This selects the sparse LU, and differences by groups of columns. Both
 * arrays are copied; a NULL `starts` goes back to the dense LU. */
SUNDIALS_EXPORT int GnEnsembleSetPattern(GnEnsemble ensemble, const sunindextype* starts,
                                         const sunindextype* rows);
/** Promises that f does not depend on t, which saves a stiff method one evaluation in each step. */
SUNDIALS_EXPORT int GnEnsembleSetAutonomous(GnEnsemble ensemble, sunbooleantype autonomous);
/** Sets the last argument of f, the Jacobian and the progress callback. */
SUNDIALS_EXPORT int GnEnsembleSetUserData(GnEnsemble ensemble, void* user_data);
/** Sets the receiver of messages; NULL selects stderr. */
SUNDIALS_EXPORT int GnEnsembleSetErrHandlerFn(GnEnsemble ensemble, GnEnsembleErrHandlerFn handler,
                                              void* handler_data);

/** Holds each step's error to relative |y| + absolute, in the mean over the components (1e-6,
 * 1e-9).
 */
SUNDIALS_EXPORT int GnEnsembleSStolerances(GnEnsemble ensemble, sunrealtype relative,
                                           sunrealtype absolute);
/** The same with an absolute tolerance for each component. They are copied. */
SUNDIALS_EXPORT int GnEnsembleSVtolerances(GnEnsemble ensemble, sunrealtype relative,
                                           const sunrealtype* absolute);
/** Keeps the components with a non-zero mark from being negative; NULL marks none. A value that is
 * within its tolerance below 0, after a step or at the start, becomes 0. A step that goes further
 * is rejected. The points within a step may be negative. */
SUNDIALS_EXPORT int GnEnsembleSetNonNegative(GnEnsemble ensemble, const int* marks);
/** The attempts that a member may make in one solve: 0 for the default of 100000, negative for no
 * limit. */
SUNDIALS_EXPORT int GnEnsembleSetMaxNumSteps(GnEnsemble ensemble, long int count);
/** The size of the first step of a cold start; 0 has it estimated. */
SUNDIALS_EXPORT int GnEnsembleSetInitStep(GnEnsemble ensemble, sunrealtype h);
/** The greatest size of a step; 0 for no limit. */
SUNDIALS_EXPORT int GnEnsembleSetMaxStep(GnEnsemble ensemble, sunrealtype h);
/** Chooses one of the layouts (GN_ENSEMBLE_BY_MEMBER). */
SUNDIALS_EXPORT int GnEnsembleSetLayout(GnEnsemble ensemble, int layout);
/** Chooses one of the starts (GN_ENSEMBLE_COLD). The others need records. */
SUNDIALS_EXPORT int GnEnsembleSetStart(GnEnsemble ensemble, int start);
/** The most threads that a solve uses; 0 for OpenMP's number. Without OpenMP it uses one. */
SUNDIALS_EXPORT int GnEnsembleSetNumThreads(GnEnsemble ensemble, int count);
/** Has `progress` called about that often, and once at the end; NULL switches it off. */
SUNDIALS_EXPORT int GnEnsembleSetProgressFn(GnEnsemble ensemble, GnEnsembleProgressFn progress,
                                            sunrealtype seconds);

/** Takes every member from t0 to `tend`, in place. No step passes `tend`.
 *
 * A member that fails or is cancelled keeps its last good state. `records` has an element for each
 * member, or is NULL; p may be NULL if there are no parameters. The message names the first member
 * that has failed, and why.
 */
SUNDIALS_EXPORT int GnEnsembleSolve(GnEnsemble ensemble, sunindextype members, sunrealtype t0,
                                    sunrealtype tend, sunrealtype* y, const sunrealtype* p,
                                    GnEnsembleRecord* records);
/** The same through `count` times in order, at each of which a step ends. The states at times[k] go
 * to outputs + k * members * states, laid out as y is. Those that a member does not reach become
 * NaN, and those before its start stay as they are. */
SUNDIALS_EXPORT int GnEnsembleSolveAt(GnEnsemble ensemble, sunindextype members, sunrealtype t0,
                                      sunindextype count, const sunrealtype* times, sunrealtype* y,
                                      const sunrealtype* p, sunrealtype* outputs,
                                      GnEnsembleRecord* records);

/** The name of a flag, for the caller to free. */
SUNDIALS_EXPORT char* GnEnsembleGetReturnFlagName(long int flag);

#ifdef __cplusplus
}
#endif

#endif
