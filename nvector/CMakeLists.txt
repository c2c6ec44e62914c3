gnomon_part(serial serial/operations.cpp serial/serial.cpp)
gnomon_part(stack COLD stack/stack.cpp)

gnomon_library(nvecserial VERSION 6.4.1 SOVERSION 6 MACRO NVECTOR_SERIAL)
