// Leaving machine code. An exit is a few bytes that name a record here. The record says which slots are in registers
// and which calls have no Frame, and putting those right leaves the machine just as the `switch` would have it.
#pragma once

#include <unordered_map>
#include <vector>

#include "machine/back_end.hpp"
#include "plan/region.hpp"
#include "run/context.hpp"

namespace lockstep::vm::native {

enum class Reason : std::uint8_t {
  Returned,    ///< To a Frame that has no machine code to go on in.
  Uncompiled,  ///< It has just entered a function that has none.
  Fuel,
  Room,       ///< On a stack.
  Heap,       ///< A collection is due.
  Slow,       ///< The instruction is the slow path's.
  Cast,       ///< A call has returned, and its result must go through the Composite in `Context::spare`.
  Missed,     ///< It met a case that it was not compiled for.
  Hoisted,    ///< A check failed at the top of a loop.
  Entry,      ///< A check failed at some other entry.
  Invariant,  ///< A hoisted step has failed, or its loop has come to a step that is not plain.
};

/// Whether code that was made with a better profile might not have needed the exit.
constexpr bool is_miss(Reason reason) {
  return reason == Reason::Missed || reason == Reason::Hoisted || reason == Reason::Entry ||
         reason == Reason::Invariant;
}

/// A slot whose value is not in its memory.
struct Unstored {
  std::uint32_t slot;
  Reg reg;  ///< Or None for the constant.
  Word constant;
};

struct Exit {
  Reason reason;
  const Instruction* pc = nullptr;
  std::uint32_t function = 0;  ///< Whose machine code it is in.
  std::uint32_t base = 0;
  std::uint32_t link = Link::none;
  std::uint32_t first_unstored = 0;
  std::uint32_t unstored_count = 0;
  std::uint32_t slot = 0;  ///< The one that a hoisted check was of, counted from `base`.
  // How many times it has been taken since it was last judged, and the fuel that machine code used leading up to those.
  std::uint32_t taken = 0;
  std::uint64_t fuel_before = 0;
};

struct ExitTable {
  /// The first two are the stubs', each at the number of its Reason.
  std::vector<Exit> exits{{Reason::Returned}, {Reason::Uncompiled}};
  std::vector<Unstored> unstored;
  std::vector<Link> links;
  std::unordered_map<Word, std::uint32_t> links_by_return_address;
};

/// Stands in for the cast of a value that has no wrapper, or that needs none.
extern const Composite no_cast;
/// What the entry stub keeps for a call whose cast, if there is one, is still in a Frame.
extern const Composite in_frame;

inline bool is_real_cast(const Composite& kept) { return &kept != &no_cast && &kept != &in_frame; }

/// A cast that waits for a call's result is kept on the host's stack, next to the return address. Its bits are
/// inverted, so that its sign tells it from a return address.
constexpr Operand all_bits = immediate(~Word{0});
/// From Reg::Stack, in the callee.
inline Word offset_of_kept_cast() { return processor.bytes_per_call - processor.bytes_for_link; }
/// For the entry stub's own call, and its cast.
inline Word bytes_for_entry() { return 2 * Word{processor.bytes_per_call}; }

/// The exit stub calls this with the host's stack, which holds the return addresses, and the slots.
void finish_exit(Context& context, const Word* stack, Word* slots) noexcept;

/// During a helper: writes the Frames that an exit would push, and gives their end. The code goes on without them.
const Frame* write_frames_for_helper(const Context& context);

}  // namespace lockstep::vm::native
