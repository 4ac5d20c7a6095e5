#include "measure/figures.hpp"

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace lockstep::measure {

double Samples::quantile(double fraction) const {
  std::vector<double> sorted = all;
  std::ranges::sort(sorted);
  const double place = fraction * static_cast<double>(sorted.size() - 1);
  const double below = std::floor(place);
  const double value = std::lerp(sorted[static_cast<std::size_t>(below)],
                                 sorted[static_cast<std::size_t>(std::ceil(place))], place - below);
  return std::max(value, 1e-9);
}

std::optional<double> Samples::spread() const {
  return all.size() < 2 ? std::nullopt : std::optional((quantile(0.75) - quantile(0.25)) / 2);
}

const Timing* BenchFigures::find(std::string_view name) const {
  const auto found = std::ranges::find(timings, name, &Timing::name);
  return found != timings.end() ? &*found : nullptr;
}

std::vector<Ratio> BenchFigures::ratios() const {
  std::vector<Ratio> all;
  const auto add = [&](std::string key, std::string_view above, std::string_view below) {
    if (find(above) != nullptr && find(below) != nullptr)
      all.push_back({std::move(key), above, below, find(above)->runs.median() / find(below)->runs.median()});
  };
  add("ratio", oracle_name, vm_name);
  add("native_ratio", vm_name, native_name);
  for (const Timing& each : timings) {
    if (each.is_command() && each.name != process_name) add(each.name + "_ratio", each.name, process_name);
  }
  return all;
}

std::string BenchFigures::title() const {
  return printable(concat(program, arguments.empty() ? "" : " ", arguments, sweeps_input ? " < " + *swept : ""));
}

std::vector<Timing> ways_in(std::span<const BenchFigures> all) {
  std::vector<Timing> ways;
  for (const BenchFigures& figures : all) merge_in_order(ways, figures.timings, &Timing::name);
  return ways;
}

std::pair<double, std::string_view> in_best_unit(double seconds) {
  if (seconds < 1e-3) return {seconds * 1e6, "us"};
  return seconds < 1 ? std::pair(seconds * 1e3, "ms") : std::pair(seconds, "s");
}

}  // namespace lockstep::measure
