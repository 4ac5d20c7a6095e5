#include "support/encoding.hpp"

#include <algorithm>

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

std::string to_utf8(std::string_view bytes) {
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

}  // namespace

bool is_already_decoded(std::string_view bytes) {
  const auto may_be_marked = [](char c) { return static_cast<signed char>(c) <= 0; };
  return std::ranges::none_of(bytes.substr(0, 4), may_be_marked) && !bytes.ends_with('\x1A') &&
         bytes.find('\r') == std::string_view::npos;
}

std::string decode_text(std::string_view bytes) {
  std::string text = to_utf8(bytes);
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS tools.
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return text;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
  return text;
}

}  // namespace lockstep
