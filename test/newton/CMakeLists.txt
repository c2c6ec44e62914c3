# Starts, difference quotients and units, in every family.
gnomon_test(newton EVERY_TARGET LIBRARIES cvodes arkode idas
            SOURCES differences_test.cpp families.cpp iterative_test.cpp starts_test.cpp units_test.cpp)
if(GNOMON_HAS_KLU)
  target_link_libraries(test_newton PRIVATE SUNDIALS::sunlinsolklu_static)
  target_compile_definitions(test_newton PRIVATE WITH_KLU)
endif()
if(GNOMON_HAS_LAPACK)
  target_link_libraries(test_newton PRIVATE SUNDIALS::sunlinsollapackdense_static
                        SUNDIALS::sunlinsollapackband_static)
  target_compile_definitions(test_newton PRIVATE WITH_LAPACK)
endif()
