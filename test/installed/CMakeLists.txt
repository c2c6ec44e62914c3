# Tests of an installation, of the packages and of the configuration, as a user meets them.
set(stage ${PROJECT_BINARY_DIR}/stage)
add_test(NAME install COMMAND ${CMAKE_COMMAND} --install . --prefix stage WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
set_tests_properties(install PROPERTIES FIXTURES_SETUP installed)

function(gnomon_installed_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES FIXTURES_REQUIRED installed)
endfunction()

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(conformance ${PROJECT_SOURCE_DIR}/test/conformance)
gnomon_installed_test(linkage ${here}/linkage ${stage} ${CMAKE_INSTALL_LIBDIR}
                      ${KLU_INCLUDE_DIR} ${MPI_C_INCLUDE_DIRS} ${CUDAToolkit_INCLUDE_DIRS})
gnomon_installed_test(clients.prefix ${here}/clients prefix ${stage})
if(GNOMON_INSTALL_SUNDIALS7 AND GNOMON_DEFAULT_API EQUAL 6)
  gnomon_installed_test(finding ${here}/finding ${stage} ${MPI_C_INCLUDE_DIRS})
endif()
# The record of a release is that of a build with every optional part.
if(GNOMON_HAS_KLU AND GNOMON_HAS_LAPACK AND GNOMON_HAS_OPENMP AND GNOMON_HAS_PTHREAD AND GNOMON_HAS_MPI
   AND GNOMON_HAS_CUDA AND GNOMON_HAS_FORTRAN)
  gnomon_installed_test(released ${PROJECT_SOURCE_DIR}/test/released/check ${stage})
else()
  message(STATUS "The test `released` is left out: it needs every optional part.")
endif()
add_test(NAME configure COMMAND ${here}/configure)
add_test(NAME documented COMMAND ${here}/documented)
if(DOXYGEN_EXECUTABLE)
  add_test(NAME reference COMMAND ${DOXYGEN_EXECUTABLE} docs/Doxyfile WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(reference PROPERTIES ENVIRONMENT GNOMON_REFERENCE=${PROJECT_BINARY_DIR}/reference)
endif()
if(EXISTS /etc/debian_version)
  add_test(NAME package COMMAND ${CMAKE_CPACK_COMMAND} -D CPACK_DEBIAN_FILE_NAME=tested.deb WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
  add_test(NAME clients.deb COMMAND ${here}/clients deb ${PROJECT_BINARY_DIR}/tested.deb)
  set_tests_properties(package PROPERTIES FIXTURES_SETUP packaged)
  set_tests_properties(clients.deb PROPERTIES FIXTURES_REQUIRED packaged)
endif()

set(debians_version 0)
if(EXISTS /usr/share/doc/libsundials-dev/examples AND EXISTS /usr/include/sundials/sundials_config.h)
  gnomon_header_version(debians_version /usr/include/sundials/sundials_config.h
                        SUNDIALS_VERSION_MAJOR SUNDIALS_VERSION_MINOR SUNDIALS_VERSION_PATCH)
endif()
if(debians_version VERSION_EQUAL 6.4.1 AND SUNDIALS_INDEX_SIZE EQUAL 64 AND GNOMON_HAS_KLU
   AND GNOMON_HAS_MPI AND GNOMON_HAS_OPENMP AND GNOMON_HAS_PTHREAD)
  gnomon_installed_test(conformance.interface ${conformance}/interface ${stage}
                        sundials/* nvector/* sun[lmn]* cvode/* cvodes/* arkode/* ida/* idas/*)
  gnomon_installed_test(reductions ${PROJECT_SOURCE_DIR}/benchmarks/parallel/run ${stage} --count --peer /usr)
  if(GNOMON_HAS_FORTRAN)
    gnomon_installed_test(conformance.fortran ${conformance}/run ${stage} fortran ida-fortran)
  endif()
  set(waived --waive "arkode/CXX_serial/ark_kpr_Mt 2 -5 0 -10")  # docs/building.md has the evidence
  foreach(group objects cvode cvodes arkode ida parallel)
    gnomon_installed_test(conformance.${group} ${conformance}/run ${stage} ${group} ${waived})
    gnomon_installed_test(conformance.${group}.binary ${conformance}/run ${stage} --binary ${group} ${waived})
  endforeach()
  # Ranks spin while they wait, so these must have the cores to themselves.
  set_tests_properties(conformance.parallel conformance.parallel.binary conformance.ida conformance.ida.binary
                       reductions PROPERTIES RUN_SERIAL ON)
else()
  message(STATUS "The conformance tests are left out: they need Debian 12's libsundials-dev with its "
                 "examples, KLU, MPI, OpenMP, Pthreads and 64-bit indices.")
endif()
