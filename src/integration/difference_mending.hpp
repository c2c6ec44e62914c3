// The two ways in which a difference quotient goes wrong, mended in the same way for dense, band
// and sparse Jacobians. An increment may leave the domain of f, as from a fraction that is 1. Or it
// may be lost in the rounding of larger terms, as that of y2 = 0 is in y0 + y1 + y2 - 1.
#pragma once

#include "integration/difference_jacobian.hpp"
#include "kernels/array.hpp"

namespace gnomon {

// The columns of a Jacobian, in groups that one evaluation serves.
class ColumnGroups {
 public:
  struct Column {
    sunindextype row(sunindextype k) const { return rows != nullptr ? rows[k] : first_row + k; }

    sunindextype index;
    double* values;
    sunindextype length;
    sunindextype first_row;
    const sunindextype* rows;  // null if they follow each other
  };

  virtual sunindextype count() const = 0;
  virtual sunindextype size(sunindextype group) const = 0;
  virtual Column column(sunindextype group, sunindextype k) = 0;

 protected:
  ~ColumnGroups() = default;
};

inline bool are_finite(const double* x, sunindextype count) {
  const auto n = static_cast<size_t>(count);
  return std::isfinite(kernels::array_kernels_for(n).l1_norm(n, x));
}

// Takes differences with other increments than the usual ones.
class DifferenceMender {
 public:
  DifferenceMender(const NewtonPoint& point, const Differenced& function,
                   const Increments& increments, ColumnGroups& columns)
      : point_(point), function_(function), columns_(columns), increments_(increments) {
    N_VScale(1, point.y, point.scratch[1]);
    if (point.is_dae) N_VScale(1, point.yp, point.moved_yp);
  }

  // Takes all differences again. The columns of a group may stand at opposite bounds, so those of
  // a group that fails on both sides are taken one by one.
  [[gnu::cold]] int stay_in_domain() {
    for (sunindextype group = 0; group < columns_.count(); ++group) {
      const sunindextype size = columns_.size(group);
      int result = 0;
      if (size > 1 && retry({group, 0, size}, 2, result)) continue;
      for (sunindextype k = 0; k < size && result >= 0; ++k) {
        if (!retry({group, k, k + 1}, kIncrementRetries.size(), result) && result != 0)
          return result;
      }
      if (result < 0) return result;
    }
    return 0;
  }

  [[gnu::cold]] int lengthen(bool& has_mended) {
    constexpr double kLong = kLongIncrements[0];
    constexpr double kShorter = kLongIncrements[1];
    for (sunindextype group = 0; group < columns_.count(); ++group) {
      const Part all = {group, 0, columns_.size(group)};
      int result = evaluate(all, kLong, point_.scratch[0]);
      if (result == 0) result = evaluate(all, kShorter, point_.scratch[2]);
      if (result < 0) return result;
      if (result > 0) continue;
      for_entries(all, [&](sunindextype j, sunindextype i, double& entry) {
        if (undo_rounding(entry, quotient(point_.scratch[0], i, j, kLong),
                          quotient(point_.scratch[2], i, j, kShorter)))
          has_mended = true;
      });
    }
    return 0;
  }

 private:
  // Some of the columns of a group.
  struct Part {
    sunindextype group;
    sunindextype begin;
    sunindextype end;
  };

  double increment(sunindextype j, double factor) const {
    const double y = N_VGetArrayPointer(point_.scratch[1])[j];
    const double usual = increments_.of(j, y);
    const double move = factor > 1 ? lengthened(usual, factor, y) : factor * usual;
    return (y + increments_.within_constraint(j, y, move)) - y;
  }

  double quotient(N_Vector value, sunindextype i, sunindextype j, double factor) const {
    return (N_VGetArrayPointer(value)[i] - N_VGetArrayPointer(function_.base)[i]) /
           increment(j, factor);
  }

  // Calls visit(column, row, entry).
  template <class Visit>
  void for_entries(Part part, Visit visit) {
    for (sunindextype k = part.begin; k < part.end; ++k) {
      const ColumnGroups::Column column = columns_.column(part.group, k);
      for (sunindextype e = 0; e < column.length; ++e)
        visit(column.index, column.row(e), column.values[e]);
    }
  }

  // Moves the point's own y and y', and restores them from their copies.
  int evaluate(Part part, double factor, N_Vector value) {
    const auto place = [&](double share) {
      for (sunindextype k = part.begin; k < part.end; ++k) {
        const sunindextype j = columns_.column(part.group, k).index;
        const double move = share * increment(j, factor);
        N_VGetArrayPointer(point_.y)[j] = N_VGetArrayPointer(point_.scratch[1])[j] + move;
        if (point_.is_dae)
          N_VGetArrayPointer(point_.yp)[j] =
              N_VGetArrayPointer(point_.moved_yp)[j] + point_.cj * move;
      }
    };
    place(1);
    const int result = function_.evaluate(function_.data, point_.y, value);
    place(0);
    return result;
  }

  // Tries that many of the retries; true once the entries are finite.
  bool retry(Part part, size_t count, int& result) {
    for (const double factor : std::span(kIncrementRetries).first(count)) {
      if ((result = evaluate(part, factor, point_.scratch[0])) < 0) return false;
      if (result > 0) continue;
      bool is_finite = true;
      for_entries(part, [&](sunindextype j, sunindextype i, double& entry) {
        entry = quotient(point_.scratch[0], i, j, factor);
        is_finite = is_finite && std::isfinite(entry);
      });
      if (is_finite) return true;
    }
    return false;
  }

  const NewtonPoint& point_;
  const Differenced& function_;
  ColumnGroups& columns_;
  const Increments& increments_;
};

// Follows the differences with the usual increments. `result` is theirs, and positive if f has
// failed or a value is not finite. Returns what the user's function does; where no increment gives
// finite values, they stay in the matrix. Uses the point's scratch vectors.
inline int mend_differences(int result, const NewtonPoint& point, const Differenced& function,
                            const Increments& increments, ColumnGroups& columns) {
  if (result < 0) return result;
  const bool checks_rounding = function.rounding != nullptr && function.rounding->count_jacobian();
  if (result == 0 && !checks_rounding) return 0;
  DifferenceMender mender(point, function, increments, columns);
  if (result > 0) result = mender.stay_in_domain();
  if (result != 0 || !checks_rounding) return result;
  bool has_mended = false;
  result = mender.lengthen(has_mended);
  function.rounding->record(has_mended);
  return result;
}

}  // namespace gnomon
