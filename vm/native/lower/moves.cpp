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

void conform(Unit& unit, Values& values, const FrameState& wanted, Reason on_failure) {
  if (wanted.has_room) values.require_room(Reason::Room);
  for (const Holding& each : wanted.holdings) {
    if (each.header != 0 && values.holding(each.slot).header != each.header)
      values.require_header(each.slot, each.header, on_failure);
    values.require(each.slot, each.kinds, on_failure);
    values.require(each.slot, each.range, on_failure);
    values.release_registers();
  }
  for (Holding& each : values.state.holdings) {
    const Holding* there = wanted.find(each.slot);
    if (there == nullptr || there->is_stored) values.store(each);
  }
  std::vector<Transfer> transfers;
  Regs filled;
  for (const Holding& each : wanted.holdings) {
    const Holding* here = values.state.find(each.slot);
    for (const Reg to : {each.word, each.real}) {
      if (to == Reg::None || filled.has(to)) continue;
      filled.add(to);
      const bool is_unpacked = is_real(to) && here != nullptr && here->real != Reg::None;
      transfers.push_back({to, is_unpacked ? here->real : values.location(each.slot)});
    }
  }
  transfer(unit, std::move(transfers));
  values.state = wanted;
}

}  // namespace lockstep::vm::native
