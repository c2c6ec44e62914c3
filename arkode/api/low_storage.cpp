// arkode_lsrkstep.h
#include "arkode/low_storage.hpp"

#include "arkode/api/create.hpp"

using namespace gnomon;
using namespace gnomon::arkode;

namespace {

void* create_low_storage(const char* function, ARKODE_LSRKMethodType method, ARKRhsFn f, double t0,
                         N_Vector y0, SUNContext context) {
  return create(function, kLsrkStep, {f, nullptr}, t0, y0, context,
                [&](Driver& ark) { return new LowStorage(ark.frame, ark.solver, method); });
}

int restart_low_storage(const Call& call, LowStorage& formula, ARKODE_LSRKMethodType first,
                        ARKRhsFn f, double t0, N_Vector y0) {
  if (const int flag = reinitialize(call, f, nullptr, t0, y0)) return flag;
  if (formula.is_super() != (first == ARKODE_LSRK_RKC_2)) formula.set_method(first);
  return ARK_SUCCESS;
}

int set_low_storage_method(const Call& call, LowStorage& formula, bool is_super, long method) {
  if (method < ARKODE_LSRK_RKC_2 || method > ARKODE_LSRK_SSP_10_4 ||
      (method <= ARKODE_LSRK_RKL_2) != is_super)
    return call.refuse(ARK_ILL_INPUT,
                       is_super ? "The method must be ARKODE_LSRK_RKC_2 or ARKODE_LSRK_RKL_2."
                                : "The method must be one of ARKODE_LSRK_SSP_*.");
  formula.set_method(static_cast<ARKODE_LSRKMethodType>(method));
  return ARK_SUCCESS;
}

int set_named_method(const Call& call, LowStorage& formula, bool is_super, const char* name) {
  const long method = call.find_name("the method", name, [](size_t i) {
    return i < std::size(LowStorage::kNames) ? LowStorage::kNames[i] : nullptr;
  });
  return method >= 0 ? set_low_storage_method(call, formula, is_super, method) : ARK_ILL_INPUT;
}

template <class T>
int set_low_storage_option(const Call& call, LowStorage& formula, T SuperStepOptions::*option,
                           T value, bool in_range) {
  if constexpr (std::is_floating_point_v<T>) {
    if (std::isnan(value)) return call.refuse(ARK_ILL_INPUT, "The value is NaN.");
  }
  formula.options.*option = in_range ? value : SuperStepOptions{}.*option;
  formula.forget_eigenvalue();
  formula.reconsider();
  return ARK_SUCCESS;
}

int set_function(const Call& call, LowStorage& formula, ARKDomEigFn function) {
  return set_low_storage_option(call, formula, &SuperStepOptions::eigenvalue, function, true);
}

int set_estimator(const Call& call, LowStorage& formula, SUNDomEigEstimator estimator) {
  if (estimator != nullptr && (estimator->ops == nullptr || estimator->ops->estimate == nullptr ||
                               call.ark.state()->ops->nvdotprod == nullptr))
    return call.refuse(ARK_ILL_INPUT,
                       "The estimator must implement `estimate`, and the vector N_VDotProd.");
  return formula.use_estimator(estimator)
             ? ARK_SUCCESS
             : call.refuse(ARK_DEE_FAIL, "The estimator has refused the product function.");
}

int set_stages(const Call& call, LowStorage& formula, int count) {
  const char* objection = formula.is_super()
                              ? "Super-time-stepping chooses its own number of stages."
                              : formula.set_stages(count);
  return objection == nullptr ? ARK_SUCCESS : call.refuse(ARK_ILL_INPUT, objection);
}

template <class T>
int get_low_storage_count(const Call& call, LowStorage& formula, T* destination,
                          T SuperStepCounts::*count) {
  return call.answer(destination, formula.counts.*count);
}

}  // namespace

void* LSRKStepCreateSTS(ARKRhsFn rhs, sunrealtype t0, N_Vector y0, SUNContext sunctx) {
  return create_low_storage(__func__, ARKODE_LSRK_RKC_2, rhs, t0, y0, sunctx);
}

void* LSRKStepCreateSSP(ARKRhsFn rhs, sunrealtype t0, N_Vector y0, SUNContext sunctx) {
  return create_low_storage(__func__, ARKODE_LSRK_SSP_S_2, rhs, t0, y0, sunctx);
}

int LSRKStepReInitSTS(void* arkode_mem, ARKRhsFn rhs, sunrealtype t0, N_Vector y0) {
  return run_on<LowStorage>(__func__, arkode_mem, restart_low_storage, ARKODE_LSRK_RKC_2, rhs, t0,
                            y0);
}

int LSRKStepReInitSSP(void* arkode_mem, ARKRhsFn rhs, sunrealtype t0, N_Vector y0) {
  return run_on<LowStorage>(__func__, arkode_mem, restart_low_storage, ARKODE_LSRK_SSP_S_2, rhs, t0,
                            y0);
}

int LSRKStepSetSTSMethod(void* arkode_mem, ARKODE_LSRKMethodType method) {
  return run_on<LowStorage>(__func__, arkode_mem, set_low_storage_method, true, long{method});
}

int LSRKStepSetSSPMethod(void* arkode_mem, ARKODE_LSRKMethodType method) {
  return run_on<LowStorage>(__func__, arkode_mem, set_low_storage_method, false, long{method});
}

int LSRKStepSetSTSMethodByName(void* arkode_mem, const char* emethod) {
  return run_on<LowStorage>(__func__, arkode_mem, set_named_method, true, emethod);
}

int LSRKStepSetSSPMethodByName(void* arkode_mem, const char* emethod) {
  return run_on<LowStorage>(__func__, arkode_mem, set_named_method, false, emethod);
}

int LSRKStepSetDomEigFn(void* arkode_mem, ARKDomEigFn dom_eig) {
  return run_on<LowStorage>(__func__, arkode_mem, set_function, dom_eig);
}

int LSRKStepSetDomEigEstimator(void* arkode_mem, SUNDomEigEstimator DEE) {
  return run_on<LowStorage>(__func__, arkode_mem, set_estimator, DEE);
}

int LSRKStepSetDomEigFrequency(void* arkode_mem, long nsteps) {
  return run_on<LowStorage>(__func__, arkode_mem, set_low_storage_option<long>,
                            &SuperStepOptions::interval, nsteps, nsteps >= 0);
}

int LSRKStepSetMaxNumStages(void* arkode_mem, int stage_max_limit) {
  return run_on<LowStorage>(__func__, arkode_mem, set_low_storage_option<int>,
                            &SuperStepOptions::max_stages, std::min(stage_max_limit, 1000000),
                            stage_max_limit >= 2);
}

int LSRKStepSetDomEigSafetyFactor(void* arkode_mem, sunrealtype dom_eig_safety) {
  return run_on<LowStorage>(__func__, arkode_mem, set_low_storage_option<double>,
                            &SuperStepOptions::safety, dom_eig_safety,
                            dom_eig_safety >= 1 && std::isfinite(dom_eig_safety));
}

int LSRKStepSetNumDomEigEstInitPreprocessIters(void* arkode_mem, int num_iters) {
  return run_on<LowStorage>(__func__, arkode_mem, set_low_storage_option<int>,
                            &SuperStepOptions::first_warm_ups, num_iters, num_iters >= 0);
}

int LSRKStepSetNumDomEigEstPreprocessIters(void* arkode_mem, int num_iters) {
  return run_on<LowStorage>(__func__, arkode_mem, set_low_storage_option<int>,
                            &SuperStepOptions::warm_ups, num_iters, num_iters >= 0);
}

int LSRKStepSetNumSSPStages(void* arkode_mem, int num_of_stages) {
  return run_on<LowStorage>(__func__, arkode_mem, set_stages, num_of_stages);
}

int LSRKStepGetNumDomEigUpdates(void* arkode_mem, long* dom_eig_num_evals) {
  return run_on<LowStorage>(__func__, arkode_mem, get_low_storage_count<long>, dom_eig_num_evals,
                            &SuperStepCounts::updates);
}

int LSRKStepGetMaxNumStages(void* arkode_mem, int* stage_max) {
  return run_on<LowStorage>(__func__, arkode_mem, get_low_storage_count<int>, stage_max,
                            &SuperStepCounts::most_stages);
}

int LSRKStepGetNumDomEigEstRhsEvals(void* arkode_mem, long* nfeDQ) {
  return run_on<LowStorage>(__func__, arkode_mem, get_low_storage_count<long>, nfeDQ,
                            &SuperStepCounts::products);
}

int LSRKStepGetNumDomEigEstIters(void* arkode_mem, long* num_iters) {
  return run_on<LowStorage>(__func__, arkode_mem, get_low_storage_count<long>, num_iters,
                            &SuperStepCounts::iterations);
}
