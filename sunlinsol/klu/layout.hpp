// How KLU stores its factors: P R^-1 A Q = L U + F, with L and U block diagonal, R a row scaling
// and F above the blocks.
#pragma once

#include <sunlinsol/sunlinsol_klu.h>

#include "kernels/sparse_lu.hpp"

static_assert(KLU_MAIN_VERSION <= 2, "Check that this KLU stores columns as SparseTriangle does.");

namespace gnomon::klu {

using Index = sunindextype;
using Column = kernels::SparseColumn;

// KLU's factors, with the rows of each column in order.
struct Factors {
  const sun_klu_symbolic& symbolic;
  const sun_klu_numeric& numeric;
};

// Its rows count from `first`. A block of size 1 has only its diagonal.
struct Block : kernels::SparseLu {
  Block(const Factors& factors, Index index) : SparseLu{}, first(factors.symbolic.R[index]) {
    const sun_klu_numeric& numeric = factors.numeric;
    size = factors.symbolic.R[index + 1] - first;
    lower = {static_cast<double*>(numeric.LUbx[index]), numeric.Lip + first, numeric.Llen + first};
    upper = {lower.storage, numeric.Uip + first, numeric.Ulen + first};
    diagonal = static_cast<double*>(numeric.Udiag) + first;
  }

  Index first;
};

}  // namespace gnomon::klu
