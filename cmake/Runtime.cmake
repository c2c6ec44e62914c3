# libgnomon_runtime holds what all the shared libraries have in common: the core, the kernels, the
# serial objects and the code that the integrators share. A process therefore has one copy of it,
# however its libraries were loaded, and the tests by which that copy recognises its own vectors,
# matrices and solvers always compare like with like.
#
# A program never names this library. Each of the others has a forwarder for each of its public
# functions, so that -lsundials_cvode alone links a program that also uses the serial vector, and so
# that GetProcAddress finds the function. A forwarder jumps through a table that the runtime exports.
# A static library holds the parts themselves.

# What every library offers.
set(GNOMON_BASE_PARTS core kernels spread serial plain iterative)
# What an integrator's library offers besides.
set(GNOMON_INTEGRATOR_PARTS integration pattern tools stack matrixdense matrixband matrixsparse krylov linsoldense
    linsolband linsolpcg linsolspbcgs linsolspfgmr linsolspgmr linsolsptfqmr newton fixedpoint)
set(GNOMON_RUNTIME_PARTS ${GNOMON_BASE_PARTS} ${GNOMON_INTEGRATOR_PARTS} manyvector)

# What every library holds itself, the runtime too.
set(GNOMON_COMPILER_PARTS)
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set(GNOMON_COMPILER_PARTS pure_virtual)
endif()

function(gnomon_add_runtime)
  # The headers that declare the public functions of those parts.
  file(GLOB headers RELATIVE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/include/*/*.h)
  list(FILTER headers INCLUDE REGEX
       "^sundials/|^sunnonlinsol/|/toolbox|_(serial|manyvector|system|dense|band|sparse|pcg|sp[a-z]+s|spf?gmr|sptfqmr)\\.h$")
  list(FILTER headers EXCLUDE REGEX "^(arkode|cvode|ida)|_mpi_")
  list(TRANSFORM headers REPLACE ".+" "#include <\\0>\n" OUTPUT_VARIABLE includes)
  list(TRANSFORM headers PREPEND ${PROJECT_SOURCE_DIR}/include/)
  string(JOIN "" includes ${includes})
  set(folder ${PROJECT_BINARY_DIR}/runtime)
  file(CONFIGURE OUTPUT ${folder}/public.h CONTENT "#include <stdarg.h>\n${includes}")

  add_custom_command(
    OUTPUT ${folder}/forwarders.c ${folder}/table.c ${folder}/aliases.rsp
    COMMAND ${CMAKE_C_COMPILER} ${CMAKE_C_COMPILER_ARG1} -E -P -x c -DSUNDIALS_EXPORT=GNOMON_PUBLIC
            "-D$<JOIN:$<TARGET_PROPERTY:gnomon_forwarders,COMPILE_DEFINITIONS>,;-D>"
            "-I$<JOIN:$<TARGET_PROPERTY:gnomon_forwarders,INCLUDE_DIRECTORIES>,;-I>" ${GNOMON_PREPROCESSOR_FLAGS}
            ${folder}/public.h -o ${folder}/public.i
    COMMAND ${CMAKE_COMMAND} -Dfolder=${folder} -P ${PROJECT_SOURCE_DIR}/cmake/WriteForwarders.cmake
    DEPENDS ${headers} ${folder}/public.h ${PROJECT_BINARY_DIR}/include/sundials/sundials_config.h
            ${PROJECT_SOURCE_DIR}/cmake/WriteForwarders.cmake
    COMMENT "Generating the forwarders to the runtime" COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(gnomon_forwarder_sources DEPENDS ${folder}/forwarders.c)
  add_library(gnomon_forwarders OBJECT ${folder}/forwarders.c)
  add_library(gnomon_forwarding_table OBJECT ${folder}/table.c)
  foreach(target gnomon_forwarders gnomon_forwarding_table)
    add_dependencies(${target} gnomon_forwarder_sources)
    target_link_libraries(${target} PRIVATE gnomon_headers)
    target_compile_definitions(${target} PRIVATE GNOMON_SUNDIALS_API=6 ${GNOMON_INTERNAL_DEFINITIONS})
    # In every kind of build, so that a forwarder is one jump.
    target_compile_options(${target} PRIVATE -O2 -funwind-tables)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON EXPORT_COMPILE_COMMANDS OFF
                          INTERPROCEDURAL_OPTIMIZATION OFF)
  endforeach()

  set(parts ${GNOMON_RUNTIME_PARTS} ${GNOMON_COMPILER_PARTS})
  list(TRANSFORM parts REPLACE ".+" "$<TARGET_OBJECTS:gnomon_\\0>" OUTPUT_VARIABLE objects)
  add_library(gnomon_runtime SHARED ${objects} $<TARGET_OBJECTS:gnomon_forwarding_table>)
  gnomon_place_library(gnomon_runtime)
  # What it offers to the other libraries may change with every release, and so does its soname.
  set_target_properties(gnomon_runtime PROPERTIES LINKER_LANGUAGE CXX VERSION ${PROJECT_VERSION} EXPORT_NAME runtime)
  target_link_libraries(gnomon_runtime PRIVATE $<BUILD_INTERFACE:gnomon_checks> ${GNOMON_SYSTEM_LIBRARIES})
  gnomon_link_shared(gnomon_runtime runtime_exports.map)
  if(GNOMON_IS_ELF)
    target_link_options(gnomon_runtime PRIVATE -nostartfiles @${folder}/aliases.rsp)
  endif()
  install(TARGETS gnomon_runtime EXPORT gnomon LIBRARY NAMELINK_SKIP)
endfunction()

separate_arguments(GNOMON_PREPROCESSOR_FLAGS NATIVE_COMMAND "${CMAKE_C_FLAGS}")
if(CMAKE_OSX_SYSROOT)
  list(APPEND GNOMON_PREPROCESSOR_FLAGS -isysroot ${CMAKE_OSX_SYSROOT})
endif()
