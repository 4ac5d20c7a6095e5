#include "course/answers.hpp"

#include <algorithm>

#include "support/fixnum.hpp"
#include "support/text.hpp"

namespace lockstep::course {
namespace {

std::string without_quotes(std::string_view text) {
  std::string out;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool starts_line = at == 0 || text[at - 1] == '\n';
    if (!starts_line || !text.substr(at).starts_with("'#(")) out += text[at];
  }
  return out;
}

}  // namespace

std::string without_trailing_space(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    out.append(line.substr(0, line.find_last_not_of(" \t\r") + 1)).push_back('\n');
    text.remove_prefix(std::min(line.size() + 1, text.size()));
  }
  out.resize(out.find_last_not_of('\n') + 1);
  return out;
}

bool is_written_as(const difftest::Outcome& outcome, std::string_view text) {
  if (outcome.is_output_cut) return false;
  const std::string written = without_quotes(without_trailing_space(text));
  const auto is = [&](const std::string& output) { return written == without_quotes(without_trailing_space(output)); };
  return is(outcome.output) ||
         (outcome.value && outcome.value->kind == Value::Kind::Void && is(outcome.output + "#<void>"));
}

bool is_printed_as(const difftest::Outcome& outcome, std::string_view text) {
  constexpr std::string_view spaces = " \t\r\n";
  const auto skip_spaces = [&](std::string_view& rest) {
    rest.remove_prefix(std::min(rest.find_first_not_of(spaces), rest.size()));
  };
  for (std::string_view printed = outcome.output; !outcome.is_output_cut;) {
    skip_spaces(printed);
    skip_spaces(text);
    const std::string_view value = printed.substr(0, printed.find_first_of(spaces));
    if (value.empty() || !text.starts_with(value)) return value.empty() && text.empty();
    printed.remove_prefix(value.size());
    text.remove_prefix(value.size());
  }
  return false;
}

std::string as_the_book_prints(std::string_view output) {
  std::string joined;
  for (const std::string_view line : split_lines(output)) {
    if (!looks_like_integer(line)) return std::string(output);
    joined += line;
  }
  return joined.empty() ? joined : joined + '\n';
}

difftest::Outcome trivial_outcome() {
  difftest::Outcome outcome;
  outcome.value = Value{Value::Kind::Integer, 42, 0, ""};
  outcome.output = "42\n";
  return outcome;
}

}  // namespace lockstep::course
