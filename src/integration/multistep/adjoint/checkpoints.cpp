// A checkpoint holds the numerical options too. It does not hold the callbacks, the user's data or
// the attached solvers, which may be gone by the time of a replay.
#include "integration/multistep/adjoint/checkpoints.hpp"

#include <tuple>

#include "integration/multistep/sensitivity/analysis.hpp"

namespace gnomon::multistep {
namespace {

auto options_of(Core& core) {
  return std::tie(core.options, core.tolerances, core.constraints, core.corrector.tolerance_share,
                  core.corrector.schedule);
}

auto options_of(LinearSystem& system) {
  return std::tie(system.schedule, system.tolerance_share, system.norm_factor,
                  system.corrects_for_gamma, system.increment_factor);
}

auto options_of(Analysis& analysis) {
  return std::tie(analysis.method, analysis.equations.differences.options);
}

template <class... T>
std::tuple<T...> copy_of(std::tuple<T&...> references) {
  return references;
}

template <class Owner>
using OptionsOf = decltype(copy_of(options_of(std::declval<Owner&>())));

struct Options {
  // Without an allocation, for a group that is not active.
  struct OfGroup {
    long allocation = -1;
    GroupOptions options;
    bool is_in_step = false;

    bool operator==(const OfGroup& other) const {
      return allocation == other.allocation && options == other.options;
    }
  };

  Options() = default;
  explicit Options(Core& core);
  void apply_to(Core& core) const;
  bool operator==(const Options&) const = default;

  OptionsOf<Core> integrator;
  std::array<int, 2> max_iterations{};  // for the states and for the sensitivities
  const LinearSystem* system = nullptr;
  OptionsOf<LinearSystem> linear;
  OptionsOf<Analysis> analysis;
  std::array<OfGroup, 3> groups;
};

Options::Options(Core& core)
    : integrator(options_of(core)),
      max_iterations{core.corrector.max_iterations()},
      system(core.linear_system()) {
  if (system != nullptr) linear = options_of(*core.linear_system());
  Analysis* companions = Analysis::of(core);
  if (companions == nullptr) return;
  OfGroup* kept = groups.data();
  for (const Group* group : companions->equations.groups()) {
    if (group->options.active) *kept = {group->allocation(), group->options, group->is_in_step};
    ++kept;
  }
  if (!companions->equations.sensitivities.options.active) return;
  analysis = options_of(*companions);
  max_iterations[1] = companions->corrector().max_iterations();
}

// A group that has been freed since stays out.
void Options::apply_to(Core& core) const {
  options_of(core) = integrator;

  if (core.corrector.max_iterations() != max_iterations[0])
    core.corrector.set_max_iterations(max_iterations[0]);
  if (system != nullptr && system == core.linear_system())
    options_of(*core.linear_system()) = linear;
  Analysis* companions = Analysis::of(core);
  if (companions == nullptr) return;
  const OfGroup* kept = groups.data();
  for (Group* group : companions->equations.groups()) {
    group->options.active = false;
    if (kept->allocation == group->allocation()) {
      group->options = kept->options;
      group->is_in_step = kept->is_in_step;
    }
    ++kept;
  }
  if (!companions->equations.sensitivities.options.active) return;
  options_of(*companions) = analysis;
  if (companions->corrector().max_iterations() != max_iterations[1])
    companions->corrector().set_max_iterations(max_iterations[1]);
}

struct MultistepCheckpoint : Checkpoint {
  Progress progress;
  std::unique_ptr<FamilyState> family;
  Options options;
  std::array<List<Vector>, kVariableKinds> vectors;
};

// Calls action(kind, vector) for each vector that the next step reads, in a fixed order.
template <class Action>
void for_each_vector(const Core& core, Action action) {
  const auto visit = [&](const VariableKind& kind, const History& history) {
    for (int j = 0; j <= core.order(); ++j) action(kind.index, history.column(j));
    if (history.rate() != nullptr) action(kind.index, history.rate());
    if (core.order() == history.capacity()) return;
    // These two serve a rise in order.
    action(kind.index, history.correction());
    action(kind.index, history.saved_correction());
  };
  visit(kStates, core.history());
  const Analysis* companions = Analysis::of(core);
  if (companions == nullptr) return;
  for (const Group* group : companions->equations.groups()) {
    for (int i = 0; i < group->size() && group->options.active; ++i)
      visit(group->kind, group->history(i));
  }
}

}  // namespace

std::unique_ptr<Checkpoint> Checkpoints::save() {
  core_.retract();
  core_.corrector.forget_matrix();
  std::unique_ptr<MultistepCheckpoint> checkpoint(new MultistepCheckpoint);
  if (checkpoint == nullptr) return nullptr;
  checkpoint->clock = core_.clock;
  checkpoint->order = core_.order();
  checkpoint->progress = core_.progress();
  checkpoint->options = Options(core_);
  checkpoint->family.reset(core_.new_family_state());
  bool complete = checkpoint->family != nullptr;
  for_each_vector(core_, [&](size_t kind, N_Vector v) {
    Vector copy;
    complete = complete && clone_into(copy, v);
    if (complete) N_VScale(1, v, copy.get());
    complete = complete && checkpoint->vectors[kind].append(std::move(copy));
  });
  if (!complete) return nullptr;
  return checkpoint;
}

void Checkpoints::restore(const Checkpoint& checkpoint) {
  const auto& kept = static_cast<const MultistepCheckpoint&>(checkpoint);
  core_.retract();
  core_.return_to(kept.clock, kept.progress);
  kept.family->restore();
  kept.options.apply_to(core_);
  std::array<size_t, kVariableKinds> next{};
  for_each_vector(core_, [&](size_t kind, N_Vector v) {
    N_VScale(1, kept.vectors[kind][next[kind]++].get(), v);
  });
}

bool Checkpoints::has_options_of(const Checkpoint& checkpoint) const {
  const auto& kept = static_cast<const MultistepCheckpoint&>(checkpoint);
  return kept.family->has_present_options() && kept.options == Options(core_);
}

int Checkpoints::members() const {
  const Analysis* companions = Analysis::of(core_);
  if (companions == nullptr || !companions->equations.sensitivities.options.active) return 1;
  return 1 + companions->equations.sensitivities.size();
}

void Checkpoints::sample(int member, double t, int derivative, N_Vector result) const {
  const History& history = member == 0
                               ? core_.history()
                               : Analysis::of(core_)->equations.sensitivities.history(member - 1);
  if (t != core_.clock.t) return core_.derivative(history, t, derivative, result);
  N_VScale(derivative == 0 ? 1 : 1 / core_.clock.h, history.column(derivative), result);
}

}  // namespace gnomon::multistep
