/** @file
 * Small helpers for real numbers.
 */
#ifndef GNOMON_SUNDIALS_MATH_H
#define GNOMON_SUNDIALS_MATH_H

#include <math.h>
#include <sundials/sundials_types.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef SUNMIN
#define SUNMIN(A, B) ((A) < (B) ? (A) : (B))
#endif
#ifndef SUNMAX
#define SUNMAX(A, B) ((A) > (B) ? (A) : (B))
#endif
#ifndef SUNSQR
#define SUNSQR(A) ((A) * (A))
#endif
#ifndef SUNRsqrt
/** The square root, or zero for a negative argument. */
#define SUNRsqrt(x) ((x) <= 0.0 ? 0.0 : sqrt(x))
#endif
#ifndef SUNRabs
#define SUNRabs(x) (fabs(x))
#endif
#ifndef SUNRexp
#define SUNRexp(x) (exp(x))
#endif
#ifndef SUNRceil
#define SUNRceil(x) (ceil(x))
#endif

/** `base` to a whole power of either sign. */
SUNDIALS_EXPORT sunrealtype SUNRpowerI(sunrealtype base, int exponent);
#if GNOMON_API_6
/** `base` to a real power, or zero unless `base` is positive. */
SUNDIALS_EXPORT sunrealtype SUNRpowerR(sunrealtype base, sunrealtype exponent);
#elif !defined(SUNRpowerR)
#define SUNRpowerR(base, exponent) (pow(base, exponent))
#endif
/** SUNRCompareTol with a tolerance of ten units of round-off. */
SUNDIALS_EXPORT sunbooleantype SUNRCompare(sunrealtype a, sunrealtype b);
/** True if `a` and `b` DIFFER by more than the relative tolerance, or either is NaN. */
SUNDIALS_EXPORT sunbooleantype SUNRCompareTol(sunrealtype a, sunrealtype b, sunrealtype tol);
/** Reads a number; the decimal mark is a point in every locale. */
SUNDIALS_EXPORT sunrealtype SUNStrToReal(const char* str);

#if GNOMON_API_7
#ifndef SUNRcopysign
#define SUNRcopysign(x, y) (copysign(x, y))
#endif
#ifndef SUNRsamesign
#define SUNRsamesign(x, y) (!signbit(x) == !signbit(y))
#endif
#ifndef SUNRdifferentsign
#define SUNRdifferentsign(x, y) (!SUNRsamesign(x, y))
#endif
#ifndef SUNRround
#define SUNRround(x) (round(x))
#endif
/** `base` to a power that is not negative; 1 for any other. */
SUNDIALS_EXPORT int SUNIpowerI(int base, int exponent);
#endif

#ifdef __cplusplus
}
#endif

#endif
