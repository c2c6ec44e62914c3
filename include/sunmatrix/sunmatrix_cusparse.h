/** @file
 * A sparse matrix on a CUDA device: compressed rows, or equal blocks along the diagonal that share
 * one such pattern. Its work goes to the stream of its cuSPARSE handle, which must be the vectors'.
 * This header is for C++.
 */
#ifndef GNOMON_SUNMATRIX_CUSPARSE_H
#define GNOMON_SUNMATRIX_CUSPARSE_H

#include <cuda_runtime.h>
#include <cusparse.h>
#include <stdio.h>
#include <sundials/sundials_matrix.h>
#include <sundials/sundials_memory.h>

#include <sundials/sundials_cuda_policies.hpp>

extern "C" {

#define SUNMAT_CUSPARSE_CSR 0
#define SUNMAT_CUSPARSE_BCSR 1

/** A CSR matrix is one block. */
struct _SUNMatrix_Content_cuSparse {
  int M;
  int N;
  int NNZ;
  int nblocks;
  int blockrows;
  int blockcols;
  int blocknnz;
  int sparse_type;
  sunbooleantype own_matd;
  sunbooleantype fixed_pattern;
  sunbooleantype matvec_issetup;
  SUNMemory colind;
  SUNMemory rowptrs;
  SUNMemory data;
  SUNMemoryHelper mem_helper;
  cusparseMatDescr_t mat_descr;
  SUNMemory dBufferMem;
  size_t bufferSize;
  cusparseDnVecDescr_t vecX, vecY;
  cusparseSpMatDescr_t spmat_descr;
  cusparseHandle_t cusp_handle;
  SUNCudaExecPolicy* exec_policy; /**< NULL for the default. */
};
typedef struct _SUNMatrix_Content_cuSparse* SUNMatrix_Content_cuSparse;

/** An M x N matrix with room for NNZ entries, and none yet. NULL if there is no device. */
SUNDIALS_EXPORT SUNMatrix SUNMatrix_cuSparse_NewCSR(int M, int N, int NNZ, cusparseHandle_t cusp,
                                                    SUNContext sunctx);
/** The same over the caller's device arrays and descriptor, which must count from 0. */
SUNDIALS_EXPORT SUNMatrix SUNMatrix_cuSparse_MakeCSR(cusparseMatDescr_t mat_descr, int M, int N,
                                                     int NNZ, int* rowptrs, int* colind,
                                                     sunrealtype* data, cusparseHandle_t cusp,
                                                     SUNContext sunctx);
/** So many square blocks, each with `blocknnz` entries. */
SUNDIALS_EXPORT SUNMatrix SUNMatrix_cuSparse_NewBlockCSR(int nblocks, int blockrows, int blockcols,
                                                         int blocknnz, cusparseHandle_t cusp,
                                                         SUNContext sunctx);

/** SUNMAT_CUSPARSE_CSR or SUNMAT_CUSPARSE_BCSR. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_SparseType(SUNMatrix A);
/** The rows of the whole matrix. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_Rows(SUNMatrix A);
/** Its columns. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_Columns(SUNMatrix A);
/** Its room for entries. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_NNZ(SUNMatrix A);
/** The number of blocks. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_NumBlocks(SUNMatrix A);
/** The rows of one block. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_BlockRows(SUNMatrix A);
/** Its columns. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_BlockColumns(SUNMatrix A);
/** Its room for entries. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_BlockNNZ(SUNMatrix A);
/** On the device: where each row of a block starts, and where the last ends. */
SUNDIALS_EXPORT int* SUNMatrix_cuSparse_IndexPointers(SUNMatrix A);
/** On the device: the column of each entry of a block. */
SUNDIALS_EXPORT int* SUNMatrix_cuSparse_IndexValues(SUNMatrix A);
/** On the device: the values, block after block. */
SUNDIALS_EXPORT sunrealtype* SUNMatrix_cuSparse_Data(SUNMatrix A);
/** Where those of one block start; NULL if there is no such block. */
SUNDIALS_EXPORT sunrealtype* SUNMatrix_cuSparse_BlockData(SUNMatrix A, int blockidx);
/** The descriptor for calls of cuSPARSE and cuSOLVER. */
SUNDIALS_EXPORT cusparseMatDescr_t SUNMatrix_cuSparse_MatDescr(SUNMatrix A);

/** Whether SUNMatZero keeps the pattern (no). */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_SetFixedPattern(SUNMatrix A, sunbooleantype yesno);
/** Copies a policy, whose stream must be the handle's. NULL restores the default. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_SetKernelExecPolicy(SUNMatrix A,
                                                           SUNCudaExecPolicy* exec_policy);
/** Copies those of the three host arrays that are not NULL, and waits for that. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_CopyToDevice(SUNMatrix device, sunrealtype* h_data,
                                                    int* h_idxptrs, int* h_idxvals);
/** The same the other way. */
SUNDIALS_EXPORT int SUNMatrix_cuSparse_CopyFromDevice(SUNMatrix device, sunrealtype* h_data,
                                                      int* h_idxptrs, int* h_idxvals);

/** @name The operations of sundials_matrix.h
 * The pattern never grows: a sum needs equal patterns, and adding I a whole diagonal.
 * @{ */
SUNDIALS_EXPORT SUNMatrix_ID SUNMatGetID_cuSparse(SUNMatrix A);
SUNDIALS_EXPORT SUNMatrix SUNMatClone_cuSparse(SUNMatrix A);
SUNDIALS_EXPORT void SUNMatDestroy_cuSparse(SUNMatrix A);
SUNDIALS_EXPORT int SUNMatZero_cuSparse(SUNMatrix A);
SUNDIALS_EXPORT int SUNMatCopy_cuSparse(SUNMatrix A, SUNMatrix B);
SUNDIALS_EXPORT int SUNMatScaleAdd_cuSparse(sunrealtype c, SUNMatrix A, SUNMatrix B);
SUNDIALS_EXPORT int SUNMatScaleAddI_cuSparse(sunrealtype c, SUNMatrix A);
SUNDIALS_EXPORT int SUNMatMatvecSetup_cuSparse(SUNMatrix A);
SUNDIALS_EXPORT int SUNMatMatvec_cuSparse(SUNMatrix A, N_Vector x, N_Vector y);
/** @} */
}

#endif
