#pragma once

#include "lower/unit.hpp"

namespace lockstep::vm::native {

/// Chooses the registers and the hoisted checks of the loop that starts at that step. It is only a guess at what will
/// be quickest, as every way in is made to conform.
FrameState plan_loop_top(Unit& unit, std::uint32_t top, const FrameState& entry);

}  // namespace lockstep::vm::native
