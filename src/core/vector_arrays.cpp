// Arrays of vectors, and the operations on them.
#include "core/vector_arrays.hpp"

#include "core/handle.hpp"
#include "core/unchecked.hpp"

namespace gnomon::vector_arrays {

bool are_given(const char* function, int count, const N_Vector* vectors) {
  if (count < 1) {
    complain(function, "The number of vectors is %d; it must be at least 1.", count);
    return false;
  }
  return given(function, vectors) &&
         std::all_of(vectors, vectors + count, [&](N_Vector v) { return given(function, v); });
}

namespace {

bool are_rows_given(const char* function, int count, int terms, N_Vector* const* rows) {
  if (terms < 1) return refuse(false, function, "The number of terms must be at least 1.");
  return given(function, rows) && std::all_of(rows, rows + terms, [&](N_Vector* row) {
           return are_given(function, count, row);
         });
}

// z = the sum of c[j] term(j), where only term(0) may be z.
template <class Term>
void accumulate(int terms, const double* c, Term term, N_Vector z) {
  if (require<&_generic_N_Vector_Ops::nvlinearsum>("N_VLinearSum", z) &&
      (terms > 1 || require<&_generic_N_Vector_Ops::nvscale>("N_VScale", z)))
    unchecked::accumulate(terms, c, term, z);
}

}  // namespace

int scale_add_multi(int count, double* a, N_Vector x, N_Vector* ys, N_Vector* zs) {
  const char* name = "N_VScaleAddMulti";
  if (!given(name, a, x) || !are_given(name, count, ys) || !are_given(name, count, zs)) return -1;
  for (int i = 0; i < count; ++i) N_VLinearSum(a[i], x, 1, ys[i], zs[i]);
  return 0;
}

int dot_products(int count, N_Vector x, N_Vector* ys, double* dots) {
  const char* name = "N_VDotProdMulti";
  if (!given(name, x, dots) || !are_given(name, count, ys)) return -1;
  for (int i = 0; i < count; ++i) dots[i] = N_VDotProd(x, ys[i]);
  return 0;
}

int linear_sums(int count, double a, N_Vector* xs, double b, N_Vector* ys, N_Vector* zs) {
  const char* name = "N_VLinearSumVectorArray";
  if (!are_given(name, count, xs) || !are_given(name, count, ys) || !are_given(name, count, zs))
    return -1;
  for (int i = 0; i < count; ++i) N_VLinearSum(a, xs[i], b, ys[i], zs[i]);
  return 0;
}

int scale_each(int count, double* c, N_Vector* xs, N_Vector* zs) {
  const char* name = "N_VScaleVectorArray";
  if (!given(name, c) || !are_given(name, count, xs) || !are_given(name, count, zs)) return -1;
  for (int i = 0; i < count; ++i) N_VScale(c[i], xs[i], zs[i]);
  return 0;
}

int fill_each(int count, double c, N_Vector* zs) {
  if (!are_given("N_VConstVectorArray", count, zs)) return -1;
  for (int i = 0; i < count; ++i) N_VConst(c, zs[i]);
  return 0;
}

int wrms_norms(int count, N_Vector* xs, N_Vector* ws, double* norms) {
  const char* name = "N_VWrmsNormVectorArray";
  if (!given(name, norms) || !are_given(name, count, xs) || !are_given(name, count, ws)) return -1;
  for (int i = 0; i < count; ++i) norms[i] = N_VWrmsNorm(xs[i], ws[i]);
  return 0;
}

int masked_wrms_norms(int count, N_Vector* xs, N_Vector* ws, N_Vector mask, double* norms) {
  const char* name = "N_VWrmsNormMaskVectorArray";
  if (!given(name, mask, norms) || !are_given(name, count, xs) || !are_given(name, count, ws))
    return -1;
  for (int i = 0; i < count; ++i) norms[i] = N_VWrmsNormMask(xs[i], ws[i], mask);
  return 0;
}

int scale_add_multi_each(int count, int terms, double* a, N_Vector* xs, N_Vector** ys,
                         N_Vector** zs) {
  const char* name = "N_VScaleAddMultiVectorArray";
  if (!given(name, a) || !are_given(name, count, xs) || !are_rows_given(name, count, terms, ys) ||
      !are_rows_given(name, count, terms, zs)) {
    return -1;
  }
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < terms; ++j) N_VLinearSum(a[j], xs[i], 1, ys[j][i], zs[j][i]);
  }
  return 0;
}

int linear_combinations(int count, int terms, double* c, N_Vector** xs, N_Vector* zs) {
  const char* name = "N_VLinearCombinationVectorArray";
  if (!given(name, c) || !are_rows_given(name, count, terms, xs) || !are_given(name, count, zs))
    return -1;
  for (int i = 0; i < count; ++i)
    accumulate(
        terms, c, [&](int j) { return xs[j][i]; }, zs[i]);
  return 0;
}

}  // namespace gnomon::vector_arrays

namespace {

namespace arrays = gnomon::vector_arrays;
using gnomon::given;
using gnomon::implements;
using VectorOps = _generic_N_Vector_Ops;

// Runs the operation from the table of `owner`, or else `fallback`.
template <auto kSlot, class Fallback, class... Arguments>
int own_or(Fallback fallback, N_Vector owner, Arguments... arguments) {
  return implements<kSlot>(owner) ? (owner->ops->*kSlot)(arguments...) : fallback(arguments...);
}

N_Vector first_of(int count, N_Vector* vectors) {
  return count > 0 && vectors != nullptr ? vectors[0] : nullptr;
}

N_Vector* clone_many(const char* function, int count, N_Vector pattern,
                     N_Vector (*clone)(N_Vector)) {
  N_Vector* vectors = given(function, pattern) ? N_VNewVectorArray(count) : nullptr;
  for (int i = 0; vectors != nullptr && i < count; ++i) {
    vectors[i] = clone(pattern);
    if (vectors[i] == nullptr) {
      N_VDestroyVectorArray(vectors, i);
      return nullptr;
    }
  }
  return vectors;
}

bool is_slot(const char* function, N_Vector* vectors, int index) {
  return given(function, vectors) &&
         (index >= 0 || gnomon::refuse(false, function, "The index is negative."));
}

}  // namespace

N_Vector* N_VNewVectorArray(int count) {
  if (count <= 0)
    return count == 0 ? nullptr : gnomon::refuse(nullptr, __func__, "The count is negative.");
  auto* vectors = gnomon::allocate<N_Vector>(count);
  return vectors != nullptr ? vectors : gnomon::refuse(nullptr, __func__, gnomon::kOutOfMemory);
}

N_Vector* N_VCloneEmptyVectorArray(int count, N_Vector w) {
  return clone_many(__func__, count, w, N_VCloneEmpty);
}

N_Vector* N_VCloneVectorArray(int count, N_Vector w) {
  return clone_many(__func__, count, w, N_VClone);
}

void N_VDestroyVectorArray(N_Vector* vs, int count) {
  for (int i = 0; vs != nullptr && i < count; ++i) N_VDestroy(vs[i]);
  std::free(vs);
}

N_Vector N_VGetVecAtIndexVectorArray(N_Vector* vs, int index) {
  return is_slot(__func__, vs, index) ? vs[index] : nullptr;
}

void N_VSetVecAtIndexVectorArray(N_Vector* vs, int index, N_Vector w) {
  if (is_slot(__func__, vs, index)) vs[index] = w;
}

int N_VLinearCombination(int nvec, sunrealtype* c, N_Vector* X, N_Vector z) {
  if (!given(__func__, c, z) || !arrays::are_given(__func__, nvec, X)) return -1;
  if (implements<&VectorOps::nvlinearcombination>(z))
    return z->ops->nvlinearcombination(nvec, c, X, z);
  arrays::accumulate(
      nvec, c, [&](int j) { return X[j]; }, z);
  return 0;
}

int N_VScaleAddMulti(int nvec, sunrealtype* a, N_Vector x, N_Vector* Y, N_Vector* Z) {
  return own_or<&VectorOps::nvscaleaddmulti>(arrays::scale_add_multi, x, nvec, a, x, Y, Z);
}

int N_VDotProdMulti(int nvec, N_Vector x, N_Vector* Y, sunrealtype* dotprods) {
  return own_or<&VectorOps::nvdotprodmulti>(arrays::dot_products, x, nvec, x, Y, dotprods);
}

int N_VLinearSumVectorArray(int nvec, sunrealtype a, N_Vector* X, sunrealtype b, N_Vector* Y,
                            N_Vector* Z) {
  return own_or<&VectorOps::nvlinearsumvectorarray>(arrays::linear_sums, first_of(nvec, Z), nvec, a,
                                                    X, b, Y, Z);
}

int N_VScaleVectorArray(int nvec, sunrealtype* c, N_Vector* X, N_Vector* Z) {
  return own_or<&VectorOps::nvscalevectorarray>(arrays::scale_each, first_of(nvec, Z), nvec, c, X,
                                                Z);
}

int N_VConstVectorArray(int nvec, sunrealtype c, N_Vector* Z) {
  return own_or<&VectorOps::nvconstvectorarray>(arrays::fill_each, first_of(nvec, Z), nvec, c, Z);
}

int N_VWrmsNormVectorArray(int nvec, N_Vector* X, N_Vector* W, sunrealtype* nrm) {
  return own_or<&VectorOps::nvwrmsnormvectorarray>(arrays::wrms_norms, first_of(nvec, X), nvec, X,
                                                   W, nrm);
}

int N_VWrmsNormMaskVectorArray(int nvec, N_Vector* X, N_Vector* W, N_Vector id, sunrealtype* nrm) {
  return own_or<&VectorOps::nvwrmsnormmaskvectorarray>(arrays::masked_wrms_norms, id, nvec, X, W,
                                                       id, nrm);
}

int N_VScaleAddMultiVectorArray(int nvec, int nsum, sunrealtype* a, N_Vector* X, N_Vector** Y,
                                N_Vector** Z) {
  return own_or<&VectorOps::nvscaleaddmultivectorarray>(arrays::scale_add_multi_each,
                                                        first_of(nvec, X), nvec, nsum, a, X, Y, Z);
}

int N_VLinearCombinationVectorArray(int nvec, int nsum, sunrealtype* c, N_Vector** X, N_Vector* Z) {
  return own_or<&VectorOps::nvlinearcombinationvectorarray>(arrays::linear_combinations,
                                                            first_of(nvec, Z), nvec, nsum, c, X, Z);
}

int N_VDotProdMultiLocal(int nvec, N_Vector x, N_Vector* Y, sunrealtype* dotprods) {
  if (!given(__func__, x, dotprods) || !arrays::are_given(__func__, nvec, Y)) return -1;
  if (implements<&VectorOps::nvdotprodmultilocal>(x))
    return x->ops->nvdotprodmultilocal(nvec, x, Y, dotprods);
  if (!gnomon::require<&VectorOps::nvdotprodlocal>(__func__, x)) return -1;
  for (int i = 0; i < nvec; ++i) dotprods[i] = x->ops->nvdotprodlocal(x, Y[i]);
  return 0;
}

int N_VDotProdMultiAllReduce(int nvec_total, N_Vector x, sunrealtype* sum) {
  if (!given(__func__, sum) || !gnomon::require<&VectorOps::nvdotprodmultiallreduce>(__func__, x))
    return -1;
  return x->ops->nvdotprodmultiallreduce(nvec_total, x, sum);
}

N_Vector* GnV7_N_VNewVectorArray(int count, SUNContext /*sunctx*/) {
  return N_VNewVectorArray(count);
}
