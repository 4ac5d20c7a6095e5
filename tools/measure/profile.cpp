#include "measure/profile.hpp"

#include <algorithm>

#include "bytecode/disassemble.hpp"
#include "support/text.hpp"
#include "system/format.hpp"

namespace lockstep::measure {
namespace {

struct Row {
  vm::Profiler::Counts counts;
  std::string label;
};

std::string table(std::vector<Row> rows, std::string_view heading, std::uint64_t total) {
  std::ranges::stable_sort(rows, std::greater(), [](const Row& row) { return row.counts.instructions; });
  std::string text =
      rows.empty() ? ""
                   : formatted("{:>12} {:>14} {:>6} {:>10}  {}\n", "calls", "instructions", "share", "exits", heading);
  for (const auto& [counts, label] : rows) {
    const double share = 100.0 * static_cast<double>(counts.instructions) / static_cast<double>(total);
    text += formatted("{:>12} {:>14} {:>5.1f}% {:>10}  {}\n", counts.calls, counts.instructions, share, counts.exits,
                      label);
  }
  return text;
}

}  // namespace

std::string profile_report(const bc::Module& module, const vm::Profiler& profiler, std::string_view source) {
  std::vector<Row> functions;
  std::uint64_t total = 0;
  bc::Code code;
  for (const auto& [index, counts] : profiler.functions) {
    const std::string& name = module.functions[index].name;
    code.unpack(module.functions[index]);
    const bool is_nameless = name == "lambda" || name == "func" || name.ends_with("<lambda>");
    const std::uint32_t line = is_nameless && !module.functions[index].is_library ? code.position(0).line : 0;
    functions.push_back(
        {counts, printable(name) + (line != 0 ? concat(" on line ", describe_line(module.other_files, line)) : "")});
    total += counts.instructions;
  }

  const std::vector<std::string_view> text = split_lines(source);
  std::vector<Row> lines;
  for (const auto& [number, counts] : profiler.lines) {
    if (number == 0) continue;
    const std::string quoted = number <= text.size() ? ": " + printable(text[number - 1].substr(0, 70)) : "";
    lines.push_back({counts, describe_line(module.other_files, number) + quoted});
  }
  return concat(table(functions, "function", total), lines.empty() ? "" : "\n", table(lines, "line", total));
}

}  // namespace lockstep::measure
