#include "integration/tolerances.hpp"

#include <cmath>

#include "core/vector_access.hpp"
#include "integration/blame.hpp"
#include "kernels/array.hpp"

namespace gnomon {
namespace {

int check_relative(const Reporter& reporter, const char* function, double relative,
                   const char* suffix) {
  if (relative >= 0 && std::isfinite(relative)) return flag::kSuccess;
  return reporter.report(flag::kIllegalInput, function,
                         "reltol%s < 0 illegal. It is %g, and must be finite and not negative.",
                         suffix, relative);
}

constexpr const char* kBadAbsolute = "has negative component(s) (illegal).";

}  // namespace

void Tolerances::adopt(Kind kind, double relative, double least_absolute) {
  kind_ = kind;
  relative_ = relative;
  absolute_ = least_absolute;
  safe_ = kind != Kind::kFunction && least_absolute >= DBL_MIN && relative >= 2 * kRoundoff;
}

int Tolerances::set(const Reporter& reporter, const char* function, double relative,
                    double absolute, const char* suffix) {
  if (const int flag = check_relative(reporter, function, relative, suffix)) return flag;
  if (!(absolute >= 0)) {
    return reporter.report(flag::kIllegalInput, function,
                           "abstol%s %s It is %g, and must be a number that is not negative.",
                           suffix, kBadAbsolute, absolute);
  }
  adopt(Kind::kScalar, relative, absolute);
  return flag::kSuccess;
}

int Tolerances::set(const Reporter& reporter, const char* function, double relative,
                    N_Vector absolute, N_Vector pattern, const char* suffix) {
  if (const int flag = check_relative(reporter, function, relative, suffix)) return flag;
  Message name;
  name.add("abstol%s", suffix);
  if (!matches_pattern(reporter, flag::kIllegalInput, function, name.text(), absolute, pattern))
    return flag::kIllegalInput;
  if (absolute->ops->nvmin == nullptr)
    return reporter.report(flag::kIllegalInput, function, "Missing N_VMin routine from N_Vector");
  const double least = N_VMin(absolute);
  // A minimum may pass over NaN, but a sum does not.
  if (!(least >= 0) || std::isnan(N_VWrmsNorm(absolute, absolute))) {
    Message message;
    message.add("%s %s Each must be a number that is not negative.", name.text(), kBadAbsolute);
    const std::span<double> values = host_elements(absolute);
    const auto bad = std::ranges::find_if(values, [](double value) { return !(value >= 0); });
    if (bad != values.end()) message.add(" %s[%td] = %g.", name.text(), bad - values.begin(), *bad);
    return reporter.send(flag::kIllegalInput, function, message);
  }
  if (!copy_into(vector_, absolute, pattern))
    return reporter.report(reporter.memory_flag, function, "%s", kOutOfMemory);
  adopt(Kind::kVector, relative, least);
  return flag::kSuccess;
}

int Tolerances::set(const Reporter& reporter, const char* function, WeightFunction weights) {
  if (weights == nullptr)
    return reporter.report(flag::kIllegalInput, function, "efun = NULL illegal.");
  function_ = weights;
  adopt(Kind::kFunction, 0, 0);
  return flag::kSuccess;
}

void Tolerances::denominators(N_Vector y, N_Vector result) const {
  N_VAbs(y, result);
  if (kind_ == Kind::kVector) return N_VLinearSum(relative_, result, 1, absolute_vector(), result);
  N_VScale(relative_, result, result);
  N_VAddConst(result, absolute_, result);
}

bool Tolerances::compute(N_Vector y, N_Vector weights, void* user_data) const {
  if (kind_ == Kind::kFunction) return function_(y, weights, user_data) == 0;
  if (absolute_ > 0 && spread::is_stock(weights)) {
    spread::run(weights, [&](const spread::Slice& s) { compute_fused(s.array(), s, y, weights); });
    return true;
  }
  denominators(y, weights);
  if (absolute_ == 0 && weights->ops->nvmin != nullptr && N_VMin(weights) <= 0) return false;
  N_VInv(weights, weights);
  return true;
}

bool Tolerances::compute_scaled(double scale, N_Vector y, N_Vector weights, N_Vector scratch,
                                void* user_data) const {
  if (kind_ == Kind::kScalar) {
    Tolerances scaled;
    scaled.adopt(kind_, relative_, absolute_ / std::abs(scale));
    return scaled.compute(y, weights, user_data);
  }
  N_VScale(scale, y, scratch);
  if (!compute(scratch, weights, user_data)) return false;
  N_VScale(std::abs(scale), weights, weights);
  return true;
}

void Tolerances::explain(Message& message, N_Vector y, N_Vector scratch) const {
  denominators(y, scratch);
  blame_first(
      message, "No error at all is allowed in", scratch,
      [](double allowed) { return allowed <= 0; }, y);
  message.add(" Give a positive absolute tolerance to components that can be zero.");
}

bool matches_pattern(const Reporter& reporter, int code, const char* function, const char* name,
                     N_Vector v, N_Vector pattern) {
  if (v == nullptr) {
    reporter.report(code, function, "%s = NULL illegal.", name);
    return false;
  }
  const sunindextype length = length_if_known(v);
  const sunindextype expected = length_if_known(pattern);
  if (length >= 0 && expected >= 0 && length != expected) {
    reporter.report(code, function, "%s has length %ld, but the problem has %ld unknowns.", name,
                    static_cast<long>(length), static_cast<long>(expected));
    return false;
  }
  const char* objection = spread::objection_to(v, pattern);
  if (objection != nullptr) reporter.report(code, function, "%s %s.", name, objection);
  return objection == nullptr;
}

}  // namespace gnomon
