gnomon_require(benchmark libbenchmark-dev)
if(NOT GNOMON_HAS_LAPACK)
  message(FATAL_ERROR "The benchmarks compare with LAPACK, which was not found. Install liblapack-dev.")
endif()

add_executable(direct_solvers direct_solvers.cpp)
target_link_libraries(direct_solvers PRIVATE gnomon_internals benchmark::benchmark_main
                      SUNDIALS::sunlinsoldense SUNDIALS::sunlinsolband
                      SUNDIALS::sunlinsollapackdense SUNDIALS::sunlinsollapackband)

gnomon_require(Boost libboost-dev CONFIG)
add_executable(explicit_steps explicit_steps.cpp)
target_link_libraries(explicit_steps PRIVATE gnomon_internals benchmark::benchmark_main Boost::headers
                      SUNDIALS::arkode)

add_executable(cxx_layer cxx_layer.cpp)
target_link_libraries(cxx_layer PRIVATE Gnomon::gnomon gnomon_checks benchmark::benchmark_main)
