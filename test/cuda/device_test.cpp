// The CUDA modules, on a device or on the simulator. Without either, only the first test runs.
#include <cvode/cvode.h>
#include <nvector/nvector_cuda.h>
#include <nvector/nvector_manyvector.h>
#include <sunlinsol/sunlinsol_cusolversp_batchqr.h>
#include <sunmatrix/sunmatrix_cusparse.h>

#include "spread/spread.hpp"
#include "support/any_vector.hpp"

namespace {

using test::complaints;
using test::fetch;
using test::HasSubstr;
using test::Values;

bool has_device() {
  int count = 0;
  return cudaGetDeviceCount(&count) == cudaSuccess && count > 0;
}

TEST(NoDevice, ConstructorsRefuse) {
  if (has_device()) GTEST_SKIP() << "There is a device.";
  const test::Arena arena;
  SUNContext context = arena.context();
  double value = 0;
  const std::function<void*()> constructors[] = {
      [&] { return N_VNew_Cuda(1, context); },
      [&] { return N_VNewManaged_Cuda(1, context); },
      [&] { return N_VNewEmpty_Cuda(context); },
      [&] { return N_VMake_Cuda(1, &value, &value, context); },
      [&] { return N_VMakeManaged_Cuda(1, &value, context); },
      [&] { return SUNMemoryHelper_Cuda(context); },
      [&] { return SUNMatrix_cuSparse_NewCSR(1, 1, 1, nullptr, context); },
      [&] { return SUNMatrix_cuSparse_NewBlockCSR(1, 1, 1, 1, nullptr, context); },
      [&] { return SUNLinSol_cuSolverSp_batchQR(nullptr, nullptr, nullptr, context); }};
  for (const auto& constructor : constructors)
    EXPECT_THAT(complaints([&] { EXPECT_EQ(constructor(), nullptr); }),
                HasSubstr("no usable CUDA device"));
}

// Everything is on a stream of its own.
class Device : public testing::Test {
 protected:
  void SetUp() override {
    if (!has_device()) GTEST_SKIP() << "There is no CUDA device.";
    ASSERT_EQ(cudaStreamCreate(&stream), cudaSuccess);
    cusparseCreate(&sparse);
    cusolverSpCreate(&solver);
    cusparseSetStream(sparse, stream);
    cusolverSpSetStream(solver, stream);
  }

  void TearDown() override {
    arena.reset();
    if (stream == nullptr) return;
    cusolverSpDestroy(solver);
    cusparseDestroy(sparse);
    cudaStreamDestroy(stream);
  }

  N_Vector on_stream(N_Vector v) {
    SUNCudaGridStrideExecPolicy streaming(7, 3, stream);
    SUNCudaBlockReduceExecPolicy reducing(32, 0, stream);
    EXPECT_EQ(N_VSetKernelExecPolicy_Cuda(v, &streaming, &reducing), 0);
    return arena->keep(v);
  }
  N_Vector vector(const Values& values) {
    N_Vector v = on_stream(N_VNew_Cuda(static_cast<sunindextype>(values.size()), context));
    test::store(values, v);
    return v;
  }

  // Two blocks with the pattern [x x; . x].
  SUNMatrix blocks(Values values, std::vector<int> starts = {0, 2, 3},
                   std::vector<int> columns = {0, 1, 1}) {
    SUNMatrix a = arena->keep(SUNMatrix_cuSparse_NewBlockCSR(2, 2, 2, 3, sparse, context));
    EXPECT_EQ(SUNMatrix_cuSparse_CopyToDevice(a, values.data(), starts.data(), columns.data()), 0);
    return a;
  }
  Values times(SUNMatrix a, const Values& x) {
    N_Vector y = vector(Values(SUNMatrix_cuSparse_Rows(a)));
    EXPECT_EQ(SUNMatMatvec(a, vector(x), y), 0);
    return fetch(y);
  }

  std::unique_ptr<test::Arena> arena = std::make_unique<test::Arena>();
  SUNContext context = arena->context();
  cudaStream_t stream = nullptr;
  cusparseHandle_t sparse = nullptr;
  cusolverSpHandle_t solver = nullptr;
};

TEST_F(Device, OperationsAtAwkwardSizes) {
  for (const sunindextype n : {1, 33, 700}) {
    N_Vector fused = on_stream(N_VNewManaged_Cuda(n, context));
    N_VEnableFusedOps_Cuda(fused, SUNTRUE);
    for (N_Vector v : {arena->keep(N_VNew_Cuda(n, context)), vector(Values(n)), fused})
      test::expect_right_operations({v});
  }
}

TEST_F(Device, ReductionsWorkInOddBlocksAndOnAnotherStream) {
  N_Vector v = vector(Values(100));
  SUNCudaThreadDirectExecPolicy streaming(13, stream);
  SUNCudaThreadDirectExecPolicy reducing(11);
  ASSERT_EQ(N_VSetKernelExecPolicy_Cuda(v, &streaming, &reducing), 0);
  test::expect_right_operations({v});
}

TEST_F(Device, TheIntegratorsFuseTheirSteps) {
  N_Vector v = vector(Values(70));
  EXPECT_TRUE(gnomon::spread::is_stock(v));
  test::expect_right_solutions({v});
}

TEST_F(Device, HostAndDevicePartsFuseTogether) {
  N_Vector parts[] = {arena->vector(Values(9)), on_stream(N_VNewManaged_Cuda(20, context)),
                      vector({})};
  N_Vector v = arena->keep(N_VNew_ManyVector(3, parts, context));
  EXPECT_TRUE(gnomon::spread::is_stock(v));
  test::expect_right_solutions({v});
}

TEST_F(Device, TheHostSeesWhatItHasWaitedFor) {
  N_Vector v = vector({1, 2});
  EXPECT_EQ(N_VGetArrayPointer(v), nullptr);
  N_VScale(3, v, v);
  N_VCopyFromDevice_Cuda(v);
  double* host = N_VGetHostArrayPointer_Cuda(v);
  EXPECT_EQ(Values(host, host + 2), (Values{3, 6}));
  host[0] = -7;
  N_VCopyToDevice_Cuda(v);
  EXPECT_EQ(test::written([&](FILE* file) { N_VPrintFile(v, file); }),
            "-7.0000000000000000e+00\n6.0000000000000000e+00\n\n");

  N_Vector managed = on_stream(N_VNewManaged_Cuda(1, context));
  N_VConst(5, managed);
  EXPECT_EQ(N_VGetArrayPointer(managed)[0], 5);
}

TEST_F(Device, AVectorCanBePointedAwayAndBack) {
  N_Vector v = vector({1, 2});
  double* own = N_VGetDeviceArrayPointer(v);
  N_VSetDeviceArrayPointer_Cuda(N_VGetDeviceArrayPointer(vector({8, 9})), v);
  EXPECT_EQ(fetch(v), (Values{8, 9}));
  N_VSetDeviceArrayPointer_Cuda(own, v);
  EXPECT_EQ(fetch(v), (Values{1, 2}));
  EXPECT_EQ(fetch(on_stream(N_VMake_Cuda(2, nullptr, own, context))), (Values{1, 2}));
}

TEST_F(Device, BadInputToAVectorIsNamed) {
  N_Vector v = vector({1, 2});
  SUNCudaThreadDirectExecPolicy too_wide(2000);
  EXPECT_THAT(complaints([&] { EXPECT_NE(N_VSetKernelExecPolicy_Cuda(v, &too_wide, nullptr), 0); }),
              HasSubstr("2000 threads"));
  EXPECT_THROW(SUNCudaBlockReduceExecPolicy(33), std::invalid_argument);
  EXPECT_THAT(complaints([&] { EXPECT_EQ(N_VNew_Cuda(-1, context), nullptr); }),
              HasSubstr("negative"));
  EXPECT_THAT(complaints([&] {
                N_VScale(1, arena->vector({1, 2}), v);
              }),
              HasSubstr("another kind"));
  if constexpr (sizeof(sunindextype) == 8) {
    EXPECT_THAT(complaints([&] {
                  EXPECT_EQ(N_VNew_Cuda(static_cast<sunindextype>(1e15), context), nullptr);
                }),
                HasSubstr("out of memory"));
  }
  EXPECT_EQ(N_VL1Norm(v), 3);
}

TEST_F(Device, BlockMatrixArithmetic) {
  SUNMatrix a = blocks({1, 2, 3, 4, 5, 6});
  EXPECT_EQ(times(a, {1, 10, 100, 1000}), (Values{21, 30, 5400, 6000}));
  SUNMatrix b = arena->keep(SUNMatClone(a));
  EXPECT_EQ(SUNMatCopy(a, b), 0);
  EXPECT_EQ(SUNMatScaleAddI(2, b), 0);
  EXPECT_EQ(SUNMatScaleAdd(-1, b, a), 0);
  EXPECT_EQ(times(b, {1, 10, 100, 1000}), (Values{-22, -40, -5500, -7000}));
  SUNMatrix_cuSparse_SetFixedPattern(b, SUNTRUE);
  EXPECT_EQ(SUNMatZero(b), 0);
  EXPECT_EQ(SUNMatScaleAddI(1, b), 0);
  EXPECT_EQ(times(b, {1, 2, 3, 4}), (Values{1, 2, 3, 4}));
}

TEST_F(Device, ACsrMatrixMayHaveRoomToSpare) {
  SUNMatrix a = arena->keep(SUNMatrix_cuSparse_NewCSR(2, 3, 5, sparse, context));
  EXPECT_EQ(times(a, {1, 1, 1}), (Values{0, 0}));
  Values values = {1, 2, 3, 0, 0};
  int starts[] = {0, 2, 3};
  int columns[] = {0, 2, 1, 0, 0};
  SUNMatrix_cuSparse_CopyToDevice(a, values.data(), starts, columns);
  cusparseSetPointerMode(sparse, CUSPARSE_POINTER_MODE_DEVICE);
  EXPECT_EQ(times(a, {1, 10, 100}), (Values{201, 30}));
}

TEST_F(Device, BadPatternsAreNamed) {
  SUNMatrix a = blocks(Values(6, 1));
  SUNMatrix hollow = blocks(Values(6, 1), {0, 2, 3}, {0, 1, 0});
  EXPECT_THAT(complaints([&] { EXPECT_EQ(SUNMatScaleAddI(1, hollow), SUNMAT_ILL_INPUT); }),
              HasSubstr("diagonal"));
  EXPECT_THAT(complaints([&] { EXPECT_EQ(SUNMatScaleAdd(1, a, hollow), SUNMAT_ILL_INPUT); }),
              HasSubstr("same pattern"));
  EXPECT_THAT(complaints([&] { EXPECT_NE(SUNMatMatvec(a, vector({1}), vector(Values(4))), 0); }),
              HasSubstr("4 elements"));
  SUNLinearSolver qr =
      arena->keep(SUNLinSol_cuSolverSp_batchQR(vector(Values(4)), a, solver, context));
  EXPECT_THAT(
      complaints([&] {
        EXPECT_EQ(SUNLinSolSetup(qr, blocks(Values(6, 1), {0, 2, 3}, {0, 1, 2})), SUNLS_ILL_INPUT);
      }),
      HasSubstr("inside a block"));
  EXPECT_THAT(complaints([&] {
                EXPECT_NE(SUNLinSolSolve(qr, a, vector(Values(4)), vector(Values(4)), 0), 0);
              }),
              HasSubstr("SUNLinSolSetup"));
}

TEST_F(Device, TheBatchedSolverFollowsAChangeOfPattern) {
  const Values exact = {1, -2, 3, -4};
  N_Vector x = vector(Values(4));
  SUNMatrix upper = blocks({1, 2, 3, 4, 5, 6});
  SUNLinearSolver qr = arena->keep(SUNLinSol_cuSolverSp_batchQR(x, upper, solver, context));
  for (SUNMatrix a : {upper, blocks({1, 2, 3, 4, 5, 6}, {0, 1, 3}, {0, 0, 1})}) {
    ASSERT_EQ(SUNLinSolSetup(qr, a), 0);
    ASSERT_EQ(SUNLinSolSolve(qr, a, x, vector(times(a, exact)), 0), 0);
    EXPECT_LT(test::distance(fetch(x), exact), 1e-13);
  }
}

// y' = A y for two stiff triangular blocks [a b; 0 d], from y = 1.
TEST_F(Device, CvodeSolvesWithTheBatchedSolver) {
  const Values entries = {-1, 2, -1000, -500, 3, -2};
  SUNMatrix a = blocks(entries);
  N_Vector y = vector(Values(4, 1));
  SUNMatrix newton = arena->keep(SUNMatClone(a));
  void* memory = CVodeCreate(CV_BDF, context);
  CVodeInit(
      memory,
      [](double, N_Vector u, N_Vector f, void* data) {
        return SUNMatMatvec(static_cast<SUNMatrix>(data), u, f);
      },
      0, y);
  CVodeSetUserData(memory, a);
  CVodeSStolerances(memory, 1e-8, 1e-10);
  CVodeSetLinearSolver(
      memory, arena->keep(SUNLinSol_cuSolverSp_batchQR(y, newton, solver, context)), newton);
  CVodeSetJacFn(memory, [](double, N_Vector, N_Vector, SUNMatrix j, void* data, N_Vector, N_Vector,
                           N_Vector) { return SUNMatCopy(static_cast<SUNMatrix>(data), j); });
  double t = 0;
  EXPECT_EQ(CVode(memory, 1, y, &t, CV_NORMAL), 0);
  Values exact;
  for (const double* block : {entries.data(), entries.data() + 3}) {
    exact.push_back(std::exp(block[0]) +
                    block[1] * (std::exp(block[0]) - std::exp(block[2])) / (block[0] - block[2]));
    exact.push_back(std::exp(block[2]));
  }
  EXPECT_LT(test::distance(fetch(y), exact), 1e-6);
  CVodeFree(&memory);
}

}  // namespace
