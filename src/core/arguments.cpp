#include "core/arguments.hpp"

#include <climits>
#include <cstring>

namespace gnomon {
namespace {

const Key* find_key(const Vocabulary& vocabulary, const char* name) {
  for (const std::span<const Key> keys : {vocabulary.keys, vocabulary.more_keys}) {
    for (const Key& candidate : keys) {
      if (std::strcmp(candidate.name, name) == 0) return &candidate;
    }
  }
  return nullptr;
}

bool read(const Vocabulary& vocabulary, Key::Kind kind, const char* text, Word& word) {
  word = {0, text};
  if (text == nullptr || kind == Key::kText) return text != nullptr;
  for (const NamedNumber& named : vocabulary.names) {
    word.number = named.value;
    if (kind == Key::kInteger && std::strcmp(named.name, text) == 0) return true;
  }
  const char* end = text;
  word.number = parse_real(text, &end);
  if (end == text || *end != '\0') return false;
  return kind == Key::kReal || (word.number == std::round(word.number) &&
                                std::abs(word.number) <= (kind == Key::kLong ? 0x1p62 : INT_MAX));
}

}  // namespace

const char* Arguments::key_at(const char* default_id, int i) const {
  const char* prefix = id != nullptr && *id != '\0' ? id : default_id;
  const size_t length = std::strlen(prefix);
  const char* word = words[i];
  return word != nullptr && std::strncmp(word, prefix, length) == 0 && word[length] == '.'
             ? word + length + 1
             : nullptr;
}

bool Arguments::have(const char* default_id, const char* name) const {
  for (int i = 1; words != nullptr && i < count; ++i) {
    if (const char* found = key_at(default_id, i);
        found != nullptr && std::strcmp(found, name) == 0)
      return true;
  }
  return false;
}

// The first word is the program's name.
int apply_arguments(const Reporter& reporter, const char* function, int refusal, void* object,
                    const Vocabulary& vocabulary, const Arguments& arguments) {
  if (arguments.file != nullptr && *arguments.file != '\0')
    return reporter.report(refusal, function,
                           "Options cannot be read from a file; pass NULL for its name.");
  for (int i = 1; arguments.words != nullptr && i < arguments.count; ++i) {
    const char* whole = arguments.words[i];
    const char* name = arguments.key_at(vocabulary.default_id, i);
    const Key* found = name != nullptr ? find_key(vocabulary, name) : nullptr;
    if (name != nullptr && found == nullptr && vocabulary.is_complete)
      reporter.report(kWarningCode, function, "There is no option %.100s; it is ignored.", whole);
    if (found == nullptr || found->apply == nullptr) continue;
    std::array<Word, Key::kMaxValues> values{};
    for (size_t k = 0; k < values.size() && found->kinds[k] != Key::kEnd; ++k) {
      if (++i == arguments.count)
        return reporter.report(refusal, function, "The option %.100s lacks a value.", whole);
      if (!read(vocabulary, found->kinds[k], arguments.words[i], values[k]))
        return reporter.report(refusal, function,
                               "\"%.100s\" is not a value for %.100s, which takes a %s.",
                               values[k].text != nullptr ? values[k].text : "", whole,
                               found->kinds[k] == Key::kReal ? "number" : "whole number");
    }
    if (const int flag = found->apply(object, values.data())) return flag;
  }
  return 0;
}

}  // namespace gnomon
