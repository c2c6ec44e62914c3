/** @file
 * Tools for every integrator: options at run time, events, monitors and checks. They are in each
 * integrator's library.
 *
 * `integrator` is what CVodeCreate, ARKStepCreate or any of their kin has returned; CVODE's and
 * IDA's must have been initialised. Calls return GN_SUCCESS or a negative flag, and report through
 * the integrator's error handler. Callbacks receive the integrator's user data, unless they have
 * data of their own.
 */
#ifndef GNOMON_TOOLBOX_H
#define GNOMON_TOOLBOX_H

#include <stdio.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_nvector.h>

#ifdef __cplusplus
extern "C" {
#endif

/** @name Flags */
/** @{ */
#define GN_SUCCESS 0              /**< The call has done what it was asked to. */
#define GN_FUNC_FAIL (-8)         /**< f or the Jacobian has failed. */
#define GN_MEM_FAIL (-20)         /**< Memory has run out. */
#define GN_MEM_NULL (-21)         /**< The handle is NULL. */
#define GN_ILL_INPUT (-22)        /**< An argument or setting is not valid. */
#define GN_WALL_CLOCK_LIMIT (-70) /**< From a solve: its time is up. */
#define GN_EVENT_FAIL (-71)       /**< From a solve: a handler has failed, or events pile up. */
#define GN_FILE_FAIL (-72)        /**< A file cannot be opened or written. */
/** @} */

/** @name What a handler returns, unless it fails with a negative value */
/** @{ */
#define GN_EVENT_RESTART 0   /**< y or f may have changed: start afresh from here. */
#define GN_EVENT_UNCHANGED 1 /**< Neither has: go on as if nothing had happened. */
#define GN_EVENT_STOP 2      /**< As GN_EVENT_RESTART, but first return as from a root. */
/** @} */

/** Fills in the functions whose zeros are the events. Anything but 0 ends the solve. */
typedef int (*GnEventFn)(sunrealtype t, N_Vector y, sunrealtype* g, void* user_data);
/** Is called at an event, and may change y. For each function, `crossings` has 1 if it has risen
 * through zero, -1 if it has fallen, and else 0. */
typedef int (*GnEventHandlerFn)(sunrealtype t, N_Vector y, const int* crossings, void* user_data);
/** Is called at the discontinuity with that place in the list, and may change y. The integrator
 * starts afresh unless the result is negative. */
typedef int (*GnDiscontinuityFn)(sunrealtype t, N_Vector y, int index, void* user_data);

/** A step that has been accepted, or a start. Later releases may add members at the end. */
typedef struct {
  sunrealtype t;        /**< Where it ends. */
  sunrealtype h;        /**< Its size; 0 for a start or a restart. */
  long int steps;       /**< The counts so far. */
  long int rejections;  /**< The attempts that have failed, for any reason. */
  long int evaluations; /**< Of the right-hand side or its parts, those for differences included. */
  int order;            /**< Of the method in this step. */
} GnStepInfo;

/** Is shown each step, with a copy of the state. It must not change the integrator. */
typedef void (*GnMonitorFn)(const GnStepInfo* step, N_Vector y, void* monitor_data);

/** Applies options such as "rtol=1e-8 report=run.html". If one is not valid, none is applied, and
 * the message names the nearest that is. One that contradicts another setting, or names a file that
 * cannot be opened, leaves those before it applied. The variable GNOMON_OPTIONS is applied in the
 * same way when an integrator is first asked to solve, so it overrides the program's settings until
 * then. */
SUNDIALS_EXPORT int GnSetFromOptions(void* integrator, const char* options);
/** Lists the options that this integrator takes. */
SUNDIALS_EXPORT int GnPrintOptions(void* integrator, FILE* file);
/** Describes the integrator as it is configured. */
SUNDIALS_EXPORT int GnView(void* integrator, FILE* file);

/** Says where df/dy may be non-zero, by the entries of a sparse matrix; their values do not matter.
 * It serves the differences for a linear solver with a sparse matrix and no Jacobian function.
 * Without it, or after NULL, the pattern is detected. Call it after attaching that solver. */
SUNDIALS_EXPORT int GnSetJacobianPattern(void* integrator, SUNMatrix pattern);
/** The entries of that pattern, with the diagonal, and the evaluations of f that one Jacobian
 * takes. Both are 0 until there is a pattern. */
SUNDIALS_EXPORT int GnGetJacobianColours(void* integrator, sunindextype* entries,
                                         sunindextype* colours);
/** Compares the Jacobian function, or the Jacobian-times function or the pattern if that is what
 * there is, with differences of f at (t, y). Gives the number of wrong entries, and names the worst
 * in a warning; `file`, unless NULL, gets all. y must be one array. It takes three evaluations for
 * each component. A term that vanishes at y goes unseen, so choose a y without zeros. */
SUNDIALS_EXPORT int GnCheckJacobian(void* integrator, sunrealtype t, N_Vector y, FILE* file,
                                    long int* wrong);
/** The eigenvalue of df/dy of greatest magnitude, at the end of the last step, to a few percent. Of
 * a complex pair it is the one with a positive imaginary part. The vector needs N_VDotProd. */
SUNDIALS_EXPORT int GnEstimateDominantEigenvalue(void* integrator, sunrealtype* real,
                                                 sunrealtype* imaginary);

/** Watches `count` functions in place of any root functions, as events in both directions that do
 * not end the call. They are sampled within the steps, so several crossings in one step are found,
 * as is one that a jump of y or of t makes. The handler may be NULL. The integrator's GetRootInfo
 * gives the last crossings. */
SUNDIALS_EXPORT int GnSetEvents(void* integrator, int count, GnEventFn g, GnEventHandlerFn handler);
/** Makes one of them count only when rising (1), only when falling (-1), or both ways (0). It is
 * located until |g| is within the tolerance; 0 locates it to round-off. A terminal event makes the
 * call return as from a root, after the handler. */
SUNDIALS_EXPORT int GnSetEventOptions(void* integrator, int index, int direction,
                                      sunrealtype tolerance, sunbooleantype terminal);
/** Sets the times, in rising order, at which f or y jumps; they are copied. Steps end just before
 * each and start afresh just after it, so f never sees the time itself. The output at such a time
 * is the state after the handler, which may be NULL, with the algebraic equations solved again; if
 * it is also the stop time, they are solved at the time itself. One at the initial time is passed
 * over. */
SUNDIALS_EXPORT int GnSetDiscontinuities(void* integrator, int count, const sunrealtype* times,
                                         GnDiscontinuityFn handler);
/** From that many seconds after this call, a solve returns GN_WALL_CLOCK_LIMIT with the last
 * accepted state, until there is a new limit; 0 for none. All ranks stop at the same step. */
SUNDIALS_EXPORT int GnSetWallClockLimit(void* integrator, sunrealtype seconds);

/** Names a component of this process, for the files of the monitors. The text is UTF-8, and is
 * copied.
 */
SUNDIALS_EXPORT int GnSetVariableName(void* integrator, sunindextype index, const char* name);
/** Adds a monitor of the program's. */
SUNDIALS_EXPORT int GnAddMonitor(void* integrator, GnMonitorFn monitor, void* monitor_data);
/** Adds a line on the run's progress, that often. */
SUNDIALS_EXPORT int GnAddProgressMonitor(void* integrator, FILE* file, sunrealtype seconds);
/** Adds a CSV file with the members of GnStepInfo for each step. A path may be "stdout" or
 * "stderr". */
SUNDIALS_EXPORT int GnAddStepHistory(void* integrator, const char* path);
/** Adds a CSV file with t and this process's components for each step. */
SUNDIALS_EXPORT int GnAddSolutionHistory(void* integrator, const char* path);
/** Adds a CSV file with t, h and the dominant eigenvalue, after every so many steps. */
SUNDIALS_EXPORT int GnAddEigenvalueHistory(void* integrator, const char* path, long int steps);
/** Adds an HTML report, with plots of the run and the split of its time. It is brought up to date
 * as calls return, and is complete once the monitors are cleared or the integrator is freed. */
SUNDIALS_EXPORT int GnAddReport(void* integrator, const char* path);
/** Completes and removes all monitors. Gives GN_FILE_FAIL if a file could not be written. */
SUNDIALS_EXPORT int GnClearMonitors(void* integrator);

#ifdef __cplusplus
}
#endif

#endif
