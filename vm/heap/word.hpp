// How the VM represents values and objects.
//
//   ...xx0  a fixnum, shifted left once, so the machine's overflow flag is the 63-bit check
//   ...001  a vector's address
//   ...011  a closure's address
//   ...101  the address of any other object; its header says which
//   ...111  false, true, void, or the unbound mark
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "engine/traps.hpp"

namespace lockstep::vm {

using Word = std::uint64_t;

constexpr Word tag_mask = 7;
constexpr Word vector_tag = 1;
constexpr Word closure_tag = 3;
constexpr Word other_tag = 5;
constexpr Word immediate_tag = 7;

constexpr Word false_word = 0x07;
constexpr Word true_word = 0x0F;
constexpr Word void_word = 0x17;
constexpr Word unbound_word = 0x1F;
constexpr Word truth_bit = true_word ^ false_word;

constexpr Word from_integer(std::int64_t value) { return static_cast<Word>(value) << 1U; }
constexpr Word from_boolean(bool value) { return value ? true_word : false_word; }
constexpr std::int64_t to_signed(Word word) { return static_cast<std::int64_t>(word); }
constexpr std::int64_t to_integer(Word word) { return to_signed(word) >> 1; }

constexpr bool is_integer(Word word) { return (word & 1U) == 0; }
constexpr bool is_boolean(Word word) { return (word & ~truth_bit) == false_word; }
constexpr bool is_object(Word word) { return !is_integer(word) && (word & tag_mask) != immediate_tag; }
/// One test and no mask register: the tag is subtracted rather than compared.
constexpr bool has_tag(Word word, Word tag) { return ((word - tag) & tag_mask) == 0; }

// An object is a header and then its fields. The header holds, from the low end: 8 bits of kind, 24 of
// index, and 32 of length as a fixnum. Kinds are even, so an odd header is the collector's forwarding address.
enum class ObjectKind : std::uint8_t {
  Vector = 0,   ///< Index: `tuple_mark`, or 0.
  Closure = 2,  ///< Index: the function. Fields: its captures.
  Struct = 4,   ///< Index: the type.
  Box = 6,
  Proxy = 8,  ///< A vector or function behind a cast. Index: the cast. Fields: see ProxyField.
  Double = 10,
  String = 12,  ///< Its length counts bytes.
};

enum ProxyField : std::uint8_t {
  ProxyInner,  ///< What it wraps, which may be another proxy.
  ProxyRoot,   ///< The vector or function at the centre.
  // The Sorts that pass it and all within it unchanged: see LinkedCast.
  ProxyInward,
  ProxyOutward,
  // The place that it blames.
  ProxyLine,
  ProxyColumn,
  ProxyWidth,
  ProxyFieldCount,
};

using trap::max_length;

constexpr std::uint32_t tuple_mark = 1;

constexpr Word make_header(ObjectKind kind, std::uint64_t length, std::uint64_t index = 0) {
  return static_cast<Word>(kind) | index << 8U | length << 33U;
}
constexpr ObjectKind header_kind(Word header) { return static_cast<ObjectKind>(header & 0xFFU); }
constexpr std::uint32_t header_index(Word header) { return static_cast<std::uint32_t>(header) >> 8U; }
constexpr std::size_t header_length(Word header) { return header >> 33U; }
constexpr bool holds_values(Word header) { return header_kind(header) < ObjectKind::Double; }

/// The header included.
constexpr std::size_t object_words(Word header) {
  return 1 + (header_kind(header) == ObjectKind::String ? (header_length(header) + 7) / 8 : header_length(header));
}

constexpr Word tag_for(ObjectKind kind) {
  return kind == ObjectKind::Vector ? vector_tag : kind == ObjectKind::Closure ? closure_tag : other_tag;
}

// NOLINTNEXTLINE(performance-no-int-to-ptr): tagged pointers are the representation
inline Word* untag(Word word, Word tag) { return reinterpret_cast<Word*>(word - tag); }
inline Word* address_of(Word word) { return untag(word, word & tag_mask); }
inline Word tagged(const Word* object, Word tag) { return reinterpret_cast<Word>(object) + tag; }
inline Word header_of(Word word) { return *address_of(word); }
inline Word* fields_of(Word word) { return address_of(word) + 1; }
inline std::size_t length_of(Word word) { return header_length(header_of(word)); }
inline bool is_tuple(Word vector) { return header_index(header_of(vector)) == tuple_mark; }

// The dispatch loop uses these two, and must contain no calls.
[[gnu::always_inline]] inline bool is_kind(Word word, ObjectKind kind) {
  return has_tag(word, tag_for(kind)) && header_kind(*untag(word, tag_for(kind))) == kind;
}

/// The vector or function behind any casts; any other value is itself.
[[gnu::always_inline]] inline Word unwrapped(Word word) {
  return is_kind(word, ObjectKind::Proxy) ? untag(word, other_tag)[1 + ProxyRoot] : word;
}

inline double double_of(Word word) { return std::bit_cast<double>(fields_of(word)[0]); }
inline std::string_view string_of(Word word) {
  return {reinterpret_cast<const char*>(fields_of(word)), length_of(word)};
}

}  // namespace lockstep::vm
