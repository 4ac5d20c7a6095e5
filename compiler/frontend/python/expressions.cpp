// Operators are the strict ones that eoc uses, so where CPython would count True as 1, we trap.
#include "frontend/python/python.hpp"
#include "frontend/python/reader/tokens.hpp"

namespace lockstep {

using namespace ast;

std::span<const PythonFrontEnd::Form> PythonFrontEnd::expression_forms() {
  using Self = PythonFrontEnd;
  static constexpr std::array forms = std::to_array<Form>({
      {"+", Level::Int, &Self::arithmetic, Primitive::Add},
      {"-", Level::Int, &Self::arithmetic, Primitive::Subtract},
      {"call", Level::Int, &Self::call},
      {"==", Level::If, &Self::comparison, Primitive::MixedEqual},
      {"!=", Level::If, &Self::comparison, Primitive::MixedEqual},
      {"<", Level::If, &Self::comparison, Primitive::Less},
      {"<=", Level::If, &Self::comparison, Primitive::LessEqual},
      {">", Level::If, &Self::comparison, Primitive::Greater},
      {">=", Level::If, &Self::comparison, Primitive::GreaterEqual},
      {"not", Level::If, &Self::negation},
      {"and", Level::If, &Self::logical},
      {"or", Level::If, &Self::logical},
      {"if-else", Level::If, &Self::conditional, {}, "a conditional expression"},
      {"tuple", Level::Tup, &Self::display, Primitive::Tuple, "a tuple"},
      {"index", Level::Tup, &Self::element, {}, "indexing"},
      {"is", Level::Tup, &Self::comparison, Primitive::Same},
      {"list", Level::Array, &Self::display, Primitive::List, "a list"},
      {"*", Level::Array, &Self::arithmetic, Primitive::Multiply},
      {"lambda", Level::Lambda, &Self::lambda},
      {"//", Level::Everything, &Self::arithmetic, Primitive::FloorQuotient},
      {"%", Level::Everything, &Self::arithmetic, Primitive::Modulo},
      {"is-not", Level::Everything, &Self::comparison, Primitive::Same, "`is not`"},
      {"chain", Level::Everything, &Self::chain, {}, "a chain of comparisons"},
  });
  return forms;
}

Node* PythonFrontEnd::expression(const Syntax& syntax) {
  const Position at = syntax.position;
  switch (syntax.kind()) {
    case Syntax::Kind::List: return translate_form(syntax, *expression_forms_.find(syntax[0].symbol()));
    case Syntax::Kind::Name: return read(syntax);
    case Syntax::Kind::Integer: return build_.literal(at, syntax.integer());
    case Syntax::Kind::Boolean: require(Level::If, "a Boolean", at); return build_.boolean(at, syntax.integer() != 0);
    case Syntax::Kind::Null: require(Level::Everything, "`None`", at); return build_.nothing(at);
    default: refuse_python_form("a string", at);
  }
}

Nodes PythonFrontEnd::expressions(Items items) {
  const Nodes nodes = build_.nodes(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) nodes[i] = expression(items[i]);
  return nodes;
}

/// An expression that must be an int or a bool: by its type, or else when it runs.
Node* PythonFrontEnd::typed(const Syntax& syntax, const Type* type) {
  Node* value = expression(syntax);
  if (is_typed()) return build_.ascribe(syntax.position, value, type, type);
  return build_.expect(value, type == &integer_type ? bc::Cast::Kind::Integer : bc::Cast::Kind::Boolean);
}

///  The forms that can only give a bool are left bare, so that they become jumps.
Node* PythonFrontEnd::test(const Syntax& syntax) {
  const auto how = syntax.is_list() ? expression_forms_.find(syntax[0].symbol())->translate : nullptr;
  const bool gives_bool = how == &PythonFrontEnd::comparison || how == &PythonFrontEnd::chain ||
                          how == &PythonFrontEnd::negation || how == &PythonFrontEnd::logical;
  return gives_bool ? expression(syntax) : typed(syntax, &boolean_type);
}

Node* PythonFrontEnd::calculate(Position position, Primitive primitive, Node* left, Node* right) {
  if (context_.program.declarations.division == Division::Truncate) {
    if (primitive == Primitive::FloorQuotient) primitive = Primitive::Quotient;
    if (primitive == Primitive::Modulo) primitive = Primitive::Remainder;
  }
  return build_.operation(position, primitive, {left, right});
}

Node* PythonFrontEnd::arithmetic(const Syntax& form, const Form& self) {
  const Position at = form.position;
  if (form.size() == 2 && self.name == "-") return build_.operation(at, Primitive::Negate, {expression(form[1])});
  if (form.size() == 2) {
    require(Level::Everything, "a unary `+`", at);
    return typed(form[1], &integer_type);
  }
  const bool repeats = self.name == "*" && (form[1].is_form("list") || form[2].is_form("list"));
  if (repeats) require(Level::Everything, "repeating a list", at);
  Node* left = expression(form[1]);
  return calculate(at, repeats ? Primitive::Repeat : self.primitive, left, expression(form[2]));
}

Node* PythonFrontEnd::compare(Position position, const Form& self, Node* left, Node* right) {
  Node* holds = build_.operation(position, self.primitive, {left, right});
  return self.name == "!=" || self.name == "is-not" ? build_.operation(position, Primitive::Not, {holds}) : holds;
}

Node* PythonFrontEnd::comparison(const Syntax& form, const Form& self) {
  Node* left = expression(form[1]);
  return compare(form.position, self, left, expression(form[2]));
}

/// Each operand is evaluated once, and only if all the comparisons before it held.
Node* PythonFrontEnd::chain(const Syntax& form, const Form& /*self*/) {
  const Position at = form.position;
  std::vector<Binding> operands;
  for (std::size_t i = 1; i < form.size(); i += 2) keep(expression(form[i]), operands);
  Node* rest = nullptr;
  for (std::size_t i = operands.size() - 1; i > 0; --i) {
    const Form& relation = *expression_forms_.find(form[2 * i].symbol());
    Node* holds = compare(at, relation, value_of(operands[i - 1].variable), value_of(operands[i].variable));
    rest = build_.let(at, operands[i],
                      rest == nullptr ? holds : build_.branch(at, holds, rest, build_.boolean(at, false)));
  }
  return build_.let(at, operands[0], rest);
}

Node* PythonFrontEnd::negation(const Syntax& form, const Form& /*self*/) {
  return build_.operation(form.position, Primitive::Not, {test(form[1])});
}

Node* PythonFrontEnd::logical(const Syntax& form, const Form& self) {
  const Position at = form.position;
  std::vector<Node*> tests;
  for (const Syntax& each : form.items().subspan(1, form.size() - 2)) tests.push_back(test(each));
  Node* rest = is_typed() ? typed(form.items().back(), &boolean_type) : test(form.items().back());
  for (; !tests.empty(); tests.pop_back()) {
    rest = self.name == "and" ? build_.branch(at, tests.back(), rest, build_.boolean(at, false))
                              : build_.branch(at, tests.back(), build_.boolean(at, true), rest);
  }
  return rest;
}

Node* PythonFrontEnd::conditional(const Syntax& form, const Form& /*self*/) {
  Node* condition = test(form[1]);
  Node* first = expression(form[2]);
  return build_.branch(form.position, condition, first, expression(form[3]));
}

Node* PythonFrontEnd::display(const Syntax& form, const Form& self) {
  constexpr std::size_t books_longest_tuple = 50;
  const Items elements = form.items().subspan(1);
  const bool is_list = self.primitive == Primitive::List;
  if (is_list && elements.empty()) require(Level::Everything, "an empty list", form.position);
  if (!is_list && elements.size() > books_longest_tuple) {
    require(Level::Everything, "a tuple of more than 50 elements", form.position);
  }
  return build_.operation(form.position, self.primitive, expressions(elements));
}

Node* PythonFrontEnd::index(const Syntax& syntax) {
  const bool is_literal = syntax.kind() == Syntax::Kind::Integer;
  if (!is_literal) require(Level::Array, "a computed index", syntax.position);
  if (is_literal && syntax.integer() < 0) require(Level::Everything, "a negative index", syntax.position);
  // A literal names a place, so `--arith` leaves it alone.
  return is_literal ? integer(syntax.position, syntax.integer()) : expression(syntax);
}

Node* PythonFrontEnd::element(const Syntax& form, const Form& /*self*/) {
  return build_.operation(form.position, Primitive::GetItem, {expression(form[1]), index(form[2])});
}

Node* PythonFrontEnd::call(const Syntax& form, const Form& /*self*/) {
  if (const Form* known = built_in(form[1])) return while_not_hidden(form[1], translate_form(form, *known));
  // The test for an import goes around the whole call, so that an error in the arguments can still name the function.
  const bool is_named = form[1].is_name() && context_.level == Level::Everything;
  Node* callee = is_named ? read_variable(form[1]) : expression(form[1]);
  require(Level::Fun, "calling a function", form.position);
  Node* whole = scope_.call(form.position, callee, expressions(form.items().subspan(2)));
  return is_named ? unless_replaced(form[1], whole) : whole;
}

}  // namespace lockstep
