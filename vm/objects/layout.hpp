// How the objects of format version 3 lie in the heap. The dispatch loop uses these, so none makes a call.
#pragma once

#include <array>

#include "bytecode/object_opcodes.hpp"
#include "engine/hashing.hpp"
#include "heap/word.hpp"

#define LOCKSTEP_ACCESSOR [[gnu::always_inline]] inline
/// `[[likely]]` does not reach the parts of a condition, so with it the usual case may still be a jump away.
#define LOCKSTEP_USUALLY(condition) (__builtin_expect(static_cast<bool>(condition), 1) != 0)

namespace lockstep::vm {

LOCKSTEP_ACCESSOR Word& field(Word object, std::size_t index) { return untag(object, other_tag)[1 + index]; }
LOCKSTEP_ACCESSOR std::size_t to_size(Word fixnum) { return static_cast<std::size_t>(fixnum >> 1U); }
LOCKSTEP_ACCESSOR Word from_size(std::size_t size) { return Word{size} << 1U; }
LOCKSTEP_ACCESSOR bool is_vector(Word value) { return has_tag(value, vector_tag); }
LOCKSTEP_ACCESSOR Word* elements_of(Word vector) { return untag(vector, vector_tag) + 1; }
LOCKSTEP_ACCESSOR std::size_t element_count(Word vector) { return header_length(*untag(vector, vector_tag)); }

/// Outside the heap, so the collector leaves it alone.
inline constexpr Word empty_tuple_object = make_header(ObjectKind::Vector, 0, tuple_mark);
LOCKSTEP_ACCESSOR Word empty_tuple() { return tagged(&empty_tuple_object, vector_tag); }

// Lists.

enum ListField : std::uint8_t {
  ListLength,
  ListItems,  ///< A vector, whose elements past the length are 0.
  ListFieldCount,
};

LOCKSTEP_ACCESSOR bool is_list(Word value) { return is_kind(value, ObjectKind::List); }
LOCKSTEP_ACCESSOR bool is_sequence(Word value) { return is_vector(value) || is_list(value); }

constexpr std::size_t least_list_room = 4;
/// A list that starts empty is about to be filled.
constexpr std::size_t room_in_new_list(std::size_t count) { return count == 0 ? least_list_room : count; }
constexpr bool should_shrink(std::size_t room, std::size_t count) { return count + least_list_room < room / 4; }

/// Of a tuple or a list.
LOCKSTEP_ACCESSOR Word* items_of(Word sequence) {
  return elements_of(is_vector(sequence) ? sequence : field(sequence, ListItems));
}
LOCKSTEP_ACCESSOR std::size_t item_count(Word sequence) {
  return is_vector(sequence) ? element_count(sequence) : to_size(field(sequence, ListLength));
}

// Texts. A Text is its hash and then its characters. A long one that was made by `+` is a TextPrefix instead: the start
// of a buffer that has room to spare. Adding to the longest prefix of a buffer copies only what is added, which makes
// `s += x` linear. The buffer is a Text that no program sees, and in place of a hash it has how much of it is in use.

enum TextField : std::uint8_t {
  TextHash,  ///< Or 0 until it is needed.
  PrefixLength,
  PrefixBuffer,
  PrefixFieldCount,
};

/// The index of a Text's header is this if it is wide, and otherwise 0: the shift from characters to bytes.
constexpr std::uint32_t wide_shift = 2;

constexpr Word text_header(std::uint64_t size, bool is_wide) {
  return make_header(ObjectKind::Text, sizeof(Word) + (is_wide ? size << wide_shift : size), is_wide ? wide_shift : 0);
}

LOCKSTEP_ACCESSOR bool is_flat_text(Word value) { return is_kind(value, ObjectKind::Text); }
LOCKSTEP_ACCESSOR bool is_text(Word value) { return is_flat_text(value) || is_kind(value, ObjectKind::TextPrefix); }
LOCKSTEP_ACCESSOR char* characters_of(Word flat) { return reinterpret_cast<char*>(&field(flat, TextHash) + 1); }
LOCKSTEP_ACCESSOR bool is_wide(Word flat) { return header_index(*untag(flat, other_tag)) != 0; }
LOCKSTEP_ACCESSOR std::size_t flat_size(Word flat) {
  const Word header = *untag(flat, other_tag);
  return (header_length(header) - sizeof(Word)) >> header_index(header);
}

LOCKSTEP_ACCESSOR Word buffer_of(Word text) { return is_flat_text(text) ? text : field(text, PrefixBuffer); }
LOCKSTEP_ACCESSOR std::size_t text_size(Word text) {
  return is_flat_text(text) ? flat_size(text) : to_size(field(text, PrefixLength));
}

/// It lasts until the next allocation.
inline TextView view_of(Word text) {
  return {characters_of(buffer_of(text)), text_size(text), is_wide(buffer_of(text))};
}

/// Indexing a narrow text allocates nothing, as each of its characters is one of these.
inline constexpr auto character_objects = [] {
  std::array<std::array<Word, 3>, 256> texts{};
  for (Word each = 0; each < texts.size(); ++each) {
    texts[each] = {text_header(1, false), from_integer(hashing::extended(1, static_cast<std::int64_t>(each))), each};
  }
  return texts;
}();
LOCKSTEP_ACCESSOR Word narrow_character(unsigned char character) {
  return tagged(character_objects[character].data(), other_tag);
}

// Tables. The entries are in the order that they were added, and a small index finds them by hash, as in CPython.

enum TableField : std::uint8_t {
  TableCount,    ///< Of entries in use.
  TableEnd,      ///< One past the last entry.
  TableRoom,     ///< How many more may be added before it is rebuilt.
  TableFirst,    ///< No entry before this one is in use.
  TableSorted,   ///< Whether no integer has been added since `table_sort`.
  TableEntries,  ///< A vector of them.
  TableIndex,    ///< A String of 32-bit buckets, probed one after another. Void until there is an entry.
  TableFieldCount,
};

/// The key of an entry that is out of use is the unbound mark.
enum EntryField : std::uint8_t { EntryHash, EntryKey, EntryValue, EntryFieldCount };

/// The low bits of any other bucket are `first_entry_bucket` plus the number of its entry. The rest come from its hash,
/// so that a search need seldom look at an entry that it does not want, which in a large table would miss the cache.
constexpr std::uint32_t empty_bucket = 0;
constexpr std::uint32_t vacated_bucket = 1;
constexpr std::uint32_t first_entry_bucket = 2;

/// The index of its header is its bc::ValueKind.
LOCKSTEP_ACCESSOR bool is_table(Word value) { return is_kind(value, ObjectKind::Table); }
constexpr Word table_header(bc::ValueKind kind) {
  return make_header(ObjectKind::Table, TableFieldCount, static_cast<std::uint64_t>(kind));
}
LOCKSTEP_ACCESSOR bool is_dictionary(Word value) {
  return has_tag(value, other_tag) && *untag(value, other_tag) == table_header(bc::ValueKind::Dictionary);
}
LOCKSTEP_ACCESSOR Word* entry_of(Word table, std::size_t entry) {
  return elements_of(field(table, TableEntries)) + EntryFieldCount * entry;
}

LOCKSTEP_ACCESSOR void count_new_entry(Word table, Word key) {
  field(table, TableCount) += from_integer(1);
  field(table, TableEnd) += from_integer(1);
  field(table, TableRoom) -= from_integer(1);
  if (is_integer(key)) field(table, TableSorted) = false_word;  // Any other key belongs at the end.
}

LOCKSTEP_ACCESSOR bool is_cursor(Word value) {
  return is_kind(value, ObjectKind::Struct) && header_length(*untag(value, other_tag)) == bc::CursorFieldCount &&
         is_table(field(value, bc::CursorTable)) && to_signed(field(value, bc::CursorEntry)) >= 0 &&
         is_integer(field(value, bc::CursorEntry) | field(value, bc::CursorLeft) | field(value, bc::CursorPart)) &&
         field(value, bc::CursorPart) <= from_size(bc::cursor_gives_pairs);
}

LOCKSTEP_ACCESSOR bool is_walk(Word value) {
  return is_kind(value, ObjectKind::Struct) && header_length(*untag(value, other_tag)) == bc::WalkFieldCount &&
         is_integer(field(value, bc::WalkPlace) | field(value, bc::WalkStride) | field(value, bc::WalkLeft));
}

/// Gives the place that it leaves, or at the end the unbound mark. `length` is that of its items, or else void.
LOCKSTEP_ACCESSOR Word move_walk(Word walk, Word length) {
  const Word place = field(walk, bc::WalkPlace);
  Word& left = field(walk, bc::WalkLeft);
  if (to_signed(left) <= 0 || (length != void_word && place >= length)) {
    left = 0;
    return unbound_word;
  }
  std::int64_t next = 0;
  const bool is_last = __builtin_add_overflow(to_signed(place), to_signed(field(walk, bc::WalkStride)), &next);
  left = is_last ? 0 : left - from_integer(1);
  if (!is_last) field(walk, bc::WalkPlace) = static_cast<Word>(next);
  return place;
}

/// Goes round a table's buckets, from where that hash belongs. One of them is always empty.
class Probe {
 public:
  LOCKSTEP_ACCESSOR Probe(Word table, Word hash) : Probe(in_index(field(table, TableIndex), hash)) {}
  /// For an index that no table has yet.
  LOCKSTEP_ACCESSOR static Probe in_index(Word index, Word hash) {
    Probe probe;
    probe.buckets_ = reinterpret_cast<Bucket*>(&field(index, 0));
    probe.mask_ = header_length(*untag(index, other_tag)) / sizeof(Bucket) - 1;
    // Fibonacci hashing spreads integers that differ only in their high bits.
    probe.spread_ = static_cast<std::uint32_t>(hash * 0x9E3779B97F4A7C15 >> 32U);
    probe.at_ = probe.spread_ & probe.mask_;
    return probe;
  }

  using Bucket [[gnu::may_alias]] = std::uint32_t;

  LOCKSTEP_ACCESSOR Bucket& bucket() const { return buckets_[at_]; }
  LOCKSTEP_ACCESSOR bool is_at_end() const { return bucket() == empty_bucket; }
  LOCKSTEP_ACCESSOR bool has_entry() const { return bucket() >= first_entry_bucket; }
  LOCKSTEP_ACCESSOR bool may_have_hash() const { return has_entry() && (bucket() ^ spread_) <= mask_; }
  LOCKSTEP_ACCESSOR std::size_t entry() const { return (bucket() & mask_) - first_entry_bucket; }
  /// What a bucket holds for an entry with that hash, less the entry's number.
  LOCKSTEP_ACCESSOR std::uint32_t first_bucket() const {
    return static_cast<std::uint32_t>(spread_ & ~mask_) + first_entry_bucket;
  }
  LOCKSTEP_ACCESSOR void advance() { at_ = (at_ + 1) & mask_; }

 private:
  Probe() = default;

  Bucket* buckets_;
  std::size_t mask_;
  std::uint32_t spread_;
  std::size_t at_;
};

// Classes and instances. What an attribute means is the library's business. It tells the class, which remembers that in
// a vector indexed by the number of the name. So finding an attribute takes the same few loads wherever it is asked
// for. Classes are numbered too. The index in the header of a class and of its instances is that number, so machine
// code can check one word and know where each attribute is.

/// Of all the classes after the first sixteen million.
constexpr std::uint32_t unnumbered_class = 0;

enum ClassField : std::uint8_t {
  ClassMembers,       ///< For its instances: a slot's number, a method's function, a cell with a value, or unbound.
  ClassOwnMembers,    ///< Likewise, for the class itself.
  ClassStores,        ///< For its instances again, but only the slots that may be written.
  ClassConstructors,  ///< A vector of what a call of the class calls, by the number of arguments.
  ClassSlotCount,     ///< How many slots a new instance has room for.
  ClassTraits,
  ClassIdentity,  ///< Or 0 until it is asked for.
  ClassName,
  ClassData,
  ClassFieldCount,
};

enum InstanceField : std::uint8_t {
  InstanceClass,
  InstanceExtras,  ///< Its identity, or 0; or a vector of that and then the slots that it had no room for.
  InstanceSlots,
};

enum MethodField : std::uint8_t { MethodCallee, MethodReceiver, MethodFieldCount };

LOCKSTEP_ACCESSOR bool is_class(Word value) { return is_kind(value, ObjectKind::Class); }
LOCKSTEP_ACCESSOR bool is_instance(Word value) { return is_kind(value, ObjectKind::Instance); }

LOCKSTEP_ACCESSOR Word instance_header(Word type) {
  return make_header(ObjectKind::Instance, InstanceSlots + to_size(field(type, ClassSlotCount)),
                     header_index(*untag(type, other_tag)));
}

LOCKSTEP_ACCESSOR bool has_trait(Word instance, bc::Trait trait) {
  return (field(field(instance, InstanceClass), ClassTraits) & from_integer(trait)) != 0;
}
LOCKSTEP_ACCESSOR bool is_plain_instance(Word value) {
  return is_instance(value) && has_trait(value, bc::plain_by_identity);
}
LOCKSTEP_ACCESSOR bool needs_class_to_compare(Word value) {
  return is_instance(value) && !has_trait(value, bc::plain_by_identity);
}

/// Of a class or an instance. These are often keys, so they hold their identities themselves.
LOCKSTEP_ACCESSOR Word& own_identity(Word object) {
  if (is_class(object)) return field(object, ClassIdentity);
  Word& extras = field(object, InstanceExtras);
  return is_integer(extras) ? extras : elements_of(extras)[0];
}

/// Whether `identical` may hold between it and an object at another address.
LOCKSTEP_ACCESSOR bool may_have_a_twin(Word value) {
  if (is_vector(value)) return element_count(value) == 0;
  return has_tag(value, other_tag) && header_kind(*untag(value, other_tag)) >= ObjectKind::TextPrefix;
}

/// Whether the word is the number of a slot that lies in the instance itself.
LOCKSTEP_ACCESSOR bool is_own_slot(Word instance, Word slot) {
  return LOCKSTEP_USUALLY(is_integer(slot)) &&
         LOCKSTEP_USUALLY(slot < (*untag(instance, other_tag) >> 32U) - from_size(InstanceSlots));
}

/// Null if the instance has no room for that slot yet.
LOCKSTEP_ACCESSOR Word* slot_of(Word instance, std::size_t slot) {
  const std::size_t own = header_length(*untag(instance, other_tag)) - InstanceSlots;
  if (slot < own) return &field(instance, InstanceSlots + slot);
  const Word extras = field(instance, InstanceExtras);
  return !is_integer(extras) && 1 + slot - own < element_count(extras) ? elements_of(extras) + (1 + slot - own)
                                                                       : nullptr;
}

LOCKSTEP_ACCESSOR Word remembered(Word members, std::size_t name) {
  return LOCKSTEP_USUALLY(name < element_count(members)) ? elements_of(members)[name] : unbound_word;
}

// Loans: the objects and functions that a host has lent. Each is a box with a mark in its header.

enum LoanField : std::uint8_t {
  LoanName,    ///< A text, in a program that has them.
  LoanNumber,  ///< Where the host's side of it is kept.
  LoanFieldCount,
};

constexpr Word loan_header(bool is_function) {
  return make_header(ObjectKind::Box, LoanFieldCount, is_function ? 2 : 1);
}
LOCKSTEP_ACCESSOR bool is_loan(Word value) {
  return is_kind(value, ObjectKind::Box) && header_index(header_of(value)) != 0;
}
LOCKSTEP_ACCESSOR bool is_host_function(Word value) {
  return has_tag(value, other_tag) && *untag(value, other_tag) == loan_header(true);
}

/// In the order of ObjectKind.
inline constexpr auto kinds_of_objects = [] {
  using enum bc::ValueKind;
  return std::array{Tuple,    Function, Other,  Other, Other,  List,  Other,
                    Instance, Class,    Method, Text,  Double, Other, Text};
}();

LOCKSTEP_ACCESSOR bc::ValueKind value_kind(Word value) {
  using bc::ValueKind;
  if (is_integer(value)) return ValueKind::Integer;
  if (is_vector(value)) return ValueKind::Tuple;
  if (has_tag(value, double_tag)) return ValueKind::Double;
  if (!is_object(value))
    return is_boolean(value) ? ValueKind::Boolean : value == void_word ? ValueKind::Void : ValueKind::Other;
  const Word header = *untag(value, other_tag);
  return header_kind(header) == ObjectKind::Table ? static_cast<ValueKind>(header_index(header))
                                                  : kinds_of_objects[(header & kind_mask) / 2];
}

/// For each bc::ValueKind, a class or void.
using KindClasses = std::array<Word, bc::value_kind_count>;

/// What the name means on this value, as its class remembers it.
LOCKSTEP_ACCESSOR Word member_of(Word value, std::size_t name, const KindClasses& classes) {
  if (is_instance(value)) [[likely]] {
    return remembered(field(field(value, InstanceClass), ClassMembers), name);
  }
  if (is_class(value)) return remembered(field(value, ClassOwnMembers), name);
  const Word type = classes[static_cast<std::size_t>(value_kind(value))];
  return type == void_word ? unbound_word : remembered(field(type, ClassMembers), name);
}

LOCKSTEP_ACCESSOR Word value_in_cell(Word member) { return is_vector(member) ? elements_of(member)[0] : unbound_word; }

/// A cell that is empty may name a function to call instead. Otherwise this is the unbound mark.
LOCKSTEP_ACCESSOR Word getter_in(Word member) {
  const bool has_getter = is_vector(member) && element_count(member) == 2 && elements_of(member)[0] == unbound_word;
  return has_getter ? elements_of(member)[1] : unbound_word;
}

/// The value in the slot or cell that a member stands for, or the unbound mark. The member is not a function.
LOCKSTEP_ACCESSOR Word stored_value(Word value, Word member) {
  if (!is_integer(member)) return value_in_cell(member);
  const Word* slot = is_instance(value) ? slot_of(value, to_size(member)) : nullptr;
  return slot != nullptr ? *slot : unbound_word;
}

}  // namespace lockstep::vm
