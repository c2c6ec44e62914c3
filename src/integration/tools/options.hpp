// Options at run time. Each is declared once, and that serves the parser, the help and the view.
#pragma once

#include <cmath>
#include <string_view>

#include "integration/entry.hpp"

namespace gnomon {

struct OptionValue {
  double number;  // 0 or 1 for a switch; the place of a choice
  char* text;     // which the setter may overwrite

  int as_int() const { return static_cast<int>(number); }
  long as_long() const { return static_cast<long>(number); }
};

struct Option {
  enum Kind { kSwitch, kInteger, kReal, kChoice, kText };

  const char* key;
  Kind kind;
  const char* help;
  // Returns a flag, and reports a failure.
  int (*set)(Integrator&, OptionValue);
  // The present number; null, or NaN, if there is none to show.
  double (*get)(Integrator&) = nullptr;
  double least = 0;
  double greatest = 1e9;
  // The name of a choice; null after the last.
  const char* (*choice)(Integrator&, size_t) = nullptr;
  // Null if it always does.
  bool (*applies)(Integrator&) = nullptr;
  // For a text: false, with the reason, if it is not valid.
  bool (*check)(const char* text, Message&) = nullptr;
};

inline constexpr double kAnyReal = DBL_MAX;

inline double inverse_or_zero(double x) { return x != 0 ? 1 / x : 0; }

// Those of every integrator.
std::span<const Option> common_options();

// These return a flag.
int apply_options(const Entry& entry, Integrator& integrator, const char* options);
int apply_environment(Integrator& integrator);

void print_options(Integrator& integrator, FILE* file);
void print_view(Integrator& integrator, FILE* file);

// Calls visit(option) for those that the integrator takes.
template <class Visit>
void for_each_option(Integrator& integrator, Visit visit) {
  for (const std::span<const Option> options : {common_options(), integrator.options_of_family()}) {
    for (const Option& option : options) {
      if (option.applies == nullptr || option.applies(integrator)) visit(option);
    }
  }
}

// Finds a name among candidates, or the one nearest to it. Case, a leading "ARKODE_" or "GN_", and
// the difference between - and _ do not count.
class NameSearch {
 public:
  explicit NameSearch(std::string_view wanted) : wanted_(wanted) {}
  // Says whether it is the nearest so far.
  bool consider(const char* candidate);
  bool is_found() const { return distance_ == 0; }
  const char* nearest() const { return nearest_; }

 private:
  std::string_view wanted_;
  const char* nearest_ = "";
  size_t distance_ = SIZE_MAX;
};

// The place of a name among choice(0), choice(1), ...; or -1, with the reason in `message`.
template <class Choice>
long find_choice(Message& message, const char* what, const char* name, Choice choice) {
  NameSearch search(name);
  for (long i = 0; choice(i) != nullptr; ++i) {
    if (search.consider(choice(i)) && search.is_found()) return i;
  }
  message.add("\"%.60s\" is not a choice for %s. The nearest is \"%s\".", name, what,
              search.nearest());
  return -1;
}

}  // namespace gnomon
