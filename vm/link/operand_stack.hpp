// The linker's picture of the run-time stack. Pushing a local or a constant emits nothing: the push is
// kept pending, and the instruction that pops it names the local or the constant itself.
#pragma once

#include <cstdint>
#include <vector>

#include "link/code_writer.hpp"

namespace lockstep::vm {

struct Operand {
  static Operand in_slot(std::uint32_t slot) { return {0, slot, false}; }
  static Operand of(Word constant) { return {constant, 0, true}; }

  bool is_slot(std::uint32_t which) const { return !is_constant && slot == which; }
  bool is_integer_constant() const { return is_constant && is_integer(constant); }

  Word constant;
  std::uint32_t slot;
  bool is_constant;
};

class OperandStack {
 public:
  /// `origin` is the caller's record of the instruction being linked. Unless `defers`, nothing stays pending.
  OperandStack(CodeWriter& code, const Site& origin, bool defers) : code_(code), origin_(origin), defers_(defers) {}

  std::uint32_t depth() const { return depth_; }
  std::uint32_t deepest() const { return deepest_; }

  void begin_function(std::uint32_t depth);
  /// Starts from a state in which every value is in its own slot, as it is wherever paths meet.
  void reset(std::uint32_t depth);

  /// Where the value at a stack position really is.
  Operand at(std::uint32_t position) const;
  Operand peek(std::uint32_t below_top = 0) const { return at(depth_ - 1 - below_top); }

  void push(Operand operand);
  /// Notes that the last instruction wrote the next slot.
  void push_result() { push(Operand::in_slot(depth_)); }

  Operand pop();
  /// The same, but a constant is first loaded into the slot that it would have had.
  std::uint32_t pop_slot();
  /// Puts the top `count` values in their own slots, pops them, and gives the first slot.
  std::uint32_t pop_in_place(std::uint32_t count);

  /// Puts every value in its own slot.
  void settle();
  void settle(std::uint32_t position);
  /// The same for each copy of a slot below `end`, which is about to change.
  void settle_copies_below(std::uint32_t end);

  /// `set_local`.
  void pop_into(std::uint32_t position);
  /// Moves the top value down to `position`, which becomes the top.
  void slide_to(std::uint32_t position);
  /// For a tail call: moves the top `count` values to the slots from `first`, and drops all above them.
  void shift_down(std::uint32_t count, std::uint32_t first);

  /// The site for an instruction emitted now, which says what the collector may read.
  Site site() const;

 private:
  struct Pending {
    std::uint32_t position;
    Operand operand;
  };

  /// Pending values stay this near the top, so that a site's holes fit its mask and searches are short.
  static constexpr std::uint32_t window = 32;

  void copy(Operand from, std::uint32_t to);
  void truncate(std::uint32_t depth);
  bool is_borrowed(std::uint32_t slot) const;

  CodeWriter& code_;
  const Site& origin_;
  bool defers_;
  std::uint32_t depth_ = 0;
  std::uint32_t deepest_ = 0;
  /// In order of position. One that names a slot names a lower one, which is not itself pending.
  std::vector<Pending> pending_;
};

}  // namespace lockstep::vm
