// A program's MPI communicator, for the logger. The core is linked with no MPI, so that a serial
// program needs none. A program that passes a communicator has loaded an MPI itself, and its
// functions are looked up by name. Open MPI and the MPICH family (Intel MPI, MVAPICH, Cray MPICH)
// are recognised. With any other, and on Windows, every process has the rank 0.
//
// All is inline because the Fortran libraries use it too.
#pragma once

#include <cstdint>
#include <cstring>
#include <initializer_list>

#ifndef _WIN32
#include <dlfcn.h>
#endif

namespace gnomon {

class Communicator {
 public:
  Communicator() = default;  // none

  // From an MPI_Comm, which is a pointer in Open MPI and an int in MPICH. Zero is none.
  static Communicator of(uintptr_t handle) {
    // An int leaves the rest of its register undefined.
    const auto low_half = static_cast<uint32_t>(handle);
    if (low_half == 0) return {};
    if (const void* null = open_mpi_null()) {
      constexpr uintptr_t kLeastAddress = 4096;
      const bool is_none = handle == reinterpret_cast<uintptr_t>(null) || handle < kLeastAddress;
      return Communicator(is_none ? 0 : handle);
    }
    constexpr uint32_t kMpichNull = 0x04000000;
    return Communicator(is_mpich() && low_half != kMpichNull ? low_half : 0);
  }

  // From the address of an MPI_Comm, or null.
  static Communicator at(const void* address) {
    if (address == nullptr) return {};
    if (open_mpi_null() != nullptr) return of(read<uintptr_t>(address));
    if (!is_mpich()) return {};
    // Programs also cast the communicator itself to a pointer, which SUNDIALS lets pass.
    const auto value = reinterpret_cast<intptr_t>(address);
    const auto handle = static_cast<uint32_t>(value);
    constexpr uint32_t kKindMask = 0x3fff0000;
    constexpr uint32_t kCommunicatorKind = 0x04000000;
    const bool is_int = value == handle || value == static_cast<int32_t>(handle);
    const bool is_handle = is_int && handle >> 30 != 0 && (handle & kKindMask) == kCommunicatorKind;
    return of(is_handle ? handle : read<uint32_t>(address));
  }

  // From Fortran's integer. In Open MPI, 0 is MPI_COMM_WORLD.
  static Communicator from_fortran(int handle) {
    if (!is_running()) return {};
    if (open_mpi_null() == nullptr) return of(static_cast<uint32_t>(handle));
    return of(reinterpret_cast<uintptr_t (*)(int)>(find("MPI_Comm_f2c"))(handle));
  }

  // As an MPI_Comm; 0 for none.
  uintptr_t handle() const { return handle_; }
  void* address() { return handle_ != 0 ? &handle_ : nullptr; }

  // Each is that of a serial program unless there is a communicator and MPI is running.
  int rank() const { return ask("MPI_Comm_rank", 0); }
  int size() const { return ask("MPI_Comm_size", 1); }

 private:
  explicit Communicator(uintptr_t handle) : handle_(handle) {}

  template <class T>
  static T read(const void* address) {
    T value;
    std::memcpy(&value, address, sizeof(T));
    return value;
  }

  static void* find([[maybe_unused]] const char* name) {
#ifndef _WIN32
    if (void* symbol = dlsym(RTLD_DEFAULT, name)) return symbol;
    // An interpreter may have opened its MPI with RTLD_LOCAL.
    for (const char* soname : {"libmpi.so.40", "libmpi.so.12", "libmpich.so.12"}) {
      void* library = dlopen(soname, RTLD_LAZY | RTLD_NOLOAD);
      if (library == nullptr) continue;
      void* symbol = dlsym(library, name);
      dlclose(library);
      return symbol;
    }
#endif
    return nullptr;
  }

  static const void* open_mpi_null() { return find("ompi_mpi_comm_null"); }
  static bool is_mpich() { return find("MPIR_Dup_fn") != nullptr; }

  static bool is_running() {
    const auto is_set = [](const char* name) {
      int flag = 0;
      if (void* function = find(name)) reinterpret_cast<int (*)(int*)>(function)(&flag);
      return flag != 0;
    };
    return is_set("MPI_Initialized") && !is_set("MPI_Finalized");
  }

  int ask(const char* name, int answer) const {
    if (handle_ != 0 && is_running())
      reinterpret_cast<int (*)(uintptr_t, int*)>(find(name))(handle_, &answer);
    return answer;
  }

  uintptr_t handle_ = 0;
};

}  // namespace gnomon
