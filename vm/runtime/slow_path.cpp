// Runs one linked instruction that the dispatch loop gave up on.
#include <algorithm>

#include "engine/traps.hpp"
#include "runtime/machine.hpp"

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
    held_[i] = input == 'k' ? site.constant : slots[input == 'a' ? linked.a : input == 'b' ? linked.b : linked.c];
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

void Machine::step() {
  if (core_.meter.slice < 0) return core_.meter.refill();
  const Instruction* pc = core_.pc;
  if (pc == &return_to_cast[1]) return finish_deferred_cast();
  if (pc == &return_to_restore[1]) return finish_deferred_restores();
  const Site& site = program_->site(pc);
  if (site.event != Site::Event::None) return notify(site);
  if (pc->handler == static_cast<std::uint16_t>(Op::Slow) && site.op != Op::Slow) return observers.front()->probe(pc);

  CallStack& stack = core_.stack;
  const bc::Instruction& source = site.source;
  switch (source.opcode) {
    case Opcode::CallDirect:  // These two were short only of room. The loop tries them again.
      stack.reserve_frame();
      return stack.reserve(pc->c);
    case Opcode::TailCallDirect: return stack.reserve(pc->c);
    case Opcode::Call:
    case Opcode::CallLast:
    case Opcode::TailCall:
    case Opcode::TailCallLast:
      scratch_ = stack.slots[pc->c];
      return call_value(pc->b, pc->k, site.op == Op::TailCallValue);
    case Opcode::DeferCast:
      defer({static_cast<std::uint32_t>(source.operand), site.position});
      ++core_.pc;
      return;
    case Opcode::DeferRestore:
      defer_restore(static_cast<std::uint32_t>(source.operand));
      ++core_.pc;
      return;
    case Opcode::Throw:
      gather_operands(site);
      if (!unwind_to_handler(nullptr)) trap::thrown(brief(operands_[0]), brief(operands_[1]));
      return;
    default: break;
  }

  gather_operands(site);
  const Word result = primitives_.apply(source, site.position, operands_);
  operands_ = {};
  held_ = {};
  const Output output = info(site.op).output;
  if (output == Output::Slot) stack.slots[pc->a] = result;
  const bool jumps = output == Output::Branch && (result == true_word) == site.jumps_when;
  core_.pc = jumps ? jump_target(pc) : pc + 1;
  if (jumps) core_.meter.charge(pc->fuel);
}

}  // namespace lockstep::vm
