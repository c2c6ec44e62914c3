// Programs that solve y' = -k y, with every kind of callback, and a way to have one call fail.
#pragma once

#include <sundials/sundials_linearsolver.h>

#include <array>
#include <functional>
#include <map>
#include <ostream>
#include <string>
#include <vector>

namespace test {

inline constexpr std::array kRates = {1.0, 2.0, 9.0};
inline constexpr double kEnd = 0.25;

enum class Way { kRecoverable, kFatal, kNan, kException };

// Every callback ends by passing through here, with its result if it has one.
struct Injector {
  int operator()(const std::string& callback, double* result = nullptr);

  std::string failing;
  long failing_call = 0;
  Way way = Way::kFatal;
  std::map<std::string, long> calls;
};

Injector& injector();

// One run's objects. It goes on after a failure, as a careless program does, and keeps the flag.
class Run {
 public:
  explicit Run(bool is_generic);
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run();

  void check(int result) { flag = flag == 0 && result < 0 ? result : flag; }
  template <class Object>
  Object made(Object object) {
    check(object == nullptr ? -1 : 0);
    return object;
  }
  void at_end(std::function<void()> release) { releases_.push_back(std::move(release)); }

  N_Vector vector(double value);
  // The slope at the start.
  N_Vector slope();
  SUNMatrix keep(SUNMatrix matrix);
  SUNLinearSolver keep(SUNLinearSolver solver);
  void* keep(void* integrator, void (*release)(void**));

  int flag = 0;
  SUNContext context = nullptr;
  void* m = nullptr;
  void* inner = nullptr;
  N_Vector y = nullptr;  // is exp(-k kEnd) after a solve
  double t = 0;

 private:
  bool is_generic_;
  std::vector<std::function<void()>> releases_;
};

struct Program {
  std::string name;
  std::function<void(Run&)> create;
  std::function<void(Run&)> solve;
  std::function<void(Run&)> restart;
  // For each callback, the flags that the manual has for a fatal failure of it.
  std::map<std::string, std::vector<int>> flags;
};

inline std::ostream& operator<<(std::ostream& out, const Program& program) {
  return out << program.name;
}

std::vector<Program> cvodes_programs();
std::vector<Program> arkode_programs();
std::vector<Program> idas_programs();

// result = (a + b k) v + c w, through the injector. w may be null.
int combine(const char* callback, double a, double b, N_Vector v, N_Vector result, double c = 0,
            N_Vector w = nullptr);
// result = v / (a + b k)
int divide(const char* callback, double a, double b, N_Vector v, N_Vector result);
// The dense matrix with a + b k on its diagonal.
int diagonal(const char* callback, double a, double b, SUNMatrix matrix);
int weights(N_Vector y, N_Vector result, void* data);

}  // namespace test
