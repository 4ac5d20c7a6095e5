#include "engine/routines/unicode.hpp"

#include <algorithm>
#include <array>
#include <iterator>

namespace lockstep::unicode {
namespace {

/// Every `step`th character from `first` to `last` maps to the one that is `distance` further on.
struct Shift {
  char32_t first;
  char32_t last;
  std::uint8_t step;
  std::int32_t distance;
};

/// A character that maps to two or three.
struct Expansion {
  char32_t first;
  std::array<char32_t, 3> result;
};

// Each of `property_runs` is the first of a run of like characters, above a byte that indexes `combinations`.
// The tables for title case hold only what differs from upper case, and those for folding what differs from lower case.
#include "engine/routines/unicode_tables.inc"

constexpr Properties look_up(char32_t character) {
  const std::uint32_t key = std::min<std::uint32_t>(character, code_point_count) << 8U | 0xFFU;
  return combinations[*(std::upper_bound(std::begin(property_runs), std::end(property_runs), key) - 1) & 0xFFU];
}

/// The last row that starts at or before the character, or null.
template <typename Row, std::size_t Count>
const Row* row_for(const Row (&rows)[Count], char32_t character) {
  const Row* after = std::partition_point(rows, rows + Count, [&](const Row& row) { return row.first <= character; });
  return after == rows ? nullptr : after - 1;
}

/// False if the tables do not have the character.
bool append_mapped(OwnedText& out, char32_t character, const auto& shifts, const auto& expansions) {
  const Shift* shift = row_for(shifts, character);
  if (shift != nullptr && character <= shift->last && (character - shift->first) % shift->step == 0) {
    out.append(character + static_cast<char32_t>(shift->distance));
    return true;
  }
  const Expansion* expansion = row_for(expansions, character);
  if (expansion == nullptr || expansion->first != character) return false;
  for (const char32_t each : expansion->result) {
    if (each != 0) out.append(each);
  }
  return true;
}

}  // namespace

constinit const std::array<Properties, last_narrow + 1> narrow_properties = [] {
  std::array<Properties, last_narrow + 1> all{};
  for (char32_t character = 0; character < all.size(); ++character) all[character] = look_up(character);
  return all;
}();

Properties wide_properties(char32_t character) { return look_up(character); }

std::optional<int> decimal_value(char32_t character) {
  if (!has(character, decimal)) return std::nullopt;
  const char32_t zero = *(std::upper_bound(std::begin(decimal_zeros), std::end(decimal_zeros), character) - 1);
  return static_cast<int>(character - zero);
}

void append_in_case(OwnedText& out, char32_t character, Case wanted) {
  constexpr char32_t ascii_case_bit = 0x20;
  const bool is_down = wanted == Case::Lower || wanted == Case::Folded;
  if (character < 0x80) {
    out.append(has(character, is_down ? uppercase : lowercase) ? character ^ ascii_case_bit : character);
    return;
  }
  if (wanted == Case::Title && append_mapped(out, character, title_shifts, title_expansions)) return;
  if (wanted == Case::Folded && append_mapped(out, character, folded_shifts, folded_expansions)) return;
  const bool is_mapped = is_down ? append_mapped(out, character, lower_shifts, lower_expansions)
                                 : append_mapped(out, character, upper_shifts, upper_expansions);
  if (!is_mapped) out.append(character);
}

}  // namespace lockstep::unicode
