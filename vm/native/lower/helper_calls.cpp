// Calls from machine code to the VM's shortcuts and helpers.
#include "lower/lowering.hpp"
#include "lower/moves.hpp"
#include "run/host_calls.hpp"

namespace lockstep::vm::native {
namespace {

/// Gives the number of the Link for the call that the step may go on as.
std::uint32_t add_link(const Lowering& lowering, std::uint32_t first) {
  std::vector<Link>& links = lowering.unit.table.links;
  links.push_back({lowering.step.pc, first, lowering.step.link});
  if (info(lowering.step.site->op).output != Output::Slot)
    links.push_back({fallback_return.data(), first, static_cast<std::uint32_t>(links.size() - 1)});
  return static_cast<std::uint32_t>(links.size() - 1);
}

/// The parameters are in their slots, and `Context::spare` has the Callee. The result is left in Scratch.
void call_from_slots(const Lowering& lowering, std::uint32_t first) {
  Assembly& code = lowering.code;
  const std::uint32_t link = add_link(lowering, first);
  lowering.unit.note(Form::CallFromHelper);
  code.add(Action::Add, Reg::Slots, Reg::Slots, immediate(sizeof(Word) * first));
  lowering.unit.calls.push_back({code.call(LOCKSTEP_CONTEXT(call_stub)), link});
  code.add(Action::Subtract, Reg::Slots, Reg::Slots, immediate(sizeof(Word) * first));
  code.move(Reg::Scratch, Reg::Result);
}

/// A closure that takes just those arguments needs no helper. Any other callee goes on to what follows.
void try_closure(const Lowering& lowering, std::uint32_t slot, std::uint32_t first, Word count, Label calls) {
  constexpr Reg closure = nth_register(0);
  constexpr Reg callee = nth_register(1);
  Assembly& code = lowering.code;
  const Label otherwise = code.new_label();
  code.move(closure, slot_in_memory(slot));
  find_callee(lowering, closure, callee, count, otherwise);
  code.move(slot_in_memory(first + static_cast<std::uint32_t>(count)), closure);
  code.move(LOCKSTEP_CONTEXT(spare), callee);
  code.jump(calls);
  code.place(otherwise);
}

}  // namespace

void call_helper(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Instruction& linked = *step.pc;
  const Op op = step.site->op;
  const bool may_call = op == Op::CallValue || has_fallback(step.site->source.opcode);
  const std::uint32_t first = step.base + (op == Op::CallValue ? linked.b : step.site->live);
  if (may_call) values.require_room(Reason::Room);
  values.store_all();
  const Label leaves = values.exit(Reason::Slow);
  const Label calls = code.new_label();
  const Label has_result = code.new_label();
  if (op == Op::CallValue && step.profile->seen('c').meets(kind::closure))
    try_closure(lowering, step.base + linked.c, first, linked.k, calls);
  if (op == Op::NextItem && step.profile->seen('b').meets(kind::closure))
    try_closure(lowering, step.base + linked.b, first, 0, calls);

  unit.note(Form::Helper);
  code.move(LOCKSTEP_CONTEXT(fuel), Reg::Fuel);
  code.move(LOCKSTEP_CONTEXT(stack_top), Reg::Stack);
  code.move(LOCKSTEP_CONTEXT(exit), immediate(unit.table.exits.size() - 1));
  code.move(nth_register(0), address_constant(step.pc));
  code.add(Action::Address, nth_register(1), slot_in_memory(step.base));
  code.add(Action::CallHost, {}, immediate(reinterpret_cast<Word>(helper_call_for(op))));
  code.move(Reg::Fuel, LOCKSTEP_CONTEXT(fuel));
  code.branch({Reg::Scratch, Relation::Equal, immediate(needs_slow_path)}, leaves);
  if (may_call) {
    code.branch({Reg::Scratch, Relation::Equal, immediate(makes_call)}, calls);
    code.out_of_line(
        [&] {
          call_from_slots(lowering, first);
          lowering.code.jump(has_result);
        },
        calls);
  }
  code.place(has_result);

  std::erase_if(values.state.holdings, [&](const Holding& each) { return each.slot >= first; });
  if (info(op).output == Output::Slot) {
    code.move(Reg::Result, Reg::Scratch);
    values.define(operands.a, Reg::Result, kind::any);
  } else if (info(op).output == Output::Branch) {
    flow.branch({Reg::Scratch, step.site->jumps_when ? Relation::Unequal : Relation::Equal, immediate(false_word)},
                step.target);
  }
}

void call_shortcut(const Lowering& lowering, Shortcut shortcut, std::initializer_list<std::uint32_t> slots) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  for (Holding& each : values.state.holdings) values.store(each);
  std::vector<Transfer> transfers;
  for (const std::uint32_t slot : slots) {
    if (transfers.size() < 2) {
      transfers.push_back({nth_register(transfers.size()), values.location(slot)});
    } else {
      values.write(LOCKSTEP_CONTEXT(spare), slot);
    }
  }
  transfer(unit, std::move(transfers));
  values.lose_registers();
  values.release_registers();
  unit.note(Form::Shortcut);
  code.add(Action::CallHost, {}, immediate(reinterpret_cast<Word>(shortcut)));
  values.exit_if({Reg::Scratch, Relation::Equal, immediate(declined)});
  if (step.has_result() && info(step.op).family == Family::Object) {
    const Reg result = values.result();
    code.move(result, Reg::Scratch);
    values.define(operands.a, result, kind::any);
  }
}

}  // namespace lockstep::vm::native
