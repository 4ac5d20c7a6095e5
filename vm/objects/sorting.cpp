// `sort_by`: a stable merge sort, for keys that are plain and all in one order.
#include <algorithm>
#include <bit>

#include "objects/objects.hpp"

namespace lockstep::vm {
namespace {

/// Most pairs of keys are told apart by their ranks, which lie together in memory as the keys do not.
struct Ranked {
  std::uint64_t rank;
  std::size_t place;
};

constexpr Word sign_bit = Word{1} << 63U;

/// Of tuples, the first item decides most comparisons.
Word leading_part(Word key, bool is_of_tuples) {
  return !is_of_tuples ? key : is_vector(key) && element_count(key) > 0 ? elements_of(key)[0] : unbound_word;
}

/// Values of that kind are in the order of their ranks, where those differ. Nothing for any other value.
std::optional<std::uint64_t> rank_as(bc::ValueKind kind, Word value) {
  if (value_kind(value) != kind) return std::nullopt;
  if (is_integer(value)) return value ^ sign_bit;
  if (is_double(value) && !std::isnan(double_of(value))) {
    const auto bits = std::bit_cast<Word>(double_of(value) + 0.0);  // The sum has no negative zero.
    return (bits & sign_bit) != 0 ? ~bits : bits ^ sign_bit;
  }
  if (!is_flat_text(value) || is_wide(value)) return std::nullopt;
  return flat_size(value) == 0 ? 0 : __builtin_bswap64(field(value, 1));
}

/// If some key has no rank, they all get the same. Gives whether keys of equal rank must be equal.
bool give_ranks(std::span<const Word> keys, std::span<Ranked> ranked, const Meter& meter) {
  const bool is_of_tuples = is_vector(keys[0]);
  const bc::ValueKind kind = value_kind(leading_part(keys[0], is_of_tuples));
  for (std::size_t i = 0; i < keys.size(); ++i) {
    meter.check_at(i);
    const std::optional<std::uint64_t> rank = rank_as(kind, leading_part(keys[i], is_of_tuples));
    if (!rank) {
      for (std::size_t each = 0; each < keys.size(); ++each) ranked[each] = {0, each};
      return false;
    }
    ranked[i] = {*rank, i};
  }
  return !is_of_tuples && kind != bc::ValueKind::Text;
}

/// The standard library's would make other comparisons on other hosts, and those cost fuel. `spare` has room for half.
template <typename Less>
void merge_sort(std::span<Ranked> items, Ranked* spare, const Meter& meter, const Less& is_less) {
  constexpr std::size_t most_inserted = 8;
  if (items.size() <= most_inserted) {
    for (std::size_t end = 1; end < items.size(); ++end) {
      const Ranked moved = items[end];
      std::size_t at = end;
      for (; at > 0 && is_less(moved, items[at - 1]); --at) items[at] = items[at - 1];
      items[at] = moved;
    }
    return;
  }
  const std::size_t half = items.size() / 2;
  merge_sort(items.first(half), spare, meter, is_less);
  merge_sort(items.subspan(half), spare, meter, is_less);
  constexpr std::size_t shortest_worth_a_check = 4096;
  if (items.size() >= shortest_worth_a_check) meter.check_interrupt();
  if (!is_less(items[half], items[half - 1])) return;
  const Ranked* left = spare;
  const Ranked* const left_end = std::copy_n(items.data(), half, spare);
  const Ranked* right = items.data() + half;
  Ranked* out = items.data();
  while (left != left_end && right != items.data() + items.size()) {
    meter.check_at(static_cast<std::size_t>(out - items.data()));
    const bool takes_right = is_less(*right, *left);
    *out++ = *(takes_right ? right : left);
    right += takes_right ? 1 : 0;
    left += takes_right ? 0 : 1;
  }
  std::copy(left, left_end, out);
}

}  // namespace

Word Objects::sort_by(const Word& items, const Word& keys) {
  const std::size_t count = item_count(expect(items, bc::ValueKind::List));
  if (item_count(expect(keys, bc::ValueKind::List)) != count) refuse("a key for each item", keys);
  const std::span<const Word> all(items_of(keys), count);
  if (count > 1 && is_instance(all[0])) return void_word;
  meter_.charge(count * static_cast<std::size_t>(std::bit_width(count)));

  const Pages room(sizeof(Ranked) * (count + count / 2));
  const std::span<Ranked> sorted(reinterpret_cast<Ranked*>(room.begin()), count);
  bool is_in_one_order = true;
  if (count == 0 || give_ranks(all, sorted, meter_)) {
    merge_sort(sorted, sorted.data() + count, meter_, [](Ranked left, Ranked right) { return left.rank < right.rank; });
  } else {
    merge_sort(sorted, sorted.data() + count, meter_, [&](Ranked left, Ranked right) {
      if (left.rank != right.rank || !is_in_one_order) return left.rank < right.rank;
      const std::uint8_t found = order(all[left.place], all[right.place]);
      is_in_one_order = (found & all_orders) != 0;
      return found == order_less;
    });
  }
  if (!is_in_one_order) return void_word;
  const Word result = new_sequence(true, count);
  const Word* from = items_of(items);
  std::ranges::transform(sorted, items_of(result), [&](Ranked each) { return from[each.place]; });
  return result;
}

}  // namespace lockstep::vm
