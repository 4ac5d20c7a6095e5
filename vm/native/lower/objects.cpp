// Making objects, and reading and writing their fields.
#include "lower/layouts.hpp"

namespace lockstep::vm::native {
namespace {

constexpr std::size_t most_fields_written = 32;
/// A constant index beyond this would not fit in an instruction's offset.
constexpr Word largest_constant_index = Word{1} << 24U;

}  // namespace

void store_field(const Lowering& lowering, const Operand& field, char input) {
  const std::uint32_t slot = lowering.operands.slot(input);
  Assembly& code = lowering.code;
  const Operand value = lowering.values.operand(slot);
  const Kinds known = lowering.values.kinds(slot);
  if (value.is_register() && known.meets(kind::object)) {
    const Label stores = code.new_label();
    const auto is_young = [&](Reg reg) {
      code.add(Action::Subtract, Reg::Scratch, reg, LOCKSTEP_CONTEXT(heap.nursery_begin));
      return Condition{Reg::Scratch, Relation::Below, LOCKSTEP_CONTEXT(heap.nursery_bytes)};
    };
    const auto remember = [&] {
      code.branch(is_young(field.reg), stores);
      code.add(Action::Address, Reg::Scratch, field);
      code.move(LOCKSTEP_CONTEXT(spare), Reg::Scratch);
      code.move(Reg::Scratch, LOCKSTEP_CONTEXT(heap.remembered_top));
      lowering.values.exit_if({Reg::Scratch, Relation::Equal, LOCKSTEP_CONTEXT(heap.remembered_end)}, Reason::Heap);
      lowering.unit.note(Form::Remember);
      code.move(memory(Reg::Scratch, 0), LOCKSTEP_CONTEXT(spare));
      code.add(Action::Add, Reg::Scratch, Reg::Scratch, immediate(sizeof(Word)));
      code.move(LOCKSTEP_CONTEXT(heap.remembered_top), Reg::Scratch);
    };
    const Condition is_word{value, Relation::SharesNoBit, immediate(1)};
    if (lowering.likely(input).is_within(kind::integer)) {
      code.rarely(!is_word, stores, [&] {
        code.branch(!is_young(value.reg), stores);
        remember();
      });
    } else {
      if (known.meets(kind::integer)) code.branch(is_word, stores);
      code.branch(!is_young(value.reg), stores);
      remember();
    }
    code.place(stores);
  }
  code.move(field, value);
}

namespace {

/// The vector behind an operand, and its cast if it may have one.
struct Access {
  Reg vector;
  Reg composite = Reg::None;
};

Access open_vector(const Lowering& lowering, char input) {
  Values& values = lowering.values;
  const std::uint32_t slot = lowering.operands.slot(input);
  if (!lowering.likely(input).meets(kind::wrapper)) {
    values.require(slot, kind::vector);
    return {values.word(slot)};
  }
  const Reg holder = values.word(slot);
  const Reg vector = values.temporary();
  const Access access{vector, values.temporary()};
  const Label is_open = lowering.code.new_label();
  lowering.code.rarely({holder, Relation::HasTag, immediate(vector_tag)}, is_open, [&] {
    lowering.code.move(access.vector, holder);
    lowering.code.move(access.composite, address_constant(&no_cast));
  });
  open_wrapper(lowering, holder, access.vector, access.composite);
  values.exit_if({access.vector, Relation::LacksTag, immediate(vector_tag)});
  lowering.code.place(is_open);
  return access;
}

/// Tests the index, which is the second input.
Operand element(const Lowering& lowering, const Access& access) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const std::string_view inputs = info(step.op).inputs;
  const std::optional<Word> constant = inputs[1] == 'k' ? operands.k : values.constant(operands.slot(inputs[1]));
  if (constant && is_integer(*constant) && *constant < largest_constant_index) {
    values.exit_if({length_in_header(access.vector), Relation::NotAbove, immediate(*constant)});
    return memory(access.vector, first_element + 4 * *constant);
  }
  Reg index = lowering.integer(operands.slot(inputs[1]));
  const std::pair valid(values.holding(operands.slot(inputs[0])).id, values.holding(operands.slot(inputs[1])).id);
  if (std::ranges::count(values.state.valid_indexes, valid) != 0) {
    unit.note(Form::KnownIndex);
    return memory(access.vector, first_element, index);
  }
  if (operands.bits == from_either_end &&
      (step.profile->has_negative_index || (constant && to_signed(*constant) < 0))) {
    const Reg given = std::exchange(index, values.temporary());
    unit.note(Form::FromEnd);
    code.add(Action::ShiftRightSigned, index, given, immediate(63));
    code.add(Action::And, index, index, length_in_header(access.vector));
    code.add(Action::Add, index, index, given);
  } else {
    values.state.valid_indexes.push_back(valid);
    values.narrow(operands.slot(inputs[1]), lengths);
  }
  values.exit_if({index, Relation::NotBelow, length_in_header(access.vector)});
  return memory(access.vector, first_element, index);
}

void read_element(const Lowering& lowering) {
  const Access access = open_vector(lowering, 'b');
  const Operand field = element(lowering, access);
  if (access.composite == Reg::None) return give_loaded(lowering, field);
  lowering.code.move(access.vector, field);
  lowering.values.exit_if(!passes(lowering, access.vector, access.composite, offsetof(Composite, outward)));
  lowering.unit.note(Form::WrappedRead);
  lowering.values.define(lowering.operands.a, access.vector, kind::any);
}

/// This step and the next, which reads from the row. The wrapper that the row would get is never made.
void read_through_row(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Instruction& next = (&step)[1].operands;
  const Reg index = lowering.integer(next.c);
  const Access access = open_vector(lowering, 'b');
  const auto [row, cast] = access;
  code.move(row, element(lowering, access));
  code.move(cast, memory(cast, offsetof(Composite, outward_part)));
  values.exit_if({cast, Relation::Equal, immediate(0)});
  values.exit_if({row, Relation::LacksTag, immediate(vector_tag)});
  lowering.values.exit_if(!passes(lowering, row, cast, offsetof(Composite, shape.word)));
  lowering.values.exit_if(!passes(lowering, memory(row, -vector_tag), cast, offsetof(Composite, shape.header)));
  values.exit_if({index, Relation::NotBelow, length_in_header(row)});
  code.move(row, memory(row, first_element, index));
  lowering.values.exit_if(!passes(lowering, row, cast, offsetof(Composite, outward)));
  unit.note(Form::WrappedRow);
  values.state.forget(operands.a);
  values.define(next.a, row, kind::any);
  flow.jump(step.target);
}

void write_element(const Lowering& lowering) {
  const Access access = open_vector(lowering, 'a');
  const Operand field = element(lowering, access);
  const Operand value = lowering.values.operand(lowering.operands.c);
  if (access.composite != Reg::None) {
    lowering.values.exit_if(!passes(lowering, value, access.composite, offsetof(Composite, inward)));
    lowering.unit.note(Form::WrappedWrite);
  }
  store_field(lowering, field, 'c');
}

/// `field` gives the slot of each.
template <typename SlotOf>
void new_object(const Lowering& lowering, Word header, Word tag, const SlotOf& field) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Reg object = values.temporary(Bank::Words, operands.a);
  allocate(lowering, object, object_words(header));
  code.move(memory(object, 0), immediate(header));
  for (std::uint32_t i = 0; i < header_length(header); ++i)
    values.write(memory(object, sizeof(Word) * (i + 1)), field(i));
  code.add(Action::Add, object, object, immediate(tag));
  values.define(operands.a, object, kind_with(header), tag == vector_tag ? 0 : header);
}

}  // namespace

bool lower_allocation(const Lowering& lowering) {
  const Instruction& operands = lowering.operands;
  if (lowering.step.op == Op::NewFilled) {
    const std::optional<Word> length = lowering.values.constant(operands.b);
    // A longer one costs fuel.
    if (!length || !is_integer(*length) || *length >= 2 * bytes_per_unit / sizeof(Word)) return false;
    new_object(lowering, make_header(ObjectKind::Vector, *length / 2), vector_tag,
               [&](std::uint32_t /*i*/) { return operands.c; });
    return true;
  }
  if (header_length(operands.k) > most_fields_written) return false;
  new_object(lowering, operands.k, operands.bits,
             [&](std::uint32_t i) { return lowering.step.op == Op::New2 && i == 1 ? operands.c : operands.b + i; });
  return true;
}

bool lower_vector(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const std::string_view inputs = info(step.op).inputs;
  const Kinds holder = lowering.likely(inputs[0]);
  if (!holder.is_within(kind::vector | kind::wrapper)) return false;
  if (step.op == Op::VectorLength) {
    give_loaded(lowering, length_in_header(open_vector(lowering, 'b').vector), kind::integer);
    values.narrow(operands.a, lengths);
    return true;
  }
  if (inputs[1] == 'k' ? operands.k >= largest_constant_index : !lowering.likely(inputs[1]).is_within(kind::integer))
    return false;
  const bool writes = !step.has_result();
  if (holder == kind::wrapper && step.target != Step::none && step.profile->deoptimisations == 0)
    return read_through_row(lowering), true;
  // An object that goes through a wrapper may need one of its own.
  if (holder.meets(kind::wrapper) && (step.op == Op::VectorRow || step.profile->deoptimisations > 1)) return false;
  writes ? write_element(lowering) : read_element(lowering);
  return true;
}

void allocate(const Lowering& lowering, Reg object, std::size_t words) {
  lowering.code.move(object, LOCKSTEP_CONTEXT(heap.top));
  lowering.code.add(Action::Add, Reg::Scratch, object, immediate(sizeof(Word) * words));
  lowering.values.exit_if({Reg::Scratch, Relation::Above, LOCKSTEP_CONTEXT(heap.limit)}, Reason::Heap);
  lowering.code.move(LOCKSTEP_CONTEXT(heap.top), Reg::Scratch);
}

void open_wrapper(const Lowering& lowering, Reg wrapper, Reg root, Reg composite) {
  const auto field = [&](std::size_t index) { return memory(wrapper, sizeof(Word) * index - other_tag); };
  lowering.values.exit_if({wrapper, Relation::LacksTag, immediate(other_tag)});
  lowering.values.exit_if({field(0).half(), Relation::Unequal, immediate(static_cast<Word>(ObjectKind::Wrapper))});
  lowering.code.move(composite, field(1 + WrapperCast));
  lowering.code.move(root, field(1 + WrapperRoot));
}

Condition passes(const Lowering& lowering, const Operand& value, Reg composite, std::size_t test) {
  lowering.code.add(Action::And, Reg::Scratch, value, memory(composite, test + offsetof(BitTest, mask)));
  return {Reg::Scratch, Relation::Equal, memory(composite, test + offsetof(BitTest, pattern))};
}

bool lower_field(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const auto word_of = [&](Reg object) { return memory(object, sizeof(Word) * lowering.operands.c - other_tag); };
  if (operands.c >= largest_constant_index) return false;
  if (step.op == Op::SetField) {
    store_field(lowering, word_of(values.require_header(operands.a, operands.k)), 'b');
  } else {
    give_loaded(lowering, word_of(step.op == Op::GetField ? values.require_header(operands.b, operands.k)
                                                          : values.word(operands.b)));
  }
  return true;
}

}  // namespace lockstep::vm::native
