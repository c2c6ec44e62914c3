add_executable(test_fortran passing_test.f90)
target_link_libraries(test_fortran PRIVATE SUNDIALS::fcvodes_mod SUNDIALS::farkode_mod SUNDIALS::fnvecmanyvector_mod)
add_test(NAME fortran.passing COMMAND test_fortran)
add_test(NAME fortran.complete COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/complete ${PROJECT_BINARY_DIR}/lib)

if(GNOMON_HAS_MPI AND GNOMON_HAS_OPENMP)
  gnomon_require(MPI libopenmpi-dev COMPONENTS Fortran)
  add_executable(test_fortran_ranks ranks_test.f90)
  target_link_libraries(test_fortran_ranks PRIVATE SUNDIALS::farkode_mod_static SUNDIALS::fnvecparallel_mod_static
                        SUNDIALS::fnvecmpiplusx_mod_static SUNDIALS::fnvecopenmp_mod_static MPI::MPI_Fortran)
  gnomon_mpi_test(fortran.ranks 2 $<TARGET_FILE:test_fortran_ranks>)
endif()
