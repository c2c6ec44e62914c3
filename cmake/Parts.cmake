# How sources are compiled. A part is a group of sources that is compiled once, for every library
# that holds it.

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
  # A test's own arithmetic is not checked for undefined behaviour, which would nearly double its build time.
  set(in_tests $<$<BOOL:$<TARGET_PROPERTY:GNOMON_IS_TEST>>:-fno-sanitize=undefined>)
  if(GNOMON_SANITIZE STREQUAL thread)
    set(sanitizers -fsanitize=thread)
  endif()
  target_compile_options(gnomon_checks INTERFACE "$<$<COMPILE_LANGUAGE:C,CXX>:${sanitizers};${in_tests};-fno-omit-frame-pointer>")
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
set(GNOMON_INTERNAL_DEFINITIONS GNOMON_NO_DEPRECATION_WARNINGS GNOMON_API_7=1 GNOMON_ANY_COMM)
target_compile_definitions(gnomon_internals INTERFACE ${GNOMON_INTERNAL_DEFINITIONS})
target_compile_features(gnomon_internals INTERFACE cxx_std_20)

# Also inside a project that has chosen no kind of build.
set(GNOMON_OPTIMISED $<OR:$<CONFIG:Release>,$<CONFIG:>>)

# Sets `result` to one generated source that includes the given ones. Reading the headers is four
# fifths of the time of a small source, and this way they are read once. The names that the sources
# of a part keep to themselves must therefore differ.
function(gnomon_unite result name)
  list(LENGTH ARGN count)
  if(NOT GNOMON_UNITY_BUILD OR count LESS 2)
    set(${result} ${ARGN} PARENT_SCOPE)
    return()
  endif()
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  list(TRANSFORM ARGN REPLACE ".+" "#include \"${folder}/\\0\"\n")
  string(JOIN "" text ${ARGN})
  file(CONFIGURE OUTPUT ${name}.cpp CONTENT "${text}" @ONLY)
  set(${result} ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp PARENT_SCOPE)
endfunction()

# gnomon_part(<name> <source>... [COLD <source>...] [SEPARATE <source>...]) makes the target
# gnomon_<name>. Cold sources are off the path of a step, and are compiled for size: their pages count
# in a small process. For the same reason the others get -O2, which runs as fast here as -O3.
# Separate sources are never united with others.
#
# Without exceptions and type information the code needs no C++ run-time library. The unwind tables
# stay, so that an exception from a callback passes through as it does through C. Packing
# neighbouring scalars into vectors is off, because such a load stalls on the separate stores before it.
function(gnomon_part name)
  cmake_parse_arguments(arg "" "" "COLD;SEPARATE" ${ARGN})
  gnomon_unite(hot ${name}_hot ${arg_UNPARSED_ARGUMENTS})
  gnomon_unite(cold ${name}_cold ${arg_COLD})
  add_library(gnomon_${name} OBJECT ${arg_SEPARATE} ${hot} ${cold})
  set_source_files_properties(${cold} PROPERTIES COMPILE_OPTIONS $<${GNOMON_OPTIMISED}:-Os>)
  target_link_libraries(gnomon_${name} PRIVATE gnomon_internals)
  target_compile_options(gnomon_${name} PRIVATE $<${GNOMON_OPTIMISED}:-O2> $<$<BOOL:${GNOMON_COVERAGE}>:--coverage -Og>
                         -fno-exceptions -fno-rtti -funwind-tables -fno-math-errno -fno-tree-slp-vectorize
                         ${GNOMON_PLATFORM_COMPILE_OPTIONS})
  set(visibility hidden)
  if(name IN_LIST GNOMON_RUNTIME_PARTS)
    set(visibility ${GNOMON_RUNTIME_VISIBILITY})
  endif()
  set_target_properties(gnomon_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON
                        CXX_VISIBILITY_PRESET ${visibility} VISIBILITY_INLINES_HIDDEN ON)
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
