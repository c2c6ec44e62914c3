#include "core/stack.hpp"

#include "core/handle.hpp"

namespace gnomon {
namespace {

// Laid out as SUNDIALS' "SensWrapper", which users' nonlinear solvers may look into.
struct Content {
  N_Vector* members;
  int count;
  sunbooleantype owns_members;
};

Content& content(N_Vector stack) { return *static_cast<Content*>(stack->content); }
N_Vector at(N_Vector stack, int i) { return content(stack).members[i]; }

N_Vector clone(N_Vector stack) { return new_stack("N_VClone", content(stack).count, at(stack, 0)); }

void destroy(N_Vector stack) {
  N_VDestroyVectorArray(content(stack).members,
                        content(stack).owns_members ? content(stack).count : 0);
  free_with_content(stack);
}

void linear_sum(double a, N_Vector x, double b, N_Vector y, N_Vector z) {
  for (int i = 0; i < content(z).count; ++i) N_VLinearSum(a, at(x, i), b, at(y, i), at(z, i));
}

void fill(double c, N_Vector z) {
  for (N_Vector member : members_of(z)) N_VConst(c, member);
}

void scale(double c, N_Vector x, N_Vector z) {
  for (int i = 0; i < content(z).count; ++i) N_VScale(c, at(x, i), at(z, i));
}

double dot(N_Vector x, N_Vector y) {
  double sum = 0;
  for (int i = 0; i < content(x).count; ++i) sum += N_VDotProd(at(x, i), at(y, i));
  return sum;
}

double wrms_norm(N_Vector x, N_Vector w) {
  double greatest = 0;
  for (int i = 0; i < content(x).count; ++i) {
    const double norm = N_VWrmsNorm(at(x, i), at(w, i));
    if (norm > greatest || std::isnan(norm)) greatest = norm;
  }
  return greatest;
}

N_Vector new_empty_stack(const char* function, SUNContext context) {
  _generic_N_Vector_Ops ops = {};
  ops.nvclone = clone;
  ops.nvdestroy = destroy;
  ops.nvlinearsum = linear_sum;
  ops.nvconst = fill;
  ops.nvscale = scale;
  ops.nvdotprod = dot;
  ops.nvwrmsnorm = wrms_norm;
  return new_handle<N_Vector, Content>(function, context, ops);
}

}  // namespace

N_Vector new_stack(const char* function, int count, N_Vector pattern) {
  if (!given(function, pattern)) return nullptr;
  if (count < 1)
    return refuse(nullptr, {function, pattern}, "The number of vectors must be at least 1.");
  Vector stack(new_empty_stack(function, pattern->sunctx));
  if (stack == nullptr) return nullptr;
  content(stack.get()) = {N_VCloneVectorArray(count, pattern), count, SUNTRUE};
  return content(stack.get()).members != nullptr ? stack.release() : nullptr;
}

N_Vector new_stack_view(const char* function, int count, SUNContext context) {
  Vector stack(new_empty_stack(function, context));
  if (stack == nullptr) return nullptr;
  content(stack.get()) = {allocate<N_Vector>(count), count, SUNFALSE};
  return content(stack.get()).members != nullptr ? stack.release() : nullptr;
}

std::span<N_Vector> members_of(N_Vector v) {
  // Each library has its own copy of the functions, so their addresses tell nothing. But every
  // other vector that an integrator accepts has N_VAbs.
  if (v->ops->nvabs != nullptr || v->ops->nvgetvectorid != nullptr) return {};
  return {content(v).members, static_cast<size_t>(content(v).count)};
}

}  // namespace gnomon
