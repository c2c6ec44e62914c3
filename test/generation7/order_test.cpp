// The orders of the splitting, multirate, low-storage and symplectic methods.
#include <arkode/arkode_erkstep.h>
#include <arkode/arkode_forcingstep.h>
#include <arkode/arkode_lsrkstep.h>
#include <arkode/arkode_splittingstep.h>
#include <arkode/arkode_sprkstep.h>
#include <gnomon/multirate.h>
#include <sunadaptcontroller/sunadaptcontroller_mrihtol.h>
#include <sunadaptcontroller/sunadaptcontroller_soderlind.h>
#include <sundomeigest/sundomeigest_power.h>

#include <cmath>

#include "fixture.hpp"

namespace {

// Kvaerno, Prothero and Robinson's problem: u = sqrt(3 + cos 3t) and v = sqrt(2 + cos t). The third
// unknown is t, which the functions read in place of their argument if they have user data.
enum Part { kFast = 1, kCoupling = 2, kSource = 4, kSlow = 6, kWhole = 7 };

template <int parts>
int kpr(double t, N_Vector y, N_Vector slope, void* autonomous) {
  const double u = data(y)[0];
  const double v = data(y)[1];
  if (autonomous != nullptr) t = data(y)[2];
  const double a = (u * u - 3 - std::cos(3 * t)) / (2 * u);
  const double b = (v * v - 2 - std::cos(t)) / (2 * v);
  double* f = data(slope);
  N_VConst(0, slope);
  if (parts & kFast) f[0] = -2 * a + b - 3 * std::sin(3 * t) / (2 * u), f[2] = 1;
  if (parts & kCoupling) f[1] += a / 2 - b;
  if (parts & kSource) f[1] -= std::sin(t) / (2 * v);
  return 0;
}

int kpr_times(N_Vector w, N_Vector product, double t, N_Vector y, N_Vector, void*, N_Vector) {
  const double u = data(y)[0];
  const double v = data(y)[1];
  const double a = (1 + (3 + std::cos(3 * t)) / (u * u)) / 2 * data(w)[0];
  const double b = (1 + (2 + std::cos(t)) / (v * v)) / 2 * data(w)[1];
  data(product)[0] = -2 * a + b + 3 * std::sin(3 * t) / (2 * u * u) * data(w)[0];
  data(product)[1] = a / 2 - b + std::sin(t) / (2 * v * v) * data(w)[1];
  data(product)[2] = 0;
  return 0;
}

int kpr_rate(double t, N_Vector y, N_Vector rate, void*) {
  const double a = 3 * std::sin(3 * t) / (2 * data(y)[0]);
  const double b = std::sin(t) / (2 * data(y)[1]);
  data(rate)[0] = -2 * a + b - 9 * std::cos(3 * t) / (2 * data(y)[0]);
  data(rate)[1] = a / 2 - b - std::cos(t) / (2 * data(y)[1]);
  data(rate)[2] = 0;
  return 0;
}

class Order : public Generation7 {
 protected:
  using Make = std::function<void*(N_Vector)>;

  N_Vector start() { return vector({2, std::sqrt(3.0), 0}); }
  static double error_at(void* memory, N_Vector y, double t) {
    evolve(memory, t, y);
    return std::hypot(data(y)[0] - std::sqrt(3 + std::cos(3 * t)),
                      data(y)[1] - std::sqrt(2 + std::cos(t)));
  }
  double error(const Make& make, double h) {
    N_Vector y = start();
    void* memory = make(y);
    EXPECT_EQ(ARKodeSetFixedStep(memory, h), 0);
    double most = 0;
    for (const double t : {0.5, 1.0, 1.5, 2.0}) most = std::max(most, error_at(memory, y, t));
    return most;
  }
  void expect_order(int order, const Make& make) {
    const double h = order < 3 ? 1.0 / 64 : order < 6 ? 1.0 / 16 : 1.0 / 8;
    EXPECT_GT(std::log2(error(make, h) / error(make, h / 2)), order - 0.3);
  }
  static void* tighten(void* memory) {
    EXPECT_EQ(ARKodeSetOrder(memory, 8), 0);
    EXPECT_EQ(ARKodeSStolerances(memory, 1e-14, 1e-14), 0);
    return memory;
  }
  void* exact(ARKRhsFn f, N_Vector y) { return tighten(keep(ERKStepCreate(f, 0, y, context))); }
  SUNStepper flow(ARKRhsFn f, N_Vector y) {
    SUNStepper stepper = nullptr;
    EXPECT_EQ(ARKodeCreateSUNStepper(exact(f, y), &stepper), 0);
    at_end([stepper]() mutable { SUNStepper_Destroy(&stepper); });
    return stepper;
  }
  void* multirate(void* fast, ARKRhsFn fse, ARKRhsFn fsi, N_Vector y) {
    MRIStepInnerStepper inner = nullptr;
    EXPECT_EQ(ARKodeCreateMRIStepInnerStepper(fast, &inner), 0);
    at_end([inner]() mutable { MRIStepInnerStepper_Free(&inner); });
    void* memory = keep(MRIStepCreate(fse, fsi, 0, y, inner, context));
    if (fsi != nullptr) solve_stages_tightly(memory, y);
    return memory;
  }
  void* multirate(MRIStepCoupling table, void* fast, N_Vector y) {
    void* memory = table->G == nullptr   ? multirate(fast, kpr<kSlow>, nullptr, y)
                   : table->W == nullptr ? multirate(fast, nullptr, kpr<kSlow>, y)
                                         : multirate(fast, kpr<kSource>, kpr<kCoupling>, y);
    EXPECT_EQ(MRIStepSetCoupling(memory, table), 0);
    return memory;
  }
};

TEST_F(Order, SplittingTables) {
  std::vector<SplittingStepCoefficients> tables = {
      SplittingStepCoefficients_Parallel(3),      SplittingStepCoefficients_SymmetricParallel(3),
      SplittingStepCoefficients_Strang(3),        SplittingStepCoefficients_ThirdOrderSuzuki(3),
      SplittingStepCoefficients_TripleJump(3, 4), SplittingStepCoefficients_SuzukiFractal(2, 4),
      SplittingStepCoefficients_LieTrotter(3)};
  for (int id = ARKODE_MIN_SPLITTING_NUM; id <= ARKODE_MAX_SPLITTING_NUM; ++id)
    tables.push_back(
        SplittingStepCoefficients_LoadCoefficients(ARKODE_SplittingCoefficientsID(id)));
  for (SplittingStepCoefficients& table : tables) {
    SCOPED_TRACE(&table - tables.data());
    expect_order(table->order, [&](N_Vector y) {
      SUNStepper parts[] = {flow(kpr<kFast>, y),
                            flow(table->partitions == 2 ? kpr<kSlow> : kpr<kSource>, y),
                            flow(kpr<kCoupling>, y)};
      void* memory = keep(SplittingStepCreate(parts, table->partitions, 0, y, context));
      EXPECT_EQ(SplittingStepSetCoefficients(memory, table), 0);
      return memory;
    });
    SplittingStepCoefficients_Destroy(&table);
  }
}

TEST_F(Order, Forcing) {
  expect_order(1, [&](N_Vector y) {
    return keep(ForcingStepCreate(flow(kpr<kFast>, y), flow(kpr<kSlow>, y), 0, y, context));
  });
}

TEST_F(Order, MultirateTables) {
  for (int id = ARKODE_MIN_MRI_NUM; id <= ARKODE_MAX_MRI_NUM; ++id) {
    SCOPED_TRACE(id);
    MRIStepCoupling table = MRIStepCoupling_LoadTable(ARKODE_MRITableID(id));
    expect_order(table->q, [&](N_Vector y) { return multirate(table, exact(kpr<kFast>, y), y); });
    MRIStepCoupling_Free(table);
  }
}

TEST_F(Order, EmbeddedMultirateTablesMeetTheTolerance) {
  for (int id = ARKODE_MIN_MRI_NUM; id <= ARKODE_MAX_MRI_NUM; ++id) {
    MRIStepCoupling table = MRIStepCoupling_LoadTable(ARKODE_MRITableID(id));
    at_end([table] { MRIStepCoupling_Free(table); });
    if (table->p == 0) continue;
    for (const bool coupled : {false, true}) {
      N_Vector y = start();
      void* fast = keep(ERKStepCreate(kpr<kFast>, 0, y, context));
      void* memory = multirate(table, fast, y);
      for (void* each : {fast, memory}) ARKodeSStolerances(each, 1e-7, 1e-9);
      SUNAdaptController slow = SUNAdaptController_I(context);
      SUNAdaptController tolerance = SUNAdaptController_I(context);
      SUNAdaptController both = SUNAdaptController_MRIHTol(slow, tolerance, context);
      for (SUNAdaptController c : {slow, tolerance, both})
        at_end([c] { SUNAdaptController_Destroy(c); });
      ASSERT_EQ(ARKodeSetAdaptController(memory, coupled ? both : slow), 0);
      EXPECT_LT(error_at(memory, y, 2), 1e-5) << id << " " << coupled;
    }
  }
}

TEST_F(Order, RelaxedAndExtendedMis) {
  for (const char* name : {"rmis38", "mis54"}) {
    SCOPED_TRACE(name);
    expect_order(4, [&](N_Vector y) {
      void* fast = exact(kpr<kFast>, y);
      void* memory = multirate(fast, kpr<kSlow>, nullptr, y);
      if (name[0] == 'm') ARKodeSetUserData(fast, y);
      EXPECT_EQ(GnMRIStepSetMethod(memory, name), 0);
      return memory;
    });
  }
}

TEST_F(Order, ExponentialRosenbrock) {
  for (int order = 2; order <= 6; ++order) {
    SCOPED_TRACE(order);
    expect_order(order, [&](N_Vector y) {
      void* memory = keep(GnMerbStepCreate(kpr<kWhole>, kpr_times, 0, y, context));
      void* fast = nullptr;
      EXPECT_EQ(ARKodeSetOrder(memory, order), 0);
      EXPECT_EQ(GnMerbStepSetTimeDerivative(memory, kpr_rate), 0);
      EXPECT_EQ(GnMerbStepGetFastIntegrator(memory, &fast), 0);
      tighten(fast);
      return memory;
    });
  }
}

TEST_F(Order, LowStorageSsp) {
  for (const auto [method, stages, order] : {std::array<int, 3>{ARKODE_LSRK_SSP_S_2, 2, 2},
                                             {ARKODE_LSRK_SSP_S_2, 7, 2},
                                             {ARKODE_LSRK_SSP_S_3, 4, 3},
                                             {ARKODE_LSRK_SSP_S_3, 16, 3},
                                             {ARKODE_LSRK_SSP_10_4, 10, 4}}) {
    SCOPED_TRACE(stages);
    expect_order(order, [&, id = method, count = stages](N_Vector y) {
      void* memory = keep(LSRKStepCreateSSP(kpr<kWhole>, 0, y, context));
      EXPECT_EQ(LSRKStepSetSSPMethod(memory, ARKODE_LSRKMethodType(id)), 0);
      EXPECT_EQ(count == 10 ? 0 : LSRKStepSetNumSSPStages(memory, count), 0);
      return memory;
    });
  }
}

TEST_F(Order, SuperTimeStepping) {
  for (const auto method : {ARKODE_LSRK_RKC_2, ARKODE_LSRK_RKL_2}) {
    expect_order(2, [&](N_Vector y) {
      void* memory = keep(LSRKStepCreateSTS(kpr<kWhole>, 0, y, context));
      SUNDomEigEstimator estimator = SUNDomEigEstimator_Power(vector({1, 2, 3}), 0, 0, context);
      at_end([estimator]() mutable { SUNDomEigEstimator_Destroy(&estimator); });
      EXPECT_EQ(LSRKStepSetSTSMethod(memory, method), 0);
      EXPECT_EQ(LSRKStepSetDomEigEstimator(memory, estimator), 0);
      return memory;
    });
  }
}

// A circular Kepler orbit, q = (cos t, sin t).
int force(double, N_Vector y, N_Vector slope, void*) {
  const double cube = std::pow(std::hypot(data(y)[0], data(y)[1]), 3);
  for (int i = 0; i < 2; ++i) data(slope)[2 + i] = -data(y)[i] / cube;
  return 0;
}

int velocity(double, N_Vector y, N_Vector slope, void*) {
  for (int i = 0; i < 2; ++i) data(slope)[i] = data(y)[2 + i];
  return 0;
}

TEST_F(Order, SymplecticTables) {
  for (int id = ARKODE_MIN_SPRK_NUM; id <= ARKODE_MAX_SPRK_NUM; ++id) {
    ARKodeSPRKTable table = ARKodeSPRKTable_Load(ARKODE_SPRKMethodID(id));
    for (const bool compensated : {false, true}) {
      const auto error = [&](double h) {
        N_Vector y = vector({1, 0, 0, 1});
        void* memory = keep(SPRKStepCreate(force, velocity, 0, y, context));
        EXPECT_EQ(SPRKStepSetMethod(memory, table), 0);
        EXPECT_EQ(ARKodeSetUseCompensatedSums(memory, compensated), 0);
        ARKodeSetFixedStep(memory, h);
        evolve(memory, 4, y);
        return std::hypot(data(y)[0] - std::cos(4.0), data(y)[1] - std::sin(4.0));
      };
      const double h = table->q < 6 ? 1.0 / 16 : 0.5;
      EXPECT_GT(std::log2(error(h) / error(h / 2)), table->q - 0.3) << id << " " << compensated;
    }
    ARKodeSPRKTable_Free(table);
  }
}

}  // namespace
