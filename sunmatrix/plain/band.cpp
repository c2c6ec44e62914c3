// sundials_band.h: the factorisation of plain band matrices.
#include <sundials/sundials_band.h>

#include "sunmatrix/content.hpp"

using gnomon::BandColumns;
using gnomon::given;
using gnomon::kernels::band_kernels_for;

namespace {

bool is_usable(const char* function, const BandColumns& a) {
  return given(function, a.columns) && a.is_valid(function);
}

}  // namespace

sunindextype SUNDlsMat_bandGBTRF(sunrealtype** a, sunindextype n, sunindextype mu, sunindextype ml,
                                 sunindextype smu, sunindextype* p) {
  const BandColumns band = {a, n, mu, ml, smu};
  if (!given(__func__, p) || !is_usable(__func__, band) || !band.has_room_for_factors(__func__))
    return -1;
  return static_cast<sunindextype>(
      band_kernels_for(ml).factor(band.kernel_view(), p, {}).zero_pivot);
}

void SUNDlsMat_bandGBTRS(sunrealtype** a, sunindextype n, sunindextype smu, sunindextype ml,
                         sunindextype* p, sunrealtype* b) {
  const BandColumns band = {a, n, smu, ml, smu};
  if (given(__func__, p, b) && is_usable(__func__, band))
    band_kernels_for(ml).solve(band.kernel_view(), p, b);
}

void SUNDlsMat_bandCopy(sunrealtype** a, sunrealtype** b, sunindextype n, sunindextype a_smu,
                        sunindextype b_smu, sunindextype copymu, sunindextype copyml) {
  const BandColumns from = {a, n, copymu, copyml, a_smu};
  const BandColumns to = {b, n, copymu, copyml, b_smu};
  if (is_usable(__func__, from) && is_usable(__func__, to)) to.copy_from(from);
}

void SUNDlsMat_bandScale(sunrealtype c, sunrealtype** a, sunindextype n, sunindextype mu,
                         sunindextype ml, sunindextype smu) {
  const BandColumns band = {a, n, mu, ml, smu};
  if (is_usable(__func__, band)) band.scale(c);
}

void SUNDlsMat_bandAddIdentity(sunrealtype** a, sunindextype n, sunindextype smu) {
  const BandColumns band = {a, n, 0, 0, smu};
  if (is_usable(__func__, band)) band.add_identity();
}

void SUNDlsMat_bandMatvec(sunrealtype** a, sunrealtype* x, sunrealtype* y, sunindextype n,
                          sunindextype mu, sunindextype ml, sunindextype smu) {
  const BandColumns band = {a, n, mu, ml, smu};
  if (given(__func__, x, y) && is_usable(__func__, band)) band.multiply(x, y);
}

sunindextype SUNDlsMat_BandGBTRF(SUNDlsMat A, sunindextype* p) {
  return given(__func__, A) ? SUNDlsMat_bandGBTRF(A->cols, A->M, A->mu, A->ml, A->s_mu, p) : -1;
}

void SUNDlsMat_BandGBTRS(SUNDlsMat A, sunindextype* p, sunrealtype* b) {
  if (given(__func__, A)) SUNDlsMat_bandGBTRS(A->cols, A->M, A->s_mu, A->ml, p, b);
}

void SUNDlsMat_BandCopy(SUNDlsMat A, SUNDlsMat B, sunindextype copymu, sunindextype copyml) {
  if (!given(__func__, A, B) || !gnomon::same_shape(__func__, A, B)) return;
  if (std::min(copyml, A->N - 1) > std::min(A->ml, B->ml)) {
    return gnomon::complain(__func__, "copyml = %ld is more than both matrices store.",
                            static_cast<long>(copyml));
  }
  SUNDlsMat_bandCopy(A->cols, B->cols, A->M, A->s_mu, B->s_mu, copymu, copyml);
}

void SUNDlsMat_BandScale(sunrealtype c, SUNDlsMat A) {
  if (given(__func__, A)) SUNDlsMat_bandScale(c, A->cols, A->M, A->mu, A->ml, A->s_mu);
}

void SUNDlsMat_BandMatvec(SUNDlsMat A, sunrealtype* x, sunrealtype* y) {
  if (given(__func__, A)) SUNDlsMat_bandMatvec(A->cols, x, y, A->M, A->mu, A->ml, A->s_mu);
}
