#include "lower/moves.hpp"

namespace lockstep::vm::native {
namespace {

void write_transfer(Assembly& code, const Transfer& each) {
  const bool converts = is_real(each.to) != each.from.is_real();
  code.add(!converts ? Action::Move : is_real(each.to) ? Action::Unpack : Action::Pack, each.to, each.from);
}

}  // namespace

void transfer(Unit& unit, std::vector<Transfer> transfers) {
  std::erase_if(transfers, [](const Transfer& each) { return each.from == each.to; });
  const auto is_ready = [&](const Transfer& each) {
    return std::ranges::count(transfers, Operand(each.to), &Transfer::from) == 0;
  };
  while (!transfers.empty()) {
    if (const auto ready = std::ranges::find_if(transfers, is_ready); ready != transfers.end()) {
      write_transfer(unit.code, *ready);
      transfers.erase(ready);
      continue;
    }
    // Only cycles are left. One of them is opened, and is finished before any other.
    const Reg blocked = transfers.front().to;
    const Reg scratch = is_real(blocked) ? Reg::RealScratch : Reg::Scratch;
    unit.note(Form::Swap);
    unit.code.move(scratch, blocked);
    for (Transfer& each : transfers) {
      if (each.from == blocked) each.from = scratch;
    }
  }
}

void write_as_real(Unit& unit, Reg real, Reg word, Kinds wanted, Label otherwise) {
  Assembly& code = unit.code;
  const auto from_integer = [&] {
    code.add(Action::ShiftRightSigned, Reg::Scratch, word, immediate(1));
    code.add(Action::ToReal, real, Reg::Scratch);
  };
  if (wanted == kind::integer) return from_integer();
  const Label done = code.new_label();
  unit.note(Form::EitherOperand);
  code.rarely({word, Relation::LacksTag, immediate(double_tag)}, done, [&] {
    if (wanted.meets(kind::integer)) code.rarely({word, Relation::SharesNoBit, immediate(1)}, done, from_integer);
    if (otherwise != Label::None) {
      code.branch({word, Relation::LacksTag, immediate(other_tag)}, otherwise);
      code.branch({memory(word, -other_tag), Relation::Unequal, immediate(boxed_header)}, otherwise);
    }
    unit.note(Form::BoxedOperand);
    code.move(real, memory(word, sizeof(Word) - other_tag));
  });
  code.add(Action::Unpack, real, word);
  code.place(done);
}

void conform(Unit& unit, Values& values, const FrameState& wanted, Reason on_failure) {
  if (wanted.has_room) values.require_room(Reason::Room);
  for (const Holding& each : wanted.holdings) {
    if (each.header != 0 && values.holding(each.slot).header != each.header)
      values.require_header(each.slot, each.header, on_failure);
    if (each.kinds == kind::number && !values.kinds(each.slot).is_within(kind::number)) {
      const Reg word = values.word(each.slot);
      write_as_real(unit, Reg::RealScratch, word, kind::number, values.exit(on_failure, each.slot));
      values.learn(each.slot, kind::number);
    }
    values.require(each.slot, each.kinds, on_failure);
    values.require(each.slot, each.range, on_failure);
    values.release_registers();
  }
  for (Holding& each : values.state.holdings) {
    const Holding* there = wanted.find(each.slot);
    if (there == nullptr || there->is_stored) values.store(each);
  }
  std::vector<Transfer> transfers;
  std::vector<Holding> unconverted;
  Regs filled;
  for (const Holding& each : wanted.holdings) {
    const Holding* here = values.state.find(each.slot);
    for (const Reg to : {each.word, each.real}) {
      if (to == Reg::None || filled.has(to)) continue;
      filled.add(to);
      const bool is_unpacked = is_real(to) && here != nullptr && here->real != Reg::None;
      if (is_real(to) && !is_unpacked && each.kinds != kind::packed) {
        unconverted.push_back(each);
      } else {
        transfers.push_back({to, is_unpacked ? here->real : values.location(each.slot)});
      }
    }
  }
  transfer(unit, std::move(transfers));
  for (const Holding& each : unconverted) write_as_real(unit, each.real, each.word, each.kinds);
  values.state = wanted;
}

}  // namespace lockstep::vm::native
