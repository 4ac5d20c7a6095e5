// What instructions compute, and which bits of it are garbage. Garbage spreads no further than it can matter.
#pragma once

#include <utility>

#include "x86/word.hpp"

namespace lockstep::x86 {

struct Flags {
  // Their places in the processor's own register.
  static constexpr unsigned carry = 0x1;
  static constexpr unsigned parity = 0x4;
  static constexpr unsigned zero = 0x40;
  static constexpr unsigned sign = 0x80;
  static constexpr unsigned overflow = 0x800;
  static constexpr unsigned all = carry | parity | zero | sign | overflow;

  /// 1 or 0.
  Word test(Condition condition) const;

  unsigned bits = 0;
  unsigned garbage = all;
  Origin origin = {nowhere, Loss::UnwrittenRegister};
};

/// One instruction's arithmetic. Operands have been narrowed to its width, and so are results.
class Calculator {
 public:
  Calculator(Flags& flags, Width width, Place place) : flags_(flags), width_(width), place_(place) {}

  /// From `Add` to `Multiply`. One with a single operand ignores `source`.
  Word calculate(Operation operation, const Word& target, const Word& source);

  /// Low half and high half.
  std::pair<Word, Word> multiply(const Word& a, const Word& b, bool is_signed);
  /// Quotient and remainder. The divisor must hold no garbage.
  std::pair<Word, Word> divide(const Word& low, const Word& high, const Word& divisor, bool is_signed);

 private:
  Word add(const Word& a, const Word& b, const Word& carry, bool subtracts);
  Word step(const Word& a, bool subtracts);
  Word logic(Operation operation, const Word& a, const Word& b);
  Word shift(Operation operation, const Word& a, const Word& count_word);
  Word rotate(bool goes_left, const Word& a, unsigned count);

  bool top_bit(std::uint64_t value) const { return ((value >> (bits_in(width_) - 1)) & 1U) != 0; }
  void set_flag(unsigned flag, bool value, bool is_garbage);
  /// Zero, sign and parity.
  void describe(const Word& result);
  void leave_undefined(unsigned which, bool has_garbage_operand);

  Flags& flags_;
  Width width_;
  Place place_;
};

}  // namespace lockstep::x86
