gnomon_part(newton COLD newton/newton.cpp)
gnomon_part(fixedpoint COLD fixedpoint/anderson.cpp fixedpoint/fixedpoint.cpp)

# The sonames have all three numbers, as in SUNDIALS 6.4.1.
foreach(name newton fixedpoint)
  string(TOUPPER ${name} upper)
  gnomon_library(sunnonlinsol${name} VERSION 3.4.1 SOVERSION 3.4.1 MACRO SUNNONLINSOL_${upper}
                 PARTS ${name} stack)
endforeach()
