#include "faults/program.hpp"

#include <nvector/nvector_serial.h>
#include <sunmatrix/sunmatrix_dense.h>

#include <cmath>
#include <stdexcept>

namespace test {

int Injector::operator()(const std::string& callback, double* result) {
  if (++calls[callback] != failing_call || callback != failing) return 0;
  if (way == Way::kException) throw std::runtime_error(callback);
  if (way == Way::kNan && result != nullptr) *result = NAN;
  return way == Way::kNan ? 0 : way == Way::kFatal ? -1 : 1;
}

Injector& injector() {
  static Injector only;
  return only;
}

Run::Run(bool is_generic) : is_generic_(is_generic) {
  check(SUNContext_Create(nullptr, &context));
  y = vector(1);
}

Run::~Run() {
  for (; !releases_.empty(); releases_.pop_back()) releases_.back()();
  SUNContext_Free(&context);
}

N_Vector Run::vector(double value) {
  N_Vector v = made(N_VNew_Serial(kRates.size(), context));
  if (v == nullptr) return v;
  if (is_generic_) v->ops->nvconst = [](double c, N_Vector z) { N_VConst_Serial(c, z); };
  N_VConst(value, v);
  releases_.insert(releases_.begin(), [v] { N_VDestroy(v); });
  return v;
}

N_Vector Run::slope() {
  N_Vector v = vector(0);
  for (size_t i = 0; v != nullptr && i < kRates.size(); ++i) NV_DATA_S(v)[i] = -kRates[i];
  return v;
}

SUNMatrix Run::keep(SUNMatrix matrix) {
  releases_.insert(releases_.begin(), [matrix] { SUNMatDestroy(matrix); });
  return made(matrix);
}

SUNLinearSolver Run::keep(SUNLinearSolver solver) {
  releases_.insert(releases_.begin(), [solver] { SUNLinSolFree(solver); });
  return made(solver);
}

void* Run::keep(void* integrator, void (*release)(void**)) {
  at_end([=]() mutable { release(&integrator); });
  return made(integrator);
}

int combine(const char* callback, double a, double b, N_Vector v, N_Vector result, double c,
            N_Vector w) {
  double* out = NV_DATA_S(result);
  for (size_t i = 0; i < kRates.size(); ++i)
    out[i] = (a + b * kRates[i]) * NV_DATA_S(v)[i] + (w != nullptr ? c * NV_DATA_S(w)[i] : 0);
  return injector()(callback, out + 1);
}

int divide(const char* callback, double a, double b, N_Vector v, N_Vector result) {
  double* out = NV_DATA_S(result);
  for (size_t i = 0; i < kRates.size(); ++i) out[i] = NV_DATA_S(v)[i] / (a + b * kRates[i]);
  return injector()(callback, out + 1);
}

int diagonal(const char* callback, double a, double b, SUNMatrix matrix) {
  SUNMatZero(matrix);
  for (size_t i = 0; i < kRates.size(); ++i) SM_ELEMENT_D(matrix, i, i) = a + b * kRates[i];
  return injector()(callback, &SM_ELEMENT_D(matrix, 1, 1));
}

int weights(N_Vector /*y*/, N_Vector result, void* /*data*/) {
  N_VConst(1e6, result);
  return injector()("weights", NV_DATA_S(result) + 1);
}

}  // namespace test
