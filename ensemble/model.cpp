#include "ensemble/model.hpp"

namespace gnomon::ensemble {
namespace {

// clang-format off
constexpr double kCashKarpValues[] = {
    0, 1.0 / 5, 3.0 / 10, 3.0 / 5, 1, 7.0 / 8,  // times
    0, 0, 0, 0, 0, 0,  // drifts
    1.0 / 5,  // a, row 2
    3.0 / 40, 9.0 / 40,  // a, row 3
    3.0 / 10, -9.0 / 10, 6.0 / 5,  // a, row 4
    -11.0 / 54, 5.0 / 2, -70.0 / 27, 35.0 / 27,  // a, row 5
    1631.0 / 55296, 175.0 / 512, 575.0 / 13824, 44275.0 / 110592, 253.0 / 4096,  // a, row 6
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,  // c
    37.0 / 378, 0, 250.0 / 621, 125.0 / 594, 0, 512.0 / 1771,  // m
    -277.0 / 64512, 0, 6925.0 / 370944, -6925.0 / 202752, -277.0 / 14336, 277.0 / 7084,  // e
};
// clang-format on

constexpr RosenbrockTable kCashKarp = RosenbrockTable::over(
    kCashKarpValues,
    {"cash-karp", 5, 4, 6, true, "Cash and Karp, ACM Trans. Math. Softw. 16, 1990"});

}  // namespace

const RosenbrockTable* find_method(int id) {
  switch (id) {
    case GN_ENSEMBLE_RODAS5P: return &table_of(Rosenbrock::kRodas5P);
    case GN_ENSEMBLE_RODAS4: return &table_of(Rosenbrock::kRodas4);
    case GN_ENSEMBLE_RODAS3: return &table_of(Rosenbrock::kRodas3);
    case GN_ENSEMBLE_CASH_KARP: return &kCashKarp;
    default: return nullptr;
  }
}

}  // namespace gnomon::ensemble
