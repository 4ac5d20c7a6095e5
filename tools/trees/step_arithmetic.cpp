#include "trees/step_arithmetic.hpp"

#include <algorithm>

#include "engine/traps.hpp"
#include "trees/notation.hpp"

namespace lockstep::trees {
namespace {

bool is_unary(Rule rule) {
  using enum Rule;
  return std::ranges::count(std::array{Negate, Abs, Not, IsInteger, IsBoolean, IsProcedure}, rule) > 0;
}

void check_operand_count(const Tree& form, Rule rule) {
  const std::size_t count = form.items.size() - 1;
  if (rule == Rule::Subtract && count == 0) trap::arity(form.head(), 1, true, count);
  const std::size_t wanted = is_unary(rule) ? 1 : 2;
  if (!folds(rule) && count != wanted) trap::arity(form.head(), wanted, false, count);
}

bool are_same(const Tree& left, const Tree& right) {
  if (left.is_list() && !left.is_variable() && right.is_list() && !right.is_variable()) {
    fail(ErrorKind::Level,
         "steps cannot rewrite `eq?` on two lambdas: substitution copies them, and so loses their identity");
  }
  return left.variable != nullptr ? left.variable == right.variable
                                  : left.kind == right.kind && left.integer == right.integer;
}

/// The operation, and the primitive that names it in a trap. A unary rule arrives as 0 and its operand.
std::pair<IntegerOperation, bc::Primitive> operation_of(Rule rule, std::int64_t right) {
  switch (rule) {
    case Rule::Add: return {IntegerOperation::Add, bc::Primitive::Add};
    case Rule::Multiply: return {IntegerOperation::Multiply, bc::Primitive::Multiply};
    case Rule::Quotient: return {IntegerOperation::Quotient, bc::Primitive::Quotient};
    case Rule::FloorQuotient: return {IntegerOperation::FloorQuotient, bc::Primitive::FloorQuotient};
    case Rule::Remainder: return {IntegerOperation::Remainder, bc::Primitive::Remainder};
    case Rule::Modulo: return {IntegerOperation::Modulo, bc::Primitive::Modulo};
    case Rule::Abs: return operation_of(right < 0 ? Rule::Negate : Rule::Add, right);
    default: return {IntegerOperation::Subtract, bc::Primitive::Subtract};
  }
}

}  // namespace

bool Calculator::is_true(const Tree& value) const {
  const bool can_be_false = value.kind == Tree::Kind::Boolean || (is_tll() && value.kind == Tree::Kind::Integer);
  return !can_be_false || value.integer != 0;
}

std::string Calculator::describe(const Tree& value) const {
  if (value.kind == Tree::Kind::Integer) return std::to_string(value.integer);
  if (value.kind != Tree::Kind::Boolean) return is_tll() ? "<function>" : "#<procedure>";
  return is_tll() ? (value.integer != 0 ? "True" : "False") : to_sexp(value, language_);
}

std::int64_t Calculator::number(const Tree& value) const {
  if (value.kind != Tree::Kind::Integer && !(is_tll() && value.kind == Tree::Kind::Boolean)) {
    trap::expected("an integer", describe(value));
  }
  return value.integer;
}

std::int64_t Calculator::apply(Rule rule, std::int64_t left, std::int64_t right) const {
  const auto [operation, primitive] = operation_of(rule, right);
  if (const auto result = arithmetic_.apply(operation, left, right)) return *result;
  if (right == 0) trap::division_by_zero(std::to_string(left));
  trap::overflow(primitive, left, right);
}

Tree Calculator::calculate(const Tree& form, Rule rule) const {
  check_operand_count(form, rule);
  const std::span<const Tree> operands = std::span(form.items).subspan(1);
  const auto truth = [&](bool value) { return Tree::of_boolean(value, form.position); };
  if (rule == Rule::Not) return truth(!is_true(operands[0]));
  if (rule == Rule::IsInteger) return truth(operands[0].kind == Tree::Kind::Integer);
  if (rule == Rule::IsBoolean) return truth(operands[0].kind == Tree::Kind::Boolean);
  if (rule == Rule::IsProcedure) return truth(is_function(operands[0]));
  const bool compares_functions = is_tll() && (rule == Rule::Equal || rule == Rule::NotEqual) &&
                                  (is_function(operands[0]) || is_function(operands[1]));
  if (rule == Rule::Same || compares_functions) {
    return truth(are_same(operands[0], operands[1]) == (rule != Rule::NotEqual));
  }

  const std::int64_t unit = rule == Rule::Multiply ? 1 : 0;
  const std::int64_t left = operands.size() >= 2 ? number(operands[0]) : unit;
  const std::int64_t right = operands.empty() ? unit : number(operands[operands.size() >= 2 ? 1 : 0]);
  switch (rule) {
    case Rule::Equal: return truth(left == right);
    case Rule::NotEqual: return truth(left != right);
    case Rule::Less: return truth(left < right);
    case Rule::LessEqual: return truth(left <= right);
    case Rule::Greater: return truth(left > right);
    case Rule::GreaterEqual: return truth(left >= right);
    default: return Tree::of_integer(apply(rule, left, right), form.position);
  }
}

}  // namespace lockstep::trees
