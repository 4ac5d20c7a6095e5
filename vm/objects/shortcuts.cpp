#include "objects/shortcuts.hpp"

#include <cstring>

namespace lockstep::vm::shortcut {
namespace {

/// A longer sequence costs fuel to go through, and so does one that nests deeper.
constexpr std::size_t most_free_items = 8;
constexpr int most_free_depth = 2;
/// Passing more buckets costs fuel too.
constexpr int most_free_buckets = 15;

template <typename Number>
LOCKSTEP_ACCESSOR std::uint8_t order_of(Number left, Number right) {
  return left < right ? order_less : left > right ? order_greater : left == right ? order_equal : 0;
}

LOCKSTEP_ACCESSOR std::uint8_t equality_of(bool are_equal) { return are_equal ? order_equal : order_less; }

LOCKSTEP_ACCESSOR bool is_short_text(Word value) {
  return is_flat_text(value) && header_length(*untag(value, other_tag)) < bytes_per_unit;
}

/// The first must be short. A text ends in zeros, so whole words can be compared.
LOCKSTEP_ACCESSOR bool are_equal_texts(Word left, Word right) {
  const Word header = *untag(left, other_tag);
  if (header != *untag(right, other_tag)) return false;
  for (std::size_t i = 1; sizeof(Word) * i < header_length(header); ++i) {
    if (field(left, i) != field(right, i)) return false;
  }
  return true;
}

LOCKSTEP_ACCESSOR std::uint8_t order_of_narrow_texts(Word left, Word right) {
  const std::size_t shared = std::min(flat_size(left), flat_size(right));
  for (std::size_t i = 0; sizeof(Word) * i < shared; ++i) {
    const Word first = field(left, 1 + i);
    const Word second = field(right, 1 + i);
    if (first != second) return order_of(__builtin_bswap64(first), __builtin_bswap64(second));
  }
  return order_of(flat_size(left), flat_size(right));
}

/// False unless it is a number that a double holds exactly.
LOCKSTEP_ACCESSOR bool read_exact(Word value, double& real) {
  real = is_integer(value) ? static_cast<double>(to_integer(value)) : unpack_double(value);
  return is_integer(value) ? real > -exact_limit && real < exact_limit : has_tag(value, double_tag);
}

LOCKSTEP_ACCESSOR std::uint8_t order_of_numbers(Word left, Word right) {
  double first = 0;
  double second = 0;
  return read_exact(left, first) && read_exact(right, second) ? order_of(first, second) : 0;
}

LOCKSTEP_ACCESSOR bool are_like_sequences(Word left, Word right) {
  return is_vector(left) ? is_vector(right) : is_list(left) && is_list(right);
}

/// Whether it equals only itself, and needs no class to say so.
LOCKSTEP_ACCESSOR bool is_unique(Word value) {
  return value == void_word || is_class(value) || is_plain_instance(value);
}

template <int depth>
LOCKSTEP_ACCESSOR std::uint8_t equality_at(Word left, Word right) {
  if (is_integer(left | right) || (is_boolean(left) && is_boolean(right))) return equality_of(left == right);
  if (is_short_text(left) && is_flat_text(right)) return equality_of(are_equal_texts(left, right));
  if constexpr (depth < most_free_depth) {
    if (are_like_sequences(left, right)) {
      const std::size_t count = item_count(left);
      if (count != item_count(right)) return order_less;
      if (count > most_free_items) return 0;
      const Word* ours = items_of(left);
      const Word* theirs = items_of(right);
      for (std::size_t i = 0; i < count; ++i) {
        const std::uint8_t found = ours[i] == theirs[i] ? order_equal : equality_at<depth + 1>(ours[i], theirs[i]);
        if (found != order_equal) return found;
      }
      return order_equal;
    }
  }
  if (is_unique(left) || is_unique(right))
    return needs_class_to_compare(left) || needs_class_to_compare(right) ? 0 : equality_of(left == right);
  return order_of_numbers(left, right);
}

template <int depth>
LOCKSTEP_ACCESSOR std::uint8_t order_at(Word left, Word right) {
  if (is_integer(left | right)) return order_of(to_signed(left), to_signed(right));
  if constexpr (depth < most_free_depth) {
    if (are_like_sequences(left, right)) {
      const std::size_t count = std::min(item_count(left), item_count(right));
      const Word* ours = items_of(left);
      const Word* theirs = items_of(right);
      for (std::size_t i = 0; i < count; ++i) {
        if (i == most_free_items) return 0;
        const std::uint8_t found = ours[i] == theirs[i] ? order_equal : order_at<depth + 1>(ours[i], theirs[i]);
        if (found != order_equal) return found;
      }
      return order_of(item_count(left), item_count(right));
    }
  }
  if (is_short_text(left) && is_flat_text(right))
    return is_wide(left) || is_wide(right) ? 0 : order_of_narrow_texts(left, right);
  return order_of_numbers(left, right);
}

template <int depth>
LOCKSTEP_ACCESSOR Word hash_at(Word value) {
  if (is_integer(value)) return from_integer(hashing::of_integer(to_integer(value)));
  if (is_short_text(value)) {
    if (field(value, TextHash) == 0) field(value, TextHash) = from_integer(hashing::of_text(view_of(value)));
    return field(value, TextHash);
  }
  if constexpr (depth < most_free_depth) {
    if (is_vector(value) && element_count(value) <= most_free_items) {
      std::int64_t combined = hashing::of_empty_tuple;
      for (const Word item : std::span(elements_of(value), element_count(value))) {
        const Word next = hash_at<depth + 1>(item);
        if (next == declined) return declined;
        combined = hashing::extended(combined, to_integer(next));
      }
      return from_integer(combined);
    }
  }
  if (is_boolean(value)) return from_integer(value == true_word ? 1 : 0);
  if (value == void_word) return from_integer(hashing::of_void);
  const Word identity = is_class(value) || is_plain_instance(value) ? own_identity(value) : 0;
  return identity != 0 ? identity : declined;
}

/// What a search of a table found.
struct Found {
  Word entry;  ///< Its number, `no_entry` or `declined`.
  Word hash;
  Probe::Bucket* free_bucket;  ///< With `no_entry`: where the key belongs, if the table has an index.
  std::uint32_t first_bucket = 0;
};

LOCKSTEP_ACCESSOR Found search(Word table, Word key) {
  const Word key_hash = hash_at<0>(key);
  if (key_hash == declined) return {declined, 0, nullptr};
  if (field(table, TableIndex) == void_word) return {no_entry, key_hash, nullptr};
  Probe probe(table, key_hash);
  Probe::Bucket* vacated = nullptr;
  for (int passed = 0; !probe.is_at_end(); probe.advance()) {
    if (++passed > most_free_buckets) return {declined, 0, nullptr};
    if (!probe.may_have_hash()) {
      if (vacated == nullptr && !probe.has_entry()) vacated = &probe.bucket();
      continue;
    }
    const Word* entry = entry_of(table, probe.entry());
    if (entry[EntryHash] != key_hash) continue;
    const std::uint8_t found = entry[EntryKey] == key ? order_equal : equality(key, entry[EntryKey]);
    if (found == order_equal || found == 0) return {found == 0 ? declined : from_size(probe.entry()), 0, nullptr};
  }
  return {no_entry, key_hash, vacated != nullptr ? vacated : &probe.bucket(), probe.first_bucket()};
}

LOCKSTEP_ACCESSOR bool is_entry(Word found) { return found != declined && found != no_entry; }

/// A negative index counts from the end. The result is a fixnum below `count`, or else no place at all.
LOCKSTEP_ACCESSOR Word place_of(Word index, std::size_t count) {
  const Word place = to_signed(index) < 0 ? index + from_size(count) : index;
  return is_integer(index) && place < from_size(count) ? place : declined;
}

LOCKSTEP_ACCESSOR Word character_at(Word text, std::size_t at) {
  const Word buffer = buffer_of(text);
  return is_wide(buffer) ? declined : narrow_character(static_cast<unsigned char>(characters_of(buffer)[at]));
}

Word next_of_walk(Word walk) {
  const Word items = field(walk, bc::WalkItems);
  if (is_sequence(items)) {
    const Word place = move_walk(walk, from_size(item_count(items)));
    return place == unbound_word ? place : items_of(items)[to_size(place)];
  }
  if (items == void_word) return move_walk(walk, void_word);
  if (!is_text(items) || is_wide(buffer_of(items))) return declined;
  const Word place = move_walk(walk, from_size(text_size(items)));
  return place == unbound_word ? place : character_at(items, to_size(place));
}

Word next_of_cursor(Heap& heap, Word cursor) {
  const Word table = field(cursor, bc::CursorTable);
  const Word at = field(cursor, bc::CursorEntry);
  const Word part = field(cursor, bc::CursorPart);
  if (field(cursor, bc::CursorSize) != field(table, TableCount) || to_signed(field(cursor, bc::CursorLeft)) < 0)
    return declined;
  if (at >= field(table, TableEnd)) {
    field(cursor, bc::CursorLeft) = from_integer(-1);
    return unbound_word;
  }
  const Word* entry = entry_of(table, to_size(at));
  const bool wants_pair = part == from_size(bc::cursor_gives_pairs);
  if (entry[EntryKey] == unbound_word || field(cursor, bc::CursorLeft) == 0 || (wants_pair && !heap.has_room(3)))
    return declined;
  field(cursor, bc::CursorEntry) += from_integer(1);
  field(cursor, bc::CursorLeft) -= from_integer(1);
  if (!wants_pair) return entry[EntryKey + to_size(part)];
  Word* pair = heap.take(3);
  pair[0] = make_header(ObjectKind::Vector, 2, tuple_mark);
  pair[1] = entry[EntryKey];
  pair[2] = entry[EntryValue];
  return tagged(pair, vector_tag);
}

}  // namespace

Word hash(Word value) noexcept { return hash_at<0>(value); }
std::uint8_t order(Word left, Word right) noexcept { return order_at<0>(left, right); }
std::uint8_t equality(Word left, Word right) noexcept { return equality_at<0>(left, right); }
Word find(Word table, Word key) noexcept { return is_table(table) ? search(table, key).entry : declined; }

Word contains(Word value, Word container) noexcept {
  if (is_table(container)) {
    const Word entry = search(container, value).entry;
    return entry == declined ? declined : from_boolean(entry != no_entry);
  }
  if (is_short_text(container)) {
    if (!is_flat_text(value) || header_of(value) != text_header(1, false) || is_wide(container)) return declined;
    return from_boolean(std::memchr(characters_of(container), *characters_of(value), flat_size(container)) != nullptr);
  }
  if (!is_sequence(container) || item_count(container) > most_free_items) return declined;
  for (const Word item : std::span(items_of(container), item_count(container))) {
    const std::uint8_t found = item == value ? order_equal : equality_at<1>(item, value);
    if (found == order_equal || found == 0) return found == 0 ? declined : true_word;
  }
  return false_word;
}

Word subscript(Word container, Word index) noexcept {
  if (is_dictionary(container)) {
    const Word entry = search(container, index).entry;
    return is_entry(entry) ? entry_of(container, to_size(entry))[EntryValue] : declined;
  }
  if (is_text(container)) {
    const Word place = place_of(index, text_size(container));
    return place == declined ? declined : character_at(container, to_size(place));
  }
  const Word place = is_sequence(container) ? place_of(index, item_count(container)) : declined;
  return place == declined ? declined : items_of(container)[to_size(place)];
}

Word next_item(Heap& heap, Word source, Word index) noexcept {
  if (is_walk(source)) return next_of_walk(source);
  if (is_text(source) && is_integer(index))
    return index < from_size(text_size(source)) ? character_at(source, to_size(index)) : unbound_word;
  return is_cursor(source) ? next_of_cursor(heap, source) : declined;
}

Word put(Heap& heap, Word table, Word key, Word value) noexcept {
  if (!is_table(table) || !heap.can_remember(2)) return declined;
  const Found found = search(table, key);
  if (is_entry(found.entry)) {
    heap.try_store(entry_of(table, to_size(found.entry)) + EntryValue, value);
    return void_word;
  }
  if (found.entry == declined || field(table, TableRoom) == 0) return declined;
  const std::size_t number = to_size(field(table, TableEnd));
  Word* entry = entry_of(table, number);
  entry[EntryHash] = found.hash;
  heap.try_store(entry + EntryValue, value);
  heap.try_store(entry + EntryKey, key);
  *found.free_bucket = static_cast<std::uint32_t>(found.first_bucket + number);
  count_new_entry(table, key);
  return void_word;
}

Word store_subscript(Heap& heap, Word container, Word index, Word value) noexcept {
  if (is_dictionary(container)) return put(heap, container, index, value);
  const Word place = is_list(container) ? place_of(index, item_count(container)) : declined;
  return place != declined && heap.try_store(items_of(container) + to_size(place), value) ? void_word : declined;
}

Word stored_callee(Heap& heap, Word value, Word member) noexcept {
  const Word callee = stored_value(value, member);
  if (callee == unbound_word || !heap.has_room(1 + MethodFieldCount)) return declined;
  Word* method = heap.take(1 + MethodFieldCount);
  method[0] = make_header(ObjectKind::Method, MethodFieldCount);
  method[1 + MethodCallee] = callee;
  method[1 + MethodReceiver] = unbound_word;
  return tagged(method, other_tag);
}

const LinkedFunction* arrange_call(const Core& core, Word callee, Word* arguments, std::size_t count) noexcept {
  const bool drops_first = is_kind(callee, ObjectKind::Method) && field(callee, MethodReceiver) == unbound_word;
  if (drops_first) {
    if (count-- == 0) return nullptr;
    callee = field(callee, MethodCallee);
  }
  Word receiver = unbound_word;
  if (is_kind(callee, ObjectKind::Method)) {
    receiver = field(callee, MethodReceiver);
    if (receiver == unbound_word) return nullptr;
    callee = field(callee, MethodCallee);
  } else if (is_class(callee)) {
    receiver = callee;
    callee = remembered(field(callee, ClassConstructors), count);
  }
  if (!is_kind(callee, ObjectKind::Closure)) return nullptr;

  const std::uint32_t index = header_index(*untag(callee, other_tag));
  const CallShape& shape = core.program.call_shapes[index];
  const bool has_receiver = receiver != unbound_word;
  const std::size_t given = count + (has_receiver ? 1 : 0);
  if (given < shape.least || given > shape.most || !core.stack.fits(arguments, core.functions[index].frame_size))
    return nullptr;
  for (std::size_t i = count; has_receiver && !drops_first && i > 0; --i) arguments[i] = arguments[i - 1];
  for (std::size_t i = 0; drops_first && !has_receiver && i < count; ++i) arguments[i] = arguments[i + 1];
  if (has_receiver) arguments[0] = receiver;
  for (std::size_t i = given; i < shape.parameters; ++i) arguments[i] = i < shape.named ? unbound_word : empty_tuple();
  arguments[shape.parameters] = callee;
  return &core.functions[index];
}

}  // namespace lockstep::vm::shortcut
