# Finds what Gnomon builds on. An optional package is used if it is there; ENABLE_<NAME>=ON insists
# on it, and OFF leaves it out.
include(FeatureSummary)

find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h)
if(NOT HIGHWAY_INCLUDE_DIR)
  message(FATAL_ERROR "The headers of Google Highway are missing. Install libhwy-dev, or set "
                      "HIGHWAY_INCLUDE_DIR to the folder that holds hwy/highway.h.")
endif()

# Sets GNOMON_HAS_<name> from the user's wish and from whether the package was found.
macro(gnomon_optional name found purpose)
  if(ENABLE_${name} AND NOT ${found})
    message(FATAL_ERROR "ENABLE_${name} is set, but ${name} was not found.")
  endif()
  if(${found} AND (ENABLE_${name} OR NOT DEFINED ENABLE_${name}))
    set(GNOMON_HAS_${name} ON)
  else()
    set(GNOMON_HAS_${name} OFF)
  endif()
  add_feature_info(with-${name} GNOMON_HAS_${name} "${purpose}")
endmacro()

find_path(KLU_INCLUDE_DIR klu.h PATH_SUFFIXES suitesparse)
find_library(KLU_LIBRARY klu HINTS ${KLU_LIBRARY_DIR})
set(KLU_FOUND OFF)
if(KLU_INCLUDE_DIR AND KLU_LIBRARY)
  set(KLU_FOUND ON)
  add_library(gnomon::klu UNKNOWN IMPORTED)
  set_target_properties(gnomon::klu PROPERTIES IMPORTED_LOCATION ${KLU_LIBRARY}
                                               INTERFACE_INCLUDE_DIRECTORIES ${KLU_INCLUDE_DIR})
endif()
gnomon_optional(KLU KLU_FOUND "the sparse direct solver")

find_package(LAPACK QUIET)
gnomon_optional(LAPACK LAPACK_FOUND "the LAPACK dense and band solvers")
