/* Preloaded under a SUNDIALS program: multiplies every weighted norm by BIAS and by a factor within
   1 +- JITTER. The factor is a hash of SEED and the norm, so MPI ranks and adjoint replays agree.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static double jittered(double norm) {
  static double jitter, bias;
  static uint64_t seed;
  if (!bias) {
    jitter = atof(getenv("JITTER"));
    bias = atof(getenv("BIAS"));
    seed = 0x9E3779B97F4A7C15ULL * atoi(getenv("SEED"));
  }
  uint64_t hash;
  memcpy(&hash, &norm, sizeof hash);
  hash = (hash ^ seed) * 0xBF58476D1CE4E5B9ULL;
  hash = (hash ^ hash >> 31) * 0x94D049BB133111EBULL;
  return norm * bias * (1 + jitter * ((hash >> 11) / 4503599627370496.0 - 1));
}

double N_VWrmsNorm(void* x, void* w) {
  static double (*real)(void*, void*);
  if (!real) real = dlsym(RTLD_NEXT, "N_VWrmsNorm");
  return jittered(real(x, w));
}

int N_VWrmsNormVectorArray(int count, void* x, void* w, double* norms) {
  static int (*real)(int, void*, void*, double*);
  if (!real) real = dlsym(RTLD_NEXT, "N_VWrmsNormVectorArray");
  const int flag = real(count, x, w, norms);
  for (int i = 0; i < count; ++i) norms[i] = jittered(norms[i]);
  return flag;
}
