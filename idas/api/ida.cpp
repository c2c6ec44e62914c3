// What only libsundials_ida has.
#include "idas/api/tables.hpp"

const gnomon::multistep::Dialect gnomon::idas::kDialect = dialect_of("IDA");

char* IDAGetReturnFlagName(long flag) {
  return gnomon::name_of_flag(flag, {}, gnomon::idas::kSharedFlagNames);
}

int IDASetOptions(void* ida_mem, const char* id, const char* file_name, int argc, char* argv[]) {
  using namespace gnomon;
  return idas::with_memory(__func__, ida_mem, idas::set_options,
                           Vocabulary{"ida", idas::kSharedKeys},
                           Arguments{id, file_name, argc, argv});
}
