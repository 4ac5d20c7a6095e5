// Calls and returns. A call is the processor's own, and pushes no Frame unless an exit comes before it returns.
#include "lower/lowering.hpp"
#include "lower/moves.hpp"

namespace lockstep::vm::native {
namespace {

/// Each takes a register while it is tested against a wrapper's cast.
constexpr Word most_wrapped_arguments = 5;

constexpr Reg kept_cast = nth_register(number(Reg::Callee) + 1);

bool takes_closure(const Step& step) { return step.op == Op::CallValue || step.op == Op::TailCallValue; }
std::uint32_t closure_slot(const Step& step) { return step.operands.b + static_cast<std::uint32_t>(step.operands.k); }

/// It also makes up the arguments that the call leaves out.
void require_expected_closure(const Lowering& lowering) {
  const std::uint32_t callee = lowering.step.callee;
  const std::uint32_t captures = lowering.unit.program.module.functions[callee].capture_count;
  lowering.values.require_header(lowering.operands.c, make_header(ObjectKind::Closure, captures, callee));
  if (lowering.step.padding == 0) return;
  lowering.unit.note(Form::PaddedCall);
  const CallShape& shape = lowering.unit.program.call_shapes[callee];
  for (std::uint32_t i = lowering.step.run_length(); i < shape.parameters; ++i)
    lowering.values.define_constant(lowering.operands.b + i, i < shape.named ? unbound_word : empty_tuple());
}

void enter_inlined(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (takes_closure(step)) {
    require_expected_closure(lowering);
    values.copy(closure_slot(step), operands.c);
    for (std::uint32_t i = 0; i <= operands.k; ++i) {
      values.release_registers();
      values.copy(step.callee_base() + i, operands.b + i);
    }
  }
  if (step.ends_inlined_body()) unit.note(Form::InlinedTwice);
  unit.note(takes_closure(step) ? Form::InlinedClosure : Form::InlinedCall);
  values.begin((&step)[1]);
  code.charge(values.exit(Reason::Fuel));
}

struct Target {
  Operand callee;        ///< The address of its Callee.
  Operand closure = {};  ///< If it is passed one.
  Operand cast = {};     ///< The Composite for its result, if there may be one.
};

Reg callee_of(const Lowering& lowering, Reg closure, Reg callee) {
  find_callee(lowering, closure, callee, lowering.operands.k, lowering.values.exit(Reason::Missed));
  return callee;
}

/// The wrapper's casts must leave the arguments as they are. In a tail call, they must be sure to leave the result too.
Target through_wrapper(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  std::vector<Operand> arguments;
  for (std::uint32_t slot = operands.b; slot < closure_slot(step); ++slot) arguments.push_back(values.operand(slot));
  const Reg holder = values.word(operands.c);
  const Reg closure = values.temporary();
  const Reg composite = values.temporary();
  const Reg callee = values.temporary();
  const Label is_found = code.new_label();
  values.exit_if({holder, Relation::LacksTag, immediate(other_tag)});
  code.rarely({memory(holder, -other_tag).half(), Relation::Unequal, immediate(static_cast<Word>(ObjectKind::Wrapper))},
              is_found, [&] {
                lowering.code.move(closure, holder);
                lowering.code.move(composite, address_constant(&no_cast));
                callee_of(lowering, closure, callee);
              });
  open_wrapper(lowering, holder, closure, composite);
  callee_of(lowering, closure, callee);
  for (const Operand& each : arguments) values.exit_if(!passes(lowering, each, composite, offsetof(Composite, inward)));
  unit.note(Form::WrappedCall);
  const Condition must_pass =
      passes(lowering, memory(callee, offsetof(Callee, sample_result)), composite, offsetof(Composite, outward));
  if (step.op == Op::TailCallValue) {
    values.exit_if(!must_pass);
  } else {
    code.rarely(!must_pass, is_found,
                [&] { lowering.code.move(composite, memory(composite, offsetof(Composite, outward_part))); });
    code.move(composite, address_constant(&no_cast));
  }
  code.place(is_found);
  return {callee, closure, step.op == Op::TailCallValue ? Operand() : composite};
}

Target find_target(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (step.callee == Step::none) {
    if (lowering.likely('c').meets(kind::wrapper)) return through_wrapper(lowering);
    const Reg closure = values.word(operands.c);
    return {callee_of(lowering, closure, values.temporary()), closure};
  }
  const std::uint32_t frame_size = unit.program.functions[step.callee].frame_size;
  if (frame_size > slot_margin) {
    code.add(Action::Address, Reg::Scratch, slot_in_memory(operands.b + frame_size));
    values.exit_if({Reg::Scratch, Relation::Above, LOCKSTEP_CONTEXT(slots_limit)}, Reason::Room);
  }
  const Operand callee = address_constant(&unit.callees[step.callee]);
  if (!takes_closure(step)) return {callee};
  require_expected_closure(lowering);
  unit.note(Form::KnownClosure);
  return {callee, values.word(operands.c)};
}

/// Stores what must outlast the call, and the arguments that do not go in registers.
void store_for_call(const Lowering& lowering, std::uint32_t base) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  for (Holding& each : values.state.holdings) {
    const bool is_late_argument = each.slot >= operands.b + argument_registers && each.slot < closure_slot(step);
    const bool is_needed_after = step.has_result() && each.slot != operands.a && (&step)[1].live.has(each.slot);
    if (is_late_argument || (each.slot < base && (step.roots.has(each.slot) || is_needed_after))) values.store(each);
  }
  if (operands.k > argument_registers) unit.note(Form::ArgumentsInMemory);
}

/// Moves a tail call's arguments in memory, and its closure in `Context::spare`, to where the callee's frame has them.
/// That may overwrite the first arguments, so those are in their registers by now.
void shift_late_arguments(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const auto count = static_cast<std::uint32_t>(operands.k);
  unit.note(Form::ShiftedArguments);
  for (std::uint32_t i = argument_registers; i < count; ++i) {
    code.move(slot_in_memory(step.callee_base() + i), slot_in_memory(operands.b + i));
  }
  code.move(slot_in_memory(step.callee_base() + count), LOCKSTEP_CONTEXT(spare));
}

void real_call(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const std::uint32_t base = step.callee_base();
  if (step.has_result()) values.require_room(Reason::Room);
  const Target target = find_target(lowering);
  store_for_call(lowering, base);
  std::vector<Transfer> transfers;
  for (std::uint32_t i = 0; i < std::min<Word>(operands.k, argument_registers); ++i) {
    transfers.push_back({nth_register(i), values.location(operands.b + i)});
  }
  if (takes_closure(step) && operands.k < argument_registers)
    transfers.push_back({nth_register(operands.k), target.closure});
  const bool shifts_down = step.op == Op::TailCallValue && operands.k >= argument_registers;
  if (takes_closure(step) && operands.k >= argument_registers)
    code.move(shifts_down ? LOCKSTEP_CONTEXT(spare) : slot_in_memory(closure_slot(step)), target.closure);
  const bool calls_itself = step.callee == unit.region.function;
  if (!calls_itself) transfers.push_back({Reg::Callee, target.callee});
  if (target.cast.is_register()) transfers.push_back({kept_cast, target.cast});
  transfer(unit, std::move(transfers));
  if (shifts_down) shift_late_arguments(lowering);
  if (target.cast.is_register()) code.add(Action::Xor, kept_cast, kept_cast, all_bits);

  const Operand address = calls_itself ? Operand() : memory(Reg::Callee, offsetof(Callee, code));
  const Label label = calls_itself ? unit.call_entry : Label::None;
  if (!step.has_result()) {
    code.add(Action::Jump, {}, address, {}, label);
    return flow.stop();
  }
  if (step.ends_inlined_body()) unit.note(Form::InlinedTailCall);
  if (base > 0) code.add(Action::Add, Reg::Slots, Reg::Slots, immediate(sizeof(Word) * base));
  unit.calls.push_back(
      {code.call(address, label, target.cast.is_register() ? kept_cast : Operand()), step.callee_link});
  if (base > 0) code.add(Action::Subtract, Reg::Slots, Reg::Slots, immediate(sizeof(Word) * base));
  // The collector may have moved anything, and the callee may have assigned to any global.
  values.lose_registers();
  std::erase_if(values.state.holdings, [&](const Holding& each) {
    return each.slot >= base || each.slot < lowering.unit.region.global_slots;
  });
  if (target.cast.is_register()) cast_result(lowering, kept_cast, base, step.callee_link);
  values.define(operands.a, Reg::Result, kind::any);
  flow.offer_entry();
}

void give_back(const Lowering& lowering) {
  for (Holding& each : lowering.values.state.holdings) {
    if (each.slot < lowering.unit.region.global_slots) lowering.values.store(each);
  }
  transfer(lowering.unit, {{Reg::Result, lowering.values.location(lowering.operands.b)}});
  lowering.code.add(Action::Return);
  lowering.flow.stop();
}

}  // namespace

void cast_result(const Lowering& lowering, Reg kept, std::uint32_t base, std::uint32_t link) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Label landing = values.exit(Reason::Cast);
  unit.table.exits.back().base = base;
  unit.table.exits.back().link = link;
  code.add(Action::Xor, kept_cast, kept, all_bits);
  const Condition is_unchanged = passes(lowering, Reg::Result, kept_cast, offsetof(Composite, unchanged));
  code.branch(!is_unchanged, code.out_of_line([&] {
    lowering.unit.note(Form::CastResult);
    lowering.code.move(slot_in_memory(base), Reg::Result);
    lowering.code.move(LOCKSTEP_CONTEXT(spare), kept_cast);
    lowering.code.jump(landing);
  }));
}

void find_function(const Lowering& lowering, Reg closure, Reg offset, Word scale, Label otherwise) {
  constexpr Word kind_bits = 8;
  lowering.code.branch({closure, Relation::LacksTag, immediate(other_tag)}, otherwise);
  lowering.code.add(Action::Xor, offset, memory(closure, -other_tag).half(),
                    immediate(static_cast<Word>(ObjectKind::Closure)));
  lowering.code.branch({offset, Relation::SharesBit, immediate(kind_mask)}, otherwise);
  lowering.code.add(Action::ShiftRight, offset, offset, immediate(kind_bits - scale));
}

void find_callee(const Lowering& lowering, Reg closure, Reg callee, Word count, Label otherwise) {
  static_assert(sizeof(Callee) == 32);
  find_function(lowering, closure, callee, 5, otherwise);
  lowering.code.add(Action::Add, callee, callee, LOCKSTEP_CONTEXT(callees));
  lowering.code.branch({memory(callee, offsetof(Callee, arity)).half(), Relation::Unequal, immediate(count)},
                       otherwise);
}

bool lower_call(const Lowering& lowering) {
  const Step& step = lowering.step;
  if (step.op == Op::Return) return give_back(lowering), true;
  if (step.is_inlined) return enter_inlined(lowering), true;
  if (takes_closure(step) && step.callee == Step::none) {
    // Only a closure that takes just those arguments can be called without the helper.
    if (step.is_on_objects() && (step.profile->deoptimisations > 0 || !lowering.likely('c').is_within(kind::closure)))
      return false;
    const bool is_wrapped = lowering.likely('c').meets(kind::wrapper);
    if (step.profile->deoptimisations == InstructionProfile::most_deoptimisations ||
        (is_wrapped && step.operands.k > most_wrapped_arguments))
      return false;
  }
  real_call(lowering);
  return true;
}

}  // namespace lockstep::vm::native
