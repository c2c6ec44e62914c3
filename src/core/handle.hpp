// What the handles with a `content`, an `ops` table and a context have in common.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstring>
#include <type_traits>

#include "core/context.hpp"
#include "core/diagnostics.hpp"
#include "core/memory.hpp"

namespace gnomon {

template <class Handle>
using OpsOf = std::remove_pointer_t<decltype(std::declval<Handle>()->ops)>;

// Frees the handle and its table.
template <class Handle>
void free_empty(Handle handle) {
  if (handle == nullptr) return;
  std::free(handle->ops);
  std::free(handle);
}

// The same, and the content: the end of a handle whose content owns nothing more.
template <class Handle>
void free_with_content(Handle handle) {
  if (handle != nullptr) std::free(handle->content);
  free_empty(handle);
}

// A handle with a copy of `ops` and, unless Content is void, a zeroed Content.
template <class Handle, class Content = void>
Handle new_handle(const char* function, SUNContext context, const OpsOf<Handle>& ops = {}) {
  if (context == nullptr) return refuse(nullptr, function, "sunctx = NULL illegal.");
  Handle handle = allocate<std::remove_pointer_t<Handle>>();
  if (handle == nullptr) return refuse(nullptr, {function, context}, kOutOfMemory);
  handle->sunctx = context;
  handle->ops = allocate<OpsOf<Handle>>();
  if constexpr (!std::is_void_v<Content>) handle->content = allocate<Content>();
  if (handle->ops == nullptr || (!std::is_void_v<Content> && handle->content == nullptr)) {
    free_with_content(handle);
    return refuse(nullptr, {function, context}, kOutOfMemory);
  }
  *handle->ops = ops;
  return handle;
}

// A program for generation 6 may have allocated a handle or a table without the later members.
template <class Handle>
bool has_long_table(Handle handle) {
  return generation_of(handle->sunctx).has_long_tables;
}

// `short_size` is that of the table in generation 6.
template <class Handle>
int copy_ops(const char* function, Handle from, Handle to,
             size_t short_size = sizeof(OpsOf<Handle>)) {
  if (!given(function, from, to) || !given(function, from->ops, to->ops)) return -1;
  const bool is_whole =
      short_size == sizeof(OpsOf<Handle>) || (has_long_table(from) && has_long_table(to));
  std::memmove(to->ops, from->ops, is_whole ? sizeof(OpsOf<Handle>) : short_size);
  return 0;
}

// As refuse_in, for a handle that may be null.
template <class Handle>
int refuse_for(Handle handle, int code, const char* function, const char* reason) {
  return refuse_in(handle != nullptr ? handle->sunctx : nullptr, code, function, reason);
}

// The result of an operation, with a failure as the handle's generation has it.
template <class Handle>
int coded(Handle handle, int result) {
  return result >= 0 || handle == nullptr ? result : code_for(handle->sunctx, result);
}

template <auto kSlot, class Handle>
bool implements(Handle handle) {
  return handle != nullptr && handle->ops != nullptr && handle->ops->*kSlot != nullptr;
}

// Whether the operation can be called; complains otherwise.
template <auto kSlot, class Handle>
bool require(const char* function, Handle handle) {
  if (implements<kSlot>(handle)) [[likely]]
    return true;
  return refuse(false, {function, handle}, handle == nullptr ? kNullArgument : kNotImplemented);
}

// Calls an operation whose first argument is the handle. A null handle gives `if_null` with a
// message; an empty slot gives `if_absent` without one.
template <auto kSlot, class Result, class Handle, class... Arguments>
Result call_optional(const char* function, Result if_null, Result if_absent, Handle handle,
                     Arguments... arguments) {
  if (implements<kSlot>(handle)) [[likely]]
    return (handle->ops->*kSlot)(handle, arguments...);
  return given(function, handle) ? if_absent : if_null;
}

// The same for a handle of generation 7.
template <auto kSlot, class Handle, class... Arguments>
SUNErrCode call_if_any(const char* function, Handle handle, Arguments... arguments) {
  return call_optional<kSlot, int>(function, SUN_ERR_ARG_CORRUPT, SUN_SUCCESS, handle,
                                   arguments...);
}

// The same for an operation that must exist.
template <auto kSlot, class Result, class Handle, class... Arguments>
Result call_required(const char* function, Result failure, Handle handle, Arguments... arguments) {
  return require<kSlot>(function, handle) ? (handle->ops->*kSlot)(handle, arguments...) : failure;
}

// The content of an implementation's handle, or null with a message.
template <class Content, class Handle>
Content* content_of(const char* function, Handle handle) {
  if (handle != nullptr && handle->content != nullptr) [[likely]]
    return static_cast<Content*>(handle->content);
  return refuse(nullptr, function, kNullArgument);
}

}  // namespace gnomon
