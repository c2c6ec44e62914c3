#include "integration/multistep/sensitivity/group.hpp"

namespace gnomon::multistep {

size_t Group::vector_count(int count, int capacity) const {
  return static_cast<size_t>(count) * (histories_.vector_count(capacity) + 2) + 2;
}

bool Group::allocate(int count, N_Vector pattern, int capacity) {
  Storage storage;
  const auto members = static_cast<size_t>(count);
  if (!storage.block.reserve(vector_count(count, capacity), pattern) ||
      !storage.members.resize(members) || !storage.arrays.resize(5 * members))
    return false;
  for (size_t i = 0; i < members; ++i) {
    Member& member = storage.members[i];
    member.history = histories_.create(storage.block, capacity, point_);
    if (member.history == nullptr || !storage.block.take(member.value) ||
        !storage.block.take(member.slope))
      return false;
    storage.arrays[i] = member.value.get();
    storage.arrays[members + i] = member.slope.get();
    storage.arrays[4 * members + i] = member.history->rate();
    N_VConst(0, member.history->weights());
  }
  for (BlockVector& spare : storage.spares) {
    if (!storage.block.take(spare)) return false;
  }
  // Tolerances stay for as long as they fit.
  const bool fits = size() == count && length_if_known(pattern) == length_if_known(this->pattern());
  if (!fits) release();
  storage_ = std::move(storage);
  is_empty_ = length_if_known(pattern) == 0;
  is_in_step = false;
  ++allocation_;
  return true;
}

void Group::release() {
  storage_ = {};
  options.active = is_in_step = false;
  options.tolerances = {};
  ++allocation_;
}

void Group::assign(const N_Vector* values) {
  for (int i = 0; i < size(); ++i) N_VScale(1, values[i], history(i).state());
  options.active = true;
  ++options.assignments;
  counts = {};
}

void Group::add_workspace(Workspace& total) const {
  if (is_allocated())
    total.add_vectors(static_cast<long>(vector_count(size(), history(0).capacity())), pattern());
}

}  // namespace gnomon::multistep
