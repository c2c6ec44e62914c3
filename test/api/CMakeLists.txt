# Calls every function of the C headers, in each generation.
gnomon_public_headers(headers)
list(FILTER headers INCLUDE REGEX "\\.h$")
list(FILTER headers EXCLUDE REGEX "_cu[a-z_]*\\.h$")
get_property(libraries GLOBAL PROPERTY GNOMON_LIBRARIES)
list(FILTER libraries EXCLUDE REGEX "^(cvode|ida)$|cuda|cusparse|cusolver")

foreach(api 6 7)
  gnomon_test(api${api} API ${api} LIBRARIES ${libraries}
              SOURCES integrators.cpp isolated.cpp sequence_test.cpp supply.cpp sweep_test.cpp)
  add_library(test_functions${api} OBJECT functions${api}.c)
  target_link_libraries(test_functions${api} PRIVATE gnomon_headers $<TARGET_NAME_IF_EXISTS:gnomon_with_klu>
                        $<TARGET_NAME_IF_EXISTS:gnomon_with_mpi>)
  target_compile_definitions(test_functions${api} PRIVATE GNOMON_SUNDIALS_API=${api})
  target_compile_options(test_functions${api} PRIVATE -O0 -w)
  add_custom_command(OUTPUT functions${api}.c
                     COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/functions.py functions${api}.c ${api} ${headers}
                             -- ${CMAKE_C_COMPILER}
                             "-I$<JOIN:$<TARGET_PROPERTY:test_functions${api},INCLUDE_DIRECTORIES>,;-I>"
                     DEPENDS functions.py ${PROJECT_SOURCE_DIR}/fortran/c_interface.py ${headers}
                     COMMAND_EXPAND_LISTS VERBATIM)
  target_link_libraries(test_api${api} PRIVATE test_functions${api})
endforeach()
