// The names that the plain matrices had before the prefix SUNDlsMat_.
#include <sundials/sundials_band.h>
#include <sundials/sundials_dense.h>
#include <sundials/sundials_direct.h>

SUNDlsMat NewDenseMat(sunindextype M, sunindextype N) { return SUNDlsMat_NewDenseMat(M, N); }

SUNDlsMat NewBandMat(sunindextype N, sunindextype mu, sunindextype ml, sunindextype smu) {
  return SUNDlsMat_NewBandMat(N, mu, ml, smu);
}

void DestroyMat(SUNDlsMat A) { SUNDlsMat_DestroyMat(A); }

int* NewIntArray(int N) { return SUNDlsMat_NewIntArray(N); }

sunindextype* NewIndexArray(sunindextype N) { return SUNDlsMat_NewIndexArray(N); }

sunrealtype* NewRealArray(sunindextype N) { return SUNDlsMat_NewRealArray(N); }

void DestroyArray(void* p) { SUNDlsMat_DestroyArray(p); }

void AddIdentity(SUNDlsMat A) { SUNDlsMat_AddIdentity(A); }

void SetToZero(SUNDlsMat A) { SUNDlsMat_SetToZero(A); }

void PrintMat(SUNDlsMat A, FILE* outfile) { SUNDlsMat_PrintMat(A, outfile); }

sunrealtype** newDenseMat(sunindextype m, sunindextype n) { return SUNDlsMat_newDenseMat(m, n); }

sunrealtype** newBandMat(sunindextype n, sunindextype smu, sunindextype ml) {
  return SUNDlsMat_newBandMat(n, smu, ml);
}

void destroyMat(sunrealtype** a) { SUNDlsMat_destroyMat(a); }

int* newIntArray(int n) { return SUNDlsMat_newIntArray(n); }

sunindextype* newIndexArray(sunindextype n) { return SUNDlsMat_newIndexArray(n); }

sunrealtype* newRealArray(sunindextype m) { return SUNDlsMat_newRealArray(m); }

void destroyArray(void* v) { SUNDlsMat_destroyArray(v); }

sunindextype DenseGETRF(SUNDlsMat A, sunindextype* p) { return SUNDlsMat_DenseGETRF(A, p); }

sunindextype denseGETRF(sunrealtype** a, sunindextype m, sunindextype n, sunindextype* p) {
  return SUNDlsMat_denseGETRF(a, m, n, p);
}

void DenseGETRS(SUNDlsMat A, sunindextype* p, sunrealtype* b) { SUNDlsMat_DenseGETRS(A, p, b); }

void denseGETRS(sunrealtype** a, sunindextype n, sunindextype* p, sunrealtype* b) {
  SUNDlsMat_denseGETRS(a, n, p, b);
}

sunindextype DensePOTRF(SUNDlsMat A) { return SUNDlsMat_DensePOTRF(A); }

sunindextype densePOTRF(sunrealtype** a, sunindextype m) { return SUNDlsMat_densePOTRF(a, m); }

void DensePOTRS(SUNDlsMat A, sunrealtype* b) { SUNDlsMat_DensePOTRS(A, b); }

void densePOTRS(sunrealtype** a, sunindextype m, sunrealtype* b) { SUNDlsMat_densePOTRS(a, m, b); }

int DenseGEQRF(SUNDlsMat A, sunrealtype* beta, sunrealtype* wrk) {
  return SUNDlsMat_DenseGEQRF(A, beta, wrk);
}

int denseGEQRF(sunrealtype** a, sunindextype m, sunindextype n, sunrealtype* beta,
               sunrealtype* wrk) {
  return SUNDlsMat_denseGEQRF(a, m, n, beta, wrk);
}

int DenseORMQR(SUNDlsMat A, sunrealtype* beta, sunrealtype* vn, sunrealtype* vm, sunrealtype* wrk) {
  return SUNDlsMat_DenseORMQR(A, beta, vn, vm, wrk);
}

int denseORMQR(sunrealtype** a, sunindextype m, sunindextype n, sunrealtype* beta, sunrealtype* v,
               sunrealtype* w, sunrealtype* wrk) {
  return SUNDlsMat_denseORMQR(a, m, n, beta, v, w, wrk);
}

void DenseCopy(SUNDlsMat A, SUNDlsMat B) { SUNDlsMat_DenseCopy(A, B); }

void denseCopy(sunrealtype** a, sunrealtype** b, sunindextype m, sunindextype n) {
  SUNDlsMat_denseCopy(a, b, m, n);
}

void DenseScale(sunrealtype c, SUNDlsMat A) { SUNDlsMat_DenseScale(c, A); }

void denseScale(sunrealtype c, sunrealtype** a, sunindextype m, sunindextype n) {
  SUNDlsMat_denseScale(c, a, m, n);
}

void denseAddIdentity(sunrealtype** a, sunindextype n) { SUNDlsMat_denseAddIdentity(a, n); }

void DenseMatvec(SUNDlsMat A, sunrealtype* x, sunrealtype* y) { SUNDlsMat_DenseMatvec(A, x, y); }

void denseMatvec(sunrealtype** a, sunrealtype* x, sunrealtype* y, sunindextype m, sunindextype n) {
  SUNDlsMat_denseMatvec(a, x, y, m, n);
}

sunindextype BandGBTRF(SUNDlsMat A, sunindextype* p) { return SUNDlsMat_BandGBTRF(A, p); }

sunindextype bandGBTRF(sunrealtype** a, sunindextype n, sunindextype mu, sunindextype ml,
                       sunindextype smu, sunindextype* p) {
  return SUNDlsMat_bandGBTRF(a, n, mu, ml, smu, p);
}

void BandGBTRS(SUNDlsMat A, sunindextype* p, sunrealtype* b) { SUNDlsMat_BandGBTRS(A, p, b); }

void bandGBTRS(sunrealtype** a, sunindextype n, sunindextype smu, sunindextype ml, sunindextype* p,
               sunrealtype* b) {
  SUNDlsMat_bandGBTRS(a, n, smu, ml, p, b);
}

void BandCopy(SUNDlsMat A, SUNDlsMat B, sunindextype copymu, sunindextype copyml) {
  SUNDlsMat_BandCopy(A, B, copymu, copyml);
}

void bandCopy(sunrealtype** a, sunrealtype** b, sunindextype n, sunindextype a_smu,
              sunindextype b_smu, sunindextype copymu, sunindextype copyml) {
  SUNDlsMat_bandCopy(a, b, n, a_smu, b_smu, copymu, copyml);
}

void BandScale(sunrealtype c, SUNDlsMat A) { SUNDlsMat_BandScale(c, A); }

void bandScale(sunrealtype c, sunrealtype** a, sunindextype n, sunindextype mu, sunindextype ml,
               sunindextype smu) {
  SUNDlsMat_bandScale(c, a, n, mu, ml, smu);
}

void bandAddIdentity(sunrealtype** a, sunindextype n, sunindextype smu) {
  SUNDlsMat_bandAddIdentity(a, n, smu);
}

void BandMatvec(SUNDlsMat A, sunrealtype* x, sunrealtype* y) { SUNDlsMat_BandMatvec(A, x, y); }

void bandMatvec(sunrealtype** a, sunrealtype* x, sunrealtype* y, sunindextype n, sunindextype mu,
                sunindextype ml, sunindextype smu) {
  SUNDlsMat_bandMatvec(a, x, y, n, mu, ml, smu);
}
