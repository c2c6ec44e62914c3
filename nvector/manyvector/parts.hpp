// The operations of every vector that consists of others: each goes to the subvectors in turn.
#pragma once

#include <array>

#include "core/handle.hpp"
#include "nvector/reductions.hpp"
#include "spread/spread.hpp"

namespace gnomon::nvector {

// What a Kind has unless it spans ranks.
template <class ContentType>
struct PartsKind {
  using Content = ContentType;

  static Content& content(N_Vector v) { return *static_cast<Content*>(v->content); }
  static std::span<N_Vector> parts(N_Vector v) {
    return {content(v).subvec_array, static_cast<size_t>(content(v).num_subvectors)};
  }

  static bool spans_ranks(N_Vector /*v*/) { return false; }
  // Whether this process counts a sum over all of a subvector.
  static bool answers_for(N_Vector /*part*/) { return true; }
  static void over_ranks(N_Vector /*v*/, Merge /*merge*/, std::span<double> /*values*/) {}
};

template <class Kind>
struct Parts : Reductions<Parts<Kind>> {
  using Ops = _generic_N_Vector_Ops;

  static void linear_sum(const char* function, double a, N_Vector x, double b, N_Vector y,
                         N_Vector z) {
    each(
        function, [&](N_Vector u, N_Vector v, N_Vector w) { N_VLinearSum(a, u, b, v, w); }, x, y,
        z);
  }
  static void fill(const char* function, double c, N_Vector z) {
    each(
        function, [&](N_Vector w) { N_VConst(c, w); }, z);
  }
  static void product(const char* function, N_Vector x, N_Vector y, N_Vector z) {
    each(function, N_VProd, x, y, z);
  }
  static void quotient(const char* function, N_Vector x, N_Vector y, N_Vector z) {
    each(function, N_VDiv, x, y, z);
  }
  static void scale(const char* function, double c, N_Vector x, N_Vector z) {
    each(
        function, [&](N_Vector u, N_Vector w) { N_VScale(c, u, w); }, x, z);
  }
  static void absolute(const char* function, N_Vector x, N_Vector z) {
    each(function, N_VAbs, x, z);
  }
  static void reciprocal(const char* function, N_Vector x, N_Vector z) {
    each(function, N_VInv, x, z);
  }
  static void add_constant(const char* function, N_Vector x, double b, N_Vector z) {
    each(
        function, [&](N_Vector u, N_Vector w) { N_VAddConst(u, b, w); }, x, z);
  }
  static void compare(const char* function, double c, N_Vector x, N_Vector z) {
    each(
        function, [&](N_Vector u, N_Vector w) { N_VCompare(c, u, w); }, x, z);
  }

  static int combine(const char* function, int count, double* c, N_Vector* xs, N_Vector z) {
    if (!given(function, c) || !vector_arrays::are_given(function, count, xs) ||
        !std::all_of(xs, xs + count, [&](N_Vector x) { return fit(function, z, x); }))
      return -1;
    // From the second batch on, z itself is the first term.
    constexpr int kBatch = 16;
    std::array<double, kBatch> factors{};
    std::array<N_Vector, kBatch> terms{};
    for (size_t p = 0; p < Kind::parts(z).size(); ++p) {
      N_Vector part = Kind::parts(z)[p];
      const auto combine_part =
          spread::is_stock(part) ? spread::backend_of(part)->combine : N_VLinearCombination;
      for (int i = 0; i < count;) {
        int taken = i > 0 ? 1 : 0;
        factors[0] = 1;
        terms[0] = part;
        for (; taken < kBatch && i < count; ++taken, ++i) {
          factors[taken] = c[i];
          terms[taken] = Kind::parts(xs[i])[p];
        }
        if (combine_part(taken, factors.data(), terms.data(), part) != 0) return -1;
      }
    }
    return 0;
  }

  static double local_dot(const char* function, N_Vector x, N_Vector y) {
    return reduce<&Ops::nvdotprodlocal>(function, Merge::kSum, 0, N_VDotProd, x, y);
  }
  static double local_max_norm(const char* function, N_Vector x) {
    return reduce<&Ops::nvmaxnormlocal>(function, Merge::kGreatest, 0, N_VMaxNorm, x);
  }
  static double local_minimum(const char* function, N_Vector x) {
    return reduce<&Ops::nvminlocal>(function, Merge::kLeast, DBL_MAX, N_VMin, x);
  }
  static double local_l1_norm(const char* function, N_Vector x) {
    return reduce<&Ops::nvl1normlocal>(function, Merge::kSum, 0, N_VL1Norm, x);
  }
  static double local_min_quotient(const char* function, N_Vector x, N_Vector y) {
    return reduce<&Ops::nvminquotientlocal>(function, Merge::kLeast, DBL_MAX, N_VMinQuotient, x, y);
  }
  static double local_squares(const char* function, N_Vector x, N_Vector w) {
    const auto whole = [](N_Vector u, N_Vector v) { return squares_of(u, N_VWrmsNorm(u, v)); };
    return reduce<&Ops::nvwsqrsumlocal>(function, Merge::kSum, 0, whole, x, w);
  }
  static double local_masked_squares(const char* function, N_Vector x, N_Vector w, N_Vector mask) {
    const auto whole = [](N_Vector u, N_Vector v, N_Vector m) {
      return squares_of(u, N_VWrmsNormMask(u, v, m));
    };
    return reduce<&Ops::nvwsqrsummasklocal>(function, Merge::kSum, 0, whole, x, w, mask);
  }
  static sunbooleantype local_try_reciprocal(const char* function, N_Vector x, N_Vector z) {
    return reduce<&Ops::nvinvtestlocal>(function, Merge::kLeast, 1, N_VInvTest, x, z) > 0;
  }
  static sunbooleantype local_check_constraints(const char* function, N_Vector c, N_Vector x,
                                                N_Vector m) {
    return reduce<&Ops::nvconstrmasklocal>(function, Merge::kLeast, 1, N_VConstrMask, c, x, m) > 0;
  }

  static sunindextype global_length(N_Vector v) { return Kind::content(v).global_length; }
  static void over_ranks(N_Vector v, Merge merge, std::span<double> values) {
    if (!Kind::is_foreign(v)) Kind::over_ranks(v, merge, values);
  }

 private:
  static double squares_of(N_Vector v, double norm) {
    return norm * norm * static_cast<double>(N_VGetLength(v));
  }

  template <class... Others>
  static bool fit(const char* function, N_Vector first, Others... others) {
    const auto fits = [&](N_Vector v) {
      if (!given(function, v) || !given(function, v->content)) return false;
      if (Kind::is_foreign(v))
        return refuse(false, {function, first}, "A vector is of another kind.");
      return Kind::parts(v).size() == Kind::parts(first).size() ||
             refuse(false, {function, first}, "The vectors have different numbers of subvectors.");
    };
    return fits(first) && (fits(others) && ...);
  }

  template <class Operation, class... Others>
  static bool each(const char* function, Operation operation, N_Vector first, Others... others) {
    if (!fit(function, first, others...)) return false;
    for (size_t i = 0; i < Kind::parts(first).size(); ++i)
      operation(Kind::parts(first)[i], Kind::parts(others)[i]...);
    return true;
  }

  // A subvector gives its local share if it can, unless it spans ranks that nothing here sums over.
  template <auto kLocal, class Whole, class... Others>
  static double reduce(const char* function, Merge merge, double total, Whole whole, N_Vector first,
                       Others... others) {
    const auto add = [&](N_Vector part, auto... rest) {
      const bool spans_ranks = Kind::spans_ranks(first);
      if (part->ops->*kLocal != nullptr && (spans_ranks || N_VGetCommunicator(part) == nullptr)) {
        total = spread::merged(merge, total, (part->ops->*kLocal)(part, rest...));
        return;
      }
      const double value = whole(part, rest...);
      if (merge != Merge::kSum || !spans_ranks || Kind::answers_for(part))
        total = spread::merged(merge, total, value);
    };
    return each(function, add, first, others...) ? total : kNoResult;
  }
};

}  // namespace gnomon::nvector
