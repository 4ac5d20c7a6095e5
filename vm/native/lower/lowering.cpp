// The pass over a function's steps, and the two ways to do without code of our own: an assist and an exit.
#include "lower/lowering.hpp"

#include "lower/moves.hpp"
#include "run/single_step.hpp"

namespace lockstep::vm::native {
namespace {

// Roughly, in the units of Unit::gain. A call gains by keeping its callee in machine code.
constexpr std::int64_t gain_of_a_call = 30;
constexpr std::int64_t cost_of_an_assist = 8;
constexpr std::int64_t cost_of_an_exit = 40;

/// Calls the dispatch loop's handler for the step.
void assist_with(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  unit.gain -= cost_of_an_assist * step.profile->runs;
  values.store_all();
  code.move(LOCKSTEP_CONTEXT(fuel), Reg::Fuel);
  code.move(nth_register(0), address_constant(step.pc));
  code.add(Action::Address, nth_register(1), slot_in_memory(step.base));
  code.add(Action::CallHost, {}, immediate(reinterpret_cast<Word>(assist_for(step.op))));
  code.move(Reg::Fuel, LOCKSTEP_CONTEXT(fuel));
  values.exit_if({Reg::Scratch, Relation::Equal, immediate(0)}, Reason::Slow);
  unit.note(step.target == Step::none  ? Form::Assist
            : step.op == Op::VectorRow ? Form::AssistedRow
                                       : Form::AssistedJump);
  if (step.has_result()) values.state.forget(operands.a);
  if (step.target == Step::none) return;
  if (step.op == Op::VectorRow) values.state.forget((&step)[1].operands.a);
  flow.branch({Reg::Scratch, Relation::Unequal, address_constant(step.pc + 1)}, step.target);
}

/// Leaves the step to the runtime, which comes back in at the next.
void leave_to_runtime(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  // Deferring keeps a Frame under the callee too, and costs several exits in all.
  unit.cost_of_exits += (step.op == Op::DeferCast ? 4 : 1) * cost_of_an_exit * step.profile->runs;
  code.jump(values.exit(Reason::Slow));
  if (step.link != Link::none || !step.falls_through() || step.site->source.opcode == bc::Opcode::Throw)
    return flow.stop();
  for (Holding& each : values.state.holdings) each.is_stored = true;
  values.lose_registers();
  if (step.has_result()) values.state.forget(operands.a);
  std::erase_if(values.state.holdings, [&](const Holding& each) {
    return lowering.step.is_call() &&
           (each.slot < lowering.unit.region.global_slots || each.slot >= lowering.operands.b);
  });
  flow.offer_entry();
}

bool lower_variable(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const Operand global = memory(Reg::Scratch, sizeof(Word) * operands.k);
  if (step.op == Op::Move) {
    values.copy(operands.a, operands.b);
  } else if (step.op == Op::Load) {
    values.define_constant(operands.a, operands.k);
  } else if (step.op == Op::SetGlobal) {
    const Operand value = values.operand(operands.b);
    code.move(Reg::Scratch, LOCKSTEP_CONTEXT(globals));
    code.move(global, value);
  } else {
    const Reg result = values.result();
    code.move(Reg::Scratch, LOCKSTEP_CONTEXT(globals));
    code.move(result, global);
    values.define(operands.a, result, kind::any);
  }
  return true;
}

bool lower_usual_case(const Lowering& lowering) {
  const bool is_foreseeable = lowering.step.profile->deoptimisations < InstructionProfile::most_deoptimisations;
  switch (info(lowering.step.op).family) {
    case Family::Variable: return lower_variable(lowering);
    case Family::Integers: return is_foreseeable && lower_integers(lowering);
    case Family::Mixed: return is_foreseeable && (lower_integers(lowering) || lower_doubles(lowering));
    case Family::Comparison:
      return is_foreseeable &&
             (lower_comparison(lowering) || lower_doubles(lowering) || lower_comparison_of_objects(lowering));
    case Family::Check: return is_foreseeable && lower_check(lowering);
    case Family::Object: return is_foreseeable && lower_object(lowering);
    case Family::Cast: assist_with(lowering); return true;
    case Family::Field: return is_foreseeable && lower_field(lowering);
    case Family::Vector: return is_foreseeable && lower_vector(lowering);
    case Family::Allocation: return is_foreseeable && lower_allocation(lowering);
    case Family::Jump: lowering.flow.jump(lowering.step.target); return true;
    case Family::Call: return lower_call(lowering);
    case Family::Deferral:
      return lowering.step.op == Op::DeferRestore ? lower_restore(lowering)
                                                  : is_foreseeable && lower_defer_cast(lowering);
    case Family::Runtime: break;
  }
  return false;
}

/// After a call or the slow path, the loop could not go on with what was hoisted out of it.
void leave_loop(const Lowering& lowering) {
  lowering.code.jump(lowering.values.exit(Reason::Invariant));
  lowering.flow.stop();
}

void lower_step(const Lowering& lowering) {
  const Step& step = lowering.step;
  if (step.is_after_hoisting && !step.is_plain()) return leave_loop(lowering);
  const bool is_runtimes = info(step.op).family == Family::Runtime;
  if (is_runtimes) lowering.unit.note(step.op);
  if (is_runtimes || (step.profile->is_slow() && step.target == Step::none && step.op != Op::Move))
    return leave_to_runtime(lowering);
  lowering.unit.gain += step.profile->runs;
  lowering.unit.cost_of_exits += cost_of_an_exit * step.profile->slow_runs;
  const std::size_t noted = lowering.code.size();
  lowering.unit.note(step.op);
  if (step.misses_often()) {
    lowering.values.detour = [&] {
      lowering.unit.note(Form::Detour);
      call_helper(lowering);
      lowering.flow.rejoin();
    };
  }
  const bool is_lowered = lower_usual_case(lowering);
  lowering.values.detour = nullptr;
  if (is_lowered) {
    if (step.is_real_call()) lowering.unit.gain += gain_of_a_call * step.profile->runs;
    return;
  }
  if (step.is_after_hoisting && (step.is_on_objects() || step.is_call())) return leave_loop(lowering);
  if (step.is_on_objects()) {
    call_helper(lowering);
    if (step.shape->has_called && step.target == Step::none) lowering.flow.offer_entry();
    return;
  }
  lowering.code.truncate(noted);
  step.is_call() || step.op == Op::DeferCast ? leave_to_runtime(lowering) : assist_with(lowering);
}

/// A call comes with its first slots in registers, and is charged for here. The runtime has charged already.
void write_prologue(Unit& unit, Values& values) {
  const Region& region = unit.region;
  const bc::Function& function = unit.program.module.functions[region.function];
  const std::uint32_t passed =
      region.global_slots > 0 ? 0 : function.parameter_count + (function.capture_count > 0 ? 1 : 0);
  for (std::uint32_t i = 0; i < std::min(passed, argument_registers); ++i) values.define(i, nth_register(i), kind::any);
  values.begin(region.steps.front());
  unit.code.place(unit.call_entry);
  unit.code.charge(values.exit(Reason::Fuel));
  const Label body = unit.code.new_label();
  unit.code.place(body);
  const Label entry = unit.code.out_of_line([&] {
    for (const Holding& each : values.state.holdings) unit.code.move(each.word, slot_in_memory(each.slot));
    unit.code.jump(body);
  });
  unit.entries.push_back({region.steps.front().pc, entry});
}

}  // namespace

Kinds Lowering::likely(char input) const {
  const Kinds known = values.kinds(operands.slot(input));
  Kinds seen = step.profile->seen(input) & known;
  // Arithmetic that has a detour leaves all but numbers to that.
  const Family family = info(step.op).family;
  if (values.detour && (family == Family::Mixed || family == Family::Integers) && seen.meets(kind::number))
    seen = seen & kind::number;
  return seen.is_empty() && (known == kind::integer || !known.meets(kind::integer)) ? known : seen;
}

bool Lowering::expects(Kinds kinds) const {
  return std::ranges::all_of(info(step.op).inputs,
                             [&](char input) { return input > 'c' || likely(input).is_within(kinds); });
}

Reg Lowering::integer(std::uint32_t slot) const {
  values.require(slot, kind::integer);
  return values.word(slot);
}

Operand Lowering::integer_operand(std::uint32_t slot) const {
  values.require(slot, kind::integer);
  return values.operand(slot);
}

void Lowering::conclude(const Condition& holds) const {
  if (!step.has_result()) return flow.branch(holds, step.target);
  if (flow.try_fork(holds)) return;
  const Reg result = values.result();
  code.add({Action::Decide, result, holds.left, holds.right, Label::None, holds.relation});
  values.define(operands.a, result, kind::boolean);
}

void Lowering::conclude(bool holds) const {
  if (step.has_result()) return values.define_constant(operands.a, from_boolean(holds));
  if (holds) flow.jump(step.target);
}

void lower_hoisted(Unit& unit, Values& values, ControlFlow& flow, const Step& top) {
  for (const Step& step : top.hoisted) {
    values.begin(step);
    unit.note(Form::Invariant);
    if (!lower_usual_case({unit, unit.code, values, flow, step, step.operands}))
      unit.code.jump(values.exit(Reason::Invariant));
    if (const Kinds seen = step.profile->seen('a'); is_testable(seen)) values.require(step.operands.a, seen);
  }
  values.begin(top);
}

void lower(Unit& unit) {
  Values values(unit);
  ControlFlow flow(unit, values);
  write_prologue(unit, values);
  for (std::uint32_t at = 0; at < unit.region.steps.size(); ++at) {
    if (!flow.arrive(at)) continue;
    const Step& step = unit.region.steps[at];
    unit.code.add(Action::Remark, {}, immediate(at));
    lower_step({unit, unit.code, values, flow, step, step.operands});
  }
  unit.code.add(Action::Remark, {}, immediate(unit.region.steps.size()));
  unit.code.place(unit.exit_stub);
  unit.code.add(Action::Jump, {}, LOCKSTEP_CONTEXT(exit_stub));
}

}  // namespace lockstep::vm::native
