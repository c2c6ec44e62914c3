find_package(benchmark REQUIRED)
if(NOT GNOMON_HAS_LAPACK)
  message(FATAL_ERROR "The benchmarks compare with LAPACK, which was not found.")
endif()

add_executable(direct_solvers direct_solvers.cpp)
target_link_libraries(direct_solvers PRIVATE gnomon_internals benchmark::benchmark_main
                      SUNDIALS::sunlinsoldense SUNDIALS::sunlinsolband
                      SUNDIALS::sunlinsollapackdense SUNDIALS::sunlinsollapackband)

find_package(Boost CONFIG REQUIRED)
add_executable(explicit_steps explicit_steps.cpp)
target_link_libraries(explicit_steps PRIVATE gnomon_internals benchmark::benchmark_main Boost::headers
                      SUNDIALS::arkode)
