// Comparisons of words, predicates, and checks.
#include "lower/lowering.hpp"

namespace lockstep::vm::native {
namespace {

bool holds_between(std::int64_t left, Relation relation, std::int64_t right) {
  const std::array answers{(left == right), (left != right), (left < right),
                           (left >= right), (left > right),  (left <= right)};
  return answers[static_cast<std::size_t>(relation)];
}

/// The kinds for which a word, masked, is sure to be the pattern, where for all others it is sure not to be.
std::optional<Kinds> kinds_tested(const Instruction& test) {
  const BitTest bits{test.wide_c(), test.k};
  if (bits == BitTest{1, 0}) return kind::integer;
  if (bits == BitTest{~truth_bit, false_word}) return kind::boolean;
  if (bits == BitTest{tag_mask, vector_tag}) return kind::vector;
  if (bits == BitTest{~Word{0}, void_word} || bits == BitTest{~Word{0}, unbound_word}) return kind_of(test.k);
  return std::nullopt;
}

Condition masked_equality(const Lowering& lowering, const Operand& value) {
  const Word mask = lowering.operands.wide_c();
  const Word pattern = lowering.operands.k;
  if (mask == 1 && pattern == 0 && value.is_register()) return {value, Relation::SharesNoBit, immediate(1)};
  if (mask != ~Word{0}) lowering.code.add(Action::And, Reg::Scratch, value, immediate(mask));
  return {mask == ~Word{0} ? value : Reg::Scratch, Relation::Equal, immediate(pattern)};
}

/// Testing for the one kind that has been seen costs no more than testing for the unbound mark, and says more.
void assume_usual_kind(const Lowering& lowering, char input) {
  const Kinds likely = lowering.likely(input);
  if (is_testable(likely) && lowering.step.profile->deoptimisations == 0)
    lowering.values.require(lowering.operands.slot(input), likely);
}

bool test(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (operands.bits != 0 && lowering.likely('b').meets(kind::other_object)) return false;
  if (operands.bits != 0 && values.kinds(operands.b).meets(kind::other_object)) {
    const Reg value = values.word(operands.b);
    values.exit_if({value, Relation::HasTag, immediate(other_tag)});
  }
  const Kinds known = values.kinds(operands.b);
  const std::optional<Kinds> passing = kinds_tested(operands);
  if (const std::optional<Word> constant = values.constant(operands.b)) {
    lowering.conclude((*constant & operands.wide_c()) == operands.k);
  } else if (passing && (known.is_within(*passing) || !known.meets(*passing))) {
    lowering.conclude(known.meets(*passing));
  } else {
    lowering.conclude(masked_equality(lowering, values.word(operands.b)));
  }
  return true;
}

/// Of any value but a double, or an object that is no vector. Scratch ends up 0 for those that are false.
void truth_of_mixture(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg value = values.word(operands.b);
  const Label decided = code.new_label();
  const Label is_no_vector = code.new_label();
  code.branch({value, Relation::LacksTag, immediate(vector_tag)}, is_no_vector);
  code.move(Reg::Scratch, length_in_header(value));
  code.jump(decided);
  code.place(is_no_vector);
  code.move(Reg::Scratch, value);
  code.branch({value, Relation::SharesNoBit, immediate(1)}, decided);
  code.branch({value, Relation::Equal, immediate(true_word)}, decided);
  code.move(Reg::Scratch, immediate(0));
  code.branch({value, Relation::Equal, immediate(void_word)}, decided);
  values.exit_if({value, Relation::Unequal, immediate(false_word)});
  code.place(decided);
  lowering.conclude({Reg::Scratch, Relation::Unequal, immediate(0)});
}

bool truthy(const Lowering& lowering) {
  if (lowering.expects(kind::boolean)) {
    lowering.values.require(lowering.operands.b, kind::boolean);
    lowering.values.copy(lowering.operands.a, lowering.operands.b);
  } else if (lowering.expects(kind::integer)) {
    lowering.conclude({lowering.integer(lowering.operands.b), Relation::Unequal, immediate(0)});
  } else if (lowering.expects(kind::integer | kind::boolean | kind::nothing | kind::vector)) {
    lowering.unit.note(Form::MixedTruth);
    truth_of_mixture(lowering);
  } else {
    return false;
  }
  return true;
}

void check_tag(const Lowering& lowering) {
  const std::optional<Kinds> passing = kinds_tested(lowering.operands);
  if (passing == kind::integer || passing == kind::boolean)
    return lowering.values.require(lowering.operands.b, *passing);
  const Condition holds = masked_equality(lowering, lowering.values.word(lowering.operands.b));
  lowering.values.exit_if(!holds);
}

void check_header(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (operands.bits == other_tag && operands.wide_c() == ~Word{0}) {
    values.require_header(operands.b, operands.k);
    return;
  }
  if (operands.bits == vector_tag) values.require(operands.b, kind::vector);
  if (operands.bits == vector_tag && operands.c == kind_mask) return;
  const Reg object = values.word(operands.b);
  if (operands.bits != vector_tag) values.exit_if({object, Relation::LacksTag, immediate(operands.bits)});
  const Condition holds = masked_equality(lowering, memory(object, -Word{operands.bits}));
  values.exit_if(!holds);
}

void check_arity(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  static_assert(sizeof(LinkedFunction) == 16);
  const Reg closure = values.word(operands.b);
  find_function(lowering, closure, Reg::Scratch, 4, values.exit(Reason::Missed));
  code.add(Action::Add, Reg::Scratch, Reg::Scratch, address_constant(unit.program.functions.data()));
  values.exit_if(
      {memory(Reg::Scratch, offsetof(LinkedFunction, arity)).half(), Relation::Unequal, immediate(operands.k)});
  values.learn(operands.b, kind::closure);
}

void check_bound(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  assume_usual_kind(lowering, 'b');
  if (!values.kinds(operands.b).meets(kind::unbound)) return;
  const Reg value = values.word(operands.b);
  values.exit_if({value, Relation::Equal, immediate(unbound_word)});
  values.learn(operands.b, kind::any.without(kind::unbound));
}

/// Each way out of a comparison of fixnums bounds them by each other.
void branch_and_narrow(const Lowering& lowering, const Condition& holds) {
  Values& values = lowering.values;
  const std::uint32_t a = lowering.operands.a;
  const std::uint32_t b = lowering.operands.b;
  const bool has_constant = info(lowering.step.op).inputs[1] == 'k';
  const Range left = values.range(a);
  const Range right = has_constant ? Range::only(static_cast<Word>(holds.right.value)) : values.range(b);
  const auto assume = [&](Relation relation) {
    using enum Relation;
    constexpr std::array mirrored{Equal, Unequal, Greater, AtMost, Less, AtLeast};
    values.narrow(a, right.related(relation));
    if (!has_constant) values.narrow(b, left.related(mirrored[static_cast<std::size_t>(relation)]));
  };
  FrameState before = values.state;
  assume(holds.relation);
  lowering.conclude(holds);
  values.state = std::move(before);
  assume(opposite(holds.relation));
}

/// The constant is short, so its words are compared one by one.
void jump_text(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg value = values.word(operands.a);
  const Label decided = code.new_label();
  const Word* text = untag(operands.k, other_tag);
  code.move(Reg::Scratch, immediate(0));
  code.branch({value, Relation::LacksTag, immediate(other_tag)}, decided);
  for (std::size_t i = 0; i < object_words(*text); ++i) {
    code.branch({memory(value, sizeof(Word) * i - other_tag), Relation::Unequal, immediate(text[i])}, decided);
  }
  code.move(Reg::Scratch, immediate(1));
  code.place(decided);
  lowering.conclude(
      {Reg::Scratch, (operands.bits & order_equal) != 0 ? Relation::Unequal : Relation::Equal, immediate(0)});
}

}  // namespace

Relation relation_of(const Step& step) {
  switch (step.op) {
    case Op::JumpLt:
    case Op::JumpLtK: return Relation::Less;
    case Op::JumpLe: return Relation::AtMost;
    case Op::JumpGeK: return Relation::AtLeast;
    case Op::JumpEq:
    case Op::JumpEqK: return Relation::Equal;
    case Op::JumpNe:
    case Op::JumpNeK: return Relation::Unequal;
    default: break;
  }
  switch (step.operands.bits & all_orders) {
    case order_less: return Relation::Less;
    case order_equal: return Relation::Equal;
    case order_greater: return Relation::Greater;
    case order_less | order_equal: return Relation::AtMost;
    case order_greater | order_equal: return Relation::AtLeast;
    default: return Relation::Unequal;
  }
}

bool lower_comparison(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (step.op == Op::JumpText) return jump_text(lowering), true;
  const std::string_view inputs = info(step.op).inputs;
  const bool is_of_words =
      (operands.bits & needs_integers) == 0 && step.op != Op::MixedJump && step.op != Op::MixedJumpK;
  const Word k = step.op == Op::MixedJumpK ? step.site->constant : operands.k;
  if (!is_of_words && (!lowering.expects(kind::integer) || (inputs[1] == 'k' && !is_integer(k)))) return false;
  if (is_of_words && inputs[1] == 'k' && k == unbound_word) assume_usual_kind(lowering, 'a');

  const std::uint32_t first = operands.slot(inputs[0]);
  if (!is_of_words) values.require(first, kind::integer);
  if (!is_of_words && inputs[1] != 'k') values.require(operands.slot(inputs[1]), kind::integer);
  const Operand right = inputs[1] == 'k' ? immediate(k) : values.operand(operands.slot(inputs[1]));
  const Relation relation = relation_of(step);
  const std::optional<Word> left = values.constant(first);
  if (left && right.is_immediate()) {
    lowering.conclude(holds_between(to_signed(*left), relation, right.value));
  } else if (inputs[1] == 'k' && relation <= Relation::Unequal && !values.kinds(first).meets(kind_of(k))) {
    lowering.conclude(relation == Relation::Unequal);
  } else {
    const Condition holds{values.word(first), relation, right};
    is_of_words || step.has_result() ? lowering.conclude(holds) : branch_and_narrow(lowering, holds);
  }
  return true;
}

bool lower_check(const Lowering& lowering) {
  const Op op = lowering.step.op;
  if (op == Op::Test) return test(lowering);
  if (op == Op::Truthy) return truthy(lowering);
  if ((op == Op::CheckHeader || op == Op::CheckArity) && lowering.likely('b').meets(kind::wrapper)) return false;
  if (op == Op::CheckTag) check_tag(lowering);
  if (op == Op::CheckHeader) check_header(lowering);
  if (op == Op::CheckArity) check_arity(lowering);
  if (op == Op::CheckBound) check_bound(lowering);
  return true;
}

}  // namespace lockstep::vm::native
