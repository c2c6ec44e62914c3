// One problem M y' = f(t, y), run by any implicit family on any linear solver.
#pragma once

#include <ostream>

#include "support/support.hpp"

namespace test::newton {

using Rows = std::vector<Values>;

struct Problem {
  std::function<int(double t, const double* y, double* f)> f;
  Values y0;
  // The identity if it is empty. The initialiser lets a designated one leave it out.
  Rows mass = {};  // NOLINT(readability-redundant-member-init)
  double relative = 1e-6;
  Values absolute = {1e-9};  // one for all, or one each
  size_t bandwidth = 0;      // on each side; zero for a full matrix
};

enum class Solver {
  kDense,
  kBand,
  kColumns,
  kRows,
  kLapackDense,
  kLapackBand,
  kGmres,
  kPreconditioned
};

struct Setting {
  std::string method;  // cvode, ida, dirk, alpha, ext or the name of a Rosenbrock method
  Solver solver = Solver::kDense;
  Kind kind = Kind::kStock;

  friend std::ostream& operator<<(std::ostream& out, const Setting& s) {
    return out << s.method << " on solver " << static_cast<int>(s.solver);
  }
};

// The direct solvers of this build.
std::vector<Solver> direct_solvers();
std::vector<Setting> settings(const std::vector<std::string>& methods,
                              const std::vector<Solver>& solvers);

class Integration {
 public:
  // IDA starts from y' = 0, and takes the variables with a column in M as differential.
  Integration(Problem problem, const Setting& setting);
  ~Integration();

  // IDA first has its values made consistent. Both return the flag.
  int advance(double tout, bool one_step = false);
  int make_consistent(double tout);
  void stop_at(double t);

  Values y() const { return values(y_); }
  Values yp() const { return values(yp_); }
  long steps() const;
  double first_step() const;
  double latest_time() const { return latest_time_; }  // at which f has been called
  void* memory() const { return memory_; }
  SUNLinearSolver solver() const { return solver_; }

 private:
  static int rhs(double t, N_Vector y, N_Vector f, void* self);
  static int residual(double t, N_Vector y, N_Vector yp, N_Vector r, void* self);
  SUNMatrix make_matrix(const Rows& rows);
  SUNLinearSolver make_solver(SUNMatrix matrix);
  void create_cvode(SUNMatrix matrix, N_Vector absolute);
  void create_ida(SUNMatrix matrix, N_Vector absolute);
  void create_arkode(SUNMatrix matrix, N_Vector absolute);

  Arena arena_;
  Problem problem_;
  Setting setting_;
  sunindextype n_;
  sunindextype width_;
  N_Vector y_;
  N_Vector yp_;
  SUNLinearSolver solver_ = nullptr;
  void* memory_ = nullptr;
  double latest_time_ = 0;
};

}  // namespace test::newton
