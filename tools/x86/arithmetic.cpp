#include "x86/arithmetic.hpp"

#include <bit>

#include "support/fixnum.hpp"
#include "support/text.hpp"
#include "x86/fault.hpp"

namespace lockstep::x86 {
namespace {

__extension__ using Unsigned128 = unsigned __int128;

/// A carry takes garbage to every higher bit.
std::uint64_t spread_up(std::uint64_t garbage) { return garbage | -garbage; }

std::uint64_t known_ones(const Word& word) { return word.bits & ~word.garbage; }
std::uint64_t known_zeros(const Word& word) { return ~word.bits & ~word.garbage; }

Int128 widened(const Word& word, Width width, bool is_signed) {
  return is_signed ? Int128{static_cast<std::int64_t>(word.sign_extended(width).bits)} : Int128{word.bits};
}

}  // namespace

Word Flags::test(Condition condition) const {
  // Each pair of conditions asks whether any of some flags is set; the last two pairs also whether it was less.
  constexpr std::array<unsigned, 8> asked{overflow, carry, zero, carry | zero, sign, parity, 0, zero};
  const auto number = static_cast<unsigned>(condition);
  const unsigned any = asked[number / 2];
  const unsigned less = condition >= Condition::L ? sign | overflow : 0;
  const bool holds = (bits & any) != 0 || std::has_single_bit(bits & less);
  const bool is_settled = (bits & ~garbage & any) != 0;
  return {holds != (number % 2 == 1) ? 1U : 0U, !is_settled && (garbage & (any | less)) != 0 ? 1U : 0U, origin};
}

void Calculator::set_flag(unsigned flag, bool value, bool is_garbage) {
  flags_.bits = (flags_.bits & ~flag) | (value ? flag : 0);
  flags_.garbage = (flags_.garbage & ~flag) | (is_garbage ? flag : 0);
}

void Calculator::describe(const Word& result) {
  set_flag(Flags::zero, result.bits == 0, result.garbage != 0 && known_ones(result) == 0);
  set_flag(Flags::sign, top_bit(result.bits), top_bit(result.garbage));
  set_flag(Flags::parity, std::popcount(result.bits & 0xFFU) % 2 == 0, (result.garbage & 0xFFU) != 0);
  if (result.garbage != 0) flags_.origin = result.origin;
}

void Calculator::leave_undefined(unsigned which, bool has_garbage_operand) {
  flags_.garbage |= which;
  if (!has_garbage_operand) flags_.origin = {place_, Loss::UndefinedFlag};
}

Word Calculator::add(const Word& a, const Word& b, const Word& carry, bool subtracts) {
  const std::uint64_t bits = subtracts ? a.bits - b.bits - carry.bits : a.bits + b.bits + carry.bits;
  const std::uint64_t garbage = spread_up(a.garbage | b.garbage | carry.garbage);
  const Word result = Word{bits, garbage, carry.garbage != 0 ? carry.origin : joint_origin(a, b)}.narrowed(width_);
  describe(result);

  // Subtracting is adding the complement, with the carries inverted.
  const std::uint64_t addend = subtracts ? ~b.bits : b.bits;
  const bool carries = top_bit((a.bits & addend) | ((a.bits | addend) & ~bits));
  set_flag(Flags::carry, carries != subtracts, garbage != 0);
  set_flag(Flags::overflow, top_bit((a.bits ^ bits) & (addend ^ bits)), garbage != 0);
  const bool surely_differ = ((a.bits ^ b.bits) & ~a.garbage & ~b.garbage) != 0;
  if (subtracts && surely_differ && (carry.bits | carry.garbage) == 0) set_flag(Flags::zero, false, false);
  return result;
}

Word Calculator::step(const Word& a, bool subtracts) {
  const Word carry = flags_.test(Condition::B);
  const Word result = add(a, {1}, {}, subtracts);
  set_flag(Flags::carry, carry.bits != 0, carry.garbage != 0);
  return result;
}

Word Calculator::logic(Operation operation, const Word& a, const Word& b) {
  Word result{a.bits ^ b.bits, a.garbage | b.garbage, joint_origin(a, b)};
  if (operation == Operation::Or) {
    result.bits = a.bits | b.bits;
    result.garbage &= ~known_ones(a) & ~known_ones(b);
  } else if (operation != Operation::Xor) {
    result.bits = a.bits & b.bits;
    result.garbage &= ~known_zeros(a) & ~known_zeros(b);
  }
  describe(result);
  set_flag(Flags::carry | Flags::overflow, false, false);
  return result;
}

Word Calculator::rotate(bool goes_left, const Word& a, unsigned count) {
  const unsigned size = bits_in(width_);
  const unsigned left = goes_left ? count % size : (size - count % size) % size;
  const auto turn = [&](std::uint64_t value) { return left == 0 ? value : (value << left) | (value >> (size - left)); };
  const Word result = Word{turn(a.bits), turn(a.garbage), a.origin}.narrowed(width_);
  const bool carry = goes_left ? (result.bits & 1U) != 0 : top_bit(result.bits);
  set_flag(Flags::carry, carry, a.garbage != 0);
  set_flag(Flags::overflow, top_bit(result.bits) != top_bit(a.bits), a.garbage != 0);
  return result;
}

Word Calculator::shift(Operation operation, const Word& a, const Word& count_word) {
  const unsigned counted_bits = width_ == Width::Quad ? 63 : 31;
  const unsigned count = static_cast<unsigned>(count_word.bits) & counted_bits;
  const bool is_unknown = (count_word.garbage & counted_bits) != 0;
  Word result = a;
  if (count != 0 && (operation == Operation::RotateLeft || operation == Operation::RotateRight)) {
    result = rotate(operation == Operation::RotateLeft, a, count);
  } else if (count != 0) {
    const bool is_signed = operation == Operation::ShiftRightSigned;
    const auto by = [&](unsigned amount) {
      const auto move = [&](std::uint64_t value) {
        if (operation == Operation::ShiftLeft) return value << amount;
        return static_cast<std::uint64_t>(widened({value}, width_, is_signed) >> amount);
      };
      return Word{move(a.bits), move(a.garbage), a.origin}.narrowed(width_);
    };
    const auto last_out = [&](std::uint64_t value) {
      return operation == Operation::ShiftLeft ? top_bit(value) : (value & 1U) != 0;
    };
    result = by(count);
    describe(result);
    set_flag(Flags::carry, last_out(by(count - 1).bits), last_out(by(count - 1).garbage));
    set_flag(Flags::overflow, top_bit(result.bits) != top_bit(a.bits), a.garbage != 0);
    if (count >= bits_in(width_) && !is_signed) leave_undefined(Flags::carry, a.garbage != 0);
  }
  if (count != 0 && a.garbage != 0) flags_.origin = a.origin;
  if (count > 1) leave_undefined(Flags::overflow, a.garbage != 0);
  if (!is_unknown) return result;
  flags_ = {flags_.bits, Flags::all, count_word.origin};
  return {result.bits, mask_of(width_), count_word.origin};
}

std::pair<Word, Word> Calculator::multiply(const Word& a, const Word& b, bool is_signed) {
  const Unsigned128 product =
      static_cast<Unsigned128>(widened(a, width_, is_signed)) * static_cast<Unsigned128>(widened(b, width_, is_signed));
  const bool is_zero = (a.bits | a.garbage) == 0 || (b.bits | b.garbage) == 0;
  const std::uint64_t garbage = is_zero ? 0 : spread_up(a.garbage | b.garbage);
  const Word low = Word{static_cast<std::uint64_t>(product), garbage, joint_origin(a, b)}.narrowed(width_);
  const Word high =
      Word{static_cast<std::uint64_t>(product >> bits_in(width_)), garbage != 0 ? ~std::uint64_t{0} : 0, low.origin};
  describe(low);
  set_flag(Flags::carry | Flags::overflow, static_cast<Unsigned128>(widened(low, width_, is_signed)) != product,
           garbage != 0);
  leave_undefined(Flags::zero | Flags::sign | Flags::parity, garbage != 0);
  return {low, high.narrowed(width_)};
}

std::pair<Word, Word> Calculator::divide(const Word& low, const Word& high, const Word& divisor, bool is_signed) {
  if (divisor.bits == 0) stop(Rule::DivisionByZero, ErrorKind::DivisionByZero, "this divides by zero");
  const bool is_negative = is_signed && top_bit(high.bits);
  const bool flips = is_negative != (is_signed && top_bit(divisor.bits));
  const Unsigned128 dividend = static_cast<Unsigned128>(widened(high, width_, is_signed)) << bits_in(width_) | low.bits;
  const Unsigned128 size = is_negative ? -dividend : dividend;
  const Int128 signed_divisor = widened(divisor, width_, is_signed);
  const auto by = static_cast<Unsigned128>(signed_divisor < 0 ? -signed_divisor : signed_divisor);

  const std::uint64_t garbage = (low.garbage | high.garbage) != 0 ? mask_of(width_) : 0;
  const std::uint64_t largest = is_signed ? mask_of(width_) / 2 + (flips ? 1 : 0) : mask_of(width_);
  if (size / by > largest && garbage == 0) {
    std::vector<Note> notes;
    if (is_signed && high.bits != (top_bit(low.bits) ? mask_of(width_) : 0)) {
      notes.push_back({"the dividend's upper half is in %rdx, which `cqto` sets from %rax"});
    }
    stop(Rule::QuotientSize, ErrorKind::Overflow, concat("the quotient does not fit in ", bits_in(width_), " bits"),
         notes);
  }
  leave_undefined(Flags::all, false);
  const auto word = [&](Unsigned128 magnitude, bool negates) {
    const auto bits = static_cast<std::uint64_t>(magnitude);
    return Word{negates ? -bits : bits, garbage, joint_origin(low, high)}.narrowed(width_);
  };
  return {word(size / by, flips), word(size % by, is_negative)};
}

Word Calculator::calculate(Operation operation, const Word& target, const Word& source) {
  using enum Operation;
  switch (operation) {
    case Add: return add(target, source, {}, false);
    case AddWithCarry: return add(target, source, flags_.test(Condition::B), false);
    case Subtract:
    case Compare: return add(target, source, {}, true);
    case SubtractWithBorrow: return add(target, source, flags_.test(Condition::B), true);
    case And:
    case Or:
    case Xor:
    case Test: return logic(operation, target, source);
    case Negate: return add({}, target, {}, true);
    case Not: return Word{~target.bits, target.garbage, target.origin}.narrowed(width_);
    case Increment: return step(target, false);
    case Decrement: return step(target, true);
    case Multiply: return multiply(target, source, true).first;
    default: return shift(operation, target, source);
  }
}

}  // namespace lockstep::x86
