// What the stock schemes share: copies of states, in the order of their steps and stages.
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

  // Cuts there, and adds a copy; false if memory runs out.
  bool put(Place place, double t, N_Vector y) {
    cut(place);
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
    const Entry* end = entries_.begin() + size_;
    const Entry* found = std::partition_point<const Entry*>(
        entries_.begin(), end, [&](const Entry& entry) { return entry.place < place; });
    if (found == end || found->place != place) return SUN_ERR_CHECKPOINT_NOT_FOUND;
    if (*out == nullptr) *out = N_VClone(found->state.get());
    if (*out == nullptr) return SUN_ERR_MEM_FAIL;
    N_VScale(1, found->state.get(), *out);
    *t = found->t;
    return SUN_SUCCESS;
  }

 private:
  struct Entry {
    Place place;
    double t;
    Vector state;
  };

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
