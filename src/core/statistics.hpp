// Prints statistics as a table or as one line of comma-separated values.
#pragma once

#include <sundials/sundials_context.h>

#include <cstdio>

#include "core/context.hpp"
#include "core/text.hpp"

namespace gnomon {

class StatisticsWriter {
 public:
  StatisticsWriter(SUNContext context, FILE* file, SUNOutputFormat format)
      : file_(file),
        as_table_(format == SUN_OUTPUTFORMAT_TABLE),
        generation_(generation_of(context)) {}

  void count(const char* name, long value) {
    label(name);
    print(file_, as_table_ ? "%ld\n" : "%ld", value);
  }

  void real(const char* name, double value) {
    label(name);
    print(file_, as_table_ ? generation_.table_format : generation_.csv_format, value);
    if (as_table_) print(file_, "\n");
  }

  // One count for each member of a group: a list in a table, and "group[i] name" in a line.
  template <class Members, class Count>
  void counts(const char* group, const char* name, const Members& members, Count count_of) {
    int i = 0;
    for (const auto& member : members) {
      Message full;
      as_table_ ? full.add("%s %s", group, name) : full.add("%s[%d] %s", group, i, name);
      as_table_&& i > 0 ? print(file_, ", ") : label(full.text());
      print(file_, "%ld", member.*count_of);
      ++i;
    }
    if (as_table_) print(file_, "\n");
  }

  // A table leaves out a ratio that has no denominator; a line needs every column.
  void ratio(const char* name, long numerator, long denominator) {
    if (denominator > 0) {
      real(name, static_cast<double>(numerator) / static_cast<double>(denominator));
    } else if (!as_table_) {
      real(name, 0);
    }
  }

  void finish() {
    if (!as_table_) print(file_, "\n");
  }

  bool is_table() const { return as_table_; }

 private:
  void label(const char* name) {
    if (as_table_) return print(file_, "%-*s = ", generation_.label_width, name);
    print(file_, "%s%s,", first_ ? "" : ",", name);
    first_ = false;
  }

  FILE* file_;
  bool as_table_;
  const Generation& generation_;
  bool first_ = true;
};

}  // namespace gnomon
