#include "prompt/open_entry.hpp"

#include "driver/languages.hpp"
#include "reader/sexp_tokens.hpp"

namespace lockstep {

bool OpenEntry::add_line(std::string_view line) {
  constexpr std::size_t short_entry = 512;
  text_ += line;
  if (is_python(language_)) {
    scan_python(line);
    return (brackets_ > 0 || !open_quotes_.empty() || awaits_operand_ || is_in_block_) &&
           text_.size() <= max_source_bytes;
  }
  const bool was_in_string = is_in_string_;
  language_ == Language::Infix ? scan_formula(line) : scan_lists(line);
  // A string left open is usually a slip, which the reader should report at once.
  const bool seems_open = is_in_string_ ? was_in_string : brackets_ > 0 || comment_depth_ > 0 || awaits_operand_;
  // The reader still looks each time that the size doubles, in case of an error that no more text could mend.
  if (seems_open && text_.size() > short_entry && text_.size() < 2 * size_when_read_)
    return text_.size() <= max_source_bytes;
  size_when_read_ = text_.size();
  return is_unfinished();
}

bool OpenEntry::is_unfinished() const {
  SyntaxStore store;
  try {
    info(language_).grammar.read_entry(Cursor(text_), store);
  } catch (const UnfinishedText&) {
    return true;
  } catch (const Failure&) {  // Compiling it will say what is wrong.
    return false;
  }
  return false;
}

void OpenEntry::scan_formula(std::string_view line) {
  for (const char c : line.substr(0, line.find('#'))) {
    brackets_ += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (c > ' ') awaits_operand_ = std::string_view("+-*/%=").find(c) != std::string_view::npos;
  }
}

/// Python's layout decides this with no help from the reader.
void OpenEntry::scan_python(std::string_view line) {
  if (brackets_ <= 0 && open_quotes_.empty() && !awaits_operand_) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t\n([:-"));
    is_in_block_ = line != "\n" && (is_in_block_ || word == "def" || word == "if" || word == "while" || word == "for");
  }
  awaits_operand_ = false;
  for (Cursor cursor(line); !cursor.at_end();) {
    const char next = cursor.peek();
    if (cursor.take("\\")) {
      awaits_operand_ = cursor.peek() == '\n';
    } else if (!open_quotes_.empty()) {
      if (cursor.take(open_quotes_) || (next == '\n' && open_quotes_.size() == 1)) {
        open_quotes_ = "";
        continue;
      }
    } else if (next == '"' || next == '\'') {
      const std::string_view triple = next == '"' ? R"(""")" : "'''";
      open_quotes_ = triple.substr(0, cursor.rest().starts_with(triple) ? 3 : 1);
      cursor.take(open_quotes_);
      continue;
    } else if (next == '#') {
      return;
    } else {
      brackets_ += is_opener(next) ? 1 : is_closer(next) ? -1 : 0;
    }
    if (!cursor.at_end()) cursor.advance();
  }
}

void OpenEntry::scan_lists(std::string_view line) {
  for (Cursor cursor(line); cursor.skip_spaces(), !cursor.at_end();) {
    const char next = cursor.peek();
    if (is_in_string_) {
      is_in_string_ = next != '"';
      cursor.take("\\");
    } else if (comment_depth_ > 0) {
      const bool opens = cursor.take(is_brace_comment_ ? "{" : "#|");
      if (opens || cursor.take(is_brace_comment_ ? "}" : "|#")) {
        comment_depth_ = opens ? comment_depth_ + 1 : comment_depth_ - 1;
        continue;
      }
    } else if (next == ';') {
      return;
    } else if (cursor.take("#|") || (language_ == Language::Intex && cursor.take("{"))) {
      is_brace_comment_ = next == '{';
      comment_depth_ = 1;
      continue;
    } else if (cursor.take("#;")) {
      awaits_operand_ = true;
      continue;
    } else if (!cursor.take("\\")) {  // What follows one is no bracket or quote.
      awaits_operand_ = false;
      brackets_ += is_opener(next) ? 1 : is_closer(next) ? -1 : 0;
      is_in_string_ = next == '"';
    }
    if (!cursor.at_end()) cursor.advance();
  }
}

}  // namespace lockstep
