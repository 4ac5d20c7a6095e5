#include "support/text.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace lockstep {

std::string counted(std::uint64_t count, std::string_view noun) {
  return concat(count, ' ', noun, count == 1 ? "" : "s");
}

std::string quote(std::string_view word) {
  constexpr std::size_t longest = 60;
  std::size_t end = 0;
  while (end < word.size() && end < longest) end += first_character(word.substr(end)).bytes;
  return concat('`', printable(word.substr(0, end)), end < word.size() ? "...`" : "`");
}

std::string lower_case(std::string_view text) {
  std::string out(text);
  for (char& c : out) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return out;
}

std::string hexadecimal(std::uint32_t value, std::size_t digits) {
  std::string out;
  for (; value != 0 || out.size() < digits; value /= 16) out.insert(out.begin(), "0123456789ABCDEF"[value % 16]);
  return out;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::vector<std::string_view> split_at(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = 0; start <= text.size(); start += pieces.back().size() + 1)
    pieces.push_back(text.substr(start, text.find(separator, start) - start));
  return pieces;
}

CodePoint first_character(std::string_view text) {
  constexpr CodePoint malformed{CodePoint::invalid, 1};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC0 || lead > 0xF4) return malformed;
  const std::size_t bytes = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (text.size() < bytes) return malformed;
  char32_t value = lead & (0x7FU >> bytes);
  for (const char next : text.substr(1, bytes - 1)) {
    const auto byte = static_cast<unsigned char>(next);
    if ((byte & 0xC0U) != 0x80) return malformed;
    value = value << 6U | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 5> smallest{0, 0, 0x80, 0x800, 0x10000};
  if (value < smallest[bytes] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) return malformed;
  return {value, bytes};
}

void append_utf8(std::string& out, char32_t character) {
  if (character < 0x80) {
    out += static_cast<char>(character);
    return;
  }
  const unsigned followers = character < 0x800 ? 1 : character < 0x10000 ? 2 : 3;
  out += static_cast<char>((0xFF80U >> followers) | character >> (6 * followers));
  for (unsigned left = followers; left-- > 0;) out += static_cast<char>(0x80U | ((character >> (6 * left)) & 0x3FU));
}

bool is_ascii(std::string_view text) {
  std::uint64_t all = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    all |= word;
  }
  for (const char each : text) all |= static_cast<unsigned char>(each);
  return (all & 0x8080808080808080) == 0;
}

bool is_utf8(std::string_view text) {
  if (is_ascii(text)) return true;
  while (!text.empty()) {
    const CodePoint next = first_character(text);
    if (next.value == CodePoint::invalid) return false;
    text.remove_prefix(next.bytes);
  }
  return true;
}

std::string as_utf8(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto [character, bytes] = first_character(text);
    out += character == CodePoint::invalid ? "\xEF\xBF\xBD" : text.substr(0, bytes);
    text.remove_prefix(bytes);
  }
  return out;
}

std::size_t count_characters(std::string_view text) {
  std::size_t count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(first_character(text).bytes);
  return count;
}

std::string printable(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto [value, bytes] = first_character(text);
    if (value == '\t' || value == '\n') {
      out += ' ';
    } else if (value < 0x20 || (value >= 0x7F && value < 0xA0) || value == CodePoint::invalid) {
      out += "\uFFFD";
    } else {
      out += text.substr(0, bytes);
    }
    text.remove_prefix(bytes);
  }
  return out;
}

std::string joined(std::span<const std::string_view> words, std::string_view between, std::string_view before_last) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i > 0) text += i + 1 == words.size() && !before_last.empty() ? before_last : between;
    text += words[i];
  }
  return text;
}

std::string wrong_count(std::string_view callee, std::string_view wanted, std::uint64_t given) {
  return concat(callee, " takes ", wanted, ", but was given ", given);
}

}  // namespace lockstep
