// The primitives of the core AST, one row each. The checker, the optimiser, the emitter and the front ends all read
// the row. Unlike the opcodes, these are in no file, so they are free to change, and several may share one opcode.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "bytecode/opcodes.hpp"

namespace lockstep::ast {

/// What the type checker asks of the operands.
enum class Takes : std::uint8_t {
  Integers,
  Values,   ///< Of any types, which they keep.
  Anys,     ///< Each is cast to Any.
  OneAny,   ///< Testing a value of another type needs gradual typing.
  OwnRule,  ///< See check/checker_primitives.cpp.
};

/// What the result is sure to be. One that varies has its type from a rule, or else is Any.
enum class Gives : std::uint8_t { Integer, Boolean, Void, Varies };

/// The most that it can do besides giving a result. Each allows those before it.
enum class Effect : std::uint8_t { None, MayTrap, Allocates, Writes, Io };

// clang-format off
// X(Name, opcode, operands, Takes, Gives, Effect). The operands are named as messages name them; "..." is any number.
// The lists are the domains of the oracle's files.

#define LOCKSTEP_INTEGER_PRIMITIVES(X) \
  X(Add,               Add,               "integer integer",    Integers, Integer, MayTrap) \
  X(Subtract,          Subtract,          "integer integer",    Integers, Integer, MayTrap) \
  X(Multiply,          Multiply,          "integer integer",    Integers, Integer, MayTrap) \
  X(Quotient,          Quotient,          "integer integer",    Integers, Integer, MayTrap) \
  X(FloorQuotient,     FloorQuotient,     "integer integer",    Integers, Integer, MayTrap) \
  X(Remainder,         Remainder,         "integer integer",    Integers, Integer, MayTrap) \
  X(Modulo,            Modulo,            "integer integer",    Integers, Integer, MayTrap) \
  X(Advance,           Advance,           "integer integer",    Integers, Integer, MayTrap) \
  X(Negate,            Negate,            "integer",            Integers, Integer, MayTrap) \
  X(Successor,         Successor,         "integer",            Integers, Integer, MayTrap) \
  X(Equal,             Equal,             "integer integer",    Integers, Boolean, MayTrap) \
  X(Less,              Less,              "integer integer",    Integers, Boolean, MayTrap) \
  X(LessEqual,         LessEqual,         "integer integer",    Integers, Boolean, MayTrap) \
  X(Greater,           Greater,           "integer integer",    Integers, Boolean, MayTrap) \
  X(GreaterEqual,      GreaterEqual,      "integer integer",    Integers, Boolean, MayTrap)

#define LOCKSTEP_VALUE_PRIMITIVES(X) \
  X(Same,              Same,              "value value",        OwnRule,  Boolean, None) \
  X(Alike,             Alike,             "value value",        Values,   Boolean, None) \
  X(Not,               Not,               "value",              OwnRule,  Boolean, None) \
  X(IsInteger,         IsInteger,         "value",              OneAny,   Boolean, None) \
  X(IsBoolean,         IsBoolean,         "value",              OneAny,   Boolean, None) \
  X(IsVector,          IsVector,          "value",              OneAny,   Boolean, None) \
  X(IsProcedure,       IsProcedure,       "value",              OneAny,   Boolean, None) \
  X(IsVoid,            IsVoid,            "value",              OneAny,   Boolean, None) \
  X(IsUnbound,         IsUnbound,         "value",              OneAny,   Boolean, None) \
  X(CheckBound,        CheckBound,        "value",              OwnRule,  Varies,  MayTrap) \
  X(Cast,              Cast,              "value",              OwnRule,  Varies,  Allocates) \
  X(ProcedureArity,    ProcedureArity,    "function",           OwnRule,  Integer, MayTrap) \
  X(Throw,             Throw,             "tag info",           Anys,     Void,    MayTrap)

#define LOCKSTEP_VECTOR_PRIMITIVES(X) \
  X(Vector,            Vector,            "...",                OwnRule,  Varies,  Allocates) \
  X(List,              Vector,            "...",                OwnRule,  Varies,  Allocates) \
  X(Tuple,             Tuple,             "...",                OwnRule,  Varies,  Allocates) \
  X(MakeVector,        MakeVector,        "length value",       OwnRule,  Varies,  Allocates) \
  X(Repeat,            MixedMultiply,     "value value",        OwnRule,  Varies,  Allocates) \
  X(VectorRef,         VectorRef,         "vector index",       OwnRule,  Varies,  Allocates) \
  X(GetItem,           GetItem,           "sequence index",     OwnRule,  Varies,  Allocates) \
  X(VectorSet,         VectorSet,         "vector index value", OwnRule,  Void,    Writes) \
  X(SetItem,           SetItem,           "value list index",   OwnRule,  Void,    Writes) \
  X(VectorLength,      VectorLength,      "vector",             OwnRule,  Integer, MayTrap) \
  X(SequenceLength,    VectorLength,      "sequence",           OwnRule,  Integer, MayTrap)

#define LOCKSTEP_STRUCT_PRIMITIVES(X) \
  X(MakeStruct,        MakeStruct,        "...",                OwnRule,  Varies,  Allocates) \
  X(GetField,          GetField,          "structure",          OwnRule,  Varies,  MayTrap) \
  X(SetField,          SetField,          "structure value",    OwnRule,  Void,    Writes)

#define LOCKSTEP_IO_PRIMITIVES(X) \
  X(Read,              Read,              "",                   Integers, Integer, Io) \
  X(Print,             Print,             "value",              OwnRule,  Varies,  Io) \
  X(PrintAll,          PrintAll,          "...",                Values,   Void,    Io) \
  X(PrintAtoms,        PrintAtoms,        "...",                OwnRule,  Void,    Io) \
  X(CallHost,          CallHost,          "...",                OwnRule,  Varies,  Io)

#define LOCKSTEP_MIXED_PRIMITIVES(X) \
  X(Truthy,            Truthy,            "value",              Anys,     Boolean, None) \
  X(MixedAdd,          MixedAdd,          "value value",        Anys,     Varies,  Allocates) \
  X(MixedSubtract,     MixedSubtract,     "value value",        Anys,     Varies,  Allocates) \
  X(MixedMultiply,     MixedMultiply,     "value value",        Anys,     Varies,  Allocates) \
  X(MixedDivide,       MixedDivide,       "value value",        Anys,     Varies,  Allocates) \
  X(MixedModulo,       MixedModulo,       "value value",        Anys,     Varies,  Allocates) \
  X(MixedNegate,       MixedNegate,       "number",             Anys,     Varies,  Allocates) \
  X(MixedAbs,          MixedAbs,          "number",             Anys,     Varies,  Allocates) \
  X(MixedLength,       MixedLength,       "sequence",           Anys,     Integer, MayTrap) \
  X(MixedEqual,        MixedEqual,        "value value",        OwnRule,  Boolean, None) \
  X(MixedLess,         MixedLess,         "value value",        Anys,     Boolean, MayTrap) \
  X(MixedLessEqual,    MixedLessEqual,    "value value",        Anys,     Boolean, MayTrap) \
  X(MixedGreater,      MixedGreater,      "value value",        Anys,     Boolean, MayTrap) \
  X(MixedGreaterEqual, MixedGreaterEqual, "value value",        Anys,     Boolean, MayTrap)

#define LOCKSTEP_ENUMERATOR(name, ...) name,
enum class Primitive : std::uint8_t {
  LOCKSTEP_INTEGER_PRIMITIVES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_VALUE_PRIMITIVES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_VECTOR_PRIMITIVES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_STRUCT_PRIMITIVES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_IO_PRIMITIVES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_MIXED_PRIMITIVES(LOCKSTEP_ENUMERATOR)
};
#undef LOCKSTEP_ENUMERATOR

#define LOCKSTEP_ENUMERATOR(name, ...) name = static_cast<std::uint8_t>(Primitive::name),
enum class IntegerPrimitive : std::uint8_t { LOCKSTEP_INTEGER_PRIMITIVES(LOCKSTEP_ENUMERATOR) };
enum class ValuePrimitive : std::uint8_t { LOCKSTEP_VALUE_PRIMITIVES(LOCKSTEP_ENUMERATOR) };
enum class VectorPrimitive : std::uint8_t { LOCKSTEP_VECTOR_PRIMITIVES(LOCKSTEP_ENUMERATOR) };
enum class StructPrimitive : std::uint8_t { LOCKSTEP_STRUCT_PRIMITIVES(LOCKSTEP_ENUMERATOR) };
enum class IoPrimitive : std::uint8_t { LOCKSTEP_IO_PRIMITIVES(LOCKSTEP_ENUMERATOR) };
enum class MixedPrimitive : std::uint8_t { LOCKSTEP_MIXED_PRIMITIVES(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR
// clang-format on

struct PrimitiveInfo {
  /// Nothing if it takes any number.
  constexpr std::optional<std::size_t> operand_count() const {
    if (operands == "...") return std::nullopt;
    return operands.empty() ? 0 : 1 + static_cast<std::size_t>(std::ranges::count(operands, ' '));
  }

  bc::Opcode opcode{};
  std::string_view operands = "";
  Takes takes{};
  Gives gives{};
  Effect effect{};
  bc::Domain domain{};
};

inline constexpr std::array<PrimitiveInfo, 256> primitive_table = [] {
  std::array<PrimitiveInfo, 256> table{};
  table.fill({});
  bc::Domain domain{};
  // clang-format off
#define LOCKSTEP_ROW(name, opcode, operands, takes, gives, effect) \
  table[static_cast<std::uint8_t>(Primitive::name)] = \
      {bc::Opcode::opcode, operands, Takes::takes, Gives::gives, Effect::effect, domain};
  domain = bc::Domain::Integer; LOCKSTEP_INTEGER_PRIMITIVES(LOCKSTEP_ROW)
  domain = bc::Domain::Value; LOCKSTEP_VALUE_PRIMITIVES(LOCKSTEP_ROW)
  domain = bc::Domain::Vector; LOCKSTEP_VECTOR_PRIMITIVES(LOCKSTEP_ROW)
  domain = bc::Domain::Struct; LOCKSTEP_STRUCT_PRIMITIVES(LOCKSTEP_ROW)
  domain = bc::Domain::Io; LOCKSTEP_IO_PRIMITIVES(LOCKSTEP_ROW)
  domain = bc::Domain::Mixed; LOCKSTEP_MIXED_PRIMITIVES(LOCKSTEP_ROW)
#undef LOCKSTEP_ROW
  // clang-format on
  return table;
}();

constexpr const PrimitiveInfo& info(Primitive primitive) {
  return primitive_table[static_cast<std::uint8_t>(primitive)];
}

/// The same as asking its row for the domain, but quicker.
constexpr bool is_on_integers(Primitive primitive) {
#define LOCKSTEP_ITEM(name, ...) Primitive::name,
  return primitive <= std::array{LOCKSTEP_INTEGER_PRIMITIVES(LOCKSTEP_ITEM)}.back();
#undef LOCKSTEP_ITEM
}

}  // namespace lockstep::ast
