#include "link/selector.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "engine/meter.hpp"

namespace lockstep::vm {
namespace {

using bc::Opcode;

/// The orders of its operands in which a comparison holds, or 0 for any other opcode.
std::uint8_t orders_of(Opcode opcode) {
  switch (opcode) {
    case Opcode::Equal:
    case Opcode::Same:
    case Opcode::Alike:
    case Opcode::MixedEqual: return order_equal;
    case Opcode::Less:
    case Opcode::MixedLess: return order_less;
    case Opcode::LessEqual:
    case Opcode::MixedLessEqual: return order_less | order_equal;
    case Opcode::Greater:
    case Opcode::MixedGreater: return order_greater;
    case Opcode::GreaterEqual:
    case Opcode::MixedGreaterEqual: return order_greater | order_equal;
    default: return 0;
  }
}

std::uint8_t mirrored(std::uint8_t orders) {
  const bool one_sided = ((orders & order_less) != 0) != ((orders & order_greater) != 0);
  return one_sided ? orders ^ order_less ^ order_greater : orders;
}

/// A constant that an operation on doubles can hold, and compare with any integer exactly.
std::optional<double> real_constant(Operand operand) {
  if (operand.is_integer_constant()) {
    const std::int64_t value = to_integer(operand.constant);
    return std::abs(value) <= INT32_MAX ? std::optional(static_cast<double>(value)) : std::nullopt;
  }
  const bool fits =
      operand.is_constant && is_double(operand.constant) && std::abs(double_of(operand.constant)) < exact_limit;
  return fits ? std::optional(double_of(operand.constant)) : std::nullopt;
}

bool is_text(Operand operand) {
  return operand.is_constant && is_kind(operand.constant, ObjectKind::String) &&
         length_of(operand.constant) < bytes_per_unit;
}

bool is_index(Operand operand) { return operand.is_integer_constant() && operand.constant < 2 * max_length; }

}  // namespace

Selector::Selector(const LinkedProgram& program, CodeWriter& code, OperandStack& stack)
    : program_(program), code_(code), stack_(stack) {}

bool Selector::is_comparison(Opcode opcode) { return orders_of(opcode) != 0; }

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

bool Selector::with_constant(Op op, bool commutes, std::uint8_t bits) {
  const bool on_left = !stack_.peek().is_integer_constant();
  if (on_left && !(commutes && stack_.peek(1).is_integer_constant())) return false;
  const Word constant = stack_.peek(on_left ? 1 : 0).constant;
  // A tagged value times a plain one is a tagged product.
  const Word k = op == Op::MulK || op == Op::WrapMulK ? static_cast<Word>(to_integer(constant)) : constant;
  emit(op, {.bits = bits, .b = pop_beside_constant(on_left), .k = k}, constant, on_left && op != Op::KSub);
  return true;
}

void Selector::divide(Op general, Op by_constant, std::uint8_t bits) {
  const Operand right = stack_.peek();
  const std::int64_t divisor = right.is_integer_constant() ? to_integer(right.constant) : 0;
  if (divisor < 1 || divisor > INT32_MAX) return slots(general, bits);
  // Granlund and Montgomery: for 0 <= n < 2^62 and l = ceil(log2 d), n / d = n * ceil(2^(62+l) / d) >> (62+l).
  // The dividend is tagged, so doubling the multiplier makes that shift 64 + l.
  const auto d = static_cast<std::uint32_t>(divisor);
  const auto shift = static_cast<std::uint8_t>(std::bit_width(d - 1));
  const auto reciprocal = static_cast<Word>(((Uint128{1} << (62U + shift)) + d - 1) / d);
  stack_.pop();
  emit(by_constant,
       {.bits = static_cast<std::uint8_t>(bits | shift), .b = stack_.pop_slot(), .c = d, .k = 2 * reciprocal},
       right.constant);
}

/// With `wrap`, the operations that need no reducing afterwards.
void Selector::add_or_multiply(Opcode opcode, std::optional<std::uint8_t> wrap) {
  const std::uint8_t bits = wrap.value_or(0);
  if (opcode == Opcode::Add || opcode == Opcode::MixedAdd) {
    if (!with_constant(wrap ? Op::WrapAddK : Op::AddK, true, bits)) slots(wrap ? Op::WrapAdd : Op::Add, bits);
  } else if (opcode == Opcode::Multiply || opcode == Opcode::MixedMultiply) {
    if (!with_constant(wrap ? Op::WrapMulK : Op::MulK, true, bits)) slots(wrap ? Op::WrapMul : Op::Mul, bits);
  } else if (const Operand right = stack_.peek();
             right.is_integer_constant() && right.constant != from_integer(fixnum_min)) {
    // The least fixnum has no negation to add.
    emit(wrap ? Op::WrapAddK : Op::AddK, {.bits = bits, .b = pop_beside_constant(false), .k = -right.constant},
         right.constant);
  } else if (wrap || right.is_integer_constant() || !with_constant(Op::KSub, true)) {
    slots(wrap ? Op::WrapSub : Op::Sub, bits);
  }
}

void Selector::mixed_add_or_multiply(Opcode opcode) {
  const bool subtracts = opcode == Opcode::MixedSubtract;
  const bool multiplies = opcode == Opcode::MixedMultiply;
  const bool on_left = !subtracts && !real_constant(stack_.peek());
  const Operand constant = stack_.peek(on_left ? 1 : 0);
  const std::optional<double> real = real_constant(constant);
  if (!real) return slots(subtracts ? Op::MixedSub : multiplies ? Op::MixedMul : Op::MixedAdd);
  const double k = subtracts ? -*real : *real;
  Instruction instruction{.b = pop_beside_constant(on_left), .k = std::bit_cast<Word>(k)};
  if (constant.is_integer_constant()) {
    instruction.bits = whole_constant;
    instruction.c = static_cast<std::uint32_t>(static_cast<std::int32_t>(k));
  }
  emit(multiplies ? Op::MixedMulK : Op::MixedAddK, instruction, constant.constant, on_left);
}

void Selector::arithmetic(Opcode opcode) {
  const Arithmetic& mode = program_.module.arithmetic;
  const auto wrap = mode.mode == Arithmetic::Mode::Wrapping
                        ? std::optional(static_cast<std::uint8_t>(63 - mode.parameter))
                        : std::nullopt;
  const bool meets_doubles = is_mixed(opcode) && program_.may_have_doubles;
  switch (opcode) {
    case Opcode::Quotient: divide(Op::Div, Op::DivK, 0); break;
    case Opcode::FloorQuotient: divide(Op::Div, Op::DivK, floored); break;
    case Opcode::Remainder: divide(Op::Rem, Op::RemK, 0); break;
    case Opcode::Modulo:
    case Opcode::MixedModulo: divide(Op::Rem, Op::RemK, floored); break;
    case Opcode::MixedDivide: return slots(Op::MixedDiv);
    case Opcode::MixedAbs: emit(Op::MixedAbs, {.b = stack_.pop_slot()}); break;
    case Opcode::Negate:
    case Opcode::MixedNegate:
      if (meets_doubles) {  // 0 - x would lose the sign of a zero.
        emit(Op::MixedMulK,
             {.bits = whole_constant, .b = stack_.pop_slot(), .c = UINT32_MAX, .k = std::bit_cast<Word>(-1.0)},
             from_integer(-1), true);
      } else {
        emit(Op::KSub, {.b = stack_.pop_slot()});
      }
      break;
    default:
      meets_doubles ? mixed_add_or_multiply(opcode) : add_or_multiply(opcode, wrap);
      if (wrap && !meets_doubles) return;
  }
  // If that overflows, the slow path gives the reduced result, which reducing again leaves alone.
  if (wrap) return emit(Op::Reduce, {.bits = *wrap, .b = stack_.pop_slot()});
  if (mode.is_checked()) return;
  if (is_mixed(opcode) || mode.parameter > INT32_MAX)
    return emit(Op::Reduce, {.b = stack_.pop_slot(), .k = from_integer(mode.parameter)});
  stack_.push(Operand::of(from_integer(mode.parameter)));
  divide(Op::Rem, Op::RemK, floored);
}

std::uint8_t Selector::integer_check(Opcode comparison) const {
  const auto is_immediate = [](Operand operand) { return operand.is_constant && !is_object(operand.constant); };
  const auto is_void = [](Operand operand) { return operand.is_constant && operand.constant == void_word; };
  if (comparison == Opcode::MixedEqual && (is_void(stack_.peek(0)) || is_void(stack_.peek(1)))) return 0;
  const bool has_immediate = is_immediate(stack_.peek(0)) || is_immediate(stack_.peek(1));
  if (comparison == Opcode::Alike && has_immediate) return 0;
  return comparison == Opcode::Same && (has_immediate || !program_.may_have_proxies) ? 0 : needs_integers;
}

void Selector::compare_and_branch(Opcode comparison, bool when, CodeWriter::Label target) {
  std::uint8_t orders = when ? orders_of(comparison) : all_orders ^ orders_of(comparison);
  Instruction branch{.bits = integer_check(comparison), .c = target};
  if (comparison == Opcode::MixedEqual && (is_text(stack_.peek(0)) || is_text(stack_.peek(1)))) {
    const bool on_left = !is_text(stack_.peek());
    const Word text = stack_.peek(on_left ? 1 : 0).constant;
    return add_branch(Op::JumpText, {.bits = orders, .a = pop_beside_constant(on_left), .c = target, .k = text}, when,
                      text, on_left);
  }
  if (is_mixed(comparison) && program_.may_have_doubles && branch.bits != 0) return mixed_branch(orders, when, target);
  // The largest fixnum is left out, as `<= k` becomes `< k + 1`.
  const auto fits = [&](Operand operand) {
    return operand.is_constant && (branch.bits == 0 || is_integer(operand.constant)) &&
           operand.constant != from_integer(fixnum_max);
  };
  const bool on_right = fits(stack_.peek(0));
  const bool has_constant = on_right || fits(stack_.peek(1));
  const Word constant = stack_.peek(on_right ? 0 : 1).constant;
  bool swapped = false;
  if (has_constant) {
    swapped = !on_right;
    branch.a = pop_beside_constant(swapped);
  } else {
    branch.b = stack_.pop_slot();
    branch.a = stack_.pop_slot();
    swapped = (orders & (order_less | order_greater)) == order_greater;
    if (swapped) std::swap(branch.a, branch.b);
  }
  if (swapped) orders = mirrored(orders);

  const bool is_inclusive = orders == (order_less | order_equal);
  Op op = has_constant ? ((orders & order_less) != 0 ? Op::JumpLtK : Op::JumpGeK)
                       : (is_inclusive ? Op::JumpLe : Op::JumpLt);
  if (orders == order_equal) op = has_constant ? Op::JumpEqK : Op::JumpEq;
  if (orders == (order_less | order_greater)) op = has_constant ? Op::JumpNeK : Op::JumpNe;
  if (has_constant) branch.k = constant + (is_inclusive || orders == order_greater ? from_integer(1) : 0);
  add_branch(op, branch, when, constant, swapped);
}

void Selector::mixed_branch(std::uint8_t orders, bool when, CodeWriter::Label target) {
  const bool on_left = !real_constant(stack_.peek());
  const Operand constant = stack_.peek(on_left ? 1 : 0);
  if (const std::optional<double> real = real_constant(constant)) {
    return add_branch(Op::MixedJumpK,
                      {.bits = on_left ? mirrored(orders) : orders,
                       .a = pop_beside_constant(on_left),
                       .c = target,
                       .k = std::bit_cast<Word>(*real)},
                      when, constant.constant, on_left);
  }
  const std::uint32_t right = stack_.pop_slot();
  add_branch(Op::MixedJump, {.bits = orders, .a = stack_.pop_slot(), .b = right, .c = target}, when, 0, false);
}

void Selector::add_branch(Op op, Instruction branch, bool when, Word constant, bool swapped) {
  stack_.settle();
  Site& site = code_.add_user(op, branch, stack_.site());
  site.constant = constant;
  site.swapped = swapped;
  site.jumps_when = when;
}

void Selector::branch_on_value(bool when, CodeWriter::Label target) {
  const std::uint32_t slot = stack_.pop_slot();
  stack_.settle();
  emit(when ? Op::JumpNeK : Op::JumpEqK, {.a = slot, .c = target, .k = false_word}, false_word);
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
  if (program_.may_have_proxies && !operand.is_constant) code_.expect_vector_in(operand.slot);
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
  if (is_comparison(opcode)) return slots(Op::Compare, orders_of(opcode) | integer_check(opcode));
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
    case Opcode::IsVector: return test(tag_mask, vector_tag, program_.may_have_proxies ? 1 : 0);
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
