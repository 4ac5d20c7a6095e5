// The kinds of code that the tier writes, so that the fuzzer can say which it has never seen run.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "link/operations.hpp"

namespace lockstep::vm::native {

// clang-format off
// Each operation has a usual form. These are the others.
#define LOCKSTEP_FORMS(X) \
  X(Assist,            "a call of the `switch`'s handler") \
  X(AssistedJump,      "the same, for a branch") \
  X(AssistedRow,       "the same, for a VectorRow that may do the next step too") \
  X(Resume,            "an entry after a call or the slow path") \
  X(LoopEntry,         "an entry at the top of a loop") \
  X(Invariant,         "a step that is hoisted out of a loop") \
  X(HandlerEntry,      "an entry for a trap that is caught") \
  X(Fork,              "a Boolean that is only branched on, and so never made") \
  X(Spill,             "a register taken from a slot") \
  X(Swap,              "moves that form a cycle") \
  X(InlinedCall,       "of a known function") \
  X(InlinedClosure,    "of the one closure that has been seen") \
  X(InlinedTailCall,   "a real call, for a tail call in an inlined body") \
  X(InlinedTwice,      "such a tail call, itself inlined") \
  X(KnownClosure,      "a real call of the one closure that has been seen") \
  X(ArgumentsInMemory, "more than fit in registers") \
  X(ShiftedArguments,  "the same, in a tail call of a closure") \
  X(NewGroup,          "a call of the rest of the function, to restore globals afterwards") \
  X(NewCast,           "likewise, to cast its result") \
  X(ComposedCast,      "such a cast, merged with one that waits already") \
  X(WrappedCall,       "through a wrapper") \
  X(CastResult,        "an exit for that call's result") \
  X(WrappedRead,       "of a vector, through its wrapper") \
  X(WrappedWrite,      "likewise") \
  X(WrappedRow,        "a read of a row of a wrapped grid") \
  X(FromEnd,           "an index that may be negative") \
  X(KnownIndex,        "one that needs no check") \
  X(Remember,          "the write barrier, for an old object") \
  X(Unchecked,         "arithmetic that cannot overflow") \
  X(PowerOfTwo,        "division by one") \
  X(NegativeDividend,  "with a constant divisor") \
  X(WideDivision,      "of more than 32 bits, or signed") \
  X(MixedTruth,        "Truthy of several kinds") \
  X(MixedIntegers,     "Python's operators, where only integers are seen") \
  X(EitherIntegers,    "the same, where they are seen among doubles") \
  X(EitherOperand,     "an operand that may be any number") \
  X(BoxedOperand,      "a double on the heap") \
  X(BoxedResult,       "likewise") \
  X(RealCompare,       "a comparison of doubles") \
  X(Shortcut,          "a call of one, for an instruction on objects") \
  X(Helper,            "likewise") \
  X(Detour,            "that, out of line, where an exit would be too frequent") \
  X(CallFromHelper,    "the call that such an instruction goes on as") \
  X(PaddedCall,        "of a closure that has more parameters than it is given arguments") \
  X(KnownSlot,         "an attribute that the instance's header is enough to find") \
  X(Cell,              "an attribute that is kept in a class") \
  X(ListOrTuple,       "a sequence that may be either") \
  X(TextItem,          "a character of a text") \
  X(AnyTruth,          "Truth of several kinds")
// clang-format on

#define LOCKSTEP_ENUMERATOR(name, what) name,
enum class Form : std::uint8_t { LOCKSTEP_FORMS(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR

#define LOCKSTEP_NAME(name, what) std::string_view(#name),
inline constexpr std::array form_names{LOCKSTEP_FORMS(LOCKSTEP_NAME)};
#undef LOCKSTEP_NAME

/// Machine code sets these as it runs.
struct Reached {
  const bool* flag(Op op) const { return &operations[static_cast<std::size_t>(op)]; }
  const bool* flag(Form form) const { return &forms[static_cast<std::size_t>(form)]; }

  std::array<bool, op_table.size()> operations = {};
  std::array<bool, form_names.size()> forms = {};
};

}  // namespace lockstep::vm::native
