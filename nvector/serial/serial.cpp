// The serial vector: its storage, and its table of operations.
#include <nvector/nvector_serial.h>

#include <cstring>

#include "core/handle.hpp"

using gnomon::content_of;
using gnomon::given;
using Content = _N_VectorContent_Serial;
using Ops = _generic_N_Vector_Ops;

namespace {

Ops serial_ops() {
  Ops ops = {};
  ops.nvgetvectorid = N_VGetVectorID_Serial;
  ops.nvclone = N_VClone_Serial;
  ops.nvcloneempty = N_VCloneEmpty_Serial;
  ops.nvdestroy = N_VDestroy_Serial;
  ops.nvspace = N_VSpace_Serial;
  ops.nvgetarraypointer = N_VGetArrayPointer_Serial;
  ops.nvsetarraypointer = N_VSetArrayPointer_Serial;
  ops.nvgetlength = ops.nvgetlocallength = N_VGetLength_Serial;
  ops.nvlinearsum = N_VLinearSum_Serial;
  ops.nvconst = N_VConst_Serial;
  ops.nvprod = N_VProd_Serial;
  ops.nvdiv = N_VDiv_Serial;
  ops.nvscale = N_VScale_Serial;
  ops.nvabs = N_VAbs_Serial;
  ops.nvinv = N_VInv_Serial;
  ops.nvaddconst = N_VAddConst_Serial;
  ops.nvdotprod = ops.nvdotprodlocal = N_VDotProd_Serial;
  ops.nvmaxnorm = ops.nvmaxnormlocal = N_VMaxNorm_Serial;
  ops.nvwrmsnorm = N_VWrmsNorm_Serial;
  ops.nvwrmsnormmask = N_VWrmsNormMask_Serial;
  ops.nvmin = ops.nvminlocal = N_VMin_Serial;
  ops.nvwl2norm = N_VWL2Norm_Serial;
  ops.nvl1norm = ops.nvl1normlocal = N_VL1Norm_Serial;
  ops.nvcompare = N_VCompare_Serial;
  ops.nvinvtest = ops.nvinvtestlocal = N_VInvTest_Serial;
  ops.nvconstrmask = ops.nvconstrmasklocal = N_VConstrMask_Serial;
  ops.nvminquotient = ops.nvminquotientlocal = N_VMinQuotient_Serial;
  ops.nvwsqrsumlocal = N_VWSqrSumLocal_Serial;
  ops.nvwsqrsummasklocal = N_VWSqrSumMaskLocal_Serial;
  ops.nvdotprodmultilocal = N_VDotProdMulti_Serial;
  ops.nvbufsize = N_VBufSize_Serial;
  ops.nvbufpack = N_VBufPack_Serial;
  ops.nvbufunpack = N_VBufUnpack_Serial;
  ops.nvprint = N_VPrint_Serial;
  ops.nvprintfile = N_VPrintFile_Serial;
  return ops;
}

N_Vector new_empty(const char* function, sunindextype length, SUNContext context, const Ops& ops) {
  if (length < 0) {
    gnomon::complain(function, "The length %ld is negative.", static_cast<long>(length));
    return nullptr;
  }
  N_Vector v = gnomon::new_handle<N_Vector, Content>(function, context, ops);
  if (v != nullptr) NV_LENGTH_S(v) = length;
  return v;
}

N_Vector with_storage(const char* function, N_Vector v) {
  if (v == nullptr || NV_LENGTH_S(v) == 0) return v;
  NV_DATA_S(v) = gnomon::allocate_reals(NV_LENGTH_S(v));
  NV_OWN_DATA_S(v) = SUNTRUE;
  if (NV_DATA_S(v) != nullptr) return v;
  gnomon::complain(function, "%s It was for %ld elements.", gnomon::kOutOfMemory,
                   static_cast<long>(NV_LENGTH_S(v)));
  N_VDestroy_Serial(v);
  return nullptr;
}

template <auto kSlot, class Operation>
int enable(const char* function, N_Vector v, sunbooleantype on, Operation operation) {
  if (!given(function, v) || !given(function, v->ops)) return -1;
  v->ops->*kSlot = on ? operation : nullptr;
  return 0;
}

// The size of the values in bytes, or -1 with a message if there is nothing to copy from or to.
sunindextype bytes_to_copy(const char* function, N_Vector v, const void* buffer) {
  const auto* content = content_of<Content>(function, v);
  if (content == nullptr || !given(function, buffer)) return -1;
  if (content->length > 0 && !given(function, content->data)) return -1;
  return gnomon::checked_product(content->length, sizeof(double));
}

}  // namespace

N_Vector N_VNewEmpty_Serial(sunindextype vec_length, SUNContext sunctx) {
  return new_empty(__func__, vec_length, sunctx, serial_ops());
}

N_Vector N_VNew_Serial(sunindextype vec_length, SUNContext sunctx) {
  return with_storage(__func__, new_empty(__func__, vec_length, sunctx, serial_ops()));
}

N_Vector N_VMake_Serial(sunindextype vec_length, sunrealtype* v_data, SUNContext sunctx) {
  N_Vector v = new_empty(__func__, vec_length, sunctx, serial_ops());
  if (v != nullptr) NV_DATA_S(v) = v_data;
  return v;
}

N_Vector N_VCloneEmpty_Serial(N_Vector w) {
  const auto* content = content_of<Content>(__func__, w);
  return content != nullptr ? new_empty(__func__, content->length, w->sunctx, *w->ops) : nullptr;
}

N_Vector N_VClone_Serial(N_Vector w) { return with_storage(__func__, N_VCloneEmpty_Serial(w)); }

void N_VDestroy_Serial(N_Vector v) {
  if (v != nullptr && v->content != nullptr && NV_OWN_DATA_S(v)) std::free(NV_DATA_S(v));
  gnomon::free_with_content(v);
}

N_Vector_ID N_VGetVectorID_Serial(N_Vector /*w*/) { return SUNDIALS_NVEC_SERIAL; }

sunindextype N_VGetLength_Serial(N_Vector v) {
  const auto* content = content_of<Content>(__func__, v);
  return content != nullptr ? content->length : -1;
}

void N_VSpace_Serial(N_Vector v, sunindextype* lrw, sunindextype* liw) {
  if (!given(__func__, v, lrw, liw)) return;
  *lrw = N_VGetLength_Serial(v);
  *liw = 1;
}

sunrealtype* N_VGetArrayPointer_Serial(N_Vector v) {
  const auto* content = content_of<Content>(__func__, v);
  return content != nullptr ? content->data : nullptr;
}

void N_VSetArrayPointer_Serial(sunrealtype* v_data, N_Vector v) {
  auto* content = content_of<Content>(__func__, v);
  if (content != nullptr && content->length > 0) content->data = v_data;
}

int N_VBufSize_Serial(N_Vector x, sunindextype* size) {
  if (!given(__func__, x, size)) return -1;
  *size = gnomon::checked_product(N_VGetLength_Serial(x), sizeof(double));
  return *size >= 0 ? 0 : -1;
}

int N_VBufPack_Serial(N_Vector x, void* buf) {
  const sunindextype bytes = bytes_to_copy(__func__, x, buf);
  if (bytes > 0) std::memcpy(buf, NV_DATA_S(x), static_cast<size_t>(bytes));
  return bytes >= 0 ? 0 : -1;
}

int N_VBufUnpack_Serial(N_Vector x, void* buf) {
  const sunindextype bytes = bytes_to_copy(__func__, x, buf);
  if (bytes > 0) std::memcpy(NV_DATA_S(x), buf, static_cast<size_t>(bytes));
  return bytes >= 0 ? 0 : -1;
}

void N_VPrint_Serial(N_Vector v) { N_VPrintFile_Serial(v, stdout); }

void N_VPrintFile_Serial(N_Vector v, FILE* outfile) {
  if (bytes_to_copy(__func__, v, outfile) < 0) return;
  for (sunindextype i = 0; i < NV_LENGTH_S(v); ++i)
    gnomon::print(outfile, "%19.16e\n", NV_Ith_S(v, i));
  gnomon::print(outfile, "\n");
}

int N_VEnableFusedOps_Serial(N_Vector v, sunbooleantype tf) {
  for (const auto enable_one :
       {N_VEnableLinearCombination_Serial, N_VEnableScaleAddMulti_Serial,
        N_VEnableDotProdMulti_Serial, N_VEnableLinearSumVectorArray_Serial,
        N_VEnableScaleVectorArray_Serial, N_VEnableConstVectorArray_Serial,
        N_VEnableWrmsNormVectorArray_Serial, N_VEnableWrmsNormMaskVectorArray_Serial,
        N_VEnableScaleAddMultiVectorArray_Serial, N_VEnableLinearCombinationVectorArray_Serial}) {
    if (enable_one(v, tf) != 0) return -1;
  }
  return 0;
}

int N_VEnableLinearCombination_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombination>(__func__, v, tf, N_VLinearCombination_Serial);
}

int N_VEnableScaleAddMulti_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmulti>(__func__, v, tf, N_VScaleAddMulti_Serial);
}

int N_VEnableDotProdMulti_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvdotprodmulti>(__func__, v, tf, N_VDotProdMulti_Serial);
}

int N_VEnableLinearSumVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearsumvectorarray>(__func__, v, tf, N_VLinearSumVectorArray_Serial);
}

int N_VEnableScaleVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscalevectorarray>(__func__, v, tf, N_VScaleVectorArray_Serial);
}

int N_VEnableConstVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvconstvectorarray>(__func__, v, tf, N_VConstVectorArray_Serial);
}

int N_VEnableWrmsNormVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormvectorarray>(__func__, v, tf, N_VWrmsNormVectorArray_Serial);
}

int N_VEnableWrmsNormMaskVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvwrmsnormmaskvectorarray>(__func__, v, tf,
                                                 N_VWrmsNormMaskVectorArray_Serial);
}

int N_VEnableScaleAddMultiVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvscaleaddmultivectorarray>(__func__, v, tf,
                                                  N_VScaleAddMultiVectorArray_Serial);
}

int N_VEnableLinearCombinationVectorArray_Serial(N_Vector v, sunbooleantype tf) {
  return enable<&Ops::nvlinearcombinationvectorarray>(__func__, v, tf,
                                                      N_VLinearCombinationVectorArray_Serial);
}

N_Vector* N_VCloneVectorArray_Serial(int count, N_Vector w) {
  return N_VCloneVectorArray(count, w);
}

N_Vector* N_VCloneVectorArrayEmpty_Serial(int count, N_Vector w) {
  return N_VCloneEmptyVectorArray(count, w);
}

void N_VDestroyVectorArray_Serial(N_Vector* vs, int count) { N_VDestroyVectorArray(vs, count); }
