// A vector's reductions, each from this process's share of it and at most one exchange.
#pragma once

#include <cfloat>

#include "core/diagnostics.hpp"
#include "core/vector_arrays.hpp"
#include "spread/split.hpp"

namespace gnomon::nvector {

using spread::Merge;

inline constexpr double kNoResult = NAN;

// Whether v has the content of another kind than these. A vector of the user's may extend any
// content.
inline bool is_none_of(N_Vector v, std::initializer_list<N_Vector_ID> ids) {
  const N_Vector_ID id = N_VGetVectorID(v);
  return id != SUNDIALS_NVEC_CUSTOM && std::ranges::find(ids, id) == ids.end();
}

// Local has the functions local_*, global_length(v) and over_ranks(v, merge, values). A share that
// bad input spoils is still exchanged, so that no rank is left waiting.
template <class Local>
struct Reductions {
  static double dot(const char* function, N_Vector x, N_Vector y) {
    return total(x, Merge::kSum, Local::local_dot(function, x, y));
  }
  static double max_norm(const char* function, N_Vector x) {
    return total(x, Merge::kGreatest, Local::local_max_norm(function, x));
  }
  static double minimum(const char* function, N_Vector x) {
    return total(x, Merge::kLeast, Local::local_minimum(function, x));
  }
  static double l1_norm(const char* function, N_Vector x) {
    return total(x, Merge::kSum, Local::local_l1_norm(function, x));
  }
  static double min_quotient(const char* function, N_Vector x, N_Vector y) {
    return total(x, Merge::kLeast, Local::local_min_quotient(function, x, y));
  }
  static sunbooleantype try_reciprocal(const char* function, N_Vector x, N_Vector z) {
    return total(x, Merge::kLeast, Local::local_try_reciprocal(function, x, z)) > 0;
  }
  static sunbooleantype check_constraints(const char* function, N_Vector c, N_Vector x,
                                          N_Vector m) {
    return total(x, Merge::kLeast, Local::local_check_constraints(function, c, x, m)) > 0;
  }
  static double l2_norm(const char* function, N_Vector x, N_Vector w) {
    return std::sqrt(total(x, Merge::kSum, Local::local_squares(function, x, w)));
  }
  static double rms_norm(const char* function, N_Vector x, N_Vector w) {
    return root_mean(x, total(x, Merge::kSum, Local::local_squares(function, x, w)));
  }
  static double masked_rms_norm(const char* function, N_Vector x, N_Vector w, N_Vector mask) {
    return root_mean(x, total(x, Merge::kSum, Local::local_masked_squares(function, x, w, mask)));
  }

  static int local_dots(const char* function, int count, N_Vector x, N_Vector* ys, double* dots) {
    if (!given(function, x, dots) || !vector_arrays::are_given(function, count, ys)) return -1;
    for (int i = 0; i < count; ++i) dots[i] = Local::local_dot(function, x, ys[i]);
    return 0;
  }
  static int sum(const char* function, int count, N_Vector x, double* values) {
    if (!given(function, x, values) || !given(function, x->content)) return -1;
    if (count < 1) return refuse(-1, {function, x}, "The number of values must be at least 1.");
    Local::over_ranks(x, Merge::kSum, {values, static_cast<size_t>(count)});
    return 0;
  }
  static int dots(const char* function, int count, N_Vector x, N_Vector* ys, double* dots) {
    return local_dots(function, count, x, ys, dots) != 0 ? -1 : sum(function, count, x, dots);
  }
  static int rms_norms(const char* function, int count, N_Vector* xs, N_Vector* ws, double* norms) {
    return norms_of(function, count, xs, ws, norms,
                    [&](int i) { return Local::local_squares(function, xs[i], ws[i]); });
  }
  static int masked_rms_norms(const char* function, int count, N_Vector* xs, N_Vector* ws,
                              N_Vector mask, double* norms) {
    if (!given(function, mask)) return -1;
    return norms_of(function, count, xs, ws, norms, [&](int i) {
      return Local::local_masked_squares(function, xs[i], ws[i], mask);
    });
  }

 private:
  static bool exists(N_Vector v) { return v != nullptr && v->content != nullptr; }

  static double total(N_Vector v, Merge merge, double share) {
    if (exists(v)) Local::over_ranks(v, merge, {&share, 1});
    return share;
  }

  static double root_mean(N_Vector v, double squares) {
    if (!exists(v)) return kNoResult;
    return std::sqrt(squares /
                     static_cast<double>(std::max<sunindextype>(Local::global_length(v), 1)));
  }

  template <class Squares>
  static int norms_of(const char* function, int count, N_Vector* xs, N_Vector* ws, double* norms,
                      Squares squares) {
    if (!given(function, norms) || !vector_arrays::are_given(function, count, xs) ||
        !vector_arrays::are_given(function, count, ws))
      return -1;
    for (int i = 0; i < count; ++i) norms[i] = squares(i);
    if (sum(function, count, xs[0], norms) != 0) return -1;
    for (int i = 0; i < count; ++i) norms[i] = root_mean(xs[0], norms[i]);
    return 0;
  }
};

}  // namespace gnomon::nvector
