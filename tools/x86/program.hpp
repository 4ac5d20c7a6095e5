// Assembly after it has been read, checked and linked: what the machine runs.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "lockstep/error.hpp"
#include "support/report.hpp"

namespace lockstep::x86 {

/// In the processor's own order.
enum class Register : std::uint8_t {
  Rax,
  Rcx,
  Rdx,
  Rbx,
  Rsp,
  Rbp,
  Rsi,
  Rdi,
  R8,
  R9,
  R10,
  R11,
  R12,
  R13,
  R14,
  R15,
  None
};

constexpr std::size_t register_count = 16;

/// In bytes.
enum class Width : std::uint8_t { Unknown = 0, Byte = 1, Short = 2, Long = 4, Quad = 8 };

constexpr unsigned bytes_in(Width width) { return static_cast<unsigned>(width); }
constexpr unsigned bits_in(Width width) { return 8 * bytes_in(width); }
constexpr std::uint64_t mask_of(Width width) { return ~std::uint64_t{0} >> (64 - bits_in(width)); }

/// Such as "%eax".
std::string name_of(Register which, Width width = Width::Quad);

/// In the processor's own order, where each odd one is the opposite of the one before it.
enum class Condition : std::uint8_t { O, No, B, Ae, E, Ne, Be, A, S, Ns, P, Np, L, Ge, Le, G };

// clang-format off
enum class Operation : std::uint8_t {
  Move, MoveAbsolute, ZeroExtend, SignExtend, LoadAddress, Exchange, MoveIf, SetIf, Push, Pop,
  Add, AddWithCarry, Subtract, SubtractWithBorrow, Compare, And, Or, Xor, Test,
  Negate, Not, Increment, Decrement,
  ShiftLeft, ShiftRight, ShiftRightSigned, RotateLeft, RotateRight,
  Multiply, WideMultiply, WideMultiplySigned, Divide, DivideSigned,
  WidenAccumulator,  ///< `cltq` and its kin.
  SpreadSign,        ///< `cqto` and its kin.
  Jump, JumpIf, Call, Return, Leave, Nothing,
  End,  ///< What follows the last instruction.
};
// clang-format on

struct Operand {
  enum class Kind : std::uint8_t { Immediate, Register, Memory };

  bool is_immediate() const { return kind == Kind::Immediate; }
  bool is_register() const { return kind == Kind::Register; }
  bool is_memory() const { return kind == Kind::Memory; }

  Kind kind = Kind::Immediate;
  Register base = Register::None;  ///< Or the register itself.
  Register index = Register::None;
  std::uint8_t scale = 1;
  Width width = Width::Quad;  ///< Of the register, or of an address's registers.
  bool is_high_byte = false;  ///< `%ah` and its kin.
  bool is_starred = false;
  bool is_from_rip = false;
  std::uint64_t value = 0;  ///< The immediate or the displacement, with any label's address added.
};

struct Instruction {
  const Operand& source() const { return operands[0]; }
  const Operand& target() const { return operands[count - 1U]; }

  Operation operation = Operation::End;
  Width width = Width::Unknown;
  Width source_width = Width::Unknown;  ///< For a move that widens.
  Condition condition = Condition::O;
  std::uint8_t count = 0;
  bool starts_function = false;  ///< It is called, exported, or has its address taken.
  std::array<Operand, 3> operands{};
  Position position = {};
  std::uint32_t text_begin = 0;
  std::uint32_t text_end = 0;
};

/// An instruction's number.
using Place = std::uint32_t;
constexpr Place nowhere = UINT32_MAX;

// Instructions are not encoded. Each has an address all the same, aligned as `.align` would leave it.
constexpr std::uint64_t instruction_size = 16;
constexpr std::uint64_t runtime_base = 0x30'0000;
constexpr std::uint64_t code_base = 0x40'0000;
constexpr std::uint64_t data_base = 0x1000'0000;

/// The return address of `main`, and of a closure that the runtime calls.
constexpr std::uint64_t back_in_c = 0x20'0000;

constexpr std::uint64_t address_of(Place place) { return code_base + instruction_size * place; }

struct Program {
  Position position_of(Place place) const { return place < code.size() ? code[place].position : Position{}; }
  std::string_view text_of(const Instruction& instruction) const {
    return std::string_view(text).substr(instruction.text_begin, instruction.text_end - instruction.text_begin);
  }

  std::string text;
  std::vector<Instruction> code;
  std::vector<std::uint8_t> data;  ///< The runtime's globals, and then the program's own.
  std::map<Place, std::string> functions;
  Place entry = 0;
  std::vector<Note> cautions;  ///< What only some assemblers or linkers would take. There is at most one of each kind.
};

}  // namespace lockstep::x86
