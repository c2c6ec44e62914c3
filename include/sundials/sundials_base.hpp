/** @file
 * Building blocks for C++ classes that implement or own a C handle.
 */
#ifndef GNOMON_SUNDIALS_BASE_HPP
#define GNOMON_SUNDIALS_BASE_HPP

#include <memory>
#include <sundials/sundials_context.hpp>
#include <sundials/sundials_convertibleto.hpp>
#include <utility>

namespace sundials {
namespace impl {

/** Owns a handle and its ops table, and keeps the handle's `content` pointing at this object. */
template <class ObjectStruct, class ObjectOps>
class BaseObject {
 public:
  BaseObject() = default;
  BaseObject(SUNContext context) { rebuild(context, ObjectOps()); }
  BaseObject(const BaseObject& other) { *this = other; }
  BaseObject(BaseObject&& other) noexcept { *this = std::move(other); }
  virtual ~BaseObject() = 0;

  BaseObject& operator=(const BaseObject& other) {
    if (this != &other)
      rebuild(other.sunctx_, other.object_ops_ ? *other.object_ops_ : ObjectOps());
    return *this;
  }

  BaseObject& operator=(BaseObject&& other) noexcept {
    sunctx_ = other.sunctx_;
    object_ = std::move(other.object_);
    object_ops_ = std::move(other.object_ops_);
    if (object_) object_->content = this;
    return *this;
  }

  SUNContext sunctx() const { return object_ ? object_->sunctx : sunctx_; }

 protected:
  SUNContext sunctx_{};
  std::unique_ptr<ObjectStruct> object_;
  std::unique_ptr<ObjectOps> object_ops_;

 private:
  void rebuild(SUNContext context, const ObjectOps& ops) {
    sunctx_ = context;
    object_ops_.reset(new ObjectOps(ops));
    object_.reset(new ObjectStruct());
    object_->content = this;
    object_->ops = object_ops_.get();
    object_->sunctx = context;
  }
};

template <class ObjectStruct, class ObjectOps>
BaseObject<ObjectStruct, ObjectOps>::~BaseObject() = default;

}  // namespace impl

namespace experimental {

/** Takes over a handle and hands it to `Deleter` in the end. */
template <class T, class Deleter>
class ClassView : public ConvertibleTo<T> {
 public:
  ClassView() = default;
  ClassView(T&& handle) : handle_(new T(handle)) {}

  T Convert() override { return get(); }
  T Convert() const override { return get(); }
  operator T() override { return get(); }
  operator T() const override { return get(); }

 private:
  struct Release {
    void operator()(T* handle) const {
      Deleter()(*handle);
      delete handle;
    }
  };

  T get() const { return handle_ ? *handle_ : T(); }

  std::unique_ptr<T, Release> handle_;
};

}  // namespace experimental
}  // namespace sundials

#endif
