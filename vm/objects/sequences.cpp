// Tuples and lists.
#include <algorithm>
#include <cstring>

#include "engine/slices.hpp"
#include "engine/traps.hpp"
#include "objects/objects.hpp"

namespace lockstep::vm {

Word Objects::new_tuple(std::span<const Word> items) {
  return items.empty() ? empty_tuple() : heap_.new_object(ObjectKind::Vector, items, tuple_mark);
}

Word Objects::new_sequence(bool as_list, std::uint64_t count) {
  if (!as_list) return count == 0 ? empty_tuple() : heap_.allocate(ObjectKind::Vector, count, tuple_mark);
  // The vector comes last, so that filling it needs no write barrier. Making the list may have to, if it is old by
  // then.
  made_items_ = heap_.new_object(ObjectKind::List, std::array{Word{0}, empty_tuple()});
  while (count > 0) {
    const Word items = heap_.allocate(ObjectKind::Vector, count);
    if (heap_.try_store(&field(made_items_, ListItems), items)) break;
    heap_.collect_now();
  }
  field(made_items_, ListLength) = count << 1U;
  return std::exchange(made_items_, 0);
}

/// Of the same sort as `first`: its items that many times, and then those of `second`.
Word Objects::join_sequences(const Word& first, std::uint64_t times, const Word& second) {
  const std::size_t each = item_count(first);
  const Uint128 total = Uint128{each} * times + item_count(second);
  if (total > max_length) trap::too_long();
  meter_.charge_bytes(sizeof(Word) * static_cast<std::uint64_t>(total));
  const Word result = new_sequence(is_list(first), static_cast<std::uint64_t>(total));
  Word* out = items_of(result);
  if (each == 1) out = std::fill_n(out, times, items_of(first)[0]);
  for (; each > 1 && times > 0; --times) out = std::copy_n(items_of(first), each, out);
  std::copy_n(items_of(second), item_count(second), out);
  return result;
}

Word Objects::slice(Operands operands) {
  const Word& whole = operands[0];
  const auto is_bound = [](Word word) { return is_integer(word) || word == void_word; };
  const auto bound = [](Word word) { return is_integer(word) ? std::optional(to_integer(word)) : std::nullopt; };
  if ((!is_sequence(whole) && !is_text(whole)) || !std::ranges::all_of(operands.subspan(1), is_bound) ||
      operands[3] == 0) {
    return declined;
  }
  const SliceRange range(bound(operands[1]), bound(operands[2]), bound(operands[3]).value_or(1),
                         to_size(length(whole)));
  if (is_text(whole)) {
    if (range.step == 1) return part_of_text(whole, range[0], range.count);
    meter_.charge_bytes(range.count);
    OwnedText picked;
    picked.reserve(range.count);
    const TextView text = view_of(whole);
    for (std::size_t i = 0; i < range.count; meter_.check_at(i++)) picked.append(text[range[i]]);
    return copy_text(picked.view());
  }
  if (is_vector(whole) && range.step == 1 && range.count == element_count(whole)) return whole;
  meter_.charge_bytes(sizeof(Word) * range.count);
  const Word result = new_sequence(is_list(whole), range.count);
  Word* out = items_of(result);
  const Word* items = items_of(whole);
  for (std::size_t i = 0; i < range.count; ++i) out[i] = items[range[i]];
  return result;
}

Word Objects::to_tuple(const Word& list) {
  meter_.charge_bytes(sizeof(Word) * item_count(list));
  const Word tuple = new_sequence(false, item_count(list));
  std::copy_n(items_of(list), item_count(list), elements_of(tuple));
  return tuple;
}

/// The vector grows by half, and shrinks when under a quarter full, so each change takes constant time on average.
void Objects::resize(const Word& list, std::size_t count) {
  const std::size_t before = item_count(list);
  const std::size_t room = element_count(field(list, ListItems));
  if (count > room || should_shrink(room, count)) {
    const std::size_t wanted =
        std::max(count, std::min<std::size_t>(std::min(before, count) * 3 / 2 + least_list_room, max_length));
    meter_.charge_bytes(sizeof(Word) * wanted);
    made_items_ = heap_.allocate(ObjectKind::Vector, wanted);
    Word* items = elements_of(made_items_);
    std::fill(std::copy_n(items_of(list), std::min(before, count), items), items + wanted, 0);
    set_field(list, ListItems, made_items_);
    made_items_ = 0;
  } else if (count < before) {
    std::fill(items_of(list) + count, items_of(list) + before, 0);
  }
  if (count > before) std::fill(items_of(list) + before, items_of(list) + count, void_word);
  field(list, ListLength) = from_size(count);
}

void Objects::copy_items(Operands operands) {
  const Word& to = operands[0];
  const Word& from = operands[2];
  if (!is_vector(from)) expect(from, bc::ValueKind::List);
  const std::size_t at = expect_below(operands[1], item_count(expect(to, bc::ValueKind::List)) + 1);
  const std::size_t start = expect_below(operands[3], item_count(from) + 1);
  const std::size_t count = expect_below(operands[4], std::min(item_count(to) - at, item_count(from) - start) + 1);
  meter_.charge_bytes(sizeof(Word) * count);
  // The two may overlap.
  const std::span<const Word> moved(items_of(from) + start, count);
  if (std::ranges::none_of(moved, [&](Word item) { return heap_.is_young(item); })) {
    std::memmove(items_of(to) + at, moved.data(), moved.size_bytes());
    return;
  }
  const bool goes_up = at <= start;
  for (std::size_t done = 0; done < count;) {
    Word* const out = items_of(to) + at;
    const Word* const in = items_of(from) + start;
    for (; done < count; ++done) {
      const std::size_t i = goes_up ? done : count - 1 - done;
      if (!heap_.try_store(out + i, in[i])) break;
    }
    if (done < count) heap_.collect_now();
  }
}

Word Objects::on_sequences(const bc::Instruction& instruction, Operands operands) {
  using bc::ValueKind;
  switch (static_cast<bc::SequenceOpcode>(instruction.opcode)) {
    using enum bc::SequenceOpcode;
    case ItemIndex: {
      if (!is_vector(operands[0])) expect(operands[0], ValueKind::List);
      const auto [at, found] = search_items(operands[0], operands[1], expect_below(operands[2], max_length + 1));
      return found == Answer::No ? from_integer(-1) : from_size(at);
    }
    case HeapRise: {
      const std::size_t count = item_count(expect(operands[0], ValueKind::List));
      const std::size_t top = expect_below(operands[1], count);
      return from_size(heap_rise(operands[0], top, expect_below(operands[2], count)));
    }
    case HeapSink: {
      const std::size_t count = item_count(expect(operands[0], ValueKind::List));
      return from_size(heap_sink(operands[0], expect_below(operands[1], count)));
    }
    case List: {
      const Word list = new_sequence(true, operands.size());
      std::ranges::copy(operands, items_of(list));
      return list;
    }
    case ListAppend: {
      const std::size_t end = item_count(expect(operands[0], ValueKind::List));
      resize(operands[0], end + 1);
      store([&] { return items_of(operands[0]) + end; }, operands[1]);
      return void_word;
    }
    case ListResize:
      expect(operands[0], ValueKind::List);
      if (is_integer(operands[1]) && to_integer(operands[1]) > std::int64_t{max_length}) trap::too_long();
      resize(operands[0], expect_below(operands[1], max_length + 1));
      return void_word;
    case ListCopy: copy_items(operands); return void_word;
    case ToTuple: expect(operands[0], ValueKind::List); return to_tuple(operands[0]);
    case JoinTexts:
      expect(operands[0], ValueKind::Text);
      if (!is_vector(operands[1])) expect(operands[1], ValueKind::List);
      return join_texts(operands[0], operands[1]);
    case CodePoint: {
      const TextView text = view_of(expect(operands[0], ValueKind::Text));
      return from_size(text[expect_below(operands[1], text.size())]);
    }
    case Character: return character(static_cast<char32_t>(expect_below(operands[0], code_point_count)));
    case SortBy: return sort_by(operands[0], operands[1]);
    case Routine: return call_routine(static_cast<bc::Routine>(instruction.operand), operands);
  }
  return declined;
}

}  // namespace lockstep::vm
