#include "cli/profile.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace lockstep::cli {
namespace {

struct Row {
  std::uint64_t calls = 0;
  std::uint64_t instructions = 0;
  std::string label;
};

std::string table(std::vector<Row> rows, std::string_view heading, std::uint64_t total) {
  std::erase_if(rows, [](const Row& row) { return row.instructions == 0; });
  std::ranges::stable_sort(rows, std::greater(), &Row::instructions);
  std::string text =
      rows.empty() ? "" : fmt::format("{:>12} {:>14} {:>6}  {}\n", "calls", "instructions", "share", heading);
  for (const Row& row : rows) {
    const double share = 100.0 * static_cast<double>(row.instructions) / static_cast<double>(total);
    text += fmt::format("{:>12} {:>14} {:>5.1f}%  {}\n", row.calls, row.instructions, share, row.label);
  }
  return text;
}

}  // namespace

std::string profile_report(const bc::Module& module, const vm::Profiler& profiler, std::string_view source) {
  std::vector<Row> functions;
  std::map<std::uint32_t, Row> by_line;
  std::uint64_t total = 0;
  for (std::size_t index = 0; index < module.functions.size(); ++index) {
    const bc::Function& function = module.functions[index];
    const vm::Profiler::Counts& counts = profiler.counts()[index];
    const bool is_anonymous = function.name == "lambda" || function.name == "func";
    Row& row = functions.emplace_back(Row{counts.calls, 0, printable(function.name)});
    if (is_anonymous && function.position(0).line != 0) row.label += concat(" on line ", function.position(0).line);
    for (std::size_t at = 0; at < function.code.size(); ++at) {
      const bc::Opcode opcode = function.code[at].opcode;
      Row& line = by_line[function.position(at).line];
      if (opcode >= bc::Opcode::Call && opcode <= bc::Opcode::TailCallDirect) line.calls += counts.instructions[at];
      line.instructions += counts.instructions[at];
      row.instructions += counts.instructions[at];
    }
    total += row.instructions;
  }

  const std::vector<std::string_view> text = split_lines(source);
  std::vector<Row> lines;
  for (auto& [number, row] : by_line) {
    if (number == 0) continue;
    row.label = concat(number, number <= text.size() ? ": " + printable(text[number - 1].substr(0, 70)) : "");
    lines.push_back(row);
  }
  return concat(table(functions, "function", total), lines.empty() ? "" : "\n", table(lines, "line", total));
}

}  // namespace lockstep::cli
