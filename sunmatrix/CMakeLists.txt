gnomon_part(plain columns.cpp content.cpp plain/band.cpp plain/dense.cpp plain/old_names.cpp
            plain/storage.cpp)
gnomon_part(matrixdense dense/dense.cpp)
gnomon_part(matrixband band/band.cpp)
gnomon_part(matrixsparse sparse/arithmetic.cpp sparse/conversion.cpp sparse/sparse.cpp
            sparse/structure.cpp)

foreach(kind dense band sparse)
  string(TOUPPER ${kind} upper)
  gnomon_library(sunmatrix${kind} VERSION 4.4.1 SOVERSION 4 MACRO SUNMATRIX_${upper} PARTS matrix${kind})
endforeach()
