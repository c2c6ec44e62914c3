// A family of members for the tests, with callbacks of both kinds made from one function.
#pragma once

#include <gnomon/ensemble.h>

#include "support/test_set.hpp"

namespace test {

inline constexpr int kStiffMethods[] = {GN_ENSEMBLE_RODAS5P, GN_ENSEMBLE_RODAS4,
                                        GN_ENSEMBLE_RODAS3};
inline constexpr int kMethods[] = {GN_ENSEMBLE_RODAS5P, GN_ENSEMBLE_RODAS4, GN_ENSEMBLE_RODAS3,
                                   GN_ENSEMBLE_CASH_KARP};

using MemberFunction = std::function<int(double t, const double* y, const double* p, double* out)>;

struct Family {
  size_t states;
  size_t parameters;
  MemberFunction rhs;
  MemberFunction jacobian{};  // NOLINT(readability-redundant-member-init)
  size_t entries = states * states;
};

// y' = -p y
inline Family decays() {
  return {1, 1, [](double /*t*/, const double* y, const double* p, double* f) {
            f[0] = -p[0] * y[0];
            return 0;
          }};
}

// A problem whose clock runs p times as fast.
inline Family at_any_pace(const Problem& problem) {
  const size_t n = problem.initial.size();
  return {n, 1, [=](double t, const double* y, const double* p, double* f) {
            problem.rhs(p[0] * t, y, f);
            for (size_t i = 0; i < n; ++i) f[i] *= p[0];
            return 0;
          }};
}

class Members {
 public:
  explicit Members(Family of, int method = GN_ENSEMBLE_RODAS5P, bool by_blocks = true)
      : family(std::move(of)),
        ensemble(GnEnsembleCreate(method, static_cast<sunindextype>(family.states),
                                  static_cast<sunindextype>(family.parameters), arena.context())) {
    GnEnsembleSetUserData(ensemble, this);
    GnEnsembleSetNumThreads(ensemble, 1);
    GnEnsembleSetErrHandlerFn(
        ensemble,
        [](int, const char*, const char*, char* text, void* kept) {
          *static_cast<std::string*>(kept) = text;
        },
        &message);
    by_blocks ? GnEnsembleSetBlockRhs(ensemble, block<&Family::rhs>)
              : GnEnsembleSetMemberRhs(ensemble, member<&Family::rhs>);
    if (!family.jacobian) return;
    by_blocks ? GnEnsembleSetBlockJacobian(ensemble, block<&Family::jacobian>)
              : GnEnsembleSetMemberJacobian(ensemble, member<&Family::jacobian>);
  }
  Members(const Members&) = delete;
  Members& operator=(const Members&) = delete;
  ~Members() { GnEnsembleFree(&ensemble); }

  void add(const Values& state, const Values& parameters) {
    y.insert(y.end(), state.begin(), state.end());
    p.insert(p.end(), parameters.begin(), parameters.end());
    records.emplace_back();
  }
  sunindextype count() const { return static_cast<sunindextype>(records.size()); }
  Values state(size_t m) const {
    return {&y[m * family.states], &y[m * family.states] + family.states};
  }

  int solve(double t0, double end) {
    return GnEnsembleSolve(ensemble, count(), t0, end, y.data(), p.data(), records.data());
  }
  int solve_at(double t0, const Values& times) {
    outputs.resize(times.size() * y.size());
    return GnEnsembleSolveAt(ensemble, count(), t0, static_cast<sunindextype>(times.size()),
                             times.data(), y.data(), p.data(), outputs.data(), records.data());
  }

  Arena arena;
  Family family;
  GnEnsemble ensemble;
  Values y;
  Values p;
  Values outputs;
  std::vector<GnEnsembleRecord> records;
  std::string message;
  std::function<int(sunindextype done)> progress;

 private:
  template <MemberFunction Family::*kWhich>
  static int member(sunindextype /*index*/, double t, const double* state, const double* parameters,
                    double* out, void* data) {
    return (static_cast<Members*>(data)->family.*kWhich)(t, state, parameters, out);
  }

  template <MemberFunction Family::*kWhich>
  static void block(const sunindextype* indices, const double* t, const double* states,
                    const double* parameters, double* out, int* flags, void* data) {
    constexpr size_t kLanes = GN_ENSEMBLE_LANES;
    const Members& self = *static_cast<Members*>(data);
    const Family& of = self.family;
    const size_t count = kWhich == &Family::rhs ? of.states : of.entries;
    Values plain(of.states + of.parameters + count);
    double* own = plain.data() + of.states;
    double* result = own + of.parameters;
    for (size_t lane = 0; lane < kLanes; ++lane) {
      if (indices[lane] < 0 || indices[lane] >= self.count())
        ADD_FAILURE() << "member " << indices[lane];
      for (size_t i = 0; i < of.states; ++i) plain[i] = states[i * kLanes + lane];
      for (size_t i = 0; i < of.parameters; ++i) own[i] = parameters[i * kLanes + lane];
      for (size_t i = 0; kWhich != &Family::rhs && i < count; ++i)
        result[i] = out[i * kLanes + lane];
      flags[lane] = (of.*kWhich)(t[lane], plain.data(), own, result);
      for (size_t i = 0; i < count; ++i) out[i * kLanes + lane] = result[i];
    }
  }
};

}  // namespace test
