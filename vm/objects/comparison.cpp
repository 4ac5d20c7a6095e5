// Comparing and hashing plain values. The recursion here is bounded by `deepest_plain_value`.
#include "objects/objects.hpp"
#include "runtime/primitives/numbers.hpp"

namespace lockstep::vm {
namespace {

/// Where a comparison meets NaN. It has no bit in common with the three orders.
constexpr std::uint8_t no_order = 1;

std::uint8_t order_from(std::partial_ordering found) {
  return std::is_lt(found)   ? order_less
         : std::is_gt(found) ? order_greater
         : std::is_eq(found) ? order_equal
                             : no_order;
}

bool are_like_sequences(Word left, Word right) { return is_sequence(left) && value_kind(left) == value_kind(right); }

}  // namespace

bool Objects::are_identical(Word left, Word right) {
  if (left == right) return true;
  if (is_text(left) && is_text(right)) return view_of(left) == view_of(right);
  if (is_vector(left) && is_vector(right)) return element_count(left) + element_count(right) == 0;
  return is_double(left) && is_double(right) &&
         std::bit_cast<Word>(double_of(left)) == std::bit_cast<Word>(double_of(right));
}

/// An item is taken to equal itself, even if it is NaN.
Objects::Answer Objects::equal_items(Word left, Word right, int depth) {
  return left == right || (is_double(left) && are_identical(left, right)) ? Answer::Yes : equal(left, right, depth);
}

Objects::Answer Objects::equal(Word left, Word right, int depth) {
  if (is_text(left) && is_text(right)) {
    meter_.charge_bytes(std::min(text_size(left), text_size(right)));
    return answer(view_of(left) == view_of(right));
  }
  if (numbers::is_number(left) && numbers::is_number(right))
    return answer(std::is_eq(numbers::compare_numbers(left, right)));
  if (are_like_sequences(left, right)) {
    if (item_count(left) != item_count(right)) return Answer::No;
    if (depth == bc::deepest_plain_value) return Answer::Unknown;
    for (std::size_t i = 0; i < item_count(left); ++i) {
      meter_.charge();
      const Answer found = equal_items(items_of(left)[i], items_of(right)[i], depth + 1);
      if (found != Answer::Yes) return found;
    }
    return Answer::Yes;
  }
  const bool needs_library = needs_class_to_compare(left) || needs_class_to_compare(right) ||
                             (is_table(left) && is_table(right)) ||
                             (is_kind(left, ObjectKind::Method) && is_kind(right, ObjectKind::Method));
  return needs_library ? Answer::Unknown : answer(left == right);
}

std::uint8_t Objects::order(Word left, Word right, int depth) {
  if (const std::uint8_t found = depth == 0 ? shortcut::order(left, right) : 0; found != 0) return found;
  if (numbers::is_number(left) && numbers::is_number(right)) return order_from(numbers::compare_numbers(left, right));
  if (is_text(left) && is_text(right)) {
    meter_.charge_bytes(std::min(text_size(left), text_size(right)));
    return order_from(view_of(left) <=> view_of(right));
  }
  if (!are_like_sequences(left, right) || depth == bc::deepest_plain_value) return 0;
  for (std::size_t i = 0; i < std::min(item_count(left), item_count(right)); ++i) {
    meter_.charge();
    const Answer found = equal_items(items_of(left)[i], items_of(right)[i], depth + 1);
    if (found == Answer::Unknown) return 0;
    if (found == Answer::No) return order(items_of(left)[i], items_of(right)[i], depth + 1);
  }
  return order_from(item_count(left) <=> item_count(right));
}

Objects::Answer Objects::compare(bc::Operator op, Word left, Word right) {
  std::uint8_t found = op > bc::Operator::NotEqual ? order(left, right) : shortcut::equality(left, right);
  if (found == 0 && op <= bc::Operator::NotEqual) {
    const Answer is_equal = equal(left, right);
    found = is_equal == Answer::Unknown ? 0 : is_equal == Answer::Yes ? order_equal : order_less;
  }
  return found == 0 ? Answer::Unknown : answer((orders_of_relation(op) & found) != 0);
}

Word Objects::hash(Word value, int depth) {
  if (const Word found = depth == 0 ? shortcut::hash(value) : declined; found != declined) return found;
  switch (value_kind(value)) {
    using enum bc::ValueKind;
    case Void: return from_integer(hashing::of_void);
    case Boolean:
    case Integer: return from_integer(hashing::of_integer(numbers::whole(value)));
    case Double: return from_integer(hashing::of_double(double_of(value)));
    case Function:
    case Class: return identity(value);
    case Instance: return is_plain_instance(value) ? identity(value) : declined;
    case Text:
      if (field(value, TextHash) == 0) {  // The texts outside the heap, which threads share, have theirs already.
        meter_.charge_bytes(text_size(value));
        field(value, TextHash) = from_integer(hashing::of_text(view_of(value)));
      }
      return field(value, TextHash);
    case Tuple: {
      if (depth == bc::deepest_plain_value) return declined;
      std::int64_t combined = hashing::of_empty_tuple;
      for (const Word item : std::span(elements_of(value), element_count(value))) {
        meter_.charge();
        const Word next = hash(item, depth + 1);
        if (next == declined) return declined;
        combined = hashing::extended(combined, to_integer(next));
      }
      return from_integer(combined);
    }
    case FrozenSet: {
      std::int64_t combined = to_integer(field(value, TableCount));
      if (combined > bc::most_members_hashed) return declined;
      meter_.charge(to_size(field(value, TableEnd)));
      for (std::size_t at = 0; at < to_size(field(value, TableEnd)); ++at) {
        const Word* entry = entry_of(value, at);
        if (entry[EntryKey] != unbound_word) combined = hashing::with_member(combined, to_integer(entry[EntryHash]));
      }
      return from_integer(combined);
    }
    default: return declined;
  }
}

}  // namespace lockstep::vm
