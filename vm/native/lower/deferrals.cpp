// Work that waits for the running call to end. Where the `switch` pushes a Frame that returns to a landing, machine
// code calls the rest of its own function, and does that work when the call returns.
#include "lower/lowering.hpp"
#include "run/restoring.hpp"

namespace lockstep::vm::native {
namespace {

void call_rest(const Lowering& lowering, Reg cast, Label rest) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  values.require_room(Reason::Room);
  unit.note(Form::NewCast);
  code.add(Action::Xor, Reg::Scratch, cast, all_bits);
  unit.calls.push_back({code.call({}, rest, Reg::Scratch), Link::none});
  FrameState before = std::exchange(values.state, {});
  cast_result(lowering, Reg::Scratch, 0, Link::none);
  values.state = std::move(before);
  code.add(Action::Return);
}

}  // namespace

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

bool lower_defer_cast(const Lowering& lowering) {
  const auto& [unit, code, values, flow, step, operands] = lowering;
  if (unit.program.module.casts[step.site->source.index()].kind == bc::Cast::Kind::Keep) return false;
  const Reg cast = values.temporary();
  const Reg waiting = values.temporary();
  const Operand kept = memory(Reg::Stack, offset_of_kept_cast());
  const Label rest = code.new_label();
  const auto keep = [&](const Operand& composite) {
    lowering.code.add(Action::Xor, Reg::Scratch, composite, all_bits);
    lowering.code.move(kept, Reg::Scratch);
  };
  code.move(cast, LOCKSTEP_CONTEXT(casts_by_site));
  code.move(cast, memory(cast, sizeof(Word) * operands.k));
  values.exit_if({cast, Relation::Equal, immediate(0)});
  code.add(Action::Xor, waiting, kept, all_bits);
  code.branch({waiting, Relation::Less, immediate(0)}, code.out_of_line([&] { call_rest(lowering, cast, rest); }));
  code.rarely({memory(waiting, offsetof(Composite, latest_first)), Relation::Unequal, cast}, rest, [&] {
    lowering.values.exit_if({waiting, Relation::Unequal, address_constant(&no_cast)});
    keep(cast);
  });
  // With no store, the next pass need not wait for this one.
  const Operand composed = memory(waiting, offsetof(Composite, latest_composed));
  code.rarely({composed, Relation::Unequal, waiting}, rest, [&] {
    lowering.unit.note(Form::ComposedCast);
    keep(composed);
  });
  code.place(rest);
  values.state.has_room = false;
  return true;
}

}  // namespace lockstep::vm::native
