// What a solve says of the members that have not reached its end.
#pragma once

#include "ensemble/batch.hpp"

namespace gnomon::ensemble {

void explain(Message& message, const Failures& failures, const Batch& batch);

}  // namespace gnomon::ensemble
