// A helper gives one linked instruction on objects its full meaning, for the dispatch loop or for machine code, which
// goes on afterwards without leaving for the slow path. It may charge fuel and collect garbage.
#pragma once

#include <array>

#include "objects/shortcuts.hpp"

namespace lockstep::vm {

/// In place of a result: the instruction goes on as the call in `Core::call`, whose parameters are in their slots.
constexpr Word makes_call = 0x2B;
/// Likewise: the slow path must take over. Either nothing has changed, or `Core::is_in_instruction` is set.
constexpr Word needs_slow_path = 0x33;

/// Whether its operands are a run of slots, whatever instruction it came from.
constexpr bool is_general(Op op) { return op == Op::Slow || op == Op::OnMany; }

/// Gives the result of the `.bc` instruction. The fuel must be in the Meter.
using Helper = Word (*)(Core& core, const Instruction* pc, Word* slots) noexcept;

/// By operation. One that did not come from an instruction on objects needs the slow path.
extern const std::array<Helper, op_table.size()> helpers;

}  // namespace lockstep::vm
