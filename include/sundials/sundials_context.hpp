/** @file
 * A SUNContext that frees itself.
 */
#ifndef GNOMON_SUNDIALS_CONTEXT_HPP
#define GNOMON_SUNDIALS_CONTEXT_HPP

#include <sundials/sundials_context.h>
#include <memory>
#include <sundials/sundials_convertibleto.hpp>

namespace sundials {

class Context : public ConvertibleTo<SUNContext> {
 public:
#if GNOMON_API_6
  explicit Context(void* comm = nullptr) : handle_(new SUNContext()) {
#else
  explicit Context(SUNComm comm = SUN_COMM_NULL) : handle_(new SUNContext()) {
#endif
    SUNContext_Create(comm, handle_.get());
  }

  SUNContext Convert() override { return get(); }
  SUNContext Convert() const override { return get(); }
  operator SUNContext() override { return get(); }
  operator SUNContext() const override { return get(); }

 private:
  struct Release {
    void operator()(SUNContext* handle) const {
      SUNContext_Free(handle);
      delete handle;
    }
  };

  SUNContext get() const { return handle_ ? *handle_ : nullptr; }

  /* The indirection is part of the layout that prebuilt C++ libraries expect. */
  std::unique_ptr<SUNContext, Release> handle_;
};

}  // namespace sundials

#endif
