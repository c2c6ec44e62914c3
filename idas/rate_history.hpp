// The histories of the unknowns of a DAE, which carry y' along with the iterate, and the divided
// differences of any history.
#pragma once

#include "integration/multistep/history.hpp"
#include "kernels/residual.hpp"

namespace gnomon::idas {

using multistep::History;

// Its f is the residual F, and its update the solution of J x = -F.
std::unique_ptr<History> create_rate_history(VectorBlock& block, int capacity,
                                             const NewtonPoint& point);

// The norms in the error test, during an attempt that has been corrected. Those that the order does
// not have, or `compares` does not ask for, mean nothing.
kernels::DifferenceNorms measure_differences(const History& history, int order,
                                             kernels::DifferenceTerms terms, bool compares,
                                             N_Vector scratch);

}  // namespace gnomon::idas
