// The parser of "key=value key; family.key='a b', key=1,2".
#include "integration/tools/options.hpp"

#include <cstring>

#include "core/system.hpp"
#include "integration/tools/tools.hpp"

namespace gnomon {
namespace {

constexpr const char* kFamilies[] = {
    "cvode",     "arkstep",  "erkstep",  "mristep",       "rosstep",     "extstep",  "glmstep",
    "alphastep", "lsrkstep", "sprkstep", "splittingstep", "forcingstep", "merbstep", "ida"};
constexpr const char* kSwitchWords[] = {"0", "1", "off", "on", "no", "yes", "false", "true"};
constexpr size_t kLongestName = 48;

char plain(char letter) {
  return letter == '-'                    ? '_'
         : letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a')
                                          : letter;
}

std::string_view essence(std::string_view name) {
  for (const std::string_view prefix : {"arkode_", "gn_"}) {
    if (name.size() > prefix.size() && std::equal(prefix.begin(), prefix.end(), name.begin(),
                                                  [](char a, char b) { return a == plain(b); }))
      name.remove_prefix(prefix.size());
  }
  return {name.data(), std::min(name.size(), kLongestName)};
}

// Levenshtein's, where a letter that the typed name leaves out at its end costs a quarter.
size_t edit_distance(std::string_view typed, std::string_view known) {
  std::array<size_t, kLongestName + 1> row{};
  for (size_t j = 0; j <= known.size(); ++j) row[j] = 4 * j;
  for (size_t i = 0; i < typed.size(); ++i) {
    size_t diagonal = std::exchange(row[0], 4 * (i + 1));
    for (size_t j = 1; j <= known.size(); ++j) {
      const size_t swapped = diagonal + (plain(typed[i]) == plain(known[j - 1]) ? 0 : 4);
      diagonal = std::exchange(
          row[j], std::min({swapped, row[j] + 4, row[j - 1] + (i + 1 == typed.size() ? 1 : 4)}));
    }
  }
  return row[known.size()];
}

struct Setting {
  const Option* option;
  OptionValue value;
};

// Methods that return a bool are false with the reason in the message.
class Parser {
 public:
  Parser(Integrator& integrator, char* text, Message& message)
      : integrator_(integrator), next_(text), message_(message) {}

  bool is_done() {
    next_ += std::strspn(next_, kSeparators);
    return *next_ == '\0';
  }

  // Leaves the option null if the setting is for another family.
  bool read(Setting& setting) {
    char* key = nullptr;
    char* text = nullptr;
    setting.option = nullptr;
    if (!split(key, text)) return false;
    if (char* dot = std::strchr(key, '.')) {
      *dot = '\0';
      const auto family = [](size_t i) {
        return i < std::size(kFamilies) ? kFamilies[i] : nullptr;
      };
      if (find_choice(message_, "the integrator before a key", key, family) < 0) return false;
      NameSearch own(std::exchange(key, dot + 1));
      if (own.consider(integrator_.innards().family) && !own.is_found()) return true;
    }
    NameSearch search(key);
    for_each_option(integrator_, [&](const Option& option) {
      if (search.consider(option.key)) setting.option = &option;
    });
    if (search.is_found()) return interpret(*setting.option, text, setting.value);
    message_.add("%s has no option \"%.60s\". The nearest is \"%s\", and \"help\" lists all.",
                 integrator_.innards().family, key, search.nearest());
    return false;
  }

 private:
  static constexpr const char* kSeparators = " \t\r\n;,";

  // Whether an option ends at this character, outside quotation marks. A comma also stands between
  // the items of a list, so it ends one only before a blank or another option.
  bool ends_option(const char* place) const {
    if (*place != ',') return std::strchr(kSeparators, *place) != nullptr;
    const std::string_view word(place + 1, std::strcspn(place + 1, " \t\r\n;,='\""));
    const char after = place[1 + word.size()];
    if (word.empty()) return after != ',' && std::strchr(kSeparators, after) != nullptr;
    if (after == '=') return true;
    // Otherwise it must be a switch, after any dashes or family.
    const size_t dot = word.rfind('.');
    NameSearch family({word.data(), dot != word.npos ? dot : 0});
    for (const char* name : kFamilies) family.consider(name);
    std::string_view key = word;
    key.remove_prefix(family.is_found() ? dot + 1 : std::strspn(place + 1, "-"));
    NameSearch search(key);
    for_each_option(integrator_, [&](const Option& option) {
      if (option.kind == Option::kSwitch) search.consider(option.key);
    });
    return search.is_found();
  }

  // Cuts the next word up in place. The text stays null without an equals sign.
  bool split(char*& key, char*& text) {
    key = next_ += std::strspn(next_, "-");
    char* out = next_;
    char quote = '\0';
    for (; *next_ != '\0' && (quote != '\0' || !ends_option(next_)); ++next_) {
      if (quote == '\0' ? *next_ == '"' || *next_ == '\'' : *next_ == quote) {
        quote = quote == '\0' ? *next_ : '\0';
      } else if (*next_ == '=' && text == nullptr) {
        *out++ = '\0';
        text = out;
      } else {
        *out++ = *next_;
      }
    }
    if (*next_ != '\0') ++next_;
    *out = '\0';
    if (quote != '\0') message_.add("A quotation mark in the option \"%.60s\" is not closed.", key);
    return quote == '\0';
  }

  bool interpret(const Option& option, char* text, OptionValue& value) {
    value = {1, text};
    if (text == nullptr && option.kind == Option::kSwitch) return true;
    if (text == nullptr || *text == '\0') {
      message_.add("The option %s needs a value, as in %s=VALUE. It sets: %s.", option.key,
                   option.key, option.help);
      return false;
    }
    if (option.kind == Option::kText)
      return option.check == nullptr || option.check(text, message_);
    if (option.kind == Option::kInteger || option.kind == Option::kReal)
      return read_number(option, text, value.number);
    const long place = find_choice(message_, option.key, text, [&](size_t i) {
      if (option.kind == Option::kChoice) return option.choice(integrator_, i);
      return i < std::size(kSwitchWords) ? kSwitchWords[i] : nullptr;
    });
    value.number = static_cast<double>(option.kind == Option::kChoice ? place : place % 2);
    return place >= 0;
  }

  bool read_number(const Option& option, const char* text, double& number) {
    const char* end = text;
    number = parse_real(text, &end);
    const double nearest = std::clamp(option.kind == Option::kInteger ? std::round(number) : number,
                                      option.least, option.greatest);
    if (*end == '\0' && nearest == number) return true;
    message_.add("%s=%.60s is not valid: it takes %s from %g", option.key, text,
                 option.kind == Option::kInteger ? "a whole number" : "a number", option.least);
    option.greatest < kAnyReal ? message_.add(" to %g.", option.greatest) : message_.add(" up.");
    if (*end == '\0' && std::isfinite(number)) message_.add(" The nearest is %g.", nearest);
    return false;
  }

  Integrator& integrator_;
  char* next_;
  Message& message_;
};

}  // namespace

bool NameSearch::consider(const char* candidate) {
  const size_t distance = edit_distance(essence(wanted_), essence(candidate));
  if (distance >= distance_) return false;
  distance_ = distance;
  nearest_ = candidate;
  return true;
}

// The first pass only checks. The last is for the listings, which are to show the result.
int apply_options(const Entry& entry, Integrator& integrator, const char* options) {
  enum Pass { kCheck, kSet, kList };
  Message message;
  for (const Pass pass : {kCheck, kSet, kList}) {
    integrator.option_text.reset(duplicate(options));
    if (integrator.option_text == nullptr) return entry.refuse(GN_MEM_FAIL, kOutOfMemory);
    for (Parser parser(integrator, integrator.option_text.get(), message); !parser.is_done();) {
      Setting setting{};
      if (!parser.read(setting)) return entry.reporter.send(GN_ILL_INPUT, entry.function, message);
      if (setting.option == nullptr) continue;
      const std::string_view key = setting.option->key;
      if (pass != (key == "help" || key == "view" ? kList : kSet)) continue;
      if (const int flag = setting.option->set(integrator, setting.value)) return flag;
    }
  }
  integrator.option_text.reset();
  return GN_SUCCESS;
}

// A program with privileges must not be made to write files.
int apply_environment(Integrator& integrator) {
  const char* options = trusted_variable("GNOMON_OPTIONS");
  return options != nullptr
             ? apply_options({"GNOMON_OPTIONS", integrator.client.reporter}, integrator, options)
             : 0;
}

}  // namespace gnomon
