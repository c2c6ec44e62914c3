// The door to the calls on quadratures and sensitivities, and the work that their three groups
// share.
#pragma once

#include "cvodes/api/call.hpp"
#include "cvodes/sensitivity/analysis.hpp"

namespace gnomon::cvodes {

struct GroupCall : Call {
  Analysis& analysis;
  Group& group;

  // Checks the user's vectors, one for each member. `name` is as in "y%s0", for the suffix.
  int need_vectors(const char* name, const N_Vector* vectors, int flag = CV_ILL_INPUT) const;
  // That the members from `first` on are enough for `count` vectors.
  int need_members(int first, size_t count = 1) const;

  // Allocates the group for `count` vectors like the first, and assigns them.
  int create(int count, const N_Vector* values) const;
  // Gives the group new values at the time last returned.
  int assign(const N_Vector* values) const;

  // `absolute` has one entry for each member.
  int set_tolerances(double relative, const double* absolute) const;
  int set_tolerances(double relative, const N_Vector* absolute) const;

  // Of the members from `first` on, one for each of `results`.
  int get_derivatives(double t, int k, int first, std::span<const N_Vector> results) const;
  int get_values(double* t, int first, std::span<const N_Vector> results) const;
  int get_weights(const N_Vector* results) const;

  std::span<const N_Vector> all(const N_Vector* vectors) const {
    return {vectors, vectors != nullptr ? static_cast<size_t>(group.size()) : 0};
  }
};

// How far a group must have come for a call.
enum class Need { kNothing, kAllocated, kActive };

// Makes the companions if need be, and checks the group. Gives them, or null with `flag`.
Analysis* open_group(const Call& call, GroupSlot slot, Need need, int& flag);

// Runs action(group call), which gives a flag or nothing.
template <class Action>
int with_group(const char* function, void* memory, GroupSlot slot, Need need, Action action) {
  return with_memory(function, memory, [&](const Call& call) {
    int flag = CV_SUCCESS;
    Analysis* analysis = open_group(call, slot, need, flag);
    if (analysis == nullptr) return flag;
    return flag_of(action, GroupCall{call, *analysis, analysis->equations.*slot});
  });
}

template <class Action>
int with_sensitivities(const char* function, void* memory, Need need, Action action) {
  return with_group(function, memory, &Equations::sensitivities, need, action);
}

// For the calls that free a group, and have no flag to give.
inline Analysis* analysis_in(void* memory) {
  return memory != nullptr ? Analysis::of(*static_cast<Multistep*>(memory)) : nullptr;
}

}  // namespace gnomon::cvodes
