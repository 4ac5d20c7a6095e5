#include "engine/traps.hpp"

#include "support/failure.hpp"
#include "support/fixnum.hpp"
#include "support/text.hpp"

namespace lockstep::trap {
namespace {

using bc::Opcode;

std::string_view symbol(Opcode operation) {
  switch (operation) {
    case Opcode::Add:
    case Opcode::Successor:
    case Opcode::MixedAdd: return "+";
    case Opcode::Multiply:
    case Opcode::MixedMultiply: return "*";

    case Opcode::MixedDivide: return "/";
    case Opcode::MixedModulo: return "%";
    case Opcode::MixedLess: return "<";
    case Opcode::MixedLessEqual: return "<=";
    case Opcode::MixedGreater: return ">";
    case Opcode::MixedGreaterEqual: return ">=";
    default: return "-";
  }
}

std::string cast_target(const bc::Declarations& declarations, const bc::Cast& cast) {
  const bc::Spelling& nouns = spelling(declarations.notation);
  switch (cast.kind) {
    case bc::Cast::Kind::Keep: break;
    case bc::Cast::Kind::Integer: return std::string(nouns.an_integer);
    case bc::Cast::Kind::Boolean: return std::string(nouns.a_boolean);
    case bc::Cast::Kind::Void: return std::string(nouns.a_void);
    case bc::Cast::Kind::Struct: return "the structure " + quote(declarations.structs[cast.struct_type].name);
    case bc::Cast::Kind::Tuple: return concat(nouns.a_vector, " of ", counted(cast.parts.size() / 2, "element"));
    case bc::Cast::Kind::Array: return std::string(nouns.a_vector);
    case bc::Cast::Kind::MarkedTuple: return "a tuple of " + counted(cast.parts.size() / 2, "element");
    case bc::Cast::Kind::List: return "a list";
    case bc::Cast::Kind::Function: return "a function of " + counted(cast.parts.size() - 1, "argument");
  }
  return "a value";
}

}  // namespace

Error expected(std::string_view what, std::string_view found) {
  return {ErrorKind::Type, concat("expected ", what, ", found ", found)};
}

Error expected_integer(bc::Notation notation, std::string_view found) {
  return expected(spelling(notation).an_integer, found);
}

Error expected_boolean(bc::Notation notation, std::string_view found) {
  return expected(spelling(notation).a_boolean, found);
}

Error expected_void(bc::Notation notation, std::string_view found) {
  return expected(spelling(notation).a_void, found);
}

Error expected_vector(bc::Notation notation, std::string_view found) {
  return expected(spelling(notation).a_vector, found);
}

Error expected_atom(std::string_view found) { return expected("int, bool or None to print", found); }

Error expected_struct(const bc::StructType& type, std::string_view found) {
  return expected("the structure " + quote(type.name), found);
}

Error failed_cast(const bc::Declarations& declarations, const bc::Cast& cast, std::string_view found,
                  std::optional<std::uint64_t> found_parameters, Position blame) {
  const bool has_other_arity = cast.kind == bc::Cast::Kind::Function && found_parameters;
  return {ErrorKind::Type,
          concat("expected ", cast_target(declarations, cast), ", found ",
                 has_other_arity ? concat("one of ", *found_parameters) : std::string(found)),
          blame};
}

Error mismatched(Opcode operation, std::string_view left, std::string_view right) {
  return {ErrorKind::Type, concat("cannot compute ", left, ' ', symbol(operation), ' ', right)};
}

Error overflow(bc::Notation notation, Opcode operation, std::int64_t left, std::int64_t right) {
  const bool is_unary = operation == Opcode::Negate || operation == Opcode::MixedNegate;
  const bool divides = operation == Opcode::Quotient || operation == Opcode::FloorQuotient;
  const std::string_view sign = divides ? spelling(notation).quotient : symbol(operation);
  const std::string sum = operation == Opcode::MixedAbs ? concat("abs(", right, ')')
                          : is_unary                    ? concat("-(", right, ')')
                          : sign.empty()                ? concat("the quotient of ", left, " and ", right)
                                                        : concat(left, ' ', sign, ' ', right);
  return {ErrorKind::Overflow, out_of_range(sum)};
}

Error overflow(bc::Operator op, std::int64_t left, std::int64_t right) {
  return {ErrorKind::Overflow, out_of_range(is_unary(op) ? concat(symbol_of(op), '(', right, ')')
                                                         : concat(left, ' ', symbol_of(op), ' ', right))};
}

Error no_fallback(Opcode opcode, std::string_view first_operand) {
  return {ErrorKind::Type, concat(quote(info(opcode).mnemonic), " has no fallback to deal with ", first_operand)};
}

std::string_view a_value_of(bc::ValueKind kind) {
  constexpr std::array<std::string_view, bc::value_kind_count> names{
      "a value",      "void",  "a Boolean",    "an integer", "a double", "a text",  "a tuple",    "a list",
      "a dictionary", "a set", "a frozen set", "a function", "a method", "a class", "an instance"};
  return names[static_cast<std::size_t>(kind)];
}

Error division_by_zero(std::string_view dividend) {
  return {ErrorKind::DivisionByZero, concat("cannot divide ", dividend, " by zero")};
}

Error out_of_bounds(std::int64_t index, std::uint64_t length) {
  return {ErrorKind::Bounds, concat("index ", index, " is out of range for ", counted(length, "element"))};
}

Error negative_length(std::int64_t length) {
  return {ErrorKind::Bounds, concat("the length ", length, " is negative")};
}

Error arity(std::string_view function, std::uint64_t parameters, bool has_rest, std::uint64_t given) {
  const std::string_view first_line = function.substr(0, function.find('\n'));
  const bool has_signature = function.substr(first_line.size()).starts_with(concat("\n(", first_line));
  const std::string signature =
      has_signature ? "; its signature is " + printable(function.substr(first_line.size() + 1, 300)) : "";
  return {
      ErrorKind::Arity,
      wrong_count(quote(has_signature ? first_line : function),
                  concat(has_rest ? "at least " : "", counted(parameters - (has_rest ? 1 : 0), "argument")), given) +
          signature};
}

Error unbound(std::string_view message) { return {ErrorKind::UnboundVariable, std::string(message)}; }

Error thrown(std::string_view tag, std::string_view info) {
  return {ErrorKind::Throw, concat("nothing caught ", tag, ": ", info)};
}

void too_deep(std::uint64_t max_depth) {
  fail(ErrorKind::Depth, concat("more than ", counted(max_depth, "call"), " deep"));
}

void too_long() {
  fail(ErrorKind::Memory,
       concat("a vector, list or string has a length of at most ", max_length, ", whatever the heap limit"));
}

void heap_full(std::uint64_t max_heap) {
  fail(ErrorKind::Memory, concat("the program needs more than its heap limit of ", max_heap, " bytes"));
}

}  // namespace lockstep::trap
