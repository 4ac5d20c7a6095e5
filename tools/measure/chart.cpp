#include "measure/chart.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "measure/figures.hpp"
#include "support/display_width.hpp"
#include "support/text.hpp"
#include "system/escapes.hpp"
#include "system/format.hpp"

namespace lockstep::measure {
namespace {

using Point = Chart::Point;

// In pixels.
constexpr double page_width = 760;
constexpr double margin = 16;
constexpr double line_height = 18;
constexpr double letter_width = 7;  // Rather more than the average.

/// Okabe and Ito's colours, which the colour-blind can tell apart. The shapes are for a page without colour.
constexpr std::array colours{"#D55E00", "#0072B2", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"};
constexpr std::array shapes{"m-4 -4h8v8h-8z", "m-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0 -9 0", "m0 -5.5l5.5 9.5h-11z",
                            "m0 -5.5l5.5 5.5l-5.5 5.5l-5.5 -5.5z", "m0 5.5l5.5 -9.5h-11z"};
constexpr std::string_view ink = "#222222", faint_ink = "#555555", grid = "#DDDDDD";

std::string_view colour_of(std::size_t series) {
  return series == Point::no_series ? ink : colours[series % colours.size()];
}

std::string amount_text(double value, Chart::Unit unit) {
  // Rounded first, so that 999.9 ms becomes 1 s.
  const double rounded = std::stod(formatted("{:.2e}", value));
  if (unit == Chart::Unit::Seconds && value > 0) {
    if (rounded < 1e-6) return formatted("{:g} ns", rounded * 1e9);
    const auto [amount, name] = in_best_unit(rounded);
    return formatted("{:g} {}", amount, name == "us" ? "µs" : name);
  }
  constexpr std::array suffixes{"", " k", " M", " G", " T"};
  std::size_t power = 0;
  while (power + 1 < suffixes.size() && rounded >= std::pow(1000, power + 1)) ++power;
  return formatted("{:g}{}", rounded / std::pow(1000, power), suffixes.at(power));
}

/// Places values between two pixels.
struct Axis {
  double place(double value) const {
    const auto along = [&](double each) { return is_logarithmic ? std::log(each) : each; };
    return low == high ? (start + end) / 2
                       : std::lerp(start, end, (along(value) - along(low)) / (along(high) - along(low)));
  }

  double low, high;
  bool is_logarithmic;
  double start, end;
  std::vector<double> ticks = {};
};

/// Faster than a cube does, over the second half of even steps.
bool grows_steeply(std::span<const Chart::Group> groups) {
  return groups.back().points[0].median > 10 * groups[groups.size() / 2].points[0].median;
}

/// From 0 in round steps; or if that is allowed and the values are far apart, in powers of ten.
Axis value_axis(const Chart& chart, double start, double end, bool may_be_logarithmic = true) {
  double least = HUGE_VAL;
  double most = 0;
  for (const Chart::Group& group : chart.groups) {
    for (const Point& point : group.points) {
      least = std::min(least, point.least);
      most = std::max(most, point.most);
    }
  }
  const bool is_logarithmic = may_be_logarithmic && most > 30 * least;
  std::vector<double> ticks;
  if (is_logarithmic) {
    for (auto power = static_cast<int>(std::floor(std::log10(least))); ticks.empty() || ticks.back() < most; ++power)
      ticks.push_back(std::pow(10, power));
  } else {
    const double power = std::pow(10, std::floor(std::log10(most / 6)));
    const double step = power * (most <= 12 * power ? 2 : most <= 30 * power ? 5 : 10);
    while (ticks.empty() || ticks.back() < most) ticks.push_back(step * static_cast<double>(ticks.size()));
  }
  return {ticks.front(), ticks.back(), is_logarithmic, start, end, ticks};
}

/// Keeps its end, where the names of files differ.
std::string fitted(std::string_view text, std::size_t columns) {
  if (display_width(text) <= columns) return std::string(text);
  while (display_width(text) >= columns) text.remove_prefix(first_character(text).bytes);
  return concat("…", text);
}

class Page {
 public:
  void add_legend(std::span<const std::string> names) {
    double x = margin;
    y_ += line_height;
    for (std::size_t series = 0; series < names.size(); ++series) {
      if (names[series].empty()) continue;
      const std::string name = fitted(printable(names[series]), 95);
      const double width = 28 + letter_width * static_cast<double>(display_width(name));
      if (x > margin && x + width > page_width) {
        x = margin;
        y_ += line_height;
      }
      mark(x + 6, y_ - 4, series);
      text(x + 17, y_, name);
      x += width;
    }
  }

  void add_chart(const Chart& chart) {
    y_ += 2 * line_height;
    text(margin, y_, fitted(printable(chart.title), 80), R"(font-size="15" font-weight="bold")");
    y_ += line_height;
    chart.is_growth ? draw_growth(chart) : draw_rows(chart);
  }

  void add_notes(std::span<const std::string> notes) {
    constexpr std::size_t columns = 125;
    y_ += line_height / 2;
    for (const std::string& note : notes) {
      const std::string whole = printable(note);
      for (std::string_view rest = whole; !rest.empty();) {
        std::size_t length = 0;
        for (std::size_t count = 0; count < columns && length < rest.size(); ++count)
          length += first_character(rest.substr(length)).bytes;
        if (const std::size_t space = rest.rfind(' ', length); length < rest.size() && space != std::string_view::npos)
          length = space + 1;
        y_ += line_height - 3;
        text(margin, y_, rest.substr(0, length), formatted(R"(font-size="10.5" fill="{}")", faint_ink));
        rest.remove_prefix(length);
      }
    }
  }

  std::string file() const {
    return formatted(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif" font-size="12" fill="{2}">
<rect width="{0}" height="{1}" fill="white"/>
{3}</svg>
)",
                     page_width, y_ + margin, ink, body_);
  }

 private:
  static constexpr std::string_view centred = R"(text-anchor="middle")", to_the_left = R"(text-anchor="end")";

  void text(double x, double y, std::string_view words, std::string_view attributes = "") {
    body_ += formatted("<text x=\"{:.1f}\" y=\"{:.1f}\" {}>{}</text>\n", x, y, attributes, xml_text(words));
  }

  void line(double x1, double y1, double x2, double y2, std::string_view colour, double width = 1) {
    body_ += formatted("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f}\" stroke=\"{}\" stroke-width=\"{}\"/>\n", x1, y1, x2, y2,
                       colour, width);
  }

  /// Unless it would touch the label before it.
  void label_tick(double x, double y, std::string_view label, double& free_from) {
    const double half_width = letter_width * static_cast<double>(display_width(label) + 1) / 2;
    if (x - half_width < free_from) return;
    text(x, y, label, centred);
    free_from = x + half_width;
  }

  void mark(double x, double y, std::size_t series) {
    body_ += formatted("<path d=\"M{:.1f} {:.1f}{}\" fill=\"{}\"/>\n", x, y,
                       shapes.at(series == Point::no_series ? 1 : series % shapes.size()), colour_of(series));
  }

  /// `where` gives the x and y of a value.
  template <typename Where>
  void draw_point(const Point& point, const Where& where) {
    const auto join = [&](double from, double to, double width) {
      line(where(from).first, where(from).second, where(to).first, where(to).second, colour_of(point.series), width);
    };
    join(point.least, point.most, 1);
    join(point.lower_quartile, point.upper_quartile, 4);
    mark(where(point.median).first, where(point.median).second, point.series);
  }

  static std::string axis_title(std::string_view quantity, const Axis& axis) {
    return concat(quantity, axis.is_logarithmic ? " (logarithmic scale)" : "");
  }

  static std::string_view quantity_of(const Chart& chart) {
    return chart.unit == Chart::Unit::Seconds ? "time of one run" : "instructions executed";
  }

  void draw_rows(const Chart& chart) {
    constexpr std::size_t widest_label = 36;
    constexpr double point_height = 14;
    constexpr double gap = 10;
    std::size_t columns = 0;
    double height = 0;
    for (const Chart::Group& group : chart.groups) {
      columns = std::max(columns, std::min(display_width(group.label), widest_label));
      height += gap + point_height * static_cast<double>(group.points.size());
    }
    const Axis axis = value_axis(chart, 2 * margin + letter_width * static_cast<double>(columns), page_width - 100);
    double free_from = 0;
    for (const double tick : axis.ticks) {
      line(axis.place(tick), y_, axis.place(tick), y_ + height, grid);
      label_tick(axis.place(tick), y_ + height + 15, amount_text(tick, chart.unit), free_from);
    }
    for (const Chart::Group& group : chart.groups) {
      line(axis.start, y_, page_width - margin, y_, grid);
      y_ += gap / 2;
      text(axis.start - 12, y_ + point_height * static_cast<double>(group.points.size()) / 2 + 4,
           fitted(group.label, widest_label), to_the_left);
      for (const Point& point : group.points) {
        draw_point(point, [&](double value) { return std::pair(axis.place(value), y_ + point_height / 2); });
        text(page_width - margin, y_ + 11, amount_text(point.median, chart.unit), to_the_left);
        y_ += point_height;
      }
      y_ += gap / 2;
    }
    line(axis.start, y_, page_width - margin, y_, faint_ink);
    y_ += 2 * line_height;
    text((axis.start + axis.end) / 2, y_, axis_title(quantity_of(chart), axis), centred);
  }

  void draw_growth(const Chart& chart) {
    constexpr double height = 280;
    constexpr double left = 90;
    constexpr double right = page_width - 2 * margin;
    std::vector<Chart::Group> groups = chart.groups;
    std::ranges::stable_sort(groups, {}, &Chart::Group::x);
    const double bottom = y_ + height;
    // Even steps are drawn evenly, however far they go.
    const bool steps_grow =
        groups.size() > 2 && groups.back().x - groups[groups.size() - 2].x > 3 * (groups[1].x - groups[0].x);
    const Axis across{groups.front().x, groups.back().x, steps_grow && groups.front().x > 0, left + margin,
                      right - margin};
    // On mixed scales, a straight line would look like a curve.
    const Axis up = value_axis(chart, bottom, y_, across.is_logarithmic || grows_steeply(groups));
    for (const double tick : up.ticks) {
      line(left, up.place(tick), right, up.place(tick), tick == up.low ? faint_ink : grid);
      text(left - 6, up.place(tick) + 4, amount_text(tick, chart.unit), to_the_left);
    }
    text(-(y_ + height / 2), margin + 8, axis_title(quantity_of(chart), up),
         concat(centred, R"x( transform="rotate(-90)")x"));

    double free_from = 0;
    for (std::size_t at = 0; at < groups.size(); ++at) {
      const double x = across.place(groups[at].x);
      line(x, bottom, x, bottom + 4, faint_ink);
      label_tick(x, bottom + 17, groups[at].label, free_from);
      for (const Point& point : groups[at].points) {
        draw_point(point, [&](double value) { return std::pair(x, up.place(value)); });
        if (at == 0) continue;
        const auto before = std::ranges::find(groups[at - 1].points, point.series, &Point::series);
        if (before != groups[at - 1].points.end())
          line(across.place(groups[at - 1].x), up.place(before->median), x, up.place(point.median),
               colour_of(point.series), 1.5);
      }
    }
    y_ = bottom + 2 * line_height;
    text((left + right) / 2, y_, axis_title(chart.x_title, across), centred);
  }

  std::string body_;
  double y_ = 4;  ///< How far down the page has been drawn.
};

}  // namespace

std::string draw_charts(std::span<const Chart> charts, std::span<const std::string> legend,
                        std::span<const std::string> notes) {
  Page page;
  page.add_legend(legend);
  for (const Chart& chart : charts) page.add_chart(chart);
  page.add_notes(notes);
  return page.file();
}

}  // namespace lockstep::measure
