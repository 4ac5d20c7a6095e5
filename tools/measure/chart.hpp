// Draws measurements, with their spread, as SVG.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace lockstep::measure {

struct Chart {
  enum class Unit : std::uint8_t { Seconds, Count };

  /// All its values are above 0.
  struct Point {
    static constexpr std::size_t no_series = SIZE_MAX;

    std::size_t series;  ///< Its place in the legend.
    double least, lower_quartile, median, upper_quartile, most;
  };

  struct Group {
    std::string label;
    double x = 0;
    std::vector<Point> points = {};
  };

  std::string title;
  Unit unit = Unit::Seconds;
  bool is_growth = false;  ///< If so, each series is a line against x. If not, each group is a row.
  std::string x_title;
  std::vector<Group> groups = {};
};

/// A whole file: the legend, the charts one under another, and lines of notes. An empty name is left out of the legend.
std::string draw_charts(std::span<const Chart> charts, std::span<const std::string> legend,
                        std::span<const std::string> notes);

}  // namespace lockstep::measure
