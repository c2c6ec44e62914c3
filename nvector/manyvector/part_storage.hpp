// The life and the contents of a vector that consists of others.
#pragma once

#include <cstring>

#include "nvector/manyvector/parts.hpp"

namespace gnomon::nvector {

inline constexpr const char* kTooLong = "The length does not fit in a sunindextype.";

template <class Content>
struct PartStorage : PartsKind<Content> {
  using PartsKind<Content>::content;
  using PartsKind<Content>::parts;

  // Borrows the subvectors. The rest of the content is left at zero.
  static N_Vector new_over(const char* function, sunindextype count, N_Vector* subvectors,
                           SUNContext context, const _generic_N_Vector_Ops& ops) {
    if (count < 0)
      return refuse(nullptr, {function, context}, "The number of subvectors is negative.");
    if (count > 0 && !given(function, subvectors)) return nullptr;
    for (sunindextype i = 0; i < count; ++i) {
      if (implements<&_generic_N_Vector_Ops::nvgetlength>(subvectors[i])) continue;
      complain({function, context}, "Subvector %ld is NULL, or lacks N_VGetLength.",
               static_cast<long>(i));
      return nullptr;
    }
    N_Vector v = new_with_room(function, count, context, ops);
    if (v != nullptr) std::copy_n(subvectors, count, content(v).subvec_array);
    return v;
  }

  // Copies the rest of the content.
  static N_Vector clone(const char* function, N_Vector w, N_Vector (*clone_part)(N_Vector)) {
    if (content_of<Content>(function, w) == nullptr) return nullptr;
    N_Vector v = new_with_room(function, content(w).num_subvectors, w->sunctx, *w->ops);
    if (v == nullptr) return nullptr;
    N_Vector* room = content(v).subvec_array;
    content(v) = content(w);
    content(v).subvec_array = room;
    content(v).own_data = SUNTRUE;
    for (size_t i = 0; i < parts(w).size(); ++i) {
      if ((room[i] = clone_part(parts(w)[i])) != nullptr) continue;
      destroy(v);
      return nullptr;
    }
    return v;
  }

  static void destroy(N_Vector v) {
    if (v != nullptr && v->content != nullptr) {
      if (content(v).own_data) std::ranges::for_each(parts(v), N_VDestroy);
      std::free(content(v).subvec_array);
    }
    free_with_content(v);
  }

  static sunindextype get_length(const char* function, N_Vector v) {
    return content_of<Content>(function, v) != nullptr ? content(v).global_length : -1;
  }

  static sunindextype get_count(const char* function, N_Vector v) {
    return content_of<Content>(function, v) != nullptr ? content(v).num_subvectors : -1;
  }

  // Null with a message if there is no such subvector.
  static N_Vector get_part(const char* function, N_Vector v, sunindextype index) {
    const sunindextype count = get_count(function, v);
    if (index >= 0 && index < count) return parts(v)[index];
    if (count >= 0)
      complain({function, v}, "There is no subvector %ld among %ld.", static_cast<long>(index),
               static_cast<long>(count));
    return nullptr;
  }

  static double* get_part_array(const char* function, N_Vector v, sunindextype index) {
    N_Vector part = get_part(function, v, index);
    return part != nullptr ? N_VGetArrayPointer(part) : nullptr;
  }

  static int set_part_array(const char* function, double* array, N_Vector v, sunindextype index) {
    N_Vector part = get_part(function, v, index);
    if (part == nullptr || !require<&_generic_N_Vector_Ops::nvsetarraypointer>(function, part))
      return -1;
    N_VSetArrayPointer(array, part);
    return 0;
  }

  static sunindextype get_part_length(const char* function, N_Vector v, sunindextype index) {
    N_Vector part = get_part(function, v, index);
    if (part == nullptr) return -1;
    const bool is_local =
        part->ops->nvgetlocallength == nullptr && N_VGetCommunicator(part) == nullptr;
    return is_local ? N_VGetLength(part) : N_VGetLocalLength(part);
  }

  static void space(const char* function, N_Vector v, sunindextype* reals, sunindextype* integers) {
    if (!given(function, reals, integers) || get_count(function, v) < 0) return;
    Workspace total;
    for (N_Vector part : parts(v)) total.add_vectors(1, part);
    *reals = static_cast<sunindextype>(total.reals);
    *integers = static_cast<sunindextype>(total.integers);
  }

  static int buffer_size(const char* function, N_Vector v, sunindextype* size) {
    if (!given(function, size)) return -1;
    *size = 0;
    return along_buffer(function, v, *size, [](N_Vector /*part*/) { return 0; });
  }

  static int pack(const char* function, N_Vector v, void* buffer) {
    return copy(function, v, buffer, N_VBufPack);
  }
  static int unpack(const char* function, N_Vector v, void* buffer) {
    return copy(function, v, buffer, N_VBufUnpack);
  }

  static void write(const char* function, N_Vector v, FILE* file) {
    if (!given(function, file) || get_count(function, v) < 0) return;
    for (N_Vector part : parts(v)) N_VPrintFile(part, file);
  }

 private:
  static N_Vector new_with_room(const char* function, sunindextype count, SUNContext context,
                                const _generic_N_Vector_Ops& ops) {
    N_Vector v = new_handle<N_Vector, Content>(function, context, ops);
    if (v == nullptr) return nullptr;
    content(v).num_subvectors = count;
    content(v).subvec_array = allocate<N_Vector>(count);
    if (content(v).subvec_array != nullptr) return v;
    free_with_content(v);
    return refuse(nullptr, {function, context}, kOutOfMemory);
  }

  // Visits each subvector, and then moves `offset` past its bytes.
  template <class Visit>
  static int along_buffer(const char* function, N_Vector v, sunindextype& offset, Visit visit) {
    if (get_count(function, v) < 0) return -1;
    for (N_Vector part : parts(v)) {
      sunindextype bytes = 0;
      if (N_VBufSize(part, &bytes) != 0 || visit(part) != 0) return -1;
      if (__builtin_add_overflow(offset, bytes, &offset))
        return refuse(-1, {function, v}, "The size of the buffer does not fit in a sunindextype.");
    }
    return 0;
  }

  static int copy(const char* function, N_Vector v, void* buffer,
                  int (*copy_part)(N_Vector, void*)) {
    if (!given(function, buffer)) return -1;
    sunindextype offset = 0;
    return along_buffer(function, v, offset, [&](N_Vector part) {
      return copy_part(part, static_cast<char*>(buffer) + offset);
    });
  }
};

}  // namespace gnomon::nvector
