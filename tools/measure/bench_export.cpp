#include "measure/bench_export.hpp"

#include <algorithm>

#include "measure/chart.hpp"
#include "support/fixnum.hpp"
#include "support/text.hpp"
#include "system/escapes.hpp"
#include "system/format.hpp"

namespace lockstep::measure {
namespace {

struct Field {
  std::string key;
  std::optional<std::string> value;
  bool is_text = false;
};

void add_fields(std::vector<Field>& fields, const Timing& timing) {
  const auto add_seconds = [&](std::string_view key, std::optional<double> seconds) {
    fields.push_back({concat(timing.name, key), seconds ? std::optional(formatted("{:.9f}", *seconds)) : std::nullopt});
  };
  if (timing.is_command()) {
    fields.push_back({timing.name, timing.command, true});
    fields.push_back({timing.name + "_runs", std::to_string(timing.runs.all.size())});
  }
  add_seconds("_seconds", timing.runs.median());
  add_seconds("_spread_seconds", timing.runs.spread());
  if (timing.is_command()) return;
  add_seconds("_compile_seconds", timing.compiles.median());
  if (timing.code_generation) add_seconds("_code_generation_seconds", timing.code_generation);
  fields.push_back({timing.name + "_peak_heap_bytes", std::to_string(timing.heap.peak_bytes)});
  fields.push_back({timing.name + "_collections", std::to_string(timing.heap.collections)});
}

std::vector<Field> fields_of(const BenchFigures& figures, const Provenance& provenance) {
  std::vector<Field> fields{{"program", figures.program, true}, {"arguments", figures.arguments, true}};
  if (figures.swept) {
    const std::optional<std::int64_t> number = parse_fixnum(*figures.swept);
    fields.push_back({"swept", number ? std::to_string(*number) : *figures.swept, !number});
  }
  fields.push_back({"runs", std::to_string(figures.timings[0].runs.all.size())});
  for (const Timing& timing : figures.timings) add_fields(fields, timing);
  if (figures.instructions) fields.push_back({"instructions", std::to_string(*figures.instructions)});
  for (const Ratio& ratio : figures.ratios()) fields.push_back({ratio.key, formatted("{:.3f}", ratio.value)});
  fields.insert(fields.end(), {{"version", provenance.version, true},
                               {"build", provenance.build, true},
                               {"processor", provenance.processor, true},
                               {"flags", provenance.flags, true}});
  return fields;
}

std::string legend_for(const Timing& timing) {
  if (timing.is_command()) return timing.command + " (whole process)";
  return timing.name == oracle_name ? "oracle (tree-walking)"
         : timing.name == vm_name   ? "VM (bytecode)"
                                    : "native tier";
}

/// Adds a program's points to a chart of times, and to one of counts.
void add_points(Chart& times, Chart& counts, const BenchFigures& figures, std::span<const Timing> ways) {
  const std::string label = times.is_growth ? *figures.swept : figures.title();
  const double x = times.is_growth ? static_cast<double>(*parse_fixnum(label)) : 0;
  Chart::Group& group = times.groups.emplace_back(Chart::Group{label, x});
  for (std::size_t series = 0; series < ways.size(); ++series) {
    const Timing* timing = figures.find(ways[series].name);
    if (timing == nullptr) continue;
    const Samples& runs = timing->runs;
    group.points.push_back(
        {series, runs.quantile(0), runs.quantile(0.25), runs.median(), runs.quantile(0.75), runs.quantile(1)});
  }
  if (!figures.instructions) return;
  const auto count = static_cast<double>(*figures.instructions);
  counts.groups.push_back({label, x, {{Chart::Point::no_series, count, count, count, count, count}}});
}

std::vector<Chart> charts_of(std::span<const BenchFigures> all, std::span<const Timing> ways) {
  const bool is_growth =
      std::ranges::all_of(all, [](const BenchFigures& each) { return each.swept && parse_fixnum(*each.swept); });
  std::vector<Chart> charts;
  for (std::size_t at = 0; at < all.size(); ++at) {
    if (at == 0 || (is_growth && all[at].sweep_number != all[at - 1].sweep_number)) {
      const std::string subject = is_growth ? " of " + all[at].program : "";
      const std::string x_title = all[at].sweeps_input ? "input" : "ARG";
      charts.push_back({"Run time" + subject, Chart::Unit::Seconds, is_growth, x_title});
      charts.push_back({"Instructions" + subject, Chart::Unit::Count, is_growth, x_title});
    }
    add_points(charts[charts.size() - 2], charts.back(), all[at], ways);
  }
  std::erase_if(charts, [](const Chart& each) { return each.groups.empty(); });
  return charts;
}

}  // namespace

std::string bench_json(const BenchFigures& figures, const Provenance& provenance) {
  std::string text;
  for (const auto& [key, value, is_text] : fields_of(figures, provenance))
    text += concat(text.empty() ? '{' : ',', '"', key, "\":", is_text ? json_string(*value) : value.value_or("null"));
  return text + "}\n";
}

std::string bench_csv(std::span<const BenchFigures> all, const Provenance& provenance) {
  std::vector<std::vector<Field>> rows;
  std::vector<Field> columns;
  for (const BenchFigures& figures : all)
    merge_in_order(columns, rows.emplace_back(fields_of(figures, provenance)), &Field::key);
  std::string text;
  for (const Field& column : columns) text += concat(text.empty() ? "" : ",", column.key);
  for (const std::vector<Field>& row : rows) {
    for (const Field& column : columns) {
      text += &column == columns.data() ? "\r\n" : ",";
      const auto field = std::ranges::find(row, column.key, &Field::key);
      if (field != row.end() && field->value) text += field->is_text ? csv_field(*field->value) : *field->value;
    }
  }
  return text + "\r\n";
}

std::string bench_svg(std::span<const BenchFigures> all, const Provenance& provenance) {
  // Each engine has its place even if it was not timed, and so has the same colour in every plot.
  std::vector<Timing> ways{{std::string(oracle_name)}, {std::string(vm_name)}, {std::string(native_name)}};
  std::vector<std::string> legend(ways.size());
  for (const Timing& way : ways_in(all)) {
    if (way.is_command()) ways.push_back(way);
    legend.resize(ways.size());
    legend[static_cast<std::size_t>(std::ranges::find(ways, way.name, &Timing::name) - ways.begin())] = legend_for(way);
  }
  std::size_t fewest = SIZE_MAX;
  std::size_t most = 0;
  for (const BenchFigures& figures : all) {
    for (const Timing& timing : figures.timings) {
      fewest = std::min(fewest, timing.runs.all.size());
      most = std::max(most, timing.runs.all.size());
    }
  }
  const std::vector<std::string> notes{
      concat("Medians of ", fewest == most ? "" : concat(fewest, " to "), counted(most, "run"),
             ". A thick line joins the quartiles, and a thin one the extremes. An engine's time leaves out compiling."),
      concat("Lockstep ", provenance.version, " (", provenance.build, ") on ", provenance.processor),
      "Flags: " + (provenance.flags.empty() ? "none" : provenance.flags)};
  return draw_charts(charts_of(all, ways), legend, notes);
}

}  // namespace lockstep::measure
