// The order of every table and embedding: by its conditions, and as measured.
#include "arkode/solve.hpp"
#include "arkode/tables/tables.hpp"

namespace {

using namespace gnomon::arkode;
using test::Ark;
using test::Kind;
using test::Kpr;
using test::Mass;

// Every table alone, and every pair.
std::vector<MethodPair> all_methods() {
  std::vector<MethodPair> methods;
  for (const auto& [has_explicit, has_implicit] :
       {std::pair(true, true), {true, false}, {false, true}}) {
    for (size_t i = 0; const auto ids = method_for(has_explicit, has_implicit, i); ++i)
      methods.push_back(*ids);
  }
  return methods;
}

struct Tables {
  explicit Tables(MethodPair ids) {
    if (const Method* method = find_table(false, ids.explicit_id)) {
      explicit_table.reset(ARKodeButcherTable_LoadERKByName(method->name));
      both.push_back(explicit_table.get());
      name = method->name;
    }
    if (const Method* method = find_table(true, ids.implicit_id)) {
      implicit_table.reset(ARKodeButcherTable_LoadDIRKByName(method->name));
      both.push_back(implicit_table.get());
      name += method->name;
    }
  }

  Table explicit_table;
  Table implicit_table;
  std::vector<ARKodeButcherTable> both;
  std::string name;
};

TEST(Order, EveryTableAndEmbeddingMeetsItsConditionsAndNoMore) {
  ASSERT_EQ(all_methods().size(), 27 + 27 + 6 + 12);
  for (const MethodPair ids : all_methods()) {
    const Tables tables(ids);
    Orders orders{};
    // Some tables were published with twelve digits or so.
    ASSERT_TRUE(measure_orders({tables.both.data(), tables.both.size()}, 1e-9, orders));
    EXPECT_EQ(orders.method, tables.both[0]->q) << tables.name;
    EXPECT_EQ(orders.embedding, tables.both[0]->p) << tables.name;
  }
}

TEST(Order, TheCheckFindsAWrongCoefficientAndAPairThatDoesNotFit) {
  const Table table(ARKodeButcherTable_LoadERK(ARKODE_FEHLBERG_13_7_8));
  int q = 0;
  int p = 0;
  EXPECT_EQ(ARKodeButcherTable_CheckOrder(table.get(), &q, &p, nullptr), 0);
  table->q = 7;
  EXPECT_EQ(ARKodeButcherTable_CheckOrder(table.get(), &q, &p, nullptr), 1);
  table->b[0] += 1e-3;
  table->b[1] -= 1e-3;
  EXPECT_THAT(test::written([&](FILE* file) {
                EXPECT_EQ(ARKodeButcherTable_CheckOrder(table.get(), &q, &p, file), -1);
              }),
              test::HasSubstr("method fails order 2"));
  const Tables misfit({ARKODE_BOGACKI_SHAMPINE_4_2_3, ARKODE_ARK324L2SA_DIRK_4_2_3});
  EXPECT_EQ(ARKodeButcherTable_CheckARKOrder(misfit.both[0], misfit.both[1], &q, &p, nullptr), 1);
  EXPECT_EQ(q, 1);
}

double measured_order(const Tables& tables, Mass mass, Kind kind) {
  const Kpr kpr;
  const bool pair = tables.both.size() == 2;
  const int order = tables.both[0]->q;
  const auto error = [&](int steps) {
    Ark ark(tables.explicit_table ? kpr.part(pair ? 0 : 1, 1, 1) : nullptr,
            tables.implicit_table ? (pair ? kpr.part(1, 0, 0) : kpr.part(1, 1, 1)) : nullptr,
            kpr.exact(0), kind);
    ARKStepSetTables(ark.memory, order, 0, tables.implicit_table.get(),
                     tables.explicit_table.get());
    ark.use_mass(mass);
    ark.fix_step(2.0 / steps);
    const double halfway = ark.error_at(1, kpr.exact(1));
    return std::max(halfway, ark.error_at(2, kpr.exact(2)));
  };
  // Large weights magnify the round-off.
  const double* b = tables.both[0]->b;
  const double floor = 1e-14 * std::max(1.0, *std::max_element(b, b + tables.both[0]->stages));
  return order >= 6 ? test::observed_order(error, 4, floor)
                    : test::observed_order(error, 16, 1e-10);
}

TEST(Order, EveryTableAndEmbeddingShowsItsOrderWithAndWithoutAMassMatrix) {
  for (const MethodPair ids : all_methods()) {
    const Tables tables(ids);
    for (const char* which : {"method", "embedding"}) {
      SCOPED_TRACE(tables.name + " " + which);
      const double least = tables.both[0]->q - 0.4;
      EXPECT_GT(measured_order(tables, Mass::kNone, Kind::kReplaced), least);
      for (const Mass mass : {Mass::kNone, Mass::kFixed, Mass::kVarying})
        EXPECT_GT(measured_order(tables, mass, Kind::kStock), least);
      if (tables.both[0]->p == 0) break;
      for (ARKodeButcherTable table : tables.both) {
        std::swap(table->b, table->d);
        std::swap(table->q, table->p);
      }
    }
  }
}

// Without a fast part a coupling is a Runge-Kutta method: its rows add up.
TEST(Order, EveryCouplingRestsOnATableOfItsOrder) {
  for (const Method& method : multirate_methods()) {
    const test::OwnedCoupling coupling(MRIStepCoupling_LoadTableByName(method.name));
    const int s = coupling->stages;
    std::vector<Table> owned;
    std::vector<ARKodeButcherTable> tables;
    for (double*** matrices : {coupling->W, coupling->G}) {
      if (matrices == nullptr) continue;
      ARKodeButcherTable table = owned.emplace_back(ARKodeButcherTable_Alloc(s, SUNFALSE)).get();
      for (int i = 1; i < s; ++i) {
        for (int j = 0; j < s; ++j)
          table->b[j] = table->A[i][j] =
              table->A[i - 1][j] + mean_coupling(*coupling, matrices, i, j);
      }
      std::copy_n(coupling->c, s, table->c);
      tables.push_back(table);
    }
    Orders orders{};
    ASSERT_TRUE(measure_orders({tables.data(), tables.size()}, 1e-12, orders));
    EXPECT_EQ(orders.method, method.order) << method.name;
  }
}

}  // namespace
