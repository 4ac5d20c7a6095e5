#include "run/single_step.hpp"

#include "dispatch/fallback_handlers.hpp"
#include "link/operations.hpp"
#include "link/superinstructions.hpp"

namespace lockstep::vm::native {
namespace {

/// A jump that uses up the fuel stops the loop too, but it has run.
template <Op op>
LOCKSTEP_INLINE bool try_handlers(FallbackHandlers& registers) {
  return execute<op>(registers) != Flow::Stop || registers.fuel < 0 || registers.retry(op) != Flow::Stop ||
         registers.fuel < 0;
}

template <Op op>
bool step_as(Core& core) noexcept {
  FallbackHandlers registers;
  static_cast<Registers&>(registers) = {core.pc, core.stack.slots, core.stack.top, core.meter.until_safepoint, &core};
  if (!try_handlers<op>(registers)) return false;
  core.pc = registers.pc;
  core.stack.slots = registers.slots;
  core.stack.top = registers.frame;
  core.meter.until_safepoint = registers.fuel;
  return true;
}

template <Op op>
const Instruction* assist_as(Context& context, const Instruction* pc, Word* slots) noexcept {
  constexpr Family family = info(op).family;
  if constexpr (family == Family::Variable || family == Family::Jump || family == Family::Call ||
                family == Family::Restore || family == Family::Runtime) {
    return nullptr;
  } else {
    Heap& heap = context.core->heap;
    heap.advance_to(context.heap);
    FallbackHandlers registers;
    static_cast<Registers&>(registers) = {pc, slots, nullptr, context.fuel, context.core};
    const bool has_run = try_handlers<op>(registers);
    context.heap.top = heap.cursor().top;
    context.heap.remembered_top = heap.cursor().remembered_top;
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

}  // namespace

bool single_step(Core& core) noexcept {
  return steps_by_op[static_cast<std::size_t>(sequences[core.pc->handler].ops[0])](core);
}

bool watched_step(Core& core, const Profile& profile) noexcept {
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
  if (op == Op::VectorRef || op == Op::VectorRow || op == Op::VectorSet) {
    const Word index = slots[pc->slot(info(op).inputs[1])];
    if (is_integer(index) && to_signed(index) < 0) learnt.has_negative_index = true;
  }
  count(learnt.runs);
  if (!single_step(core)) {
    count(learnt.slow_runs);
    return false;
  }
  if (info(op).output == Output::Slot && op != Op::Call && op != Op::CallValue && core.pc == pc + 1) note('a');
  return true;
}

Assist assist_for(Op op) { return assists_by_op[static_cast<std::size_t>(op)]; }

}  // namespace lockstep::vm::native
