/* Preloaded under a SUNDIALS program: multiplies every weighted norm by BIAS and by a factor within
   1 +- JITTER. The factor is a hash of SEED and the norm, so MPI ranks and adjoint replays agree.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

double N_VWrmsNorm(void* x, void* w) {
  static double (*real)(void*, void*), jitter, bias;
  static uint64_t seed;
  if (!real) {
    real = dlsym(RTLD_NEXT, "N_VWrmsNorm");
    jitter = atof(getenv("JITTER"));
    bias = atof(getenv("BIAS"));
    seed = 0x9E3779B97F4A7C15ULL * atoi(getenv("SEED"));
  }
  const double norm = real(x, w);
  uint64_t hash;
  memcpy(&hash, &norm, sizeof hash);
  hash = (hash ^ seed) * 0xBF58476D1CE4E5B9ULL;
  hash = (hash ^ hash >> 31) * 0x94D049BB133111EBULL;
  return norm * bias * (1 + jitter * ((hash >> 11) / 4503599627370496.0 - 1));
}
