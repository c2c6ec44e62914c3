// cvode_bandpre.h and cvode_bbdpre.h.
#include <cvode/cvode_bandpre.h>
#include <cvode/cvode_bbdpre.h>

#include "cvodes/api/call.hpp"
#include "integration/linear_entry.hpp"

namespace linear = gnomon::linear_entry;
using gnomon::cvodes::with_linear_system;
using linear::Band;
using linear::Bandwidths;

int CVBandPrecInit(void* cvode_mem, sunindextype N, sunindextype mu, sunindextype ml) {
  return with_linear_system(__func__, cvode_mem, linear::install_band, N, Bandwidths{mu, ml});
}

int CVBandPrecGetWorkSpace(void* cvode_mem, long* lenrwLS, long* leniwLS) {
  return with_linear_system(__func__, cvode_mem, linear::get_band_workspace, Band::kWhole, lenrwLS,
                            leniwLS);
}

int CVBandPrecGetNumRhsEvals(void* cvode_mem, long* nfevalsBP) {
  return with_linear_system(__func__, cvode_mem, linear::get_band_evaluations, Band::kWhole,
                            nfevalsBP);
}

int CVBBDPrecInit(void* cvode_mem, sunindextype Nlocal, sunindextype mudq, sunindextype mldq,
                  sunindextype mukeep, sunindextype mlkeep, sunrealtype dqrely, CVLocalFn gloc,
                  CVCommFn cfn) {
  return with_linear_system(__func__, cvode_mem, linear::install_block_diagonal, Nlocal,
                            Bandwidths{mudq, mldq}, Bandwidths{mukeep, mlkeep}, dqrely, gloc, cfn);
}

int CVBBDPrecReInit(void* cvode_mem, sunindextype mudq, sunindextype mldq, sunrealtype dqrely) {
  return with_linear_system(__func__, cvode_mem, linear::set_block_differences,
                            Bandwidths{mudq, mldq}, dqrely);
}

int CVBBDPrecGetWorkSpace(void* cvode_mem, long* lenrwBBDP, long* leniwBBDP) {
  return with_linear_system(__func__, cvode_mem, linear::get_band_workspace, Band::kBlockDiagonal,
                            lenrwBBDP, leniwBBDP);
}

int CVBBDPrecGetNumGfnEvals(void* cvode_mem, long* ngevalsBBDP) {
  return with_linear_system(__func__, cvode_mem, linear::get_band_evaluations, Band::kBlockDiagonal,
                            ngevalsBBDP);
}
