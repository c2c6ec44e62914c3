// What a record needs from the multistep integrator: checkpoints and samples.
#pragma once

#include "integration/multistep/core.hpp"
#include "integration/record.hpp"

namespace gnomon::multistep {

class Checkpoints final : public Recordable {
 public:
  explicit Checkpoints(Core& core) : core_(core) {}

  std::unique_ptr<Checkpoint> save() override;
  void restore(const Checkpoint& checkpoint) override;
  bool has_options_of(const Checkpoint& checkpoint) const override;

  int members() const override;
  void sample(int member, double t, int derivative, N_Vector result) const override;
  int order() const override { return core_.order(); }
  double past_step(int i) const override { return core_.past_steps()[i]; }
  N_Vector weights() const override { return core_.history().weights(); }

 private:
  Core& core_;
};

}  // namespace gnomon::multistep
