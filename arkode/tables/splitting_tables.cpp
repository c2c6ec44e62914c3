// The SplittingStepCoefficients functions, and the check of coefficients.
#include <cmath>
#include <cstring>

#include "arkode/tables/tables.hpp"
#include "core/diagnostics.hpp"
#include "core/list.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

constexpr int64_t kMaxValues = 1 << 24;

// Puts solves of the parts into the stages of one sequence. Without a table it only counts the
// stages.
struct Composer {
  double** beta;
  int parts;
  int stages = 0;
  int last = INT32_MAX;

  void solve(int part, double share) {
    if (part < last && beta != nullptr) std::copy_n(beta[stages], parts, beta[stages + 1]);
    if (part < std::exchange(last, part)) ++stages;
    if (beta != nullptr) beta[stages][part] += share;
  }
  void sweep(double share, bool backwards = false) {
    for (int k = 0; k < parts; ++k) solve(backwards ? parts - 1 - k : k, share);
  }
  // A symmetric method of that order: `folds` of the order below, with one of them backwards.
  void compose(int order, int folds, double share) {  // NOLINT(misc-no-recursion)
    if (order == 2) {
      sweep(share / 2);
      return sweep(share / 2, true);
    }
    const double outer = 1 / (folds - 1 - std::pow(folds - 1, 1.0 / (order - 1)));
    for (int i = 0; i < folds; ++i)
      compose(order - 2, folds, share * (i == folds / 2 ? 1 - (folds - 1) * outer : outer));
  }
};

// The sequences get equal weights. make(composer, i) composes sequence i.
template <class Make>
SplittingStepCoefficients build(const char* function, int sequences, int parts, int order,
                                Make make) {
  if (parts < 1 || parts > 1000)
    return refuse(nullptr, function, "There must be from 1 to 1000 parts.");
  int stages = 1;
  for (int i = 0; i < sequences; ++i) {
    Composer counter = {nullptr, parts};
    make(counter, i);
    stages = std::max(stages, counter.stages);
  }
  SplittingStepCoefficients made = SplittingStepCoefficients_Alloc(sequences, stages, parts);
  for (int i = 0; made != nullptr && i < sequences; ++i) {
    Composer composer = {made->beta[i], parts};
    make(composer, i);
    // Round-off must not keep a part from the end of the step.
    for (int j = 0; j <= stages; ++j) {
      for (int k = 0; k < parts; ++k) {
        const double time = made->beta[i][std::min(j, composer.stages)][k];
        made->beta[i][j][k] = std::abs(time - 1) < 1e-12 ? 1 : time;
      }
    }
    made->alpha[i] = 1.0 / sequences;
    made->order = order;
  }
  return made;
}

SplittingStepCoefficients composition(const char* function, int parts, int order, int folds) {
  if (order < 2 || order % 2 != 0 || std::pow(folds, order / 2.0) * parts * parts > kMaxValues)
    return refuse(
        nullptr, function,
        "The order must be even and at least 2, and not so high that the stages are millions.");
  return build(function, 1, parts, order,
               [&](Composer& composer, int) { composer.compose(order, folds, 1); });
}

// For two parts in turn.
SplittingStepCoefficients alternation(const char* function, int order,
                                      std::initializer_list<double> shares) {
  return build(function, 1, 2, order, [&](Composer& composer, int) {
    int turn = 0;
    for (const double share : shares) composer.solve(turn++ % 2, share);
  });
}

constexpr const char* kNames[] = {
    "ARKODE_SPLITTING_LIE_TROTTER_1_1_2", "ARKODE_SPLITTING_STRANG_2_2_2",
    "ARKODE_SPLITTING_BEST_2_2_2",        "ARKODE_SPLITTING_SUZUKI_3_3_2",
    "ARKODE_SPLITTING_RUTH_3_3_2",        "ARKODE_SPLITTING_YOSHIDA_4_4_2",
    "ARKODE_SPLITTING_YOSHIDA_8_6_2"};

SplittingStepCoefficients load_splitting(const char* function, long id) {
  switch (id) {
    case ARKODE_SPLITTING_LIE_TROTTER_1_1_2: return SplittingStepCoefficients_LieTrotter(2);
    case ARKODE_SPLITTING_STRANG_2_2_2: return SplittingStepCoefficients_Strang(2);
    case ARKODE_SPLITTING_BEST_2_2_2:
      return alternation(function, 2, {1 - M_SQRT1_2, M_SQRT1_2, M_SQRT1_2, 1 - M_SQRT1_2});
    case ARKODE_SPLITTING_SUZUKI_3_3_2: return SplittingStepCoefficients_ThirdOrderSuzuki(2);
    case ARKODE_SPLITTING_RUTH_3_3_2:
      return alternation(function, 3, {1, -1.0 / 24, -2.0 / 3, 0.75, 2.0 / 3, 7.0 / 24});
    case ARKODE_SPLITTING_YOSHIDA_4_4_2: return composition(function, 2, 4, 3);
    case ARKODE_SPLITTING_YOSHIDA_8_6_2: return composition(function, 2, 6, 3);
    default: return refuse(nullptr, function, "There are no such coefficients.");
  }
}

// Calls visit(value) for all of beta, with its last index running fastest.
template <class Visit>
void for_each_time(const SplittingStepCoefficientsMem& c, Visit visit) {
  for (int i = 0; i < c.sequential_methods; ++i) {
    for (int j = 0; j <= c.stages; ++j)
      std::for_each(c.beta[i][j], c.beta[i][j] + c.partitions, visit);
  }
}

}  // namespace

bool gnomon::arkode::find_objection(Message& message,
                                    const SplittingStepCoefficientsMem& coefficients, int parts) {
  if (coefficients.partitions != parts) {
    message.add("The coefficients are for %d parts, but there are %d.", coefficients.partitions,
                parts);
    return true;
  }
  double weights = 0;
  for_each_time(coefficients, [&](double time) { weights += 0 * time; });
  for (int i = 0; i < coefficients.sequential_methods; ++i) weights += coefficients.alpha[i];
  for (int k = 0; k < parts; ++k) {
    double length = 0;
    for (int i = 0; i < coefficients.sequential_methods; ++i)
      length += coefficients.alpha[i] *
                (coefficients.beta[i][coefficients.stages][k] - coefficients.beta[i][0][k]);
    if (std::abs(weights - 1) + std::abs(length - 1) <= kConsistencyTolerance) continue;
    message.add(
        "The coefficients are inconsistent: alpha adds up to %g, and part %d is solved for %g "
        "steps. Both must be 1.",
        weights, k, length);
    return true;
  }
  return false;
}

// beta is three blocks, one for each index.
SplittingStepCoefficients SplittingStepCoefficients_Alloc(int sequential_methods, int stages,
                                                          int partitions) {
  if (sequential_methods < 1 || stages < 1 || partitions < 1 ||
      1.0 * sequential_methods * stages * partitions > kMaxValues)
    return refuse(nullptr, __func__,
                  "The sizes must be at least 1, and their product at most 2^24.");
  const int64_t rows = int64_t{sequential_methods} * (stages + 1);
  Array<SplittingStepCoefficientsMem> made(allocate<SplittingStepCoefficientsMem>());
  Array<double> alpha(allocate<double>(sequential_methods));
  Array<double**> sequences(allocate<double**>(sequential_methods));
  Array<double*> row_list(allocate<double*>(rows));
  Array<double> values(allocate<double>(rows * partitions));
  if (!made || !alpha || !sequences || !row_list || !values)
    return refuse(nullptr, __func__, kOutOfMemory);
  double** const row = row_list.release();
  row[0] = values.release();
  for (int64_t r = 1; r < rows; ++r) row[r] = row[r - 1] + partitions;
  for (int64_t i = 0; i < sequential_methods; ++i) sequences[i] = row + i * (stages + 1);
  made[0] = {alpha.release(), sequences.release(), sequential_methods, stages, partitions, 0};
  return made.release();
}

void SplittingStepCoefficients_Destroy(SplittingStepCoefficients* coefficients) {
  if (coefficients == nullptr || *coefficients == nullptr) return;
  SplittingStepCoefficients gone = std::exchange(*coefficients, nullptr);
  std::free(gone->alpha);
  std::free(gone->beta[0][0]);
  std::free(static_cast<void*>(gone->beta[0]));
  std::free(static_cast<void*>(gone->beta));
  std::free(gone);
}

SplittingStepCoefficients SplittingStepCoefficients_Create(int sequential_methods, int stages,
                                                           int partitions, int order,
                                                           sunrealtype* alpha, sunrealtype* beta) {
  SplittingStepCoefficients made =
      given(__func__, alpha, beta)
          ? SplittingStepCoefficients_Alloc(sequential_methods, stages, partitions)
          : nullptr;
  if (made == nullptr) return nullptr;
  made->order = order;
  std::copy_n(alpha, sequential_methods, made->alpha);
  for_each_time(*made, [&](double& time) { time = *beta++; });
  return made;
}

SplittingStepCoefficients SplittingStepCoefficients_Copy(SplittingStepCoefficients coefficients) {
  if (!given(__func__, coefficients) || !given(__func__, coefficients->alpha, coefficients->beta))
    return nullptr;
  const SplittingStepCoefficientsMem& c = *coefficients;
  SplittingStepCoefficients made =
      SplittingStepCoefficients_Alloc(c.sequential_methods, c.stages, c.partitions);
  if (made == nullptr) return nullptr;
  made->order = c.order;
  std::copy_n(c.alpha, c.sequential_methods, made->alpha);
  double* next = made->beta[0][0];
  for_each_time(c, [&](double time) { *next++ = time; });
  return made;
}

void SplittingStepCoefficients_Write(SplittingStepCoefficients coefficients, FILE* outfile) {
  if (!given(__func__, coefficients, outfile)) return;
  const SplittingStepCoefficientsMem& c = *coefficients;
  print(outfile, "  sequential methods = %i\n  stages = %i\n  partitions = %i\n  order = %i\n",
        c.sequential_methods, c.stages, c.partitions, c.order);
  write_values(outfile, "  alpha = ", "% .15e  ", c.alpha, c.sequential_methods);
  for (int i = 0; i < c.sequential_methods; ++i) {
    print(outfile, "  beta[%i] = \n", i);
    for (int j = 0; j <= c.stages; ++j)
      write_values(outfile, "      ", "% .15e  ", c.beta[i][j], c.partitions);
    print(outfile, "\n");
  }
}

SplittingStepCoefficients SplittingStepCoefficients_LoadCoefficients(
    ARKODE_SplittingCoefficientsID id) {
  return load_splitting(__func__, id);
}

SplittingStepCoefficients SplittingStepCoefficients_LoadCoefficientsByName(const char* name) {
  return load_splitting(__func__, std::ranges::find_if(kNames, [&](const char* known) {
                                    return name != nullptr && std::strcmp(known, name) == 0;
                                  }) - kNames);
}

const char* SplittingStepCoefficients_IDToName(ARKODE_SplittingCoefficientsID id) {
  return id >= 0 && id <= ARKODE_MAX_SPLITTING_NUM
             ? kNames[id]
             : refuse(nullptr, __func__, "There are no such coefficients.");
}

SplittingStepCoefficients SplittingStepCoefficients_LieTrotter(int partitions) {
  return build(__func__, 1, partitions, 1, [](Composer& composer, int) { composer.sweep(1); });
}

SplittingStepCoefficients SplittingStepCoefficients_Strang(int partitions) {
  return composition(__func__, partitions, 2, 3);
}

// The last sequence solves nothing, and takes the surplus of the state away.
SplittingStepCoefficients SplittingStepCoefficients_Parallel(int partitions) {
  SplittingStepCoefficients made = build(__func__, std::min(partitions, 1000) + 1, partitions, 1,
                                         [&](Composer& composer, int i) {
                                           if (i < partitions) composer.solve(i, 1);
                                         });
  for (int i = 0; made != nullptr && i <= partitions; ++i)
    made->alpha[i] = i < partitions ? 1 : 1 - partitions;
  return made;
}

SplittingStepCoefficients SplittingStepCoefficients_SymmetricParallel(int partitions) {
  return build(__func__, 2, partitions, 2,
               [](Composer& composer, int i) { composer.sweep(1, i == 1); });
}

// Suzuki, Phys. Lett. A 165, 1992.
SplittingStepCoefficients SplittingStepCoefficients_ThirdOrderSuzuki(int partitions) {
  constexpr double kOuter = 0.2683300957817599;
  constexpr double kInner = 0.65133142723564;
  return build(__func__, 1, partitions, 3, [](Composer& composer, int) {
    bool backwards = true;
    for (const double share : {kOuter, kInner, 1 - 2 * (kOuter + kInner), kInner, kOuter})
      composer.sweep(share, backwards = !backwards);
  });
}

SplittingStepCoefficients SplittingStepCoefficients_TripleJump(int partitions, int order) {
  return composition(__func__, partitions, order, 3);
}

SplittingStepCoefficients SplittingStepCoefficients_SuzukiFractal(int partitions, int order) {
  return composition(__func__, partitions, order, 5);
}
