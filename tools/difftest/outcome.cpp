#include "difftest/outcome.hpp"

#include <algorithm>

#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::difftest {
namespace {

bool end_alike(const Outcome& first, const Outcome& second) {
  if (first.output != second.output || first.output_hash != second.output_hash) return false;
  if (first.value && second.value) return first.value->kind == second.value->kind;
  if (!first.error || !second.error) return false;
  const Error& a = *first.error;
  const Error& b = *second.error;
  return a.kind == b.kind && a.message == b.message && a.position == b.position && a.stack == b.stack &&
         a.omitted_calls == b.omitted_calls;
}

}  // namespace

bool Outcome::hit_limit() const { return error && (is_limit(error->kind) || error->kind == ErrorKind::Interrupted); }

std::string Outcome::describe() const {
  constexpr std::size_t most_lines = 12;
  const auto count = static_cast<std::size_t>(std::ranges::count(output, '\n'));
  std::string_view last_lines = output;
  for (std::size_t i = most_lines; i < count; ++i) last_lines.remove_prefix(last_lines.find('\n') + 1);
  std::string text = count > most_lines ? concat("(", counted(count - most_lines, "earlier line"), ")\n") : "";
  for (const std::string_view line : split_lines(last_lines)) {
    text += concat(printable(line.substr(0, 200)), line.size() > 200 ? "...\n" : "\n");
  }
  if (is_output_cut)
    text += concat("(cut here: more than ", most_output_kept >> 20U, " MiB of output cannot be compared)\n");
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
