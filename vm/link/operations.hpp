// The linked form: fixed-width instructions that name their stack slots and constants directly. It is made
// at load time and never stored, so it is free to change.
//
// Each operation does only its common case. Otherwise it changes nothing and leaves the dispatch loop, and
// the slow path runs the `.bc` instruction that it came from. That one rule covers traps, collections,
// and all that needs a library function.
//
// So an operation has just the meaning in its row, wherever it came from: Add adds two integers. Only what happens
// when it declines depends on the `.bc` instruction, and its Site says that.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "bytecode/operators.hpp"
#include "heap/word.hpp"

namespace lockstep::vm {

/// Where an operation's result goes.
enum class Output : std::uint8_t {
  None,
  Slot,    ///< Slot a.
  Branch,  ///< If it holds, the jump of c bytes is taken.
  Leave,   ///< Control goes elsewhere.
};

/// Operations that the linker and the native tier treat alike.
enum class Family : std::uint8_t {
  Variable,
  Integers,
  Mixed,  ///< Arithmetic on integers or doubles.
  Comparison,
  Check,
  Cast,
  Field,
  Vector,
  Allocation,
  Jump,      ///< One that is always taken.
  Call,      ///< Or a return.
  Deferral,  ///< It leaves work for when the running call ends.
  Object,    ///< Only the loop for programs with objects has these.
  Runtime,   ///< These have no machine code but a side exit.
};

/// What an operation keeps in `bits`. The constants are below.
enum class Bits : std::uint8_t {
  Unused,
  Rounding,  ///< `floored`, and a shift.
  Whole,     ///< `whole_constant`.
  Check,     ///< `needs_integers`, without which it demands nothing. Compare has its orders there too.
  Orders,    ///< Those in which it jumps. With `whole_constant`, b is the constant as an integer.
  Header,    ///< 1 if an object's header must decide.
  Tag,
  Ends,    ///< `from_either_end`.
  Truth,   ///< 0 if it jumps on false.
  Source,  ///< `on_objects`, which a comparison may have too.
};

// clang-format off
// X(Name, handler, inputs, demands, output, family, bits, effect).
// In `inputs`, a, b and c are slots; k is the constant in the instruction's Site; and n is the c slots from b on.
// `demands` says what each input must be, in the same order: i an integer, v a vector, s a structure with the header
// in k, and f a function with k parameters.
#define LOCKSTEP_OPERATIONS(X) \
  X(Slow,          slow,            "n",   "",   Slot,   Runtime,    Unused,   "always takes the slow path") \
  X(Move,          move,            "b",   "",   Slot,   Variable,   Unused,   "a = b") \
  X(Load,          load,            "k",   "",   Slot,   Variable,   Unused,   "a = k") \
  X(Add,           add,             "bc",  "ii", Slot,   Integers,   Unused,   "a = b + c") \
  X(AddK,          add_k,           "bk",  "i",  Slot,   Integers,   Unused,   "a = b + k, which also subtracts") \
  X(Sub,           sub,             "bc",  "ii", Slot,   Integers,   Unused,   "a = b - c") \
  X(KSub,          k_sub,           "kb",  "-i", Slot,   Integers,   Unused,   "a = k - b, which also negates") \
  X(Mul,           mul,             "bc",  "ii", Slot,   Integers,   Unused,   "a = b * c") \
  X(MulK,          mul_k,           "bk",  "i",  Slot,   Integers,   Unused,   "a = b * k") \
  X(Div,           div,             "bc",  "ii", Slot,   Integers,   Rounding, "a = b / c, floored if bits says so") \
  X(DivK,          div_k,           "bk",  "i",  Slot,   Integers,   Rounding, "likewise, multiplying by the reciprocal in k") \
  X(Rem,           rem,             "bc",  "ii", Slot,   Integers,   Rounding, "a = b % c, floored if bits says so") \
  X(RemK,          rem_k,           "bk",  "i",  Slot,   Integers,   Rounding, "likewise") \
  X(Reduce,        reduce,          "b",   "",   Slot,   Integers,   Unused,   "a = b modulo k, or if k is 0 wrapped as the program says") \
  X(WrapAdd,       wrap_add,        "bc",  "ii", Slot,   Integers,   Unused,   "a = b + c, wrapped likewise, so that it cannot overflow") \
  X(WrapAddK,      wrap_add_k,      "bk",  "i",  Slot,   Integers,   Unused,   "a = b + k, likewise") \
  X(WrapSub,       wrap_sub,        "bc",  "ii", Slot,   Integers,   Unused,   "a = b - c, likewise") \
  X(WrapMul,       wrap_mul,        "bc",  "ii", Slot,   Integers,   Unused,   "a = b * c, likewise") \
  X(WrapMulK,      wrap_mul_k,      "bk",  "i",  Slot,   Integers,   Unused,   "a = b * k, likewise") \
  X(MixedAdd,      mixed_add,       "bc",  "ii", Slot,   Mixed,      Unused,   "a = b + c, on integers or doubles") \
  X(MixedAddK,     mixed_add_k,     "bk",  "i",  Slot,   Mixed,      Whole,    "a = b + the double k; if bits says so, that is the integer c") \
  X(MixedSub,      mixed_sub,       "bc",  "ii", Slot,   Mixed,      Unused,   "a = b - c, on integers or doubles") \
  X(MixedMul,      mixed_mul,       "bc",  "ii", Slot,   Mixed,      Unused,   "a = b * c, likewise") \
  X(MixedMulK,     mixed_mul_k,     "bk",  "i",  Slot,   Mixed,      Whole,    "a = b * k, as MixedAddK; it also negates") \
  X(MixedDiv,      mixed_div,       "bc",  "ii", Slot,   Mixed,      Unused,   "a = b / c, as a double") \
  X(MixedAbs,      mixed_abs,       "b",   "i",  Slot,   Mixed,      Unused,   "a = the size of an integer or a double") \
  X(Compare,       compare,         "bc",  "ii", Slot,   Comparison, Check,    "a = whether b and c are in one of the orders in bits") \
  X(Test,          test,            "b",   "",   Slot,   Check,      Header,   "a = whether b, masked by c, is k") \
  X(Truthy,        truthy,          "b",   "",   Slot,   Check,      Unused,   "a = whether b is true, as in Python") \
  X(CheckTag,      check_tag,       "b",   "",   None,   Check,      Unused,   "b, masked by c, must be k") \
  X(CheckHeader,   check_header,    "b",   "",   None,   Check,      Tag,      "b must have the tag in bits, and a header that masked by c is k") \
  X(CheckArity,    check_arity,     "b",   "",   None,   Check,      Unused,   "b must be a closure with k parameters") \
  X(CheckBound,    check_bound,     "b",   "",   None,   Check,      Unused,   "b must not be the unbound mark") \
  X(Cast,          cast,            "b",   "",   Slot,   Cast,       Unused,   "a = b, checked and wrapped by the cast of site k") \
  X(GetGlobal,     get_global,      "",    "",   Slot,   Variable,   Unused,   "a = global k") \
  X(SetGlobal,     set_global,      "b",   "",   None,   Variable,   Unused,   "global k = b") \
  X(GetCapture,    get_capture,     "b",   "",   Slot,   Field,      Unused,   "a = word c of the closure b") \
  X(GetField,      get_field,       "b",   "s",  Slot,   Field,      Unused,   "a = word c of b, whose header must be k") \
  X(SetField,      set_field,       "ab",  "s",  None,   Field,      Unused,   "word c of a = b; its header must be k") \
  X(VectorRef,     vector_ref,      "bc",  "vi", Slot,   Vector,     Ends,     "a = b[c], from the end too if bits says so") \
  X(VectorRow,     vector_row,      "bc",  "",   Slot,   Vector,     Ends,     "the same, where the element is a vector that may need a wrapper") \
  X(VectorRefK,    vector_ref_k,    "bk",  "v",  Slot,   Vector,     Ends,     "a = b[k]") \
  X(VectorSet,     vector_set,      "abc", "vi", None,   Vector,     Ends,     "a[b] = c, likewise") \
  X(VectorSetK,    vector_set_k,    "akc", "v",  None,   Vector,     Ends,     "a[k] = c") \
  X(VectorLength,  vector_length,   "b",   "v",  Slot,   Vector,     Unused,   "a = the length of b") \
  X(New,           new_object,      "n",   "",   Slot,   Allocation, Tag,      "a = an object with header k and the tag in bits") \
  X(New1,          new_object_1,    "b",   "",   Slot,   Allocation, Tag,      "the same, with one field") \
  X(New2,          new_object_2,    "bc",  "",   Slot,   Allocation, Tag,      "the same, with two fields") \
  X(NewFilled,     new_filled,      "bc",  "",   Slot,   Allocation, Unused,   "a = a vector of b copies of c") \
  X(JumpLt,        jump_lt,         "ab",  "ii", Branch, Comparison, Unused,   "if a < b") \
  X(JumpLe,        jump_le,         "ab",  "ii", Branch, Comparison, Unused,   "if a <= b") \
  X(JumpEq,        jump_eq,         "ab",  "ii", Branch, Comparison, Check,    "if a = b; with bits 0 they need not be integers") \
  X(JumpNe,        jump_ne,         "ab",  "ii", Branch, Comparison, Check,    "unless so") \
  X(JumpLtK,       jump_lt_k,       "ak",  "i",  Branch, Comparison, Unused,   "if a < k") \
  X(JumpGeK,       jump_ge_k,       "ak",  "i",  Branch, Comparison, Unused,   "if a >= k") \
  X(JumpEqK,       jump_eq_k,       "ak",  "i",  Branch, Comparison, Check,    "if a = k; with bits 0 they need not be integers") \
  X(JumpNeK,       jump_ne_k,       "ak",  "i",  Branch, Comparison, Check,    "unless so") \
  X(MixedJump,     mixed_jump,      "ab",  "ii", Branch, Comparison, Orders,   "if the numbers a and b are in one of the orders in bits") \
  X(MixedJumpK,    mixed_jump_k,    "ak",  "i",  Branch, Comparison, Orders,   "likewise, with the double k") \
  X(JumpText,      jump_text,       "ak",  "",   Branch, Comparison, Orders,   "likewise, where a either equals the string k or counts as less") \
  X(JumpWordText,  jump_word_text,  "ak",  "",   Branch, Object,     Orders,   "likewise, with the text k, whose characters fill one word or less") \
  X(BitAnd,        bit_and,         "bc",  "",   Slot,   Object,     Unused,   "a = b & c, on integers") \
  X(BitOr,         bit_or,          "bc",  "",   Slot,   Object,     Unused,   "a = b | c, likewise") \
  X(BitXor,        bit_xor,         "bc",  "",   Slot,   Object,     Unused,   "a = b ^ c, likewise") \
  X(ShiftLeft,     shift_left,      "bc",  "",   Slot,   Object,     Unused,   "a = b << c, likewise") \
  X(ShiftRight,    shift_right,     "bc",  "",   Slot,   Object,     Unused,   "a = b >> c, likewise") \
  X(Length,        length,          "b",   "",   Slot,   Object,     Unused,   "a = the length of a text, tuple, list or table") \
  X(Truth,         truth,           "b",   "",   Slot,   Object,     Unused,   "a = whether b is true") \
  X(JumpTruth,     jump_truth,      "a",   "",   Branch, Object,     Truth,    "if a is true, or false, as bits says") \
  X(Identical,     identical,       "bc",  "",   Slot,   Object,     Unused,   "a = whether b is c") \
  X(KindOf,        kind_of_value,   "b",   "",   Slot,   Object,     Unused,   "a = the number of b's kind") \
  X(HashOf,        hash_of,         "b",   "",   Slot,   Object,     Unused,   "a = the hash of b") \
  X(Contains,      contains,        "bc",  "",   Slot,   Object,     Unused,   "a = whether b is in c") \
  X(Subscript,     subscript,       "bc",  "",   Slot,   Object,     Unused,   "a = b[c]") \
  X(StoreSubscript, store_subscript, "abc", "",   None,   Object,     Unused,   "b[c] = a") \
  X(Iterate,       iterate,         "b",   "",   Slot,   Object,     Unused,   "a = b, which is a text, tuple or list") \
  X(NextItem,      next_item,       "bc",  "",   Slot,   Object,     Unused,   "a = b[c] or the unbound mark; or b(), on a frame from slot k") \
  X(Unpack,        unpack_tuple,    "bk",  "",   Slot,   Object,     Unused,   "a = b, which is a tuple of k items") \
  X(Append,        append,          "bc",  "",   None,   Object,     Unused,   "add c to the list b") \
  X(DropLast,      drop_last,       "bc",  "",   None,   Object,     Unused,   "cut the list b to c items, which is one fewer") \
  X(CodePoint,     code_point,      "bc",  "",   Slot,   Object,     Unused,   "a = the number of character c of the text b") \
  X(Character,     character,       "b",   "",   Slot,   Object,     Unused,   "a = the character with the number b") \
  X(TableFind,     table_find,      "bc",  "",   Slot,   Object,     Unused,   "a = the entry of the table b for the key c, or -1") \
  X(TablePut,      table_put,       "abc", "",   None,   Object,     Unused,   "in the table a, the key b gets the value c") \
  X(TableNext,     table_next,      "bc",  "",   Slot,   Object,     Unused,   "a = c + 1, which is an entry of the table b") \
  X(TableEntry,    table_entry,     "bc",  "",   Slot,   Object,     Unused,   "a = word k of entry c of the table b") \
  X(NewList,       new_list,        "n",   "",   Slot,   Object,     Unused,   "a = a new list") \
  X(GetAttribute,  get_attribute,   "b",   "",   Slot,   Object,     Unused,   "a = the attribute of b whose name has the number k") \
  X(SetAttribute,  set_attribute,   "ab",  "",   None,   Object,     Unused,   "that attribute of b = a") \
  X(GetMethod,     get_method,      "b",   "",   Slot,   Object,     Unused,   "a = that method of b") \
  X(NewInstance,   new_instance,    "b",   "",   Slot,   Object,     Unused,   "a = a new instance of b") \
  X(GetSlot,       get_slot,        "bc",  "",   Slot,   Object,     Unused,   "a = slot c of the instance b") \
  X(SetSlot,       set_slot,        "abc", "",   None,   Object,     Unused,   "slot b of the instance a = c") \
  X(ClassOf,       class_of,        "b",   "",   Slot,   Object,     Unused,   "a = the class of b") \
  X(ClassData,     class_data,      "b",   "",   Slot,   Object,     Unused,   "a = the data of the class b") \
  X(OnOne,         on_one,          "b",   "",   Slot,   Object,     Unused,   "always calls its helper") \
  X(OnTwo,         on_two,          "bc",  "",   Slot,   Object,     Unused,   "likewise") \
  X(OnMany,        on_many,         "n",   "",   Slot,   Object,     Unused,   "likewise") \
  X(Jump,          jump,            "",    "",   Leave,  Jump,       Unused,   "jump c bytes") \
  X(Call,          call,            "",    "",   Slot,   Call,       Unused,   "a = call the code at k, on a frame from slot b to slot c") \
  X(CallValue,     call_value,      "c",   "f",  Slot,   Call,       Source,   "a = call c on the k slots from b") \
  X(TailCall,      tail_call,       "",    "",   Leave,  Call,       Unused,   "go to the code at k, on a frame of c slots") \
  X(TailCallValue, tail_call_value, "c",   "f",  Leave,  Call,       Unused,   "go to c with the k slots from b") \
  X(Return,        return_value,    "b",   "",   Leave,  Call,       Unused,   "return b") \
  X(DeferCast,     defer_cast,      "",    "",   None,   Deferral,   Unused,   "this call's result is to get the cast of site k") \
  X(DeferRestore,  defer_restore,   "",    "",   None,   Deferral,   Unused,   "global k is to get its value back when this call ends") \
  X(ReturnCast,    return_cast,     "b",   "",   Leave,  Runtime,    Unused,   "return b through the Composite at k") \
  X(ReturnRestore, return_restore,  "b",   "",   Leave,  Runtime,    Unused,   "restore this call's globals, and return b") \
  X(ReturnFallback, return_fallback, "b",  "",   Leave,  Runtime,    Unused,   "return b to an instruction that has no slot for it")
// clang-format on

#define LOCKSTEP_ENUMERATOR(name, ...) name,
enum class Op : std::uint8_t { LOCKSTEP_OPERATIONS(LOCKSTEP_ENUMERATOR) };
#undef LOCKSTEP_ENUMERATOR

struct OpInfo {
  std::string_view name;
  std::string_view inputs;
  std::string_view demands;
  Output output;
  Family family;
  Bits bits;
};

#define LOCKSTEP_ROW(name, handler, inputs, demands, output, family, bits, effect) \
  OpInfo{#handler, inputs, demands, Output::output, Family::family, Bits::bits},
inline constexpr std::array op_table{LOCKSTEP_OPERATIONS(LOCKSTEP_ROW)};
#undef LOCKSTEP_ROW

constexpr const OpInfo& info(Op op) { return op_table[static_cast<std::size_t>(op)]; }

/// These are in no program. Deferring pushes a frame that returns to one of them.
constexpr bool is_landing(Op op) { return op >= Op::ReturnCast; }

/// Whether an instruction on objects may link to it.
constexpr bool may_be_on_objects(Op op) {
  const Family family = info(op).family;
  return family == Family::Object || family == Family::Integers || family == Family::Mixed ||
         family == Family::Comparison || op == Op::CheckBound || op == Op::CallValue;
}

/// Which copy of the dispatch loop runs a program.
enum class Loop : bool { Plain, OnObjects };

/// In `bits` of a comparison: the orders that give true, and whether its operands must be integers.
constexpr std::uint8_t order_less = 2;
constexpr std::uint8_t order_equal = 4;
constexpr std::uint8_t order_greater = 8;
constexpr std::uint8_t all_orders = order_less | order_equal | order_greater;
constexpr std::uint8_t needs_integers = 1;
/// There, and in a CallValue: it is an instruction on objects, and so takes more kinds of operand.
constexpr std::uint8_t on_objects = 16;

constexpr std::uint8_t orders_of_relation(bc::Operator relation) {
  constexpr std::array<std::uint8_t, 6> orders{order_equal,   order_less | order_greater,
                                               order_less,    order_less | order_equal,
                                               order_greater, order_greater | order_equal};
  return orders[static_cast<std::size_t>(relation) - static_cast<std::size_t>(bc::Operator::Equal)];
}

/// In `bits` of MixedAddK, MixedMulK and MixedJumpK: the constant is an integer.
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
