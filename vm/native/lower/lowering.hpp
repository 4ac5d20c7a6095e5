// The machine code for each linked operation. Like a handler of the `switch`, it does the common case, or else changes
// nothing and exits. The profile says which case is common.
#pragma once

#include <initializer_list>

#include "lower/flow.hpp"
#include "run/host_calls.hpp"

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
bool lower_defer_cast(const Lowering& lowering);
bool lower_object(const Lowering& lowering);
bool lower_container(const Lowering& lowering);
bool lower_instance(const Lowering& lowering);
bool lower_comparison_of_objects(const Lowering& lowering);

/// Begins the top of a loop, by running the steps that were hoisted out of it.
void lower_hoisted(Unit& unit, Values& values, ControlFlow& flow, const Step& top);

/// The whole of an instruction on objects, whatever it meets.
void call_helper(const Lowering& lowering);
/// On the values in those slots. It misses if that declines. Otherwise Scratch, and any result of the step's, has what
/// it gave.
void call_shortcut(const Lowering& lowering, Shortcut shortcut, std::initializer_list<std::uint32_t> slots);

constexpr Kinds has_length = kind::list | kind::vector | kind::text | kind::table | kind::record;
/// If the value is of a likely kind that has a length, puts that in Scratch and goes to `done`.
void write_length(Assembly& code, Reg value, Kinds likely, Label done);
/// Scratch = what `kind_of` gives.
void write_kind_of(Assembly& code, Reg value, Reg spare);
/// If the value in slot b is likely to be of one kind, exits unless it is.
std::optional<bc::ValueKind> require_one_kind(const Lowering& lowering);

/// d = a op b on fixnums, where a checked `action` exits on overflow. A product's `b` is not tagged.
void write_checked(const Lowering& lowering, Action action, Reg d, const Operand& a, const Operand& b);

/// Puts the address of that many new words in `object`, which holds nothing. Destroys Scratch.
void allocate(const Lowering& lowering, Reg object, std::size_t words);

/// Goes to `otherwise` unless `closure` is one. Then `offset` is its function's index, shifted left by `scale`.
void find_function(const Lowering& lowering, Reg closure, Reg offset, Word scale, Label otherwise);

/// Goes to `otherwise` unless `closure` is one with that many parameters. Then `callee` is the address of its Callee.
void find_callee(const Lowering& lowering, Reg closure, Reg callee, Word count, Label otherwise);

/// After a call that kept a cast on the stack, and got it back in `kept`. A result that the cast might change, or
/// refuse, goes to the runtime as if from a Frame that returns to that cast. The callee's slots started at `base`.
void cast_result(const Lowering& lowering, Reg kept, std::uint32_t base, std::uint32_t link);

/// Exits unless `wrapper` is one, and then loads its value and its Composite.
void open_wrapper(const Lowering& lowering, Reg wrapper, Reg root, Reg composite);
/// Whether the value passes the BitTest at that offset in the Composite. Destroys Scratch.
Condition passes(const Lowering& lowering, const Operand& value, Reg composite, std::size_t test);

}  // namespace lockstep::vm::native
