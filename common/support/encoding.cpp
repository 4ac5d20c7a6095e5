#include "support/encoding.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "bytecode/codec.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep {
namespace {

using namespace std::string_view_literals;

std::string from_utf16(std::string_view bytes, bool big_endian) {
  if (bytes.size() % 2 != 0) fail(ErrorKind::Syntax, "this UTF-16 file is cut short: it ends in half a character");
  const auto unit = [&](std::size_t at) -> char32_t {
    const char32_t first = static_cast<unsigned char>(bytes[at]);
    const char32_t second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8U | second : second << 8U | first;
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t character = unit(at);
    if (character >> 10U == 0xD800 >> 10 && at + 2 < bytes.size() && unit(at + 2) >> 10U == 0xDC00 >> 10) {
      at += 2;
      character = 0x10000 + ((character - 0xD800) << 10U) + (unit(at) - 0xDC00);
    }
    append_utf8(text, character);  // A lone surrogate becomes malformed UTF-8, and is treated as such.
  }
  return text;
}

/// Whether a word processor saved it in its own format: RTF, or a zip archive such as a `.docx`.
bool is_document(std::string_view bytes) { return bytes.starts_with("{\\rtf") || bytes.starts_with("PK\3\4"); }

/// Where the end-of-file mark of DOS tools is, if there is one. More marks or a line end may follow it.
std::size_t find_end_mark(std::string_view text) { return text.find('\x1A', text.find_last_not_of("\x1A\r\n") + 1); }

std::string to_utf8(std::string_view bytes) {
  if (is_document(bytes))
    fail(ErrorKind::Syntax, "this file is a word processor's document or an archive; save the program as plain text");
  if (bytes.starts_with(bc::magic)) fail(ErrorKind::Syntax, "this file is bytecode, but source text is needed");
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
    fail(ErrorKind::Syntax, "this file is UTF-32; save it as UTF-8");
  }
  if (bytes.starts_with("\xFF\xFE")) return from_utf16(bytes.substr(2), false);
  if (bytes.starts_with("\xFE\xFF")) return from_utf16(bytes.substr(2), true);
  if (bytes.size() >= 4 && ((bytes[0] == 0 && bytes[2] == 0) || (bytes[1] == 0 && bytes[3] == 0))) {
    fail(ErrorKind::Syntax, "this file is binary, or UTF-16 without a byte-order mark; save it as UTF-8");
  }
  while (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);
  return std::string(bytes);
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

/// The NAME in a comment that holds `coding: NAME` or `coding=NAME`, in lower case and with hyphens; or nothing.
std::string coding_in(std::string_view comment) {
  constexpr std::string_view word = "coding";
  for (std::size_t at = comment.find(word); at != std::string_view::npos; at = comment.find(word)) {
    comment.remove_prefix(at + word.size());
    if (!comment.starts_with(':') && !comment.starts_with('=')) continue;
    comment.remove_prefix(std::min(comment.find_first_not_of(" \t", 1), comment.size()));
    constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_.";
    std::string name = lower_case(comment.substr(0, comment.find_first_not_of(letters)));
    std::ranges::replace(name, '_', '-');
    if (!name.empty()) return name;
  }
  return "";
}

/// As PEP 263 has it: in a `#` comment on the first line, or on the second if the first holds no code.
std::string declared_coding(std::string_view text) {
  for (int number = 1; number <= 2 && !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    line.remove_prefix(std::min(line.find_first_not_of(" \t\f"), line.size()));
    if (!line.empty() && line[0] != '#') break;
    if (std::string name = coding_in(line); !name.empty()) return name;
  }
  return "";
}

enum class Legacy : std::uint8_t { Latin1, Windows1252 };

/// Text that is UTF-8 is taken as such whatever it declares, so decoding it a second time changes nothing.
std::optional<Legacy> legacy_encoding(std::string_view text) {
  const std::string name = declared_coding(text);
  if (name.empty() || is_utf8(text)) return std::nullopt;
  if (name == "cp1252" || name == "windows-1252" || name == "1252") return Legacy::Windows1252;
  // Emacs adds the kind of line end to these, as in `latin-1-unix`.
  for (const std::string_view stem : {"latin-1-", "iso-8859-1-", "iso-latin-1-"}) {
    if (concat(name, '-').starts_with(stem)) return Legacy::Latin1;
  }
  constexpr auto aliases = std::to_array<std::string_view>(
      {"latin1", "latin", "l1", "iso8859-1", "iso8859", "8859", "iso-ir-100", "csisolatin1", "cp819", "ibm819"});
  return std::ranges::count(aliases, name) > 0 ? std::optional(Legacy::Latin1) : std::nullopt;
}

std::string from_legacy(std::string_view bytes, Legacy encoding) {
  // Where Windows differs from Latin-1. The five bytes that it leaves undefined stay control characters.
  constexpr char32_t first_special = 0x80;
  constexpr std::array<char16_t, 32> specials{0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021,
                                              0x02C6, 0x2030, 0x0160, 0x2039, 0x0152, 0x008D, 0x017D, 0x008F,
                                              0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                              0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
  std::string text;
  for (const char byte : bytes) {
    const char32_t code = static_cast<unsigned char>(byte);
    const bool is_special =
        encoding == Legacy::Windows1252 && code >= first_special && code < first_special + specials.size();
    append_utf8(text, is_special ? char32_t{specials[code - first_special]} : code);
  }
  return text;
}

}  // namespace

bool is_already_decoded(std::string_view bytes) {
  const auto may_be_marked = [](char c) { return static_cast<signed char>(c) <= 0; };
  return std::ranges::none_of(bytes.substr(0, 4), may_be_marked) && !is_document(bytes) &&
         find_end_mark(bytes) == std::string_view::npos && bytes.find('\r') == std::string_view::npos &&
         !legacy_encoding(bytes);
}

std::string decode_text(std::string_view bytes) {
  std::string text = to_utf8(bytes);
  text.resize(std::min(find_end_mark(text), text.size()));
  unify_line_ends(text);
  if (const std::optional<Legacy> encoding = legacy_encoding(text)) return from_legacy(text, *encoding);
  return text;
}

}  // namespace lockstep
