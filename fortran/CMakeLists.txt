# One module for each header or family of headers, in each generation, and one library for each C
# library. As in C, a library holds the modules of everything that its C library holds.
gnomon_public_headers(headers)
list(FILTER headers INCLUDE REGEX "\\.h$")
set(generator ${Python3_EXECUTABLE} ${CMAKE_CURRENT_SOURCE_DIR}/generate.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS generate.py)

foreach(api 6 7)
  execute_process(COMMAND ${generator} list ${api} ${headers} OUTPUT_VARIABLE places${api} COMMAND_ERROR_IS_FATAL ANY)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${api})
  list(TRANSFORM places${api} REPLACE "(.*):.*" "${folder}/\\1.f90" OUTPUT_VARIABLE sources)
  list(TRANSFORM places${api} REPLACE "(.*):.*" "${folder}/\\1_glue.cpp" OUTPUT_VARIABLE glue)

  set(code gnomon_fortran${api})
  add_library(${code} OBJECT ${sources})
  add_library(${code}_glue OBJECT ${glue})
  target_link_libraries(${code}_glue PRIVATE gnomon_internals $<TARGET_NAME_IF_EXISTS:gnomon_with_klu>
                        $<TARGET_NAME_IF_EXISTS:gnomon_with_mpi> $<TARGET_NAME_IF_EXISTS:gnomon_with_cudart>)
  target_compile_definitions(${code}_glue PRIVATE DISABLE_CUSOLVER_DEPRECATED GNOMON_MPI=0)
  set(include_dirs $<TARGET_PROPERTY:${code}_glue,INCLUDE_DIRECTORIES>)
  add_custom_command(OUTPUT generated${api} BYPRODUCTS ${sources} ${glue}
                     COMMAND ${generator} write ${api} ${folder} ${headers} -- ${CMAKE_C_COMPILER}
                             -DOMPI_SKIP_MPICXX "-I$<JOIN:${include_dirs},;-I>"
                     COMMAND ${CMAKE_COMMAND} -E touch generated${api}
                     DEPENDS generate.py c_interface.py ${headers} ${PROJECT_BINARY_DIR}/include/sundials/sundials_config.h
                     COMMENT "Generating the Fortran modules of generation ${api}" COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(${code}_sources DEPENDS generated${api})
  add_dependencies(${code} ${code}_sources)
  add_dependencies(${code}_glue ${code}_sources)

  file(MAKE_DIRECTORY ${folder}/modules)
  set_target_properties(${code} PROPERTIES Fortran_MODULE_DIRECTORY ${folder}/modules POSITION_INDEPENDENT_CODE ON)
  set_target_properties(${code}_glue PROPERTIES CXX_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON GNOMON_API ${api})
  # A wrapper only passes its arguments on, so optimising it further would only slow the build.
  target_compile_options(${code} PRIVATE $<$<Fortran_COMPILER_ID:GNU>:-O1 -std=f2008 -frecursive
                         $<$<BOOL:${GNOMON_WARNINGS_AS_ERRORS}>:-Wall -Werror>>)
  # Below the default generation, which a search of the prefix must find first.
  install(DIRECTORY ${folder}/modules/ DESTINATION ${Fortran_INSTALL_MODDIR}/api${api} FILES_MATCHING PATTERN *.mod)
endforeach()
set(module_dir ${CMAKE_CURRENT_BINARY_DIR}/${GNOMON_DEFAULT_API}/modules)
install(DIRECTORY ${module_dir}/ DESTINATION ${Fortran_INSTALL_MODDIR} FILES_MATCHING PATTERN *.mod)

# The objects of the modules that go with these parts.
function(gnomon_fortran_objects result api held)
  set(modules)
  foreach(place IN LISTS places${api})
    string(REGEX MATCH "(.*):(.*)" place ${place})
    get_property(needed GLOBAL PROPERTY GNOMON_PARTS_${CMAKE_MATCH_2})
    if(NOT needed AND TARGET gnomon_${CMAKE_MATCH_2}) # a part without a library of its own
      set(needed gnomon_${CMAKE_MATCH_2})
    endif()
    set(missing ${needed})
    list(REMOVE_ITEM missing ${held})
    if(needed AND NOT missing)
      list(APPEND modules ${CMAKE_MATCH_1})
    endif()
  endforeach()
  list(JOIN modules | modules)
  set(${result} "$<FILTER:$<TARGET_OBJECTS:gnomon_fortran${api}>,INCLUDE,/(${modules})\\.f90>"
      "$<FILTER:$<TARGET_OBJECTS:gnomon_fortran${api}_glue>,INCLUDE,/(${modules})_glue>" PARENT_SCOPE)
endfunction()

get_property(libraries GLOBAL PROPERTY GNOMON_LIBRARIES)
list(REMOVE_ITEM libraries generic)
foreach(library IN LISTS libraries)
  get_property(held GLOBAL PROPERTY GNOMON_PARTS_${library})
  gnomon_fortran_objects(objects6 6 "${held}")
  gnomon_fortran_objects(objects7 7 "${held}")
  get_property(version GLOBAL PROPERTY GNOMON_VERSION_${library})
  string(REGEX MATCH "^[0-9]+" major ${version})
  gnomon_installed_library(f${library}_mod VERSION ${version} SOVERSION ${major} LANGUAGE Fortran)
  foreach(kind IN LISTS GNOMON_LIBRARY_KINDS)
    set(target sundials_f${library}_mod_${kind})
    target_sources(${target} PRIVATE ${objects6} ${objects7})
    add_dependencies(${target} gnomon_fortran6 gnomon_fortran6_glue gnomon_fortran7 gnomon_fortran7_glue)
    target_link_libraries(${target} PUBLIC sundials_${library}_${kind})
    target_include_directories(${target} INTERFACE $<INSTALL_INTERFACE:${Fortran_INSTALL_MODDIR}>
      $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/$<IF:$<BOOL:$<TARGET_PROPERTY:GNOMON_API>>,$<TARGET_PROPERTY:GNOMON_API>,${GNOMON_DEFAULT_API}>/modules>)
  endforeach()
endforeach()
