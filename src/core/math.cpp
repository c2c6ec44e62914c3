#include <sundials/sundials_math.h>

#include <algorithm>
#include <cmath>

#include "core/diagnostics.hpp"

sunrealtype SUNRpowerI(sunrealtype base, int exponent) { return std::pow(base, exponent); }

sunrealtype SUNRpowerR(sunrealtype base, sunrealtype exponent) {
  return base <= 0 ? 0 : std::pow(base, exponent);
}

sunbooleantype SUNRCompare(sunrealtype a, sunrealtype b) {
  return SUNRCompareTol(a, b, 10 * SUN_UNIT_ROUNDOFF);
}

sunbooleantype SUNRCompareTol(sunrealtype a, sunrealtype b, sunrealtype tol) {
  if (a == b) return SUNFALSE;
  if (!std::isfinite(a) || !std::isfinite(b)) return SUNTRUE;
  const double size = std::min(std::abs(a + b), SUN_BIG_REAL);
  return std::abs(a - b) >= std::max(10 * SUN_UNIT_ROUNDOFF, tol * size);
}

sunrealtype SUNStrToReal(const char* str) {
  return gnomon::given(__func__, str) ? gnomon::parse_real(str) : 0;
}

int SUNIpowerI(int base, int exponent) {
  unsigned product = 1;  // which wraps round
  for (auto square = static_cast<unsigned>(base); exponent > 0; exponent /= 2, square *= square)
    product *= exponent % 2 != 0 ? square : 1;
  return static_cast<int>(product);
}
