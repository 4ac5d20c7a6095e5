#include "run/single_step.hpp"

#include "dispatch/second_try.hpp"
#include "link/superinstructions.hpp"

namespace lockstep::vm::native {
namespace {

template <Op op>
bool step_as(Core& core) noexcept {
  SecondTry registers;
  static_cast<Registers&>(registers) = {core.pc, core.stack.slots, core.stack.top, core.meter.slice, &core};
  if (execute<op>(registers) == Flow::Stop && registers.fuel >= 0) {
    if (registers.retry(op) == Flow::Stop && registers.fuel >= 0) return false;
  }
  core.pc = registers.pc;
  core.stack.slots = registers.slots;
  core.stack.top = registers.frame;
  core.meter.slice = registers.fuel;
  return true;
}

#define LOCKSTEP_STEP(name, ...) &step_as<Op::name>,
constexpr std::array steps_by_op{LOCKSTEP_OPERATIONS(LOCKSTEP_STEP)};
#undef LOCKSTEP_STEP

void count(std::uint16_t& runs) { runs = static_cast<std::uint16_t>(runs + (runs == UINT16_MAX ? 0 : 1)); }

void note_callee(Spot& spot, Word callee) {
  const std::uint32_t seen =
      is_kind(callee, ObjectKind::Closure) ? 1 + header_index(header_of(callee)) : Spot::many_callees;
  spot.callee = spot.callee == 0 || spot.callee == seen ? seen : Spot::many_callees;
}

}  // namespace

bool single_step(Core& core) noexcept {
  return steps_by_op[static_cast<std::size_t>(sequences[core.pc->handler].ops[0])](core);
}

bool watched_step(Core& core, const Profile& profile) noexcept {
  const Instruction* pc = core.pc;
  if (!core.program.holds(pc)) return single_step(core);
  const Op op = core.program.site(pc).op;
  const Word* slots = core.stack.slots;
  Spot& spot = profile[pc];
  const auto note = [&](char letter) { spot.seen(letter) = spot.seen(letter) | kind_of(slots[pc->slot(letter)]); };
  for (const char input : info(op).inputs) {
    if (input <= 'c') note(input);
  }
  if (op == Op::CallValue || op == Op::TailCallValue) note_callee(spot, slots[pc->c]);
  count(spot.runs);
  if (!single_step(core)) {
    count(spot.slow_runs);
    return false;
  }
  if (info(op).output == Output::Slot && op != Op::Call && op != Op::CallValue && core.pc == pc + 1) note('a');
  return true;
}

const Instruction* assist(Context& context, const Instruction* pc, Word* slots) noexcept {
  Core& core = *context.core;
  core.pc = pc;
  core.stack.slots = slots;
  core.meter.slice = context.fuel;
  core.heap.advance_to(context.heap);
  const bool has_run = single_step(core);
  context.heap = core.heap.cursor();
  if (!has_run) return nullptr;
  context.fuel = core.meter.slice + (core.pc == pc + 1 ? 0 : pc->fuel);
  return core.pc;
}

}  // namespace lockstep::vm::native
