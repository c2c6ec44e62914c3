# What an installation holds beside the libraries: headers, and the files by which clients find it.
# Nothing in it names the prefix, so it can be moved.
include(CMakePackageConfigHelpers)

# The paths of the public headers of what is built.
function(gnomon_public_headers result)
  file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/*/*.h ${PROJECT_SOURCE_DIR}/include/*/*.hpp)
  set(GNOMON_HAS_CVODES ${BUILD_CVODES})
  set(GNOMON_HAS_ARKODE ${BUILD_ARKODE})
  set(GNOMON_HAS_ENSEMBLE ${BUILD_ENSEMBLE})
  set(GNOMON_HAS_IDAS ${BUILD_IDAS})
  # The headers of CVODES include those of CVODE, and likewise for IDAS.
  if(BUILD_IDA OR BUILD_IDAS)
    set(GNOMON_HAS_IDA ON)
  endif()
  if(BUILD_CVODE OR BUILD_CVODES)
    set(GNOMON_HAS_CVODE ON)
  endif()
  foreach(rule KLU:klu LAPACK:lapack OPENMP:openmp PTHREAD:pthreads "MPI:(nvector_(parallel|mpi)|mpi_errors)" CUDA:_cu
          CVODE:/cvode/ CVODES:/cvodes/ IDA:/ida/ IDAS:/idas/ ARKODE:/arkode/ "ARKODE:/gnomon/(steppers|multirate|adjoints)"
          ARKODE:/sunadaptcontroller/ ARKODE:/sunadjointcheckpointscheme/ ENSEMBLE:/gnomon/ensemble)
    string(REGEX MATCH "([A-Z]+):(.*)" rule ${rule})
    if(NOT GNOMON_HAS_${CMAKE_MATCH_1})
      list(FILTER headers EXCLUDE REGEX "${CMAKE_MATCH_2}[^/]*$")
    endif()
  endforeach()
  set(${result} ${headers} PARENT_SCOPE)
endfunction()

# The C++ layer, with the integrators that it uses.
function(gnomon_add_cxx_layer)
  if(NOT TARGET SUNDIALS::arkode OR NOT (TARGET SUNDIALS::cvodes OR TARGET SUNDIALS::cvode))
    return()
  endif()
  list(GET GNOMON_LIBRARY_KINDS 0 kind)
  add_library(gnomon_cxx INTERFACE)
  add_library(Gnomon::gnomon ALIAS gnomon_cxx)
  target_link_libraries(gnomon_cxx INTERFACE sundials_$<IF:$<BOOL:${BUILD_CVODES}>,cvodes,cvode>_${kind} sundials_arkode_${kind})
  target_compile_features(gnomon_cxx INTERFACE cxx_std_20)
endfunction()

# Writes the configuration header of one release of SUNDIALS.
function(gnomon_configure_header output major minor patch)
  set(release ${major}.${minor}.${patch})
  get_property(GNOMON_MODULE_MACROS GLOBAL PROPERTY GNOMON_MODULE_MACROS)
  set(SUNDIALS_KLU_ENABLED ${GNOMON_HAS_KLU})
  set(SUNDIALS_BLAS_LAPACK_ENABLED ${GNOMON_HAS_LAPACK})
  set(SUNDIALS_OPENMP_ENABLED ${GNOMON_HAS_OPENMP})
  set(SUNDIALS_PTHREADS_ENABLED ${GNOMON_HAS_PTHREAD})
  set(SUNDIALS_CUDA_ENABLED ${GNOMON_HAS_CUDA})
  set(SUNDIALS_HAVE_POSIX_TIMERS ${UNIX})
  set(SUNDIALS_MPI_ENABLED OFF)
  if(major EQUAL 6)
    set(SUNDIALS_MPI_ENABLED ${GNOMON_HAS_MPI})
  endif()
  configure_file(include/sundials/sundials_config.h.in ${output} @ONLY)
endfunction()

set(GNOMON_RELEASE_6 6 4 1)
set(GNOMON_RELEASE_7 7 5 0)

# gnomon_install_headers(<folder> <generation>) installs all headers, with that generation as the default.
function(gnomon_install_headers folder api)
  gnomon_public_headers(headers)
  set(generated ${PROJECT_BINARY_DIR}/include/gnomon/config)
  foreach(header IN LISTS headers ITEMS ${generated}_6_4.h ${generated}_6_7.h ${generated}_7_5.h)
    string(REGEX MATCH "([^/]*)/[^/]*$" match ${header})
    install(FILES ${header} DESTINATION ${folder}/${CMAKE_MATCH_1})
  endforeach()
  list(GET GNOMON_RELEASE_${api} 1 minor)
  install(FILES ${generated}_${api}_${minor}.h DESTINATION ${folder}/sundials RENAME sundials_config.h)
endfunction()

function(gnomon_configure_headers)
  gnomon_configure_header(include/gnomon/config_6_4.h ${GNOMON_RELEASE_6})
  gnomon_configure_header(include/gnomon/config_6_7.h 6 7 0)
  gnomon_configure_header(include/gnomon/config_7_5.h ${GNOMON_RELEASE_7})
  gnomon_configure_header(include/sundials/sundials_config.h ${GNOMON_RELEASE_${GNOMON_DEFAULT_API}})
endfunction()

set(GNOMON_CMAKEDIR ${CMAKE_INSTALL_LIBDIR}/cmake/gnomon)

# The targets, which both packages import.
function(gnomon_install_targets)
  get_property(GNOMON_TARGETS GLOBAL PROPERTY GNOMON_TARGETS)
  install(EXPORT gnomon NAMESPACE SUNDIALS:: FILE GnomonTargets.cmake DESTINATION ${GNOMON_CMAKEDIR})
  set(second_include ${GNOMON_SECOND_PREFIX}/include)
  configure_package_config_file(cmake/package/GnomonImport.cmake.in package/GnomonImport.cmake
                                INSTALL_DESTINATION ${GNOMON_CMAKEDIR} PATH_VARS second_include
                                NO_SET_AND_CHECK_MACRO NO_CHECK_REQUIRED_COMPONENTS_MACRO)
  install(FILES ${PROJECT_BINARY_DIR}/package/GnomonImport.cmake DESTINATION ${GNOMON_CMAKEDIR})
endfunction()

# The files by which find_package finds SUNDIALS and Gnomon in a prefix whose generation is `api`.
function(gnomon_install_packages sundials_folder gnomon_folder api)
  string(MAKE_C_IDENTIFIER ${sundials_folder} name)
  set(files ${PROJECT_BINARY_DIR}/package/${name})
  foreach(package SUNDIALS Gnomon)
    string(TOLOWER ${package} lower)
    configure_package_config_file(cmake/package/${package}Config.cmake.in ${files}/${package}Config.cmake
                                  INSTALL_DESTINATION ${${lower}_folder} PATH_VARS GNOMON_CMAKEDIR)
    install(FILES ${files}/${package}Config.cmake ${files}/${package}ConfigVersion.cmake DESTINATION ${${lower}_folder})
  endforeach()
  # A release keeps everything of those before it.
  write_basic_package_version_file(${files}/GnomonConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
  write_basic_package_version_file(${files}/SUNDIALS6Version.cmake VERSION 6.4.1 COMPATIBILITY SameMajorVersion)
  write_basic_package_version_file(${files}/SUNDIALS67Version.cmake VERSION 6.7.0 COMPATIBILITY SameMajorVersion)
  write_basic_package_version_file(${files}/SUNDIALS7Version.cmake VERSION 7.5.0 COMPATIBILITY AnyNewerVersion)
  configure_file(cmake/package/SUNDIALSConfigVersion.cmake.in ${files}/SUNDIALSConfigVersion.cmake @ONLY)
  install(FILES ${files}/SUNDIALS6Version.cmake ${files}/SUNDIALS67Version.cmake ${files}/SUNDIALS7Version.cmake
          DESTINATION ${sundials_folder})
endfunction()

include(${CMAKE_CURRENT_LIST_DIR}/PkgConfig.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/SecondPrefix.cmake)

function(gnomon_install)
  gnomon_install_headers(${CMAKE_INSTALL_INCLUDEDIR} ${GNOMON_DEFAULT_API})
  gnomon_install_targets()
  gnomon_install_packages(${SUNDIALS_INSTALL_CMAKEDIR} ${GNOMON_CMAKEDIR} ${GNOMON_DEFAULT_API})
  gnomon_install_pkg_config(gnomon 6 "" ${GNOMON_DEFAULT_API})
  gnomon_install_pkg_config(gnomon7 7 "" ${GNOMON_DEFAULT_API})
  if(GNOMON_INSTALL_SUNDIALS7)
    gnomon_install_second_prefix()
  endif()
  install(FILES LICENSE README.md TYPE DOC)
  install(DIRECTORY docs TYPE DOC PATTERN Doxyfile EXCLUDE)
  if(EXAMPLES_INSTALL)
    install(DIRECTORY examples/ DESTINATION ${EXAMPLES_INSTALL_PATH} PATTERN CMakeLists.txt EXCLUDE)
  endif()
endfunction()

# `cpack` makes a Debian package for /opt/gnomon. Its libraries have the names of Debian's SUNDIALS,
# so they stay off the loader's path.
macro(gnomon_debian_package)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_NAME gnomon)
  set(CPACK_PACKAGE_CONTACT "The Gnomon project")
  set(CPACK_PACKAGE_DESCRIPTION "Libraries, headers and the manual, in /opt/gnomon beside any SUNDIALS.")
  set(CPACK_PACKAGING_INSTALL_PREFIX /opt/gnomon)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endmacro()
