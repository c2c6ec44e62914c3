#include "integration/constraints.hpp"

#include <cmath>

#include "integration/blame.hpp"
#include "integration/tolerances.hpp"

namespace gnomon {

int Constraints::set(const Reporter& reporter, const char* function, N_Vector codes,
                     N_Vector pattern) {
  if (codes == nullptr) {
    codes_ = {};
    return flag::kSuccess;
  }
  if (pattern == nullptr) pattern = codes;
  if (!matches_pattern(reporter, flag::kIllegalInput, function, "constraints", codes, pattern))
    return flag::kIllegalInput;
  const _generic_N_Vector_Ops& ops = *codes->ops;
  if (ops.nvdiv == nullptr || ops.nvmaxnorm == nullptr || ops.nvcompare == nullptr ||
      ops.nvconstrmask == nullptr || ops.nvminquotient == nullptr) {
    return reporter.report(flag::kIllegalInput, function,
                           "A required vector operation is not implemented. Constraints need "
                           "N_VDiv, N_VMaxNorm, N_VCompare, N_VConstrMask and N_VMinQuotient.");
  }
  const double largest = N_VMaxNorm(codes);
  if (!(largest >= 0.5 && largest <= 2.5) ||
      (ops.nvwrmsnorm != nullptr && std::isnan(N_VWrmsNorm(codes, codes)))) {
    return reporter.report(flag::kIllegalInput, function,
                           "Illegal values in constraints vector. Each must be -2, -1, 0, 1 or 2, "
                           "and not all may be 0.");
  }
  if (!copy_into(codes_, codes, pattern))
    return reporter.report(reporter.memory_flag, function, "%s", kOutOfMemory);

  return flag::kSuccess;
}

bool Constraints::repair(N_Vector y, N_Vector prediction, N_Vector correction, N_Vector weights,
                         double tolerance, const Scratch& scratch) const {
  const auto [marks, target, change] = scratch;
  N_VCompare(1.5, codes(), target);
  N_VProd(target, codes(), target);
  N_VDiv(target, weights, target);
  N_VScale(0.1, target, target);
  N_VLinearSum(1, target, -1, y, change);
  N_VProd(marks, change, change);
  if (!(N_VWrmsNorm(change, weights) <= tolerance)) return false;

  // Replacing the correction, not adjusting it, lands exactly on a bound of zero.
  N_VProd(marks, correction, change);
  N_VLinearSum(1, correction, -1, change, correction);
  N_VLinearSum(1, target, -1, prediction, change);
  N_VProd(marks, change, change);
  N_VLinearSum(1, correction, 1, change, correction);
  return true;
}

double Constraints::admissible_share(N_Vector start, N_Vector y, const Scratch& scratch) {
  N_Vector fall = scratch[1];
  N_VLinearSum(1, start, -1, y, fall);
  N_VProd(scratch[0], fall, fall);
  return std::clamp(N_VMinQuotient(start, fall), 0.0, 1.0);
}

void Constraints::explain(Message& message, N_Vector y, const Scratch& scratch) {
  blame_first(
      message, "A constraint is broken by", scratch[0], [](double mark) { return mark != 0; }, y);
}

}  // namespace gnomon
