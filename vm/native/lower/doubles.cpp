// Arithmetic and comparisons on doubles. A result stays in a real register for the next operation. It is still tested
// for whether it fits in a word, and packed if other kinds have been seen there, but nothing waits for either.
#include <cmath>

#include "lower/lowering.hpp"
#include "lower/moves.hpp"

namespace lockstep::vm::native {
namespace {

Operand bits_of(double real) { return immediate(std::bit_cast<Word>(real)); }

/// An operand with its registers.
struct Number {
  bool may_be_integer() const { return word != Operand(); }

  Reg real;
  Operand word = {};  ///< Only if it may be an integer.
  Kinds kinds = kind::real;
  Range range = {};
};

Number real_constant(const Lowering& lowering, double value, Operand fixnum = {}) {
  const Reg real = lowering.values.temporary(Bank::Reals);
  lowering.code.move(real, bits_of(value));
  return {real, fixnum};
}

/// If the slot holds a constant that a double has exactly.
std::optional<double> known_number(const Values& values, std::uint32_t slot) {
  const Word constant = values.constant(slot).value_or(void_word);
  if (is_double(constant)) return double_of(constant);
  const bool is_small = is_integer(constant) && std::abs(to_integer(constant)) <= INT32_MAX;
  return is_small ? std::optional(static_cast<double>(to_integer(constant))) : std::nullopt;
}

Operand known_fixnum(const Values& values, std::uint32_t slot) {
  const Word constant = values.constant(slot).value_or(void_word);
  return is_integer(constant) ? immediate(constant) : Operand();
}

Number prepare(const Lowering& lowering, char input) {
  Values& values = lowering.values;
  const std::uint32_t slot = lowering.operands.slot(input);
  if (const std::optional<double> known = known_number(values, slot))
    return real_constant(lowering, *known, known_fixnum(values, slot));
  const Kinds likely = lowering.likely(input).is_empty() ? kind::number : lowering.likely(input);
  const bool is_ready = values.holding(slot).real != Reg::None;
  if (is_testable(likely) && !(is_ready && values.kinds(slot).is_within(kind::real) && likely == kind::packed))
    values.require(slot, likely);
  const Kinds wanted = likely == kind::integer ? likely : likely | kind::real;
  if (!is_ready && values.kinds(slot) != kind::packed) {
    const Reg word = values.word(slot);
    const Reg real = values.temporary(Bank::Reals, slot);
    write_as_real(lowering.unit, real, word, wanted, values.exit(Reason::Missed));
    values.learn(slot, wanted);
    values.holding(slot).real = real;
  }
  const Reg real = values.real(slot);
  if (!values.kinds(slot).meets(kind::integer)) return {real};
  const Reg word = values.word(slot);
  if (likely.meets(kind::integer)) return {real, word, values.kinds(slot), values.range(slot)};
  values.exit_if({word, Relation::SharesNoBit, immediate(1)});
  return {real};
}

/// Exits if it is an integer so large that its double may be rounded.
void require_exact(const Lowering& lowering, const Number& number) {
  constexpr auto limit = static_cast<std::int64_t>(exact_limit);  // A fixnum is doubled, so this is half of the range.
  if (!number.word.is_register() || (number.range.low > -limit && number.range.high < limit)) return;
  Assembly& code = lowering.code;
  const auto test = [&] {
    code.add(Action::ShiftRightSigned, Reg::Scratch, number.word, immediate(std::countr_zero(Word{limit})));
    code.add(Action::Add, Reg::Scratch, Reg::Scratch, immediate(1));
    lowering.values.exit_if({Reg::Scratch, Relation::Above, immediate(1)});
  };
  if (number.kinds == kind::integer) return test();
  const Label done = code.new_label();
  code.rarely({number.word, Relation::SharesNoBit, immediate(1)}, done, test);
  code.place(done);
}

void pack_or_box(const Lowering& lowering, Reg word, Reg real, Label done) {
  Assembly& code = lowering.code;
  code.add(Action::Pack, word, real);
  const Condition is_too_wide{word, Relation::LacksTag, immediate(double_tag)};
  if (!lowering.step.profile->seen('a').meets(kind::boxed)) return lowering.values.exit_if(is_too_wide);
  code.rarely(is_too_wide, done, [&] {
    allocate(lowering, word, 2);
    lowering.unit.note(Form::BoxedResult);
    code.move(memory(word, 0), immediate(boxed_header));
    code.move(memory(word, sizeof(Word)), real);
    code.add(Action::Add, word, word, immediate(other_tag));
  });
}

/// Where both operands turn out to be integers, so is the result. It exits if the result has no word.
void on_integers(const Lowering& lowering, const Operand& a, const Operand& b, const Number& result, Label done) {
  Assembly& code = lowering.code;
  code.add(Action::Or, Reg::Scratch, a, b);
  const Condition are_integers{Reg::Scratch, Relation::SharesNoBit, immediate(1)};
  if (!result.may_be_integer()) return lowering.values.exit_if(are_integers);
  code.rarely(are_integers, done, [&] {
    const Op op = lowering.step.op;
    const Reg word = result.word.reg;
    lowering.unit.note(Form::EitherIntegers);
    code.move(word, a);
    if (op == Op::MixedMul || op == Op::MixedMulK) {
      code.add(Action::ShiftRightSigned, word, word, immediate(1));
      write_checked(lowering, Action::MultiplyChecked, word, word, b);
    } else {
      write_checked(lowering, op == Op::MixedSub ? Action::SubtractChecked : Action::AddChecked, word, word, b);
    }
    write_as_real(lowering.unit, result.real, word, kind::integer);
  });
}

Action action_of(Op op) {
  switch (op) {
    case Op::MixedSub: return Action::Subtract;
    case Op::MixedMul:
    case Op::MixedMulK: return Action::Multiply;
    case Op::MixedDiv: return Action::Divide;
    case Op::MixedAbs: return Action::Magnitude;
    default: return Action::Add;
  }
}

/// Dividing by a power of two is multiplying by another, which is exact and much quicker.
std::optional<double> exact_reciprocal(const Lowering& lowering) {
  if (lowering.step.op != Op::MixedDiv) return std::nullopt;
  const double divisor = known_number(lowering.values, lowering.operands.c).value_or(0);
  int exponent = 0;
  const bool is_exact = std::abs(std::frexp(divisor, &exponent)) == 0.5 && std::isnormal(1 / divisor);
  return is_exact ? std::optional(1 / divisor) : std::nullopt;
}

Number right_operand(const Lowering& lowering) {
  const Instruction& operands = lowering.operands;
  if (const std::optional<double> reciprocal = exact_reciprocal(lowering))
    return real_constant(lowering, *reciprocal, known_fixnum(lowering.values, operands.c));
  if (lowering.step.op != Op::MixedAddK && lowering.step.op != Op::MixedMulK) return prepare(lowering, 'c');
  return real_constant(lowering, std::bit_cast<double>(operands.k),
                       operands.bits == whole_constant ? immediate(2 * operands.wide_c()) : Operand());
}

void check_division(const Lowering& lowering, const Number& dividend, const Number& divisor) {
  if (dividend.may_be_integer() && divisor.may_be_integer()) {
    require_exact(lowering, dividend);
    require_exact(lowering, divisor);
  }
  if (known_number(lowering.values, lowering.operands.c).value_or(0) != 0 || divisor.range.low > 0) return;
  lowering.code.move(Reg::RealScratch, bits_of(0));
  lowering.values.exit_if({divisor.real, Relation::Equal, Reg::RealScratch});
}

/// A double's magnitude fits in a word if the double does. So does its sum with a constant of middling size: that is
/// too small to carry it past 2^65, and so large that what cancelling leaves is 0 or at least 2^-62.
bool is_sure_to_pack(const Lowering& lowering) {
  const double constant = std::abs(std::bit_cast<double>(lowering.operands.k));
  const bool adds_middling = lowering.step.op == Op::MixedAddK && constant >= 0x1p-9 && constant <= 0x1p10;
  return (adds_middling || lowering.step.op == Op::MixedAbs) &&
         !lowering.values.kinds(lowering.operands.b).meets(kind::boxed);
}

void arithmetic(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Op op = step.op;
  const Number left = prepare(lowering, 'b');
  const Number right = op == Op::MixedAbs ? left : right_operand(lowering);
  const bool may_be_integers = left.may_be_integer() && right.may_be_integer() && op != Op::MixedDiv;
  const bool gives_integers = may_be_integers && step.profile->seen('a').meets(kind::integer);
  const Kinds results = gives_integers ? kind::number : (step.profile->seen('a') & kind::boxed) | kind::packed;
  const Reg word = results == kind::packed ? Reg::None : values.temporary(Bank::Words, operands.a);
  const Reg real = values.temporary(Bank::Reals, operands.a);
  const Label done = code.new_label();
  if (may_be_integers) on_integers(lowering, left.word, right.word, {real, gives_integers ? word : Operand()}, done);
  if (op == Op::MixedDiv) check_division(lowering, left, right);
  code.add(exact_reciprocal(lowering) ? Action::Multiply : action_of(op), real, left.real, right.real);
  if (word != Reg::None) {
    pack_or_box(lowering, word, real, done);
  } else if (!is_sure_to_pack(lowering)) {
    values.exit_if({real, Relation::Unpackable});
  }
  code.place(done);
  values.define(operands.a, word != Reg::None ? word : real, results);
  values.holding(operands.a).real = real;
}

void comparison(const Lowering& lowering) {
  const std::string_view inputs = info(lowering.step.op).inputs;
  const Number left = prepare(lowering, inputs[0]);
  const Number right = inputs[1] == 'k' ? real_constant(lowering, std::bit_cast<double>(lowering.operands.k))
                                        : prepare(lowering, inputs[1]);
  require_exact(lowering, left);
  require_exact(lowering, right);
  lowering.values.exit_if({left.real, Relation::Unordered, right.real});
  lowering.unit.note(Form::RealCompare);
  lowering.conclude({left.real, relation_of(lowering.step), right.real});
}

}  // namespace

bool lower_doubles(const Lowering& lowering) {
  const Op op = lowering.step.op;
  if (!lowering.expects(kind::number) || (op == Op::MixedAbs && !lowering.expects(kind::real))) return false;
  if (info(op).family == Family::Mixed) return arithmetic(lowering), true;
  const bool is_of_numbers = op == Op::MixedJump || op == Op::MixedJumpK ||
                             (op == Op::Compare && (lowering.step.site->is_mixed() || lowering.step.is_on_objects()));
  if (is_of_numbers) comparison(lowering);
  return is_of_numbers;
}

}  // namespace lockstep::vm::native
