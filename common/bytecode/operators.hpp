// The operands of `binary`, `unary`, `compare` and `test`. The numbers are part of the format.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lockstep::bc {

// clang-format off
enum class Operator : std::uint8_t {
  Add, Subtract, Multiply, Divide, FloorDivide, Modulo, Power, MatrixMultiply, ShiftLeft, ShiftRight, And, Or, Xor,
  // The next thirteen are the same again, in place: `+=` and so on.
  Negate = 26, Plus, Invert,
  Equal, NotEqual, Less, LessEqual, Greater, GreaterEqual,
};

inline constexpr std::array operator_symbols = std::to_array<std::string_view>({
    "+",  "-",  "*",  "/",  "//",  "%",  "**",  "@",  "<<",  ">>",  "&",  "|",  "^",
    "+=", "-=", "*=", "/=", "//=", "%=", "**=", "@=", "<<=", ">>=", "&=", "|=", "^=",
    "-",  "+",  "~",
    "==", "!=", "<",  "<=", ">",   ">="});
// clang-format on

constexpr std::uint8_t binary_operator_count = 13;

constexpr bool is_binary(Operator op) { return op < Operator::Negate; }
constexpr bool is_relation(Operator op) { return op >= Operator::Equal; }
constexpr bool is_unary(Operator op) { return !is_binary(op) && !is_relation(op); }
constexpr bool is_in_place(Operator op) { return op > Operator::Xor && is_binary(op); }

constexpr Operator in_place(Operator op) {
  return static_cast<Operator>(static_cast<std::uint8_t>(op) + binary_operator_count);
}

/// `+` for `+=`. Any other operator is itself.
constexpr Operator plain(Operator op) {
  return is_in_place(op) ? static_cast<Operator>(static_cast<std::uint8_t>(op) - binary_operator_count) : op;
}

constexpr std::string_view symbol_of(Operator op) { return operator_symbols[static_cast<std::size_t>(op)]; }

}  // namespace lockstep::bc
