// What the routines on texts pay, and how large their results may be.
#pragma once

#include <cstdint>

#include "engine/routines/routines.hpp"
#include "engine/traps.hpp"

namespace lockstep::routines {

/// For work that looks at each character, and so is slower than copying.
inline void charge_characters(const RoutineCall& call, std::uint64_t count) {
  constexpr std::uint64_t characters_per_unit = 8;
  call.meter.charge(count / characters_per_unit);
}

/// Fails unless the heap could hold so many items of that many bytes.
inline void check_room(const RoutineCall& call, std::uint64_t count, std::uint64_t item_bytes = 1) {
  if (count > trap::max_length) trap::too_long();
  if (count * item_bytes > call.limits.max_heap) trap::heap_full(call.limits.max_heap);
}

inline void check_room(const RoutineCall& call, const OwnedText& text) {
  check_room(call, text.size(), text.view().is_wide() ? sizeof(char32_t) : 1);
}

}  // namespace lockstep::routines
