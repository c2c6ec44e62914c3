// What can be learnt about df/dy by evaluating f. Neither changes the integrator or its counts.
#pragma once

#include "integration/entry.hpp"

namespace gnomon {

struct Eigenvalue {
  double real = 0;
  double imaginary = 0;
};

// Gives GN_SUCCESS, GN_MEM_FAIL, GN_FUNC_FAIL, or GN_ILL_INPUT if the tolerances give no weights.
int estimate_dominant_eigenvalue(Integrator& integrator, double t, N_Vector y, Eigenvalue& value);

// As GnCheckJacobian.
int check_jacobian(const Entry& entry, Integrator& integrator, double t, N_Vector y, FILE* file,
                   long& wrong);

}  // namespace gnomon
