// The Pthreads vector: its storage, and its table of operations.
#include "nvector/pthreads/pthreads.hpp"

#include "nvector/table.hpp"

using namespace gnomon::nvector;

namespace {

Ops full_table() {
  Ops ops = {};
  ops.nvgetvectorid = N_VGetVectorID_Pthreads;
  ops.nvcloneempty = N_VCloneEmpty_Pthreads;
  ops.nvclone = N_VClone_Pthreads;
  ops.nvdestroy = N_VDestroy_Pthreads;
  ops.nvprint = N_VPrint_Pthreads;
  ops.nvprintfile = N_VPrintFile_Pthreads;
  ops.nvgetlength = ops.nvgetlocallength = N_VGetLength_Pthreads;
  ops.nvspace = N_VSpace_Pthreads;
  ops.nvbufsize = N_VBufSize_Pthreads;
  ops.nvbufpack = N_VBufPack_Pthreads;
  ops.nvbufunpack = N_VBufUnpack_Pthreads;
  ops.nvgetarraypointer = N_VGetArrayPointer_Pthreads;
  ops.nvsetarraypointer = N_VSetArrayPointer_Pthreads;
  ops.nvlinearsum = N_VLinearSum_Pthreads;
  ops.nvconst = N_VConst_Pthreads;
  ops.nvprod = N_VProd_Pthreads;
  ops.nvdiv = N_VDiv_Pthreads;
  ops.nvscale = N_VScale_Pthreads;
  ops.nvabs = N_VAbs_Pthreads;
  ops.nvinv = N_VInv_Pthreads;
  ops.nvaddconst = N_VAddConst_Pthreads;
  ops.nvcompare = N_VCompare_Pthreads;
  ops.nvdotprod = ops.nvdotprodlocal = N_VDotProd_Pthreads;
  ops.nvmaxnorm = ops.nvmaxnormlocal = N_VMaxNorm_Pthreads;
  ops.nvmin = ops.nvminlocal = N_VMin_Pthreads;
  ops.nvl1norm = ops.nvl1normlocal = N_VL1Norm_Pthreads;
  ops.nvinvtest = ops.nvinvtestlocal = N_VInvTest_Pthreads;
  ops.nvconstrmask = ops.nvconstrmasklocal = N_VConstrMask_Pthreads;
  ops.nvminquotient = ops.nvminquotientlocal = N_VMinQuotient_Pthreads;
  ops.nvwrmsnorm = N_VWrmsNorm_Pthreads;
  ops.nvwrmsnormmask = N_VWrmsNormMask_Pthreads;
  ops.nvwl2norm = N_VWL2Norm_Pthreads;
  ops.nvwsqrsumlocal = N_VWSqrSumLocal_Pthreads;
  ops.nvwsqrsummasklocal = N_VWSqrSumMaskLocal_Pthreads;
  ops.nvlinearcombination = N_VLinearCombination_Pthreads;
  ops.nvscaleaddmulti = N_VScaleAddMulti_Pthreads;
  ops.nvdotprodmulti = ops.nvdotprodmultilocal = N_VDotProdMulti_Pthreads;
  ops.nvlinearsumvectorarray = N_VLinearSumVectorArray_Pthreads;
  ops.nvscalevectorarray = N_VScaleVectorArray_Pthreads;
  ops.nvconstvectorarray = N_VConstVectorArray_Pthreads;
  ops.nvwrmsnormvectorarray = N_VWrmsNormVectorArray_Pthreads;
  ops.nvwrmsnormmaskvectorarray = N_VWrmsNormMaskVectorArray_Pthreads;
  ops.nvscaleaddmultivectorarray = N_VScaleAddMultiVectorArray_Pthreads;
  ops.nvlinearcombinationvectorarray = N_VLinearCombinationVectorArray_Pthreads;
  return ops;
}

void run(N_Vector owner, int count, gnomon::spread::Task task, void* data) {
  Pthreads::content(owner).pool->run(count, task, data);
}

bool is_stock(N_Vector v) { return gnomon::has_operations(v, full_table()); }

constexpr gnomon::spread::Backend kBackend =
    array_backend<Pthreads>(is_stock, N_VLinearCombination_Pthreads);

N_Vector new_empty(const char* function, sunindextype length, int threads, SUNContext context) {
  N_Vector v = Pthreads::new_empty(function, {{length, SUNFALSE, nullptr, threads}, nullptr},
                                   context, without_fused(full_table()));
  if (v == nullptr || (Pthreads::content(v).pool = new Pool) != nullptr)
    return announced(kBackend, v);
  Pthreads::destroy(v);
  return gnomon::refuse(nullptr, {function, context}, gnomon::kOutOfMemory);
}

}  // namespace

// An operand may be a serial vector, whose content ends sooner.
gnomon::spread::Team Pthreads::team(N_Vector v) {
  if (v->ops->nvgetvectorid != N_VGetVectorID_Pthreads) return {};
  return {content(v).num_threads, run};
}

N_Vector N_VNewEmpty_Pthreads(sunindextype vec_length, int n_threads, SUNContext sunctx) {
  return new_empty(__func__, vec_length, n_threads, sunctx);
}

N_Vector N_VNew_Pthreads(sunindextype vec_length, int n_threads, SUNContext sunctx) {
  return Pthreads::with_storage(__func__, new_empty(__func__, vec_length, n_threads, sunctx),
                                N_VDestroy_Pthreads);
}

N_Vector N_VMake_Pthreads(sunindextype vec_length, int n_threads, sunrealtype* v_data,
                          SUNContext sunctx) {
  return Pthreads::with_array(new_empty(__func__, vec_length, n_threads, sunctx), v_data);
}

N_Vector N_VCloneEmpty_Pthreads(N_Vector w) {
  N_Vector v = Pthreads::clone_empty(__func__, w);
  if (v != nullptr) Pthreads::content(v).pool->add_owner();
  return v;
}

N_Vector N_VClone_Pthreads(N_Vector w) {
  return Pthreads::with_storage(__func__, N_VCloneEmpty_Pthreads(w), N_VDestroy_Pthreads);
}

void N_VDestroy_Pthreads(N_Vector v) {
  if (v != nullptr && v->content != nullptr) Pthreads::content(v).pool->remove_owner();
  Pthreads::destroy(v);
}

N_Vector_ID N_VGetVectorID_Pthreads(N_Vector /*v*/) { return SUNDIALS_NVEC_PTHREADS; }

void N_VPrint_Pthreads(N_Vector v) { N_VPrintFile_Pthreads(v, stdout); }

void N_VPrintFile_Pthreads(N_Vector v, FILE* outfile) {
  Pthreads::write(__func__, v, outfile, false);
}

sunindextype N_VGetLength_Pthreads(N_Vector v) { return Pthreads::get_length(__func__, v); }

void N_VSpace_Pthreads(N_Vector v, sunindextype* lrw, sunindextype* liw) {
  Pthreads::space(__func__, v, lrw, liw);
}

int N_VBufSize_Pthreads(N_Vector x, sunindextype* size) {
  return Pthreads::buffer_size(__func__, x, size);
}

int N_VBufPack_Pthreads(N_Vector x, void* buf) { return Pthreads::pack(__func__, x, buf); }

int N_VBufUnpack_Pthreads(N_Vector x, void* buf) { return Pthreads::unpack(__func__, x, buf); }

sunrealtype* N_VGetArrayPointer_Pthreads(N_Vector v) { return Pthreads::get_array(__func__, v); }

void N_VSetArrayPointer_Pthreads(sunrealtype* v_data, N_Vector v) {
  Pthreads::set_array(__func__, v_data, v);
}

int N_VEnableFusedOps_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable_fused(__func__, v, tf, full_table());
}

int N_VEnableLinearCombination_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombination>(__func__, v, tf, N_VLinearCombination_Pthreads);
}

int N_VEnableScaleAddMulti_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmulti>(__func__, v, tf, N_VScaleAddMulti_Pthreads);
}

int N_VEnableDotProdMulti_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmulti>(__func__, v, tf, N_VDotProdMulti_Pthreads);
}

int N_VEnableLinearSumVectorArray_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearsumvectorarray>(__func__, v, tf, N_VLinearSumVectorArray_Pthreads);
}

int N_VEnableScaleVectorArray_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscalevectorarray>(__func__, v, tf, N_VScaleVectorArray_Pthreads);
}

int N_VEnableConstVectorArray_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvconstvectorarray>(__func__, v, tf, N_VConstVectorArray_Pthreads);
}

int N_VEnableWrmsNormVectorArray_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormvectorarray>(__func__, v, tf, N_VWrmsNormVectorArray_Pthreads);
}

int N_VEnableWrmsNormMaskVectorArray_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormmaskvectorarray>(__func__, v, tf,
                                                 N_VWrmsNormMaskVectorArray_Pthreads);
}

int N_VEnableScaleAddMultiVectorArray_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmultivectorarray>(__func__, v, tf,
                                                  N_VScaleAddMultiVectorArray_Pthreads);
}

int N_VEnableLinearCombinationVectorArray_Pthreads(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombinationvectorarray>(__func__, v, tf,
                                                      N_VLinearCombinationVectorArray_Pthreads);
}

N_Vector* N_VCloneVectorArray_Pthreads(int count, N_Vector w) {
  return N_VCloneVectorArray(count, w);
}

N_Vector* N_VCloneVectorArrayEmpty_Pthreads(int count, N_Vector w) {
  return N_VCloneEmptyVectorArray(count, w);
}

void N_VDestroyVectorArray_Pthreads(N_Vector* vs, int count) { N_VDestroyVectorArray(vs, count); }
