// The N_Vector handle: its life, and the operations on single vectors.
#include <nvector/nvector_serial.h>

#include "core/handle.hpp"

using gnomon::call_optional;
using gnomon::call_required;
using gnomon::given;
using gnomon::require;
using VectorOps = _generic_N_Vector_Ops;

namespace {

constexpr double kNoResult = NAN;

template <class Argument>
bool is_null_vector(Argument argument) {
  if constexpr (std::is_same_v<Argument, N_Vector>) return argument == nullptr;
  return false;
}

// Runs an operation from the table of `owner`; `failure` is the result for bad input.
template <auto kSlot, class Result, class... Arguments>
Result evaluate(const char* function, Result failure, N_Vector owner, Arguments... arguments) {
  if ((is_null_vector(arguments) || ...))
    return gnomon::refuse(failure, function, gnomon::kNullArgument);
  return require<kSlot>(function, owner) ? (owner->ops->*kSlot)(arguments...) : failure;
}

template <auto kSlot, class... Arguments>
void apply(const char* function, N_Vector owner, Arguments... arguments) {
  if ((is_null_vector(arguments) || ...))
    return gnomon::complain(function, "%s", gnomon::kNullArgument);
  if (require<kSlot>(function, owner)) (owner->ops->*kSlot)(arguments...);
}

template <auto kSlot>
N_Vector clone_with(const char* function, N_Vector pattern) {
  N_Vector clone = call_required<kSlot, N_Vector>(function, nullptr, pattern);
  if (clone != nullptr) clone->sunctx = pattern->sunctx;
  return clone;
}

}  // namespace

N_Vector N_VNewEmpty(SUNContext sunctx) { return gnomon::new_handle<N_Vector>(__func__, sunctx); }

void N_VFreeEmpty(N_Vector v) { gnomon::free_empty(v); }

int N_VCopyOps(N_Vector w, N_Vector v) { return gnomon::copy_ops(__func__, w, v); }

N_Vector_ID N_VGetVectorID(N_Vector w) {
  return call_optional<&VectorOps::nvgetvectorid>(__func__, SUNDIALS_NVEC_CUSTOM,
                                                  SUNDIALS_NVEC_CUSTOM, w);
}

N_Vector N_VClone(N_Vector w) { return clone_with<&VectorOps::nvclone>(__func__, w); }

N_Vector N_VCloneEmpty(N_Vector w) { return clone_with<&VectorOps::nvcloneempty>(__func__, w); }

void N_VDestroy(N_Vector v) {
  if (gnomon::implements<&VectorOps::nvdestroy>(v)) return v->ops->nvdestroy(v);
  gnomon::free_with_content(v);
}

void N_VSpace(N_Vector v, sunindextype* lrw, sunindextype* liw) {
  if (given(__func__, lrw, liw)) apply<&VectorOps::nvspace>(__func__, v, v, lrw, liw);
}

sunrealtype* N_VGetArrayPointer(N_Vector v) {
  // Every callback starts with these calls. For a few unknowns, a second jump is a share of its
  // time.
  if (v != nullptr && v->ops != nullptr && v->ops->nvgetarraypointer == N_VGetArrayPointer_Serial &&
      v->content != nullptr) [[likely]]
    return NV_DATA_S(v);
  return call_optional<&VectorOps::nvgetarraypointer, double*>(__func__, nullptr, nullptr, v);
}

sunrealtype* N_VGetDeviceArrayPointer(N_Vector v) {
  return call_optional<&VectorOps::nvgetdevicearraypointer, double*>(__func__, nullptr, nullptr, v);
}

void N_VSetArrayPointer(sunrealtype* v_data, N_Vector v) {
  apply<&VectorOps::nvsetarraypointer>(__func__, v, v_data, v);
}

void* N_VGetCommunicator(N_Vector v) {
  void* result = call_optional<&VectorOps::nvgetcommunicator, void*>(__func__, nullptr, nullptr, v);
  // A communicator itself may be an int, which leaves the rest of the register undefined.
  const bool is_zero = static_cast<uint32_t>(reinterpret_cast<uintptr_t>(result)) == 0;
  return is_zero && v != nullptr && gnomon::generation_of(v->sunctx).gives_communicators ? nullptr
                                                                                         : result;
}

void GnV7_CopyCommunicator(N_Vector v, void* comm, size_t size) {
  void* result = N_VGetCommunicator(v);
  if (result == nullptr || !gnomon::given(__func__, comm)) return;
  const auto number = static_cast<uint32_t>(reinterpret_cast<uintptr_t>(result));
  const void* value = size == sizeof(number) ? static_cast<const void*>(&number)
                                             : static_cast<const void*>(&result);
  std::memcpy(comm, gnomon::generation_of(v->sunctx).gives_communicators ? value : result,
              std::min(size, sizeof(result)));
}

sunindextype N_VGetLength(N_Vector v) {
  return call_required<&VectorOps::nvgetlength, sunindextype>(__func__, -1, v);
}

sunindextype N_VGetLocalLength(N_Vector v) {
  return call_required<&VectorOps::nvgetlocallength, sunindextype>(__func__, -1, v);
}

void N_VLinearSum(sunrealtype a, N_Vector x, sunrealtype b, N_Vector y, N_Vector z) {
  apply<&VectorOps::nvlinearsum>(__func__, z, a, x, b, y, z);
}

void N_VConst(sunrealtype c, N_Vector z) { apply<&VectorOps::nvconst>(__func__, z, c, z); }

void N_VProd(N_Vector x, N_Vector y, N_Vector z) {
  apply<&VectorOps::nvprod>(__func__, z, x, y, z);
}

void N_VDiv(N_Vector x, N_Vector y, N_Vector z) { apply<&VectorOps::nvdiv>(__func__, z, x, y, z); }

void N_VScale(sunrealtype c, N_Vector x, N_Vector z) {
  apply<&VectorOps::nvscale>(__func__, z, c, x, z);
}

void N_VAbs(N_Vector x, N_Vector z) { apply<&VectorOps::nvabs>(__func__, z, x, z); }

void N_VInv(N_Vector x, N_Vector z) { apply<&VectorOps::nvinv>(__func__, z, x, z); }

void N_VAddConst(N_Vector x, sunrealtype b, N_Vector z) {
  apply<&VectorOps::nvaddconst>(__func__, z, x, b, z);
}

void N_VCompare(sunrealtype c, N_Vector x, N_Vector z) {
  apply<&VectorOps::nvcompare>(__func__, z, c, x, z);
}

sunrealtype N_VDotProd(N_Vector x, N_Vector y) {
  return evaluate<&VectorOps::nvdotprod>(__func__, kNoResult, y, x, y);
}

sunrealtype N_VMaxNorm(N_Vector x) {
  return evaluate<&VectorOps::nvmaxnorm>(__func__, kNoResult, x, x);
}

sunrealtype N_VWrmsNorm(N_Vector x, N_Vector w) {
  return evaluate<&VectorOps::nvwrmsnorm>(__func__, kNoResult, x, x, w);
}

sunrealtype N_VWrmsNormMask(N_Vector x, N_Vector w, N_Vector id) {
  return evaluate<&VectorOps::nvwrmsnormmask>(__func__, kNoResult, x, x, w, id);
}

sunrealtype N_VMin(N_Vector x) { return evaluate<&VectorOps::nvmin>(__func__, kNoResult, x, x); }

sunrealtype N_VWL2Norm(N_Vector x, N_Vector w) {
  return evaluate<&VectorOps::nvwl2norm>(__func__, kNoResult, x, x, w);
}

sunrealtype N_VL1Norm(N_Vector x) {
  return evaluate<&VectorOps::nvl1norm>(__func__, kNoResult, x, x);
}

sunbooleantype N_VInvTest(N_Vector x, N_Vector z) {
  return evaluate<&VectorOps::nvinvtest>(__func__, SUNFALSE, z, x, z);
}

sunbooleantype N_VConstrMask(N_Vector c, N_Vector x, N_Vector m) {
  return evaluate<&VectorOps::nvconstrmask>(__func__, SUNFALSE, x, c, x, m);
}

sunrealtype N_VMinQuotient(N_Vector num, N_Vector denom) {
  return evaluate<&VectorOps::nvminquotient>(__func__, kNoResult, num, num, denom);
}

sunrealtype N_VDotProdLocal(N_Vector x, N_Vector y) {
  return evaluate<&VectorOps::nvdotprodlocal>(__func__, kNoResult, y, x, y);
}

sunrealtype N_VMaxNormLocal(N_Vector x) {
  return evaluate<&VectorOps::nvmaxnormlocal>(__func__, kNoResult, x, x);
}

sunrealtype N_VMinLocal(N_Vector x) {
  return evaluate<&VectorOps::nvminlocal>(__func__, kNoResult, x, x);
}

sunrealtype N_VL1NormLocal(N_Vector x) {
  return evaluate<&VectorOps::nvl1normlocal>(__func__, kNoResult, x, x);
}

sunrealtype N_VWSqrSumLocal(N_Vector x, N_Vector w) {
  return evaluate<&VectorOps::nvwsqrsumlocal>(__func__, kNoResult, x, x, w);
}

sunrealtype N_VWSqrSumMaskLocal(N_Vector x, N_Vector w, N_Vector id) {
  return evaluate<&VectorOps::nvwsqrsummasklocal>(__func__, kNoResult, x, x, w, id);
}

sunbooleantype N_VInvTestLocal(N_Vector x, N_Vector z) {
  return evaluate<&VectorOps::nvinvtestlocal>(__func__, SUNFALSE, z, x, z);
}

sunbooleantype N_VConstrMaskLocal(N_Vector c, N_Vector x, N_Vector m) {
  return evaluate<&VectorOps::nvconstrmasklocal>(__func__, SUNFALSE, x, c, x, m);
}

sunrealtype N_VMinQuotientLocal(N_Vector num, N_Vector denom) {
  return evaluate<&VectorOps::nvminquotientlocal>(__func__, kNoResult, num, num, denom);
}

int N_VBufSize(N_Vector x, sunindextype* size) {
  return call_required<&VectorOps::nvbufsize>(__func__, -1, x, size);
}

int N_VBufPack(N_Vector x, void* buf) {
  return call_required<&VectorOps::nvbufpack>(__func__, -1, x, buf);
}

int N_VBufUnpack(N_Vector x, void* buf) {
  return call_required<&VectorOps::nvbufunpack>(__func__, -1, x, buf);
}

void N_VPrint(N_Vector v) { apply<&VectorOps::nvprint>(__func__, v, v); }

void N_VPrintFile(N_Vector v, FILE* outfile) {
  if (given(__func__, outfile)) apply<&VectorOps::nvprintfile>(__func__, v, v, outfile);
}
