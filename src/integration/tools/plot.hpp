// Line plots as SVG within an HTML page.
#pragma once

#include <cstdio>
#include <span>

namespace gnomon {

// Writes text so that HTML shows it as it is.
void write_escaped(FILE* file, const char* text);

struct PlotPoint {
  double x;
  double y;
  bool starts;     // a new stretch of the line
  bool is_marked;  // by a red dot
};

struct PlotStyle {
  bool logarithmic_x = false;
  bool may_be_logarithmic = true;  // in y, which it is if positive values span decades
  bool is_whole = false;           // whether y is a count
};

// The points that cannot be drawn are left out.
void write_plot(FILE* file, const char* title, std::span<const PlotPoint> points, PlotStyle style);

}  // namespace gnomon
