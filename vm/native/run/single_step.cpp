#include "run/single_step.hpp"

#include "link/operations.hpp"
#include "link/superinstructions.hpp"
#include "objects/handlers.hpp"

namespace lockstep::vm::native {
namespace {

enum class Ran : std::uint8_t { No, AtFirstTry, AtSecondTry };

LOCKSTEP_HANDLER retry_once(FallbackHandlers& registers, Op op) { return registers.retry(op); }
/// A step is never in a hurry, so one copy of this does for all.
[[gnu::noinline]] Flow retry_once(DynamicHandlers& registers, Op op) { return registers.retry(op); }

/// A jump that uses up the fuel stops the loop too, but it has run.
template <Op op, typename Handlers>
LOCKSTEP_INLINE Ran try_handlers(Handlers& registers) {
  if (execute<op>(registers) != Flow::Stop || registers.fuel < 0) return Ran::AtFirstTry;
  return retry_once(registers, op) != Flow::Stop || registers.fuel < 0 ? Ran::AtSecondTry : Ran::No;
}

/// These handlers do all that those of the plain loop do.
template <Op op>
Ran step_as(Core& core) noexcept {
  DynamicHandlers registers;
  static_cast<Registers&>(registers) = {core.pc, core.stack.slots, core.stack.top, core.meter.until_safepoint, &core};
  const Ran ran = try_handlers<op>(registers);
  core.pc = registers.pc;
  core.stack.slots = registers.slots;
  core.stack.top = registers.frame;
  core.meter.until_safepoint = registers.fuel;
  return core.is_in_instruction ? Ran::No : ran;
}

template <Op op>
const Instruction* assist_as(Context& context, const Instruction* pc, Word* slots) noexcept {
  constexpr Family family = info(op).family;
  if constexpr (family == Family::Variable || family == Family::Jump || family == Family::Call ||
                family == Family::Deferral || family == Family::Object || family == Family::Runtime) {
    return nullptr;
  } else {
    Heap& heap = context.core->heap;
    heap.advance_to(context.heap);
    FallbackHandlers registers;
    static_cast<Registers&>(registers) = {pc, slots, nullptr, context.fuel, context.core};
    const bool has_run = try_handlers<op>(registers) != Ran::No;
    context.heap.follow(heap.cursor());
    context.fuel = registers.fuel + (has_run && registers.pc != pc + 1 ? pc->fuel : 0);
    return has_run ? registers.pc : nullptr;
  }
}

#define LOCKSTEP_ASSIST(name, ...) &assist_as<Op::name>,
constexpr std::array assists_by_op{LOCKSTEP_OPERATIONS(LOCKSTEP_ASSIST)};
#undef LOCKSTEP_ASSIST

#define LOCKSTEP_STEP(name, ...) &step_as<Op::name>,
constexpr std::array steps_by_op{LOCKSTEP_OPERATIONS(LOCKSTEP_STEP)};
#undef LOCKSTEP_STEP

void count(std::uint16_t& runs) { runs = static_cast<std::uint16_t>(runs + (runs == UINT16_MAX ? 0 : 1)); }

void note_callee(InstructionProfile& learnt, Word callee) {
  const std::uint32_t seen =
      is_kind(callee, ObjectKind::Closure) ? 1 + header_index(header_of(callee)) : InstructionProfile::many_callees;
  learnt.callee = learnt.callee == 0 || learnt.callee == seen ? seen : InstructionProfile::many_callees;
}

Ran take_step(Core& core) {
  return steps_by_op[static_cast<std::size_t>(sequences_of(core.program.loop)[core.pc->handler].ops[0])](core);
}

bool has_shape(Op op) {
  return op == Op::GetAttribute || op == Op::SetAttribute || op == Op::GetMethod || op == Op::NewInstance ||
         op == Op::ClassOf || op == Op::KindOf;
}

}  // namespace

bool single_step(Core& core) noexcept { return take_step(core) != Ran::No; }

bool watched_step(Core& core, Profile& profile) {
  const Instruction* pc = core.pc;
  if (!core.program.holds(pc)) return single_step(core);
  const Op op = core.program.site(pc).op;
  const Word* slots = core.stack.slots;
  InstructionProfile& learnt = profile[pc];
  const auto note = [&](char letter) { learnt.seen(letter) = learnt.seen(letter) | kind_of(slots[pc->slot(letter)]); };
  for (const char input : info(op).inputs) {
    if (input <= 'c') note(input);
  }
  if (op == Op::CallValue || op == Op::TailCallValue) note_callee(learnt, slots[pc->c]);
  if (op == Op::NextItem) note_callee(learnt, slots[pc->b]);
  if (op == Op::VectorRef || op == Op::VectorRow || op == Op::VectorSet || op == Op::Subscript ||
      op == Op::StoreSubscript) {
    const Word index = slots[op == Op::VectorSet ? pc->b : pc->c];
    if (is_integer(index) && to_signed(index) < 0) learnt.has_negative_index = true;
  }
  if (has_shape(op)) profile.note_shape(pc, op, slots[pc->b]);
  count(learnt.runs);
  const Frame* const top = core.stack.top;
  const Ran ran = take_step(core);
  if (ran == Ran::No) {
    if (!core.is_in_instruction) count(learnt.slow_runs);
    return false;
  }
  if (core.program.loop == Loop::OnObjects) {
    if (ran == Ran::AtSecondTry) count(profile.shape(pc).helped_runs);
    if (core.stack.top > top) profile.shape(pc).has_called = true;
  }
  if (info(op).output == Output::Slot && core.stack.top == top && core.pc == pc + 1) note('a');
  return true;
}

Assist assist_for(Op op) { return assists_by_op[static_cast<std::size_t>(op)]; }

}  // namespace lockstep::vm::native
