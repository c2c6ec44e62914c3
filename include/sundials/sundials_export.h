/** @file
 * Attributes that mark the public functions, the deprecated ones and the inline ones.
 */
#ifndef GNOMON_SUNDIALS_EXPORT_H
#define GNOMON_SUNDIALS_EXPORT_H

/* On Windows a function needs no mark to be called in a DLL, so the same headers serve static
 * libraries too. */
#if defined(__GNUC__) && !defined(_WIN32)
#define GNOMON_VISIBILITY(kind) __attribute__((visibility(kind)))
#else
#define GNOMON_VISIBILITY(kind)
#endif
#ifndef SUNDIALS_EXPORT
#define SUNDIALS_EXPORT GNOMON_VISIBILITY("default")
#endif
#define SUNDIALS_NO_EXPORT GNOMON_VISIBILITY("hidden")

/* Define GNOMON_NO_DEPRECATION_WARNINGS to use the old names quietly. */
#if defined(GNOMON_NO_DEPRECATION_WARNINGS) || !defined(__GNUC__)
#define SUNDIALS_DEPRECATED
#define SUNDIALS_DEPRECATED_MSG(msg)
#endif
#ifndef SUNDIALS_DEPRECATED
#define SUNDIALS_DEPRECATED __attribute__((__deprecated__))
#endif
#ifndef SUNDIALS_DEPRECATED_MSG
#define SUNDIALS_DEPRECATED_MSG(msg) __attribute__((__deprecated__(msg)))
#endif

#define SUNDIALS_DEPRECATED_EXPORT SUNDIALS_EXPORT SUNDIALS_DEPRECATED
#define SUNDIALS_DEPRECATED_EXPORT_MSG(msg) SUNDIALS_EXPORT SUNDIALS_DEPRECATED_MSG(msg)
#define SUNDIALS_DEPRECATED_NO_EXPORT SUNDIALS_NO_EXPORT SUNDIALS_DEPRECATED
#define SUNDIALS_DEPRECATED_NO_EXPORT_MSG(msg) SUNDIALS_NO_EXPORT SUNDIALS_DEPRECATED_MSG(msg)

#define SUNDIALS_CXX_INLINE inline
#define SUNDIALS_C_INLINE __inline
#ifdef __cplusplus
#define SUNDIALS_INLINE SUNDIALS_CXX_INLINE
#define SUNDIALS_NOEXCEPT noexcept
#else
#define SUNDIALS_INLINE SUNDIALS_C_INLINE
#define SUNDIALS_NOEXCEPT
#endif
#define SUNDIALS_STATIC_INLINE static SUNDIALS_INLINE

#endif
