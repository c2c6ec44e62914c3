// The operations on several vectors at once, expressed through the operations on single ones. They
// serve every vector that leaves an optional slot empty. All return 0, or -1 for bad input.
#pragma once

#include <sundials/sundials_nvector.h>

namespace gnomon::vector_arrays {

// Whether the count is positive and the array and its vectors are there; complains otherwise.
bool are_given(const char* function, int count, const N_Vector* vectors);

int scale_add_multi(int count, double* a, N_Vector x, N_Vector* ys, N_Vector* zs);
int dot_products(int count, N_Vector x, N_Vector* ys, double* dots);
int linear_sums(int count, double a, N_Vector* xs, double b, N_Vector* ys, N_Vector* zs);
int scale_each(int count, double* c, N_Vector* xs, N_Vector* zs);
int fill_each(int count, double c, N_Vector* zs);
int wrms_norms(int count, N_Vector* xs, N_Vector* ws, double* norms);
int masked_wrms_norms(int count, N_Vector* xs, N_Vector* ws, N_Vector mask, double* norms);
int scale_add_multi_each(int count, int terms, double* a, N_Vector* xs, N_Vector** ys,
                         N_Vector** zs);
int linear_combinations(int count, int terms, double* c, N_Vector** xs, N_Vector* zs);

}  // namespace gnomon::vector_arrays
