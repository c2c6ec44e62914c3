// The tolerances of a group of variables, and the error weights that follow from them.
#pragma once

#include "core/shared.hpp"

#include "integration/client.hpp"
#include "spread/spread.hpp"

namespace gnomon {

class Tolerances {
 public:
  using WeightFunction = int (*)(N_Vector y, N_Vector weights, void* user_data);

  // The setters return a flag, and report a refusal in the name of `function`. `suffix` follows
  // "reltol" and "abstol" there.
  int set(const Reporter& reporter, const char* function, double relative, double absolute,
          const char* suffix = "");
  int set(const Reporter& reporter, const char* function, double relative, N_Vector absolute,
          N_Vector pattern, const char* suffix = "");
  int set(const Reporter& reporter, const char* function, WeightFunction weights);

  // These keep the absolute tolerances.
  void set_relative(double relative) { adopt(kind_, relative, absolute_); }
  void share_relative(const Tolerances& other) { set_relative(other.relative_); }

  bool operator==(const Tolerances&) const = default;

  bool are_set() const { return kind_ != Kind::kNone; }
  bool use_function() const { return kind_ == Kind::kFunction; }

  // Whether the formula gives positive weights for every finite y, and never asks for more digits
  // than there are. Then nothing needs checking, and a fused pass may compute the weights.
  bool are_safe() const { return safe_; }

  double relative() const { return relative_; }
  double absolute() const { return absolute_; }
  N_Vector absolute_vector() const { return kind_ == Kind::kVector ? (*vector_).get() : nullptr; }

  // weights = 1 / (relative |y| + absolute); false if one is not positive or the function fails.
  bool compute(N_Vector y, N_Vector weights, void* user_data) const;

  // The weights of a y that has the units of these variables once it is multiplied by `scale`.
  bool compute_scaled(double scale, N_Vector y, N_Vector weights, N_Vector scratch,
                      void* user_data) const;

  // The same as compute(), for a positive absolute tolerance and a slice of stock vectors.
  void compute_fused(const kernels::ArrayKernels& kernels, const spread::Slice& s, N_Vector y,
                     N_Vector weights) const {
    kernels.error_weights(s.n, relative_, absolute_,
                          kind_ == Kind::kVector ? s((*vector_).get()) : nullptr, s(y), s(weights));
  }

  // The same as compute_scaled(), for plain vectors. False, with nothing done, unless the absolute
  // tolerance is one positive number.
  bool compute_plain(double scale, N_Vector y, N_Vector weights) const {
    const double absolute = absolute_ / std::abs(scale);
    if (kind_ != Kind::kScalar || !(absolute > 0)) return false;
    const size_t n = serial_length(y);
    kernels::array_kernels_for(n).error_weights(n, relative_, absolute, nullptr, serial_data(y),
                                                serial_data(weights));
    return true;
  }

  // After a failure of the formula: names a component that has no tolerance.
  void explain(Message& message, N_Vector y, N_Vector scratch) const;

 private:
  enum class Kind { kNone, kScalar, kVector, kFunction };

  void adopt(Kind kind, double relative, double least_absolute);
  void denominators(N_Vector y, N_Vector result) const;

  Kind kind_ = Kind::kNone;
  bool safe_ = false;
  double relative_ = 0;
  double absolute_ = 0;  // the least, for a vector
  Shared<Vector> vector_;
  WeightFunction function_ = nullptr;
};

// Whether v can be used together with the integrator's own vectors; reports why not.
bool matches_pattern(const Reporter& reporter, int code, const char* function, const char* name,
                     N_Vector v, N_Vector pattern);

}  // namespace gnomon
