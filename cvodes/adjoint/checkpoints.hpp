// What a record needs from the multistep integrator: checkpoints and samples.
#pragma once

#include "cvodes/multistep.hpp"
#include "integration/record.hpp"

namespace gnomon::cvodes {

class Checkpoints final : public Recordable {
 public:
  explicit Checkpoints(Multistep& cv) : cv_(cv) {}

  std::unique_ptr<Checkpoint> save() override;
  void restore(const Checkpoint& checkpoint) override;
  bool has_options_of(const Checkpoint& checkpoint) const override;

  int members() const override;
  void sample(int member, double t, int derivative, N_Vector result) const override;
  int order() const override { return cv_.order(); }
  double past_step(int i) const override { return cv_.past_steps()[i]; }
  N_Vector weights() const override { return cv_.history().weights(); }

 private:
  Multistep& cv_;
};

}  // namespace gnomon::cvodes
