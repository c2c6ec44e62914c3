// A hot spot ignites in a swirling gas: 3-D compressible flow with stiff chemistry, on MPI ranks.
//
//   mpirun -n 2 reacting_flow [cells across]
//
// It is advanced twice, by an ImEx method and by a multirate one. The program reports what each
// conserves, how far they differ and what they cost, and fails if either of the first two is off.
#include <nvector/nvector_serial.h>

#include <cstdio>
#include <cstdlib>

#include "methods.hpp"

namespace {

using namespace flow;

constexpr double kEnd = 0.1;
constexpr double kCourant = 0.2;  // the slow step over the spacing; signals travel at about 2

void set_initial(const Grid& grid, N_Vector state) {
  const Fields y(state);
  for (size_t cell = 0; cell < grid.cells(); ++cell) {
    const auto angle = [&](int axis) { return 2 * M_PI * grid.centre(cell, axis % 3); };
    double distance = 0;
    for (int axis = 0; axis < 3; ++axis) distance += 1 - std::cos(angle(axis) - 2);
    const double temperature = 0.8 + 0.6 * std::exp(-distance / 2);
    const double density = 1 / temperature;
    y.at(cell, kDensity) = y.at(cell, kFuel) = density;
    y.at(cell, kRadical) = y.at(cell, kProduct) = 0;
    y.at(cell, kEnergy) = 1 / (kGamma - 1);
    for (int axis = 0; axis < 3; ++axis) {
      const double velocity = 0.1 + 0.2 * std::sin(angle(axis + 1));
      y.at(cell, kMomentum + axis) = density * velocity;
      y.at(cell, kEnergy) += density * velocity * velocity / 2;
    }
  }
}

// The mean of each field, with all species under the fuel.
Cell means(const Grid& grid, N_Vector state) {
  const Fields y(state);
  Cell sums{};
  for (size_t cell = 0; cell < grid.cells(); ++cell) {
    for (int field = 0; field < kFields; ++field) sums[field] += y.at(cell, field);
  }
  sums[kFuel] += sums[kRadical] + sums[kProduct];
  for (double& sum : sums) sum = grid.over_ranks(sum, MPI_SUM) * std::pow(grid.spacing, 3);
  return sums;
}

// Advances y and prints a line; true if all went well.
template <class Advance>
bool run(const char* name, const Grid& grid, N_Vector y, FILE* out, Advance advance) {
  set_initial(grid, y);
  const Cell before = means(grid, y);
  Problem problem = {grid, y->sunctx, kEnd};
  const double start = MPI_Wtime();
  const int flag = advance(problem, y);
  const double seconds = grid.over_ranks(MPI_Wtime() - start, MPI_MAX);

  const Cell after = means(grid, y);
  double drift = 0;
  for (int field = 0; field <= kFuel; ++field) drift += std::abs(after[field] / before[field] - 1);
  const auto reactions = static_cast<double>(problem.reactions);
  const double fewest = grid.over_ranks(reactions, MPI_MIN);
  const double most = grid.over_ranks(reactions, MPI_MAX);
  if (out != nullptr)
    std::fprintf(out, "%-10s %8.2f %11ld %6.0f to %-6.0f %8.4f %9.1e\n", name, seconds,
                 problem.transports, fewest, most, after[kProduct] / after[kFuel], drift);
  return flag >= 0 && drift < 1e-10;
}

bool compare(const Grid& grid, SUNContext context, FILE* out) {
  std::array<N_Vector, kSubvectors> parts{};
  for (int i = 0; i < kSubvectors; ++i)
    parts[i] = N_VNew_Serial(static_cast<sunindextype>(grid.cells()) * (i == kFuel ? kSpecies : 1),
                             context);
  N_Vector imex = N_VMake_MPIManyVector(grid.comm, kSubvectors, parts.data(), context);
  N_Vector multirate = N_VClone(imex);

  if (out != nullptr)
    std::fprintf(out, "method      seconds  transports  reactions on a rank burnt     drift\n");
  bool good = run("ImEx", grid, imex, out, advance_by_imex);
  good &= run("multirate", grid, multirate, out, [&](Problem& problem, N_Vector y) {
    return advance_by_multirate(problem, y, kCourant * grid.spacing);
  });
  N_VLinearSum(1, multirate, -1, imex, multirate);
  const double difference = std::sqrt(N_VDotProd(multirate, multirate) / N_VDotProd(imex, imex));
  if (out != nullptr)
    std::fprintf(out, "The two states differ by %.1e of their norm.\n", difference);

  N_VDestroy(multirate);
  N_VDestroy(imex);
  for (N_Vector part : parts) N_VDestroy(part);
  return good && difference < 10 * kRelativeTolerance;
}

}  // namespace

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  SUNContext context = nullptr;
  SUNContext_Create(nullptr, &context);
  bool good = false;
  {
    const long across = argc > 1 ? std::strtol(argv[1], nullptr, 10) : 24;
    const Grid grid(static_cast<int>(std::clamp(across, 1L, 1000L)));
    if (grid.is_fine_enough && across <= 1000) {
      good = compare(grid, context, rank == 0 ? stdout : nullptr);
    } else if (rank == 0) {
      std::fprintf(stderr,
                   "usage: reacting_flow [cells across: at most 1000, and %d for each rank]\n",
                   kHalo);
    }
  }
  SUNContext_Free(&context);
  MPI_Finalize();
  return good ? 0 : 1;
}
