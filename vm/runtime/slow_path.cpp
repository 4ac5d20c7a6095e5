// Runs one linked instruction that the dispatch loop gave up on.
#include <algorithm>

#include "engine/traps.hpp"
#include "runtime/machine.hpp"
#include "support/failure.hpp"

namespace lockstep::vm {

using bc::Opcode;

/// Finds the operands of the `.bc` instruction, in its order, and makes them roots.
void Machine::gather_operands(const Site& site) {
  const Instruction& linked = *core_.pc;
  Word* slots = core_.stack.slots;
  const std::string_view inputs = info(site.op).inputs;
  if (inputs == "n") {
    operands_ = {slots + linked.b, linked.c};
    return;
  }
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const char input = inputs[i];
    held_[i] = input == 'k' ? site.constant : slots[linked.slot(input)];
  }
  operands_ = std::span(held_).first(inputs.size());
  if (site.swapped) std::rotate(operands_.begin(), operands_.end() - 1, operands_.end());
}

void Machine::notify(const Site& site) {
  const std::span<const Word> slots(core_.stack.slots, site.live);
  for (Observer* observer : observers) {
    site.event == Site::Event::Entry ? observer->enter(*this, site, slots) : observer->step(*this, site, slots);
  }
  ++core_.pc;
}

/// Work that a call has deferred is put down to the place that made the call.
void Machine::report_exit() const {
  const Instruction* pc = program_->holds(core_.pc) ? core_.pc : core_.stack.frames()[running_frame()].call;
  if (!program_->holds(pc)) return;
  for (Observer* observer : observers) observer->left_loop(*this, program_->site(pc));
}

bool Machine::passes_absorbed_checks(const Site& site) {
  for (const AbsorbedCheck& check : program_->checks_absorbed_by(site)) {
    Word value = core_.stack.slots[check.slot];
    if (const Result<Word> result = primitives_.apply(check.source, check.position, {&value, 1}); !result) {
      Error error = result.error();
      if (!program_->module.functions[site.function].is_library) error.position = check.position;
      raise(error);
      return false;
    }
  }
  return true;
}

void Machine::step() {
  if (core_.is_in_instruction) return finish_instruction();
  if (core_.meter.until_safepoint < 0) return core_.meter.refill();
  const Instruction* pc = core_.pc;
  if (!program_->holds(pc)) {
    report_exit();
    return finish_deferred_cast();
  }
  const Site& site = program_->site(pc);
  if (site.event == Site::Event::FirstCall) return link_on_first_call(site.function);
  if (!observers.empty()) {
    if (site.event != Site::Event::None) return notify(site);
    if (pc->handler == static_cast<std::uint16_t>(Op::Slow) && site.op != Op::Slow) return observers.front()->probe(pc);
    report_exit();
  }
  if (site.check_count != 0 && !passes_absorbed_checks(site)) return;
  if (is_on_objects(site.source.opcode)) return step_on_objects(site);

  CallStack& stack = core_.stack;
  switch (site.source.opcode) {
    case Opcode::CallDirect:  // These three were short only of room. The loop tries them again.
      stack.reserve_frame();
      return stack.reserve(pc->c);
    case Opcode::TailCallDirect: return stack.reserve(pc->c);
    case Opcode::DeferRestore: return make_room_to_restore();
    case Opcode::Call:
    case Opcode::CallLast:
    case Opcode::TailCall:
    case Opcode::TailCallLast:
      if (grows_for_call(stack.slots[pc->c], site.op == Op::TailCallValue ? 0 : pc->b)) return;
      scratch_ = stack.slots[pc->c];
      return call_value(pc->b, pc->k, site.op == Op::TailCallValue);
    case Opcode::DeferCast:
      if (stack.try_reserve(0, 1)) return;
      sweep_composites();
      defer(core_.composites.for_site(pc));
      ++core_.pc;
      return;
    case Opcode::Throw:
      gather_operands(site);
      if (!unwind_to_handler(nullptr)) fail(trap::thrown(brief(operands_[0]), brief(operands_[1])));
      return;
    default: return compute(site);
  }
}

void Machine::compute(const Site& site) {
  const Instruction* pc = core_.pc;
  gather_operands(site);
  // Filling a vector, or comparing two, comes here whenever a safepoint is near. That must not decide when the
  // collector runs.
  const bool compares_vectors =
      operands_.size() == 2 && has_tag(operands_[0], vector_tag) && has_tag(operands_[1], vector_tag);
  if (site.op != Op::NewFilled && !compares_vectors) sweep_composites();
  if (site.op == Op::Cast) casts_.coerce(operands_[0], core_.composites.for_site(pc));
  const Result<Word> result =
      site.op == Op::Cast ? operands_[0] : primitives_.apply(site.source, site.position, operands_);
  if (!result) return raise(result.error());
  deliver(site, *result);
}

/// Finishes the instruction with the result of its `.bc` instruction.
void Machine::deliver(const Site& site, Word result) {
  const Instruction* pc = core_.pc;
  operands_ = {};
  held_ = {};
  const Output output = info(site.op).output;
  if (output == Output::Slot) core_.stack.slots[pc->a] = result;
  const bool jumps = output == Output::Branch && (result == true_word) == site.jumps_when;
  core_.pc = jumps ? jump_target(pc) : pc + 1;
  if (jumps) core_.meter.charge(pc->fuel);
}

}  // namespace lockstep::vm
