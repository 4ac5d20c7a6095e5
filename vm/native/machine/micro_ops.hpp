// The little that x86-64 and ARM64 have in common, as three-address instructions. The lowering writes these, and a back
// end turns each into a few of its own. Registers are already chosen, so a back end decides nothing.
#pragma once

#include <cstdint>

#include "heap/word.hpp"

namespace lockstep::vm::native {

/// Registers for words are numbered from 0, and those for doubles from `FirstReal`.
enum class Reg : std::uint8_t {
  Result = 0,  ///< Also the first argument.
  Callee = 8,  ///< The registers before it carry a call's first slots.
  FirstReal = 32,
  RealScratch = 46,
  Scratch = 48,  ///< Holds nothing between one linked instruction and the next.
  Slots,
  Context,
  Fuel,
  Stack,
  None,
};

constexpr unsigned number(Reg reg) { return static_cast<unsigned>(reg); }
constexpr Reg nth_register(std::size_t index) { return static_cast<Reg>(index); }
constexpr bool is_real(Reg reg) { return reg >= Reg::FirstReal && reg <= Reg::RealScratch; }

constexpr std::uint32_t argument_registers = number(Reg::Callee);

struct Operand {
  enum class Form : std::uint8_t { None, Register, Immediate, Memory, HalfMemory };

  constexpr Operand() = default;
  constexpr Operand(Reg held_in) : form(Form::Register), reg(held_in) {}

  constexpr bool is_register() const { return form == Form::Register; }
  constexpr bool is_immediate() const { return form == Form::Immediate; }
  constexpr bool is_memory() const { return form >= Form::Memory; }
  constexpr bool is_real() const { return is_register() && native::is_real(reg); }

  /// The 32 bits at the same address, for reading. They are not signed.
  constexpr Operand half() const {
    Operand narrow = *this;
    narrow.form = Form::HalfMemory;
    return narrow;
  }

  friend constexpr bool operator==(const Operand&, const Operand&) = default;

  Form form = Form::None;
  Reg reg = Reg::None;
  Reg index = Reg::None;  ///< A fixnum, which counts words.
  std::int64_t value = 0;
};

constexpr Operand immediate(Word bits) {
  Operand operand;
  operand.form = Operand::Form::Immediate;
  operand.value = to_signed(bits);
  return operand;
}

inline Operand address_constant(const void* address) { return immediate(reinterpret_cast<Word>(address)); }

/// The offset may have wrapped below zero.
constexpr Operand memory(Reg base, Word offset, Reg index = Reg::None) {
  Operand operand = immediate(offset);
  operand.form = Operand::Form::Memory;
  operand.reg = base;
  operand.index = index;
  return operand;
}

/// Each is next to its opposite. Doubles are compared with the first six, once they are known to be ordered.
enum class Relation : std::uint8_t {
  Equal,
  Unequal,
  Less,
  AtLeast,
  Greater,
  AtMost,
  Below,  ///< This and the next three are unsigned.
  NotBelow,
  Above,
  NotAbove,
  SharesNoBit,
  SharesBit,
  HasTag,
  LacksTag,
  Unordered,  ///< The next comparison must be of the same two.
  Ordered,
  Packable,  ///< Of one double: whether it fits in a word.
  Unpackable,
};

// A double is packable if its bits, plus the bias, share no bit with the mask. Those bits would become its tag.
constexpr Word packable_mask = std::rotr(tag_mask, double_rotation);
constexpr Word packable_bias = double_bias + std::rotr(Word{1}, double_rotation);

constexpr Relation opposite(Relation relation) { return static_cast<Relation>(static_cast<unsigned>(relation) ^ 1U); }

/// `left` is a register or memory. If it is memory, `right` is not.
struct Condition {
  Operand left = {};
  Relation relation = Relation::Equal;
  Operand right = {};

  constexpr Condition operator!() const { return {left, opposite(relation), right}; }
};

enum class Label : std::uint32_t { None = UINT32_MAX };

enum class Action : std::uint8_t {
  Place,    ///< Of `label`.
  Align,    ///< For the top of a loop.
  Remark,   ///< For listings: the code of step a starts here.
  Move,     ///< d = a, between any two forms. To or from a real register, the bits are copied.
  Address,  ///< d = the address of a.
  // d = a op b. The first three, and Divide, also take real registers.
  Add,
  Subtract,
  Multiply,
  And,
  Or,
  Xor,
  ShiftLeft,
  ShiftRight,
  ShiftRightSigned,
  // These go to `label` on overflow. The first two then leave a and b as they were.
  AddChecked,
  SubtractChecked,
  MultiplyChecked,
  // On words these destroy Scratch, and only MultiplyHigh may have it as an operand.
  MultiplyHigh,  ///< Unsigned.
  Divide,
  Remainder,
  DivideHalves,  ///< Of operands that fit in 32 bits.
  RemainderHalves,
  Pack,       ///< d = `pack_double(a)`.
  Unpack,     ///< d = `unpack_double(a)`.
  ToReal,     ///< d = the plain integer a, as a double.
  Magnitude,  ///< Of a double.
  Decide,     ///< d = the Boolean that says whether a and b are in `relation`.
  Branch,     ///< To `label`, if they are.
  Charge,     ///< Takes 1 from Fuel, and goes to `label` if that leaves it in `relation` to 0: Less or AtLeast.
  Jump,       ///< To `label`, or else to the address in a.
  /// Likewise. It returns to the label whose number is b. If there is a register d, that is kept on the stack
  /// meanwhile, just before the return address.
  Call,
  Return,
  CallHost,   ///< Scratch = a(Context, register 0, register 1). Only Slots, Context and Fuel are sure to survive.
  EnterHost,  ///< Starts a C++ function of one pointer, which becomes Context.
  LeaveHost,
  PushReturnAddress,  ///< Afterwards the stack holds those of all calls in progress, the latest first.
  Touch,              ///< Sets the byte at the address a to 1, and changes no register.
};

struct MicroOp {
  Action action;
  Operand d = {};
  Operand a = {};
  Operand b = {};
  Label label = Label::None;
  Relation relation = Relation::Equal;
};

}  // namespace lockstep::vm::native
