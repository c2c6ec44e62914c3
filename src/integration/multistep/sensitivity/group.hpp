// Vectors of one shape that are integrated along with the states: the quadratures, the
// sensitivities, or the quadratures that depend on them. With serial vectors all lie in one block.
#pragma once

#include "core/shared.hpp"
#include "integration/multistep/companions.hpp"

namespace gnomon::multistep {

// How a group is integrated. A checkpoint keeps a copy.
struct GroupOptions {
  bool active = false;
  bool in_error_test = false;
  bool estimates_tolerances = false;
  Shared<List<Tolerances>> tolerances;  // of each member, unless they are estimated
  long assignments = 0;                 // of the values, by the user

  bool operator==(const GroupOptions&) const = default;
};

struct GroupCounts {
  long rhs_evaluations = 0;
  long error_failures = 0;
};

class Group {
 public:
  // `is_array` says that the interface shows the group as an array of vectors.
  Group(const VariableKind& variables, bool is_array, HistoryKind histories,
        const NewtonPoint& point)
      : kind(variables), is_array_(is_array), histories_(histories), point_(point) {}

  // Makes `count` members for orders up to `capacity`; false, with no change, if memory runs out.
  bool allocate(int count, N_Vector pattern, int capacity);
  void release();
  // Sets the values, switches the group on and clears its counts.
  void assign(const N_Vector* values);

  bool is_allocated() const { return size() > 0; }
  // Differs from one allocation to the next.
  long allocation() const { return allocation_; }
  int size() const { return static_cast<int>(storage_.members.size()); }
  // The index by which messages name a member, or -1.
  int label(int member) const { return is_array_ ? member : -1; }
  // Whether the error test looks at it: vectors without elements have no norm.
  bool is_tested() const { return options.active && options.in_error_test && !is_empty_; }
  bool is_empty() const { return is_empty_; }

  History& history(int member) const { return *storage_.members[member].history; }
  N_Vector pattern() const { return history(0).state(); }
  // What the right-hand side receives and gives, as arrays over the members.
  N_Vector* values() const { return storage_.arrays.data(); }
  N_Vector* slopes() const { return values() + size(); }
  // Of the sensitivities of a DAE, whose `slopes` are their residuals.
  N_Vector* rates() const { return values() + 4 * size(); }
  // Two arrays for the getters that hand out arrays.
  N_Vector* listing(int which) const { return values() + (2 + which) * size(); }
  N_Vector spare(int which) const { return storage_.spares[which].get(); }

  void add_workspace(Workspace& total) const;

  const VariableKind& kind;
  GroupOptions options;
  GroupCounts counts;
  // Whether the histories have followed the states since their start.
  bool is_in_step = false;

 private:
  struct Member {
    std::unique_ptr<History> history;
    BlockVector value;
    BlockVector slope;
  };

  struct Storage {
    VectorBlock block;
    List<Member> members;
    List<N_Vector> arrays;
    std::array<BlockVector, 2> spares;
  };

  size_t vector_count(int count, int capacity) const;

  const bool is_array_;
  const HistoryKind histories_;
  const NewtonPoint& point_;
  bool is_empty_ = false;
  long allocation_ = 0;
  Storage storage_;
};

// Which member of which group an attempt turned on. No group stands for the states.
struct Blame {
  const Group* group = nullptr;
  int member = -1;
  bool counts_apart = false;
};

}  // namespace gnomon::multistep
