// MRIStep on the Kvaerno-Prothero-Robinson problem, with each kind of inner stepper.
#include "arkode/solve.hpp"
#include "arkode/tables/tables.hpp"

namespace {

using namespace gnomon::arkode;
using test::Ark;
using test::HasSubstr;
using test::Kind;
using test::Kpr;

const Kpr kKpr = {10, -2};

// ARKStep as the inner stepper.
struct Fast : Ark {
  explicit Fast(Kind kind = Kind::kStock, bool implicit = false,
                const test::Rhs& part = kKpr.part(0, 0, 1))
      : Ark(implicit ? nullptr : part, implicit ? part : nullptr, kKpr.exact(0), kind) {
    EXPECT_EQ(ARKStepCreateMRIStepInnerStepper(memory, &stepper), 0);
  }
  Fast(const Fast&) = delete;
  Fast& operator=(const Fast&) = delete;
  ~Fast() { MRIStepInnerStepper_Free(&stepper); }

  MRIStepInnerStepper stepper = nullptr;
};

TEST(Multirate, EveryCouplingShowsItsOrder) {
  for (const Method& method : multirate_methods()) {
    for (const Kind kind : test::kPaths) {
      const auto error = [&](int steps) {
        const bool both = method.type == MRISTEP_IMEX;
        Fast fast(kind);
        ARKStepSetOrder(fast.memory, 5);
        fast.fix_step(0.1 / steps);
        Ark slow(method.type != MRISTEP_IMPLICIT ? kKpr.part(both ? 0 : 1, 1, 0) : nullptr,
                 method.type != MRISTEP_EXPLICIT ? kKpr.part(1, both ? 0 : 1, 0) : nullptr,
                 kKpr.exact(0), kind, fast.stepper);
        MRIStepSetCoupling(slow.memory,
                           test::OwnedCoupling(MRIStepCoupling_LoadTableByName(method.name)).get());
        MRIStepSetDeduceImplicitRhs(slow.memory, kind == Kind::kReplaced);
        slow.fix_step(1.0 / steps);
        const double halfway = slow.error_at(0.5, kKpr.exact(0.5));
        return std::max(halfway, slow.error_at(1, kKpr.exact(1)));
      };
      EXPECT_GT(test::observed_order(error, 16, 1e-10), method.order - 0.4) << method.name;
    }
  }
}

TEST(Multirate, TheForcingReachesEveryKindOfAdaptiveInnerMethod) {
  for (const bool implicit : {false, true}) {
    for (const test::Mass mass : {test::Mass::kNone, test::Mass::kVarying}) {
      // The forcing is in the units of the equation, so only the identity leaves the problem as it
      // is.
      Fast fast(Kind::kStock, implicit);
      if (mass == test::Mass::kVarying) {
        SUNMatrix matrix = fast.new_matrix();
        ARKStepSetMassLinearSolver(
            fast.memory, fast.arena.keep(SUNLinSol_Dense(fast.y, matrix, fast.arena.context())),
            matrix, SUNTRUE);
        ARKStepSetMassFn(fast.memory, [](double, SUNMatrix m, void*, N_Vector, N_Vector, N_Vector) {
          return SUNMatScaleAddI(0, m);
        });
      }
      if (!implicit) ARKStepSetTableNum(fast.memory, ARKODE_DIRK_NONE, ARKODE_DORMAND_PRINCE_7_4_5);
      Ark slow(kKpr.part(1, 1, 0), nullptr, kKpr.exact(0), Kind::kStock, fast.stepper);
      MRIStepSetOrder(slow.memory, 4);
      MRIStepSetFixedStep(slow.memory, 0.01);
      // Between two steps: the interpolant needs the fast part of the slope.
      EXPECT_LT(slow.error_at(0.505, kKpr.exact(0.505), false), 1e-6);
    }
  }
}

// Any integrator as the inner stepper, through the public calls.
struct Wrapped {
  explicit Wrapped(SUNContext context) {
    MRIStepInnerStepper_Create(context, &stepper);
    MRIStepInnerStepper_SetContent(stepper, this);
    MRIStepInnerStepper_SetEvolveFn(
        stepper, [](MRIStepInnerStepper s, double, double tout, N_Vector y) {
          double t = 0;
          MRIStepSetStopTime(of(s).memory, tout);
          return MRIStepEvolve(of(s).memory, tout, y, &t, ARK_NORMAL) < 0 ? -1 : of(s).result;
        });
    MRIStepInnerStepper_SetResetFn(stepper, [](MRIStepInnerStepper s, double t, N_Vector y) {
      return MRIStepReset(of(s).memory, t, y);
    });
    MRIStepInnerStepper_SetFullRhsFn(
        stepper, [](MRIStepInnerStepper, double t, N_Vector y, N_Vector f, int) {
          return kKpr.part(0, 1, 1)(t, test::data(y), test::data(f));
        });
  }
  Wrapped(const Wrapped&) = delete;
  Wrapped& operator=(const Wrapped&) = delete;
  ~Wrapped() { MRIStepInnerStepper_Free(&stepper); }

  static Wrapped& of(MRIStepInnerStepper s) {
    void* content = nullptr;
    MRIStepInnerStepper_GetContent(s, &content);
    return *static_cast<Wrapped*>(content);
  }

  MRIStepInnerStepper stepper = nullptr;
  void* memory = nullptr;
  int result = 0;
};

TEST(Multirate, NestsAndNeverIgnoresAFailureOfTheInnerStepper) {
  Fast fast;
  Wrapped wrapped(fast.arena.context());
  N_Vector view = fast.arena.keep(N_VNewEmpty_Serial(2, fast.arena.context()));
  const auto forced = [&](double t, const double* y, double* f) {
    kKpr.part(0, 1, 0)(t, y, f);
    N_VSetArrayPointer(f, view);
    return MRIStepInnerStepper_AddForcing(wrapped.stepper, t, view);
  };
  Ark middle(forced, nullptr, kKpr.exact(0), Kind::kStock, fast.stepper);
  wrapped.memory = middle.memory;
  MRIStepSetFixedStep(middle.memory, 0.001);
  Ark slow(kKpr.part(1, 0, 0), nullptr, kKpr.exact(0), Kind::kStock, wrapped.stepper);
  MRIStepSetFixedStep(slow.memory, 0.01);
  // The parabola's own error is h^3 v(3) / 48, which is 4e-6.
  EXPECT_LT(slow.error_at(0.505, kKpr.exact(0.505), false), 1e-5);

  wrapped.result = 1;
  EXPECT_EQ(slow.to(1), ARK_INNERSTEP_FAIL);
  EXPECT_EQ(slow.get(MRIStepGetLastInnerStepFlag), 1);
  EXPECT_THAT(slow.messages, HasSubstr("the slow step is fixed"));
  wrapped.result = 0;
  EXPECT_LT(slow.error_at(1, kKpr.exact(1)), 1e-6);
}

TEST(Multirate, MisOfKnothWolkeIsTheBuiltInCoupling) {
  const test::OwnedCoupling made(MRIStepCoupling_MIStoMRI(
      Table(ARKodeButcherTable_LoadERK(ARKODE_KNOTH_WOLKE_3_3)).get(), 3, 0));
  const test::OwnedCoupling built_in(MRIStepCoupling_LoadTable(ARKODE_MIS_KW3));
  ASSERT_EQ(made->stages, 4);
  for (int i = 0; i < 16; ++i)
    EXPECT_NEAR(made->W[0][i / 4][i % 4], built_in->W[0][i / 4][i % 4], 1e-15);
}

TEST(Multirate, RefusesAMissingStepAndABadCouplingWithTheReason) {
  Fast fast;
  Ark slow(kKpr.part(1, 1, 0), nullptr, kKpr.exact(0), Kind::kStock, fast.stepper);
  EXPECT_EQ(slow.to(1), ARK_ILL_INPUT);
  EXPECT_THAT(slow.messages, HasSubstr("MRIStepSetFixedStep"));
  MRIStepSetFixedStep(slow.memory, 0.1);
  const std::pair<void (*)(MRIStepCoupling), const char*> faults[] = {
      {[](MRIStepCoupling c) { c->W[0][1][1] = 1; }, "up to ERK"},
      {[](MRIStepCoupling c) { c->W[0][2][0] += 0.1; }, "row 2 of W integrates"},
      {[](MRIStepCoupling c) { c->c[2] = 0.1; }, "sorted"},
      {[](MRIStepCoupling c) { c->c[3] = 0.9; }, "Final stage time"},
      {[](MRIStepCoupling c) { std::swap(c->W, c->G); }, "no matrices W"}};
  for (const auto& [spoil, reason] : faults) {
    const test::OwnedCoupling coupling(MRIStepCoupling_LoadTable(ARKODE_MIS_KW3));
    spoil(coupling.get());
    MRIStepSetCoupling(slow.memory, coupling.get());
    EXPECT_EQ(slow.to(1), ARK_ILL_INPUT);
    EXPECT_THAT(slow.messages, HasSubstr(reason));
  }
}

}  // namespace
