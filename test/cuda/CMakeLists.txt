# The same tests run on a device, if there is one, and on a simulator.
add_library(test_device_cases OBJECT device_test.cpp)
target_link_libraries(test_device_cases PUBLIC test_support CUDA::toolkit)
target_compile_definitions(test_device_cases PUBLIC DISABLE_CUSOLVER_DEPRECATED)
set(integrators SUNDIALS::cvodes_static SUNDIALS::arkode_static SUNDIALS::nvecmanyvector_static)

add_executable(test_cuda $<TARGET_OBJECTS:test_any_vector>)
target_link_libraries(test_cuda PRIVATE test_device_cases test_support ${integrators}
                      SUNDIALS::nveccuda_static SUNDIALS::sunlinsolcusolversp_static)
add_test(NAME cuda.no_device COMMAND test_cuda --gtest_filter=NoDevice.*)
add_test(NAME cuda.device COMMAND test_cuda --gtest_filter=Device.*)
set_tests_properties(cuda.no_device cuda.device PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED")

# The kernels and the example are compiled as C++, with the host parts as they are.
set(kernels ${PROJECT_SOURCE_DIR}/nvector/cuda/kernels.cu ${PROJECT_SOURCE_DIR}/sunmatrix/cusparse/kernels.cu)
set(example ${PROJECT_SOURCE_DIR}/examples/heat_cuda.cu)
set_source_files_properties(${kernels} ${example} PROPERTIES LANGUAGE CXX
                            COMPILE_OPTIONS "-include;${CMAKE_CURRENT_SOURCE_DIR}/simulator.hpp")
add_library(simulated_cuda STATIC simulator.cpp simulated_libraries.cpp ${kernels})
foreach(part cuda cudamemory cusparse cusolversp)
  target_sources(simulated_cuda PRIVATE $<TARGET_OBJECTS:gnomon_${part}>)
endforeach()
target_link_libraries(simulated_cuda PUBLIC gnomon_internals CUDA::toolkit ${integrators})
target_include_directories(simulated_cuda PUBLIC ${PROJECT_SOURCE_DIR}/test)
target_compile_definitions(simulated_cuda PUBLIC DISABLE_CUSOLVER_DEPRECATED)
target_compile_options(simulated_cuda PRIVATE -O1)

add_executable(test_cuda_simulated leak_check.cpp $<TARGET_OBJECTS:test_any_vector>)
target_link_libraries(test_cuda_simulated PRIVATE test_device_cases test_support simulated_cuda)
add_test(NAME cuda.simulated COMMAND test_cuda_simulated --gtest_brief=1 --gtest_filter=Device.*)

add_executable(heat_cuda_simulated ${example})
target_link_libraries(heat_cuda_simulated PRIVATE simulated_cuda)
add_test(NAME cuda.simulated_example COMMAND heat_cuda_simulated)
