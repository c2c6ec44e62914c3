#include "integration/multistep/sensitivity/differences.hpp"

#include "spread/spread.hpp"

namespace gnomon::multistep {

bool Differences::set_parameters(int count, double* values, const double* scales,
                                 const int* indices) {
  List<Parameter> each;
  if (!each.resize(count)) return false;
  for (int i = 0; i < count; ++i)
    each[i] = {scales != nullptr ? scales[i] : 1, indices != nullptr ? indices[i] : i};
  const auto shared = Shared<List<Parameter>>::of(std::move(each));
  if (!shared) return false;
  options.parameters = shared;
  if (values != values_) moved_ = nullptr;
  values_ = values;
  return true;
}

void Differences::choose_path() {
  plain_ = spread::is_plain(point_.weights) && serial_length(point_.weights) > 0
               ? &kernels::array_kernels_for(serial_length(point_.weights))
               : nullptr;
}

void Differences::settle() {
  // If the value is another, the user has set it since.
  if (moved_ != nullptr && *moved_ == moved_to_) *moved_ = moved_from_;
  moved_ = nullptr;
}

// A quadrature may be a vector of another kind.
inline void Differences::sum(double a, N_Vector x, double b, N_Vector y, N_Vector z) const {
  if (plain_ == nullptr || !has_serial_sum(z)) return N_VLinearSum(a, x, b, y, z);
  plain_->linear_sum(serial_length(z), a, serial_data(x), b, serial_data(y), serial_data(z));
}

inline double Differences::norm(N_Vector s) const {
  if (plain_ == nullptr) return N_VWrmsNorm(s, point_.weights);
  const size_t n = serial_length(s);
  return std::sqrt(plain_->weighted_squares(n, serial_data(s), serial_data(point_.weights)) /
                   static_cast<double>(n));
}

// g at y + along_y s and *p + along_p; a null s or p stays where it is.
inline int Differences::evaluate(const Task& task, Direction s, double along_y, double* p,
                                 double along_p, N_Vector g) {
  if (s.y != nullptr) sum(along_y, s.y, 1, task.y, task.moved_y);
  if (s.yp != nullptr) sum(along_y, s.yp, 1, point_.yp, point_.moved_yp);
  if (p != nullptr) {
    moved_ = p;
    moved_from_ = *p;
    *p = moved_to_ = moved_from_ + along_p;
  }
  ++task.evaluations;
  const int result =
      point_.client.call(task.g, task.t, s.y != nullptr ? task.moved_y : task.y, g, point_.data());
  if (p != nullptr) *std::exchange(moved_, nullptr) = moved_from_;
  return result;
}

inline int Differences::add_quotient(const Task& task, Direction s, double* p, double increment,
                                     bool first, N_Vector result) {
  const double factor = (options.centred ? 0.5 : 1) / increment;
  N_Vector ahead = first ? result : task.moved_g;
  if (const int failure = evaluate(task, s, increment, p, increment, ahead)) return failure;
  if (!first) sum(factor, ahead, 1, result, result);
  N_Vector behind = options.centred ? task.moved_g : task.g_of_y;
  if (options.centred) {
    if (const int failure = evaluate(task, s, -increment, p, -increment, behind)) return failure;
  }
  sum(first ? factor : 1, result, -factor, behind, result);
  return 0;
}

// The parameter moves by the root of the relative tolerance, and y by no more than its tolerance.
int Differences::derive(const Task& task, int member, Direction s, N_Vector result) {
  const Parameter parameter = (*options.parameters)[member];
  double* p = values_ + parameter.index;
  const double along_p =
      std::abs(parameter.scale) * std::sqrt(std::max(tolerances_.relative(), kRoundoff));
  const double size = norm(s.y);
  const double along_y = size * along_p > 1 ? 1 / size : along_p;
  if (options.switch_ratio < 1 || along_p <= options.switch_ratio * along_y)
    return add_quotient(task, s, p, along_y, true, result);
  if (const int failure = add_quotient(task, s, nullptr, along_y, true, result)) return failure;
  return add_quotient(task, {}, p, along_p, false, result);
}

}  // namespace gnomon::multistep
