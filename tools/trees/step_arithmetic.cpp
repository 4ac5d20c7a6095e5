#include "trees/step_arithmetic.hpp"

#include <algorithm>

#include "engine/printer.hpp"
#include "engine/python_text.hpp"
#include "engine/traps.hpp"

namespace lockstep::trees {
namespace {

bool is_unary(Rule rule) {
  using enum Rule;
  constexpr std::array unary{Negate,     Abs,    Increment, Decrement, Not,       IsZero,     IsPositive,
                             IsNegative, IsEven, IsOdd,     IsInteger, IsBoolean, IsProcedure};
  return std::ranges::count(unary, rule) > 0;
}

bool is_equality(Rule rule) { return rule == Rule::Equal || rule == Rule::NotEqual; }
bool is_comparison(Rule rule) { return rule >= Rule::Equal && rule <= Rule::GreaterEqual; }

void check_operand_count(const Tree& form, Rule rule) {
  const std::size_t count = form.items.size() - 1;
  const bool needs_one = is_unary(rule) || rule == Rule::Subtract || rule == Rule::Min || rule == Rule::Max;
  const std::size_t wanted = needs_one ? 1 : folds(rule) ? 0 : 2;
  const bool takes_more = folds(rule) || is_comparison(rule) || rule == Rule::Min || rule == Rule::Max;
  if (count < wanted || (count > wanted && !takes_more))
    fail(trap::arity(form.head(), wanted + (takes_more ? 1 : 0), takes_more, count));
}

bool are_ordered(Rule rule, std::int64_t left, std::int64_t right) {
  switch (rule) {
    case Rule::Equal: return left == right;
    case Rule::NotEqual: return left != right;
    case Rule::Less: return left < right;
    case Rule::LessEqual: return left <= right;
    case Rule::Greater: return left > right;
    default: return left >= right;
  }
}

bool are_same(const Tree& left, const Tree& right) {
  if (left.is_list() && !left.is_variable() && right.is_list() && !right.is_variable()) {
    fail(ErrorKind::Level, "steps cannot compare two lambdas: substitution copies them, and so loses their identity");
  }
  return left.variable != nullptr ? left.variable == right.variable
                                  : left.kind == right.kind && left.integer == right.integer;
}

/// The operation, and the opcode that names it in a trap. A unary rule arrives as 0 and its operand.
std::pair<IntegerOperation, bc::Opcode> operation_of(Rule rule, std::int64_t right) {
  switch (rule) {
    case Rule::Add: return {IntegerOperation::Add, bc::Opcode::Add};
    case Rule::Multiply: return {IntegerOperation::Multiply, bc::Opcode::Multiply};
    case Rule::Quotient: return {IntegerOperation::Quotient, bc::Opcode::Quotient};
    case Rule::FloorQuotient: return {IntegerOperation::FloorQuotient, bc::Opcode::FloorQuotient};
    case Rule::Remainder: return {IntegerOperation::Remainder, bc::Opcode::Remainder};
    case Rule::Modulo: return {IntegerOperation::Modulo, bc::Opcode::Modulo};
    case Rule::Abs: return operation_of(right < 0 ? Rule::Negate : Rule::Add, right);
    default: return {IntegerOperation::Subtract, bc::Opcode::Subtract};
  }
}

}  // namespace

bool Calculator::is_true(const Tree& value) const {
  if (program_.model().only_booleans_are_tests && value.kind != Tree::Kind::Boolean)
    fail(trap::expected_boolean(notation(), describe(value)));
  const bool can_be_false =
      value.kind == Tree::Kind::Boolean || (program_.model().booleans_are_numbers && value.kind == Tree::Kind::Integer);
  return !can_be_false || value.integer != 0;
}

std::string Calculator::describe(const Tree& value) const {
  if (value.kind == Tree::Kind::Integer) return std::to_string(value.integer);
  if (value.kind != Tree::Kind::Boolean && program_.model().has_objects)
    refuse_to_step("a function where a number or a Boolean is wanted", value.position);
  if (value.kind != Tree::Kind::Boolean) return std::string(spelling(notation()).function);
  return value_text({Value::Kind::Boolean, value.integer, 0, {}}, notation());
}

std::int64_t Calculator::number(const Tree& value, Rule rule) const {
  const bool counts_booleans =
      program_.model().booleans_are_numbers || (program_.model().equates_any_values && is_equality(rule));
  if (value.kind != Tree::Kind::Integer && !(counts_booleans && value.kind == Tree::Kind::Boolean)) {
    fail(trap::expected_integer(notation(), describe(value)));
  }
  return value.integer;
}

std::int64_t Calculator::apply(Rule rule, std::int64_t left, std::int64_t right) const {
  const auto [operation, opcode] = operation_of(rule, right);
  if (const auto result = declarations_.arithmetic.apply(operation, left, right)) return *result;
  if (program_.model().arithmetic_trap != nullptr) fail(program_.model().arithmetic_trap(rule, left, right));
  if (right == 0) fail(trap::division_by_zero(std::to_string(left)));
  fail(trap::overflow(notation(), opcode, left, right));
}

Tree Calculator::calculate(const Tree& form, Rule rule) const {
  check_operand_count(form, rule);
  const std::span<const Tree> operands = std::span(form.items).subspan(1);
  const auto truth = [&](bool value) { return Tree::of_boolean(value, form.position); };
  if (rule == Rule::Not) return truth(!is_true(operands[0]));
  if (rule == Rule::IsInteger) return truth(operands[0].kind == Tree::Kind::Integer);
  if (rule == Rule::IsBoolean) return truth(operands[0].kind == Tree::Kind::Boolean);
  if (rule == Rule::IsProcedure) return truth(is_function(operands[0]));
  const bool compares_functions = program_.model().equates_any_values && is_equality(rule) &&
                                  (is_function(operands[0]) || is_function(operands[1]));
  if (rule == Rule::Same || compares_functions) {
    return truth(are_same(operands[0], operands[1]) == (rule != Rule::NotEqual));
  }

  std::vector<std::int64_t> numbers;
  for (const Tree& operand :
       operands.first(folds(rule) ? std::min<std::size_t>(operands.size(), 2) : operands.size())) {
    numbers.push_back(number(operand, rule));
  }
  if (is_comparison(rule)) {
    const auto is_out_of_order = [&](std::int64_t left, std::int64_t right) { return !are_ordered(rule, left, right); };
    return truth(std::ranges::adjacent_find(numbers, is_out_of_order) == numbers.end());
  }
  if (program_.model().has_objects) {
    if (rule == Rule::Subtract && numbers.size() == 1) rule = Rule::Negate;
    const auto best = rule == Rule::Min ? std::min_element(numbers.begin(), numbers.end())
                                        : std::max_element(numbers.begin(), numbers.end());
    if (rule == Rule::Min || rule == Rule::Max) return operands[static_cast<std::size_t>(best - numbers.begin())];
  }
  while (numbers.size() < 2 && folds(rule)) numbers.insert(numbers.begin(), rule == Rule::Multiply ? 1 : 0);
  const auto integer = [&](std::int64_t value) { return Tree::of_integer(value, form.position); };
  switch (rule) {
    case Rule::IsZero: return truth(numbers[0] == 0);
    case Rule::IsPositive: return truth(numbers[0] > 0);
    case Rule::IsNegative: return truth(numbers[0] < 0);
    case Rule::IsEven: return truth(numbers[0] % 2 == 0);
    case Rule::IsOdd: return truth(numbers[0] % 2 != 0);
    case Rule::ExactQuotient: {
      const std::int64_t quotient = apply(Rule::Quotient, numbers[0], numbers[1]);
      if (apply(Rule::Remainder, numbers[0], numbers[1]) == 0) return integer(quotient);
      const auto [tag, info] = program_.model().thrown_if_inexact;
      fail(trap::thrown(python_string(tag), python_string(info)));
    }
    case Rule::Min: return integer(std::ranges::min(numbers));
    case Rule::Max: return integer(std::ranges::max(numbers));
    case Rule::Increment: return integer(apply(Rule::Add, numbers[0], 1));
    case Rule::Decrement: return integer(apply(Rule::Subtract, numbers[0], 1));
    default: return integer(apply(rule, is_unary(rule) ? 0 : numbers[0], numbers.back()));
  }
}

}  // namespace lockstep::trees
