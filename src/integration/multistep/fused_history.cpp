#include "integration/multistep/fused_history.hpp"

namespace gnomon::multistep {

std::unique_ptr<History> History::create(VectorBlock& block, int capacity,
                                         const NewtonPoint& /*point*/) {
  return create_history<History, FusedHistory<false>, FusedHistory<true>>(block, capacity);
}

}  // namespace gnomon::multistep
