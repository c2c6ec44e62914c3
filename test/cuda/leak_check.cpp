// With the simulator: nothing may be left on the device after the tests.
#include <gtest/gtest.h>

#include "cuda/simulated_device.hpp"

namespace {

class LeakCheck : public testing::Environment {
  void TearDown() override { EXPECT_EQ(simulator::live_allocations(), 0U); }
};

testing::Environment* const registered = testing::AddGlobalTestEnvironment(new LeakCheck);

}  // namespace
