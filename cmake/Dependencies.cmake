# Finds what Gnomon builds on. An optional package is used if it is there; its switch insists on it
# if ON, and leaves it out if OFF.
include(CheckLanguage)

# Sets `result` to the version that these macros of a header give, or to 0 if one is missing.
function(gnomon_header_version result header)
  set(numbers)
  foreach(macro IN LISTS ARGN)
    file(STRINGS ${header} line REGEX "^#define +${macro} +[0-9]+")
    if(NOT line MATCHES "${macro} +([0-9]+)")
      set(${result} 0 PARENT_SCOPE)
      return()
    endif()
    list(APPEND numbers ${CMAKE_MATCH_1})
  endforeach()
  list(JOIN numbers . version)
  set(${result} ${version} PARENT_SCOPE)
endfunction()

set(highway_remedy "Install libhwy-dev if your system has 1.0 or later. Otherwise unpack a release of "
                   "https://github.com/google/highway, which need not be built, and set HIGHWAY_INCLUDE_DIR to "
                   "the folder that holds hwy/highway.h.")
find_path(HIGHWAY_INCLUDE_DIR hwy/highway.h)
if(NOT EXISTS "${HIGHWAY_INCLUDE_DIR}/hwy/highway.h")
  message(FATAL_ERROR "The headers of Google Highway are missing. " ${highway_remedy})
endif()
foreach(header highway.h base.h) # the macros have moved from one to the other
  if(NOT highway_version AND EXISTS ${HIGHWAY_INCLUDE_DIR}/hwy/${header})
    gnomon_header_version(highway_version ${HIGHWAY_INCLUDE_DIR}/hwy/${header} HWY_MAJOR HWY_MINOR HWY_PATCH)
  endif()
endforeach()
if(highway_version VERSION_LESS 1.0.0)
  message(FATAL_ERROR "Gnomon needs Highway 1.0.0 or later, and ${HIGHWAY_INCLUDE_DIR} has ${highway_version}. "
                      ${highway_remedy})
endif()

# Sets GNOMON_HAS_<name> from the switch and from what find_<name> finds, and says what it has done.
# If it finds a package that cannot serve, find_<name> sets `objection` to a sentence that says why.
macro(gnomon_optional name switch purpose package)
  set(GNOMON_HAS_${name} OFF)
  if(DEFINED ${switch} AND NOT ${switch})
    message(STATUS "Gnomon: without ${purpose}, since ${switch} is off")
  else()
    set(objection)
    cmake_language(CALL gnomon_find_${name})
    if(GNOMON_HAS_${name})
      message(STATUS "Gnomon: with ${purpose}")
    elseif(${switch})
      message(FATAL_ERROR "${switch} is set, but something is missing for ${purpose}. ${objection}\n Install ${package}.")
    else()
      message(STATUS "Gnomon: without ${purpose}; install ${package} to have that. ${objection}")
    endif()
  endif()
endmacro()

# Makes gnomon_with_<name> from plain paths. Unlike the targets of CMake's own modules, it also serves
# an installation's clients whatever languages they enable.
function(gnomon_dependency name include_dirs)
  add_library(gnomon_with_${name} INTERFACE)
  target_include_directories(gnomon_with_${name} SYSTEM INTERFACE ${include_dirs})
  target_link_libraries(gnomon_with_${name} INTERFACE ${ARGN})
  set_target_properties(gnomon_with_${name} PROPERTIES EXPORT_NAME with_${name})
  install(TARGETS gnomon_with_${name} EXPORT gnomon)
endfunction()

include(${CMAKE_CURRENT_LIST_DIR}/Klu.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/Lapack.cmake)

macro(gnomon_find_OPENMP)
  find_package(OpenMP QUIET COMPONENTS CXX)
  if(OpenMP_CXX_FOUND)
    set(GNOMON_HAS_OPENMP ON)
    gnomon_dependency(openmp "" ${OpenMP_CXX_LIBRARIES})
  endif()
endmacro()

macro(gnomon_find_PTHREAD)
  find_package(Threads QUIET)
  if(CMAKE_USE_PTHREADS_INIT)
    set(GNOMON_HAS_PTHREAD ON)
    gnomon_dependency(pthread "" ${CMAKE_THREAD_LIBS_INIT})
  endif()
endmacro()

macro(gnomon_find_MPI)
  find_package(MPI QUIET COMPONENTS C)
  if(MPI_C_FOUND AND MPI_C_VERSION AND MPI_C_VERSION VERSION_LESS 3.0)
    set(objection "Gnomon needs MPI 3.0 or later, and ${MPI_C_COMPILER} has ${MPI_C_VERSION}.")
  elseif(MPI_C_FOUND)
    set(GNOMON_HAS_MPI ON)
    gnomon_dependency(mpi "${MPI_C_INCLUDE_DIRS}" ${MPI_C_LIBRARIES})
    # The C interface of MPI, for C++ too.
    target_compile_definitions(gnomon_with_mpi INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
  endif()
endmacro()

# The kernels share their formulas with the host, and so need a compiler for C++20.
macro(gnomon_find_CUDA)
  find_package(CUDAToolkit 12 QUIET)
  if(CUDAToolkit_FOUND AND TARGET CUDA::cusparse AND TARGET CUDA::cusolver)
    check_language(CUDA)
    if(CMAKE_CUDA_COMPILER)
      set(GNOMON_HAS_CUDA ON)
      set(CMAKE_CUDA_RUNTIME_LIBRARY Shared)
      enable_language(CUDA)
      gnomon_dependency(cudart "${CUDAToolkit_INCLUDE_DIRS}" ${CUDA_cudart_LIBRARY})
      gnomon_dependency(cusparse "" ${CUDA_cusparse_LIBRARY} gnomon_with_cudart)
      gnomon_dependency(cusolver "" ${CUDA_cusolver_LIBRARY} gnomon_with_cusparse)
    endif()
  endif()
endmacro()

macro(gnomon_find_FORTRAN)
  if(NOT CMAKE_Fortran_COMPILER)
    unset(CMAKE_Fortran_COMPILER CACHE) # it may have been installed since the last configuration
  endif()
  check_language(Fortran)
  find_package(Python3 3.10 QUIET COMPONENTS Interpreter)
  if(CMAKE_Fortran_COMPILER AND Python3_FOUND)
    set(GNOMON_HAS_FORTRAN ON)
    enable_language(Fortran)
  endif()
endmacro()

gnomon_optional(KLU ENABLE_KLU "the sparse direct solver" libsuitesparse-dev)
gnomon_optional(LAPACK ENABLE_LAPACK "the LAPACK solvers" liblapack-dev)
gnomon_optional(OPENMP ENABLE_OPENMP "the OpenMP vector" "g++, or libomp-dev for Clang,")
gnomon_optional(PTHREAD ENABLE_PTHREAD "the Pthreads vector" libc6-dev)
gnomon_optional(MPI ENABLE_MPI "the MPI vectors" "libopenmpi-dev or libmpich-dev")
gnomon_optional(CUDA ENABLE_CUDA "the CUDA modules" "NVIDIA's cuda-toolkit, 12 or later,")
gnomon_optional(FORTRAN BUILD_FORTRAN_MODULE_INTERFACE "the Fortran modules" "gfortran and python3, 3.10 or later,")

find_program(DOXYGEN_EXECUTABLE doxygen)

# For what the tests and benchmarks need.
macro(gnomon_require name package)
  find_package(${name} QUIET ${ARGN})
  if(NOT ${name}_FOUND)
    message(FATAL_ERROR "${name} is missing. Install ${package}.")
  endif()
endmacro()
