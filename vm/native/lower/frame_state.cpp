#include "lower/frame_state.hpp"

#include "machine/back_end.hpp"

namespace lockstep::vm::native {
namespace {

/// Weakens what is known of a slot to what another way also has.
void meet(Holding& holding, const Holding& other) {
  holding.kinds = holding.kinds | other.kinds;
  holding.range = holding.range | other.range;
  holding.is_stored = holding.is_stored && other.is_stored;
  if (holding.id != other.id) holding.id = {};
  if (holding.constant != other.constant) holding.constant.reset();
  if (holding.header != other.header) holding.header = 0;
}

/// Gives up the registers that it shares with an earlier slot, unless both are sure to hold one value.
void unshare(Holding& holding, const FrameState& earlier) {
  for (const Holding& other : earlier.holdings) {
    if (other.id == holding.id) continue;
    if (other.word == holding.word) holding.word = Reg::None;
    if (other.real == holding.real) holding.real = Reg::None;
  }
}

}  // namespace

Regs registers_of(Bank bank) {
  return bank == Bank::Words ? Regs::span(Reg::Result, processor.word_registers)
                             : Regs::span(Reg::FirstReal, number(Reg::RealScratch) - number(Reg::FirstReal));
}

Regs registers_used_by(const FrameState& state) {
  Regs used;
  for (const Holding& each : state.holdings) {
    used.add(each.word);
    used.add(each.real);
  }
  return used;
}

Holding constant_in(std::uint32_t slot, Word constant, Names& names) {
  Holding holding{
      .slot = slot, .id = names.fresh(), .kinds = kind_of(constant), .is_stored = false, .constant = constant};
  if (is_integer(constant)) holding.range = Range::only(constant);
  return holding;
}

FrameState merged(const std::vector<const FrameState*>& states, Names& names) {
  const FrameState& first = *states.front();
  FrameState result{{}, first.valid_indexes, first.has_room};
  for (const FrameState* state : states) {
    result.has_room = result.has_room && state->has_room;
    std::erase_if(result.valid_indexes,
                  [&](const auto& pair) { return std::ranges::count(state->valid_indexes, pair) == 0; });
  }
  Regs used = registers_used_by(first);
  for (Holding holding : first.holdings) {
    const bool wants_register = holding.word != Reg::None || holding.real != Reg::None || !holding.is_stored;
    Reg elsewhere = Reg::None;
    bool is_always_in_real = true;
    for (const FrameState* state : states) {
      static constexpr Holding unknown;
      const Holding* found = state->find(holding.slot);
      const Holding& other = found != nullptr ? *found : unknown;
      meet(holding, other);
      is_always_in_real = is_always_in_real && other.real != Reg::None;
      if (other.word != Reg::None && !used.has(other.word)) elsewhere = other.word;
      if (other.real == Reg::None && other.word == Reg::None && other.is_stored && holding.constant)
        holding.word = Reg::None;
    }
    if (holding.kinds != kind::packed && !is_always_in_real) holding.real = Reg::None;
    if (holding.id == ValueId{}) {
      holding.id = names.fresh();
      if (holding.is_whole_in_real()) holding.word = Reg::None;
    }
    unshare(holding, result);
    if (holding.word == Reg::None && !holding.is_whole_in_real() && !holding.constant) {
      if (wants_register)
        holding.word = elsewhere != Reg::None ? elsewhere : registers_of(Bank::Words).without(used).pick();
      used.add(holding.word);
      holding.is_stored = holding.is_stored || holding.word == Reg::None;
    }
    result.holdings.push_back(holding);
  }
  return result;
}

}  // namespace lockstep::vm::native
