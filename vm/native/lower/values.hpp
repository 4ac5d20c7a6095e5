// Keeps the FrameState true as code is written: it loads slots, chooses registers, tests kinds and makes exits.
//
// A slot is stored only when it has to be. Asking for a register may store another, and destroy Scratch. So a step asks
// for all its registers before it uses Scratch or branches within itself.
#pragma once

#include <functional>

#include "lower/unit.hpp"

namespace lockstep::vm::native {

class Values {
 public:
  explicit Values(Unit& unit) : unit_(unit), code_(unit.code) {}

  /// Exits lead to this step from now on. What is dead there is dropped.
  void begin(const Step& step);
  const Step& step() const { return *step_; }

  Kinds kinds(std::uint32_t slot) const;
  std::optional<Word> constant(std::uint32_t slot) const;
  Range range(std::uint32_t slot) const;
  Holding& holding(std::uint32_t slot);

  // The registers that these give are the step's until it ends.

  Reg word(std::uint32_t slot);
  /// A constant needs none.
  Operand operand(std::uint32_t slot);
  /// Of a slot that has one already, or is known to be packed.
  Reg real(std::uint32_t slot);
  /// One that holds nothing. If it is for a slot, that may guide the choice.
  Reg temporary(Bank bank = Bank::Words, std::optional<std::uint32_t> slot = {});
  /// For the step's result. It may hold something that dies here, so it is written after the last exit.
  Reg result();
  /// They may be given out again.
  void release_registers() { in_use_ = temporaries_ = {}; }
  bool is_free(Reg reg) const { return !registers_used_by(state).has(reg); }

  void define(std::uint32_t slot, Reg reg, Kinds kinds, Word header = 0);
  void define_constant(std::uint32_t slot, Word constant);
  void copy(std::uint32_t to, std::uint32_t from);

  /// Wherever it is, with no code.
  Operand location(std::uint32_t slot) const;
  /// Writes its word to memory. This may destroy Scratch.
  void write(const Operand& to, std::uint32_t slot);
  void store(Holding& holding);
  /// For code that leaves nothing in the registers. Slots that are not stored are forgotten.
  void lose_registers();
  /// The same, having stored every slot.
  void store_all();

  /// To the runtime, which will run this step afresh.
  Label exit(Reason reason, std::uint32_t slot = 0);
  void exit_if(const Condition& test, Reason reason = Reason::Missed) { code_.branch(test, exit(reason)); }
  /// Exits unless the slot is of that kind, which is testable or Boolean.
  void require(std::uint32_t slot, Kinds wanted, Reason reason = Reason::Missed);
  /// Holds unless the value is of that kind. Any test that must come first goes to `otherwise` by itself.
  Condition lacks(Reg value, Kinds wanted, Label otherwise);
  /// As `require`, of a fixnum.
  void require(std::uint32_t slot, Range wanted, Reason reason);
  /// Likewise, of an object that is no vector.
  Reg require_header(std::uint32_t slot, Word header, Reason reason = Reason::Missed);
  void require_room(Reason reason);
  void learn(std::uint32_t slot, Kinds kinds, Word header = 0);
  void narrow(std::uint32_t slot, Range range);

  /// If it is set, a miss does not exit. It runs what this writes, out of line, which must end with a jump.
  std::function<void()> detour;
  bool is_in_detour() const { return is_in_detour_; }

  FrameState state;
  /// Where the innermost loop wants its slots. Results are put there, so that its next pass need move nothing.
  const FrameState* homes = nullptr;

 private:
  Reg preferred(std::uint32_t slot, Bank bank) const;
  Reg choose(Regs available, Bank bank, std::optional<std::uint32_t> slot) const;
  Reg evict(Bank bank);
  Reg use(Reg reg);
  Label write_detour();

  Unit& unit_;
  Assembly& code_;
  const Step* step_ = nullptr;
  Regs in_use_;
  Regs temporaries_;
  std::array<std::uint32_t, number(Reg::RealScratch)> last_used_ = {};
  std::uint32_t clock_ = 0;
  bool is_in_detour_ = false;
  Label missed_ = Label::None;  ///< The step's exit, for as long as that is still right.
};

}  // namespace lockstep::vm::native
