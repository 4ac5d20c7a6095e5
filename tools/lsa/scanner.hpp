// The text form of bytecode is read a line at a time, and each line a word at a time.
#pragma once

#include <compare>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reader/cursor.hpp"

namespace lockstep::lsa {

/// In `lambda#2`, the module keeps `lambda`. The tag `#2` only tells it from others of that name.
struct Name {
  std::string kept;
  std::string_view tag = "";

  bool operator==(const Name&) const = default;
  bool operator<(const Name& other) const { return kept != other.kept ? kept < other.kept : tag < other.tag; }
};

/// A run of characters with no space in it, except within one pair of quotes.
struct Word {
  [[noreturn]] void refuse(const std::string& message) const;

  bool is(std::string_view plain) const { return text == plain; }
  bool is_integer() const;

  // These fail with `syntax` if it is something else.
  Name name() const;
  std::uint32_t number() const;
  /// What is between its quotes, if that is all that it has.
  std::string string() const;
  /// Its place in the list. `what` is for the message.
  std::size_t one_of(std::span<const std::string_view> words, std::string_view what) const;

  /// The N of `#N`, which is an operand just as the file holds it.
  std::optional<std::uint32_t> raw_number() const;
  /// The same word, less that many characters at its end.
  Word without_last(std::size_t count) const;

  std::string_view text;  ///< As it is written.
  Position position;
  std::optional<std::string> quoted = {};  ///< With its escapes decoded.
};

/// The words of one line, which are taken from the left.
class Line {
 public:
  explicit Line(std::vector<Word> words) : words_(std::move(words)) {}

  bool at_end() const { return next_ == words_.size(); }
  const Word& peek() const { return words_[next_]; }
  std::span<const Word> rest() const { return std::span(words_).subspan(next_); }
  /// Fails with `syntax` at the end, saying what should have come.
  const Word& take(std::string_view wanted);
  bool take_if(std::string_view plain);
  std::span<const Word> take_rest();
  /// A label such as `done:`, without its colon.
  std::optional<Word> take_label();
  /// Fails with `syntax` unless all the words have been taken.
  void finish() const;

  /// From the start of `first`, to the end of the last word that has been taken.
  Position span_from(const Word& first) const;

 private:
  std::vector<Word> words_;
  std::size_t next_ = 0;
};

/// The next line that has any words, or nothing at the end of the text. Fails with `syntax`.
std::optional<Line> read_line(Cursor& cursor);

/// Moves over one character of a word that has no quotes, if one comes next.
bool take_plain_character(Cursor& cursor);

}  // namespace lockstep::lsa
