#include "integration/tools/plot.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/text.hpp"

namespace gnomon {
namespace {

constexpr double kWidth = 420;
constexpr double kHeight = 210;
constexpr double kLeft = 66;
constexpr double kRight = 398;
constexpr double kTop = 10;
constexpr double kBottom = 176;

// Maps values to a range of pixels.
class Axis {
 public:
  Axis(bool is_logarithmic, double from, double to)
      : is_logarithmic_(is_logarithmic), from_(from), to_(to) {}

  // The coordinate of a value; not finite if it has none.
  double of(double value) const { return is_logarithmic_ ? std::log10(value) : value; }
  void include(double value) {
    low_ = std::min(low_, of(value));
    high_ = std::max(high_, of(value));
  }
  // Comes after the last include(). Ticks are multiples of 1, 2 or 5 times a power of ten.
  void settle(bool is_whole) {
    if (low_ > high_) low_ = high_ = 0;
    const double least = std::max(1e-4 * std::abs(high_), 1e-300);
    if (high_ - low_ < least || (is_logarithmic_ && high_ - low_ < 1)) {
      const double margin = is_whole || is_logarithmic_ || high_ == 0 ? 1 : least;
      low_ -= is_whole && low_ == 0 ? 0 : margin;
      high_ += margin;
    }
    const double rough = high_ / 5 - low_ / 5;
    const double power = std::pow(10, std::floor(std::log10(rough)));
    tick_ = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
    if (is_whole || is_logarithmic_) tick_ = std::max(tick_, 1.0);
  }

  double pixel(double coordinate) const {
    return from_ + (to_ - from_) * ((coordinate / 2 - low_ / 2) / (high_ / 2 - low_ / 2));
  }

  // Calls draw(pixel, label).
  template <class Draw>
  void for_ticks(Draw draw) const {
    const double first = std::ceil(low_ / tick_ - 1e-9);
    for (int i = 0; i < 8 && (first + i) * tick_ <= high_ + 1e-9 * tick_; ++i) {
      const double coordinate = (first + i) * tick_;
      Message label;
      label.add("%g", is_logarithmic_ ? std::pow(10, coordinate) : coordinate + 0);
      draw(pixel(coordinate), label.text());
    }
  }

 private:
  bool is_logarithmic_;
  double from_;
  double to_;
  double low_ = HUGE_VAL;
  double high_ = -HUGE_VAL;
  double tick_ = 1;
};

bool spans_decades(std::span<const PlotPoint> points) {
  double least = HUGE_VAL;
  double greatest = 0;
  size_t others = 0;
  for (const PlotPoint& point : points) {
    if (point.y > 0) least = std::min(least, point.y);
    greatest = std::max(greatest, point.y);
    others += point.y <= 0 ? 1 : 0;
  }
  const auto small =
      std::ranges::count_if(points, [&](const PlotPoint& p) { return p.y < 0.01 * greatest; });
  return greatest > 100 * least && others <= points.size() / 50 + 1 &&
         5 * small > std::ssize(points);
}

}  // namespace

void write_escaped(FILE* file, const char* text) {
  for (; *text != '\0'; ++text) {
    const bool is_markup =
        *text == '<' || *text == '>' || *text == '&' || *text == '"' || *text == '\'';
    is_markup ? print(file, "&#%d;", *text) : static_cast<void>(std::fputc(*text, file));
  }
}

void write_plot(FILE* file, const char* title, std::span<const PlotPoint> points, PlotStyle style) {
  Axis x(style.logarithmic_x, kLeft, kRight);
  Axis y(style.may_be_logarithmic && spans_decades(points), kBottom, kTop);
  const auto can_draw = [&](const PlotPoint& p) {
    return std::isfinite(x.of(p.x)) && std::isfinite(y.of(p.y));
  };
  for (const PlotPoint& point : points) {
    if (std::isfinite(x.of(point.x))) x.include(point.x);
    if (can_draw(point)) y.include(point.y);
  }
  x.settle(false);
  y.settle(style.is_whole);

  print(file, "<figure><figcaption>");
  write_escaped(file, title);
  print(file, "</figcaption><svg role=\"img\" viewBox=\"0 0 %g %g\">\n", kWidth, kHeight);
  x.for_ticks([&](double at, const char* label) {
    print(file,
          "<path class=\"grid\" d=\"M%.1f %gV%g\"/><text x=\"%.1f\" y=\"%g\" "
          "text-anchor=\"middle\">%s</text>\n",
          at, kTop, kBottom, at, kBottom + 15, label);
  });
  y.for_ticks([&](double at, const char* label) {
    print(file,
          "<path class=\"grid\" d=\"M%g %.1fH%g\"/><text x=\"%g\" y=\"%.1f\" "
          "text-anchor=\"end\">%s</text>\n",
          kLeft, at, kRight, kLeft - 6, at + 4, label);
  });
  print(file, "<text x=\"%g\" y=\"%g\" text-anchor=\"middle\">t</text>\n<path class=\"line\" d=\"",
        (kLeft + kRight) / 2, kHeight - 4);
  bool is_broken = true;
  for (const PlotPoint& point : points) {
    const bool moves = std::exchange(is_broken, !can_draw(point)) || point.starts;
    if (is_broken) continue;
    print(file, moves ? "M%.1f %.1fh0" : "L%.1f %.1f", x.pixel(x.of(point.x)),
          y.pixel(y.of(point.y)));
  }
  print(file, "\"/>\n");
  for (const PlotPoint& point : points) {
    if (point.is_marked && can_draw(point))
      print(file, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2\"/>", x.pixel(x.of(point.x)),
            y.pixel(y.of(point.y)));
  }
  print(file, "</svg></figure>\n");
}

}  // namespace gnomon
