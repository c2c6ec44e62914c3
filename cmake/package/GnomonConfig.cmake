# find_package(Gnomon): the targets of find_package(SUNDIALS), and Gnomon::gnomon for the C++ layer.
include(${CMAKE_CURRENT_LIST_DIR}/GnomonImport.cmake)

if(TARGET SUNDIALS::arkode AND (TARGET SUNDIALS::cvodes OR TARGET SUNDIALS::cvode) AND NOT TARGET Gnomon::gnomon)
  add_library(Gnomon::gnomon INTERFACE IMPORTED)
  target_link_libraries(Gnomon::gnomon INTERFACE SUNDIALS::$<IF:$<TARGET_EXISTS:SUNDIALS::cvodes>,cvodes,cvode> SUNDIALS::arkode)
  target_compile_features(Gnomon::gnomon INTERFACE cxx_std_20)
endif()
