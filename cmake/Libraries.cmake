# How sources become the installed libraries.
#
# A part is compiled once. A library is a list of parts, and holds all of them itself, as SUNDIALS'
# libraries do: -lsundials_cvode alone links a program that also uses the serial vector. Where two
# libraries in a process hold the same function, the dynamic linker binds both to the first, so the
# comparisons of ops pointers that select the fused path hold. Do not link with -Bsymbolic.

add_library(gnomon_headers INTERFACE)
target_include_directories(gnomon_headers INTERFACE ${PROJECT_SOURCE_DIR}/include
                                                    ${PROJECT_BINARY_DIR}/include)

# For all of the project's own code, tests and examples included.
add_library(gnomon_checks INTERFACE)
set(strict $<BOOL:${GNOMON_WARNINGS_AS_ERRORS}>)
target_compile_options(gnomon_checks INTERFACE
  "$<$<COMPILE_LANGUAGE:C,CXX>:-Wall;-Wextra;-Wshadow;-Wpedantic;$<${strict}:-Werror>>"
  $<$<AND:$<COMPILE_LANGUAGE:CUDA>,${strict}>:-Werror=all-warnings>)
if(GNOMON_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all)
  if(GNOMON_SANITIZE STREQUAL thread)
    set(sanitizers -fsanitize=thread)
  endif()
  target_compile_options(gnomon_checks INTERFACE "$<$<COMPILE_LANGUAGE:C,CXX>:${sanitizers};-fno-omit-frame-pointer>")
  target_link_options(gnomon_checks INTERFACE ${sanitizers})
endif()

# For code that includes the internal headers.
add_library(gnomon_internals INTERFACE)
target_link_libraries(gnomon_internals INTERFACE gnomon_headers gnomon_checks)
target_include_directories(gnomon_internals INTERFACE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
target_compile_definitions(gnomon_internals INTERFACE GNOMON_NO_DEPRECATION_WARNINGS)
target_compile_features(gnomon_internals INTERFACE cxx_std_20)

# gnomon_part(<name> <source>... [COLD <source>...]) makes the target gnomon_<name>. Cold sources
# are off the path of a step, and are compiled for size: their pages count in a small process. For
# the same reason the others get -O2, which runs as fast here as -O3.
#
# Without exceptions and type information the code needs no C++ run-time library. The unwind tables
# stay, so that an exception from a callback passes through as it does through C. Packing
# neighbouring scalars into vectors is off, because such a load stalls on the separate stores before it.
function(gnomon_part name)
  cmake_parse_arguments(arg "" "" "COLD" ${ARGN})
  add_library(gnomon_${name} OBJECT ${arg_UNPARSED_ARGUMENTS} ${arg_COLD})
  set_source_files_properties(${arg_COLD} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-Os>)
  target_link_libraries(gnomon_${name} PRIVATE gnomon_internals)
  target_compile_options(gnomon_${name} PRIVATE $<$<CONFIG:Release>:-O2>
                         -fno-exceptions -fno-rtti -funwind-tables
                         -fno-math-errno -fno-plt -fno-tree-slp-vectorize -ffunction-sections -fdata-sections)
  set_target_properties(gnomon_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
endfunction()

# The same for CUDA code. Its policies are C++ classes with exceptions and type information.
function(gnomon_cuda_part name)
  add_library(gnomon_${name} OBJECT ${ARGN})
  target_link_libraries(gnomon_${name} PRIVATE gnomon_internals CUDA::toolkit)
  target_compile_definitions(gnomon_${name} PRIVATE DISABLE_CUSOLVER_DEPRECATED)
  target_compile_options(gnomon_${name} PRIVATE "$<$<COMPILE_LANGUAGE:CUDA>:-std=c++20;--expt-relaxed-constexpr>")
  set_target_properties(gnomon_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden CUDA_VISIBILITY_PRESET hidden)
  # Kernels are linted as the simulator compiles them.
  if(ARGN MATCHES "\\.cu$")
    set_target_properties(gnomon_${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
endfunction()

include(CheckLinkerFlag)
set(GNOMON_KERNEL_ORDER LINKER:-T,${PROJECT_SOURCE_DIR}/cmake/kernels.ld)
check_linker_flag(CXX ${GNOMON_KERNEL_ORDER} GNOMON_LINKER_ORDERS_KERNELS)

# What every library holds.
set(GNOMON_BASE_PARTS core kernels spread serial plain iterative)
# What an integrator's library holds besides.
set(GNOMON_INTEGRATOR_PARTS integration stack matrixdense matrixband matrixsparse krylov linsoldense
    linsolband linsolpcg linsolspbcgs linsolspfgmr linsolspgmr linsolsptfqmr newton fixedpoint)

# gnomon_library(<name> VERSION <x.y.z> SOVERSION <n> [MACRO <name>] [PARTS <part>...] [NEEDS <lib>...] [CUDA])
# makes libsundials_<name>, shared and static, with the version and soname of Debian's SUNDIALS 6.4.1.
function(gnomon_library name)
  cmake_parse_arguments(arg "CUDA" "VERSION;SOVERSION;MACRO" "PARTS;NEEDS" ${ARGN})
  set(objects)
  foreach(part IN LISTS arg_PARTS GNOMON_BASE_PARTS)
    list(APPEND objects $<TARGET_OBJECTS:gnomon_${part}>)
  endforeach()
  foreach(kind shared static)
    string(TOUPPER ${kind} type)
    set(target sundials_${name}_${kind})
    add_library(${target} ${type} ${objects})
    add_library(SUNDIALS::${name}_${kind} ALIAS ${target})
    target_link_libraries(${target} PUBLIC gnomon_headers ${arg_NEEDS} m PRIVATE gnomon_checks)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME sundials_${name} LINKER_LANGUAGE CXX
                          LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                          ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    install(TARGETS ${target})
  endforeach()
  add_library(SUNDIALS::${name} ALIAS sundials_${name}_shared)
  set_target_properties(sundials_${name}_shared PROPERTIES VERSION ${arg_VERSION} SOVERSION ${arg_SOVERSION})
  # Only CUDA has anything for start-up files to construct, and running them would page in code.
  target_link_options(sundials_${name}_shared PRIVATE $<$<NOT:$<BOOL:${arg_CUDA}>>:-nostartfiles>
                      LINKER:--gc-sections,--as-needed,--no-undefined
                      LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map)
  if(GNOMON_LINKER_ORDERS_KERNELS)
    target_link_options(sundials_${name}_shared PRIVATE ${GNOMON_KERNEL_ORDER})
  endif()
  if(arg_MACRO)
    set_property(GLOBAL APPEND_STRING PROPERTY GNOMON_MODULE_MACROS "#define SUNDIALS_${arg_MACRO} 1\n")
  endif()
endfunction()

# Writes the configuration header and installs the headers of what was built.
function(gnomon_finish_libraries)
  get_property(GNOMON_MODULE_MACROS GLOBAL PROPERTY GNOMON_MODULE_MACROS)
  configure_file(include/sundials/sundials_config.h.in include/sundials/sundials_config.h @ONLY)
  set(left_out PATTERN *.in EXCLUDE)
  set(KLU_headers *_klu.h)
  set(LAPACK_headers *_lapack*.h)
  set(OPENMP_headers *_openmp.h)
  set(PTHREAD_headers *_pthreads.h)
  set(MPI_headers nvector_parallel.h nvector_mpi*.h)
  set(CUDA_headers *_cuda*.h* *_cusparse.h *_cusolver*.h)
  foreach(package KLU LAPACK OPENMP PTHREAD MPI CUDA)
    foreach(pattern IN LISTS ${package}_headers)
      if(NOT GNOMON_HAS_${package})
        list(APPEND left_out PATTERN ${pattern} EXCLUDE)
      endif()
    endforeach()
  endforeach()
  install(DIRECTORY include/ ${PROJECT_BINARY_DIR}/include/ TYPE INCLUDE ${left_out})
  install(FILES LICENSE TYPE DOC)
endfunction()
