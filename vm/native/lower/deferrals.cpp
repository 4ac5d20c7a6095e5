// Work that waits for the running call to end. Where the `switch` pushes a Frame that returns to a landing, machine code
// calls the rest of its own function, and does that work when the call returns.
#include "lower/lowering.hpp"
#include "run/restoring.hpp"

namespace lockstep::vm::native {

bool lower_restore(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  const auto gave = [](Saved saved) {
    return Condition{Reg::Scratch, Relation::Equal, immediate(static_cast<Word>(saved))};
  };
  values.require_room(Reason::Room);
  values.store_all();
  code.move(nth_register(0), immediate(operands.k));
  code.move(nth_register(1), Reg::Stack);
  code.add(Action::CallHost, {}, immediate(reinterpret_cast<Word>(&save_global)));
  values.exit_if(gave(Saved::Nothing), Reason::Slow);
  const Label rest = code.new_label();
  code.branch(gave(Saved::InOpenGroup), rest);
  unit.note(Form::NewGroup);
  unit.calls.push_back({code.call({}, rest), static_cast<std::uint32_t>(unit.table.links.size())});
  unit.table.links.push_back({restoring.data(), 0, Link::none});
  code.add(Action::CallHost, {}, immediate(reinterpret_cast<Word>(&restore_globals)));
  code.move(Reg::Result, Reg::Scratch);
  code.add(Action::Return);
  code.place(rest);
  values.state.has_room = false;
  return true;
}

}  // namespace lockstep::vm::native
