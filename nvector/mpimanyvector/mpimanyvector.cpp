// MPIManyVector: its storage, and its table of operations.
#include "nvector/mpimanyvector/mpimanyvector.hpp"

#include <limits>
#include <utility>

#include "nvector/table.hpp"

using namespace gnomon::nvector;

namespace {

Ops full_table() {
  Ops ops = {};
  ops.nvgetvectorid = N_VGetVectorID_MPIManyVector;
  ops.nvcloneempty = N_VCloneEmpty_MPIManyVector;
  ops.nvclone = N_VClone_MPIManyVector;
  ops.nvdestroy = N_VDestroy_MPIManyVector;
  ops.nvprint = N_VPrint_MPIManyVector;
  ops.nvprintfile = N_VPrintFile_MPIManyVector;
  ops.nvgetcommunicator = N_VGetCommunicator_MPIManyVector;
  ops.nvgetlength = N_VGetLength_MPIManyVector;
  ops.nvspace = N_VSpace_MPIManyVector;
  ops.nvbufsize = N_VBufSize_MPIManyVector;
  ops.nvbufpack = N_VBufPack_MPIManyVector;
  ops.nvbufunpack = N_VBufUnpack_MPIManyVector;
  ops.nvlinearsum = N_VLinearSum_MPIManyVector;
  ops.nvconst = N_VConst_MPIManyVector;
  ops.nvprod = N_VProd_MPIManyVector;
  ops.nvdiv = N_VDiv_MPIManyVector;
  ops.nvscale = N_VScale_MPIManyVector;
  ops.nvabs = N_VAbs_MPIManyVector;
  ops.nvinv = N_VInv_MPIManyVector;
  ops.nvaddconst = N_VAddConst_MPIManyVector;
  ops.nvcompare = N_VCompare_MPIManyVector;
  ops.nvdotprod = N_VDotProd_MPIManyVector;
  ops.nvmaxnorm = N_VMaxNorm_MPIManyVector;
  ops.nvmin = N_VMin_MPIManyVector;
  ops.nvl1norm = N_VL1Norm_MPIManyVector;
  ops.nvinvtest = N_VInvTest_MPIManyVector;
  ops.nvconstrmask = N_VConstrMask_MPIManyVector;
  ops.nvminquotient = N_VMinQuotient_MPIManyVector;
  ops.nvwrmsnorm = N_VWrmsNorm_MPIManyVector;
  ops.nvwrmsnormmask = N_VWrmsNormMask_MPIManyVector;
  ops.nvwl2norm = N_VWL2Norm_MPIManyVector;
  ops.nvwsqrsumlocal = N_VWSqrSumLocal_MPIManyVector;
  ops.nvwsqrsummasklocal = N_VWSqrSumMaskLocal_MPIManyVector;
  ops.nvdotprodlocal = N_VDotProdLocal_MPIManyVector;
  ops.nvmaxnormlocal = N_VMaxNormLocal_MPIManyVector;
  ops.nvminlocal = N_VMinLocal_MPIManyVector;
  ops.nvl1normlocal = N_VL1NormLocal_MPIManyVector;
  ops.nvinvtestlocal = N_VInvTestLocal_MPIManyVector;
  ops.nvconstrmasklocal = N_VConstrMaskLocal_MPIManyVector;
  ops.nvminquotientlocal = N_VMinQuotientLocal_MPIManyVector;
  ops.nvlinearcombination = N_VLinearCombination_MPIManyVector;
  ops.nvscaleaddmulti = N_VScaleAddMulti_MPIManyVector;
  ops.nvdotprodmulti = N_VDotProdMulti_MPIManyVector;
  ops.nvlinearsumvectorarray = N_VLinearSumVectorArray_MPIManyVector;
  ops.nvscalevectorarray = N_VScaleVectorArray_MPIManyVector;
  ops.nvconstvectorarray = N_VConstVectorArray_MPIManyVector;
  ops.nvwrmsnormvectorarray = N_VWrmsNormVectorArray_MPIManyVector;
  ops.nvwrmsnormmaskvectorarray = N_VWrmsNormMaskVectorArray_MPIManyVector;
  ops.nvdotprodmultilocal = N_VDotProdMultiLocal_MPIManyVector;
  ops.nvdotprodmultiallreduce = N_VDotProdMultiAllReduce_MPIManyVector;
  return ops;
}

Ops default_table() {
  Ops ops = with_fused_reductions(full_table());
  ops.nvlinearcombination = N_VLinearCombination_MPIManyVector;
  ops.nvscaleaddmulti = N_VScaleAddMulti_MPIManyVector;
  return ops;
}

// MPIPlusX adds an array, which no pass asks for.
bool is_stock(N_Vector v) {
  Ops stock = full_table();
  stock.nvgetarraypointer = v->ops->nvgetarraypointer;
  return gnomon::has_operations(v, stock) && MpiMany::content(v).is_stock_everywhere;
}

void sum_over_ranks(N_Vector v, double* values, int count) {
  MpiMany::over_ranks(v, Merge::kSum, {values, static_cast<size_t>(count)});
}

constexpr gnomon::spread::Backend kBackend =
    parts_backend<MpiMany>(is_stock, N_VLinearCombination_MPIManyVector, sum_over_ranks);

N_Vector with_one_more_owner(N_Vector clone) {
  if (clone != nullptr) ++MpiMany::content(clone).shared->owners;
  return clone;
}

// What is summed over the ranks at the start.
struct Census {
  double length = 0;
  double failures = 0;
  double generic = 0;
};

Census take_census(MPI_Comm comm, N_Vector v) {
  std::array<double, 3> sums = {0, v == nullptr ? 1.0 : 0.0, 0};
  for (N_Vector part : v != nullptr ? MpiMany::parts(v) : std::span<N_Vector>()) {
    const auto length = static_cast<double>(N_VGetLength(part));
    const bool is_summed = comm != MPI_COMM_NULL;
    if (!is_summed || MpiMany::answers_for(part)) sums[0] += length;
    if (!is_summed && N_VGetCommunicator(part) != nullptr) ++sums[2];
  }
  if (v != nullptr && !gnomon::spread::is_stock(v)) ++sums[2];
  merge_over_ranks(comm, Merge::kSum, sums);
  return {sums[0], sums[1], sums[2]};
}

}  // namespace

N_Vector MpiMany::create(const char* function, MPI_Comm comm, sunindextype count,
                         N_Vector* subvectors, SUNContext context, IdFunction get_id) {
  if (comm != MPI_COMM_NULL && !need_mpi(function)) return nullptr;
  Ops ops = default_table();
  ops.nvgetvectorid = get_id;
  N_Vector v = announced(kBackend, new_over(function, count, subvectors, context, ops));
  if (v != nullptr && (content(v).shared = new SharedCommunicator) == nullptr) {
    destroy(std::exchange(v, nullptr));
    complain({function, context}, "%s", kOutOfMemory);
  }
  if (v != nullptr) content(v).is_stock_everywhere = true;
  const Census census = take_census(comm, v);
  if (v == nullptr) return nullptr;

  const char* objection = nullptr;
  if (census.failures != 0) {
    objection = kFailedElsewhere;
  } else if (census.length >= static_cast<double>(std::numeric_limits<sunindextype>::max())) {
    objection = kTooLong;
  } else if (comm != MPI_COMM_NULL && MPI_Comm_dup(comm, &content(v).shared->comm) != MPI_SUCCESS) {
    objection = "MPI_Comm_dup has failed.";
  }
  if (objection != nullptr) {
    N_VDestroy_MPIManyVector(v);
    return refuse(nullptr, {function, context}, objection);
  }
  content(v).comm = content(v).shared->comm;
  content(v).global_length = static_cast<sunindextype>(census.length);
  content(v).is_stock_everywhere = census.generic == 0;
  return v;
}

N_Vector N_VMake_MPIManyVector(MPI_Comm comm, sunindextype num_subvectors, N_Vector* vec_array,
                               SUNContext sunctx) {
  return MpiMany::create(__func__, comm, num_subvectors, vec_array, sunctx);
}

N_Vector N_VNew_MPIManyVector(sunindextype num_subvectors, N_Vector* vec_array, SUNContext sunctx) {
  MPI_Comm comm = MPI_COMM_NULL;
  for (sunindextype i = 0; vec_array != nullptr && i < num_subvectors; ++i) {
    MPI_Comm own = gnomon::nvector::communicator_of(vec_array[i]);
    if (own == MPI_COMM_NULL) continue;
    if (!need_mpi(__func__)) return nullptr;
    if (comm == MPI_COMM_NULL) comm = own;
    int likeness = MPI_UNEQUAL;
    MPI_Comm_compare(comm, own, &likeness);
    if (likeness != MPI_IDENT && likeness != MPI_CONGRUENT) {
      return gnomon::refuse(nullptr, {__func__, sunctx},
                            "The subvectors have different communicators. Give one that connects "
                            "them to N_VMake_MPIManyVector.");
    }
  }
  return MpiMany::create(__func__, comm, num_subvectors, vec_array, sunctx);
}

N_Vector N_VCloneEmpty_MPIManyVector(N_Vector w) {
  return with_one_more_owner(MpiMany::clone(__func__, w, N_VCloneEmpty));
}

N_Vector N_VClone_MPIManyVector(N_Vector w) {
  return with_one_more_owner(MpiMany::clone(__func__, w, N_VClone));
}

void N_VDestroy_MPIManyVector(N_Vector v) {
  SharedCommunicator* shared =
      v != nullptr && v->content != nullptr ? MpiMany::content(v).shared : nullptr;
  MpiMany::destroy(v);
  if (shared == nullptr || --shared->owners > 0) return;
  if (shared->comm != MPI_COMM_NULL && is_mpi_running()) MPI_Comm_free(&shared->comm);
  delete shared;
}

void* N_VGetCommunicator_MPIManyVector(N_Vector v) {
  return MpiMany::get_count(__func__, v) >= 0 && MpiMany::spans_ranks(v)
             ? gnomon::nvector::as_result(v, MpiMany::content(v).comm)
             : nullptr;
}

N_Vector_ID N_VGetVectorID_MPIManyVector(N_Vector /*v*/) { return SUNDIALS_NVEC_MPIMANYVECTOR; }

void N_VPrint_MPIManyVector(N_Vector v) { N_VPrintFile_MPIManyVector(v, stdout); }

void N_VPrintFile_MPIManyVector(N_Vector v, FILE* outfile) { MpiMany::write(__func__, v, outfile); }

N_Vector N_VGetSubvector_MPIManyVector(N_Vector v, sunindextype vec_num) {
  return MpiMany::get_part(__func__, v, vec_num);
}

sunrealtype* N_VGetSubvectorArrayPointer_MPIManyVector(N_Vector v, sunindextype vec_num) {
  return MpiMany::get_part_array(__func__, v, vec_num);
}

int N_VSetSubvectorArrayPointer_MPIManyVector(sunrealtype* v_data, N_Vector v,
                                              sunindextype vec_num) {
  return MpiMany::set_part_array(__func__, v_data, v, vec_num);
}

sunindextype N_VGetSubvectorLocalLength_MPIManyVector(N_Vector v, sunindextype vec_num) {
  return MpiMany::get_part_length(__func__, v, vec_num);
}

sunindextype N_VGetNumSubvectors_MPIManyVector(N_Vector v) {
  return MpiMany::get_count(__func__, v);
}

sunindextype N_VGetLength_MPIManyVector(N_Vector v) { return MpiMany::get_length(__func__, v); }

void N_VSpace_MPIManyVector(N_Vector v, sunindextype* lrw, sunindextype* liw) {
  MpiMany::space(__func__, v, lrw, liw);
}

int N_VBufSize_MPIManyVector(N_Vector x, sunindextype* size) {
  return MpiMany::buffer_size(__func__, x, size);
}

int N_VBufPack_MPIManyVector(N_Vector x, void* buf) { return MpiMany::pack(__func__, x, buf); }

int N_VBufUnpack_MPIManyVector(N_Vector x, void* buf) { return MpiMany::unpack(__func__, x, buf); }

int N_VEnableFusedOps_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable_fused(__func__, v, tf, full_table());
}

int N_VEnableLinearCombination_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombination>(__func__, v, tf, N_VLinearCombination_MPIManyVector);
}

int N_VEnableScaleAddMulti_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmulti>(__func__, v, tf, N_VScaleAddMulti_MPIManyVector);
}

int N_VEnableDotProdMulti_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmulti>(__func__, v, tf, N_VDotProdMulti_MPIManyVector);
}

int N_VEnableLinearSumVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearsumvectorarray>(__func__, v, tf,
                                              N_VLinearSumVectorArray_MPIManyVector);
}

int N_VEnableScaleVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscalevectorarray>(__func__, v, tf, N_VScaleVectorArray_MPIManyVector);
}

int N_VEnableConstVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvconstvectorarray>(__func__, v, tf, N_VConstVectorArray_MPIManyVector);
}

int N_VEnableWrmsNormVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormvectorarray>(__func__, v, tf, N_VWrmsNormVectorArray_MPIManyVector);
}

int N_VEnableWrmsNormMaskVectorArray_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormmaskvectorarray>(__func__, v, tf,
                                                 N_VWrmsNormMaskVectorArray_MPIManyVector);
}

int N_VEnableDotProdMultiLocal_MPIManyVector(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmultilocal>(__func__, v, tf, N_VDotProdMultiLocal_MPIManyVector);
}
