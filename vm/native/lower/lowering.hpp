// The machine code for each linked operation. Like a handler of the `switch`, it does the common case, or else changes
// nothing and exits. The profile says which case is common.
#pragma once

#include "lower/flow.hpp"

namespace lockstep::vm::native {

/// What the lowering of one step has to work with.
struct Lowering {
  /// What an input is likely to be: as it has been seen, as far as that is possible here. Empty if there is no telling.
  Kinds likely(char input) const;
  /// Whether every input that is a slot is likely to be among those.
  bool expects(Kinds kinds) const;

  Reg integer(std::uint32_t slot) const;
  Operand integer_operand(std::uint32_t slot) const;

  /// Ends a comparison, with a branch or a Boolean.
  void conclude(const Condition& holds) const;
  void conclude(bool holds) const;

  Unit& unit;
  Assembly& code;
  Values& values;
  ControlFlow& flow;
  const Step& step;
  const Instruction& operands;
};

/// As a fixnum.
constexpr Operand length_in_header(Reg vector) { return memory(vector, 4 - vector_tag).half(); }

/// A branch's or a Compare's relation, from its `bits` if need be.
Relation relation_of(const Step& step);

// Each of these gives false, having written nothing, if it has no code for what the step is likely to meet.

bool lower_integers(const Lowering& lowering);
bool lower_comparison(const Lowering& lowering);
bool lower_doubles(const Lowering& lowering);
bool lower_check(const Lowering& lowering);
bool lower_field(const Lowering& lowering);
bool lower_vector(const Lowering& lowering);
bool lower_allocation(const Lowering& lowering);
bool lower_call(const Lowering& lowering);
bool lower_restore(const Lowering& lowering);

/// d = a op b on fixnums, where a checked `action` exits on overflow. A product's `b` is not tagged.
void write_checked(const Lowering& lowering, Action action, Reg d, const Operand& a, const Operand& b);

/// Puts the address of that many new words in `object`, which holds nothing. Destroys Scratch.
void allocate(const Lowering& lowering, Reg object, std::size_t words);

/// Exits unless `closure` is one. Then `offset` is its function's index, shifted left by `scale`.
void find_function(const Lowering& lowering, Reg closure, Reg offset, Word scale);

/// Exits unless `wrapper` is one, and then loads its value and its Composite.
void open_wrapper(const Lowering& lowering, Reg wrapper, Reg root, Reg composite);
/// Whether the value passes the BitTest at that offset in the Composite. Destroys Scratch.
Condition passes(const Lowering& lowering, const Operand& value, Reg composite, std::size_t test);

}  // namespace lockstep::vm::native
