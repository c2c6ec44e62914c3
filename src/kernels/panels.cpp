#include "kernels/panels.hpp"

#define GNOMON_AT_MOST_FOUR_LANES
#include "kernels/highway.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/panels.cpp"
#include <hwy/foreach_target.h>

#include "kernels/quad-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {
namespace {

bool invert(const Panels& view) {
  const Panels panels = view;
  Quad nothing = Quad::all(0);  // unless something is not finite
  double* term = panels.coefficients;
  for (size_t p = 0; p < panels.count; ++p) {
    Quad inverse[4];
    unrolled<4>([&](auto from_last) GNOMON_INLINE {
      constexpr size_t kColumn = 3 - from_last;
      const double* column = term + 4 * kColumn;
      Quad sum = Quad::unit(kColumn);
      unrolled<from_last>([&](auto i)
                              GNOMON_INLINE { sum = sum.minus(column[3 - i], inverse[3 - i]); });
      inverse[kColumn] = sum * (1 / column[kColumn]);
    });
    unrolled<4>([&](auto i) GNOMON_INLINE { inverse[i].put(term + 4 * i); });
    Quad total = (inverse[0] + inverse[1]) + (inverse[2] + inverse[3]);
    const double* end = panels.coefficients + size_t{4} * panels.ends[p];
    for (term += 16; term != end; term += 4) {
      Quad sum = inverse[0] * term[0];
      unrolled<3>([&](auto i) GNOMON_INLINE { sum = sum.plus(term[i + 1], inverse[i + 1]); });
      sum.put(term);
      total = total + sum;
    }
    nothing = nothing.plus(0, total);
  }
  return nothing.is_within(0);
}

void solve(const Panels& view, const double* w, double* unknowns) {
  const Panels panels = view;
  const uint32_t* place = panels.places;
  const double* term = panels.coefficients;
  for (size_t p = 0; p < panels.count; ++p) {
    Quad even = (Quad::at(term) * w[place[0]]).plus(w[place[2]], Quad::at(term + 8));
    Quad odd = (Quad::at(term + 4) * w[place[1]]).plus(w[place[3]], Quad::at(term + 12));
    const uint32_t* end = panels.places + panels.ends[p];
    for (place += 4, term += 16; place != end; place += 2, term += 8) {
      even = even.minus(w[place[0]], Quad::at(term));
      odd = odd.minus(w[place[1]], Quad::at(term + 4));
    }
    (even + odd).put(unknowns + 4 * p);
  }
}

constexpr PanelKernels kPanelKernels = {invert, solve};

}  // namespace
}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace gnomon::kernels {
const PanelKernels& panel_kernels(Target target) {
  return GNOMON_FOR_TARGET(kPanelKernels, target);
}
}  // namespace gnomon::kernels
#endif
