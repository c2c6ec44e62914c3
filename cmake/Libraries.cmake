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
target_compile_options(gnomon_checks INTERFACE -Wall -Wextra -Wshadow -Wpedantic
                       $<$<BOOL:${GNOMON_WARNINGS_AS_ERRORS}>:-Werror>)
if(GNOMON_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all)
  target_compile_options(gnomon_checks INTERFACE ${sanitizers} -fno-omit-frame-pointer)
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

include(CheckLinkerFlag)
set(GNOMON_KERNEL_ORDER LINKER:-T,${PROJECT_SOURCE_DIR}/cmake/kernels.ld)
check_linker_flag(CXX ${GNOMON_KERNEL_ORDER} GNOMON_LINKER_ORDERS_KERNELS)

# What every library holds.
set(GNOMON_BASE_PARTS core kernels serial plain iterative)
# What an integrator's library holds besides.
set(GNOMON_INTEGRATOR_PARTS integration stack matrixdense matrixband matrixsparse krylov linsoldense
    linsolband linsolpcg linsolspbcgs linsolspfgmr linsolspgmr linsolsptfqmr newton fixedpoint)

# gnomon_library(<name> VERSION <x.y.z> SOVERSION <n> [MACRO <name>] [PARTS <part>...] [NEEDS <lib>...])
# makes libsundials_<name>, shared and static, with the version and soname of Debian's SUNDIALS 6.4.1.
function(gnomon_library name)
  cmake_parse_arguments(arg "" "VERSION;SOVERSION;MACRO" "PARTS;NEEDS" ${ARGN})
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
  # There is nothing for start-up files to construct, and running them would page in code.
  target_link_options(sundials_${name}_shared PRIVATE -nostartfiles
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
  if(NOT GNOMON_HAS_KLU)
    list(APPEND left_out PATTERN *_klu.h EXCLUDE)
  endif()
  if(NOT GNOMON_HAS_LAPACK)
    list(APPEND left_out PATTERN *_lapack*.h EXCLUDE)
  endif()
  install(DIRECTORY include/ ${PROJECT_BINARY_DIR}/include/ TYPE INCLUDE ${left_out})
  install(FILES LICENSE TYPE DOC)
endfunction()
