if(APPLE)
  message(FATAL_ERROR "The tests count allocations by the linker option --wrap, which macOS does not have.")
endif()
gnomon_require(GTest "libgtest-dev and libgmock-dev")
find_package(Threads REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# The tests link the static libraries, which lets them reach the internals and count allocations.
add_library(test_support OBJECT support/allocation.cpp support/support.cpp support/test_set.cpp)
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC gnomon_internals GTest::gmock GTest::gtest_main Threads::Threads)
set_target_properties(test_support PROPERTIES GNOMON_IS_TEST ON)
# Tests spend their time in the library, so optimising them would only slow the build.
target_compile_options(test_support PUBLIC -O0 $<$<BOOL:${WIN32}>:${GNOMON_PLATFORM_COMPILE_OPTIONS}>)
target_link_options(test_support PUBLIC LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free)
# Reading GoogleMock takes longer than compiling most tests.
target_precompile_headers(test_support PRIVATE <gmock/gmock.h> <cmath> <filesystem> <fstream> <functional> <random> <span>)

string(REGEX MATCH "x86_64|AMD64" is_x86 "${CMAKE_SYSTEM_PROCESSOR}")
set(lower_targets)
if(is_x86)
  # Each test also runs without a choice, which gives the best target.
  foreach(target portable sse4 avx2 avx512)
    if(target STREQUAL portable OR target IN_LIST GNOMON_SIMD_TARGETS)
      list(APPEND lower_targets ${target})
    endif()
  endforeach()
  list(POP_BACK lower_targets)
endif()

# gnomon_test(<name> SOURCES <source>... LIBRARIES <library>... [EVERY_TARGET] [LABEL <label>] [API 7])
function(gnomon_test name)
  cmake_parse_arguments(arg "EVERY_TARGET" "LABEL;API" "SOURCES;LIBRARIES" ${ARGN})
  list(TRANSFORM arg_LIBRARIES REPLACE ".+" "SUNDIALS::\\0_static")
  add_executable(test_${name} ${arg_SOURCES})
  target_link_libraries(test_${name} PRIVATE test_support ${arg_LIBRARIES})
  set_target_properties(test_${name} PROPERTIES GNOMON_IS_TEST ON)
  if(arg_API EQUAL 7)
    set_target_properties(test_${name} PROPERTIES GNOMON_API 7)
  else()
    target_precompile_headers(test_${name} REUSE_FROM test_support)
  endif()
  add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
  set_tests_properties(${name} PROPERTIES LABELS "${arg_LABEL}")
  if(arg_EVERY_TARGET)
    foreach(target IN LISTS lower_targets)
      add_test(NAME ${name}.${target} COMMAND test_${name} --gtest_brief=1)
      set_tests_properties(${name}.${target} PROPERTIES ENVIRONMENT GNOMON_SIMD=${target} LABELS "${arg_LABEL}")
    endforeach()
  endif()
endfunction()

gnomon_test(kernels LIBRARIES cvode
            SOURCES kernels/array_test.cpp kernels/band_panels_test.cpp kernels/dense_tiles_test.cpp
                    kernels/lu_test.cpp kernels/nordsieck_test.cpp)
if(NOT GNOMON_SANITIZE)
  gnomon_test(unoptimised EVERY_TARGET LIBRARIES arkode
              SOURCES kernels/unoptimised_test.cpp ../src/kernels/corrector.cpp ../src/kernels/rosenbrock.cpp)
  target_include_directories(test_unoptimised SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
endif()
if(is_x86 AND CMAKE_NM AND NOT GNOMON_SANITIZE)
  # Short arrays need the AVX2 kernels also where -march=native allows AVX-512.
  add_library(test_native_kernels OBJECT ../src/kernels/krylov.cpp)
  target_link_libraries(test_native_kernels PRIVATE gnomon_internals)
  target_include_directories(test_native_kernels SYSTEM PRIVATE ${HIGHWAY_INCLUDE_DIR})
  target_compile_options(test_native_kernels PRIVATE -O1 -march=skylake-avx512)
  set_target_properties(test_native_kernels PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  add_test(NAME native_kernels COMMAND ${CMAKE_NM} $<TARGET_OBJECTS:test_native_kernels>)
  set_tests_properties(native_kernels PROPERTIES PASS_REGULAR_EXPRESSION N_AVX2)
endif()
gnomon_test(objects LIBRARIES cvode
            SOURCES core/context_test.cpp core/handle_test.cpp nvector/serial_test.cpp
                    sunmatrix/matrix_test.cpp sunlinsol/direct_test.cpp sunlinsol/krylov_test.cpp
                    sunnonlinsol/nonlinear_test.cpp)
gnomon_test(cvode EVERY_TARGET LIBRARIES cvode
            SOURCES cvodes/accuracy_test.cpp cvodes/bad_input_test.cpp cvodes/events_test.cpp
                    cvodes/failure_test.cpp cvodes/heuristics_test.cpp cvodes/options_test.cpp
                    cvodes/solvers_test.cpp)
gnomon_test(cvodes EVERY_TARGET LIBRARIES cvodes
            SOURCES cvodes/adjoint_test.cpp cvodes/forward_test.cpp cvodes/replay_test.cpp
                    cvodes/sensitivity_failure_test.cpp)
gnomon_test(idas EVERY_TARGET LIBRARIES idas
            SOURCES idas/accuracy_test.cpp idas/analysis_test.cpp idas/events_test.cpp idas/failure_test.cpp
                    idas/pitfalls_test.cpp)
gnomon_test(arkode EVERY_TARGET LIBRARIES arkode
            SOURCES arkode/bad_input_test.cpp arkode/driver_test.cpp arkode/multirate_test.cpp
                    arkode/pitfalls_test.cpp kernels/stages_test.cpp)
gnomon_test(arkode_order LABEL toolbox LIBRARIES arkode SOURCES arkode/order_test.cpp)
add_subdirectory(generation7)
add_subdirectory(newton)
add_subdirectory(one_step)
add_subdirectory(sweep)
gnomon_test(toolbox EVERY_TARGET LABEL toolbox LIBRARIES cvodes arkode idas
            SOURCES toolbox/crossings_test.cpp toolbox/events_test.cpp toolbox/stop_times_test.cpp
                    toolbox/jacobian_test.cpp toolbox/monitors_test.cpp
                    toolbox/order_test.cpp toolbox/run.cpp toolbox/stiff_test.cpp)
gnomon_test(ensemble EVERY_TARGET LABEL ensemble LIBRARIES ensemble cvode
            SOURCES ensemble/accuracy_test.cpp ensemble/failure_test.cpp ensemble/options_test.cpp
                    kernels/lane_lu_test.cpp)
add_library(test_any_vector OBJECT support/any_vector.cpp)
target_link_libraries(test_any_vector PRIVATE test_support)
set(any_vector $<TARGET_OBJECTS:test_any_vector>)
gnomon_test(many SOURCES nvector/many_test.cpp ${any_vector} LIBRARIES cvodes arkode nvecmanyvector)
if(GNOMON_HAS_PTHREAD)
  gnomon_test(threads SOURCES nvector/threads_test.cpp ${any_vector}
              LIBRARIES cvodes arkode nvecmanyvector nvecpthreads)
  target_link_libraries(test_threads PRIVATE $<TARGET_NAME_IF_EXISTS:SUNDIALS::nvecopenmp_static>)
  set_tests_properties(threads PROPERTIES ENVIRONMENT OMP_WAIT_POLICY=passive)
endif()
if(GNOMON_HAS_MPI)
  add_executable(test_mpi nvector/mpi_test.cpp core/ranks_test.cpp ${any_vector})
  target_link_libraries(test_mpi PRIVATE test_support SUNDIALS::cvodes_static SUNDIALS::arkode_static
                        SUNDIALS::nvecmanyvector_static SUNDIALS::nvecparallel_static SUNDIALS::nvecmpiplusx_static)
  foreach(ranks 1 2 4)
    gnomon_mpi_test(mpi.${ranks} ${ranks} $<TARGET_FILE:test_mpi> --gtest_brief=1)
  endforeach()
endif()
if(GNOMON_HAS_CUDA)
  add_subdirectory(cuda)
endif()
gnomon_test(faults LIBRARIES cvodes arkode idas
            SOURCES faults/arkode_programs.cpp faults/cvodes_programs.cpp faults/fault_test.cpp
                    faults/idas_programs.cpp faults/program.cpp)
gnomon_test(properties LIBRARIES cvodes arkode idas SOURCES properties/integration_test.cpp properties/options_test.cpp)
file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/locales)
execute_process(COMMAND localedef -i de_DE -f ISO-8859-1 ${CMAKE_CURRENT_BINARY_DIR}/locales/comma ERROR_QUIET)
set_source_files_properties(properties/options_test.cpp PROPERTIES
                            COMPILE_DEFINITIONS COMMA_LOCALES="${CMAKE_CURRENT_BINARY_DIR}/locales")
if(GNOMON_HAS_KLU)
  gnomon_test(klu EVERY_TARGET SOURCES sunlinsol/klu_band_test.cpp sunlinsol/klu_test.cpp LIBRARIES cvode sunlinsolklu)
  foreach(name cvodes toolbox idas faults properties)
    target_link_libraries(test_${name} PRIVATE SUNDIALS::sunlinsolklu_static)
  endforeach()
  foreach(name idas faults properties)
    target_compile_definitions(test_${name} PRIVATE WITH_KLU)
  endforeach()
endif()
if(GNOMON_HAS_LAPACK)
  target_sources(test_properties PRIVATE properties/solvers_test.cpp)
  target_link_libraries(test_properties PRIVATE gnomon_with_lapack)
  target_compile_definitions(test_objects PRIVATE WITH_LAPACK)
  target_link_libraries(test_objects PRIVATE SUNDIALS::sunlinsollapackdense_static
                        SUNDIALS::sunlinsollapackband_static)
endif()

add_subdirectory(api)

add_executable(test_cxx cxx/solver_test.cpp)
target_link_libraries(test_cxx PRIVATE Gnomon::gnomon gnomon_checks GTest::gmock GTest::gtest_main)
target_compile_options(test_cxx PRIVATE -O0)
add_test(NAME cxx COMMAND test_cxx --gtest_brief=1)

gnomon_test(cxx_ensemble LABEL ensemble LIBRARIES ensemble cvode SOURCES cxx/ensemble_test.cpp)
foreach(width 2 4 8)
  add_library(test_lanes_${width} OBJECT cxx/lane_functions.cpp)
  target_link_libraries(test_lanes_${width} PRIVATE gnomon_internals)
  target_compile_options(test_lanes_${width} PRIVATE ${GNOMON_PLATFORM_COMPILE_OPTIONS})
  target_compile_definitions(test_lanes_${width} PRIVATE APPLY=apply_${width})
  target_link_libraries(test_cxx_ensemble PRIVATE test_lanes_${width})
endforeach()
if(is_x86)
  target_compile_options(test_lanes_4 PRIVATE -mavx2 -mfma)
  target_compile_options(test_lanes_8 PRIVATE -mavx512f)
endif()

# The rest look at an installation as a program would, so sanitizers and counters would be in their way.
if(GNOMON_SANITIZE OR GNOMON_COVERAGE)
  return()
endif()
add_subdirectory(loading)
if(GNOMON_HAS_FORTRAN)
  add_subdirectory(fortran)
endif()
if(GNOMON_IS_ELF AND NOT CMAKE_CROSSCOMPILING)
  add_subdirectory(installed)
endif()
