// The instructions on objects. Those on numbers link to the operations that other languages use.
#include "link/selector.hpp"
#include "objects/layout.hpp"

namespace lockstep::vm {

using bc::Opcode;
using bc::Operator;

void Selector::operate(const bc::Instruction& source) {
  switch (plain(source.as_operator())) {
    case Operator::Add: return arithmetic(Opcode::MixedAdd);
    case Operator::Subtract: return arithmetic(Opcode::MixedSubtract);
    case Operator::Multiply: return arithmetic(Opcode::MixedMultiply);
    case Operator::Divide: return arithmetic(Opcode::MixedDivide);
    case Operator::FloorDivide: return arithmetic(Opcode::FloorQuotient);
    case Operator::Modulo: return arithmetic(Opcode::MixedModulo);
    case Operator::Negate: return arithmetic(Opcode::MixedNegate);
    case Operator::And: return slots(Op::BitAnd);
    case Operator::Or: return slots(Op::BitOr);
    case Operator::Xor: return slots(Op::BitXor);
    case Operator::ShiftLeft: return slots(Op::ShiftLeft);
    case Operator::ShiftRight: return slots(Op::ShiftRight);
    default: return leave_to_helper(source);
  }
}

void Selector::leave_to_helper(const bc::Instruction& source) {
  const auto count = static_cast<std::uint32_t>(stack_inputs(program_.module, source));
  if (count == 1) return emit(Op::OnOne, {.b = stack_.pop_slot()});
  if (count == 2) return slots(Op::OnTwo);
  emit(Op::OnMany, {.b = stack_.pop_in_place(count), .c = count});
}

/// For an operation that reads all its slots, and gives void.
void Selector::store(Op op, Word k) {
  const std::string_view inputs = info(op).inputs;
  Instruction instruction{.k = k};
  for (std::size_t i = inputs.size(); i-- > 0;)
    (inputs[i] == 'a' ? instruction.a : inputs[i] == 'b' ? instruction.b : instruction.c) = stack_.pop_slot();
  emit(op, instruction);
  stack_.push(Operand::of(void_word));
}

bool Selector::can_branch_on(Opcode opcode) { return opcode == Opcode::Test || opcode == Opcode::Truth; }

void Selector::test_and_branch(const bc::Instruction& source, bool when, CodeWriter::Label target) {
  if (source.opcode == Opcode::Truth) {
    // Like the orders of a comparison, these bits are flipped to invert it.
    return add_branch(Op::JumpTruth, {.bits = when ? all_orders : std::uint8_t{0}, .a = stack_.pop_slot(), .c = target},
                      when, 0, false);
  }
  const std::uint8_t holding = orders_of_relation(source.as_operator());
  const std::uint8_t orders = when ? holding : all_orders ^ holding;
  const auto is_word_text = [](Operand operand) {
    return operand.is_constant && is_flat_text(operand.constant) && !is_wide(operand.constant) &&
           flat_size(operand.constant) - 1 < sizeof(Word);
  };
  const bool on_left = !is_word_text(stack_.peek());
  const Operand text = stack_.peek(on_left ? 1 : 0);
  if (source.as_operator() > Operator::NotEqual || !is_word_text(text))
    return mixed_branch(orders | on_objects, when, target);
  add_branch(Op::JumpWordText, {.bits = orders, .a = pop_beside_constant(on_left), .c = target, .k = text.constant},
             when, text.constant, on_left);
}

/// The receiver is copied up, and the callee takes its old place.
void Selector::get_method(Word name) {
  const std::uint32_t position = stack_.depth() - 1;
  stack_.push(stack_.peek());
  stack_.settle(position + 1);
  emit(Op::GetMethod, {.b = position + 1, .k = name});
  stack_.pop_into(position);
}

void Selector::compute_on_objects(const bc::Instruction& source) {
  const auto one = [&](Op op, Word k = 0) { emit(op, {.b = stack_.pop_slot(), .k = k}); };
  const auto name = [&] { return Word{program_.name_of_constant[source.index()]}; };
  const auto entry_field = [&](EntryField which) {
    const std::uint32_t entry = stack_.pop_slot();
    emit(Op::TableEntry, {.b = stack_.pop_slot(), .c = entry, .k = which});
  };
  switch (source.opcode) {
    case Opcode::Binary:
    case Opcode::Unary: return operate(source);
    case Opcode::Compare:
    case Opcode::Test:
      return slots(Op::Compare, orders_of_relation(source.as_operator()) | needs_integers | on_objects);
    case Opcode::Truth: return one(Op::Truth);
    case Opcode::Identical: return slots(Op::Identical);
    case Opcode::Length: return one(Op::Length);
    case Opcode::Subscript: return slots(Op::Subscript);
    case Opcode::Iterate: return one(Op::Iterate);
    case Opcode::Unpack:
      if (!with_constant(Op::Unpack, false)) leave_to_helper(source);
      return;
    case Opcode::HashOf: return one(Op::HashOf);
    case Opcode::Contains: return slots(Op::Contains);
    case Opcode::CodePoint: return slots(Op::CodePoint);
    case Opcode::Character: return one(Op::Character);
    case Opcode::TableFind: return slots(Op::TableFind);
    case Opcode::TableNext: return slots(Op::TableNext);
    case Opcode::TableHash: return entry_field(EntryHash);
    case Opcode::TableKey: return entry_field(EntryKey);
    case Opcode::TableValue: return entry_field(EntryValue);
    case Opcode::GetSlot: return slots(Op::GetSlot);
    case Opcode::ClassOf: return one(Op::ClassOf);
    case Opcode::ClassData: return one(Op::ClassData);
    case Opcode::KindOf: return one(Op::KindOf);
    case Opcode::CheckDefined: return check(Op::CheckBound, {});
    case Opcode::GetAttribute: return one(Op::GetAttribute, name());
    case Opcode::GetMethod: return get_method(name());
    case Opcode::NewInstance: return one(Op::NewInstance);
    case Opcode::NextItem: {
      const std::uint32_t index = stack_.pop_slot();
      const std::uint32_t items = stack_.pop_slot();
      return emit(Op::NextItem, {.b = items, .c = index, .k = stack_.depth()});
    }
    case Opcode::List: {
      const auto count = static_cast<std::uint32_t>(source.operand);
      return emit(Op::NewList, {.b = stack_.pop_in_place(count), .c = count});
    }
    case Opcode::ListAppend: return store(Op::Append);
    case Opcode::ListResize: return store(Op::DropLast);
    case Opcode::SetAttribute: return store(Op::SetAttribute, name());
    case Opcode::StoreSubscript: return store(Op::StoreSubscript);
    case Opcode::TablePut: return store(Op::TablePut);
    case Opcode::SetSlot: return store(Op::SetSlot);
    // Raising moves control, and what a class remembers may be built into machine code.
    case Opcode::Raise:
    case Opcode::Abort:
    case Opcode::Remember: return generic(source);
    default: return leave_to_helper(source);
  }
}

}  // namespace lockstep::vm
