#include "system/escapes.hpp"

#include <algorithm>
#include <cctype>

#include "support/text.hpp"

namespace lockstep {

std::string dot_string(std::string_view text) {
  // Graphviz cannot read a very long string, and takes `&name;` in one for an entity.
  constexpr std::size_t longest = 1000;
  std::string out = "\"";
  for (const char c : printable(text.substr(0, longest))) {
    if (c == '"' || c == '\\') out += '\\';
    out += c == '&' ? std::string_view("&amp;") : std::string_view(&c, 1);
  }
  return out + (text.size() > longest ? "...\"" : "\"");
}

std::string xml_text(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const auto [character, bytes] = first_character(text);
    if (character < 0x80 && std::string_view("<>&\"'\n\r\t").find(text[0]) != std::string_view::npos) {
      out += concat("&#", static_cast<int>(character), ';');
    } else {  // XML has no way at all to write these others.
      out += character == 0xFFFE || character == 0xFFFF ? "\uFFFD" : printable(text.substr(0, bytes));
    }
    text.remove_prefix(bytes);
  }
  return out;
}

std::string csv_field(std::string_view text) {
  std::string field = printable(text);
  const std::size_t first = field.find_first_not_of(' ');
  if (first != std::string::npos && std::string_view("=+-@").find(field[first]) != std::string_view::npos)
    field.insert(0, 1, '\'');
  // Where the decimal mark is a comma, a spreadsheet splits at semicolons.
  if (field.find_first_of(",;\"") == std::string::npos) return field;
  std::string out = "\"";
  for (const char c : field) out.append(c == '"' ? 2 : 1, c);
  return out + '"';
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("_-+./:").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return std::string(text);
  std::string out = "'";
  for (const char c : text) out += c == '\'' ? std::string_view(R"('\'')") : std::string_view(&c, 1);
  return out + '\'';
}

}  // namespace lockstep
