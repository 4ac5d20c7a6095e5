// Comparing and hashing plain values. The recursion here is bounded by `deepest_plain_value`.
#include "objects/objects.hpp"
#include "runtime/primitives/numbers.hpp"

namespace lockstep::vm {
namespace {

bool satisfies(std::partial_ordering order, bc::Operator op) {
  switch (op) {
    case bc::Operator::Less: return std::is_lt(order);
    case bc::Operator::LessEqual: return std::is_lteq(order);
    case bc::Operator::Greater: return std::is_gt(order);
    default: return std::is_gteq(order);
  }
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
  const bool needs_library = is_instance(left) || is_instance(right) || (is_table(left) && is_table(right)) ||
                             (is_kind(left, ObjectKind::Method) && is_kind(right, ObjectKind::Method));
  return needs_library ? Answer::Unknown : answer(left == right);
}

Objects::Answer Objects::compare(bc::Operator op, Word left, Word right, int depth) {
  if (op == bc::Operator::Equal || op == bc::Operator::NotEqual) {
    const Answer found = equal(left, right);
    return found == Answer::Unknown ? found : answer((found == Answer::Yes) == (op == bc::Operator::Equal));
  }
  if (numbers::is_number(left) && numbers::is_number(right))
    return answer(satisfies(numbers::compare_numbers(left, right), op));
  if (is_text(left) && is_text(right)) {
    meter_.charge_bytes(std::min(text_size(left), text_size(right)));
    return answer(satisfies(view_of(left) <=> view_of(right), op));
  }
  if (!are_like_sequences(left, right) || depth == bc::deepest_plain_value) return Answer::Unknown;
  for (std::size_t i = 0; i < std::min(item_count(left), item_count(right)); ++i) {
    meter_.charge();
    const Answer found = equal_items(items_of(left)[i], items_of(right)[i], depth + 1);
    if (found == Answer::Unknown) return found;
    if (found == Answer::No) return compare(op, items_of(left)[i], items_of(right)[i], depth + 1);
  }
  return answer(satisfies(item_count(left) <=> item_count(right), op));
}

Word Objects::hash(Word value, int depth) {
  switch (value_kind(value)) {
    using enum bc::ValueKind;
    case Void: return from_integer(hashing::of_void);
    case Boolean:
    case Integer: return from_integer(hashing::of_integer(numbers::whole(value)));
    case Double: return from_integer(hashing::of_double(double_of(value)));
    case Function:
    case Class: return identity(value);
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
    default: return declined;
  }
}

}  // namespace lockstep::vm
