// The routines of the module `json`. They take only what is plainly well formed, and leave errors to the library.
#include <optional>
#include <string_view>

#include "engine/routines/costs.hpp"

namespace lockstep::routines {
namespace {

constexpr std::u32string_view escaped = U"\"\\\b\f\n\r\t/";
constexpr std::u32string_view escapes = U"\"\\bfnrt/";

constexpr char32_t first_high_surrogate = 0xD800;
constexpr char32_t first_low_surrogate = 0xDC00;
constexpr char32_t surrogates_of_each = 0x400;
constexpr char32_t first_paired = 0x10000;
constexpr std::size_t unit_escape_size = 6;

void append_unit(OwnedText& out, char32_t unit) {
  out.append(TextView("\\u"));
  for (unsigned place = 4; place-- > 0;) out.append(U"0123456789abcdef"[unit >> 4 * place & 0xFU]);
}

/// Of an escape such as `\u00e9` that starts there.
std::optional<char32_t> unit_at(TextView text, std::size_t at) {
  if (at + unit_escape_size > text.size() || text[at] != U'\\' || text[at + 1] != U'u') return std::nullopt;
  char32_t unit = 0;
  for (std::size_t i = at + 2; i < at + unit_escape_size; ++i) {
    const std::size_t place = std::u32string_view(U"0123456789abcdefABCDEF").find(text[i]);
    if (place == std::u32string_view::npos) return std::nullopt;
    unit = 16 * unit + static_cast<char32_t>(place < 16 ? place : place - 6);
  }
  return unit;
}

/// library/modules/json/decoder.py has the same numbers.
enum class Token : std::uint8_t { String, Integer, Double, Word, EscapedString, Array, Object };

class Scanner {
 public:
  Scanner(const RoutineCall& call, std::size_t start) : call_(call), text_(call.text(0)), at_(start) {}

  RoutineResult tokens() {
    const std::size_t start = at_;
    numbers_.reserve(usual_numbers);
    const bool is_plain = scan_value(0);
    charge_characters(call_, at_ - start);
    if (!is_plain) return {};
    numbers_.push_back(static_cast<std::int64_t>(at_));
    return std::move(numbers_);
  }

 private:
  static constexpr int deepest = 32;
  static constexpr std::size_t usual_numbers = 256;
  /// Any number of so many digits is a fixnum.
  static constexpr std::size_t most_digits = 18;

  char32_t ahead() const { return at_ < text_.size() ? text_[at_] : U'\0'; }

  bool take(char32_t wanted) {
    if (ahead() != wanted) return false;
    ++at_;
    return true;
  }

  void skip_spaces() {
    while (ahead() == U' ' || ahead() == U'\n' || ahead() == U'\r' || ahead() == U'\t') call_.meter.check_at(at_++);
  }

  bool skip_digits() {
    const std::size_t start = at_;
    while (ahead() >= U'0' && ahead() <= U'9') call_.meter.check_at(at_++);
    return at_ > start;
  }

  bool add(Token token, std::integral auto first, std::size_t second = 0) {
    call_.meter.charge();
    check_room(call_, numbers_.size(), sizeof(std::int64_t));
    numbers_.push_back(static_cast<std::int64_t>(token));
    numbers_.push_back(static_cast<std::int64_t>(first));
    numbers_.push_back(static_cast<std::int64_t>(second));
    return true;
  }

  bool scan_value(int depth) {
    switch (ahead()) {
      case U'"': return scan_string();
      case U'[': return scan_container(Token::Array, U']', depth + 1);
      case U'{': return scan_container(Token::Object, U'}', depth + 1);
      case U'n': return scan_word("null", 0);
      case U'f': return scan_word("false", 1);
      case U't': return scan_word("true", 2);
      default: return scan_number();
    }
  }

  bool scan_container(Token token, char32_t closer, int depth) {
    if (depth > deepest) return false;
    const std::size_t count_place = numbers_.size() + 1;
    add(token, 0);
    ++at_;
    skip_spaces();
    if (take(closer)) return true;
    do {
      skip_spaces();
      if ((token == Token::Object && !scan_name()) || !scan_value(depth)) return false;
      ++numbers_[count_place];
      skip_spaces();
    } while (take(U','));
    return take(closer);
  }

  bool scan_name() {
    if (!scan_string()) return false;
    skip_spaces();
    if (!take(U':')) return false;
    skip_spaces();
    return true;
  }

  bool scan_string() {
    if (!take(U'"')) return false;
    const std::size_t start = at_;
    Token token = Token::String;
    for (; ahead() != U'"'; call_.meter.check_at(at_++)) {
      if (ahead() < U' ') return false;
      if (ahead() != U'\\') continue;
      token = Token::EscapedString;
      const bool is_unit = unit_at(text_, at_++).has_value();
      if (!is_unit && escapes.find(ahead()) == std::u32string_view::npos) return false;
    }
    return add(token, start, at_++);
  }

  bool scan_word(std::string_view word, int number) {
    for (const char letter : word) {
      if (!take(static_cast<char32_t>(letter))) return false;
    }
    return add(Token::Word, number);
  }

  bool scan_number() {
    const std::size_t start = at_;
    const bool is_negative = take(U'-');
    const std::size_t first_digit = at_;
    if (!take(U'0') && !skip_digits()) return false;
    const std::size_t end_of_whole = at_;
    if (take(U'.') && !skip_digits()) return false;
    if (take(U'e') || take(U'E')) {
      if (!take(U'+')) take(U'-');
      if (!skip_digits()) return false;
    }
    if (at_ > end_of_whole) return add(Token::Double, start, at_);
    if (at_ - first_digit > most_digits) return false;
    std::int64_t magnitude = 0;
    for (std::size_t i = first_digit; i < at_; ++i) magnitude = 10 * magnitude + (text_[i] - U'0');
    return add(Token::Integer, is_negative ? -magnitude : magnitude);
  }

  const RoutineCall& call_;
  TextView text_;
  std::size_t at_;
  std::vector<std::int64_t> numbers_;
};

}  // namespace

RoutineResult json_tokens(const RoutineCall& call) {
  const auto start = static_cast<std::uint64_t>(call.integer(1));
  return start < call.text(0).size() ? Scanner(call, static_cast<std::size_t>(start)).tokens() : RoutineResult();
}

RoutineResult json_quoted(const RoutineCall& call) {
  const TextView text = call.text(0);
  const char32_t highest_plain = call.integer(1) != 0 ? U'~' : code_point_count;
  charge_characters(call, text.size());
  OwnedText out;
  out.append(U'"');
  for (std::size_t at = 0; at < text.size(); ++at) {
    call.meter.check_at(at);
    const char32_t character = text[at];
    if (character >= U' ' && character <= highest_plain && character != U'"' && character != U'\\') {
      out.append(character);
      continue;
    }
    if (const std::size_t which = escaped.find(character); which != std::u32string_view::npos) {
      out.append(U'\\');
      out.append(escapes[which]);
    } else if (character < first_paired) {
      append_unit(out, character);
    } else {
      append_unit(out, first_high_surrogate + (character - first_paired) / surrogates_of_each);
      append_unit(out, first_low_surrogate + character % surrogates_of_each);
    }
    check_room(call, out);
  }
  out.append(U'"');
  return out;
}

RoutineResult json_unescaped(const RoutineCall& call) {
  const TextView text = call.text(0);
  charge_characters(call, text.size());
  OwnedText out;
  for (std::size_t at = 0; at < text.size(); call.meter.check_at(out.size())) {
    if (text[at] != U'\\') {
      out.append(text[at++]);
      continue;
    }
    if (const auto unit = unit_at(text, at)) {
      at += unit_escape_size;
      const char32_t high = *unit - first_high_surrogate;
      const char32_t low = unit_at(text, at).value_or(0) - first_low_surrogate;
      const bool is_pair = high < surrogates_of_each && low < surrogates_of_each;
      out.append(is_pair ? first_paired + high * surrogates_of_each + low : *unit);
      at += is_pair ? unit_escape_size : 0;
      continue;
    }
    const std::size_t which = at + 1 < text.size() ? escapes.find(text[at + 1]) : escapes.size();
    out.append(which < escapes.size() ? escaped[which] : text[at]);
    at += which < escapes.size() ? 2U : 1U;
  }
  return out;
}

}  // namespace lockstep::routines
