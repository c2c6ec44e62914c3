add_library(test_generation6 OBJECT generation6.cpp)
target_link_libraries(test_generation6 PRIVATE gnomon_internals)
gnomon_test(generation7 API 7 LIBRARIES arkode cvode sundomeigestpower sundomeigestarnoldi
            SOURCES adjoint_test.cpp control_test.cpp interface_test.cpp manual_test.cpp
                    order_test.cpp super_steps_test.cpp
                    $<TARGET_OBJECTS:test_generation6>)
