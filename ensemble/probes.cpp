// The evaluations of f that only some lanes need. They leave the other lanes as they are.
#include "ensemble/block.hpp"
#include "integration/difference_increment.hpp"
#include "integration/standstill.hpp"

namespace gnomon::ensemble {

// Gives the lanes in which f has refused the point or is not finite. Only a negative flag is a
// fault.
LaneSet Block::probe(LaneSet lanes, const Lanes& time, const Lanes* point, Lanes* f) {
  const std::array<Fault, kLanes> faults = std::exchange(faults_, {});
  const LaneSet faulty = faulty_;
  const LaneSet all = std::exchange(busy, lanes);
  faulty_ = 0;
  call(model_->rhs, time, point, f, model_->states);
  const std::array<Fault, kLanes> met = std::exchange(faults_, faults);
  const LaneSet refused = std::exchange(faulty_, faulty) | kernels_->not_finite(model_->states, f);
  busy = all;
  for_lanes(lanes, [&](size_t lane) {
    ++probes_[lane];
    if (met[lane].flag < 0) note(lane, met[lane]);
  });
  return refused & lanes;
}

// A difference has left the domain of f in these lanes. Each column is taken alone, backwards or
// with a shorter increment where it must be. Only watched lanes come here, so the first such
// attempt of a member fails.
void Block::repeat_group(std::span<const sunindextype> group, LaneSet lanes) {
  const std::array<Fault, kLanes> met = faults_;
  for_lanes(lanes, [&](size_t lane) {
    if (met[lane].flag < 0) {
      lanes &= ~(1U << lane);
    } else {
      faults_[lane] = {};
    }
  });
  faulty_ &= ~lanes;
  for (const size_t j : group) {
    LaneSet left = lanes;
    for (const double factor : kIncrementRetries) {
      if (left == 0) break;
      for_lanes(left,
                [&](size_t lane) { point_[j][lane] += factor * (moved_[j][lane] - y[j][lane]); });
      const LaneSet refused = probe(left, t, point_, f_);
      take_column(j, point_[j], f_, next);
      point_[j] = y[j];
      const auto [first, last] = column(j);
      for_lanes(left, [&, to = jacobian_ + first, count = last - first](size_t lane) {
        copy(next, lane, to, lane, count);
      });
      left = refused & ~faulty_;
    }
    for_lanes(left, [&](size_t lane) { note(lane, met[lane]); });
    lanes &= ~faulty_;
  }
}

// Compares the group's columns with those from two much longer increments, and gives the lanes in
// which that has mended an entry. `next` and `next_slope` are free until the attempt ends.
LaneSet Block::undo_rounding_in(std::span<const sunindextype> group, LaneSet lanes) {
  const auto moved = [&](size_t j, size_t lane, size_t k) {
    const double x = y[j][lane];
    return x + lengthened(moved_[j][lane] - x, kLongIncrements[k], x);
  };
  const std::array<Lanes*, 2> values = {next, next_slope};
  for (size_t k = 0; k < values.size() && lanes != 0; ++k) {
    for (const size_t j : group)
      for_lanes(lanes, [&](size_t lane) { point_[j][lane] = moved(j, lane, k); });
    lanes &= ~probe(lanes, t, point_, values[k]);
    for (const size_t j : group) point_[j] = y[j];
  }
  LaneSet mended = 0;
  for (const size_t j : group) {
    const std::pair<size_t, size_t> entries = column(j);
    for_lanes(lanes, [&](size_t lane) {
      for (size_t e = entries.first; e < entries.second; ++e) {
        const size_t i = model_->is_sparse() ? model_->elimination.rows[e] : e - entries.first;
        const auto quotient = [&](size_t k) {
          return (values[k][i][lane] - slope[i][lane]) / (moved(j, lane, k) - y[j][lane]);
        };
        if (undo_rounding(jacobian_[e][lane], quotient(0), quotient(1))) mended |= 1U << lane;
      }
    });
  }
  return mended;
}

// A component without any tolerance sets no limit.
double Block::fastest_rate(size_t lane) const {
  double rate = 0;
  for (size_t i = 0; i < step_.n; ++i) {
    const double allowed = 0.1 * std::abs(y[i][lane]) + tolerance(i, lane);
    if (allowed > DBL_MIN) rate = std::max(rate, std::abs(slope[i][lane]) / allowed);
  }
  return rate;
}

Lanes Block::curvatures(LaneSet lanes, const Lanes& sizes) {
  Lanes time = t;
  std::copy_n(y, step_.n, point_);
  for_lanes(lanes, [&](size_t lane) {
    time[lane] += sizes[lane];
    for (size_t i = 0; i < step_.n; ++i) point_[i][lane] += sizes[lane] * slope[i][lane];
  });
  Lanes norms;
  std::ranges::fill(norms.values, NAN);
  for_lanes(lanes & ~probe(lanes, time, point_, f_), [&](size_t lane) {
    double sum = 0;
    for (size_t i = 0; i < step_.n; ++i) {
      if (tolerance(i, lane) == DBL_MIN) continue;
      const double change = (f_[i][lane] - slope[i][lane]) / tolerance(i, lane);
      sum += change * change;
    }
    norms[lane] = std::sqrt(sum / static_cast<double>(step_.n)) / std::abs(sizes[lane]);
  });
  return norms;
}

// See integration/standstill.hpp. The last stage of every stiff method is at the end of the step,
// so its point and its f stand for those of the new state.
void Block::check_standstill(LaneSet lanes) {
  const auto has_leapt = [&](size_t i, size_t lane) {
    return std::abs(next[i][lane]) > standstill::kLeap * std::abs(y[i][lane]);
  };
  const auto is_suspect = [&](size_t i, size_t lane) {
    const double size = std::abs(next[i][lane]);
    const double move = std::abs(next[i][lane] - y[i][lane]);
    const double push = std::abs(h[lane] * f_[i][lane]) - tolerance(i, lane);
    if (has_leapt(i, lane)) return push > standstill::kOutrun * size;
    return (wary >> lane & 1) != 0 && move < standstill::kStill * size &&
           push > standstill::kLag * move;
  };
  LaneSet suspects = 0;
  for_lanes(lanes, [&](size_t lane) {
    for (size_t i = 0; squares[lane] <= 1 && i < step_.n; ++i) {
      if (!is_suspect(i, lane)) continue;
      const double onwards = std::copysign(tolerance(i, lane), h[lane] * f_[i][lane]);
      point_[i][lane] += has_leapt(i, lane) ? onwards : -onwards;
      suspects |= 1U << lane;
    }
  });
  if (suspects == 0) return;
  Lanes* further = moved_;
  for_lanes(suspects & ~probe(suspects, end, point_, further), [&](size_t lane) {
    for (size_t i = 0; i < step_.n; ++i) {
      if (!is_suspect(i, lane) ||
          std::abs(further[i][lane] / f_[i][lane] - 1) >= standstill::kSameSlope)
        continue;
      const double error = h[lane] * further[i][lane] / tolerance(i, lane);
      squares[lane] += error * error / static_cast<double>(step_.n);
    }
  });
}

bool Block::resolves_time(size_t lane, double target) {
  if (model_->autonomous) return true;
  Lanes later = t;
  later[lane] = std::nextafter(t[lane], target);
  if (probe(1U << lane, later, y, f_) != 0) return false;
  double sum = 0;
  for (size_t i = 0; i < step_.n; ++i) {
    const double error =
        (later[lane] - t[lane]) * (f_[i][lane] - slope[i][lane]) / tolerance(i, lane);
    sum += error * error;
  }
  return sum <= static_cast<double>(step_.n);
}

}  // namespace gnomon::ensemble
