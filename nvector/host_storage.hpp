// The life and the contents of a vector whose elements in this process are one array on the host.
#pragma once

#include <cstring>

#include "core/handle.hpp"
#include "core/system.hpp"
#include "core/vector_access.hpp"
#include "nvector/arithmetic.hpp"

namespace gnomon::nvector {

// The Kind for a content with the members `data`, `own_data` and kLength.
template <class ContentType, auto kLength>
struct HostStorage : ArrayKind {
  using Content = ContentType;

  static Content& content(N_Vector v) { return *static_cast<Content*>(v->content); }
  static size_t length(N_Vector v) { return static_cast<size_t>(content(v).*kLength); }
  static double* data(N_Vector v) { return content(v).data; }

  // Takes all of `model` but its array.
  static N_Vector new_empty(const char* function, const Content& model, SUNContext context,
                            const _generic_N_Vector_Ops& ops) {
    if (model.*kLength < 0) {
      complain({function, context}, "The length %ld is negative.",
               static_cast<long>(model.*kLength));
      return nullptr;
    }
    N_Vector v = new_handle<N_Vector, Content>(function, context, ops);
    if (v == nullptr) return nullptr;
    content(v) = model;
    content(v).own_data = SUNFALSE;
    return with_array(v, nullptr);
  }

  static N_Vector clone_empty(const char* function, N_Vector w) {
    const auto* model = content_of<Content>(function, w);
    return model != nullptr ? new_empty(function, *model, w->sunctx, *w->ops) : nullptr;
  }

  // These two pass a null vector on.
  static N_Vector with_array(N_Vector v, double* array) {
    if (v != nullptr) content(v).data = array;
    return v;
  }

  static N_Vector with_storage(const char* function, N_Vector v, void (*destroy)(N_Vector)) {
    if (v == nullptr || length(v) == 0) return v;
    content(v).data = allocate_reals(content(v).*kLength);
    content(v).own_data = SUNTRUE;
    prefer_huge_pages(data(v), length(v) * sizeof(double), length(v) * sizeof(double));
    if (data(v) != nullptr) return v;
    complain({function, v}, "%s It was for %zu elements.", kOutOfMemory, length(v));
    destroy(v);
    return nullptr;
  }

  static void destroy(N_Vector v) {
    if (v != nullptr && v->content != nullptr && content(v).own_data) std::free(data(v));
    free_with_content(v);
  }

  static sunindextype get_length(const char* function, N_Vector v) {
    return content_of<Content>(function, v) != nullptr ? content(v).*kLength : -1;
  }

  static void space(const char* function, N_Vector v, sunindextype* reals, sunindextype* integers) {
    if (!given(function, v, reals, integers)) return;
    *reals = get_length(function, v);
    *integers = 1;
  }

  static double* get_array(const char* function, N_Vector v) {
    return content_of<Content>(function, v) != nullptr ? data(v) : nullptr;
  }

  static void set_array(const char* function, double* array, N_Vector v) {
    if (get_length(function, v) > 0) content(v).data = array;
  }

  static int buffer_size(const char* function, N_Vector v, sunindextype* size) {
    if (!given(function, v, size)) return -1;
    *size = checked_product(get_length(function, v), sizeof(double));
    return *size >= 0 ? 0 : -1;
  }

  static int pack(const char* function, N_Vector v, void* buffer) {
    if (!can_copy(function, v, buffer)) return -1;
    if (length(v) > 0) std::memcpy(buffer, data(v), length(v) * sizeof(double));
    return 0;
  }

  static int unpack(const char* function, N_Vector v, void* buffer) {
    if (!can_copy(function, v, buffer)) return -1;
    if (length(v) > 0) std::memcpy(data(v), buffer, length(v) * sizeof(double));
    return 0;
  }

  static void write(const char* function, N_Vector v, FILE* file, bool all_digits) {
    if (!can_copy(function, v, file)) return;
    const Generation& generation = generation_of(v->sunctx);
    for (const double value : std::span(data(v), length(v)))
      print(file, generation.element_formats[all_digits ? 1 : 0], value);
    print(file, "%s", generation.vector_end);
  }

  static bool furnish(N_Vector clone, double* array) { return with_array(clone, array) != nullptr; }

 private:
  static bool can_copy(const char* function, N_Vector v, const void* other) {
    return content_of<Content>(function, v) != nullptr && given(function, other) &&
           (length(v) == 0 || given(function, data(v)));
  }
};

// The same for the threaded vectors, whose contents begin as the serial one does.
template <class Content>
struct ThreadedStorage : HostStorage<Content, &Content::length> {
  static constexpr bool kThreaded = true;

  static bool is_foreign(N_Vector v) {
    return is_none_of(v, {SUNDIALS_NVEC_SERIAL, SUNDIALS_NVEC_OPENMP, SUNDIALS_NVEC_PTHREADS});
  }
};

}  // namespace gnomon::nvector
