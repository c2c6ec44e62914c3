# Finds LAPACK, how it spells the names of its routines, and the size of its integers.

# Sets `result` to the spellings of dgetrf that are to be tried: the one that SUNDIALS' options for name
# mangling give, or else the usual ones.
function(gnomon_lapack_spellings result)
  string(TOUPPER "${SUNDIALS_LAPACK_CASE}${SUNDIALS_F77_FUNC_CASE}" case)
  string(TOUPPER "${SUNDIALS_LAPACK_UNDERSCORES}${SUNDIALS_F77_FUNC_UNDERSCORES}" underscores)
  if(case STREQUAL "" AND underscores STREQUAL "")
    set(${result} dgetrf_ dgetrf DGETRF dgetrf_64_ PARENT_SCOPE)
    return()
  endif()
  if(NOT case MATCHES "^(LOWER|UPPER)$" OR NOT underscores MATCHES "^(NONE|ONE|TWO)$")
    message(FATAL_ERROR "Set both SUNDIALS_LAPACK_CASE (LOWER or UPPER) and SUNDIALS_LAPACK_UNDERSCORES (NONE, ONE "
                        "or TWO), or neither. They are '${case}' and '${underscores}'.")
  endif()
  set(name_LOWER dgetrf)
  set(name_UPPER DGETRF)
  set(suffix_ONE _)
  set(suffix_TWO __)
  set(${result} ${name_${case}}${suffix_${underscores}} PARENT_SCOPE)
endfunction()

# The probe factors a 1 x 1 matrix. Its arguments are 1 as integers of either size on a little-endian
# processor, and it sees how many bytes of `info` the routine clears.
set(GNOMON_LAPACK_PROBE ${PROJECT_BINARY_DIR}/CMakeFiles/lapack.c)
file(WRITE ${GNOMON_LAPACK_PROBE} [[
#include <stdint.h>
void DGETRF_NAME(int64_t* m, int64_t* n, double* a, int64_t* lda, int64_t* pivots, int64_t* info);
int main(void) {
  int64_t one = 1, pivot = 0, info = -1;
  double a = 1;
  DGETRF_NAME(&one, &one, &a, &one, &pivot, &info);
  return info == 0 ? 64 : (int32_t)info == 0 ? 32 : 1;
}
]])

# Sets `result` to the first spelling that links, or to nothing.
function(gnomon_lapack_spelling result)
  set(${result} "" PARENT_SCOPE)
  foreach(name IN LISTS ARGN)
    try_compile(GNOMON_LAPACK_LINKS ${PROJECT_BINARY_DIR} ${GNOMON_LAPACK_PROBE} COMPILE_DEFINITIONS -DDGETRF_NAME=${name}
                LINK_LIBRARIES ${LAPACK_LIBRARIES} ${GNOMON_SYSTEM_LIBRARIES})
    if(GNOMON_LAPACK_LINKS)
      set(${result} ${name} PARENT_SCOPE)
      return()
    endif()
  endforeach()
endfunction()

# Sets `result` to 32 or 64, or to something else if the size cannot be found.
function(gnomon_lapack_integer_size result name)
  set(${result} "${GNOMON_LAPACK_INTEGER_SIZE}" PARENT_SCOPE)
  if(GNOMON_LAPACK_INTEGER_SIZE OR CMAKE_C_BYTE_ORDER STREQUAL BIG_ENDIAN
     OR (CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR))
    return()
  endif()
  try_run(GNOMON_LAPACK_PROBE_RESULT GNOMON_LAPACK_LINKS ${PROJECT_BINARY_DIR} ${GNOMON_LAPACK_PROBE}
          COMPILE_DEFINITIONS -DDGETRF_NAME=${name} LINK_LIBRARIES ${LAPACK_LIBRARIES} ${GNOMON_SYSTEM_LIBRARIES})
  set(${result} ${GNOMON_LAPACK_PROBE_RESULT} PARENT_SCOPE)
endfunction()

macro(gnomon_find_LAPACK)
  gnomon_lapack_spellings(spellings)
  if(NOT LAPACK_LIBRARIES)
    find_package(LAPACK QUIET)
  endif()
  if(LAPACK_LIBRARIES)
    gnomon_lapack_spelling(dgetrf ${spellings})
    list(JOIN spellings " or " spellings)
    set(objection "A call of ${spellings} does not link with ${LAPACK_LIBRARIES}.")
    if(dgetrf)
      gnomon_lapack_integer_size(lapack_bits ${dgetrf})
      set(objection "The size of LAPACK's integers cannot be found: set GNOMON_LAPACK_INTEGER_SIZE to 32 or 64.")
    endif()
    if(dgetrf AND lapack_bits MATCHES "^(32|64)$")
      set(GNOMON_HAS_LAPACK ON)
      message(STATUS "Gnomon: LAPACK has ${lapack_bits}-bit integers, and names such as ${dgetrf}")
      gnomon_dependency(lapack "" ${LAPACK_LIBRARIES})
      target_compile_definitions(gnomon_with_lapack INTERFACE $<BUILD_INTERFACE:GNOMON_LAPACK_INT=int${lapack_bits}_t>)
      foreach(routine dgetrf dgetrs dgbtrf dgbtrs)
        string(TOUPPER ${routine} upper)
        string(REPLACE dgetrf ${routine} spelled ${dgetrf})
        string(REPLACE DGETRF ${upper} spelled ${spelled})
        target_compile_definitions(gnomon_with_lapack INTERFACE $<BUILD_INTERFACE:GNOMON_${upper}=${spelled}>)
      endforeach()
    endif()
  endif()
endmacro()
