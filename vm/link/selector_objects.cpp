// The instructions on objects. Those on numbers link to the operations that other languages use.
#include "link/selector.hpp"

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
    default: return generic(source);
  }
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
  program_.may_have_doubles ? mixed_branch(orders, when, target) : word_branch(orders, needs_integers, when, target);
}

/// The receiver is copied up, and the callee takes its old place.
void Selector::get_method(Word name) {
  const std::uint32_t position = stack_.depth() - 1;
  stack_.push(stack_.peek());
  stack_.settle(position + 1);
  emit(Op::GetMethod, {.b = position + 1, .k = name});
  stack_.pop_into(position);
}

void Selector::on_objects(const bc::Instruction& source) {
  const auto one = [&](Op op, Word k = 0) { emit(op, {.b = stack_.pop_slot(), .k = k}); };
  const auto name = [&] { return Word{program_.name_of_constant[source.index()]}; };
  switch (source.opcode) {
    case Opcode::Binary:
    case Opcode::Unary: return operate(source);
    case Opcode::Compare:
    case Opcode::Test: return slots(Op::Compare, orders_of_relation(source.as_operator()) | needs_integers);
    case Opcode::Truth: return one(Op::Truth);
    case Opcode::Identical: return slots(Op::Identical);
    case Opcode::Length: return one(Op::Length);
    case Opcode::Subscript: return slots(Op::Subscript);
    case Opcode::Iterate: return one(Op::Iterate);
    case Opcode::Unpack: return slots(Op::Unpack);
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
    case Opcode::ListAppend: slots(Op::Append); break;
    case Opcode::SetAttribute: {
      const std::uint32_t instance = stack_.pop_slot();
      emit(Op::SetAttribute, {.a = stack_.pop_slot(), .b = instance, .k = name()});
      break;
    }
    case Opcode::StoreSubscript: {
      const std::uint32_t index = stack_.pop_slot();
      const std::uint32_t container = stack_.pop_slot();
      emit(Op::StoreSubscript, {.a = stack_.pop_slot(), .b = container, .c = index});
      break;
    }
    default: return generic(source);
  }
  stack_.push(Operand::of(void_word));
}

}  // namespace lockstep::vm
