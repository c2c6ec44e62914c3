// The solution at the steps of a stretch of a forward run, and its interpolation for an adjoint.
#pragma once

#include <array>

#include "core/list.hpp"

namespace gnomon {

enum class Interpolation {
  kHermite,     // cubic, from the values and slopes at both ends of a step
  kPolynomial,  // through as many values as the order of the step needs
};

class Samples {
 public:
  static constexpr int kMaxDegree = 12;

  struct Point {
    double t;
    int order;
    size_t first_vector;
  };

  // Consecutive points, in the order of the run. Those before `start` lie before the stretch, and
  // let a polynomial have its full degree from the first step on.
  struct Stretch {
    size_t begin = 0;
    size_t start = 0;
    size_t end = 0;
  };

  // The terms of the interpolant at one time.
  struct Formula {
    int count = 0;
    std::array<double, kMaxDegree + 1> factors;
    std::array<size_t, kMaxDegree + 1> vectors;
  };

  explicit Samples(Interpolation kind) : kind_(kind) {}

  Interpolation kind() const { return kind_; }
  // The value, and the slope if that is kept.
  int derivatives() const { return kind_ == Interpolation::kHermite ? 2 : 1; }
  size_t size() const { return size_; }
  const Point& operator[](size_t i) const { return points_[i]; }
  // `member` is 0 for the states, and from 1 on a sensitivity.
  N_Vector vector(size_t point, int member, int derivative) const {
    return vectors_[points_[point].first_vector + member * derivatives() + derivative].get();
  }

  // Keeps the vectors for the next points.
  void clear() { size_ = used_vectors_ = 0; }
  // Makes room for more points; false if memory runs out.
  [[nodiscard]] bool reserve(size_t points, int members, N_Vector pattern);
  // Adds a point whose vectors are still to be set.
  void append(double t, int order, int members);

  // Of the value or the first derivative. Times just outside the stretch are extrapolated to.
  Formula formula(const Stretch& stretch, double t, int derivative = 0);
  void apply(Formula& formula, int member, N_Vector result) const;

 private:
  size_t find_step(const Stretch& stretch, double t);
  Formula hermite(size_t right, double t, int derivative) const;
  Formula polynomial(const Stretch& stretch, size_t right, double t, int derivative) const;

  const Interpolation kind_;
  List<Point> points_;
  List<Vector> vectors_;
  size_t size_ = 0;
  size_t used_vectors_ = 0;
  size_t last_found_ = 0;
};

}  // namespace gnomon
