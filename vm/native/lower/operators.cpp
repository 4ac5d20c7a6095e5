// The operations on objects that take any value: truth, identity, kinds and comparisons; and those on bits.
#include "lower/layouts.hpp"
#include "run/host_calls.hpp"

namespace lockstep::vm::native {
namespace {

constexpr Word widest_shift = from_integer(62);

constexpr Word kind_word(bc::ValueKind kind) { return from_integer(static_cast<std::int64_t>(kind)); }

/// By the low five bits of a word that has no header to ask.
constexpr auto kinds_by_tag = [] {
  std::array<Word, 32> kinds{};
  for (Word bits = 0; bits < kinds.size(); ++bits) {
    using enum bc::ValueKind;
    kinds[bits] = kind_word(is_integer(bits)            ? Integer
                            : has_tag(bits, vector_tag) ? Tuple
                            : has_tag(bits, double_tag) ? Double
                            : is_boolean(bits)          ? Boolean
                            : bits == void_word         ? Void
                                                        : Other);
  }
  return kinds;
}();

constexpr auto kinds_by_header = [] {
  std::array<Word, kinds_of_objects.size()> kinds{};
  std::ranges::transform(kinds_of_objects, kinds.begin(), kind_word);
  return kinds;
}();

bool on_bits(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (!lowering.expects(kind::integer)) return false;
  const Reg left = lowering.integer(operands.b);
  const Operand right = lowering.integer_operand(operands.c);
  const Range first = values.range(operands.b);
  const Range second = values.range(operands.c);
  const Reg result = values.result();
  code.add(step.op == Op::BitAnd ? Action::And : step.op == Op::BitOr ? Action::Or : Action::Xor, result, left, right);
  values.define(operands.a, result, kind::integer);
  for (const Range& each : {first, second}) {
    if (step.op == Op::BitAnd && each.low >= 0) values.narrow(operands.a, {0, each.high});
  }
  return true;
}

bool shift(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const std::optional<Word> constant = values.constant(operands.c);
  if (!lowering.expects(kind::integer) || constant.value_or(0) > widest_shift) return false;
  const Reg value = lowering.integer(operands.b);
  Operand count = lowering.integer_operand(operands.c);
  const Range before = values.range(operands.b);
  const Reg result = values.temporary(Bank::Words, operands.a);
  if (count.is_immediate()) {
    count.value /= 2;
  } else {
    const Reg given = std::exchange(count.reg, values.temporary());
    values.exit_if({given, Relation::Above, immediate(widest_shift)});
    code.add(Action::ShiftRight, count, given, immediate(1));
  }
  if (step.op == Op::ShiftRight) {
    code.add(Action::ShiftRightSigned, result, value, count);
    code.add(Action::And, result, result, immediate(~Word{1}));
  } else {
    code.add(Action::ShiftLeft, result, value, count);
    code.add(Action::ShiftRightSigned, Reg::Scratch, result, count);
    values.exit_if({Reg::Scratch, Relation::Unequal, value});
  }
  values.define(operands.a, result, kind::integer);
  if (step.op == Op::ShiftRight && before.low >= 0) values.narrow(operands.a, {0, before.high});
  return true;
}

bool truth(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  constexpr Kinds readable =
      kind::boolean | kind::integer | kind::nothing | kind::closure | kind::instance | has_length;
  const char input = info(step.op).inputs[0];
  const std::uint32_t slot = operands.slot(input);
  const Kinds likely = lowering.likely(input).is_empty() ? readable : lowering.likely(input);
  if (!likely.meets(readable) || step.is_mostly_helped()) return false;
  const bool is_wanted = step.has_result() || operands.bits != 0;
  const auto unless_it_is = [&](const Operand& value, Word false_value) {
    lowering.conclude({value, is_wanted ? Relation::Unequal : Relation::Equal, immediate(false_value)});
  };
  if (const std::optional<Word> known = values.constant(slot); known && (is_boolean(*known) || *known == void_word))
    return lowering.conclude((*known == true_word) == is_wanted), true;
  const Reg value = values.word(slot);
  if (likely == kind::closure) {
    require_kind(lowering, slot, ObjectKind::Closure);
    return lowering.conclude(is_wanted), true;
  }
  if (likely == kind::boolean || likely == kind::integer) {
    values.require(slot, likely);
    return unless_it_is(value, likely == kind::boolean ? false_word : 0), true;
  }
  const Label decided = code.new_label();
  unit.note(Form::AnyTruth);
  code.move(Reg::Scratch, immediate(0));
  if (likely.meets(kind::nothing)) code.branch({value, Relation::Equal, immediate(void_word)}, decided);
  if (likely.meets(kind::boolean)) code.branch({value, Relation::Equal, immediate(false_word)}, decided);
  code.move(Reg::Scratch, value);
  if (likely.meets(kind::boolean)) code.branch({value, Relation::Equal, immediate(true_word)}, decided);
  if (likely.meets(kind::integer)) code.branch({value, Relation::SharesNoBit, immediate(1)}, decided);
  write_length(code, value, likely, decided);
  if (likely.meets(kind::closure)) {
    const Label otherwise = code.new_label();
    test_kind(code, value, ObjectKind::Closure, otherwise);
    code.jump(decided);  // Scratch has the kind, which is not 0.
    code.place(otherwise);
  }
  test_kind(code, value, ObjectKind::Instance, values.exit(Reason::Missed));
  code.move(Reg::Scratch, field_of(value, InstanceClass));
  code.add(Action::And, Reg::Scratch, field_of(Reg::Scratch, ClassTraits), immediate(from_integer(bc::always_true)));
  values.exit_if({Reg::Scratch, Relation::Equal, immediate(0)});
  code.place(decided);
  return unless_it_is(Reg::Scratch, 0), true;
}

bool identical(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  constexpr Kinds twins = kind::vector | kind::text | kind::record | kind::boxed | kind::string;
  if (step.is_mostly_helped()) return false;
  const Reg left = values.word(operands.b);
  const Reg right = values.word(operands.c);
  if (values.kinds(operands.b).meets(twins) && values.kinds(operands.c).meets(twins)) {
    const Reg asked = lowering.likely('b').meets(twins) ? right : left;
    const Label is_settled = code.new_label();
    code.branch({left, Relation::Equal, right}, is_settled);
    values.exit_if({asked, Relation::HasTag, immediate(vector_tag)});
    code.branch({asked, Relation::LacksTag, immediate(other_tag)}, is_settled);
    code.add(Action::And, Reg::Scratch, kind_and_index(asked), immediate(kind_mask));
    values.exit_if({Reg::Scratch, Relation::NotBelow, kind_constant(ObjectKind::TextPrefix)});
    code.place(is_settled);
  }
  lowering.conclude({left, Relation::Equal, right});
  return true;
}

void kind_of_value(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (const std::optional<bc::ValueKind> kind = require_one_kind(lowering))
    return values.define_constant(operands.a, kind_word(*kind));
  const Reg value = values.word(operands.b);
  const Reg result = values.temporary(Bank::Words, operands.a);
  write_kind_of(code, value, result);
  code.move(result, Reg::Scratch);
  values.define(operands.a, result, kind::integer);
}

bool jump_word_text(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (step.is_mostly_helped()) return false;
  const Reg value = values.word(operands.a);
  const Word header = header_of(operands.k);
  const Operand characters = immediate(field(operands.k, 1));
  const Relation relation = (operands.bits & order_equal) != 0 ? Relation::Equal : Relation::Unequal;
  if (values.holding(operands.a).header == header)
    return lowering.conclude({field_of(value, 1), relation, characters}), true;
  const Label decided = code.new_label();
  const auto differs = [&] { lowering.code.move(Reg::Scratch, immediate(~static_cast<Word>(characters.value))); };
  if (!values.kinds(operands.a).is_within(kind::other_object))
    code.rarely({value, Relation::LacksTag, immediate(other_tag)}, decided, differs);
  code.rarely({memory(value, -other_tag), Relation::Unequal, immediate(header)}, decided, [&] {
    lowering.code.add(Action::And, Reg::Scratch, kind_and_index(value), immediate(kind_mask));
    lowering.values.exit_if({Reg::Scratch, Relation::Equal, kind_constant(ObjectKind::Instance)});
    differs();
  });
  code.move(Reg::Scratch, field_of(value, 1));
  code.place(decided);
  lowering.conclude({Reg::Scratch, relation, characters});
  return true;
}

}  // namespace

void write_kind_of(Assembly& code, Reg value, Reg spare) {
  const Label done = code.new_label();
  const auto from_table = [&](const Word* table) {
    code.move(spare, address_constant(table));
    code.move(Reg::Scratch, memory(spare, 0, Reg::Scratch));
  };
  code.rarely({value, Relation::LacksTag, immediate(other_tag)}, done, [&] {
    code.add(Action::And, Reg::Scratch, value, immediate(kinds_by_tag.size() - 1));
    code.add(Action::Add, Reg::Scratch, Reg::Scratch, Reg::Scratch);
    from_table(kinds_by_tag.data());
  });
  code.add(Action::And, Reg::Scratch, kind_and_index(value), immediate(kind_mask));
  // A table's kind is its index, which this shift leaves as a fixnum.
  code.rarely({Reg::Scratch, Relation::Equal, kind_constant(ObjectKind::Table)}, done,
              [&] { code.add(Action::ShiftRight, Reg::Scratch, kind_and_index(value), immediate(7)); });
  from_table(kinds_by_header.data());
  code.place(done);
}

std::optional<bc::ValueKind> require_one_kind(const Lowering& lowering) {
  using enum bc::ValueKind;
  constexpr std::array<std::pair<Kinds, bc::ValueKind>, 5> testable{{{kind::integer, Integer},
                                                                     {kind::boolean, Boolean},
                                                                     {kind::packed, Double},
                                                                     {kind::vector, Tuple},
                                                                     {kind::list, List}}};
  constexpr std::array in_headers{ObjectKind::Text, ObjectKind::Instance, ObjectKind::Class, ObjectKind::Closure};
  const std::uint32_t slot = lowering.operands.b;
  const Kinds likely = lowering.likely('b');
  for (const auto& [kinds, kind] : testable) {
    if (likely == kinds) return lowering.values.require(slot, kinds), kind;
  }
  for (const ObjectKind kind : in_headers) {
    if (likely == kind_with(make_header(kind, 0)))
      return require_kind(lowering, slot, kind), kinds_of_objects[static_cast<std::size_t>(kind) / 2];
  }
  const Word known = lowering.values.holding(slot).header;
  const Word header = known != 0 ? known : lowering.step.likely_header();
  if (header_kind(header) != ObjectKind::Table) return std::nullopt;
  lowering.values.require_header(slot, header);
  return static_cast<bc::ValueKind>(header_index(header));
}

bool lower_comparison_of_objects(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const std::string_view inputs = info(step.op).inputs;
  if ((step.op != Op::MixedJump && step.op != Op::Compare) || (operands.bits & on_objects) == 0 ||
      step.is_mostly_helped())
    return false;
  const Relation relation = relation_of(step);
  const bool asks_equality = relation == Relation::Equal || relation == Relation::Unequal;
  call_shortcut(lowering, asks_equality ? shortcuts.equality : shortcuts.order,
                {operands.slot(inputs[0]), operands.slot(inputs[1])});
  lowering.conclude({Reg::Scratch, Relation::SharesBit, immediate(operands.bits & all_orders)});
  return true;
}

bool lower_object(const Lowering& lowering) {
  switch (lowering.step.op) {
    case Op::BitAnd:
    case Op::BitOr:
    case Op::BitXor: return on_bits(lowering);
    case Op::ShiftLeft:
    case Op::ShiftRight: return shift(lowering);
    case Op::Truth:
    case Op::JumpTruth: return truth(lowering);
    case Op::Identical: return identical(lowering);
    case Op::KindOf: return kind_of_value(lowering), true;
    case Op::JumpWordText: return jump_word_text(lowering);
    default: return lower_container(lowering) || lower_instance(lowering);
  }
}

}  // namespace lockstep::vm::native
