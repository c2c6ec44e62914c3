// Pivot scales with which a factorisation compares the entries as they are.
#pragma once

#include "kernels/pivot_scales.hpp"
#include "support/support.hpp"

namespace test {

class UnitScales {
 public:
  explicit UnitScales(size_t n) : ones_(n, 1), work_(n) {}
  operator gnomon::kernels::PivotScales() { return {ones_.data(), ones_.data(), work_.data()}; }

 private:
  Values ones_;
  Values work_;
};

}  // namespace test
