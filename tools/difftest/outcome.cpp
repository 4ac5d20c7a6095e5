#include "difftest/outcome.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::difftest {
namespace {

bool end_alike(const Outcome& first, const Outcome& second) {
  if (first.output != second.output || first.output_hash != second.output_hash) return false;
  if (first.error_output != second.error_output || first.exit_status() != second.exit_status()) return false;
  if (first.value && second.value) return first.value->kind == second.value->kind;
  if (!first.error || !second.error) return false;
  const Error& a = *first.error;
  const Error& b = *second.error;
  return a.kind == b.kind && a.message == b.message && a.position == b.position && a.stack == b.stack &&
         a.omitted_calls == b.omitted_calls;
}

std::string last_lines_of(std::string_view output, std::string_view label) {
  constexpr std::size_t most_lines = 12;
  const auto count = static_cast<std::size_t>(std::ranges::count(output, '\n'));
  for (std::size_t i = most_lines; i < count; ++i) output.remove_prefix(output.find('\n') + 1);
  std::string text = count > most_lines ? concat(label, "(", counted(count - most_lines, "earlier line"), ")\n") : "";
  for (const std::string_view line : split_lines(output)) {
    text += concat(label, printable(line.substr(0, 200)), line.size() > 200 ? "...\n" : "\n");
  }
  return text;
}

}  // namespace

void Outcome::write(Stream stream, std::string_view text) {
  std::string& kept = stream == Stream::Output ? output : error_output;
  const std::size_t room = most_output_kept - kept.size();
  kept += text.substr(0, room);
  is_output_cut = is_output_cut || (stream == Stream::Output && text.size() > room);
  output_hash = output_hash * 0x100000001B3U + std::hash<std::string_view>()(text) + static_cast<std::uint64_t>(stream);
}

bool Outcome::hit_limit() const { return error && (is_limit(error->kind) || error->kind == ErrorKind::Interrupted); }

std::string Outcome::describe() const {
  std::string text = last_lines_of(output, "");
  if (is_output_cut)
    text += concat("(cut here: more than ", most_output_kept >> 20U, " MiB of output cannot be compared)\n");
  text += last_lines_of(error_output, "stderr: ");
  if (exit_status() != 0) text += concat("exit status ", exit_status(), '\n');
  if (error) text += to_string(*error) + '\n';
  return text.empty() ? "(no output)\n" : text;
}

Verdict compare(const Outcome& first, const Outcome& second) {
  if (first.hit_limit() || second.hit_limit()) {
    const auto could_lead_to = [](const Outcome& stopped, const Outcome& other) {
      return stopped.hit_limit() && other.output.starts_with(stopped.output);
    };
    return could_lead_to(first, second) || could_lead_to(second, first) ? Verdict::Inconclusive : Verdict::Differ;
  }
  return end_alike(first, second) ? Verdict::Agree : Verdict::Differ;
}

Verdict compare_exactly(const Outcome& first, const Outcome& second) {
  const auto was_interrupted = [](const Outcome& each) {
    return each.error && each.error->kind == ErrorKind::Interrupted;
  };
  if (was_interrupted(first) || was_interrupted(second)) return compare(first, second);
  // A run that ends in debt has used up what it had, and how far it overdrew means nothing.
  const bool is_out_of_fuel = first.error && first.error->kind == ErrorKind::Fuel;
  const bool costs_the_same =
      (is_out_of_fuel || first.fuel_used == second.fuel_used) && first.heap_use == second.heap_use;
  return end_alike(first, second) && costs_the_same ? Verdict::Agree : Verdict::Differ;
}

}  // namespace lockstep::difftest
