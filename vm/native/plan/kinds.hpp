// Sets of the kinds of value: those that a slot may hold, or that an operand has been seen to be.
#pragma once

#include <cstdint>

#include "heap/word.hpp"

namespace lockstep::vm::native {

class Kinds {
 public:
  constexpr Kinds() = default;
  constexpr explicit Kinds(unsigned bits) : bits_(static_cast<std::uint16_t>(bits)) {}

  constexpr Kinds operator|(Kinds other) const { return Kinds(bits_ | other.bits_); }
  constexpr Kinds operator&(Kinds other) const { return Kinds(bits_ & other.bits_); }
  constexpr Kinds without(Kinds other) const { return Kinds(bits_ & ~unsigned{other.bits_}); }
  friend constexpr bool operator==(Kinds, Kinds) = default;

  constexpr bool is_empty() const { return bits_ == 0; }
  constexpr bool meets(Kinds other) const { return (bits_ & other.bits_) != 0; }
  constexpr bool is_within(Kinds other) const { return without(other).is_empty(); }

 private:
  std::uint16_t bits_ = 0;
};

namespace kind {

constexpr Kinds integer{1};
constexpr Kinds boolean{2};
constexpr Kinds nothing{4};  ///< Void.
constexpr Kinds unbound{8};
constexpr Kinds packed{16};  ///< A double in a word.
constexpr Kinds vector{32};
constexpr Kinds closure{64};
constexpr Kinds record{128};  ///< A struct, a box, or any other object that has no kind here.
constexpr Kinds wrapper{256};
constexpr Kinds boxed{512};  ///< A double on the heap.
constexpr Kinds string{1024};
constexpr Kinds list{2048};
constexpr Kinds table{4096};
constexpr Kinds text{8192};  ///< One that holds its own characters.
constexpr Kinds instance{16384};
constexpr Kinds type{32768};

constexpr Kinds real = packed | boxed;
constexpr Kinds number = integer | real;
constexpr Kinds other_object = closure | record | wrapper | boxed | string | list | table | text | instance | type;
constexpr Kinds object = vector | other_object;
constexpr Kinds any = integer | boolean | nothing | unbound | packed | object;

}  // namespace kind

/// Whether a test of the word, and at most one of its header, tells the set from all else.
constexpr bool is_testable(Kinds kinds) {
  return kinds == kind::integer || kinds == kind::vector || kinds == kind::packed || kinds == kind::list;
}

constexpr Kinds kind_with(Word header) {
  switch (header_kind(header)) {
    case ObjectKind::Vector: return kind::vector;
    case ObjectKind::Closure: return kind::closure;
    case ObjectKind::Wrapper: return kind::wrapper;
    case ObjectKind::Double: return kind::boxed;
    case ObjectKind::String: return kind::string;
    case ObjectKind::List: return kind::list;
    case ObjectKind::Table: return kind::table;
    case ObjectKind::Text: return kind::text;
    case ObjectKind::Instance: return kind::instance;
    case ObjectKind::Class: return kind::type;
    default: return kind::record;
  }
}

inline Kinds kind_of(Word word) {
  if (is_integer(word)) return kind::integer;
  if (has_tag(word, double_tag)) return kind::packed;
  if (is_object(word)) return kind_with(header_of(word));
  return is_boolean(word) ? kind::boolean : word == void_word ? kind::nothing : kind::unbound;
}

}  // namespace lockstep::vm::native
