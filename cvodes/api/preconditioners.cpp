// cvode_bandpre.h and cvode_bbdpre.h.
#include <cvode/cvode_bandpre.h>
#include <cvode/cvode_bbdpre.h>

#include "cvodes/api/call.hpp"

using gnomon::BandPreconditioner;
using gnomon::LinearSystem;
using gnomon::cvodes::Call;
using gnomon::cvodes::with_linear_system;

namespace {

int install(const Call& call, LinearSystem& system, sunindextype n,
            BandPreconditioner::Bandwidths kept, CVLocalFn local = nullptr,
            CVCommFn exchange = nullptr) {
  gnomon::Message objection;
  if (system.find_objection_to_band(objection, n))
    return call.reporter().send(CVLS_ILL_INPUT, call.function, objection);
  auto preconditioner = BandPreconditioner::create(call.cv.point(), n, kept, local, exchange);
  if (preconditioner == nullptr) return call.refuse(CVLS_MEM_FAIL, gnomon::kOutOfMemory);
  system.use_preconditioner(std::move(preconditioner));
  return system.connect() == 0
             ? CVLS_SUCCESS
             : call.refuse(CVLS_SUNLS_FAIL, "Error in calling SUNLinSolSetPreconditioner");
}

// Runs action(call, preconditioner) if one of that kind is installed.
template <class Action>
int with_preconditioner(const char* function, void* memory, bool block_diagonal, Action action) {
  return with_linear_system(function, memory, [&](const Call& call, const LinearSystem& system) {
    BandPreconditioner* preconditioner = system.band_preconditioner();
    if (preconditioner != nullptr && preconditioner->is_block_diagonal() == block_diagonal)
      return action(call, *preconditioner);
    return call.refuse(CVLS_PMEM_NULL,
                       block_diagonal
                           ? "BBD preconditioner memory is NULL. CVBBDPrecInit must be called."
                           : "Band preconditioner memory is NULL. CVBandPrecInit must be called.");
  });
}

int get_workspace(const char* function, void* memory, bool block_diagonal, long* reals,
                  long* integers) {
  return with_preconditioner(function, memory, block_diagonal,
                             [&](const Call& call, const BandPreconditioner& preconditioner) {
                               const gnomon::Workspace space = preconditioner.workspace();
                               return call.give(CVLS_ILL_INPUT, reals, space.reals, integers,
                                                space.integers);
                             });
}

int get_evaluations(const char* function, void* memory, bool block_diagonal, long* count) {
  return with_preconditioner(function, memory, block_diagonal,
                             [&](const Call& call, const BandPreconditioner& preconditioner) {
                               return call.give(CVLS_ILL_INPUT, count, preconditioner.evaluations);
                             });
}

}  // namespace

int CVBandPrecInit(void* cvode_mem, sunindextype N, sunindextype mu, sunindextype ml) {
  return with_linear_system(__func__, cvode_mem, [&](const Call& call, LinearSystem& system) {
    return install(call, system, N, {mu, ml});
  });
}

int CVBandPrecGetWorkSpace(void* cvode_mem, long* lenrwLS, long* leniwLS) {
  return get_workspace(__func__, cvode_mem, false, lenrwLS, leniwLS);
}

int CVBandPrecGetNumRhsEvals(void* cvode_mem, long* nfevalsBP) {
  return get_evaluations(__func__, cvode_mem, false, nfevalsBP);
}

int CVBBDPrecInit(void* cvode_mem, sunindextype Nlocal, sunindextype mudq, sunindextype mldq,
                  sunindextype mukeep, sunindextype mlkeep, sunrealtype dqrely, CVLocalFn gloc,
                  CVCommFn cfn) {
  return with_linear_system(__func__, cvode_mem, [&](const Call& call, LinearSystem& system) {
    if (gloc == nullptr) return call.refuse(CVLS_ILL_INPUT, "gloc = NULL illegal.");
    if (const int flag = install(call, system, Nlocal, {mukeep, mlkeep}, gloc, cfn)) return flag;
    system.band_preconditioner()->set_differences({mudq, mldq}, dqrely);
    return CVLS_SUCCESS;
  });
}

int CVBBDPrecReInit(void* cvode_mem, sunindextype mudq, sunindextype mldq, sunrealtype dqrely) {
  return with_preconditioner(__func__, cvode_mem, true,
                             [&](const Call& /*call*/, BandPreconditioner& preconditioner) {
                               preconditioner.set_differences({mudq, mldq}, dqrely);
                               return CVLS_SUCCESS;
                             });
}

int CVBBDPrecGetWorkSpace(void* cvode_mem, long* lenrwBBDP, long* leniwBBDP) {
  return get_workspace(__func__, cvode_mem, true, lenrwBBDP, leniwBBDP);
}

int CVBBDPrecGetNumGfnEvals(void* cvode_mem, long* ngevalsBBDP) {
  return get_evaluations(__func__, cvode_mem, true, ngevalsBBDP);
}
