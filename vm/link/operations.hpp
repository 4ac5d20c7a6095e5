// The linked form: fixed-width instructions that name their stack slots and constants directly. It is made
// at load time and never stored, so it is free to change.
//
// Each operation does only its common case. Otherwise it changes nothing and leaves the dispatch loop, and
// the slow path runs the `.bc` instruction that it came from. That one rule covers traps, collections,
// and all that needs a library function.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "heap/word.hpp"

namespace lockstep::vm {

/// Where an operation's result goes.
enum class Output : std::uint8_t {
  None,
  Slot,    ///< Slot a.
  Branch,  ///< If it holds, the jump of c bytes is taken.
  Leave,   ///< Control goes elsewhere.
};

// clang-format off
// X(Name, handler, inputs, output, effect). In `inputs`, a, b and c are slots; k is the constant in the
// instruction's Site; and n is the c slots from b on.
#define LOCKSTEP_OPERATIONS(X) \
  X(Slow,          slow,            "n",   Slot,   "always takes the slow path") \
  X(Move,          move,            "b",   Slot,   "a = b") \
  X(Load,          load,            "k",   Slot,   "a = k") \
  X(Add,           add,             "bc",  Slot,   "a = b + c") \
  X(AddK,          add_k,           "bk",  Slot,   "a = b + k, which also subtracts") \
  X(Sub,           sub,             "bc",  Slot,   "a = b - c") \
  X(KSub,          k_sub,           "kb",  Slot,   "a = k - b, which also negates") \
  X(Mul,           mul,             "bc",  Slot,   "a = b * c") \
  X(MulK,          mul_k,           "bk",  Slot,   "a = b * k") \
  X(Div,           div,             "bc",  Slot,   "a = b / c, floored if bits says so") \
  X(DivK,          div_k,           "bk",  Slot,   "likewise, multiplying by the reciprocal in k") \
  X(Rem,           rem,             "bc",  Slot,   "a = b % c, floored if bits says so") \
  X(RemK,          rem_k,           "bk",  Slot,   "likewise") \
  X(Reduce,        reduce,          "b",   Slot,   "a = b modulo k, or if k is 0 wrapped as the program says") \
  X(WrapAdd,       wrap_add,        "bc",  Slot,   "a = b + c, wrapped likewise, so that it cannot overflow") \
  X(WrapAddK,      wrap_add_k,      "bk",  Slot,   "a = b + k, likewise") \
  X(WrapSub,       wrap_sub,        "bc",  Slot,   "a = b - c, likewise") \
  X(WrapMul,       wrap_mul,        "bc",  Slot,   "a = b * c, likewise") \
  X(WrapMulK,      wrap_mul_k,      "bk",  Slot,   "a = b * k, likewise") \
  X(MixedAdd,      mixed_add,       "bc",  Slot,   "a = b + c, on integers or doubles") \
  X(MixedAddK,     mixed_add_k,     "bk",  Slot,   "a = b + the double k; if bits says so, that is the integer c") \
  X(MixedSub,      mixed_sub,       "bc",  Slot,   "a = b - c, on integers or doubles") \
  X(MixedMul,      mixed_mul,       "bc",  Slot,   "a = b * c, likewise") \
  X(MixedMulK,     mixed_mul_k,     "bk",  Slot,   "a = b * k, as MixedAddK; it also negates") \
  X(MixedDiv,      mixed_div,       "bc",  Slot,   "a = b / c, as a double") \
  X(MixedAbs,      mixed_abs,       "b",   Slot,   "a = the size of an integer or a double") \
  X(Compare,       compare,         "bc",  Slot,   "a = whether b and c are in one of the orders in bits") \
  X(Test,          test,            "b",   Slot,   "a = whether b, masked by c, is k") \
  X(Truthy,        truthy,          "b",   Slot,   "a = whether b is true, as in Python") \
  X(CheckTag,      check_tag,       "b",   None,   "b, masked by c, must be k") \
  X(CheckHeader,   check_header,    "b",   None,   "b must have the tag in bits, and a header that masked by c is k") \
  X(CheckArity,    check_arity,     "b",   None,   "b must be a closure with k parameters") \
  X(CheckBound,    check_bound,     "b",   None,   "b must not be the unbound mark") \
  X(Cast,          cast,            "b",   Slot,   "a = b, checked and wrapped by the cast of site k") \
  X(GetGlobal,     get_global,      "",    Slot,   "a = global k") \
  X(SetGlobal,     set_global,      "b",   None,   "global k = b") \
  X(GetCapture,    get_capture,     "b",   Slot,   "a = word c of the closure b") \
  X(GetField,      get_field,       "b",   Slot,   "a = word c of b, whose header must be k") \
  X(SetField,      set_field,       "ab",  None,   "word c of a = b; its header must be k") \
  X(VectorRef,     vector_ref,      "bc",  Slot,   "a = b[c], from the end too if bits says so") \
  X(VectorRow,     vector_row,      "bc",  Slot,   "the same, where the element is a vector that may need a wrapper") \
  X(VectorRefK,    vector_ref_k,    "bk",  Slot,   "a = b[k]") \
  X(VectorSet,     vector_set,      "abc", None,   "a[b] = c, likewise") \
  X(VectorSetK,    vector_set_k,    "akc", None,   "a[k] = c") \
  X(VectorLength,  vector_length,   "b",   Slot,   "a = the length of b") \
  X(New,           new_object,      "n",   Slot,   "a = an object with header k and the tag in bits") \
  X(New1,          new_object_1,    "b",   Slot,   "the same, with one field") \
  X(New2,          new_object_2,    "bc",  Slot,   "the same, with two fields") \
  X(NewFilled,     new_filled,      "bc",  Slot,   "a = a vector of b copies of c") \
  X(JumpLt,        jump_lt,         "ab",  Branch, "if a < b") \
  X(JumpLe,        jump_le,         "ab",  Branch, "if a <= b") \
  X(JumpEq,        jump_eq,         "ab",  Branch, "if a = b; with bits 0 they need not be integers") \
  X(JumpNe,        jump_ne,         "ab",  Branch, "unless so") \
  X(JumpLtK,       jump_lt_k,       "ak",  Branch, "if a < k") \
  X(JumpGeK,       jump_ge_k,       "ak",  Branch, "if a >= k") \
  X(JumpEqK,       jump_eq_k,       "ak",  Branch, "if a = k; with bits 0 they need not be integers") \
  X(JumpNeK,       jump_ne_k,       "ak",  Branch, "unless so") \
  X(MixedJump,     mixed_jump,      "ab",  Branch, "if the numbers a and b are in one of the orders in bits") \
  X(MixedJumpK,    mixed_jump_k,    "ak",  Branch, "likewise, with the double k") \
  X(JumpText,      jump_text,       "ak",  Branch, "likewise, where a either equals the string k or counts as less") \
  X(Jump,          jump,            "",    Leave,  "jump c bytes") \
  X(Call,          call,            "",    Slot,   "a = call the code at k, on a frame from slot b to slot c") \
  X(CallValue,     call_value,      "c",   Slot,   "a = call c on the k slots from b") \
  X(TailCall,      tail_call,       "",    Leave,  "go to the code at k, on a frame of c slots") \
  X(TailCallValue, tail_call_value, "c",   Leave,  "go to c with the k slots from b") \
  X(Return,        return_value,    "b",   Leave,  "return b") \
  X(DeferCast,     defer_cast,      "",    None,   "this call's result is to get the cast of site k") \
  X(DeferRestore,  defer_restore,   "",    None,   "global k is to get its value back when this call ends") \
  X(ReturnCast,    return_cast,     "b",   Leave,  "return b through the Composite at k") \
  X(ReturnRestore, return_restore,  "b",   Leave,  "restore this call's globals, and return b")
// clang-format on

#define LOCKSTEP_ENUMERATOR(name, ...) name,
enum class Op : std::uint8_t { LOCKSTEP_OPERATIONS(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR

struct OpInfo {
  std::string_view name;
  std::string_view inputs;
  Output output;
};

#define LOCKSTEP_ROW(name, handler, inputs, output, effect) OpInfo{#handler, inputs, Output::output},
inline constexpr std::array op_table{LOCKSTEP_OPERATIONS(LOCKSTEP_ROW)};
#undef LOCKSTEP_ROW

constexpr const OpInfo& info(Op op) { return op_table[static_cast<std::size_t>(op)]; }

/// These are in no program. Deferring pushes a frame that returns to one of them.
constexpr bool is_landing(Op op) { return op == Op::ReturnCast || op == Op::ReturnRestore; }

/// In `bits` of a comparison: the orders that give true, and whether its operands must be integers.
constexpr std::uint8_t order_less = 2;
constexpr std::uint8_t order_equal = 4;
constexpr std::uint8_t order_greater = 8;
constexpr std::uint8_t all_orders = order_less | order_equal | order_greater;
constexpr std::uint8_t needs_integers = 1;

/// In `bits` of MixedAddK and MixedMulK: the constant is an integer.
constexpr std::uint8_t whole_constant = 1;

/// Below this size, every integer is also a double.
constexpr double exact_limit = 0x1p53;

/// In `bits` of a division, above any shift: the quotient is rounded down, so a remainder has the divisor's sign.
constexpr std::uint8_t floored = 64;

/// In `bits` of VectorRef and VectorSet: a negative index counts from the end.
constexpr std::uint8_t from_either_end = 1;

/// In `k` of VectorRow: the next instruction is a VectorRef of the result, which nothing else uses.
constexpr Word is_read_once = 1;

struct Instruction {
  std::uint16_t handler = 0;  ///< The case of the `switch`: an Op, or a superinstruction that starts with it.
  std::uint8_t fuel = 0;      ///< What a jump costs when taken: 1 if it goes back.
  std::uint8_t bits = 0;
  std::uint32_t a = 0;
  std::uint32_t b = 0;
  std::uint32_t c = 0;
  Word k = 0;

  /// By its letter in `OpInfo::inputs`.
  std::uint32_t slot(char input) const { return input == 'a' ? a : input == 'b' ? b : c; }
  /// The number in c, with its sign extended.
  [[gnu::always_inline]] Word wide_c() const { return static_cast<Word>(static_cast<std::int32_t>(c)); }
};

/// Code for a frame that no call pushed: a stand-in for the call, which takes the result in slot 0, and what follows.
using Landing = std::array<Instruction, 2>;

constexpr Landing landing_for(Op op, Word k = 0) {
  return {Instruction{}, {.handler = static_cast<std::uint16_t>(op), .k = k}};
}

inline const Instruction* jump_target(const Instruction* jump) {
  return reinterpret_cast<const Instruction*>(reinterpret_cast<const char*>(jump) + static_cast<std::int32_t>(jump->c));
}

// NOLINTNEXTLINE(performance-no-int-to-ptr): k holds an address
inline const Instruction* call_target(const Instruction* call) { return reinterpret_cast<const Instruction*>(call->k); }

}  // namespace lockstep::vm
