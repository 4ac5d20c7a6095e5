// How a dictionary or a set keeps its entries. They are numbered in the order that they were added, and a program can
// see those numbers. To find them by hash, each is also in a chain. Nothing here compares keys.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bytecode/object_opcodes.hpp"
#include "engine/hashing.hpp"
#include "engine/meter.hpp"
#include "oracle/store.hpp"

namespace lockstep::oracle {

/// A view of an object that something else holds.
class Table {
 public:
  using Entry = std::int64_t;
  static constexpr Entry none = -1;

  static Datum make(Store& store, bc::ValueKind kind);

  explicit Table(Object& object) : items_(object.items().data()) {}
  explicit Table(const Datum& table) : Table(table.object()) {}

  std::int64_t count() const { return items_[Count].integer(); }
  /// One past the last entry.
  Entry end() const { return items_[End].integer(); }
  bool is_in_use(Entry entry) const { return !key(entry).is(Datum::Kind::Unbound); }
  Datum& key(Entry entry) const { return items_[Pairs].items()[2 * static_cast<std::size_t>(entry)]; }
  Datum& value(Entry entry) const { return items_[Pairs].items()[2 * static_cast<std::size_t>(entry) + 1]; }
  std::int64_t hash(Entry entry) const { return link(entry).hash; }

  /// The chain has every entry in use with that hash, and perhaps others.
  Entry first_in_chain(std::int64_t wanted) const { return count() > 0 ? head(wanted) : none; }
  Entry next_in_chain(Entry entry) const { return link(entry).next; }

  // The nearest entry in use, or none.
  Entry after(Entry entry) const;
  /// It pays for the unused entries that it passes. If they are at the start, it notes that, and so pays only once.
  Entry after(Entry entry, Meter& meter);
  /// If it starts from the end, it drops the unused entries that it passes, so that their numbers come again.
  Entry before(Entry entry, Meter& meter);

  void add(Store& store, std::int64_t key_hash, const Datum& new_key, const Datum& new_value);
  /// It must have no entries in use.
  void make_room_for_copy(Store& store, std::int64_t entries);
  void remove(Entry entry, Meter& meter);
  void clear();
  /// Puts the keys that are integers from 0 up first, in order. Unless they were so already, that rebuilds it.
  void sort(Store& store, Meter& meter);

 private:
  enum Item : std::uint8_t {
    Pairs,  ///< A vector of keys and values in turn. The key of an entry that is out of use is unbound.
    Links,  ///< A string that holds a Link for each pair.
    Count,
    End,
    Room,      ///< How many more may be added before it is rebuilt.
    Start,     ///< No earlier entry is in use.
    IsSorted,  ///< It is known to be.
    ItemCount,
  };

  struct Link {
    std::int64_t hash;
    std::int32_t next;
    std::int32_t head;  ///< Of the chain with this number. It has nothing to do with this entry.
  };

  std::span<Link> links() const {
    Object& string = items_[Links].object();
    return {reinterpret_cast<Link*>(string.bytes()), string.size / sizeof(Link)};
  }
  Link& link(Entry entry) const { return links()[static_cast<std::size_t>(entry)]; }
  std::int32_t& head(std::int64_t wanted) const {
    const std::uint64_t scattered = static_cast<std::uint64_t>(wanted) * 0xD6E8FEB86659FD93 >> 32U;
    return links()[static_cast<std::size_t>(scattered * links().size() >> 32U)].head;
  }

  void set(Item item, std::int64_t number) { items_[item] = Datum::of_integer(number); }
  void append(std::int64_t key_hash, Datum new_key, Datum new_value);
  std::vector<Entry> entries_in_use() const;
  /// Keeps those entries, and numbers them afresh in that order.
  void rebuild(Store& store, std::span<const Entry> kept) {
    rebuild(store, kept, hashing::table_size_for(kept.size()));
  }
  void rebuild(Store& store, std::span<const Entry> kept, std::uint64_t size);

  Datum* items_;
};

}  // namespace lockstep::oracle
