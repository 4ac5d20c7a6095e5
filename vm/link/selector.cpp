#include "link/selector.hpp"

namespace lockstep::vm {
namespace {

using bc::Opcode;

bool is_index(Operand operand) { return operand.is_integer_constant() && operand.constant < 2 * max_length; }

}  // namespace

Selector::Selector(const LinkedProgram& program, CodeWriter& code, OperandStack& stack)
    : program_(program), code_(code), stack_(stack) {}

void Selector::emit(Op op, Instruction instruction, Word constant, bool swapped) {
  const bool has_result = info(op).output == Output::Slot;
  if (has_result) instruction.a = stack_.depth();
  Site& site = code_.add_user(op, instruction, stack_.site());
  site.constant = constant;
  site.swapped = swapped;
  if (has_result) stack_.push_result();
}

void Selector::generic(const bc::Instruction& source) {
  const auto count = static_cast<std::uint32_t>(stack_inputs(program_.module, source));
  emit(Op::Slow, {.b = stack_.pop_in_place(count), .c = count});
  if (info(source.opcode).pushes == 0) stack_.pop();
}

void Selector::slots(Op op, std::uint8_t bits) {
  const std::uint32_t right = stack_.pop_slot();
  emit(op, {.bits = bits, .b = stack_.pop_slot(), .c = right});
}

std::uint32_t Selector::pop_beside_constant(bool is_on_left) {
  if (!is_on_left) stack_.pop();
  const std::uint32_t slot = stack_.pop_slot();
  if (is_on_left) stack_.pop();
  return slot;
}

bool Selector::with_constant(Op op, bool commutes) {
  const bool on_left = !stack_.peek().is_integer_constant();
  if (on_left && !(commutes && stack_.peek(1).is_integer_constant())) return false;
  const Word constant = stack_.peek(on_left ? 1 : 0).constant;
  // A tagged value times a plain one is a tagged product.
  const Word k = op == Op::MulK || op == Op::WrapMulK ? static_cast<Word>(to_integer(constant)) : constant;
  emit(op, {.b = pop_beside_constant(on_left), .k = k}, constant, on_left && op != Op::KSub);
  return true;
}

/// The mask is sign-extended from 32 bits.
void Selector::test(Word mask, Word pattern, std::uint8_t bits) {
  emit(Op::Test, {.bits = bits, .b = stack_.pop_slot(), .c = static_cast<std::uint32_t>(mask), .k = pattern});
}

/// Checks the top value where it is, and leaves it there.
void Selector::check(Op op, Instruction instruction) {
  if (stack_.peek().is_constant) stack_.settle(stack_.depth() - 1);
  instruction.b = stack_.peek().slot;
  emit(op, instruction);
}

Word Selector::struct_header(std::size_t type) const {
  return make_header(ObjectKind::Struct, program_.module.structs[type].field_count, type);
}

void Selector::cast(const bc::Instruction& source) {
  const auto& [wraps, shape] = program_.casts[source.index()];
  if (wraps) return emit(Op::Cast, {.b = stack_.pop_slot(), .k = code_.new_cast_site()});
  if (shape.arity != ShapeTest::any_arity) return check(Op::CheckArity, {.k = shape.arity});
  if (shape.is_of_object()) {
    check(Op::CheckHeader, {.bits = static_cast<std::uint8_t>(shape.word.pattern),
                            .c = static_cast<std::uint32_t>(shape.header.mask),
                            .k = shape.header.pattern});
  } else if (shape.word != BitTest{}) {
    check(Op::CheckTag, {.c = static_cast<std::uint32_t>(shape.word.mask), .k = shape.word.pattern});
  }
}

void Selector::new_object(ObjectKind kind, std::uint32_t count, std::size_t index) {
  Instruction instruction{
      .bits = static_cast<std::uint8_t>(tag_for(kind)), .c = count, .k = make_header(kind, count, index)};
  if (count == 2) instruction.c = stack_.pop_slot();
  instruction.b = count == 1 || count == 2 ? stack_.pop_slot() : stack_.pop_in_place(count);
  emit(count == 1 ? Op::New1 : count == 2 ? Op::New2 : Op::New, instruction);
}

void Selector::get_field(Word header, std::uint32_t field) {
  emit(Op::GetField, {.b = stack_.pop_slot(), .c = field + 1, .k = header});
}

void Selector::set_field(Word header, std::uint32_t field, bool object_on_top) {
  const std::uint32_t top = stack_.pop_slot();
  const std::uint32_t below = stack_.pop_slot();
  emit(Op::SetField, {.a = object_on_top ? top : below, .b = object_on_top ? below : top, .c = field + 1, .k = header},
       0, object_on_top);
}

void Selector::expect_vector(Operand operand) {
  if (program_.may_have_wrappers && !operand.is_constant) code_.expect_vector_in(operand.slot);
}

void Selector::vector_ref(std::uint8_t bits) {
  expect_vector(stack_.peek(1));
  if (!is_index(stack_.peek())) return slots(Op::VectorRef, bits);
  with_constant(Op::VectorRefK, false);
}

/// `set_item` has its value beneath the other operands, and `vector_set` on top of them.
void Selector::vector_set(bool is_item) {
  expect_vector(stack_.peek(is_item ? 1 : 2));
  Instruction store{.bits = is_item ? from_either_end : std::uint8_t{0}};
  if (!is_item) store.c = stack_.pop_slot();
  const bool has_constant = is_index(stack_.peek());
  if (has_constant) {
    store.k = stack_.pop().constant;
  } else {
    store.b = stack_.pop_slot();
  }
  store.a = stack_.pop_slot();
  if (is_item) store.c = stack_.pop_slot();
  emit(has_constant ? Op::VectorSetK : Op::VectorSet, store, store.k, is_item);
  stack_.push(Operand::of(void_word));
}

void Selector::compute(const bc::Instruction& source) {
  constexpr Word box_header = make_header(ObjectKind::Box, 1);
  constexpr Word whole_word = ~Word{0};
  const Opcode opcode = source.opcode;
  if (is_on_objects(opcode)) return compute_on_objects(source);
  if (is_comparison(opcode)) return compare(opcode);
  const auto inputs = static_cast<std::uint32_t>(stack_inputs(program_.module, source));
  switch (opcode) {
    case Opcode::Add:
    case Opcode::Subtract:
    case Opcode::Multiply:
    case Opcode::Quotient:
    case Opcode::FloorQuotient:
    case Opcode::Remainder:
    case Opcode::Modulo:
    case Opcode::Negate:
    case Opcode::MixedAdd:
    case Opcode::MixedSubtract:
    case Opcode::MixedMultiply:
    case Opcode::MixedModulo:
    case Opcode::MixedDivide:
    case Opcode::MixedAbs:
    case Opcode::MixedNegate: return arithmetic(opcode);
    case Opcode::Successor: return emit(Op::AddK, {.b = stack_.pop_slot(), .k = from_integer(1)}, from_integer(1));
    case Opcode::Advance:
      if (!with_constant(Op::AddK, true)) slots(Op::Add);
      return;
    case Opcode::Not: return test(whole_word, false_word);
    case Opcode::IsInteger: return test(1, 0);
    case Opcode::IsBoolean: return test(~truth_bit, false_word);
    case Opcode::IsVoid: return test(whole_word, void_word);
    case Opcode::IsUnbound: return test(whole_word, unbound_word);
    case Opcode::IsVector: return test(tag_mask, vector_tag, program_.may_have_wrappers ? 1 : 0);
    case Opcode::IsProcedure: return test(tag_mask, other_tag, 1);
    case Opcode::Truthy: return emit(Op::Truthy, {.b = stack_.pop_slot()});
    case Opcode::CheckBound: return check(Op::CheckBound, {});
    case Opcode::Cast: return cast(source);
    case Opcode::Vector: return new_object(ObjectKind::Vector, inputs);
    case Opcode::Tuple: return new_object(ObjectKind::Vector, inputs, tuple_mark);
    case Opcode::MakeVector: return slots(Op::NewFilled);
    case Opcode::MakeStruct: return new_object(ObjectKind::Struct, inputs, source.index());
    case Opcode::MakeClosure: return new_object(ObjectKind::Closure, inputs, source.index());
    case Opcode::MakeBox: return new_object(ObjectKind::Box, inputs);
    case Opcode::GetBox: return get_field(box_header, 0);
    case Opcode::SetBox: return set_field(box_header, 0, true);
    case Opcode::GetField: return get_field(struct_header(source.index()), source.field);
    case Opcode::SetField:
      set_field(struct_header(source.index()), source.field, false);
      return stack_.push(Operand::of(void_word));
    case Opcode::VectorRef: return vector_ref(0);
    case Opcode::GetItem: return vector_ref(from_either_end);
    case Opcode::VectorSet:
    case Opcode::SetItem: return vector_set(opcode == Opcode::SetItem);
    case Opcode::VectorLength:
    case Opcode::MixedLength: return emit(Op::VectorLength, {.b = stack_.pop_slot()});
    default: return generic(source);
  }
}

}  // namespace lockstep::vm
