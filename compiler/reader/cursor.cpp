#include "reader/cursor.hpp"

#include "support/failure.hpp"
#include "support/fixnum.hpp"

namespace lockstep {
namespace {

bool is_space(char32_t c) {
  return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x85 || c == 0xA0 || (c >= 0x2000 && c <= 0x200B) ||
         c == 0x2028 || c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x2060 || c == 0x3000 || c == 0xFEFF;
}

/// What a character that word processors and PDFs substitute really is, or nothing.
std::string_view impostor(char32_t c) {
  if (c == 0x2212 || (c >= 0x2010 && c <= 0x2015) || c == 0xFE63 || c == 0xFF0D) {
    return "a typographic minus sign or dash; type `-` instead";
  }
  if ((c >= 0x2018 && c <= 0x201F) || c == 0xAB || c == 0xBB) return "a typographic quote; type `\"` instead";
  if (c == 0xD7 || c == 0x2217 || c == 0x22C5) return "a typographic multiplication sign; type `*` instead";
  if (c == 0xF7 || c == 0x2215 || c == 0x2044) return "a typographic division sign; type `/` instead";
  if (c == 0x2264 || c == 0x2265) return "a typographic comparison; type `<=` or `>=` instead";
  if (c == 0x2192) return "a typographic arrow; type `->` instead";
  if (c >= 0xFF01 && c <= 0xFF5E) return "a full-width character; type the plain one instead";
  if (c >= 0xFB00 && c <= 0xFB04) return "a ligature; type its letters instead";
  if (c == 0xAD || (c >= 0x200C && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069)) {
    return "an invisible formatting character; delete it";
  }
  return "";
}

}  // namespace

void Cursor::skip_unusual_spaces() {
  while (!at_end() && is_space(first_character(rest_).value)) advance();
}

void Cursor::skip_line() {
  while (!at_end() && peek() != '\n') advance();
}

bool Cursor::at_wide_letter() const {
  if (static_cast<unsigned char>(peek()) < 0x80) return false;
  const char32_t next = first_character(rest_).value;
  return next > 0xA0 && next != CodePoint::invalid && !is_space(next) && impostor(next).empty();
}

void Cursor::refuse_character() const {
  if (at_end()) fail(ErrorKind::Syntax, "the text ends too soon", here());
  const auto [character, bytes] = first_character(rest_);
  if (character == CodePoint::invalid) {
    const std::string byte = hexadecimal(static_cast<unsigned char>(peek()), 2);
    fail(ErrorKind::Syntax, concat("the byte 0x", byte, " is not UTF-8; save the file as UTF-8"), here());
  }
  const std::string code = "U+" + hexadecimal(character, 4);
  const std::string shown = quote(rest_.substr(0, bytes));
  if (const std::string_view what = impostor(character); !what.empty()) {
    fail(ErrorKind::Syntax, concat(shown, " (", code, ") is ", what), here());
  }
  if (character < ' ' || (character >= 0x7F && character < 0xA0)) {
    fail(ErrorKind::Syntax, concat("unexpected control character ", code), here());
  }
  fail(ErrorKind::Syntax, "unexpected " + shown, here());
}

std::int64_t integer_literal(std::string_view text, Position position) {
  if (const auto value = parse_fixnum(text)) return *value;
  refuse_integer_literal(text, position);
}

void refuse_integer_literal(std::string_view text, Position position) {
  fail(ErrorKind::Syntax, out_of_range(quote(text)), position);
}

}  // namespace lockstep
