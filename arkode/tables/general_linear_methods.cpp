// The built-in general linear methods.
#include "arkode/tables/general_linear_tables.hpp"

namespace gnomon::arkode {
namespace {

// Methods with inherent Runge-Kutta stability, of order and stage order p (Butcher and Podhaisky,
// Appl. Numer. Math. 56, 2006). The last stage is the step, and its slope the first value. Those of
// higher order are not stable when the step changes.
// clang-format off
constexpr double kIrks1[] = {
    3.0 / 10, 1,  // c
    3.0 / 10,  // A, row 1
    7.0 / 10, 3.0 / 10,  // A, row 2
};

constexpr double kIrks2[] = {
    1.0 / 3, 2.0 / 3, 1,  // c
    4.0 / 9,  // A, row 1
    1.0375064370409, 4.0 / 9,  // A, row 2
    0.767024779410304, -0.381140216918943, 4.0 / 9,  // A, row 3
    -2.075048385225385, 0.621728385225383, 1.277197204924873,  // B, row 3
};

constexpr double kIrks3[] = {
    1.0 / 4, 1.0 / 2, 3.0 / 4, 1,  // c
    9.0 / 40,  // A, row 1
    0.211286958887701, 9.0 / 40,  // A, row 2
    0.946338294287584, -0.342942861246094, 9.0 / 40,  // A, row 3
    0.521490453970721, -0.66247422562298, 0.490476425459734, 9.0 / 40,  // A, row 4
    -0.084677029310348, 1.390757514776085, -1.568157386206001, 2.023192696767826,  // B, row 3
    0.465383797936408, 1.478273530625148, -1.930836081010182, 1.644872111193354,  // B, row 4
};

// Methods that estimate the global error (Constantinescu, SIAM J. Numer. Anal. 56, 2018). A stage has its
// row of A, and then its weight of the estimate.
constexpr double kGlee23[] = {
    0,  // stage 1
    1, 10,  // stage 2
    1.0 / 4, 1.0 / 4, -1,  // stage 3
    1.0 / 12, 1.0 / 12, 5.0 / 6,  // step
    1.0 / 12, 1.0 / 12, -1.0 / 6,  // error
};

constexpr double kGlee24[] = {
    1,  // stage 1
    3.0 / 4, -17.0 / 58,  // stage 2
    1.0 / 4, 29.0 / 60, 1,  // stage 3
    -21.0 / 44, 145.0 / 44, -20.0 / 11, 1,  // stage 4
    109.0 / 275, 58.0 / 75, -37.0 / 110, 1.0 / 6,  // step
    -34.0 / 275, -58.0 / 75, 1.1886363636363637, -7.0 / 24,  // error
};

constexpr double kGleeExrk2a[] = {
    0,  // stage 1
    1, 0,  // stage 2
    0, 0, 3.0 / 4,  // stage 3
    0, 0, 1.0 / 2, 3.0 / 4,  // stage 4
    0, 0, 1.0 / 4, 1.0 / 4, 3.0 / 4,  // stage 5
    0, 0, 1.0 / 4, 1.0 / 4, 1.0 / 2, 3.0 / 4,  // stage 6
    1.0 / 2, 1.0 / 2, 0, 0, 0, 0,  // step
    -2.0 / 3, -2.0 / 3, 1.0 / 3, 1.0 / 3, 1.0 / 3, 1.0 / 3,  // error
};

constexpr double kGlee35[] = {
    0.12420389705428309,  // stage 1
    -0.08923467120428263, -0.5227266959480462,  // stage 2
    0.4943505136012235, -0.20930879618576095, 0.10984261104433025,  // stage 3
    0.2672542831101993, -0.5315983098317378, 1.0976653267020604, 0.22674397647986055,  // stage 4
    0.33695524969705265, -0.1092922590079333, -0.49456308711329705,
        0.17355331181302344, 0.9207855924851905,  // stage 5
    1.0800978502147018, -0.2696730454926488, 0.1515758333550661, 0.47080233376076,
        -0.4328029718378791,  // step
    -1.1781678619971476, -0.2634261629453425, 0.4465694976326858,
        -0.06249847633365974, 1.057523003643464,  // error
};

constexpr double kGleeRk32g1[] = {
    0,  // stage 1
    1.0 / 2, 0,  // stage 2
    -1, 2, 0,  // stage 3
    1.0 / 6, 2.0 / 3, 1.0 / 6, 0,  // stage 4
    0, 0, 0, 0, 1,  // stage 5
    -7.0 / 24, 1.0 / 3, 1.0 / 12, -1.0 / 8, 1.0 / 2, 1,  // stage 6
    7.0 / 6, -4.0 / 3, -1.0 / 3, 1.0 / 2, -1, 2, 1,  // stage 7
    0, 0, 0, 0, 1.0 / 6, 2.0 / 3, 1.0 / 6, 1,  // stage 8
    1.0 / 6, 2.0 / 3, 1.0 / 6, 0, 0, 0, 0, 0,  // step
    -1.0 / 6, -2.0 / 3, -1.0 / 6, 0, 1.0 / 6, 2.0 / 3, 1.0 / 6, 0,  // error
};
// clang-format on

constexpr GlmMethod kGeneralLinearMethods[] = {{"irks1", GlmKind::kIrks, 1, 2, kIrks1},
                                               {"irks2", GlmKind::kIrks, 2, 3, kIrks2},
                                               {"irks3", GlmKind::kIrks, 3, 4, kIrks3},

                                               {"glee24", GlmKind::kGlee, 2, 4, kGlee24},
                                               {"glee23", GlmKind::kGlee, 2, 3, kGlee23},
                                               {"glee-exrk2a", GlmKind::kGlee, 2, 6, kGleeExrk2a},
                                               {"glee35", GlmKind::kGlee, 3, 5, kGlee35},
                                               {"glee-rk32g1", GlmKind::kGlee, 3, 8, kGleeRk32g1}};

}  // namespace

std::span<const GlmMethod> general_linear_methods() { return kGeneralLinearMethods; }

}  // namespace gnomon::arkode
