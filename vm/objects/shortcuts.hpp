// The common cases that are too long to copy into each handler. The dispatch loop and machine code call these directly.
// None of them collects, traps or costs fuel, and each changes nothing if it gives up. The full meaning of an
// instruction tries the same shortcut first, so what a program costs does not depend on the way that it runs.
#pragma once

#include "runtime/core.hpp"

namespace lockstep::vm {

/// No value is this word. It is the result for operands that are someone else's business.
constexpr Word declined = 0x23;

/// What `table_find` gives for a key that is not there.
constexpr Word no_entry = from_integer(-1);

namespace shortcut {

// Each of these may give `declined`.

Word hash(Word value) noexcept;
Word find(Word table, Word key) noexcept;
Word contains(Word value, Word container) noexcept;
Word subscript(Word container, Word index) noexcept;
/// For a text, a cursor or a walk.
Word next_item(Heap& heap, Word source, Word index) noexcept;
/// What `get_method` gives for a member that is a slot or a cell.
Word stored_callee(Heap& heap, Word value, Word member) noexcept;
/// Gives void.
Word put(Heap& heap, Word table, Word key, Word value) noexcept;
Word store_subscript(Heap& heap, Word container, Word index, Word value) noexcept;

// These give `order_less`, `order_equal` or `order_greater`; or 0 if they give up.

std::uint8_t order(Word left, Word right) noexcept;
/// Values that differ count as less.
std::uint8_t equality(Word left, Word right) noexcept;

/// Whichever of those two a comparison needs that holds in those orders.
inline std::uint8_t compare(std::uint8_t orders, Word left, Word right) {
  const bool is_one_sided = ((orders & order_less) != 0) != ((orders & order_greater) != 0);
  return is_one_sided ? order(left, right) : equality(left, right);
}

/// Turns the arguments of a call of a closure, a method or a class into the first slots of its function's frame, and
/// gives that function. Null if that needs an allocation, or more room on the stack.
const LinkedFunction* arrange_call(const Core& core, Word callee, Word* arguments, std::size_t count) noexcept;

}  // namespace shortcut
}  // namespace lockstep::vm
