#include "integration/linear_system.hpp"

#include <sunmatrix/sunmatrix_sparse.h>

#include "core/sparse_pattern.hpp"
#include "integration/difference_jacobian.hpp"
#include "integration/matrix_kinds.hpp"
#include "spread/spread.hpp"

namespace gnomon {
namespace {

const char* objection_to_types(SUNLinearSolver solver, SUNMatrix matrix, N_Vector pattern) {
  if (solver == nullptr) return "LS must be non-NULL";
  if (solver->ops->gettype == nullptr || solver->ops->solve == nullptr)
    return "LS object is missing a required operation";
  const SUNLinearSolver_Type type = SUNLinSolGetType(solver);
  if (type == SUNLINEARSOLVER_MATRIX_EMBEDDED) {
    return matrix != nullptr ? "Incompatible inputs: matrix-embedded LS requires NULL matrix"
                             : nullptr;
  }
  if (type == SUNLINEARSOLVER_DIRECT)
    return matrix == nullptr ? "Incompatible inputs: direct LS requires non-NULL matrix" : nullptr;
  if (pattern->ops->nvgetlength == nullptr)
    return "A required vector operation is not implemented. An iterative solver needs "
           "N_VGetLength.";
  if (type == SUNLINEARSOLVER_ITERATIVE) {
    return solver->ops->setatimes == nullptr
               ? "Incompatible inputs: iterative LS must support ATimes routine"
               : nullptr;
  }
  return matrix == nullptr ? "Incompatible inputs: matrix-iterative LS requires non-NULL matrix"
                           : nullptr;
}

// The rows and columns of one of the library's matrices; -1 for others.
std::array<sunindextype, 2> shape_of(SUNMatrix matrix) {
  const auto get_id = matrix->ops->getid;
  if (get_id == SUNMatGetID_Dense) return {SM_ROWS_D(matrix), SM_COLUMNS_D(matrix)};
  if (get_id == SUNMatGetID_Band) return {SM_ROWS_B(matrix), SM_COLUMNS_B(matrix)};
  if (get_id == SUNMatGetID_Sparse) return {SM_ROWS_S(matrix), SM_COLUMNS_S(matrix)};
  return {-1, -1};
}

// A solver of the user's may keep anything in a matrix, so its size matters only where the library
// fills it.
bool has_full_size(SUNMatrix matrix, N_Vector pattern) {
  const long n = length_if_known(pattern);
  const auto [rows, columns] = shape_of(matrix);
  return n < 0 || rows < 0 || (rows == n && columns == n);
}

// Whether it is one array, of which no device has a copy.
bool is_host_array(N_Vector v) {
  const N_Vector_ID id = N_VGetVectorID(v);
  return (id == SUNDIALS_NVEC_SERIAL || id == SUNDIALS_NVEC_CUSTOM) &&
         v->ops->nvgetdevicearraypointer == nullptr && length_if_known(v) > 0 &&
         std::ssize(host_elements(v)) == length_if_known(v);
}

}  // namespace

bool can_weigh_pivots(SUNMatrix matrix, N_Vector weights) {
  const sunindextype n = length_if_known(weights);
  return matrix != nullptr && n > 0 && shape_of(matrix) == std::array{n, n} &&
         weights->ops->nvgetdevicearraypointer == nullptr &&
         std::ssize(host_elements(weights)) == n;
}

bool LinearSystem::find_objection(Message& message, SUNLinearSolver solver, SUNMatrix matrix,
                                  N_Vector pattern) {
  if (const char* objection = objection_to_types(solver, matrix, pattern)) {
    message.add("%s", objection);
    return true;
  }
  return SUNLinSolGetID(solver) != SUNLINEARSOLVER_CUSTOM &&
         find_objection_to_size(message, matrix, pattern);
}

bool LinearSystem::find_objection_to_size(Message& message, SUNMatrix matrix, N_Vector pattern) {
  if (matrix == nullptr || has_full_size(matrix, pattern)) return false;
  message.add("The matrix is %ld x %ld, but the problem has %ld unknowns.",
              static_cast<long>(shape_of(matrix)[0]), static_cast<long>(shape_of(matrix)[1]),
              static_cast<long>(length_if_known(pattern)));
  return true;
}

LinearSystem::LinearSystem(const NewtonPoint& point, SUNLinearSolver solver, SUNMatrix matrix,
                           SolverShortcuts shortcuts, FamilyFlags flags)
    : NewtonMatrix(point),
      solver_(solver),
      matrix_(matrix),
      type_(SUNLinSolGetType(solver)),
      offered_(shortcuts),
      flags_(flags) {
  if (is_iterative()) set_norm_factor(0);
}

int LinearSystem::connect() {
  ready_ = false;
  const bool sets_up = band_ != nullptr || callbacks.preconditioner_set_up != nullptr;
  const bool solves = band_ != nullptr || callbacks.preconditioner != nullptr;
  needs_set_ups_ = type_ != SUNLINEARSOLVER_MATRIX_EMBEDDED && (matrix_ != nullptr || sets_up);
  const bool connected =
      SUNLinSolSetATimes(solver_, this, multiply) == SUNLS_SUCCESS &&
      SUNLinSolSetPreconditioner(solver_, this, sets_up ? set_up_preconditioner : nullptr,
                                 solves ? precondition : nullptr) == SUNLS_SUCCESS;
  return connected ? 0 : flags_.solver_failure;
}

void LinearSystem::use_preconditioner(std::unique_ptr<BandPreconditioner> preconditioner) {
  callbacks.preconditioner_set_up = nullptr;
  callbacks.preconditioner = nullptr;
  band_ = std::move(preconditioner);
}

bool LinearSystem::find_objection_to_band(Message& message, sunindextype n) const {
  const auto length = std::ssize(host_elements(point_.weights));
  if (solver_->ops->setpreconditioner == nullptr) {
    message.add("SUNLinearSolver object does not support user-supplied preconditioning");
  } else if (point_.weights->ops->nvgetarraypointer == nullptr) {
    message.add(
        "A required vector operation is not implemented. The preconditioner needs "
        "N_VGetArrayPointer.");
  } else if (length > 0 ? n != length
                        : n < (N_VGetCommunicator(point_.weights) == nullptr ? 1 : 0)) {
    message.add("The size is %ld, but the vector has %td elements in this process.",
                static_cast<long>(n), length);
  } else {
    return false;
  }
  return true;
}

int LinearSystem::set_pattern(SUNMatrix pattern, Message& message) {
  SparseDifferences fresh;
  if (pattern != nullptr) {
    if (!is_sparse(pattern) || !has_valid_pattern("GnSetJacobianPattern", pattern)) {
      message.add("The pattern is not a valid sparse matrix.");
      return flag::kIllegalInput;
    }
    if (find_objection_to_size(message, pattern, point_.weights)) return flag::kIllegalInput;
    const _SUNMatrixContent_Sparse& given = *SM_CONTENT_S(pattern);
    IndexLists lines;
    IndexLists columns;
    const bool by_rows = given.sparsetype == CSR_MAT;
    if (!lines.assign(given.NP, given.indexptrs, given.indexvals) ||
        (by_rows && !columns.assign_transpose(lines, given.NP)) ||
        !fresh.set_pattern(by_rows ? columns : lines)) {
      message.add("%s", kOutOfMemory);
      return flag::kMemoryFailure;
    }
  }
  sparse_ = std::move(fresh);
  reconsider();
  return 0;
}

double norm_factor_for(double option, N_Vector scratch) {
  if (option > 0) return option;
  if (option == 0 || scratch->ops->nvdotprod == nullptr)
    return std::sqrt(static_cast<double>(std::max<sunindextype>(length_if_known(scratch), 1)));
  N_VConst(1, scratch);
  return std::sqrt(N_VDotProd(scratch, scratch));
}

void LinearSystem::restart() {
  counts = {};
  rounding_ = {};
  products_ = Products::kTrusted;
  ready_ = false;
}

void LinearSystem::forget_jacobian() {
  has_jacobian_ = false;
  pause_ = 0;
  // KLU keeps the pivots of its first factorisation.
  if (SUNLinSolGetID(solver_) == SUNLINEARSOLVER_KLU) SUNLinSolInitialize(solver_);
}

int LinearSystem::initialize() {
  has_jacobian_ = false;
  inverse_ = nullptr;
  last_flag = pause_ = 0;
  N_Vector pattern = point_.weights;
  if (matrix_ != nullptr && !is_formed_by_user()) {
    if (callbacks.jacobian == nullptr &&
        (!(is_dense(matrix_) || is_band(matrix_) ||
           (is_sparse(matrix_) && std::ssize(host_elements(pattern)) == SM_ROWS_S(matrix_))) ||
         pattern->ops->nvgetarraypointer == nullptr || !has_full_size(matrix_, pattern))) {
      return note(
          -1, linear_flag::kIllegalInput,
          "No Jacobian constructor available for SUNMatrix type. Difference quotients need "
          "a dense, band or sparse matrix of the problem's size and a vector that is one array; "
          "otherwise set a Jacobian function.");
    }
    if (jacobian_ == nullptr && !point_.is_dae) jacobian_.reset(SUNMatClone(matrix_));
    if (jacobian_ == nullptr && !point_.is_dae)
      return note(-1, linear_flag::kMemoryFailure,
                  "The matrix could not be cloned to keep the Jacobian in.");
  }
  if (const int flag = SUNLinSolInitialize(solver_)) {
    return note(-1, flag,
                flag == SUNLS_PSOLVE_NULL
                    ? "The linear solver was made with preconditioning, but there is no "
                      "preconditioner. Set one, or use SUN_PREC_NONE."
                    : "The linear solver refused its configuration.");
  }
  shortcuts_ = spread::is_plain(pattern) ? offered_ : SolverShortcuts{};
  if (is_host_array(pattern) && matrix_ != nullptr && has_full_size(matrix_, pattern)) {
    shortcuts_.solve_in_place = offered_.solve_in_place;
    shortcuts_.factor_aside = offered_.factor_aside;
  }
  const bool weighs_pivots = offered_.set_up != nullptr && can_weigh_pivots(matrix_, pattern);
  shortcuts_.set_up = weighs_pivots ? offered_.set_up : nullptr;
  if (!weighs_pivots) shortcuts_.factor_aside = nullptr;
  if (weighs_pivots && !pivot_weights_.allocate(length_if_known(pattern)))
    return note(-1, linear_flag::kMemoryFailure, kOutOfMemory);
  const bool iterates = spread::is_stock(pattern) && !point_.is_dae && point_.mass == nullptr &&
                        point_.own_residual_weights == nullptr;
  shortcuts_.iterate_in_place = iterates ? offered_.iterate_in_place : nullptr;
  ready_ = true;
  return 0;
}

void LinearSystem::explain(Message& message) const {
  NewtonMatrix::explain(message);
  if (trouble_ == nullptr) return;
  if (last_flag == SUNLS_LUFACT_FAIL && SUNLinSolLastFlag(solver_) > 0) {
    message.add(" The pivot for y[%ld] is zero.",
                static_cast<long>(SUNLinSolLastFlag(solver_) - 1));
  }
  message.add(" (Linear solver flag %ld.)", last_flag);
}

Workspace solver_workspace(SUNLinearSolver solver, SUNMatrix matrix) {
  Workspace total;
  Workspace part;
  if (matrix != nullptr && SUNMatSpace(matrix, &part.reals, &part.integers) == 0) total = part;
  if (SUNLinSolSpace(solver, &part.reals, &part.integers) == 0) {
    total.reals += part.reals;
    total.integers += part.integers;
  }
  return total;
}

// With the vectors that the integrator lends to a solve, and the counts and settings here.
Workspace LinearSystem::workspace() const {
  constexpr long kIntegers = 30;
  Workspace total = solver_workspace(solver_, jacobian_.get());
  total.add_vectors(std::ssize(point_.scratch) + 1, point_.weights);
  total.integers += kIntegers;
  return total;
}

void LinearSystem::print_statistics(StatisticsWriter& writer, long nonlinear_iterations) const {
  writer.count("Jac fn evals", counts.jacobians);
  writer.count(!point_.is_dae      ? "LS RHS fn evals"
               : writer.is_table() ? "LS residual fn evals"
                                   : "LS residual evals",
               counts.rhs_evaluations);
  writer.count("Prec setup evals", counts.preconditioner_set_ups);
  writer.count("Prec solves", counts.preconditioner_solves);
  writer.count("LS iters", counts.iterations);
  writer.count("LS fails", counts.failures);
  writer.count("Jac-times setups", counts.product_set_ups);
  writer.count("Jac-times evals", counts.products);
  writer.ratio("LS iters per NLS iter", counts.iterations, nonlinear_iterations);
  writer.ratio("Jac evals per NLS iter", counts.jacobians, nonlinear_iterations);
  writer.ratio("Prec evals per NLS iter", counts.preconditioner_set_ups, nonlinear_iterations);
}

}  // namespace gnomon
