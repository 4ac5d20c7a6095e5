#include "repl/completion.hpp"

#include <algorithm>
#include <set>

namespace lockstep::repl {
namespace {

bool is_beyond_ascii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }
bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80; }

bool is_in_word(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || (byte >= '0' && byte <= '9') || byte == '_' ||
         is_beyond_ascii(byte);
}

}  // namespace

Completion complete(std::string_view typed, std::span<const std::string_view> names) {
  // `a-b` is one name in some languages and two in others, so the longest ending that starts any name counts.
  const std::size_t gap = typed.find_last_of(" \t()[]{}\",");
  for (std::size_t start = gap == std::string_view::npos ? 0 : gap + 1; start < typed.size(); ++start) {
    if (start > 0 && is_in_word(typed[start - 1]) && start != gap + 1) continue;
    const std::string_view stem = typed.substr(start);
    std::set<std::string_view> found;
    for (const std::string_view name : names) {
      if (name.starts_with(stem)) found.insert(name);
    }
    if (found.empty()) continue;
    const std::string_view first = *found.begin();
    auto shared = static_cast<std::size_t>(std::ranges::mismatch(first, *found.rbegin()).in1 - first.begin());
    while (shared < first.size() && continues_character(first[shared])) --shared;
    return {std::string(first.substr(stem.size(), shared - stem.size())), {found.begin(), found.end()}};
  }
  return {};
}

}  // namespace lockstep::repl
