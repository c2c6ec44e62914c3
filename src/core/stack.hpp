// Several vectors of one shape seen as one, so that a nonlinear solver can iterate on a state and
// its sensitivities together. It has the operations that the nonlinear solvers use. Its weighted
// norm is the greatest of its members' norms.
#pragma once

#include <sundials/sundials_nvector.h>

#include <span>

namespace gnomon {

// A stack of `count` new clones of `pattern`; null with a message on failure.
N_Vector new_stack(const char* function, int count, N_Vector pattern);

// A stack with room for `count` vectors that stay another's; null with a message on failure.
N_Vector new_stack_view(const char* function, int count, SUNContext context);

// Empty if v is not a stack.
std::span<N_Vector> members_of(N_Vector v);

}  // namespace gnomon
