// What the tests share: owned handles, vectors of each kind, and random data.
#pragma once

#include <gmock/gmock.h>
#include <nvector/nvector_serial.h>
#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_nonlinearsolver.h>
#include <sunmatrix/sunmatrix_sparse.h>

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "kernels/target.hpp"

namespace test {

using Values = std::vector<double>;
using testing::HasSubstr;

// Whether a text has a match of a regular expression, in which ".*" may span lines. GoogleTest's
// own expressions have neither classes nor alternatives on Windows.
testing::Matcher<const std::string&> HasMatch(const std::string& pattern);

// How an integrator meets a vector.
enum class Kind {
  kStock,     // the serial vector: the fused path
  kReplaced,  // the same with one operation wrapped: the generic path
  kOpaque,    // a user's own, with no array and few operations
};

// Owns a context and everything that is made with it.
class Arena {
 public:
  Arena();
  // With a context that stays the caller's.
  explicit Arena(SUNContext context) : context_(context) {}
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena();

  SUNContext context() const { return context_; }
  N_Vector vector(const Values& values, Kind kind = Kind::kStock);
  // From its rows.
  SUNMatrix dense(const std::vector<Values>& rows);

  N_Vector keep(N_Vector v);
  SUNMatrix keep(SUNMatrix matrix);
  SUNLinearSolver keep(SUNLinearSolver solver);
  SUNNonlinearSolver keep(SUNNonlinearSolver solver);

 private:
  SUNContext own_context_ = nullptr;
  SUNContext context_ = nullptr;
  std::vector<std::function<void()>> releases_;
};

// The elements of a vector of any kind.
double* data(N_Vector v);
Values values(N_Vector v);

// The rows of a dense, band or sparse matrix.
std::vector<Values> rows_of(SUNMatrix matrix);
Values times(const std::vector<Values>& rows, const Values& x);

// Uniform in [-1, 1]; the same for the same seed.
Values random_values(size_t n, unsigned seed);
// With entries only within the given distances of the diagonal, to which `shift` is added.
std::vector<Values> random_rows(size_t n, unsigned seed, double shift = 0, size_t upper = SIZE_MAX,
                                size_t lower = SIZE_MAX);

// The greatest difference; infinite if there is a NaN or the sizes differ.
double distance(const Values& a, const Values& b);
double distance(const std::vector<Values>& a, const std::vector<Values>& b);

// Gives a variable of the environment a value, or removes it if that is null.
void set_variable(const char* name, const char* value);

// What the action prints to stderr.
std::string complaints(const std::function<void()>& action);
// What the action writes to a file.
std::string written(const std::function<void(FILE*)>& action);

// The SIMD targets that this processor runs.
std::vector<gnomon::kernels::Target> targets();

// Counts the library's allocations while it lives, and fails the one with this number (from 1)
// and those that would take the sum of their sizes beyond `bytes`.
class Allocations {
 public:
  explicit Allocations(long failing = 0, size_t bytes = SIZE_MAX);
  Allocations(const Allocations&) = delete;
  Allocations& operator=(const Allocations&) = delete;
  ~Allocations();

  // Counts one; true if it is to fail.
  bool refuses(size_t size) {
    if (++count_ == failing_ || size > bytes_left_) return true;
    bytes_left_ -= size;
    return false;
  }
  long count() const { return count_; }
  // The blocks that it has seen allocated, less those freed.
  long live() const { return live_; }
  void add_live(long change) { live_ += change; }

 private:
  long failing_;
  size_t bytes_left_;
  long count_ = 0;
  long live_ = 0;
};

}  // namespace test
