// The additive pairs that SUNDIALS does not have. tables/registry.hpp gives the layout.
#include <algorithm>
#include <array>

#include "arkode/tables/registry.hpp"

namespace gnomon::arkode {
namespace {

// clang-format off
constexpr double kArs122Erk[] = {
    0, 1.0 / 2,  // c
    1.0 / 2,  // row 2
    0, 1,  // b
};
constexpr double kArs122Dirk[] = {
    0, 1.0 / 2,  // c
    0,  // row 1
    0, 1.0 / 2,  // row 2
    0, 1,  // b
};

constexpr double kArs222Erk[] = {
    0, 0.2928932188134525, 1,  // c
    0.2928932188134525,  // row 2
    -0.7071067811865476, 1.7071067811865475,  // row 3
    -0.7071067811865476, 1.7071067811865475, 0,  // b
};
constexpr double kArs222Dirk[] = {
    0, 0.2928932188134525, 1,  // c
    0,  // row 1
    0, 0.2928932188134525,  // row 2
    0, 0.7071067811865476, 0.2928932188134525,  // row 3
    0, 0.7071067811865476, 0.2928932188134525,  // b
};

constexpr double kArs232Erk[] = {
    0, 0.2928932188134525, 1,  // c
    0.2928932188134525,  // row 2
    -0.9428090415820634, 1.9428090415820634,  // row 3
    0, 0.7071067811865476, 0.2928932188134525,  // b
};
constexpr double kArs232Dirk[] = {
    0, 0.2928932188134525, 1,  // c
    0,  // row 1
    0, 0.2928932188134525,  // row 2
    0, 0.7071067811865476, 0.2928932188134525,  // row 3
    0, 0.7071067811865476, 0.2928932188134525,  // b
};

constexpr double kArs233Erk[] = {
    0, 0.7886751345948129, 0.2113248654051871,  // c
    0.7886751345948129,  // row 2
    -0.2113248654051871, 0.4226497308103742,  // row 3
    0, 1.0 / 2, 1.0 / 2,  // b
};
constexpr double kArs233Dirk[] = {
    0, 0.7886751345948129, 0.2113248654051871,  // c
    0,  // row 1
    0, 0.7886751345948129,  // row 2
    0, -0.5773502691896257, 0.7886751345948129,  // row 3
    0, 1.0 / 2, 1.0 / 2,  // b
};

constexpr double kArs343Erk[] = {
    0, 0.435866521508459, 0.7179332607542295, 1,  // c
    0.435866521508459,  // row 2
    0.32127888627204226, 0.39665437448218727,  // row 3
    -0.1058582958, 0.5529291479, 0.5529291479,  // row 4
    0, 1.20849664917601, -0.644363170684469, 0.435866521508459,  // b
};
constexpr double kArs343Dirk[] = {
    0, 0.435866521508459, 0.7179332607542295, 1,  // c
    0,  // row 1
    0, 0.435866521508459,  // row 2
    0, 0.2820667392457705, 0.435866521508459,  // row 3
    0, 1.20849664917601, -0.644363170684469, 0.435866521508459,  // row 4
    0, 1.20849664917601, -0.644363170684469, 0.435866521508459,  // b
};

constexpr double kArs443Erk[] = {
    0, 1.0 / 2, 2.0 / 3, 1.0 / 2, 1,  // c
    1.0 / 2,  // row 2
    11.0 / 18, 1.0 / 18,  // row 3
    5.0 / 6, -5.0 / 6, 1.0 / 2,  // row 4
    1.0 / 4, 7.0 / 4, 3.0 / 4, -7.0 / 4,  // row 5
    1.0 / 4, 7.0 / 4, 3.0 / 4, -7.0 / 4, 0,  // b
};
constexpr double kArs443Dirk[] = {
    0, 1.0 / 2, 2.0 / 3, 1.0 / 2, 1,  // c
    0,  // row 1
    0, 1.0 / 2,  // row 2
    0, 1.0 / 6, 1.0 / 2,  // row 3
    0, -1.0 / 2, 1.0 / 2, 1.0 / 2,  // row 4
    0, 3.0 / 2, -3.0 / 2, 1.0 / 2, 1.0 / 2,  // row 5
    0, 3.0 / 2, -3.0 / 2, 1.0 / 2, 1.0 / 2,  // b
};

constexpr double kSsp222Erk[] = {
    0, 1,  // c
    1,  // row 2
    1.0 / 2, 1.0 / 2,  // b
};
constexpr double kSsp222Dirk[] = {
    0.2928932188134525, 0.7071067811865476,  // c
    0.2928932188134525,  // row 1
    0.41421356237309503, 0.2928932188134525,  // row 2
    1.0 / 2, 1.0 / 2,  // b
};

constexpr double kSsp322Erk[] = {
    0, 0, 1,  // c
    0,  // row 2
    0, 1,  // row 3
    0, 1.0 / 2, 1.0 / 2,  // b
};
constexpr double kSsp322Dirk[] = {
    1.0 / 2, 0, 1,  // c
    1.0 / 2,  // row 1
    -1.0 / 2, 1.0 / 2,  // row 2
    0, 1.0 / 2, 1.0 / 2,  // row 3
    0, 1.0 / 2, 1.0 / 2,  // b
};

constexpr double kSsp332Erk[] = {
    0, 1.0 / 2, 1,  // c
    1.0 / 2,  // row 2
    1.0 / 2, 1.0 / 2,  // row 3
    1.0 / 3, 1.0 / 3, 1.0 / 3,  // b
};
constexpr double kSsp332Dirk[] = {
    1.0 / 4, 1.0 / 4, 1,  // c
    1.0 / 4,  // row 1
    0, 1.0 / 4,  // row 2
    1.0 / 3, 1.0 / 3, 1.0 / 3,  // row 3
    1.0 / 3, 1.0 / 3, 1.0 / 3,  // b
};

constexpr double kSsp433Erk[] = {
    0, 0, 1, 1.0 / 2,  // c
    0,  // row 2
    0, 1,  // row 3
    0, 1.0 / 4, 1.0 / 4,  // row 4
    0, 1.0 / 6, 1.0 / 6, 2.0 / 3,  // b
};
constexpr double kSsp433Dirk[] = {
    0.24169426078821, 0, 1, 1.0 / 2,  // c
    0.24169426078821,  // row 1
    -0.24169426078821, 0.24169426078821,  // row 2
    0, 0.75830573921179, 0.24169426078821,  // row 3
    0.06042356519705, 0.1291528696059, 0.06872930440884, 0.24169426078821,  // row 4
    0, 1.0 / 6, 1.0 / 6, 2.0 / 3,  // b
};

constexpr double kBpr353Erk[] = {
    0, 1, 2.0 / 3, 1, 1,  // c
    1,  // row 2
    4.0 / 9, 2.0 / 9,  // row 3
    1.0 / 4, 0, 3.0 / 4,  // row 4
    1.0 / 4, 0, 3.0 / 4, 0,  // row 5
    1.0 / 4, 0, 3.0 / 4, 0, 0,  // b
};
constexpr double kBpr353Dirk[] = {
    0, 1, 2.0 / 3, 1, 1,  // c
    0,  // row 1
    1.0 / 2, 1.0 / 2,  // row 2
    5.0 / 18, -1.0 / 9, 1.0 / 2,  // row 3
    1.0 / 2, 0, 0, 1.0 / 2,  // row 4
    1.0 / 4, 0, 3.0 / 4, -1.0 / 2, 1.0 / 2,  // row 5
    1.0 / 4, 0, 3.0 / 4, -1.0 / 2, 1.0 / 2,  // b
};

constexpr double kGkc2Erk[] = {
    0, 0.585786437626905, 1,  // c
    0.585786437626905,  // row 2
    0.02859547920896832, 0.9714045207910317,  // row 3
    0.3535533905932738, 0.3535533905932738, 0.2928932188134525,  // b
    0.32322330470336313, 0.32322330470336313, 0.3535533905932738,  // d
};
constexpr double kGkc2Dirk[] = {
    0, 0.585786437626905, 1,  // c
    0,  // row 1
    0.2928932188134525, 0.2928932188134525,  // row 2
    0.3535533905932738, 0.3535533905932738, 0.2928932188134525,  // row 3
    0.3535533905932738, 0.3535533905932738, 0.2928932188134525,  // b
    0.32322330470336313, 0.32322330470336313, 0.3535533905932738,  // d
};
// clang-format on

constexpr struct {
  const char* explicit_name;
  const char* implicit_name;
  int order;
  int embedding_order;
  int stages;
  std::span<const double> explicit_coefficients;
  std::span<const double> implicit_coefficients;
  const char* source;
} kAdditivePairs[] = {
    {"GN_ARS122_ERK", "GN_ARS122_DIRK", 2, 0, 2, kArs122Erk, kArs122Dirk,
     "Ascher, Ruuth and Spiteri 1997"},
    {"GN_ARS222_ERK", "GN_ARS222_DIRK", 2, 0, 3, kArs222Erk, kArs222Dirk,
     "Ascher, Ruuth and Spiteri 1997"},
    {"GN_ARS232_ERK", "GN_ARS232_DIRK", 2, 0, 3, kArs232Erk, kArs232Dirk,
     "Ascher, Ruuth and Spiteri 1997"},
    {"GN_ARS233_ERK", "GN_ARS233_DIRK", 3, 0, 3, kArs233Erk, kArs233Dirk,
     "Ascher, Ruuth and Spiteri 1997"},
    {"GN_ARS343_ERK", "GN_ARS343_DIRK", 3, 0, 4, kArs343Erk, kArs343Dirk,
     "Ascher, Ruuth and Spiteri 1997"},
    {"GN_ARS443_ERK", "GN_ARS443_DIRK", 3, 0, 5, kArs443Erk, kArs443Dirk,
     "Ascher, Ruuth and Spiteri 1997"},
    {"GN_SSP222_ERK", "GN_SSP222_DIRK", 2, 0, 2, kSsp222Erk, kSsp222Dirk,
     "Pareschi and Russo 2005"},
    {"GN_SSP322_ERK", "GN_SSP322_DIRK", 2, 0, 3, kSsp322Erk, kSsp322Dirk,
     "Pareschi and Russo 2005"},
    {"GN_SSP332_ERK", "GN_SSP332_DIRK", 2, 0, 3, kSsp332Erk, kSsp332Dirk,
     "Pareschi and Russo 2005"},
    {"GN_SSP433_ERK", "GN_SSP433_DIRK", 3, 0, 4, kSsp433Erk, kSsp433Dirk,
     "Pareschi and Russo 2005"},
    {"GN_BPR353_ERK", "GN_BPR353_DIRK", 3, 0, 5, kBpr353Erk, kBpr353Dirk,
     "Boscarino, Pareschi and Russo 2013"},
    {"GN_GKC2_ERK", "GN_GKC2_DIRK", 2, 1, 3, kGkc2Erk, kGkc2Dirk,
     "Giraldo, Kelly and Constantinescu 2013"},
};

// The two tables of a pair have the same ID.
constexpr auto part_of_each(bool implicit) {
  std::array<Method, std::size(kAdditivePairs)> methods{};
  int id = kFirstAddedId;
  std::ranges::transform(kAdditivePairs, methods.begin(), [&](const auto& pair) {
    return Method{id++,        implicit ? pair.implicit_name : pair.explicit_name,
                  pair.order,  pair.embedding_order,
                  pair.stages, implicit ? pair.implicit_coefficients : pair.explicit_coefficients,
                  pair.source};
  });
  return methods;
}

constexpr auto kExplicitParts = part_of_each(false);
constexpr auto kImplicitParts = part_of_each(true);

}  // namespace

std::span<const Method> added_pair_parts(bool implicit) {
  return implicit ? kImplicitParts : kExplicitParts;
}

}  // namespace gnomon::arkode
