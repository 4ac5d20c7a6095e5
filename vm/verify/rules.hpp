// What the verifier checks. Each check belongs to one of the numbered rules in docs/bytecode.md.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace lockstep::vm {

// clang-format off
// X(Name, number in the manual, what must hold)
#define LOCKSTEP_RULES(X) \
  X(Sizes,             1,  "counts stay below 2^24") \
  X(Arithmetic,        1,  "a modulus is from 1 to 2^62-1, and a width from 1 to 63") \
  X(Utf8,              1,  "a string is UTF-8") \
  X(EarlierCasts,      2,  "a cast's parts are earlier casts") \
  X(CastParts,         2,  "a cast has the parts that its kind needs") \
  X(CastStructure,     2,  "a cast of a structure names one, and no other cast does") \
  X(Program,           3,  "function 0 exists, and has no captures and no rest parameter") \
  X(FirstValue,        4,  "a global starts unbound, or as a function with no captures") \
  X(Export,            4,  "an exported function has no captures") \
  X(RestParameter,     4,  "a rest parameter counts as a parameter") \
  X(Signature,         4,  "a signature describes its function's parameters") \
  X(Encoding,          5,  "code is a series of whole instructions") \
  X(Version,           5,  "every opcode exists in the file's version") \
  X(Operand,           5,  "every operand is in range") \
  X(JumpTarget,        5,  "every jump lands on an instruction") \
  X(Local,             5,  "a local is a position on the stack") \
  X(Field,             5,  "a field is one that its structure has") \
  X(StringConstant,    5,  "the constant of check_bound is a string") \
  X(Reachable,         6,  "every instruction is reached by falling through or by a forward jump") \
  X(Ending,            6,  "code ends in a return, a tail call or a loop") \
  X(JoinDepth,         7,  "all paths to an instruction agree on the stack's depth") \
  X(JoinTry,           7,  "all paths to an instruction agree on the open try, which end_try closes") \
  X(Underflow,         8,  "no instruction pops more than the stack holds") \
  X(TryFloor,          8,  "what was pushed before a try stays until its end") \
  X(ParameterFloor,    8,  "a function with captures keeps its parameters") \
  X(Depth,             8,  "the stack's depth stays below 2^24-1") \
  X(EndTry,            9,  "end_try closes a try") \
  X(InsideTry,         9,  "tail calls and deferred work come outside any try") \
  X(DirectCall,        10, "a direct call names a function with no captures and no rest parameter") \
  X(Nesting,           11, "a try and a guard are not open at once") \
  X(HasObjects,        12, "guard and the instructions on objects need a module that has objects") \
  X(CheckedArithmetic, 12, "an instruction on objects needs checked arithmetic") \
  X(TextConstant,      12, "a text operand is a text") \
  X(OperatorSort,      12, "an operator is of its instruction's sort") \
  X(FallbackOpcode,    13, "a fallback is for an instruction that has one") \
  X(FallbackFunction,  13, "a fallback takes its instruction's operands, with no captures and no rest parameter") \
  X(FileOrder,         14, "the other files are in the order of their first lines")

#define LOCKSTEP_ENUMERATOR(name, ...) name,
enum class Rule : std::uint8_t { LOCKSTEP_RULES(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR
// clang-format on

struct RuleInfo {
  unsigned number;
  std::string_view statement;
};

#define LOCKSTEP_ROW(name, number, statement) RuleInfo{number, statement},
inline constexpr std::array rule_table{LOCKSTEP_RULES(LOCKSTEP_ROW)};
#undef LOCKSTEP_ROW

constexpr const RuleInfo& info(Rule rule) { return rule_table[static_cast<std::size_t>(rule)]; }

}  // namespace lockstep::vm
