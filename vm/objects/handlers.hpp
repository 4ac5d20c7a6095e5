// The dispatch loop's handlers for the operations on objects.
#pragma once

#include "dispatch/cast_handlers.hpp"
#include "objects/layout.hpp"

namespace lockstep::vm {

struct DynamicHandlers : CastHandlers {
  // Integers.

  LOCKSTEP_HANDLER on_bits(Word result) {
    LOCKSTEP_BAIL_IF(!are_integers());
    return give(result);
  }

  LOCKSTEP_HANDLER bit_and() { return on_bits(b() & c()); }
  LOCKSTEP_HANDLER bit_or() { return on_bits(b() | c()); }
  LOCKSTEP_HANDLER bit_xor() { return on_bits(b() ^ c()); }

  LOCKSTEP_HANDLER shift_left() {
    LOCKSTEP_BAIL_IF(c() > from_integer(62));
    return product(b(), std::int64_t{1} << to_size(c()), b() | c());
  }

  LOCKSTEP_HANDLER shift_right() {
    LOCKSTEP_BAIL_IF(c() > from_integer(62));
    return on_bits(from_integer(to_integer(b()) >> to_size(c())));
  }

  // Any value.

  /// The unbound mark if it takes more than a look.
  LOCKSTEP_INLINE static Word length_word(Word value) {
    if (is_list(value)) return field(value, ListLength);
    if (is_vector(value)) return from_size(element_count(value));
    if (is_text(value)) return from_size(text_size(value));
    return is_table(value) ? field(value, TableCount) : unbound_word;
  }

  LOCKSTEP_INLINE static Word truth_word(Word value) {
    if (is_boolean(value)) [[likely]] {
      return value;
    }
    if (is_integer(value) || value == void_word) return from_boolean(value != 0 && value != void_word);
    const Word length = length_word(value);
    return length == unbound_word ? unbound_word : from_boolean(length != 0);
  }

  LOCKSTEP_HANDLER give_if_known(Word result) {
    LOCKSTEP_BAIL_IF(result == unbound_word);
    return give(result);
  }

  LOCKSTEP_HANDLER length() { return give_if_known(length_word(b())); }
  LOCKSTEP_HANDLER truth() { return give_if_known(truth_word(b())); }

  LOCKSTEP_HANDLER jump_truth() {
    const Word holds = truth_word(a());
    LOCKSTEP_BAIL_IF(holds == unbound_word);
    return branch((holds == true_word) == (pc->bits != 0), 0);
  }

  LOCKSTEP_HANDLER identical() {
    LOCKSTEP_BAIL_IF(b() != c() && is_object(b()) && !is_instance(b()) && !is_class(b()) && is_object(c()));
    return give(from_boolean(b() == c()));
  }

  LOCKSTEP_HANDLER kind_of_value() { return give(from_size(static_cast<std::size_t>(value_kind(b())))); }

  // Sequences.

  /// Null unless it is a list with an item at that index. A negative index is a huge unsigned one.
  LOCKSTEP_INLINE static Word* list_item(Word list, Word index) {
    if (!is_list(list) || !is_integer(index) || index >= field(list, ListLength)) return nullptr;
    return element(field(list, ListItems), index);
  }

  LOCKSTEP_HANDLER subscript() {
    const Word* item = list_item(b(), c());
    LOCKSTEP_BAIL_IF(item == nullptr);
    return give(*item);
  }

  LOCKSTEP_HANDLER store_subscript() {
    Word* item = list_item(b(), c());
    LOCKSTEP_BAIL_IF(item == nullptr);
    return require(core->heap.try_store(item, a()));
  }

  LOCKSTEP_HANDLER iterate() {
    LOCKSTEP_BAIL_IF(!is_sequence(b()) && !is_text(b()));
    return give(b());
  }

  LOCKSTEP_HANDLER next_item() {
    LOCKSTEP_BAIL_IF(!is_sequence(b()) || !is_integer(c()));
    return give(c() < from_size(item_count(b())) ? items_of(b())[to_size(c())] : unbound_word);
  }

  LOCKSTEP_HANDLER unpack_tuple() {
    LOCKSTEP_BAIL_IF(!is_vector(b()) || from_size(element_count(b())) != c());
    return give(b());
  }

  LOCKSTEP_HANDLER append() {
    LOCKSTEP_BAIL_IF(!is_list(b()));
    Word& count = field(b(), ListLength);
    const Word items = field(b(), ListItems);
    LOCKSTEP_BAIL_IF(!in_bounds(items, count) || !core->heap.try_store(element(items, count), c()));
    count += from_integer(1);
    return next();
  }

  LOCKSTEP_HANDLER new_list() {
    const std::size_t count = pc->c;
    LOCKSTEP_BAIL_IF(!core->heap.has_room(count + ListFieldCount + 2));
    Word* items = core->heap.take(1 + count);
    items[0] = make_header(ObjectKind::Vector, count);
    for (std::size_t i = 0; i < count; ++i) items[1 + i] = slots[pc->b + i];
    return give(make_pair(ObjectKind::List, from_size(count), tagged(items, vector_tag)));
  }

  /// There must be room for it.
  LOCKSTEP_INLINE Word make_pair(ObjectKind kind, Word first, Word second) {
    Word* object = core->heap.take(3);
    object[0] = make_header(kind, 2);
    object[1] = first;
    object[2] = second;
    return tagged(object, other_tag);
  }

  // Attributes.

  LOCKSTEP_INLINE Word member(Word value) const {
    return member_of(value, static_cast<std::size_t>(pc->k), core->classes);
  }

  LOCKSTEP_HANDLER get_attribute() { return give_if_known(stored_value(b(), member(b()))); }

  LOCKSTEP_HANDLER set_attribute() {
    LOCKSTEP_BAIL_IF(!is_instance(b()));
    const Word found = member(b());
    Word* slot = is_integer(found) ? slot_of(b(), to_size(found)) : nullptr;
    LOCKSTEP_BAIL_IF(slot == nullptr);
    return require(core->heap.try_store(slot, a()));
  }

  LOCKSTEP_HANDLER get_method() {
    const Word found = member(b());
    LOCKSTEP_BAIL_IF(!has_tag(found, other_tag));  // Of the members, only a function has that tag.
    return give(found);
  }

  LOCKSTEP_HANDLER new_instance() {
    LOCKSTEP_BAIL_IF(!is_class(b()));
    const std::size_t count = InstanceSlots + to_size(field(b(), ClassSlotCount));
    LOCKSTEP_BAIL_IF(!core->heap.has_room(1 + count));
    Word* object = core->heap.take(1 + count);
    object[0] = make_header(ObjectKind::Instance, count);
    object[1 + InstanceClass] = b();
    object[1 + InstanceOverflow] = empty_tuple();
    for (std::size_t i = InstanceSlots; i < count; ++i) object[1 + i] = unbound_word;
    return give(tagged(object, other_tag));
  }
};

}  // namespace lockstep::vm
