// The values of numbers and strings, and the fields of f-strings.
#include <algorithm>
#include <bit>
#include <cstdlib>

#include "frontend/python/grammar/parser.hpp"
#include "support/fixnum.hpp"

namespace lockstep::python {

/// `start` is that of the minus sign, if there is one.
Parser::Term Parser::integer(Position start, bool is_negative) {
  const Int128 value = is_negative ? -Int128{next().magnitude} : Int128{next().magnitude};
  const std::string_view digits = next().text;
  const Position position = skip();
  if (is_fixnum(value)) return {{Syntax::Kind::Integer, since(start), static_cast<std::int64_t>(value)}};
  const Term huge = form(Form::HugeInteger, position, {{store_.name(digits, position)}});
  return is_negative ? form(Form::Unary, since(start), {code(bc::Operator::Negate), huge}) : huge;
}

/// The point is moved into the exponent, as what `strtod` takes for one depends on the host's locale.
Parser::Term Parser::real() {
  constexpr std::int64_t beyond_any_exponent = 1'000'000'000;
  const std::string_view text = next().text;
  const std::size_t mantissa_length = std::min(text.find_first_of("eE"), text.size());
  std::int64_t exponent = 0;
  for (const char c : text.substr(mantissa_length)) {
    if (is_python_digit(c)) exponent = std::min(exponent * 10 + (c - '0'), beyond_any_exponent);
  }
  if (text.find('-') != std::string_view::npos) exponent = -exponent;
  std::string digits;
  bool is_fraction = false;
  for (const char c : text.substr(0, mantissa_length)) {
    is_fraction = is_fraction || c == '.';
    if (!is_python_digit(c)) continue;
    digits += c;
    if (is_fraction) --exponent;
  }
  const double value = std::strtod(concat(digits, 'e', exponent).c_str(), nullptr);
  return {{Syntax::Kind::Double, skip(), std::bit_cast<std::int64_t>(value)}};
}

/// All the strings that stand side by side.
Parser::Term Parser::strings() {
  const Position start = here();
  std::string text;  // Since the last field.
  Terms pieces;
  bool is_formatted = false;
  while (at_string()) {
    if (at(TokenKind::Bytes)) unsupported("a `bytes` literal", here(), "; use a string, or a list of integers");
    if (at(TokenKind::String)) {
      append_string_text(text);
    } else {
      is_formatted = true;
      skip();
      formatted_pieces_into(pieces, text, start);
      skip();
    }
  }
  if (!is_formatted) return {{Syntax::Kind::String, since(start), store_.intern(text)}};
  end_string_piece(pieces, text, start);
  return form(Form::Formatted, since(start), pieces);
}

/// Takes a string, or some of an f-string's text.
void Parser::append_string_text(std::string& text) {
  const Token token = next();
  const bool has_doubled_braces = token.kind == TokenKind::FormatText;
  const auto is_special = [&](char c) {
    return c == '\\' ? !token.is_raw : has_doubled_braces && (c == '{' || c == '}');
  };
  for (std::string_view rest = token.text; !rest.empty();) {
    const auto plain = static_cast<std::size_t>(std::ranges::find_if(rest, is_special) - rest.begin());
    text += rest.substr(0, plain);
    rest.remove_prefix(plain);
    if (rest.starts_with('\\')) {
      rest.remove_prefix(append_escape(text, rest));
    } else if (!rest.empty()) {
      text += rest[0];
      rest.remove_prefix(2);
    }
  }
  skip();
}

/// `escape` is the rest of the next token's text, from a `\`. Gives how many bytes of it were used.
std::size_t Parser::append_escape(std::string& text, std::string_view escape) {
  constexpr std::string_view letters = "\\'\"abfnrtv";
  constexpr std::string_view meanings = "\\'\"\a\b\f\n\r\t\v";
  const char letter = escape.size() > 1 ? escape[1] : '{';
  if (letter == '\n') return 2;
  if (const std::size_t index = letters.find(letter); index != std::string_view::npos) {
    text += meanings[index];
    return 2;
  }
  constexpr std::string_view to_keep_backslash = "; for a backslash, write `\\\\`";
  if (letter == 'N') {
    if (escape.starts_with("\\N{") || (at(TokenKind::FormatText) && escape.size() == 2 && ahead(1).is("{"))) {
      unsupported("`\\N{...}`", here(), "; write the character itself, or its number after `\\u`");
    }
    refuse(concat("`\\N` must be followed by a character's name in braces", to_keep_backslash), here());
  }
  const bool is_octal = python_digit_value(letter) < 8;
  const std::size_t digits = is_octal ? 3 : letter == 'x' ? 2 : letter == 'u' ? 4 : letter == 'U' ? 8 : 0;
  if (digits == 0) {
    text += '\\';
    return 1;
  }
  const unsigned base = is_octal ? 8 : 16;
  const std::size_t first = is_octal ? 1 : 2;
  std::size_t end = first;
  char32_t character = 0;
  for (; end < std::min(first + digits, escape.size()) && python_digit_value(escape[end]) < base; ++end) {
    character = character * base + python_digit_value(escape[end]);
  }
  if (!is_octal && end < first + digits) {
    refuse(concat("`\\", letter, "` must be followed by ", digits, " hexadecimal digits", to_keep_backslash), here());
  }
  if (character > 0x10FFFF) refuse(quote(escape.substr(0, end)) + " is beyond the last character of Unicode", here());
  append_utf8(text, character);
  return end;
}

/// Up to the end of an f-string or a specification. What follows its last field is left in `text`.
void Parser::formatted_pieces_into(Terms& pieces, std::string& text, Position start) {
  while (at(TokenKind::FormatText) || at("{")) at("{") ? field_into(pieces, text, start) : append_string_text(text);
}

void Parser::end_string_piece(Terms& pieces, std::string& text, Position start) {
  if (!text.empty()) pieces.push_back({{Syntax::Kind::String, start, store_.intern(text)}});
  text.clear();
}

void Parser::field_into(Terms& pieces, std::string& text, Position start) {
  const Token opener = next();
  skip();
  if (at("}") || at("!") || at(":") || at("=")) refuse("this field of an f-string has no value in it", opener.position);
  if (at("lambda")) refuse("a `lambda` in an f-string needs parentheses", here());
  const Term value = yield_or_expressions();
  const bool shows_source = take("=");
  if (shows_source && (at("!") || at(":") || at("}"))) {
    const char* source = opener.text.data() + 1;
    text.append(source, static_cast<std::size_t>(next().text.data() - source));
  }
  end_string_piece(pieces, text, start);
  char conversion = shows_source && !at(":") ? 'r' : '\0';
  if (at("!")) {
    const Position mark = skip();
    if ((!at_name("r") && !at_name("s") && !at_name("a")) || here() != Position{mark.line, mark.column + 1}) {
      refuse("expected `r`, `s` or `a` straight after the `!` in an f-string", here());
    }
    conversion = next().text[0];
    skip();
  }
  const Term format = at(":") ? nested(&Parser::specification) : omitted_;
  close("}", opener, "the `}` of an f-string's field");
  pieces.push_back(form(Form::Field, since(opener.position), {value, code(conversion), format}));
}

/// From its colon.
Parser::Term Parser::specification() {
  const Position start = skip();
  std::string text;
  Terms pieces;
  formatted_pieces_into(pieces, text, start);
  end_string_piece(pieces, text, start);
  return form(Form::Formatted, since(start), pieces);
}

}  // namespace lockstep::python
