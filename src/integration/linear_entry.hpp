// The calls that configure a linear system and its band preconditioners, for any family. They
// return the family's linear solver flags.
#pragma once

#include "integration/entry.hpp"
#include "integration/linear_system.hpp"

namespace gnomon::linear_entry {

using Callbacks = LinearCallbacks;

int connect(const Entry& entry, LinearSystem& system);
int set_jacobian(const Entry& entry, LinearSystem& system, decltype(Callbacks::jacobian) jacobian);
int set_preconditioner(const Entry& entry, LinearSystem& system,
                       decltype(Callbacks::preconditioner_set_up) set_up,
                       decltype(Callbacks::preconditioner) solve);
int set_product(const Entry& entry, LinearSystem& system,
                decltype(Callbacks::product_set_up) set_up, decltype(Callbacks::product) product);
int set_product_rhs(const Entry& entry, LinearSystem& system, RhsFunction rhs);
int set_tolerance_share(const Entry& entry, LinearSystem& system, double share);
int set_norm_factor(const Entry& entry, LinearSystem& system, double factor);
int get_count(const Entry& entry, LinearSystem& system, long* destination,
              long LinearCounts::*count);
int get_workspace(const Entry& entry, LinearSystem& system, long* reals, long* integers);
int get_jacobian(const Entry& entry, LinearSystem& system, SUNMatrix* jacobian);
int get_jacobian_time(const Entry& entry, LinearSystem& system, double* t);
int get_jacobian_step(const Entry& entry, LinearSystem& system, long* step);
int get_last_flag(const Entry& entry, LinearSystem& system, long* flag);

template <class Function>
int set_whole_matrix(const Entry& entry, LinearSystem& system, Function Callbacks::*slot,
                     Function function) {
  if (function != nullptr && !system.has_matrix()) {
    return entry.refuse(linear_flag::kIllegalInput,
                        "Linear system setup routine cannot be supplied for NULL SUNMatrix");
  }
  system.callbacks.*slot = function;
  system.reconsider();
  return 0;
}

using Bandwidths = BandPreconditioner::Bandwidths;
enum class Band { kWhole, kBlockDiagonal };

int install_band(const Entry& entry, LinearSystem& system, sunindextype n, Bandwidths kept);
int install_block_diagonal(const Entry& entry, LinearSystem& system, sunindextype n,
                           Bandwidths assumed, Bandwidths kept, double increment,
                           BandPreconditioner::LocalFunction local,
                           BandPreconditioner::ExchangeFunction exchange);
int set_block_differences(const Entry& entry, LinearSystem& system, Bandwidths assumed,
                          double increment);
int get_band_workspace(const Entry& entry, LinearSystem& system, Band kind, long* reals,
                       long* integers);
int get_band_evaluations(const Entry& entry, LinearSystem& system, Band kind, long* count);

}  // namespace gnomon::linear_entry
