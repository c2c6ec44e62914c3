// The arithmetic of every vector that is one array in each process: checks the operands, and hands
// their arrays to a kernel.
#pragma once

#include <array>

#include "nvector/reductions.hpp"

namespace gnomon::nvector {

// What a Kind has unless it says otherwise. It must add length(v) and data(v), for this process.
struct ArrayKind {
  static constexpr bool kThreaded = false;
  static constexpr const spread::DeviceKernels* kDevice = nullptr;

  static const kernels::ArrayKernels& kernels_for(size_t n) {
    return kernels::array_kernels_for(n);
  }
  static spread::Team team(N_Vector /*v*/) { return {}; }
  // Whether the content of v is known to have another layout.
  static bool is_foreign(N_Vector /*v*/) { return false; }
  static void over_ranks(N_Vector /*v*/, Merge /*merge*/, std::span<double> /*values*/) {}
};

template <class Kind>
struct Arithmetic : Reductions<Arithmetic<Kind>> {
  static void linear_sum(const char* function, double a, N_Vector x, double b, N_Vector y,
                         N_Vector z) {
    assign(
        function, [&](auto& k, auto s) { k.linear_sum(s.n, a, s(x), b, s(y), s(z)); }, x, y, z);
  }
  static void fill(const char* function, double c, N_Vector z) {
    assign(
        function, [&](auto& k, auto s) { k.fill(s.n, c, s(z)); }, z);
  }
  static void product(const char* function, N_Vector x, N_Vector y, N_Vector z) {
    assign(
        function, [&](auto& k, auto s) { k.product(s.n, s(x), s(y), s(z)); }, x, y, z);
  }
  static void quotient(const char* function, N_Vector x, N_Vector y, N_Vector z) {
    assign(
        function, [&](auto& k, auto s) { k.quotient(s.n, s(x), s(y), s(z)); }, x, y, z);
  }
  static void scale(const char* function, double c, N_Vector x, N_Vector z) {
    assign(
        function, [&](auto& k, auto s) { k.scale(s.n, c, s(x), s(z)); }, x, z);
  }
  static void absolute(const char* function, N_Vector x, N_Vector z) {
    assign(
        function, [&](auto& k, auto s) { k.absolute(s.n, s(x), s(z)); }, x, z);
  }
  static void reciprocal(const char* function, N_Vector x, N_Vector z) {
    assign(
        function, [&](auto& k, auto s) { k.reciprocal(s.n, s(x), s(z)); }, x, z);
  }
  static void add_constant(const char* function, N_Vector x, double b, N_Vector z) {
    assign(
        function, [&](auto& k, auto s) { k.add_constant(s.n, b, s(x), s(z)); }, x, z);
  }
  static void compare(const char* function, double c, N_Vector x, N_Vector z) {
    assign(
        function, [&](auto& k, auto s) { k.compare(s.n, c, s(x), s(z)); }, x, z);
  }

  // Takes the terms a batch at a time; from the second batch on, z itself is the first term.
  static int combine(const char* function, int count, double* c, N_Vector* xs, N_Vector z) {
    if (!given(function, c) || !vector_arrays::are_given(function, count, xs) ||
        !std::all_of(xs, xs + count, [&](N_Vector x) { return fit(function, z, x); }))
      return -1;
    run(z, Merge::kSum, [&](auto& k, auto s) {
      constexpr size_t kBatch = 16;
      std::array<double, kBatch> factors{};
      std::array<const double*, kBatch> terms{};
      size_t taken = 0;
      for (int i = 0; i < count; ++i) {
        factors[taken] = c[i];
        terms[taken++] = s(xs[i]);
        if (taken < kBatch && i + 1 < count) continue;
        k.combine(s.n, taken, factors.data(), terms.data(), s(z));
        factors[0] = 1;
        terms[0] = s(z);
        taken = 1;
      }
    });
    return 0;
  }

  static double local_dot(const char* function, N_Vector x, N_Vector y) {
    return reduce(
        function, Merge::kSum, [&](auto& k, auto s) { return k.dot(s.n, s(x), s(y)); }, x, y);
  }
  static double local_max_norm(const char* function, N_Vector x) {
    return reduce(
        function, Merge::kGreatest, [&](auto& k, auto s) { return k.max_norm(s.n, s(x)); }, x);
  }
  static double local_minimum(const char* function, N_Vector x) {
    return reduce(
        function, Merge::kLeast, [&](auto& k, auto s) { return k.minimum(s.n, s(x)); }, x);
  }
  static double local_l1_norm(const char* function, N_Vector x) {
    return reduce(
        function, Merge::kSum, [&](auto& k, auto s) { return k.l1_norm(s.n, s(x)); }, x);
  }
  static double local_min_quotient(const char* function, N_Vector x, N_Vector y) {
    return reduce(
        function, Merge::kLeast, [&](auto& k, auto s) { return k.min_quotient(s.n, s(x), s(y)); },
        x, y);
  }
  static double local_squares(const char* function, N_Vector x, N_Vector w) {
    return reduce(
        function, Merge::kSum, [&](auto& k, auto s) { return k.weighted_squares(s.n, s(x), s(w)); },
        x, w);
  }
  static double local_masked_squares(const char* function, N_Vector x, N_Vector w, N_Vector mask) {
    return reduce(
        function, Merge::kSum,
        [&](auto& k, auto s) { return k.masked_squares(s.n, s(x), s(w), s(mask)); }, x, w, mask);
  }
  static sunbooleantype local_try_reciprocal(const char* function, N_Vector x, N_Vector z) {
    return reduce(
               function, Merge::kLeast,
               [&](auto& k, auto s) { return k.try_reciprocal(s.n, s(x), s(z)); }, x, z) > 0;
  }
  static sunbooleantype local_check_constraints(const char* function, N_Vector c, N_Vector x,
                                                N_Vector m) {
    return reduce(
               function, Merge::kLeast,
               [&](auto& k, auto s) { return k.check_constraints(s.n, s(c), s(x), s(m)); }, x, c,
               m) > 0;
  }

  static sunindextype global_length(N_Vector v) {
    if constexpr (requires { Kind::global_length(v); }) return Kind::global_length(v);
    return static_cast<sunindextype>(Kind::length(v));
  }
  static void over_ranks(N_Vector v, Merge merge, std::span<double> values) {
    if (!Kind::is_foreign(v)) Kind::over_ranks(v, merge, values);
  }

 private:
  struct Share {
    size_t begin;
    kernels::Extent n;

    double* operator()(N_Vector v) const { return Kind::data(v) + begin; }
  };

  // Whether v has n elements or more, and storage for them; complains otherwise.
  static bool holds(const char* function, N_Vector v, size_t n) {
    if (!given(function, v) || !given(function, v->content)) return false;
    if (Kind::is_foreign(v)) return refuse(false, {function, v}, "A vector is of another kind.");
    if (Kind::length(v) < n) [[unlikely]] {
      complain({function, v}, "The vectors have lengths %zu and %zu.", n, Kind::length(v));
      return false;
    }
    return Kind::data(v) != nullptr || n == 0 ||
           refuse(false, {function, v}, "A vector has no storage.");
  }

  // Whether an operation can run over the length of `first`.
  template <class... Others>
  static bool fit(const char* function, N_Vector first, Others... others) {
    if (!holds(function, first, 0)) return false;
    const size_t n = Kind::length(first);
    return holds(function, first, n) && (holds(function, others, n) && ...);
  }

  template <class Pass>
  static double run(N_Vector v, Merge merge, const Pass& pass) {
    const auto share = [&](size_t begin, size_t n) {
      return spread::as_pair([&] { return pass(Kind::kernels_for(n), Share{begin, {n, v}}); });
    };
    if constexpr (Kind::kThreaded)
      return spread::split(v, Kind::team(v), Kind::length(v), merge, share).first;
    return share(0, Kind::length(v)).first;
  }

  template <class Pass, class... Others>
  static double reduce(const char* function, Merge merge, const Pass& pass, N_Vector first,
                       Others... others) {
    return fit(function, first, others...) ? run(first, merge, pass) : kNoResult;
  }

  template <class Pass, class... Operands>
  static void assign(const char* function, const Pass& pass, Operands... operands) {
    reduce(function, Merge::kSum, pass, operands...);
  }
};

}  // namespace gnomon::nvector
