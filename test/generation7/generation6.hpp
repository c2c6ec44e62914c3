// What a source file of generation 6 does in the same process.
#pragma once

#include <string>

struct Observed {
  int flag_at_stop_time;  // where tout is the same
  int stages;             // of the default implicit table
  std::string version;
};

Observed observe_generation6();
