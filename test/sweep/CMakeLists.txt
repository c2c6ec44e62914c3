# Every method on problems with independent references, over a range of tolerances: docs/accuracy.md.

# The runs spend their time in these, so they are optimised.
gnomon_unite(problems problems awkward_problems.cpp bari_chemistry.cpp bari_circuits.cpp bari_gates.cpp
             bari_mechanics.cpp problem.cpp reference.cpp)
add_library(test_sweep_problems OBJECT ${problems})
target_compile_options(test_sweep_problems PRIVATE -O1)

add_library(test_sweep_generation6 OBJECT methods.cpp)
target_compile_options(test_sweep_generation6 PRIVATE -O0)
foreach(part problems generation6)
  target_include_directories(test_sweep_${part} PRIVATE ..)
  target_link_libraries(test_sweep_${part} PRIVATE gnomon_internals)
endforeach()

gnomon_test(sweep API 7 LIBRARIES arkode cvode ida ensemble sundomeigestpower
            SOURCES methods.cpp promises.cpp sweep.cpp sweep_test.cpp
                    $<TARGET_OBJECTS:test_sweep_problems> $<TARGET_OBJECTS:test_sweep_generation6>)
if(GNOMON_SANITIZE)
  set_tests_properties(sweep PROPERTIES ENVIRONMENT GNOMON_SWEEP_BREADTH=sanitized)
endif()
