// Operators, from the loosest to the tightest.
#include "frontend/python/grammar/parser.hpp"

namespace lockstep::python {
namespace {

struct InfixOperator {
  bc::Operator op = bc::Operator::Add;
  int precedence = 0;  ///< Or 0 if there is no such operator.
};

/// Not `**`, which binds more tightly than a sign on its left.
InfixOperator infix_operator_for(const PythonToken& token) {
  switch (token.packed) {
    case pack_python_word("|"): return {bc::Operator::Or, 1};
    case pack_python_word("^"): return {bc::Operator::Xor, 2};
    case pack_python_word("&"): return {bc::Operator::And, 3};
    case pack_python_word("<<"): return {bc::Operator::ShiftLeft, 4};
    case pack_python_word(">>"): return {bc::Operator::ShiftRight, 4};
    case pack_python_word("+"): return {bc::Operator::Add, 5};
    case pack_python_word("-"): return {bc::Operator::Subtract, 5};
    case pack_python_word("*"): return {bc::Operator::Multiply, 6};
    case pack_python_word("/"): return {bc::Operator::Divide, 6};
    case pack_python_word("//"): return {bc::Operator::FloorDivide, 6};
    case pack_python_word("%"): return {bc::Operator::Modulo, 6};
    case pack_python_word("@"): return {bc::Operator::MatrixMultiply, 6};
    default: return {};
  }
}

}  // namespace

bool Parser::starts_expression(const Token& token) {
  switch (token.packed) {
    case 0: break;
    case pack_python_word("("):
    case pack_python_word("["):
    case pack_python_word("{"):
    case pack_python_word("-"):
    case pack_python_word("+"):
    case pack_python_word("~"):
    case pack_python_word("..."):
    case pack_python_word("not"):
    case pack_python_word("lambda"):
    case pack_python_word("await"):
    case pack_python_word("None"):
    case pack_python_word("True"):
    case pack_python_word("False"): return true;
    default: return false;
  }
  const TokenKind kind = token.kind;
  return kind != TokenKind::Newline && kind != TokenKind::Indent && kind != TokenKind::Dedent && kind != TokenKind::End;
}

/// One element, or a tuple without its parentheses.
Parser::Term Parser::tuple_or_one(Rule element) {
  const Position start = here();
  const Term first = (this->*element)();
  if (!at(",")) return first;
  Terms all{first};
  while (take(",") && at_element()) all.push_back((this->*element)());
  return form(Form::Tuple, since(start), all);
}

Parser::Term Parser::yield() {
  const Position start = skip();
  const bool is_from = take("from");
  const Term value = is_from ? expression() : at_element() ? expressions() : omitted_;
  return form(is_from ? Form::YieldFrom : Form::Yield, since(start), {value});
}

/// From a `*` or a `**`.
Parser::Term Parser::starred(Rule operand) {
  const Form head = at("*") ? Form::Star : Form::DoubleStar;
  const Position start = skip();
  const Term value = (this->*operand)();
  return form(head, since(start), {value});
}

/// What is between `for` and `in`, and the `in`.
Parser::Term Parser::loop_targets() {
  const Term targets = tuple_or_one(&Parser::target);
  check_target(targets.syntax, TargetUse::Assign);
  // CPython takes these for two values that lack a comma between them, and so blames the first.
  if (targets.is_bare_name() && next().is_in_brackets && at_expression() && !is_like_soft_keyword(tokens_[next_ - 1]))
    refuse(concat("expected `in` after this, found ", describe(next())), targets.position());
  if (!take("in")) expected("`in`");
  return targets;
}

Parser::Term Parser::named_expression() {
  const std::size_t first_token = next_;
  const Term value = walrus_or_expression();
  if (at("=") && !value.is_bare(Form::Walrus)) check_equals_for_comparison(value, first_token);
  return value;
}

Parser::Term Parser::walrus_or_expression() {
  const Term first = expression();
  if (!at(":=")) return first;
  if (!first.is_bare_name()) {
    refuse(concat("`:=` can only assign to a name, and this is ", noun_for(first.syntax)), first.position());
  }
  skip();
  const Term value = expression();
  return form(Form::Walrus, since(first.position()), {first, value});
}

Parser::Term Parser::conditional(bool may_lack_comma) {
  if (at("lambda")) return nested(&Parser::lambda);
  const Position start = here();
  const std::size_t first_token = next_;
  const Term value = disjunction();
  if (!take("if")) {
    if (may_lack_comma && at_expression() && !is_looking_ahead_) check_adjacent_value(value, first_token);
    if (take("not")) expected("`in` after `not`");
    return value;
  }
  const Term test = disjunction();
  if (at(":")) expected("`else`");
  if (!take("else")) {
    refuse(concat("expected `else`, as this conditional expression has an `if`",
                  at("=") ? "; to compare, write `==`" : ""),
           value.position());
  }
  const Term otherwise = nested(&Parser::expression);
  return form(Form::IfElse, since(start), {test, value, otherwise});
}

Parser::Term Parser::logical(Word word, Form head, Rule operand) {
  const Position start = here();
  const Term first = (this->*operand)();
  if (!at(word)) return first;
  Terms operands{first};
  while (take(word)) operands.push_back((this->*operand)());
  return form(head, since(start), operands);
}

Parser::Term Parser::negation() {
  if (!at("not")) return comparison();
  const Position start = skip();
  const Term value = nested(&Parser::negation);
  return form(Form::Not, since(start), {value});
}

/// Takes one, if it comes next.
std::optional<Comparison> Parser::comparison_operator() {
  if (take("==")) return Comparison::Equal;
  if (take("!=")) return Comparison::NotEqual;
  if (take("<")) return Comparison::Less;
  if (take("<=")) return Comparison::LessEqual;
  if (take(">")) return Comparison::Greater;
  if (take(">=")) return Comparison::GreaterEqual;
  if (take("in")) return Comparison::In;
  if (take("is")) return take("not") ? Comparison::IsNot : Comparison::Is;
  if (!at("not") || !ahead(1).is("in")) return std::nullopt;
  skip();
  skip();
  return Comparison::NotIn;
}

Parser::Term Parser::comparison() {
  const Position start = here();
  const Term first = bitwise_or();
  std::optional<Comparison> relation = comparison_operator();
  if (!relation) return first;
  Terms chain{first};
  for (; relation; relation = comparison_operator()) chain.insert(chain.end(), {code(*relation), bitwise_or()});
  return form(Form::Compare, since(start), chain);
}

/// It calls itself no deeper than there are levels of precedence.
Parser::Term Parser::binary(int least_precedence) {
  const Position start = here();
  Term left = nested(&Parser::signed_value);
  while (true) {
    const auto [op, precedence] = infix_operator_for(next());
    if (precedence < least_precedence) return left;
    skip();
    const Term right = binary(precedence + 1);
    left = form(Form::Binary, since(start), {code(op), left, right});
  }
}

Parser::Term Parser::signed_value() {
  const Position start = here();
  if (at("-") || at("+") || at("~")) {
    const bc::Operator op = at("-") ? bc::Operator::Negate : at("+") ? bc::Operator::Plus : bc::Operator::Invert;
    skip();
    if (op == bc::Operator::Negate && at(TokenKind::Integer)) {
      const Token& after = ahead(1);
      if (!after.is("**") && !after.is(".") && !after.is("(") && !after.is("[")) return integer(start, true);
    }
    const Term value = nested(&Parser::signed_value);
    return form(Form::Unary, since(start), {code(op), value});
  }
  const Term base = primary();
  if (!take("**")) return base;
  const Term exponent = nested(&Parser::signed_value);
  return form(Form::Binary, since(start), {code(bc::Operator::Power), base, exponent});
}

}  // namespace lockstep::python
