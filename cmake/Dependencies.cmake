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

find_package(OpenMP QUIET COMPONENTS CXX)
gnomon_optional(OPENMP OpenMP_CXX_FOUND "the OpenMP vector")

find_package(Threads QUIET)
gnomon_optional(PTHREAD CMAKE_USE_PTHREADS_INIT "the Pthreads vector")


find_package(MPI QUIET COMPONENTS C)
gnomon_optional(MPI MPI_C_FOUND "the MPI vectors")
set(SUNDIALS_MPI_ENABLED ${GNOMON_HAS_MPI})
if(GNOMON_HAS_MPI)
  # The C interface of MPI, for C++ too.
  add_library(gnomon::mpi INTERFACE IMPORTED)
  target_link_libraries(gnomon::mpi INTERFACE MPI::MPI_C)
  target_compile_definitions(gnomon::mpi INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()

# The kernels share their formulas with the host, and so need a compiler for C++20: CUDA 12.
set(CUDA_FOUND OFF)
if(ENABLE_CUDA OR NOT DEFINED ENABLE_CUDA)
  find_package(CUDAToolkit 12 QUIET)
  if(CUDAToolkit_FOUND)
    include(CheckLanguage)
    check_language(CUDA)
  endif()
  if(CMAKE_CUDA_COMPILER AND TARGET CUDA::cusparse AND TARGET CUDA::cusolver)
    set(CUDA_FOUND ON)
    set(CMAKE_CUDA_RUNTIME_LIBRARY Shared)
    enable_language(CUDA)
  endif()
endif()
gnomon_optional(CUDA CUDA_FOUND "the CUDA vector, matrix and solver")
