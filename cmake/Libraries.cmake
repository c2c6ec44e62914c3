# How sources become the installed libraries.
#
# A part is compiled once. A library is a list of parts, and holds all of them itself, as SUNDIALS'
# libraries do: -lsundials_cvode alone links a program that also uses the serial vector. Where two
# libraries in a process hold the same function, the dynamic linker binds both to the first, so the
# comparisons of ops pointers that select the fused path hold. Do not link with -Bsymbolic.

add_library(gnomon_headers INTERFACE)
target_include_directories(gnomon_headers INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                           $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>
                           $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(gnomon_headers PROPERTIES EXPORT_NAME headers)
install(TARGETS gnomon_headers EXPORT gnomon)

# For all of the project's own code, tests and examples included.
add_library(gnomon_checks INTERFACE)
# That is written for generation 6, unless a target's property GNOMON_API says 7.
target_compile_definitions(gnomon_checks INTERFACE
  GNOMON_SUNDIALS_API=$<IF:$<STREQUAL:$<TARGET_PROPERTY:GNOMON_API>,7>,7,6>)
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

if(GNOMON_COVERAGE)
  target_link_options(gnomon_checks INTERFACE --coverage)
  target_compile_definitions(gnomon_checks INTERFACE GNOMON_COVERAGE)
endif()

# For code that includes the internal headers.
add_library(gnomon_internals INTERFACE)
target_link_libraries(gnomon_internals INTERFACE gnomon_headers gnomon_checks)
target_include_directories(gnomon_internals INTERFACE ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
target_compile_definitions(gnomon_internals INTERFACE GNOMON_NO_DEPRECATION_WARNINGS GNOMON_API_7=1)
target_compile_features(gnomon_internals INTERFACE cxx_std_20)

# Also inside a project that has chosen no kind of build.
set(GNOMON_OPTIMISED $<OR:$<CONFIG:Release>,$<CONFIG:>>)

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
  set_source_files_properties(${arg_COLD} PROPERTIES COMPILE_OPTIONS $<${GNOMON_OPTIMISED}:-Os>)
  target_link_libraries(gnomon_${name} PRIVATE gnomon_internals)
  target_compile_options(gnomon_${name} PRIVATE $<${GNOMON_OPTIMISED}:-O2> $<$<BOOL:${GNOMON_COVERAGE}>:--coverage -Og>
                         -fno-exceptions -fno-rtti -funwind-tables
                         -fno-math-errno -fno-plt -fno-tree-slp-vectorize -ffunction-sections -fdata-sections)
  set_target_properties(gnomon_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
endfunction()

# The same for CUDA code. Its policies are C++ classes with exceptions and type information.
function(gnomon_cuda_part name)
  add_library(gnomon_${name} OBJECT ${ARGN})
  target_link_libraries(gnomon_${name} PRIVATE gnomon_internals gnomon_with_cudart)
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
check_linker_flag(CXX LINKER:-T,${PROJECT_SOURCE_DIR}/cmake/kernels.ld GNOMON_LINKER_ORDERS_KERNELS)

# What every library holds.
set(GNOMON_BASE_PARTS core kernels spread serial plain iterative)
# What an integrator's library holds besides.
set(GNOMON_INTEGRATOR_PARTS integration pattern tools stack matrixdense matrixband matrixsparse krylov linsoldense
    linsolband linsolpcg linsolspbcgs linsolspfgmr linsolspgmr linsolsptfqmr newton fixedpoint)

# The name of a library's files: SUNDIALS' own, or ours for one that SUNDIALS does not have.
function(gnomon_file_name result name)
  if(name MATCHES ensemble)
    set(${result} gnomon_${name} PARENT_SCOPE)
  else()
    set(${result} sundials_${name} PARENT_SCOPE)
  endif()
endfunction()

# gnomon_installed_library(<name> VERSION <x.y.z> SOVERSION <n> LANGUAGE <language> OBJECTS <object>...)
# makes the library in each kind, with its aliases.
function(gnomon_installed_library name)
  cmake_parse_arguments(arg "" "VERSION;SOVERSION;LANGUAGE" "OBJECTS" ${ARGN})
  gnomon_file_name(file ${name})
  foreach(kind IN LISTS GNOMON_LIBRARY_KINDS)
    string(TOUPPER ${kind} type)
    set(target sundials_${name}_${kind})
    add_library(${target} ${type} ${arg_OBJECTS})
    add_library(SUNDIALS::${name}_${kind} ALIAS ${target})
    add_library(Gnomon::${name}_${kind} ALIAS ${target})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file} EXPORT_NAME ${name}_${kind}
                          LINKER_LANGUAGE ${arg_LANGUAGE} VERSION ${arg_VERSION} SOVERSION ${arg_SOVERSION}
                          LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                          ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    install(TARGETS ${target} EXPORT gnomon)
  endforeach()
  list(GET GNOMON_LIBRARY_KINDS 0 preferred)
  add_library(SUNDIALS::${name} ALIAS sundials_${name}_${preferred})
  add_library(Gnomon::${name} ALIAS sundials_${name}_${preferred})
  set_property(GLOBAL APPEND PROPERTY GNOMON_TARGETS ${name})
endfunction()

# gnomon_library(<name> VERSION <x.y.z> SOVERSION <n> [MACRO <name>] [PARTS <part>...] [NEEDS <lib>...] [CUDA])
# does that for a C library, with the version and soname of Debian's SUNDIALS 6.4.1.
function(gnomon_library name)
  cmake_parse_arguments(arg "CUDA" "VERSION;SOVERSION;MACRO" "PARTS;NEEDS" ${ARGN})
  
  set(parts ${arg_PARTS} ${GNOMON_BASE_PARTS})
  list(TRANSFORM parts PREPEND gnomon_)
  list(TRANSFORM parts REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
  gnomon_installed_library(${name} VERSION ${arg_VERSION} SOVERSION ${arg_SOVERSION} LANGUAGE CXX OBJECTS ${objects})
  foreach(kind IN LISTS GNOMON_LIBRARY_KINDS)
    target_link_libraries(sundials_${name}_${kind} PUBLIC gnomon_headers ${arg_NEEDS} m
                          PRIVATE $<BUILD_INTERFACE:gnomon_checks> $<$<BOOL:${arg_CUDA}>:stdc++>)
  endforeach()
  if(BUILD_SHARED_LIBS)
    # Only CUDA has anything for start-up files to construct, and running them would page in code.
    target_link_options(sundials_${name}_shared PRIVATE $<$<NOT:$<BOOL:${arg_CUDA}>>:-nostartfiles>
                        LINKER:--gc-sections,--as-needed,--no-undefined
                        LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map
                        $<$<BOOL:${GNOMON_LINKER_ORDERS_KERNELS}>:LINKER:-T$<COMMA>${PROJECT_SOURCE_DIR}/cmake/kernels.ld>)
  endif()

  set_property(GLOBAL APPEND PROPERTY GNOMON_LIBRARIES ${name})
  set_property(GLOBAL PROPERTY GNOMON_PARTS_${name} ${parts})
  set_property(GLOBAL PROPERTY GNOMON_VERSION_${name} ${arg_VERSION})
  if(arg_MACRO)
    set_property(GLOBAL APPEND_STRING PROPERTY GNOMON_MODULE_MACROS "#define SUNDIALS_${arg_MACRO} 1\n")
  endif()
endfunction()
