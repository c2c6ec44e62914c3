#include "sunnonlinsol/fixedpoint/anderson.hpp"

#include <cmath>

#include "core/memory.hpp"
#include "sunlinsol/iterative/gram_schmidt.hpp"

namespace gnomon {
namespace {

// A difference counts as dependent on the older ones if less than this share of it is new.
constexpr double kDependence = 1e-13;

}  // namespace

bool Anderson::allocate_work(Content& c, N_Vector pattern) {
  c.R = allocate<double>(int64_t{c.m} * c.m);
  c.gamma = allocate<double>(c.m);
  if (c.R == nullptr || c.gamma == nullptr) return false;
  c.q = N_VCloneVectorArray(c.m, pattern);
  c.dg = N_VCloneVectorArray(c.m, pattern);
  c.fold = N_VClone(pattern);
  c.gold = N_VClone(pattern);
  c.yprev = N_VClone(pattern);
  return c.q != nullptr && c.dg != nullptr && c.fold != nullptr && c.gold != nullptr &&
         c.yprev != nullptr;
}

void Anderson::release_work(Content& c) {
  std::free(c.R);
  std::free(c.gamma);
  N_VDestroyVectorArray(c.q, c.m);
  N_VDestroyVectorArray(c.dg, c.m);
  for (N_Vector v : {c.fold, c.gold, c.yprev}) N_VDestroy(v);
}

// Without its first column R is Hessenberg; rotations make it a triangle again.
void Anderson::drop_oldest() {
  for (int k = 0; k + 1 < depth_; ++k) {
    const double length = std::hypot(r(k, k + 1), r(k + 1, k + 1));
    const double cosine = r(k, k + 1) / length;
    const double sine = r(k + 1, k + 1) / length;
    for (int j = k + 1; j < depth_; ++j) {
      const double upper = cosine * r(k, j) + sine * r(k + 1, j);
      r(k + 1, j) = cosine * r(k + 1, j) - sine * r(k, j);
      r(k, j) = upper;
    }
    N_VLinearSum(cosine, c_.q[k], sine, c_.q[k + 1], c_.yprev);
    N_VLinearSum(-sine, c_.q[k], cosine, c_.q[k + 1], c_.q[k + 1]);
    std::swap(c_.q[k], c_.yprev);
    for (int i = 0; i <= k; ++i) r(i, k) = r(i, k + 1);
  }
  std::rotate(c_.dg, c_.dg + 1, c_.dg + depth_);
  --depth_;
}

// Old differences give way until the new one is independent of them.
void Anderson::append_differences() {
  if (depth_ == c_.m) drop_oldest();
  for (;; drop_oldest()) {
    N_Vector column = c_.q[depth_];
    N_VLinearSum(1, c_.delta, -1, c_.fold, column);
    const double length = r(depth_, depth_) =
        orthogonalize({c_.q, c_.q + depth_}, column, &r(0, depth_));
    double whole = 0;
    for (int i = 0; i <= depth_; ++i) whole = std::hypot(whole, r(i, depth_));
    if (length > kDependence * whole) {
      N_VScale(1 / length, column, column);
      N_VLinearSum(1, c_.gy, -1, c_.gold, c_.dg[depth_++]);
      return;
    }
    if (depth_ == 0) return;
  }
}

void Anderson::accelerate() {
  if (c_.curiter > 0) append_differences();
  N_VScale(1, c_.delta, c_.fold);
  N_VScale(1, c_.gy, c_.gold);
  if (depth_ == 0) return;

  N_VDotProdMulti(depth_, c_.fold, c_.q, c_.gamma);
  if (c_.damping) {
    // dF gamma = Q Q^T f, so the change starts as f - (1 - beta) (f - Q Q^T f).
    N_VLinearCombination(depth_, c_.gamma, c_.q, c_.yprev);
    N_VLinearSum(c_.beta, c_.delta, 1 - c_.beta, c_.yprev, c_.delta);
  }
  for (int k = depth_ - 1; k >= 0; --k) {
    c_.gamma[k] /= r(k, k);
    for (int i = 0; i < k; ++i) c_.gamma[i] -= r(i, k) * c_.gamma[k];
  }
  subtract_combination({c_.dg, c_.dg + depth_}, c_.gamma, c_.delta);
}

}  // namespace gnomon
