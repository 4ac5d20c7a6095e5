// Arithmetic on fixnums.
#include <bit>

#include "lower/lowering.hpp"

namespace lockstep::vm::native {
namespace {

constexpr Operand one = immediate(1);
constexpr Operand zero = immediate(0);

void give(const Lowering& lowering, Reg result, Range range = {}) {
  lowering.values.define(lowering.operands.a, result, kind::integer);
  lowering.values.narrow(lowering.operands.a, range);
}

/// A fixnum, or the plain integer that one is multiplied by.
struct Term {
  Operand operand;
  Range range;
};

Term constant_term(Word bits) { return {immediate(bits), Range::only(bits)}; }

Term term_in(const Lowering& lowering, std::uint32_t slot) {
  const Operand operand = lowering.integer_operand(slot);
  return {operand, lowering.values.range(slot)};
}

void calculate(const Lowering& lowering, Action action, Reg result, const Term& a, const Term& b) {
  const std::optional<Range> range = range_of(action, a.range, b.range);
  if (range) {
    lowering.unit.note(Form::Unchecked);
    const Action plain = action == Action::AddChecked        ? Action::Add
                         : action == Action::SubtractChecked ? Action::Subtract
                                                             : Action::Multiply;
    lowering.code.add(plain, result, a.operand, b.operand);
  } else {
    write_checked(lowering, action, result, a.operand, b.operand);
  }
  give(lowering, result, range.value_or(range_unless_overflowed(action, a.range, b.range)));
}

void checked(const Lowering& lowering, Action action, const Term& a, const Term& b) {
  calculate(lowering, action, lowering.values.result(), a, b);
}

/// Of a slot's register and another slot, with the tag taken off the second.
void product(const Lowering& lowering, Action action) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const bool is_swapped = values.constant(operands.b).has_value();
  const std::uint32_t first = is_swapped ? operands.c : operands.b;
  const Reg left = lowering.integer(first);
  auto [right, range] = term_in(lowering, is_swapped ? operands.b : operands.c);
  const Reg result = values.result();
  if (right.is_immediate()) {
    right.value >>= 1;
  } else {
    code.add(Action::ShiftRightSigned, Reg::Scratch, right, one);
    right = Reg::Scratch;
  }
  if (action == Action::MultiplyChecked) {
    return calculate(lowering, action, result, {left, values.range(first)}, {right, {range.low >> 1, range.high >> 1}});
  }
  code.add(action, result, left, right);
  give(lowering, result);
}

/// In place, as the program's arithmetic says.
void wrap(const Lowering& lowering, Reg result, Reg from) {
  const Wrapping& wrapping = lowering.unit.program.wrapping;
  const auto spare_bits = static_cast<Word>(std::countl_zero(wrapping.mask));
  if (wrapping.lowest == 0) {
    lowering.code.add(Action::And, result, from, immediate(wrapping.mask));
  } else if (spare_bits > 0) {
    lowering.code.add(Action::ShiftLeft, result, from, immediate(spare_bits));
    lowering.code.add(Action::ShiftRightSigned, result, result, immediate(spare_bits));
  } else {
    lowering.code.move(result, from);
  }
}

void wrapped(const Lowering& lowering, Action action, Reg a, const Operand& b) {
  const Reg result = lowering.values.result();
  lowering.code.add(action, result, a, b);
  wrap(lowering, result, result);
  give(lowering, result);
}

/// Into `result`, which is neither operand. The divisor is not 0, and as a fixnum it is never -1.
void signed_division(const Lowering& lowering, Reg result, Reg a, Reg b, bool wants_quotient, bool is_floored) {
  Assembly& code = lowering.code;
  const Label is_rounded = code.new_label();
  code.add(wants_quotient ? Action::Divide : Action::Remainder, result, a, b);
  if (is_floored) {
    code.add(Action::Xor, Reg::Scratch, a, b);
    code.branch({Reg::Scratch, Relation::AtLeast, zero}, is_rounded);
    if (wants_quotient) code.add(Action::Multiply, Reg::Scratch, result, b);
    code.branch(wants_quotient ? Condition{Reg::Scratch, Relation::Equal, a} : Condition{result, Relation::Equal, zero},
                is_rounded);
    code.add(Action::Add, result, result, wants_quotient ? immediate(~Word{0}) : b);
  }
  code.place(is_rounded);
}

void divide(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const bool wants_quotient = step.op == Op::Div;
  const Reg a = lowering.integer(operands.b);
  const Reg b = lowering.integer(operands.c);
  const Reg result = values.temporary(Bank::Words, operands.a);
  const Label done = code.new_label();
  values.exit_if({b, Relation::Equal, zero});
  code.add(Action::Or, Reg::Scratch, a, b);
  code.add(Action::ShiftRight, Reg::Scratch, Reg::Scratch, immediate(32));
  code.rarely({Reg::Scratch, Relation::Unequal, zero}, done, [&] {
    lowering.unit.note(Form::WideDivision);
    signed_division(lowering, result, a, b, wants_quotient, (lowering.operands.bits & floored) != 0);
  });
  code.add(wants_quotient ? Action::DivideHalves : Action::RemainderHalves, result, a, b);
  code.place(done);
  if (wants_quotient) write_checked(lowering, Action::AddChecked, result, result, result);
  give(lowering, result);
}

/// Scratch = the plain quotient of a fixnum that is not negative. The linker has worked out the reciprocal.
void by_reciprocal(const Lowering& lowering, Reg dividend) {
  lowering.code.add(Action::MultiplyHigh, Reg::Scratch, dividend, immediate(lowering.operands.k));
  const Word shift = lowering.operands.bits % floored;
  if (shift > 0) lowering.code.add(Action::ShiftRight, Reg::Scratch, Reg::Scratch, immediate(shift));
}

/// Under `--arith mod`, a sum is often reduced already.
bool follows_modular_sum(const Lowering& lowering) {
  const Step* step = &lowering.step;
  const Arithmetic& arithmetic = lowering.unit.program.module.arithmetic;
  const auto is_sum = [](Op op) { return op == Op::Add || op == Op::AddK || op == Op::Sub || op == Op::KSub; };
  return arithmetic.mode == Arithmetic::Mode::Modular && step->op == Op::RemK && !step->is_hoisted &&
         step != lowering.unit.region.steps.data() && is_sum(step[-1].op);
}

void divide_by_constant(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const bool is_floored = (operands.bits & floored) != 0;
  const Word divisor = from_integer(operands.c);
  const Reg a = lowering.integer(operands.b);
  const Reg result = values.result();
  const Label done = code.new_label();
  const auto from_quotient = [&] {
    if (lowering.step.op == Op::DivK) return lowering.code.add(Action::Add, result, Reg::Scratch, Reg::Scratch);
    lowering.code.add(Action::Multiply, Reg::Scratch, Reg::Scratch, immediate(divisor));
    lowering.code.add(Action::Subtract, result, a, Reg::Scratch);
  };
  if (follows_modular_sum(lowering)) {
    code.rarely({a, Relation::Below, immediate(divisor)}, done, [&] { lowering.code.move(result, a); });
  }
  const bool may_be_negative = values.range(operands.b).low < 0;
  if (may_be_negative && (!is_floored || !std::has_single_bit(divisor))) {
    // Truncated, n / d is -(-n / d). Floored, it is -1 - (-1 - n) / d.
    code.rarely({a, Relation::Less, zero}, done, [&] {
      lowering.unit.note(Form::NegativeDividend);
      lowering.code.add(Action::Subtract, Reg::Scratch, immediate(from_integer(is_floored ? -1 : 0)), a);
      by_reciprocal(lowering, Reg::Scratch);
      lowering.code.add(Action::Subtract, Reg::Scratch, immediate(is_floored ? ~Word{0} : 0), Reg::Scratch);
      from_quotient();
    });
  }
  const bool is_power_of_two = std::has_single_bit(divisor);
  if (is_power_of_two) unit.note(Form::PowerOfTwo);
  if (!is_power_of_two) {
    by_reciprocal(lowering, a);
    from_quotient();
  } else if (step.op == Op::RemK) {
    code.add(Action::And, result, a, immediate(divisor - 1));
  } else {
    code.add(Action::ShiftRightSigned, result, a, immediate(static_cast<Word>(std::countr_zero(divisor))));
    code.add(Action::Add, result, result, result);
  }
  code.place(done);
  const std::int64_t largest = step.op == Op::RemK ? to_signed(divisor) - 2 : Range::greatest;
  const bool is_signed = may_be_negative && (step.op == Op::DivK || !is_floored);
  give(lowering, result, {!is_signed ? 0 : step.op == Op::RemK ? -largest : Range::least, largest});
}

void reduce(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg a = lowering.integer(operands.b);
  const Reg modulus = operands.k == 0 ? Reg::None : values.temporary();
  const Reg result = operands.k == 0 ? values.result() : values.temporary(Bank::Words, operands.a);
  if (operands.k == 0) {
    wrap(lowering, result, a);
  } else {
    const Label done = code.new_label();
    code.move(modulus, immediate(operands.k));
    code.move(result, a);
    code.branch({a, Relation::Below, modulus}, done);
    signed_division(lowering, result, a, modulus, false, true);
    code.place(done);
  }
  give(lowering, result);
}

void magnitude(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg a = lowering.integer(operands.b);
  const Reg result = values.temporary(Bank::Words, operands.a);
  code.add(Action::ShiftRightSigned, Reg::Scratch, a, immediate(63));
  code.add(Action::Xor, result, a, Reg::Scratch);
  write_checked(lowering, Action::SubtractChecked, result, result, Reg::Scratch);
  give(lowering, result);
}

void sum(const Lowering& lowering, Action action) {
  const Term a = term_in(lowering, lowering.operands.b);
  const Term b = term_in(lowering, lowering.operands.c);
  a.operand.is_immediate() && action == Action::AddChecked ? checked(lowering, action, b, a)
                                                           : checked(lowering, action, a, b);
}

}  // namespace

void write_checked(const Lowering& lowering, Action action, Reg d, const Operand& a, const Operand& b) {
  // If this overflows, the exit may need what is in d.
  const bool is_undone = action != Action::MultiplyChecked && (a == d || b == d);
  const Reg work = is_undone || lowering.values.is_free(d) ? d : Reg::Scratch;
  lowering.code.add(action, work, a, b, lowering.values.exit(Reason::Missed));
  lowering.code.move(d, work);
}

bool lower_integers(const Lowering& lowering) {
  const Instruction& operands = lowering.operands;
  const Op op = lowering.step.op;
  if (info(op).family == Family::Mixed) {
    const bool has_real_constant = (op == Op::MixedAddK || op == Op::MixedMulK) && operands.bits != whole_constant;
    // With no profile, a number is more likely an integer.
    if (has_real_constant || op == Op::MixedDiv || !lowering.expects(kind::integer)) return false;
    lowering.unit.note(Form::MixedIntegers);
  } else if (!lowering.expects(kind::integer)) {
    return false;
  }
  const auto b = [&] { return lowering.integer(operands.b); };
  const auto with_constant = [&](Action action, Word constant) {
    const Reg reg = b();
    checked(lowering, action, {reg, lowering.values.range(operands.b)}, constant_term(constant));
  };
  const Operand k = immediate(operands.k);
  switch (op) {
    case Op::Add:
    case Op::MixedAdd: sum(lowering, Action::AddChecked); break;
    case Op::Sub:
    case Op::MixedSub: sum(lowering, Action::SubtractChecked); break;
    case Op::Mul:
    case Op::MixedMul: product(lowering, Action::MultiplyChecked); break;
    case Op::AddK: with_constant(Action::AddChecked, operands.k); break;
    case Op::KSub:
      checked(lowering, Action::SubtractChecked, constant_term(operands.k), term_in(lowering, operands.b));
      break;
    case Op::MulK: with_constant(Action::MultiplyChecked, operands.k); break;
    case Op::MixedAddK: with_constant(Action::AddChecked, 2 * operands.wide_c()); break;
    case Op::MixedMulK: with_constant(Action::MultiplyChecked, operands.wide_c()); break;
    case Op::MixedAbs: magnitude(lowering); break;
    case Op::Div:
    case Op::Rem: divide(lowering); break;
    case Op::DivK:
    case Op::RemK: divide_by_constant(lowering); break;
    case Op::Reduce: reduce(lowering); break;
    case Op::WrapAddK: wrapped(lowering, Action::Add, b(), k); break;
    case Op::WrapMulK: wrapped(lowering, Action::Multiply, b(), k); break;
    case Op::WrapMul: {
      product(lowering, Action::Multiply);
      const Reg result = lowering.values.word(operands.a);
      wrap(lowering, result, result);
      break;
    }
    default: {
      const Reg left = b();
      wrapped(lowering, op == Op::WrapAdd ? Action::Add : Action::Subtract, left, lowering.integer_operand(operands.c));
    }
  }
  return true;
}

}  // namespace lockstep::vm::native
