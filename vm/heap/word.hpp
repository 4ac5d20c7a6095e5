// How the VM represents values and objects.
//
//   ...xx0  a fixnum, shifted left once, so the machine's overflow flag is the 63-bit check
//   ...001  a vector's address
//   ...011  false, true, void, or the unbound mark
//   ...101  the address of any other object; its header says which
//   ...111  a double of ordinary size
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "engine/traps.hpp"

namespace lockstep::vm {

using Word = std::uint64_t;

constexpr Word tag_mask = 7;
constexpr Word vector_tag = 1;
constexpr Word other_tag = 5;
constexpr Word double_tag = 7;

constexpr Word false_word = 0x03;
constexpr Word true_word = 0x0B;
constexpr Word void_word = 0x13;
constexpr Word unbound_word = 0x1B;
constexpr Word truth_bit = true_word ^ false_word;

constexpr Word from_integer(std::int64_t value) { return static_cast<Word>(value) << 1U; }
constexpr Word from_boolean(bool value) { return value ? true_word : false_word; }
constexpr std::int64_t to_signed(Word word) { return static_cast<std::int64_t>(word); }
constexpr std::int64_t to_integer(Word word) { return to_signed(word) >> 1; }

constexpr bool is_integer(Word word) { return (word & 1U) == 0; }
constexpr bool is_boolean(Word word) { return (word & ~truth_bit) == false_word; }
constexpr bool is_object(Word word) { return (word & 3U) == 1; }
/// One test and no mask register: the tag is subtracted rather than compared.
constexpr bool has_tag(Word word, Word tag) { return ((word - tag) & tag_mask) == 0; }

// Self-tagging (Melançon, Feeley and Serrano, 2025). Doubles that programs use have one of a few patterns at the top of
// their exponent. An addition turns those patterns into the tag, and a rotation brings it to the low end, so no bit is
// lost. That covers zero, infinity, NaN and magnitudes from 2^-63 up to 2^65. Most others are kept on the heap.
constexpr Word double_bias = (2 * double_tag + 1) << 58U;
constexpr int double_rotation = 5;

/// It has `double_tag` only if the value fits.
constexpr Word pack_double(double value) {
  return std::rotl(std::bit_cast<Word>(value) + double_bias, double_rotation);
}
constexpr double unpack_double(Word word) {
  return std::bit_cast<double>(std::rotr(word, double_rotation) - double_bias);
}

// An object is a header and then its fields. The header holds, from the low end: 8 bits of kind, 24 of
// index, and 32 of length as a fixnum. Kinds are even, so an odd header is the collector's forwarding address.
enum class ObjectKind : std::uint8_t {
  Vector = 0,   ///< Index: `tuple_mark`, or 0.
  Closure = 2,  ///< Index: the function. Fields: its captures.
  Struct = 4,   ///< Index: the type.
  Box = 6,
  Wrapper = 8,  ///< A vector or function behind casts. Fields: see WrapperField.
  // See objects/layout.hpp for these five, and for both kinds of text.
  List = 10,
  Table = 12,
  Instance = 14,
  Class = 16,
  Method = 18,
  TextPrefix = 20,
  // The rest hold no values.
  Double = 22,  ///< One that does not fit in a word.
  String = 24,  ///< Index: `wide_mark`, or 0. Its length counts bytes, and zeros fill its last word.
  Text = 26,    ///< Its length counts bytes too.
};

enum WrapperField : std::uint8_t {
  WrapperRoot,  ///< The vector or function, which is never itself a wrapper.
  WrapperCast,  ///< The address of a Composite. It is even, so the collector takes it for a fixnum.
  WrapperFieldCount,
};

using trap::max_length;

constexpr std::uint32_t tuple_mark = 1;
/// Some character of the string takes more than one byte.
constexpr std::uint32_t wide_mark = 1;

constexpr Word kind_mask = 0xFF;

constexpr Word make_header(ObjectKind kind, std::uint64_t length, std::uint64_t index = 0) {
  return static_cast<Word>(kind) | index << 8U | length << 33U;
}
constexpr ObjectKind header_kind(Word header) { return static_cast<ObjectKind>(header & kind_mask); }
constexpr std::uint32_t header_index(Word header) { return static_cast<std::uint32_t>(header) >> 8U; }
constexpr std::size_t header_length(Word header) { return header >> 33U; }
constexpr bool holds_values(Word header) { return header_kind(header) < ObjectKind::Double; }

/// The header included.
constexpr std::size_t object_words(Word header) {
  return 1 + (header_kind(header) >= ObjectKind::String ? (header_length(header) + 7) / 8 : header_length(header));
}

constexpr Word tag_for(ObjectKind kind) { return kind == ObjectKind::Vector ? vector_tag : other_tag; }

// NOLINTNEXTLINE(performance-no-int-to-ptr): tagged pointers are the representation
inline Word* untag(Word word, Word tag) { return reinterpret_cast<Word*>(word - tag); }
inline Word* address_of(Word word) { return untag(word, word & tag_mask); }
inline Word tagged(const Word* object, Word tag) { return reinterpret_cast<Word>(object) + tag; }
inline Word header_of(Word word) { return *address_of(word); }
inline Word* fields_of(Word word) { return address_of(word) + 1; }
inline std::size_t length_of(Word word) { return header_length(header_of(word)); }
inline bool is_tuple(Word vector) { return header_index(header_of(vector)) == tuple_mark; }
inline bool has_wide_mark(Word string) { return header_index(header_of(string)) == wide_mark; }

// The dispatch loop uses these, and must contain no calls.
[[gnu::always_inline]] inline bool is_kind(Word word, ObjectKind kind) {
  return has_tag(word, tag_for(kind)) && header_kind(*untag(word, tag_for(kind))) == kind;
}

[[gnu::always_inline]] inline Word root_of(Word wrapper) { return untag(wrapper, other_tag)[1 + WrapperRoot]; }

/// The vector or function behind any casts; any other value is itself.
[[gnu::always_inline]] inline Word unwrapped(Word word) {
  return is_kind(word, ObjectKind::Wrapper) ? root_of(word) : word;
}

[[gnu::always_inline]] inline bool is_double(Word word) {
  return has_tag(word, double_tag) || is_kind(word, ObjectKind::Double);
}

[[gnu::always_inline]] inline double double_of(Word word) {
  return has_tag(word, double_tag) ? unpack_double(word) : std::bit_cast<double>(untag(word, other_tag)[1]);
}

/// Whether the value is a string with the same text.
[[gnu::always_inline]] inline bool has_text_of(Word value, Word string) {
  if (value == string) return true;
  if (!has_tag(value, other_tag)) return false;
  const Word* first = untag(value, other_tag);
  const Word* second = untag(string, other_tag);
  if (*first != *second) return false;
  for (std::size_t i = 1; 8 * i < header_length(*second) + 8; ++i) {
    if (first[i] != second[i]) return false;
  }
  return true;
}

inline std::uint32_t string_index(std::string_view text) {
  return std::ranges::any_of(text, [](char byte) { return (byte & 0x80) != 0; }) ? wide_mark : 0;
}

inline std::string_view string_of(Word word) {
  return {reinterpret_cast<const char*>(fields_of(word)), length_of(word)};
}

}  // namespace lockstep::vm
