// The state of the gas: five conserved fields, each in a subvector, and the densities of three
// species in a sixth, cell by cell. The energy includes that of the chemical bonds.
#pragma once

#include <nvector/nvector_manyvector.h>
#include <nvector/nvector_mpimanyvector.h>

#include <array>

namespace flow {

enum Field : int {
  kDensity,
  kMomentum,
  kEnergy = kMomentum + 3,
  kFuel,
  kRadical,
  kProduct,
  kFields
};
inline constexpr int kSpecies = kFields - kFuel;
inline constexpr int kSubvectors = kFuel + 1;

inline constexpr double kGamma = 1.4;
inline constexpr double kHeat = 0.1;  // that a unit of product has released

using Cell = std::array<double, kFields>;

inline double pressure(const Cell& u) {
  double squares = 0;
  for (int axis = 0; axis < 3; ++axis) squares += u[kMomentum + axis] * u[kMomentum + axis];
  return (kGamma - 1) * (u[kEnergy] - squares / (2 * u[kDensity]) + kHeat * u[kProduct]);
}

// The whole state is an MPIManyVector, and one rank's view of it a ManyVector.
inline N_Vector subvector(N_Vector v, int i) {
  return N_VGetVectorID(v) == SUNDIALS_NVEC_MANYVECTOR ? N_VGetSubvector_ManyVector(v, i)
                                                       : N_VGetSubvector_MPIManyVector(v, i);
}

class Fields {
 public:
  explicit Fields(N_Vector v) {
    for (int i = 0; i < kSubvectors; ++i) arrays_[i] = N_VGetArrayPointer(subvector(v, i));
  }

  double& at(size_t cell, int field) const {
    return field < kFuel ? arrays_[field][cell] : arrays_[kFuel][kSpecies * cell + field - kFuel];
  }
  Cell operator[](size_t cell) const {
    Cell u;
    for (int field = 0; field < kFields; ++field) u[field] = at(cell, field);
    return u;
  }

 private:
  std::array<double*, kSubvectors> arrays_{};
};

}  // namespace flow
