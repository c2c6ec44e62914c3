/* POLLU, the chemistry of an air-pollution model of the Dutch RIVM: 20 species in 25 reactions
 * (J. G. Verwer, SIAM J. Sci. Comput. 15, 1994). The constants and the reference solution are from
 * F. Mazzia and C. Magherini, Test Set for Initial Value Problem Solvers, University of Bari. */
#ifndef GNOMON_EXAMPLES_POLLU_H
#define GNOMON_EXAMPLES_POLLU_H

enum {
  NONE,
  NO2,
  NO,
  O3P,
  O3,
  HO2,
  OH,
  HCHO,
  CO,
  ALD,
  MEO2,
  C2O3,
  CO2,
  PAN,
  CH3O,
  HNO3,
  O1D,
  SO2,
  SO4,
  NO3,
  N2O5
};
enum { kPolluSpecies = 20, kPolluReactions = 25 };

/* In minutes. */
static const double kPolluEnd = 60;

/* In ppm, at the start and at the end. */
static const struct {
  const char* name;
  double initial;
  double reference;
} kPollu[kPolluSpecies] = {
    {"NO2", 0, 0.5646255480022769e-01},     {"NO", 0.2, 0.1342484130422339e+00},
    {"O3P", 0, 0.4139734331099427e-08},     {"O3", 0.04, 0.5523140207484359e-02},
    {"HO2", 0, 0.2018977262302196e-06},     {"OH", 0, 0.1464541863493966e-06},
    {"HCHO", 0.1, 0.7784249118997964e-01},  {"CO", 0.3, 0.3245075353396018e+00},
    {"ALD", 0.01, 0.7494013383880406e-02},  {"MEO2", 0, 0.1622293157301561e-07},
    {"C2O3", 0, 0.1135863833257075e-07},    {"CO2", 0, 0.2230505975721359e-02},
    {"PAN", 0, 0.2087162882798630e-03},     {"CH3O", 0, 0.1396921016840158e-04},
    {"HNO3", 0, 0.8964884856898295e-02},    {"O1D", 0, 0.4352846369330103e-17},
    {"SO2", 0.007, 0.6899219696263405e-02}, {"SO4", 0, 0.1007803037365946e-03},
    {"NO3", 0, 0.1772146513969984e-05},     {"N2O5", 0, 0.5682943292316392e-04}};

static const struct {
  double rate;
  int reactants[2];
  int products[3];
} kPolluMechanism[kPolluReactions] = {{0.35, {NO2}, {NO, O3P}},
                                      {26.6, {NO, O3}, {NO2}},
                                      {1.23e4, {HO2, NO}, {NO2, OH}},
                                      {8.6e-4, {HCHO}, {HO2, HO2, CO}},
                                      {8.2e-4, {HCHO}, {CO}},
                                      {1.5e4, {HCHO, OH}, {HO2, CO}},
                                      {1.3e-4, {ALD}, {MEO2, HO2, CO}},
                                      {2.4e4, {ALD, OH}, {C2O3}},
                                      {1.65e4, {C2O3, NO}, {NO2, MEO2, CO2}},
                                      {9e3, {C2O3, NO2}, {PAN}},
                                      {0.022, {PAN}, {C2O3, NO2}},
                                      {1.2e4, {MEO2, NO}, {CH3O, NO2}},
                                      {1.88, {CH3O}, {HCHO, HO2}},
                                      {1.63e4, {NO2, OH}, {HNO3}},
                                      {4.8e6, {O3P}, {O3}},
                                      {3.5e-4, {O3}, {O1D}},
                                      {0.0175, {O3}, {O3P}},
                                      {1e8, {O1D}, {OH, OH}},
                                      {4.44e11, {O1D}, {O3P}},
                                      {1240, {SO2, OH}, {SO4, HO2}},
                                      {2.1, {NO3}, {NO}},
                                      {5.78, {NO3}, {NO2, O3P}},
                                      {0.0474, {NO2, O3}, {NO3}},
                                      {1780, {NO3, NO2}, {N2O5}},
                                      {3.12, {N2O5}, {NO3, NO2}}};

/* The law of mass action. Species count from 1 in the mechanism, and from 0 in y. */
static void pollu_rates(const double* y, double* ydot) {
  for (int i = 0; i < kPolluSpecies; ++i) ydot[i] = 0;
  for (int k = 0; k < kPolluReactions; ++k) { /* NOLINT(modernize-loop-convert): this is C too */
    const int* reactants = kPolluMechanism[k].reactants;
    const int* products = kPolluMechanism[k].products;
    double rate = kPolluMechanism[k].rate;
    for (int j = 0; j < 2 && reactants[j] != NONE; ++j) rate *= y[reactants[j] - 1];
    for (int j = 0; j < 2 && reactants[j] != NONE; ++j) ydot[reactants[j] - 1] -= rate;
    for (int j = 0; j < 3 && products[j] != NONE; ++j) ydot[products[j] - 1] += rate;
  }
}

#endif
