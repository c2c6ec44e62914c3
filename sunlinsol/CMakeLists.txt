gnomon_part(iterative iterative/gram_schmidt.cpp iterative/hessenberg.cpp COLD iterative/qr_update.cpp)
gnomon_part(krylov krylov.cpp)

# A solver from <name>/<name>.cpp. Its soname has all three numbers, as in SUNDIALS 6.4.1.
function(gnomon_linear_solver name)
  cmake_parse_arguments(arg "" "" "PARTS;NEEDS;SOURCES" ${ARGN})
  gnomon_part(linsol${name} ${arg_SOURCES} COLD ${name}/${name}.cpp)
  target_link_libraries(gnomon_linsol${name} PRIVATE ${arg_NEEDS})
  string(TOUPPER ${name} upper)
  gnomon_library(sunlinsol${name} VERSION 4.4.1 SOVERSION 4.4.1 MACRO SUNLINSOL_${upper}
                 PARTS linsol${name} ${arg_PARTS} NEEDS ${arg_NEEDS})
endfunction()

gnomon_linear_solver(dense PARTS matrixdense)
gnomon_linear_solver(band PARTS matrixband)
foreach(name pcg spbcgs spfgmr spgmr sptfqmr)
  gnomon_linear_solver(${name} PARTS krylov)
endforeach()
if(GNOMON_HAS_KLU)
  gnomon_linear_solver(klu SOURCES klu/narrow_band.cpp klu/refactor.cpp klu/solver.cpp klu/substitution.cpp
                       PARTS matrixsparse sparse_kernels NEEDS gnomon_with_klu)
endif()
if(GNOMON_HAS_LAPACK)
  gnomon_linear_solver(lapackdense PARTS matrixdense NEEDS gnomon_with_lapack)
  gnomon_linear_solver(lapackband PARTS matrixband NEEDS gnomon_with_lapack)
endif()
if(GNOMON_HAS_CUDA)
  gnomon_cuda_part(cusolversp cusolversp/cusolversp.cpp)
  gnomon_library(sunlinsolcusolversp CUDA VERSION 4.4.1 SOVERSION 4.4.1 MACRO SUNLINSOL_CUSOLVERSP
                 PARTS cusolversp cusparse cusparsekernels cudamemory
                 NEEDS gnomon_with_cusolver)
endif()
