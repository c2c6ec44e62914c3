#include "integration/linear_entry.hpp"

#include <cstring>

namespace gnomon::linear_entry {
namespace {

using linear_flag::kIllegalInput;

int install(const Entry& entry, LinearSystem& system, sunindextype n, Bandwidths kept,
            BandPreconditioner::LocalFunction local,
            BandPreconditioner::ExchangeFunction exchange) {
  Message objection;
  if (system.find_objection_to_band(objection, n))
    return entry.reporter.send(kIllegalInput, entry.function, objection);
  auto preconditioner = BandPreconditioner::create(system.point(), n, kept, local, exchange);
  if (preconditioner == nullptr) return entry.refuse(linear_flag::kMemoryFailure, kOutOfMemory);
  system.use_preconditioner(std::move(preconditioner));
  return connect(entry, system);
}

int need_band(const Entry& entry, const LinearSystem& system, Band kind) {
  const BandPreconditioner* preconditioner = system.band_preconditioner();
  const bool blocks = kind == Band::kBlockDiagonal;
  if (preconditioner != nullptr && preconditioner->is_block_diagonal() == blocks) return 0;
  const char* name = blocks ? "BBD" : "Band";
  const auto family =
      static_cast<int>(std::strcspn(entry.function, "B"));  // the prefix of its calls
  return entry.reporter.report(linear_flag::kNoPreconditioner, entry.function,
                               "%s preconditioner memory is NULL. %.*s%sPrecInit must be called.",
                               name, family, entry.function, name);
}

}  // namespace

int connect(const Entry& entry, LinearSystem& system) {
  const int flag = system.connect();
  if (flag == 0) return 0;
  return entry.refuse(flag, "Error in calling SUNLinSolSetATimes or SUNLinSolSetPreconditioner");
}

int set_jacobian(const Entry& entry, LinearSystem& system, decltype(Callbacks::jacobian) jacobian) {
  if (jacobian != nullptr && !system.has_matrix())
    return entry.refuse(kIllegalInput, "Jacobian routine cannot be supplied for NULL SUNMatrix");
  system.callbacks.jacobian = jacobian;
  system.callbacks.whole_matrix = nullptr;
  system.callbacks.whole_matrix_with_mass = nullptr;
  system.reconsider();
  return 0;
}

int set_preconditioner(const Entry& entry, LinearSystem& system,
                       decltype(Callbacks::preconditioner_set_up) set_up,
                       decltype(Callbacks::preconditioner) solve) {
  if (system.solver()->ops->setpreconditioner == nullptr) {
    return entry.refuse(kIllegalInput,
                        "SUNLinearSolver object does not support user-supplied preconditioning");
  }
  system.use_preconditioner(nullptr);
  system.callbacks.preconditioner_set_up = set_up;
  system.callbacks.preconditioner = solve;
  return connect(entry, system);
}

int set_product(const Entry& entry, LinearSystem& system,
                decltype(Callbacks::product_set_up) set_up, decltype(Callbacks::product) product) {
  if (system.solver()->ops->setatimes == nullptr) {
    return entry.refuse(kIllegalInput,
                        "SUNLinearSolver object does not support user-supplied ATimes routine");
  }
  system.callbacks.product_set_up = product != nullptr ? set_up : nullptr;
  system.callbacks.product = product;
  system.callbacks.product_rhs = nullptr;
  return 0;
}

int set_product_rhs(const Entry& entry, LinearSystem& system, RhsFunction rhs) {
  if (system.callbacks.product != nullptr) {
    return entry.refuse(kIllegalInput,
                        "Internal finite-difference Jacobian-vector product is disabled.");
  }
  system.callbacks.product_rhs = rhs;
  return 0;
}

int set_tolerance_share(const Entry& entry, LinearSystem& system, double share) {
  if (!(share >= 0))
    return entry.refuse(kIllegalInput,
                        "eplifac < 0 illegal. It must be positive, or 0 for the default.");
  system.tolerance_share = share > 0 ? share : LinearSystem::kDefaultToleranceShare;
  return 0;
}

int set_norm_factor(const Entry& entry, LinearSystem& system, double factor) {
  if (const int flag = entry.need_number(factor, kIllegalInput)) return flag;
  system.set_norm_factor(factor);
  return 0;
}

int get_count(const Entry& entry, LinearSystem& system, long* destination,
              long LinearCounts::*count) {
  return entry.give(kIllegalInput, destination, system.counts.*count);
}

int get_workspace(const Entry& entry, LinearSystem& system, long* reals, long* integers) {
  const Workspace space = system.workspace();
  return entry.give(kIllegalInput, reals, space.reals, integers, space.integers);
}

int get_jacobian(const Entry& entry, LinearSystem& system, SUNMatrix* jacobian) {
  return entry.give(linear_flag::kIllegalInput, jacobian, system.saved_jacobian());
}

int get_jacobian_time(const Entry& entry, LinearSystem& system, double* t) {
  return entry.give(linear_flag::kIllegalInput, t, system.jacobian_time());
}

int get_jacobian_step(const Entry& entry, LinearSystem& system, long* step) {
  return entry.give(linear_flag::kIllegalInput, step, system.jacobian_step());
}

int get_last_flag(const Entry& entry, LinearSystem& system, long* flag) {
  return entry.give(kIllegalInput, flag, system.last_flag);
}

int install_band(const Entry& entry, LinearSystem& system, sunindextype n, Bandwidths kept) {
  return install(entry, system, n, kept, nullptr, nullptr);
}

namespace {

int check_increment(const Entry& entry, double increment) {
  return std::isnan(increment) ? entry.refuse(kIllegalInput, "The relative increment is NaN.") : 0;
}

}  // namespace

int install_block_diagonal(const Entry& entry, LinearSystem& system, sunindextype n,
                           Bandwidths assumed, Bandwidths kept, double increment,
                           BandPreconditioner::LocalFunction local,
                           BandPreconditioner::ExchangeFunction exchange) {
  if (local == nullptr) return entry.refuse(kIllegalInput, "gloc = NULL illegal.");
  if (const int flag = check_increment(entry, increment)) return flag;
  if (const int flag = install(entry, system, n, kept, local, exchange)) return flag;
  return set_block_differences(entry, system, assumed, increment);
}

int set_block_differences(const Entry& entry, LinearSystem& system, Bandwidths assumed,
                          double increment) {
  if (const int flag = need_band(entry, system, Band::kBlockDiagonal)) return flag;
  if (const int flag = check_increment(entry, increment)) return flag;
  system.band_preconditioner()->set_differences(assumed, increment);
  return 0;
}

int get_band_workspace(const Entry& entry, LinearSystem& system, Band kind, long* reals,
                       long* integers) {
  if (const int flag = need_band(entry, system, kind)) return flag;
  const Workspace space = system.band_preconditioner()->workspace();
  return entry.give(kIllegalInput, reals, space.reals, integers, space.integers);
}

int get_band_evaluations(const Entry& entry, LinearSystem& system, Band kind, long* count) {
  if (const int flag = need_band(entry, system, kind)) return flag;
  return entry.give(kIllegalInput, count, system.band_preconditioner()->evaluations);
}

}  // namespace gnomon::linear_entry
