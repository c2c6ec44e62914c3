// What the handles of generation 7 whose functions are set by calls have in common.
#pragma once

#include <utility>

#include "core/handle.hpp"

namespace gnomon::opaque {

template <class T>
bool is_null(T value) {
  if constexpr (std::is_pointer_v<T>) return value == nullptr;
  return false;
}

template <class Object>
SUNErrCode create(const char* function, SUNContext context, Object** handle) {
  if (context == nullptr || handle == nullptr)
    return refuse_in(context, SUN_ERR_ARG_CORRUPT, function, kNullArgument);
  *handle = allocate<Object>();
  if (*handle == nullptr) return refuse_in(context, SUN_ERR_MALLOC_FAIL, function, kOutOfMemory);
  (*handle)->sunctx = context;
  return SUN_SUCCESS;
}

template <class Object, class T>
SUNErrCode set(const char* function, Object* handle, T Object::*member, T value) {
  if (!given(function, handle)) return SUN_ERR_ARG_CORRUPT;
  handle->*member = value;
  return SUN_SUCCESS;
}

template <class Object, class T>
SUNErrCode get(const char* function, Object* handle, T Object::*member, T* value) {
  if (handle == nullptr || value == nullptr)
    return refuse_for(handle, SUN_ERR_ARG_CORRUPT, function, kNullArgument);
  *value = handle->*member;
  return SUN_SUCCESS;
}

// No pointer among the arguments may be null.
template <class Object, class Function, class... Arguments>
SUNErrCode call(const char* function, Object* handle, Function Object::*member,
                Arguments... arguments) {
  if (handle == nullptr || (is_null(arguments) || ...))
    return refuse_for(handle, SUN_ERR_ARG_CORRUPT, function, kNullArgument);
  if (handle->*member == nullptr)
    return refuse_for(handle, SUN_ERR_NOT_IMPLEMENTED, function, kNotImplemented);
  return (handle->*member)(handle, arguments...);
}

}  // namespace gnomon::opaque
