#include "core/vector_access.hpp"

#include "core/diagnostics.hpp"

namespace gnomon {
namespace {

template <class Operation>
bool absent_or(Operation slot, Operation ours) {
  return slot == nullptr || slot == ours;
}

}  // namespace

bool is_stock_serial(N_Vector v) {
  const _generic_N_Vector_Ops& ops = *v->ops;
  return ops.nvlinearsum == N_VLinearSum_Serial && ops.nvclone == N_VClone_Serial &&
         ops.nvcloneempty == N_VCloneEmpty_Serial && ops.nvdestroy == N_VDestroy_Serial &&
         ops.nvgetarraypointer == N_VGetArrayPointer_Serial &&
         ops.nvgetlength == N_VGetLength_Serial && ops.nvconst == N_VConst_Serial &&
         ops.nvprod == N_VProd_Serial && ops.nvdiv == N_VDiv_Serial &&
         ops.nvscale == N_VScale_Serial && ops.nvabs == N_VAbs_Serial &&
         ops.nvinv == N_VInv_Serial && ops.nvaddconst == N_VAddConst_Serial &&
         ops.nvdotprod == N_VDotProd_Serial && ops.nvmaxnorm == N_VMaxNorm_Serial &&
         ops.nvwrmsnorm == N_VWrmsNorm_Serial && ops.nvmin == N_VMin_Serial &&
         absent_or(ops.nvlinearcombination, N_VLinearCombination_Serial) &&
         absent_or(ops.nvscaleaddmulti, N_VScaleAddMulti_Serial) &&
         absent_or(ops.nvdotprodmulti, N_VDotProdMulti_Serial) &&
         absent_or(ops.nvscalevectorarray, N_VScaleVectorArray_Serial);
}

sunindextype length_if_known(N_Vector v) {
  return v->ops->nvgetlength != nullptr ? v->ops->nvgetlength(v) : -1;
}

std::span<double> host_elements(N_Vector v) {
  double* data = N_VGetArrayPointer(v);
  sunindextype length = -1;
  if (v->ops->nvgetlocallength != nullptr) {
    length = v->ops->nvgetlocallength(v);
  } else if (N_VGetCommunicator(v) == nullptr) {
    length = length_if_known(v);
  }
  if (data == nullptr || length <= 0) return {};
  return {data, static_cast<size_t>(length)};
}

double* array_of_length(const char* function, const char* name, N_Vector v, sunindextype n) {
  if (!given(function, v)) return nullptr;
  double* data = N_VGetArrayPointer(v);
  if (data == nullptr) {
    complain(function, "The vector %s has no array of values.", name);
    return nullptr;
  }
  const sunindextype length = length_if_known(v);
  if (length >= 0 && length != n) {
    complain(function, "The vector %s has length %ld, but the matrix needs %ld.", name,
             static_cast<long>(length), static_cast<long>(n));
    return nullptr;
  }
  return data;
}

}  // namespace gnomon
