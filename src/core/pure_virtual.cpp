// The virtual table of an abstract class names this function of the C++ run-time library, which a C
// program does not link. GCC makes that reference weak, but Clang does not, so its builds hold
// this.
#include <cstdlib>

extern "C" void __cxa_pure_virtual() { std::abort(); }
