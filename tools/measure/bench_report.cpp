#include "measure/bench_report.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "support/text.hpp"
#include "system/escapes.hpp"
#include "system/format.hpp"

namespace lockstep::measure {
namespace {

double quantile(std::vector<double> samples, double fraction) {
  std::ranges::sort(samples);
  const double place = fraction * static_cast<double>(samples.size() - 1);
  const double below = std::floor(place);
  return std::lerp(samples[static_cast<std::size_t>(below)], samples[static_cast<std::size_t>(std::ceil(place))],
                   place - below);
}

/// Never zero, though the clock may be coarse.
double median(const std::vector<double>& samples) { return std::max(quantile(samples, 0.5), 1e-9); }

/// Half the distance between the quartiles, which a few disturbed runs among many do not move.
double spread(const std::vector<double>& samples) { return (quantile(samples, 0.75) - quantile(samples, 0.25)) / 2; }

double ratio_of(const BenchFigures& figures) { return median(figures.oracle.runs) / median(figures.vm.runs); }

double native_ratio_of(const BenchFigures& figures) { return median(figures.vm.runs) / median(figures.native->runs); }

std::string readable_time(double seconds) {
  if (seconds < 1e-3) return formatted("{:8.2f} us", seconds * 1e6);
  return seconds < 1 ? formatted("{:8.2f} ms", seconds * 1e3) : formatted("{:8.2f} s ", seconds);
}

std::string readable_size(std::uint64_t bytes) {
  const double kibibytes = static_cast<double>(bytes) / 1024;
  return kibibytes < 1024 ? formatted("{:6.1f} KiB", kibibytes) : formatted("{:6.1f} MiB", kibibytes / 1024);
}

std::string engine_line(std::string_view name, const EngineFigures& engine) {
  const std::string variation =
      engine.runs.size() < 2 ? "?" : formatted("{:.1f}%", 100 * spread(engine.runs) / median(engine.runs));
  return formatted("{:<7}{} ± {:<5}  compile {}  peak heap {}  {}\n", name, readable_time(median(engine.runs)),
                   variation, readable_time(median(engine.compiles)), readable_size(engine.heap.peak_bytes),
                   counted(engine.heap.collections, "collection"));
}

std::string engine_json(std::string_view name, const EngineFigures& engine) {
  return formatted(
      R"("{0}_spread_seconds":{1},"{0}_compile_seconds":{2:.9f},"{0}_peak_heap_bytes":{3},"{0}_collections":{4})", name,
      engine.runs.size() < 2 ? "null" : formatted("{:.9f}", spread(engine.runs)), median(engine.compiles),
      engine.heap.peak_bytes, engine.heap.collections);
}

/// Drawn to an eighth of a column, and never empty.
std::string bar(std::string_view name, double fraction) {
  constexpr double columns = 64;
  constexpr std::array ends{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  const auto eighths = static_cast<std::size_t>(std::max(std::round(8 * columns * fraction), 1.0));
  std::string line = formatted("{:<7}", name);
  for (std::size_t i = 0; i < eighths / 8; ++i) line += "█";
  return concat(line, ends[eighths % 8], '\n');
}

}  // namespace

std::string bench_json(const BenchFigures& figures) {
  const std::string native =
      !figures.native ? ""
                      : formatted(R"(,"native_seconds":{:.9f},"native_ratio":{:.3f},{})", median(figures.native->runs),
                                  native_ratio_of(figures), engine_json("native", *figures.native));
  return formatted(R"({{"program":{},"runs":{},"oracle_seconds":{:.9f},"vm_seconds":{:.9f},"ratio":{:.3f},{},{}{}}})"
                   "\n",
                   json_string(figures.program), figures.vm.runs.size(), median(figures.oracle.runs),
                   median(figures.vm.runs), ratio_of(figures), engine_json("oracle", figures.oracle),
                   engine_json("vm", figures.vm), native);
}

std::string bench_text(const BenchFigures& figures) {
  return engine_line("oracle", figures.oracle) + engine_line("vm", figures.vm) +
         formatted("ratio  {:8.1f}x  (oracle over vm; medians of {} each, compiling left out)\n", ratio_of(figures),
                   counted(figures.vm.runs.size(), "run")) +
         (figures.native ? engine_line("native", *figures.native) +
                               formatted("gain   {:8.1f}x  (vm over native)\n", native_ratio_of(figures))
                         : "");
}

std::string bench_bars(const BenchFigures& figures) {
  const double oracle = median(figures.oracle.runs);
  const double vm = median(figures.vm.runs);
  const double native = figures.native ? median(figures.native->runs) : 0;
  const double longest = std::max({oracle, vm, native});
  return bar("oracle", oracle / longest) + bar("vm", vm / longest) +
         (figures.native ? bar("native", native / longest) : "");
}

std::string bench_summary(std::span<const BenchFigures> all) {
  double logarithms = 0;
  for (const BenchFigures& each : all) logarithms += std::log(ratio_of(each));
  return formatted("mean   {:8.1f}x  (the geometric mean of {})\n",
                   std::exp(logarithms / static_cast<double>(all.size())), counted(all.size(), "ratio"));
}

}  // namespace lockstep::measure
