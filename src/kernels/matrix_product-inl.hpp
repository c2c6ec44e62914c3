// The matrix product inside a blocked LU factorisation. Included once for each target.
#if defined(GNOMON_KERNELS_MATRIX_PRODUCT_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef GNOMON_KERNELS_MATRIX_PRODUCT_INL
#undef GNOMON_KERNELS_MATRIX_PRODUCT_INL
#else
#define GNOMON_KERNELS_MATRIX_PRODUCT_INL
#endif

#include <algorithm>

#include "kernels/blocks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace gnomon::kernels::HWY_NAMESPACE {

struct Range {
  size_t begin;
  size_t end;
  size_t size() const { return end - begin; }
};

// A tile of the result is 3 vectors by 4 columns, or by 8 where there are 32 registers: with its
// operands it fills them.
inline constexpr size_t kTileVectors = 3;
inline constexpr size_t kTileRows = kTileVectors * kLanes;
inline constexpr size_t kTileColumns = kLanes == 8 ? 8 : 4;
// The packed part of the left factor: 48 KiB of stack.
inline constexpr size_t kPackedRows = 48;
inline constexpr size_t kPackedDepth = 128;

// Copies kVectors vectors of rows, step by step, with zeros past the last row.
template <size_t kVectors>
HWY_INLINE void pack_tile(const double* const* a, Range rows, Range steps, double* packed) {
  const size_t last = rows.begin + (kVectors - 1) * kLanes;
  for (size_t k = steps.begin; k < steps.end; ++k, packed += kVectors * kLanes) {
    const double* column = a[k];
    unrolled<kVectors - 1>([&](auto v) GNOMON_INLINE {
      store(load(column + rows.begin + v * kLanes), packed + v * kLanes);
    });
    store(last + kLanes <= rows.end ? load(column + last)
                                    : ShortBlock{last, rows.end - last}.get(column),
          packed + (kVectors - 1) * kLanes);
  }
}

// c(rows) -= packed c(steps) for kColumns columns c.
template <size_t kVectors, size_t kColumns>
HWY_INLINE void subtract_tile(const double* packed, Range rows, Range steps,
                              double* const* columns) {
  double* c[kColumns];
  Vec sum[kColumns][kVectors];
  unrolled<kColumns>([&](auto j) GNOMON_INLINE {
    c[j] = columns[j];
    unrolled<kVectors>([&](auto v) GNOMON_INLINE { sum[j][v] = zero(); });
    __builtin_prefetch(c[j] + rows.end - 1, 1);
  });
  for (size_t k = steps.begin; k < steps.end; ++k, packed += kVectors * kLanes) {
    Vec left[kVectors];
    unrolled<kVectors>([&](auto v) GNOMON_INLINE { left[v] = load(packed + v * kLanes); });
    unrolled<kColumns>([&](auto j) GNOMON_INLINE {
      const Vec right = splat(c[j][k]);
      unrolled<kVectors>([&](auto v)
                             GNOMON_INLINE { sum[j][v] = hn::MulAdd(left[v], right, sum[j][v]); });
    });
  }
  unrolled<kColumns>([&](auto j) GNOMON_INLINE {
    unrolled<kVectors>([&](auto v) GNOMON_INLINE {
      const size_t at = rows.begin + v * kLanes;
      const auto subtract = [&](auto i) GNOMON_INLINE { i.put(i.get(c[j]) - sum[j][v], c[j]); };
      if (v + 1 < kVectors || at + kLanes <= rows.end) {
        subtract(FullBlock{at});
      } else {
        subtract(ShortBlock{at, rows.end - at});
      }
    });
  });
}

// Calls body(vectors, rows of the tile, its packed data) for each tile, with `vectors` a constant.
template <class Body>
HWY_INLINE void for_tiles(Range rows, size_t depth, double* packed, Body body) {
  for (size_t i = rows.begin; i < rows.end; i += kTileRows, packed += kTileRows * depth) {
    const Range tile = {i, std::min(i + kTileRows, rows.end)};
    unrolled<kTileVectors>([&](auto v) GNOMON_INLINE {
      if ((tile.size() - 1) / kLanes == v)
        body(std::integral_constant<size_t, v + 1>(), tile, packed);
    });
  }
}

// A(rows, columns) -= A(rows, steps) A(steps, columns)
inline HWY_NOINLINE void subtract_product(double* const* a, Range rows, Range steps,
                                          Range columns) {
  alignas(64) double packed[kPackedRows * kPackedDepth];
  for (size_t k = steps.begin; k < steps.end; k += kPackedDepth) {
    const Range depth = {k, std::min(k + kPackedDepth, steps.end)};
    for (size_t i = rows.begin; i < rows.end; i += kPackedRows) {
      const Range band = {i, std::min(i + kPackedRows, rows.end)};
      for_tiles(band, depth.size(), packed,
                [&](auto vectors, Range tile, double* data)
                    GNOMON_INLINE { pack_tile<vectors>(a, tile, depth, data); });
      size_t j = columns.begin;
      const auto subtract_columns = [&](auto width) GNOMON_INLINE {
        for (; j + width <= columns.end; j += width) {
          for_tiles(band, depth.size(), packed,
                    [&](auto vectors, Range tile, double* data)
                        GNOMON_INLINE { subtract_tile<vectors, width>(data, tile, depth, a + j); });
        }
      };
      subtract_columns(std::integral_constant<size_t, kTileColumns>());
      if constexpr (kTileColumns > 4) subtract_columns(std::integral_constant<size_t, 4>());
      subtract_columns(std::integral_constant<size_t, 1>());
    }
  }
}

}  // namespace gnomon::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
