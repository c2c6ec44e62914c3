// The schedule of Griewank and Walther (ACM TOMS 26, 2000). With s checkpoints, and no step taken
// more than r times on the way to a state, (s + r)! / (s! r!) steps can be reversed.
#include <gnomon/adjoints.h>

#include "sunadjointcheckpointscheme/shelf.hpp"

using namespace gnomon;
using namespace gnomon::checkpoints;

namespace {

// How far from the first of s checkpoints to put the second, for so many steps.
long first_stride(long steps, long s) {
  const auto many = static_cast<double>(s);
  double r = 1;
  double reach = 1;  // with r - 1
  while (reach * (many + r) / r < static_cast<double>(steps)) {
    reach = reach * (many + r) / r;
    ++r;
  }
  const double rest = reach * many / (many + r - 1);  // with s - 1 and r - 1
  return std::max(std::lround(std::min(reach, static_cast<double>(steps) - rest)), 1L);
}

struct Binomial : HeapObject {
  Binomial(long run, long room) : steps(run), capacity(room) {}

  // The step whose state is to be kept next.
  long next() const {
    const auto held = static_cast<long>(shelf.size());
    if (held == capacity) return LONG_MAX;
    if (held == 0) return LONG_MIN;
    const long last = shelf.last().first;
    return end - last > 2 ? last + first_stride(end - last, capacity - held + 1) : LONG_MAX;
  }

  long steps;
  long capacity;
  long end = 0;  // after the last step that has yet to be reversed
  long due = LONG_MIN;
  bool is_dense = false;
  bool awaits_end = false;  // which the first request of a round gives
  Shelf shelf;
};

SUNErrCode needs_saving(SUNAdjointCheckpointScheme scheme, long step, long stage, double /*t*/,
                        sunbooleantype* yes) {
  auto& b = inside<Binomial>(scheme);
  // A run that has gone back is a new one.
  if (!b.is_dense && b.shelf.size() > 0 && Place(step, stage) <= b.shelf.last()) {
    b.shelf.cut({step, 0});
    b.due = step;
  }
  *yes = stage == 0 && step >= b.due;
  return SUN_SUCCESS;
}

SUNErrCode insert(SUNAdjointCheckpointScheme scheme, long step, long stage, double t, N_Vector y) {
  auto& b = inside<Binomial>(scheme);
  if (b.shelf.size() == 0 && !b.is_dense) b.end = step + b.steps;
  b.shelf.cut({step, stage});
  if (static_cast<long>(b.shelf.size()) == b.capacity)
    return refuse_for(scheme, SUN_ERR_OUTOFRANGE, "SUNAdjointCheckpointScheme_InsertVector",
                      "All checkpoints are in use.");
  if (!b.shelf.put({step, stage}, t, y))
    return refuse_for(scheme, SUN_ERR_MEM_FAIL, "SUNAdjointCheckpointScheme_InsertVector",
                      kOutOfMemory);
  b.due = b.next();
  return SUN_SUCCESS;
}

SUNErrCode load(SUNAdjointCheckpointScheme scheme, long step, long stage, sunbooleantype /*peek*/,
                N_Vector* out, double* t) {
  auto& b = inside<Binomial>(scheme);
  if (std::exchange(b.awaits_end, false)) {
    b.end = step + 1;
    b.shelf.cut({b.end, 0});
    b.due = b.next();
  }
  return b.shelf.copy({step, stage}, out, t);
}

SUNErrCode enable_dense(SUNAdjointCheckpointScheme scheme, sunbooleantype on) {
  auto& b = inside<Binomial>(scheme);
  b.is_dense = b.awaits_end = on != 0;
  return SUN_SUCCESS;
}

}  // namespace

SUNErrCode GnAdjointCheckpointSchemeCreateBinomial(suncountertype steps, suncountertype checkpoints,
                                                   SUNContext context,
                                                   SUNAdjointCheckpointScheme* scheme) {
  if (steps < 1 || std::cmp_greater(steps, int64_t{1} << 40) || checkpoints < 1)
    return refuse_in(context, SUN_ERR_ARG_OUTOFRANGE, __func__,
                     "There must be from 1 to 2^40 steps, and at least one checkpoint.");
  return create(__func__,
                {context, nullptr, needs_saving, insert, load, enable_dense, destroy<Binomial>},
                new Binomial(steps, checkpoints), scheme);
}
