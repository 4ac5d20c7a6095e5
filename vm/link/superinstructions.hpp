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

constexpr void add_pairs(const auto& add, std::span<const Op> firsts, std::span<const Op> seconds) {
  for (const Op first : firsts) {
    for (const Op second : seconds) add(Sequence{{first, second, Slow}, 2});
  }
}

constexpr void add_plain_sequences(const auto& add) {
  const auto pairs = [&](std::span<const Op> firsts, std::span<const Op> seconds) { add_pairs(add, firsts, seconds); };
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

// The families of the loop for programs with objects.
constexpr std::array reads{Move, Load, GetGlobal, GetAttribute, Subscript, VectorRefK};
constexpr std::array sums{MixedAdd, MixedAddK, MixedSub, MixedMul, MixedMulK};
constexpr std::array writes{SetAttribute, StoreSubscript, VectorSetK, Append};
constexpr std::array comparisons{MixedJump, MixedJumpK};
constexpr std::array tests{JumpEqK, JumpNeK, MixedJump, MixedJumpK, JumpTruth};
constexpr std::array ends{Jump, Call, CallValue, Return};
constexpr std::array starts{Move, Load, GetGlobal, GetAttribute, GetCapture, VectorRefK};
/// These give a Boolean, a kind or the unbound mark, which is then tested.
constexpr std::array questions{Test, KindOf, Identical, Contains, NextItem};
constexpr std::array answers{JumpEqK, JumpNeK};
constexpr std::array on_bits{BitAnd, BitXor, ShiftLeft, ShiftRight};

constexpr void add_sequences_on_objects(const auto& add) {
  const auto pairs = [&](std::span<const Op> firsts, std::span<const Op> seconds) { add_pairs(add, firsts, seconds); };
  for (const std::span<const Op> firsts : {std::span<const Op>(reads), std::span<const Op>(sums)}) {
    pairs(firsts, reads);
    pairs(firsts, sums);
    pairs(firsts, writes);
    pairs(firsts, ends);
    pairs(firsts, std::array{New2});
  }
  pairs(reads, tests);
  pairs(sums, comparisons);
  pairs(writes, starts);
  pairs(writes, std::array{AddK, Return});
  pairs(tests, starts);
  pairs(tests, std::array{Subscript, Return});
  pairs(questions, answers);
  pairs(std::array{GetGlobal, GetField, VectorRefK}, std::array{CheckBound});
  pairs(std::array{CheckBound}, starts);
  pairs(std::array{Length, TableFind}, std::array{MixedJumpK});
  pairs(std::array{Length}, std::array{MixedJump});
  pairs(std::array{Load}, on_bits);
  pairs(on_bits, std::array{Load, BitXor});
  pairs(std::array{Load}, std::array{TablePut});
  pairs(std::array{Move, GetAttribute}, std::array{Length});
  pairs(std::array{Move}, std::array{GetMethod});
  pairs(std::array{GetMethod}, std::array{Move, Load, GetAttribute, CallValue});
  pairs(std::array{Subscript}, std::array{JumpWordText});
  pairs(std::array{RemK, DivK}, std::array{Move, MixedAdd, MixedJumpK});
  for (const Op next : {Move, Load, CallValue}) add(Sequence{{Move, GetMethod, next}, 3});
  for (const Op first : {Move, Load}) {
    for (const Op call : {Call, CallValue}) add(Sequence{{first, Move, call}, 3});
  }
  // The start and the end of a `for`.
  pairs(std::array{Unpack}, std::array{VectorRefK});
  add(Sequence{{Unpack, VectorRefK, VectorRefK}, 3});
  pairs(std::array{AddK}, std::array{JumpLt, JumpLtK, NextItem, VectorSetK});
  add(Sequence{{AddK, NextItem, JumpNeK}, 3});
  add(Sequence{{StoreSubscript, AddK, JumpLt}, 3});
  // The variables of a closure.
  pairs(std::array{Move, Load, GetCapture, GetField}, std::array{GetCapture});
  pairs(std::array{GetCapture}, std::array{Move, GetField, SetField, Subscript, MixedJump, VectorRefK});
  add(Sequence{{GetCapture, GetField, CheckBound}, 3});
  // A generator's tests of its state, and its loops.
  pairs(std::array{JumpGeK}, std::array{Move, VectorRefK, JumpGeK, JumpNeK});
  add(Sequence{{GetCapture, VectorRefK, JumpLtK}, 3});
  add(Sequence{{Load, VectorSetK, Return}, 3});
  pairs(std::array{VectorRefK}, std::array{AddK, NextItem});
  add(Sequence{{VectorRefK, AddK, VectorSetK}, 3});
}

constexpr void for_each_sequence(Loop loop, const auto& add) {
  for (std::size_t op = 0; op < op_table.size(); ++op) add(Sequence{{static_cast<Op>(op), Slow, Slow}, 1});
  loop == Loop::Plain ? add_plain_sequences(add) : add_sequences_on_objects(add);
}

constexpr std::size_t count_sequences(Loop loop) {
  std::size_t count = 0;
  for_each_sequence(loop, [&](const Sequence&) { ++count; });
  return count;
}

}  // namespace fusion

/// Every case of a dispatch loop. The first are the plain operations, in order.
template <Loop loop>
inline constexpr auto sequences = [] {
  std::array<Sequence, fusion::count_sequences(loop)> table{};
  std::size_t count = 0;
  fusion::for_each_sequence(loop, [&](const Sequence& sequence) { table[count++] = sequence; });
  return table;
}();

constexpr std::span<const Sequence> sequences_of(Loop loop) {
  if (loop == Loop::Plain) return sequences<Loop::Plain>;
  return sequences<Loop::OnObjects>;
}

constexpr bool has_case(Loop loop, std::size_t handler) {
  if (handler >= sequences_of(loop).size()) return false;
  const Op first = sequences_of(loop)[handler].ops[0];
  return loop == Loop::OnObjects || (info(first).family != Family::Object && first != Op::ReturnFallback);
}

/// Such as "add_k+call".
std::string sequence_name(const Sequence& sequence);

/// Gives each instruction the handler that starts the cheapest run of dispatches from there.
void choose_superinstructions(Loop loop, std::span<Instruction> code, std::span<const Site> sites);

}  // namespace lockstep::vm
