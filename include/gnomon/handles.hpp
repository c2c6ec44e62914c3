/** @file
 * Owners for the handles of the C interface, and the exception of the C++ layer.
 */
#ifndef GNOMON_HANDLES_HPP
#define GNOMON_HANDLES_HPP

#include <sundials/sundials_linearsolver.h>
#include <sundials/sundials_nonlinearsolver.h>

#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>

/** @cond */
/* A program may have files of both generations. */
#if GNOMON_API_6
#define GNOMON_CXX_NAMESPACE cxx
#else
#define GNOMON_CXX_NAMESPACE cxx7
#endif
/** @endcond */

namespace gnomon {
inline namespace GNOMON_CXX_NAMESPACE {

/** A call has failed. what() is the library's message. */
class Error : public std::runtime_error {
 public:
  Error(int flag, const std::string& message) : std::runtime_error(message), flag_(flag) {}
  /** What the C call returned, such as CV_TOO_MUCH_WORK; -1 for a constructor that gave NULL. */
  int flag() const noexcept { return flag_; }

 private:
  int flag_;
};

/** Owns what a C constructor has returned, and converts to it wherever a C call takes one. */
template <class Handle, auto kRelease>
class Owned {
 public:
  /** Owns nothing. */
  Owned() = default;
  /** Throws Error for NULL; the constructor has then said why on stderr. */
  explicit Owned(Handle handle) : handle_(handle) {
    if (handle == nullptr) throw Error(-1, "An object could not be created.");
  }

  /** The handle, which stays this object's. */
  Handle get() const noexcept { return handle_.get(); }
  operator Handle() const noexcept { return get(); }
  /** Gives the handle up, for the caller to free. */
  Handle release() noexcept { return handle_.release(); }

 private:
  struct Release {
    void operator()(Handle handle) const { kRelease(handle); }
  };
  std::unique_ptr<std::remove_pointer_t<Handle>, Release> handle_;
};

namespace detail {

inline void free_context(SUNContext context) { SUNContext_Free(&context); }

inline SUNContext new_context() {
  SUNContext context = nullptr;
  SUNContext_Create({}, &context);
  return context;
}

}  // namespace detail

/** A new context. It must outlive what is made with it. */
struct Context : Owned<SUNContext, detail::free_context> {
  Context() : Owned(detail::new_context()) {}
};

/** An owned vector of any kind. */
using Vector = Owned<N_Vector, N_VDestroy>;
/** An owned matrix of any kind. */
using Matrix = Owned<SUNMatrix, SUNMatDestroy>;
/** An owned linear solver of any kind. */
using LinearSolver = Owned<SUNLinearSolver, SUNLinSolFree>;
/** An owned nonlinear solver of any kind. */
using NonlinearSolver = Owned<SUNNonlinearSolver, SUNNonlinSolFree>;

/** This process's elements of a vector that is one array on the host. Throws Error for any other.
 */
inline std::span<double> elements(N_Vector v) {
  const sunindextype length =
      v != nullptr && v->ops->nvgetlocallength != nullptr ? v->ops->nvgetlocallength(v) : -1;
  double* data = length > 0 ? N_VGetArrayPointer(v) : nullptr;
  if (data == nullptr && length != 0) throw Error(-1, "The vector is not one array on the host.");
  return {data, static_cast<size_t>(length)};
}

}  // namespace GNOMON_CXX_NAMESPACE
}  // namespace gnomon

#endif
