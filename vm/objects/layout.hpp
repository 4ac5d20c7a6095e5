// How the objects of format version 3 lie in the heap. The dispatch loop uses these, so none makes a call.
#pragma once

#include <array>

#include "bytecode/object_opcodes.hpp"
#include "engine/hashing.hpp"
#include "heap/word.hpp"

#define LOCKSTEP_ACCESSOR [[gnu::always_inline]] inline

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

/// Any other bucket is `first_entry_bucket` plus the number of its entry.
constexpr std::uint32_t empty_bucket = 0;
constexpr std::uint32_t vacated_bucket = 1;
constexpr std::uint32_t first_entry_bucket = 2;

/// The index of its header is its bc::ValueKind.
LOCKSTEP_ACCESSOR bool is_table(Word value) { return is_kind(value, ObjectKind::Table); }
LOCKSTEP_ACCESSOR Word* entry_of(Word table, std::size_t entry) {
  return elements_of(field(table, TableEntries)) + EntryFieldCount * entry;
}

/// Goes round a table's buckets, from where that hash belongs. One of them is always empty.
class Probe {
 public:
  LOCKSTEP_ACCESSOR Probe(Word table, Word hash)
      : buckets_(reinterpret_cast<Bucket*>(&field(field(table, TableIndex), 0))),
        mask_(header_length(*untag(field(table, TableIndex), other_tag)) / sizeof(Bucket) - 1),
        // Fibonacci hashing spreads integers that differ only in their high bits.
        at_(static_cast<std::size_t>(hash * 0x9E3779B97F4A7C15 >> 32U) & mask_) {}

  using Bucket [[gnu::may_alias]] = std::uint32_t;

  LOCKSTEP_ACCESSOR Bucket& bucket() const { return buckets_[at_]; }
  LOCKSTEP_ACCESSOR bool is_at_end() const { return bucket() == empty_bucket; }
  LOCKSTEP_ACCESSOR bool has_entry() const { return bucket() >= first_entry_bucket; }
  LOCKSTEP_ACCESSOR std::size_t entry() const { return bucket() - first_entry_bucket; }
  LOCKSTEP_ACCESSOR void advance() { at_ = (at_ + 1) & mask_; }

 private:
  Bucket* buckets_;
  std::size_t mask_;
  std::size_t at_;
};

// Classes and instances. What an attribute means is the library's business. It tells the class, which remembers that in
// a vector indexed by the number of the name. So finding an attribute takes the same few loads wherever it is asked
// for.

enum ClassField : std::uint8_t {
  ClassMembers,       ///< For its instances: a slot's number, a method's function, a cell with a value, or unbound.
  ClassOwnMembers,    ///< Likewise, for the class itself.
  ClassConstructors,  ///< A vector of what a call of the class calls, by the number of arguments.
  ClassSlotCount,     ///< How many slots a new instance has room for.
  ClassName,
  ClassData,
  ClassFieldCount,
};

enum InstanceField : std::uint8_t {
  InstanceClass,
  InstanceOverflow,  ///< A vector of the slots that it had no room for.
  InstanceSlots,
};

enum MethodField : std::uint8_t { MethodCallee, MethodReceiver, MethodFieldCount };

LOCKSTEP_ACCESSOR bool is_class(Word value) { return is_kind(value, ObjectKind::Class); }
LOCKSTEP_ACCESSOR bool is_instance(Word value) { return is_kind(value, ObjectKind::Instance); }

/// Null if the instance has no room for that slot yet.
LOCKSTEP_ACCESSOR Word* slot_of(Word instance, std::size_t slot) {
  const std::size_t own = header_length(*untag(instance, other_tag)) - InstanceSlots;
  if (slot < own) [[likely]] {
    return &field(instance, InstanceSlots + slot);
  }
  const Word overflow = field(instance, InstanceOverflow);
  return slot - own < element_count(overflow) ? elements_of(overflow) + (slot - own) : nullptr;
}

LOCKSTEP_ACCESSOR Word remembered(Word members, std::size_t name) {
  return name < element_count(members) ? elements_of(members)[name] : unbound_word;
}

LOCKSTEP_ACCESSOR bc::ValueKind value_kind(Word value) {
  using bc::ValueKind;
  if (is_integer(value)) return ValueKind::Integer;
  if (is_vector(value)) return ValueKind::Tuple;
  if (has_tag(value, double_tag)) return ValueKind::Double;
  if (!is_object(value))
    return is_boolean(value) ? ValueKind::Boolean : value == void_word ? ValueKind::Void : ValueKind::Other;
  // In the order of ObjectKind.
  static constexpr std::array kinds{ValueKind::Tuple, ValueKind::Function, ValueKind::Other, ValueKind::Other,
                                    ValueKind::Other, ValueKind::List,     ValueKind::Other, ValueKind::Instance,
                                    ValueKind::Class, ValueKind::Method,   ValueKind::Text,  ValueKind::Double,
                                    ValueKind::Other, ValueKind::Text};
  const Word header = *untag(value, other_tag);
  return header_kind(header) == ObjectKind::Table ? static_cast<ValueKind>(header_index(header))
                                                  : kinds[(header & kind_mask) / 2];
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

/// The value in the slot or cell that a member stands for, or the unbound mark. The member is not a function.
LOCKSTEP_ACCESSOR Word stored_value(Word value, Word member) {
  if (!is_integer(member)) return is_vector(member) ? elements_of(member)[0] : unbound_word;
  const Word* slot = is_instance(value) ? slot_of(value, to_size(member)) : nullptr;
  return slot != nullptr ? *slot : unbound_word;
}

}  // namespace lockstep::vm
