// The instructions on dictionaries and sets.
#include <algorithm>

#include "oracle/objects.hpp"
#include "oracle/objects/lists.hpp"

namespace lockstep::oracle {

std::optional<Table::Entry> Objects::find(const Table& table, const Datum& key, std::optional<std::int64_t> hash) {
  if (!hash) return std::nullopt;
  bool is_in_doubt = false;
  for (Table::Entry entry = table.first_in_chain(*hash); entry != Table::none; entry = table.next_in_chain(entry)) {
    const Verdict is_it = table.hash(entry) == *hash ? are_equal_items(table.key(entry), key, 0) : false;
    if (is_it == true) return entry;
    is_in_doubt = is_in_doubt || !is_it.has_value();
    meter_.charge();
  }
  return is_in_doubt ? std::nullopt : std::optional(Table::none);
}

Datum Objects::put(Table table, const Datum& key, const Datum& value) {
  const std::optional<std::int64_t> hash = hash_of(key);
  const std::optional<Table::Entry> entry = find(table, key, hash);
  if (!entry) return declined();
  if (*entry == Table::none) {
    table.add(store_, *hash, key, value);
  } else {
    table.value(*entry) = value;
  }
  return {};
}

/// False if only the library can tell. `filter` is a table or void, and whether the key must be in that.
bool Objects::merge_one(Table table, const Datum& key, const Datum& value, std::optional<std::int64_t> hash,
                        Values filter, bool is_new) {
  meter_.charge();
  if (!hash) return false;
  if (filter[0].is(Datum::Kind::Table)) {
    const std::optional<Table::Entry> there = find(Table(filter[0]), key, hash);
    if (!there || (*there == Table::none) != filter[1].is_false()) return there.has_value();
  }
  const std::optional<Table::Entry> entry = is_new ? Table::none : find(table, key, hash);
  if (entry == Table::none) table.add(store_, *hash, key, value);
  if (entry > Table::none) table.value(*entry) = value;
  return entry.has_value();
}

Table::Entry Objects::merge(Table table, const Datum& source, Values filter) {
  if (!source.is(Datum::Kind::Table)) {
    const std::size_t count = source.is(Datum::Kind::Text) ? characters_of(source).size() : elements_of(source).size();
    for (std::size_t at = 0; at < count; ++at) {
      const Datum key = item_at(source, at);
      if (!merge_one(table, key, {}, hash_of(key), filter, false)) return static_cast<Table::Entry>(at);
    }
    return Table::none;
  }
  const Table from(source);
  const bool are_all_new = table.count() == 0;
  if (are_all_new && !filter[0].is(Datum::Kind::Table) && from.count() > 0)
    table.make_room_for_copy(store_, from.count());
  for (Table::Entry entry = from.after(Table::none); entry != Table::none; entry = from.after(entry)) {
    if (!merge_one(table, Datum(from.key(entry)), Datum(from.value(entry)), from.hash(entry), filter, are_all_new))
      return entry;
  }
  return Table::none;
}

Table::Entry Objects::probe(const Table& table, std::int64_t hash, Table::Entry after) {
  Table::Entry earliest = Table::none;
  // A chain goes from later entries to earlier ones.
  for (Table::Entry entry = table.first_in_chain(hash); entry > std::max(after, Table::none);
       entry = table.next_in_chain(entry)) {
    meter_.charge();
    if (table.hash(entry) == hash) earliest = entry;
  }
  return earliest;
}

Table::Entry Objects::entry_in_use(const Table& table, const Datum& entry) const {
  below(static_cast<std::uint64_t>(table.end()), entry);
  if (!table.is_in_use(entry.integer())) not_a("an entry that is in use", entry);
  return entry.integer();
}

/// It declines anything but a cursor, and one whose table has changed in a way that ends a loop.
Datum Objects::advance_cursor(const Datum& cursor) {
  if (!cursor.is(Datum::Kind::Struct) || cursor.items().size() != bc::CursorFieldCount) return declined();
  const std::span<Datum> fields = cursor.items();
  const auto is_integer = [&](bc::CursorField which) { return fields[which].is(Datum::Kind::Integer); };
  const auto number = [&](bc::CursorField which) { return fields[which].integer(); };
  if (!fields[bc::CursorTable].is(Datum::Kind::Table) || !is_integer(bc::CursorEntry) || !is_integer(bc::CursorLeft) ||
      !is_integer(bc::CursorPart) || number(bc::CursorEntry) < 0 || number(bc::CursorPart) < 0 ||
      number(bc::CursorPart) > bc::cursor_gives_pairs) {
    return declined();
  }
  if (number(bc::CursorLeft) < 0) return unbound();
  Table table(fields[bc::CursorTable]);
  if (!fields[bc::CursorSize].is_identical_to(Datum::of_integer(table.count()))) return declined();
  const Table::Entry entry = table.after(number(bc::CursorEntry) - 1, meter_);
  if (entry != Table::none && number(bc::CursorLeft) == 0) return declined();
  fields[bc::CursorLeft] = Datum::of_integer(entry == Table::none ? -1 : number(bc::CursorLeft) - 1);
  if (entry == Table::none) return unbound();
  fields[bc::CursorEntry] = Datum::of_integer(entry + 1);
  if (number(bc::CursorPart) == bc::cursor_gives_pairs)
    return tuple_of(store_, std::array{table.key(entry), table.value(entry)});
  return number(bc::CursorPart) == 0 ? table.key(entry) : table.value(entry);
}

Datum Objects::on_tables(bc::Opcode opcode, Values operands) {
  if (opcode == bc::Opcode::MakeTable) {
    const auto kind = static_cast<bc::ValueKind>(below(bc::value_kind_count, operands[0]));
    if (!is_table(kind)) not_a("a kind of table", operands[0]);
    return Table::make(store_, kind);
  }
  if (!operands[0].is(Datum::Kind::Table)) not_a("a table", operands[0]);
  Table table(operands[0]);
  const auto entry = [&] { return entry_in_use(table, operands[1]); };
  using enum bc::TableOpcode;
  switch (static_cast<bc::TableOpcode>(opcode)) {
    case MakeTable: break;
    case TableFind:
    case TableMatch: {
      const std::optional<Table::Entry> found =
          find(table, operands[1], operands.size() > 2 ? integer(operands[2]) : hash_of(operands[1]));
      return found ? Datum::of_integer(*found) : declined();
    }
    case TablePut: return put(table, operands[1], operands[2]);
    case TableMerge: {
      const Datum& source = operands[1];
      if (!source.is(Datum::Kind::Table) && !source.is(Datum::Kind::Text) && !source.is(Datum::Kind::Vector) &&
          !source.is(Datum::Kind::List))
        not_a("a table, text, tuple or list", source);
      if (!operands[2].is(Datum::Kind::Table) && !operands[2].is(Datum::Kind::Void)) not_a("a table", operands[2]);
      return Datum::of_integer(merge(table, source, operands.subspan(2)));
    }
    case TableProbe: {
      const std::int64_t hash = integer(operands[1]);
      return Datum::of_integer(probe(table, hash, integer(operands[2])));
    }
    case TableAdd:
      if (operands[2].is(Datum::Kind::Unbound)) not_a("a key", operands[2]);
      table.add(store_, integer(operands[1]), operands[2], operands[3]);
      break;
    case TableNext: return Datum::of_integer(table.after(integer(operands[1]), meter_));
    case TablePrevious: return Datum::of_integer(table.before(integer(operands[1]), meter_));
    case TableKey: return table.key(entry());
    case TableValue: return table.value(entry());
    case TableHash: return Datum::of_integer(table.hash(entry()));
    case TableSet: table.value(entry()) = operands[2]; break;
    case TableRemove: table.remove(entry(), meter_); break;
    case TableClear: table.clear(); break;
    case TableSort: table.sort(store_, meter_); break;
  }
  return {};
}

}  // namespace lockstep::oracle
