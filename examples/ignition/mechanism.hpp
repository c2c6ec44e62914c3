// The hydrogen-oxygen reactions of GRI-Mech 3.0, without argon: G. P. Smith, D. M. Golden, M.
// Frenklach, N. W. Moriarty, B. Eiteneer, M. Goldenberg, C. T. Bowman, R. K. Hanson, S. Song, W. C.
// Gardiner, V. V. Lissianski and Z. Qin, 1999. The values are those of Cantera's h2o2.yaml, in cm,
// mol, s and cal.
#pragma once

#include <array>
#include <cstddef>

namespace ignition {

enum Species : size_t { H2, H, O, O2, OH, H2O, HO2, H2O2, N2, kSpecies, kNone = kSpecies };

// The NASA polynomials below and above 1000 K.
struct Substance {
  double molar_mass;
  std::array<double, 7> cold;
  std::array<double, 7> hot;
};

// k = factor T^power exp(-energy / (R T))
struct Arrhenius {
  double factor;
  double power;
  double energy;
};

enum Kind { kPlain, kThirdBody, kFalloff };

// All are reversible. A falloff reaction has its high-pressure rate here.
struct Reaction {
  std::array<Species, 3> reactants;
  std::array<Species, 3> products;
  Arrhenius rate;
  Kind kind = kPlain;
  std::array<double, kSpecies> efficiencies{};
};

// clang-format off
inline constexpr std::array<Substance, kSpecies> kSubstances = {{
    {2.016,  // H2
     {2.34433112, 0.00798052075, -1.9478151e-05, 2.01572094e-08,
      -7.37611761e-12, -917.935173, 0.683010238},
     {3.3372792, -4.94024731e-05, 4.99456778e-07, -1.79566394e-10,
      2.00255376e-14, -950.158922, -3.20502331}},
    {1.008,  // H
     {2.5, 7.05332819e-13, -1.99591964e-15, 2.30081632e-18,
      -9.27732332e-22, 25473.6599, -0.446682853},
     {2.50000001, -2.30842973e-11, 1.61561948e-14, -4.73515235e-18,
      4.98197357e-22, 25473.6599, -0.446682914}},
    {15.999,  // O
     {3.1682671, -0.00327931884, 6.64306396e-06, -6.12806624e-09,
      2.11265971e-12, 29122.2592, 2.05193346},
     {2.56942078, -8.59741137e-05, 4.19484589e-08, -1.00177799e-11,
      1.22833691e-15, 29217.5791, 4.78433864}},
    {31.998,  // O2
     {3.78245636, -0.00299673416, 9.84730201e-06, -9.68129509e-09,
      3.24372837e-12, -1063.94356, 3.65767573},
     {3.28253784, 0.00148308754, -7.57966669e-07, 2.09470555e-10,
      -2.16717794e-14, -1088.45772, 5.45323129}},
    {17.007,  // OH
     {3.99201543, -0.00240131752, 4.61793841e-06, -3.88113333e-09,
      1.3641147e-12, 3615.08056, -0.103925458},
     {3.09288767, 0.000548429716, 1.26505228e-07, -8.79461556e-11,
      1.17412376e-14, 3858.657, 4.4766961}},
    {18.015,  // H2O
     {4.19864056, -0.0020364341, 6.52040211e-06, -5.48797062e-09,
      1.77197817e-12, -30293.7267, -0.849032208},
     {3.03399249, 0.00217691804, -1.64072518e-07, -9.7041987e-11,
      1.68200992e-14, -30004.2971, 4.9667701}},
    {33.006,  // HO2
     {4.30179801, -0.00474912051, 2.11582891e-05, -2.42763894e-08,
      9.29225124e-12, 294.80804, 3.71666245},
     {4.0172109, 0.00223982013, -6.3365815e-07, 1.1424637e-10,
      -1.07908535e-14, 111.856713, 3.78510215}},
    {34.014,  // H2O2
     {4.27611269, -0.000542822417, 1.67335701e-05, -2.15770813e-08,
      8.62454363e-12, -17702.5821, 3.43505074},
     {4.16500285, 0.00490831694, -1.90139225e-06, 3.71185986e-10,
      -2.87908305e-14, -17861.7877, 2.91615662}},
    {28.014,  // N2
     {3.298677, 0.0014082404, -3.963222e-06, 5.641515e-09,
      -2.444854e-12, -1020.8999, 3.950372},
     {2.92664, 0.0014879768, -5.68476e-07, 1.0097038e-10,
      -6.753351e-15, -922.7977, 5.980528}},
}};

inline constexpr std::array<Reaction, 28> kReactions = {{
    {{O, O, kNone}, {O2, kNone, kNone}, {1.2e17, -1, 0},
     kThirdBody, {2.4, 1, 1, 1, 1, 15.4, 1, 1, 1}},
    {{O, H, kNone}, {OH, kNone, kNone}, {5e17, -1, 0},
     kThirdBody, {2, 1, 1, 1, 1, 6, 1, 1, 1}},
    {{O, H2, kNone}, {H, OH, kNone}, {38700, 2.7, 6260}},
    {{O, HO2, kNone}, {OH, O2, kNone}, {2e13, 0, 0}},
    {{O, H2O2, kNone}, {OH, HO2, kNone}, {9630000, 2, 4000}},
    {{H, O2, kNone}, {HO2, kNone, kNone}, {2.8e18, -0.86, 0},
     kThirdBody, {1, 1, 1, 0, 1, 0, 1, 1, 0}},
    {{H, O2, O2}, {HO2, O2, kNone}, {2.08e19, -1.24, 0}},
    {{H, O2, H2O}, {HO2, H2O, kNone}, {1.126e19, -0.76, 0}},
    {{H, O2, N2}, {HO2, N2, kNone}, {2.6e19, -1.24, 0}},
    {{H, O2, kNone}, {O, OH, kNone}, {2.65e16, -0.6707, 17041}},
    {{H, H, kNone}, {H2, kNone, kNone}, {1e18, -1, 0},
     kThirdBody, {0, 1, 1, 1, 1, 0, 1, 1, 1}},
    {{H, H, H2}, {H2, H2, kNone}, {9e16, -0.6, 0}},
    {{H, H, H2O}, {H2, H2O, kNone}, {6e19, -1.25, 0}},
    {{H, OH, kNone}, {H2O, kNone, kNone}, {2.2e22, -2, 0},
     kThirdBody, {0.73, 1, 1, 1, 1, 3.65, 1, 1, 1}},
    {{H, HO2, kNone}, {O, H2O, kNone}, {3.97e12, 0, 671}},
    {{H, HO2, kNone}, {O2, H2, kNone}, {4.48e13, 0, 1068}},
    {{H, HO2, kNone}, {OH, OH, kNone}, {8.4e13, 0, 635}},
    {{H, H2O2, kNone}, {HO2, H2, kNone}, {12100000, 2, 5200}},
    {{H, H2O2, kNone}, {OH, H2O, kNone}, {1e13, 0, 3600}},
    {{OH, H2, kNone}, {H, H2O, kNone}, {216000000, 1.51, 3430}},
    {{OH, OH, kNone}, {H2O2, kNone, kNone}, {7.4e13, -0.37, 0},
     kFalloff, {2, 1, 1, 1, 1, 6, 1, 1, 1}},
    {{OH, OH, kNone}, {O, H2O, kNone}, {35700, 2.4, -2110}},
    {{OH, HO2, kNone}, {O2, H2O, kNone}, {1.45e13, 0, -500}},
    {{OH, H2O2, kNone}, {HO2, H2O, kNone}, {2e12, 0, 427}},
    {{OH, H2O2, kNone}, {HO2, H2O, kNone}, {1.7e18, 0, 29410}},
    {{HO2, HO2, kNone}, {O2, H2O2, kNone}, {1.3e11, 0, -1630}},
    {{HO2, HO2, kNone}, {O2, H2O2, kNone}, {4.2e14, 0, 12000}},
    {{OH, HO2, kNone}, {O2, H2O, kNone}, {5e15, 0, 17330}},
}};
// clang-format on

// Of the one falloff reaction: its low-pressure rate, and the parameters of Troe's form.
inline constexpr Arrhenius kLowPressure = {2.3e18, -0.9, -1700};
inline constexpr struct { double share, t3, t1, t2; } kTroe = {0.7346, 94, 1756, 5182};

}  // namespace ignition
