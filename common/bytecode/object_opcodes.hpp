// The instructions on objects, which came with format version 3. They are laid out as those in opcodes.hpp are.
//
// One whose meaning ends in "else fallback" takes only the values that it names. For any others it calls the module's
// fallback for that instruction, with its operands and then its Text, if it has one. Without a fallback it traps.
#pragma once

#include <cstdint>

// clang-format off

/// Operators, which a class may give a meaning of its own.
#define LOCKSTEP_OPERATOR_OPCODES(X) \
  X(128, Binary,         "binary",          Operator, 2, 1, "arithmetic on numbers; `+` and `*` on texts, tuples and lists; else fallback") \
  X(129, Unary,          "unary",           Operator, 1, 1, "`-`, `+` or `~` on a number; else fallback") \
  X(130, Compare,        "compare",         Operator, 2, 1, "a comparison of plain values; else fallback") \
  X(131, Test,           "test",            Operator, 2, 1, "as compare, but its fallback gives a Boolean") \
  X(132, Truth,          "truth",           None,     1, 1, "whether a value is true, unless it is an instance that its class does not vouch for; else fallback") \
  X(133, Identical,      "identical",       None,     2, 1, "as same, but equal texts are identical, and so are doubles with the same bits and empty tuples") \
  X(134, Contains,       "contains",        None,     2, 1, "value, container: whether a text, tuple, list or table holds a plain value; else fallback") \
  X(135, Length,         "length",          None,     1, 1, "the length of a text, tuple, list or table; else fallback") \
  X(136, Subscript,      "subscript",       None,     2, 1, "container, index: an item of a text, tuple, list or dictionary that has it; else fallback") \
  X(137, StoreSubscript, "store_subscript", None,     3, 1, "value, container, index: store it in a list's item or under a plain key; gives void; else fallback") \
  X(138, Slice,          "slice",           None,     4, 1, "sequence, start, stop, step: a slice of a text, tuple or list by integers or void; else fallback") \
  X(139, Iterate,        "iterate",         None,     1, 1, "a text, tuple or list itself, as a source for next_item; else fallback") \
  X(140, NextItem,       "next_item",       None,     2, 1, "source, index: that item, or the unbound mark at the end; a function is called, and a cursor or a walk moved on; else fallback") \
  X(141, Unpack,         "unpack",          None,     2, 1, "sequence, count: a tuple of the items of a tuple or list that has so many; else fallback") \
  X(142, HashOf,         "hash_of",         None,     1, 1, "the hash of a plain value; else fallback") \
  X(143, TextOf,         "text_of",         None,     1, 1, "a text itself, or an integer or a double as text; else fallback") \
  X(144, KindOf,         "kind_of",         None,     1, 1, "the number of the value's kind") \
  X(145, Identity,       "identity",        None,     1, 1, "a number of its own for a tuple with items, a list, table, function, method, class or instance; else fallback") \
  X(146, CheckDefined,   "check_defined",   Text,     1, 1, "the value, unless it is the unbound mark; else fallback")

#define LOCKSTEP_SEQUENCE_OPCODES(X) \
  X(147, ItemIndex,      "item_index",      None,     3, 1, "list or tuple, value, index: the first index from there whose item equals the value or is not plain enough to tell, or -1") \
  X(148, HeapRise,       "heap_rise",       None,     3, 1, "list, top, index: swap that item with its parent while it is less; gives top, or where it met values that are not plain") \
  X(149, HeapSink,       "heap_sink",       None,     2, 1, "list, index: swap that item with its lesser child until it has none, or those are not plain; gives where it is") \
  X(150, List,           "list",            Count,    0, 1, "a new list of n values") \
  X(151, ListAppend,     "list_append",     None,     2, 1, "list, value: add it at the end; gives void") \
  X(152, ListResize,     "list_resize",     None,     2, 1, "list, length: cut it, or fill it out with void; gives void") \
  X(153, ListCopy,       "list_copy",       None,     5, 1, "list, index, list or tuple, index, count: copy items from the second to the first; gives void") \
  X(154, ToTuple,        "to_tuple",        None,     1, 1, "a new tuple of a list's items") \
  X(155, JoinTexts,      "join_texts",      None,     2, 1, "separator, list or tuple: its texts joined, or void if one is no text") \
  X(156, CodePoint,      "code_point",      None,     2, 1, "text, index: that character's number") \
  X(157, Character,      "character",       None,     1, 1, "the text of one character with that number") \
  X(158, Routine,        "routine",         Routine,  0, 1, "call the routine with its n arguments") \
  X(159, SortBy,         "sort_by",         None,     2, 1, "list, list of keys: a new list in the stable order of its keys, or void unless they are plain and all in one order")

#define LOCKSTEP_TABLE_OPCODES(X) \
  X(160, MakeTable,      "make_table",      None,     1, 1, "a new dictionary, set or frozen set, by the number of its kind") \
  X(161, TableFind,      "table_find",      None,     2, 1, "table, key: the entry of a plain key, or -1; else fallback") \
  X(162, TablePut,       "table_put",       None,     3, 1, "table, key, value: store it under a plain key; gives void; else fallback") \
  X(163, TableProbe,     "table_probe",     None,     3, 1, "table, hash, entry: the first later entry with that hash, or -1") \
  X(164, TableAdd,       "table_add",       None,     4, 1, "table, hash, key, value: add an entry at the end; gives void") \
  X(165, TableNext,      "table_next",      None,     2, 1, "table, entry: the first entry in use after that one, or -1") \
  X(166, TablePrevious,  "table_previous",  None,     2, 1, "table, entry: the last entry in use before that one, or -1; it drops unused entries from the end") \
  X(167, TableKey,       "table_key",       None,     2, 1, "table, entry: its key") \
  X(168, TableValue,     "table_value",     None,     2, 1, "table, entry: its value") \
  X(169, TableHash,      "table_hash",      None,     2, 1, "table, entry: its hash") \
  X(170, TableSet,       "table_set",       None,     3, 1, "table, entry, value: replace its value; gives void") \
  X(171, TableRemove,    "table_remove",    None,     2, 1, "table, entry: take it out of use; gives void") \
  X(172, TableClear,     "table_clear",     None,     1, 1, "remove all entries; gives void") \
  X(173, TableSort,      "table_sort",      None,     1, 1, "put the keys that are integers from 0 up first, in order; gives void") \
  X(174, TableMatch,     "table_match",     None,     3, 1, "table, key, hash: as table_find, for any key that has that hash; else fallback") \
  X(175, TableMerge,     "table_merge",     None,     4, 1, "table, source, table or void, Boolean: put in the keys of the source that are in the third, or are not; gives -1, or where it met one that is not plain")

#define LOCKSTEP_CLASS_OPCODES(X) \
  X(180, GetAttribute,   "get_attribute",   Text,     1, 1, "an attribute that the value's class remembers; else fallback") \
  X(181, SetAttribute,   "set_attribute",   Text,     2, 1, "value, instance: store it in a slot that the class remembers; gives void; else fallback") \
  X(182, GetMethod,      "get_method",      Text,     1, 2, "as get_attribute, but gives what to call with the value first, and then the value; else fallback") \
  X(183, MakeClass,      "make_class",      None,     4, 1, "name, data, constructors, slots: a new class that remembers nothing") \
  X(184, ClassData,      "class_data",      None,     1, 1, "the data that a class was made with") \
  X(185, ClassOf,        "class_of",        None,     1, 1, "an instance's class, or the one that was set for the value's kind; else fallback") \
  X(186, SetClassOf,     "set_class_of",    None,     2, 1, "kind, class: set the class of all values of that kind; gives void") \
  X(187, NewInstance,    "new_instance",    None,     1, 1, "a new instance of the class, with nothing in its slots") \
  X(188, GetSlot,        "get_slot",        None,     2, 1, "instance, slot: its value, or the unbound mark") \
  X(189, SetSlot,        "set_slot",        None,     3, 1, "instance, slot, value: store it; gives void") \
  X(190, Remember,       "remember",        None,     4, 1, "class, Boolean, name, entry: note what the name means on the class itself (true) or on its instances; gives void") \
  X(191, MakeMethod,     "make_method",     None,     2, 1, "callee, receiver: a method, which adds the receiver to a call, or if that is unbound drops the first argument") \
  X(192, MethodParts,    "method_parts",    None,     1, 1, "a tuple of a method's callee and receiver") \
  X(193, DescribeFunction, "describe_function", None, 1, 1, "a tuple of a function's name, its documentation and whether it is the library's; or of a loan's name, void and whether it can be called") \
  X(194, WhyNotCallable, "why_not_callable", None,    3, 1, "function, count, keywords: a text that says why those arguments do not fit") \
  X(195, SetTraits,      "set_traits",      None,     2, 1, "class, integer: say that its instances are all true (1), are plain by their identity (2), or both; gives void") \
  X(196, GetSlots,       "get_slots",       None,     2, 1, "instance, tuple of slots: a tuple of their values, or void if one has none") \
  X(197, SetSlots,       "set_slots",       None,     3, 1, "instance, tuple of slots, tuple of as many values: store them; gives void")

/// These move control, and so each engine runs them beside its calls.
#define LOCKSTEP_TRANSFER_OPCODES(X) \
  X(200, CallObject,     "call_object",     Count,    1, 1, "callee, n arguments: as apply") \
  X(201, Apply,          "apply",           None,     3, 1, "callee, tuple, tuple of names and values in turn: call a function, method or class that they fit; else fallback") \
  X(202, Raise,          "reraise",         None,     2, 1, "value, trace or void: go to the innermost guard, adding to the trace; else fallback") \
  X(203, Abort,          "abort",           None,     3, 1, "kind, message, trace or void: stop with that error, where the trace starts")

#define LOCKSTEP_OBJECT_OPCODES(X) \
  LOCKSTEP_OPERATOR_OPCODES(X) LOCKSTEP_SEQUENCE_OPCODES(X) LOCKSTEP_TABLE_OPCODES(X) LOCKSTEP_CLASS_OPCODES(X) \
  LOCKSTEP_TRANSFER_OPCODES(X)
// clang-format on

namespace lockstep::bc {

/// What `kind_of` gives. Every vector counts as a tuple.
enum class ValueKind : std::uint8_t {
  Other,
  Void,
  Boolean,
  Integer,
  Double,
  Text,
  Tuple,
  List,
  Dictionary,
  Set,
  FrozenSet,
  Function,
  Method,
  Class,
  Instance,
};

constexpr std::size_t value_kind_count = static_cast<std::size_t>(ValueKind::Instance) + 1;

constexpr bool is_table(ValueKind kind) { return kind >= ValueKind::Dictionary && kind <= ValueKind::FrozenSet; }

/// A tuple or list that nests deeper than this is not a plain value.
constexpr int deepest_plain_value = 16;
/// The library hashes a larger frozen set, as it can keep the answer.
constexpr std::int64_t most_members_hashed = 32;

/// What a class vouches for, so that the instructions need not ask the library about its instances.
enum Trait : std::uint8_t {
  always_true = 1,
  plain_by_identity = 2,  ///< Each equals only itself, and its hash is its identity.
  all_traits = always_true | plain_by_identity,
};

/// A cursor is a structure with these fields, which `next_item` moves through a table.
enum CursorField : std::uint8_t {
  CursorTable,
  CursorEntry,  ///< The first that it has not passed.
  CursorSize,   ///< That the table must keep.
  CursorLeft,   ///< How many more entries it may give. It is negative once it has ended.
  CursorPart,   ///< 0 for keys, 1 for values, or `cursor_gives_pairs`.
  CursorFieldCount,
};
constexpr std::uint8_t cursor_gives_pairs = 2;

/// A walk is a structure with these fields, which `next_item` moves along a sequence or along the integers.
enum WalkField : std::uint8_t {
  WalkItems,  ///< A text, tuple or list; or void, to give the places themselves.
  WalkPlace,
  WalkStride,
  WalkLeft,  ///< How many more items it may give.
  WalkFieldCount,
};

/// One more than the highest slot that an instance may use.
constexpr std::int64_t most_slots = 1 << 24;

}  // namespace lockstep::bc
