#include "engine/routines/search.hpp"
#include "objects/objects.hpp"

namespace lockstep::vm {
namespace {

using bc::ValueKind;

/// Nothing unless it is an integer in range. A negative one counts from the end.
std::optional<std::size_t> place_in(std::size_t size, Word index) {
  const std::uint64_t place = static_cast<std::uint64_t>(to_integer(index)) + (to_signed(index) < 0 ? size : 0);
  return is_integer(index) && place < size ? std::optional(static_cast<std::size_t>(place)) : std::nullopt;
}

bool is_indexable(Word value) { return is_sequence(value) || is_text(value); }

}  // namespace

Word Objects::truth(Word value) {
  if (is_instance(value)) return has_trait(value, bc::always_true) ? true_word : declined;
  if (is_double(value)) return from_boolean(double_of(value) != 0);
  return from_boolean(value != 0 && value != false_word && value != void_word && length(value) != 0);
}

Word Objects::length(Word value) {
  if (is_sequence(value)) return from_size(item_count(value));
  if (is_text(value)) return from_size(text_size(value));
  return is_table(value) ? field(value, TableCount) : declined;
}

Word Objects::contains(Word value, Word container) {
  if (const Word found = shortcut::contains(value, container); found != declined) return found;
  if (is_table(container)) {
    const Word entry = find(container, value);
    return entry == declined ? declined : from_boolean(to_signed(entry) >= 0);
  }
  if (is_text(container) && is_text(value))
    return from_boolean(find_text(view_of(container), view_of(value), meter_).has_value());
  return is_sequence(container) ? to_word(search_items(container, value, 0).second) : declined;
}

std::pair<std::size_t, Objects::Answer> Objects::search_items(Word sequence, Word value, std::size_t start) {
  const std::span<const Word> items(items_of(sequence), item_count(sequence));
  const bool wants_text = is_flat_text(value);
  for (std::size_t at = start; at < items.size(); ++at) {
    meter_.charge();
    const Word item = items[at];
    if (item == value) return {at, Answer::Yes};
    if (is_integer(item | value) || (wants_text && is_flat_text(item) && header_of(item) != header_of(value))) continue;
    const std::uint8_t order = is_double(item) ? 0 : shortcut::equality(item, value);
    const Answer found = order != 0 ? answer(order == order_equal) : equal_items(item, value, 0);
    if (found != Answer::No) return {at, found};
  }
  return {0, Answer::No};
}

Word Objects::item_at(const Word& sequence, std::size_t index) {
  return is_text(sequence) ? character(view_of(sequence)[index]) : items_of(sequence)[index];
}

Word Objects::subscript(Operands operands) {
  const Word& container = operands[0];
  if (value_kind(container) == ValueKind::Dictionary) {
    const Word entry = find(container, operands[1]);
    return entry == declined || to_signed(entry) < 0 ? declined : entry_of(container, to_size(entry))[EntryValue];
  }
  const auto place = is_indexable(container) ? place_in(to_size(length(container)), operands[1]) : std::nullopt;
  return place ? item_at(container, *place) : declined;
}

Word Objects::store_subscript(Operands operands) {
  const Word& container = operands[1];
  if (value_kind(container) == ValueKind::Dictionary) return put(container, operands[2], operands[0]);
  const auto place = is_list(container) ? place_in(item_count(container), operands[2]) : std::nullopt;
  if (!place) return declined;
  store([&] { return items_of(container) + *place; }, operands[0]);
  return void_word;
}

/// Only what `identical` tells by its address has one here.
Word Objects::identity(Word value) {
  const bool is_empty_tuple = is_vector(value) && element_count(value) == 0;
  if (!is_object(value) || is_text(value) || is_double(value) || is_empty_tuple || is_kind(value, ObjectKind::String))
    return declined;
  if (!is_class(value) && !is_instance(value)) return from_integer(heap_.identity(value));
  Word& own = own_identity(value);
  if (own == 0) own = from_integer(heap_.fresh_identity());
  return own;
}

/// It declines if the table has changed in a way that ends a loop over it.
Word Objects::next_of_cursor(const Word& cursor) {
  if (to_signed(field(cursor, bc::CursorLeft)) < 0) return unbound_word;
  const Word table = field(cursor, bc::CursorTable);
  if (field(cursor, bc::CursorSize) != field(table, TableCount)) return declined;
  const Word entry = next_entry(table, to_integer(field(cursor, bc::CursorEntry)) - 1);
  if (entry == no_entry) {
    field(cursor, bc::CursorLeft) = from_integer(-1);
    return unbound_word;
  }
  if (field(cursor, bc::CursorLeft) == 0) return declined;
  field(cursor, bc::CursorEntry) = entry + from_integer(1);
  field(cursor, bc::CursorLeft) -= from_integer(1);
  made_ = {entry_of(table, to_size(entry))[EntryKey], entry_of(table, to_size(entry))[EntryValue]};
  const std::size_t part = to_size(field(cursor, bc::CursorPart));
  return part == bc::cursor_gives_pairs ? new_tuple(std::span(made_).first(2)) : made_[part];
}

Word Objects::next_of_walk(Word walk) {
  made_[0] = field(walk, bc::WalkItems);
  if (made_[0] == void_word) return move_walk(walk, void_word);
  if (!is_indexable(made_[0])) return declined;
  const Word place = move_walk(walk, length(made_[0]));
  return place == unbound_word ? place : item_at(made_[0], to_size(place));
}

Word Objects::on_operators(const bc::Instruction& instruction, Operands operands) {
  // A linked negation has a constant before its operand.
  const Word first = operands[operands.size() - info(instruction.opcode).pops];
  switch (static_cast<bc::OperatorOpcode>(instruction.opcode)) {
    using enum bc::OperatorOpcode;
    case Binary: return binary(instruction.as_operator(), operands);
    case Unary: return unary(instruction.as_operator(), first);
    case Compare:
    case Test: return to_word(compare(instruction.as_operator(), first, operands[1]));
    case Truth: return truth(first);
    case Identical:
      if (is_text(first)) meter_.charge_bytes(text_size(first));
      return from_boolean(are_identical(first, operands[1]));
    case Contains: return contains(first, operands[1]);
    case Length: return length(first);
    case Subscript: return subscript(operands);
    case StoreSubscript: return store_subscript(operands);
    case Slice: return slice(operands);
    case Iterate: return is_indexable(first) ? first : declined;
    case NextItem: {
      if (is_walk(first)) return next_of_walk(first);
      if (!is_indexable(first)) return is_cursor(first) ? next_of_cursor(operands[0]) : declined;
      const Word index = expect(operands[1], ValueKind::Integer);
      return index < length(first) ? item_at(operands[0], to_size(index)) : unbound_word;
    }
    case Unpack:
      if (!is_sequence(first) || length(first) != operands[1]) return declined;
      return is_vector(first) ? first : to_tuple(operands[0]);
    case HashOf: return hash(first);
    case TextOf: return text_of(first);
    case KindOf: return from_size(static_cast<std::size_t>(value_kind(first)));
    case Identity: return identity(first);
    case CheckDefined: return first == unbound_word ? declined : first;
  }
  return declined;
}

}  // namespace lockstep::vm
