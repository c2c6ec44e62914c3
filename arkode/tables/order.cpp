// The order conditions of Runge-Kutta methods: b . phi(tree) = 1 / density(tree) for every rooted
// tree. For an additive method each node has a colour, which picks the table of the matrix on the
// edge below it, or of the weights at the root.
#include <cmath>

#include "arkode/tables/tables.hpp"
#include "core/memory.hpp"

namespace gnomon::arkode {
namespace {

using Tables = std::span<const ARKodeButcherTableMem* const>;

// How far the search goes, and the number of trees up to there, not counting the root's colour.
struct Reach {
  int order;
  int64_t trees;
};
constexpr Reach kSingle = {10, 1205};
constexpr Reach kPair = {6, 601};

// Every tree but the single node is a smaller one with one more branch at its root. Branches are
// added in the order of their numbers, so each tree arises once.
class Forest {
 public:
  Forest(Tables tables, int64_t capacity)
      : tables_(tables),
        stages_(static_cast<size_t>(tables[0]->stages)),
        trees_(allocate<Tree>(capacity)),
        phi_(allocate<double>(capacity * tables[0]->stages)) {}

  bool is_allocated() const { return trees_ != nullptr && phi_ != nullptr; }

  // Adds the trees of the next order.
  void grow(int order) {
    first_newest_ = count_;
    if (order == 1) {
      trees_[count_++] = {1, 1, 0};
      std::fill_n(phi(0), stages_, 1);
    }
    for (size_t trunk = 0; trunk < first_newest_; ++trunk) {
      for (size_t branch = trees_[trunk].last_branch; branch < first_newest_ * tables_.size();
           ++branch) {
        if (trees_[trunk].order + trees_[branch / tables_.size()].order == order)
          graft(trunk, branch);
      }
    }
  }

  // Whether the weights meet the conditions of the newest trees.
  bool are_met_by(const double* weights, double tolerance) const {
    for (size_t tree = first_newest_; tree < count_; ++tree) {
      double sum = 0;
      for (size_t i = 0; i < stages_; ++i) sum += weights[i] * phi(tree)[i];
      if (!(std::abs(sum - 1 / trees_[tree].density) <= tolerance)) return false;
    }
    return true;
  }

 private:
  struct Tree {
    int order;
    double density;
    size_t last_branch;  // a branch is numbered tree * colours + colour
  };

  double* phi(size_t tree) const { return phi_.get() + tree * stages_; }

  void graft(size_t trunk, size_t branch) {
    const size_t twig = branch / tables_.size();
    const double* const* a = tables_[branch % tables_.size()]->A;
    for (size_t i = 0; i < stages_; ++i) {
      double sum = 0;
      for (size_t j = 0; j < stages_; ++j) sum += a[i][j] * phi(twig)[j];
      phi(count_)[i] = phi(trunk)[i] * sum;
    }
    const Tree& base = trees_[trunk];
    const int order = base.order + trees_[twig].order;
    trees_[count_++] = {order, base.density / base.order * trees_[twig].density * order, branch};
  }

  Tables tables_;
  size_t stages_;
  Array<Tree> trees_;
  Array<double> phi_;
  size_t count_ = 0;
  size_t first_newest_ = 0;
};

bool has_row_sums(const ARKodeButcherTableMem& table, double tolerance) {
  for (int i = 0; i < table.stages; ++i) {
    double sum = 0;
    for (int j = 0; j < table.stages; ++j) sum += table.A[i][j];
    if (!(std::abs(sum - table.c[i]) <= tolerance)) return false;
  }
  return true;
}

}  // namespace

bool measure_orders(Tables tables, double tolerance, Orders& orders) {
  const Reach reach = tables.size() == 1 ? kSingle : kPair;
  const auto all = [&](auto holds) { return std::ranges::all_of(tables, holds); };
  const bool embedded = all([](auto table) { return table->d != nullptr; });
  orders = {0, 0, reach.order};
  if (!all([&](auto table) { return has_row_sums(*table, tolerance); })) {
    orders = {-1, embedded ? -1 : 0, reach.order};
    return true;
  }
  Forest forest(tables, reach.trees);
  if (!forest.is_allocated()) return false;
  for (int order = 1;
       order <= reach.order && std::max(orders.method, orders.embedding) == order - 1; ++order) {
    forest.grow(order);
    if (orders.method == order - 1 &&
        all([&](auto table) { return forest.are_met_by(table->b, tolerance); }))
      orders.method = order;
    if (embedded && orders.embedding == order - 1 &&
        all([&](auto table) { return forest.are_met_by(table->d, tolerance); }))
      orders.embedding = order;
  }
  return true;
}

}  // namespace gnomon::arkode
