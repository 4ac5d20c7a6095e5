// The operators on containers, and the choice among all operators.
#include <algorithm>

#include "engine/python_text.hpp"
#include "engine/routines/search.hpp"
#include "engine/slices.hpp"
#include "oracle/objects.hpp"
#include "oracle/objects/lists.hpp"
#include "oracle/primitives/numbers.hpp"

namespace lockstep::oracle {
namespace {

bool has_places(const Datum& value) { return has_elements(value) || value.is(Datum::Kind::Text); }

/// Of a value that has places.
std::size_t place_count(const Datum& sequence) {
  return has_elements(sequence) ? elements_of(sequence).size() : characters_of(sequence).size();
}

std::optional<std::int64_t> length_of(const Datum& value) {
  if (has_places(value)) return static_cast<std::int64_t>(place_count(value));
  return value.is(Datum::Kind::Table) ? std::optional(Table(value).count()) : std::nullopt;
}

/// The place that an integer picks. A negative one counts from the end.
std::optional<std::size_t> place_of(const Datum& sequence, const Datum& index) {
  if (!has_places(sequence) || !index.is(Datum::Kind::Integer)) return std::nullopt;
  const auto length = static_cast<std::int64_t>(place_count(sequence));
  if (index.integer() < -length || index.integer() >= length) return std::nullopt;
  return static_cast<std::size_t>(index.integer() < 0 ? length + index.integer() : index.integer());
}

std::optional<bool> truth_of(const Datum& value) {
  if (is_number(value)) return nearest(value) != 0;
  if (value.is(Datum::Kind::Instance)) return has_trait(value, bc::always_true) ? std::optional(true) : std::nullopt;
  return !value.is(Datum::Kind::Void) && length_of(value) != 0;
}

}  // namespace

Objects::Verdict Objects::contains(const Datum& container, const Datum& wanted) {
  if (container.is(Datum::Kind::Table)) {
    const std::optional<Table::Entry> entry = find(Table(container), wanted, hash_of(wanted));
    return entry ? Verdict(*entry != Table::none) : std::nullopt;
  }
  if (container.is(Datum::Kind::Text) && wanted.is(Datum::Kind::Text)) {
    return find_text(characters_of(container), characters_of(wanted), meter_).has_value();
  }
  if (!has_elements(container)) return std::nullopt;
  for (const Datum& element : elements_of(container)) {
    meter_.charge();
    if (const Verdict is_it = are_equal_items(element, wanted, 0); is_it != false) return is_it;
  }
  return false;
}

Datum Objects::item_at(const Datum& sequence, std::size_t place) {
  return has_elements(sequence) ? elements_of(sequence)[place] : texts_.character(characters_of(sequence)[place]);
}

Datum Objects::subscript(const Datum& container, const Datum& index) {
  if (const std::optional<std::size_t> place = place_of(container, index)) return item_at(container, *place);
  if (kind_of(container) != bc::ValueKind::Dictionary) return declined();
  const Table table(container);
  const Table::Entry entry = find(table, index, hash_of(index)).value_or(Table::none);
  return entry != Table::none ? table.value(entry) : declined();
}

Datum Objects::store_subscript(const Datum& container, const Datum& index, const Datum& value) {
  if (kind_of(container) == bc::ValueKind::Dictionary) return put(Table(container), index, value);
  const std::optional<std::size_t> place = place_of(container, index);
  if (!place || !container.is(Datum::Kind::List)) return declined();
  elements_of(container)[*place] = value;
  return {};
}

Datum Objects::advance_walk(std::span<Datum> fields) {
  const Datum& items = fields[bc::WalkItems];
  const bool counts = items.is(Datum::Kind::Void);
  const auto is_integer = [](const Datum& each) { return each.is(Datum::Kind::Integer); };
  if (!std::ranges::all_of(fields.subspan(bc::WalkPlace), is_integer) || (!counts && !has_places(items)))
    return declined();
  const std::int64_t place = fields[bc::WalkPlace].integer();
  const std::int64_t left = fields[bc::WalkLeft].integer();
  fields[bc::WalkLeft] = Datum::of_integer(0);
  if (left <= 0 || (!counts && (place < 0 || !place_of(items, fields[bc::WalkPlace])))) return unbound();
  if (const std::int64_t next = place + fields[bc::WalkStride].integer(); is_fixnum(next)) {
    fields[bc::WalkPlace] = Datum::of_integer(next);
    fields[bc::WalkLeft] = Datum::of_integer(left - 1);
  }
  return counts ? Datum::of_integer(place) : item_at(items, static_cast<std::size_t>(place));
}

Datum Objects::next_item(const Datum& source, const Datum& index) {
  if (source.is(Datum::Kind::Struct) && source.items().size() == bc::WalkFieldCount)
    return advance_walk(source.items());
  if (!has_places(source)) return advance_cursor(source);
  const std::optional<std::size_t> place = integer(index) >= 0 ? place_of(source, index) : std::nullopt;
  return place ? item_at(source, *place) : unbound();
}

Datum Objects::slice(const Datum& whole, Values bounds) {
  std::array<std::optional<std::int64_t>, 3> given;
  for (std::size_t i = 0; i < given.size(); ++i) {
    if (bounds[i].is(Datum::Kind::Integer)) given[i] = bounds[i].integer();
    if (!given[i] && !bounds[i].is(Datum::Kind::Void)) return declined();
  }
  const auto [start, stop, step] = given;
  if (!has_places(whole) || step == 0) return declined();
  const SliceRange range(start, stop, step.value_or(1), place_count(whole));
  if (!whole.is(Datum::Kind::List) && range.step == 1 && range.count == place_count(whole)) return whole;
  if (has_elements(whole)) {
    Datum part = sequence_like(whole, range.count);
    const std::span<const Datum> from = elements_of(whole);
    const std::span<Datum> to = elements_of(part);
    for (std::size_t i = 0; i < range.count; ++i) to[i] = from[range[i]];
    return part;
  }
  const TextView characters = characters_of(whole);
  if (range.step == 1) return texts_.copy(characters.part(range[0], range.count));
  OwnedText picked;
  for (std::size_t i = 0; i < range.count; ++i) picked.append(characters[range[i]]);
  return texts_.copy(picked.view());
}

Datum Objects::unpack(const Datum& sequence, const Datum& count) {
  if (!has_elements(sequence) || !count.is_identical_to(of_size(place_count(sequence)))) return declined();
  return sequence.is(Datum::Kind::List) ? copy_as_tuple(sequence) : sequence;
}

Datum Objects::text_of(const Datum& value) {
  switch (value.kind()) {
    case Datum::Kind::Text: return value;
    case Datum::Kind::Integer: return texts_.copy(TextView(std::to_string(value.integer())));
    case Datum::Kind::Double: return texts_.copy(TextView(python_double(value.real())));
    default: return declined();
  }
}

Datum Objects::on_operators(const ast::ObjectOperation& node, Values operands) {
  const auto of_number = [](std::optional<std::int64_t> number) {
    return number ? Datum::of_integer(*number) : declined();
  };
  const auto op = static_cast<bc::Operator>(node.index);
  const Datum& first = operands[0];
  using enum bc::OperatorOpcode;
  switch (static_cast<bc::OperatorOpcode>(node.opcode)) {
    case Binary: return binary(op, first, operands[1]);
    case Unary: return unary(op, first);
    case Compare:
    case Test: return of_verdict(compare(op, first, operands[1]));
    case Truth: return of_verdict(truth_of(first));
    case Identical: return Datum::of_boolean(are_identical(first, operands[1]));
    case Contains: return of_verdict(contains(operands[1], first));
    case Length: return of_number(length_of(first));
    case Subscript: return subscript(first, operands[1]);
    case StoreSubscript: return store_subscript(operands[1], operands[2], first);
    case Slice: return slice(first, operands.subspan(1));
    case Iterate: return has_places(first) ? first : declined();
    case NextItem: return next_item(first, operands[1]);
    case Unpack: return unpack(first, operands[1]);
    case HashOf: return of_number(hash_of(first));
    case TextOf: return text_of(first);
    case KindOf: return Datum::of_integer(static_cast<std::int64_t>(kind_of(first)));
    case Identity: return of_number(identity_of(first));
    case CheckDefined: return first.is(Datum::Kind::Unbound) ? declined() : first;
  }
  return declined();
}

}  // namespace lockstep::oracle
