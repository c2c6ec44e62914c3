// What the entry points share.
#pragma once

#include "ensemble/ensemble.hpp"
#include "integration/entry.hpp"

namespace gnomon::ensemble {

// Gives what body(entry) does, if there is an ensemble.
template <class Body>
int with(const char* function, GnEnsemble ensemble, Body body) {
  if (ensemble == nullptr) return refuse(GN_ENSEMBLE_MEM_NULL, function, "The ensemble is NULL.");
  return body(Entry{function, ensemble->reporter});
}

// Has action() change it, unless the condition fails.
template <class Action>
int set_if(const char* function, GnEnsemble ensemble, bool is_valid, const char* rule,
           Action action) {
  return with(function, ensemble, [&](const Entry& entry) {
    if (!is_valid) return entry.refuse(GN_ENSEMBLE_ILL_INPUT, rule);
    action();
    return GN_ENSEMBLE_SUCCESS;
  });
}

template <class Action>
int set(const char* function, GnEnsemble ensemble, Action action) {
  return set_if(function, ensemble, true, "", action);
}

}  // namespace gnomon::ensemble
