// Shrinks Python as text, by its indentation and its brackets. Many cuts give a syntax error, which is quickly found.
#include <algorithm>

#include "generate/python/ordinary/samples.hpp"

namespace lockstep::generator {
namespace {

using Lines = std::vector<std::string>;

std::size_t indent_of(std::string_view line) { return std::min(line.find_first_not_of(' '), line.size()); }

/// Just past the lines that are indented under that one.
std::size_t end_of_clause(const Lines& lines, std::size_t head) {
  std::size_t end = head + 1;
  while (end < lines.size() && indent_of(lines[end]) > indent_of(lines[head])) ++end;
  return end;
}

bool continues_statement(std::string_view line) {
  line.remove_prefix(indent_of(line));
  return line.starts_with("else:") || line.starts_with("elif ") || line.starts_with("except") ||
         line.starts_with("finally:");
}

/// With its decorators' definition, and its `else`, `except` and the like.
std::size_t end_of_statement(const Lines& lines, std::size_t head) {
  while (head + 1 < lines.size() && lines[head].find('@') == indent_of(lines[head])) ++head;
  std::size_t end = end_of_clause(lines, head);
  while (end < lines.size() && indent_of(lines[end]) == indent_of(lines[head]) && continues_statement(lines[end]))
    end = end_of_clause(lines, end);
  return end;
}

/// A pair of brackets, and the places of the commas and spaces that are directly within it.
struct Group {
  std::size_t open = 0;
  std::size_t close = 0;
  std::vector<std::size_t> commas = {};
  std::vector<std::size_t> spaces = {};
};

/// The outer ones come first.
std::vector<Group> groups_of(std::string_view line) {
  std::vector<Group> open;
  std::vector<Group> closed;
  char quote_mark = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char each = line[at];
    if (quote_mark != 0) {
      if (each == '\\') ++at;
      if (each == quote_mark) quote_mark = 0;
    } else if (each == '\'' || each == '"') {
      quote_mark = each;
    } else if (each == '(' || each == '[' || each == '{') {
      open.push_back({at});
    } else if (!open.empty() && (each == ')' || each == ']' || each == '}')) {
      open.back().close = at;
      closed.push_back(std::move(open.back()));
      open.pop_back();
    } else if (!open.empty() && (each == ',' || each == ' ')) {
      (each == ',' ? open.back().commas : open.back().spaces).push_back(at);
    }
  }
  std::ranges::sort(closed, {}, &Group::open);
  return closed;
}

/// The line, with the group or a part of it gone.
void add_cuts(Lines& cuts, const std::string& line, const Group& group) {
  const auto cut = [&](std::size_t begin, std::size_t end, std::string_view replacement) {
    cuts.push_back(concat(line.substr(0, begin), replacement, line.substr(end)));
  };
  const std::size_t callee = line.substr(0, group.open).find_last_of(" ([{,=*") + 1;
  cut(callee, group.close + 1, "0");
  std::size_t start = group.open + 1;
  std::vector<std::size_t> ends = group.commas;
  ends.push_back(group.close);
  for (const std::size_t end : ends) {
    const std::string item = line.substr(start, end - start);
    cut(callee, group.close + 1, item.substr(indent_of(item)));
    if (end != group.close) {
      cut(start, end + 1, "");
    } else {
      cut(group.commas.empty() ? start : start - 1, end, "");
    }
    start = end + 1;
  }
  if (!group.commas.empty() || group.spaces.empty()) return;
  cut(group.spaces.front(), group.close, "");
  cut(group.open + 1, group.spaces.back() + 1, "");
}

/// The line without two neighbouring words, such as an operand and its operator.
void add_word_cuts(Lines& cuts, const std::string& line) {
  std::vector<std::size_t> starts{indent_of(line)};
  for (std::size_t at = starts[0]; at < line.size(); ++at) {
    if (line[at] == ' ') starts.push_back(at + 1);
  }
  for (std::size_t i = 2; i < starts.size(); ++i)
    cuts.push_back(line.substr(0, starts[i - 2]) + line.substr(starts[i]));
  if (starts.size() > 2) cuts.push_back(line.substr(0, starts[starts.size() - 2] - 1));
}

class TextShrinker {
 public:
  TextShrinker(std::string_view source, const std::function<bool(const std::string&)>& is_wanted)
      : is_wanted_(is_wanted) {
    for (const std::string_view line : split_lines(source)) lines_.emplace_back(line);
  }

  void run() {
    for (Lines before; before != lines_;) {
      before = lines_;
      for (const std::size_t run : {8U, 3U, 1U}) drop_statements(run);
      for (std::size_t line = lines_.size(); line-- > 0;) open_up(line);
      if (before != lines_) continue;
      for (std::size_t line = lines_.size(); line-- > 0;) {
        while (shorten(line)) {
        }
      }
    }
  }

 private:
  bool try_replacing(std::size_t begin, std::size_t end, const Lines& replacement) {
    Lines candidate(lines_.begin(), lines_.begin() + static_cast<std::ptrdiff_t>(begin));
    candidate.insert(candidate.end(), replacement.begin(), replacement.end());
    candidate.insert(candidate.end(), lines_.begin() + static_cast<std::ptrdiff_t>(end), lines_.end());
    std::string text;
    for (const std::string& line : candidate) text += line + '\n';
    if (!is_wanted_(text)) return false;
    lines_ = std::move(candidate);
    return true;
  }

  /// Up to that many neighbours at once, the outer ones first.
  void drop_statements(std::size_t run) {
    for (std::size_t line = 0; line < lines_.size();) {
      const std::size_t indent = indent_of(lines_[line]);
      std::size_t end = line;
      std::size_t count = 0;
      for (; count < run && end < lines_.size() && indent_of(lines_[end]) == indent; ++count)
        end = end_of_statement(lines_, end);
      const bool is_dropped = count == run && (try_replacing(line, end, {}) ||
                                               try_replacing(line, end, {std::string(indent, ' ') + "pass"}));
      if (!is_dropped) line = run > 1 && count == run ? end : line + 1;
    }
  }

  /// Drops just the statement's first clause or decorator, or leaves only the body of one of its clauses.
  void open_up(std::size_t head) {
    const std::size_t end = end_of_statement(lines_, head);
    if (end == head + 1 || try_replacing(head, end_of_clause(lines_, head), {})) return;
    for (std::size_t clause = head; clause < end; clause = end_of_clause(lines_, clause)) {
      Lines body;
      for (std::size_t line = clause + 1; line < end_of_clause(lines_, clause); ++line) {
        const std::size_t step = indent_of(lines_[clause + 1]) - indent_of(lines_[clause]);
        body.push_back(lines_[line].substr(std::min(step, indent_of(lines_[line]))));
      }
      if (try_replacing(head, end, body)) return;
    }
  }

  bool shorten(std::size_t line) {
    Lines cuts;
    for (const Group& group : groups_of(lines_[line])) add_cuts(cuts, lines_[line], group);
    add_word_cuts(cuts, lines_[line]);
    return std::ranges::any_of(cuts, [&](const std::string& cut) { return try_replacing(line, line + 1, {cut}); });
  }

  const std::function<bool(const std::string&)>& is_wanted_;
  Lines lines_;
};

}  // namespace

void shrink_python(std::string_view source, const std::function<bool(const std::string&)>& is_wanted) {
  TextShrinker(source, is_wanted).run();
}

}  // namespace lockstep::generator
