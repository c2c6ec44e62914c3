// cvode_diag.h.
#include <cvodes/cvodes_diag.h>

#include "cvodes/api/call.hpp"

using gnomon::cvodes::Call;
using gnomon::cvodes::DiagonalMatrix;
using gnomon::multistep::with_linear_memory;

namespace {

template <class Action>
int with_diagonal(const char* function, void* memory, Action action) {
  return with_linear_memory<Call>(function, memory, [&](const Call& call) {
    const DiagonalMatrix* matrix = call.cv.diagonal_matrix();
    return matrix != nullptr
               ? action(call, *matrix)
               : call.refuse(CVDIAG_LMEM_NULL, "CVDIAG memory is NULL. Call CVDiag first.");
  });
}

}  // namespace

int CVDiag(void* cvode_mem) {
  return with_linear_memory<Call>(__func__, cvode_mem, [](const Call& call) {
    if (const int flag = call.need_init(CVDIAG_ILL_INPUT)) return flag;
    const _generic_N_Vector_Ops& ops = *call.cv.history().state()->ops;
    if (ops.nvcompare == nullptr || ops.nvinvtest == nullptr) {
      return call.refuse(CVDIAG_ILL_INPUT,
                         "A required vector operation is not implemented. CVDiag needs "
                         "N_VCompare and N_VInvTest.");
    }
    auto matrix = DiagonalMatrix::create(call.cv.point(), call.cv.corrector);
    if (matrix == nullptr) return call.refuse(CVDIAG_MEM_FAIL, gnomon::kOutOfMemory);
    call.cv.use_diagonal(std::move(matrix));
    return CVDIAG_SUCCESS;
  });
}

int CVDiagGetWorkSpace(void* cvode_mem, long* lenrwLS, long* leniwLS) {
  return with_diagonal(__func__, cvode_mem, [&](const Call& call, const DiagonalMatrix& matrix) {
    const gnomon::Workspace space = matrix.workspace();
    return call.give(CVDIAG_ILL_INPUT, lenrwLS, space.reals, leniwLS, space.integers);
  });
}

int CVDiagGetNumRhsEvals(void* cvode_mem, long* nfevalsLS) {
  return with_diagonal(__func__, cvode_mem, [&](const Call& call, const DiagonalMatrix& matrix) {
    return call.give(CVDIAG_ILL_INPUT, nfevalsLS, matrix.rhs_evaluations);
  });
}

int CVDiagGetLastFlag(void* cvode_mem, long* flag) {
  return with_diagonal(__func__, cvode_mem, [&](const Call& call, const DiagonalMatrix& matrix) {
    return call.give(CVDIAG_ILL_INPUT, flag, matrix.last_flag);
  });
}

char* CVDiagGetReturnFlagName(long flag) {
  return gnomon::name_of_flag(
      flag, {GNOMON_FLAG_NAME(CVDIAG_SUCCESS), GNOMON_FLAG_NAME(CVDIAG_MEM_NULL),
             GNOMON_FLAG_NAME(CVDIAG_LMEM_NULL), GNOMON_FLAG_NAME(CVDIAG_ILL_INPUT),
             GNOMON_FLAG_NAME(CVDIAG_MEM_FAIL), GNOMON_FLAG_NAME(CVDIAG_INV_FAIL),
             GNOMON_FLAG_NAME(CVDIAG_RHSFUNC_UNRECVR), GNOMON_FLAG_NAME(CVDIAG_RHSFUNC_RECVR),
             GNOMON_FLAG_NAME(CVDIAG_NO_ADJ)});
}
