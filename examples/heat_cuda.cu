// The heat equation on a CUDA device, by BDF and GMRES. The state never leaves the device. The
// initial value is one sine wave, so the exact solution of the differences is known.
#include <cvode/cvode.h>
#include <nvector/nvector_cuda.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <cmath>
#include <cstdio>

namespace {

constexpr int kPoints = 63;  // inside (0, 1); the ends are held at zero
constexpr double kSpacing = 1.0 / (kPoints + 1);
constexpr double kEnd = 0.01;
constexpr int kSkipped = 77;  // the exit status that CTest takes for a skip

__global__ void diffuse(const double* u, double* slope) {
  const int i = static_cast<int>(blockIdx.x * blockDim.x + threadIdx.x);
  if (i >= kPoints) return;
  const double left = i > 0 ? u[i - 1] : 0;
  const double right = i + 1 < kPoints ? u[i + 1] : 0;
  slope[i] = (left - 2 * u[i] + right) / (kSpacing * kSpacing);
}

// The kernel goes to the vectors' stream, here the default one, so nothing needs waiting for.
int rhs(double /*t*/, N_Vector y, N_Vector f, void* /*user_data*/) {
  constexpr unsigned kThreads = 128;
  const double* u = N_VGetDeviceArrayPointer(y);
  double* slope = N_VGetDeviceArrayPointer(f);
  void* arguments[] = {&u, &slope};
  const dim3 blocks((kPoints + kThreads - 1) / kThreads);
  return cudaLaunchKernel(diffuse, blocks, dim3(kThreads), arguments, 0, nullptr) == cudaSuccess
             ? 0
             : -1;
}

double wave(int i) { return std::sin(M_PI * (i + 1) * kSpacing); }

}  // namespace

int main() {
  SUNContext context = nullptr;
  SUNContext_Create(nullptr, &context);
  N_Vector y = N_VNew_Cuda(kPoints, context);
  if (y == nullptr) {  // the library has said why
    SUNContext_Free(&context);
    return kSkipped;
  }
  double* host = N_VGetHostArrayPointer_Cuda(y);
  for (int i = 0; i < kPoints; ++i) host[i] = wave(i);
  N_VCopyToDevice_Cuda(y);

  void* cvode = CVodeCreate(CV_BDF, context);
  SUNLinearSolver gmres = SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, context);
  double t = 0;
  const bool solved =
      CVodeInit(cvode, rhs, 0, y) == 0 && CVodeSStolerances(cvode, 1e-7, 1e-9) == 0 &&
      CVodeSetLinearSolver(cvode, gmres, nullptr) == 0 && CVode(cvode, kEnd, y, &t, CV_NORMAL) == 0;

  N_VCopyFromDevice_Cuda(y);
  const double decay = std::exp(-kEnd * std::pow(2 * std::sin(M_PI * kSpacing / 2) / kSpacing, 2));
  double squares = 0;
  for (int i = 0; i < kPoints; ++i) squares += std::pow(host[i] - decay * wave(i), 2);
  const double error = std::sqrt(squares / kPoints);
  std::printf("At t = %g the error is %.1e.\n", t, error);

  CVodeFree(&cvode);
  SUNLinSolFree(gmres);
  N_VDestroy(y);
  SUNContext_Free(&context);
  return solved && error < 1e-6 ? 0 : 1;
}
