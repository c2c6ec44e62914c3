# How parts become the installed libraries.
#
# A library offers a list of parts, as SUNDIALS' libraries do. A static library holds them all. A shared
# one forwards to those that libgnomon_runtime holds (Runtime.cmake).

# Says where a library is built, and lets it find the others beside it. Debian's SUNDIALS has
# libraries of the same names.
function(gnomon_place_library target)
  set_target_properties(${target} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
                        RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set_property(TARGET ${target} APPEND PROPERTY INSTALL_RPATH ${GNOMON_OWN_FOLDER})
endfunction()

# The name of a library's files: SUNDIALS' own, or ours for one that SUNDIALS does not have.
function(gnomon_file_name result name)
  if(name MATCHES ensemble)
    set(${result} gnomon_${name} PARENT_SCOPE)
  else()
    set(${result} sundials_${name} PARENT_SCOPE)
  endif()
endfunction()

# gnomon_installed_library(<name> VERSION <x.y.z> SOVERSION <n> LANGUAGE <language>)
# makes the library in each kind, with its aliases and as yet without objects.
function(gnomon_installed_library name)
  cmake_parse_arguments(arg "" "VERSION;SOVERSION;LANGUAGE" "" ${ARGN})
  gnomon_file_name(file ${name})
  foreach(kind IN LISTS GNOMON_LIBRARY_KINDS)
    string(TOUPPER ${kind} type)
    set(target sundials_${name}_${kind})
    add_library(${target} ${type})
    add_library(SUNDIALS::${name}_${kind} ALIAS ${target})
    add_library(Gnomon::${name}_${kind} ALIAS ${target})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${file} EXPORT_NAME ${name}_${kind}
                          LINKER_LANGUAGE ${arg_LANGUAGE} VERSION ${arg_VERSION} SOVERSION ${arg_SOVERSION})
    gnomon_place_library(${target})
    install(TARGETS ${target} EXPORT gnomon)
  endforeach()
  list(GET GNOMON_LIBRARY_KINDS 0 preferred)
  add_library(SUNDIALS::${name} ALIAS sundials_${name}_${preferred})
  add_library(Gnomon::${name} ALIAS sundials_${name}_${preferred})
  set_property(GLOBAL APPEND PROPERTY GNOMON_TARGETS ${name})
endfunction()

# gnomon_library(<name> VERSION <x.y.z> SOVERSION <n> [MACRO <name>] [PARTS <part>...] [NEEDS <lib>...] [CUDA])
# does that for a C library, with the version and soname of Debian's SUNDIALS 6.4.1.
function(gnomon_library name)
  cmake_parse_arguments(arg "CUDA" "VERSION;SOVERSION;MACRO" "PARTS;NEEDS" ${ARGN})
  gnomon_installed_library(${name} VERSION ${arg_VERSION} SOVERSION ${arg_SOVERSION} LANGUAGE CXX)
  set(parts ${arg_PARTS} ${GNOMON_BASE_PARTS} ${GNOMON_COMPILER_PARTS})
  set(held_by_static ${parts})
  set(held_by_shared ${parts} forwarders)
  list(REMOVE_ITEM held_by_shared ${GNOMON_RUNTIME_PARTS})
  foreach(kind IN LISTS GNOMON_LIBRARY_KINDS)
    list(TRANSFORM held_by_${kind} REPLACE ".+" "$<TARGET_OBJECTS:gnomon_\\0>" OUTPUT_VARIABLE objects)
    target_sources(sundials_${name}_${kind} PRIVATE ${objects})
    target_link_libraries(sundials_${name}_${kind} PUBLIC gnomon_headers ${arg_NEEDS} ${GNOMON_SYSTEM_LIBRARIES}
                          PRIVATE $<BUILD_INTERFACE:gnomon_checks> $<$<BOOL:${arg_CUDA}>:stdc++>)
  endforeach()
  if(BUILD_SHARED_LIBS)
    target_link_libraries(sundials_${name}_shared PRIVATE gnomon_runtime)
    gnomon_link_shared(sundials_${name}_shared exports.map)
    # Only CUDA has anything for start-up files to construct, and running them would page in code.
    if(GNOMON_IS_ELF AND NOT arg_CUDA)
      target_link_options(sundials_${name}_shared PRIVATE -nostartfiles)
    endif()
  endif()

  list(TRANSFORM parts PREPEND gnomon_)
  set_property(GLOBAL APPEND PROPERTY GNOMON_LIBRARIES ${name})
  set_property(GLOBAL PROPERTY GNOMON_PARTS_${name} ${parts})
  set_property(GLOBAL PROPERTY GNOMON_VERSION_${name} ${arg_VERSION})
  if(arg_MACRO)
    set_property(GLOBAL APPEND_STRING PROPERTY GNOMON_MODULE_MACROS "#define SUNDIALS_${arg_MACRO} 1\n")
  endif()
endfunction()
