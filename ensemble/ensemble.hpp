// An ensemble: its settings, and the workers that it keeps from one solve to the next.
#pragma once

#include "core/diagnostics.hpp"
#include "ensemble/worker.hpp"

struct GnEnsembleMem : gnomon::HeapObject {
  explicit GnEnsembleMem(SUNContext context) : reporter{"GNOMON ENSEMBLE", context} {}

  // For a valid request. Returns a flag, and reports in the name of `function`.
  int solve(const char* function, const gnomon::ensemble::Request& request);

  gnomon::Reporter reporter;
  gnomon::ensemble::Model model;
  gnomon::ensemble::BatchOptions options;
  gnomon::List<std::unique_ptr<gnomon::ensemble::Worker>> workers;
};
