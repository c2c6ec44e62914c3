// Bad input and failing callbacks: the flag, the message, and an integrator that stays usable.
#include "arkode/solve.hpp"
#include "arkode/tables/tables.hpp"

namespace {

using gnomon::arkode::Table;
using test::Ark;
using test::HasSubstr;
using test::Kind;
using testing::AllOf;

TEST(BadInput, NullHandlesAndValuesOutOfRangeAreRefused) {
  Ark ark(test::decay(), false);
  void* m = ark.memory;
  const std::string text = test::complaints([&] {
    EXPECT_EQ(ERKStepSetOrder(nullptr, 2), ARK_MEM_NULL);
    EXPECT_EQ(MRIStepSetJacFn(nullptr, nullptr), ARKLS_MEM_NULL);
    EXPECT_EQ(ERKStepCreate(nullptr, 0, ark.y, ark.arena.context()), nullptr);
    EXPECT_EQ(MRIStepCreate(Ark::rhs<0>, nullptr, 0, ark.y, nullptr, ark.arena.context()), nullptr);
    EXPECT_EQ(ARKodeButcherTable_LoadERKByName(nullptr), nullptr);
    EXPECT_EQ(ARKodeButcherTable_Alloc(0, SUNTRUE), nullptr);
  });
  EXPECT_THAT(text, AllOf(HasSubstr("arkode_mem = NULL"), HasSubstr("inner stepper")));
  for (const int flag : {ARKStepSStolerances(m, NAN, 1), ARKStepSetFixedStep(m, NAN),
                         ARKStepSetSafetyFactor(m, 1), ARKStepSetErrorBias(m, NAN),
                         ARKStepSetImplicit(m), ARKStepSetAdaptivityMethod(m, 6, 1, 0, nullptr),
                         ARKStepSetAdaptivityMethod(m, 0, 0, 0, nullptr),
                         ARKStepSetTableName(m, nullptr, "RK4"), ARKStepGetNumSteps(m, nullptr),
                         ARKStepSetTableNum(m, ARKODE_SDIRK_2_1_2, ARKODE_HEUN_EULER_2_1_2),
                         ARKStepReset(m, 0, ark.arena.vector({1, 2})),
                         MRIStepSetCoupling(m, nullptr), ark.to(1, 3), ark.to(NAN)})
    EXPECT_EQ(flag, ARK_ILL_INPUT);
  EXPECT_EQ(ARKStepSetJacFn(m, nullptr), ARKLS_LMEM_NULL);
  EXPECT_EQ(ARKStepSetMassFn(m, nullptr), ARKLS_MASSMEM_NULL);
  EXPECT_EQ(ark.to(0), ARK_TOO_CLOSE);
  ARKStepSetInitStep(m, 0.1);
  EXPECT_EQ(ark.to(0), ARK_TOO_CLOSE);
  EXPECT_LT(ark.error_at(1, {std::exp(-1)}), 1e-7);
}

TEST(BadInput, GettersWorkBeforeTheFirstStep) {
  Ark ark(test::decay(), true);
  N_Vector out = ark.arena.vector({0});
  EXPECT_EQ(ARKStepGetErrWeights(ark.memory, out), 0);
  EXPECT_DOUBLE_EQ(test::data(out)[0], 1 / 2e-8);
  EXPECT_EQ(ARKStepGetDky(ark.memory, 0, 0, out), 0);
  EXPECT_EQ(test::data(out)[0], 1);
  EXPECT_EQ(ARKStepComputeState(ark.memory, out, out), ARK_ILL_INPUT);
  const auto write = [&](FILE* file) {
    ARKStepPrintMem(ark.memory, file);
    ARKStepWriteButcher(ark.memory, file);
  };
  EXPECT_THAT(test::written(write),
              AllOf(HasSubstr("Implicit integrator"), HasSubstr("stages = 5")));
}

TEST(BadInput, AnInconsistentTableIsRefusedWithTheReason) {
  const std::pair<void (*)(ARKodeButcherTable), const char*> faults[] = {
      {[](ARKodeButcherTable b) { b->A[1][1] = 1; }, "is implicit! A[1][1] = 1"},
      {[](ARKodeButcherTable b) { b->b[0] = 1; }, "b add up to 1.5"},
      {[](ARKodeButcherTable b) { b->c[1] = NAN; }, "not finite"},
      {[](ARKodeButcherTable b) { b->p = 0; }, "needs a fixed step"}};
  for (const auto& [spoil, reason] : faults) {
    Ark ark(test::decay(), false);
    const Table table(ARKodeButcherTable_LoadERK(ARKODE_HEUN_EULER_2_1_2));
    spoil(table.get());
    ARKStepSetTables(ark.memory, 0, 0, nullptr, table.get());
    EXPECT_EQ(ark.to(1), ARK_ILL_INPUT);
    EXPECT_THAT(ark.messages, HasSubstr(reason));
  }
}

TEST(BadInput, AMissingSolverOrMassFunctionIsNamed) {
  Ark ark(test::oscillator(), true, Kind::kOpaque);
  EXPECT_EQ(ark.to(1), ARK_NLS_INIT_FAIL);
  EXPECT_THAT(ark.messages, HasSubstr("needs a linear solver"));
  Ark heavy(test::oscillator(), false);
  SUNMatrix matrix = heavy.new_matrix();
  ARKStepSetMassLinearSolver(
      heavy.memory, heavy.arena.keep(SUNLinSol_Dense(heavy.y, matrix, heavy.arena.context())),
      matrix, SUNFALSE);
  EXPECT_EQ(heavy.to(1), ARK_MASSINIT_FAIL);
  ARKStepSetMassFn(heavy.memory,
                   [](double, SUNMatrix, void*, N_Vector, N_Vector, N_Vector) { return 0; });
  EXPECT_EQ(heavy.to(1), ARK_MASSSETUP_FAIL);
  EXPECT_THAT(heavy.messages, AllOf(HasSubstr("ARKStepSetMassFn"), HasSubstr("singular")));
}

enum class Fault { kNan, kInfinity, kRecoverable, kFatal, kException };

void check_fault(Fault fault, bool implicit, bool fixed, Kind kind) {
  bool broken = true;
  const auto rhs = [&](double t, const double* y, double* f) {
    test::oscillator().rhs(t, y, f);
    if (t <= 1 || !broken) return 0;
    if (fault == Fault::kException) throw std::runtime_error("from the callback");
    if (fault <= Fault::kInfinity) f[1] = fault == Fault::kNan ? NAN : HUGE_VAL;
    return fault == Fault::kRecoverable ? 1 : fault == Fault::kFatal ? -1 : 0;
  };
  Ark ark({"", rhs, {1, 0}, 2, {}}, implicit, kind);
  if (fixed) ark.fix_step(0.015);
  ARKStepSetMinStep(ark.memory, 1e-9);
  if (fault == Fault::kException) {
    EXPECT_THROW(ark.to(2), std::runtime_error);
  } else {
    const int recoverable = fixed ? ARK_UNREC_RHSFUNC_ERR : ARK_REPTD_RHSFUNC_ERR;
    EXPECT_EQ(ark.to(2), fault <= Fault::kInfinity ? ARK_CONV_FAILURE
                         : fault == Fault::kFatal  ? ARK_RHSFUNC_FAIL
                                                   : recoverable)
        << ark.messages;
    EXPECT_LE(ark.t, 1);
    EXPECT_NEAR(test::data(ark.y)[0], std::cos(ark.t), 1e-6);
    EXPECT_THAT(ark.messages, HasSubstr(fault <= Fault::kInfinity ? "ydot[1]" : "This was step"));
  }
  broken = false;
  EXPECT_LT(ark.error_at(2, {std::cos(2), -std::sin(2)}), 1e-6);
}

TEST(Failure, ABadRightHandSideKeepsTheLastGoodStateAndTheRunCanGoOn) {
  for (const Fault fault :
       {Fault::kNan, Fault::kInfinity, Fault::kRecoverable, Fault::kFatal, Fault::kException}) {
    for (int variant = 0; variant < 8; ++variant) {
      SCOPED_TRACE(testing::Message() << static_cast<int>(fault) << " " << variant);
      check_fault(fault, (variant & 1) != 0, (variant & 2) != 0, test::kPaths[variant / 4]);
    }
  }
}

TEST(Failure, ABlowUpAndAStiffProblemEndWithTheirCause) {
  Ark blow_up([](double, const double* y, double* f) { return f[0] = 0, f[1] = y[1] * y[1], 0; },
              nullptr, {1, 1});
  ARKStepSetMinStep(blow_up.memory, 1e-8);
  EXPECT_EQ(blow_up.to(2), ARK_ERR_FAILURE);
  EXPECT_NEAR(blow_up.t, 1, 1e-5);
  EXPECT_THAT(blow_up.messages,
              AllOf(HasSubstr("the error test failed repeatedly"), HasSubstr("y[1]")));
  Ark stiff(test::chain(4, 1e7), false);
  ARKStepSetMaxNumSteps(stiff.memory, 0);
  EXPECT_EQ(stiff.to(1), ARK_TOO_MUCH_WORK);
  EXPECT_THAT(stiff.messages, HasSubstr("treat it implicitly"));
}

TEST(Failure, AStepThatUnderflowsIsAnError) {
  Ark ark([](double t, const double*, double* f) { return *f = t > 0 ? NAN : 1, 0; }, nullptr, {0});
  ARKStepSetInitStep(ark.memory, 1);
  ARKStepSetMaxConvFails(ark.memory, 10000);
  ARKStepSetMaxNumSteps(ark.memory, 50);
  EXPECT_LT(ark.to(1), 0);
  EXPECT_LT(ark.t, 1e-300);
}

TEST(Failure, EveryAllocationOfTheFirstCallMayFailAndBeTriedAgain) {
  const test::Kpr kpr;
  for (long failing = 1;; ++failing) {
    Ark ark(kpr.part(0, 1, 1), kpr.part(1, 0, 0), kpr.exact(0));
    ARKStepSetInterpolantType(ark.memory, ARK_INTERP_LAGRANGE);
    ark.use_mass(test::Mass::kFixed);
    int flag = 0;
    long count = 0;
    test::complaints([&] {
      const test::Allocations allocations(failing);
      flag = ark.to(0.01);
      count = allocations.count();
    });
    EXPECT_EQ(flag < 0, count >= failing) << failing;
    EXPECT_LT(ark.error_at(0.1, kpr.exact(0.1)), 1e-7);
    if (count < failing) break;
  }
}

}  // namespace
