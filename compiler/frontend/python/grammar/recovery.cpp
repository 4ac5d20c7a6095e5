#include "frontend/python/grammar/recovery.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "frontend/python/grammar/forms.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::python {
namespace {

/// Each can stand wherever a header with that keyword can, and allows the same statements in its block.
constexpr auto harmless_headers =
    std::to_array<std::string_view>({"def f():", "class C:", "if 1:", "elif 1:", "else:", "while 1:", "for x in y:",
                                     "with x:", "try:", "except E:", "finally:", "match x:", "case 1:"});

std::string_view indentation_of(std::string_view line) { return line.substr(0, line.find_first_not_of(" \t")); }
std::string_view code_of(std::string_view line) { return line.substr(indentation_of(line).size()); }
bool has_code(std::string_view line) { return !code_of(line).empty() && code_of(line)[0] != '#'; }
std::string_view first_word(std::string_view line) {
  return code_of(line).substr(0, code_of(line).find_first_of(" \t:([{\"'#=.,"));
}

class Mender {
 public:
  explicit Mender(std::string_view text) {
    for (const std::string_view line : split_lines(text)) lines_.emplace_back(line);
    is_replaced_.resize(lines_.size());
  }

  bool has_replaced(std::uint32_t line) const { return line == 0 || line > lines_.size() || is_replaced_[line - 1]; }

  /// If that line is at fault, which later lines go on from it is a guess.
  bool may_reach_further(std::uint32_t line) const {
    const auto has = [&](std::string_view part) { return lines_[line - 1].find(part) != std::string::npos; };
    return has("\\ ") || has("\"\"") || has("''");
  }

  /// Replaces the statement that has that line, counted from 1.
  void replace(std::uint32_t line) {
    std::size_t start = 0;
    for (std::size_t next = 0; (next = end_or_guess(start)) < line;) start = next;
    const std::optional<std::size_t> closed = end_of_statement(start);
    const std::string indentation(indentation_of(lines_[start]));
    const std::string_view word = first_word(lines_[start]);
    const auto* header = std::ranges::find(harmless_headers, word, first_word);
    std::size_t end = closed.value_or(line);
    const bool is_soft = word == "match" || word == "case";
    const bool keeps_block = header != harmless_headers.end() && closed && is_deeper(end, indentation);
    const bool is_header = keeps_block || (header != harmless_headers.end() && !is_soft);
    // What the lines that depend on it may say cannot be known.
    while (!keeps_block && end < lines_.size() && depends_on(end, indentation, is_header)) ++end;

    std::string statement = is_header               ? concat(*header, keeps_block ? "" : " pass")
                            : word.starts_with('@') ? "@f"
                                                    : "pass";
    for (std::size_t at = start; at < end; ++at) {
      lines_[at] = at == start ? indentation + statement : "";
      is_replaced_[at] = true;
    }
  }

  std::string text() const {
    std::string all;
    for (const std::string& line : lines_) all += line + '\n';
    return all;
  }

 private:
  /// The line after its last. It looks no further than a real statement would go, so that all this takes linear time.
  /// Nothing if a bracket or a string in it is never closed.
  std::optional<std::size_t> end_of_statement(std::size_t start) const {
    std::size_t depth = 0;
    std::string_view quotes;
    constexpr std::size_t most_lines = 1000;
    for (std::size_t at = start; at < std::min(lines_.size(), start + most_lines); ++at) {
      std::string_view rest = lines_[at];
      bool goes_on = false;
      while (!rest.empty() && (rest[0] != '#' || !quotes.empty())) {
        std::size_t step = 1;
        if (rest[0] == '\\') {
          goes_on = rest.size() == 1;
          step = goes_on ? 1 : 2;
        } else if (!quotes.empty()) {
          if (rest.starts_with(quotes)) step = std::exchange(quotes, "").size();
        } else if (rest[0] == '"' || rest[0] == '\'') {
          quotes = rest.substr(0, step = rest.starts_with(std::string(3, rest[0])) ? 3 : 1);
        } else if (rest[0] == '(' || rest[0] == '[' || rest[0] == '{') {
          ++depth;
        } else if ((rest[0] == ')' || rest[0] == ']' || rest[0] == '}') && depth > 0) {
          --depth;
        }
        rest.remove_prefix(step);
      }
      if (quotes.size() == 1 && !goes_on) return std::nullopt;
      if (depth == 0 && quotes.empty() && !goes_on) return at + 1;
    }
    return std::nullopt;
  }

  std::size_t end_or_guess(std::size_t start) const {
    if (const std::optional<std::size_t> closed = end_of_statement(start)) return *closed;
    std::size_t end = start + 1;
    while (end < lines_.size() && depends_on(end, indentation_of(lines_[start]), true)) ++end;
    return end;
  }

  /// Of the first code from that line on.
  bool is_deeper(std::size_t at, std::string_view indentation) const {
    while (at < lines_.size() && !has_code(lines_[at])) ++at;
    return at < lines_.size() && indentation_of(lines_[at]).size() > indentation.size();
  }

  bool depends_on(std::size_t at, std::string_view indentation, bool is_header) const {
    const std::string_view line = lines_[at];
    if (!has_code(line) || indentation_of(line).size() > indentation.size()) return true;
    if (code_of(line).find_first_of(")]}") == 0) return true;
    const std::string_view word = first_word(line);
    const bool is_clause = word == "elif" || word == "else" || word == "except" || word == "finally";
    return is_clause && !is_header && indentation_of(line).size() == indentation.size();
  }

  std::vector<std::string> lines_;
  std::vector<bool> is_replaced_;
};

/// After one of these, which lines belong to which statement is a guess.
bool spoils_the_rest(const Error& error) {
  const auto mentions = [&](std::string_view word) { return error.message.find(word) != std::string::npos; };
  return error.kind == ErrorKind::TooLarge || mentions("indent") || mentions("\"\"\"") || mentions("'''") ||
         mentions("triple");
}

}  // namespace

std::vector<Error> find_more_errors(std::string_view text, const Error& first, std::size_t most) {
  Mender mender(text);
  std::vector<Error> found;
  for (Error last = first; found.size() < most && !spoils_the_rest(last) && !mender.has_replaced(last.position.line);) {
    if (mender.may_reach_further(last.position.line)) break;
    mender.replace(last.position.line);
    const std::string mended = mender.text();
    SyntaxStore store;
    const Result<std::vector<Syntax>> read = attempt([&] { return read_module(Cursor(mended), store); });
    if (read || mender.has_replaced(read.error().position.line)) break;
    found.push_back(last = read.error());
  }
  return found;
}

}  // namespace lockstep::python
