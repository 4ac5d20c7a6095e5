// TLL's operators, which are Python's.
#include <algorithm>
#include <cmath>

#include "engine/traps.hpp"
#include "oracle/primitives/integers.hpp"
#include "oracle/primitives/numbers.hpp"

namespace lockstep::oracle {
namespace {

using Kind = Datum::Kind;
using ast::Primitive;

bool is_sequence(const Datum& value) { return value.is(Kind::String) || value.is(Kind::Vector); }

/// Long division in binary, to 62 bits. A remainder sets the last of them, so the conversion rounds rightly.
double divide_integers(std::int64_t left, std::int64_t right) {
  const std::int64_t divisor = std::abs(right);
  std::int64_t digits = std::abs(left) / divisor;
  std::int64_t rest = std::abs(left) % divisor;
  int exponent = 0;
  for (; rest != 0 && digits < std::int64_t{1} << 61; --exponent) {
    digits = 2 * digits + 2 * rest / divisor;
    rest = 2 * rest % divisor;
  }
  const double size = std::ldexp(static_cast<double>(digits | (rest != 0 ? 1 : 0)), exponent);
  return (left < 0) == (right < 0) ? size : -size;
}

Primitive integer_twin(Primitive mixed) {
  if (mixed == Primitive::MixedAdd) return Primitive::Add;
  if (mixed == Primitive::MixedSubtract) return Primitive::Subtract;
  return mixed == Primitive::MixedMultiply ? Primitive::Multiply : Primitive::Modulo;
}

double calculate_doubles(Primitive primitive, double left, double right) {
  switch (primitive) {
    case Primitive::MixedAdd: return left + right;
    case Primitive::MixedSubtract: return left - right;
    case Primitive::MixedMultiply: return left * right;
    case Primitive::MixedDivide: return left / right;
    default: {
      const double rest = std::fmod(left, right);
      return std::copysign(rest != 0 && std::signbit(rest) != std::signbit(right) ? rest + right : rest, right);
    }
  }
}

template <typename T>
bool are_ordered(Primitive primitive, const T& left, const T& right) {
  switch (primitive) {
    case Primitive::MixedLess: return left < right;
    case Primitive::MixedLessEqual: return left <= right;
    case Primitive::MixedGreater: return left > right;
    default: return left >= right;
  }
}

void check_nesting(std::size_t depth, const Limits& limits) {
  if (depth > limits.max_depth) fail(ErrorKind::Depth, "the values are nested too deeply to compare");
}

}  // namespace

bool Primitives::is_truthy(const Datum& value) {
  if (is_number(value)) return nearest(value) != 0;
  return is_sequence(value) ? value.object().size > 0 : !value.is(Kind::Void);
}

Datum Primitives::concatenate(const Datum& first, std::int64_t times, const Datum* second) {
  const Int128 repeated = Int128{std::max<std::int64_t>(times, 0)} * first.object().size;
  const Int128 size = std::min<Int128>(repeated + (second != nullptr ? second->object().size : 0), INT64_MAX);
  Datum result = store_.make(first.kind(), static_cast<std::uint64_t>(size));
  meter_.charge_bytes(std::uint64_t{result.object().size} * (first.is(Kind::String) ? 1 : 8));
  for (std::size_t done = 0; done < result.object().size;) {
    const Datum& piece = done < repeated ? first : *second;
    if (first.is(Kind::String)) std::ranges::copy(piece.text(), result.object().bytes() + done);
    if (first.is(Kind::Vector)) std::ranges::copy(piece.items(), result.items().subspan(done).begin());
    done += piece.object().size;
  }
  return result;
}

Datum Primitives::mixed_arithmetic(Primitive primitive, const Datum& left, const Datum& right) {
  if (is_number(left) && is_number(right)) {
    const bool divides = primitive == Primitive::MixedDivide || primitive == Primitive::MixedModulo;
    if (divides && nearest(right) == 0) fail(trap::division_by_zero(describe(left)));
    if (!is_whole(left) || !is_whole(right)) {
      return Datum::of_double(calculate_doubles(primitive, nearest(left), nearest(right)));
    }
    if (primitive == Primitive::MixedDivide) return Datum::of_double(divide_integers(left.integer(), right.integer()));
    return calculate(integer_twin(primitive), primitive, left.integer(), right.integer());
  }
  if (primitive == Primitive::MixedAdd && is_sequence(left) && left.kind() == right.kind()) {
    return concatenate(left, 1, &right);
  }
  if (primitive == Primitive::MixedMultiply && is_sequence(left) && is_whole(right)) {
    return concatenate(left, right.integer(), nullptr);
  }
  if (primitive == Primitive::MixedMultiply && is_whole(left) && is_sequence(right)) {
    return concatenate(right, left.integer(), nullptr);
  }
  fail(trap::mismatched(info(primitive).opcode, describe(left), describe(right)));
}

Datum Primitives::mixed_sign(Primitive primitive, const Datum& operand) const {
  if (!is_number(operand)) fail(trap::expected("a number", describe(operand)));
  const bool negates = primitive == Primitive::MixedNegate;
  if (operand.is(Kind::Double)) return Datum::of_double(negates ? -operand.real() : std::fabs(operand.real()));
  return fit(primitive, negates ? -operand.integer() : std::abs(operand.integer()), 0, operand.integer());
}

Datum Primitives::mixed_length(const Datum& operand) {
  if (!is_sequence(operand)) fail(trap::expected("an array or a string", describe(operand)));
  if (operand.is(Kind::String)) meter_.charge_bytes(operand.text().size());
  const std::size_t length = operand.is(Kind::String) ? count_characters(operand.text()) : operand.items().size();
  return Datum::of_integer(static_cast<std::int64_t>(length));
}

bool Primitives::mixed_equal(const Datum& left, const Datum& right) {
  if (is_whole(left) && is_whole(right)) return left.integer() == right.integer();
  // What is still to be compared of each pair of arrays that has been entered.
  std::vector<std::pair<std::span<const Datum>, std::span<const Datum>>> waiting;
  const auto may_be_equal = [&](const Datum& first, const Datum& second) {
    const Datum& a = first.unwrapped();
    const Datum& b = second.unwrapped();
    if (a.is_tuple() != b.is_tuple()) return false;
    if (is_number(a) && is_number(b)) return exactly(a) == exactly(b);
    if (a.is_identical_to(b)) return true;
    if (!is_sequence(a) || a.kind() != b.kind() || a.object().size != b.object().size) return false;
    if (a.is(Kind::String)) {
      meter_.charge_bytes(a.text().size());
      return a.text() == b.text();
    }
    check_nesting(waiting.size(), environment_.limits);
    waiting.emplace_back(a.items(), b.items());
    return true;
  };
  if (!may_be_equal(left, right)) return false;
  while (!waiting.empty()) {
    const auto [a, b] = waiting.back();
    waiting.pop_back();
    if (a.empty()) continue;
    meter_.charge();
    waiting.emplace_back(a.subspan(1), b.subspan(1));
    if (!may_be_equal(a[0], b[0])) return false;
  }
  return true;
}

bool Primitives::mixed_ordered(Primitive primitive, const Datum* left, const Datum* right) {
  for (std::size_t depth = 0; left->is(Kind::Vector) && right->is(Kind::Vector); ++depth) {
    check_nesting(depth, environment_.limits);
    const std::span<Datum> a = left->items();
    const std::span<Datum> b = right->items();
    const auto [in_a, in_b] = std::ranges::mismatch(a, b, [&](const Datum& x, const Datum& y) {
      meter_.charge();
      return mixed_equal(x, y);
    });
    if (in_a == a.end() || in_b == b.end()) return are_ordered(primitive, a.size(), b.size());
    left = &*in_a;
    right = &*in_b;
  }
  if (is_number(*left) && is_number(*right)) return are_ordered(primitive, exactly(*left), exactly(*right));
  if (!left->is(Kind::String) || !right->is(Kind::String)) {
    fail(trap::mismatched(info(primitive).opcode, describe(*left), describe(*right)));
  }
  meter_.charge_bytes(left->text().size());
  return are_ordered(primitive, left->text(), right->text());
}

Datum Primitives::on_mixed(Primitive primitive, std::span<const Datum> operands) {
  switch (static_cast<ast::MixedPrimitive>(primitive)) {
    case ast::MixedPrimitive::Truthy: return Datum::of_boolean(is_truthy(operands[0]));
    case ast::MixedPrimitive::MixedAdd:
    case ast::MixedPrimitive::MixedSubtract:
    case ast::MixedPrimitive::MixedMultiply:
    case ast::MixedPrimitive::MixedDivide:
    case ast::MixedPrimitive::MixedModulo: return mixed_arithmetic(primitive, operands[0], operands[1]);
    case ast::MixedPrimitive::MixedNegate:
    case ast::MixedPrimitive::MixedAbs: return mixed_sign(primitive, operands[0]);
    case ast::MixedPrimitive::MixedLength: return mixed_length(operands[0]);
    case ast::MixedPrimitive::MixedEqual:
      is_unportable_ = is_unportable_ || operands[0].is_object() || operands[0].kind() != operands[1].kind();
      return Datum::of_boolean(mixed_equal(operands[0], operands[1]));
    case ast::MixedPrimitive::MixedLess:
    case ast::MixedPrimitive::MixedLessEqual:
    case ast::MixedPrimitive::MixedGreater:
    case ast::MixedPrimitive::MixedGreaterEqual:
      return Datum::of_boolean(mixed_ordered(primitive, operands.data(), &operands[1]));
  }
  return {};
}

}  // namespace lockstep::oracle
