// An integrator of each kind, in each state that a call may find it in.
#pragma once

#include <sundials/sundials_nvector.h>

#include <functional>
#include <string>
#include <vector>

namespace test {

inline constexpr int kUnknowns = 3;

struct Subject {
  std::string name;
  std::string handle;                 // what the parameter that takes it is called
  std::vector<std::string> prefixes;  // of the functions that are meant for it
  std::function<void*(SUNContext)> make;
};

const std::vector<Subject>& subjects();

// Has it go a little further, and gives the flag. The right-hand side sets a limit to the work.
int solve_on(const Subject& subject, void* integrator, SUNContext context);
void release(const Subject& subject, void* integrator);

N_Vector ones(SUNContext context);
// A stepper of y' = -y.
void* new_explicit_stepper(SUNContext context);

}  // namespace test
