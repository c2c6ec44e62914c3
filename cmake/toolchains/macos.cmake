# macOS on Apple silicon by Zig's Clang and linker. ZIG_TOOLS in the environment is a folder with the
# commands cc, c++, ar and ranlib, each of which calls zig; scripts/portability writes them.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_VERSION 22)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_C_COMPILER $ENV{ZIG_TOOLS}/cc)
set(CMAKE_CXX_COMPILER $ENV{ZIG_TOOLS}/c++)
set(CMAKE_AR $ENV{ZIG_TOOLS}/ar)
set(CMAKE_RANLIB $ENV{ZIG_TOOLS}/ranlib)
set(CMAKE_INSTALL_NAME_TOOL false) # only an installation needs it
set(CMAKE_FIND_ROOT_PATH $ENV{ZIG_TOOLS})
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
