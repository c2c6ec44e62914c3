# What depends on the format of the platform's libraries: ELF, Mach-O or PE.
include(CheckCXXCompilerFlag)
include(CheckLinkerFlag)

if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang|IntelLLVM" OR CMAKE_CXX_SIMULATE_ID STREQUAL MSVC)
  message(FATAL_ERROR "Gnomon needs GCC or Clang, and ${CMAKE_CXX_COMPILER} is ${CMAKE_CXX_COMPILER_ID}. Set "
                      "CMAKE_C_COMPILER and CMAKE_CXX_COMPILER to one of them; on Windows, use MinGW-w64.")
endif()

set(least_GNU 11)
set(least_Clang 14)
set(least_AppleClang 15)
if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS "${least_${CMAKE_CXX_COMPILER_ID}}")
  message(FATAL_ERROR "Gnomon needs version ${least_${CMAKE_CXX_COMPILER_ID}} or later of this compiler for C++20, and "
                      "${CMAKE_CXX_COMPILER} is ${CMAKE_CXX_COMPILER_VERSION}. Install a newer one, and name it in "
                      "CMAKE_C_COMPILER and CMAKE_CXX_COMPILER.")
endif()

# Appends an option to the list `result` if the linker takes it.
function(gnomon_link_option_if_any result name option)
  check_linker_flag(C ${option} GNOMON_LINKER_HAS_${name})
  if(GNOMON_LINKER_HAS_${name})
    set(${result} ${${result}} ${option} PARENT_SCOPE)
  endif()
endfunction()

set(GNOMON_IS_ELF OFF)
set(GNOMON_PLATFORM_COMPILE_OPTIONS)
set(GNOMON_PLATFORM_LINK_OPTIONS)
set(GNOMON_RUNTIME_VISIBILITY default) # of the C++ functions by which the other libraries use the runtime
set(GNOMON_OWN_FOLDER) # how a library's run path names the folder that the library is in
set(GNOMON_SYSTEM_LIBRARIES m ${CMAKE_DL_LIBS})

if(APPLE)
  set(GNOMON_OWN_FOLDER @loader_path)
  set(GNOMON_PLATFORM_LINK_OPTIONS LINKER:-dead_strip LINKER:-dead_strip_dylibs)
elseif(WIN32)
  set(GNOMON_SYSTEM_LIBRARIES)
  set(GNOMON_PLATFORM_LINK_OPTIONS LINKER:--export-all-symbols)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC saves AVX registers with aligned moves on a stack that Windows aligns to 16 bytes only
    # (GCC bug 54412).
    set(GNOMON_PLATFORM_COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move)
    check_cxx_compiler_flag(${GNOMON_PLATFORM_COMPILE_OPTIONS} GNOMON_ASSEMBLER_HAS_UNALIGNED_MOVES)
    if(NOT GNOMON_ASSEMBLER_HAS_UNALIGNED_MOVES)
      message(FATAL_ERROR "GCC for Windows needs binutils 2.38 or later to build Gnomon. Update MinGW-w64.")
    endif()
  endif()
else()
  set(GNOMON_IS_ELF ON)
  set(GNOMON_OWN_FOLDER $ORIGIN)
  set(GNOMON_RUNTIME_VISIBILITY protected)
  set(GNOMON_PLATFORM_COMPILE_OPTIONS -fno-plt -ffunction-sections -fdata-sections)
  set(GNOMON_PLATFORM_LINK_OPTIONS LINKER:--gc-sections,--as-needed,--exclude-libs,ALL)
  # Clang leaves the sanitizers' own library to the program.
  if(NOT GNOMON_SANITIZE)
    list(APPEND GNOMON_PLATFORM_LINK_OPTIONS LINKER:--no-undefined)
  endif()
  gnomon_link_option_if_any(GNOMON_PLATFORM_LINK_OPTIONS SCRIPTS LINKER:-T,${PROJECT_SOURCE_DIR}/cmake/kernels.ld)
endif()
# By default Clang may divide in lanes whose results are dropped. That raises floating-point exceptions,
# which stop a program that traps them.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  check_cxx_compiler_flag("-Werror -ffp-exception-behavior=maytrap" GNOMON_COMPILER_HEEDS_TRAPS)
  if(GNOMON_COMPILER_HEEDS_TRAPS)
    list(APPEND GNOMON_PLATFORM_COMPILE_OPTIONS -ffp-exception-behavior=maytrap)
  endif()
endif()
if(NOT APPLE)
  check_linker_flag(C LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/exports.map GNOMON_LINKER_HAS_EXPORT_MAPS)
endif()

# gnomon_link_shared(<target> <export map>) gives a shared library of C symbols its options.
function(gnomon_link_shared target map)
  target_link_options(${target} PRIVATE ${GNOMON_PLATFORM_LINK_OPTIONS})
  if(GNOMON_LINKER_HAS_EXPORT_MAPS)
    target_link_options(${target} PRIVATE LINKER:--version-script=${PROJECT_SOURCE_DIR}/cmake/${map})
  endif()
endfunction()
