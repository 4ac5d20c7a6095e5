#include "engine/meter.hpp"
#include "link/selector.hpp"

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

bool is_short_string(Operand operand) {
  return operand.is_constant && is_kind(operand.constant, ObjectKind::String) &&
         length_of(operand.constant) < bytes_per_unit;
}

}  // namespace

bool Selector::is_comparison(Opcode opcode) { return orders_of(opcode) != 0; }

void Selector::compare(Opcode comparison) { slots(Op::Compare, orders_of(comparison) | integer_check(comparison)); }

std::uint8_t Selector::integer_check(Opcode comparison) const {
  const auto is_immediate = [](Operand operand) { return operand.is_constant && !is_object(operand.constant); };
  const auto is_void = [](Operand operand) { return operand.is_constant && operand.constant == void_word; };
  if (comparison == Opcode::MixedEqual && (is_void(stack_.peek(0)) || is_void(stack_.peek(1)))) return 0;
  const bool has_immediate = is_immediate(stack_.peek(0)) || is_immediate(stack_.peek(1));
  if (comparison == Opcode::Alike && has_immediate) return 0;
  return comparison == Opcode::Same && (has_immediate || !program_.may_have_wrappers) ? 0 : needs_integers;
}

void Selector::compare_and_branch(Opcode comparison, bool when, CodeWriter::Label target) {
  const std::uint8_t orders = when ? orders_of(comparison) : all_orders ^ orders_of(comparison);
  const std::uint8_t check = integer_check(comparison);
  if (comparison == Opcode::MixedEqual && (is_short_string(stack_.peek(0)) || is_short_string(stack_.peek(1)))) {
    const bool on_left = !is_short_string(stack_.peek());
    const Word text = stack_.peek(on_left ? 1 : 0).constant;
    return add_branch(Op::JumpText, {.bits = orders, .a = pop_beside_constant(on_left), .c = target, .k = text}, when,
                      text, on_left);
  }
  if (is_mixed(comparison) && program_.may_have_doubles && check != 0) return mixed_branch(orders, when, target);
  word_branch(orders, check, when, target);
}

void Selector::word_branch(std::uint8_t orders, std::uint8_t check, bool when, CodeWriter::Label target) {
  Instruction branch{.bits = check, .c = target};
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
    const bool is_whole = constant.is_integer_constant();
    return add_branch(
        Op::MixedJumpK,
        {.bits = static_cast<std::uint8_t>((on_left ? mirrored(orders) : orders) | (is_whole ? whole_constant : 0)),
         .a = pop_beside_constant(on_left),
         .b = is_whole ? static_cast<std::uint32_t>(to_integer(constant.constant)) : 0,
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

}  // namespace lockstep::vm
