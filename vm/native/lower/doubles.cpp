// Arithmetic and comparisons on doubles. Where only doubles have been seen, they stay in real registers. Each result is
// still tested for whether it would fit in a word, but nothing waits for that test.
#include "lower/lowering.hpp"

namespace lockstep::vm::native {
namespace {

constexpr Word boxed_header = make_header(ObjectKind::Double, 1);

Operand bits_of(double real) { return immediate(std::bit_cast<Word>(real)); }

/// An operand with its registers, before any code that branches.
struct Number {
  Reg real;
  Reg word = Reg::None;  ///< If it has yet to be converted.
  Kinds likely = {};
  bool may_be_integer = false;
};

Number real_constant(const Lowering& lowering, Word bits, bool is_whole) {
  const Reg real = lowering.values.temporary(Bank::Reals);
  lowering.code.move(real, immediate(bits));
  return {real, Reg::None, {}, is_whole};
}

Number prepare(const Lowering& lowering, char input) {
  Values& values = lowering.values;
  const std::uint32_t slot = lowering.operands.slot(input);
  const Kinds likely = lowering.likely(input).is_empty() ? kind::integer | kind::packed : lowering.likely(input);
  if (const std::optional<Word> constant = values.constant(slot)) {
    const bool is_small = is_integer(*constant) && std::abs(to_integer(*constant)) <= INT32_MAX;
    if (is_small || is_double(*constant)) {
      const double real = is_small ? static_cast<double>(to_integer(*constant)) : double_of(*constant);
      return real_constant(lowering, std::bit_cast<Word>(real), is_small);
    }
  }
  if (is_testable(likely)) values.require(slot, likely);
  if (likely == kind::packed) return {values.real(slot)};
  const Reg word = values.word(slot);
  return {values.temporary(Bank::Reals), word, likely, likely.meets(kind::integer)};
}

void convert_integer(const Lowering& lowering, const Number& number, bool must_be_exact) {
  Assembly& code = lowering.code;
  if (must_be_exact) {
    constexpr auto limit = static_cast<Word>(exact_limit);  // A fixnum is doubled, so this is half of the range.
    code.add(Action::Add, Reg::Scratch, number.word, immediate(limit));
    lowering.values.exit_if({Reg::Scratch, Relation::NotBelow, immediate(2 * limit)});
  }
  code.add(Action::ShiftRightSigned, Reg::Scratch, number.word, immediate(1));
  code.add(Action::ToReal, number.real, Reg::Scratch);
}

void convert(const Lowering& lowering, const Number& number, bool must_be_exact) {
  if (number.word == Reg::None) return;
  if (number.likely == kind::integer) return convert_integer(lowering, number, must_be_exact);
  Assembly& code = lowering.code;
  const Label done = code.new_label();
  lowering.unit.note(Form::EitherOperand);
  code.rarely({number.word, Relation::LacksTag, immediate(double_tag)}, done, [&] {
    if (number.may_be_integer) {
      code.rarely({number.word, Relation::SharesNoBit, immediate(1)}, done,
                  [&] { convert_integer(lowering, number, must_be_exact); });
    }
    lowering.values.exit_if({number.word, Relation::LacksTag, immediate(other_tag)});
    lowering.values.exit_if({memory(number.word, -other_tag), Relation::Unequal, immediate(boxed_header)});
    lowering.unit.note(Form::BoxedOperand);
    code.move(number.real, memory(number.word, sizeof(Word) - other_tag));
  });
  code.add(Action::Unpack, number.real, number.word);
  code.place(done);
}

/// The tag of a packed double comes from the top of its exponent, so there is no need to rotate the whole word.
void require_packable(const Lowering& lowering, Reg real) {
  constexpr Word shift = 63 - double_rotation;
  lowering.code.move(Reg::Scratch, real);
  lowering.code.add(Action::ShiftRight, Reg::Scratch, Reg::Scratch, immediate(shift));
  lowering.code.add(Action::Add, Reg::Scratch, Reg::Scratch, immediate((double_bias >> shift) + 2));
  lowering.values.exit_if({Reg::Scratch, Relation::SharesBit, immediate(2 * tag_mask)});
}

void pack_or_box(const Lowering& lowering, Reg word, Reg real, Label done) {
  Assembly& code = lowering.code;
  code.add(Action::Pack, word, real);
  code.rarely({word, Relation::LacksTag, immediate(double_tag)}, done, [&] {
    allocate(lowering, word, 2);
    lowering.unit.note(Form::BoxedResult);
    code.move(memory(word, 0), immediate(boxed_header));
    code.move(memory(word, sizeof(Word)), real);
    code.add(Action::Add, word, word, immediate(other_tag));
  });
}

/// Where both operands turn out to be integers, so is the result.
void on_integers(const Lowering& lowering, const Number& left, const Number& right, Reg result, Label done) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const auto word_of = [&](const Number& number, char input) -> Operand {
    if (number.word != Reg::None) return number.word;
    const bool is_k = info(lowering.step.op).inputs.find(input) == std::string_view::npos;
    return immediate(is_k ? 2 * lowering.operands.wide_c() : *lowering.values.constant(lowering.operands.slot(input)));
  };
  const Operand a = word_of(left, 'b');
  const Operand b = word_of(right, 'c');
  code.add(Action::Or, Reg::Scratch, a, b);
  const Condition are_integers{Reg::Scratch, Relation::SharesNoBit, immediate(1)};
  if (result == Reg::None) return values.exit_if(are_integers);
  code.rarely(are_integers, done, [&] {
    const Op op = lowering.step.op;
    lowering.unit.note(Form::EitherIntegers);
    lowering.code.move(result, a);
    if (op == Op::MixedMul || op == Op::MixedMulK) {
      lowering.code.add(Action::ShiftRightSigned, result, result, immediate(1));
      return write_checked(lowering, Action::MultiplyChecked, result, result, b);
    }
    write_checked(lowering, op == Op::MixedSub ? Action::SubtractChecked : Action::AddChecked, result, result, b);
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

void arithmetic(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Op op = step.op;
  const bool has_constant = op == Op::MixedAddK || op == Op::MixedMulK;
  const Number left = prepare(lowering, 'b');
  const Number right = op == Op::MixedAbs ? left
                       : has_constant     ? real_constant(lowering, operands.k, operands.bits == whole_constant)
                                          : prepare(lowering, 'c');
  const Kinds results = step.profile->seen('a');
  const bool gives_word = results.meets(kind::integer | kind::boxed);
  const Reg word = gives_word ? values.temporary(Bank::Words, operands.a) : Reg::None;
  const Reg real = values.temporary(Bank::Reals, operands.a);
  const Label done = code.new_label();
  const bool may_be_integers = left.may_be_integer && right.may_be_integer;
  if (may_be_integers && op != Op::MixedDiv) on_integers(lowering, left, right, word, done);

  convert(lowering, left, may_be_integers && op == Op::MixedDiv);
  if (op != Op::MixedAbs) convert(lowering, right, may_be_integers && op == Op::MixedDiv);
  if (op == Op::MixedDiv) {
    code.move(Reg::RealScratch, bits_of(0));
    values.exit_if({right.real, Relation::Equal, Reg::RealScratch});
  }
  code.add(action_of(op), real, left.real, right.real);
  gives_word ? pack_or_box(lowering, word, real, done) : require_packable(lowering, real);
  code.place(done);
  values.define(operands.a, gives_word ? word : real, gives_word ? kind::number : kind::packed);
}

void comparison(const Lowering& lowering) {
  const std::string_view inputs = info(lowering.step.op).inputs;
  const Number left = prepare(lowering, inputs[0]);
  const Number right =
      inputs[1] == 'k' ? real_constant(lowering, lowering.operands.k, false) : prepare(lowering, inputs[1]);
  convert(lowering, left, true);
  convert(lowering, right, true);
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
