/** @file
 * Lanes: a number for each of several members, with the arithmetic of double. It has the width of
 * the processor that the program is compiled for, so -march=native makes it faster. It needs GCC or
 * Clang.
 */
#ifndef GNOMON_LANES_HPP
#define GNOMON_LANES_HPP

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>

#ifdef __SSE2__
#include <immintrin.h>
#endif

/** @cond */
#if defined(__AVX512F__)
#define GNOMON_LANES 8
#define GNOMON_LANES_NAMESPACE lanes8
#elif defined(__AVX__)
#define GNOMON_LANES 4
#define GNOMON_LANES_NAMESPACE lanes4
#else
#define GNOMON_LANES 2
#define GNOMON_LANES_NAMESPACE lanes2
#endif
/** @endcond */

namespace gnomon {
inline namespace cxx {

/** `yes` if the condition holds, else `no`: the form of a choice that also serves Lanes. */
inline double select(bool condition, double yes, double no) { return condition ? yes : no; }

// Files that are compiled for different processors get different types.
inline namespace GNOMON_LANES_NAMESPACE {

/** A double for each of kCount members. A double converts to it. */
struct [[gnu::may_alias]] Lanes {
  /** 8 with AVX-512, 4 with AVX, and otherwise 2. */
  static constexpr size_t kCount = GNOMON_LANES;
  /** The compiler's vector of doubles. */
  using Vector [[gnu::vector_size(8 * GNOMON_LANES)]] = double;
  /** And of their bits. */
  using Bits [[gnu::vector_size(8 * GNOMON_LANES)]] = uint64_t;
  /** What a comparison gives. It combines by &, | and ~, and is for select(). */
  using Mask = decltype(Vector() < Vector());

  Lanes() = default;
  /** The same in every lane. */
  Lanes(double x) : values(x - Vector()) {}
  /** From a vector. */
  Lanes(Vector x) : values(x) {}

  /** @name Arithmetic and comparisons, lane by lane */
  /** @{ */
  friend Lanes operator+(Lanes a) { return a; }
  friend Lanes operator-(Lanes a) { return -a.values; }
  friend Lanes operator+(Lanes a, Lanes b) { return a.values + b.values; }
  friend Lanes operator-(Lanes a, Lanes b) { return a.values - b.values; }
  friend Lanes operator*(Lanes a, Lanes b) { return a.values * b.values; }
  friend Lanes operator/(Lanes a, Lanes b) { return a.values / b.values; }
  Lanes& operator+=(Lanes b) { return *this = *this + b; }
  Lanes& operator-=(Lanes b) { return *this = *this - b; }
  Lanes& operator*=(Lanes b) { return *this = *this * b; }
  Lanes& operator/=(Lanes b) { return *this = *this / b; }
  friend Mask operator<(Lanes a, Lanes b) { return a.values < b.values; }
  friend Mask operator<=(Lanes a, Lanes b) { return a.values <= b.values; }
  friend Mask operator>(Lanes a, Lanes b) { return a.values > b.values; }
  friend Mask operator>=(Lanes a, Lanes b) { return a.values >= b.values; }
  friend Mask operator==(Lanes a, Lanes b) { return a.values == b.values; }
  friend Mask operator!=(Lanes a, Lanes b) { return a.values != b.values; }
  /** @} */

  /** The lanes. */
  Vector values;
};

/** `yes` in the lanes where the condition holds, and `no` in the others. */
inline Lanes select(Lanes::Mask condition, Lanes yes, Lanes no) {
  return condition ? yes.values : no.values;
}

/** Applies a function of doubles to one lane after the other. */
template <class Function, class... Others>
Lanes each_lane(Function function, Lanes x, Others... others) {
  for (size_t i = 0; i < Lanes::kCount; ++i)
    x.values[i] = function(double{x.values[i]}, double{Lanes(others).values[i]}...);
  return x;
}

namespace impl {

inline Lanes::Bits bits(Lanes x) { return reinterpret_cast<Lanes::Bits>(x.values); }
inline Lanes number(Lanes::Bits x) { return reinterpret_cast<Lanes::Vector>(x); }

// Adding it rounds to a whole number, which then stands in the low bits.
inline constexpr double kRounder = 0x1.8p52;
// ln 2, in a part whose multiples are exact and the rest.
inline constexpr double kLn2High = 0x1.62e42feep-1;
inline constexpr double kLn2Low = 0x1.a39ef35793c76p-33;

// x 2^k, for a whole k within 2000 of zero.
inline Lanes scaled(Lanes x, Lanes k) {
#ifdef __AVX512F__
  return _mm512_maskz_scalef_pd(0xff, x.values, k.values);
#else
  const Lanes half = k * 0.5 + kRounder;
  const Lanes rest = k - (half - kRounder) + kRounder;
  return x * number((bits(half) + 1023) << 52) * number((bits(rest) + 1023) << 52);
#endif
}

}  // namespace impl

/** @name Functions that take all lanes at once
 * They are as in the standard library; exp and log are within two units of the last place. */
/** @{ */
inline Lanes min(Lanes a, Lanes b) { return select(b < a, b, a); }
inline Lanes max(Lanes a, Lanes b) { return select(a < b, b, a); }
inline Lanes abs(Lanes x) { return impl::number(impl::bits(x) & (UINT64_MAX >> 1)); }

inline Lanes sqrt(Lanes x) {
#if defined(__AVX512F__)
  return _mm512_maskz_sqrt_pd(0xff, x.values);
#elif defined(__AVX__)
  return _mm256_sqrt_pd(x.values);
#elif defined(__SSE2__)
  return _mm_sqrt_pd(x.values);
#else
  return each_lane([](double lane) { return std::sqrt(lane); }, x);
#endif
}

inline Lanes exp(Lanes x) {
  x = min(max(x, -750), 750);
  Lanes k = x * 1.4426950408889634 + impl::kRounder;
#ifdef __FAST_MATH__
  __asm__("" : "+m"(k));  // or the rounding would be simplified away
#endif
  k -= impl::kRounder;
  const Lanes r = x - k * impl::kLn2High - k * impl::kLn2Low;
  // (e^r - 1 - r) / r^2 for |r| <= ln(2) / 2, interpolated at Chebyshev points.
  const Lanes s = r * r;
  const Lanes even =
      0.5000000000000001 +
      s * (0.041666666666624164 +
           s * (0.0013888888917196719 + s * (2.4801521322368692e-05 + s * 2.7620075879983367e-07)));
  const Lanes odd =
      0.16666666666666669 +
      s * (0.008333333333330065 + s * (0.00019841269863040545 +
                                       s * (2.7557268480310024e-06 + s * 2.5100375832561234e-08)));
  return impl::scaled(1 + (r + s * (even + r * odd)), k);
}

inline Lanes log(Lanes x) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  // x = 2^k (1 + f), with 1 + f between the square roots of 1/2 and 2.
  const Lanes::Mask is_tiny = x < 0x1p-1000;
  const Lanes::Bits normal = impl::bits(select(is_tiny, x * 0x1p100, x));
  const Lanes::Bits exponent = (normal + (0x3ff0000000000000 - 0x3fe6a09e667f3bcd)) >> 52;
  const Lanes k =
      impl::number(exponent | impl::bits(0x1p52)) - select(is_tiny, 0x1p52 + 1123, 0x1p52 + 1023);
  const Lanes f = impl::number(normal - ((exponent - 1023) << 52)) - 1;
  // log(1 + f) = 2 atanh(s) = f - s (f - z series(z)), with z = s^2.
  const Lanes s = f / (2 + f);
  const Lanes z = s * s;
  const Lanes w = z * z;
  const Lanes even = 0.666666666666667 + w * (0.28571428625975487 +
                                              w * (0.18182889125261723 + w * 0.14616449685043406));
  const Lanes odd = 0.39999999999899505 + w * (0.2222221113479508 + w * 0.15331721600556042);
  const Lanes result =
      k * impl::kLn2High + (f - (s * (f - z * (even + z * odd)) - k * impl::kLn2Low));
  const Lanes not_positive = select(x == 0, -kInfinity, std::numeric_limits<double>::quiet_NaN());
  return select(x > 0, select(x < kInfinity, result, x), not_positive);
}
/** @} */

/** @name Functions that go lane by lane, at the speed of the standard library
 * For a positive x, exp(y * log(x)) is faster than pow. */
/** @{ */
inline Lanes pow(Lanes x, Lanes y) {
  return each_lane([](double a, double b) { return std::pow(a, b); }, x, y);
}
inline Lanes sin(Lanes x) {
  return each_lane([](double lane) { return std::sin(lane); }, x);
}
inline Lanes cos(Lanes x) {
  return each_lane([](double lane) { return std::cos(lane); }, x);
}
inline Lanes tanh(Lanes x) {
  return each_lane([](double lane) { return std::tanh(lane); }, x);
}
/** @} */

}  // namespace GNOMON_LANES_NAMESPACE
}  // namespace cxx
}  // namespace gnomon

#endif
