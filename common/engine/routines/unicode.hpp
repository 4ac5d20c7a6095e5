// What Unicode 14.0, which CPython 3.11 has, says of each character.
#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "engine/unicode_text.hpp"

namespace lockstep::unicode {

using Properties = std::uint16_t;

constexpr Properties letter = 1U << 0U;
constexpr Properties decimal = 1U << 1U;
constexpr Properties digit = 1U << 2U;
constexpr Properties numeric = 1U << 3U;
constexpr Properties space = 1U << 4U;
constexpr Properties printable = 1U << 5U;
constexpr Properties lowercase = 1U << 6U;
constexpr Properties uppercase = 1U << 7U;
constexpr Properties titlecase = 1U << 8U;
constexpr Properties case_ignorable = 1U << 9U;
constexpr Properties starts_name = 1U << 10U;
constexpr Properties continues_name = 1U << 11U;
constexpr Properties cased = lowercase | uppercase | titlecase;

extern const std::array<Properties, last_narrow + 1> narrow_properties;
Properties wide_properties(char32_t character);

/// Whether it has any of them.
inline bool has(char32_t character, Properties properties) {
  return ((character <= last_narrow ? narrow_properties[character] : wide_properties(character)) & properties) != 0;
}

/// Of a decimal digit in any script.
std::optional<int> decimal_value(char32_t character);

enum class Case : std::uint8_t { Lower, Upper, Title, Folded };

/// Appends up to three characters. It takes no account of those around.
void append_in_case(OwnedText& out, char32_t character, Case wanted);

}  // namespace lockstep::unicode
