// Python's tokens, with its layout turned into tokens too: the ends of logical lines, indents and dedents.
#pragma once

#include <vector>

#include "reader/cursor.hpp"

namespace lockstep {

struct PythonToken {
  enum class Kind : std::uint8_t { Name, Keyword, Operator, Integer, String, Newline, Indent, Dedent, End };

  /// Whether it is that keyword or operator.
  bool is(std::string_view word) const { return (kind == Kind::Keyword || kind == Kind::Operator) && text == word; }

  Kind kind = Kind::End;
  std::string_view text = {};  ///< Of a string, what is between the quotes.
  Position position = {};
  std::uint64_t magnitude = 0;  ///< Of an integer. One that is too large for any fixnum just stays so.
};

class PythonTokens {
 public:
  explicit PythonTokens(Cursor cursor) : cursor_(cursor), last_end_(cursor) { next_ = scan(); }

  const PythonToken& peek() const { return next_; }
  PythonToken take();
  /// Takes that keyword or operator, if it comes next.
  bool take(std::string_view word);

  /// From `start` to the end of the last token taken.
  Position since(Position start) const { return last_end_.since(start); }

  /// Fails with `syntax`. If the next token belongs to some form of Python that we lack, the error names that form.
  [[noreturn]] void expected(std::string_view what, std::string_view hint = "") const;

 private:
  /// As CPython does, it is measured both ways, and refused if the two disagree.
  struct Indentation {
    std::uint64_t with_wide_tabs = 0;
    std::uint64_t with_narrow_tabs = 0;
  };

  PythonToken scan();
  bool skip_space();
  bool skip_continuation();
  void skip_gaps();
  Indentation measure_spaces(Indentation found);
  Indentation next_indentation();
  void note_indentation(Indentation found);
  PythonToken word();
  PythonToken number();
  PythonToken string(Position start);
  PythonToken punctuation();

  Cursor cursor_;
  Cursor last_end_;
  PythonToken next_;
  std::vector<Indentation> open_blocks_{{}};
  std::ptrdiff_t pending_indents_ = 0;  ///< Negative for dedents.
  std::size_t open_brackets_ = 0;
  bool is_between_lines_ = true;
};

/// Fails with `syntax`, for a form such as "a class".
[[noreturn]] void refuse_python_form(std::string_view form, Position position, std::string_view hint = "");

}  // namespace lockstep
