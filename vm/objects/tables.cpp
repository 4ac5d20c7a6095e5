// Dictionaries and sets. A key that is not plain is found by the library, which probes for its hash.
#include <algorithm>
#include <numeric>

#include "objects/objects.hpp"

namespace lockstep::vm {
namespace {

/// Keys that were chosen to collide pay for the buckets that they pass.
constexpr std::size_t buckets_per_unit = 16;

std::size_t size_in(Word table, TableField which) { return to_size(field(table, which)); }
bool is_in_use(Word table, std::size_t entry) { return entry_of(table, entry)[EntryKey] != unbound_word; }

void make_empty(Word table) {
  std::fill_n(&field(table, 0), TableFieldCount, 0);
  field(table, TableEntries) = empty_tuple();
  field(table, TableIndex) = void_word;
}

/// Calls `visit` with each entry that has that hash, until it gives true.
template <typename Visit>
void for_each_candidate(Word table, Word hash, Meter& meter, const Visit& visit) {
  if (field(table, TableIndex) == void_word) return;
  std::size_t passed = 0;
  for (Probe probe(table, hash); !probe.is_at_end(); probe.advance()) {
    if (++passed % buckets_per_unit == 0) meter.charge();
    if (probe.may_have_hash() && entry_of(table, probe.entry())[EntryHash] == hash && visit(probe)) return;
  }
}

void add_to_index(Word index, const Word* entries, std::size_t entry, Meter& meter) {
  Probe probe = Probe::in_index(index, entries[EntryFieldCount * entry + EntryHash]);
  std::size_t passed = 0;
  for (; probe.has_entry(); probe.advance()) ++passed;
  probe.bucket() = static_cast<std::uint32_t>(probe.first_bucket() + entry);
  // A trap now would leave it half made.
  meter.until_safepoint -= static_cast<std::int64_t>(passed / buckets_per_unit);
}

void fill_index(Word index, const Word* entries, std::size_t count, Meter& meter) {
  constexpr std::size_t fetched_ahead = 16;
  std::fill_n(fields_of(index), length_of(index) / sizeof(Word), 0);
  for (std::size_t entry = 0; entry < count; meter.check_at(entry++)) {
    if (entry + fetched_ahead < count)
      __builtin_prefetch(
          &Probe::in_index(index, entries[EntryFieldCount * (entry + fetched_ahead) + EntryHash]).bucket());
    add_to_index(index, entries, entry, meter);
  }
}

}  // namespace

Word Objects::expect_table(Word value) const {
  if (!is_table(value)) refuse("a table", value);
  return value;
}

Word* Objects::expect_entry(Operands operands) const {
  const std::size_t entry = expect_below(operands[1], size_in(operands[0], TableEnd));
  if (!is_in_use(operands[0], entry)) refuse("an entry that is in use", operands[1]);
  return entry_of(operands[0], entry);
}

Word Objects::find(Word table, Word key, Word key_hash) {
  Word found = no_entry;
  for_each_candidate(table, key_hash, meter_, [&](const Probe& probe) {
    const Word stored = entry_of(table, probe.entry())[EntryKey];
    const Answer is_equal =
        stored == key || shortcut::equality(stored, key) == order_equal ? Answer::Yes : equal_items(stored, key, 0);
    if (is_equal != Answer::No) found = is_equal == Answer::Yes ? from_size(probe.entry()) : declined;
    return is_equal == Answer::Yes;
  });
  return found;
}

Word Objects::find(Word table, Word key) {
  if (const Word entry = shortcut::find(table, key); entry != declined) return entry;
  const Word key_hash = hash(key);
  return key_hash == declined ? declined : find(table, key, key_hash);
}

Word Objects::put(const Word& table, const Word& key, const Word& value) {
  const Word key_hash = hash(key);
  if (key_hash == declined) return declined;
  Word entry = shortcut::find(table, key);
  if (entry == declined) entry = find(table, key, key_hash);
  if (entry == declined) return declined;
  if (entry == no_entry) {
    add_entry(table, key_hash, key, value);
  } else {
    store([&] { return entry_of(table, to_size(entry)) + EntryValue; }, value);
  }
  return void_word;
}

void Objects::add_entry(const Word& table, Word key_hash, const Word& key, const Word& value) {
  if (field(table, TableRoom) == 0) rebuild(table, table, hashing::table_size_for(size_in(table, TableCount)));
  const std::size_t entry = size_in(table, TableEnd);
  entry_of(table, entry)[EntryHash] = key_hash;
  store([&] { return entry_of(table, entry) + EntryValue; }, value);
  store([&] { return entry_of(table, entry) + EntryKey; }, key);
  add_to_index(field(table, TableIndex), entry_of(table, 0), entry, meter_);
  count_new_entry(table, key);
  meter_.charge(0);
}

/// Gives the table a new vector of the source's entries in use, with an index of that many buckets. Those are in
/// `order`, if there is one. The table changes only at the end, so a limit or a deadline may stop this.
void Objects::rebuild(const Word& table, const Word& source, std::uint64_t size, std::span<const std::uint32_t> order) {
  const std::uint64_t room = 2 * size / 3;
  meter_.charge_bytes(sizeof(Word) * EntryFieldCount * room);
  Word& index = made_[0];
  Word& entries = made_[1];
  index = heap_.allocate(ObjectKind::String, sizeof(Probe::Bucket) * size);
  entries = heap_.allocate(ObjectKind::Vector, EntryFieldCount * room);
  Word* out = elements_of(entries);
  const std::size_t first = order.empty() ? size_in(source, TableFirst) : 0;
  const std::size_t end = order.empty() ? size_in(source, TableEnd) : order.size();
  for (std::size_t at = first; at < end; meter_.check_at(at++)) {
    const Word* entry = entry_of(source, order.empty() ? at : order[at]);
    if (entry[EntryKey] == unbound_word) continue;
    for (std::size_t i = 0; i < EntryFieldCount; ++i) *out++ = entry[i];
  }
  std::fill(out, elements_of(entries) + element_count(entries), 0);
  fill_index(index, elements_of(entries), size_in(source, TableCount), meter_);
  // Neither store may collect, as a full heap would then leave the table half made.
  while (!heap_.can_remember(2)) heap_.collect_now();
  set_field(table, TableEntries, entries);
  set_field(table, TableIndex, index);
  field(table, TableFirst) = 0;
  field(table, TableSorted) = field(source, TableSorted);
  field(table, TableEnd) = field(table, TableCount) = field(source, TableCount);
  field(table, TableRoom) = (room << 1U) - field(table, TableCount);
}

Word Objects::merge(const Word& table, const Word& source, const Word& other, bool is_in_other) {
  const bool has_entries = is_table(source);
  const bool are_all_new = has_entries && size_in(table, TableCount) == 0;
  if (are_all_new && other == void_word && size_in(source, TableCount) > 0) {
    rebuild(table, source, hashing::table_size_for_copy(size_in(source, TableCount)));
    meter_.charge(0);
    return no_entry;
  }
  Word& key = made_[2];
  Word& value = made_items_;
  const std::size_t end = has_entries ? size_in(source, TableEnd) : to_size(length(source));
  std::size_t at = has_entries ? size_in(source, TableFirst) : 0;
  for (; at < end; ++at) {
    meter_.charge();
    key = has_entries ? entry_of(source, at)[EntryKey] : item_at(source, at);
    if (has_entries && key == unbound_word) continue;
    value = has_entries ? entry_of(source, at)[EntryValue] : void_word;
    if (!has_entries && other == void_word && shortcut::put(heap_, table, key, value) != declined) continue;
    const Word key_hash = has_entries ? entry_of(source, at)[EntryHash] : hash(key);
    if (key_hash == declined) break;
    if (other != void_word) {
      const Word there = find(other, key, key_hash);
      if (there == declined) break;
      if ((there != no_entry) != is_in_other) continue;
    }
    const Word entry = are_all_new ? no_entry : find(table, key, key_hash);
    if (entry == declined) break;
    entry == no_entry ? add_entry(table, key_hash, key, value)
                      : store([&] { return entry_of(table, to_size(entry)) + EntryValue; }, value);
  }
  value = 0;
  return at < end ? from_size(at) : no_entry;
}

void Objects::remove_entry(Word table, std::size_t entry) {
  for_each_candidate(table, entry_of(table, entry)[EntryHash], meter_, [&](const Probe& probe) {
    if (probe.entry() != entry) return false;
    probe.bucket() = vacated_bucket;
    return true;
  });
  entry_of(table, entry)[EntryKey] = unbound_word;
  entry_of(table, entry)[EntryValue] = 0;
  field(table, TableCount) -= from_integer(1);
}

Word Objects::probe(Word table, Word key_hash, std::int64_t after) {
  Word first = no_entry;  // As a word, it is above any entry.
  for_each_candidate(table, key_hash, meter_, [&](const Probe& each) {
    if (static_cast<std::int64_t>(each.entry()) > after) first = std::min(first, from_size(each.entry()));
    return false;
  });
  return first;
}

Word Objects::next_entry(Word table, std::int64_t after) {
  const std::size_t first = size_in(table, TableFirst);
  const std::size_t end = size_in(table, TableEnd);
  const auto start =
      static_cast<std::size_t>(std::clamp(after + 1, static_cast<std::int64_t>(first), static_cast<std::int64_t>(end)));
  std::size_t entry = start;
  while (entry < end && !is_in_use(table, entry)) ++entry;
  if (start == first) field(table, TableFirst) = from_size(entry);
  meter_.charge((entry - start) / buckets_per_unit);
  return entry < end ? from_size(entry) : no_entry;
}

Word Objects::previous_entry(Word table, std::int64_t before) {
  const std::size_t end = size_in(table, TableEnd);
  const auto start = static_cast<std::size_t>(std::clamp<std::int64_t>(before, 0, static_cast<std::int64_t>(end)));
  std::size_t after = start;
  while (after > 0 && !is_in_use(table, after - 1)) --after;
  if (start == end) {
    field(table, TableEnd) = from_size(after);
    field(table, TableFirst) = std::min(field(table, TableFirst), from_size(after));
  }
  meter_.charge((start - after) / buckets_per_unit);
  return from_size(after) + no_entry;
}

void Objects::sort_table(const Word& table) {
  if (field(table, TableSorted) != false_word) return;
  // As a word, any other key is above the integers from 0 up.
  const auto rank = [](Word key) { return is_integer(key) && to_signed(key) >= 0 ? key : ~Word{0}; };
  meter_.charge(size_in(table, TableEnd));
  Word highest = 0;
  bool is_sorted = true;
  for (std::size_t entry = 0; entry < size_in(table, TableEnd) && is_sorted; ++entry) {
    if (!is_in_use(table, entry)) continue;
    const Word next = rank(entry_of(table, entry)[EntryKey]);
    is_sorted = next >= std::exchange(highest, next);
  }
  if (!is_sorted) {
    std::vector<std::uint32_t> order(size_in(table, TableEnd));
    std::iota(order.begin(), order.end(), 0);
    std::size_t comparisons = 0;
    std::ranges::stable_sort(order, [&](std::uint32_t left, std::uint32_t right) {
      meter_.check_at(comparisons++);
      return rank(entry_of(table, left)[EntryKey]) < rank(entry_of(table, right)[EntryKey]);
    });
    rebuild(table, table, hashing::table_size_for(size_in(table, TableCount)), order);
  }
  field(table, TableSorted) = true_word;
}

Word Objects::on_tables(bc::Opcode opcode, Operands operands) {
  const Word& table = operands[0];
  const auto integer = [&](std::size_t index) { return to_integer(expect(operands[index], bc::ValueKind::Integer)); };
  if (opcode != bc::Opcode::MakeTable) expect_table(table);
  switch (static_cast<bc::TableOpcode>(opcode)) {
    using Opcode = bc::TableOpcode;
    case Opcode::MakeTable: {
      const std::size_t kind = expect_below(operands[0], bc::value_kind_count);
      if (!is_table(static_cast<bc::ValueKind>(kind))) refuse("a kind of table", operands[0]);
      const Word made = heap_.allocate(ObjectKind::Table, TableFieldCount, kind);
      make_empty(made);
      return made;
    }
    case Opcode::TableFind: return find(table, operands[1]);
    case Opcode::TableMatch: return find(table, operands[1], from_integer(integer(2)));
    case Opcode::TablePut: return put(table, operands[1], operands[2]);
    case Opcode::TableMerge:
      if (length(operands[1]) == declined) refuse("a table, text, tuple or list", operands[1]);
      if (operands[2] != void_word) expect_table(operands[2]);
      return merge(table, operands[1], operands[2], operands[3] != false_word);
    case Opcode::TableProbe: {
      const std::int64_t key_hash = integer(1);
      return probe(table, from_integer(key_hash), integer(2));
    }
    case Opcode::TableAdd:
      if (operands[2] == unbound_word) refuse("a key", operands[2]);
      add_entry(table, from_integer(integer(1)), operands[2], operands[3]);
      break;
    case Opcode::TableNext: return next_entry(table, integer(1));
    case Opcode::TablePrevious: return previous_entry(table, integer(1));
    case Opcode::TableKey: return expect_entry(operands)[EntryKey];
    case Opcode::TableValue: return expect_entry(operands)[EntryValue];
    case Opcode::TableHash: return expect_entry(operands)[EntryHash];
    case Opcode::TableSet: store([&] { return expect_entry(operands) + EntryValue; }, operands[2]); break;
    case Opcode::TableRemove:
      expect_entry(operands);
      remove_entry(table, to_size(operands[1]));
      break;
    case Opcode::TableClear: make_empty(table); break;
    case Opcode::TableSort: sort_table(table); break;
  }
  return void_word;
}

}  // namespace lockstep::vm
