#include "measure/bench_report.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/display_width.hpp"
#include "support/text.hpp"
#include "system/format.hpp"

namespace lockstep::measure {
namespace {

std::string readable_time(double seconds) {
  const auto [amount, unit] = in_best_unit(seconds);
  return formatted("{:8.2f} {:<2}", amount, unit);
}

std::string readable_size(std::uint64_t bytes) {
  const double kibibytes = static_cast<double>(bytes) / 1024;
  return kibibytes < 1024 ? formatted("{:6.1f} KiB", kibibytes) : formatted("{:6.1f} MiB", kibibytes / 1024);
}

std::string time_with_spread(const Samples& runs) {
  const std::optional<double> spread = runs.spread();
  return formatted("{} ± {:<5}", readable_time(runs.median()),
                   spread ? formatted("{:.1f}%", 100 * *spread / runs.median()) : "?");
}

/// Wide enough for the longest of the names that start a program's lines.
std::size_t name_width(const BenchFigures& figures) {
  std::size_t width = 0;
  for (const Timing& timing : figures.timings) width = std::max(width, timing.name.size());
  return std::max(width, oracle_name.size()) + 1;
}

std::string details_of(const Timing& timing) {
  if (timing.is_command()) return concat("the whole of `", printable(timing.command), '`');
  return concat("compile ", readable_time(timing.compiles.median()), "  peak heap ",
                readable_size(timing.heap.peak_bytes), "  ", counted(timing.heap.collections, "collection"));
}

/// The first column is to the left, and the rest to the right.
std::string in_columns(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t at = 0; at < row.size(); ++at) widths[at] = std::max(widths[at], display_width(row[at]));
  }
  std::string text;
  for (const std::vector<std::string>& row : rows) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      const std::string padding(widths[at] - display_width(row[at]), ' ');
      text += at == 0 ? row[at] + padding : concat("  ", padding, row[at]);
    }
    text.resize(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

std::string times(double ratio) { return ratio < 1 ? formatted("{:.2f}x", ratio) : formatted("{:.1f}x", ratio); }

/// The geometric mean of that ratio, over the programs that have it. Empty if none has.
std::string mean_of(const Ratio& wanted, std::span<const BenchFigures> all) {
  double logarithms = 0;
  double count = 0;
  for (const BenchFigures& figures : all) {
    for (const Ratio& ratio : figures.ratios()) {
      if (ratio.key != wanted.key) continue;
      logarithms += std::log(ratio.value);
      ++count;
    }
  }
  return count > 0 ? times(std::exp(logarithms / count)) : "";
}

}  // namespace

std::string bench_text(const BenchFigures& figures) {
  const std::size_t width = name_width(figures);
  const std::string runs = counted(figures.timings[0].runs.all.size(), "run");
  std::string text;
  for (const Timing& timing : figures.timings) {
    text += formatted("{:<{}}{}  {}\n", timing.name, width, time_with_spread(timing.runs), details_of(timing));
    for (const Ratio& ratio : figures.ratios()) {
      // It follows the later of its two lines.
      if (timing.name != (timing.is_command() ? ratio.above : ratio.below)) continue;
      text += formatted("{:<{}}{:>9}  ({} over {}{})\n", ratio.below == native_name ? "gain" : "ratio", width,
                        times(ratio.value), ratio.above, ratio.below,
                        ratio.above == oracle_name ? concat("; medians of ", runs, " each, compiling left out") : "");
    }
  }
  if (figures.instructions) text += formatted("{:<{}}{:>8} instructions\n", "count", width, *figures.instructions);
  return text;
}

/// Each is drawn to an eighth of a column, and is never empty.
std::string bench_bars(const BenchFigures& figures) {
  constexpr double columns = 64;
  constexpr std::array ends{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  double longest = 0;
  for (const Timing& timing : figures.timings) longest = std::max(longest, timing.runs.median());
  std::string text;
  for (const Timing& timing : figures.timings) {
    const auto eighths =
        static_cast<std::size_t>(std::max(std::round(8 * columns * timing.runs.median() / longest), 1.0));
    text += formatted("{:<{}}", timing.name, name_width(figures));
    for (std::size_t i = 0; i < eighths / 8; ++i) text += "█";
    text += concat(ends[eighths % 8], '\n');
  }
  return text;
}

std::string bench_table(std::span<const BenchFigures> all) {
  const std::vector<Timing> ways = ways_in(all);
  std::vector<Ratio> columns;
  for (const BenchFigures& figures : all) merge_in_order(columns, figures.ratios(), &Ratio::key);
  const bool has_counts = all[0].instructions.has_value();
  std::vector<std::vector<std::string>> rows{{"program"}};
  for (const Timing& way : ways) rows[0].push_back(way.name + "        ");  // Over the time, and not its spread.
  if (has_counts) rows[0].emplace_back("instructions");
  for (const Ratio& column : columns) rows[0].push_back(concat(column.above, '/', column.below));

  for (const BenchFigures& figures : all) {
    std::vector<std::string>& row = rows.emplace_back(1, figures.title());
    for (const Timing& way : ways) {
      const Timing* timing = figures.find(way.name);
      row.push_back(timing != nullptr ? time_with_spread(timing->runs) : "");
    }
    if (has_counts) row.push_back(std::to_string(*figures.instructions));
    for (const Ratio& column : columns) row.push_back(mean_of(column, {&figures, 1}));
  }
  if (columns.empty()) return in_columns(rows);

  std::vector<std::string>& means = rows.emplace_back(rows[0].size() - columns.size());
  means[0] = "mean";
  for (const Ratio& column : columns) means.push_back(mean_of(column, all));
  const bool is_full =
      std::ranges::all_of(all, [&](const BenchFigures& each) { return each.ratios().size() == columns.size(); });
  std::string text = in_columns(rows);
  return text.insert(text.size() - 1,
                     concat("  (the geometric mean of ", is_full ? counted(all.size(), "ratio") : "those above", ')'));
}

}  // namespace lockstep::measure
