// What the lowering knows at one point in a function: where each slot's value is, and what it has proved about it.
#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "lower/range.hpp"
#include "plan/kinds.hpp"

namespace lockstep::vm::native {

/// Two slots with the same one hold the same value.
enum class ValueId : std::uint32_t {};

/// A value may be in several places at once, and several slots may share a register.
struct Holding {
  bool is_in(Reg reg) const { return word == reg || real == reg; }
  bool is_whole_in_real() const { return real != Reg::None && kinds == kind::packed; }

  std::uint32_t slot = 0;
  ValueId id = {};
  Kinds kinds = kind::any;
  Reg word = Reg::None;
  /// A number, as a double. Only a packed one may be there alone, as storing that never has to allocate.
  Reg real = Reg::None;
  bool is_stored = true;
  std::optional<Word> constant = {};
  Word header = 0;   ///< If it is known, and the value is no vector.
  Range range = {};  ///< Any but the whole is only of a fixnum.
};

/// A slot that it does not mention is in memory, and could hold anything.
struct FrameState {
  const Holding* find(std::uint32_t slot) const {
    const auto found = std::ranges::find(holdings, slot, &Holding::slot);
    return found == holdings.end() ? nullptr : &*found;
  }
  Holding* find(std::uint32_t slot) { return const_cast<Holding*>(std::as_const(*this).find(slot)); }

  void forget(std::uint32_t slot) {
    std::erase_if(holdings, [&](const Holding& each) { return each.slot == slot; });
  }
  void set(const Holding& holding) {
    forget(holding.slot);
    holdings.push_back(holding);
  }

  std::vector<Holding> holdings;                           ///< The oldest first.
  std::vector<std::pair<ValueId, ValueId>> valid_indexes;  ///< Each with its vector. A length never changes.
  bool has_room = false;                                   ///< For a call, on both stacks.
};

/// A set of registers.
class Regs {
 public:
  constexpr Regs() = default;
  static constexpr Regs span(Reg first, std::size_t count) { return Regs(((Word{1} << count) - 1) << number(first)); }

  constexpr bool has(Reg reg) const { return reg != Reg::None && (bits_ >> number(reg) & 1U) != 0; }
  constexpr void add(Reg reg) { bits_ |= reg == Reg::None ? 0 : Word{1} << number(reg); }
  constexpr Regs operator|(Regs other) const { return Regs(bits_ | other.bits_); }
  constexpr Regs operator&(Regs other) const { return Regs(bits_ & other.bits_); }
  constexpr Regs without(Regs other) const { return Regs(bits_ & ~other.bits_); }
  constexpr std::size_t size() const { return static_cast<std::size_t>(std::popcount(bits_)); }
  /// None if it is empty. The low ones are left for arguments.
  constexpr Reg pick() const {
    return bits_ == 0 ? Reg::None : nth_register(static_cast<std::size_t>(63 - std::countl_zero(bits_)));
  }

 private:
  constexpr explicit Regs(Word bits) : bits_(bits) {}

  Word bits_ = 0;
};

enum class Bank : bool { Words, Reals };

Regs registers_of(Bank bank);
Regs registers_used_by(const FrameState& state);

/// Gives out ValueIds.
class Names {
 public:
  ValueId fresh() { return static_cast<ValueId>(++latest_); }

 private:
  std::uint32_t latest_ = 0;
};

Holding constant_in(std::uint32_t slot, Word constant, Names& names);

/// What holds on all the ways into a point. Values stay where the first has them, as far as they can.
FrameState merged(const std::vector<const FrameState*>& states, Names& names);

}  // namespace lockstep::vm::native
