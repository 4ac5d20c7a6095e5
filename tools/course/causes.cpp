#include "course/causes.hpp"

#include <algorithm>

#include "course/answers.hpp"
#include "support/text.hpp"
#include "trees/source.hpp"

namespace lockstep::course {
namespace {

constexpr std::string_view largeness = "large ";

/// Without the words that hold a number, a register, a path or a quotation.
std::string fixed_words(std::string_view text) {
  std::string kept;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(' '));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    if (word.find_first_of("0123456789%`/") == std::string_view::npos) kept += concat(word, ' ');
  }
  return kept;
}

/// A compiler's message starts with fixed words and goes on to show data. Of that, only the kind of a tree's root is
/// kept.
std::string opening_of(std::string_view line) {
  constexpr std::size_t longest = 80;
  const std::size_t data = std::min({line.find_first_of("('\"#[{"), line.size(), longest});
  const std::size_t root = std::min(line.find_first_not_of("(#<", data), line.size());
  const std::string_view kind = line.substr(root, line.find_first_of(" :()>", root) - root);
  return fixed_words(line.substr(0, data)) +
         (!kind.empty() && kind[0] >= 'A' && kind[0] <= 'Z' ? fixed_words(kind) : "");
}

}  // namespace

bool is_compilers_own_number(const x86::Fault& fault, std::string_view assembly, std::string_view source) {
  if (fault.breach.rule != x86::Rule::WideImmediate) return false;
  const std::vector<std::string_view> lines = split_lines(assembly);
  const std::string_view line = fault.error.position.line <= lines.size() ? lines[fault.error.position.line - 1] : "";
  const std::size_t start = std::min(line.find_first_not_of("$-", line.find('$')), line.size());
  return source.find(line.substr(start, line.find_first_not_of("0123456789", start) - start)) == std::string_view::npos;
}

std::string cause_of(const x86::Fault& fault, std::string_view assembly, std::string_view source) {
  const auto& [rule, variant] = fault.breach;
  // One pass patches every wide literal, whatever the instruction, and another makes wide numbers of its own.
  if (rule == x86::Rule::WideImmediate)
    return is_compilers_own_number(fault, assembly, source) ? "made number" : "literal";
  return concat("rule ", static_cast<int>(rule), ' ', variant);
}

Features features_of(const difftest::Subject& subject) {
  const Features everywhere{"",  "let", "+",     "-",   "read",       "begin",  "void",  "define",    "=",
                            ":", "->",  "block", "def", "parameters", "return", "print", "input_int", "call"};
  Features found;
  std::size_t variables = 0;
  const trees::Source source(subject.source, subject.options, false);
  const auto note = [&](const trees::Tree& tree) {
    const std::string head(tree.head());
    if (!everywhere.contains(head)) found.insert(head);
    if (head == "if" && tree.items.size() > 1 && !tree.items[1].head().empty())
      found.insert(concat("if ", tree.items[1].head()));
    const bool is_call = head == "call" || (head.empty() && !tree.items.empty() && tree.items[0].is_variable());
    if (is_call && tree.items.size() > 6) found.insert(concat(largeness, "call"));
    if ((head == "vector" || head == "tuple") && tree.items.size() > 6) found.insert(concat(largeness, "tuple"));
    if ((head == "let" || head == "read" || head == "=" || head == "input_int") && ++variables == 8)
      found.insert(concat(largeness, "frame"));
  };
  for (const trees::Tree& form : source.forms) for_each_node(form, note);
  // Such a program is one form, which only declares its parameters.
  if (info(source.language()).has_only_integers && source.forms.size() == 1)
    found.erase(std::string(source.forms[0].head()));
  return found;
}

bool could_share_cause(const Features& shrunk, const Features& other) {
  const auto is_size = [](const std::string& feature) { return feature.starts_with(largeness); };
  // Where size is the point, the forms are only what happened to fill it.
  const bool is_large = std::ranges::any_of(shrunk, is_size);
  return std::ranges::all_of(
      shrunk, [&](const std::string& each) { return other.contains(each) || (is_large && !is_size(each)); });
}

std::string gist_of_message(std::string_view message) {
  std::vector<std::string_view> lines = split_lines(message);
  if (lines.empty()) return "";
  const bool is_traceback =
      std::ranges::any_of(lines, [](std::string_view line) { return line.starts_with("Traceback"); });
  const bool follows_ending = lines.size() > 1 && lines[0].starts_with("exit code");
  return opening_of(lines[0]) + (is_traceback ? opening_of(lines.back()) : follows_ending ? opening_of(lines[1]) : "");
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
