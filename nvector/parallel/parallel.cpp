// The MPI vector: its storage, and its table of operations.
#include "nvector/parallel/parallel.hpp"

#include "nvector/table.hpp"

using namespace gnomon::nvector;

namespace {

Ops full_table() {
  Ops ops = {};
  ops.nvgetvectorid = N_VGetVectorID_Parallel;
  ops.nvcloneempty = N_VCloneEmpty_Parallel;
  ops.nvclone = N_VClone_Parallel;
  ops.nvdestroy = N_VDestroy_Parallel;
  ops.nvprint = N_VPrint_Parallel;
  ops.nvprintfile = N_VPrintFile_Parallel;
  ops.nvgetcommunicator = N_VGetCommunicator_Parallel;
  ops.nvgetlocallength = N_VGetLocalLength_Parallel;
  ops.nvgetlength = N_VGetLength_Parallel;
  ops.nvspace = N_VSpace_Parallel;
  ops.nvbufsize = N_VBufSize_Parallel;
  ops.nvbufpack = N_VBufPack_Parallel;
  ops.nvbufunpack = N_VBufUnpack_Parallel;
  ops.nvgetarraypointer = N_VGetArrayPointer_Parallel;
  ops.nvsetarraypointer = N_VSetArrayPointer_Parallel;
  ops.nvlinearsum = N_VLinearSum_Parallel;
  ops.nvconst = N_VConst_Parallel;
  ops.nvprod = N_VProd_Parallel;
  ops.nvdiv = N_VDiv_Parallel;
  ops.nvscale = N_VScale_Parallel;
  ops.nvabs = N_VAbs_Parallel;
  ops.nvinv = N_VInv_Parallel;
  ops.nvaddconst = N_VAddConst_Parallel;
  ops.nvcompare = N_VCompare_Parallel;
  ops.nvdotprod = N_VDotProd_Parallel;
  ops.nvmaxnorm = N_VMaxNorm_Parallel;
  ops.nvmin = N_VMin_Parallel;
  ops.nvl1norm = N_VL1Norm_Parallel;
  ops.nvinvtest = N_VInvTest_Parallel;
  ops.nvconstrmask = N_VConstrMask_Parallel;
  ops.nvminquotient = N_VMinQuotient_Parallel;
  ops.nvwrmsnorm = N_VWrmsNorm_Parallel;
  ops.nvwrmsnormmask = N_VWrmsNormMask_Parallel;
  ops.nvwl2norm = N_VWL2Norm_Parallel;
  ops.nvwsqrsumlocal = N_VWSqrSumLocal_Parallel;
  ops.nvwsqrsummasklocal = N_VWSqrSumMaskLocal_Parallel;
  ops.nvlinearcombination = N_VLinearCombination_Parallel;
  ops.nvscaleaddmulti = N_VScaleAddMulti_Parallel;
  ops.nvdotprodmulti = N_VDotProdMulti_Parallel;
  ops.nvlinearsumvectorarray = N_VLinearSumVectorArray_Parallel;
  ops.nvscalevectorarray = N_VScaleVectorArray_Parallel;
  ops.nvconstvectorarray = N_VConstVectorArray_Parallel;
  ops.nvwrmsnormvectorarray = N_VWrmsNormVectorArray_Parallel;
  ops.nvwrmsnormmaskvectorarray = N_VWrmsNormMaskVectorArray_Parallel;
  ops.nvscaleaddmultivectorarray = N_VScaleAddMultiVectorArray_Parallel;
  ops.nvlinearcombinationvectorarray = N_VLinearCombinationVectorArray_Parallel;
  ops.nvdotprodlocal = N_VDotProdLocal_Parallel;
  ops.nvmaxnormlocal = N_VMaxNormLocal_Parallel;
  ops.nvminlocal = N_VMinLocal_Parallel;
  ops.nvl1normlocal = N_VL1NormLocal_Parallel;
  ops.nvinvtestlocal = N_VInvTestLocal_Parallel;
  ops.nvconstrmasklocal = N_VConstrMaskLocal_Parallel;
  ops.nvminquotientlocal = N_VMinQuotientLocal_Parallel;
  ops.nvdotprodmultilocal = N_VDotProdMultiLocal_Parallel;
  ops.nvdotprodmultiallreduce = N_VDotProdMultiAllReduce_Parallel;
  return ops;
}

void sum_over_ranks(N_Vector v, double* values, int count) {
  Parallel::over_ranks(v, Merge::kSum, {values, static_cast<size_t>(count)});
}

bool is_stock(N_Vector v) { return gnomon::has_operations(v, full_table()); }

constexpr gnomon::spread::Backend kBackend =
    array_backend<Parallel>(is_stock, N_VLinearCombination_Parallel, sum_over_ranks);

// Collective: if it fails on one rank, it gives null on all.
N_Vector create(const char* function, MPI_Comm comm, sunindextype local, sunindextype global,
                SUNContext context, bool with_storage) {
  if (!need_mpi(function)) return nullptr;
  if (comm == MPI_COMM_NULL)
    return gnomon::refuse(nullptr, {function, context}, "The communicator is MPI_COMM_NULL.");
  N_Vector v = Parallel::new_empty(function, {local, global, SUNFALSE, nullptr, comm}, context,
                                   with_fused_reductions(full_table()));
  if (with_storage) v = Parallel::with_storage(function, v, N_VDestroy_Parallel);

  const auto stated = static_cast<double>(global);
  std::array<double, 2> sums = {static_cast<double>(local), v == nullptr ? 1.0 : 0.0};
  merge_over_ranks(comm, Merge::kSum, sums);
  std::array<double, 1> mismatches = {sums[0] != stated ? 1.0 : 0.0};
  merge_over_ranks(comm, Merge::kSum, mismatches);
  if (v == nullptr || (sums[1] == 0 && mismatches[0] == 0)) return announced(kBackend, v);
  Parallel::destroy(v);
  if (sums[1] != 0 || sums[0] == stated)
    return gnomon::refuse(nullptr, {function, context}, kFailedElsewhere);
  gnomon::complain({function, context},
                   "The local lengths add up to %.0f, but the global length is %.0f.", sums[0],
                   stated);
  return nullptr;
}

}  // namespace

N_Vector N_VNewEmpty_Parallel(MPI_Comm comm, sunindextype local_length, sunindextype global_length,
                              SUNContext sunctx) {
  return create(__func__, comm, local_length, global_length, sunctx, false);
}

N_Vector N_VNew_Parallel(MPI_Comm comm, sunindextype local_length, sunindextype global_length,
                         SUNContext sunctx) {
  return create(__func__, comm, local_length, global_length, sunctx, true);
}

N_Vector N_VMake_Parallel(MPI_Comm comm, sunindextype local_length, sunindextype global_length,
                          sunrealtype* v_data, SUNContext sunctx) {
  return Parallel::with_array(create(__func__, comm, local_length, global_length, sunctx, false),
                              v_data);
}

N_Vector N_VCloneEmpty_Parallel(N_Vector w) { return Parallel::clone_empty(__func__, w); }

N_Vector N_VClone_Parallel(N_Vector w) {
  return Parallel::with_storage(__func__, N_VCloneEmpty_Parallel(w), N_VDestroy_Parallel);
}

void N_VDestroy_Parallel(N_Vector v) { Parallel::destroy(v); }

N_Vector_ID N_VGetVectorID_Parallel(N_Vector /*v*/) { return SUNDIALS_NVEC_PARALLEL; }

void N_VPrint_Parallel(N_Vector v) { N_VPrintFile_Parallel(v, stdout); }

void N_VPrintFile_Parallel(N_Vector v, FILE* outfile) {
  Parallel::write(__func__, v, outfile, true);
}

sunindextype N_VGetLocalLength_Parallel(N_Vector v) { return Parallel::get_length(__func__, v); }

sunindextype N_VGetLength_Parallel(N_Vector v) {
  return Parallel::get_length(__func__, v) >= 0 ? NV_GLOBLENGTH_P(v) : -1;
}

void* N_VGetCommunicator_Parallel(N_Vector v) {
  return Parallel::get_length(__func__, v) >= 0 ? gnomon::nvector::as_result(v, NV_COMM_P(v))
                                                : nullptr;
}

void N_VSpace_Parallel(N_Vector v, sunindextype* lrw, sunindextype* liw) {
  if (!gnomon::given(__func__, lrw, liw) || Parallel::get_length(__func__, v) < 0) return;
  int ranks = 1;
  if (is_mpi_running()) MPI_Comm_size(NV_COMM_P(v), &ranks);
  *lrw = NV_GLOBLENGTH_P(v);
  *liw = 2 * static_cast<sunindextype>(ranks);
}

int N_VBufSize_Parallel(N_Vector x, sunindextype* size) {
  return Parallel::buffer_size(__func__, x, size);
}

int N_VBufPack_Parallel(N_Vector x, void* buf) { return Parallel::pack(__func__, x, buf); }

int N_VBufUnpack_Parallel(N_Vector x, void* buf) { return Parallel::unpack(__func__, x, buf); }

sunrealtype* N_VGetArrayPointer_Parallel(N_Vector v) { return Parallel::get_array(__func__, v); }

void N_VSetArrayPointer_Parallel(sunrealtype* v_data, N_Vector v) {
  Parallel::set_array(__func__, v_data, v);
}

int N_VEnableFusedOps_Parallel(N_Vector v, sunbooleantype tf) {
  return enable_fused(__func__, v, tf, full_table());
}

int N_VEnableLinearCombination_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombination>(__func__, v, tf, N_VLinearCombination_Parallel);
}

int N_VEnableScaleAddMulti_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmulti>(__func__, v, tf, N_VScaleAddMulti_Parallel);
}

int N_VEnableDotProdMulti_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmulti>(__func__, v, tf, N_VDotProdMulti_Parallel);
}

int N_VEnableLinearSumVectorArray_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearsumvectorarray>(__func__, v, tf, N_VLinearSumVectorArray_Parallel);
}

int N_VEnableScaleVectorArray_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscalevectorarray>(__func__, v, tf, N_VScaleVectorArray_Parallel);
}

int N_VEnableConstVectorArray_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvconstvectorarray>(__func__, v, tf, N_VConstVectorArray_Parallel);
}

int N_VEnableWrmsNormVectorArray_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormvectorarray>(__func__, v, tf, N_VWrmsNormVectorArray_Parallel);
}

int N_VEnableWrmsNormMaskVectorArray_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormmaskvectorarray>(__func__, v, tf,
                                                 N_VWrmsNormMaskVectorArray_Parallel);
}

int N_VEnableScaleAddMultiVectorArray_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmultivectorarray>(__func__, v, tf,
                                                  N_VScaleAddMultiVectorArray_Parallel);
}

int N_VEnableLinearCombinationVectorArray_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombinationvectorarray>(__func__, v, tf,
                                                      N_VLinearCombinationVectorArray_Parallel);
}

int N_VEnableDotProdMultiLocal_Parallel(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmultilocal>(__func__, v, tf, N_VDotProdMultiLocal_Parallel);
}

N_Vector* N_VCloneVectorArray_Parallel(int count, N_Vector w) {
  return N_VCloneVectorArray(count, w);
}

N_Vector* N_VCloneVectorArrayEmpty_Parallel(int count, N_Vector w) {
  return N_VCloneEmptyVectorArray(count, w);
}

void N_VDestroyVectorArray_Parallel(N_Vector* vs, int count) { N_VDestroyVectorArray(vs, count); }
