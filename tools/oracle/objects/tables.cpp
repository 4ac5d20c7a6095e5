// The instructions on dictionaries and sets.
#include <algorithm>

#include "oracle/objects.hpp"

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
    case TableFind: {
      const std::optional<Table::Entry> found = find(table, operands[1], hash_of(operands[1]));
      return found ? Datum::of_integer(*found) : declined();
    }
    case TablePut: return put(table, operands[1], operands[2]);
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
