// A superinstruction runs several neighbouring instructions on one dispatch. Its handler is just theirs,
// one after another. They all stay in the code, so a jump may land among them and a trap knows which failed.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string>

#include "link/linked_program.hpp"

namespace lockstep::vm {

struct Sequence {
  static constexpr std::size_t longest = 3;

  std::array<Op, longest> ops;
  std::size_t length;
};

namespace fusion {

using enum Op;

// Whole families are combined, rather than the pairs that some one program happens to use.
constexpr std::array common{Move, Load, Add, AddK, Sub, Mul, MulK, DivK, RemK, VectorRef, VectorRefK, VectorSet};
constexpr std::array fetches{GetField, GetCapture, GetGlobal, CheckTag};
constexpr std::array stores{SetField, SetGlobal, New2};
constexpr std::array simple{Move, Load, Add, AddK, Sub, MulK, VectorRef};
constexpr std::array branches{JumpLt, JumpLe, JumpEq, JumpNe, JumpLtK, JumpGeK, JumpEqK, JumpNeK};
constexpr std::array exits{Jump, Call, CallValue, TailCall, Return};
constexpr std::array counting_tests{JumpLt, JumpLe, JumpLtK, JumpGeK};
constexpr std::array arguments{Move, Load, AddK};
constexpr std::array wrapping{WrapAdd, WrapAddK, WrapSub, WrapMul, WrapMulK};
constexpr std::array mixed{MixedAdd, MixedAddK, MixedSub, MixedMul, MixedMulK, MixedDiv};
constexpr std::array mixed_branches{MixedJump, MixedJumpK};
constexpr std::array copies{Move, Load, VectorRef};

constexpr void for_each_sequence(const auto& add) {
  const auto pairs = [&](std::span<const Op> firsts, std::span<const Op> seconds) {
    for (const Op first : firsts) {
      for (const Op second : seconds) add(Sequence{{first, second, Slow}, 2});
    }
  };
  for (std::size_t op = 0; op < op_table.size(); ++op) add(Sequence{{static_cast<Op>(op), Slow, Slow}, 1});
  pairs(common, common);
  pairs(common, branches);
  pairs(common, exits);
  pairs(branches, common);
  pairs(branches, std::array{Return});
  pairs(fetches, simple);
  pairs(fetches, fetches);
  pairs(fetches, branches);
  pairs(fetches, exits);
  pairs(fetches, stores);
  pairs(simple, fetches);
  pairs(simple, stores);
  pairs(stores, fetches);
  pairs(stores, std::array{AddK, Return});
  pairs(std::array{CheckHeader}, std::array{Move, Load, AddK, VectorRef, VectorSet, Call});
  pairs(std::array{Compare}, std::array{JumpEqK, JumpNeK, Return});
  pairs(std::array{GetGlobal, CheckBound}, std::array{CheckBound});  // Dynamic scope.
  pairs(std::array{DeferRestore}, std::array{SetGlobal});
  pairs(std::array{VectorRow}, std::array{VectorRef});
  pairs(wrapping, wrapping);
  pairs(std::array{WrapAddK}, counting_tests);
  pairs(mixed, mixed);
  pairs(mixed, mixed_branches);
  pairs(copies, mixed);
  pairs(mixed, std::array{Move});
  for (const Op argument : simple) add(Sequence{{argument, GetGlobal, CallValue}, 3});  // A call in TLL.
  for (const Op first : arguments) {
    for (const Op second : arguments) add(Sequence{{first, second, Call}, 3});
  }
  // The end of a search: the step, and the test of the next element.
  for (const Op test : branches) add(Sequence{{AddK, VectorRef, test}, 3});
  // The end of a counting loop: its last statement, the step and the test.
  for (const Op test : counting_tests) {
    for (const Op last : common) add(Sequence{{last, AddK, test}, 3});
    for (const Op last : stores) add(Sequence{{last, AddK, test}, 3});
  }
}

constexpr std::size_t count_sequences() {
  std::size_t count = 0;
  for_each_sequence([&](const Sequence&) { ++count; });
  return count;
}

}  // namespace fusion

/// Every case of the dispatch loop. The first are the plain operations, in order.
inline constexpr auto sequences = [] {
  std::array<Sequence, fusion::count_sequences()> table{};
  std::size_t count = 0;
  fusion::for_each_sequence([&](const Sequence& sequence) { table[count++] = sequence; });
  return table;
}();

/// Such as "add_k+call".
std::string sequence_name(std::size_t handler);

/// Gives each instruction the handler that starts the cheapest run of dispatches from there.
void choose_superinstructions(std::span<Instruction> code, std::span<const Site> sites);

}  // namespace lockstep::vm
