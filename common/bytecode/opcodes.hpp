// The instruction set of the `.bc` file. The encoder, decoder, verifier, disassembler and the table in
// docs/bytecode.md all come from the lists here. The numbers are part of the format: never change one.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "bytecode/object_opcodes.hpp"
#include "bytecode/operators.hpp"

namespace lockstep::bc {

enum class OperandKind : std::uint8_t {
  None,
  Integer,   ///< A fixnum.
  Count,     ///< A number of stack values.
  Local,     ///< A position in this call's stack, counted from its first parameter.
  Forward,   ///< Instructions to skip, counted from the next one.
  Backward,  ///< Instructions to go back, counted from this one.
  Field,     ///< Two numbers: a structure type, then one of its fields.
  // The rest are indices into the table of that name.
  Capture,
  Constant,
  Global,
  Function,
  Struct,
  Cast,
  Import,
  Text,      ///< A constant that is a text.
  Operator,  ///< See operators.hpp.
  Routine,   ///< See routines.hpp.
};

// clang-format off
// X(number, Name, mnemonic, operand, pops, pushes, meaning). `pops` leaves out the values that the operand
// counts: see `stack_inputs`.

/// Instructions that move values and control.
#define LOCKSTEP_CONTROL_OPCODES(X) \
  X(0,  PushInteger,    "push_integer",     Integer,  0, 1, "push the operand") \
  X(1,  PushFalse,      "push_false",       None,     0, 1, "push false") \
  X(2,  PushTrue,       "push_true",        None,     0, 1, "push true") \
  X(3,  PushVoid,       "push_void",        None,     0, 1, "push void, which is also null") \
  X(4,  PushUnbound,    "push_unbound",     None,     0, 1, "push the mark of a variable that has no value yet") \
  X(5,  PushConstant,   "push_constant",    Constant, 0, 1, "push a double, a string or a text") \
  X(6,  Pop,            "pop",              None,     1, 0, "discard the top value") \
  X(7,  Slide,          "slide",            Count,    1, 1, "discard n values from under the top one") \
  X(8,  GetLocal,       "get_local",        Local,    0, 1, "push a copy of a stack position") \
  X(9,  SetLocal,       "set_local",        Local,    1, 0, "pop into a stack position") \
  X(10, GetCapture,     "get_capture",      Capture,  0, 1, "push a value that the running closure captured") \
  X(11, GetGlobal,      "get_global",       Global,   0, 1, "push a global") \
  X(12, SetGlobal,      "set_global",       Global,   1, 0, "pop into a global") \
  X(13, MakeBox,        "make_box",         None,     1, 1, "a new box that holds the value") \
  X(14, GetBox,         "get_box",          None,     1, 1, "the value in a box") \
  X(15, SetBox,         "set_box",          None,     2, 0, "value, box: store the value in the box") \
  X(16, MakeClosure,    "make_closure",     Function, 0, 1, "a new closure over the function's n captures") \
  X(17, Jump,           "jump",             Forward,  0, 0, "jump") \
  X(18, JumpIfFalse,    "jump_if_false",    Forward,  1, 0, "jump if the value is false") \
  X(19, JumpIfTrue,     "jump_if_true",     Forward,  1, 0, "jump unless the value is false") \
  X(20, Loop,           "loop",             Backward, 0, 0, "jump back") \
  X(21, Call,           "call",             Count,    1, 1, "function, n arguments: call it") \
  X(22, CallLast,       "call_last",        Count,    1, 1, "n arguments, function: call it") \
  X(23, CallDirect,     "call_direct",      Function, 0, 1, "call the function with its n arguments") \
  X(24, TailCall,       "tail_call",        Count,    1, 0, "as call, in place of the running call") \
  X(25, TailCallLast,   "tail_call_last",   Count,    1, 0, "as call_last, in place of the running call") \
  X(26, TailCallDirect, "tail_call_direct", Function, 0, 0, "as call_direct, in place of the running call") \
  X(27, Return,         "return",           None,     1, 0, "end the call with this result") \
  X(28, DeferCast,      "defer_cast",       Cast,     0, 0, "cast this call's result once it has one; the last deferred runs first") \
  X(29, Try,            "try",              Forward,  0, 0, "until end_try, a trap cuts the stack to this depth, pushes [tag, info] and jumps") \
  X(30, EndTry,         "end_try",          None,     0, 0, "leave the innermost try") \
  X(31, DeferRestore,   "defer_restore",    Global,   0, 0, "when this call ends, by a result or a trap, give the global back the value that it has now") \
  X(32, Guard,          "guard",            Forward,  0, 0, "as try, but it takes only what reraise raises, and pushes [value, trace]")

// The rest turn operands into one result. They are listed by their Domain.

#define LOCKSTEP_INTEGER_OPCODES(X) \
  X(64,  Add,               "add",                 None,     2, 1, "sum of integers") \
  X(65,  Subtract,          "subtract",            None,     2, 1, "difference of integers") \
  X(66,  Multiply,          "multiply",            None,     2, 1, "product of integers") \
  X(67,  Quotient,          "quotient",            None,     2, 1, "integer division towards zero") \
  X(68,  Remainder,         "remainder",           None,     2, 1, "remainder with the sign of the dividend") \
  X(69,  Modulo,            "modulo",              None,     2, 1, "remainder with the sign of the divisor") \
  X(70,  Negate,            "negate",              None,     1, 1, "0 minus an integer") \
  X(71,  Successor,         "successor",           None,     1, 1, "an integer plus 1, checked whatever the module's arithmetic") \
  X(72,  Equal,             "equal",               None,     2, 1, "= on integers") \
  X(73,  Less,              "less",                None,     2, 1, "< on integers") \
  X(74,  LessEqual,         "less_equal",          None,     2, 1, "<= on integers") \
  X(75,  Greater,           "greater",             None,     2, 1, "> on integers") \
  X(76,  GreaterEqual,      "greater_equal",       None,     2, 1, ">= on integers") \
  X(115, FloorQuotient,     "floor_quotient",      None,     2, 1, "integer division, rounding down") \
  X(120, Advance,           "advance",             None,     2, 1, "sum of integers, or the nearest fixnum, whatever the module's arithmetic")

#define LOCKSTEP_VALUE_OPCODES(X) \
  X(77,  Same,              "same",                None,     2, 1, "identity of any two values, seen through casts") \
  X(78,  Not,               "not",                 None,     1, 1, "whether the value is false") \
  X(79,  IsInteger,         "is_integer",          None,     1, 1, "whether the value is an integer") \
  X(80,  IsBoolean,         "is_boolean",          None,     1, 1, "whether the value is a Boolean") \
  X(81,  IsVector,          "is_vector",           None,     1, 1, "whether the value is a vector") \
  X(82,  IsProcedure,       "is_procedure",        None,     1, 1, "whether the value is a function") \
  X(83,  IsVoid,            "is_void",             None,     1, 1, "whether the value is void") \
  X(84,  IsUnbound,         "is_unbound",          None,     1, 1, "whether the value is the unbound mark") \
  X(85,  CheckBound,        "check_bound",         Constant, 1, 1, "the value, unless it is the unbound mark; the constant is the trap's message") \
  X(86,  Cast,              "cast",                Cast,     1, 1, "the value, checked and perhaps wrapped") \
  X(87,  ProcedureArity,    "procedure_arity",     None,     1, 1, "a function's number of parameters") \
  X(100, Throw,             "throw",               None,     2, 1, "tag, info: trap with them") \
  X(116, Alike,             "alike",               None,     2, 1, "as same, but vectors are compared by their elements; cycles are allowed")

#define LOCKSTEP_VECTOR_OPCODES(X) \
  X(88,  Vector,            "vector",              Count,    0, 1, "a new vector of n values") \
  X(89,  MakeVector,        "make_vector",         None,     2, 1, "length, value: a new vector filled with the value") \
  X(90,  VectorRef,         "vector_ref",          None,     2, 1, "vector, index: the element") \
  X(91,  VectorSet,         "vector_set",          None,     3, 1, "vector, index, value: store it; gives void") \
  X(92,  VectorLength,      "vector_length",       None,     1, 1, "a vector's length") \
  X(117, Tuple,             "tuple",               Count,    0, 1, "a new vector of n values, marked as a tuple") \
  X(118, GetItem,           "get_item",            None,     2, 1, "as vector_ref, but a negative index counts from the end") \
  X(119, SetItem,           "set_item",            None,     3, 1, "value, vector, index: store it, counting as get_item does; gives void")

#define LOCKSTEP_STRUCT_OPCODES(X) \
  X(93,  MakeStruct,        "make_struct",         Struct,   0, 1, "a new structure from its n fields") \
  X(94,  GetField,          "get_field",           Field,    1, 1, "a field of a structure of that type") \
  X(95,  SetField,          "set_field",           Field,    2, 1, "structure, value: store it; gives void")

#define LOCKSTEP_IO_OPCODES(X) \
  X(96,  Read,              "read",                None,     0, 1, "the next integer of the input") \
  X(97,  Print,             "print",               None,     1, 1, "print the value on a line, and give it back") \
  X(98,  PrintAll,          "print_all",           Count,    0, 1, "print n values on a line, with spaces between; gives void") \
  X(99,  CallHost,          "call_host",           Import,   0, 1, "call the host's function with its n arguments") \
  X(121, PrintAtoms,        "print_atoms",         Count,    0, 1, "as print_all, but each must be an integer, a Boolean or void")

#define LOCKSTEP_MIXED_OPCODES(X) \
  X(101, Truthy,            "truthy",              None,     1, 1, "Python's bool()") \
  X(102, MixedAdd,          "mixed_add",           None,     2, 1, "Python's +") \
  X(103, MixedSubtract,     "mixed_subtract",      None,     2, 1, "Python's binary -") \
  X(104, MixedMultiply,     "mixed_multiply",      None,     2, 1, "Python's *") \
  X(105, MixedDivide,       "mixed_divide",        None,     2, 1, "Python's /") \
  X(106, MixedModulo,       "mixed_modulo",        None,     2, 1, "Python's % on numbers") \
  X(107, MixedNegate,       "mixed_negate",        None,     1, 1, "Python's unary -") \
  X(108, MixedAbs,          "mixed_abs",           None,     1, 1, "Python's abs()") \
  X(109, MixedLength,       "mixed_length",        None,     1, 1, "Python's len()") \
  X(110, MixedEqual,        "mixed_equal",         None,     2, 1, "Python's ==") \
  X(111, MixedLess,         "mixed_less",          None,     2, 1, "Python's <") \
  X(112, MixedLessEqual,    "mixed_less_equal",    None,     2, 1, "Python's <=") \
  X(113, MixedGreater,      "mixed_greater",       None,     2, 1, "Python's >") \
  X(114, MixedGreaterEqual, "mixed_greater_equal", None,     2, 1, "Python's >=")
// clang-format on

/// The kind of value that an instruction computes with. Each engine has a file for each, with a `switch` over that
/// domain's own enumeration, so the build fails until a new opcode has a meaning.
enum class Domain : std::uint8_t {
  Control,
  Integer,
  Value,  ///< Any value at all.
  Vector,
  Struct,
  Io,
  Mixed,  ///< Operators that look at their operands to choose between numbers, strings and arrays.
  // The rest are on objects.
  Operator,
  Sequence,
  Table,
  Class,
  Transfer,
};

// clang-format off
#define LOCKSTEP_ENUMERATOR(number, name, ...) name = (number),
enum class Opcode : std::uint8_t {
  LOCKSTEP_CONTROL_OPCODES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_INTEGER_OPCODES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_VALUE_OPCODES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_VECTOR_OPCODES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_STRUCT_OPCODES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_IO_OPCODES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_MIXED_OPCODES(LOCKSTEP_ENUMERATOR)
  LOCKSTEP_OBJECT_OPCODES(LOCKSTEP_ENUMERATOR)
};
enum class IntegerOpcode : std::uint8_t { LOCKSTEP_INTEGER_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class ValueOpcode : std::uint8_t { LOCKSTEP_VALUE_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class VectorOpcode : std::uint8_t { LOCKSTEP_VECTOR_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class StructOpcode : std::uint8_t { LOCKSTEP_STRUCT_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class IoOpcode : std::uint8_t { LOCKSTEP_IO_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class MixedOpcode : std::uint8_t { LOCKSTEP_MIXED_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class OperatorOpcode : std::uint8_t { LOCKSTEP_OPERATOR_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class SequenceOpcode : std::uint8_t { LOCKSTEP_SEQUENCE_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class TableOpcode : std::uint8_t { LOCKSTEP_TABLE_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class ClassOpcode : std::uint8_t { LOCKSTEP_CLASS_OPCODES(LOCKSTEP_ENUMERATOR) };
enum class TransferOpcode : std::uint8_t { LOCKSTEP_TRANSFER_OPCODES(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR
// clang-format on

struct OpcodeInfo {
  std::string_view mnemonic;  ///< Empty for a number that is no opcode.
  OperandKind operand = OperandKind::None;
  std::uint8_t pops = 0;
  std::uint8_t pushes = 0;
  std::string_view meaning;
  Domain domain = Domain::Control;
};

inline constexpr std::array<OpcodeInfo, 256> opcode_table = [] {
  std::array<OpcodeInfo, 256> table{};
  table.fill({"", OperandKind::None, 0, 0, ""});
  Domain domain = Domain::Control;
  // clang-format off
#define LOCKSTEP_ROW(number, name, mnemonic, operand, pops, pushes, meaning) \
  table[number] = {mnemonic, OperandKind::operand, pops, pushes, meaning, domain};
  LOCKSTEP_CONTROL_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Integer; LOCKSTEP_INTEGER_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Value; LOCKSTEP_VALUE_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Vector; LOCKSTEP_VECTOR_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Struct; LOCKSTEP_STRUCT_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Io; LOCKSTEP_IO_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Mixed; LOCKSTEP_MIXED_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Operator; LOCKSTEP_OPERATOR_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Sequence; LOCKSTEP_SEQUENCE_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Table; LOCKSTEP_TABLE_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Class; LOCKSTEP_CLASS_OPCODES(LOCKSTEP_ROW)
  domain = Domain::Transfer; LOCKSTEP_TRANSFER_OPCODES(LOCKSTEP_ROW)
#undef LOCKSTEP_ROW
  // clang-format on
  return table;
}();

constexpr const OpcodeInfo& info(Opcode opcode) { return opcode_table[static_cast<std::uint8_t>(opcode)]; }

constexpr bool is_primitive(Opcode opcode) { return info(opcode).domain != Domain::Control; }

/// The latest format, which this release reads along with all before it.
constexpr std::uint16_t format_version = 3;

constexpr bool is_on_objects(Opcode opcode) { return opcode >= Opcode::Binary; }

/// Whether a module may name a function that it falls back on.
constexpr bool has_fallback(Opcode opcode) {
  using enum Opcode;
  if (info(opcode).domain == Domain::Operator) return opcode != Identical && opcode != KindOf;
  return opcode == TableFind || opcode == TableMatch || opcode == TablePut || opcode == GetAttribute ||
         opcode == SetAttribute || opcode == GetMethod || opcode == ClassOf || opcode == Apply || opcode == Raise;
}

/// Each opcode with an operator takes its own sort.
constexpr bool takes_operator(Opcode opcode, Operator op) {
  return opcode == Opcode::Binary ? is_binary(op) : opcode == Opcode::Unary ? is_unary(op) : is_relation(op);
}

/// The format that first had the opcode.
constexpr std::uint16_t version_of(Opcode opcode) {
  if (is_on_objects(opcode) || opcode == Opcode::Guard) return 3;
  return opcode <= (is_primitive(opcode) ? Opcode::MixedGreaterEqual : Opcode::EndTry) ? 1 : 2;
}

constexpr bool is_mixed(Opcode opcode) { return info(opcode).domain == Domain::Mixed; }

constexpr bool is_call(Opcode opcode) { return opcode >= Opcode::Call && opcode <= Opcode::TailCallDirect; }

constexpr bool opens_try(Opcode opcode) { return opcode == Opcode::Try || opcode == Opcode::Guard; }

constexpr bool is_tail_call(Opcode opcode) {
  return opcode == Opcode::TailCall || opcode == Opcode::TailCallLast || opcode == Opcode::TailCallDirect;
}

/// Whether the next instruction can run straight after this one.
constexpr bool falls_through(Opcode opcode) {
  return opcode != Opcode::Jump && opcode != Opcode::Loop && opcode != Opcode::Return && !is_tail_call(opcode);
}

}  // namespace lockstep::bc
