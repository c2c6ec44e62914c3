gnomon_part(plain columns.cpp COLD content.cpp plain/band.cpp plain/dense.cpp plain/old_names.cpp
            plain/storage.cpp)
gnomon_part(matrixdense COLD dense/dense.cpp)
gnomon_part(matrixband COLD band/band.cpp)
gnomon_part(matrixsparse sparse/arithmetic.cpp sparse/structure.cpp
            COLD sparse/conversion.cpp sparse/sparse.cpp)

foreach(kind dense band sparse)
  string(TOUPPER ${kind} upper)
  gnomon_library(sunmatrix${kind} VERSION 4.4.1 SOVERSION 4 MACRO SUNMATRIX_${upper} PARTS matrix${kind})
endforeach()

if(GNOMON_HAS_CUDA)
  gnomon_cuda_part(cusparse cusparse/arithmetic.cpp cusparse/cusparse.cpp)
  gnomon_cuda_part(cusparsekernels cusparse/kernels.cu)
  gnomon_library(sunmatrixcusparse CUDA VERSION 4.4.1 SOVERSION 4 MACRO SUNMATRIX_CUSPARSE
                 PARTS cusparse cusparsekernels cudamemory NEEDS gnomon_with_cusparse)
endif()
