#include "run/stubs.hpp"

#include "machine/back_end.hpp"
#include "machine/code_space.hpp"
#include "run/exits.hpp"

namespace lockstep::vm::native {
namespace {

constexpr std::size_t real_registers = number(Reg::RealScratch) - number(Reg::FirstReal);

Operand saved(std::size_t reg) { return memory(Reg::Context, offsetof(Context, registers) + sizeof(Word) * reg); }
Operand exit_number(Reason reason) { return immediate(static_cast<Word>(reason)); }

/// Does the work of the landing that the Frame just popped returns to, if that leaves the result as it is. Otherwise a
/// deep recursion through such Frames would exit at every return.
Word passes_landing(Context& context) noexcept {
  const Frame& frame = *context.top;
  if (restores(frame)) {
    context.core->saved_globals.restore_group(context.globals);
    return 1;
  }
  const Composite* cast = pending_cast(frame);
  return cast != nullptr && cast->unchanged.passes(frame.slots[0]) ? 1 : 0;
}

/// Machine code returns here when its caller has a Frame. If that caller has an entry after its call, this goes on
/// there. A cast that it took from a Frame goes back in one first.
void write_enter(Assembly& code, Label leave) {
  constexpr Reg entry = nth_register(1);
  constexpr Reg top = nth_register(2);
  constexpr Reg call = nth_register(3);
  constexpr Reg cast = nth_register(4);
  const Operand none_kept = immediate(~address_of(in_frame));
  const Label again = code.new_label();
  const Label returned = code.new_label();
  const Label at_landing = code.new_label();
  const Label give_up = code.new_label();
  code.add(Action::EnterHost);
  code.move(LOCKSTEP_CONTEXT(stack_base), Reg::Stack);
  code.add(Action::Subtract, Reg::Scratch, Reg::Stack, LOCKSTEP_CONTEXT(stack_allowance));
  code.move(LOCKSTEP_CONTEXT(stack_limit), Reg::Scratch);
  code.move(Reg::Fuel, LOCKSTEP_CONTEXT(fuel));
  code.move(Reg::Slots, LOCKSTEP_CONTEXT(slots));
  code.move(entry, LOCKSTEP_CONTEXT(entry));
  code.add(Action::Xor, cast, LOCKSTEP_CONTEXT(first_cast), all_bits);
  code.place(again);
  code.call(entry, Label::None, cast);
  code.rarely({cast, Relation::Unequal, none_kept}, returned, [&] {
    code.add(Action::Xor, cast, cast, all_bits);
    code.branch({cast, Relation::Equal, address_constant(&no_cast)}, returned);
    code.add(Action::Address, call, memory(cast, offsetof(Composite, landing)));
    code.move(top, LOCKSTEP_CONTEXT(top));
    code.move(memory(top, offsetof(Frame, call)), call);
    code.move(memory(top, offsetof(Frame, slots)), LOCKSTEP_CONTEXT(slots));
    code.add(Action::Add, top, top, immediate(sizeof(Frame)));
    code.move(LOCKSTEP_CONTEXT(top), top);
  });

  code.place(returned);
  code.add(Action::Subtract, top, LOCKSTEP_CONTEXT(top), immediate(sizeof(Frame)));
  code.move(LOCKSTEP_CONTEXT(top), top);
  code.move(call, memory(top, offsetof(Frame, call)));
  code.move(Reg::Slots, memory(top, offsetof(Frame, slots)));
  code.move(LOCKSTEP_CONTEXT(slots), Reg::Slots);
  code.move(entry, memory(call, offsetof(Instruction, a)).half());
  code.add(Action::Add, entry, entry, entry);
  code.move(memory(Reg::Slots, 0, entry), Reg::Result);
  code.add(Action::Subtract, entry, call, LOCKSTEP_CONTEXT(linked_code));
  code.branch({entry, Relation::NotBelow, LOCKSTEP_CONTEXT(linked_bytes)}, at_landing);
  code.add(Action::Add, entry, entry, LOCKSTEP_CONTEXT(profiles));
  code.move(entry, memory(entry, sizeof(InstructionProfile) + offsetof(InstructionProfile, entry)));
  code.move(cast, none_kept);
  code.branch({entry, Relation::Unequal, immediate(0)}, again);

  code.place(give_up);
  code.add(Action::Add, call, call, immediate(sizeof(Instruction)));
  code.move(LOCKSTEP_CONTEXT(pc), call);
  code.move(LOCKSTEP_CONTEXT(exit), exit_number(Reason::Returned));
  code.place(leave);
  code.move(LOCKSTEP_CONTEXT(fuel), Reg::Fuel);
  code.add(Action::LeaveHost);

  code.place(at_landing);
  code.add(Action::CallHost, {}, immediate(reinterpret_cast<Word>(&passes_landing)));
  code.move(Reg::Result, slot_in_memory(0));
  code.branch({Reg::Scratch, Relation::Unequal, immediate(0)}, returned);
  code.move(top, LOCKSTEP_CONTEXT(top));
  code.move(call, memory(top, offsetof(Frame, call)));
  code.jump(give_up);
}

void write_exit(Assembly& code, Label leave) {
  code.move(LOCKSTEP_CONTEXT(exit), Reg::Scratch);
  for (std::size_t i = 0; i < processor.word_registers; ++i) code.move(saved(i), nth_register(i));
  for (std::size_t i = 0; i < real_registers; ++i) {
    code.move(saved(number(Reg::FirstReal) + i), nth_register(number(Reg::FirstReal) + i));
  }
  code.move(LOCKSTEP_CONTEXT(stack_top), Reg::Stack);
  code.add(Action::PushReturnAddress);
  code.move(nth_register(0), Reg::Stack);
  code.move(nth_register(1), Reg::Slots);
  code.add(Action::CallHost, {}, immediate(reinterpret_cast<Word>(&finish_exit)));
  code.move(Reg::Stack, LOCKSTEP_CONTEXT(stack_base));
  code.jump(leave);
}

/// It does what is left of the call. Registers beyond the arguments go to slots that are not yet in use.
void write_uncompiled(Assembly& code, Label exit) {
  for (std::uint32_t i = 0; i < argument_registers; ++i) code.move(slot_in_memory(i), nth_register(i));
  code.move(LOCKSTEP_CONTEXT(spare), memory(Reg::Callee, offsetof(Callee, function)).half());
  code.add(Action::Subtract, Reg::Fuel, Reg::Fuel, immediate(1));
  code.move(Reg::Scratch, exit_number(Reason::Uncompiled));
  code.jump(exit);
}

void write_call(Assembly& code) {
  for (std::uint32_t i = 0; i < argument_registers; ++i) code.move(nth_register(i), slot_in_memory(i));
  code.move(Reg::Callee, LOCKSTEP_CONTEXT(spare));
  code.add(Action::Jump, {}, memory(Reg::Callee, offsetof(Callee, code)));
}

Stubs make_stubs() {
  Assembly code;
  const Label leave = code.new_label();
  const Label exit = code.new_label();
  const Label uncompiled = code.new_label();
  const Label call = code.new_label();
  write_enter(code, leave);
  code.place(call);
  write_call(code);
  code.place(uncompiled);
  write_uncompiled(code, exit);
  code.place(exit);
  write_exit(code, leave);
  const std::optional<MachineCode> made = assemble(code);
  if (!made) throw std::bad_alloc();
  static auto* const space = new CodeSpace;  // Never freed, as another thread may be running when the process ends.
  const std::uint8_t* start = space->add(made->bytes);
  return {start, start + made->offset_of(exit), start + made->offset_of(uncompiled), start + made->offset_of(call)};
}

}  // namespace

const Stubs& stubs() {
  static const Stubs made = make_stubs();
  return made;
}

}  // namespace lockstep::vm::native
