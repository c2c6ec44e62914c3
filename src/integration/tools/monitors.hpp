// The built-in monitors.
#pragma once

#include "integration/tools/output_file.hpp"
#include "integration/tools/tools.hpp"

namespace gnomon {

class FileMonitor : public Monitor {
 public:
  void pause(int /*flag*/) override { file.flush(); }
  bool finish() override { return file.flush(); }

  OutputFile file;
};

// Each is null if memory runs out. A file is still to be opened.
Monitor* new_user_monitor(GnMonitorFn function, void* data);
Monitor* new_progress_line(FILE* file, double seconds);
// Checks after steps 1, 10, 100, ..., until it has found something.
Monitor* new_jacobian_checker(Integrator& integrator);
FileMonitor* new_step_history();
FileMonitor* new_solution_history(const Tools& tools);
FileMonitor* new_eigenvalue_history(Integrator& integrator, long interval);
FileMonitor* new_report(Integrator& integrator);

}  // namespace gnomon
