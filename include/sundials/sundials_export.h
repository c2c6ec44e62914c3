/** @file
 * Attributes that mark the public symbols and the deprecated ones among them.
 */
#ifndef GNOMON_SUNDIALS_EXPORT_H
#define GNOMON_SUNDIALS_EXPORT_H

#ifndef SUNDIALS_EXPORT
#define SUNDIALS_EXPORT __attribute__((visibility("default")))
#endif
#define SUNDIALS_NO_EXPORT __attribute__((visibility("hidden")))

/* Define GNOMON_NO_DEPRECATION_WARNINGS to use the old names quietly. */
#ifdef GNOMON_NO_DEPRECATION_WARNINGS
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

#endif
