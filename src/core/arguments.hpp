// The SetOptions calls of generation 7: words such as "cvode.max_order" "3" become calls of
// setters.
#pragma once

#include <array>
#include <span>
#include <type_traits>
#include <utility>

#include "core/context.hpp"
#include "core/handle.hpp"

namespace gnomon {

struct Word {
  double number;
  const char* text;
};

struct Key {
  enum Kind : char { kEnd, kInteger, kLong, kReal, kText };
  static constexpr size_t kMaxValues = 5;

  const char* name;
  std::array<Kind, kMaxValues> kinds;
  int (*apply)(void* object, const Word* values);  // null for a key that is applied elsewhere
};

// A word that stands for a number.
struct NamedNumber {
  const char* name;
  int value;
};

#define GNOMON_NAMED_NUMBER(value) \
  { #value, value }

template <auto kSetter, class Signature = decltype(kSetter)>
struct KeyMaker;

template <auto kSetter, class Object, class... Values>
struct KeyMaker<kSetter, int (*)(Object, Values...)> {
  template <class T>
  static constexpr Key::Kind kKind = std::is_pointer_v<T>        ? Key::kText
                                     : std::is_same_v<T, double> ? Key::kReal
                                     : std::is_same_v<T, long>   ? Key::kLong
                                                                 : Key::kInteger;

  template <class T>
  static T as(const Word& word) {
    if constexpr (std::is_pointer_v<T>) {
      return word.text;
    } else {
      return static_cast<T>(word.number);
    }
  }
  template <size_t... kPlaces>
  static int pass(void* object, [[maybe_unused]] const Word* values,
                  std::index_sequence<kPlaces...> /*places*/) {
    return kSetter(static_cast<Object>(object), as<Values>(values[kPlaces])...);
  }
  static int apply(void* object, const Word* values) {
    return pass(object, values, std::index_sequence_for<Values...>{});
  }
  static constexpr Key make(const char* name) { return {name, {kKind<Values>...}, apply}; }
};

// The key for a setter, with a value for each of its arguments after the first.
template <auto kSetter>
constexpr Key key(const char* name) {
  return KeyMaker<kSetter>::make(name);
}

constexpr Key known(const char* name) { return {name, {}, nullptr}; }

struct Arguments {
  const char* id;  // null or empty for the default
  const char* file;
  int count;
  char** words;

  // What follows "ID." in word i; null if that does not start so.
  const char* key_at(const char* default_id, int i) const;
  bool have(const char* default_id, const char* name) const;
};

struct Vocabulary {
  const char* default_id;
  std::span<const Key> keys;
  // NOLINTBEGIN(readability-redundant-member-init): the braces let an initialiser omit these
  std::span<const Key> more_keys{};
  std::span<const NamedNumber> names{};
  // NOLINTEND(readability-redundant-member-init)
  bool is_complete = true;  // whether any other key earns a warning
};

// Returns 0, what a setter has failed with, or `refusal` after a message.
int apply_arguments(const Reporter& reporter, const char* function, int refusal, void* object,
                    const Vocabulary& vocabulary, const Arguments& arguments);

// For a handle, and for the `setoptions` of an implementation.
template <class Handle>
SUNErrCode apply_to(const char* function, Handle handle, const Vocabulary& vocabulary,
                    const Arguments& arguments) {
  if (!given(function, handle)) return SUN_ERR_ARG_CORRUPT;
  return apply_arguments({"GNOMON", handle->sunctx}, function, SUN_ERR_ARG_INCOMPATIBLE, handle,
                         vocabulary, arguments);
}

// Applies the keys that every implementation has, and then its own.
template <class Handle>
SUNErrCode set_options(const char* function, Handle handle, std::span<const Key> keys,
                       const char* default_id, const Arguments& arguments) {
  const bool has_own =
      handle != nullptr && has_long_table(handle) && implements<&OpsOf<Handle>::setoptions>(handle);
  const SUNErrCode code =
      apply_to(function, handle, {default_id, keys, {}, {}, !has_own}, arguments);
  return code != 0 || !has_own ? code
                               : handle->ops->setoptions(handle, arguments.id, arguments.file,
                                                         arguments.count, arguments.words);
}

}  // namespace gnomon
