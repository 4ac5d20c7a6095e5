#include "system/integer_input.hpp"

#include <algorithm>
#include <charconv>

#include "reader/cursor.hpp"
#include "reader/limits.hpp"
#include "support/encoding.hpp"
#include "support/fixnum.hpp"

namespace lockstep {

bool IntegerInput::has(std::size_t bytes) {
  while (buffer_.size() - at_ < bytes && fetch_) {
    buffer_.erase(0, std::exchange(at_, 0));
    if (!fetch_(buffer_)) fetch_ = nullptr;
  }
  return buffer_.size() - at_ >= bytes;
}

/// UTF-16 comes from a file, never from a terminal, so it can be read to its end and decoded at once.
void IntegerInput::decode_start() {
  if (std::exchange(has_started_, true) || !has(1) || static_cast<unsigned char>(buffer_[0]) < 0xFE) return;
  has(max_source_bytes);
  if (auto text = attempt([&] { return decode_text(buffer_); })) buffer_ = *std::move(text);
}

std::string IntegerInput::next_word() {
  constexpr std::size_t longest_word = 1000;
  decode_start();
  std::string word;
  while (has(1) && word.size() < longest_word) {
    if (static_cast<unsigned char>(buffer_[at_]) >= 0x80) has(3);
    const std::string_view rest = std::string_view(buffer_).substr(at_);
    const std::string_view character = rest.substr(0, first_character(rest).bytes);
    Cursor cursor(character);
    cursor.skip_spaces();
    if (!cursor.at_end()) word += character;
    at_ += character.size();
    if (cursor.at_end() && !word.empty()) break;
  }
  return word;
}

namespace {

/// Of the first line. Every other byte is zero, as far as its second character.
bool is_unmarked_utf16(std::string_view line) {
  const auto is_zero = [&](std::size_t at) { return at >= line.size() || line[at] == 0; };
  return line.size() > 2 && line[0] != line[1] && ((is_zero(0) && is_zero(2)) || (is_zero(1) && is_zero(3)));
}

Result<std::int64_t> fixnum_in(const std::string& word) {
  if (word.empty()) return Error(ErrorKind::Input, "expected an integer, but the input has ended");
  if (const auto value = parse_fixnum(word)) return *value;
  if (looks_like_integer(word)) return Error(ErrorKind::Input, out_of_range("the input " + quote(word)));
  const bool has_odd_sign = word.starts_with("\u2212") || word.starts_with("\u2013");
  return Error(ErrorKind::Input, concat("expected an integer in the input, found ", quote(word),
                                        has_odd_sign ? ", which has a typographic minus sign; type `-` instead" : ""));
}

}  // namespace

Result<std::int64_t> IntegerInput::next() { return fixnum_in(next_word()); }

Result<std::int64_t> IntegerInput::next_of_64_bits() {
  const std::string word = next_word();
  if (!looks_like_integer(word)) return fixnum_in(word);
  std::int64_t value = 0;
  const char* digits = word.data() + (word[0] == '+' ? 1 : 0);
  if (std::from_chars(digits, word.data() + word.size(), value).ec == std::errc()) return value;
  return Error(ErrorKind::Input, concat("the input ", quote(word), " does not fit in 64 bits"));
}

Result<std::string> IntegerInput::next_line() {
  constexpr std::size_t longest_line = std::size_t{64} << 20;
  constexpr std::string_view byte_order_mark = "\uFEFF";
  const bool is_first = !has_started_;
  decode_start();
  std::string line;
  while (!line.ends_with('\n') && has(1)) {
    const std::size_t end = std::min(buffer_.find('\n', at_), buffer_.size() - 1) + 1;
    line.append(buffer_, at_, end - at_);
    at_ = end;
    if (line.size() > longest_line)
      return Error(ErrorKind::Input, concat("a line of the input is longer than ", longest_line >> 20U, " MiB"));
  }
  if (line.ends_with('\x1A')) line.pop_back();  // The end-of-file mark of DOS tools.
  if (is_first) {
    while (line.starts_with(byte_order_mark)) line.erase(0, byte_order_mark.size());
    if (is_unmarked_utf16(line))
      return Error(ErrorKind::Input, "the input is UTF-16 without a byte-order mark; save it as UTF-8");
    // If there is no newline in all the input, its lines may end as on an old Mac.
    if (!line.ends_with('\n') && line.find('\r') != std::string::npos) {
      std::ranges::replace(line, '\r', '\n');
      buffer_ = std::move(line);
      at_ = 0;
      return next_line();
    }
  }
  if (line.ends_with("\r\n")) line.erase(line.size() - 2, 1);
  return line;
}

ReadHandler IntegerInput::replay_only() const {
  return [this, used = std::size_t{0}]() mutable { return used < history_.size() ? history_[used++] : fixnum_in(""); };
}

ReadHandler IntegerInput::replay() {
  return [this, used = std::size_t{0}]() mutable {
    if (used == history_.size()) history_.push_back(next());
    return history_[used++];
  };
}

LineHandler IntegerInput::replay_only_lines() const {
  return [this, used = std::size_t{0}]() mutable {
    return used < line_history_.size() ? line_history_[used++] : Result<std::string>(std::string());
  };
}

LineHandler IntegerInput::replay_lines() {
  return [this, used = std::size_t{0}]() mutable {
    if (used == line_history_.size()) line_history_.push_back(next_line());
    return line_history_[used++];
  };
}

}  // namespace lockstep
