// What the stock schemes share: copies of states, in the order of their steps.
//
// As in SUNDIALS, a request counts the stages of a step from 0 in the order in which they were put,
// whatever numbers they came with.
#pragma once

#include <climits>
#include <utility>

#include "core/checkpoint_scheme.hpp"
#include "core/handle.hpp"
#include "core/list.hpp"
#include "core/vector_access.hpp"

namespace gnomon::checkpoints {

using Place = std::pair<long, long>;  // the step and the stage

class Shelf {
 public:
  size_t size() const { return size_; }
  Place last() const { return entries_[size_ - 1].place; }

  // Drops those from that place on. Their vectors serve later ones.
  void cut(Place place) {
    while (size_ > 0 && last() >= place) --size_;
  }

  // Adds a copy; false if memory runs out. A place that has been passed starts a new run from
  // there.
  bool put(Place place, double t, N_Vector y) {
    while (size_ > 0 && last().first > place.first) --size_;
    for (size_t i = size_; i > 0 && entries_[i - 1].place.first == place.first; --i) {
      if (entries_[i - 1].place == place) size_ = i - 1;
    }
    if (size_ == entries_.size() && !entries_.resize(size_ + 1)) return false;
    Entry& entry = entries_[size_];
    const bool fits =
        entry.state != nullptr && length_if_known(entry.state.get()) == length_if_known(y);
    if (!fits && !clone_into(entry.state, y)) return false;
    N_VScale(1, y, entry.state.get());
    entry.place = place;
    entry.t = t;
    ++size_;
    return true;
  }

  // A null *out gets a new vector.
  SUNErrCode copy(Place place, N_Vector* out, double* t) const {
    const size_t i = find(place);
    if (i == size_) return SUN_ERR_CHECKPOINT_NOT_FOUND;
    const Entry* found = &entries_[i];
    if (*out == nullptr) *out = N_VClone(found->state.get());
    if (*out == nullptr) return SUN_ERR_MEM_FAIL;
    N_VScale(1, found->state.get(), *out);
    *t = found->t;
    return SUN_SUCCESS;
  }

  // Drops the one that copy() gives; false if there is none.
  bool remove(Place place) {
    size_t i = find(place);
    if (i == size_) return false;
    for (--size_; i < size_; ++i) std::swap(entries_[i], entries_[i + 1]);
    return true;
  }

 private:
  struct Entry {
    Place place;
    double t;
    Vector state;
  };

  // The index of a requested state, or size().
  size_t find(Place place) const {
    const auto [step, stage] = place;
    const Entry* end = entries_.begin() + size_;
    const Entry* first = std::partition_point<const Entry*>(
        entries_.begin(), end, [&](const Entry& entry) { return entry.place.first < place.first; });
    const bool is_held = stage >= 0 && stage < end - first && first[stage].place.first == step;
    return is_held ? static_cast<size_t>(first + stage - entries_.begin()) : size_;
  }

  List<Entry> entries_;
  size_t size_ = 0;
};

template <class Content>
Content& inside(SUNAdjointCheckpointScheme scheme) {
  return *static_cast<Content*>(scheme->content);
}

template <class Content>
SUNErrCode destroy(SUNAdjointCheckpointScheme* scheme) {
  if (scheme == nullptr || *scheme == nullptr) return SUN_SUCCESS;
  delete &inside<Content>(*scheme);
  std::free(std::exchange(*scheme, nullptr));
  return SUN_SUCCESS;
}

// `model` has the context and the functions. It takes over the content, which may be null.
template <class Content>
SUNErrCode create(const char* function, SUNAdjointCheckpointScheme_ model, Content* content,
                  SUNAdjointCheckpointScheme* scheme) {
  const SUNErrCode code =
      content != nullptr ? SUNAdjointCheckpointScheme_NewEmpty(model.sunctx, scheme)
                         : refuse_in(model.sunctx, SUN_ERR_MALLOC_FAIL, function, kOutOfMemory);
  model.content = content;
  code == SUN_SUCCESS ? static_cast<void>(** scheme = model) : delete content;
  return code;
}

}  // namespace gnomon::checkpoints
