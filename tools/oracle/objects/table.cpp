#include "oracle/objects/table.hpp"

#include <algorithm>
#include <memory>

#include "engine/hashing.hpp"

namespace lockstep::oracle {

Datum Table::make(Store& store, bc::ValueKind kind) {
  Datum table = store.make(Datum::Kind::Table, ItemCount, static_cast<std::uint32_t>(kind));
  Table(table).clear();
  return table;
}

void Table::clear() {
  items_[Pairs] = items_[Links] = Datum();
  for (const Item item : {Count, End, Room, Start}) set(item, 0);
  items_[IsSorted] = Datum::of_boolean(true);
}

Table::Entry Table::after(Entry entry) const {
  Entry next = std::max(entry + 1, items_[Start].integer());
  while (next < end() && !is_in_use(next)) ++next;
  return next < end() ? next : none;
}

Table::Entry Table::after(Entry entry, Meter& meter) {
  const Entry from = std::clamp(entry + 1, items_[Start].integer(), end());
  const Entry next = after(entry);
  const Entry reached = next != none ? next : end();
  if (from == items_[Start].integer()) set(Start, reached);
  meter.charge_bytes(sizeof(Link) * static_cast<std::uint64_t>(reached - from));
  return next;
}

Table::Entry Table::before(Entry entry, Meter& meter) {
  const Entry from = std::clamp<Entry>(entry, 0, end()) - 1;
  Entry previous = from;
  while (previous != none && !is_in_use(previous)) --previous;
  meter.charge_bytes(sizeof(Link) * static_cast<std::uint64_t>(from - previous));
  if (entry >= end()) {
    set(End, previous + 1);
    set(Start, std::min(items_[Start].integer(), end()));
  }
  return previous;
}

void Table::append(std::int64_t key_hash, Datum new_key, Datum new_value) {
  const Entry entry = end();
  key(entry) = std::move(new_key);
  value(entry) = std::move(new_value);
  link(entry).hash = key_hash;
  link(entry).next = std::exchange(head(key_hash), static_cast<std::int32_t>(entry));
  set(End, entry + 1);
  set(Count, count() + 1);
  set(Room, items_[Room].integer() - 1);
}

void Table::add(Store& store, std::int64_t key_hash, const Datum& new_key, const Datum& new_value) {
  if (items_[Room].integer() == 0) rebuild(store, entries_in_use());
  append(key_hash, new_key, new_value);
  if (new_key.is(Datum::Kind::Integer)) items_[IsSorted] = Datum::of_boolean(false);
}

void Table::make_room_for_copy(Store& store, std::int64_t entries) {
  rebuild(store, {}, hashing::table_size_for_copy(static_cast<std::uint64_t>(entries)));
}

void Table::remove(Entry entry, Meter& meter) {
  std::int32_t* from = &head(hash(entry));
  for (; *from != entry; from = &link(*from).next) meter.charge();
  *from = link(entry).next;
  key(entry) = Datum(Datum::Kind::Unbound);
  value(entry) = Datum();
  set(Count, count() - 1);
}

std::vector<Table::Entry> Table::entries_in_use() const {
  std::vector<Entry> entries;
  entries.reserve(static_cast<std::size_t>(count()));
  for (Entry entry = after(none); entry != none; entry = after(entry)) entries.push_back(entry);
  return entries;
}

void Table::rebuild(Store& store, std::span<const Entry> kept, std::uint64_t size) {
  const std::uint64_t room = size * 2 / 3;
  const Datum other = make(store, bc::ValueKind::Dictionary);
  Table fresh(other);
  fresh.items_[Pairs] = store.make(Datum::Kind::Vector, 2 * room);
  fresh.items_[Links] = store.make(Datum::Kind::String, sizeof(Link) * room);
  std::uninitialized_fill_n(fresh.links().data(), fresh.links().size(), Link{0, none, none});
  fresh.set(Room, static_cast<std::int64_t>(room));
  fresh.items_[IsSorted] = items_[IsSorted];
  for (const Entry entry : kept) fresh.append(hash(entry), std::move(key(entry)), std::move(value(entry)));
  std::swap_ranges(items_, items_ + ItemCount, other.items().begin());
}

void Table::sort(Store& store, Meter& meter) {
  if (!items_[IsSorted].is_false()) return;
  meter.charge(static_cast<std::uint64_t>(end()));
  const auto rank = [&](Entry entry) {
    return key(entry).is(Datum::Kind::Integer) && key(entry).integer() >= 0 ? key(entry).integer() : INT64_MAX;
  };
  std::vector<Entry> entries = entries_in_use();
  if (!std::ranges::is_sorted(entries, {}, rank)) {
    std::ranges::stable_sort(entries, {}, rank);
    rebuild(store, entries);
  }
  items_[IsSorted] = Datum::of_boolean(true);
}

}  // namespace lockstep::oracle
