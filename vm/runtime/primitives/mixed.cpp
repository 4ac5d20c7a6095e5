#include "runtime/primitives/mixed.hpp"

#include <algorithm>
#include <cmath>
#include <compare>
#include <cstring>

#include "engine/traps.hpp"
#include "runtime/primitives/integers.hpp"
#include "runtime/primitives/numbers.hpp"
#include "support/failure.hpp"
#include "support/text.hpp"

namespace lockstep::vm {
namespace {

using bc::Opcode;
using namespace numbers;

bool is_array(Word word) { return has_tag(word, vector_tag); }
bool is_string(Word word) { return is_kind(word, ObjectKind::String); }

/// Rounded once. Converting the operands first would round twice.
double exact_quotient(std::int64_t left, std::int64_t right) {
  const auto size = [](std::int64_t value) { return static_cast<std::uint64_t>(std::abs(value)); };
  // Scaling gives the quotient more bits than a double keeps, and its last records any remainder.
  const int scale = 64 + std::countl_zero(size(left) | 1U);
  const Uint128 dividend = Uint128{size(left)} << scale;
  const Uint128 quotient = dividend / size(right) | (dividend % size(right) != 0 ? 1U : 0U);
  const double magnitude = std::ldexp(static_cast<double>(quotient), -scale);
  return (left < 0) != (right < 0) ? -magnitude : magnitude;
}

double floored_remainder(double left, double right) {
  const double rest = std::fmod(left, right);
  if (rest == 0) return std::copysign(0.0, right);
  return (rest < 0) != (right < 0) ? rest + right : rest;
}

[[noreturn]] void fail_nested_too_deeply() { fail(ErrorKind::Depth, "the values are nested too deeply to compare"); }

}  // namespace

bool MixedOperators::is_truthy(Word value) {
  if (is_number(value)) return real(value) != 0;
  return is_array(value) || is_string(value) ? length_of(value) != 0 : value != void_word;
}

/// A new string or array: `first` that many times, and then `second` if there is one.
Word MixedOperators::join(ObjectKind kind, const Word& first, std::uint64_t times, const Word* second) {
  const std::size_t unit = kind == ObjectKind::String ? 1 : 8;
  const std::size_t first_bytes = unit * length_of(first);
  const std::size_t second_bytes = second != nullptr ? unit * length_of(*second) : 0;
  const Uint128 total = Uint128{first_bytes} * times + second_bytes;
  if (total / unit > max_length) trap::too_long();
  if (total > limits_.max_heap) trap::heap_full(limits_.max_heap);
  const auto bytes = static_cast<std::size_t>(total);
  meter_.charge_bytes(bytes);
  const bool is_wide = kind == ObjectKind::String &&
                       ((times > 0 && has_wide_mark(first)) || (second != nullptr && has_wide_mark(*second)));
  const Word result = heap_.allocate(kind, bytes / unit, is_wide ? wide_mark : 0);
  auto* out = reinterpret_cast<char*>(fields_of(result));
  const std::size_t repeated = bytes - second_bytes;
  std::memcpy(out, fields_of(first), std::min(first_bytes, repeated));
  for (std::size_t done = first_bytes; done < repeated; done *= 2) {
    std::memcpy(out + done, out, std::min(done, repeated - done));
  }
  if (second != nullptr) std::memcpy(out + repeated, fields_of(*second), second_bytes);
  return result;
}

Result<Word> MixedOperators::binary(Opcode opcode, std::span<Word> operands) {
  const Word& left = operands[0];
  const Word& right = operands[1];
  if (is_number(left) && is_number(right)) {
    const bool divides = opcode == Opcode::MixedDivide || opcode == Opcode::MixedModulo;
    if (divides && real(right) == 0) return trap::division_by_zero(inspect_.brief(left));
    const bool are_whole = is_whole(left) && is_whole(right);
    const auto either = [&](IntegerOperation operation, double inexact) {
      return are_whole ? calculate(module(), opcode, operation, whole(left), whole(right)) : heap_.new_double(inexact);
    };
    switch (opcode) {
      case Opcode::MixedAdd: return either(IntegerOperation::Add, real(left) + real(right));
      case Opcode::MixedSubtract: return either(IntegerOperation::Subtract, real(left) - real(right));
      case Opcode::MixedMultiply: return either(IntegerOperation::Multiply, real(left) * real(right));
      case Opcode::MixedModulo:
        return either(IntegerOperation::Modulo, are_whole ? 0 : floored_remainder(real(left), real(right)));
      default:
        return heap_.new_double(are_whole ? exact_quotient(whole(left), whole(right)) : real(left) / real(right));
    }
  }
  const auto times = [](Word count) { return static_cast<std::uint64_t>(std::max<std::int64_t>(whole(count), 0)); };
  for (const ObjectKind kind : {ObjectKind::String, ObjectKind::Vector}) {
    if (opcode == Opcode::MixedAdd && is_kind(left, kind) && is_kind(right, kind)) {
      return join(kind, left, 1, &right);
    }
    if (opcode != Opcode::MixedMultiply) continue;
    if (is_kind(left, kind) && is_whole(right)) return join(kind, left, times(right), nullptr);
    if (is_whole(left) && is_kind(right, kind)) return join(kind, right, times(left), nullptr);
  }
  return trap::mismatched(opcode, inspect_.brief(left), inspect_.brief(right));
}

Result<Word> MixedOperators::unary(Opcode opcode, Word operand) {
  if (!is_number(operand)) return trap::expected("a number", inspect_.brief(operand));
  const bool negates = opcode == Opcode::MixedNegate;
  if (!is_whole(operand)) return heap_.new_double(negates ? -double_of(operand) : std::fabs(double_of(operand)));
  const bool flips = negates || whole(operand) < 0;
  return calculate(module(), opcode, flips ? IntegerOperation::Subtract : IntegerOperation::Add, 0, whole(operand));
}

Result<Word> MixedOperators::length(Word operand) {
  if (is_array(operand)) return from_integer(static_cast<std::int64_t>(length_of(operand)));
  if (!is_string(operand)) return trap::expected("an array or a string", inspect_.brief(operand));
  if (!has_wide_mark(operand)) return from_integer(static_cast<std::int64_t>(length_of(operand)));
  meter_.charge_bytes(length_of(operand));
  return from_integer(std::ranges::count_if(string_of(operand), [](char byte) { return (byte & 0xC0) != 0x80; }));
}

bool MixedOperators::equal(Word left, Word right) {
  struct Comparison {
    std::span<const Word> left_rest;
    const Word* right_next;
  };
  std::vector<Comparison> open;
  while (true) {
    left = unwrapped(left);
    right = unwrapped(right);
    if (is_number(left) && is_number(right)) {
      if (!std::is_eq(compare_numbers(left, right))) return false;
    } else if (is_string(left) && is_string(right)) {
      meter_.charge_bytes(length_of(left));
      if (string_of(left) != string_of(right)) return false;
    } else if (left != right) {
      if (!is_array(left) || !is_array(right) || length_of(left) != length_of(right)) return false;
      if (is_tuple(left) != is_tuple(right)) return false;
      if (open.size() > limits_.max_depth) fail_nested_too_deeply();
      open.push_back({{fields_of(left), length_of(left)}, fields_of(right)});
    }
    while (!open.empty() && open.back().left_rest.empty()) open.pop_back();
    if (open.empty()) return true;
    meter_.charge();
    Comparison& next = open.back();
    left = next.left_rest.front();
    next.left_rest = next.left_rest.subspan(1);
    right = *next.right_next++;
  }
}

Result<Word> MixedOperators::compare(Opcode opcode, Word left, Word right) {
  const auto verdict = [&](std::partial_ordering order) {
    const bool wants_less = opcode == Opcode::MixedLess || opcode == Opcode::MixedLessEqual;
    const bool allows_equal = opcode == Opcode::MixedLessEqual || opcode == Opcode::MixedGreaterEqual;
    return from_boolean(std::is_eq(order) ? allows_equal : wants_less ? std::is_lt(order) : std::is_gt(order));
  };
  // Arrays are ordered as their first elements that differ, or failing that as their lengths.
  for (std::uint64_t depth = 0; is_array(left) && is_array(right); ++depth) {
    if (depth > limits_.max_depth) fail_nested_too_deeply();
    const std::size_t shared = std::min(length_of(left), length_of(right));
    std::size_t i = 0;
    for (meter_.charge(); i < shared && equal(fields_of(left)[i], fields_of(right)[i]); ++i) {
      meter_.charge();
    }
    if (i == shared) return verdict(length_of(left) <=> length_of(right));
    left = fields_of(left)[i];
    right = fields_of(right)[i];
  }
  if (is_number(left) && is_number(right)) return verdict(compare_numbers(left, right));
  if (!is_string(left) || !is_string(right))
    return trap::mismatched(opcode, inspect_.brief(left), inspect_.brief(right));
  meter_.charge_bytes(length_of(left));
  return verdict(string_of(left) <=> string_of(right));  // UTF-8's byte order is its code points' order.
}

Result<Word> MixedOperators::apply(Opcode opcode, std::span<Word> operands) {
  switch (static_cast<bc::MixedOpcode>(opcode)) {
    case bc::MixedOpcode::Truthy: return from_boolean(is_truthy(operands[0]));
    case bc::MixedOpcode::MixedAdd:
    case bc::MixedOpcode::MixedSubtract:
    case bc::MixedOpcode::MixedMultiply:
    case bc::MixedOpcode::MixedDivide:
    case bc::MixedOpcode::MixedModulo: return binary(opcode, operands);
    case bc::MixedOpcode::MixedNegate:
    case bc::MixedOpcode::MixedAbs: return unary(opcode, operands.back());
    case bc::MixedOpcode::MixedLength: return length(operands[0]);
    case bc::MixedOpcode::MixedEqual: return from_boolean(equal(operands[0], operands[1]));
    case bc::MixedOpcode::MixedLess:
    case bc::MixedOpcode::MixedLessEqual:
    case bc::MixedOpcode::MixedGreater:
    case bc::MixedOpcode::MixedGreaterEqual: return compare(opcode, operands[0], operands[1]);
  }
  return void_word;
}

}  // namespace lockstep::vm
