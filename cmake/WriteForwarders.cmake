# cmake -Dfolder=FOLDER -P WriteForwarders.cmake
#
# Reads the prototypes that GNOMON_PUBLIC marks in FOLDER/public.i, and writes three files there:
#   forwarders.c  for each function, one of the same name that calls it through the table;
#   table.c       the table, for libgnomon_runtime;
#   aliases.rsp   for an ELF linker, a hidden second name for each function. The table must use that
#                 name, because the loader may bind the public one to a forwarder.
# A variadic function F is forwarded to gnomon_list_F, which takes a va_list.
file(READ ${folder}/public.i text)
string(REGEX REPLACE "[ \t\r\n]+" " " text "${text}")
string(REPLACE "[]" "<array>" text "${text}") # brackets would confuse CMake's lists
string(REGEX MATCHALL "GNOMON_PUBLIC [^;]*" prototypes "${text}")

foreach(prototype IN LISTS prototypes)
  if(NOT prototype MATCHES "^GNOMON_PUBLIC (.*[ *])([A-Za-z0-9_]+)\\(([^()]*)\\)$")
    message(FATAL_ERROR "Cannot forward this declaration: ${prototype}")
  endif()
  string(STRIP "${CMAKE_MATCH_1}" result)
  set(name ${CMAKE_MATCH_2})
  string(REPLACE "<array>" "[]" parameters "${CMAKE_MATCH_3}")
  string(REGEX REPLACE "<array>|^void$|, \\.\\.\\.$" "" arguments "${CMAKE_MATCH_3}")
  string(REGEX REPLACE "[^,]*[ *]([A-Za-z0-9_]+)" "\\1" arguments "${arguments}")

  set(called ${name})
  if(parameters MATCHES "([A-Za-z0-9_]+), \\.\\.\\.$")
    set(called gnomon_list_${name})
    string(JOIN "" body "va_list list; ${result} result; va_start(list, ${CMAKE_MATCH_1}); "
           "result = TABLE.${name}(${arguments}, list); va_end(list); return result;")
  elseif(result STREQUAL void)
    set(body "TABLE.${name}(${arguments});")
  else()
    set(body "return TABLE.${name}(${arguments});")
  endif()
  string(APPEND forwarders "${result} ${name}(${parameters}) { ${body} }\n")

  string(REPLACE "..." "va_list list" parameters "${parameters}")
  string(APPEND members "  ${result} (*${name})(${parameters});\n")
  string(APPEND declarations "HIDDEN ${result} OWN(${called})(${parameters});\n")
  string(APPEND entries "  OWN(${called}),\n")
  string(APPEND aliases "-Wl,--defsym=gnomon_own_${called}=${called}\n")
endforeach()

# The name depends on the contents, so that libraries of different builds fail to load together.
string(SHA1 digest "${members}")
string(SUBSTRING ${digest} 0 8 digest)
set(opening "#include \"public.h\"\n#define TABLE gnomon_private_functions_${digest}\nstruct Table {\n${members}};\n")

file(WRITE ${folder}/forwarders.c "${opening}
#ifdef _WIN32
__declspec(dllimport)
#endif
extern const struct Table TABLE;
${forwarders}")
file(WRITE ${folder}/table.c "${opening}
#ifdef __ELF__
#define HIDDEN __attribute__((visibility(\"hidden\")))
#define OWN(name) gnomon_own_##name
#else
#define HIDDEN
#define OWN(name) name
#endif
${declarations}SUNDIALS_EXPORT const struct Table TABLE = {\n${entries}};\n")
file(WRITE ${folder}/aliases.rsp "${aliases}")
