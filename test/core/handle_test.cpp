// The generic handles and their C++ wrappers.
#include <cmath>
#include <sundials/sundials_matrix.hpp>
#include <sundials/sundials_nvector.hpp>

#include "support/support.hpp"

namespace {

using test::complaints;
using test::HasSubstr;

TEST(Handles, NullGetsAFlagAndAMessage) {
  const std::vector<std::function<bool()>> calls = {
      [] { return SUNContext_Create(nullptr, nullptr) == -1; },
      [] { return N_VNewEmpty(nullptr) == nullptr; },
      [] { return N_VClone(nullptr) == nullptr; },
      [] { return N_VGetArrayPointer(nullptr) == nullptr; },
      [] { return std::isnan(N_VDotProd(nullptr, nullptr)); },
      [] { return N_VScaleVectorArray(2, nullptr, nullptr, nullptr) == -1; },
      [] { return SUNMatZero(nullptr) == SUNMAT_ILL_INPUT; },
      [] { return SUNLinSolSetup(nullptr, nullptr) == SUNLS_MEM_NULL; },
      [] { return SUNLinSolSolve(nullptr, nullptr, nullptr, nullptr, 0) == SUNLS_MEM_NULL; },
      [] { return SUNNonlinSolInitialize(nullptr) == SUN_NLS_MEM_NULL; }};
  for (const auto& call : calls)
    EXPECT_THAT(complaints([&] { EXPECT_TRUE(call()); }), HasSubstr("NULL"));
}

TEST(Handles, AMissingOperationIsNamed) {
  test::Arena arena;
  N_Vector empty = arena.keep(N_VNewEmpty(arena.context()));
  EXPECT_THAT(complaints([&] { N_VConst(1, empty); }),
              HasSubstr("N_VConst\n  The object does not implement"));
  EXPECT_EQ(N_VGetVectorID(empty), SUNDIALS_NVEC_CUSTOM);
}

TEST(Handles, ProgramsMayReleaseThemWithFree) {
  const test::Arena arena;
  SUNLinearSolver solver = SUNLinSolNewEmpty(arena.context());
  EXPECT_EQ(SUNLinSolInitialize(solver), SUNLS_SUCCESS);
  std::free(solver->ops);
  std::free(solver);
}

TEST(Wrappers, ViewsAndContextsMove) {
  sundials::Context first;
  SUNContext handle = first;
  const sundials::Context context(std::move(first));
  EXPECT_EQ(context.Convert(), handle);
  sundials::experimental::NVectorView view(N_VNew_Serial(3, context));
  view = sundials::experimental::NVectorView(N_VNew_Serial(5, context));
  EXPECT_EQ(N_VGetLength(view), 5);
}

class OwnMatrix : public sundials::impl::BaseMatrix {
 public:
  explicit OwnMatrix(SUNContext context) : BaseObject(context) {
    object_ops_->zero = [](SUNMatrix a) { return ++static_cast<OwnMatrix*>(a->content)->zeroed; };
  }
  SUNMatrix handle() const { return object_.get(); }
  int zeroed = 0;
};

TEST(Wrappers, AnObjectsHandleFollowsItsCopies) {
  const test::Arena arena;
  const OwnMatrix original(arena.context());
  OwnMatrix copy = original;
  const OwnMatrix moved = std::move(copy);
  SUNMatZero(moved.handle());
  EXPECT_EQ(moved.zeroed, 1);
  EXPECT_EQ(original.zeroed, 0);
  EXPECT_EQ(moved.sunctx(), arena.context());
}

}  // namespace
