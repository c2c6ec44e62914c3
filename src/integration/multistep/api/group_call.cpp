#include "integration/multistep/api/group_call.hpp"

namespace gnomon::multistep {
namespace {

int refuse_group(const Call& call, GroupSlot slot) {
  const char* prefix = call.core.dialect.prefix;
  if (slot == &Equations::quadratures)
    return call.reporter.report(flag::kNoQuadratures, call.function,
                                "Quadrature integration not activated. Call %sQuadInit first.",
                                prefix);
  const bool is_plain = slot == &Equations::sensitivities;
  const char* part = is_plain ? "" : "Quad";
  return call.reporter.report(
      is_plain ? flag::kNoSensitivities : flag::kNoQuadratureSensitivities, call.function,
      "Forward sensitivity analysis %snot activated. Call %s%sSensInit first, or %s%sSensReInit "
      "after %sSensToggleOff.",
      is_plain ? "" : "for quadrature variables ", prefix, part, prefix, part, prefix);
}

// `name` takes the group's suffix.
int check_vectors(const GroupCall& call, const char* name, std::span<const N_Vector> vectors,
                  N_Vector pattern, int flag) {
  Message whole;
  whole.add(name, call.group.kind.suffix);
  if (vectors.empty())
    return call.reporter.report(flag, call.function, "%s = NULL illegal.", whole.text());
  for (size_t i = 0; i < vectors.size(); ++i) {
    Message one;
    one.add(vectors.size() > 1 ? "%s[%zu]" : "%s", whole.text(), i);
    if (!matches_pattern(call.reporter, flag, call.function, one.text(), vectors[i], pattern))
      return flag;
  }
  return 0;
}

template <class Set>
int set_each(const GroupCall& call, const void* absolute, Set set) {
  Group& group = call.group;
  if (absolute == nullptr)
    return call.reporter.report(flag::kIllegalInput, call.function, "abstol%s = NULL illegal.",
                                group.kind.suffix);
  List<Tolerances> each;
  if (!each.resize(group.size())) return call.out_of_memory();
  for (int i = 0; i < group.size(); ++i) {
    if (const int flag = set(each[i], i)) return flag;
  }
  const auto shared = Shared<List<Tolerances>>::of(std::move(each));
  if (!shared) return call.out_of_memory();
  group.options.tolerances = shared;
  group.options.estimates_tolerances = false;
  return 0;
}

}  // namespace

Analysis* open_group(const Call& call, GroupSlot slot, Need need, int& flag) {
  if (call.core.companions == nullptr && need == Need::kNothing) {
    call.core.companions.reset(new Analysis(call.core));
    if (call.core.companions == nullptr) flag = call.out_of_memory();
  }
  Analysis* analysis = Analysis::of(call.core);
  const auto has = [&](GroupSlot which) {
    if (analysis == nullptr) return false;
    const Group& group = analysis->equations.*which;
    return need == Need::kActive ? group.options.active : group.is_allocated();
  };
  if (need == Need::kNothing || has(slot)) return analysis;
  const bool lacks_base = slot == &Equations::quadrature_sensitivities &&
                          need == Need::kAllocated && !has(&Equations::sensitivities);
  flag = refuse_group(call, lacks_base ? &Equations::sensitivities : slot);
  return nullptr;
}

int GroupCall::need_vectors(const char* name, const N_Vector* vectors, int flag) const {
  return check_vectors(*this, name, all(vectors), group.pattern(), flag);
}

int GroupCall::need_members(int first, size_t count) const {
  if (first >= 0 && first + count <= static_cast<size_t>(group.size())) return 0;
  return reporter.report(core.dialect.bad_member, function,
                         "Illegal value for is. It is %d, and must be from 0 to %d.", first,
                         group.size() - 1);
}

int GroupCall::create(int count, const N_Vector* values) const {
  Message name;
  name.add("y%s0", group.kind.suffix);
  if (const int flag = need_init()) return flag;
  if (const int flag = need_usable(name.text(), values != nullptr ? values[0] : nullptr, false))
    return flag;
  if (const int flag = check_vectors(*this, "y%s0", {values, static_cast<size_t>(count)}, values[0],
                                     flag::kIllegalInput))
    return flag;
  if (!group.allocate(count, values[0], core.history().capacity())) return out_of_memory();
  group.assign(values);
  return 0;
}

// In the middle of a run the history is moved as a whole, since its steps may have gone further.
int GroupCall::assign(const N_Vector* values) const {
  if (const int flag = need_vectors("y%s0", values)) return flag;
  if (core.clock.steps == 0 || !group.is_in_step) {
    group.assign(values);
    return 0;
  }
  for (int i = 0; i < group.size(); ++i) {
    N_Vector moved = group.values()[i];
    core.derivative(group.history(i), core.returned_time(), 0, moved);
    N_VLinearSum(1, group.history(i).state(), -1, moved, moved);
    N_VLinearSum(1, values[i], 1, moved, moved);
  }
  group.assign(group.values());
  return 0;
}

int GroupCall::set_tolerances(double relative, const double* absolute) const {
  return set_each(*this, absolute, [&](Tolerances& tolerances, int i) {
    return tolerances.set(reporter, function, relative, absolute[i], group.kind.suffix);
  });
}

int GroupCall::set_tolerances(double relative, const N_Vector* absolute) const {
  return set_each(*this, absolute, [&](Tolerances& tolerances, int i) {
    if (group.is_empty())
      return tolerances.set(reporter, function, relative, 1.0, group.kind.suffix);
    return tolerances.set(reporter, function, relative, absolute[i], group.pattern(),
                          group.kind.suffix);
  });
}

int GroupCall::get_derivatives(double t, int k, int first,
                               std::span<const N_Vector> results) const {
  if (const int flag = check_vectors(*this, "dky%s", results, group.pattern(),
                                     core.dialect.bad_derivative_vector))
    return flag;
  if (const int flag = need_members(first, results.size())) return flag;
  if (const int flag = need_derivative(t, k)) return flag;
  if (k > 0 && !group.is_in_step)
    return refuse(core.dialect.bad_k,
                  "Illegal value for k. No step has been taken with these variables.");
  for (N_Vector result : results) {
    const History& history = group.history(first++);
    group.is_in_step ? core.derivative(history, t, k, result)
                     : N_VScale(1, history.state(), result);
  }
  return 0;
}

int GroupCall::get_values(double* t, int first, std::span<const N_Vector> results) const {
  if (const int flag = give(flag::kIllegalInput, t, core.returned_time())) return flag;
  return get_derivatives(*t, 0, first, results);
}

int GroupCall::get_weights(const N_Vector* results) const {
  if (const int flag = need_vectors("e%sweight", results)) return flag;
  for (int i = 0; i < group.size(); ++i) N_VScale(1, group.history(i).weights(), results[i]);
  return 0;
}

}  // namespace gnomon::multistep
