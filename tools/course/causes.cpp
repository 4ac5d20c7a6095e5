#include "course/causes.hpp"

#include <algorithm>

#include "course/answers.hpp"
#include "support/text.hpp"

namespace lockstep::course {
namespace {

/// Without the words that hold a number, a register, a path or a quotation.
std::string fixed_words(std::string_view text) {
  std::string kept;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    if (word.find_first_of("0123456789%`/") == std::string_view::npos && word != "reads" && word != "writes")
      kept += concat(word, ' ');
  }
  return kept;
}

bool has_immediate_from(std::string_view source, std::string_view line) {
  const std::size_t start = line.find_first_not_of("$-", line.find('$'));
  if (start == std::string_view::npos) return false;
  const std::string_view digits = line.substr(start, line.find_first_not_of("0123456789", start) - start);
  return source.find(digits) != std::string_view::npos;
}

}  // namespace

std::string cause_of(const x86::Fault& fault, std::string_view assembly, std::string_view source) {
  const Error& error = fault.error;
  // What matters about garbage is how it was made, not where it came to light.
  if (error.kind == ErrorKind::Undefined && !fault.notes.empty()) return fixed_words(fault.notes[0].message);
  std::string cause = fixed_words(error.message.substr(0, error.message.find("; did you mean")));
  const std::vector<std::string_view> lines = split_lines(assembly);
  if (error.kind != ErrorKind::Assembly || error.position.line - 1 >= lines.size()) return cause;
  // Each instruction is patched by a rule of its own, and so are the numbers that a compiler makes up, such as headers.
  if (error.message.find("32 bits") == std::string::npos)
    return cause +
           (error.message.starts_with('`') && error.message.find("label") == std::string::npos ? error.message : "");
  return cause +
         (has_immediate_from(source, lines[error.position.line - 1]) ? "from the program" : "from the compiler");
}

std::string gist_of_message(std::string_view message) {
  constexpr std::size_t longest = 80;
  const std::vector<std::string_view> lines = split_lines(message);
  if (lines.empty()) return "";
  // A message starts with fixed words and goes on to show data. A traceback has its message last.
  const auto opening = [&](std::string_view line) {
    return fixed_words(line.substr(0, std::min(line.find_first_of("('\"#[{"), longest)));
  };
  if (lines.back().starts_with("in the function at "))
    return concat(lines[0].substr(0, lines[0].find(' ')), lines.back());
  const bool is_traceback =
      std::ranges::any_of(lines, [](std::string_view line) { return line.starts_with("Traceback"); });
  return opening(lines[0]) + (is_traceback                                            ? opening(lines.back())
                              : lines[0].starts_with("exit code") && lines.size() > 1 ? opening(lines[1])
                                                                                      : "");
}

std::string excerpt_of_message(std::string_view message) {
  constexpr std::size_t at_each_end = 5;
  constexpr std::size_t widest = 200;
  const std::string whole = without_trailing_space(message);
  const std::vector<std::string_view> lines = split_lines(whole);
  std::string text;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i < at_each_end || i + at_each_end >= lines.size()) {
      text += concat(printable(lines[i].substr(0, widest)), lines[i].size() > widest ? "...\n" : "\n");
    } else if (i == at_each_end) {
      text += "...\n";
    }
  }
  return text;
}

}  // namespace lockstep::course
