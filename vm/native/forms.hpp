// The kinds of code that the tier writes, so that the fuzzer can say which it has never seen run.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "link/operations.hpp"

namespace lockstep::vm::native {

// Each operation has a usual form. These are the others.
#define LOCKSTEP_FORMS(X)                                                                                           \
  X(Assist)                                                                                                         \
  X(AssistedJump)                                                                                                   \
  X(AssistedRow)                                                                                                    \
  X(Resume)                                                                                                         \
  X(LoopEntry)                                                                                                      \
  X(HandlerEntry)                                                                                                   \
  X(Fork)                                                                                                           \
  X(Spill)                                                                                                          \
  X(Swap)                                                                                                           \
  X(InlinedCall)                                                                                                    \
  X(InlinedClosure)                                                                                                 \
  X(InlinedTailCall) X(InlinedTwice) X(Unchecked) X(KnownClosure) X(WrappedCall) X(ArgumentsInMemory) X(MixedTruth) \
      X(CastResult) X(WrappedRow) X(WrappedRead) X(WrappedWrite) X(FromEnd) X(KnownIndex) X(Remember) X(PowerOfTwo) \
          X(NegativeDividend) X(WideDivision) X(MixedIntegers) X(EitherIntegers) X(EitherOperand) X(BoxedOperand)   \
              X(BoxedResult) X(RealCompare)

#define LOCKSTEP_ENUMERATOR(name) name,
enum class Form : std::uint8_t { LOCKSTEP_FORMS(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR

#define LOCKSTEP_NAME(name) std::string_view(#name),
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
